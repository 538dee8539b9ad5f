"""Text and Markdown, with their marks kept or lost."""

import pytest
from amendment import EXPECTED, as_text

from drafts import drafted, refusals, remarks_of, rows_of
from rulebook.base.errors import InputError
from rulebook.sources.redline.model import Kind
from rulebook.sources.redline.state import State

FUTURES = "Futures on Shares of\tProduct ID\tGroup ID\tCash Market-ID\tContract Size\n"
MARKETS = "Group ID\tRelevant Cash Market\tID of Cash Market\n"
GRID = (
    "2.6.7 Exercise Prices\n\n({paragraph}) {sentence}\n\n"
    "Exercise Prices (EP)\tIntervals for Terms\t\t\n"
    "\tIn the first month{sign}\tup to and including six months\tMore than six months\n"
)


def futures(*lines):
    return drafted(FUTURES + "\n".join(lines))


def changes(result):
    return [(row.values.get("product_id") or row.values["group_id"], row.change) for row in result.rows]


@pytest.mark.parametrize("pipes", [False, True])
def test_every_table_of_a_marked_document_is_drafted_with_nothing_to_remark(pipes):
    result = drafted(as_text(pipes=pipes))
    assert rows_of(result) == EXPECTED
    assert result.remarks == []
    assert refusals(result) == []


def test_an_amended_clause_is_listed_with_its_marks_and_is_not_drafted():
    (clause,) = drafted(as_text()).clauses
    assert (clause.number, clause.inserted, clause.deleted) == ("1.6.4", ["second"], ["third"])


def test_two_values_in_a_cell_are_old_then_new():
    result = futures("Aa AG\tAAF\tUS02 US01\tXNAS\t100 10")
    assert rows_of(result)["stock_futures"] == [
        "AAF,Aa AG,US02,XNAS,100,,,,,deleted",
        "AAF,Aa AG,US01,XNAS,10,,,,,inserted",
    ]
    assert remarks_of(result, Kind.LOST_MARK) == [(2, "US02 US01", "US02 → US01"), (2, "100 10", "100 → 10")]


@pytest.mark.parametrize("cell", ["~~100~~ 10", "100 <u>10</u>", "<u>10</u> 100", "10 <del>100</del>"])
def test_one_surviving_mark_says_which_value_is_old(cell):
    rows = futures(f"Aa AG\tAAF\tDE01\tXETR\t{cell}").rows
    assert [(row.values["contract_size"], row.change) for row in rows] == [
        ("100", "deleted"),
        ("10", "inserted"),
    ]


def test_a_space_between_thousands_is_not_two_values():
    assert [row.values["contract_size"] for row in futures("Aa AG\tAAF\tDE01\tXETR\t1 000").rows] == ["1000"]


@pytest.mark.parametrize(
    ("neighbour", "change"),
    [
        ("<u>Bb AG\tBBF\tDE01\tXETR\t10</u>", "unchanged"),
        ("Bb AG\tBBF\tDE01\tXETR\t10", "unmarked"),
        ("Bb AG\tBBF\tDE01\tXETR\t10\n\n1.6.4 Expiry\n\nOn the <u>second</u> Friday.", "unmarked"),
        ("<u>Bb AG</u>\tBBF\tDE01\tXETR\t10 1", "unmarked"),
        # Markdown has no underline, so beside a strike alone a plain row may be new.
        ("~~Bb AG\tBBF\tDE01\tXETR\t10~~", "unmarked"),
    ],
)
def test_a_plain_row_is_unchanged_only_where_its_table_kept_its_marks(neighbour, change):
    assert changes(futures("Aa AG\tAAF\tDE01\tXETR\t100", neighbour))[0] == ("AAF", change)


def test_a_key_that_a_consolidated_release_leaves_out_is_settled_as_inserted():
    state = State(complete=frozenset({"stock_futures"}))
    assert changes(drafted(FUTURES + "Aa AG\tAAF\tDE01\tXETR\t100", state)) == [("AAF", "inserted")]


def test_a_changed_id_ends_one_product_and_starts_another():
    assert changes(futures("Aa AG\tAA<del>F</del><u>G</u>\tDE01\tXETR\t100")) == [
        ("AAF", "deleted"),
        ("AAG", "inserted"),
    ]


