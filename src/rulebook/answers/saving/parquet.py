"""Write rows that Python made as Parquet."""

from datetime import datetime
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from rulebook.base.times import FRANKFURT
from rulebook.warehouse.output import distinct_names, text_of
from rulebook.warehouse.reader import Rows

_INSTANT = pa.timestamp("us", FRANKFURT.key)


def write_parquet(rows: Rows, path: Path) -> None:
    names = distinct_names(rows.columns)
    columns = [_column(name, [row[index] for row in rows.data]) for index, name in enumerate(names)]
    with path.open("wb") as file:
        pq.write_table(pa.table(columns, names), file)


def _column(name: str, values: list[Any]) -> pa.Array:
    first = next((value for value in values if value is not None), None)
    if first is None:
        return pa.array(values, _type_by_name(name))
    try:
        return pa.array(values, _INSTANT if isinstance(first, datetime) and first.tzinfo else None)
    except (pa.ArrowException, OverflowError):
        return pa.array([None if value is None else text_of(value) for value in values], pa.string())


def _type_by_name(name: str) -> pa.DataType:
    """An empty column has the type that it has when filled, so that one day's file can be read with another's."""
    if name.startswith(("is_", "has_")):
        return pa.bool_()
    if name.startswith("known_") or name.endswith("_at"):
        return _INSTANT
    if name.endswith("_on") or name in ("valid_from", "valid_to", "certain_from"):
        return pa.date32()
    return pa.int64() if name in ("source_line", "list_row", "entry_number") else pa.string()
