"""Random ledgers, and how one is sealed into a home."""

import random
from datetime import UTC, date, datetime, timedelta

from drafting import seal_tables
from oracle import Line, Pull, Release, Withdrawal
from rulebook.base.declaration import rule_table
from rulebook.base.times import Window
from rulebook.intake.tables import render
from rulebook.ledger.recording import record, release_draft, withdrawal_draft

# Few days and few values, so that dates collide and values repeat.
DAYS = [date(2021, 3, 1) + timedelta(n) for n in range(10)]
FIRST_INSTANT = datetime(2021, 2, 1, tzinfo=UTC)
# Tables with a plain key and with a compound one, and the values that each of their columns may have.
KEYS = {
    "stock_futures": ["AA", "BB", "CC", "DD"],
    "group_markets": ["G1/XETR", "G1/XPAR", "G2/XETR"],
    "t7_products": ["AA", "BB", "CC"],
    "t7_holidays": [f"AA/{DAYS[3]}", f"AA/{DAYS[7]}"],
}
VALUES = {
    "stock_futures": {"group_id": ["V1", "V2"], "currency": ["EUR", "EUR", "CHF", None], "name": ["N", "N", None]},
    "group_markets": {"market_name": ["V1", "V2", "V3"]},
    "t7_products": {"name": ["V1", "V1", "V2"], "currency": ["EUR", "EUR", "CHF", None]},
    "t7_holidays": {"is_exchange_holiday": ["true", "true", "true", "false"]},
}


class Maker:
    """Draws entries over some keys and values. A value of None is an empty cell."""

    def __init__(self, seed, keys=KEYS, values=VALUES, days=DAYS):
        self.chance, self.keys, self.values, self.days = random.Random(seed), keys, values, days
        self.pulled = {table: {} for table in keys if rule_table(table).is_pulled}

    def cells(self, table, key, share=1.0):
        drawn = {name: self.chance.choice(values) for name, values in self.values[table].items()}
        return {name: value for name, value in drawn.items() if value and self.chance.random() < share}

    def lines(self, table, key, day, is_whole):
        marks = [["inserted"]] * 3 + [["unmarked"], ["unchanged"], ["deleted"], ["struck by key"]]
        marks += [["deleted", "inserted"], ["unmarked", "deleted"]]
        marks += [] if is_whole else [["amended"], ["amended"], ["observed"], ["unchanged", "amended"]]
        shares = {"struck by key": 0, "amended": 0.5, "observed": 0.5}
        return [
            Line(key, mark.replace("struck by key", "deleted"), self.cells(table, key, shares.get(mark, 1)), day)
            for mark in self.chance.choice(marks)
        ]

    def day(self, progress):
        # Mostly in date order, as real archives are, because the engine has a short cut for that.
        return (
            self.chance.choice(self.days) if self.chance.random() < 0.4 else self.days[int(progress * len(self.days))]
        )

    def release(self, number, recorded_at, progress):
        chance, first = self.chance, self.day(progress)
        last = chance.choice([first] * 4 + [first + timedelta(3), None])
        release = Release(f"r{number}", recorded_at, first, last, consolidated=chance.random() < 0.15)
        tables = sorted(self.keys.keys() - self.pulled.keys())
        for table in chance.sample(tables, chance.randint(1, len(tables))):
            release.tables[table] = []
            for key in chance.sample(self.keys[table], chance.randint(0, min(3, len(self.keys[table])))):
                own_day = chance.choice([day for day in self.days if day != first])
                for day in chance.choice([[None]] * 4 + [[own_day], [None, own_day]]):
                    release.tables[table] += self.lines(table, key, day, release.consolidated)
        return release

    def pull(self, number, recorded_at, progress):
        """A third are quiet. Some have one table alone, as the product file does, and tables may differ in date."""
        chance, day, is_quiet = self.chance, self.day(progress), self.chance.random() < 0.35
        for table, rows in self.pulled.items():
            for key in self.keys[table]:
                if not rows or (not is_quiet and chance.random() < 0.4):
                    rows[key] = self.cells(table, key) if chance.random() < 0.75 or not any(rows.values()) else None
            if not any(rows.values()):
                rows[self.keys[table][0]] = self.cells(table, self.keys[table][0])
        tables = {
            table: (day + timedelta(chance.choice([0, 0, 2])), {key: row for key, row in rows.items() if row})
            for table, rows in self.pulled.items()
            if table == "t7_products" or chance.random() < 0.8
        }
        return Pull(f"p{number}", recorded_at, tables)

    def ledger(self, entries, pull_share):
        chance, ledger, live, instant = self.chance, [], [], FIRST_INSTANT
        for number in range(entries):
            instant += chance.choice([timedelta(0), timedelta(microseconds=1), timedelta(days=1), timedelta(days=3)])
            luck = chance.random()
            ended = live.pop(chance.randrange(len(live))) if live and luck < 0.22 else None
            if ended and (luck < 0.1 or isinstance(ended, Pull)):
                ledger.append(Withdrawal(ended.id, instant))
                continue
            is_pull = not ended and chance.random() < pull_share
            ledger.append((self.pull if is_pull else self.release)(number, instant, number / entries))
            live.append(ledger[-1])
            if ended:
                ledger[-1].replaces = ended.id
        return ledger


def random_ledger(seed, entries=24, pull_share=0.0):
    return Maker(seed).ledger(entries, pull_share)


def _row(table, key, cells):
    return dict(zip(rule_table(table).key, key.split("/"), strict=True)) | cells


def _file(table, lines):
    rows = [
        _row(table, line.key, line.cells) | {"change": line.change, "effective_on": str(line.effective_on or "")}
        for line in lines
    ]
    return render(rule_table(table), rows)


def seal_ledger(home, ledger):
    """Each pull takes the ID that sealing gives it. One that only repeats another is no entry, and leaves the list."""
    ids, drafts = {}, []
    for entry in list(ledger):
        if isinstance(entry, Withdrawal):
            entry.id = ids.get(entry.id, entry.id)
            if entry.id is None:
                ledger.remove(entry)
            else:
                drafts.append(withdrawal_draft(entry.id, "random", entry.recorded_at))
        elif isinstance(entry, Release):
            files = {f"{table}.csv": _file(table, lines) for table, lines in entry.tables.items()}
            details = {"consolidated": entry.consolidated, "replaces": entry.replaces, "recorded_at": entry.recorded_at}
            window = Window(entry.first_day, entry.last_day)
            drafts.append(release_draft(entry.id, files, window, source="random", by="tests", **details))
        else:
            record(home, drafts)
            drafts = []
            tables = {t: (day, [_row(t, *row) for row in rows.items()]) for t, (day, rows) in entry.tables.items()}
            pulled = seal_tables(home, tables, recorded_at=entry.recorded_at, accept_shrink=True, by="tests")
            ids[entry.id] = entry.id = pulled.entry.release_id if pulled.status == "sealed" else None
            if entry.id is None:
                ledger.remove(entry)
    record(home, drafts)
