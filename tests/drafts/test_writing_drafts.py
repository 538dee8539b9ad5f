"""`draft` finds the table for each value, and refuses what is probably a slip."""

import openpyxl
import pytest
import yaml
from click.testing import CliRunner

from drafting import snapshot, write_draft
from rulebook.cli.main import main
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import documents_of, read_rows

DAY = ("--effective", "2090-03-20")


def rows_of(folder):
    return {
        path.stem: [{name: text for name, text in row.items() if text} for row in read_rows(path.read_bytes())]
        for path in folder.glob("*.csv")
    }


def amended(subject, **cells):
    return {"group_id" if subject == "NL11" else "product_id": subject, **cells, "change": "amended"}


@pytest.fixture
def draft(cli, shipped_copy):
    def run(*arguments):
        done = cli(shipped_copy, "draft", "new", *arguments)
        assert (done.exit_code == 0) == (shipped_copy.drafts / "new").exists(), done.output
        return done, rows_of(shipped_copy.drafts / "new")

    return run


@pytest.mark.parametrize(
    ("cell", "table", "row"),
    [
        ("HNK.min_block_tes=500", "stock_options", amended("HNK", min_block_tes="500")),
        ("nl11.continuous_until=17:35", "trading_hours", amended("NL11", continuous_until="17:35")),
        ("HNK.tick_above=0.1", "premium_thresholds", amended("HNK", tick_above="0.1")),
        ("HNK.tick_size=0.02", "premium_thresholds", amended("HNK", tick_below="0.02")),
        ("BELL.tick_size=0.02", "stock_options", amended("BELL", tick_size="0.02")),
        ("FESX.min_block_tes=1500", "product_specs", amended("FESX", min_block_tes="1500")),
        ("HNK.continuous_until=17:00", "product_specs", amended("HNK", continuous_until="17:00")),
        ("HNK.name=Heineken = N.V.", "stock_options", amended("HNK", name="Heineken = N.V.")),
        ("BELL.is_listed=false", "stock_options", {"product_id": "BELL", "change": "deleted"}),
    ],
)
def test_a_cell_goes_to_the_table_that_holds_it(draft, cell, table, row):
    assert draft(*DAY, "--set", cell)[1] == {table: [row]}


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("FRO.min_block_tes=5", "FRO is not on record. Did you mean FOR"),
        ("HNK.min_blok_tes=5", "Did you mean min_block_tes"),
        ("HNK.min_block_tes=many", "'many' is not a number"),
        ("HNK.min_block_tes=1.000", "is ambiguous"),
        ("HNK.min_block_tes=", "the value is empty"),
        ("NL11.min_block_tes=5", "NL11 is a group"),
        ("FESX.max_term_months=5", "FESX is in no annex"),
        ("HNK=5", "write it as SUBJECT.FIELD=VALUE"),
    ],
)
def test_a_cell_that_cannot_be_placed_is_refused_and_nothing_is_written(draft, cell, cause):
    done, _ = draft(*DAY, "--set", "BELL.min_block_tes=10", "--set", cell)
    assert done.exit_code == 2 and f"--set {cell}" in done.stderr and cause in done.stderr


def test_an_id_that_is_said_to_be_new_is_listed(draft):
    _, rows = draft(*DAY, "--new", "--set", "FNEW.tick_size=0.5")
    assert rows == {
        "product_specs": [{"product_id": "FNEW", "is_listed": "true", "tick_size": "0.5", "change": "inserted"}]
    }


def test_a_draft_is_never_overwritten(cli, shipped_copy, draft):
    draft(*DAY, "--set", "HNK.min_block_tes=500")
    before = snapshot(shipped_copy.drafts)
    assert cli(shipped_copy, "draft", "new", *DAY, "--set", "HNK.min_block_tes=5").exit_code == 2
    assert snapshot(shipped_copy.drafts) == before


