// Small pieces of the page. Text goes in as text nodes, never as markup.
const byId = (id) => document.getElementById(id);

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node[name] = value;
    else if (value !== null && value !== undefined && value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}
const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const LABELS = { __proto__: null, id: "ID", isin: "ISIN", tes: "TES", enlight: "EnLight", t7: "T7", efp: "EFP" };
const label = (name) => name.split("_").map((word) => LABELS[word] ?? word).join(" ");
const figure = (number) => number.toLocaleString("en");
const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
const link = (href, ...children) => html("a", { href }, children);
const badge = (text, kind = "", title = null) => html("span", { class: `badge ${kind}`, title }, text);
const quiet = (...children) => html("p", { class: "quiet" }, children);
const absent = (...children) => html("p", { class: "absent" }, children);
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
const subjectLink = (id, ...children) => link(linkTo({ key: id }), children.length ? children : id);
const releaseLink = (id, text = id) => link(hashOf({ release: id }), text);
const heading = (title, ...lead) =>
  html("div", { class: "heading" }, html("h2", { id: "subject" }, title), lead.length > 0 && html("p", {}, lead));
const panel = (id, title, aside, ...children) =>
  html("section", { id, class: "panel" }, html("h3", {}, title, aside && html("small", {}, aside)), children);

// A cell is a `td`, or what goes in one.
function tableRow(cells, attributes = {}) {
  return html("tr", attributes, cells.map((cell) => (cell?.tagName === "TD" ? cell : html("td", {}, cell))));
}

// On paper, a table with more columns than this becomes a list, in which each cell has its heading.
const COLUMNS_PRINTED = 14;
const ROWS_PRINTED = 2000;

function plainTable(headings, rows) {
  const heads = headings.map((text) => text?.tagName ? text : html("th", { scope: "col" }, text));
  const lines = rows.map((row) => (Array.isArray(row) ? tableRow(row) : row));
  const isWide = heads.length > COLUMNS_PRINTED;
  for (const line of isWide ? lines : []) heads.forEach((head, at) => line.cells[at]?.setAttribute("data-heading", head.textContent));
  return html("div", { class: "scroll" },
    html("table", { class: isWide ? "as-list" : null }, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, lines)));
}

// The button, and in its place on paper a line that says that the table is cut.
function moreRows(shown, step, draw) {
  return [
    html("button", { class: "more", onclick: () => draw(shown + step), showUpTo: (most) => most > shown && draw(most) }, `Show more than these ${figure(shown)}`),
    html("b", { class: "on-paper" }, `Only the first ${figure(shown)} rows are printed. The download has them all.`),
  ];
}

// For a view that is empty only because of its second time, which may be left over from another page.
function hiddenByKnowledge() {
  return html("p", { id: "hidden-by-knowledge", class: "absent" }, `It is on record, but was not yet ${KNOWN} then. `,
    link(hashOf({ ...address(), known: "", from_known: "" }), `Show all that is ${KNOWN}`), ".");
}

function standingBadge(cell) {
  if (cell.doubt) return [badge("contested", "contested"), html("small", {}, doubtText(cell.doubt))];
  return [badge(cell.standing, cell.standing), cell.standing === "carried" && html("small", {}, `from ${cell.evidence_on}`)];
}

// The rule tables by source, after some other choices.
function tablePicker(chosen, others, onchange) {
  const option = ([value, text]) => html("option", { value, selected: value === chosen }, text);
  const group = (title, isPulled) => html("optgroup", { label: title },
    data.tables.filter((table) => table.is_pulled === isPulled).map((table) => option([table.name, tableTitle(table)])));
  return html("select", { id: "picker", "aria-label": "Table", onchange: (event) => onchange(event.target.value) },
    others.map(option), group("Annexes and the text", false), group("T7 reference data", true));
}

const tableTitle = (table) => `${table.title} · ${table.is_pulled ? "T7" : table.annex}`;

function filterBox(text, oninput) {
  return html("input", {
    id: "filter", type: "search", value: text ?? "", placeholder: "Filter: words or column=value", "aria-label": "Filter",
    autocomplete: "off", oninput: (event) => { remember({ filter: event.target.value }); oninput(event.target.value); },
  });
}
