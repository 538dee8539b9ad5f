"""Write a new draft. One that exists is never touched."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from rulebook.base import times
from rulebook.base.disk import write_folder
from rulebook.base.errors import InputError, listing, suggestion
from rulebook.base.home import DETAILS, Home
from rulebook.drafts.circulars.reading import read_table
from rulebook.drafts.ending import Ender
from rulebook.drafts.gathering import Gatherer
from rulebook.drafts.givens import Days
from rulebook.drafts.holdings import Holdings
from rulebook.drafts.people import person
from rulebook.drafts.placing import Placer
from rulebook.drafts.renaming import rename
from rulebook.drafts.rows import DraftRows
from rulebook.intake.layout import Report
from rulebook.ledger import format as ledger
from rulebook.ledger import provenance
from rulebook.ledger.chain import Chain, ended_ids
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify_unlocked
from rulebook.ledger.recording import release_draft
from rulebook.sources.drafting.folder import check_free
from rulebook.sources.folders.details import render_details
from rulebook.warehouse.reader import Warehouse

_NOTICES_SHOWN = 20


@dataclass(frozen=True)
class Changes:
    """What `draft` was asked to write. Its flags may be combined, apart from `correct`."""

    cells: Sequence[str] = ()
    """Each as SUBJECT.FIELD=VALUE."""
    ends: Sequence[str] = ()
    """Each as SUBJECT.RULE."""
    table: Path | None = None
    columns: Sequence[str] = ()
    """Each as NAME=HEADING."""
    renames: Sequence[tuple[str, str]] = ()
    is_new: bool = False
    correct: str = ""


@dataclass
class Written:
    folder: Path
    files: dict[str, bytes]
    notices: list[str] = field(default_factory=list)


def write_draft(home: Home, draft_id: str, changes: Changes, flags: Mapping[str, Any]) -> Written:
    """`flags` are those of `record`, by their keys in release.yml."""
    entries, report = verify_unlocked(home), Report()
    details = {name: value for name, value in flags.items() if value}
    if not ledger.RELEASE_ID.fullmatch(draft_id):
        raise InputError(f"{draft_id!r} is not a release ID. Use letters, digits, dots, hyphens and underscores.")
    check_free(folder := home.drafts / draft_id, home)
    originals = details.pop("documents", ())
    if changes.correct:
        files, corrected = _copy(home, entries, changes.correct, folder)
        details = corrected | details
    else:
        rows = _rows(home, details, changes, report)
        if not (first := rows.first_day()):
            raise InputError(listing("Nothing was drafted: no row gives a new value.", report.notices[:_NOTICES_SHOWN]))
        files = rows.files(details.setdefault("effective", times.Window(first, first)).first)
    _check_entry(entries, draft_id, details)
    for path in originals:
        # Under a name that no rule table has, so that the folder holds all that a reviewer needs.
        name = f"documents/{re.sub(r'[^A-Za-z0-9._ -]+', '-', path.name).lstrip('.')}"
        while name in files:
            name = name.replace("/", "/other-")
        files[name] = _document(path)
        details["documents"] = [*details.get("documents", ()), name]
    details["by"] = person(home, details.get("by")).name
    write_folder(folder, files | {DETAILS: render_details(details)})
    return Written(folder, files, report.notices)


def _document(path: Path) -> bytes:
    try:
        return provenance.read_document(path)
    except ValueError as cause:
        raise InputError(f"Nothing was drafted. {cause}") from None


def _check_entry(entries: list[Entry], draft_id: str, details: Mapping[str, Any]) -> None:
    """Say now what the ledger would refuse later."""
    fields = {name: details[name] for name in ("title", "source", "replaces") if name in details}
    chain, entry = Chain(entries), release_draft(draft_id, {}, details["effective"], **fields).entry
    try:
        if earlier := chain.namesake(entry):
            raise ValueError(f"The ID {draft_id} is already recorded, as entry {earlier.entry_number}. Use a new one.")
        chain.append(entry, None, times.now())
    except ValueError as cause:
        raise InputError(f"Nothing was drafted. {cause}") from None


def _rows(home: Home, details: Mapping[str, Any], changes: Changes, report: Report) -> DraftRows:
    if details.get("consolidated"):
        raise InputError("A consolidated release has whole tables. Put them in a folder of seeds/drafts yourself.")
    with Warehouse(home) as warehouse:
        report.notices += filter(None, [warehouse.staleness])
        holdings, rows = Holdings(warehouse), DraftRows()
        gatherer = Gatherer(holdings, report, allows_new=changes.is_new)
        day: date | None = details["effective"].first if "effective" in details else None
        if day:
            for ids in changes.renames:
                gatherer.renamed |= rename(holdings, rows, report, ids, day)
            _gather_flags(gatherer, changes, Days(day))
        if changes.table:
            read_table(changes.table, changes.columns, day, gatherer)
        givens = gatherer.givens()
        Placer(gatherer, rows).place([given for given in givens if given.value])
        Ender(gatherer, rows, details.get("replaces", "")).end(givens)
    # A value for a whole group can be wrong in the same way for each of its products.
    report.problems[:] = dict.fromkeys(report.problems)
    report.refuse_if_any("Nothing was drafted:")
    if day and (others := sorted({given.days.first for given in givens} - {day})):
        span = f"{others[0]} to {others[-1]}" if others[1:] else others[0]
        report.notices.append(f"Some rows start on a day of their own, and not on {day}: {span}.")
    return rows


def _gather_flags(gatherer: Gatherer, changes: Changes, days: Days) -> None:
    for text in changes.cells:
        place, is_given, value = text.partition("=")
        subject, _, name = place.rpartition(".")
        if not (is_given and subject.strip()):
            raise InputError(f"--set {text}: write it as SUBJECT.FIELD=VALUE, such as HNK.min_block_tes=500.")
        gatherer.add(subject, name, value, days, f"--set {text}")
    for text in changes.ends:
        subject, _, name = text.rpartition(".")
        if "=" in text or not subject.strip():
            raise InputError(
                f"--end {text}: write it as SUBJECT.RULE, such as FESX.own_limit. "
                "To delist, use --set ID.is_listed=false."
            )
        gatherer.add(subject, name, None, days, f"--end {text}")


def _copy(home: Home, entries: list[Entry], release_id: str, folder: Path) -> tuple[dict[str, bytes], dict[str, Any]]:
    releases = {entry.release_id: entry for entry in entries if entry.action in ("release", "pull")}
    if not (entry := releases.get(release_id)):
        raise InputError(f"There is no release {release_id!r}.{suggestion(release_id, releases)}")
    details: dict[str, Any] = {name: getattr(entry, name) for name in ("published", "title", "source")}
    details |= {"effective": times.parse_window(entry.effective), "consolidated": bool(entry.consolidated)}
    sealed = (home.root / row["sealed_file"] for row in provenance.documents_of(home, entry))
    details["documents"] = [Path(os.path.relpath(path, folder)) for path in sealed]
    # A release that was withdrawn has nothing left to replace. One that was replaced gets the chain's own advice.
    is_withdrawn = release_id in ended_ids([entry for entry in entries if entry.action == "withdrawal"])
    details["replaces"] = "" if is_withdrawn else release_id
    return {name: provenance.read_sealed(home, entry, name) for name in entry.table_files}, details
