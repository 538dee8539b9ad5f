"""A trade's verdicts, read straight off docs/product-rules.md and docs/checking-trades.md, one trade at a time.

It stands on the oracle of the time rules, and shares nothing with the SQL.
"""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from functools import cache

from oracle import ROW, Pull, Release, Timeline, counting

KINDS = {"book": "ORDER_BOOK", "tes": "BLOCK", "enlight": "ENLIGHT"}


@dataclass
class Word:
    """What one source says of one rule."""

    cells: dict
    latest: date
    standings: list
    """(standing, evidence_on) of each cell."""
    is_certain: bool = True
    others: dict | None = None
    """The cells as the next word has them, where it contests this one. None is that they are not on record."""
    is_pulled: bool = False
    is_step: bool = False
    """Whether it gives an off-book step of its own."""

    @property
    def readings(self):
        return [self.cells, self.others or {}] if self.is_contested else [self.cells]

    @property
    def is_contested(self):
        return any(standing == "contested" for standing, _ in self.standings)

    @property
    def is_usable(self):
        return self.is_certain and not self.is_contested


def later(annex, t7):
    return annex if annex and (not t7 or annex.latest > t7.latest) else t7


def verdict(holds):
    return {True: "pass", False: "fail", None: "unknown"}[holds]


def agreed(outcomes):
    """What every possible reading gives, if they all give the same."""
    return outcomes[0] if len(set(outcomes)) == 1 else None


