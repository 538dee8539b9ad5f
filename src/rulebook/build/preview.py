"""Show what drafts would do to a home, without writing to it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from rulebook.answers.warehouse import Rows, Warehouse
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.build import dbt
from rulebook.build.gate.waivers import read_waivers
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Draft, Outcome, plan, record
from rulebook.ledger.scaffold import copy_seeds
from rulebook.ledger.shipped import add_waivers


@dataclass(frozen=True)
class Preview:
    outcome: Outcome
    changes: Rows
    findings: Rows
    """Every unwaived error, and each other finding that the drafts would add."""

    @property
    def would_pass(self) -> bool:
        return not any(f["severity"] == "error" and not f["is_waived"] for f in self.findings.records())


def preview(
    home: Home, drafts: Sequence[Draft], notify: Notify = silent, waivers: Sequence[dict[str, Any]] = ()
) -> Preview:
    """`waivers` would be added to the home's own. It is always the time of recording that is shown."""
    home = Home(home.root)
    home.require_ledger()
    with dbt.scratch_home(home) as scratch:
        with locked(home.root, notify, shared=True):
            entries = verify(home)
            outcome = plan(entries, drafts, home)
            read_waivers(home)
            copy_seeds(home, entries, scratch)
        add_waivers(scratch, list(waivers))
        # On the real clock, so that the moment before is exactly what the home knows now.
        sealed = record(scratch, [replace(draft, recorded_at=None, sign=None) for draft in drafts]).new
        before = min((datetime.fromisoformat(e.recorded_at) - timedelta.resolution for e in sealed), default=None)
        dbt.build_scratch(scratch, ["+learned", "+findings"], notify)
        with Warehouse(scratch) as warehouse:
            changes = warehouse.rows("select * from learned({})", before)
            findings = warehouse.rows("select * from findings")
    held, new_ids = _held_messages(home), {entry.release_id for entry in sealed}
    raised = [
        finding
        for finding in findings.records()
        if (finding["severity"] == "error" and not finding["is_waived"])
        or (finding["release_id"] in new_ids if held is None else finding["message"] not in held)
    ]
    return Preview(outcome, changes, Rows.of(findings.columns, raised))


def _held_messages(home: Home) -> set[str] | None:
    """The home's present findings, if it has a warehouse that is up to date."""
    try:
        with Warehouse(home) as warehouse:
            messages = {message for (message,) in warehouse.rows("select message from findings").data}
            return None if warehouse.is_stale else messages
    except InputError:
        return None
