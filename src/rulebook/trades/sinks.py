"""Write batches to a CSV or Parquet file, which appears whole or not at all."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from rulebook.disk import replacing
from rulebook.errors import InputError
from rulebook.spreadsheet import FORMULA_START, guard

# A signed number is not a formula, and must stay a number.
_NUMBER = r"^\s*[+-][\d.,]+\s*$"


@contextmanager
def open_sink(path: Path) -> Iterator[Callable[[pa.Table], None]]:
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".parquet"):
        raise InputError(f"{path}: the output's name must end in .csv or .parquet.")
    with replacing(path) as partial, partial.open("wb") as file, ExitStack() as closing:
        writer = None

        def write_parquet(table: pa.Table) -> None:
            nonlocal writer
            writer = writer or closing.enter_context(pq.ParquetWriter(file, table.schema))
            writer.write_table(table)

        yield write_parquet if suffix == ".parquet" else lambda table: _write_csv(table, file, path)


def _write_csv(table: pa.Table, file: BinaryIO, path: Path) -> None:
    frame = pl.DataFrame(table)
    for name, dtype in frame.schema.items():
        if dtype.is_nested() or dtype in (pl.Binary, pl.Duration):
            raise InputError(f"{path}: a CSV cannot hold the column {name}, of type {dtype}. Write Parquet.")
    text = pl.col(pl.String, pl.Categorical, pl.Enum).cast(pl.String)
    is_formula = text.str.contains(FORMULA_START) & ~text.str.contains(_NUMBER)
    guarded = frame.with_columns(pl.when(is_formula).then("'" + text).otherwise(text).name.keep())
    guarded.rename(guard).write_csv(file, include_header=file.tell() == 0)
    file.flush()
