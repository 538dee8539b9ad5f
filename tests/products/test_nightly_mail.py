"""`news`, with the last mail set back to one entry or another of a home that is built once."""

import csv
import json
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from datetime import date

import duckdb
import pytest

from rulebook.answers.news import memory
from rulebook.answers.news.gathering import finding_keys
from rulebook.base import times
from rulebook.base.home import Home
from rulebook.warehouse.reader import Warehouse


@pytest.fixture
def home(desk, tmp_path):
    return Home.at(shutil.copytree(desk.root, tmp_path / "home", ignore=shutil.ignore_patterns("target")))


@pytest.fixture
def mail(cli, home, entries, tmp_path, monkeypatch):
    watchlist = tmp_path / "desk.txt"

    def run(today, products=None, after=None, on=None, flags=()):
        watchlist.write_text("\n".join(products or ()))
        if after:
            with Warehouse(home) as warehouse:
                last = memory.LastMail(entries[after].entry_hash, f"2027-{on or today}", [], finding_keys(warehouse))
            memory.remember(memory.place_of(home, products and watchlist), last)
        monkeypatch.setattr(times, "today", lambda: date.fromisoformat(f"2027-{today}"))
        done = cli(home, "news", *["--watchlist", watchlist] * bool(products), *flags)
        assert (done.exit_code, done.stderr) == (0, "")
        return done.stdout.splitlines()

    return run


def test_a_watchlist_hears_each_of_its_changes_and_what_comes_and_only_counts_of_the_rest(cli, desk, mail):
    lines = mail("03-05", ["HNK", "HNKE", "SFZ", "FRO"], after="pull-2027-03-02")
    hours = "HNK Heineken N.V.: end of trading 17:33 -> 17:35, from 2027-03-15 (hours)"
    assert lines[:10] == [
        "Changes to your products: 4",
        f"  {hours}",
        "  HNKE Heineken N.V.: minimum block on TES 250 -> 500, between 2027-03-03 and 2027-03-05 (pull-2027-03-05)",
        "  HNKE Heineken N.V.: delisted, from 2027-06-01 (gone)",
        lines[4],
        "",
        "In the next two weeks: 2",
        f"  2027-03-15  {hours}",
        "  2027-03-17  HNK, HNKE: closed (closed)",
        "",
    ]
    assert "retracted: minimum block on TES 50 -> 1" in lines[4]
    text = "\n".join(lines)
    assert "desk.txt, line 4: FRO is not on record" in text and "No pull was made for 2027-03-03 to 2027-03-04." in text
    assert "minimum block on TES: 70;" in text and "X01" not in text and "expiry" not in text and len(lines) < 25
    (command,) = (line.partition("To list them: ")[2] for line in lines if "To list them" in line)
    listed = json.loads(cli(desk, *shlex.split(command)[3:], "--format", "json").stdout)
    assert f"Changes to other products: {len(listed) - 4}" in lines


def test_a_watchlists_changes_are_never_cut(mail):
    lines = mail("03-05", [f"X{number:02}" for number in range(70)], after="pull-2027-03-02")
    assert sum("minimum block on TES 10 ->" in line for line in lines) == 70


def test_a_quiet_day_prints_nothing_until_something_comes_near_or_into_force(mail):
    assert mail("03-05", ["HNK", "FRO"], after="pull-2027-03-02")
    assert mail("03-06", ["HNK", "FRO"]) == []
    assert "  2027-03-26  Eurex is closed" in mail("03-12", ["HNK", "FRO"])
    assert mail("03-13", ["HNK", "FRO"]) == []
    # No mail went out on the 15th.
    assert "end of trading 17:33 -> 17:35, from 2027-03-15" in mail("03-16", ["HNK", "FRO"])[1]
    assert mail("03-17", ["HNK", "FRO"]) == []


def test_without_a_watchlist_listings_come_first_and_what_is_cut_is_in_a_file(mail):
    lines = mail("03-05", after="pull-2027-03-02")
    first = next(at for at, line in enumerate(lines) if line.startswith("Changes: "))
    assert lines[first + 1] == "  HNKE Heineken N.V.: delisted, from 2027-06-01 (gone)" and len(lines) < 60
    with open(lines[-1].removeprefix("All of them are in ")) as file:  # noqa: PTH123
        assert lines[first] == f"Changes: {len(list(csv.DictReader(file)))}"
    assert mail("03-05") == []


def test_a_change_to_many_products_is_one_line(mail):
    (line,) = (line for line in mail("03-05", after="pull-2027-03-05") if "(hours)" in line and "17:33 ->" in line)
    assert line.endswith("and 20 more: end of trading 17:33 -> 17:35, from 2027-03-15 (hours)")


