"""Read a Parquet file in batches."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from rulebook.answers.trades.batches import Batch, Source
from rulebook.base.errors import InputError
from rulebook.warehouse.output import distinct_names


def parquet_source(path: Path, label: str, batch_rows: int) -> Source:
    with _opened(path, label) as file:
        # Spark's INT96 is an instant in UTC, though Arrow gives it no zone.
        instants = {column.path for column in file.schema if column.physical_type == "INT96"}
        fields, row_count = file.schema_arrow, file.metadata.num_rows
    schema = pa.schema(
        pa.field(name, pa.timestamp("us", "UTC") if field.name in instants else field.type, metadata=field.metadata)
        for name, field in zip(distinct_names(fields.names), fields, strict=True)
    )

    def read() -> Iterator[Batch]:
        first = 1
        with _opened(path, label) as file:
            for batch in file.iter_batches(batch_rows):
                yield Batch(pa.Table.from_arrays(batch.columns, schema=schema), range(first, first + batch.num_rows))
                first += batch.num_rows

    return Source(label, fields.names, schema, read, row_count, True)


@contextmanager
def _opened(path: Path, label: str) -> Iterator[pq.ParquetFile]:
    try:
        # In nanoseconds, Spark's usual 9999-12-31 would wrap round.
        with pq.ParquetFile(path, pre_buffer=False, coerce_int96_timestamp_unit="us") as file:
            yield file
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{label}: this is not a readable Parquet file ({' '.join(str(error).split())}).") from None
