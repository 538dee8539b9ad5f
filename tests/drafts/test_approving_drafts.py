"""A draft through plain dbt, `review` and `approve`."""

import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import processes
from drafting import snapshot, write_draft
from rulebook.api.reading import Rulebook
from rulebook.base.home import Home
from rulebook.base.project import PROJECT
from rulebook.build.reuse import UNCHANGING
from rulebook.drafts import approval
from rulebook.drafts.fingerprints import read_draft
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import read_rows

pytestmark = pytest.mark.slow

CHANGES = ["--set", "HNK.min_block_tes=5000", "--set", "NL11.continuous_until=17:35", "--rename", "FESX", "FESY"]
BAD_HOURS = (
    "Remarks above the table\n\nGroup ID;Continuous trading;change\nNL12;09:00-17:35;amended\nNL11;09:00-07:35;amended"
)


def write(home, draft_id, effective="2090-03-20", details="", **tables):
    folder = write_draft(home.drafts / draft_id, **tables)
    (folder / "release.yml").write_text(f"effective: {effective}\nsource: made up\nby: Desk\n{details}")
    return folder


def block_of_hnk(home):
    with Rulebook(home) as book:
        return book.rows("select min_block_size('HNK', 'tes', 1, '2090-03-20')").data[0][0]


@pytest.fixture
def drafted(cli, shipped_copy):
    flags = ["--effective", "2090-03-20", "--source", "made up", "--by", "Rules Desk"]
    assert cli(shipped_copy, "draft", "circular", *flags, *CHANGES).exit_code == 0
    return shipped_copy


@pytest.fixture(scope="module")
def under_plain_dbt(shared_home, plain_dbt, shipped):
    """A home that plain dbt built with two drafts. Beside it are its copies after two runs of some nodes."""

    def prepare(home):
        def build(*selection):
            built = plain_dbt(home, "build", *selection)
            assert built.returncode == 0, built.stdout
            return built.stdout

        shutil.copytree(shipped.root, home.root)
        folder = write(home, "gone", stock_options="product_id,min_block_tes,change\nBELL,777,amended")
        # The first run leaves the ledger's marts as they were. The second takes the draft out of staging alone.
        for name, nodes in {"marts": ["+rule_values_history"], "staging": ["stg_ledger"]}.items():
            build("--select", *nodes, "--exclude", "resource_type:test", *UNCHANGING)
            shutil.rmtree(folder, ignore_errors=True)
            shutil.copytree(home.root, home.root.parent / name)
        write(home, "mine", stock_options="Product ID;Minimum Block Trade Size;change\nHNK;500;amended")
        (readme,) = re.findall(
            r"```sh\n(mkdir -p seeds/drafts.*?)dbt build\n```", (PROJECT / "README.md").read_text(), re.S
        )
        subprocess.run(readme, shell=True, cwd=home.root, check=True)
        (home.seeds / "stock_options.csv").write_text("product_id\nHNK")
        (home.root.parent / "said").write_text(build())

    return shared_home("under plain dbt", prepare)


