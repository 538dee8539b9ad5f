"""What verifying a pack found, and the checks that every format shares."""

import csv
import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import jinja2

from rulebook.base import times
from rulebook.base.errors import CheckError, InputError, first_lines, listing
from rulebook.base.home import Home
from rulebook.ledger import signatures
from rulebook.ledger.format import Entry
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.waivers import read_waivers
from rulebook.pages.audit import pack

# What reading an edited manifest or table can raise.
_MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError, csv.Error)
_LINES_SHOWN = 20


@dataclass
class Verdict:
    path: Path
    unverified: list[str] = field(default_factory=list)
    """What could not be derived again. It is said before anything else."""
    notes: list[str] = field(default_factory=list)

    def refuse(self, problems: Iterable[str]) -> None:
        if found := list(problems):
            raise CheckError(listing(f"The pack {self.path} fails:", shortened(found)))

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except (*_MALFORMED, jinja2.TemplateError) as error:
            self.refuse([f"its manifest or a table is malformed ({repr(error)[:200]})"])

    def read_waivers(self, scratch: Home) -> None:
        """Refuse the pack's waivers, which the scratch home has been given, if no home could have had them."""
        try:
            read_waivers(scratch)
        except InputError as error:
            self.refuse([str(error).replace(str(scratch.waivers), pack.WAIVERS)])

    def lines(self, holds: str) -> list[str]:
        start = "Apart from that, the" if self.unverified else "The"
        unverified = [f"UNVERIFIED: {part}" for part in self.unverified]
        return [*unverified, f"{start} pack holds: {holds}, was derived again.", *self.notes]

    def weigh_findings(self, written: Mapping[str, bytes], derived: Mapping[str, bytes]) -> Iterator[str]:
        """For findings that differ in a pack which names other code. Yields what no other code could explain.

        A later check only ever warns, so every error that we find was found by all versions.
        """
        theirs, ours = read_rows(written[pack.FINDINGS]), read_rows(derived[pack.FINDINGS])
        named = {(f["check_name"], f["severity"], f["subject"], f["product_id"]) for f in theirs}
        for finding in ours:
            if (
                finding["severity"] == "error"
                and (finding["check_name"], "error", finding["subject"], finding["product_id"]) not in named
            ):
                yield f"{pack.FINDINGS} leaves out an error that every version finds: {finding['message']}"
        grave = [
            *differences(*(_lines_of_errors(files[pack.FINDINGS]) for files in (written, derived))),
            *differences(written[pack.WAIVERS], derived[pack.WAIVERS]),
        ]
        others = [line for line in differences(written[pack.FINDINGS], derived[pack.FINDINGS]) if line not in grave]
        heading = (
            "the pack's findings and waivers are unverified. It names other code, whose checks cannot be run here. "
            f"It has {len(theirs):,} findings, and this version finds {len(ours):,}. They differ so:"
        )
        # Only warnings are ever cut, so that many of them cannot hide anything else.
        self.unverified.append(listing(heading, [*grave, *shortened(others)]))

    def weigh_signatures(self, signed: Mapping[str, tuple[bytes, bytes]]) -> None:
        """Check each message and signature, by what it is called, against the key that the signature itself holds."""
        if signed and not signatures.can_check():
            self.unverified.append(
                f"{len(signed):,} of its signatures cannot be checked, as ssh-keygen is not installed."
            )
        else:
            self.refuse(f"{what} is no signature of what it signs" for what in signatures.false_ones(signed))

    def weigh_clock(self, created_at: datetime) -> None:
        """No clock is exact, and this one may be the one that is wrong."""
        ahead = f"is dated {times.frankfurt_text(created_at)}, which is ahead of this machine's clock."
        if created_at > times.now() + timedelta(days=1):
            self.unverified.append(f"the pack {ahead} It lacks whatever is recorded until then. Check both clocks.")
        elif created_at > times.now():
            self.notes.append(f"Note: it {ahead}")


def _lines_of_errors(findings: bytes) -> bytes:
    """A line that cannot be read as a plain warning counts too."""
    return b"\n".join(line for line in findings.split(b"\n") if not re.match(rb"\w+,warning,", line))


def shortened(lines: list[str]) -> list[str]:
    return first_lines(lines, _LINES_SHOWN)


def differences(written: bytes, derived: bytes) -> list[str]:
    theirs, ours = (dict.fromkeys(content.decode(errors="replace").split("\n")) for content in (written, derived))
    lacking = [f"not in the pack:  {line}" for line in ours if line not in theirs]
    return lacking + [f"only in the pack: {line}" for line in theirs if line not in ours]


def hash_problems(files: Mapping[str, bytes], expected: set[str], claimed: Mapping[str, str]) -> Iterator[str]:
    for name in sorted(expected | files.keys() | claimed.keys()):
        if name not in files:
            yield f"{name} is missing"
        elif name not in expected:
            yield f"{name} is no part of a pack"
        elif hashlib.sha256(files[name]).hexdigest() != claimed.get(name):
            yield f"{name} does not match its hash"


def manifest_problems(manifest: Mapping[str, Any], expected: Mapping[str, Any]) -> Iterator[str]:
    """Whatever a manifest says can reach the report, so it may say nothing but what is expected."""
    if not re.fullmatch(r"[0-9a-f]{64}", manifest["software"]["code_sha256"]):
        yield "its code hash is no hash"
    for name in dict.fromkeys([*expected, *manifest]):
        # As JSON, since Python takes `true` for 1.
        if name == "files" or (name in expected and json.dumps(manifest.get(name)) == json.dumps(expected[name])):
            continue
        if name.endswith("head"):
            yield f"its {name.replace('_', ' ')} is not the ledger's entry at that time"
        else:
            yield f"its manifest's {name} is not what rulebook writes: {json.dumps(manifest.get(name))[:200]}"


def time_problems(asked: pack.Asked, created_at: datetime, entries: list[Entry]) -> Iterator[str]:
    if created_at < max([asked.known_at, *(entry.typed()["sealed_at"] for entry in entries)]):
        yield f"it cannot have been made at {times.frankfurt_text(created_at)}"
