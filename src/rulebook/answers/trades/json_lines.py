"""Stream a file with one JSON object on each line. Every value is read as the text that it was written as."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import polars as pl
import pyarrow as pa
from more_itertools import chunked

from rulebook.answers.trades.batches import Batch, Source
from rulebook.answers.trades.streams import blocks
from rulebook.base.errors import InputError
from rulebook.intake.decoding import decode_pieces, find_encoding
from rulebook.intake.limits import MAX_COLUMNS
from rulebook.warehouse.output import distinct_names

_BATCH_ROWS = 50_000
_START = re.compile(rb'(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(\[\s*)?\{\s*"')
_SURROGATE = re.compile("[\ud800-\udfff]")


def is_json(start: bytes) -> bool:
    return bool(_START.match(start.replace(b"\0", b"")))


def json_source(path: Path, label: str) -> Source:
    """The columns are the keys of all the lines, so the file is read twice."""
    encoding = find_encoding(blocks(path, label), label)

    def lines() -> Iterator[tuple[int, dict[str, Any] | str]]:
        pieces = decode_pieces(blocks(path, label), encoding, label)
        texts = (line for piece in pieces for line in re.findall(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+", piece))
        return ((number, _parsed(text)) for number, text in enumerate(texts, 1) if not text.isspace())

    keys: dict[str, Any] = {}
    count = 0
    for number, row in lines():
        if isinstance(row, dict):
            keys |= row
        elif not count:
            raise InputError(f"{label}, row {number}: {row}. Save the trades as JSON lines, one object on each.")
        if len(keys) > MAX_COLUMNS:
            raise InputError(f"{label}, row {number}: over the limit of {MAX_COLUMNS:,} columns.")
        count += 1
    headings = [_text(key) or "" for key in keys]
    schema = pa.schema((name, pa.string()) for name in distinct_names(headings))

    def read() -> Iterator[Batch]:
        for chunk in chunked(lines(), _BATCH_ROWS):
            rows = [row if isinstance(row, dict) else {} for _, row in chunk]
            table = pa.table([[_text(row.get(key)) for row in rows] for key in keys], schema=schema)
            causes = {place: row for place, (_, row) in enumerate(chunk) if isinstance(row, str)}
            yield Batch(table, pl.Series([number for number, _ in chunk]), causes)

    return Source(label, headings, schema, read, count, True)


class _Number(str):
    """The digits that were written."""


def _number(text: str) -> _Number:
    """As text, a quantity of 1.000 might be a thousand."""
    return _Number(text.removesuffix(".000"))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(named := dict(pairs)) < len(pairs):
        raise ValueError("it has a key twice")
    return named


_DECODER = json.JSONDecoder(parse_float=_number, parse_int=_Number, parse_constant=_Number, object_pairs_hook=_object)


def _parsed(line: str) -> dict[str, Any] | str:
    """The object, or why the line is none."""
    try:
        if isinstance(row := _DECODER.decode(line), dict):
            return row
        cause = "it is another kind of value"
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", None) or str(error)
    return f"the line is not one JSON object ({cause}), and starts {line.strip()[:200]!r}"


def _written(value: Any) -> str:
    """A list or an object as JSON again, with each number as it was written."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_written(key)}: {_written(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return value if isinstance(value, _Number) else json.dumps(value, ensure_ascii=False)


def _text(value: Any) -> str | None:
    if value is None:
        return None
    text = value if isinstance(value, str) else _written(value)
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)
