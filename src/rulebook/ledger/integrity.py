"""Check the ledger's chain, and each sealed folder against its entry."""

import os
from collections.abc import Iterator

from rulebook.base.errors import CheckError, listing
from rulebook.base.home import Home
from rulebook.base.litter import is_litter
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.ledger.provenance import RECORDED_BY
from rulebook.ledger.sealing import move_in

_NEW_VERSION = (
    ". If it is a new version, it belongs in seeds/drafts/{}/, beside a release.yml that has its effective day. "
    "If it was once sealed, the ledger was cut short"
)


def verify(home: Home) -> list[Entry]:
    """The home's entries. Raises CheckError with everything that is not as it was sealed."""
    home.require_ledger()
    entries, problems = read_chain(lines := ledger.read_lines(home.ledger))
    move_in(home, entries)
    for entry in entries:
        problems += folder_problems(home, entry)
    strays = list(_strays(home, entries))
    if problems or strays:
        is_damaged = bool(problems) or any(was_sealed for _, was_sealed in strays)
        advice = "\nRestore seeds/ from a copy. To correct a release, record another with --replaces." * is_damaged
        if any(line.startswith("<<<<<<<") for line in lines):
            advice = (
                "\nGit cannot merge two ledgers. Keep one side's seeds/, and add the other's with `rulebook reseal`."
            )
        problems += [problem for problem, _ in strays]
        raise CheckError(listing("The seeds are not as they were sealed:", problems) + advice)
    return entries


def verify_unlocked(home: Home) -> list[Entry]:
    """The same for a reader that holds no lock. Entries are only ever added, so it need only look again after one."""
    while True:
        home.require_ledger()
        head = ledger.read_head(home.ledger)
        try:
            return verify(home)
        except CheckError:
            if ledger.read_head(home.ledger) == head:
                raise


def entries_through(entries: list[Entry], head: str) -> list[Entry]:
    """The chain up to the entry with this hash. Raises CheckError if there is none."""
    hashes = [ledger.GENESIS, *(entry.entry_hash for entry in entries)]
    if head not in hashes:
        raise CheckError(f"The head {head} is not in this ledger: it was rewritten or cut short.")
    return entries[: hashes.index(head)]


def read_chain(lines: list[str]) -> tuple[list[Entry], list[str]]:
    """The entries on these lines, and what is wrong with them."""
    entries: list[Entry] = []
    problems = []
    previous = ledger.GENESIS
    for position, line in enumerate(lines, 1):
        where = f"seeds/ledger.csv, line {position + 1}"
        entry = ledger.parse(line)
        if entry is None:
            problems.append(f"{where}: this is not an entry: {line[:80]!r}")
            continue
        if entry.hashed().line != line:
            problems.append(f"{entry.release_id}: {where} was edited")
        elif entry.previous_hash != previous:
            problems.append(
                f"{entry.release_id}: {where} holds entry {entry.entry_number}, which does not follow the "
                "line before it: a line was removed, moved or rewritten"
            )
        entries.append(entry)
        previous = entry.entry_hash
    return entries, problems


def folder_problems(home: Home, entry: Entry) -> Iterator[str]:
    folder = home.seeds / entry.folder
    if not folder.is_dir():
        yield f"{entry.release_id}: the folder seeds/{entry.folder} is missing"
        return
    sealed = set(entry.files.split())
    with os.scandir(folder) as found:
        present = {file.name: file.is_file() for file in found}
    files = {name: folder / name for name in sealed if present.get(name)}
    for name in sorted(present.keys() - sealed - {ledger.SIGNATURE}):
        if not is_litter(name):
            yield f"{entry.release_id}: {name} was added after sealing"
    for name in sorted(sealed - files.keys()):
        yield f"{entry.release_id}: {name} is missing"
    contents = {name: ledger.unconverted(name, path.read_bytes()) for name, path in files.items()}
    if files.keys() == sealed and ledger.files_hash(contents) != entry.files_sha256:
        yield f"{entry.release_id}: a file was edited after sealing ({', '.join(sorted(sealed))})"


def _strays(home: Home, entries: list[Entry]) -> Iterator[tuple[str, bool]]:
    """Each folder with no line, and whether it looks sealed. A folder enters after its line, so no crash leaves one."""
    accounted = {entry.folder for entry in entries}
    hint = ""
    if (home.pending / "ledger.csv").exists():
        hint = (
            ". Either the ledger was cut short, or an earlier version's `record` was interrupted and left "
            "seeds/.pending/ledger.csv. Only in that case, delete this folder and record it again"
        )
    for parent in sorted(set(ledger.FOLDERS.values())):
        for folder in sorted((home.seeds / parent).glob("*")):
            is_ignored = is_litter(folder.name) and not ledger.RELEASE_ID.fullmatch(folder.name)
            if f"{parent}/{folder.name}" not in accounted and not is_ignored and folder.is_dir():
                was_sealed = bool(hint) or parent != ledger.FOLDERS["release"] or (folder / RECORDED_BY).exists()
                advice = hint if was_sealed else _NEW_VERSION.format(folder.name)
                yield f"{folder.name}: seeds/{parent}/{folder.name} has no ledger entry{advice}", was_sealed
