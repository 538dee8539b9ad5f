// The history rows, indexed by the IDs that they name. The warehouse worked out every period: this only filters.
const data = JSON.parse(document.getElementById("data").textContent);
const LATEST = data.instants.length - 1;
const FIRST_CELL = 8;

function unpack(table, packed) {
  const [knownFrom, knownTo, release, line, isStartKnown] = packed;
  const [validFrom, validTo, certainFrom, ...values] = packed.slice(5).map((index) => data.texts[index]);
  const cells = values.length ? new Map(table.columns.map((column, index) => [column, values[index]])) : null;
  return { knownFrom, knownTo, validFrom, validTo, certainFrom, line, isStartKnown, cells, release: data.releases[release] };
}

// Only the keys on screen are unpacked.
function versionsOf(entry) {
  return (entry.versions ??= entry.packed.map((packed) => unpack(entry.table, packed)));
}

function versionAt(entry, view) {
  return versionsOf(entry).find(
    (version) =>
      version.validFrom <= view.on && (version.validTo === null || view.on < version.validTo) &&
      version.knownFrom <= view.known && (version.knownTo === null || view.known < version.knownTo),
  );
}

const subjects = new Map();
const tables = new Map(data.tables.map((table) => [table.name, table]));

function subjectNamed(id) {
  if (!subjects.has(id)) subjects.set(id, { id, names: new Set(), entries: [], groups: new Set() });
  return subjects.get(id);
}

for (const table of data.tables) {
  const idPart = table.key.findIndex((column) => ["product_id", "group_id", "applies_to"].includes(column));
  const [nameAt, groupAt] = ["name", "group_id"].map((column) => FIRST_CELL + table.columns.indexOf(column));
  if (idPart < 0) continue;
  for (const [key, packed] of table.keys) {
    const subject = subjectNamed(key.split("/")[idPart]);
    subject.entries.push({ table, key, packed });
    if (table.key[0] !== "product_id") continue;
    subject.isProduct = true;
    for (const version of packed) {
      const [name, group] = [data.texts[version[nameAt]], data.texts[version[groupAt]]];
      if (name) subject.names.add(name);
      if (group && table.has_trading_groups) subject.groups.add(subjectNamed(group).id);
    }
  }
}

const optionDefault = subjects.get("ALL")?.entries.find((entry) => entry.key === "stock_options/ALL");
subjects.delete("ALL");

// A group's rows, with a blank for markets or hours that it lacks, and the class's default beside its allocation.
function groupEntries(id) {
  const entries = subjects.get(id)?.entries.filter((entry) => entry.table.key[0] !== "product_id") ?? [];
  const blanks = ["group_markets", "trading_hours"]
    .filter((name) => !entries.some((entry) => entry.table.name === name))
    .map((name) => ({ table: tables.get(name), key: id, packed: [] }));
  return [...blanks, ...entries].flatMap((entry) =>
    entry.table.name === "allocation_schemes" && optionDefault ? [entry, optionDefault] : [entry],
  );
}

// With a view, what to show. Without one, everything that could be shown.
function entriesOf(subject, view) {
  if (!subject.isProduct) return groupEntries(subject.id);
  const inForce = view && subject.entries.map((entry) => versionAt(entry, view)?.cells?.get("group_id"));
  const groups = view ? inForce.filter((group) => subject.groups.has(group)).slice(0, 1) : [...subject.groups];
  return [...subject.entries, ...groups.flatMap(groupEntries)];
}

function stopsOf(versions, from, to) {
  const stops = new Set(versions.flatMap((version) => [version[from], version[to]]));
  stops.delete(null);
  return [...stops].sort((a, b) => (a < b ? -1 : 1));
}