def test_plain_dbt_builds_a_draft_and_nothing_else_takes_it(cli, under_plain_dbt, tmp_path):
    home = Home.at(shutil.copytree(under_plain_dbt.root, tmp_path / "home"))
    said, head = (under_plain_dbt.root.parent / "said").read_text(), verify(home)[-1].entry_hash
    assert "leaves out until approved: 2030-bell, mine" in said and "seeds/stock_options.csv is not read" in said
    assert block_of_hnk(home) == 500
    assert "75" in cli(home, "sql", "select min_block_size('BELL', 'tes', 1, '2030-03-18')").stdout.split()
    listed = cli(
        home,
        "sql",
        "select release_id, drafted_by from releases where is_draft and source = 'made up'",
        "--format",
        "csv",
    )
    assert (
        listed.stdout == "release_id,drafted_by\nmine,Desk\n"
        and "drafts that are not approved: 2030-bell, mine" in listed.stderr
    )
    assert "seeds/drafts/mine/stock_options.csv" in cli(home, "explain", "HNK", "--on", "2090-03-20").stdout

    assert cli(home, "export", "--out", tmp_path / "export").exit_code == 2 and not (tmp_path / "export").exists()
    assert cli(home, "explore", "--out", tmp_path / "a.html").exit_code == 2 and not (tmp_path / "a.html").exists()
    (trades := tmp_path / "trades.csv").write_text("product_id,traded_at,price,quantity\nHNK,2024-04-02 10:00,5,1")
    cli(home, "check", trades, "--report", tmp_path / "a.html")
    assert "drafts that nobody has approved: 2030-bell, mine." in (tmp_path / "a.html").read_text()
    assert cli(home, "audit", "--product", "HNK", "--on", "2090-03-20", "--out", tmp_path / "pack").exit_code == 0
    assert not any(b"mine" in content.split(b",") for content in snapshot(tmp_path / "pack").values() if content)
    rebuilt = cli(home, "build")
    assert "2 drafts are waiting" in rebuilt.stdout and "seeds/stock_options.csv is not read" in rebuilt.stderr
    assert block_of_hnk(home) == 250 and verify(home)[-1].entry_hash == head


def test_a_drafts_rows_are_known_whichever_nodes_ran_until_all_have_run_without_it(cli, under_plain_dbt, tmp_path):
    question = "select value from rule_values_history where product_id = 'BELL'"
    for name in ("marts", "staging"):
        asked = cli(home := Home.at(under_plain_dbt.root.parent / name), "sql", question)
        assert "777" in asked.stdout.split() and "drafts that are not approved: gone" in asked.stderr
        for command in (["news"], ["export", "--out", tmp_path / "export"]):
            refused = cli(home, *command)
            assert refused.exit_code == 2 and "not approved: gone" in refused.stderr
        with Rulebook(home) as book:
            assert book.head == verify(home)[-1].entry_hash
    asked = cli(under_plain_dbt, "sql", question)
    assert "777" not in asked.stdout.split() and "not approved: 2030-bell, mine." in asked.stderr


def test_plain_dbt_names_the_drafts_own_row_whether_it_cannot_be_read_or_fails_the_gate(plain_dbt, shipped_copy):
    folder = write(shipped_copy, "hours", trading_hours=BAD_HOURS.replace("07:35", "late"))
    unread = plain_dbt(shipped_copy, "build")
    assert (
        unread.returncode and f"{folder}/trading_hours.csv, row 5" in unread.stdout and "Traceback" not in unread.stdout
    )
    (folder / "trading_hours.csv").write_text(BAD_HOURS)
    gated = plain_dbt(shipped_copy, "build", "--exclude", *UNCHANGING)
    assert gated.returncode and "trading_phases_in_order" in gated.stdout
    assert f"See {folder}/trading_hours.csv, row 5." in gated.stdout


def test_an_unsealed_folder_among_the_releases_is_told_where_it_belongs(cli, empty):
    write_draft(empty.seeds / "releases/mine", clauses="clause_number\n1")
    said = cli(empty, "build").stderr
    assert "it belongs in seeds/drafts/mine/" in said and "Restore" not in said


