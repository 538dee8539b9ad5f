"""The warehouse whose transaction time is the day of publication."""

import json
import random
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

import ledgers
import oracle
from drafting import GROUPS, seal_text, write_draft
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base.home import BY_PUBLICATION, Home
from rulebook.ledger.recording import record, release_draft, withdrawal_draft
from rulebook.ledger.scaffold import init
from test_engine_against_oracle import assert_agrees, assert_agrees_on_cells, ledger_of


def as_published(ledger, days):
    """The ledger of someone who recorded each release on its day, and never one that was to be withdrawn."""

    def moved(entry):
        if isinstance(entry, oracle.Withdrawal):
            return replace(entry, recorded_at=datetime(2000, 1, 1, tzinfo=UTC))
        if day := days.get(entry.id):
            return replace(
                entry, recorded_at=datetime.combine(day, time.max, ZoneInfo("Europe/Berlin")).astimezone(UTC)
            )
        return entry

    return sorted(map(moved, ledger), key=lambda entry: entry.recorded_at)


@pytest.mark.parametrize("seed", range(2))
def test_the_engine_agrees_with_the_oracle_whatever_the_order_of_loading(pulled, tmp_path, monkeypatch, seed):
    ledger, chance, home = ledger_of(seed), random.Random(seed), Home(tmp_path / "home")
    days = {
        entry.id: ledgers.FIRST_INSTANT.date() + timedelta(chance.randrange(-5, 20))
        for entry in ledger
        if isinstance(entry, oracle.Release) and chance.random() < 0.8
    }
    monkeypatch.setattr(
        ledgers, "release_draft", lambda name, *a, **k: release_draft(name, *a, **k, published=days.get(name))
    )
    init(home, empty=True)
    ledgers.seal_ledger(home, ledger)
    monkeypatch.setenv(BY_PUBLICATION, "1")
    monkeypatch.setenv("RULEBOOK_WAREHOUSE", str(home.warehouse))
    replay(pulled, home, ["cells_as_of", "releases"])
    with Rulebook(home) as book:
        assert list(days.values()) != sorted(days.values()) and not book.is_stale
        assert_agrees(book, as_published(ledger, days))
        assert_agrees_on_cells(book, as_published(ledger, days))


@pytest.mark.slow
def test_an_archive_loaded_out_of_order_says_what_was_public_and_its_pack_verifies(cli, empty, tmp_path):
    def size(number):
        return {"stock_futures": f"product_id,group_id,contract_size\nAA,DE01,{number}\nL{number},ZZ{number},1"}

    seal_text(empty, "later", "2021-01-04", size(20), published=date(2020, 12, 1))
    seal_text(empty, "earlier", "2020-01-06", size(10) | GROUPS, published=date(2019, 12, 2))
    seal_text(empty, "mistake", "2020-03-02", size(99), published=date(2020, 2, 3))
    record(empty, [withdrawal_draft("mistake", "Not Eurex's")])
    backfill = ["--id", "x", "--effective", "2019-01-07", "--recorded-at", "2019-01-01"]
    draft = write_draft(tmp_path / "draft", clauses="clause_number\n1")
    assert "--by-publication" in cli(empty, "record", draft, *backfill).stderr
    # One waiver names the group, and the other only its product.
    for check in ("group_has_cash_market", "group_has_trading_hours"):
        empty.waivers.write_text(f"{empty.waivers.read_text()}{check},ZZ10,,,Made up\n{check},L20,,,Made up\n")

    assert "--by-publication build" in cli(empty, "--by-publication", "sql", "select 1").stderr
    assert cli(empty, "--by-publication", "build").exit_code == 0
    assert not empty.warehouse.exists() and not empty.data_docs.exists() and not empty.findings.exists()
    for known_at, expected in (
        ("2019-12-02 23:00", []),
        ("2019-12-02", [10]),
        ("2020-11-30", [10]),
        ("2020-12-01", [20]),
    ):
        sql = f"select contract_size from stock_futures_as_of('2021-06-01', '{known_at}') where product_id = 'AA'"
        answer = cli(empty, "--by-publication", "sql", sql, "--format", "json")
        assert [row["contract_size"] for row in json.loads(answer.stdout)] == expected and answer.stderr == ""

    question = ["--on", "2021-06-01", "--known-at", "2020-06-01", "--out", tmp_path / "pack"]
    assert "by publication" in cli(empty, "--by-publication", "audit", *question).stdout
    assert "By publication:" in (tmp_path / "pack/report.html").read_text()
    findings = (tmp_path / "pack/findings.csv").read_text()
    assert "L10" in findings and "L20" not in findings and "L99" not in findings
    verified = cli(Home(tmp_path / "nowhere"), "verify", "--pack", tmp_path / "pack")
    assert verified.exit_code == 0 and "as known by publication at 2020-06-01" in verified.stdout
