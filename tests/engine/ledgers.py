"""Random ledgers, and a quick way to put one through dbt's own compiled SQL."""

import json
import random
import shutil
from contextlib import chdir
from datetime import UTC, date, datetime, timedelta
from graphlib import TopologicalSorter

import duckdb

from oracle import Line, Release, Withdrawal
from rulebook.build.inputs import ledger_table
from rulebook.declaration import rule_table, rule_tables
from rulebook.intake.tables import render
from rulebook.recording import record, release_draft, withdrawal_draft
from rulebook.times import Window

# A table with a plain key and one with a compound key, and the column that holds a line's value.
VALUE_COLUMN = {"stock_futures": "group_id", "group_markets": "market_name"}
KEYS = {"stock_futures": ["AA", "BB", "CC", "DD"], "group_markets": ["G1/XETR", "G1/XPAR", "G2/XETR"]}
# Few days and few values, so that dates collide and values repeat.
DAYS = [date(2021, 3, 1) + timedelta(n) for n in range(10)]
VALUES = ["V1", "V2", "V3"]
FIRST_INSTANT = datetime(2021, 2, 1, tzinfo=UTC)


def _lines(chance, key, day):
    def line(change, has_value=True):
        return Line(key, change, chance.choice(VALUES) if has_value else None, day)

    return chance.choice(
        [
            *[[line("inserted")]] * 3,
            [line("unmarked")],
            [line("unchanged")],
            [line("deleted")],
            [line("deleted", has_value=False)],
            [line("deleted"), line("inserted")],
            [line("unmarked"), line("deleted")],
        ]
    )


def _release(chance, number, recorded_at, progress):
    # Mostly in date order, as real archives are, because the engine has a short cut for that.
    first = chance.choice(DAYS) if chance.random() < 0.4 else DAYS[int(progress * len(DAYS))]
    last = chance.choice([first] * 4 + [first + timedelta(3), None])
    release = Release(f"r{number}", recorded_at, first, last, consolidated=chance.random() < 0.15)
    for table in chance.sample(sorted(KEYS), chance.randint(1, 2)):
        release.tables[table] = []
        for key in chance.sample(KEYS[table], chance.randint(0, 3)):
            own_day = chance.choice([day for day in DAYS if day != first])
            for day in chance.choice([[None]] * 4 + [[own_day], [None, own_day]]):
                release.tables[table] += _lines(chance, key, day)
    return release


def random_ledger(seed, entries=24):
    chance, ledger, live, instant = random.Random(seed), [], [], FIRST_INSTANT
    for number in range(entries):
        instant += chance.choice([timedelta(0), timedelta(microseconds=1), timedelta(days=1), timedelta(days=3)])
        luck = chance.random()
        ended = live.pop(chance.randrange(len(live))) if live and luck < 0.22 else ""
        if ended and luck < 0.1:
            ledger.append(Withdrawal(ended, instant))
        else:
            ledger.append(_release(chance, number, instant, number / entries))
            ledger[-1].replaces = ended
            live.append(ledger[-1].id)
    return ledger


def _file(table, lines):
    rows = [
        dict(zip(rule_table(table).key, line.key.split("/"), strict=True))
        | {VALUE_COLUMN[table]: line.value, "change": line.change, "effective_on": str(line.effective_on or "")}
        for line in lines
    ]
    return render(rule_table(table), rows)


def seal_ledger(home, ledger):
    """The compiled SQL reads a file of every table, so an empty one of each goes first."""
    blanks = {f"{name}.csv": render(table, []) for name, table in rule_tables().items()}
    drafts = [release_draft("blanks", blanks, Window(DAYS[0], DAYS[0]), recorded_at=FIRST_INSTANT)]
    for entry in ledger:
        if isinstance(entry, Withdrawal):
            drafts.append(withdrawal_draft(entry.id, "random", entry.recorded_at))
        else:
            files = {f"{table}.csv": _file(table, lines) for table, lines in entry.tables.items()}
            details = {"consolidated": entry.consolidated, "replaces": entry.replaces, "recorded_at": entry.recorded_at}
            drafts.append(release_draft(entry.id, files, Window(entry.first_day, entry.last_day), **details))
    record(home, drafts)


def replay(built, home):
    """Give `home` a warehouse by running the history models as dbt compiled them for `built`, without starting dbt."""
    nodes = json.loads((built.target / "manifest.json").read_text())["nodes"]
    models = {
        name: node
        for name, node in nodes.items()
        if node["resource_type"] == "model" and (node["language"], node["config"]["materialized"]) == ("sql", "table")
    }
    shutil.copyfile(built.warehouse, home.warehouse)
    with chdir(home.root), duckdb.connect(home.warehouse) as connection:
        connection.register("entries", ledger_table())
        connection.execute("create or replace table staging.stg_ledger as from entries")
        graph = {name: node["depends_on"].get("nodes", []) for name, node in nodes.items()}
        for node in (models[name] for name in TopologicalSorter(graph).static_order() if name in models):
            if node["schema"] != "gate":
                sql = (built.target / "compiled/rulebook" / node["original_file_path"]).read_text()
                connection.execute(f"create or replace table {node['relation_name']} as ({sql}\n)")
