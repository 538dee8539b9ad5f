"""What each source states about a product, read straight off docs/product-rules.md. It shares nothing with the SQL.

Every pull states every value. A rule named like `later_book_ticks` has the bands after the first, as (bound, value).
"""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache

from oracle import Pull, counting, statements

DAY = timedelta(1)
SUMMER = date(2021, 3, 28)
"""The one change of clocks that the ledgers span."""
ANNEXES = {"stock_options": "stock_option", "stock_futures": "stock_future"}
LABELS = {"name", "product_type", "product_kind", "formerly"}
STARTS = ["continuous_from", "off_book_from"]
HOURS = [*STARTS, "continuous_until", "off_book_until", "closing_auction_until", "pre_trading_from"]
PLAIN = ["name", "contract_size", "currency", "min_block_tes", "min_block_enlight", "formerly", *HOURS]
ASIDE = "set aside"


@dataclass(frozen=True)
class Said:
    """A statement about one rule. Its value is None if it ends the rule."""

    day: date
    value: object
    source: str
    release_id: str
    is_dated: bool
    certain_from: date
    is_witness: bool = False
    is_aside: bool = False
    why: str = ""
    """The case that it stands for, so that a test can count those that it met."""

    moved_since: date | None = None
    """For an undated move to a group, the first day on which it can have fallen."""
    is_default: bool = False
    """Whether it is still the row for all groups, and has yet to reach a product."""
    is_implied: bool = False
    """Whether it follows from a fact about another rule."""

    @property
    def run(self):
        return self.value, self.source, self.is_default

    @property
    def is_pulled(self):
        return self.source.startswith("t7_")


def said(statement, table, value, why=""):
    value, is_aside = (None, True) if value == ASIDE else (value, False)
    when = (statement.is_dated and not is_aside, statement.certain_from or date.max, statement.is_witness)
    return Said(statement.day, value, table, statement.release_id, *when, is_aside, why)


def is_same(one, other):
    """An annex's size for long terms and T7's bands by rank are the same value if they have the same sizes."""
    if isinstance(one, tuple) and isinstance(other, tuple) and any(bound == "long" for bound, _ in one + other):
        return [size for _, size in one] == [size for _, size in other]
    return one == other


def are_pulls_of_one_table(old, new):
    return bool(old) and old.is_pulled and old.source == new.source


def with_repeats(found):
    """A window's value is certain once its table repeats it."""
    for one in found:
        same = (other for other in found if (other.value, other.source) == (one.value, one.source))
        repeats = [other.certain_from for other in same if other.day >= one.day]
        yield one if one.value is None else replace(one, certain_from=min(repeats))


class Line:
    """The timeline of one rule."""

    def __init__(self, found, rule):
        def place(one):
            # An option's own row beats its threshold row, but for the book's tick.
            wins_among_annexes = (one.source == "premium_thresholds") == (rule == "tick_size")
            return (
                one.day,
                not one.is_witness,
                one.is_pulled,
                {"product_specs": 1, "product_facts": 2, "own_rules": 2, "afresh": 3}.get(one.source, 0),
                not one.is_implied,
                wins_among_annexes,
            )

        self.all = sorted(found, key=place)
        self.winners = list({one.day: one for one in self.all}.values())
        self.dated_days = {one.day for one in self.all if one.is_dated}

    def latest(self, day):
        return next((one for one in reversed(self.winners) if one.day <= day), None)

    def following(self, day):
        return next((one for one in self.winners if one.day > day), None)

    def value(self, day):
        return (latest := self.latest(day)) and latest.value

    def opener(self, day):
        """The first of the run of statements that have a day's value and its source."""
        first = self.latest(day)
        while (before := self.latest(first.day - DAY)) and before.run == first.run:
            first = before
        return first

    def certain_from(self, day):
        return self.opener(day).certain_from

    def earliest(self, one):
        """The first day on which the step to an undated statement can have fallen."""
        old = self.latest(one.day - DAY)
        return (
            date.min if not old else one.moved_since if one.moved_since and one.source == old.source else old.day + DAY
        )

    def contester(self, day):
        held = self.latest(day)
        following = next(
            (one for one in self.winners if one.day > day and not (held and held.value and one.run == held.run)), None
        )
        if not following or following.day in self.dated_days or day < self.earliest(following):
            return None
        if following.is_aside and not are_pulls_of_one_table(held, following):
            return None
        return None if is_same(following.value, held and held.value) else following

    def confirmer(self, day):
        held, following = self.latest(day), self.following(day)
        if held.day == day:
            return held
        return following if following and is_same(following.value, held.value) else None


