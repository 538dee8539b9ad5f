"""The frozen pack of format 3 has rules that come out otherwise today. It verifies, and excuses no forger."""

import forging
import pytest
from forging import HERE, forge, lines_of

from rulebook.base.home import Home
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import container, contents, pack, sources
from rulebook.warehouse.reader import Rows

no_builds = forging.no_builds
PACK = HERE / "format_3/pack.zip"
FILES = container.read(PACK)
SIZE = b"AA,contract_size,2020-06-01,2020-06-07,100,carried,2020-01-05,true,,,stock_futures,first\n"
CLOSE = b"AA,continuous_until,2020-06-01,2020-06-30,17:30:00"


@pytest.fixture
def check(cli, tmp_path):
    def forged(*edits, **claims):
        path = forge(PACK, tmp_path / str(len(list(tmp_path.iterdir()))), edits, **claims)
        return cli(Home.at(tmp_path / "nowhere"), "verify", "--pack", path)

    return forged


def size(old, new):
    assert old in SIZE
    return pack.RULES, SIZE, SIZE.replace(old, new)


def without(name, text):
    return name, lines_of(PACK, name, lambda line: text not in line)


def unverified(done):
    assert done.exit_code == 0 and done.stdout.startswith("UNVERIFIED"), done.stderr
    return done.stdout.partition("Apart from that")[0]


def test_each_difference_is_listed_with_its_product_rule_and_days(check):
    said = unverified(check())
    assert (
        "AA contract_size, 2020-06-09 to 2020-06-09: the pack has 500, carried from 2020-06-08; "
        "this version has 500, confirmed\n"
    ) in said
    assert "BB is_listed, 2020-06-01 to 2020-06-09: the pack has true, carried" in said
    assert "FXYZ contract_size" not in said and "shared rows" not in said


def test_a_pack_that_names_the_latest_correction_is_excused_nothing(check):
    done = check(corrections=len(contents.CORRECTIONS))
    assert done.exit_code == 1 and "rules.csv is not what the releases give" in done.stderr


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (size(b",100,", b",999,"), "gave AA '999' as its contract_size"),
        # These are another product's, a replaced release's and another rule's.
        (size(b",100,", b",10,"), "gave AA '10' as its contract_size"),
        (size(b",100,", b",1,"), "gave AA '1' as its contract_size"),
        ((pack.RULES, CLOSE, CLOSE.replace(b"17:30", b"19:00")), "gave AA '19:00:00' as its continuous_until"),
        ((pack.RULES, b"BB,tick_size,2020-06-01,2020-06-09,0.005", b"BB,tick_size,2020-06-01,2020-06-09,0.01"), "0.01"),
        ((pack.RULES, b"true,50,pull", b"true,51,pull"), "gave AA '51'"),
        (size(b"first", b"partial"), "gave AA '100' as its contract_size in stock_futures, partial"),
        (size(b"stock_futures", b"product_specs"), "in product_specs, first"),
        ((pack.RULES, b"true,50,pull-2020-06-17", b"true,50,pull-2020-06-10"), "'50' as its contract_size in pull-"),
        ((pack.RULE_CHANGES, b",100,500,", b",100,600,"), "gave AA '600'"),
        ((pack.RULE_CHANGES, b",100,500,", b",99,500,"), "gave AA '99'"),
        ((pack.RULE_CHANGES, b"B, Inc.", b"Approved, Inc."), "gave BB 'Approved, Inc.' as its name"),
        ((pack.RULE_CHANGES, b"stock_futures,partial", b"stock_futures,first"), "size in stock_futures, first"),
        ((pack.RULINGS, b"stock_futures,partial", b"stock_futures,window"), "speaks of AA's size in window"),
    ],
)
def test_a_value_or_citation_that_no_source_gave_for_the_product_fails(check, edit, said):
    done = check(edit)
    assert done.exit_code == 1 and f"{edit[0]} is not what the releases give: no sealed source" in done.stderr
    assert said in done.stderr


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ((pack.RULES, b"not on record", b"approved by the board"), "its row 2"),
        ((pack.RULES, b",,not on record,,,,,,", b",5,not on record,,,,,stock_futures,first"), "its row 2"),
        ((pack.RULES, b"not on record,,,,,,", b"not on record,,,,,,,5"), "its format's columns"),
        ((pack.RULES, b"not on record", b"not listed"), "on other days than the product"),
        ((pack.RULES, b"A B,currency", b"A B,all_is_well"), "only gaps"),
        (size(b"2020-01-05", b"the board"), "no version wrote"),
        (size(b"06-07", b"06-08"), "one row for each day of AA's contract_size"),
        ((pack.RULES, SIZE, b""), "one row for each day of AA's contract_size"),
        ((pack.RULE_CHANGES, b"amended", b"approved"), "its row 2"),
        ((pack.RULE_CHANGES, b"\nBB,", b"\nZZ,"), "no version wrote"),
        ((pack.RULINGS, b"A B,term", b"A B,all is well"), "its row 2"),
    ],
)
def test_a_row_that_no_version_wrote_fails_before_any_build(check, no_builds, edit, said):
    done = check(edit)
    assert done.exit_code == 1 and said in done.stderr, done.stderr


