"""Who recorded an entry, and from which documents."""

import getpass
import hashlib
import shutil
import subprocess
from dataclasses import replace

import pytest

from drafting import snapshot, write_draft
from rulebook.base import times
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, release_draft, withdrawal_draft

ORIGINAL = b"Product;Size\r\nAA;100\r\n"
DAY = times.parse_window("2024-03-25")
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


@pytest.fixture
def run(cli, empty, tmp_path):
    write_draft(tmp_path / "draft", stock_futures="product_id,group_id\nAA,DE01")
    (tmp_path / "the list ü.csv").write_bytes(ORIGINAL)
    return lambda name, *flags: cli(empty, "record", tmp_path / "draft", "--id", name, "--effective", DAY, *flags)


@needs_git
def test_an_entry_names_by_or_else_gits_user_or_else_the_login(run, cli, empty, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    run("a")
    (tmp_path / "gitconfig").write_text("[user]\nname = Desk Ü\n")
    run("b")
    cli(empty, "withdraw", "a", "--reason", "wrong", "--by", "=Compliance")
    assert [provenance.recorded_by(empty, e) for e in verify(empty)] == [getpass.getuser(), "Desk Ü", "=Compliance"]
    assert run("c", "--by", " ").exit_code == run("c", "--by", "a\x1b[2J").exit_code == 2
    (empty.seeds / "releases/b" / provenance.RECORDED_BY).write_text("Another desk\n")
    assert cli(empty, "verify").exit_code == 1


def test_a_document_is_sealed_byte_for_byte_and_stored_once(run, cli, empty, tmp_path):
    assert [run(name, "--document", tmp_path / "the list ü.csv").stderr for name in "ab"] == ["", ""]
    (first,), (second,) = (provenance.documents_of(empty, entry) for entry in verify(empty))
    assert first == second and (first["name"], first["sha256"]) == (
        "the list ü.csv",
        hashlib.sha256(ORIGINAL).hexdigest(),
    )
    assert [path for path, content in snapshot(empty.root).items() if content == ORIGINAL] == [
        (empty.root / first["sealed_file"]).relative_to(empty.root)
    ]
    (empty.root / first["sealed_file"]).write_bytes(ORIGINAL.replace(b"\r", b""))
    assert cli(empty, "verify").exit_code == 1


@needs_git
def test_documents_survive_a_clone_with_autocrlf(run, empty, tmp_path):
    (tmp_path / "unix.txt").write_bytes(b"a\nb\n")
    run("a", "--document", tmp_path / "the list ü.csv", "--document", tmp_path / "unix.txt")
    git = ["git", "-c", "core.autocrlf=true", "-c", "user.name=x", "-c", "user.email=x@example.com"]
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "x"], ["clone", ".", tmp_path / "clone"]):
        subprocess.run([*git, *words], cwd=empty.root, check=True, capture_output=True)
    clone = Home.at(tmp_path / "clone")
    assert b"\r\n" in clone.ledger.read_bytes() and verify(clone) == verify(empty)


@pytest.mark.parametrize(("name", "said"), [("none.pdf", "no such document"), ("draft", "must be a file")])
def test_a_document_that_cannot_be_read_records_nothing(run, empty, tmp_path, name, said):
    result = run("a", "--document", tmp_path / name)
    assert result.exit_code == 2 and said in result.stderr and verify(empty) == []


def test_a_repeat_is_a_no_op_whoever_records_it_and_never_drops_a_document_in_silence(run, empty, tmp_path):
    (tmp_path / "other.pdf").write_bytes(b"%PDF")
    run("a", "--by", "one")
    run("b", "--document", tmp_path / "the list ü.csv")
    before = snapshot(empty.seeds)
    assert run("a", "--by", "two").exit_code == run("b").exit_code == 0
    assert "was not sealed" in run("a", "--document", tmp_path / "other.pdf").stderr
    assert "other content (documents)" in run("b", "--document", tmp_path / "other.pdf").stderr
    assert snapshot(empty.seeds) == before


def test_a_repeat_is_known_by_its_cells_whatever_columns_it_was_sealed_with(empty):
    def draft(text):
        return release_draft("a", {"clauses.csv": text}, DAY)

    record(empty, [draft(b"clause_number,title,summary,change,effective_on,note\n1,A,,inserted,,\n")])
    assert record(empty, [draft(b"title,clause_number\nA,1\n")]).repeated
    with pytest.raises(InputError, match="other content"):
        record(empty, [draft(b"summary,clause_number\nA,1\n")])


def test_no_source_and_an_id_that_windows_reserves_get_warnings(run):
    assert "has no source" in run("a").stderr and run("console", "--source", "x").stderr == ""
    assert all("Windows" in run(name, "--source", "x").stderr for name in ("AUX", "com1.2024"))


def test_a_pull_can_be_withdrawn_and_never_replaced(run, empty):
    draft = release_draft("pulled", {"pull.csv": b"a\n1\n"}, DAY, consolidated=True)
    record(empty, [replace(draft, entry=replace(draft.entry, action="pull"))])
    assert "never replaced" in run("a", "--replaces", "pulled").stderr and "already recorded" in run("pulled").stderr
    assert record(empty, [withdrawal_draft("pulled", "wrong")]).ended == {"pulled"}
    assert {entry.format_version for entry in verify(empty)} == {str(ledger.FORMAT_VERSION)}
