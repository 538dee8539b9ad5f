"""Show what drafts would do to a home, without writing to it."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from rulebook.answers.products.cohorts import Cohort, cohorts
from rulebook.base.disk import Notify, locked, silent
from rulebook.base.errors import InputError
from rulebook.base.home import Home
from rulebook.build import dbt, reuse
from rulebook.build.unsealed import as_if_sealed
from rulebook.ledger.integrity import verify
from rulebook.ledger.recording import Draft, Outcome, plan
from rulebook.ledger.scaffold import copy_seeds
from rulebook.ledger.shipped import add_waivers
from rulebook.ledger.waivers import read_waivers
from rulebook.warehouse.reader import Rows, Warehouse

_FINDINGS = ["severity", "check_name", "subject", "is_waived", "message"]
_PRODUCTS = "select product_id, min(known_from) > {}::timestamptz from rule_values_history group by all order by 1"
_OLD_OWN_RULES = "select distinct rule from own_rules_history where known_from <= {}::timestamptz order by 1"


@dataclass(frozen=True)
class Preview:
    outcome: Outcome
    changes: Rows
    findings: Rows
    """Every unwaived error, and each other finding that the drafts would add."""
    rules: Rows
    """What `learned_rules` gives, if it was asked for."""
    old_products: list[str]
    new_products: list[str]
    old_own_rules: list[str]
    cohorts: list[Cohort]
    """Those of each day of a change, if they were asked for."""

    @property
    def would_pass(self) -> bool:
        return not any(f["severity"] == "error" and not f["is_waived"] for f in self.findings.records())


def preview(
    home: Home,
    drafts: Sequence[Draft],
    notify: Notify = silent,
    waivers: Sequence[dict[str, Any]] = (),
    *,
    with_rules: bool = False,
    with_cohorts: bool = False,
) -> Preview:
    """`waivers` would be added to the home's own. It is always the time of recording that is shown."""
    home = Home(home.root)
    home.require_ledger()
    with dbt.scratch_home(home) as scratch:
        with locked(home.root, notify, shared=True):
            entries = verify(home)
            outcome = plan(entries, drafts, home)
            # On the real clock, so that the moment before is exactly what the home knows now.
            planned = plan(entries, [replace(draft, recorded_at=None) for draft in drafts], home)
            read_waivers(home)
            copy_seeds(home, entries, scratch)
            if (lacking := reuse.entries_since(home, entries)) is not None:
                shutil.copyfile(home.warehouse, scratch.warehouse)
        add_waivers(scratch, list(waivers))
        selection = ["--no-write-json", "--select", "+learned", "+findings", *["+learned_rules"] * with_rules]
        selection += [*["+int_cohorts"] * with_cohorts, "--exclude", "gate_passed"]
        if lacking is not None:
            untouched = reuse.untouched_nodes(home, [*entries, *planned.new], [*lacking, *planned.new])
            selection += [*untouched, "--indirect-selection", "empty"]
        with as_if_sealed(scratch, planned) as unsealed:
            start = None if lacking is None else scratch.warehouse
            dbt.run_dbt(scratch, dbt.Run(selection, start, notify, unsealed=unsealed, is_scratch=True))
        (scratch.root / dbt.ASIDE).replace(scratch.warehouse)
        return read_preview(
            scratch, outcome, planned, held_messages(home), with_rules=with_rules, with_cohorts=with_cohorts
        )


def read_preview(
    built: Home, outcome: Outcome, planned: Outcome, held: set[str] | None, *, with_rules: bool, with_cohorts: bool
) -> Preview:
    """What the `planned` entries changed in a warehouse that has them. `held` is `held_messages` from before."""
    before = min((datetime.fromisoformat(e.recorded_at) - timedelta.resolution for e in planned.new), default=None)
    with Warehouse(built, built.warehouse) as warehouse:
        changes = warehouse.rows("from learned({})", before)
        findings = warehouse.records("from gate.gate_findings")
        rules = warehouse.rows("from learned_rules({})", before) if with_rules else Rows([], [])
        products = warehouse.rows(_PRODUCTS, before).data if with_rules else []
        own = [rule for (rule,) in warehouse.rows(_OLD_OWN_RULES, before).data]
        grouped = cohorts(warehouse, {change["valid_from"] for change in changes.records()}) if with_cohorts else []
    new_ids = {entry.release_id for entry in planned.new}
    raised = [
        finding | {"message": finding["placed_message"]}
        for finding in findings
        if (finding["severity"] == "error" and not finding["is_waived"])
        or (finding["release_id"] in new_ids if held is None else finding["message"] not in held)
    ]
    old, new = ([product for product, is_new in products if bool(is_new) == wanted] for wanted in (False, True))
    return Preview(outcome, changes, Rows.of(_FINDINGS, raised), rules, old, new, own, grouped)


def held_messages(home: Home) -> set[str] | None:
    """The home's present findings, if it has a warehouse that is up to date."""
    try:
        with Warehouse(home) as warehouse:
            messages = {message for (message,) in warehouse.rows("select message from findings").data}
            return None if warehouse.is_stale else messages
    except InputError:
        return None
