"""The sealed files that a pack has by hash alone: the firm's own rules, and some documents.

The ledger and the question decide which they are, so a forger cannot add to them.
"""

import hashlib
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.format import Entry
from rulebook.ledger.sealing import write_sealed
from rulebook.pages.audit import pack

_OWN_FILE = f"{pack.OWN_RULES}.csv"


def paths_of(entry: Entry) -> dict[str, str]:
    """Each sealed file's path in a pack, by its name."""
    return {name: f"seeds/{entry.folder}/{name}" for name in entry.files.split()}


def own_files(asked: pack.Asked, entries: list[Entry]) -> list[str]:
    return sorted(paths_of(entry)[_OWN_FILE] for entry in asked.rests_on(entries) if _has_withheld(asked, entry))


def documents(asked: pack.Asked, basis: list[Entry], files: Mapping[str, bytes]) -> set[str]:
    """Those that the answer does not cite, and those that came with own rules, as a desk's sheet does.

    Verifying derives the list of cited documents again, so nothing can be taken off it.
    """
    cited = {row["sealed_file"] for row in provenance.read_rows(files.get(pack.DOCUMENTS, b""))}
    private = {row["sealed_file"] for entry in basis if _has_withheld(asked, entry) for row in _listed(entry, files)}
    sealed = {path for entry in basis for name, path in paths_of(entry).items() if _is_document(name)}
    return sealed - (cited - private)


def remarks(manifest: Mapping[str, Any], files: Mapping[str, bytes]) -> Iterator[str]:
    if withheld := manifest.get("withheld"):
        yield f"The pack leaves out the firm's own rules. Their files are there by their hash alone: {len(withheld):,}."
        cited = provenance.read_rows(files[pack.DOCUMENTS])
        if lacking := sorted({row["sealed_file"] for row in cited} - files.keys()):
            yield f"So are these cited documents, which were sealed with own rules: {', '.join(lacking)}"


def seal_problems(basis: list[Entry], files: Mapping[str, bytes], withheld: Mapping[str, str]) -> Iterator[str]:
    """Hold each entry's files to its line. For one that the pack lacks, the hash that it gives stands in."""
    held: dict[str, str] = {}
    for entry in basis:
        paths, listed = paths_of(entry), _listed(entry, files)
        claimed = {row["sealed_file"]: row["sha256"] for row in listed} | dict(withheld)
        digests = {
            name: hashlib.sha256(ledger.unconverted(name, files[path])).hexdigest()
            if path in files
            else claimed.get(path, "")
            for name, path in paths.items()
        }
        are_hashes = all(re.fullmatch("[0-9a-f]{64}", digest) for digest in digests.values())
        if not are_hashes or ledger.files_hash({}, digests) != entry.files_sha256:
            yield f"{entry.release_id}: a file was edited after sealing ({', '.join(sorted(paths))})"
        held |= {path: digests[name] for name, path in paths.items() if _is_document(name)}
        for row in listed:
            if held.get(row["sealed_file"]) != row["sha256"]:
                yield f"{entry.release_id}: the document {row['name']} is not in the pack as it was sealed"


def write_seeds(scratch: Home, asked: pack.Asked, basis: list[Entry], files: Mapping[str, bytes]) -> None:
    """Give a scratch home these entries, sealed again without their documents and any own rules that are withheld.

    The pack is then worked out by a build that has never seen them, so no file of it can let one slip.
    """
    (scratch.seeds / ledger.FOLDERS["release"]).mkdir(parents=True)
    entries: list[Entry] = []
    for entry in basis:
        kept = {
            name: ledger.unconverted(name, files[path])
            for name, path in paths_of(entry).items()
            if not _is_document(name) and (asked.with_own or name != _OWN_FILE)
        }
        write_sealed(scratch.seeds / entry.folder, kept)
        sealed = replace(entry, files=" ".join(kept), files_sha256=ledger.files_hash(kept))
        entries.append(replace(sealed, previous_hash=ledger.head_of(entries)).hashed())
    scratch.ledger.write_bytes(ledger.render(entries))


def _has_withheld(asked: pack.Asked, entry: Entry) -> bool:
    return not asked.with_own and _OWN_FILE in entry.table_files


def _is_document(name: str) -> bool:
    return name.startswith(ledger.DOCUMENT_PREFIX)


def _listed(entry: Entry, files: Mapping[str, bytes]) -> list[dict[str, str]]:
    return provenance.read_rows(files.get(paths_of(entry).get(provenance.DOCUMENTS, ""), b""))
