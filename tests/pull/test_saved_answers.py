"""`pull --save` and `pull --from FILE.json`, pages that repeat, and a dry run beside another run."""

import json
import shlex
import shutil

import pytest
from pulled import every_byte, sealed

import rulebook
from eurex_api import KEY, made_up
from rulebook.base import disk
from rulebook.base.home import Home
from rulebook.ledger import integrity
from rulebook.ledger.scaffold import init

PULL = "pull-2026-09-14"


def answer(**changes):
    return {"data": {q: {"date": day, "data": rows} for q, (day, rows) in made_up("2026-09-14", 3).items()} | changes}


def files(home):
    return {path.name: path.read_bytes() for path in (home.seeds / "releases" / PULL).glob("t7_*")}


def test_a_saved_answer_needs_no_home_and_seals_what_a_pull_would(cli, run_pull, api, empty, tmp_path):
    nowhere, other, saved = Home.at(tmp_path / "nowhere"), Home.at(tmp_path / "other"), tmp_path / "a.json"
    api.page_limit = 50
    assert cli(nowhere, "pull", "--url", api.url, "--save", saved).exit_code == 0
    assert not nowhere.root.exists() and KEY not in saved.read_text()
    assert json.loads(saved.read_text())["data"]["ProductInfos"]["date"] == "2026-09-14"
    init(other, empty=True)
    assert cli(other, "pull", "--from", saved).exit_code == run_pull().exit_code == 0
    assert files(other) == files(empty) and len(files(other)) == 7
    assert rulebook.manage_home(empty.root).pull(file=saved).status == "repeated"


def test_a_failed_fetch_leaves_the_last_saved_answer(api, empty, tmp_path):
    (saved := tmp_path / "a.json").write_text("yesterday")
    api.tables["Holidays"] = ("2026-09-14", [])
    with pytest.raises(rulebook.InputError, match=r"Nothing was saved\. Holidays is empty"):
        rulebook.manage_home(empty.root).save_answer(saved, api.url)
    assert saved.read_text() == "yesterday" and not list(tmp_path.glob(".*partial"))
    (kept,) = tmp_path.glob("unsealed/*.json")
    assert json.loads(kept.read_text())["data"].keys() == api.tables.keys() - {"Holidays"}


@pytest.mark.parametrize("flags", [["a.csv"], ["a.json", "--dry-run"], ["empty/seeds/a.json"], ["no/a.json"]])
def test_save_refuses_a_wrong_call_before_it_fetches(run_pull, api, tmp_path, flags):
    assert run_pull("--save", tmp_path / flags[0], *flags[1:]).exit_code == 2 and not api.requests


def test_a_saved_answer_is_a_pull_of_the_tables_that_it_has(cli, empty, tmp_path):
    rows = [{"Product": "AA", "EndContinuousTrading": "17:30:00", "ProductID": 1}]
    saved = {"data": {"TradingHours": {"date": "2026-09-14", "data": rows}, "Contracts": {}}}
    (path := tmp_path / "hours.json").write_text(json.dumps(saved), "utf-16")
    result = cli(empty, "pull", "--from", path)
    assert "skipped Contracts" in result.stderr and "no row has StartContinuousTrading" in result.stderr
    assert [row["rule_table"] for row in sealed(empty, PULL, "pull")] == ["t7_trading_hours"]
    assert "own dates" in cli(empty, "pull", "--from", path, "--on", "2026-09-14").stderr


def holidays(**given):
    return json.dumps(answer(Holidays=answer()["data"]["Holidays"] | given))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(answer())[:-9], "line 1, column"),
        (json.dumps(answer()) * 2, "not one whole answer"),
        (json.dumps(answer() | {"errors": [{"message": "Half"}]}), "has errors"),
        ("[]", "is not an answer of the API"),
        ("[" * 100_000, "nested too deeply"),
        ('{"data": {"Holidays": {}, "Holidays": {}}}', "has 'Holidays' twice"),
        ('{"data": {"Products": {}}}', "none of the queries"),
        (json.dumps(answer(Holidays=None)), "Holidays: The answer's field Holidays is missing"),
        (holidays(date="soon"), "Holidays: The answer's date: 'soon' is not a date"),
        (holidays(data=[]), "Holidays is empty"),
        (holidays(data=[{"Product": "AA"}]), "missing the field Holiday"),
        (holidays(data=[{}, "AA"]), "Holidays: Row 2 is not"),
        (holidays(pageInfo={"hasNextPage": True}), "one page of several"),
    ],
    ids=range(13),
)
def test_an_answer_that_is_not_whole_records_nothing(cli, empty, tmp_path, text, cause):
    (path := tmp_path / "a.json").write_text(text)
    before, result = every_byte(empty), cli(empty, "pull", "--from", path)
    assert (result.exit_code, every_byte(empty)) == (2, before)
    assert cause in result.stderr and str(path) in result.stderr


