"""Where drafts are, and the files in seeds/ that were probably meant to be one."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from rulebook.base.disk import flush
from rulebook.base.errors import InputError, suggestion
from rulebook.base.home import DETAILS, Home
from rulebook.base.litter import is_litter
from rulebook.ledger import format as ledger

_OURS = ("ledger", "waivers", "reference/currencies", "reference/eurex_holidays", "reference/iso_10383")


def draft_ids(home: Home) -> list[str]:
    """In the order in which they apply."""
    return sorted(path.name for path in home.drafts.glob("*") if path.is_dir() and not is_litter(path.name))


def folder_of(home: Home, draft_id: str) -> Path:
    if draft_id not in (known := draft_ids(home)):
        hint = suggestion(draft_id, known) or f" The drafts are {', '.join(known) or 'none'}."
        raise InputError(f"There is no draft {draft_id!r} in {home.drafts}.{hint}")
    return home.drafts / draft_id


def waiting_ids(home: Home) -> list[str]:
    """Without any that a killed `approve` had sealed."""
    sealed = home.seeds / ledger.FOLDERS["release"]
    return [draft_id for draft_id in draft_ids(home) if not (sealed / draft_id).exists()]


def remove_draft(folder: Path) -> None:
    """It leaves in one step, so that a kill never leaves half a draft."""
    gone = folder.with_name(f".approved-{folder.name}")
    shutil.rmtree(gone, ignore_errors=True)
    folder.rename(gone)
    flush(folder.parent)
    if gone.is_symlink():
        gone.unlink()
    shutil.rmtree(gone, ignore_errors=True)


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
