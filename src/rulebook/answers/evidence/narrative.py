"""An explanation as text for a person to read."""

from collections.abc import Iterator
from itertools import groupby

from rulebook.answers.evidence.cells import stated_fields
from rulebook.answers.evidence.explanation import Explanation, waiver_text
from rulebook.answers.evidence.renames import rename_text
from rulebook.answers.evidence.trail import Evidence
from rulebook.base.declaration import rule_table
from rulebook.base.errors import printable
from rulebook.warehouse import output
from rulebook.warehouse.output import NOT_ON_RECORD, text_of
from rulebook.warehouse.reader import Record, Rows

_GRIDS = ("strike_intervals", "t7_tick_rules", "t7_block_sizes", "t7_expiries")
_STANDINGS = ("contested", "carried", "confirmed")


def narrate(explanation: Explanation) -> str:
    question, found = explanation.question, explanation.found
    known = f"at {text_of(question.known_at)}" if question.known_at else "now"
    blocks = [[f"{question.subject} on {question.on}, as known {known}", *map(rename_text, explanation.renames)]]
    if day := explanation.day:
        blocks[0].append(f"On that day: {day['remark']}{' (' + day['release_id'] + ')' if day['release_id'] else ''}.")
    if found.candidates:
        lines = (f"  {match['id']:<6}{match['name'] or ''}" for match in found.candidates)
        blocks.append(["Several products match. Ask again with one of these IDs:", *lines])
    elif not explanation.evidence:
        blocks.append([f"{question.subject} is {NOT_ON_RECORD}, before or after.{found.hint}"])
    for table, items in groupby(explanation.evidence, key=lambda evidence: evidence.rule_table):
        title = f"{rule_table(table).title} ({rule_table(table).annex})"
        if table in _GRIDS:
            blocks += _grid_blocks(title, [item for item in items if item.row])
        else:
            blocks += ([f"{title}: {item.key}", *(f"  {line}" for line in _lines(item))] for item in items)
    if explanation.findings:
        blocks.append(["Findings of the current build"])
        for finding in explanation.findings:
            blocks[-1] += [f"  {finding['check_name']}: {finding['message']}", f"    {waiver_text(finding)}"]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks)


def _lines(evidence: Evidence) -> Iterator[str]:
    row, previous = evidence.row, evidence.previous
    if row is None:
        yield NOT_ON_RECORD
        yield from evidence.nearest()
        return
    # Partial rows leave a row whose cells come from several lines.
    sources = {(cell["source_file"], cell["source_line"]): cell for cell in evidence.cells.values()}
    for name, value in stated_fields(row):
        old = previous["cells"][name] if previous and previous["cells"] else value
        was = f"  (was {old or NOT_ON_RECORD})" if old != value else ""
        cell = evidence.cells.get(name)
        yield f"{name:<26}{value or NOT_ON_RECORD}{was}" + (_standing(cell, len(sources) > 1) if cell else "")
    for cell in sources.values():
        yield from _citation(cell, f"line {cell['source_line']}", cell["document_place"])
        if cell["note"]:
            yield f"| note       {cell['note']}"
    # A row may also hold cells that another source only shows on that day. Its own release still dates it.
    own = (cell for cell in evidence.cells.values() if cell["release_id"] == row["release_id"])
    yield from _period(row | {"is_start_known": row["is_start_known"] or any(cell["is_start_known"] for cell in own)})
    if previous:
        what = "an absence" if previous["is_absent"] else "the row"
        yield f"| replaced   {what} of {previous['release_id']}, from {previous['valid_from']}"


def _standing(cell: Record, names_release: bool) -> str:
    standing = {"carried": f"carried from {cell['evidence_on']}", "confirmed": "confirmed"}.get(cell["standing"])
    parts = [cell["release_id"] if names_release else None, standing, cell["remark"]]
    return f"  [{'; '.join(filter(None, parts))}]"


def _citation(cell: Record, lines: str, place: str | None = None) -> Iterator[str]:
    replaces = f" (replaces {cell['replaces']})" if cell["replaces"] else ""
    yield f"| release    {cell['release_id']}{replaces}" + (f": {cell['title']}" if cell["title"] else "")
    yield f"| source     {cell['source'] or NOT_ON_RECORD}"
    if cell["document"]:
        yield f"| document   {cell['document']}{f', {place}' if place else ''}, sealed as {cell['document_file']}"
        yield f"| its hash   {cell['document_sha256']}"
    yield f"| file       {cell['source_file']}, {lines}"
    yield (
        f"| its dates  effective {cell['effective']}, published {cell['published_on'] or NOT_ON_RECORD}, "
        f"recorded {text_of(cell['recorded_at'].replace(microsecond=0))}"
        + " (backfilled)" * cell["is_backfilled"]
        + (f" by {cell['recorded_by']}" if cell["recorded_by"] else "")
    )
    if cell["drafted_by"]:
        yield f"| its people drafted by {cell['drafted_by']}, approved by {cell['approved_by'] or 'nobody yet'}"


def _period(row: Record) -> Iterator[str]:
    yield (
        f"| in force   from {row['valid_from']}"
        + " or earlier" * (not row["is_start_known"])
        + (f" until {row['valid_to']}" if row["valid_to"] else "")
        + ", but the date is not yet certain" * (not row["is_date_certain"])
    )
    yield f"| confirmed  last by {row['last_confirmed_by']}, for {row['last_confirmed_on']}"


def _grid_blocks(title: str, bands: list[Evidence]) -> Iterator[list[str]]:
    """A grid has dozens of keys, so those with one citation share a block."""
    shared: dict[tuple[str, ...], list[Record]] = {}
    for band in bands:
        assert band.row
        cells = list(band.cells.values())
        sources = {cell["source_file"]: cell for cell in cells}
        citation = [line for cell in sources.values() for line in _citation(cell, "at the lines above")]
        shared.setdefault((*citation, *_period(band.row)), []).append(
            band.row["cells"]
            | {
                "line": ", ".join(str(cell["source_line"]) for cell in sources.values()),
                "standing": min((cell["standing"] for cell in cells), key=_STANDINGS.index),
                "remark": "; ".join(dict.fromkeys(cell["remark"] for cell in cells if cell["remark"])) or None,
            }
        )
    for lines, rows in shared.items():
        name, *columns = (column for column in rows[0] if any(row[column] is not None for row in rows))
        table = output.render(Rows.of(columns, rows), "table")
        yield [f"{title}: {rows[0][name]}", *(f"  {line}" for line in (*table.splitlines(), *lines))]
