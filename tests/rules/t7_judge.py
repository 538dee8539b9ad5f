"""A trade's verdicts on an exchange that only pulls describe, read off docs/checking-trades.md.

It lists every case that the record leaves open: either pull around the day, each kind of strategy or EFP, each
contract that a month could mean. A rule's outcomes are those of all the cases. It shares nothing with the SQL.
"""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from decimal import Decimal

TES_TYPES = {
    **{"tes": ["BLOCK"], "stpip": ["BLOCK"], "enlight": ["ENLIGHT"], "efs": ["EFS"], "vola": ["VOLA"]},
    **{"efp_idx": ["EFP-IDX"], "efp_fin": ["EFP-FIN"], "efp": ["EFP-IDX", "EFP-FIN"]},
}
INSTRUMENTS = {"SIMPLE_INSTRUMENT": "simple", "FLEXIBLE_INSTRUMENT": "flexible"}
GRACE = timedelta(minutes=5)


@dataclass(frozen=True)
class Trade:
    product_id: str
    traded_at: datetime
    price: Decimal
    quantity: int
    channel: str
    instrument: str
    expiry: date | None
    is_month: bool


@dataclass(frozen=True)
class Listed:
    """One product in one pull, in the API's own words."""

    day: date
    info: dict
    hours: dict
    ticks: list
    profiles: list
    expiries: list


def kind_of(row):
    return INSTRUMENTS.get(row["InstrumentType"], "strategy")


def meant(trade, listed):
    """The listed contracts that the trade's expiry could mean."""
    if not trade.is_month:
        return [row for row in listed.expiries if trade.expiry in (row["ExpirationDate"], row["LastTradingDate"])]
    before = (trade.expiry - timedelta(1)).replace(day=1)
    months = [trade.expiry, *[before] * (listed.info["UnderlyingCategory"] == "FUTURES")]
    return [row for row in listed.expiries if row["ExpirationDate"].replace(day=1) in months]


def alive(trade, listed):
    return [row for row in meant(trade, listed) if row["LastTradingDate"] >= trade.traded_at.date()]


def profiles(trade, listed):
    types = TES_TYPES[trade.channel]
    return [row for row in listed.profiles if kind_of(row) == trade.instrument and row["TESType"] in types]


def book_steps(trade, listed):
    instrument = "simple" if trade.instrument == "flexible" and trade.channel != "book" else trade.instrument
    rows = [row for row in listed.ticks if kind_of(row) == instrument]
    return [row["PriceStep"] for row in rows if row["StartPrice"] <= trade.price < row["EndPrice"]]


def tick(trade, listed):
    on_book = {trade.price % step == 0 for step in book_steps(trade, listed)} or {None}
    if trade.channel == "book":
        return on_book
    steps = [row["TESminStep"] for row in profiles(trade, listed)]
    if steps and all(steps):
        return {trade.price % step == 0 for step in steps}
    return {True} if on_book == {True} and (steps or trade.instrument != "flexible") else {None}


def block_size(trade, listed):
    rows = profiles(trade, listed)
    ranks = [row["ExpirationIndex"] for row in alive(trade, listed)] if trade.expiry else []
    outcomes = set()
    for kind in {(row["InstrumentType"], row["TESType"]) for row in rows}:
        tiers = [row for row in rows if (row["InstrumentType"], row["TESType"]) == kind]
        reached = [
            max((r for r in tiers if r["MinExpiryRange"] <= rank), key=lambda r: r["MinExpiryRange"]) for rank in ranks
        ]
        sizes = [row[name] for row in reached or tiers for name in ("MinLotSize", "MinLotSizeNonPrimary")]
        outcomes |= {trade.quantity >= size for size in sizes if size}
    return outcomes or {None}


def hours(trade, listed):
    def at(name):
        return listed.hours[name] and datetime.combine(trade.traded_at.date(), listed.hours[name])

    if trade.channel == "book":
        start, last_end = at("StartContinuousTrading"), at("LTDBook")
        end = at("EndClosingAuction") + GRACE if at("EndClosingAuction") else at("EndContinuousTrading")
    else:
        start, end, last_end = at("StartTES"), at("EndTES"), at("LTDTES")
    if not start <= trade.traded_at < end:
        return {False}
    if not trade.expiry or not last_end or trade.traded_at < last_end:
        return {True}
    ends = [row["LastTradingDate"] for row in alive(trade, listed) if trade.instrument != "flexible"]
    if not ends and trade.is_month:
        # Nothing says when such a contract ends.
        return {True, None}
    if not ends and meant(trade, listed) and trade.instrument != "flexible":
        return {True}
    return {max(ends or [trade.expiry]) != trade.traded_at.date()}


def max_term(trade, listed):
    """Only for a simple contract, which T7's list binds."""
    return {bool(alive(trade, listed))}


def allowed(name, trade, pulls):
    """The verdicts that may be given. Between two pulls, both speak."""
    rule, day = (
        {"tick": tick, "block_size": block_size, "hours": hours, "max_term": max_term}[name],
        trade.traded_at.date(),
    )
    last = max((listed for listed in pulls if listed.day <= day), key=lambda listed: listed.day)
    following = [listed for listed in pulls if listed.day > day][: last.day != day]
    if name == "max_term":
        # The next pull no longer has what has expired by then, so it speaks only of what was added.
        cases = rule(trade, last) | {True for listed in following if True in rule(trade, listed)}
    else:
        cases = rule(trade, last).union(*(rule(trade, replace(one, expiries=last.expiries)) for one in following))
    verdict = {(True,): "pass", (False,): "fail"}.get(tuple(cases), "unknown")
    # A profile that only one of the two pulls has leaves its step with no other value.
    if (
        name == "tick"
        and trade.channel != "book"
        and len({bool(profiles(trade, one)) for one in (last, *following)}) > 1
    ):
        return {verdict, "unknown", *["pass"] * (rule(trade, last) == {True})}
    if name == "tick" or not trade.expiry or (name == "max_term" and last.day == day):
        return {verdict}
    is_one_contract = alive(trade, last) and not trade.is_month
    if is_one_contract and last.day == day:
        return {verdict}
    # With no contract to go by, the check may know a rank or a first possible end, which this judge does not.
    if cases == {True, None} or (name == "block_size" and not alive(trade, last) and cases == {True, False}):
        return {"unknown", "pass", *["fail"] * (False in cases)}
    # The list may have changed since its pull, and a month's ranks are a range, so the check may be less sure.
    return {verdict, "unknown"}
