"""Verify the frozen pack of format 2, and forgeries of it, with no home."""

import io
import json
import os
import stat
import zipfile
from dataclasses import replace

import forging
import pytest
from forging import HERE, OTHER_CODE, forge, frozen_home, lines_of, needs_ssh_keygen

from rulebook.base.declaration import rule_tables
from rulebook.base.home import Home
from rulebook.base.project import code_hash
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import verify
from rulebook.pages.audit import container, contents, pack

no_builds = forging.no_builds
PACK, SIGNERS = HERE / "format_2/pack.zip", HERE / "format_2/allowed_signers"
FILES = container.read(PACK)
MANIFEST = json.loads(FILES[pack.MANIFEST])
ENTRIES = verify(Home.at(HERE / "format_2/home"))
TABLES = [table for table in rule_tables().values() if table.name != pack.OWN_RULES]
OUR_CODE = {
    "software": MANIFEST["software"] | {"code_sha256": code_hash()},
    "corrections": len(contents.CORRECTIONS),
    "tables": {table.name: f"{table.title} ({table.annex})" for table in TABLES},
}
OUR_FILES = [
    (f"{table.name}.csv", f"{','.join([*table.key, *table.values, *pack.CITATION])}\n".encode())
    for table in TABLES
    if table.name not in MANIFEST["tables"]
]
DOCUMENT = "seeds/releases/partial/document-1-circular.txt"


@pytest.fixture
def check(cli, tmp_path):
    return lambda path, *flags: cli(Home.at(tmp_path / "nowhere"), "verify", "--pack", path, *flags)


def test_a_pack_of_format_2_still_verifies_alone_and_in_its_home(cli, check, tmp_path):
    """If corrected answers fail this, add to `contents.CORRECTIONS`. The frozen files are never regenerated."""
    alone = check(PACK)
    assert alone.exit_code == 0 and "pack holds: the state of AA, BB, FXYZ from 2020-06-01" in alone.stdout, (
        alone.stderr
    )
    assert "pass --head" in alone.stdout and not (tmp_path / "nowhere").exists()
    assert "vouches for all" in check(PACK, "--head", ENTRIES[-1].entry_hash).stdout
    at_home = cli(frozen_home("format_2", tmp_path), "verify", "--pack", PACK)
    assert at_home.exit_code == 0 and "pass --head" not in at_home.stdout


def test_a_pack_verifies_in_a_strangers_home_and_once_a_file_manager_has_zipped_it(cli, empty, tmp_path):
    litter = {"__MACOSX/pack/._report.html": b"x", "pack/seeds/.DS_Store": b"x"}
    container.write(tmp_path / "mailed.zip", {f"pack/{name}": content for name, content in FILES.items()} | litter)
    result = cli(empty, "verify", "--pack", tmp_path / "mailed.zip")
    assert result.exit_code == 0 and "is not this home's" in result.stdout
    assert "Do not rely on them: __MACOSX/pack/._report.html, seeds/.DS_Store" in result.stdout


@pytest.mark.parametrize("code", [OUR_CODE, OTHER_CODE])
def test_every_edited_file_is_named_whatever_code_the_pack_names(check, tmp_path, code):
    edits = [
        ("stock_futures.csv", b",500,", b",600,"),
        ("trading_hours.csv", lines_of(PACK, "trading_hours.csv", lambda line: False)),
        (pack.CELLS, b"contested", b"confirmed"),
        (pack.CHANGES, lines_of(PACK, pack.CHANGES, lambda line: b"partial" not in line)),
        (pack.RULINGS, b",true", b",false"),
        (pack.RELEASES, b"Rules desk", b"The board"),
        (pack.DOCUMENTS, b",circular.txt", b",the-law.txt"),
        (pack.REPORT, b"Summary", b"Approved"),
    ]
    if code is OTHER_CODE:
        edits.append(("t7_products.csv", None))
        code = code | {"corrections": len(contents.CORRECTIONS)}
        code = code | {"tables": {name: title for name, title in MANIFEST["tables"].items() if name != "t7_products"}}
    added = OUR_FILES if code is OUR_CODE else []
    result = check(forge(PACK, tmp_path / "forged", edits + added, redo_report=False, **code))
    assert result.exit_code == 1 and all(f"{name} is not what" in result.stderr for name, *_ in edits), result.stderr


