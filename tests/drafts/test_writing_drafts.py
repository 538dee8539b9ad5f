"""`draft` finds the table for each value, and refuses what is probably a slip."""

from unittest.mock import ANY

import openpyxl
import pytest
import yaml
from click.testing import CliRunner

from drafting import fact, rows_of, snapshot, write_draft
from rulebook.cli.main import main
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import documents_of

DAY = ("--effective", "2090-03-20")


def amended(subject, **cells):
    return {"group_id" if subject == "NL11" else "product_id": subject, **cells, "change": "amended"}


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
        ("HNK.min_block_tes=None", "stock_options", amended("HNK", min_block_tes="1")),
        ("NL11.allocation_scheme=Time", "allocation_schemes", amended("NL11", scheme="time", product_class=ANY)),
        ("FESX.max_term_months=36", "product_facts", fact("FESX", "max_term_months", "36")),
        ("FESX.max_term_years=3", "product_facts", fact("FESX", "max_term_months", "36")),
        ("FESX.group_id=de11", "product_facts", fact("FESX", "group_id", "DE11")),
        ("HNK.pre_trading_from=7:00", "product_facts", fact("HNK", "pre_trading_from", "07:00")),
        ("FESX.Own Fee=0,350", "own_rules", fact("FESX", "own_fee", "0,350")),
        ("FESX.own_limit==A1*2.5", "own_rules", fact("FESX", "own_limit", "=A1*2.5")),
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
        ("FESX.has_weekly_expiries=true", "FESX is in no annex"),
        ("HNK.grid_id=dutch", "Set it for the group, NL11"),
        ("HNK.min_block_tes=0", "must be above zero, and is 0. If there is no minimum, write `none`"),
        ("HNK.tick_above=0", "must be above zero"),
        ("FESX.point_value=-1", "must be above zero"),
        ("FESX.strategy_book_ticks=1", "part of a ladder"),
        ("FESX.own_a/b=1", "is not own_ and then"),
        ("stock_opton.min_block_tes=5", "Did you mean stock_option"),
        ("swap_future.min_block_tes=5", "no listed product is on record for swap_future"),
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
    draft(*DAY, "--set", "HNK.min_block_tes=500", home=shipped_copy)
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


def ticks(rows):
    """Each product's drafted rules, whichever table has them."""
    found = {(row["product_id"], row["rule"]): row["value"] for row in rows.pop("product_facts", [])}
    cells = ((row["product_id"], *cell) for table in rows.values() for row in table for cell in row.items())
    return found | {(product, name): value for product, name, value in cells if name not in ("product_id", "change")}


BOOK, SPREAD, BLOCK = (("FDAX", rule) for rule in ("tick_size", "strategy_tick", "off_book_tick"))
AS_PRINTED = {
    "a block's tick": (
        "Product ID | Trade type | Current tick size | New tick size\nFDAX | TES Block Trade | 1 | 2",
        {BLOCK: "2"},
    ),
    "a row for each trade type": (
        "Product ID|Business type|Tick size\nFDAX|Outright|5\nFDAX|Calendar Spread Order Book|2\nFDAX|Off-book|1",
        {BOOK: "5", SPREAD: "2", BLOCK: "1"},
    ),
    "trade types under any heading": ("Product ID,Applies to,Tick\nFDAX,Order book and TES,2", {BOOK: "2", BLOCK: "2"}),
    "instrument and channel apart": (
        "Product ID,Instrument,Venue,Tick size\nFDAX,Spread,Order book,2\nFDAX,Outright,TES,1",
        {SPREAD: "2", BLOCK: "1"},
    ),
    "a column for each": (
        "Product ID\tTick size outright OLD\tTick size outright NEW\tNew tick (spreads)\nFDAX\t1.0\t2.0\t0.5",
        {BOOK: "2", SPREAD: "0.5"},
    ),
    "a heading over trade types": ("Product ID;Tick size;\n;Outright;Spread\nFDAX;2;0,5", {BOOK: "2", SPREAD: "0.5"}),
    "a tick's worth": (
        "Product ID | Business type | New tick size\nFDAX | All order types | 0.5 points (EUR 12.50)",
        {BOOK: "0.5"},
    ),
    "names with IDs": (
        "Product\tMBTS old\tMBTS new\tMBTS EnLight new\nDAX Futures (FDAX)\t250\tnone\t1,000 contracts",
        {("FDAX", "min_block_tes"): "1", ("FDAX", "min_block_enlight"): "1000"},
    ),
    "several IDs": ("Product;Tick size\nFDAX, FDXM;2", {BOOK: "2", ("FDXM", "tick_size"): "2"}),
}


@pytest.mark.parametrize(("text", "expected"), AS_PRINTED.values(), ids=AS_PRINTED)
def test_each_tick_and_size_goes_to_the_rule_of_its_trade_type(draft, tmp_path, text, expected):
    (tmp_path / "pasted.txt").write_text(text)
    assert ticks(draft(*DAY, "--from", tmp_path / "pasted.txt")[1]) == expected


def test_what_is_passed_over_is_named_even_if_nothing_is_left(draft, tmp_path):
    (tmp_path / "pasted.txt").write_text("Product ID,Trade type,Tick size,Margin\nFDAX,TES spreads,1,7\nFDXM,EFP,1,7")
    done, _ = draft(*DAY, "--from", tmp_path / "pasted.txt")
    assert done.exit_code == 2 and "passed over Margin" in done.stderr
    assert "no such rule for 'TES spreads'" in done.stderr and "no such rule for 'EFP'" in done.stderr


