"""Ask the warehouse for all that a mail may tell."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from rulebook.answers.news.memory import LastMail
from rulebook.answers.products.selection import EVERY_PRODUCT, Selection
from rulebook.answers.questions import changes_sql
from rulebook.warehouse.reader import Record, Warehouse, literal

DAYS_AHEAD = 14

# One that only ends on another day, or cites a later release, has the same key. One that names no product is about
# those whose group it names.
_FINDINGS = """
    select
        concat_ws(' ', check_name, subject, product_id, rule_table, valid_from) as key,
        severity, check_name, message, release_id,
        PRODUCTS is null or list_contains(PRODUCTS, coalesce(product_id, subject)) or (
            product_id is null and list_has_any(
                string_split(subject, '/'),
                (
                    select list(distinct value) from rule_values_history
                    where rule = 'group_id' and known_to is null and list_contains(PRODUCTS, product_id)
                )
            )
        ) as is_selected
    from findings
    where not is_waived
    order by severity, check_name, subject, product_id, valid_from, message
"""
# Each product's pull may cite a holiday of the whole exchange, which is still one row.
_CLOSED = """
    select
        day, is_open, cause, open_until, closed_from,
        case when cause != 'exchange_holiday' or is_open is null then release_id end as release_id,
        list(product_id order by product_id) as products
    from product_calendar({}, {}, null, PRODUCTS)
    where cause != 'weekend'
    group by 1, 2, 3, 4, 5, 6
"""


@dataclass(frozen=True)
class News:
    since: datetime | None
    """What was learned after this instant is new. None if nothing was recorded since the last mail."""
    entries: list[Record]
    learned: list[Record]
    """Rows of `product_changes`, for every product."""
    in_force: list[Record]
    """The selected products' changes that were known before, and have come into force since."""
    coming: list[Record]
    closed: list[Record]
    missed: list[tuple[date, date]]
    """The first and last of each run of trading days that the new pulls skip."""
    is_first_pull: bool
    findings: list[Record]
    """The open ones that are new, for every product."""


def gather(warehouse: Warehouse, selection: Selection, last: LastMail, today: date) -> News:
    # The clock may have been ahead at the last mail.
    last_day, horizon = min(date.fromisoformat(last.day or str(today)), today), today + timedelta(DAYS_AHEAD)
    entries = _new_entries(warehouse, last, last_day)
    since = min((entry["recorded_at"] - timedelta.resolution for entry in entries), default=None)
    learned = warehouse.records(changes_sql(None, None, EVERY_PRODUCT, None, since)) if since else []
    near = warehouse.records(changes_sql(last_day, horizon, selection, None, None))
    first, pulled = min((e["entry_number"] for e in entries), default=None), any(e["action"] == "pull" for e in entries)
    closed = _CLOSED.format(literal(today), literal(horizon)).replace("PRODUCTS", selection.sql)
    return News(
        since,
        entries,
        learned,
        in_force=[c for c in near if last_day < c["earliest_on"] <= today and c not in learned],
        coming=[c for c in near if today < (c["latest_on"] or c["earliest_on"])],
        closed=warehouse.records(closed) if selection.ids else [],
        missed=warehouse.rows("from missed_pulls({})", first).data if pulled else [],
        is_first_pull=pulled and not warehouse.rows("from pulls where entry_number < {} limit 1", first).data,
        findings=_new_findings(warehouse, selection, last, entries),
    )


def finding_keys(warehouse: Warehouse) -> list[str]:
    return sorted({finding["key"] for finding in _open_findings(warehouse, EVERY_PRODUCT)})


def _open_findings(warehouse: Warehouse, selection: Selection) -> list[Record]:
    return warehouse.records(_FINDINGS.replace("PRODUCTS", selection.sql))


def _new_findings(warehouse: Warehouse, selection: Selection, last: LastMail, entries: list[Record]) -> list[Record]:
    """If no mail has looked at the findings, those that cite a new entry."""
    findings = _open_findings(warehouse, selection)
    if last.findings is None:
        recorded = {entry["release_id"] for entry in entries}
        return [finding for finding in findings if finding["release_id"] in recorded]
    known = set(last.findings)
    return [finding for finding in findings if finding["key"] not in known]


def _new_entries(warehouse: Warehouse, last: LastMail, last_day: date) -> list[Record]:
    """If the last mail's head is not in the ledger, or there was no mail, those sealed since the weekday before."""
    return warehouse.records(
        "select entry_number, action, release_id, recorded_at from ledger_entries where coalesce("
        "entry_number > (select entry_number from ledger_entries where entry_hash = {}), sealed_at >= {}) "
        "order by entry_number",
        last.head,
        last_day - timedelta({1: 3, 7: 2}.get(last_day.isoweekday(), 1)),
    )
