"""What is refused or kept before and after a draft's build. None of these runs dbt."""

import re
import shutil
import subprocess
from datetime import date

import pytest

from drafting import snapshot, write_draft
from rulebook.answers.products.cohorts import Cohort
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.build.preview import Preview
from rulebook.drafts import approval
from rulebook.drafts.fingerprints import check_reviews, read_draft, remember_review
from rulebook.drafts.people import Person, drafter_of
from rulebook.drafts.review import Review, describe
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Outcome, plan
from rulebook.sources.folders.draft_places import waiting_ids
from rulebook.warehouse.reader import Rows

BLOCKS = "product_id,min_block_tes,change\n"

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
TABLE = "clause_number,title,change\n1,One,inserted"


def write(home, details="by: Desk", draft_id="mine"):
    folder = write_draft(home.drafts / draft_id, clauses=TABLE)
    (folder / "release.yml").write_text(f"effective: 2090-03-20\n{details}\n")
    if "documents" in details:
        (folder / "documents").mkdir()
        (folder / "documents/circular.pdf").write_bytes(b"%PDF")
    return folder


def reading(home, draft_id="mine"):
    return read_draft(home, draft_id, "")


@pytest.fixture
def git(empty, tmp_path, monkeypatch):
    """Runs git in a home that is a repository, whose user is Bob."""
    (tmp_path / "gitconfig").write_text("[user]\nname = Bob\nemail = b@x.de\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")

    def run(*words):
        subprocess.run(["git", *map(str, words)], cwd=empty.root, check=True, capture_output=True)

    run("init")
    return run


def commit(git, author):
    git("add", "--all")
    git("commit", "--allow-empty", "--message", "x", "--author", author)


@pytest.mark.parametrize(
    ("drafter", "approver"),
    [
        ("Rules Desk", " rules  desk <desk@example.org>"),
        ("Ren\u00e9e M\u00fcller", "Rene\u0301e Mu\u0308ller"),
        ("Anna M\u00fcller", "MUELLER, Anna"),
        ("Anna M\u00fcller", "Anna Muller"),
        ("Anna Meier", "Meier, Anna"),
        ("Anna Maria Meier", "Meier, Anna-Maria"),
        ("Anna Meier", "annameier"),
        ("Anna Meier", "An\u200bna Meier\u3164"),
        ("Anna Meier", "anna.meier@x.de"),
        ("Anna Meier", "Anna Meier (am@x.de)"),
        ("Anna Meier <am@x.de>", "AM@x.de"),
        ("<am@x.de>", "A. Meier <am@x.de>"),
    ],
)
def test_one_person_cannot_both_draft_and_approve(cli, empty, drafter, approver):
    write(empty, f"by: {drafter}")
    done = cli(empty, "approve", "mine", "--by", approver)
    assert done.exit_code == 2 and "cannot approve it" in done.stderr and "rulebook record" in done.stderr
    assert Person(approver).is_same(Person(drafter))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Anna Meier", "Anne Meier"),
        ("Desk 1", "Desk 2"),
        ("Desk", "Rules Desk"),
        ("desk@x.de", "desk@y.de"),
        ("Anna <a@x.de>", "Bob <b@x.de>"),
        ("\u738b\u82b3", "\u674e\u5a1c"),
        ("\u0930\u093e\u092e", "\u0930\u092e\u093e"),
    ],
)
def test_two_people_are_two(one, other):
    assert not Person(one).is_same(Person(other))


@pytest.mark.parametrize("nobody", ["-", "\u200b", "\u3164", "?\ufe0f"])
def test_a_name_needs_a_letter_or_a_digit(cli, empty, nobody):
    write(empty)
    write(empty, f"by: '{nobody}'", "theirs")
    for arguments in (["mine", "--by", nobody], ["theirs", "--by", "Compliance"]):
        done = cli(empty, "approve", *arguments)
        assert done.exit_code == 2 and "names nobody" in done.stderr


@needs_git
def test_the_drafter_is_whoever_added_the_draft_to_git_and_a_shallow_clone_may_not_know(cli, empty, git, tmp_path):
    folder = write(empty, "")
    assert drafter_of(empty, folder, None).name == "Bob"
    commit(git, "Anna Meier <am@x.de>")
    commit(git, "Carl <c@x.de>")
    git("config", "log.showRoot", "false")
    assert "Anna Meier drafted mine" in cli(empty, "approve", "mine", "--by", "am@x.de").stderr

    git("clone", "--depth", "1", empty.root.as_uri(), tmp_path / "shallow")
    done = cli(Home.at(tmp_path / "shallow"), "approve", "mine", "--by", "Anna Meier")
    assert done.exit_code == 2 and "git fetch --unshallow" in done.stderr

    shutil.copytree(folder, empty.drafts / "copy")
    commit(git, "Carl <c@x.de>")
    git("config", "log.follow", "true")
    assert drafter_of(empty, empty.drafts / "copy", None).name == "Carl"

    shutil.rmtree(folder)
    commit(git, "Carl <c@x.de>")
    assert drafter_of(empty, write(empty, ""), None).name == "Bob"


