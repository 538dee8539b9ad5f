import shutil
import subprocess

import pytest

from drafting import snapshot, write_draft
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import default_user, recorded_by, sealed_people
from rulebook.ledger.waivers import sealed_waiver

WAIVE = ["waive", "group_has_cash_market", "DE01", "--reason", "=Annex follows"]


@pytest.fixture
def keys(tmp_path):
    if not shutil.which("ssh-keygen"):
        pytest.skip("ssh-keygen is not installed")
    for name in ("ours", "theirs"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True)
    (tmp_path / "signers").write_text("desk@example.com " + (tmp_path / "ours.pub").read_text())
    return tmp_path


def test_with_signers_the_latest_entry_must_be_signed_by_one_of_them(cli, empty, keys):
    def said():
        result = cli(empty, "verify", "--signers", keys / "signers")
        return result.exit_code, result.output

    assert said()[0] == 1
    draft = write_draft(keys / "draft", clauses="clause_number\n1")
    cli(empty, "record", draft, "--id", "a", "--effective", "2025-01-06", "--sign", keys / "ours")
    assert said()[0] == 0 and "signed by desk@example.com" in said()[1]
    cli(empty, *WAIVE)
    assert said()[0] == 1 and "is not signed" in said()[1]
    shutil.copy(empty.seeds / "releases/a" / ledger.SIGNATURE, empty.seeds / "waivers/waiver-2")
    assert said()[0] == 1 and "does not match its signature" in said()[1]
    (empty.seeds / "waivers/waiver-2" / ledger.SIGNATURE).unlink()
    cli(empty, "withdraw", "a", "--reason", "wrong", "--sign", keys / "theirs")
    assert said()[0] == 1 and "does not allow" in said()[1] and cli(empty, "verify").exit_code == 0


def test_ssh_keygen_checks_an_entry_from_its_line_alone(cli, empty, keys):
    cli(empty, *WAIVE, "--sign", keys / "ours")
    command = ["ssh-keygen", "-Y", "verify", "-f", keys / "signers", "-I", "desk@example.com", "-n", "rulebook"]
    line = empty.ledger.read_bytes().splitlines(keepends=True)[-1]
    signature = empty.seeds / "waivers/waiver-1" / ledger.SIGNATURE
    assert subprocess.run([*command, "-s", signature], input=line, capture_output=True).returncode == 0


def test_what_cannot_be_signed_is_not_recorded(cli, empty, keys, monkeypatch):
    before = snapshot(empty.seeds)
    assert "cannot sign" in cli(empty, *WAIVE, "--sign", keys / "signers").stderr
    monkeypatch.setenv("PATH", str(keys))
    result = cli(empty, *WAIVE, "--sign", keys / "ours")
    assert result.exit_code == 2 and "need `ssh-keygen`" in result.stderr and snapshot(empty.seeds) == before


def test_a_waiver_is_sealed_once_with_its_approver_and_again_after_a_withdrawal(cli, empty):
    narrowed = [*WAIVE, "--product", "aa", "--from", "1 May 2024", "--by", "Compliance"]
    assert "Sealed entry 1: waiver waiver-1" in cli(empty, *narrowed).stdout
    assert "Already recorded" in cli(empty, *narrowed).stdout
    (entry,) = verify(empty)
    assert recorded_by(empty, entry) == "Compliance" and sealed_waiver(empty, entry) == {
        "check_name": "group_has_cash_market",
        "subject": "DE01",
        "valid_from": "2024-05-01",
        "reason": "=Annex follows",
        "product_id": "AA",
    }
    assert sealed_people(empty, entry)["drafted_by"] == default_user(empty) != "Compliance"
    cli(empty, "withdraw", "waiver-1", "--reason", "Mended")
    assert "Sealed entry 3: waiver waiver-3" in cli(empty, *narrowed).stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["group_has_market", "DE01", "--reason", "x"], "Did you mean group_has_cash_market"),
        (["thresholds_ascend", "*", "--reason", "x"], "wildcard"),
        (["thresholds_ascend", "AA", "--reason", " "], "reason is empty"),
        (["thresholds_ascend", "AA", "--reason", "x", "--product", ""], "product_id is empty"),
        (["thresholds_ascend", "AA", "--reason", "x", "--from", "2024-01-02", "--to", "2024-01-02"], "after --from"),
    ],
)
def test_a_bad_waiver_is_not_sealed(cli, empty, arguments, said):
    result = cli(empty, "waive", *arguments)
    assert result.exit_code == 2 and said in result.stderr and verify(empty) == []
