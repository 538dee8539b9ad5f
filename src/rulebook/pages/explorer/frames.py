"""Pack a query's rows so that a browser can leave them unread until it needs them, and then read them at once.

A frame is a line of JSON that lists each column's distinct values. Then come the columns, as indexes into those
lists: first every row's low byte, then the next byte if the list needs one. templates/explorer/frames.js reads it.
"""

import base64
import gzip
import json
from typing import Any

import pyarrow.compute as pc

from rulebook.base.errors import printable
from rulebook.warehouse.output import text_of
from rulebook.warehouse.reader import Warehouse, identifier

# A browser unzips only in the background. Left unzipped, a small home's page is whole as soon as it loads.
ZIP_ABOVE_BYTES = 100_000
_NUMBERS = ("DECIMAL", "INTEGER", "BIGINT")


def pack(warehouse: Warehouse, sql: str) -> dict[str, Any]:
    """Instants become microseconds since 1970. Decimals, days and times become text, as the commands print them."""
    with warehouse.sql_errors():
        found = warehouse.connection.sql(sql)
        kinds = dict(zip(found.columns, map(str, found.types), strict=True))
        table = found.project(", ".join(_selected(name, kind) for name, kind in kinds.items())).to_arrow_table()
    columns, planes = [], []
    for name, kind in kinds.items():
        encoded = pc.dictionary_encode(table[name].combine_chunks(), null_encoding="encode")
        values = [_plain(value) for value in encoded.dictionary.to_pylist()]
        width = (max(len(values) - 1, 0).bit_length() + 7) // 8
        indexes = encoded.indices.to_numpy().astype("<u4").tobytes()
        planes += [indexes[place::4] for place in range(width)]
        columns.append({"name": name, "values": values, "width": width, "is_number": kind.startswith(_NUMBERS)})
    header = json.dumps({"size": table.num_rows, "columns": columns}, separators=(",", ":"))
    packed = b"".join([header.encode(), b"\n", *planes])
    is_zipped = len(packed) > ZIP_ABOVE_BYTES
    packed = gzip.compress(packed, compresslevel=6, mtime=0) if is_zipped else packed
    return {"is_zipped": is_zipped, "bytes": base64.b64encode(packed).decode()}


def _selected(name: str, kind: str) -> str:
    column = identifier(name)
    if kind == "TIMESTAMP WITH TIME ZONE":
        return f"epoch_us({column}) as {column}"
    # The IDs of bands are hashes, which have more digits than a JavaScript number.
    return f"{column}::varchar as {column}" if name.endswith("_bands_id") else column


def _plain(value: Any) -> str | int | None:
    return value if value is None or isinstance(value, int) else printable(text_of(value))