def test_findings_cannot_be_cut_by_naming_other_code(check, tmp_path):
    def cut(name, keep, code):
        edits = [(pack.FINDINGS, lines_of(PACK, pack.FINDINGS, keep)), *(OUR_FILES if code is OUR_CODE else [])]
        return check(forge(PACK, tmp_path / name, edits, **code))

    assert "leaves out an error" in cut("all", lambda line: False, OTHER_CODE).stderr
    assert f"{pack.FINDINGS} is not what" in cut("ours", lambda line: b",error," in line, OUR_CODE).stderr
    first = cut("warnings", lambda line: b",error," in line, OTHER_CODE).stdout.partition("Apart from that")[0]
    assert "UNVERIFIED: the pack's findings" in first and "not in the pack:  missing_amendment" in first
    approved = forge(PACK, tmp_path / "approved", [(pack.WAIVERS, b"Compliance", b"The board")], **OTHER_CODE)
    assert "a sealed waiver that the ledger does not" in check(approved).stderr


def test_a_later_version_excuses_only_the_files_that_it_corrected(check, tmp_path, monkeypatch):
    monkeypatch.setattr(contents, "CORRECTIONS", (*contents.CORRECTIONS, frozenset({pack.CELLS})))
    standing = (pack.CELLS, b"contested", b"carried")
    earlier = check(forge(PACK, tmp_path / "earlier", [standing], **OTHER_CODE))
    assert earlier.exit_code == 0 and f"UNVERIFIED: {pack.CELLS} is unverified" in earlier.stdout.split("Apart")[0]
    assert (
        check(forge(PACK, tmp_path / "value", [("stock_futures.csv", b",500,", b",6,")], **OTHER_CODE)).exit_code == 1
    )
    since = len(contents.CORRECTIONS)
    assert check(forge(PACK, tmp_path / "since", [standing], corrections=since, **OTHER_CODE)).exit_code == 1


def test_corrected_rulings_do_not_excuse_a_forged_list_of_releases(check, tmp_path):
    ruling = (pack.RULINGS, b",true", b",false")
    earlier = check(forge(PACK, tmp_path / "earlier", [ruling], **OTHER_CODE))
    assert earlier.exit_code == 0 and f"UNVERIFIED: {pack.RULINGS} is unverified" in earlier.stdout
    forged = check(forge(PACK, tmp_path / "forged", [ruling, (pack.RELEASES, b"Rules desk", b"A board")], **OTHER_CODE))
    assert forged.exit_code == 1 and f"{pack.RELEASES} is not what" in forged.stderr


def test_a_pack_from_before_an_empty_column_or_table_was_declared_verifies(check, tmp_path):
    tables = {name: title for name, title in MANIFEST["tables"].items() if name != "closures"}
    edits = [("closures.csv", None), ("stock_options.csv", b",min_block_enlight_long", b"")]
    assert check(forge(PACK, tmp_path / "older", edits, tables=tables, **OTHER_CODE)).exit_code == 0


def with_last(**fields):
    """A ledger whose last line is changed and hashed again, and the claims that go with it."""
    entries = [*ENTRIES[:-1], replace(ENTRIES[-1], **fields).hashed()]
    return [(pack.LEDGER, ledger.render(entries))], {"head": pack.head(entries), "build_head": pack.head(entries)}


@pytest.mark.parametrize(
    ("edits", "claims", "status", "said"),
    [
        ([("seeds/releases/partial/stock_futures.csv", b"500", b"600")], {}, 1, "edited after sealing"),
        ([(DOCUMENT, b"\r\n", b"\n")], {}, 1, "edited after sealing"),
        ([(DOCUMENT, None)], {}, 1, "circular.txt is missing"),
        ([(pack.LEDGER, b",2020-06-08,", b",2020-06-09,")], {}, 1, "was edited"),
        ([(pack.WAIVERS, b"group_has_cash_market", b"anything")], {}, 1, "there is no check"),
        *(([(name, b"x")], {}, 1, "no part of a pack") for name in ("dbt_project.yml", "target/partial_parse.msgpack")),
        (*with_last(release_id="../../escape"), 1, "not an entry"),
        (*with_last(files="../../../escape"), 1, "not an entry"),
        (*with_last(recorded_at=ENTRIES[0].recorded_at), 1, "out of order"),
        ([], {"tables": MANIFEST["tables"] | {"clauses": "Approved"}}, 1, "manifest's tables"),
        ([], {"software": OTHER_CODE["software"] | {"version": "0.1.0, certified"}}, 1, "manifest's software"),
        ([], {"software": OUR_CODE["software"] | {"version": "9.9.9"}}, 1, "manifest's software"),
        ([], {"software": OTHER_CODE["software"] | {"version": "9.9.9"}}, 2, "Upgrade rulebook"),
        ([], {"corrections": -1, **OTHER_CODE}, 1, "manifest's corrections"),
        ([], {"products": ["AA as approved"]}, 1, "malformed"),
        ([], {"known_at": "2020-01-15 00:00:00+01:00"}, 1, "its head is not"),
        ([], {"format_version": pack.FORMAT_VERSION + 1}, 2, "Upgrade rulebook"),
    ],
)
def test_a_forged_basis_fails_before_any_build(check, tmp_path, no_builds, edits, claims, status, said):
    result = check(forge(PACK, tmp_path / "forged", edits, **claims))
    assert result.exit_code == status and said in result.stderr, result.stderr


