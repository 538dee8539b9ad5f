"""Render the digest as one page that needs no other file, no network and no script."""

from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import polars as pl

from rulebook.answers.trades.judging import Judge
from rulebook.answers.trades.report.breaches import CALENDAR, CONVENTION, TRADE, with_breaches
from rulebook.answers.trades.report.digest import VERDICTS, Digest
from rulebook.answers.trades.tally import RULES, Tally
from rulebook.base import times
from rulebook.base.templating import render_template
from rulebook.base.version import __version__
from rulebook.ledger.shipped import model_labelled_ids
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Record, Warehouse

_MOST = {"days": 400, "products": 300, "gaps": 15, "files": 20, "notices": 20}
_TITLES = dict(zip(RULES, ("Listing", "Tick", "Block size", "Hours", "Term"), strict=True))
_STANDING_SOURCES = {
    CALENDAR: (
        "Eurex's standing calendar",
        "Weekends, and the standing holiday rules of XEUR in the package exchange_calendars. It is no list of Eurex's.",
    ),
    CONVENTION: (
        "Conventions for last trading days",
        "seeds/reference/last_day_rules.csv, which is model-labelled from Eurex's trading calendar of 2025.",
    ),
    TRADE: ("The trade's own expiry", "The file of trades gives an expiry that lies before the trade."),
}


class Run(NamedTuple):
    """What was asked for, and what was noticed in reading it."""

    files: list[str]
    out: Path | None
    known_at: datetime | None
    max_age: int | None
    notices: list[str]
    judged_rules: tuple[str, ...]


def render_report(judge: Judge, digest: Digest, run: Run) -> str:
    warehouse, tally, failures = judge.warehouse, judge.tally, with_breaches(judge, digest.failures)
    for trade in failures:
        moment = trade["traded_at"]
        trade["traded_at"] = moment if trade["has_time"] else moment.date()
    cited = {(breach["is_standing_source"], breach["source"]) for trade in failures for breach in trade["breaches"]}
    labelled = model_labelled_ids(warehouse.home)
    releases = _releases(warehouse, {source for is_standing, source in cited if not is_standing})
    products = _worst_first(digest.products, "product")
    days = _worst_first(digest.days, "day")
    dated = sorted(row["day"] for row in days if row["day"])
    return render_template(
        "check_report.html",
        most=_MOST,
        text_of=text_of,
        titles=_TITLES,
        totals={verdict: tally.verdicts[verdict] for verdict in VERDICTS} | {"trades": tally.verdicts.total()},
        rules=_by_rule(digest.products, tally),
        days=_in_order(days[: _MOST["days"]]),
        other_days=_summed(days[_MOST["days"] :]),
        months=_in_order(_months(digest.days)) if len(days) > _MOST["days"] else [],
        products=[row | {"name": digest.names.get(row["product"])} for row in products[: _MOST["products"]]],
        other_products=_summed(products[_MOST["products"] :]),
        failures=failures,
        releases=releases,
        standing_sources={name: source for name, source in _STANDING_SOURCES.items() if (True, name) in cited},
        labelled=labelled,
        gap_files=list(digest.gaps.files),
        gaps=digest.gaps.ranked(by_subject=True),
        kinds_of_gap=digest.gaps.ranked(by_subject=False),
        period=dated[:1] + dated[1:][-1:],
        remarks=[(*remark, count) for remark, count in sorted(tally.remarks.items()) if count],
        unreadable=tally.unreadable,
        unreadable_count=tally.unreadable_count,
        **run._asdict(),
        head=warehouse.head,
        is_stale=warehouse.is_stale,
        drafts=warehouse.drafts,
        by_publication=warehouse.home.by_publication,
        made_at=times.now().replace(microsecond=0),
        version=__version__,
    )


def _worst_first(counts: pl.DataFrame, key: str) -> list[Record]:
    if counts.is_empty():
        return []
    return counts.sort("fail", "unknown", "trades", key, descending=[True, True, True, False]).to_dicts()


def _in_order(days: list[Record]) -> list[Record]:
    return sorted(days, key=lambda row: (row["day"] is None, str(row["day"])))


def _months(days: pl.DataFrame) -> list[Record]:
    """Or years, where the months too are many."""
    months = days.group_by(pl.col("day").dt.strftime("%Y-%m")).sum()
    is_few = months.height <= _MOST["days"]
    return (months if is_few else months.group_by(pl.col("day").str.head(4)).sum()).to_dicts()


def _summed(rows: list[Record]) -> Record | None:
    names = ("trades", *VERDICTS, *(f"{rule}_fail" for rule in RULES))
    return {name: sum(row[name] for row in rows) for name in names} | {"count": len(rows)} if rows else None


def _by_rule(counts: pl.DataFrame, tally: Tally) -> list[Record]:
    rules = []
    for rule, title in _TITLES.items():
        row: Record = {v: 0 if counts.is_empty() else counts[f"{rule}_{v}"].sum() for v in VERDICTS}
        why = [(why, count) for (of, why), count in tally.reasons.most_common() if of in (rule, "row") and count]
        rules.append(row | {"title": title, "trades": sum(row.values()), "why": [w for w in why if w[0] != "fail"]})
    return rules


def _releases(warehouse: Warehouse, cited: set[str]) -> dict[str, Record]:
    releases = warehouse.records(
        "select release_id, title, source, effective, published_on, "
        "(select list({'name': name, 'sha256': sha256} order by name) from documents "
        "where documents.release_id = releases.release_id) as documents from releases order by entry_number"
    )
    return {release["release_id"]: release for release in releases if release["release_id"] in cited}
