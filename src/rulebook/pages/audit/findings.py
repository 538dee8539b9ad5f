"""A pack's findings and waivers, from a warehouse that holds only what was known at the pack's time."""

from rulebook.pages.audit import pack
from rulebook.pages.audit.state import Version
from rulebook.warehouse.reader import Record, Rows, Warehouse

FINDING_COLUMNS = [
    "check_name",
    "severity",
    "subject",
    "product_id",
    "valid_from",
    "valid_to",
    "release_id",
    "message",
    "is_waived",
    "scope",
]
WAIVER_COLUMNS = ["check_name", "subject", "valid_from", "valid_to", "reason", "is_used", "scope"]
THESE_DAYS, OTHER_DAYS = "these days", "other days"

_SEALING = ["is_sealed", "approver", "product_id", "waiver_id", "recorded_at"]


def gate_rows(warehouse: Warehouse, asked: pack.Asked, versions: list[Version], *, is_latest: bool) -> dict[str, Rows]:
    """A waiver in waivers.csv has no date, so a pack of the past has it only if it covers a finding of that past."""
    findings = warehouse.records("from findings order by all")
    waivers = warehouse.records("from waivers order by all")
    if not is_latest:
        waivers = [waiver for waiver in waivers if waiver["is_used"] or waiver["is_sealed"]]
        findings = [f for f in findings if f["check_name"] != "unused_waiver" or not f["has_unsealed_waiver"]]
    if asked.products:
        names = {*asked.products, *(name for v in versions for name in (v.key, v.key.partition("/")[0]))}
        findings = [
            finding
            for finding in findings
            if (finding["product_id"] in asked.products if finding["product_id"] else finding["subject"] in names)
            and finding["check_name"] != "unused_waiver"
        ]
        named = {(f["check_name"], name.upper()) for f in findings for name in (f["subject"], f["product_id"] or "")}
        waivers = [
            waiver
            for waiver in waivers
            if (waiver["check_name"], waiver["subject"].upper()) in named
            and waiver["product_id"] in (None, *asked.products)
        ]
    return {
        pack.FINDINGS: Rows.of([*FINDING_COLUMNS, "waived_because"], [_scoped(row, asked) for row in findings]),
        pack.WAIVERS: Rows.of([*WAIVER_COLUMNS, *_SEALING], [_scoped(row, asked) for row in waivers]),
    }


def sealed_waivers(warehouse: Warehouse, asked: pack.Asked) -> Rows:
    """All of them, since an earlier version may have found something for one that covers nothing today."""
    waivers = warehouse.records("from waivers where is_sealed")
    return Rows.of([*WAIVER_COLUMNS, *_SEALING], [_scoped(row, asked) for row in waivers])


def _scoped(row: Record, asked: pack.Asked) -> Record:
    overlaps = (row["valid_from"] or asked.on) <= asked.through and (not row["valid_to"] or row["valid_to"] > asked.on)
    return row | {"scope": THESE_DAYS if overlaps else OTHER_DAYS}
