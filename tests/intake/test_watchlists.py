"""Watchlists as people type and export them."""

import pytest

import firm_home
from rulebook.answers.products.selection import select
from rulebook.api.reading import Rulebook
from rulebook.base.errors import InputError

firm = firm_home.firm


@pytest.fixture
def watched(t7, tmp_path):
    def run(text):
        (path := tmp_path / "desk.txt").write_text(text)
        return select(t7, None, path)

    return run


@pytest.mark.parametrize(
    "text",
    [
        *("HNK,FOR,HMSG", "hnk; for; hmsg;", "HNK FOR\tHMSG  # ours, and not BELL", '"HNK"|"FOR"\nHMSG'),
        "Products\nHNK FOR HMSG",
        "HNK,Heineken,250\nFOR,Forbo,25\nHMSG,Hammerson,1",
        'sep=;\n# Ours\nName;Product ID;Hedge\n"Heineken; N.V.";HNK;BELL\nDesk #2, Zurich;FOR;\n;HMSG # gone;',
    ],
)
def test_every_product_of_a_list_is_watched_and_nothing_that_only_describes_one(watched, text):
    selection = watched(text)
    assert (selection.ids, selection.unknown) == (["FOR", "HMSG", "HNK"], ())


def test_a_products_own_isin_does_not_make_its_line_a_list(watched):
    selection = watched("HNKE,NL0000009165,Anna\nFOR,,Ben")
    assert (selection.ids, selection.unknown) == (["FOR", "HNKE"], ())


@pytest.mark.parametrize("text", ["HNK,FRO", "HNK,BELL\nFOR,FRO"])
def test_a_slip_later_on_a_line_is_reported(watched, text):
    (sentence,) = watched(text).unknown
    assert "FRO is not on record. Did you mean FOR" in sentence


def test_thousands_of_unknown_ids_are_counted_after_the_first_few(watched):
    unknown = "".join(f"Q{number:04}\n" for number in range(3000))
    selection = watched(f"{unknown}HNK")
    assert selection.ids == ["HNK"] and selection.unknown[10:] == ("2,990 more are no ID or ISIN on record.",)
    with pytest.raises(InputError, match="None of these products is on record") as refusal:
        watched(unknown)
    assert len(str(refusal.value).splitlines()) == 12


def test_a_watchlist_past_its_limit_is_refused(watched):
    with pytest.raises(InputError, match="The limit is 1 MB"):
        watched("HNK\n" * 300_000)


@pytest.mark.parametrize(
    ("typed", "earlier", "later", "reused"),
    [
        ("A1", "", "A2 A3 A4", ""),
        ("A3", "A1 A2", "A4", ""),
        # There and back, and there again.
        ("C1", "", "C2", ""),
        ("C2", "", "C1", ""),
        # An ID that went to another product is passed over, and that product's next ID is no part of the line.
        ("P1", "", "P3", "P2"),
        ("P3", "P1", "", "P2"),
        ("P9", "P2", "", ""),
        ("P2", "P1", "P3 P9", ""),
        ("R2", "", "", "R1"),
        ("R1", "", "R2", ""),
        ("G1", "", "", "G2"),
        ("G9", "G2", "", ""),
        ("S1", "", "S2", ""),
        ("S3", "", "", "S2"),
        ("L2", "", "", "L1"),
    ],
)
def test_find_and_a_watchlist_follow_renames_both_ways_and_never_to_another_product(
    firm, tmp_path, typed, earlier, later, reused
):
    (path := tmp_path / "desk.txt").write_text(typed.lower())
    with Rulebook(firm) as book:
        found = book.rows("select id, matched_by from find({}) where matched_by like '%er id'", typed).data
        assert found == [(i, "former id") for i in later.split()] + [(i, "later id") for i in earlier.split()]
        selection = select(book, None, path)
        assert selection.ids == sorted([typed, *earlier.split(), *later.split()]) and not selection.unknown
        assert [sentence.split()[0] for sentence in selection.left_out] == reused.split()
        assert select(book, [typed]).ids == [typed]


def test_history_gives_a_products_own_line_of_ids_and_says_which_has_gone_to_another(cli, firm):
    assert cli(firm, "history", "P3").stderr.splitlines() == [
        "P2 was formerly P1 (ids-2019-03-04, from 2019-03-04).",
        "P3 was formerly P2 (ids-2019-03-11, from 2019-03-11). P2 has since gone to another product.",
    ]


def test_a_rename_that_was_recorded_later_changes_no_line_of_ids_as_known_before(firm):
    with Rulebook(firm) as book:
        ((then,),) = book.rows("select recorded_at from releases where release_id = 'ids-2019-03-11'").data
        lines = book.rows("select other_id, is_reused from renames({}) where id in ('A1', 'P1')", then).data
    assert lines == [("A2", False), ("A3", False), ("P2", False), ("P3", False)]


def test_a_shares_isin_finds_its_dividend_futures_and_a_trade_in_it_is_still_the_options(firm):
    with Rulebook(firm) as book:
        assert book.find(firm_home.SHARE.lower())["id"].to_list() == ["AA2", "AAO"]
        assert select(book, [firm_home.SHARE]).ids == ["AA2", "AAO"]
        holders = "select distinct product_ids from isin_products() where product_isin = {}"
        assert book.rows(holders, firm_home.SHARE).data == [(["AAO"],)]
        # The pull before had neither field.
        assert book.changes(products="AA2", rules="share_isin,position_limit").is_empty()


def test_a_product_that_only_facts_or_own_rules_name_is_found(firm):
    with Rulebook(firm) as book:
        assert book.find("fact futures")["id", "group_id"].rows() == [("FX", "DE11")]
        assert select(book, ["mine"]).ids == ["MINE"]