BOTH = {
    "stock_options": [amended("HNK", min_block_tes="500")],
    "product_specs": [amended("FESX", min_block_tes="1500")],
}
PASTED = {
    "a mail": """Dear all,

> Product   Product ID   Minimum Block Trade Size (old)   Minimum Block Trade Size (new)
> Heineken N.V.   HNK*   250   500
> EURO STOXX 50 Index Futures   FESX   2,000   1,500

* for TES only
Kind regards, the desk
""",
    "markdown with arrows": """| Product ID | Currency | Minimum Block Trade Size |
|---|---|---|
| HNK | EUR | 250 -> 500 |
| FESX | EUR | 2000 → 1500 |
| BELL | CHF | unchanged |
""",
    "a heading over two columns": "Product ID\tMinimum Block Trade Size\t\n\told\tnew\n"
    "HNK\t250\t500\nFESX\t2000\t1500\n",
    "exponents": "Product ID,Minimum Block Trade Size\nHNK,5.0E+02\nFESX,1.500E+03\n",
    "exponents with commas": "Product ID;Minimum Block Trade Size;Valid to\nHNK;5,000E+02;\nFESX;1,500e3;-\n",
    "German": "Produkt-ID;Mindestanzahl der zu handelnden Kontrakte;Gültig ab\n"
    "HNK;500;20.03.2090\nFESX;1.500;20.03.2090\n",
}


@pytest.mark.parametrize("text", PASTED.values(), ids=PASTED)
def test_a_pasted_table_may_hold_products_of_several_tables(draft, tmp_path, text):
    (tmp_path / "pasted.txt").write_text(text)
    assert draft(*DAY, "--from", tmp_path / "pasted.txt")[1] == BOTH


def test_a_table_comes_from_stdin_with_the_users_own_headings(shipped_copy):
    arguments = ["--home", str(shipped_copy.root), "draft", "new", *DAY, "--from", "-"]
    arguments += ["--column", "product_id=Code", "--column", "min_block_tes=MBTS"]
    CliRunner().invoke(main, arguments, input="Code,MBTS\nHNK,500\nFESX,1500\n", catch_exceptions=False)
    assert rows_of(shipped_copy.drafts / "new") == BOTH


def test_an_attachment_may_have_a_sheet_for_each_annex_and_its_old_values_are_checked(draft, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Attachment 1 to the circular"])
    for name, row in (("Options", ["HNK", 100, 500]), ("Futures", ["FESX", 2000, 1500])):
        sheet = book.create_sheet(name)
        sheet.append(["Product ID", "Current Minimum Block Trade Size", "New Minimum Block Trade Size"])
        sheet.append(row)
    book.save(tmp_path / "attachment.xlsx")
    done, rows = draft(*DAY, "--from", tmp_path / "attachment.xlsx")
    assert rows == BOTH
    assert "min_block_tes is 250, and not 100" in done.stderr and "for FESX" not in done.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Product ID,Minimum Block Trade Size\nHNK,500\nFRO,5\n", "row 3, column Minimum Block Trade Size: FRO is not"),
        ("Product ID,Minimum Block Trade Size\nHNK,500\nHNK,600\n", "two values of min_block_tes"),
        ("Product ID,Minimum Block Trade Size,Valid from\nHNK,500,2090-04-03\n", "is not the draft's day"),
        ("Product ID,Tick size,Tick size\nHNK,1,2\n", "tick_size is there twice"),
        ("Product ID,Tick size,Valid until\nHNK,1,2090-12-31\n", "row 2, column Valid until: a row has no end"),
        ("Code,Tick size\nHNK,1\n", "no column has the products' IDs"),
    ],
)
def test_a_table_that_is_in_doubt_is_refused_with_its_place(draft, tmp_path, text, cause):
    (tmp_path / "table.csv").write_text(text)
    done, _ = draft(*DAY, "--from", tmp_path / "table.csv")
    assert done.exit_code == 2 and "table.csv" in done.stderr and cause in done.stderr


