"""Sealed files are split in SQL, and every cell must come back as it was recorded."""

from datetime import date

import pytest

from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.declaration import rule_table
from rulebook.base.home import Home
from rulebook.base.times import Window
from rulebook.intake.tables import render
from rulebook.ledger.recording import record, release_draft
from rulebook.ledger.scaffold import init

TEXTS = [
    "plain",
    None,
    "a, b",
    '"',
    '""',
    '","',
    '"quoted"',
    'ends,"',
    ",",
    ",,",
    "back\\slash\\",
    "=1+1",
    "Zürich, 東京",
]


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_quotes_and_commas_stay_in_their_cells(shipped, tmp_path, line_end):
    pairs = [(title, summary) for title in TEXTS for summary in TEXTS]
    rows = [
        {"clause_number": str(number), "title": title, "summary": summary, "change": "inserted", "note": title}
        for number, (title, summary) in enumerate(pairs)
    ]
    home, day = Home.at(tmp_path / "home"), date(2024, 1, 2)
    init(home, empty=True)
    files = {"clauses.csv": render(rule_table("clauses"), rows)}
    record(home, [release_draft("odd", files, Window(day, day), source="made up", by="tests")])
    sealed = home.seeds / "releases/odd/clauses.csv"
    sealed.chmod(0o644)
    sealed.write_bytes(sealed.read_bytes().replace(b"\n", line_end))
    replay(shipped, home, ["stg_clauses"])
    with Rulebook(home) as book:
        found = book.rows("select source_line, title, summary, note from staging.stg_clauses order by 1").data
    assert found == [(line, title, summary, title) for line, (title, summary) in enumerate(pairs, 2)]
