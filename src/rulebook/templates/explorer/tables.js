// The pages that are one grid: a rule table or product_rules at two times, the findings, and the ledger.
const PRODUCT_RULES = "product_rules";

function frameStops(source) {
  const values = (...names) => names.flatMap((name) => source.columns.get(name).values);
  return { days: values("valid_from", "valid_to"), instants: values("known_from", "known_to") };
}

function ruleTableGrid(table, view) {
  const source = frame(`versions/${table.name}`);
  const isInView = source.inForce(view);
  const notes = (kind, row) => notesOn(kind, table, table.key.map((column) => source.get(column, row)).join("/"))
    .filter((note) => isInForce(note, view));
  const remark = (row) => [
    ...notes("doubts", row).map((doubt) => `${doubt.field} is contested: ${doubtText(doubt)}`),
    ...[...groupBy(notes("cell_sources", row).filter((note) => !table.key.includes(note.field)), (note) => note.release_id)]
      .filter(([release]) => release !== source.get("release_id", row))
      .map(([release, cells]) => `${cells.map((cell) => cell.field).join(", ")} from ${release}`),
    ...(isCertain({ certain_from: source.get("certain_from", row) }, view.on) ? [] : ["date not yet certain"]),
  ].join("; ");
  return {
    source, numbers: table.numbers,
    rows: source.rows((row) => isInView(row) && !source.get("is_absent", row)),
    columns: [...table.columns, "valid_from", "valid_to", "release_id"],
    extra: { name: "remark", value: remark, isSaved: true },
    drawn(column, row, text) {
      const doubt = notes("doubts", row).find((note) => note.field === column);
      return doubt && !table.key.includes(column) ? html("mark", { title: `Contested: ${doubtText(doubt)}` }, text) : null;
    },
  };
}

function productRulesGrid(view) {
  const source = frame(PRODUCT_RULES);
  const columns = [...source.columns.keys()].filter((name) => name !== "known_to" && !name.endsWith("_bands_id"));
  return { source, columns, rows: source.rows(source.inForce(view)) };
}

const tablePage = {
  needs: (view) => (tables.has(view.table) ? historyFrames(view.table) : [PRODUCT_RULES]),
  stops: (view) => frameStops(frame(tables.has(view.table) ? `versions/${view.table}` : PRODUCT_RULES)),
  draw(view) {
    const table = tables.get(view.table);
    const tools = tablePicker(view.table, [[PRODUCT_RULES, "Every product's rules"]], (name) => (location.hash = linkTo({ table: name })));
    if (!table && view.table !== PRODUCT_RULES) return [heading(`There is no table ${view.table}`), html("div", { class: "tools" }, tools)];
    const about = table ? `${table.annex[0].toUpperCase()}${table.annex.slice(1)}` : "The annexes and T7 together";
    const gridAt = (state) => (table ? ruleTableGrid(table, state) : productRulesGrid(state));
    const shown = gridAt(view);
    return [
      heading(table?.title ?? "Every product's rules", `${about}, on ${stateText(view)}.`,
        !table && " A contested rule is empty, and its doubt is in a later column."),
      grid(view, {
        name: `${view.table}_${stateName(view)}`, tools, empty: "No row is on record at these two times.",
        noun: table ? "row" : "product", ...shown,
      }),
      !shown.rows.length && gridAt({ ...view, known: LATEST }).rows.length > 0 && hiddenByKnowledge(),
    ];
  },
};

const statusBadge = (status) => badge(status, { open: "contested", waived: "confirmed" }[status] ?? "caution");
const unsealedText = (unsealed, waived) => (unsealed ? `, ${unsealed === waived ? "all" : figure(unsealed)} by an unsealed waiver` : "");

const findingsPage = {
  needs: () => ["findings"],
  draw(view) {
    const source = frame("findings");
    return [
      heading("Findings", "What the gate found in the latest build. An unsealed waiver is not in the ledger, and names no approver."),
      grid(view, {
        name: "findings", source, rows: source.rows(), columns: [...source.columns.keys()], empty: "The gate found nothing.",
        drawn: (column, _, text) => (column === "status" ? statusBadge(text) : null),
      }),
    ];
  },
};

function fateOf(entry) {
  if (entry.action === "withdrawal" || entry.known_to === null) return null;
  return entry.replaced_by ? `replaced by ${entry.replaced_by}` : "withdrawn";
}

const ledgerPage = {
  needs: () => ["ledger"],
  draw(view) {
    const source = frame("ledger");
    const columns = ["entry_number", "action", "release_id", "title", "effective", "published_on", "recorded_at", "is_backfilled",
      "recorded_by", "replaces", "reason", "source"];
    const drawn = (column, row, text) => {
      const href = column === "release_id" && entryHref(source.record(row));
      return href ? link(href, text) : null;
    };
    const extra = { name: "remark", value: (row) => fateOf(source.record(row)), isSaved: true };
    return [
      heading("Ledger", "Every release, pull, withdrawal and waiver, the latest first. An ID leads to what it says and changes."),
      grid(view, { name: "ledger", source, rows: source.rows(), columns, drawn, extra, empty: "Nothing is recorded yet." }),
    ];
  },
};