def test_a_rewritten_ledger_fails_against_a_head_and_against_the_home(cli, check, tmp_path, no_builds):
    edits, claims = with_last(reason="Another")
    forged = forge(PACK, tmp_path / "forged", edits, **claims)
    assert "is not in its ledger" in check(forged, "--head", ENTRIES[-1].entry_hash).stderr
    assert "vouches only for entries up to 12" in check(forged, "--head", ENTRIES[-2].entry_hash).stderr
    assert "is not in this ledger" in cli(frozen_home("format_2", tmp_path), "verify", "--pack", forged).stderr


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda folder: (folder / "clauses.csv").write_text("x"), "clauses.csv does not match its hash"),
        (lambda folder: (folder / "clauses.csv").unlink(), "clauses.csv is missing"),
        (lambda folder: (folder / pack.SUMS).unlink(), "SHA256SUMS is missing"),
        (lambda folder: (folder / "extra.csv").touch(), "extra.csv is no part"),
        (lambda folder: (folder / pack.MANIFEST).write_text("[" * 100_000), "malformed"),
        (lambda folder: (folder / "link").symlink_to(folder.parent), "is a link"),
        (lambda folder: os.mkfifo(folder / "seeds/pipe"), "a device"),
    ],
)
def test_a_damaged_folder_fails(check, tmp_path, no_builds, damage, said):
    container.write(tmp_path / "pack", FILES)
    damage(tmp_path / "pack")
    result = check(tmp_path / "pack")
    assert result.exit_code == 1 and said in result.stderr


def link():
    member = zipfile.ZipInfo("link")
    member.external_attr = stat.S_IFLNK << 16
    return member


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize(
    ("member", "size", "status", "said"),
    [
        *((name, 1, 1, "no plain path") for name in ("../escape", "/escape", "a\\..\\escape", "C:escape", "a/../../b")),
        (pack.CELLS, 1, 1, "twice"),
        (link(), 1, 1, "is a link"),
        ("zeros", 80_000_000, 2, "times its size"),
    ],
)
def test_a_hostile_zip_is_refused_and_nothing_is_unpacked(check, tmp_path, no_builds, member, size, status, said):
    held = io.BytesIO(PACK.read_bytes())
    with zipfile.ZipFile(held, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, bytes(size))
    (tmp_path / "pack.zip").write_bytes(held.getvalue())
    result = check(tmp_path / "pack.zip")
    assert result.exit_code == status and said in result.stderr and len(list(tmp_path.iterdir())) == 1


def test_what_is_too_large_or_no_zip_is_refused_unread(check, tmp_path, no_builds):
    (tmp_path / "cut.zip").write_bytes(PACK.read_bytes()[:5000])
    container.write(tmp_path / "pack", FILES)
    os.truncate(tmp_path / "pack" / pack.CELLS, container.MAX_BYTES)
    for name, said in (("cut.zip", "no zip that can be read"), ("pack", "over a pack's limit"), ("none", "no such")):
        result = check(tmp_path / name)
        assert result.exit_code == 2 and said in result.stderr


@needs_ssh_keygen
def test_with_signers_a_pack_must_be_signed_as_it_is_by_one_of_them(check, tmp_path):
    assert "signed by audit@example.com" in check(PACK, "--signers", SIGNERS).stdout
    (tmp_path / "others").write_text(SIGNERS.read_text().splitlines()[0])
    container.write(tmp_path / "unsigned", {name: FILES[name] for name in FILES.keys() - {pack.SIGNATURE}})
    for path, signers, said in (
        (PACK, tmp_path / "others", "does not allow"),
        (tmp_path / "unsigned", SIGNERS, "is not signed"),
        (forge(PACK, tmp_path / "forged", keep_signature=True, **OTHER_CODE), SIGNERS, "does not match its signature"),
    ):
        result = check(path, "--signers", signers)
        assert result.exit_code == 1 and said in result.stderr
