"""Verify an audit pack against its hashes, its ledger, and a fresh build of the sealed releases."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rulebook.base.disk import Notify, silent
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.ledger import signatures
from rulebook.ledger.format import Entry
from rulebook.pages.audit import container, format_1, pack, standalone
from rulebook.pages.audit.trust import Trusted
from rulebook.pages.audit.verdict import Verdict, hash_problems


def verify_pack(
    home: Home,
    entries: list[Entry] | None,
    path: Path,
    notify: Notify = silent,
    *,
    head: str | None = None,
    signers: Path | None = None,
    later_lines: Path | None = None,
) -> list[str]:
    """What is unverified, what was proved, and any caveat. Raises CheckError if the pack is not true to its ledger.

    `entries` is the home's verified ledger, or None where there is no home.
    """
    verdict, trusted = Verdict(path), Trusted(head, entries, later_lines)
    files = container.read(path, verdict.notes)
    with verdict.reading():
        manifest = json.loads(files[pack.MANIFEST], object_pairs_hook=_each_name_once)
        if manifest["format_version"] > pack.FORMAT_VERSION:
            raise InputError(
                f"{path} has format version {manifest['format_version']}, which is newer than this rulebook "
                f"reads ({pack.FORMAT_VERSION}). Upgrade rulebook."
            )
    if signers:
        name = signatures.signer(f"The pack {path}", files.get(pack.SUMS, b""), files.get(pack.SIGNATURE), signers)
        verdict.notes.append(f"It is signed by {name}.")
    elif {pack.SIGNATURE, pack.SUMS} <= files.keys():
        verdict.weigh_signatures({f"its {pack.SIGNATURE}": (files[pack.SUMS], files[pack.SIGNATURE])})
        verdict.notes.append("Note: it has a signature, whose key was not checked. Pass --signers.")
    if manifest["format_version"] == 1:
        del files[pack.MANIFEST]
        return format_1.verify(verdict, manifest, files, home, trusted, notify)
    files.pop(pack.SIGNATURE, None)
    verdict.refuse(_sums_problems(files.pop(pack.SUMS, None), files))
    del files[pack.MANIFEST]
    return standalone.verify(verdict, manifest, files, trusted, notify)


def _each_name_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A person would read the first of two, and we the last."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a name is given twice")
    return dict(pairs)


def _sums_problems(sums: bytes | None, files: dict[str, bytes]) -> Iterator[str]:
    if sums is None:
        yield f"{pack.SUMS} is missing"
        return
    lines = sums.decode(errors="replace").splitlines()
    claimed = {line[66:]: line[:64] for line in lines}
    yield from hash_problems(files, set(claimed), claimed)
    if len(claimed) < len(lines):
        yield f"{pack.SUMS} names a file twice"
