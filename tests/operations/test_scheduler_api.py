"""Record, withdraw, pull and build from Python. The one build also serves `diff --release` on a batch."""

import json
from datetime import date

import pytest

import rulebook
from drafting import GROUPS, write_draft
from eurex_api import KEY, made_up, serve
from rulebook.api.reading import Rulebook
from rulebook.ledger.integrity import verify
from rulebook.ledger.scaffold import init

HEADER = "product_id,group_id,contract_size,tick_size,change"
BATCH = {
    "ten": ("2020-03-02", "AA,DE01,10,0.01,inserted", ""),
    "twenty": ("2020-03-02", "AA,DE01,20,0.01,inserted", ""),
    "late": ("2020-02-03", "AA,,,0.05,amended", ""),
    "mended": ("2020-06-01", "BB,DE01,7,0.01,inserted", "wrong"),
}


@pytest.fixture(scope="module")
def managed(shared_home, cli):
    def prepare(home):
        init(home, empty=True)
        keeper, drafts = rulebook.manage_home(home.root), home.root.parent

        def draft(name, rows, **more):
            return write_draft(drafts / name, stock_futures=f"{HEADER}\n{rows}", **more)

        first = draft("first", "AA,DE01,100,0.01,inserted\nBB,DE01,100,0.01,inserted", **GROUPS)
        keeper.record(first, "first", date(2020, 1, 6), published="2019-12-02", source="made up")
        keeper.record(draft("wrong", "BB,DE01,5,0.01,inserted\nCC,DE01,1,0.01,inserted"), "wrong", "2020-05-04")
        lines = [f"{draft(i, row)},{i},{day},{old},2021-01-04" for i, (day, row, old) in BATCH.items()]
        (drafts / "batch.csv").write_text("\n".join(["folder,id,effective,replaces,published", *lines]))
        result = cli(home, "record", "--batch", drafts / "batch.csv")
        assert result.exit_code == 0, result.stderr
        keeper.withdraw("twenty", "Never in force")
        assert keeper.build().status == "built"

    return shared_home("managed", prepare)


@pytest.mark.parametrize(
    ("release", "expected"),
    [
        ("ten", [("2020-03-02", "AA", "amended", "100", "10", None)]),
        ("twenty", [("2020-03-02", "AA", "amended", "10", "20", None)]),
        ("late", [("2020-02-03", "AA", "amended", "0.01", "0.05", "2020-03-02")]),
        (
            "wrong",
            [("2020-05-04", "BB", "amended", "100", "5", None), ("2020-05-04", "CC", "listed", None, "1", None)],
        ),
        (
            "mended",
            [
                ("2020-05-04", "BB", "amended", "5", "100", "2020-06-01"),
                ("2020-06-01", "BB", "amended", "5", "7", None),
                ("2020-05-04", "CC", "retracted", "1", None, None),
            ],
        ),
    ],
)
def test_each_release_of_one_instant_shows_only_its_own_changes(cli, managed, release, expected):
    assert len({entry.recorded_at for entry in verify(managed) if entry.release_id in ("ten", "late", "mended")}) == 1
    rows = json.loads(cli(managed, "diff", "--release", release, "--format", "json").stdout)
    names = ("valid_from", "key", "change", "old_value", "new_value", "valid_to")
    kept = [row for row in rows if row["key"] != "CC" or row["field"] == "contract_size"]
    assert [tuple(map(row.get, names)) for row in kept] == expected


def test_an_open_home_builds_and_goes_on_answering(managed):
    with rulebook.open_home(managed.root) as book:
        assert book.build().status == "up_to_date"
        assert book.table("stock_futures", "2020-06-01")["contract_size"].to_list() == [10, 7]


def test_by_publication_means_the_other_warehouse(managed, monkeypatch):
    assert rulebook.manage_home(managed.root, by_publication=True).home.warehouse != managed.warehouse
    with pytest.raises(rulebook.InputError, match="no warehouse"):
        rulebook.open_home(managed.root, by_publication=True)
    monkeypatch.setenv("RULEBOOK_BY_PUBLICATION", "1")
    with rulebook.open_home(managed.root, by_publication=False) as book:
        assert isinstance(book, Rulebook) and book.home == managed


def test_a_home_with_no_warehouse_takes_entries_and_each_is_safe_to_retry(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("no_proxy", "*")
    keeper = rulebook.manage_home(tmp_path / "home")
    keeper.init(empty=True)
    folder = write_draft(tmp_path / "draft", **GROUPS)
    (tmp_path / "circular.txt").write_text("made up")
    with serve(made_up("2026-09-14", products=3)) as api:
        for status in ("sealed", "repeated"):
            assert keeper.record(folder, "a", "2020-01-06..", documents=str(tmp_path / "circular.txt")).status == status
            assert keeper.pull(api.url, key=KEY).status == status
    assert [keeper.withdraw("a", "wrong").status for _ in range(2)] == ["sealed", "repeated"]
    assert [entry.action for entry in verify(keeper.home)] == ["release", "pull", "withdrawal"]
    assert capsys.readouterr().out == ""
    with pytest.raises(rulebook.InputError, match="not a date"):
        keeper.record(folder, "b", "soon")
    with pytest.raises(rulebook.InputError, match="needs --on"):
        keeper.pull(file=tmp_path / "circular.txt")