def test_a_run_of_weekly_ids_is_one_row_each():
    assert [product for product, _ in changes(futures("Aa AG\tAAX1/2/4\tDE01\tXETR\t1"))] == [
        "AAX1",
        "AAX2",
        "AAX4",
    ]


def test_a_product_printed_twice_with_no_marks_is_old_then_new():
    result = futures("Aa AG\tAAF\tDE01\tXETR\t100", "Aa AG\tAAF\tDE01\tXETR\t10", "Aa AG\tAAF\tDE01\tXETR\t1")
    assert changes(result) == [("AAF", "deleted"), ("AAF", "inserted")]
    assert [line for line, _, _ in remarks_of(result, Kind.UNREAD)] == [4]
    assert refusals(result) == []


@pytest.mark.parametrize(
    "line",
    ["Aa AG\tTOOLONG\tDE01\tXETR\t100", "Aa AG\tAAF\t\tXETR\t100", "Aa AG\tAAF\t<del>DE01</del>\tXETR\t100"],
)
def test_a_row_that_record_would_refuse_is_reported_and_not_half_drafted(line):
    result = futures(line)
    assert result.rows == []
    assert [number for number, _, _ in remarks_of(result, Kind.UNREAD)] == [2]


def test_an_unknown_table_is_reported_and_not_read_under_the_header_before_it():
    result = futures("Aa AG\tAAF\tDE01\tXETR\t100", "Index\tCode\tBucket\tVenue\tValue", "Ix\tIXF\tDE01\tXETR\t5")
    assert changes(result) == [("AAF", "unmarked")]
    assert [line for line, _, _ in remarks_of(result, Kind.UNREAD)] == [3, 4]


def test_an_unknown_column_is_reported_and_the_rest_drafted():
    result = drafted("Product ID\tISIN\tGroup ID\tOptions on Shares of\nAA\tDE000\tDE12\tAa AG\n")
    assert result.rows[0].values == {"product_id": "AA", "group_id": "DE12", "name": "Aa AG"}
    assert remarks_of(result, Kind.UNREAD) == [(1, "ISIN", "")]


@pytest.mark.parametrize(
    ("title", "table"),
    [
        ("Futures auf Aktien der", "stock_futures"),
        ("Optionen auf Aktien der", "stock_options"),
        ("Futures-Kontrakte auf Aktiendividenden", "dividend_futures"),
        ("Total-Return-Futures-Kontrakte auf Aktien", "total_return_futures"),
    ],
)
def test_german_headings_in_any_order_name_the_annex(title, table):
    (row,) = drafted(f"Kontraktgröße | Gruppenkennung | {title} | Produkt-ID\n1.000 | DE21 | Aa AG | A2A\n").rows
    assert (row.table, row.values) == (
        table,
        {"product_id": "A2A", "name": "Aa AG", "group_id": "DE21", "contract_size": "1000"},
    )


def test_an_unknown_cash_market_is_flagged_and_kept_as_printed():
    result = futures("Aa PLC\tAAF\tGB01\tXLSE\t100")
    assert result.rows[0].values["cash_market_id"] == "XLSE"
    assert (2, "XLSE", "XLSE") in remarks_of(result, Kind.DOUBT)


def test_two_markets_of_a_group_are_both_kept_each_with_its_name():
    result = drafted(MARKETS + "NO01\tTrading System of Oslo Trading System of Bergen\tXOSL XOAS\n")
    assert rows_of(result)["group_markets"] == [
        "NO01,XOSL,Trading System of Oslo,unmarked",
        "NO01,XOAS,Trading System of Bergen,unmarked",
    ]


def test_a_group_that_its_products_leave_is_flagged_where_its_own_mark_is_lost():
    result = drafted(FUTURES + "Aa AG\tAAF\tNO02 NO01\tXOSL\t1\n" + MARKETS + "NO01\tOslo\tXOSL\nNO02\tOslo\tXOSL\n")
    assert remarks_of(result, Kind.STRUCK) == [(5, "NO02", "NO02 unmarked")]


