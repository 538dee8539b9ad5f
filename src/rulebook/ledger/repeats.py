"""Compare a new entry with the one whose ID it has, or with the one that it replaces."""

from collections.abc import Iterator, Mapping

from rulebook.base.declaration import rule_table
from rulebook.base.errors import some_of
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


def dropped_rows(replaced: Entry, held: Mapping[str, bytes], entry: Entry, files: Mapping[str, bytes]) -> Iterator[str]:
    """A warning for each table in which the replacement lacks keys. A correction of one row would revert the rest."""
    for name in replaced.table_files:
        key = rule_table(name.removesuffix(".csv")).key
        old, new = (["/".join(map(row.__getitem__, key)) for row in read_rows(f.get(name, b""))] for f in (held, files))
        if dropped := sorted(set(old) - set(new)):
            yield (
                f"{entry.release_id} replaces all of {replaced.release_id}, and so drops its rows of {name} for "
                f"{some_of(dropped)}. `rulebook draft --correct` copies a whole release to edit."
            )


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
