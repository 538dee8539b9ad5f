// Rows of a frame, to filter, sort and download. Only the first rows and the filled columns are drawn. The download has all.
const ROWS_AT_ONCE = 100;
const INSTANT_COLUMNS = ["recorded_at", "known_from"];
const LONG_COLUMNS = ["message", "waived_because", "summary", "title", "source", "reason", "remark"];

function sortedRows(source, rows, name, isDescending, isNumber) {
  const { values, code } = source.columns.get(name);
  const order = (a, b) => (isNumber ? a - b : compare(a, b));
  const keys = values.map((value) => (typeof value === "string" && !isNumber ? unaccented(value) : value));
  const places = new Map(distinct(keys).sort(order).map((key, at) => [key, isDescending ? -at : at]));
  // Empty cells come last either way.
  const ranks = keys.map((key) => places.get(key) ?? values.length);
  return rows.toSorted((a, b) => ranks[code(a)] - ranks[code(b)]);
}

// `columns` are the frame's to show. `extra` is a last column, worked out row by row. `drawn` may draw a cell itself.
function grid(view, { name, source, rows, columns, numbers = [], tools, extra, drawn = () => null, empty, noun = "row" }) {
  const isNumber = (column) => numbers.includes(column) || source.columns.get(column)?.is_number;
  const valueOf = (column, row) => (INSTANT_COLUMNS.includes(column) ? instantText(source.get(column, row)) : source.get(column, row));
  const body = html("div", { id: "grid", class: "panel flush" });
  const filled = columns.filter((column) => rows.some((row) => source.get(column, row) !== null));
  let [filter, sort, limit, shown] = [view.filter ?? "", view.sort ?? "", ROWS_AT_ONCE, rows];

  function cell(column, row) {
    const text = String(valueOf(column, row) ?? "");
    const isSubject = ["product_id", "group_id"].includes(column) && text && text !== "ALL";
    const kind = isNumber(column) ? "number" : LONG_COLUMNS.includes(column) && text ? "long" : null;
    return html("td", { class: kind, "data-column": column }, drawn(column, row, text) ?? (isSubject ? subjectLink(text) : text));
  }

  function header(column) {
    const direction = { [column]: "ascending", [`-${column}`]: "descending" }[sort];
    const onclick = () => {
      remember({ sort: (sort = sort === column ? `-${column}` : column) });
      update();
      body.querySelector("[aria-sort] button").focus();
    };
    return html("th", { scope: "col", "aria-sort": direction, "data-column": column, class: isNumber(column) ? "number" : null },
      html("button", { onclick, title: column }, label(column)));
  }

  const passing = (passesEmpty) => rows.filter(filterOf(source, columns.filter((column) => !INSTANT_COLUMNS.includes(column)), filter, passesEmpty));

  // A row that the filter leaves out for an empty cell may match in truth.
  function unknowns() {
    return columns.filter((column) => filter.toLowerCase().includes(column)).map((column) => {
      const count = passing((name) => name === column).length - shown.length;
      return count > 0 && html("span", { class: "unknowns" }, `${counted(count, `more ${noun}`)} ${count === 1 ? "has" : "have"} no ${label(column)} on record.`);
    });
  }

  function draw() {
    const lines = shown.slice(0, limit).map((row) => [
      ...filled.map((column) => cell(column, row)), ...(extra ? [html("td", { class: "extra" }, extra.value(row))] : []),
    ]);
    const left = body.querySelector(".scroll")?.scrollLeft ?? 0;
    body.replaceChildren();
    build(body, {}, [
      shown.length ? plainTable([...filled.map(header), ...(extra ? [extra.name] : [])], lines) : absent(rows.length ? "No row matches." : empty),
      html("p", { class: "foot" },
        html("span", { id: "row-count" }, shown.length < rows.length && `${figure(shown.length)} of `, counted(rows.length, "row")),
        unknowns(), filter && html("span", { class: "on-paper" }, `Filtered by “${filter}”.`),
        lines.flat().some((td) => td.querySelector("mark")) && html("mark", {}, "contested"),
        shown.length > limit && moreRows(limit, 5 * ROWS_AT_ONCE, (most) => { limit = most; draw(); })),
    ]);
    body.querySelector(".scroll")?.scrollTo(left, 0);
  }

  function update() {
    const sortedBy = sort.replace(/^-/, "");
    shown = passing();
    if (columns.includes(sortedBy)) shown = sortedRows(source, shown, sortedBy, sort !== sortedBy, isNumber(sortedBy));
    limit = ROWS_AT_ONCE;
    draw();
  }

  update();
  const saved = extra?.isSaved ? [extra] : [];
  const values = () => shown.map((row) => [...columns.map((column) => valueOf(column, row)), ...saved.map((last) => last.value(row))]);
  return [
    html("div", { class: "tools" }, tools, filterBox(filter, (text) => { filter = text; update(); }),
      downloadButton(name, [...columns, ...saved.map((last) => last.name)], values, (at) => isNumber(columns[at]))),
    body,
  ];
}
