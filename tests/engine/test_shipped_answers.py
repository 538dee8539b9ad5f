import csv
from collections import Counter
from datetime import date

import pytest

from rulebook.base.declaration import rule_tables


@pytest.mark.parametrize(
    ("table", "product_id", "column", "day", "known_at", "expected"),
    [
        ("stock_futures", "AAPG", "group_id", "2019-09-23", None, None),
        ("stock_futures", "AAPG", "group_id", "2019-09-24", None, "US02"),
        ("stock_futures", "AAPG", "group_id", "2021-01-04", None, "US01"),
        ("stock_futures", "AAPG", "group_id", "2021-01-04", "2019-06-01", None),
        ("stock_futures", "AAPG", "is_start_known", "2019-09-24", None, False),
        ("stock_futures", "AAPG", "is_date_certain", "2020-11-23", None, False),
        ("stock_futures", "AAPG", "is_date_certain", "2020-11-24", None, True),
        ("stock_options", "BELL", "contract_size", "2019-09-24", None, 100),
        ("stock_options", "BELL", "contract_size", "2019-09-25", None, 10),
        ("stock_options", "PGHN", "max_term_months", "2019-09-24", None, 60),
        ("stock_options", "PGHN", "max_term_months", "2019-09-25", None, 24),
        ("stock_futures", "HMSG", "currency", "2024-03-24", None, "GBX"),
        ("stock_futures", "HMSG", "currency", "2024-03-25", None, None),
        ("stock_futures", "TSLF", "contract_size", "2021-01-04", None, 700),
        ("products", "W2MT", "group_cash_market_ids", "2024-03-25", None, ["XNAS", "XNYS"]),
        ("products", "TPLS", "product_type", "2024-03-24", None, "total_return_future"),
    ],
)
def test_real_answers_hold(book, table, product_id, column, day, known_at, expected):
    sql = f"select {column} from {table}_as_of({{}}, {{}}) where product_id = {{}}"
    assert book.rows(sql, day, known_at, product_id).data == ([] if expected is None else [(expected,)])


def test_us01_gains_nasdaq_in_the_merger(book):
    sql = "select list(cash_market_id order by cash_market_id) from group_markets_as_of({}) where group_id = 'US01'"
    assert book.rows(sql, date(2019, 9, 24)).data == [(["XNYS"],)]
    assert book.rows(sql, date(2019, 9, 25)).data == [(["XNAS", "XNYS"],)]


def test_a_product_whose_group_does_not_resolve_stays_in_with_nulls(book):
    sql = "select group_id, group_cash_market_ids, continuous_from from products_as_of({}) where product_id = 'BSIF'"
    assert book.rows(sql, "2021-01-04").data == [("NL01", None, None)]


def test_the_plain_view_is_today_as_now_known(made_up):
    assert made_up.rows("select contract_size from stock_futures where product_id in ('TWO', 'OOPS')").data == [(10,)]


def test_every_version_cites_the_line_that_has_its_values(t7, pulled):
    versions = t7.records(
        "from rule_versions anti join cell_sources_history using (rule_table, key, valid_from) where not is_absent"
    )
    assert {version["rule_table"] for version in versions} == set(rule_tables())
    for version in versions:
        header, *lines = (pulled.root / version["source_file"]).read_text().splitlines()
        (row,) = csv.DictReader([header, lines[version["source_line"] - 2]])
        cells = {name: row.get(name, "").removeprefix("'") for name in version["cells"]}
        assert all((value or "") in (cells[name], f"{cells[name]}:00") for name, value in version["cells"].items())


def test_the_checks_find_the_documents_own_errors(book):
    found = book.rows("select check_name, subject from findings where valid_from >= '2024-03-25'").data
    subjects = {check: {s for c, s in found if c == check} for check, _ in found}
    assert subjects["cash_market_is_iso_10383"] == {"AHAE", "BATE", "RBEE", "RTZE"}
    assert subjects["cash_market_matches_group"] == {"AHAE", "BATE", "RBEE", "RTZE", "GLBE"}
    assert subjects["group_has_cash_market"] == {"ES14", "NL13", "SE11"}
    assert subjects["thresholds_ascend"] == {"AMP", "DIA", "ERG", "FBK", "PIA", "PIR", "SFE", "SPE"}


def test_sfz_shows_a_missing_amendment(book):
    (finding,) = book.records("from findings where check_name = 'missing_amendment' and subject = 'SFZ'")
    assert finding["severity"] == "warning" and "min_block_enlight 25 became 50" in finding["message"]


def test_each_shipped_waiver_is_exactly_as_wide_as_its_gap(book):
    spans = book.rows(
        "select any_value((w.valid_from, coalesce(w.valid_to, 'infinity'))) "
        "= (min(f.valid_from), max(coalesce(f.valid_to, 'infinity'))) from waivers as w left join findings as f "
        "on w.check_name = f.check_name and w.subject = f.subject and f.valid_from >= w.valid_from "
        "and f.valid_from < coalesce(w.valid_to, 'infinity') group by w.check_name, w.subject, w.valid_from"
    )
    assert Counter(spans.data).keys() == {(True,)}
