import shutil

import pytest

from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import record, withdrawal_draft
from rulebook.ledger.scaffold import init

RELEASE = "2019-strike-intervals"
FOLDER = f"seeds/releases/{RELEASE}"


@pytest.fixture
def home(tmp_path):
    init(Home.at(tmp_path))
    return Home.at(tmp_path)


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new, 1))


def reorder(home, *places):
    lines = home.ledger.read_text().splitlines(keepends=True)
    home.ledger.write_text("".join(lines[place] for place in places))


TAMPERINGS = {
    "one byte": lambda home: edit(home.root / FOLDER / "strike_intervals.csv", b"0.02", b"0.03"),
    "one line end": lambda home: edit(home.root / FOLDER / "clauses.csv", b"\n", b"\r\n"),
    "a file added": lambda home: (home.root / FOLDER / "stock_futures.csv").touch(),
    "a file missing": lambda home: (home.root / FOLDER / "clauses.csv").unlink(),
    "a folder missing": lambda home: shutil.rmtree(home.root / FOLDER),
    "a folder with no entry": lambda home: shutil.copytree(home.root / FOLDER, home.root / f"{FOLDER}-2"),
    "a line edited": lambda home: edit(home.ledger, b",2019-04-15,", b",2019-04-16,"),
    "a line requoted": lambda home: edit(home.ledger, b",2019-04-15,", b',"2019-04-15",'),
    "a line mangled": lambda home: edit(home.ledger, b"1,4,release", b"1,4,,release"),
    "a line removed": lambda home: reorder(home, 0, 1, 2, 3, 5, 6, 7, 8),
    "a line moved": lambda home: reorder(home, 0, 1, 2, 3, 5, 4, 6, 7, 8),
}


@pytest.mark.parametrize("command", ["verify", "build"])
@pytest.mark.parametrize("tampering", TAMPERINGS)
def test_tampering_fails_and_names_the_release(cli, home, tampering, command):
    TAMPERINGS[tampering](home)
    result = cli(home, command)
    assert result.exit_code == 1 and RELEASE in result.stderr


def test_cutting_off_a_withdrawal_is_seen(cli, home):
    record(home, [withdrawal_draft(RELEASE, "wrong")])
    home.ledger.write_bytes(ledger.render(verify(home)[:-1]))
    result = cli(home, "verify")
    assert result.exit_code == 1 and RELEASE in result.stderr


def test_a_copy_of_the_ledger_in_pending_does_not_hide_a_cut_off_entry(cli, home):
    *kept, last = verify(home)
    home.pending.mkdir()
    shutil.copyfile(home.ledger, home.pending / "ledger.csv")
    home.ledger.write_bytes(ledger.render(kept))
    for command in (["verify"], ["withdraw", RELEASE, "--reason", "wrong"]):
        result = cli(home, *command)
        assert result.exit_code == 1 and f"{last.folder} has no ledger entry" in result.stderr
    assert (home.seeds / last.folder).is_dir()


def test_litter_is_ignored_and_a_stray_copy_is_not(cli, home):
    litter = [".DS_Store", "._clauses.csv", "Thumbs.db", "~$clauses.csv", ".~lock.clauses.csv#", "clauses.csv~"]
    for name in [*litter, "#clauses.csv#", "clauses.csv.bak", "clauses.csv:Zone.Identifier", "Desktop.ini"]:
        (home.root / FOLDER / name).write_bytes(b"\xff")
    for name in (".ipynb_checkpoints", "@eaDir", "__MACOSX"):
        (home.root / FOLDER / name).mkdir()
        (home.seeds / "releases" / name).mkdir()
    assert cli(home, "verify").exit_code == 0
    (home.root / FOLDER / "clauses - Copy.csv").touch()
    (home.seeds / "releases/cut.bak").mkdir()
    assert all(name in cli(home, "verify").stderr for name in ("clauses - Copy.csv", "cut.bak"))


def test_a_head_kept_elsewhere_catches_a_ledger_that_was_cut_short_with_its_folders(cli, home):
    *older, earlier, last = verify(home)
    home.ledger.write_bytes(ledger.render([*older, earlier]))
    shutil.rmtree(home.seeds / last.folder)
    assert cli(home, "verify").exit_code == cli(home, "verify", "--head", earlier.entry_hash).exit_code == 0
    assert cli(home, "verify", "--head", last.entry_hash).exit_code == 1
    assert cli(home, "verify", "--head", "").exit_code == 2


def test_a_checkout_with_autocrlf_verifies_and_can_be_added_to(cli, home):
    for path in home.seeds.rglob("*.csv"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert cli(home, "withdraw", RELEASE, "--reason", "wrong").exit_code == cli(home, "verify").exit_code == 0


def test_a_newer_format_is_refused_as_such(cli, home):
    home.ledger.write_text(f"format_version,anything\n{ledger.FORMAT_VERSION + 1},else\n")
    result = cli(home, "verify")
    assert result.exit_code == 2 and "Upgrade rulebook" in result.stderr
