"""Build a home's warehouse aside, and swap it in only once everything has passed."""

import hashlib
import json
import shutil
from dataclasses import asdict, replace
from pathlib import Path

from rulebook.base.disk import Notify, locked, replacing, silent, swap_in
from rulebook.base.errors import CheckError, RulebookError, first_lines, listing
from rulebook.base.home import Home
from rulebook.build import dbt, reuse
from rulebook.build.summary import Summary, summarise
from rulebook.build.unsealed import as_if_sealed
from rulebook.ledger.format import Entry
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Outcome
from rulebook.ledger.sealing import seal
from rulebook.ledger.waivers import read_waivers

_ERRORS_SHOWN = 50


class GateError(CheckError):
    def __init__(self, home: Home, summary: Summary) -> None:
        self.summary = summary
        self.errors = first_lines(summary.unwaived[: summary.findings["errors"]], _ERRORS_SHOWN)
        super().__init__(
            listing("The gate stopped the build, and the warehouse is as it was:", self.errors)
            + f"\nFindings: {home.findings}\nData Docs: {home.data_docs}\n"
            + listing(
                "To go on, do one of these and build again:",
                [
                    "replace the release:  rulebook record DIR --id NEW_ID --effective DAY --replaces ID",
                    "withdraw it:          rulebook withdraw ID --reason TEXT",
                    "waive the finding:    rulebook waive CHECK SUBJECT --reason TEXT, or add it to seeds/waivers.csv",
                ],
            )
        )


def build(home: Home, *, force: bool = False, notify: Notify = silent) -> Summary:
    """Raises a RulebookError, and leaves the last good warehouse, unless every test and the gate pass."""
    home.require_ledger()
    with locked(home.root, notify) as lock:
        return build_locked(home, verify(home), lock, notify, force=force)


def build_locked(
    home: Home,
    sealed: list[Entry],
    lock: int,
    notify: Notify,
    *,
    force: bool = False,
    planned: Outcome | None = None,
) -> Summary:
    """`build`, for a caller that holds the lock. `planned` entries are built too, and sealed if the gate passes."""
    planned = planned or Outcome()
    entries, new = [*sealed, *planned.new], planned.signed()
    lacking = None if force else reuse.entries_since(home, entries)
    waivers = _waivers_hash(home)
    if lacking == [] and (summary := _last_summary(home, waivers)):
        return summary
    aside = home.root / dbt.ASIDE
    try:
        # These are about to describe another build, whether or not it passes.
        _stamp(home).unlink(missing_ok=True)
        home.findings.unlink(missing_ok=True)
        with as_if_sealed(home, planned) as unsealed:
            stopped = _run(home, entries, lacking, dbt.Run(notify=notify, lock=lock, unsealed=unsealed))
        summary = summarise("failed" if stopped else "built", home, entries, aside)
        if stopped:
            raise GateError(home, summary) if summary.findings["errors"] else dbt.as_error(stopped)
        if new:
            seal(home, sealed, new)
        # A log that a killed writer left belongs to the old file, and would be replayed into the new.
        home.write_ahead_log.unlink(missing_ok=True)
        swap_in(aside, home.warehouse)
    finally:
        shutil.rmtree(aside.parent, ignore_errors=True)
    reuse.remember(home, entries)
    with replacing(_stamp(home)) as partial:
        partial.write_text(json.dumps({"waivers": waivers, "summary": asdict(summary)}))
    return summary


def _run(home: Home, entries: list[Entry], lacking: list[Entry] | None, run: dbt.Run) -> list[dbt.Failure]:
    if lacking is None:
        return dbt.run_dbt(home, run)
    # A test reads a view that is left out, and must run all the same.
    selection = ["--exclude", *reuse.untouched_nodes(home, entries, lacking), "--indirect-selection", "empty"]
    try:
        return dbt.run_dbt(home, replace(run, selection=selection, start_from=home.warehouse))
    except RulebookError:
        # The old file may be the cause, so the next build does without it.
        reuse.forget(home)
        raise


def is_current(home: Home, entries: list[Entry]) -> bool:
    """Whether the warehouse is what this code builds from these entries and the home's waivers."""
    return reuse.entries_since(home, entries) == [] and _last_summary(home, _waivers_hash(home)) is not None


def _stamp(home: Home) -> Path:
    return home.target / "last_build.json"


def _last_summary(home: Home, waivers: str) -> Summary | None:
    try:
        stamp = json.loads(_stamp(home).read_text())
        if stamp["waivers"] == waivers:
            return replace(Summary(**stamp["summary"]), status="up_to_date")
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None


def _waivers_hash(home: Home) -> str:
    return hashlib.sha256(repr(read_waivers(home)).encode()).hexdigest()