def test_a_true_value_on_other_days_and_a_lost_change_are_listed_however_much_else_differs(check, monkeypatch):
    monkeypatch.setattr("rulebook.pages.audit.verdict._LINES_SHOWN", 0)
    moved = b"AA,contract_size,2020-06-01,2020-06-07,25,carried,2020-01-05,true,,,stock_futures,approved\n"
    said = unverified(check((pack.RULES, SIZE, moved), without(pack.RULE_CHANGES, b"partial")))
    assert "AA contract_size, 2020-06-01 to 2020-06-07: the pack has 25, carried" in said
    assert "not in the pack:  AA contract_size, 2020-06-08 to 2020-06-08: 100 became 500" in said


def test_the_list_of_releases_is_what_the_packs_own_rules_cite(check):
    """The pull of 12 June only repeats the one before, so today's rules do not cite it."""
    citing = (pack.RULES, b"true,,,t7_products,pull-2020-06-10", b"true,,,t7_products,pull-2020-06-12")
    home = Home.at(HERE / "format_3/home")
    cited = {"pull-2020-06-12", *(row["release_id"] for row in read_rows(FILES[pack.RELEASES]))}
    longer = pack.RELEASES, pack.csv_bytes(sources.release_rows(home, sources.cited_entries(verify(home), cited), 3))
    assert "releases.csv" not in unverified(check(citing, longer))
    done = check(longer)
    assert done.exit_code == 1 and "releases.csv is not what" in done.stderr


def test_a_groups_row_may_be_missing_only_where_the_packs_rules_have_no_product_in_it(check):
    no_market = without("group_markets.csv", b"DE01"), without(pack.CELLS, b"group_markets")
    done = check(*no_market)
    assert done.exit_code == 1 and "group_markets.csv is not what" in done.stderr
    said = unverified(check(*no_market, without(pack.RULES, b"AA,group_id")))
    assert "not in the pack:  group_markets DE01/XETR, from 2020-01-06" in said
    assert "AA group_id, 2020-06-01 to 2020-06-30: the pack has no row; this version has DE01" in said
    assert "trading_hours.csv is not what" in check(("trading_hours.csv", b"17:30", b"17:35")).stderr


def test_a_sealed_waiver_whose_finding_we_do_not_make_is_no_forgery(check, monkeypatch):
    """A pack of some products has only the waivers of its findings, so ours would lack that one."""
    gate_rows = contents.gate_rows

    def without_waivers(*arguments, **options):
        rows = gate_rows(*arguments, **options)
        return rows | {pack.WAIVERS: Rows(rows[pack.WAIVERS].columns, [])}

    monkeypatch.setattr(contents, "gate_rows", without_waivers)
    assert ",waiver-13," in unverified(check())
