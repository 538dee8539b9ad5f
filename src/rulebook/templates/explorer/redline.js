// The redline between two states: what went is struck, and what came is underlined.
const REDLINE_ROWS = 40;
// Rows that are only first seen go last, among this many more than are drawn.
const READ_AHEAD = 960;
const CHANGE_COLUMNS = ["rule_table", "key", "change", "field", "old_value", "new_value", "release_id", "revealed_by"];
const CHANGE_WORDS = { listed: "inserted", delisted: "deleted", first_seen: "first seen", retracted: "not on record", amended: "amended" };
const SCOPES = [["all", "Every table"], ["annexes", "The annexes and the text"], ["t7", "T7 reference data"]];

function tablesIn(scope) {
  return data.tables.filter((table) => ["all", table.name, table.is_pulled ? "t7" : "annexes"].includes(scope));
}

// A cell that a later source fills with no date may have had that value all along.
const asSeen = ({ entry, changes }) => ({
  entry,
  changes: changes.map((change) => (change.change === "amended" && change.old_value === null && change.revealed_by
    ? { ...change, change: "first_seen", release_id: change.revealed_by, revealed_by: null } : change)),
});

// A cell has several changes where a later one undid an earlier.
function markedCell(changes, held) {
  if (!changes.length) return held;
  if (changes.length === 1 && changes[0].change === "first_seen") return html("span", { class: "seen" }, changes[0].new_value);
  const steps = changes.filter((change) => change.change !== "first_seen");
  const mark = (tag, change, child) => html(tag, { class: change.revealed_by && "undated" }, child);
  const [{ old_value: before, new_value: after }] = steps;
  const runs = steps.length === 1 && before && after && wordRuns(before, after);
  if (runs) return runs.map(([tag, text]) => (tag ? mark(tag, steps[0], text) : text));
  return [
    steps[0].old_value !== null && mark("del", steps[0], steps[0].old_value),
    steps.map((step, at) => step.new_value !== null &&
      [" ", mark("ins", step, steps[at + 1] ? mark("del", steps[at + 1], step.new_value) : step.new_value)]),
  ];
}

// A difference that no document dates is never credited to the release that revealed it.
function credits(changes) {
  const groups = groupBy(changes, (change) => change.release_id ?? ` ${change.revealed_by}`);
  return [...groups.values()].map((own) => html("div", {},
    groups.size > 1 && own.length < 4 && `${distinct(own.map((change) => label(change.field))).join(", ")}: `,
    own[0].revealed_by ? [badge("undated", "caution"), ` revealed by ${own[0].revealed_by}`] : own[0].release_id));
}

function redlineRow({ entry, changes }, columns, view) {
  const version = versionAt(entry, view);
  const cells = version?.cells ?? versionAt(entry, view.from)?.cells ?? {};
  const told = isUnmarked({ changes }) ? changes : changes.filter((change) => change.change !== "first_seen");
  const kinds = distinct(told.map((change) => change.change));
  const kind = kinds.map((one) => CHANGE_WORDS[one]).join(", ");
  return tableRow([
    ...columns.map((column) => {
      const held = entry.table.key.includes(column) ? entry.versions[0][column] : cells[column];
      const marked = markedCell(changes.filter((change) => change.field === column), held);
      const style = entry.table.numbers.includes(column) ? "number" : [...LONG_COLUMNS, "name"].includes(column) ? "wraps" : "";
      const isNaming = column === "name" || entry.table.key.includes(column);
      const attributes = { "data-column": column, "data-label": label(column), class: `${style} ${isNaming ? "naming" : ""}` };
      return html("td", attributes, column === "product_id" ? subjectLink(held, marked) : marked);
    }),
    html("td", { class: "kind" }, kind),
    html("td", { class: "credit", "data-kind": kind }, credits(told),
      version && !isCertain(version, view.on) && badge("date not yet certain", "caution")),
  ], { "data-key": entry.key, class: kinds.join(" ") });
}

const isUnmarked = ({ changes }) => changes.every((change) => change.change === "first_seen");

// Null if nothing in the table differs.
function redlineTable(table, view, filter) {
  const [pending, found] = [changedEntries(table, view.from, view, filter), []];
  const section = html("section", { class: "panel flush redline", "data-table": table.name });
  function draw(limit) {
    for (let next; found.length <= limit + READ_AHEAD && !(next = pending.next()).done;) found.push(asSeen(next.value));
    const shown = found.toSorted((a, b) => isUnmarked(a) - isUnmarked(b)).slice(0, limit);
    const count = `${found.length > limit + READ_AHEAD ? "over " : ""}${counted(Math.min(found.length, limit + READ_AHEAD), "row")}`;
    const columns = table.columns.filter((column) => shown.some(({ entry, changes }) => changes.some((change) => change.field === column) ||
      [view, view.from].some((state) => versionAt(entry, state)?.cells?.[column])));
    const headings = columns.map((column) => html("th", { scope: "col", class: table.numbers.includes(column) ? "number" : null }, label(column)));
    section.replaceChildren();
    build(section, {}, [
      html("h3", {}, table.title, html("small", {}, `${table.annex} · ${count}`)),
      plainTable([...headings, "change", "release"], shown.map((changed) => redlineRow(changed, columns, view))),
      found.length > limit && html("p", { class: "foot" }, moreRows(limit, 10 * REDLINE_ROWS, draw)),
    ]);
  }
  draw(REDLINE_ROWS);
  return found.length ? section : null;
}

const redlineLegend = () => html("p", { class: "quiet legend" }, html("del", {}, "Struck"), " went, and ", html("ins", {}, "underlined"), " came. ",
  html("ins", { class: "undated" }, "Dotted"), " changed on a day that no document gives. What is first seen may be older, and has no marks.");

const redlinePage = {
  needs: (view) => tablesIn(view.redline).flatMap((table) => [`versions/${table.name}`, `cell_sources/${table.name}`]),
  draw(view) {
    const [scope, body] = [tablesIn(view.redline), html("div", { id: "redline" })];
    let filter = view.filter ?? "";
    function update() {
      const sections = scope.map((table) => redlineTable(table, view, filter)).filter(Boolean);
      const why = !scope.length ? `There is no table ${view.redline}.` : filter ? "No difference matches." : "Nothing on record differs between these two states.";
      const isHidden = !sections.length && scope.some((table) =>
        !changedEntries(table, { ...view.from, known: LATEST }, { ...view, known: LATEST }, filter).next().done);
      body.replaceChildren(html("p", { class: "on-paper" }, filter && `Filtered by “${filter}”.`),
        ...(sections.length ? sections : [html("div", { class: "panel" }, absent(why), isHidden && hiddenByKnowledge())]));
    }
    function* rows() {
      for (const table of scope) {
        for (const { entry, changes } of changedEntries(table, view.from, view, filter)) {
          for (const change of changes) yield [table.name, entry.key, ...CHANGE_COLUMNS.slice(2).map((name) => change[name])];
        }
      }
    }
    const isNumber = (at, [name, , , field]) => CHANGE_COLUMNS[at].endsWith("_value") && tables.get(name).numbers.includes(field);
    update();
    return [
      heading("Redline", `From ${view.from.known === view.known ? view.from.on : `${stateText(view.from)},`} to ${stateText(view)}.`),
      html("div", { class: "tools" }, tablePicker(view.redline, SCOPES, (name) => goTo({ redline: name })),
        filterBox(filter, (text) => { filter = text; update(); }),
        downloadButton(`redline_${stateName(view.from)}_to_${stateName(view)}`, CHANGE_COLUMNS, rows, isNumber)),
      redlineLegend(),
      body,
    ];
  },
};
