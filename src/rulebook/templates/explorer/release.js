// The page of a release or a pull: its document, its redline, and every row that it states.
const STATED_ROWS = 40;
const statingTables = data.tables.filter((table) => !table.lapses_on);

// Only a row that is inserted, amended or deleted dates a change. Any other shows what held on its day.
function statedRow(table, columns, said) {
  const cell = (column) => html("td", { class: table.numbers.includes(column) ? "number" : [...LONG_COLUMNS, "name"].includes(column) ? "wraps" : null },
    column === "product_id" ? subjectLink(said[column]) : said[column]);
  const kind = said.is_absent ? (said.mark ? "deleted" : "left out") : said.is_witness ? "held" : ["inserted", "amended"].includes(said.mark) ? said.mark : "held";
  return [...columns.map(cell), html("td", { class: "kind" }, kind), html("td", { class: "day" }, said.valid_from)];
}

function statedTable(table, entry) {
  const source = frame(`statements/${table.name}`);
  const rows = source.rows(source.test("entry_number", (number) => number === entry.entry_number));
  if (!rows.length) return null;
  const columns = table.columns.filter((column) => rows.some((row) => source.get(column, row) !== null));
  const section = html("section", { class: "panel flush", "data-stated": table.name });
  function draw(limit) {
    section.replaceChildren();
    build(section, {}, [
      html("h3", {}, table.title, html("small", {}, `${table.annex} · ${counted(rows.length, "statement")}`)),
      plainTable([...columns.map((column) => html("th", { scope: "col", class: table.numbers.includes(column) ? "number" : null }, label(column))), "says", "on"],
        rows.slice(0, limit).map((row) => statedRow(table, columns, source.record(row)))),
      rows.length > limit && html("p", { class: "foot" }, moreRows(limit, 10 * STATED_ROWS, draw)),
    ]);
  }
  draw(STATED_ROWS);
  return section;
}

const releasePage = {
  needs: () => ["ledger", "documents", ...redlinePage.needs({ redline: "all" }), ...statingTables.map((table) => `statements/${table.name}`)],
  draw(view) {
    const entry = releaseNamed(view.release);
    if (!entry?.first_day) return heading(`There is no release ${view.release}`);
    const redline = readView(redlineOf(entry));
    const changed = tablesIn(redline.redline).map((table) => redlineTable(table, redline, "")).filter(Boolean);
    const stated = statingTables.map((table) => statedTable(table, entry)).filter(Boolean);
    return [
      heading(entry.title || entry.release_id, `In effect ${entry.effective}. `, fateOf(entry) && badge(fateOf(entry), "caution")),
      documentsPanel([entry.release_id]),
      html("h2", {}, "What differs across its days"),
      changed.length ? [redlineLegend(), html("div", { id: "redline" }, changed)]
        : html("div", { class: "panel" }, absent("Nothing. It confirms what was on record.")),
      html("p", { class: "chips" }, link(hashOf(redlineOf(entry)), "Filter or download this redline →")),
      stated.length > 0 && [html("h2", {}, entry.action === "pull" ? "Where it differs from the pulls beside it" : "What it says"), stated],
    ];
  },
};
