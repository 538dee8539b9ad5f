// The rule tables' versions. The warehouse worked out every period: this only filters.
const tables = new Map(data.tables.map((table) => [table.name, table]));

const isKnown = (row, known) => row.known_from <= known && (row.known_to === null || known < row.known_to);
const covers = (row, day) => (row.valid_from === null || row.valid_from <= day) && (row.valid_to === null || day < row.valid_to);
const isInForce = (row, state) => covers(row, state.on) && isKnown(row, state.known);
const isCertain = (row, day) => row.certain_from !== null && row.certain_from <= day;
const compare = (a, b) => (a < b ? -1 : Number(a > b));
const distinct = (values) => [...new Set(values)].filter((value) => value !== null && value !== undefined);
const latest = (values) => distinct(values).sort(compare).at(-1) ?? null;
const earliest = (values) => distinct(values).sort(compare)[0] ?? null;
const historyFrames = (name) => ["versions", "doubts", "cell_sources"].map((kind) => `${kind}/${name}`);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

// A version or a statement, from its record in a frame. An absence has no cells.
function stated(table, record) {
  record.key = table.key.map((column) => record[column]).join("/");
  record.cells = record.is_absent ? null : Object.fromEntries(table.columns.map((column) => [column, record[column]]));
  return record;
}

// An entry is one key with all of its versions.
function entriesWhere(name, column, value) {
  const table = tables.get(name);
  const versions = frame(`versions/${name}`).where(column, value).map((record) => stated(table, record));
  return [...groupBy(versions, (version) => version.key)].map(([key, own]) => ({ table, key, versions: own }));
}

const versionAt = (entry, state) => entry.versions.find((version) => isInForce(version, state)) ?? null;

// A key's rows of doubts_history or cell_sources_history.
function notesOn(kind, table, key) {
  const notes = frame(`${kind}/${table.name}`);
  notes.byKey ??= groupBy(notes.rows(), (row) => notes.get("key", row));
  return (notes.byKey.get(key) ?? []).map((row) => notes.record(row));
}

function releaseNamed(id) {
  return frame("ledger").where("release_id", id).find((entry) => entry.action !== "withdrawal");
}

function stopsOf(rows, from, to) {
  return distinct(rows.flatMap((row) => [row[from], row[to]])).sort(compare);
}
