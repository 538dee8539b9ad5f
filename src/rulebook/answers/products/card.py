"""A product's rules on a day, as the short card that `show` prints at a terminal."""

import re
from collections.abc import Iterator

from rulebook.answers.evidence.days import unusual_day
from rulebook.answers.evidence.subjects import Question
from rulebook.answers.products.words import label, spoken
from rulebook.answers.products.worth import worth
from rulebook.base.declaration import declared
from rulebook.warehouse.output import NOT_ON_RECORD
from rulebook.warehouse.reader import Record, Warehouse

# Each line of a topic has a heading and some phrases. A phrase is said if its rule is on record.
_TOPICS: dict[str, dict[str, dict[str, str]]] = {
    "Ticks": {
        "order book": {
            "tick_size": "{}",
            "tick_above": ", then {}",
            "threshold": " {over} {}",
            "tick_above_2": ", then {}",
            "threshold_2": " {over} {}",
        },
        "spreads": {"strategy_tick": "{}"},
        "off book": {"off_book_tick": "{}"},
        "any channel": {"finest_tick": "no finer than {}"},
    },
    "Blocks": {
        "TES": {"min_block_tes": "at least {}", "min_block_tes_long": ", or {} for terms over {long} months"},
        "EnLight": {
            "min_block_enlight": "at least {}",
            "min_block_enlight_long": ", or {} for terms over {long} months",
        },
    },
    "Hours": {
        "order book": {
            "continuous_from": "from {}",
            "continuous_from_summer": " (from {} in summer)",
            "continuous_until": " until {}",
            "closing_auction_until": ", auction until {}",
        },
        "off book": {
            "off_book_from": "from {}",
            "off_book_from_summer": " (from {} in summer)",
            "off_book_until": " until {}",
        },
        "last day": {
            "last_day_until": "until {}",
            "last_day_until_march": ", in March until {}",
            "last_day_off_book_until": ", off book until {}",
            "exercise_until": ", exercise until {}",
        },
    },
    "Term": {"longest": {"max_term_months": "{} months"}, "last expiry": {"last_expiry": "{}"}},
}
_ABOUT = {
    "contract": {"contract_size": "size {}", "currency": ", in {}", "allocation_scheme": ", allocated {}"},
    "group": {"group_id": "{}", "cash_market_id": ", cash market {}"},
    "codes": {
        "product_isin": "ISIN {}",
        "underlying_isin": ", underlying {}",
        "share_isin": ", share {}",
        "formerly": ", formerly {}",
    },
}
# Any rule that is not above, and not one of these, gets a line of its own.
_SAID_OTHERWISE = ("name", "product_kind", "is_listed", "point_value", "tick_below")
_LEFT_OUT = {"product_type", "t7_product_type", "underlying_category"}
_LEFT_OUT |= {"pre_trading_from", "post_trading_until", "off_book_post_until", "last_day_post_until"}
_BANDS = {"Ticks": "_ticks", "Blocks": "_blocks"}
# Where T7's bands are on record, a plain rule is only their first.
_BANDS_IN_PLACE = {
    "tick_size": "simple_book_ticks",
    "strategy_tick": "strategy_book_ticks",
    "off_book_tick": "simple_tes_ticks",
    "min_block_tes": "simple_tes_blocks",
    "min_block_enlight": "simple_enlight_blocks",
}
_SURE = {"is_contested": False, "is_date_certain": True}

Line = tuple[str, str, list[Record]]
"""A heading, what the rules say, and their rows of `rule_values`."""