def thresholds(cells):
    bands = [(cells.get(f"threshold{n}"), cells.get(f"tick_above{n}")) for n in ("", "_2")]
    return tuple(band for band in bands if any(band))


def read_row(table, cells):
    """The rules that a row's cells give, or set aside."""
    rules = {name: cells.get(name) for name in [*PLAIN, "group_id", "max_term_months", "last_expiry"]}
    rules["allocation_scheme"] = cells.get("scheme")
    rules |= {f"{start}_summer": cells.get(f"{start}_summer", cells.get(start)) for start in STARTS}
    if table == "t7_products":
        rules["finest_tick"] = cells.get("tick_size")
    elif tick := cells.get("tick_below", cells.get("tick_size")):
        rules |= {"tick_size": tick, "finest_tick": ASIDE}
        # A threshold row with no threshold leaves one missing.
        plain = {"stock_futures": ASIDE, "product_specs": (), "premium_thresholds": ((None, None),)}
        rules["later_book_ticks"] = thresholds(cells) or plain.get(table)
    if step := cells.get("off_book_tick") if table == "product_specs" else rules.get("tick_size"):
        rules |= {"off_book_tick": step, "enlight_tick": step, "finest_tick": ASIDE}
    if size := cells.get("min_block_tes_long"):
        rules["later_tes_blocks"] = (("long", size),)
    for cell, rule in [
        ("continuous_until", "closing_auction_until"),
        ("max_term_months", "last_expiry"),
        ("last_expiry", "max_term_months"),
    ]:
        if cell in cells and rule not in cells:
            rules[rule] = ASIDE
    if "contract_size" in cells and not table.startswith("t7_"):
        rules["point_value"] = cells["contract_size"] if table in ANNEXES else ASIDE
    if table in ANNEXES:
        rules |= {"product_type": ANNEXES[table], "product_kind": ANNEXES[table]}
    elif table == "premium_thresholds":
        rules["product_kind"] = "stock_option"
    elif table == "product_specs":
        rules["is_listed"] = cells.get("is_listed")
    return {rule: value for rule, value in rules.items() if value is not None}


def read_fact(rule, value):
    """A fact gives what the same cell of product_specs would, but no ladder."""
    implied = read_row("product_specs", {rule: value})
    return {name: one for name, one in implied.items() if name != "later_book_ticks"} | {rule: value}


def read_bands(table, rows):
    """The rules that a product's rows in one of T7's tables of bands give."""
    rules = {}
    for kind in {key.rsplit("/", 1)[0] for key in rows}:
        bands = sorted((float(key.rsplit("/", 1)[1]), row) for key, row in rows.items() if key.startswith(kind))
        cell = "price_step" if table == "t7_tick_rules" else "min_lot_size"
        steps = [(f"{bound:g}", row[cell]) for bound, row in bands]
        first, later = steps[0][1], tuple(steps[1:])
        if "SIMPLE" not in kind:
            rules["strategy_tick"] = first
        elif table == "t7_tick_rules":
            rules |= {"tick_size": first, "later_book_ticks": later}
        else:
            rules |= {"min_block_tes": first, "later_tes_blocks": later, "off_book_tick": bands[0][1]["off_book_tick"]}
    return rules


