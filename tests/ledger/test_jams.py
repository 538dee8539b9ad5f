"""A way forward from a clock that was ahead, and from two copies that both recorded."""

import os
import re
import shutil
import subprocess
from datetime import date, datetime, timedelta

import pytest

import processes
from drafting import GROUPS, seal_tables, seal_text, snapshot
from replaying import replay
from rulebook.api.reading import Rulebook
from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.base.home import Home
from rulebook.base.project import PROJECT
from rulebook.ledger import provenance
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.sources.pull.replay import Archive


def size(lots):
    return {"stock_futures": f"product_id,group_id,contract_size\nAAA,DE01,{lots}"}


def pull(home, day, **sizes):
    rows = [{"product_id": product, "contract_size": lots} for product, lots in sizes.items()]
    seal_tables(home, {"t7_products": (date(2026, 9, day), rows)}, accept_shrink=True)


def test_entries_follow_one_that_was_sealed_while_the_clock_was_ahead(cli, empty, shipped, monkeypatch):
    ahead = times.now() + timedelta(days=400)
    with monkeypatch.context() as patched:
        patched.setattr(times, "now", lambda: ahead)
        seal_text(empty, "early", "2020-01-06", size(1) | GROUPS)
    line = empty.ledger.read_bytes()
    warnings = seal_text(empty, "next", "2020-01-06", size(2)).warnings
    assert any("Entry 1 (early)" in warning and "the clock was ahead" in warning for warning in warnings)
    pull(empty, 14, BBB=1)
    assert cli(empty, "withdraw", "early", "--reason", "A test").exit_code == 0
    assert empty.ledger.read_bytes().startswith(line)
    steps = [datetime.fromisoformat(entry.recorded_at) - ahead for entry in verify(empty)]
    assert steps == [timedelta(microseconds=count) for count in range(4)]
    replay(shipped, empty, ["stock_futures_history"])
    with Rulebook(empty) as book:
        assert book.rows("select contract_size from stock_futures_as_of('2020-01-06')").data == [(2,)]


@pytest.fixture
def clones(empty, tmp_path):
    seal_text(empty, "shared", "2020-01-06", size(1) | GROUPS)
    pull(empty, 14, AA=1, BB=1)
    return empty, Home.at(shutil.copytree(empty.root, tmp_path / "theirs"))


def test_the_other_clones_entries_are_sealed_again_after_ours_with_nothing_lost(cli, clones, tmp_path):
    ours, theirs = clones
    (tmp_path / "circular.pdf").write_bytes(b"%PDF\r\n")
    seal_text(theirs, "blocks", "2021-01-04", size(3), documents=[tmp_path / "circular.pdf"], by="Their desk")
    seal_text(theirs, "blocks-mended", "2021-01-04", size(4), replaces="blocks")
    pull(theirs, 16, AA=1, BB=3)
    record(theirs, [withdrawal_draft("shared", "A test")])
    assert (
        cli(theirs, "waive", "group_has_cash_market", "ZZ99", "--reason", "A test", "--by", "Compliance").exit_code == 0
    )
    seal_text(ours, "blocks", "2022-01-03", size(2))
    pull(ours, 15, AA=2, CC=1)
    kept, untouched, started = verify(ours), snapshot(theirs.seeds), times.now()

    done = cli(ours, "reseal", theirs.root)
    assert done.exit_code == 0 and "the other's is now blocks-2" in done.stderr
    assert verify(ours)[: len(kept)] == kept and snapshot(theirs.seeds) == untouched
    moved = verify(ours)[len(kept) :]
    assert [entry.action for entry in moved] == ["release", "release", "pull", "withdrawal", "waiver"]
    for new, old in zip(moved, verify(theirs)[2:], strict=True):
        assert datetime.fromisoformat(new.recorded_at) >= started
        assert provenance.read_sealed(ours, new, "first-sealed.txt").decode() == f"{old.line}\n"
        assert provenance.sealed_people(ours, new) == provenance.sealed_people(theirs, old)
    assert moved[1].replaces == "blocks-2"
    (document,) = provenance.documents_of(ours, moved[0])
    assert (document["name"], (ours.root / document["sealed_file"]).read_bytes()) == ("circular.pdf", b"%PDF\r\n")
    pulled = [Archive(home, verify(home)).last(rule_table("t7_products")).content for home in clones]
    assert pulled[0] == pulled[1] and len(pulled[0]) == 2

    whole = snapshot(ours.seeds)
    assert "has every entry" in cli(ours, "reseal", theirs.root).stdout and snapshot(ours.seeds) == whole


def test_what_both_clones_recorded_alike_is_not_sealed_twice(cli, clones):
    for home in clones:
        seal_text(home, "blocks", "2021-01-04", size(3))
    assert "has every entry" in cli(clones[0], "reseal", clones[1].root).stdout


@pytest.mark.skipif(not shutil.which("git"), reason="It needs git.")
def test_the_manuals_steps_merge_two_clones_in_git(cli, empty, tmp_path):
    def shell(folder, script):
        who = {f"GIT_{role}_{part}": "desk" for role in ("AUTHOR", "COMMITTER") for part in ("NAME", "EMAIL")}
        environment = os.environ | who | {"PATH": f"{processes.BIN}:{os.environ['PATH']}"}
        return subprocess.run(script, shell=True, cwd=folder, env=environment, capture_output=True, text=True)

    commit = "git add seeds && git commit -m Record"
    seal_text(empty, "shared", "2020-01-06", size(1))
    shell(empty.root, f"git init && {commit} && git clone . ../clone")
    clone = Home.at(tmp_path / "clone")
    for home, name, lots in ((empty, "theirs", 2), (clone, "mine", 3)):
        seal_text(home, name, "2021-01-04", size(lots))
        seal_text(home, "both", "2022-01-03", size(lots + 2))
        shell(home.root, commit)
    (steps,) = re.findall(r"```sh\n(git clone .*?)```", (PROJECT / "docs/operations.md").read_text(), re.S)
    shell(clone.root, "\n".join(steps.splitlines()[:2]))
    assert "`rulebook reseal`" in cli(clone, "verify").stderr
    merged = shell(clone.root, " && ".join(steps.splitlines()[2:]) + " && git merge-base --is-ancestor @{u} HEAD")
    assert merged.returncode == 0, merged.stderr
    assert [entry.release_id for entry in verify(clone)] == ["shared", "theirs", "both", "mine", "both-2"]
    assert shell(clone.root, "git status --porcelain seeds").stdout == ""