def test_hours_take_their_march_exception_and_their_footnote():
    result = drafted(
        "Group ID\tContinuous Trading\tLast Trading Day\t\n\t\tTrading Until\tExercise until\n"
        "NO01\t09:00-21:00\t15:00 (March: 14:00)*\t20:00\n\n"
        "* On the last trading day, post-trading ends at 21:45\n"
    )
    assert rows_of(result)["trading_hours"] == ["NO01,,09:00,21:00,,,,,15:00,14:00,21:45,20:00,unmarked"]


def test_hours_out_of_order_are_flagged():
    result = drafted("Group ID\tContinuous Trading\nNO01\t19:00-17:00\n")
    assert [remark.columns for remark in result.remarks] == [("continuous_from", "continuous_until")]


def test_a_strike_grid_has_a_row_for_each_band_and_term_and_its_paragraph_names_its_groups():
    text = GRID.format(paragraph=4, sentence="For groups NO11 and NO12:", sign="")
    result = drafted(text + "<u>EP ≤ 3.00\t0.05\t0.10\t0.25\n3.00 < EP\t0.50\t1.00\t2.50</u>\n")
    assert rows_of(result) == {
        "strike_groups": ["NO11,paragraph_4,inserted", "NO12,paragraph_4,inserted"],
        "strike_intervals": [
            "paragraph_4,0,0,3,1,0.05,inserted",
            "paragraph_4,0,1,3,6,0.1,inserted",
            "paragraph_4,0,6,3,,0.25,inserted",
            "paragraph_4,3,0,,1,0.5,inserted",
            "paragraph_4,3,1,,6,1,inserted",
            "paragraph_4,3,6,,,2.5,inserted",
        ],
    }


def test_a_footnote_names_the_groups_of_a_grid_whose_paragraph_does_not():
    text = GRID.format(paragraph=2, sentence="In general:", sign="<sup>3</sup>")
    result = drafted(text + "EP ≤ 3.00\t0.05\t0.10\t0.25\n\n² Of NO14.\n\n³ Only for NO11.\n")
    assert rows_of(result)["strike_groups"] == ["NO11,paragraph_2,unmarked"]


@pytest.mark.parametrize(
    ("title", "key"),
    [
        ("Options and LEPOs on Stocks (except Group ID NO11)", "stock_options,ALL"),
        ("Aktienoptionen mit Gruppenkennung NO11", "stock_options,NO11"),
        ("Optionen auf Geldmarkt-Futures", "money_market_futures_options,ALL"),
        ("Options on Shares of Exchange-Traded Funds", "etf_options,ALL"),
        ("Single Stock Dividend Futures", "dividend_futures,ALL"),
    ],
)
def test_a_product_class_gets_the_name_that_the_warehouse_uses(title, key):
    result = drafted(f"Product Class\tAllocation Scheme\n{title}\tPro-Rata\n")
    assert rows_of(result) == {"allocation_schemes": [f"{key},pro_rata,,unmarked"]}


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("It shall take effect\non 7 July 2031.", "2031-07-07"),
        ("Sie tritt am 3. März 2031 in Kraft.", "2031-03-03"),
        ("Gilt mit Wirkung zum <del>01.02.2031</del> <u>08.02.2031</u>.", "2031-02-08"),
        ("As of 01.02.2031", "2031-02-01"),
        ("As of 01.02.2031\nIt takes effect on 08.02.2031.", "2031-02-08"),
        ("A takes effect on 01.02.2031. B takes effect on 08.02.2031.", "None"),
        ("It takes effect on 03/04/2031.", "None"),
        ("Dividends accrue as from 24.12.2030.", "None"),
    ],
)
def test_the_effective_date_is_taken_only_where_the_document_settles_it(text, day):
    assert str(drafted(text).effective.day) == day


@pytest.mark.parametrize("mark", ["<u>", "<del>", "~~"])
def test_a_mark_that_is_never_closed_is_refused_with_its_line(mark):
    with pytest.raises(InputError, match=r"a\.txt, line 2: the mark .* is never closed"):
        futures(f"{mark}Aa AG\tAAF\tDE01\tXETR\t100", "", "Bb AG\tBBF\tDE01\tXETR\t100")
