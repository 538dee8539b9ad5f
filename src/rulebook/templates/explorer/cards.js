// One card for each key: its values with their standing, its citation and its rectangles.
const OPTION_DEFAULT = "stock_options/ALL";

const valueCells = (entry, view) => [...cellsAt(entry, view).values()].filter((cell) => !entry.table.key.includes(cell.field));

const fieldLabel = (table, field) => (table.name === "t7_products" && field === "tick_size" ? "finest step in any channel" : label(field));

// The product's rule that a cell states, if there is one. A rule cites the first of the releases that print its value.
function ruleOf(entry, cell, held) {
  const rule = held.get(entry.table.key.includes("rule") ? entry.versions[0].rule : { scheme: "allocation_scheme" }[cell.field] ?? cell.field);
  return entry.table.name === "t7_products" && cell.field === "tick_size" ? held.get("finest_tick") : rule;
}

// A cell's standing and citation, which are its rule's while that is taken from this table.
function cellCredit(entry, cell, version, held) {
  const rule = ruleOf(entry, cell, held);
  const isTaken = rule?.source === entry.table.name;
  const givenBy = isTaken ? rule.release_id : cell.release_id;
  const isOvertaken = rule && !isTaken && !SHOWN_ELSEWHERE.includes(rule.rule);
  const [value, ruleValue] = [cell, rule].map((one) => rule && valueText(rule.rule, one.value));
  return [
    isOvertaken ? [badge(value === ruleValue ? "restated" : "overtaken", "carried"), html("small", {}, `${ruleValue} in `, releaseLink(rule.release_id))]
      : standingBadge(isTaken && rule.is_contested && !cell.doubt ? { doubt: rule } : cell),
    givenBy !== version?.release_id && html("small", { class: "given" }, "given by ", releaseLink(givenBy)),
    cell.release_id !== version?.release_id && uncertain(cell.is_date_certain),
  ];
}

// `before` is the version to mark changes against: null if there was none, and undefined to mark nothing.
function valuesTable(entry, version, view, before, held) {
  const cells = cellsAt(entry, view);
  const rows = entry.table.columns.filter((field) => !entry.table.key.includes(field)).map((field) => {
    const [value, cell] = [version.cells[field], cells.get(field)];
    const old = before === undefined ? value : before?.cells?.[field] ?? null;
    if (value === null && old === null) return null;
    const isFirstSeen = old === null && !cell.is_start_known;
    return html("tr", { "data-field": field }, html("th", { scope: "row" }, fieldLabel(entry.table, field)),
      html("td", { class: old === value || isFirstSeen ? null : "changed" }, value ?? "not on record",
        old !== value && old !== null && html("del", {}, old), isFirstSeen && html("small", {}, "first seen")),
      html("td", { class: "standing" }, cell && cellCredit(entry, cell, version, held)));
  });
  return html("table", { class: "values" }, rows);
}

// A row may also hold cells that another source only shows on that day. Its own release still dates it.
function citation(entry, version, view) {
  const release = releaseNamed(version.release_id);
  const isDated = version.is_start_known || valueCells(entry, view).some((cell) => cell.release_id === version.release_id && cell.is_start_known);
  return html("p", { class: "citation" },
    html("b", {}, releaseLink(release.release_id)), release.is_backfilled && badge("backfilled", "caution"),
    !isCertain(version, view.on) && badge("date not yet certain", "caution"),
    html("br", {}), version.source_line ? `${version.source_file}, line ${version.source_line}` : "It leaves this row out.",
    html("br", {}), `From ${version.valid_from}${isDated ? "" : " or earlier"}`, version.valid_to && ` until ${version.valid_to}`,
    ` · ${RECORDED} ${shortInstant(release.recorded_at)}`);
}

// After a move, what was on screen. On a fresh view of the day that a row begins, the row of the day before.
function comparedWith(entry, version, view, previous) {
  if (previous) return versionAt(entry, previous);
  return version?.valid_from === view.on ? versionAt(entry, { ...view, on: addDays(view.on, -1) }) ?? undefined : undefined;
}

function card(entry, view, previous, held) {
  const version = versionAt(entry, view);
  const before = comparedWith(entry, version, view, previous);
  const isDefault = entry.key === OPTION_DEFAULT;
  const missing = entry.table.name === "allocation_schemes" && !isDefault
    ? "No row of its own: the default for stock options applies."
    : "Not on record.";
  const gone = version && (version.is_start_known ? `Struck or delisted from ${version.valid_from}.` : `Absent by ${version.valid_from}. No document says since when.`);
  const terms = version?.cells
    ? valuesTable(entry, version, view, before, held)
    : html("p", { class: before?.cells ? "absent changed" : "absent" }, gone ?? missing);
  return html("article", { class: "panel", "data-table": entry.table.name, "data-key": entry.key },
    html("h3", {}, entry.table.title, html("small", {}, `${isDefault ? "Default for stock options" : entry.key} · ${entry.table.annex}`)),
    html("div", {}, terms, version && citation(entry, version, view)),
    entry.versions.length > 0 && rectangles(entry, version, view));
}

// T7's bands, and facts, are many short rows, so they share one table.
function bandsCard(entries, view, rules) {
  const held = entries.map((entry) => [entry, versionAt(entry, view)]).filter(([, version]) => version?.cells);
  if (!held.length) return null;
  const { table } = entries[0];
  const columns = table.columns.slice(1).filter((column) => held.some(([, version]) => version.cells[column] !== null));
  return html("section", { class: "panel", "data-table": table.name }, html("h3", {}, table.title, html("small", {}, table.annex)),
    plainTable([...columns.map(label), "standing and release"], held.map(([entry, version]) => [
      ...columns.map((column) => version.cells[column]),
      table.is_pulled
        ? [standingBadge(weakest([...cellsAt(entry, view).values()])), html("small", { class: "given" }, releaseLink(version.release_id))]
        : cellCredit(entry, cellsAt(entry, view).get("value"), null, rules),
    ])));
}