def card(warehouse: Warehouse, question: Question) -> str:
    """Empty if no rule of the subject is on record for the day."""
    found = warehouse.records("from rule_values_as_of({}, {}, [{}])", question.on, question.known_at, question.subject)
    rules = {row["rule"]: row for row in found}
    if not rules:
        return ""
    name, kind = (rules.get(rule, {}).get("value") for rule in ("name", "product_kind"))
    title = ", ".join(filter(None, [name, kind and spoken("product_kind", kind)]))
    text = [f"{question.subject}  {title}".rstrip(), f"The rules on {question.on}, on Frankfurt's clock:", ""]
    listing = rules.get("is_listed")
    is_listed = listing and listing["value"] == "true"
    status = (
        "listed",
        spoken("is_listed", listing["value"]) if listing else NOT_ON_RECORD,
        [listing] if listing else [],
    )
    sections = {"Product": [status, *_lines(_ABOUT, rules)]}
    if is_listed or not listing:
        sections["Money"] = list(_money(worth(warehouse, question), rules))
        sections |= {topic: [*lines_of(topic, rules), *_bands(topic, rules)] for topic in _TOPICS}
        if day := unusual_day(warehouse, question):
            sections["Hours"].insert(0, ("that day", day["remark"], [day | _SURE] if day["release_id"] else []))
        sections |= _others(rules)
    widths = [max(len(line[at]) for lines in sections.values() for line in lines) for at in (0, 1)]
    for topic, lines in sections.items():
        text.append(topic if lines else f"{topic}: {NOT_ON_RECORD}")
        for heading, said, rows in lines:
            sources = ", ".join(dict.fromkeys(row["release_id"] for row in rows))
            text.append(f"  {heading:<{widths[0]}}  {said:<{min(widths[1], 50)}}  {sources}".rstrip())
            text += [f"  {'':<{widths[0]}}  ! {doubt}" for doubt in dict.fromkeys(_doubts(rows))]
    return "\n".join([*text, "", f"`rulebook explain {question.subject} --on {question.on}` has the evidence."])


def lines_of(topic: str, rules: dict[str, Record]) -> Iterator[Line]:
    """`rules` has a product's rules on one day, by rule."""
    return _lines(_TOPICS[topic], rules)


def _lines(lines: dict[str, dict[str, str]], rules: dict[str, Record]) -> Iterator[Line]:
    for heading, phrases in lines.items():
        rows = [rules[rule] for rule in phrases if rule in rules]
        if (bands := _BANDS_IN_PLACE.get(next(iter(phrases)), "")) in rules:
            yield heading, rules[bands]["value"], [rules[bands]]
            continue
        said = "".join(
            phrases[row["rule"]].format(
                spoken(row["rule"], row["value"]),
                over="from" if row["source"].startswith("t7_") else "above",
                long=declared()["long_term_above_months"],
            )
            for row in rows
        )
        # The finest step says nothing more where the book's tick is on record.
        if rows and not ("finest_tick" in phrases and rules.keys() & {"tick_size", "simple_book_ticks"}):
            yield heading, re.sub(r"^\((.*?)\)", r"\1", said.lstrip(", ")), rows


def _money(point: Record, rules: dict[str, Record]) -> Iterator[Line]:
    currency = rules.get("currency", {"is_contested": True})
    unit = "" if currency["is_contested"] else f" {currency['value']}"
    if point:
        yield "a point", f"{point['value']}{unit}", [point]
    if point.get("tick_value"):
        yield "a tick", f"{point['tick_value']}{unit}{' at the lowest prices' * point['has_thresholds']}", []


def _others(rules: dict[str, Record]) -> dict[str, list[Line]]:
    placed = {rule for lines in (_ABOUT, *_TOPICS.values()) for phrases in lines.values() for rule in phrases}
    sections: dict[str, list[Line]] = {}
    for rule, row in rules.items():
        is_own = row["source"] == "own_rules"
        if is_own or (rule in declared()["rules"] and rule not in {*placed, *_SAID_OTHERWISE, *_LEFT_OUT}):
            line = label(rule), spoken(rule, row["value"]), [row]
            sections.setdefault("Own rules" if is_own else "Other rules", []).append(line)
    return dict(sorted(sections.items()))


def _bands(topic: str, rules: dict[str, Record]) -> Iterator[Line]:
    for rule, row in rules.items():
        is_band = topic in _BANDS and rule.endswith(_BANDS[topic]) and row["source"] != "own_rules"
        if is_band and rule not in (*declared()["rules"], *_BANDS_IN_PLACE.values()):
            yield label(rule), row["value"], [row]


def _doubts(rows: list[Record]) -> Iterator[str]:
    differing = [row for row in rows if row["is_contested"] and row["other_value"] != row["value"]]
    for row in differing or [row for row in rows if row["is_contested"]][:1]:
        shown = spoken(row["rule"], row["other_value"]) if differing and row["other_value"] else ""
        other = f"{label(row['rule'])} {shown}" if shown else "otherwise"
        yield f"contested: {row['other_release_id']} shows {other}, and the day of the change is not on record"
    for row in rows:
        if not row["is_date_certain"]:
            yield f"{row['release_id']} is dated only within a window, and may not be in force yet"
