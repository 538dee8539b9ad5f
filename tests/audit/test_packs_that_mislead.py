"""Forgeries that must fail or stand first as UNVERIFIED, and honest packs that must verify. These use format 3."""

import io
import json
import os
import pty
import shutil
import struct
import subprocess
import zipfile
import zlib
from datetime import timedelta

import forging
import pytest
from forging import HERE, OTHER_CODE, forge, frozen_home, lines_of, needs_ssh_keygen

import processes
from drafting import seal_text
from rulebook.base import times
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import verify
from rulebook.ledger.provenance import read_rows
from rulebook.pages.audit import container, pack

no_builds = forging.no_builds
PACK, SIGNERS = HERE / "format_3/pack.zip", HERE / "format_3/allowed_signers"
FILES = container.read(PACK)
ENTRIES = verify(Home.at(HERE / "format_3/home"))
CITED, UNCITED = "seeds/releases/partial/document-1-circular.txt", "seeds/releases/private/document-1-private.txt"
LATE = {"stock_futures": "product_id,min_block_tes,change\nAA,7,amended"}


@pytest.fixture
def check(cli, tmp_path):
    return lambda path, *flags: cli(Home.at(tmp_path / "nowhere"), "verify", "--pack", path, *flags)


def test_a_pack_of_format_3_verifies_with_a_spaced_id_a_long_one_and_documents_by_hash(check):
    """The frozen files are never regenerated. If corrected answers fail this, add to `contents.CORRECTIONS`."""
    done = check(PACK, "--head", ENTRIES[-1].entry_hash)
    assert done.exit_code == 0, done.stderr
    assert (
        "pack holds: the state of A B, AA, ABCDEFGHIJKLMNOPQRSTUVWX" in done.stdout and "asks about" not in done.stdout
    )


def test_a_cited_document_cannot_be_left_out_nor_an_uncited_one_made_up(check, tmp_path):
    assert CITED in FILES and UNCITED not in FILES
    unlisted = (pack.DOCUMENTS, lines_of(PACK, pack.DOCUMENTS, lambda line: b"circular" not in line))
    for number, (edits, said) in enumerate(
        [
            ([(CITED, None)], "circular.txt is missing"),
            ([(CITED, None), unlisted], "documents.csv is not what the releases give"),
            ([(UNCITED, b"Forged")], "edited after sealing"),
            ([(pack.RULES, b"not on record", b"not listed")], "rules.csv is not what"),
        ]
    ):
        done = check(forge(PACK, tmp_path / str(number), edits, **OTHER_CODE))
        assert done.exit_code == 1 and said in done.stderr


@pytest.mark.parametrize(
    ("claims", "said"), [({"corrections": 0}, "manifest's corrections"), ({"rules": ["name"]}, "manifest's rules")]
)
def test_a_pack_cannot_claim_to_be_from_before_its_own_format(check, tmp_path, no_builds, claims, said):
    assert said in check(forge(PACK, tmp_path / "forged", **claims, **OTHER_CODE)).stderr


def with_litter(extra=b"", name="report.html~"):
    held, member = io.BytesIO(PACK.read_bytes()), zipfile.ZipInfo(name)
    member.extra = extra
    with zipfile.ZipFile(held, "a") as archive:
        archive.writestr(member, "A forged page")
    return held.getvalue()


def unicode_path(name, other):
    return struct.pack("<HHBI", 0x7075, 5 + len(other), 1, zlib.crc32(name)) + other


def without_last_in_directory():
    held = io.BytesIO(with_litter(name="REPORT.HTML"))
    with zipfile.ZipFile(held, "a") as archive:
        archive.filelist.pop()
        archive.comment = b""
    return held.getvalue()


RENAMED = with_litter(unicode_path(b"report.html~", b"report.html"))
ZIPS = {
    "a second name": (RENAMED, "has two names"),
    "a second name only before the file": (b"\xfe\xca\x10\x00".join(RENAMED.rsplit(b"up\x10\x00", 1)), "has two names"),
    "another name before the file": (
        with_litter().replace(b"report.html~", b"report.html\0", 1),
        "described in two ways",
    ),
    "a field that can make a link": (with_litter(struct.pack("<HHI", 0x756E, 4, 0)), "an extra field"),
    "a name in other case": (with_litter(name="REPORT.HTML"), "is there twice"),
    "a file that the directory lacks": (without_last_in_directory(), "does not list"),
    "a zip before the zip": (with_litter() + PACK.read_bytes(), "does not list"),
    "bytes after the zip": (PACK.read_bytes() + b"more", "after its end"),
}


@pytest.mark.parametrize("name", ZIPS)
def test_a_zip_that_programs_would_read_in_two_ways_fails(check, tmp_path, no_builds, name):
    content, said = ZIPS[name]
    (tmp_path / "pack.zip").write_bytes(content)
    done = check(tmp_path / "pack.zip", "--head", ENTRIES[-1].entry_hash)
    assert done.exit_code == 1 and said in done.stderr, done.stderr


