"""An answer that is probably cut short or misdated is not sealed, and is not lost either."""

import json
import shlex
from datetime import date, timedelta

import pytest
from pulled import lines

from drafting import seal_tables, seal_text
from eurex_api import made_up
from rulebook.base import times
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.sources.pull.documented import documented_products
from rulebook.sources.pull.shrinking import ShrinkError


def saved(path, day, products):
    path.write_text(json.dumps({"data": {"ProductInfos": {"date": day, "data": [{"Product": p} for p in products]}}}))
    return path


def futures(*products):
    return {"stock_futures": "product_id,group_id\n" + "".join(f"{product},DE01\n" for product in products)}


def change(api, query, rows):
    api.tables[query] = ("2026-09-15", rows(api.tables[query][1]))


@pytest.mark.parametrize("day", ["2020-11-24", "2024-03-25", "2026-12-01"])
def test_the_estimate_of_what_documents_list_is_near_the_warehouses(shipped, book, day):
    listed = book.rows("select product_id from rule_values_as_of({}) where rule = 'is_listed' and value = 'true'", day)
    exact = {product for (product,) in listed.data}
    assert len(documented_products(shipped, verify(shipped), date.fromisoformat(day)) ^ exact) < len(exact) / 10


def test_a_first_pull_of_one_product_does_not_delist_the_shipped_ones(cli, shipped_copy, tmp_path):
    before, path = verify(shipped_copy), saved(tmp_path / "one.json", "2026-12-01", ["FESX"])
    refused = cli(shipped_copy, "pull", "--from", path)
    assert (refused.exit_code, verify(shipped_copy)) == (1, before)
    assert "products that documents list" in refused.stderr and "--accept-shrink" in refused.stderr
    assert cli(shipped_copy, "pull", "--from", path, "--accept-shrink").exit_code == 0
    assert cli(shipped_copy, "pull", "--from", saved(path, "2026-12-02", ["FESX"])).exit_code == 0


@pytest.mark.parametrize(
    ("day", "products", "said"),
    [
        ("2019-12-31", "ZZ", ""),
        ("2020-01-06", "AA BB", ""),
        ("2020-01-06", "AA ZZ", "3 of the 4 products that documents list: BB, CC, DD"),
        ("2021-01-04", "ZZ", "3 of the 3 products that documents list: AA, BB, SPEC"),
        ("2022-01-03", "ZZ", "2 of the 2 products that documents list: EE, SPEC"),
    ],
)
def test_a_first_pull_needs_half_of_what_documents_list_on_its_day(cli, empty, tmp_path, day, products, said):
    seal_text(empty, "a", "2020-01-06", futures("AA", "BB", "CC", "DD"))
    later = {"stock_futures": "product_id,change\nCC,deleted\nDD,deleted"}
    seal_text(empty, "b", "2021-01-04", later | {"product_specs": "product_id,name,is_listed\nSPEC,S,true\nNO,N,"})
    seal_text(empty, "c", "2022-01-03", futures("EE"), consolidated=True)
    seal_text(empty, "mistake", "2019-01-07", futures("XX"))
    record(empty, [withdrawal_draft("mistake", "A test")])
    result = cli(empty, "pull", "--from", saved(tmp_path / "a.json", day, products.split()))
    assert result.exit_code == bool(said) and said in result.stderr


@pytest.mark.parametrize(
    ("query", "is_lost", "said"),
    [
        ("TESProfiles", lambda row: row["TESType"] == "BLOCK", "12 of the 12 products with simple tes rows"),
        ("TESProfiles", lambda row: "FLEX" in row["InstrumentType"], "12 of the 12 products with flexible tes rows"),
        ("Expirations", lambda row: row["ExpirationIndex"] > 1, "coming days"),
        ("Holidays", lambda row: row["Holiday"] > "2027", "coming days"),
    ],
    ids=range(4),
)
def test_a_pull_with_every_product_and_a_kind_of_row_gone_is_kept_unsealed(
    cli, run_pull, api, empty, query, is_lost, said
):
    run_pull()
    change(api, query, lambda rows: [row for row in rows if not is_lost(row)])
    assert run_pull("--dry-run").exit_code == 1 and not (empty.root / "unsealed").exists()
    refused = run_pull()
    assert (refused.exit_code, len(verify(empty))) == (1, 1) and f"{said} in pull-2026-09-14" in refused.stderr
    assert cli(empty, *shlex.split(refused.stderr.splitlines()[-1])[1:]).exit_code == 0
    assert len(verify(empty)) == 2 and "Already recorded" in run_pull().stdout


