"""A trade's verdicts, read straight off docs/product-rules.md and docs/checking-trades.md, one trade at a time.

It stands on the oracle of the product rules, and shares nothing with the SQL.
"""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

from rule_answers import answer, has_peer_thresholds, is_all_year
from rule_oracle import SUMMER

OUTSIDE_THE_ANNEXES = ("product_specs", "product_facts")


def verdict(holds):
    return {True: "pass", False: "fail", None: "unknown"}[holds]


def agreed(outcomes):
    """What every possible reading gives, if they all give the same."""
    return outcomes[0] if len(set(outcomes)) == 1 else None


def readings(rule):
    """The value that we hold and the one that was seen later, which differ only if it is contested."""
    return [rule and rule.value, rule and (rule.other_value if rule.is_contested else rule.value)]


def are_certain(*rules):
    return all(rule.is_date_certain for rule in rules if rule)


def minutes_after(text, minutes):
    return (datetime.combine(date.min, time.fromisoformat(text)) + timedelta(minutes=minutes)).time()


class Judge:
    """Of one product on one day."""

    def __init__(self, record, product, day):
        self.record, self.product, self.day = record, product, day

    def rule(self, name):
        return answer(self.record, self.product, name, self.day)

    def judge(self, clock, price, quantity, channel, months):
        """Each rule's verdict, and the rules that they rest on."""
        listing = self.rule("is_listed")
        is_listed = agreed([value and value == "true" for value in readings(listing)])
        verdicts = {"listing": verdict(is_listed if are_certain(listing) else None)}
        if listing and listing.value == "false":
            return verdicts, [listing]
        may_be_listed = "true" in readings(listing)
        judged = {"tick": self.tick(price, channel), "hours": self.hours(clock, channel, may_be_listed)}
        judged |= {"block_size": self.block(quantity, channel, months)} if channel != "book" else {}
        has_no_term = self.rule("product_type") and self.product == "FF" and not self.rule("last_expiry")
        judged |= {"max_term": self.term(months)} if months is not None and not has_no_term else {}
        verdicts |= dict.fromkeys(["block_size", "max_term"], "not_applicable")
        verdicts |= {name: verdict(holds) for name, (holds, _) in judged.items()}
        return verdicts, [rule for rule in (listing, *(r for _, rules in judged.values() for r in rules)) if rule]

    def tick(self, price, channel):
        holds, rules = self.book_tick(price)
        step = channel != "book" and self.rule({"tes": "off_book_tick", "enlight": "enlight_tick"}[channel])
        if step and step.source.startswith("t7_") and not (step.confirmed_by or "pull").startswith("pull"):
            # A document confirms T7's first step, but sets its later bands aside, which leaves those carried.
            step = step._replace(standing="carried")
        if step:
            on_step = agreed([tick and price % Decimal(tick) == 0 for tick in readings(step)])
            on_step = on_step if are_certain(step) else None
            # An annex gives no step of its own, so a price on the book's tick passes too.
            if on_step or not holds or step.source.startswith(("t7_", *OUTSIDE_THE_ANNEXES)):
                holds, rules = on_step, [step]
        elif channel != "book" and not holds:
            holds, rules = None, []
        finest = self.rule("finest_tick")
        is_of_t7 = (step or channel == "book") and rules[0] and rules[0].source.startswith("t7_")
        if finest and not is_of_t7 and all(tick and price % Decimal(tick) for tick in readings(finest)):
            return False, [finest]
        return holds, rules

    def book_tick(self, price):
        """The first of the rules that it returns is that of the price's band."""
        first, later = self.rule("tick_size"), self.rule("later_book_ticks")
        line = self.record.line(self.product, "later_book_ticks")
        held, shown = line.latest(self.day), line.contester(self.day)
        is_bare = first and first.source in ("stock_options", "product_facts")
        may_lack = is_bare and has_peer_thresholds(self.record, self.product, self.day)
        shown = shown if shown and (shown.value or (later and later.value)) else held
        first = first._replace(standing="contested") if first and shown is not held else first
        outcomes = []
        for base, bands in zip(readings(first), (held, shown), strict=True):
            tick, is_open = base, bool(may_lack) and not (bands and bands.value is not None)
            for bound, above in (bands and bands.value) or ():
                is_open |= bound is None
                if bound and (price >= Decimal(bound) if bands.is_pulled else price > Decimal(bound)):
                    tick = above
            # With a tick that is not on record, an annex's base tick is still the finest that there can be.
            is_on = tick and price % Decimal(tick) == 0
            has_floor = not (may_lack and first.source == "product_facts" and not (bands and bands.value is not None))
            outcomes.append(None if is_open and (is_on or not has_floor) else is_on)
        holds = agreed(outcomes) if are_certain(first, later) else None
        # That a document gives no later bands is no evidence for any tick.
        later = later if later and (later.value or held.is_pulled or later.is_contested) else None
        is_in_later = later and any(bound and price >= Decimal(bound) for bound, _ in later.value)
        return holds, [later, first] if is_in_later else [first, later]

    def block(self, quantity, channel, months):
        first, later = self.rule(f"min_block_{channel}"), self.rule(f"later_{channel}_blocks")
        is_held_by_term, sizes = later and later.value and later.value[0][0] == "long", []
        for size, bands in zip(readings(first), readings(later), strict=True):
            is_by_term = is_held_by_term and bands and bands[0][0] == "long" and months is not None
            # With no list of expiries, the contract could have any rank.
            possible = [size, *(size for _, size in bands or ())]
            # Each trade's expiry is on the 20th, and so at most a few days from its months away.
            sizes += [possible[months > 24]] if is_by_term else possible
        holds = agreed([size and quantity >= int(size) for size in sizes])
        relied_on = later if later and (later.value or later.is_contested) else None
        return holds if are_certain(first, later) else None, [first, relied_on]

    def hours(self, clock, channel, may_be_listed):
        if may_be_listed and self.day.weekday() > 4:
            return False, []
        name = "continuous" if channel == "book" else "off_book"
        start, summer, end = (self.rule(f"{name}_{part}") for part in ("from", "from_summer", "until"))
        start = summer if self.day >= SUMMER and not is_all_year(start, summer) else start
        auction = self.rule("closing_auction_until") if channel == "book" else None
        rules = [start, end, auction]
        if not (may_be_listed and are_certain(*rules)):
            return None, rules
        is_after_start = agreed([opens and clock >= time.fromisoformat(opens) for opens in readings(start)])
        ends = []
        for closes, auction_ends in zip(readings(end), readings(auction), strict=True):
            last = auction_ends and minutes_after(auction_ends, 5)
            ends.append(clock < (last or time.fromisoformat(closes)) if closes else (last and clock < last) or None)
            if closes and not last and channel == "book" and end.source in OUTSIDE_THE_ANNEXES:
                ends.append(clock < minutes_after(closes, 10))
        is_before_end = agreed(ends)
        return False if False in (is_after_start, is_before_end) else is_after_start and is_before_end, rules

    def term(self, months):
        longest, last = self.rule("max_term_months"), self.rule("last_expiry")
        if not are_certain(longest):
            return None, [longest]
        if not last:
            return agreed([most and months <= int(most) for most in readings(longest)]), [longest]
        reach = [on and (int(on[:4]) - self.day.year) * 12 + int(on[5:7]) - self.day.month for on in readings(last)]
        holds = agreed([None if most is None else months <= most for most in reach])
        # These ledgers list no expiries, so only a later pull shows that none was added.
        return None if holds is False and last.standing == "carried" else holds, [last]
