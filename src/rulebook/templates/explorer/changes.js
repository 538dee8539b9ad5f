// What differs between two states. This follows the macro state_changes, and is tested against it.

// Each change of a field, along a key's versions as known at one time.
function stepsOf({ table, key }, lineage) {
  const sources = notesOn("cell_sources", table, key);
  return lineage.flatMap((version, at) => {
    // Struck by its key alone, and never seen before: the key is all that we know of the old row.
    const keyAlone = () => Object.fromEntries(table.key.map((column) => [column, version[column]]));
    const [before, after] = [at ? lineage[at - 1].cells : version.cells ? null : keyAlone(), version.cells];
    const change = !after ? "delisted" : before ? "amended" : version.is_start_known ? "listed" : "first_seen";
    return table.columns.flatMap((field) => {
      const [old_value, new_value] = [before?.[field] ?? null, after?.[field] ?? null];
      if (old_value === new_value) return [];
      const source = sources.find((note) =>
        note.field === field && note.valid_from === version.valid_from && note.known_from === version.known_from) ?? version;
      const isUndated = !source.is_start_known && before !== null;
      const [release_id, revealed_by] = isUndated ? [null, source.release_id] : [source.release_id, null];
      return [{ change, field, old_value, new_value, release_id, revealed_by, valid_from: version.valid_from }];
    });
  });
}

function changesOf(entry, from, to) {
  const [before, after] = [versionAt(entry, from), versionAt(entry, to)];
  const [oldCells, newCells] = [before?.cells ?? null, after?.cells ?? null];
  if (JSON.stringify(oldCells) === JSON.stringify(newCells) && !(after?.valid_from > from.on)) return [];
  const steps = stepsOf(entry, entry.versions.filter((version) => version.valid_from <= to.on && isKnown(version, to.known)));
  const beginning = steps.findLast((step) => ["listed", "first_seen"].includes(step.change))?.change;
  return entry.table.columns.flatMap((field) => {
    const trail = steps.filter((step) => step.field === field);
    const between = trail.filter((step) => step.valid_from > from.on);
    const [held, new_value] = [oldCells?.[field] ?? null, newCells?.[field] ?? null];
    // A row that we first see between the days was there already, so its first values are the old ones.
    const first = between[0]?.[between[0].change === "first_seen" ? "new_value" : "old_value"];
    const isPrinted = between.some((step) => step.change !== "first_seen" && !step.revealed_by) && (!oldCells || held === first);
    const old_value = isPrinted ? first : held;
    if (old_value === new_value) return isPrinted ? between : [];
    const change = !newCells ? (after ? "delisted" : "retracted") : oldCells || old_value !== null ? "amended" : beginning;
    const last = trail.at(-1);
    const isUndated = Boolean(last?.revealed_by) && from.on <= to.on && change !== "first_seen";
    const shownBy = last?.release_id ?? last?.revealed_by ?? (after ?? before).release_id;
    return [{ change, field, old_value, new_value, release_id: isUndated ? null : shownBy, revealed_by: isUndated ? shownBy : null }];
  });
}

// The keys that differ, one at a time, since a page shows only the first of what may be many thousands.
function* changedEntries(table, from, to, filter = "") {
  const versions = frame(`versions/${table.name}`);
  const [isOld, isNew] = [versions.inForce(from), versions.inForce(to)];
  const isWanted = filterOf(versions, [...table.columns, "release_id"], filter);
  const [isBetween, counts] = [versions.test("valid_from", (day) => from.on < day && day <= to.on), versions.isKnown(to.known)];
  const keyCodes = table.key.map((name) => versions.columns.get(name).code);
  for (let start = 0, end = 0; start < versions.size; start = end) {
    let [isMoved, isMatch] = [false, false];
    for (; end < versions.size && keyCodes.every((code) => code(end) === code(start)); end++) {
      const isEnd = isOld(end) !== isNew(end);
      isMoved ||= isEnd;
      // A struck row may be in neither state, if we first see it between the days.
      isMatch ||= (isEnd || (isBetween(end) && counts(end))) && isWanted(end);
    }
    if (!isMoved || !isMatch) continue;
    const own = Array.from({ length: end - start }, (_, at) => stated(table, versions.record(start + at)));
    const entry = { table, key: own[0].key, versions: own };
    const changes = changesOf(entry, from, to);
    if (changes.length) yield { entry, changes };
  }
}
