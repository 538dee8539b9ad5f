"""Write and record small releases from text."""

from textwrap import dedent

from rulebook.base import times
from rulebook.base.declaration import rule_table
from rulebook.intake.layout import Report
from rulebook.ledger.provenance import read_rows
from rulebook.ledger.recording import record, release_draft
from rulebook.sources.folders.releases import read_release
from rulebook.sources.pull.sealing import seal_snapshots
from rulebook.sources.pull.snapshots import Snapshot, gather

GROUPS = {
    "group_markets": "group_id,cash_market_id\nDE01 DE11,XETR",
    "trading_hours": """
        group_id,pre_trading_from,continuous_from,post_trading_until,off_book_from,last_day_until
        DE01 DE11,07:30,09:00-17:30,20:00,09:00-19:00,17:30
    """,
}


def write_draft(folder, **tables):
    folder.mkdir(parents=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(dedent(text).strip() + "\n", encoding="utf-8")
    return folder


def rows_of(folder):
    """The filled cells of each table in a folder."""
    return {
        path.stem: [{name: text for name, text in row.items() if text} for row in read_rows(path.read_bytes())]
        for path in folder.glob("*.csv")
    }


def fact(product, rule, value=None, **cells):
    """A row of product_facts or own_rules, as `rows_of` gives it. With no value it ends the rule."""
    row = {"product_id": product, "rule": rule, **cells}
    return row | ({"value": value, "change": "inserted"} if value else {"change": "deleted"})


def seal_text(home, release_id, effective, tables, recorded_at=None, **details):
    folder = write_draft(home.root.parent / "drafts" / home.root.name / release_id, **tables)
    window, report = times.parse_window(effective), Report()
    files = read_release(folder, window.first, report, consolidated=details.get("consolidated", False))
    report.refuse_if_any("The test's own release is bad:")
    at = recorded_at and times.parse_instant(recorded_at)
    return record(home, [release_draft(release_id, files, window, recorded_at=at, **details)])


def seal_tables(home, tables, source="", **options):
    """Seal a pull from each table's day and rows, by the two steps that every answer from Eurex takes."""
    notices = []
    snapshots = {name: Snapshot(day, gather(rule_table(name), rows, notices)) for name, (day, rows) in tables.items()}
    return seal_snapshots(home, snapshots, source=source, notices=notices, **options)


def snapshot(folder):
    """Every name under a folder, with each file's bytes."""
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}
