"""Packs that earlier versions wrote, which are never regenerated. format_1_windows/ is from release 2614029."""

import json

import forging
import pytest
from forging import HERE, forge, frozen_home, lines_of

from rulebook.base.home import Home
from rulebook.base.project import code_hash
from rulebook.build import dbt
from rulebook.ledger.integrity import verify
from rulebook.pages.audit import pack

no_builds = forging.no_builds
PACK = HERE / "format_1_windows/pack"
MANIFEST = json.loads((PACK / pack.MANIFEST).read_text())


@pytest.fixture
def home(tmp_path):
    return frozen_home("format_1_windows", tmp_path)


def test_a_home_and_a_pack_of_format_1_still_verify(cli, tmp_path):
    result = cli(frozen_home("format_1", tmp_path), "verify", "--pack", HERE / "format_1/pack")
    assert result.exit_code == 0, result.stderr
    assert result.stdout.startswith("UNVERIFIED: the pack lacks backfilled-later")


@pytest.mark.slow
def test_a_pack_from_before_a_repeat_settled_a_window_verifies_and_says_first_what_it_cannot(cli, home):
    result = cli(home, "verify", "--pack", PACK, "--head", MANIFEST["head"]["entry_hash"])
    assert result.exit_code == 0, result.stderr
    assert result.stdout.startswith("UNVERIFIED: ") and "Apart from that, the pack holds" in result.stdout


def test_a_changed_value_fails_and_nothing_but_sealed_bytes_comes_from_the_home(cli, home, tmp_path, monkeypatch):
    home.target.mkdir()
    (home.root / dbt.PARSED).write_bytes(b"a parse with a model edited")
    home.warehouse.write_bytes(b"a warehouse with a value edited")
    home.waivers.write_text("not,read\n")
    build, given = dbt.build_scratch, []

    def watched(scratch, *arguments, **options):
        given.extend(path.name for path in scratch.root.iterdir())
        build(scratch, *arguments, **options)

    monkeypatch.setattr(dbt, "build_scratch", watched)
    edits = [("stock_futures.csv", b"DE01,,20", b"DE01,,30"), (pack.RELEASES, b"Made up", b"Approved")]
    result = cli(home, "verify", "--pack", forge(PACK, tmp_path / "forged", edits, redo_report=False))
    assert result.exit_code == 1 and given == ["seeds"]
    assert all(f"{name} is not what" in result.stderr for name in ("stock_futures.csv", pack.RELEASES, pack.REPORT))


def test_findings_cut_to_none_fail_whatever_code_the_pack_names(cli, home, tmp_path):
    none = [(pack.FINDINGS, lines_of(PACK, pack.FINDINGS, lambda line: False))]
    result = cli(home, "verify", "--pack", forge(PACK, tmp_path / "forged", none))
    assert result.exit_code == 1 and "leaves out an error that every version finds: CC is in group" in result.stderr


def test_a_warning_cut_out_is_named_before_anything_else(cli, home, tmp_path):
    cut = [(pack.FINDINGS, lines_of(PACK, pack.FINDINGS, lambda line: b"missing_amendment" not in line))]
    result = cli(home, "verify", "--pack", forge(PACK, tmp_path / "other", cut))
    first = result.stdout.partition("Apart from that")[0]
    assert first.startswith("UNVERIFIED: the pack's findings") and "not in the pack:  missing_amendment" in first
    ours = MANIFEST["software"] | {"code_sha256": code_hash()}
    assert cli(home, "verify", "--pack", forge(PACK, tmp_path / "ours", cut, software=ours)).exit_code == 1


@pytest.mark.parametrize(
    ("claims", "said"),
    [
        ({"tables": MANIFEST["tables"] | {"clauses": "Approved by the auditor"}}, "manifest's tables"),
        ({"software": MANIFEST["software"] | {"version": "0.1.0, certified"}}, "manifest's software"),
        ({"valid_on": "20200401"}, "manifest's valid_on"),
        ({"known_at": "2020-06-01"}, "manifest's known_at"),
        ({"remark": "Approved"}, "manifest's remark"),
        ({"known_at": "2020-02-15 00:00:00+01:00"}, "its head is not"),
        ({"created_at": "2020-06-02 00:00:00+02:00"}, "cannot have been made"),
        ({"build_head": {"entry_number": 6, "entry_hash": "f" * 64}}, "only with the seeds/ of the home that wrote it"),
        ({"head": pack.head([]), "build_head": pack.head([])}, "leaves out whole"),
    ],
)
def test_a_manifest_says_nothing_unchecked(cli, home, tmp_path, no_builds, claims, said):
    result = cli(home, "verify", "--pack", forge(PACK, tmp_path / "forged", **claims))
    assert result.exit_code == 1 and said in result.stderr


def test_a_head_from_before_what_the_pack_rests_on_vouches_for_too_little(cli, home, no_builds):
    result = cli(home, "verify", "--pack", PACK, "--head", verify(home)[3].entry_hash)
    assert result.exit_code == 1 and "rests on entry 5" in result.stderr and "up to 4" in result.stderr


def test_with_no_home_the_advice_is_to_get_the_senders(cli, tmp_path):
    result = cli(Home.at(tmp_path), "verify", "--pack", PACK)
    assert result.exit_code == 2 and "Ask its sender" in result.stderr and "init" not in result.stderr
