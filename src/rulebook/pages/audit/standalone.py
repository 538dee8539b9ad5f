"""Verify a pack of format 2 or later from nothing but itself."""

import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any

from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.base.disk import Notify
from rulebook.base.errors import InputError, listing
from rulebook.base.project import code_hash
from rulebook.base.version import __version__
from rulebook.build import dbt
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance, signatures
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import read_chain
from rulebook.ledger.waivers import render_waivers
from rulebook.pages.audit import claims, contents, labels_3, labels_4, pack, withholding
from rulebook.pages.audit.corrections import corrected_lines
from rulebook.pages.audit.earlier import Earlier
from rulebook.pages.audit.findings import sealed_waivers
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
_SINCE_FORMAT_4 = {"product_facts.csv", "own_rules.csv"}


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
        verdict.refuse(hash_problems(files, _names(manifest, asked, basis, files), manifest["files"]))
        verdict.weigh_clock(created_at)
        trusted.relate(verdict, asked, created_at, entries)
        verdict.weigh_signatures(signatures.of_entries(basis, files.get))
        unsealed = [row for row in provenance.read_rows(files[pack.WAIVERS]) if row["is_sealed"] != "true"]
        earlier = Earlier(files, claims.read(files, _corrected_since(manifest), asked))
        verdict.refuse(claims.form_problems(files, earlier.written, asked))
        is_report_true = render_report(manifest, files) == files[pack.REPORT]
        verdict.refuse(withholding.seal_problems(basis, files, manifest.get("withheld", {})))
    with dbt.fresh_home(by_publication=asked.by_publication) as scratch:
        with verdict.reading():
            withholding.write_seeds(scratch, asked, basis, files)
        scratch.waivers.write_bytes(render_waivers(unsealed))
        verdict.read_waivers(scratch)
        with contents.build_in(scratch, asked, notify) as warehouse, verdict.reading():
            claims.register(warehouse, earlier.written)
            derived = _as_written(contents.derive(warehouse, asked, entries, manifest.get("rules", ()), earlier), files)
            differing = [name for name in earlier.written if files[name] != derived[name]]
            problems = list(claims.value_problems(warehouse, differing))
            problems += _compare(verdict, manifest, files, derived, corrected_lines(warehouse, differing))
            if _sealed(files[pack.WAIVERS]) - _sealed(pack.csv_bytes(sealed_waivers(warehouse, asked))):
                problems.append(f"{pack.WAIVERS} has a sealed waiver that the ledger does not")
    verdict.refuse(problems + [f"{pack.REPORT} is not what the pack's tables give"] * (not is_report_true))
    verdict.unverified += [*earlier.unverified, *_odd_products(asked, derived)]
    verdict.notes += [f"Note: {text}" for text in withholding.remarks(manifest, files)]
    if unsealed:
        verdict.notes.append(f"Note: {len(unsealed):,} of its waivers are unsealed, so they are the pack's own word.")
    return verdict.lines(contents.question_text(manifest))


def _question(manifest: Mapping[str, Any]) -> pack.Asked:
    on, through = (date.fromisoformat(manifest[name]) for name in ("valid_on", "valid_through"))
    products = tuple(sorted(set(manifest["products"])))
    if through < on or not all(text.isprintable() and text and text == text.strip().upper() for text in products):
        raise ValueError("no such question can be asked")
    known_at = times.parse_instant(manifest["known_at"])
    by_publication = manifest["transaction_time"] == "publication"
    version = next((number for number in (2, 3) if manifest["format_version"] == number), 4)
    with_own = version >= 4 and manifest["has_own_rules"] is True
    return pack.Asked(on, through, known_at, products, by_publication, version, with_own)


def _odd_products(asked: pack.Asked, derived: Mapping[str, bytes]) -> Iterator[str]:
    """A pull may have any ID. But one that no row has is only the pack's word, and could be a sentence."""
    for product in asked.products:
        if not re.fullmatch(r"\S{1,20}", product):
            tables = [pack.ABSENCES, *(f"{name}.csv" for name in rule_tables())]
            rows = (row for name in tables for row in provenance.read_rows(derived.get(name, b"")))
            if not any(product == row.get("product_id", row.get("key", "").partition("/")[0]) for row in rows):
                yield f"the pack asks about {product!r}, and no row in it shows that this is a product's ID."