def test_review_shows_each_products_change_and_binds_the_approval_to_what_it_read(cli, drafted):
    before = snapshot(drafted.seeds)
    done = cli(drafted, "review", "circular", "--format", "json")
    assert done.exit_code == 0 and snapshot(drafted.seeds) == before
    rows = {
        (r["product_id"], r["rule"]): (r["old_value"], r["new_value"], r["valid_from"]) for r in json.loads(done.stdout)
    }
    assert rows["HNK", "min_block_tes"] == ("250", "5000", "2090-03-20")
    assert rows["AEN", "continuous_until"] == ("17:33:00", "17:35:00", "2090-03-20")
    assert [rule for product, rule in rows if product == "FESX"] == ["is_listed"]
    assert rows["FESY", "formerly"][1] == "FESX" and rows["FESY", "min_block_tes"][1] == "2000"
    assert [line for line in done.stderr.splitlines() if line.startswith("Check")] == [
        "Check: HNK's min_block_tes moves tenfold or more, from 250 to 5000."
    ]

    (fingerprint,) = re.fullmatch(r"Fingerprint: ([0-9a-f]{16})", done.stderr.splitlines()[-1]).groups()
    table = drafted.drafts / "circular/stock_options.csv"
    table.write_text(table.read_text().replace("5000", "7"))
    shutil.rmtree(drafted.target)
    for flags, cause in (([], "was edited after its last review"), (["--reviewed", fingerprint], "--reviewed")):
        refused = cli(drafted, "approve", "circular", "--by", "Compliance", *flags)
        assert refused.exit_code == 2 and cause in refused.stderr
    assert verify(drafted)[-1].release_id != "circular"


def test_review_points_out_slips_and_fails_as_the_gate_would(cli, shipped_copy):
    typo = "product_id,group_id,min_block_tes\nFRO,NL11,10"
    replaces = "replaces: 2018-dutch-premium-ticks"
    write(shipped_copy, "slips", "2025-03-24", replaces, stock_options=typo, trading_hours=BAD_HOURS)
    (shipped_copy.drafts / "slips/special_days.csv").write_text("applies_to,closed_on\nFSIM,2027-05-06")
    done = cli(shipped_copy, "review", "slips")
    assert done.exit_code == 1 and "trading_hours.csv, row 5." in done.stdout
    for slip in (
        "FRO is a new product. Did you mean FOR",
        "in the past, on 2025-03-24",
        "drops its rows of clauses.csv",
        "FSIM is no product on record, so its days close nothing",
    ):
        assert slip in done.stdout


def test_nothing_is_sealed_if_the_gate_fails(cli, shipped_copy):
    write(shipped_copy, "hours", trading_hours=BAD_HOURS)
    before, built = snapshot(shipped_copy.seeds), shipped_copy.warehouse.read_bytes()
    done = cli(shipped_copy, "approve", "hours", "--by", "Compliance")
    assert done.exit_code == 1 and "trading_hours.csv, row 5." in done.stderr
    assert snapshot(shipped_copy.seeds) == before and shipped_copy.warehouse.read_bytes() == built


def test_approve_seals_and_publishes_those_drafts_alone_and_says_what_and_who(cli, drafted, tmp_path):
    write(drafted, "other", trading_hours=BAD_HOURS)
    rows = "product_id,min_block_tes,change\nHNK,300,amended\nBELL,75,amended"
    early = write(drafted, "early", details="documents: [documents/a.pdf]", stock_options=rows)
    (early / "documents").mkdir()
    (early / "documents/a.pdf").write_text("%PDF")
    (early / "documents/b.pdf").write_text("the only copy")
    write(drafted, "same", stock_options="product_id,min_block_enlight,change\nBELL,25,amended")
    reviewed = [f"--reviewed={read_draft(drafted, name, '').fingerprint}" for name in ("circular", "early", "same")]
    done = cli(drafted, "approve", "same", "early", "circular", "--by", "Compliance", *reviewed)
    assert done.exit_code == 0 and done.stderr.count("Starting dbt") == 1
    assert [entry.release_id for entry in verify(drafted)[-2:]] == ["early", "circular"]
    assert re.search(r"HNK +min_block_tes +250 +5000 ", done.stdout)
    assert re.search(r"BELL +min_block_tes +50 +75 ", done.stdout)
    assert [line for line in done.stdout.splitlines() if line.startswith("Check")] == [
        "Check: HNK's min_block_tes moves tenfold or more, from 250 to 5000.",
        "Check: same changes nothing.",
        f"Check: {early}/documents/b.pdf is not among the documents in release.yml, so it is no part of the release.",
        "Check: circular overrules early, which has 300 as HNK's min_block_tes from 2090-03-20.",
    ]
    assert (drafted.root / "unsealed/drafts/early/documents/b.pdf").read_text() == "the only copy"
    assert "unsealed/drafts/early: documents/b.pdf" in done.stderr
    assert block_of_hnk(drafted) == 5000 and [path.name for path in drafted.drafts.iterdir()] == ["other"]
    summary = json.loads(cli(drafted, "build", "--format", "json").stdout)
    assert (summary["status"], summary["drafts"]) == ("up_to_date", 1)

    people = {"drafted_by": "Rules Desk", "approved_by": "Compliance"}
    assert json.loads(cli(drafted, "log", "--format", "json").stdout)[-1].items() >= people.items()
    explained = cli(drafted, "explain", "HNK", "--on", "2090-03-20").stdout
    assert "drafted by Rules Desk, approved by Compliance" in explained
    assert "seeds/releases/circular/stock_options.csv" in explained
    cli(drafted, "audit", "--product", "HNK", "--on", "2090-03-20", "--out", tmp_path / "pack")
    assert read_rows((tmp_path / "pack/releases.csv").read_bytes())[-1].items() >= people.items()
    assert "drafted by Rules Desk, approved by Compliance" in (tmp_path / "pack/report.html").read_text()
    # This builds the sealed files from nothing, so they give what the approval published.
    assert cli(drafted, "verify", "--pack", tmp_path / "pack").exit_code == 0


