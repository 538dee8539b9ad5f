// How far the evidence bears out each cell. This follows the macros cell_words and cells_as_of, and is tested against them.
const STANDINGS = ["contested", "carried", "confirmed"];

function statementsOf(entry) {
  const { table } = entry;
  return (entry.statements ??= frame(`statements/${table.name}`).where(table.key[0], entry.versions[0][table.key[0]])
    .map((record) => stated(table, record)).filter((statement) => statement.key === entry.key));
}

// The last day, up to this one, on which a statement speaks of a cell, and whether the next such day repeats it.
function lastWord(statements, field, day) {
  const inOrder = statements.filter((said) => said.cells?.[field] !== null)
    .sort((a, b) => compare(a.valid_from, b.valid_from) || b.is_witness - a.is_witness || a.entry_number - b.entry_number);
  const winners = [...new Map(inOrder.map((said) => [said.valid_from, said.cells?.[field] ?? null]))];
  const at = winners.findLastIndex(([saidOn]) => saidOn <= day);
  return at < 0 ? {} : { day: winners[at][0], isRepeated: winners[at + 1]?.[1] === winners[at][1] };
}

// The cells that have a value, by field.
function cellsAt(entry, state) {
  const version = versionAt(entry, state);
  if (!version?.cells) return new Map();
  const [doubts, sources] = ["doubts", "cell_sources"]
    .map((kind) => notesOn(kind, entry.table, entry.key).filter((note) => isInForce(note, state)));
  const statements = statementsOf(entry).filter((said) => isKnown(said, state.known));
  const pulls = frame("pull_periods");
  const [isOwn, isLatest] = [pulls.test("rule_table", (name) => name === entry.table.name), pulls.inForce(state)];
  const [pull] = pulls.records((row) => isOwn(row) && isLatest(row));
  const isPulledAgain = pull?.valid_to && (version.valid_to === null || pull.valid_to < version.valid_to);
  return new Map(Object.entries(version.cells).filter(([, value]) => value !== null).map(([field, value]) => {
    const [doubt, source] = [doubts, sources].map((notes) => notes.find((note) => note.field === field));
    const word = lastWord(statements, field, state.on);
    const evidenceOn = latest([word.day, pull?.valid_from]);
    const isConfirmed = evidenceOn === state.on || word.isRepeated || isPulledAgain;
    return [field, {
      field, value, doubt, evidence_on: evidenceOn,
      standing: doubt ? "contested" : isConfirmed ? "confirmed" : "carried",
      release_id: source?.release_id ?? version.release_id,
      source_file: source?.source_file ?? version.source_file,
      source_line: source?.source_line ?? version.source_line,
      is_start_known: (source ?? version).is_start_known,
      is_date_certain: isCertain(source?.certain_from ? source : version, state.on),
    }];
  }));
}

const weakest = (cells) => cells.find((cell) => cell.doubt) ??
  cells.toSorted((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing) || compare(a.evidence_on, b.evidence_on))[0];
const doubtText = (doubt) => `${doubt.other_release_id} shows ${doubt.other_value ?? "no such row"}`;