def repeating(times):
    """The first row of a reading's second page of products is the first row of its first page."""
    pages, spoilt = [], []

    def fault(reply):
        if page := reply.body["data"].get("ProductInfos"):
            pages.append(page["data"])
            if len(pages) == 2 and len(spoilt) < times:
                spoilt.append(True)
                page["data"][0] = pages[0][0]
            if not page["pageInfo"]["hasNextPage"]:
                pages.clear()
        return reply

    return fault


def test_a_page_that_repeats_a_row_in_place_of_another_is_read_again(run_pull, api, empty):
    api.page_limit, api.fault = 5, repeating(times=1)
    assert "ProductInfos: page 2 repeats rows" in run_pull().stderr
    assert len(sealed(empty, PULL, "t7_products")) == 12


def test_pages_that_always_repeat_record_nothing(run_pull, api, empty):
    api.page_limit, api.fault = 5, repeating(times=99)
    result = run_pull()
    assert (result.exit_code, integrity.verify(empty)) == (
        2,
        [],
    ) and "ProductInfos, page 2: It repeats" in result.stderr


def test_a_row_that_eurex_really_has_twice_stops_nothing(run_pull, api, empty):
    day, rows = api.tables["TradingHours"]
    api.page_limit, api.tables["TradingHours"] = 5, (day, rows + rows[:2])
    assert run_pull().exit_code == 0 and len(sealed(empty, PULL, "t7_trading_hours")) == 12


def test_a_dry_run_does_not_wait_for_the_lock(run_pull, empty, monkeypatch):
    monkeypatch.setattr(disk, "LOCK_WAIT_SECONDS", 0)
    with disk.locked(empty.root):
        assert (run_pull("--dry-run").exit_code, run_pull().exit_code) == (0, 2)


def test_a_dry_run_looks_again_when_an_entry_is_sealed_under_it(run_pull, empty, monkeypatch):
    def seal_meanwhile(*_):
        monkeypatch.undo()
        rulebook.manage_home(empty.root).pull(file=saved)

    (saved := empty.root / "a.json").write_text(json.dumps(answer()))
    monkeypatch.setattr(integrity, "move_in", seal_meanwhile)
    assert [entry.release_id for entry in integrity.verify_unlocked(empty)] == [PULL]


def test_an_unknown_word_gets_a_notice_and_an_end_of_nines_is_open(run_pull, api, empty):
    api.tables["TESProfiles"][1][0] |= {"InstrumentType": "NEW_KIND", "TESType": "NEW_TYPE"}
    for row in api.tables["TickRules"][1]:
        row["EndPrice"] = row["EndPrice"] or 9999999999.9999
    said = run_pull().stderr
    assert "unknown instrument_type (NEW_KIND)" in said and "NEW_TYPE" in said
    assert {row.get("end_price") for row in sealed(empty, PULL, "t7_tick_rules")} == {"5", None}


def test_a_pull_that_cannot_be_sealed_is_kept_and_loads_once_the_home_is_mended(cli, empty, api, run_pull, tmp_path):
    run_pull()
    lost = shutil.move(empty.seeds / "releases" / PULL, tmp_path / "lost")
    api.tables = made_up("2026-09-15", products=12)
    stopped = run_pull()
    assert stopped.exit_code == 1 and "is missing" in stopped.stderr
    shutil.move(lost, empty.seeds / "releases" / PULL)
    assert cli(empty, *shlex.split(stopped.stderr.splitlines()[-1])[1:]).exit_code == 0
    assert [entry.effective for entry in integrity.verify(empty)] == ["2026-09-14", "2026-09-15"]
