"""What a pack of format 2 or later says. Writing one and verifying one both derive it here."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from rulebook.base import times
from rulebook.base.declaration import rule_tables
from rulebook.base.disk import Notify
from rulebook.base.home import Home
from rulebook.build import dbt
from rulebook.build.publication import public_at
from rulebook.ledger.format import Entry
from rulebook.pages.audit import pack, rules, sources, state, withholding
from rulebook.pages.audit.cells import read_cells
from rulebook.pages.audit.changes import change_rows
from rulebook.pages.audit.days import day_files
from rulebook.pages.audit.earlier import Earlier
from rulebook.pages.audit.findings import gate_rows
from rulebook.pages.audit.rulings import ruling_rows
from rulebook.pages.audit.scope import bearing, governing
from rulebook.warehouse.reader import Rows, Warehouse

CORRECTIONS: tuple[frozenset[str], ...] = (
    # Times win column by column, a dated change settles a doubt, and an ID that is used again inherits nothing.
    frozenset({pack.RULINGS}),
    # Each rule has one timeline, on which every source writes.
    frozenset({pack.RULINGS, pack.RULES, pack.RULE_CHANGES}),
    # A strategy's one tick in the book is the rule `strategy_tick`.
    frozenset({pack.RULES, pack.RULE_CHANGES}),
)
"""For each version of rulebook that corrected its answers, the files of a pack that may now come out otherwise.

A pack names how many there had been. Only what a later one lists is excused, and `claims` still holds it to what the
sealed sources gave, so a forger gains nothing by that number.
Add one whenever a correction can change a pack's file. Findings and waivers need none: see `Verdict.weigh_findings`.
"""

DERIVED = (
    pack.CELLS,
    pack.CHANGES,
    pack.ABSENCES,
    pack.RULINGS,
    pack.RELEASES,
    pack.DOCUMENTS,
    pack.FINDINGS,
    pack.WAIVERS,
)
"""The files beside the rule tables' own, in every such format."""
CORRECTIONS_BEFORE = {2: 0, 3: 1, 4: 3}
"""How many there had been when each format began."""

Derived = dict[str, Rows | bytes]
"""By file name. The largest files come as bytes."""


def manifest_of(
    asked: pack.Asked, entries: list[Entry], created_at: datetime, version: str, code: str, withheld: Mapping[str, str]
) -> dict[str, Any]:
    """`withheld` has the hash of each file of own rules that the pack lacks."""
    manifest = {
        "format_version": asked.format_version,
        "valid_on": str(asked.on),
        "valid_through": str(asked.through),
        "products": list(asked.products),
        "known_at": times.frankfurt_text(asked.known_at),
        "transaction_time": "publication" if asked.by_publication else "recording",
        "created_at": times.frankfurt_text(created_at),
        "head": pack.head(asked.rests_on(entries)),
        "build_head": pack.head(entries),
        "software": {"name": "rulebook", "version": version, "code_sha256": code},
        "corrections": len(CORRECTIONS),
        "tables": {table.name: f"{table.title} ({table.annex})" for table in asked.tables},
    }
    if asked.format_version >= 3:
        manifest["rules"] = rules.declared_rules()
    if asked.format_version >= 4:
        manifest |= {"has_own_rules": asked.with_own, "withheld": dict(withheld)}
    return manifest


def is_latest(asked: pack.Asked, entries: list[Entry]) -> bool:
    """Whether the pack rests on all that the home's own warehouse does."""
    if withholding.own_files(asked, entries):
        return False
    if asked.by_publication:
        return all(public_at(entry) <= asked.known_at for entry in entries)
    return asked.rests_on(entries) == entries


def build_in(scratch: Home, asked: pack.Asked, notify: Notify) -> Warehouse:
    """Build a scratch home that has the entries which the pack rests on, so that the gate judges that time."""
    models = ["cell_periods", "product_rules_history", "findings", "waivers", "absences_history"]
    models += ["int_given_values", "pull_periods", *(f"{name}_history" for name in rule_tables())]
    models += ["rule_coverage", "product_changes", "shared_keys"] * (asked.format_version >= 3)
    models += ["product_calendar", "closure_gaps"] * (asked.format_version >= 4)
    public_by = asked.known_at if asked.by_publication else None
    dbt.build_scratch(scratch, [f"+{name}" for name in models], notify, public_by=public_by)
    return Warehouse(scratch, scratch.warehouse)


def derive(
    warehouse: Warehouse,
    asked: pack.Asked,
    entries: list[Entry],
    rule_names: Sequence[str],
    earlier: Earlier | None = None,
) -> Derived:
    """The warehouse must know nothing from after the pack's time.

    With `earlier`, the shared rows, releases and documents are those that follow from that pack's own rules.
    """
    home, basis, has_rules = warehouse.home, asked.rests_on(entries), asked.format_version >= 3
    corrected = earlier.written.keys() if earlier else set()
    by_rule, cited = rules.rule_files(warehouse, asked, rule_names) if has_rules else ({}, set())
    versions = state.read_versions(warehouse, asked)
    versions = governing(warehouse, versions, asked) if asked.products else versions
    if asked.products and has_rules:
        versions = (earlier.bearing if earlier and pack.RULES in corrected else bearing)(warehouse, versions, asked)
    held = [version for version in versions if version.reaches(asked.on)]
    cells, rulings = read_cells(warehouse, asked, basis, held), ruling_rows(warehouse, asked)
    cited = set() if pack.RULES in corrected else cited
    cited |= set() if pack.RULINGS in corrected else {row["release_id"] for row in rulings.records()}
    cited |= cells.cited | {version.row["release_id"] for version in held} | (earlier.cited() if earlier else set())
    days = day_files(warehouse, asked) if asked.format_version >= 4 else {}
    cited |= {row["release_id"] for row in days[pack.CLOSED_DAYS].records()} if days else set()
    releases = sources.cited_entries(basis, cited)
    return {
        **state.table_rows(held, asked),
        **by_rule,
        **days,
        pack.CELLS: cells.csv,
        pack.CHANGES: change_rows(versions, cells.of_documents, asked),
        pack.ABSENCES: state.absence_rows(held),
        pack.RULINGS: rulings,
        pack.RELEASES: sources.release_rows(home, releases, asked.format_version),
        pack.DOCUMENTS: sources.document_rows(home, releases),
        **gate_rows(warehouse, asked, held, is_latest=is_latest(asked, entries)),
    }


def question_text(manifest: Mapping[str, Any]) -> str:
    days = f"from {manifest['valid_on']} to {manifest['valid_through']}"
    return "".join(
        [
            "the state",
            f" of {', '.join(manifest['products'])}" * bool(manifest["products"]),
            f" on {manifest['valid_on']}" if manifest["valid_on"] == manifest["valid_through"] else f" {days}",
            ", as known by publication at " if manifest["transaction_time"] == "publication" else ", as known at ",
            manifest["known_at"],
            ", with the firm's own rules" * manifest.get("has_own_rules", False),
        ]
    )
