"""List what a program can rely on. Run as a script on a release's built home, it prints released.json."""

import inspect
import json
import sys
from pathlib import Path

import click
import duckdb

import rulebook
from rulebook.cli.main import main

OURS = "database_name = 'warehouse' and schema_name = 'main'"
TRADES = """
    create temp table periods as from product_periods();
    create temp table trades (
        trade_number integer, product_id varchar, traded_at timestamp, has_time boolean, price decimal(18, 9),
        quantity integer, channel varchar, expiry_month date, expiry_day date, strike decimal(18, 9)
    )
"""


def in_sql(home):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{home / 'warehouse.duckdb'}' as warehouse (read_only); use warehouse; {TRADES}")

        def columns(source):
            described = connection.sql(f"describe from {source}").fetchall()
            # An enum may gain values.
            return [f"{name} {'ENUM' if kind.startswith('ENUM') else kind}" for name, kind, *_ in described]

        for (name,) in connection.sql(f"select distinct table_name from duckdb_columns() where {OURS}").fetchall():
            if not name.startswith("_"):
                yield f"columns of {name}", columns(name)
        macros = f"select function_name, function_type, parameters from duckdb_functions() where {OURS}"
        for name, kind, parameters in connection.sql(macros).fetchall():
            yield f"parameters of {name}()", parameters
            if kind == "table_macro":
                given = ", ".join(repr(p) if p in ("trades", "periods") else "null" for p in parameters)
                yield f"columns of {name}()", columns(f"{name}({given})")


def in_python(home):
    context = click.Context(main)
    for name, command in {
        "rulebook": main,
        **{n: main.get_command(context, n) for n in main.list_commands(context)},
    }.items():
        flags = (flag for option in command.params if isinstance(option, click.Option) for flag in option.opts)
        yield from ((f"flag {name} {flag}", []) for flag in flags)
        yield f"command {name}", []
    yield from ((f"rulebook.{name}", []) for name in rulebook.__all__)
    with rulebook.open_home(home) as book:
        for name, method in inspect.getmembers(type(book), inspect.isfunction):
            if not name.startswith("_"):
                yield f"parameters of Rulebook.{name}()", list(inspect.signature(method).parameters)[1:]


def interface(home):
    return dict(sorted([*in_sql(home), *in_python(home)]))


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(items)}" for name, items in interface(Path(sys.argv[1])).items())
    print("{", ",\n".join(lines), "}", sep="\n")
