"""`news`, with the last mail set back to one entry or another of a home that is built once."""

import csv
import json
import shlex
import shutil
from datetime import date

import pytest

from rulebook.answers.news import memory
from rulebook.base import times
from rulebook.base.home import Home


@pytest.fixture
def mail(cli, desk, entries, tmp_path, monkeypatch):
    home = Home.at(shutil.copytree(desk.root, tmp_path / "home", ignore=shutil.ignore_patterns("target")))
    watchlist = tmp_path / "desk.txt"

    def run(today, products=None, after=None, on=None):
        watchlist.write_text("\n".join(products or ()))
        if after:
            head = entries[after].entry_hash
            memory.remember(memory.place_of(home, products and watchlist), memory.LastMail(head, f"2027-{on or today}"))
        monkeypatch.setattr(times, "today", lambda: date.fromisoformat(f"2027-{today}"))
        done = cli(home, "news", *["--watchlist", watchlist] * bool(products))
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
    assert "desk.txt, line 4: FRO is not on record" in text and "No pull was made for 2027-03-03, 2027-03-04." in text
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
