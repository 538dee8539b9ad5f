"""Verify a pack of format 2 from nothing but itself."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from pathlib import Path
from typing import Any

from rulebook import __version__
from rulebook.answers.warehouse import Rows
from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.base.disk import Notify
from rulebook.base.errors import InputError, listing
from rulebook.base.home import Home
from rulebook.base.project import code_hash
from rulebook.build import dbt
from rulebook.build.gate.waivers import render_waivers
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import folder_problems, read_chain
from rulebook.ledger.sealing import write_sealed
from rulebook.pages.audit import contents, pack
from rulebook.pages.audit.report import render_report
from rulebook.pages.audit.trust import Trusted
from rulebook.pages.audit.verdict import (
    Verdict,
    differences,
    hash_problems,
    manifest_problems,
    shortened,
    time_problems,
)

_GATE_FILES = {pack.FINDINGS, pack.WAIVERS}


def verify(
    verdict: Verdict, manifest: dict[str, Any], files: dict[str, bytes], trusted: Trusted, notify: Notify
) -> list[str]:
    with verdict.reading():
        asked, created_at = _question(manifest), times.parse_instant(manifest["created_at"])
        verdict.refuse([f"{pack.LEDGER} is missing"] * (pack.LEDGER not in files))
        entries, problems = read_chain(ledger.lines_of(files[pack.LEDGER], verdict.path / pack.LEDGER))
        verdict.refuse(problems)
        basis = asked.rests_on(entries)
        verdict.refuse(_manifest_problems(verdict, manifest, asked, created_at, entries))
        verdict.refuse(hash_problems(files, _names(manifest, basis, files), manifest["files"]))
        trusted.relate(verdict, asked, created_at, entries)
        unsealed = [row for row in provenance.read_rows(files[pack.WAIVERS]) if row["is_sealed"] != "true"]
        ruled_by = None
        if pack.RULINGS in _corrected_since(manifest):
            ruled_by = {row["release_id"] for row in provenance.read_rows(files[pack.RULINGS])}
        is_report_true = render_report(manifest, files) == files[pack.REPORT]
    with dbt.fresh_home(by_publication=asked.by_publication) as scratch:
        with verdict.reading():
            verdict.refuse(_unpack(scratch, basis, files))
        scratch.waivers.write_bytes(render_waivers(unsealed))
        verdict.read_waivers(scratch)
        derived = _as_written(contents.derive_in(scratch, asked, entries, notify, ruled_by), files)
    with verdict.reading():
        problems = list(_compare(verdict, manifest, files, derived))
    verdict.refuse(problems + [f"{pack.REPORT} is not what the pack's tables give"] * (not is_report_true))
    if unsealed:
        verdict.notes.append(f"Note: {len(unsealed):,} of its waivers are unsealed, so they are the pack's own word.")
    return verdict.lines(contents.question_text(manifest))


def _question(manifest: Mapping[str, Any]) -> pack.Asked:
    on, through = (date.fromisoformat(manifest[name]) for name in ("valid_on", "valid_through"))
    products = tuple(sorted(set(manifest["products"])))
    if through < on or not all(re.fullmatch(r"[^\sa-z]{1,20}", product) for product in products):
        raise ValueError("no such question can be asked")
    known_at = times.parse_instant(manifest["known_at"])
    return pack.Asked(on, through, known_at, products, manifest["transaction_time"] == "publication")


def _manifest_problems(
    verdict: Verdict, manifest: dict[str, Any], asked: pack.Asked, created_at: datetime, entries: list[Entry]
) -> Iterator[str]:
    version, code = manifest["software"]["version"], manifest["software"]["code_sha256"]
    expected = contents.manifest_of(asked, entries, created_at, __version__, code)
    if code != code_hash():
        # An earlier version declared fewer tables. That they are empty is checked once they are derived.
        expected["tables"] = {name: title for name, title in expected["tables"].items() if name in manifest["tables"]}
        if _release(version) > _release(__version__) or manifest["corrections"] > expected["corrections"]:
            raise InputError(f"{verdict.path} says that a later rulebook than this one wrote it. Upgrade rulebook.")
        if re.fullmatch(r"\d+\.\d+\.\d+", version) and _release(version) >= _release("0.1.0"):
            expected["software"]["version"] = version
        expected["corrections"] = max(int(manifest["corrections"]), 0)
    yield from manifest_problems(manifest, expected)
    yield from time_problems(asked, created_at, entries)
    recorded = [entry.typed()["recorded_at"] for entry in entries]
    if recorded != sorted(recorded) or [e.entry_number for e in entries] != [str(n + 1) for n in range(len(entries))]:
        yield "its ledger's entries are out of order"
    if len({entry.folder.lower() for entry in entries}) < len(entries):
        yield "its ledger has an ID twice"


def _release(version: str) -> tuple[int, ...]:
    return tuple(map(int, match.groups())) if (match := re.fullmatch(r"(\d+)\.(\d+)\.(\d+)", version)) else ()


def _names(manifest: Mapping[str, Any], basis: list[Entry], files: Mapping[str, bytes]) -> set[str]:
    sealed = {f"seeds/{entry.folder}/{name}" for entry in basis for name in entry.files.split()}
    signatures = {f"seeds/{entry.folder}/{ledger.SIGNATURE}" for entry in basis} & files.keys()
    return {
        pack.REPORT,
        pack.LEDGER,
        *contents.DERIVED,
        *(f"{t}.csv" for t in manifest["tables"]),
        *sealed,
        *signatures,
    }


def _unpack(scratch: Home, basis: list[Entry], files: Mapping[str, bytes]) -> Iterator[str]:
    """Give the scratch home the pack's sealed files, under the names that the ledger has for them."""
    scratch.seeds.mkdir()
    scratch.ledger.write_bytes(ledger.render(basis))
    for entry in basis:
        write_sealed(scratch.seeds / entry.folder, {n: files[f"seeds/{entry.folder}/{n}"] for n in entry.files.split()})
        yield from folder_problems(scratch, entry)
        for row in provenance.documents_of(scratch, entry):
            is_document = (
                Path(row["sealed_file"]).name.startswith(ledger.DOCUMENT_PREFIX) and row["sealed_file"] in files
            )
            if not is_document or hashlib.sha256(files[row["sealed_file"]]).hexdigest() != row["sha256"]:
                yield f"{entry.release_id}: the document {row['name']} is not in the pack as it was sealed"


