import json
import shutil
from pathlib import Path

import pytest

from drafting import seal_text
from rulebook.audit import pack
from rulebook.audit.report import render_report
from rulebook.build import dbt
from rulebook.declaration import rule_tables
from rulebook.home import Home
from rulebook.integrity import verify
from rulebook.recording import record, withdrawal_draft

FORMAT_1 = Path(__file__).parent / "format_1"
QUESTION = ["--on", "2019-02-08", "--known-at", "2019-01-15"]


@pytest.fixture
def written(cli, shipped, tmp_path):
    assert cli(shipped, "audit", *QUESTION, "--out", tmp_path / "pack").exit_code == 0
    return tmp_path / "pack"


def forge(folder, edits=(), *, redo_report=True, **claims):
    """Edit a pack as a careful forger would, with its hashes redone."""
    files = {path.name: path.read_bytes() for path in folder.iterdir()}
    manifest = json.loads(files.pop(pack.MANIFEST)) | claims
    for name, old, new in edits:
        assert old in files[name]
        files[name] = files[name].replace(old, new, 1)
    if redo_report:
        files[pack.REPORT] = render_report(manifest, files)
    for name, content in {**files, pack.MANIFEST: pack.manifest_bytes(manifest, files)}.items():
        (folder / name).write_bytes(content)


def test_a_pack_holds_every_table_and_the_head_of_its_time(written, shipped):
    manifest = json.loads((written / "manifest.json").read_text())
    assert {f"{table}.csv" for table in rule_tables()} < manifest["files"].keys()
    assert manifest["head"]["entry_hash"] == verify(shipped)[1].entry_hash
    assert "stock_options,CH12,pro_rata" in (written / "allocation_schemes.csv").read_text()
    assert (written / "findings.csv").read_text().splitlines()[1].endswith("current build")


def test_the_state_is_the_same_after_more_entries_and_a_rebuild_and_the_pack_verifies(
    cli, written, shipped_copy, tmp_path
):
    late = {"premium_thresholds": "product_id,group_id,tick_below\nAHO,NL11,0.02"}
    seal_text(shipped_copy, "late", "2018-06-01", late)
    record(shipped_copy, [withdrawal_draft("2018-dutch-premium-ticks", "wrong")])
    shipped_copy.warehouse.unlink()
    assert cli(shipped_copy, "verify", "--pack", written).exit_code == 0
    dbt.build_scratch(shipped_copy, ["+rules_as_of", "+releases", "+findings", "+waivers"])
    assert cli(shipped_copy, "audit", *QUESTION, "--out", tmp_path / "again").exit_code == 0
    for name in (*rule_tables(), "releases"):
        assert (tmp_path / f"again/{name}.csv").read_bytes() == (written / f"{name}.csv").read_bytes()


def test_an_edited_pack_fails_even_with_its_hashes_redone(cli, shipped, written):
    edits = [("allocation_schemes.csv", b"CH12,pro_rata", b"CH12,time"), ("findings.csv", b"25 became", b"50 became")]
    forge(written, edits, redo_report=False)
    result = cli(shipped, "verify", "--pack", written)
    assert result.exit_code == 1
    assert all(
        f"{name} is not what" in result.stderr for name in ("allocation_schemes.csv", "findings.csv", "report.html")
    )


@pytest.mark.parametrize(
    ("damage", "status", "said"),
    [
        (lambda folder: (folder / "clauses.csv").write_text("x"), 1, "clauses.csv does not match its hash"),
        (lambda folder: (folder / "clauses.csv").unlink(), 1, "clauses.csv is missing"),
        (lambda folder: (folder / "extra.csv").touch(), 1, "extra.csv is no part"),
        (lambda folder: (folder / "manifest.json").write_text("[]"), 1, "malformed"),
        (lambda folder: forge(folder, known_at="2019-03-01 00:00:00+01:00"), 1, "its head is not"),
        (lambda folder: forge(folder, build_head={"entry_number": 8, "entry_hash": "f" * 64}), 1, "not in this ledger"),
        (lambda folder: forge(folder, head=pack.head([]), build_head=pack.head([])), 1, "leaves out 2018-dutch"),
        (lambda folder: forge(folder, redo_report=False, format_version=2), 2, "Upgrade rulebook"),
    ],
)
def test_a_damaged_pack_fails_before_any_build(cli, shipped, written, damage, status, said):
    damage(written)
    result = cli(shipped, "verify", "--pack", written)
    assert result.exit_code == status and said in result.stderr


def test_audit_refuses_the_future_an_existing_pack_and_a_stale_warehouse(cli, shipped_copy, written, tmp_path):
    assert "in the future" in cli(shipped_copy, "audit", "--known-at", "2999-01-01", "--out", tmp_path / "new").stderr
    assert "never overwritten" in cli(shipped_copy, "audit", "--out", written).stderr
    record(shipped_copy, [withdrawal_draft("2019-strike-intervals", "wrong")])
    assert cli(shipped_copy, "audit", "--out", tmp_path / "new").exit_code == 1 and not (tmp_path / "new").exists()


def test_a_home_and_a_pack_of_format_1_still_verify(cli, shipped, tmp_path):
    """These files were written by the first version. They are never regenerated."""
    home = Home.at(shutil.copytree(FORMAT_1 / "home", tmp_path / "home"))
    home.target.mkdir()
    shutil.copyfile(shipped.root / dbt.PARSED, home.root / dbt.PARSED)
    result = cli(home, "verify", "--pack", FORMAT_1 / "pack")
    assert result.exit_code == 0, result.stderr
    assert "backfilled-later was sealed after the pack" in result.stdout
