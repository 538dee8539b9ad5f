"""Watchlists as people type and export them."""

import pytest

from rulebook.answers.products.selection import select
from rulebook.base.errors import InputError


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