@needs_git
@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="ssh-keygen is not installed")
def test_a_commits_signature_is_not_its_author(empty, git, tmp_path):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / "key"], check=True)
    settings = {"gpg.format": "ssh", "user.signingKey": tmp_path / "key", "commit.gpgSign": 1, "log.showSignature": 1}
    for setting in settings.items():
        git("config", *setting)
    folder = write(empty, "")
    commit(git, "Anna Meier <am@x.de>")
    assert drafter_of(empty, folder, None).name == "Anna Meier"


@needs_git
def test_gits_user_is_known_by_their_address_too(cli, empty, git):
    write(empty, "by: b@x.de")
    assert "cannot approve it" in cli(empty, "approve", "mine").stderr


@pytest.mark.parametrize(
    "line",
    [
        "source: Circular #12/30",
        "source: #12/30",
        "title: Blocks of\n  circular #12",
        "title: !Urgent change",
        "title: &Co renamed",
        "by: Desk #2",
        "documents: documents/circular #12.pdf",
    ],
)
def test_a_value_that_yaml_would_cut_is_refused(cli, empty, line):
    done = cli(empty, "record", write(empty, line))
    assert done.exit_code == 2 and f"line 2, {line.partition(':')[0]}: YAML would cut" in done.stderr
    assert "in quotes" in done.stderr and not verify(empty)


def test_quoted_values_and_plain_comments_are_read(cli, empty):
    details = """# a remark
source: 'Circular #12/30'  # from the mail
title: "null"
published: 2090-01-02 # a Monday
documents: documents/circular.pdf # the original
by: Desk#2"""
    assert cli(empty, "record", write(empty, details)).exit_code == 0
    (entry,) = verify(empty)
    assert (entry.source, entry.title, entry.published) == ("Circular #12/30", "null", "2090-01-02")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("clauses.csv", TABLE.replace("One", "Two")),
        ("release.yml", "effective: 2090-03-21\ndocuments: [documents/circular.pdf, ../../elsewhere.pdf]"),
        ("documents/circular.pdf", "another"),
        ("../../elsewhere.pdf", "another"),
        ("closures.csv", "country,closed_on"),
    ],
)
def test_any_edit_changes_the_fingerprint(empty, name, text):
    (empty.seeds / "elsewhere.pdf").write_text("one")
    folder = write(empty, "documents: [documents/circular.pdf, ../../elsewhere.pdf]")
    before = reading(empty).fingerprint
    (folder / name).write_text(text)
    assert reading(empty).fingerprint != before


def test_litter_and_gits_line_ends_leave_the_fingerprint(empty):
    folder, before = write(empty), reading(empty).fingerprint
    (folder / ".DS_Store").write_text("x")
    (folder / "clauses.csv").write_bytes((folder / "clauses.csv").read_bytes().replace(b"\n", b"\r\n"))
    assert reading(empty).fingerprint == before


def test_each_of_several_drafts_needs_its_own_review(empty):
    write(empty), write(empty, "by: Anna", "theirs")
    mine, theirs = both = [reading(empty), reading(empty, "theirs")]
    remember_review(empty, mine, print)
    assert check_reviews(empty, [mine], []) and not check_reviews(empty, both, [])
    assert check_reviews(empty, both, [theirs.fingerprint.upper(), mine.fingerprint])
    for given in ([mine.fingerprint], [""]):
        with pytest.raises(InputError, match="theirs does not have a fingerprint"):
            check_reviews(empty, both, given)


def test_a_draft_that_is_edited_while_the_question_waits_is_not_sealed(empty, monkeypatch):
    folder, nothing = write(empty), Rows([], [])
    monkeypatch.setattr(approval, "try_out", lambda *_: Review(nothing, nothing, nothing, [], would_pass=True))

    def edit_and_agree(_):
        return bool((folder / "clauses.csv").write_text(TABLE.replace("One", "Two")))

    with pytest.raises(InputError, match="mine was edited meanwhile"):
        approval.approve(empty, ["mine"], "Compliance", confirm=edit_and_agree)
    assert not verify(empty)