def test_a_mail_that_could_not_be_written_is_not_lost(mail, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr("rulebook.answers.saving.files.save_rows", lambda *_: (_ for _ in ()).throw(OSError("full")))
        with pytest.raises(AssertionError, match="full"):
            mail("03-05", after="pull-2027-03-02")
    assert any("delisted" in line for line in mail("03-06"))


def change(home, sql):
    """A stand-in for another release and its build."""
    with duckdb.connect(home.warehouse) as connection:
        connection.execute(sql)


def test_a_peek_writes_nothing_and_leaves_the_mail_to_come(home, mail):
    peeked = mail("03-05", after="pull-2027-03-02", flags=["--peek"])
    assert [path.name for path in (home.root / "logs").iterdir()] == ["last-mail.json"]
    assert mail("03-05")[:-1] == peeked[:-1] and len(peeked) > 50
    assert mail("03-05", flags=["--peek"]) == []


def test_the_mail_by_publication_has_a_record_of_its_own(cli, home, mail):
    peeked = mail("03-05", after="pull-2027-03-02", flags=["--peek"])
    shutil.copy(home.warehouse, replace(home, by_publication=True).warehouse)
    assert cli(home, "--by-publication", "news").exit_code == 0
    assert mail("03-05")[:-1] == peeked[:-1]


def test_a_mail_to_a_closed_stdout_fails_and_is_not_lost(home, mail):
    mail("03-05", after="pull-2027-03-02", flags=["--peek"])
    command = ["sh", "-c", '"$@" >&-', "sh", sys.executable, "-m", "rulebook", "--home", home.root, "news"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and "stdout is closed" in done.stderr
    assert any("delisted" in line for line in mail("03-05"))


def test_a_watchlist_keeps_its_record_wherever_its_link_leads(home, tmp_path):
    places = set()
    for target in ("march", "april"):
        (tmp_path / target).mkdir()
        for link, to in (("current", target), ("desk.txt", f"{target}/desk.txt")):
            (tmp_path / link).unlink(missing_ok=True)
            (tmp_path / link).symlink_to(to)
        places |= {memory.place_of(home, tmp_path / name) for name in ("desk.txt", "current/desk.txt")}
    assert len(places) == 2
    (tmp_path / "rules").symlink_to(home.root)
    assert memory.place_of(home, tmp_path / "rules/desk.txt") == memory.place_of(home, home.root / "desk.txt")


def test_each_mail_has_its_own_products_new_findings_once_and_counts_the_rest(home, mail):
    for products in (["HNK"], None):
        assert mail("03-05", products, flags=["--start"]) == []
        mail("03-05", products)
    change(
        home,
        "update findings set valid_to = '2099-01-01', release_id = 'later', message = 'Reworded.';"
        "insert into findings (check_name, severity, subject, product_id, message, is_waived) values "
        "('a', 'warning', 'HNK', 'HNK', 'Its own.', false), ('b', 'warning', 'NL11', null, 'Its group.', false), "
        "('c', 'warning', 'NL11', 'AHO', 'Another.', false), ('d', 'warning', 'CH12', null, 'Elsewhere.', false), "
        "('e', 'warning', 'HNK', 'HNK', 'Waived.', true)",
    )
    lines = mail("03-05", ["HNK"])
    assert lines[-5:-1] == [
        "New findings: 4",
        "  warning a: Its own.",
        "  warning b: Its group.",
        "  About other products: 2",
    ]
    assert mail("03-05")[3:] == ["  warning c: Another.", "  warning d: Elsewhere."]
    assert mail("03-05", ["HNK"]) == mail("03-05") == []


def test_years_of_missed_days_are_a_few_ranges(home, mail):
    change(home, "update _rulebook_pulls set held_on = '2020-03-02' where held_on = '2027-03-01'")
    lines = mail("03-05", ["HNK"], after="mistake")
    assert "No pull was made for 2020-03-03 to 2027-03-01, 2027-03-03 to 2027-03-04." in lines


def test_mondays_first_mail_covers_friday_and_its_findings(home, mail):
    change(
        home,
        "create table sealed as from ledger_entries; drop view ledger_entries;"
        "update sealed set sealed_at = if(release_id = 'pull-2027-03-05', '2027-03-05', '2027-03-04')::date;"
        "alter table sealed rename to ledger_entries",
    )
    text = "\n".join(mail("03-08"))
    assert "Recorded since the last mail: pull pull-2027-03-05." in text
    assert "but 500 in T7" in text and "missing_amendment: FOR" not in text


def test_sql_lists_the_missed_days_from_any_entry_and_as_known_then(desk, entries):
    third, gap = entries["pull-2027-03-05"], [(date(2027, 3, 3), date(2027, 3, 4))]
    with Warehouse(desk) as warehouse:
        assert warehouse.rows("from missed_pulls()").data == gap
        assert warehouse.rows("from missed_pulls({})", int(third.entry_number)).data == gap
        assert warehouse.rows("from missed_pulls({})", int(third.entry_number) + 1).data == []
        assert warehouse.rows("from missed_pulls(null, {})", entries["pull-2027-03-02"].recorded_at).data == []


def test_no_pull_is_missed_over_easter(home):
    change(
        home,
        "update _rulebook_pulls set held_on = '2027-03-25' where held_on = '2027-03-02';"
        "update _rulebook_pulls set held_on = '2027-03-30' where held_on = '2027-03-05'",
    )
    with Warehouse(home) as warehouse:
        assert warehouse.rows("from missed_pulls()").data == [(date(2027, 3, 2), date(2027, 3, 24))]
