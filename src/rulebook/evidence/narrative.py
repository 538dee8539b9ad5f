"""An explanation as text for a person to read."""

from collections.abc import Iterator
from itertools import groupby

from rulebook import output
from rulebook.declaration import rule_table
from rulebook.evidence.explanation import Evidence, Explanation, waiver_text
from rulebook.evidence.terms import stated_fields
from rulebook.output import NOT_ON_RECORD, text_of
from rulebook.warehouse import Record, Rows


def narrate(explanation: Explanation) -> str:
    question = explanation.question
    known = f"at {text_of(question.known_at)}" if question.known_at else "now"
    blocks = [[f"{question.subject} on {question.on}, as known {known}"]]
    if not explanation.evidence:
        blocks.append([f"{question.subject} is {NOT_ON_RECORD}, before or after.{explanation.hint}"])
    for table, items in groupby(explanation.evidence, key=lambda evidence: evidence.rule_table):
        title = f"{rule_table(table).title} ({rule_table(table).annex})"
        if table == "strike_intervals":
            blocks += _grid_blocks(title, [item.row for item in items if item.row])
        else:
            blocks += ([f"{title}: {item.key}", *(f"  {line}" for line in _lines(item))] for item in items)
    if explanation.findings:
        lines = (f"  {f['check_name']}: {f['message']}\n    {waiver_text(f)}" for f in explanation.findings)
        blocks.append(["Findings of the current build", *lines])
    return "\n\n".join("\n".join(block) for block in blocks)


def _lines(evidence: Evidence) -> Iterator[str]:
    row, previous = evidence.row, evidence.previous
    if row is None:
        yield NOT_ON_RECORD
        yield from evidence.nearest()
        return
    for name, value in stated_fields(row):
        old = previous["cells"][name] if previous and previous["cells"] else value
        yield f"{name:<26}{value or NOT_ON_RECORD}" + (f"  (was {old or NOT_ON_RECORD})" if old != value else "")
    yield from _citation(row, f"line {row['source_line']}")
    if previous:
        what = "an absence" if previous["is_absent"] else "the row"
        yield f"| replaced   {what} of {previous['release_id']}, from {previous['valid_from']}"
    if row["note"]:
        yield f"| note       {row['note']}"


def _citation(row: Record, lines: str) -> Iterator[str]:
    replaces = f" (replaces {row['replaces']})" if row["replaces"] else ""
    yield f"| release    {row['release_id']}{replaces}" + (f": {row['title']}" if row["title"] else "")
    yield f"| source     {row['source'] or NOT_ON_RECORD}"
    yield f"| file       {row['source_file']}, {lines}"
    yield (
        f"| its dates  effective {row['effective']}, published {row['published_on'] or NOT_ON_RECORD}, "
        f"recorded {text_of(row['recorded_at'].replace(microsecond=0))}" + " (backfilled)" * row["is_backfilled"]
    )
    yield (
        f"| in force   from {row['valid_from']}"
        + " or earlier" * (not row["is_start_known"])
        + (f" until {row['valid_to']}" if row["valid_to"] else "")
        + ", but the date is not yet certain" * (not row["is_date_certain"])
    )
    yield f"| confirmed  last by {row['last_confirmed_by']}, for {row['last_confirmed_on']}"


def _grid_blocks(title: str, bands: list[Record]) -> Iterator[list[str]]:
    """A grid has dozens of keys, so those with one citation share a block."""
    columns = [
        "strike_above",
        "strike_up_to",
        "term_above_months",
        "term_up_to_months",
        "interval_size",
        "line",
    ]
    shared: dict[tuple[object, ...], list[Record]] = {}
    for band in bands:
        shared.setdefault(tuple(_citation(band, "")), []).append(band)
    for group in shared.values():
        table = output.render(Rows.of(columns, [b["cells"] | {"line": b["source_line"]} for b in group]), "table")
        lines = [*table.splitlines(), *_citation(group[0], "at the lines above")]
        yield [f"{title}: {group[0]['cells']['grid_id']}", *(f"  {line}" for line in lines)]