def test_a_table_of_unknown_ids_is_refused_with_the_first_few(draft, tmp_path):
    (tmp_path / "table.csv").write_text("Product ID,Tick size\n" + "".join(f"{n:04},1\n" for n in range(3000)))
    lines = draft(*DAY, "--from", tmp_path / "table.csv")[0].stderr.splitlines()
    assert len(lines) == 12 and "3,000 IDs are not on record" in lines[1] and "0000 is not on record" in lines[2]


def test_other_problems_are_listed_up_to_a_hundred(draft, tmp_path):
    (tmp_path / "table.csv").write_text("Product ID,Tick size\n" + "TOOLONG,1\n" * 3000)
    lines = draft(*DAY, "--from", tmp_path / "table.csv")[0].stderr.splitlines()
    assert len(lines) == 102 and lines[-1] == "  and 2,900 more"


@pytest.mark.parametrize(("old", "new", "cause"), [("HNK", "BELL", "is in use"), ("FRO", "NEW", "Did you mean FOR")])
def test_a_rename_needs_a_listed_id_and_a_free_one(draft, old, new, cause):
    assert cause in draft(*DAY, "--rename", old, new)[0].stderr


def test_a_correction_starts_as_the_whole_release_and_records_with_no_flags(cli, shipped_copy, draft):
    old = "2018-dutch-premium-ticks"
    assert draft("--correct", old)[1] == rows_of(shipped_copy.seeds / "releases" / old)
    details = yaml.safe_load((shipped_copy.drafts / "new/release.yml").read_text())
    assert (details["replaces"], details["effective"], details["published"]) == (old, "2018-01-22", "2017-12-06")
    done = cli(shipped_copy, "record", shipped_copy.drafts / "new")
    assert done.exit_code == 0 and "drops" not in done.stderr
    assert verify(shipped_copy)[-1].replaces == old and not any(shipped_copy.drafts.iterdir())


def test_record_warns_of_the_rows_that_a_replacement_drops(cli, shipped_copy, tmp_path):
    folder = write_draft(tmp_path / "one", premium_thresholds="product_id,group_id,tick_below\nHNK,NL11,0.01")
    done = cli(shipped_copy, "record", folder, "--id", "one", *DAY, "--replaces", "2018-dutch-premium-ticks")
    assert "drops its rows of premium_thresholds.csv for 7AA, AAI," in done.stderr and "and 45 more" in done.stderr


def test_a_draft_carries_its_document_to_the_ledger(cli, shipped_copy, draft, tmp_path):
    (tmp_path / "circular.pdf").write_bytes(b"%PDF")
    draft(*DAY, "--set", "HNK.min_block_tes=500", "--document", tmp_path / "circular.pdf")
    (tmp_path / "circular.pdf").unlink()
    cli(shipped_copy, "record", shipped_copy.drafts / "new")
    assert [row["name"] for row in documents_of(shipped_copy, verify(shipped_copy)[-1])] == ["circular.pdf"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title: x", "release.yml: a draft needs this file, with its day"),
        ("efective: 2025-03-24", "line 1, efective: unknown key. Did you mean effective"),
        ("effective: 2025-03-24\npublished: 03/04/2025", "line 2, published:"),
        ("effective: 2025-03-24\ntitle: a: b", "line 2: this is not YAML"),
        ("effective: 2025-03-24\neffective: 2025-03-25", "line 2, effective: it is given twice, here and on line 1"),
        ("effective: 2025-03-24\ntitle: [a, b]", "line 2, title: it takes one plain value"),
        ("- effective", "write one key on each line"),
        ("effective: 2025-03-24\ndocuments: [../../../private.key]", "is outside the draft"),
    ],
)
def test_a_bad_release_yml_is_refused_with_its_line(cli, empty, text, cause):
    folder = write_draft(empty.drafts / "bad", clauses="clause_number,title\n1,One")
    (folder / "release.yml").write_text(text)
    (empty.root / "private.key").write_text("secret")
    for command in (["record", folder], ["review", "bad"], ["approve", "bad"]):
        done = cli(empty, *command)
        assert done.exit_code == 2 and cause in done.stderr
    assert cause in cli(empty, "review").stdout and not verify(empty)
