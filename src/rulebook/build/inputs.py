"""The home's ledger and waivers, as dbt's Python models hand them to SQL.

dbt runs with the home as its current folder. It would print an exception with a traceback, so a failure travels in
a `problem` column, and a hook on the model raises it.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pyarrow as pa

from rulebook import ledger
from rulebook.errors import RulebookError
from rulebook.gate.waivers import COLUMNS, read_waivers
from rulebook.home import Home
from rulebook.integrity import verify


def ledger_table() -> pa.Table:
    return _text_table(ledger.COLUMNS, lambda home: map(vars, verify(home)))


def waiver_table() -> pa.Table:
    return _text_table(COLUMNS, read_waivers)


def _text_table(columns: Iterable[str], read: Callable[[Home], Iterable[Mapping[str, Any]]]) -> pa.Table:
    try:
        rows = [{name: str(value) for name, value in row.items() if value} for row in read(Home.at("."))]
    except RulebookError as error:
        rows = [{"problem": str(error)}]
    return pa.Table.from_pylist(rows, pa.schema([(name, pa.string()) for name in (*columns, "problem")]))
