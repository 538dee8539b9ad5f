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
        return Word(values, max(on for _, on in standings), standings, all(cell[2] for cell in cells.values()))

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
        return Word(cells, self.pulled_on(table, day), standings)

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
        is_large, block = self.block(product, day, quantity, channel, months, own)
        is_open, hours = self.hours(product, day, clock, channel, group, is_listed)
        verdicts |= {"tick": verdict(on_tick), "hours": verdict(is_open)}
        verdicts["block_size"] = "not_applicable" if channel == "book" else verdict(is_large)
        term = months is not None and later(own("max_term_months"), self.word("t7_terms", product, day, "last_expiry"))
        if months is None or (not term and row and table == "stock_futures"):
            verdicts["max_term"] = "not_applicable"
        elif not term or not term.is_usable:
            verdicts["max_term"] = "unknown"
        elif last := term.cells.get("last_expiry"):
            is_within = months <= (int(last[:4]) - day.year) * 12 + int(last[5:7]) - day.month
            # These ledgers list no expiries, so none shows that the list has stood still since its pull.
            # Whether a later pull confirms it is left out, as the check may not see that across an annex's word.
            if is_within or term.latest == day or term.standings[0][0] == "carried":
                verdicts["max_term"] = verdict(is_within or (False if term.latest == day else None))
        else:
            verdicts["max_term"] = verdict(months <= int(term.cells["max_term_months"]))
        return verdicts, [word for word in (listing, tick, block, hours, term) if word]

    def tick(self, product, day, price, channel, own, threshold, group, table):
        base = own("tick_size") or threshold("tick_below")
        base_tick = base and Decimal(*base.cells.values())
        annex, ticks, floor = base, [base_tick], None
        if channel != "book":
            t7 = self.bands("t7_block_sizes", f"{product}/SIMPLE_INSTRUMENT/{KINDS[channel]}/", day, "off_book_tick")
        else:
            t7 = self.bands("t7_tick_rules", f"{product}/", day, "price_step", "end_price")
            struck = self.absence("premium_thresholds", product, day)
            if threshold(ROW):
                annex = threshold("tick_below", "threshold", "tick_above") or Word({}, date.min, [])
                below, bound, above = (annex.cells.get(name) for name in ("tick_below", "threshold", "tick_above"))
                ticks = [below, above] if bound is None else [below] if price <= Decimal(bound) else [above]
                ticks = [tick and Decimal(tick) for tick in ticks]
            elif base and table == "stock_options" and struck:
                doubts = [standing for standing in struck.standings if standing[0] == "contested"]
                latest, is_certain = max(base.latest, struck.latest), base.is_certain and struck.is_certain
                annex = Word(base.cells, latest, base.standings + doubts, is_certain)
            elif base and table == "stock_options" and group and not self.has_whole_thresholds(product, day):
                others = (self.word("premium_thresholds", k, day, "group_id") for k in self.keys["premium_thresholds"])
                if any(other and other.cells == group.cells for other in others):
                    annex, ticks, floor = None, [None], base
        word = later(annex, t7) or floor
        if word and word is t7:
            held = [band for start, band in t7.cells.items() if channel != "book" or start <= price]
            held = [band for band in held if price < Decimal(band.get("end_price", "Infinity"))]
            ticks = [Decimal(band.get("price_step") or band["off_book_tick"]) for band in held]
            if ticks:
                return agreed([price % tick == 0 for tick in ticks]) if word.is_usable else None, word
        finest = self.word("t7_products", product, day, "tick_size")
        if finest and later(base, finest) is finest and finest.is_usable and price % Decimal(finest.cells["tick_size"]):
            return False, finest
        if not word or word is t7 or not word.is_usable:
            return None, word
        if None in ticks:
            return False if base and not base.is_contested and price % base_tick else None, word
        return agreed([price % tick == 0 for tick in ticks]), word

    def block(self, product, day, quantity, channel, months, own):
        if channel == "book":
            return None, None
        short, long = f"min_block_{channel}", f"min_block_{channel}_long"
        t7 = self.bands("t7_block_sizes", f"{product}/SIMPLE_INSTRUMENT/{KINDS[channel]}/", day, "min_lot_size")
        word = later(own(short, long), t7)
        if not word or not word.is_usable:
            return None, word
        if word is t7:
            # With no list of expiries, the contract could have any rank.
            sizes = [band["min_lot_size"] for band in t7.cells.values()] + [None] * (1 not in t7.cells)
        else:
            sizes = [word.cells.get(short), word.cells.get(long, word.cells.get(short))]
            sizes = sizes if months is None else [sizes[months > 24]]
        return None if None in sizes else agreed([quantity >= int(size) for size in sizes]), word

    def hours(self, product, day, clock, channel, group, is_listed):
        if is_listed and day.weekday() > 4:
            return False, None
        names = ("continuous_from", "continuous_until") if channel == "book" else ("off_book_from", "off_book_until")
        annexes = [group and self.word("trading_hours", group.cells["group_id"], day, name) for name in names]
        ends = [
            later(a, self.word("t7_trading_hours", product, day, name)) for a, name in zip(annexes, names, strict=True)
        ]
        if not (words := [end for end in ends if end]):
            return None, None
        cells = {name: value for end in words for name, value in end.cells.items()}
        standings = [standing for end in words for standing in end.standings]
        word = Word(cells, max(end.latest for end in words), standings, all(end.is_certain for end in words))
        is_of_group = any(end is annex for end in words for annex in annexes)
        if not (is_listed and word.is_usable and (not is_of_group or group.is_usable)):
            return None, word
        opens, closes = (name in word.cells and time.fromisoformat(word.cells[name]) for name in names)
        if (opens and clock < opens) or (closes and clock >= closes):
            return False, word
        return True if opens and closes else None, word