def test_a_draft_that_is_reviewed_alone_and_changes_nothing_is_told_so(empty):
    write(empty)
    nothing = Rows([], [])
    found = Preview(Outcome(), nothing, nothing, nothing, [], [], [], [])
    assert describe([reading(empty)], found, []).slips == ["It changes nothing: we hold each of its values already."]


@pytest.mark.parametrize(
    ("tables", "missed"),
    [
        ({"trading_hours": "group_id,continuous_until,change\nNL12,17:35,amended"}, "NL12 misses NLA, NLB"),
        ({"stock_options": BLOCKS + "AA,5,amended\nBB,5,amended"}, "NL11 misses NLA, NLB"),
        ({"stock_options": BLOCKS + "AA,5,amended\nBB,5,amended\nNLA,5,amended"}, "NL11 misses NLB"),
        ({"own_rules": "product_id,rule,value\nAA,own_limit,5\nBB,own_limit,5"}, "NL11 misses NLA, NLB"),
        ({"stock_options": BLOCKS + "AA,5,amended\nBB,6,amended"}, None),
        ({"stock_options": BLOCKS + "AA,5,amended\nONLY,5,amended"}, None),
        ({"stock_options": "product_id,group_id,change\nAA,NL11,amended\nBB,NL11,amended"}, None),
    ],
)
def test_a_reviewer_hears_whom_a_change_misses_if_its_rows_are_of_a_whole_group(empty, tables, missed):
    folder = write_draft(empty.drafts / "mine", **tables)
    (folder / "release.yml").write_text("effective: 2087-03-20")
    groups = [
        ("NL11", None, ["AA", "BB"]),
        ("NL12", None, ["ONLY"]),
        (None, "NL", ["NLA", "NLB"]),
        (None, "DE", ["DEA"]),
    ]
    nothing, planned = Rows([], []), plan([], [reading(empty).draft], empty)
    found = Preview(
        planned, nothing, nothing, nothing, [], [], [], [Cohort(date(2087, 3, 20), True, *g) for g in groups]
    )
    said = " ".join(describe([reading(empty)], found, []).slips)
    assert re.findall(r"the change to (.*?)\.", said) == ([missed] if missed else [])


def test_a_draft_that_is_sealed_whole_leaves_nothing(cli, empty):
    folder = write(empty, "source: 'Circular #12'\ndocuments: [documents/circular.pdf]")
    assert cli(empty, "record", folder).exit_code == 0
    assert not any(empty.drafts.iterdir()) and not (empty.root / "unsealed").exists()


def test_no_file_is_deleted_of_which_the_ledger_has_no_copy(cli, empty):
    folder = write(empty, "documents: [documents/circular.pdf]\n# Ask Anna about this.")
    (folder / "clauses.csv").write_text(f"A remark above the table\n\n{TABLE}")
    for name in ("documents/annex.pdf", "review.md", ".notes"):
        (folder / name).write_text(name)
    kept = {path: content for path, content in snapshot(folder).items() if path.name != "circular.pdf"}
    done = cli(empty, "record", folder)
    assert done.exit_code == 0 and "documents/annex.pdf" in done.stderr and not any(empty.drafts.iterdir())
    assert snapshot(empty.root / "unsealed/drafts/mine") == kept


def test_a_folder_of_which_no_file_is_listed_is_refused(cli, empty):
    done = cli(empty, "record", write(empty, "title: No documents"))
    assert done.exit_code == 2 and "documents: no file in this folder is named as a document" in done.stderr


def test_a_document_that_comes_too_late_for_its_entry_is_kept_beside_what_was_kept_before(cli, empty):
    for name in ("mine", "mine-2"):
        folder = write(empty, "documents: [documents/circular.pdf]")
        (folder / "documents/other.pdf").write_text(name)
        if name == "mine":
            cli(empty, "record", folder / "clauses.csv", "--id", "mine", "--effective", "2090-03-20")
        assert "Already recorded" in cli(empty, "record", folder).stdout
    for name in ("mine", "mine-2"):
        kept = empty.root / "unsealed/drafts" / name / "documents"
        assert {path.read_text() for path in kept.iterdir()} == {"%PDF", name}


def test_a_draft_that_differs_from_the_entry_of_its_id_is_counted_and_told_how_to_go_on(cli, empty, tmp_path):
    folder = write(empty, "documents: [documents/circular.pdf]")
    cli(empty, "record", shutil.copytree(folder, tmp_path / "mine"))
    assert waiting_ids(empty) == []
    (folder / "clauses.csv").write_text(TABLE.replace("One", "Two"))
    assert waiting_ids(empty) == ["mine"]
    for command in ("review", "approve"):
        done = cli(empty, command, "mine")
        assert done.exit_code == 2 and "rename its folder, and put `replaces: mine`" in done.stderr