def _manifest_problems(
    verdict: Verdict, manifest: dict[str, Any], asked: pack.Asked, created_at: datetime, entries: list[Entry]
) -> Iterator[str]:
    version, code = manifest["software"]["version"], manifest["software"]["code_sha256"]
    withheld = {path: manifest.get("withheld", {}).get(path) for path in withholding.own_files(asked, entries)}
    expected = contents.manifest_of(asked, entries, created_at, __version__, code, withheld)
    if code != code_hash():
        # An earlier version declared fewer tables. That they are empty is checked once they are derived.
        expected["tables"] = {name: title for name, title in expected["tables"].items() if name in manifest["tables"]}
        if _release(version) > _release(__version__) or manifest["corrections"] > expected["corrections"]:
            raise InputError(f"{verdict.path} says that a later rulebook than this one wrote it. Upgrade rulebook.")
        if re.fullmatch(r"\d+\.\d+\.\d+", version) and _release(version) >= _release("0.1.0"):
            expected["software"]["version"] = version
        expected["corrections"] = max(int(manifest["corrections"]), contents.CORRECTIONS_BEFORE[asked.format_version])
        if "rules" in expected:
            first = (labels_3 if asked.format_version == 3 else labels_4).LABELS
            expected["rules"] = [name for name in expected["rules"] if name in (*first, *manifest["rules"])]
    yield from manifest_problems(manifest, expected)
    yield from time_problems(asked, created_at, entries)
    if asked.format_version < 4 and any(_SINCE_FORMAT_4.intersection(entry.table_files) for entry in entries):
        yield "its ledger has facts or own rules, which no version that wrote this format could record"
    recorded = [entry.typed()["recorded_at"] for entry in entries]
    if recorded != sorted(recorded) or [e.entry_number for e in entries] != [str(n + 1) for n in range(len(entries))]:
        yield "its ledger's entries are out of order"
    if len({entry.folder.lower() for entry in entries}) < len(entries):
        yield "its ledger has an ID twice"


def _release(version: str) -> tuple[int, ...]:
    return tuple(map(int, match.groups())) if (match := re.fullmatch(r"(\d+)\.(\d+)\.(\d+)", version)) else ()


def _names(manifest: Mapping[str, Any], asked: pack.Asked, basis: list[Entry], files: Mapping[str, bytes]) -> set[str]:
    sealed = {path for entry in basis for path in withholding.paths_of(entry).values()}
    signed = {f"seeds/{entry.folder}/{ledger.SIGNATURE}" for entry in basis} & files.keys()
    if manifest["format_version"] >= 3:
        sealed -= withholding.documents(asked, basis, files) - files.keys()
        sealed = sealed - set(withholding.own_files(asked, basis)) | {pack.RULES, pack.RULE_CHANGES}
    return {
        pack.REPORT,
        pack.LEDGER,
        *contents.DERIVED,
        *[pack.CLOSED_DAYS, pack.CLOSURE_GAPS] * (asked.format_version >= 4),
        *(f"{t}.csv" for t in manifest["tables"]),
        *sealed,
        *signed,
    }


def _as_written(derived: contents.Derived, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Without the empty tables and columns that were declared after the pack was written."""
    values = {f"{table.name}.csv": table.values for table in rule_tables().values()}
    return {
        name: rows
        if isinstance(rows, bytes)
        else pack.csv_bytes(pack.without_later_columns(rows, files.get(name, b""), values.get(name, ())))
        for name, rows in derived.items()
        if name in files or isinstance(rows, bytes) or rows.data
    }


def _corrected_since(manifest: Mapping[str, Any]) -> set[str]:
    return set().union(*contents.CORRECTIONS[manifest["corrections"] :])


def _compare(
    verdict: Verdict,
    manifest: Mapping[str, Any],
    files: Mapping[str, bytes],
    derived: Mapping[str, bytes],
    by_rule: Mapping[str, list[str]],
) -> Iterator[str]:
    differing = {name for name in derived if derived[name] != files.get(name)}
    for name in sorted(differing & _corrected_since(manifest) - _GATE_FILES):
        differing.remove(name)
        heading = f"{name} is unverified. An earlier version wrote it, and its answers have been corrected since:"
        lines = by_rule.get(name) or shortened(differences(files.get(name, b""), derived[name]))
        verdict.unverified.append(listing(heading, lines))
    if differing & _GATE_FILES and manifest["software"]["code_sha256"] != code_hash():
        differing -= _GATE_FILES
        yield from verdict.weigh_findings(files, derived)
    yield from (f"{name} is not what the releases give" for name in sorted(differing))


def _sealed(waivers: bytes) -> set[tuple[str, ...]]:
    rows = (row for row in provenance.read_rows(waivers) if row["is_sealed"] == "true")
    return {tuple(text for name, text in row.items() if name != "is_used") for row in rows}
