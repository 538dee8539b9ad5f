"""Write batches to a CSV, a workbook or Parquet, which appears whole or not at all."""

import base64
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from rulebook.answers.saving.workbook import open_workbook
from rulebook.answers.trades.arrow_types import to_write
from rulebook.answers.trades.columns import Typed
from rulebook.answers.trades.retyping import sheet_rows
from rulebook.base.disk import replacing
from rulebook.base.spreadsheet import FORMULA_START, guard

# A signed number is not a formula, and must stay a number.
_NUMBER = r"^\s*[+-][\d.,]+([eE][+-]?\d+)?\s*$"


@contextmanager
def open_sink(path: Path, text_columns: Sequence[str]) -> Iterator[Callable[[pa.Table, Typed | None], None]]:
    """Yields a function that takes a table and the batch that it was made from.

    `text_columns` come as dictionaries, for speed, and are to be read back as plain text.
    """
    suffix = path.suffix.lower()
    with replacing(path) as partial, ExitStack() as closing:
        if suffix == ".xlsx":
            sheet = closing.enter_context(open_workbook(partial, path))
            yield lambda table, typed: sheet.append(table.column_names, sheet_rows(table, typed))
            return
        file, writer = closing.enter_context(partial.open("wb")), None

        def write_parquet(table: pa.Table, _: Typed | None) -> None:
            nonlocal writer
            writer = writer or closing.enter_context(_parquet_writer(file, table.schema, text_columns))
            writer.write_table(table)

        yield write_parquet if suffix == ".parquet" else lambda table, _: _write_csv(table, file, text_columns)


def _parquet_writer(file: BinaryIO, schema: pa.Schema, text_columns: Sequence[str]) -> pq.ParquetWriter:
    # Trying a dictionary on times and IDs, which seldom repeat, takes longer than writing them.
    repeating = [f.name for f in schema if not (pa.types.is_timestamp(f.type) or pa.types.is_int64(f.type))]
    passed = [name for name in schema.names if name not in text_columns]
    writer = pq.ParquetWriter(
        file,
        schema,
        use_dictionary=repeating,
        write_statistics=passed,
        store_decimal_as_integer=True,
        store_schema=False,
    )
    as_read = pa.schema(
        f.with_type(pa.string()) if f.name in text_columns and pa.types.is_dictionary(f.type) else f for f in schema
    )
    writer.add_key_value_metadata({"ARROW:schema": base64.b64encode(as_read.serialize()).decode()})
    return writer


def _write_csv(table: pa.Table, file: BinaryIO, ours: Sequence[str]) -> None:
    """Our own texts start with one of our words or a release's ID, so never as a formula does."""
    columns = {name: to_write(table[name]) for name in table.column_names}
    frame = pl.DataFrame({guard(name): cells if name in ours else _guarded(cells) for name, cells in columns.items()})
    frame.write_csv(file, include_header=file.tell() == 0)
    file.flush()


def _guarded(column: pl.Series) -> pl.Series:
    if column.dtype not in (pl.String, pl.Categorical, pl.Enum):
        return column
    texts = (column if column.dtype == pl.String else column.unique()).cast(pl.String)
    suspects = texts.filter(texts.str.contains(FORMULA_START)).unique()
    formulas = suspects.filter(~suspects.str.contains(_NUMBER))
    return column.cast(pl.String).replace(formulas, "'" + formulas) if len(formulas) else column
