"""Verify a pack of format 1, which holds no ledger and so needs the home that wrote it."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from typing import Any

from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.base.disk import Notify
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.base.project import code_hash
from rulebook.build import dbt
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.scaffold import copy_seeds
from rulebook.ledger.waivers import render_waivers
from rulebook.pages.audit import pack, sources
from rulebook.pages.audit.findings import FINDING_COLUMNS, WAIVER_COLUMNS
from rulebook.pages.audit.report import render_report
from rulebook.pages.audit.trust import Trusted
from rulebook.pages.audit.verdict import Verdict, hash_problems, manifest_problems, time_problems
from rulebook.warehouse.reader import Rows, Warehouse

# What every version that wrote this format put in the manifest, and from there in the report.
_VERSION = "0.1.0"
_TITLES = {
    "stock_futures": "Single stock futures (Annex A)",
    "stock_options": "Stock options (Annex B)",
    "dividend_futures": "Single stock dividend futures (Annex D)",
    "total_return_futures": "Equity total return futures (Annex G)",
    "premium_thresholds": "Premium thresholds (Annex B)",
    "group_markets": "Cash markets of groups (Annexes A, B and D)",
    "trading_hours": "Trading hours (Annex C)",
    "allocation_schemes": "Allocation schemes (Annex E)",
    "strike_intervals": "Strike grids (Number 2.6.7)",
    "strike_groups": "Strike grids of groups (Number 2.6.7)",
    "entry_intervals": "Off-book entry intervals (Subpart 3.1)",
    "clauses": "Clauses (the text)",
}
_GATE_FILES = (pack.FINDINGS, pack.WAIVERS)


def verify(
    verdict: Verdict, manifest: dict[str, Any], files: dict[str, bytes], home: Home, trusted: Trusted, notify: Notify
) -> list[str]:
    if trusted.entries is None:
        raise InputError(
            f"{verdict.path} is a pack of format 1, which does not hold its ledger. Ask its sender for the seeds/ of "
            "their home, and pass the folder that holds it as --home. Or ask for a new pack, which needs no home."
        )
    with verdict.reading():
        day = date.fromisoformat(manifest["valid_on"])
        asked = pack.Asked(day, day, times.parse_instant(manifest["known_at"]), format_version=1)
        created_at = times.parse_instant(manifest["created_at"])
        expected = {pack.REPORT, pack.RELEASES, *_GATE_FILES, *(f"{table}.csv" for table in _TITLES)}
        verdict.refuse(hash_problems(files, expected, manifest["files"]))
        built = _built(verdict, manifest["build_head"]["entry_hash"], trusted.entries)
        verdict.refuse(_manifest_problems(manifest, asked, created_at, built))
        verdict.weigh_clock(created_at)
        trusted.relate(verdict, asked, created_at, built)
        is_report_true = render_report(manifest, files) == files[pack.REPORT]
        waivers = read_rows(files[pack.WAIVERS])
    with dbt.fresh_home() as scratch:
        copy_seeds(home, built, scratch)
        scratch.waivers.write_bytes(render_waivers(waivers))
        verdict.read_waivers(scratch)
        dbt.build_scratch(scratch, ["+rules_as_of", "+findings", "+waivers"], notify)
        with Warehouse(scratch, scratch.warehouse) as warehouse:
            derived = dict(_derive(warehouse, asked, built, files))
    differing = [name for name in derived if derived[name] != files[name]]
    problems = [f"{pack.REPORT} is not what the pack's tables give"] * (not is_report_true)
    if manifest["software"]["code_sha256"] != code_hash() and set(differing) & set(_GATE_FILES):
        with verdict.reading():
            problems += verdict.weigh_findings(files, derived)
        differing = [name for name in differing if name not in _GATE_FILES]
    elif waivers:
        verdict.unverified.append(
            "the pack's waivers are unverified, as format 1 sealed none, and so is which findings count as waived. "
            "The findings themselves are those that this version finds."
        )
    verdict.refuse([f"{name} is not what the releases give" for name in differing] + problems)
    return verdict.lines(f"the state on {asked.on}, as known at {manifest['known_at']}")


def _built(verdict: Verdict, head: str, entries: list[Entry]) -> list[Entry]:
    hashes = [ledger.GENESIS, *(entry.entry_hash for entry in entries)]
    if head not in hashes:
        verdict.refuse(
            [
                f"its head {head} is not in this ledger. A pack of format 1 can be checked only with the seeds/ of "
                "the home that wrote it. If this is that home, the pack or the ledger was rewritten"
            ]
        )
    return entries[: hashes.index(head)]


def _manifest_problems(
    manifest: dict[str, Any], asked: pack.Asked, created_at: datetime, built: list[Entry]
) -> Iterator[str]:
    code = manifest["software"]["code_sha256"]
    expected = {
        "format_version": 1,
        "valid_on": str(asked.on),
        "known_at": times.frankfurt_text(asked.known_at),
        "created_at": times.frankfurt_text(created_at),
        "head": pack.head(asked.rests_on(built)),
        "build_head": pack.head(built),
        "software": {"name": "rulebook", "version": _VERSION, "code_sha256": code},
        "tables": _TITLES,
    }
    yield from manifest_problems(manifest, expected)
    yield from time_problems(asked, created_at, built)
    if any(entry.format_version != "1" for entry in built):
        yield "it rests on entries of a later format, which no version that wrote this one could read"


def _derive(
    warehouse: Warehouse, asked: pack.Asked, built: list[Entry], files: Mapping[str, bytes]
) -> Iterator[tuple[str, bytes]]:
    for table in map(rule_table, _TITLES):
        # In this format a repeat of a row did not end the doubt about its date, and int_versions still has it so.
        rows = warehouse.rows(
            f"select {', '.join(f'held.{name}' for name in (*table.key, *table.values))}, "
            "held.valid_from, held.valid_to, versions.known_from, held.release_id, held.source_file, held.source_line, "
            "held.is_start_known, coalesce(versions.certain_from <= {0}, false) as is_date_certain "
            f"from {table.name}_as_of({{0}}, {{1}}) as held join intermediate.int_versions as versions "
            f"on versions.rule_table = '{table.name}' and versions.release_id = held.release_id "
            "and versions.source_line = held.source_line and versions.valid_from = held.valid_from "
            "and not versions.is_absent and versions.known_from <= {1} and {1} < versions.known_to "
            f"order by {', '.join(f'held.{name}' for name in table.key)}",
            asked.on,
            asked.known_at,
        )
        name = f"{table.name}.csv"
        yield name, pack.csv_bytes(pack.without_later_columns(rows, files[name], table.values))
    held = warehouse.rows("select distinct release_id from rules_as_of({}, {})", asked.on, asked.known_at)
    cited = sources.cited_entries(built, {release_id for (release_id,) in held.data})
    yield pack.RELEASES, pack.csv_bytes(Rows.of(sources.RELEASE_COLUMNS, list(map(sources.release_record, cited))))
    for name, columns in ((pack.FINDINGS, FINDING_COLUMNS), (pack.WAIVERS, WAIVER_COLUMNS)):
        sql = (
            f"select {', '.join(columns[:-1])}, 'current build' as scope from {name.removesuffix('.csv')} order by all"
        )
        yield name, pack.csv_bytes(warehouse.rows(sql)).replace(b" (unsealed) covers nothing", b" covers nothing")
