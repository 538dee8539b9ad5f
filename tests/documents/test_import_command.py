"""The command: what it writes, what it prints, and what the warehouse settles."""

import csv
import json
import shlex

import pytest
from amendment import BLOCKS, as_text
from pdf_makers import with_fpdf

from rulebook.base.home import Home
from rulebook.sources.redline import limits, plaintext

OPTIONS = "Options on Shares of\tProduct ID\tGroup ID\tMinimum price change below threshold\tPremium Threshold\t"
THRESHOLDS = f"It takes effect on 02.06.2025.\n\n{OPTIONS}Minimum price change above threshold\n"


@pytest.fixture
def run(cli, empty, tmp_path):
    def run(content, *options, home=empty, name="notice.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli(home, "import", tmp_path / name, "--out", tmp_path / "out", *options)

    return run


def table(tmp_path, name):
    return list(csv.DictReader((tmp_path / "out" / f"{name}.csv").read_text(encoding="utf-8").splitlines()))


def review(tmp_path):
    return (tmp_path / "out" / "review.md").read_text(encoding="utf-8")


def test_import_records_nothing_and_ends_with_a_command_that_records_the_draft(run, cli, empty, tmp_path):
    ledger = empty.ledger.read_bytes()
    result = run(as_text(), name="it's $(new) `x`.txt")
    assert (result.exit_code, empty.ledger.read_bytes()) == (0, ledger)
    words = shlex.split(result.stdout.splitlines()[-1])
    assert words == [
        *("rulebook", "--home", str(empty.root), "record", str(tmp_path / "out"), "--id", "it-s-new-x"),
        *(
            "--effective",
            "2031-03-17",
            "--published",
            "2031-03-03",
            "--source",
            "it's $(new) `x`.txt",
            "--document",
            str(tmp_path / "it's $(new) `x`.txt"),
            "--dry-run",
        ),
    ]
    assert "Sealed entry 1" in cli(empty, *words[3:-1]).stdout


def test_a_note_gives_the_line_and_what_was_printed(run, tmp_path):
    run(THRESHOLDS + "Aa Oyj\tAA\tFl12\t0.01\t5\t0.05\n")
    assert table(tmp_path, "premium_thresholds")[0]["note"] == "line 4; printed Fl12"
    assert "| line 4 | premium_thresholds | AA | group_id | `Fl12` | `FI12` |" in review(tmp_path)


def test_a_note_from_a_pdf_gives_the_page_and_no_home_is_needed(run, tmp_path):
    assert run(with_fpdf(BLOCKS), name="notice.pdf", home=Home.at(tmp_path / "nowhere")).exit_code == 0
    assert table(tmp_path, "stock_futures")[-1]["note"].startswith("page 2, line ")


def test_json_is_all_that_stdout_holds(run):
    result = run(as_text(), "--format", "json")
    assert json.loads(result.stdout)[1] == {
        "table": "stock_options",
        "inserted": 2,
        "deleted": 1,
        "unchanged": 0,
        "unmarked": 0,
        "flagged": 0,
    }
    assert result.stderr.endswith("--dry-run\n")


def test_a_draft_with_no_row_has_no_record_command(run, tmp_path):
    result = run(THRESHOLDS + "Aa Oyj\tTOOLONG\tFI12\t0.01\t5\t0.05\n")
    assert result.exit_code == 0 and "No row was drafted" in result.stderr
    assert "--dry-run" not in result.output + review(tmp_path)


def test_exactly_as_many_lines_as_the_limit_are_read():
    assert len(plaintext.read_text("\n" * (plaintext.MAX_LINES - 1) + "x\n", "a.txt").lines) == 1


def test_an_undated_document_gets_no_invented_date(run):
    result = run(as_text(BLOCKS[1:]))
    assert "--effective YYYY-MM-DD" in result.stdout
    assert "does not settle its effective date" in result.stderr


def test_the_warehouse_settles_only_what_it_knows(run, shipped, tmp_path):
    rows = [
        "Heineken N.V.\tHNK\tNL11\t0.01\t5\t0.05",
        "Vantiva S.A.\tTNM\tFR12\t0.01\t5\t0.05",
        "Shell PLC\tROY\tNL11\t0.01\t2\t0.05",
        "Never Seen AG\tNVS\tDE12\t0.01\t5\t0.05",
    ]
    run(THRESHOLDS + "\n".join(rows), home=shipped)
    changes = {row["product_id"]: row["change"] for row in table(tmp_path, "premium_thresholds")}
    assert changes == {"HNK": "unchanged", "TNM": "inserted", "ROY": "unmarked", "NVS": "unmarked"}
    assert "the warehouse has ROY with threshold 5" in review(tmp_path)


def test_the_effective_option_decides_which_day_the_warehouse_is_asked_about(run, shipped, tmp_path):
    result = run(THRESHOLDS + "Heineken N.V.\tHNK\tNL11\t0.01\t5\t0.05", "--effective", "2018-01-22", home=shipped)
    assert table(tmp_path, "premium_thresholds")[0]["change"] == "unmarked"
    assert "The document itself gives 2025-06-02" in result.stderr


def test_a_documents_text_stays_text_in_the_csv_and_the_report(run, tmp_path):
    run(THRESHOLDS + "=cmd()\tAA\tDE12\t0.01\t5\t0.05\n<script>x</script> [a](b) `\tTOOLONG\tDE12\t1\t5\t1\n")
    assert table(tmp_path, "premium_thresholds")[0]["name"] == "'=cmd()"
    assert "| `< script>x< /script> [a](b) ' TOOLONG DE12 1 5 1` |" in review(tmp_path)


def test_drafting_stops_at_the_time_limit(run, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_DRAFT_SECONDS", 1e-6)
    result = run(as_text())
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "not read within the limit" in result.stderr


def test_a_folder_with_files_in_it_is_left_untouched(run, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "review.md").write_text("mine")
    result = run(as_text())
    assert (result.exit_code, review(tmp_path), len(list((tmp_path / "out").iterdir()))) == (2, "mine", 1)
    assert "not empty" in result.stderr


def test_a_draft_cannot_be_written_among_the_sealed_releases(cli, empty, tmp_path):
    (tmp_path / "a.txt").write_text(as_text(), encoding="utf-8")
    result = cli(empty, "import", tmp_path / "a.txt", "--out", empty.seeds / "releases" / "new")
    assert (result.exit_code, (empty.seeds / "releases" / "new").exists()) == (2, False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the document is empty"),
        (b"Dear all, lunch is at noon.", "Is this an amendment?"),
        (b"PK\x03\x04word", "Save it as a PDF"),
        (b"\x89PNG\r\n", "Run OCR"),
        (b"x" * (plaintext.MAX_LINE_CHARACTERS + 1), "line 1: the line is over the limit"),
        (b"x\n" * (plaintext.MAX_LINES + 1), "has 20,001 lines. The limit is 20,000"),
        (b"x" * 3_000_000, "The limit is 2 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_input_is_refused_with_its_cause_and_nothing_is_written(run, tmp_path, content, cause):
    result = run(content)
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "notice.txt" in result.stderr
    assert cause in result.stderr


def test_an_import_into_seeds_drafts_is_a_draft_with_its_day_and_its_document(cli, empty, tmp_path):
    (tmp_path / "notice.txt").write_text(as_text())
    imported = cli(empty, "import", tmp_path / "notice.txt", "--out", empty.drafts / "notice")
    assert imported.stdout.endswith("review notice\n")
    assert cli(empty, "record", empty.drafts / "notice").exit_code == 0
    assert (empty.seeds / "releases/notice/document-1-notice.txt").read_text() == as_text()
