"""No input gives a traceback, a draft that `record` refuses, or a line that goes unaccounted for."""

import csv
import os
import re

import pytest
from amendment import BLOCKS, FUTURES, as_text
from hypothesis import given, settings
from hypothesis import strategies as st
from pdf_makers import with_fpdf
from test_import_ocr import OPTIONS
from test_import_text import GRID

from drafts import drafted, refusals
from rulebook.base.errors import InputError
from rulebook.sources.redline import review
from rulebook.sources.redline.importing import release_files
from rulebook.sources.redline.plaintext import read_text

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 120))
SHORT = [FUTURES[:6] if block is FUTURES else block for block in BLOCKS]
STRIKES = GRID.format(paragraph=4, sentence="For NO11:", sign="") + "EP ≤ 3.00\t0.05\t0.10\t0.25\n3.00 < EP\t1\t2\t4\n"
SAMPLES = [as_text(SHORT), as_text(SHORT, pipes=True), OPTIONS, STRIKES]
SAMPLES += [sample.replace("\t", " ") for sample in (SAMPLES[0], STRIKES)]
PIECES = st.sampled_from(
    [
        *"\t\n| ,.:-/()*0149AlO€²٣ß",
        "",
        "~~x~~",
        "<u>9</u>",
        "<del>DE11</del>",
        "[...]",
        " DE12 ",
        " 1e99 ",
        " 25:61 ",
    ]
) | st.text(max_size=4)
PDF = with_fpdf([FUTURES[:5]], compress=False)


def edits(pieces):
    return st.lists(st.tuples(st.integers(0, 10_000), st.integers(0, 12), pieces), max_size=12)


def edited(content, changes):
    for place, length, piece in changes:
        start = place * 7919 % len(content)
        content = content[:start] + piece + content[start + length :]
    return content


def read_or_refused(content, original):
    """Only damage excuses a refusal, or a draft with no rows."""
    try:
        result = drafted(content)
    except InputError:
        assert content != original
        return None
    assert refusals(result) == [] if result.rows else content != original
    return result


def test_damaged_text_gives_an_acceptable_draft_that_accounts_for_every_line():
    has_rows = []

    @settings(max_examples=EXAMPLES, derandomize=True, deadline=None, database=None)
    @given(st.sampled_from(SAMPLES), edits(PIECES))
    def attempt(sample, changes):
        result = read_or_refused(text := edited(sample, changes), sample)
        has_rows.append(bool(result and result.rows))
        if result:
            assert review.render(result, "a.txt", "", "").encode()
            found = result.found
            lines = [row.source.line for row in result.rows] + [remark.line for remark in result.remarks]
            lines += [*found.prose, *found.passed_over, *found.wrapped, *(x for t in found.tables for x in t.lines)]
            assert {line.number for line in lines} == {line.number for line in read_text(text, "").lines}

    attempt()
    assert sum(has_rows) > len(has_rows) / 2


@settings(max_examples=EXAMPLES // 3, derandomize=True, deadline=None, database=None)
@given(edits(st.binary(max_size=3) | st.sampled_from([b"0", b"-", b" ", b"99999"])))
def test_a_damaged_pdf_is_refused_or_gives_an_acceptable_draft(changes):
    read_or_refused(edited(PDF, [(place, len(piece), piece) for place, _, piece in changes]), PDF)


@pytest.mark.parametrize("sample", [*SAMPLES, PDF], ids=range(len(SAMPLES) + 1))
def test_every_undamaged_sample_is_read_and_each_note_starts_with_its_place(sample):
    for content in release_files(read_or_refused(sample, sample)).values():
        assert all(re.match(r"(page|line) \d+", row["note"]) for row in csv.DictReader(content.decode().splitlines()))