class Judge:
    def __init__(self, ledger, keys, known_at):
        self.keys, self.entries = keys, counting(ledger, known_at)
        self.timeline = cache(lambda table, key: Timeline(ledger, table, key, known_at))

    def word(self, table, key, day, *names):
        timeline = self.timeline(table, key)
        cells = {name: cell for name in names if (cell := timeline.cell(day, name))}
        if not cells:
            return None
        values, standings = {name: cell[0] for name, cell in cells.items()}, [cell[3:] for cell in cells.values()]
        others = {name: timeline.other(day, name) for name, cell in cells.items() if cell[3] == "contested"}
        others = {name: value for name, value in (values | others).items() if value}
        return Word(values, max(on for _, on in standings), standings, all(cell[2] for cell in cells.values()), others)

    def absence(self, table, key, day):
        timeline = self.timeline(table, key)
        so_far = [state for state in timeline.states if state.statement.day <= day]
        winners = {state.statement.day: state for state in so_far}.values()
        ever = [state for state in winners if state.sources or state.statement.line_number]
        if not ever or so_far[-1].sources:
            return None
        run = so_far[so_far.index(ever[-1]) :] if ever[-1].sources else so_far
        while any(state.sources for state in run):
            run = run[1:]
        standing = timeline.standing(day, ROW)
        return Word({}, standing[1], [standing], any(state.is_certain(day) for state in run))

    def pulled_on(self, table, day):
        days = [e.tables[table][0] for e in self.entries if isinstance(e, Pull) and table in e.tables]
        return max((held_on for held_on in days if held_on <= day), default=None)

    def bands(self, table, prefix, day, *names):
        """T7's rows of one kind, as one word. A row that the next pull adds contests them too."""
        keys = [key for key in self.keys[table] if key.startswith(prefix)]
        words = {key: word for key in keys if (word := self.word(table, key, day, ROW, *names))}
        if not any(names[0] in word.cells for word in words.values()):
            return None
        standings = [standing for word in words.values() for standing in word.standings]
        added = (self.timeline(table, key).standing(day, ROW) for key in keys if key not in words)
        standings += [standing for standing in added if standing[0] == "contested"]
        cells = {Decimal(key.rsplit("/", 1)[1]): word.cells for key, word in words.items()}
        days = [entry.tables[table][0] for entry in self.entries if isinstance(entry, Pull) and table in entry.tables]
        next_on = min((held_on for held_on in days if held_on > day), default=day)
        shown = {key: word.cells for key in keys if (word := self.word(table, key, next_on, *names))}
        others = {Decimal(key.rsplit("/", 1)[1]): row for key, row in shown.items()}
        return Word(cells, self.pulled_on(table, day), standings, True, others, True, table == "t7_block_sizes")

    def has_whole_thresholds(self, product, day):
        whole = (e for e in self.entries if isinstance(e, Release) and e.consolidated and e.first_day <= day)
        option = self.timeline("stock_options", product)
        return any("premium_thresholds" in e.tables and option.opening(e.first_day) for e in whole)

    def is_change_dated_after(self, product, day):
        """Whether a document may settle what a pull contests. The oracle of rule_values checks when it does."""
        tables = (table for table in self.keys if not table.startswith("t7_"))
        keys = [(table, key) for table in tables for key in self.keys[table] if key == product or len(key) == 4]
        return any(said.is_dated and said.day > day for key in keys for said in self.timeline(*key).statements)

    def judge(self, product, day, clock, price, quantity, channel, months):
        """Each rule's verdict, and the words that they rest on."""
        table = "stock_options" if product in self.keys["stock_options"] else "stock_futures"
        row, delisting = self.word(table, product, day, ROW), self.absence(table, product, day)
        threshold_row = self.word("premium_thresholds", product, day, ROW)
        if threshold_row and delisting and delisting.latest >= threshold_row.latest:
            threshold_row = None
        annex = row or threshold_row or delisting
        t7 = self.word("t7_products", product, day, ROW) or self.absence("t7_products", product, day)
        pulled_on = self.pulled_on("t7_products", day)
        if annex and not t7 and pulled_on:
            standing = self.timeline("t7_products", product).standing(day, ROW)
            t7 = Word({}, pulled_on, [standing])
        latest = max((word.latest for word in (row, threshold_row) if word), default=annex and annex.latest)
        listing = annex if annex and (not t7 or latest > t7.latest) else t7
        is_listed = bool(listing.cells) if listing and not listing.is_contested else None
        verdicts = {"listing": verdict(is_listed if listing and listing.is_usable else None)}
        if listing and not listing.cells:
            return verdicts, [listing]

        def own(*names):
            return self.word(table, product, day, *names)

        def threshold(*names):
            return threshold_row and self.word("premium_thresholds", product, day, *names)

        group = own("group_id") or threshold("group_id")
        on_tick, tick = self.tick(product, day, price, channel, own, threshold, group, table)
        if channel != "book" and not on_tick and not (tick and tick.is_step):
            on_book_tick, book_tick = self.tick(product, day, price, "book", own, threshold, group, table)
            on_tick, tick = (True, book_tick) if on_book_tick else (on_tick, tick)
        if not (tick and tick.is_pulled and on_tick is not None and (channel == "book" or tick.is_step)):
            on_tick, tick = self.finest(product, day, price, own("tick_size") or threshold("tick_below")) or (
                on_tick,
                tick,
            )
        is_large, block = self.block(product, day, quantity, channel, months, own)
        is_open, hours = self.hours(product, day, clock, channel, group, is_listed)
        verdicts |= {"tick": verdict(on_tick), "hours": verdict(is_open)}
        verdicts["block_size"] = "not_applicable" if channel == "book" else verdict(is_large)
        term = months is not None and later(own("max_term_months"), self.word("t7_terms", product, day, "last_expiry"))
        if months is None or (not term and row and table == "stock_futures"):
            verdicts["max_term"] = "not_applicable"
        elif not term or not term.is_certain:
            verdicts["max_term"] = "unknown"
        elif "last_expiry" in term.cells:
            lasts = [cells.get("last_expiry") for cells in term.readings]
            reach = [last and (int(last[:4]) - day.year) * 12 + int(last[5:7]) - day.month for last in lasts]
            is_within = agreed([None if most is None else months <= most for most in reach])
            # These ledgers list no expiries, so none shows that the list has stood still since its pull.
            # Whether a later pull confirms it is left out, as the check may not see that across an annex's word.
            if is_within is not False or term.latest == day or term.is_contested:
                verdicts["max_term"] = verdict(is_within)
            elif term.standings[0][0] == "carried":
                verdicts["max_term"] = "unknown"
        else:
            mosts = [cells.get("max_term_months") for cells in term.readings]
            verdicts["max_term"] = verdict(agreed([most and months <= int(most) for most in mosts]))
        return verdicts, [word for word in (listing, tick, block, hours, term) if word]

    def finest(self, product, day, price, base):
        """The failure of a price that is off the step in T7's list of products."""
        finest = self.word("t7_products", product, day, "tick_size")
        if finest and later(base, finest) is finest:
            steps = [cells.get("tick_size") for cells in finest.readings]
            return (False, finest) if all(step and price % Decimal(step) for step in steps) else None
        return None

    def tick(self, product, day, price, channel, own, threshold, group, table):
        annex = base = own("tick_size") or threshold("tick_below")
        floor = None
        if channel != "book":
            t7 = self.bands("t7_block_sizes", f"{product}/SIMPLE_INSTRUMENT/{KINDS[channel]}/", day, "off_book_tick")
        else:
            t7 = self.bands("t7_tick_rules", f"{product}/", day, "price_step", "end_price")
            struck = self.absence("premium_thresholds", product, day)
            if threshold(ROW):
                annex = threshold("tick_below", "threshold", "tick_above") or Word({}, date.min, [])
            elif base and table == "stock_options" and struck:
                doubts = [standing for standing in struck.standings if standing[0] == "contested"]
                latest, is_certain = max(base.latest, struck.latest), base.is_certain and struck.is_certain
                annex = Word(base.cells, latest, base.standings + doubts, is_certain, None if doubts else base.others)
            elif base and table == "stock_options" and group and not self.has_whole_thresholds(product, day):
                others = (self.word("premium_thresholds", k, day, "group_id") for k in self.keys["premium_thresholds"])
                if any(other and other.cells == group.cells for other in others):
                    annex, floor = None, base
        word = later(annex, t7) or floor
        if not word or not word.is_certain:
            return None, word
        if word is t7:
            readings = [
                [band.get("price_step") or band.get("off_book_tick") for band in r.values()] for r in t7.readings
            ]
        elif word is floor:
            readings = [[None]]
        elif channel == "book" and threshold(ROW):
            readings = [self.ladder(cells, price) for cells in word.readings]
        else:
            readings = [[next(iter(cells.values()), None)] for cells in word.readings]
        ticks = [tick for reading in readings for tick in reading or [None]]
        if None not in ticks:
            return agreed([price % Decimal(tick) == 0 for tick in ticks]), word
        # With a tick that is not on record, the base tick is still the finest that there can be.
        if word is t7 or not base or (base.is_contested and not word.is_contested):
            return None, word
        bases = [next(iter(cells.values()), None) for cells in base.readings]
        bases = [bases[0], bases[-1]][: len(word.readings)]
        readings = [[None]] * len(bases) if word is floor else readings
        finests = [min(r) if r and None not in r else least for r, least in zip(readings, bases, strict=True)]
        return False if all(finest and price % Decimal(finest) for finest in finests) else None, word

    def ladder(self, cells, price):
        below, bound, above = (cells.get(name) for name in ("tick_below", "threshold", "tick_above"))
        return [below, above] if bound is None else [below] if price <= Decimal(bound) else [above]

    def block(self, product, day, quantity, channel, months, own):
        if channel == "book":
            return None, None
        short, long = f"min_block_{channel}", f"min_block_{channel}_long"
        t7 = self.bands("t7_block_sizes", f"{product}/SIMPLE_INSTRUMENT/{KINDS[channel]}/", day, "min_lot_size")
        word, sizes = later(own(short, long), t7), []
        if not word or not word.is_certain:
            return None, word
        for cells in word.readings:
            if word is t7:
                # With no list of expiries, the contract could have any rank.
                sizes += [band["min_lot_size"] for band in cells.values()] + [None] * (1 not in cells)
            else:
                both = [cells.get(short), cells.get(long if long in word.cells else short)]
                # Each trade's expiry is on the 20th, and so some days more than its months away.
                sizes += both if months is None else [both[months >= 24]]
        return None if None in sizes else agreed([quantity >= int(size) for size in sizes]), word

    def hours(self, product, day, clock, channel, group, is_listed):
        if is_listed and day.weekday() > 4:
            return False, None
        names = ("continuous_from", "continuous_until") if channel == "book" else ("off_book_from", "off_book_until")
        ends = [
            later(self.group_hours(group, day, name), self.word("t7_trading_hours", product, day, name))
            for name in names
        ]
        if not (words := [end for end in ends if end]):
            return None, None
        standings = [standing for end in words for standing in end.standings]
        word = Word({}, max(end.latest for end in words), standings, all(end.is_certain for end in words))
        if not (is_listed and word.is_certain):
            return None, word
        opens, closes = (
            [cells.get(name) for cells in end.readings] if end else [None]
            for end, name in zip(ends, names, strict=True)
        )
        is_after_start = agreed([start and clock >= time.fromisoformat(start) for start in opens])
        is_before_end = agreed([end and clock < time.fromisoformat(end) for end in closes])
        return False if False in (is_after_start, is_before_end) else is_after_start and is_before_end, word

    def group_hours(self, group, day, name):
        """What comes through a group is no surer than the group is."""
        if not (word := group and self.word("trading_hours", group.cells["group_id"], day, name)):
            return None
        word.is_certain &= group.is_certain
        if group.is_contested:
            other = group.others and self.word("trading_hours", group.others["group_id"], day, name)
            word.others = other.cells if other and not (word.is_contested or other.is_contested) else None
            word.standings = [("contested", word.latest)]
        return word
