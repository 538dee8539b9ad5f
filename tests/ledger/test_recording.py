import json

import pytest

from drafting import snapshot, write_draft
from rulebook.ledger.integrity import verify

TABLE = "product_id,group_id\nAA,DE01"


@pytest.fixture
def record(cli, empty, tmp_path):
    write_draft(tmp_path / "draft", stock_futures=TABLE)

    def run(release_id, *flags):
        return cli(empty, "record", tmp_path / "draft", "--id", release_id, "--effective", "25.03.2024", *flags)

    assert run("first", "--recorded-at", "1 March 2024").exit_code == 0
    return run


def test_recording_the_same_release_again_changes_nothing(record, empty):
    before = snapshot(empty.root)
    result = record("first")
    assert result.exit_code == 0 and "Already recorded" in result.stdout and snapshot(empty.root) == before


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["first", "--consolidated"], "with other content (consolidated)"),
        (["FIRST"], "only in letter case"),
        (["../escape"], "not a release ID"),
        (["next", "--recorded-at", "2024-02-29"], "before the last entry"),
        (["next", "--recorded-at", "2999-01-01"], "in the future"),
        (["next", "--replaces", "frist"], "Did you mean first"),
    ],
)
def test_an_entry_that_would_break_the_ledgers_rules_is_refused(record, empty, arguments, said):
    before = snapshot(empty.root)
    result = record(*arguments)
    assert result.exit_code == 2 and said in result.stderr and snapshot(empty.root) == before


def test_an_id_cannot_be_reused_for_other_rows(record, tmp_path):
    (tmp_path / "draft/stock_futures.csv").write_text(TABLE + "\nBB,DE01")
    assert "with other content (files)" in record("first").stderr


def test_a_release_is_replaced_once(record, cli, empty):
    assert record("second", "--replaces", "first").exit_code == 0
    assert "already replaced by second" in record("third", "--replaces", "first").stderr
    assert "already replaced by second" in cli(empty, "withdraw", "first", "--reason", "late").stderr


def test_recording_a_withdrawn_release_again_says_that_it_does_not_count(record, cli, empty):
    cli(empty, "withdraw", "first", "--reason", "wrong")
    assert "no longer counts" in record("first").stderr


def test_log_marks_backfills_and_prints_the_head(record, cli, empty):
    assert cli(empty, "withdraw", "first", "--reason", '=a, "b"\nc').exit_code == 0
    logged = json.loads(cli(empty, "log", "--format", "json").stdout)
    assert [(e["action"], e["is_backfilled"], e["reason"]) for e in logged] == [
        ("release", True, None),
        ("withdrawal", False, '=a, "b" c'),
    ]
    table = cli(empty, "log").stdout
    assert table.count("backfilled") == 1 and table.endswith(f"Head: {logged[1]['entry_hash']}\n")
    assert "\"'=a" in empty.ledger.read_text()


def test_a_batch_is_all_or_nothing(record, cli, empty, tmp_path):
    batch, before = tmp_path / "batch.csv", snapshot(empty.root)
    sound = "Folder;ID;effective;consolidated;replaces\ndraft;a;1 May 2024..;TRUE;\ndraft;b;2024-05-02;;a\n"
    batch.write_text(sound + "draft;c;2024-05-03;;nothing\n")
    result = cli(empty, "record", "--batch", batch)
    assert result.exit_code == 2 and "batch.csv, row 4" in result.stderr and snapshot(empty.root) == before
    batch.write_text(sound)
    assert cli(empty, "record", "--batch", batch).exit_code == 0
    assert [(e.release_id, e.effective, e.consolidated, e.replaces) for e in verify(empty)[1:]] == [
        ("a", "2024-05-01..", "true", ""),
        ("b", "2024-05-02", "", "a"),
    ]


def test_init_never_overwrites_a_home(record, cli, empty):
    before = snapshot(empty.root)
    assert cli(empty, "init").exit_code == 2 and snapshot(empty.root) == before


@pytest.mark.parametrize(
    ("group", "status", "said"),
    [pytest.param("US01", 0, "would pass", marks=pytest.mark.slow), ("SU01", 1, "would fail")],
)
def test_a_dry_run_shows_changes_and_findings_and_writes_nothing(cli, shipped_copy, tmp_path, group, status, said):
    draft = write_draft(tmp_path / "draft", stock_futures=f"product_id,group_id\nNEW,{group}\nAAPG,US01")
    before = snapshot(shipped_copy.root)
    result = cli(shipped_copy, "record", draft, "--id", "new", "--effective", "2025-01-06", "--dry-run")
    assert result.exit_code == status and said in result.output and snapshot(shipped_copy.root) == before
    lines = [line.split() for line in result.stdout.splitlines()]
    assert ["2025-01-06", "stock_futures", "NEW", "listed", "group_id", group, "new"] in lines
    assert ["2025-01-06", "stock_futures", "AAPG", "amended", "currency", "USD", "new"] in lines
    # AAPG's row is whole and lacks most columns, which is the one finding if the group is known.
    assert f"Findings: {3 if status else 1}\n" in result.stdout and "AAPG would lose name" in result.stderr