class Record:
    """A ledger as known at one time."""

    def __init__(self, ledger, keys, known_at):
        self.ledger, self.keys, self.known_at = ledger, keys, known_at
        self.line, self.stated, self.rows = cache(self._line), cache(self._stated), cache(self._rows)
        self.group_line = cache(self._group_line)

    def _rows(self, table, key):
        return statements(self.ledger, table, key, self.known_at) if key in self.keys.get(table, ()) else []

    def pulls(self, table):
        """(day, ID, rows) of each pull of a table. Of two for one date, the later counts."""
        pulls = [one for one in counting(self.ledger, self.known_at) if isinstance(one, Pull) and table in one.tables]
        return sorted({p.tables[table][0]: (p.tables[table][0], p.id, p.tables[table][1]) for p in pulls}.values())

    def has_annex_b_had(self, product, day):
        return any(one.line_number and one.day <= day for one in self.rows("stock_options", product))

    def is_in_annex_b(self, product, day):
        so_far = [one for one in self.rows("stock_options", product) if one.day <= day]
        return so_far and so_far[-1].cells is not None

    def _printed(self, table, key):
        row, is_there, lists = {}, False, False
        for statement in self.rows(table, key):
            had = read_row(table, row) if is_there else {}
            had_bands = "later_book_ticks" in had or thresholds(row)
            is_there = statement.cells is not None
            row = (row if statement.is_partial else {}) | (statement.cells or {})
            given = read_row(table, statement.cells) if is_there else {}
            if statement.is_partial and thresholds(row):
                given.pop("later_book_ticks", None)
                given |= {"later_book_ticks": thresholds(row)} if thresholds(statement.cells) else {}
            yield from ((rule, said(statement, table, value)) for rule, value in given.items())
            is_extra = table == "premium_thresholds" and self.has_annex_b_had(key, statement.day)
            for rule in had.keys() - given.keys() if not statement.is_partial else ():
                outlasts = rule in LABELS and table in ANNEXES and not is_there
                is_ladder = rule == "later_book_ticks" and table == "premium_thresholds"
                if had[rule] != ASIDE and not (outlasts or is_extra or is_ladder):
                    yield rule, said(statement, table, None, "ending")
            is_struck = statement.line_number or had_bands
            if table == "premium_thresholds" and not is_there and (is_struck or self.is_in_annex_b(key, statement.day)):
                yield "later_book_ticks", said(statement, table, (), "no thresholds")
            if table not in (*ANNEXES, "premium_thresholds"):
                continue
            if is_there and not (statement.is_partial and statement.is_dated):
                listing, lists = said(statement, table, "true"), True
                yield "is_listed", listing if table in ANNEXES else replace(listing, is_dated=False)
            elif not is_there and table in ANNEXES and (lists or statement.line_number):
                yield "is_listed", said(statement, table, "false")
            elif not is_there and lists and not is_extra:
                yield "is_listed", replace(said(statement, table, None), is_dated=False)
            lists &= is_there

    def _facts(self, table, product):
        for key in (key for key in self.keys[table] if key.startswith(f"{product}/")):
            fact, had = key.partition("/")[2], False
            for statement in self.rows(table, key):
                is_there = statement.cells is not None
                for rule, value in read_fact(fact, statement.cells["value"] if is_there else "any").items():
                    if is_there:
                        yield rule, replace(said(statement, table, value), is_implied=rule != fact)
                    elif value != ASIDE and (had or statement.line_number):
                        why = "struck fact" if statement.line_number else "omitted fact"
                        yield rule, replace(said(statement, table, None, why), is_implied=rule != fact)
                had = is_there

    def _pulled(self, table, product):
        gave = set()
        for day, pull_id, rows in self.pulls(table):
            own = {key: row for key, row in rows.items() if key.split("/")[0] == product}
            has_bands = table in ("t7_tick_rules", "t7_block_sizes")
            given = read_bands(table, own) if has_bands else read_row(table, own.get(product, {}))
            for start in STARTS:
                end = start.replace("_from", "_until")
                if given.get(start, "") >= given.get(end, "24"):
                    del given[start], given[f"{start}_summer"], given[end]
                if given.get(start, "24") < "03":
                    del given[start if day >= SUMMER else f"{start}_summer"]
            gone = gave - given.keys() if has_bands or not own else set()
            gave = (gave - gone) | {rule for rule, value in given.items() if rule not in LABELS}
            gave -= {rule for rule, value in given.items() if value == ASIDE}
            for rule, value in (given | dict.fromkeys(gone)).items():
                value, is_aside = (None, True) if value == ASIDE else (value, False)
                yield rule, Said(day, value, table, pull_id, False, day, False, is_aside, "gone row" * (rule in gone))

    def _stated(self, key):
        """By rule, all that the rows with this key state."""
        found = {}
        for table in self.keys:
            is_fact = table in ("product_facts", "own_rules")
            read = self._facts if is_fact else self._pulled if table.startswith("t7_") else self._printed
            for rule, one in read(table, key):
                found.setdefault(rule, []).append(one)
        return {rule: list(with_repeats(of_rule)) for rule, of_rule in found.items()}

    def _listings(self, product):
        found = list(self.stated(product).get("is_listed", []))
        for day, pull_id, rows in self.pulls("t7_products"):
            if product in rows or any(one.day <= day and one.value for one in found):
                found.append(Said(day, str(product in rows).lower(), "t7_products", pull_id, False, day))
        return found

    def fresh_starts(self, product):
        """The last day of each gap of over 31 days in a product's listing."""
        since = None
        for one in self.line(product, "is_listed").winners:
            if one.value != "false" and since and (one.day - since).days > 31:
                yield Said(one.day - DAY, None, "afresh", None, False, one.day - DAY, False, True, "fresh start")
            since = since or one.day if one.value == "false" else None

    def has_options(self, group):
        stated = (self.stated(option).get("group_id", []) for option in self.keys["stock_options"])
        return any(one.value == group for of_option in stated for one in of_option)

    def _group_line(self, group, rule):
        if rule == "allocation_scheme" and not self.has_options(group):
            return Line([], rule)
        if rule != "allocation_scheme":
            return Line(self.stated(group).get(rule, []), rule)
        own, shared = (self.stated(f"stock_options/{key}").get(rule, []) for key in (group, "ALL"))
        own, default = Line(own, rule), Line([replace(one, is_default=True, why="default") for one in shared], rule)
        found = [one for one in own.all if own.value(one.day)]
        for one in own.winners:
            if not one.value and own.value(one.day - DAY):
                one = replace(one, is_dated=one.day in own.dated_days, is_witness=False)
                found.append(
                    self._restated(default, one, one.certain_from, "default") if default.value(one.day) else one
                )
        for one in default.all:
            if not own.value(one.day):
                since = own.certain_from(one.day) if own.latest(one.day) else date.min
                found.append(replace(one, certain_from=max(one.certain_from, since)))
        return Line(found, rule)

    @staticmethod
    def _restated(line, cause, certain_from, why):
        """What a line has on the day of another statement, dated as that one is."""
        sure = max(certain_from, line.certain_from(cause.day))
        when = {
            "day": cause.day,
            "is_dated": cause.is_dated and not line.latest(cause.day).is_aside,
            "is_witness": False,
            "certain_from": sure,
            "moved_since": cause.moved_since,
        }
        return replace(line.opener(cause.day), **when, why=why)

    def _through_groups(self, product, rule):
        groups, old, moves = self.line(product, "group_id"), None, []
        for move in groups.winners:
            if move.value == old:
                continue
            seen, is_dated = groups.latest(move.day - DAY), move.day in groups.dated_days
            since = seen.day + DAY if seen and not is_dated else None
            moves.append(move := replace(move, is_dated=is_dated, moved_since=since))
            had, has = (group and self.group_line(group, rule) for group in (old, move.value))
            held, sure, old = has and has.latest(move.day), move.certain_from, move.value
            if held and (held.value or held.is_aside):
                yield self._restated(has, move, sure, "move")
            elif had and had.value(move.day - DAY):
                yield replace(move, value=None, source=had.latest(move.day).source, is_witness=False, why="move ends")
        for group in {one.value for one in groups.winners} - {None}:
            for one in self.group_line(group, rule).all:
                if groups.value(one.day) == group:
                    *_, move = (move for move in moves if move.day <= one.day)
                    yield replace(one, certain_from=max(one.certain_from, move.certain_from))

    def _line(self, product, rule):
        if rule == "is_listed":
            return Line(self._listings(product), rule)
        is_allocation = rule == "allocation_scheme" and product not in self.keys["stock_futures"]
        shared = self._through_groups(product, rule) if is_allocation or rule.removesuffix("_summer") in HOURS else ()
        shared = [replace(one, is_default=False) for one in shared]
        return Line([*shared, *self.stated(product).get(rule, []), *self.fresh_starts(product)], rule)
