"""A desk's own sheet, whose rows have their own first and last days."""

from datetime import date

import openpyxl
import pytest
import yaml

from drafting import fact

HEADER = "Product;Since;Through;Block size;Desk limit;Gebühr\n"
DAYS = ("--column", "valid_from=Since", "--column", "valid_to=Through")
SHEET = """FESX;04.01.2087;30.06.2087;2500;008000;0,35
FESX;01.07.2087;31.12.9999;3000;=1+1;
HNK;04.01.2087;31.12.2087;300;-;
"""
JULY, NEW_YEAR = {"effective_on": "2087-07-01"}, {"effective_on": "2088-01-01"}


@pytest.fixture
def sheet(draft, tmp_path):
    def run(text, *flags):
        (tmp_path / "sheet.csv").write_text(text)
        return draft("--from", tmp_path / "sheet.csv", *flags)

    return run


def test_a_value_ends_after_its_last_day_unless_a_row_follows_and_other_columns_are_own_rules(sheet, drafting_home):
    done, rows = sheet(HEADER + SHEET, *DAYS)
    assert rows == {
        "product_facts": [
            fact("FESX", "min_block_tes", "2500"),
            fact("FESX", "min_block_tes", "3000", **JULY),
            fact("HNK", "min_block_tes", "300"),
            fact("HNK", "min_block_tes", **NEW_YEAR),
        ],
        "own_rules": [
            fact("FESX", "own_desk_limit", "008000"),
            fact("FESX", "own_gebuehr", "0,35"),
            fact("FESX", "own_desk_limit", "=1+1", **JULY),
            fact("FESX", "own_gebuehr", **JULY),
        ],
    }
    assert "Desk limit as own_desk_limit" in done.stderr and "the last day on which a value holds" in done.stderr
    assert yaml.safe_load((drafting_home.drafts / "new/release.yml").read_text())["effective"] == "2087-01-04"


def test_a_column_can_be_renamed_or_dropped(sheet):
    _, rows = sheet(HEADER + SHEET, *DAYS, "--column", "own_limit=Desk limit", "--column", "skip=Gebühr")
    assert {row["rule"] for row in rows["own_rules"]} == {"own_limit"}


def test_from_and_to_are_days_only_over_days_and_a_workbook_may_hold_them(draft, sheet, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Product", "From", "To", "Fee"], ["HNK", date(2087, 1, 4), date(2087, 12, 31), 0.35]):
        book.active.append(row)
    book.save(tmp_path / "sheet.xlsx")
    own = [fact("HNK", "own_fee", "0.35"), fact("HNK", "own_fee", **NEW_YEAR)]
    assert draft("--from", tmp_path / "sheet.xlsx")[1] == {"own_rules": own}
    assert "passed over From, To" in sheet("Product,From,To\nHNK,250,500", "--effective", "2087-01-04")[0].stderr


def test_in_our_own_export_valid_to_is_the_first_day_without_the_value(sheet):
    done, rows = sheet(
        "product_id,rule,value,source,valid_from,valid_to,known_from,known_to\n"
        "HNK,own_limit,400,own_rules,2087-01-04,,2080-01-01,2081-01-01\n"
        "HNK,own_limit,500,own_rules,2087-01-04,2088-01-01,2081-01-01,\n"
    )
    assert rows == {"own_rules": [fact("HNK", "own_limit", "500"), fact("HNK", "own_limit", **NEW_YEAR)]}
    assert "the first day on which a value does not hold" in done.stderr and "passed over source" in done.stderr


def test_rows_with_only_first_days_each_hold_until_the_next(sheet):
    text = "Product ID,MBTS,Effective date\nHNK,400,2087-01-04\nHNK,500,2087-07-01"
    done, rows = sheet(text, "--effective", "2087-01-04")
    assert [(row["min_block_tes"], row.get("effective_on")) for row in rows["stock_options"]] == [
        ("400", None),
        ("500", "2087-07-01"),
    ]
    assert "a day of their own" in done.stderr


def test_a_groups_hours_that_end_are_each_products_own(sheet):
    text = "Group ID,Valid from,Valid to,continuous_until\nIE11,2087-01-04,2087-06-30,16:00\nIE11,2087-07-01,,17:00"
    note = {"note": "for the group IE11"}
    hours = [fact("GLB", "continuous_until", "16:00", **note), fact("GLB", "continuous_until", "17:00", **note, **JULY)]
    assert sheet(text)[1] == {"product_facts": hours}


@pytest.mark.parametrize(
    ("rows", "causes"),
    [
        ("HNK;04.01.2087;01.07.2087;1;;\nBELL;04.01.2087;;1;;\nHNK;01.07.2087;;2;;", ["row 4: it overlaps", "row 2,"]),
        ("HNK;01.07.2087;;;5;\nHNK;04.01.2087;;;5;", ["row 2: it overlaps", "row 3,", "has no last day"]),
        ("HNK;04.01.2087;;1;;\nNL11;04.02.2087;04.03.2087;2;;", ["row 3: it overlaps", "HNK's min_block_tes"]),
        ("HNK;04.01.2087;03.01.2087;1;;", ["row 2: the row ends before its first day"]),
        ("HNK;;03.01.2087;1;;", ["row 2: the row has no first day"]),
        ("HNK;04.01.2087;03/04/2087;1;;", ["row 2, column Through: '03/04/2087' is ambiguous"]),
    ],
)
def test_days_that_do_not_fit_are_refused_with_their_rows(sheet, rows, causes):
    done, _ = sheet(HEADER + rows, *DAYS)
    assert done.exit_code == 2 and all(cause in done.stderr for cause in causes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Product,From,To,Blok size\nHNK,2087-01-04,,5", '--column "min_block_tes=Blok size"'),
        ("Product,Since,Valid to,Fee\nHNK,2087-01-04,,5", '--column "valid_from=Since"'),
        ("Product,From,To,Threshold\nHNK,2087-01-04,2087-02-04,5", "threshold cannot end by itself"),
        ("Product,MBTS\nHNK,5", "Give --effective"),
    ],
)
def test_a_sheet_that_is_in_doubt_is_refused(sheet, text, cause):
    done, _ = sheet(text)
    assert done.exit_code == 2 and cause in done.stderr