def test_the_user_may_say_whose_tick_a_title_left_open(draft, tmp_path):
    (tmp_path / "pasted.txt").write_text("Ticks of block trades\n\nProduct ID,Tick size\nFDAX,2")
    assert ticks(draft(*DAY, "--from", tmp_path / "pasted.txt", "--column", "off_book_tick=Tick size")[1]) == {
        BLOCK: "2"
    }


def test_a_sheets_name_may_leave_it_open_whose_tick_it_is_and_a_files_name_does_not(draft, tmp_path):
    for name, title, status in (("ticks.xlsx", "TES", 2), ("TES, sheet TES.xlsx", "Futures", 0)):
        workbook = openpyxl.Workbook()
        workbook.active.title = title
        for row in (["Product ID", "Tick size"], ["FDAX", 2]):
            workbook.active.append(row)
        workbook.save(tmp_path / name)
        done, _ = draft(*DAY, "--from", tmp_path / name)
        assert done.exit_code == status and ("'TES' leaves it open" in done.stderr) == bool(status), done.stderr


def test_a_change_to_a_group_of_shares_misses_no_index_of_that_country(draft, book):
    assert book.rows("select home_country, group_id from product_rules where product_id = 'FSMI'").data == [
        ("CH", None)
    ]
    done, _ = draft(*DAY, "--set", "CH12.min_block_tes=2")
    assert "CH12 stands for" in done.stderr and "misses" not in done.stderr


def test_a_group_or_a_kind_stands_for_its_listed_products_and_the_nearest_value_wins(draft, book):
    def listed(condition):
        sql = f"select product_id from product_rules_as_of('2090-03-20') where is_listed and {condition}"
        return {product for (product,) in book.rows(sql).data}

    cells = ["HNK.min_block_tes=3", "stock options.min_block_tes=1", "NL11.min_block_tes=2"]
    done, rows = draft(*DAY, *(word for cell in cells for word in ("--set", cell)))
    sizes = {row["product_id"]: row["min_block_tes"] for table in rows.values() for row in table}
    of_kind, of_group = listed("product_kind = 'stock_option'"), listed("group_id = 'NL11'")
    assert sizes == dict.fromkeys(of_kind, "1") | dict.fromkeys(of_group, "2") | {"HNK": "3"}
    assert of_kind > of_group > {"HNK"} and "NL11 stands for" in done.stderr


def test_a_collateral_bucket_stands_for_its_products_too(draft):
    assert set(draft("--effective", "2024-03-24", "--set", "BX40.min_block_tes=2")[1]) == {"total_return_futures"}


def test_a_new_product_of_an_annex_has_one_whole_row_and_its_facts(draft):
    cells = ["product_type=stock_future", "group_id=DE01", "tick_size=0.01", "position_limit=9"]
    assert draft(*DAY, "--new", *(word for cell in cells for word in ("--set", f"NEWF.{cell}")))[1] == {
        "stock_futures": [{"product_id": "NEWF", "group_id": "DE01", "tick_size": "0.01", "change": "inserted"}],
        "product_facts": [fact("NEWF", "position_limit", "9")],
    }


@pytest.mark.parametrize(
    ("rule", "table", "row"),
    [
        ("HNK.min_block_tes", "product_facts", fact("HNK", "min_block_tes")),
        ("HNK.tick_below", "product_facts", fact("HNK", "tick_size")),
        ("IE11.continuous_until", "product_facts", fact("GLB", "continuous_until", note="for the group IE11")),
        ("HNK.threshold", "premium_thresholds", {"product_id": "HNK", "change": "deleted"}),
        ("AEN.tick_above", "product_specs", amended("AEN", tick_size="0.01")),
    ],
)
def test_an_end_is_a_struck_fact_or_else_a_ladder_without_thresholds(draft, rule, table, row):
    assert draft(*DAY, "--end", rule)[1] == {table: [row]}


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("HNK.is_listed", "use --set HNK.is_listed=false"),
        ("HNK", "To delist, use --set"),
        ("HNK.own_limit", "HNK has no own_limit on record on 2090-03-20"),
        ("NL11.own_limit", "no product of NL11 has own_limit"),
        ("NL11.grid_id", "grid_id cannot end by itself"),
        ("BELL.min_block_tes", "this same draft gives BELL a value"),
    ],
)
def test_an_end_that_means_nothing_is_refused(draft, rule, cause):
    done, _ = draft(*DAY, "--set", "BELL.min_block_tes=10", "--end", rule)
    assert done.exit_code == 2 and cause in done.stderr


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
        ("Product ID,Tick size,Tick size\nHNK,1,2\n", "tick_size is there twice"),
        ("Product ID,Tick size\nHNK,0\n", "row 2, column Tick size: tick_size must be above zero"),
        ("Product ID,Trade type,Tick size\nFDAX,Midpoint,1\n", "do not know the trade type 'Midpoint'"),
        ("Product ID,Trade type,Tick size\nFDAX,TES,1\nFDXM,,1\n", "row 3, column Trade type: the trade type is empty"),
        ("Product ID,Remark,Tick size\nFDAX,for spreads only,1\n", '--column "trade_type=Remark"'),
        ("Ticks of block trades\n\nProduct ID,Tick size\nFDAX,1\n", "row 1: 'Ticks of block trades' leaves it open"),
        ("Product ID,Tick size\nFDAX,1*\n* for TES only\n", "row 3: '* for TES only' leaves it open"),
        ("Product ID,Old TES tick size,New tick size\nFDAX,1,2\n", "leaves it open whose tick this is"),
        ("product_id,rule,value,change\nFDAX,point_value,5,deleted\n", "row 2: this is a release's file"),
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
    assert draft("--correct", old, home=shipped_copy)[1] == rows_of(shipped_copy.seeds / "releases" / old)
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
    draft(*DAY, "--set", "HNK.min_block_tes=500", "--document", tmp_path / "circular.pdf", home=shipped_copy)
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