def test_one_products_channel_or_a_kind_that_judges_nothing_may_go(run_pull, api):
    api.tables = made_up("2026-09-14", products=5)
    run_pull()
    one = api.tables["ProductInfos"][1][0]["Product"], "BLOCK"
    change(api, "TESProfiles", lambda rows: [row for row in rows if (row["Product"], row["TESType"]) != one])
    change(api, "TESProfiles", lambda rows: [row for row in rows if row["TESType"] != "COMPRESSION"])
    assert run_pull().exit_code == 0


@pytest.mark.parametrize(("word", "status"), [("OrderBook", 0), ("order book", 0), ("Order-Book", 0), ("CLOB", 1)])
def test_a_word_is_known_whatever_its_case_and_separators(run_pull, api, empty, word, status):
    run_pull()
    change(api, "TickRules", lambda rows: [row | {"TradeType": word} for row in rows])
    assert run_pull().exit_code == status
    assert ("unknown trade_type" in run_pull("--accept-shrink").stderr) == bool(status)
    assert any(f",{word}," in line for line in lines(empty, "pull-2026-09-14-2", "t7_tick_rules"))


def seal_count(home, day, count, **options):
    rows = [{"product_id": f"P{number}"} for number in range(count)]
    return seal_tables(home, {"t7_products": (date(2026, 9, day), rows)}, **options).status


@pytest.mark.parametrize("days", [(14, 15, 16), (1, 14, 21), (14, 14, 14)])
def test_losses_within_a_week_add_up_until_someone_accepts_them(empty, days):
    seal_count(empty, days[0], 100)
    seal_count(empty, days[1], 91)
    with pytest.raises(ShrinkError, match=f"lacks 17 of the 100 products in pull-2026-09-{days[0]:02}:"):
        seal_count(empty, days[2], 83)
    seal_count(empty, days[2], 83, accept_shrink=True)
    assert seal_count(empty, days[2], 82) == seal_count(empty, days[2] + 1, 81) == "sealed"
    with pytest.raises(ShrinkError, match="lacks 9 of the 83"):
        seal_count(empty, days[2] + 2, 74)


def test_losses_that_are_over_a_week_apart_do_not_add_up(empty):
    assert [seal_count(empty, *pull) for pull in ((1, 100), (2, 91), (10, 83))] == ["sealed"] * 3


@pytest.mark.parametrize(("ahead", "status"), [(10, 0), (11, 2), (13_000, 2)])
def test_a_pull_that_is_dated_weeks_ahead_is_refused_whatever_the_flags(
    cli, run_pull, api, empty, tmp_path, ahead, status
):
    day = str(times.today() + timedelta(ahead))
    api.tables["TradingHours"] = (day, api.tables["TradingHours"][1])
    pulled = run_pull("--accept-shrink")
    loaded = cli(empty, "pull", "--from", saved(tmp_path / "a.json", day, ["AA"]), "--accept-shrink")
    assert (pulled.exit_code, loaded.exit_code, len(verify(empty))) == (status, status, 2 - status)
    assert (f"TradingHours is dated {day}" in pulled.stderr) == any(empty.root.glob("unsealed/*")) == bool(status)


@pytest.mark.parametrize(
    ("query", "field", "said"),
    [
        ("TESProfiles", "MinLotSize", "min_lot_size is empty in every row. pull-2026-09-14 had it in 84."),
        ("TESProfiles", "MinExpiryRange", "MinExpiryRange is null in every row"),
        ("Expirations", "ExpirationIndex", "ExpirationIndex is null in every row"),
    ],
)
def test_a_field_that_turns_null_throughout_gets_a_notice(run_pull, api, query, field, said):
    assert "in every row" not in run_pull().stderr
    change(api, query, lambda rows: [row | {field: None} for row in rows])
    result = run_pull()
    assert (result.exit_code, result.stderr.count("in every row")) == (0, 1) and said in result.stderr