def _as_written(derived: Mapping[str, Rows], files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Without the empty tables and columns that were declared after the pack was written."""
    values = {f"{table.name}.csv": table.values for table in rule_tables().values()}
    return {
        name: pack.csv_bytes(pack.without_later_columns(rows, files.get(name, b""), values.get(name, ())))
        for name, rows in derived.items()
        if name in files or rows.data
    }


def _corrected_since(manifest: Mapping[str, Any]) -> set[str]:
    return set().union(*contents.CORRECTIONS[manifest["corrections"] :])


def _compare(
    verdict: Verdict, manifest: Mapping[str, Any], files: Mapping[str, bytes], derived: Mapping[str, bytes]
) -> Iterator[str]:
    differing = {name for name in derived if derived[name] != files.get(name)}
    for name in sorted(differing & _corrected_since(manifest) - _GATE_FILES):
        differing.remove(name)
        heading = f"{name} is unverified. An earlier version wrote it, and its answers have been corrected since:"
        verdict.unverified.append(listing(heading, shortened(differences(files.get(name, b""), derived[name]))))
    if differing & _GATE_FILES and manifest["software"]["code_sha256"] != code_hash():
        differing -= _GATE_FILES
        yield from verdict.weigh_findings(files, derived)
        if _sealed_waivers(files) - _sealed_waivers(derived):
            yield f"{pack.WAIVERS} has a sealed waiver that the ledger does not"
    yield from (f"{name} is not what the releases give" for name in sorted(differing))


def _sealed_waivers(files: Mapping[str, bytes]) -> set[tuple[str, ...]]:
    rows = (row for row in provenance.read_rows(files[pack.WAIVERS]) if row["is_sealed"] == "true")
    return {tuple(text for name, text in row.items() if name != "is_used") for row in rows}