def test_at_a_terminal_a_draft_with_no_review_is_shown_and_no_seals_nothing(drafted):
    before, (keyboard, terminal) = snapshot(drafted.seeds), pty.openpty()
    os.write(keyboard, b"n\n")
    done = processes.run(drafted, "approve", "circular", "--by", "Compliance", stdin=terminal)
    os.close(keyboard), os.close(terminal)
    assert re.search(r"HNK +min_block_tes +250 +5000 .*Seal it for good\?", done.stderr, re.S)
    assert done.returncode == 2 and snapshot(drafted.seeds) == before


def test_what_is_edited_during_an_approval_waits_as_a_correction_that_can_be_approved(cli, drafted):
    table = drafted.drafts / "circular/stock_options.csv"

    def edit(step):
        table.write_text(table.read_text().replace("5000", "700"))

    (notice,) = approval.approve(drafted, ["circular"], "Compliance", notify=edit).kept
    assert block_of_hnk(drafted) == 5000 and "the draft circular-2, which replaces it" in notice
    assert "1 draft is waiting" in cli(drafted, "build").stdout
    done = cli(drafted, "approve", "circular-2", "--by", "Compliance")
    assert re.search(r"HNK +min_block_tes +5000 +700 ", done.stdout)
    assert block_of_hnk(drafted) == 700 and verify(drafted)[-1].replaces == "circular"


def test_a_killed_approval_leaves_the_draft_or_else_a_whole_entry_that_the_next_build_publishes(
    cli, drafted, tmp_path, monkeypatch
):
    before, replace, left = snapshot(drafted.drafts), Path.replace, {}

    def copying(path, target):
        """Keep the home as a kill would leave it, just before the ledger or the warehouse is replaced."""
        if target in (drafted.ledger, drafted.warehouse):
            left[target] = Home.at(shutil.copytree(drafted.root, tmp_path / f"before {target.name}"))
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", copying)
    assert cli(drafted, "approve", "circular", "--by", "Compliance").exit_code == 0
    for step, is_sealed in ((drafted.ledger, False), (drafted.warehouse, True)):
        home = left[step]
        assert (verify(home)[-1].release_id == "circular") == is_sealed
        assert snapshot(home.drafts) == before and block_of_hnk(home) == 250
    assert "waiting" not in cli(home, "build").stdout and block_of_hnk(home) == 5000
    again = cli(home, "approve", "circular", "--by", "Compliance")
    assert "Already recorded" in again.stdout and not any(home.drafts.iterdir())
