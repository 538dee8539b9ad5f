"""Where drafts are, and the files in seeds/ that were probably meant to be one."""

from collections.abc import Iterator

from rulebook.base.errors import InputError, RulebookError
from rulebook.base.home import DETAILS, Home
from rulebook.base.litter import is_litter
from rulebook.base.project import PROJECT
from rulebook.intake.layout import Report
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify_unlocked
from rulebook.ledger.recording import plan
from rulebook.sources.folders.drafts import read_folder

_OURS = ("ledger", "waivers", *(f"reference/{path.stem}" for path in PROJECT.glob("seeds/reference/*.csv")))


def draft_ids(home: Home) -> list[str]:
    """In the order in which they apply."""
    return sorted(path.name for path in home.drafts.glob("*") if path.is_dir() and not is_litter(path.name))


def waiting_ids(home: Home) -> list[str]:
    """Without any that a killed `approve` had sealed, unless it was edited since."""
    ids = draft_ids(home)
    try:
        return [name for name in ids if not (is_taken(home, name) and is_sealed(home, verify_unlocked(home), name))]
    except RulebookError:
        return ids


def is_taken(home: Home, draft_id: str) -> bool:
    """Whether a sealed release has this ID."""
    return draft_id in {path.name for path in (home.seeds / ledger.FOLDERS["release"]).glob("*")}


def is_sealed(home: Home, entries: list[Entry], draft_id: str) -> bool:
    """Whether one of the entries has all that the draft says now."""
    try:
        draft = read_folder(home, home.drafts / draft_id, Report(), draft_id)
        outcome = plan(entries, filter(None, [draft]), home)
    except InputError:
        return False
    return bool(outcome.repeated) and not outcome.warnings


def misplaced_files(home: Home) -> Iterator[str]:
    """A warning for each table in seeds/ that no build reads."""
    found = list(home.seeds.glob("*"))
    for folder in [path for path in found if path.is_dir() and not is_litter(path.name)]:
        has_entries = folder.name in (*ledger.FOLDERS.values(), home.drafts.name)
        found += folder.glob("*") if has_entries else folder.rglob("*")
    for path in sorted(found):
        name = path.relative_to(home.seeds).as_posix()
        is_table = path.suffix.lower() in (".csv", ".tsv", ".xlsx") and not is_litter(path.name) and path.is_file()
        if is_table and name.removesuffix(".csv") not in _OURS:
            yield (
                f"seeds/{name} is not read as a rule table. A new version belongs in a folder seeds/drafts/<id>/, "
                f"beside a {DETAILS} that has its effective day."
            )
