"""Stream a delimited text file. Arrow parses each piece that is plainly regular, and our own splitter the rest."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from math import ceil
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.csv

from rulebook.answers.trades.batches import Batch, Source, aligned, text_schema
from rulebook.answers.trades.naming import Naming
from rulebook.answers.trades.sections import WORDS, Sections
from rulebook.answers.trades.streams import blocks
from rulebook.intake.decoding import decode_pieces, find_encoding, tidy
from rulebook.intake.grids import Grid, find_delimiter, without_declared_separator
from rulebook.intake.layout import Layout, Report, find_layout
from rulebook.intake.splitting import Splitter

# As Python's objects, cells take twenty times the room that they do in the file.
_SPLIT_ROWS = 50_000
_TYPICAL_ROW_BYTES = 56
_TOP_BYTES = 200_000


def text_source(path: Path, label: str, naming: Naming, report: Report, batch_rows: int) -> Source:
    encoding = find_encoding(blocks(path, label), label)

    def pieces(size: int) -> Iterator[str]:
        rest = decode_pieces(blocks(path, label, size), encoding, label)
        yield without_declared_separator(next(rest, ""))
        yield from rest

    delimiter = find_delimiter("".join(islice(pieces(_TOP_BYTES), 2)), naming.recognise)
    top = _rows(pieces(_TOP_BYTES), Splitter(delimiter, label))
    layout = replace(find_layout(Grid(label, top, delimiter), naming.recognise, report, naming.required), body=())

    def after_header(texts: Iterator[str], splitter: Splitter) -> list[str]:
        return next(cells for number, cells in _rows(texts, splitter) if number == layout.header_row)

    schema = text_schema(layout, after_header(pieces(_TOP_BYTES), Splitter(delimiter, label)))

    def read() -> Iterator[Batch]:
        texts, splitter = pieces(batch_rows * _TYPICAL_ROW_BYTES), Splitter(delimiter, label)
        sections = Sections(layout, naming)
        after_header(texts, splitter)
        for text in chain([splitter.take_rest()], texts):
            table = None if splitter.rest else _regular(text, sections, schema)
            if table is None:
                yield from _split(splitter.rows(text, is_last=False), sections, schema)
            else:
                for part in table.to_batches(ceil(table.num_rows / ceil(table.num_rows / batch_rows))):
                    numbers = pl.int_range(splitter.line, splitter.line + part.num_rows, eager=True)
                    splitter.line += part.num_rows
                    yield _trades_only(pa.Table.from_batches([part]), numbers, layout)
        yield from _split(splitter.rows(""), sections, schema)

    return Source(label, layout.headings, schema, read, None, delimiter == ",")


def _rows(pieces: Iterator[str], splitter: Splitter) -> Iterator[tuple[int, list[str]]]:
    for piece in pieces:
        yield from splitter.rows(piece, is_last=False)
    yield from splitter.rows("")


def _regular(text: str, sections: Sections, schema: pa.Schema) -> pa.Table | None:
    """The piece as a table, if each line is one row of the right width with no doubt about its quotes or header."""
    delimiter = sections.layout.grid.delimiter
    cell = rf'(?:"(?:[^"\r\n]|"")*"|[^"{delimiter}\r\n]*)'
    if '"' in text and not pl.Series([text]).str.contains(rf"\A(?:{cell}[{delimiter}\r\n])*{cell}\z")[0]:
        return None
    if not text or text.startswith("\ufeff"):
        return None
    names = [str(index) for index in range(sections.width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(text.encode()),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=2**30),
            pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    places = sections.places or range(len(schema))
    has_overflow = any(c.null_count < len(c) for at, c in enumerate(table.columns) if at not in places)
    if has_overflow or ("\r" in text and "\r\r" in text) or _has_new_header(table, sections):
        return None
    columns = [pa.nulls(table.num_rows, pa.string()) if at is None else table.column(at) for at in places]
    return pa.Table.from_arrays(columns, schema=schema)


def _has_new_header(table: pa.Table, sections: Sections) -> bool:
    has_words = pl.Series(table.column(sections.price_place)).str.contains(WORDS)
    if not has_words.any():
        return False
    rows = pl.DataFrame(table).filter(has_words).unique().fill_null("").iter_rows()
    return any(sections.is_header(row) and (sections.places or not sections.layout.repeats_header(row)) for row in rows)


def _trades_only(table: pa.Table, numbers: pl.Series, layout: Layout) -> Batch:
    """Without blank rows and repeats of the header. One column of few values shows where they may be."""
    index = layout.columns.index("product_id") if "product_id" in layout.columns else 0
    column = table.column(index)
    telling = [text for text in column.unique().to_pylist() if tidy(text or "") in ("", layout.headings[index])]
    if not telling:
        return Batch(table, numbers)
    places = pl.Series(column).is_in(pl.Series(telling, dtype=pl.String).implode(), nulls_equal=True).arg_true()
    rows = zip(places, pl.DataFrame(table.take(places.to_arrow())).fill_null("").iter_rows(), strict=True)
    others = [place for place, cells in rows if not layout.is_record(cells)]
    is_kept = pl.repeat(True, table.num_rows, eager=True).scatter(others, False)
    return Batch(table.filter(is_kept.to_arrow()), numbers.filter(is_kept))


def _split(rows: Iterator[tuple[int, list[str]]], sections: Sections, schema: pa.Schema) -> Iterator[Batch]:
    records = sections.records(rows)
    while chunk := list(islice(records, _SPLIT_ROWS)):
        columns, ragged = aligned(sections.layout, [cells for _, cells in chunk])
        arrays = [pl.Series(column, dtype=pl.String).replace("", None).to_arrow() for column in columns]
        table = pa.table(arrays, schema.names).cast(schema)
        yield Batch(table, pl.Series([number for number, _ in chunk]), ragged)
