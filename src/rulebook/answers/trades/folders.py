"""Read a folder as Spark and Hive write one: parts, under folders named `column=value`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from urllib.parse import unquote

import pyarrow as pa

from rulebook.answers.trades.batches import Batch, Source
from rulebook.base.errors import InputError

_PARTITION = re.compile(r"([^=]+)=(.*)")
_NULLS = ("", "__HIVE_DEFAULT_PARTITION__")
# Each of these keeps the files of old rows beside the new, and has such an entry in its folder.
_TABLE_FORMATS = {
    "a Delta table": "_delta_log",
    "a Hudi table": ".hoodie*",
    "an Iceberg table": "metadata/*.metadata.json*",
    "a Paimon table": "snapshot/snapshot-*",
    "a Lance table": "_versions/*.manifest",
    "a DuckLake table": "ducklake-*.parquet",
    "a transactional Hive table": "delta_[0-9]*_[0-9]*[0-9]/bucket_*",
}
_LITTER = ("thumbs.db", "desktop.ini")


def parts_of(folder: Path) -> list[Path]:
    # A partition of such a table, or its folder `data`, is no safer than the whole.
    inner = folder.resolve()
    while "=" in inner.name or inner.name == "data":
        _refuse_table(inner := inner.parent)
    if not (parts := list(_walk(folder))):
        raise InputError(f"{folder}: the folder holds no file of trades.")
    return parts


def _refuse_table(folder: Path) -> None:
    for name, marker in _TABLE_FORMATS.items():
        if any(folder.glob(marker)):
            raise InputError(f"{folder}: {name} keeps its old files, so trades would count twice. Export it first.")


def _walk(folder: Path) -> Iterator[Path]:
    _refuse_table(folder)
    for path in sorted(folder.iterdir()):
        is_marker = path.name.startswith((".", "~$")) or (path.name.startswith("_") and "=" not in path.name)
        if not is_marker and path.name.lower() not in _LITTER:
            yield from _walk(path) if path.is_dir() else [path]


def with_partitions(source: Source, path: Path) -> Source:
    """The folders straight above a part give it columns, as text, even when it is named alone."""
    names = (_PARTITION.fullmatch(parent.name) for parent in path.absolute().parents)
    held = {heading.lower() for heading in source.schema.names}
    given = {unquote(match[1]): unquote(match[2]) for match in reversed(list(takewhile(bool, names))) if match}
    values = {name: None if value in _NULLS else value for name, value in given.items() if name.lower() not in held}
    if not values:
        return source
    schema = pa.schema([*source.schema, *(pa.field(name, pa.string()) for name in values)])

    def read() -> Iterator[Batch]:
        for batch in source.read():
            added = [pa.repeat(pa.scalar(value, pa.string()), batch.original.num_rows) for value in values.values()]
            yield replace(batch, original=pa.table([*batch.original.columns, *added], schema=schema))

    return replace(source, headings=[*source.headings, *values], schema=schema, read=read)