def test_a_zip_that_was_streamed_with_folders_and_its_own_unicode_names_is_read(tmp_path):
    class Stream(io.RawIOBase):
        def write(self, chunk):
            return chunks.append(bytes(chunk)) or len(chunk)

    chunks = []
    with zipfile.ZipFile(Stream(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("päck/", b"")
        for name, content in FILES.items():
            member = zipfile.ZipInfo(f"päck/{name}")
            member.extra = unicode_path(member.filename.encode(), member.filename.encode())
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    (tmp_path / "pack.zip").write_bytes(b"".join(chunks))
    assert container.read(tmp_path / "pack.zip") == FILES


def test_backslashes_and_changed_line_ends_are_called_just_that(check, tmp_path):
    container.write(tmp_path / "windows.zip", {name.replace("/", "\\"): content for name, content in FILES.items()})
    assert "has backslashes in its names" in check(tmp_path / "windows.zip").stderr
    for name, end in (("crlf", b"\r\n"), ("lf", b"\n")):
        container.write(tmp_path / name, {n: c.replace(b"\r\n", b"\n").replace(b"\n", end) for n, c in FILES.items()})
        done = check(tmp_path / name)
        assert done.exit_code == 0 and "line ends" in done.stdout, done.stderr


def test_in_its_own_home_a_missing_backfilled_release_is_never_a_mere_note(cli, tmp_path):
    home = frozen_home("format_3", tmp_path)
    seal_text(home, "backfilled", "2020-06-02", LATE, recorded_at=ENTRIES[-1].recorded_at)
    done = cli(home, "verify", "--pack", PACK)
    assert done.exit_code == 0 and done.stdout.startswith("UNVERIFIED: the pack lacks backfilled")


def test_a_later_head_is_reached_through_the_ledgers_later_lines(check, tmp_path):
    home = frozen_home("format_3", tmp_path)
    (later,) = seal_text(home, "later", "2020-06-02", LATE).new
    assert "pass it as --ledger" in check(PACK, "--head", later.entry_hash).stderr
    (tmp_path / "lines.txt").write_text(f"{later.line}\r\n")
    for lines in (home.ledger, tmp_path / "lines.txt"):
        assert (
            f"That head is entry {later.entry_number}"
            in check(PACK, "--head", later.entry_hash, "--ledger", lines).stdout
        )
    (tmp_path / "lines.txt").write_text(later.line.replace("2020-06-02", "2020-06-03"))
    done = check(PACK, "--head", later.entry_hash, "--ledger", tmp_path / "lines.txt")
    assert done.exit_code == 1 and "does not continue its ledger" in done.stderr


def test_many_other_warnings_cannot_hide_a_changed_error_or_a_missing_sealed_waiver(check, tmp_path):
    header, *findings = FILES[pack.FINDINGS].splitlines(keepends=True)
    (error, *_) = (row for row in read_rows(FILES[pack.FINDINGS]) if row["severity"] == "error")
    noise = [f"made_up,warning,X{number},,,,,Noise.,false,these days,\n".encode() for number in range(30)]
    edits = [
        (pack.FINDINGS, b"".join([header, *noise, *findings]).replace(error["message"].encode(), b"All is well.")),
        (pack.WAIVERS, lines_of(PACK, pack.WAIVERS, lambda line: b"waiver-13" not in line)),
    ]
    first = check(forge(PACK, tmp_path / "forged", edits, **OTHER_CODE)).stdout.partition("Apart from that")[0]
    assert first.startswith("UNVERIFIED") and all(
        text in first for text in ("All is well.", error["message"], ",waiver-13,")
    )


@pytest.mark.parametrize(
    ("behind", "said"),
    [(timedelta(minutes=5), "Note: it is dated"), (timedelta(days=9), "UNVERIFIED: the pack is dated")],
)
def test_a_pack_verifies_where_the_clock_is_behind(check, monkeypatch, behind, said):
    made = times.parse_instant(json.loads(FILES[pack.MANIFEST])["created_at"])
    monkeypatch.setattr(times, "now", lambda: made - behind)
    done = check(PACK)
    assert done.exit_code == 0 and said in done.stdout


@needs_ssh_keygen
def test_each_signature_is_checked_against_its_own_key(cli, check, tmp_path, no_builds):
    signed = [name for name in FILES if name.endswith(ledger.SIGNATURE)]
    for number, content in enumerate((b"junk", FILES[signed[1]])):
        done = check(forge(PACK, tmp_path / str(number), [(signed[0], content)], **OTHER_CODE))
        assert done.exit_code == 1 and f"{signed[0]} is no signature" in done.stderr
    assert (
        "SHA256SUMS.sig is no signature" in check(forge(PACK, tmp_path / "2", keep_signature=True, **OTHER_CODE)).stderr
    )
    home = frozen_home("format_3", tmp_path)
    assert cli(home, "verify").exit_code == 0
    (home.root / signed[0]).write_text("junk")
    assert cli(home, "verify").exit_code == 1


@needs_ssh_keygen
def test_a_key_may_be_listed_twice(check, tmp_path):
    key = SIGNERS.read_text().partition(" ")[2]
    (tmp_path / "twice").write_text(f'commits@example.com namespaces="git" {key}audit@example.com {key}')
    assert "signed by audit@example.com" in check(PACK, "--signers", tmp_path / "twice").stdout


@needs_ssh_keygen
@pytest.mark.skipif(not shutil.which("setsid"), reason="It needs setsid, to give the command a terminal.")
def test_a_passphrase_is_asked_for_at_the_terminal_while_display_is_set(empty, tmp_path):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "open sesame", "-f", tmp_path / "key"], check=True)
    command = [processes.BIN / "rulebook", "--home", empty.root, "waive", "group_has_cash_market", "DE01"]
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        ["setsid", "--ctty", "--wait", *command, "--reason", "A test", "--sign", tmp_path / "key"],
        env=os.environ | {"DISPLAY": ":99", "SSH_ASKPASS": "false"},
        **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
    ) as process:
        assert b"Enter passphrase" in os.read(ours, 1000)
        os.write(ours, b"open sesame\n")
        assert process.wait(60) == 0
    os.close(ours), os.close(theirs)
    assert (empty.seeds / "waivers/waiver-1/entry.sig").is_file()
