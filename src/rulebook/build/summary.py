"""What a build tells its caller."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from rulebook.base import times
from rulebook.base.home import Home
from rulebook.ledger import format as ledger
from rulebook.ledger.format import Entry
from rulebook.sources.pull.freshness import STALE_AFTER_DAYS, last_pulled_on
from rulebook.warehouse import output


@dataclass
class Summary:
    status: str
    """`built`, `up_to_date` or `failed`."""
    head: str | None = None
    releases: int | None = None
    versions: int | None = None
    findings: dict[str, int] = field(default_factory=dict)
    """How many are `errors`, `warnings` and `waived`. A waived finding counts only as that."""
    unwaived: list[str] = field(default_factory=list)
    """The messages of the errors, and then those of the warnings."""
    error: str | None = None
    pulls: int | None = None
    last_pulled_on: str | None = None
    """The latest day that a pull speaks for, of those that still count."""

    @property
    def pull_age_days(self) -> int | None:
        """Worked out when asked, since a summary is kept for as long as there is nothing new to build."""
        return (times.today() - date.fromisoformat(self.last_pulled_on)).days if self.last_pulled_on else None

    @property
    def is_pull_stale(self) -> bool:
        return (self.pull_age_days or 0) > STALE_AFTER_DAYS


def summarise(status: str, home: Home, entries: list[Entry], built: Path) -> Summary:
    """Read a build that got as far as the gate, and write its findings where a person can open them."""
    from rulebook.warehouse.reader import Rows, Warehouse

    with Warehouse(home, built) as warehouse:
        ((versions,),) = warehouse.rows("select count(*) from intermediate.int_versions where not is_absent").data
        rows = warehouse.rows("select * from gate.gate_findings")
    findings = rows.records()
    if status == "failed":
        findings = [finding | {"message": finding["placed_message"]} for finding in findings]
    shown = [name for name in rows.columns if name not in ("cause", "placed_message")]
    home.findings.write_text(output.render(Rows.of(shown, findings), "csv"), encoding="utf-8")
    kinds = ["waived" if finding["is_waived"] else f"{finding['severity']}s" for finding in findings]
    return Summary(
        status,
        head=ledger.head_of(entries),
        releases=sum(entry.action == "release" for entry in entries),
        versions=versions,
        findings={kind: kinds.count(kind) for kind in ("errors", "warnings", "waived")},
        unwaived=[f"{f['severity']} {f['check_name']}: {f['message']}" for f in findings if not f["is_waived"]],
        pulls=sum(entry.action == "pull" for entry in entries),
        last_pulled_on=str(last_pulled_on(entries) or "") or None,
    )
