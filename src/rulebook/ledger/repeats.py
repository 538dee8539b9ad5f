"""Whether a draft says what an entry of the same ID already says."""

from collections.abc import Mapping

from rulebook.ledger.format import Entry
from rulebook.ledger.provenance import DOCUMENTS, read_rows

_FIELDS = ("action", "effective", "published", "title", "source", "consolidated", "replaces")


def compare(
    earlier: Entry, held: Mapping[str, bytes], entry: Entry, files: Mapping[str, bytes], *, is_signed: bool
) -> list[str]:
    """Warnings of what a repeat leaves undone. Raises ValueError if the draft is no repeat."""
    differing = ["files"] * (content_of(earlier, held) != content_of(entry, files))
    differing += [name for name in _FIELDS if getattr(earlier, name) != getattr(entry, name)]
    has_new_documents = bool(_documents(files) - _documents(held))
    differing += ["documents"] * (has_new_documents and DOCUMENTS in held)
    if differing:
        advice = f", with --replaces {entry.release_id} if this corrects it" if earlier.action == "release" else ""
        raise ValueError(
            f"The ID {entry.release_id} is already recorded, as entry {earlier.entry_number}, with other "
            f"content ({', '.join(differing)}). Use a new ID{advice}."
        )
    undone = ["the document was not sealed"] * has_new_documents + ["nothing was signed"] * is_signed
    return [f"{entry.release_id} is already recorded, and an entry never changes, so {what}." for what in undone]


def content_of(entry: Entry, files: Mapping[str, bytes]) -> dict[str, list[list[tuple[str, str]]]]:
    """Each table's filled cells. Which empty columns a file has depends on the version that sealed it."""
    return {
        name: sorted(
            sorted(cell for cell in row.items() if cell[1] and cell != ("change", "inserted"))
            for row in read_rows(files[name])
        )
        for name in entry.table_files
    }


def _documents(files: Mapping[str, bytes]) -> set[str]:
    return {row["sha256"] for row in read_rows(files.get(DOCUMENTS, b""))}
