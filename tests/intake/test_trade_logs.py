"""Trades as firms have them: what is read from each kind of file, before any rule is asked."""

import bz2
import csv
import gzip
import io
import lzma
import zipfile
from contextlib import ExitStack
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import partial
from uuid import UUID

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rulebook.answers.trades import sources
from rulebook.answers.trades.arrow_types import as_text
from rulebook.answers.trades.columns import TradeColumns
from rulebook.answers.trades.frames import as_polars, frame_source
from rulebook.answers.trades.naming import Naming
from rulebook.base.errors import InputError
from rulebook.base.times import FRANKFURT
from rulebook.intake.layout import Report
from rulebook.intake.limits import MEGABYTE
from workbook_makers import styled, write_workbook

HEADER = "product_id,traded_at,price,quantity"
TEN = datetime(2024, 4, 2, 10)
TRADE = {"product_id": "HNK", "traded_at": TEN, "price": Decimal("5.05"), "quantity": 1}


def typed(source, naming):
    """Each row as it goes to the SQL, with its number, its cause if unreadable, and its cells as they came."""
    return [
        trade | {"number": batch.batch.row_numbers[place], "cause": batch.causes.get(place), "cells": cells}
        for batch in TradeColumns(source, naming, FRANKFURT, [])
        for place, (trade, cells) in enumerate(
            zip(batch.trades.to_dicts(), batch.batch.original.to_pylist(), strict=True)
        )
    ]


def read_file(path, columns=None, sheet=None):
    with ExitStack() as scratch:
        return typed(sources.open_trades(path, Naming(columns), sheet, Report(), scratch), Naming(columns))


@pytest.fixture
def read(tmp_path):
    def run(content, **columns):
        if isinstance(content, dict):
            pq.write_table(pa.table({name: [value] for name, value in TRADE.items()} | content), tmp_path / "trades")
        else:
            (tmp_path / "trades").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(tmp_path / "trades", columns)

    return run


def is_the_trade(row):
    return row["cause"] is None and TRADE.items() <= row.items()


def zipped(content):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("trades.csv", content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "pack",
    [gzip.compress, bz2.compress, lzma.compress, zipped]
    + [partial(pa.compress, codec=codec, asbytes=True) for codec in ("zstd", "lz4")],
)
def test_a_compressed_file_is_read_and_a_cut_one_is_refused(read, pack):
    packed = pack(f"{HEADER}\nHNK,{TEN},5.05,1\n".encode("utf-16"))
    assert is_the_trade(*read(packed))
    with pytest.raises(InputError, match=r"unpacked|not a readable"):
        read(packed[:-12])


@settings(derandomize=True, database=None, max_examples=40, deadline=None)
@given(
    st.lists(st.text(' a"é\n\r;', max_size=5) | st.just('x" , y'), min_size=1, max_size=12),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([1, 1000]),
)
def test_cells_pass_through_exactly_wherever_a_piece_ends(tmp_path_factory, notes, end, batch_rows):
    lines, numbers = [f"{HEADER},note"], []
    for note in notes:
        csv.writer(line := io.StringIO()).writerow(["HNK", TEN, "5.05", 1, note])
        numbers.append(len((end.join(lines) + end).splitlines()) + 1)
        lines += [line.getvalue()[:-2], *[",,,,", lines[0]] * (len(note) == 1)]
    (path := tmp_path_factory.getbasetemp() / "pieces.csv").write_bytes(end.join(lines).encode())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sources, "_TEXT_BATCH_ROWS", batch_rows)
        rows = read_file(path)
    assert [row["cells"]["note"] or "" for row in rows] == notes and all(map(is_the_trade, rows))
    assert any("\r" in note for note in notes) or [row["number"] for row in rows] == numbers


def test_the_last_row_can_decide_the_encoding(read, monkeypatch):
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", 1)
    rows = read((f"{HEADER},by\n" + f"HNK,{TEN},5.05,1,a\n" * 5 + f"HNK,{TEN},5.05,1,Groß").encode("cp1252"))
    assert rows[-1]["cells"]["by"] == "Groß"


def notes_of(path):
    with ExitStack() as scratch:
        batches = sources.open_trades(path, Naming(), None, Report(), scratch).read()
        return pa.concat_tables(batch.original for batch in batches)["note"].to_pylist()


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("last", ["€", "e"])
def test_a_large_logs_one_accent_may_lie_where_a_block_ends(tmp_path, encoding, last):
    top = f"{HEADER},note\n" + f"HNK,{TEN},5.05,1,{'a' * 1000}\n" * 3000 + f"HNK,{TEN},5.05,1,"
    note = "a" * (3 * MEGABYTE - 1 - len(top)) + last
    (tmp_path / "log").write_text(top + note, encoding)
    assert notes_of(tmp_path / "log") == ["a" * 1000] * 3000 + [note]


def test_a_log_that_changes_its_encoding_far_down_is_refused_with_the_row(tmp_path):
    row = f"HNK,{TEN},5.05,1,Groß{'a' * 1000}\n"
    (tmp_path / "log").write_bytes((f"{HEADER},note\n" + row * 3000).encode() + row.encode("cp1252"))
    with pytest.raises(InputError, match="row 3002: the text is in no one encoding"):
        notes_of(tmp_path / "log")


@pytest.mark.parametrize(
    ("delimiter", "others", "price"),
    [
        (",", [], "1.125"),
        (",", ["5,05"], None),
        (",", ["5,05", "5,10"], None),
        (",", ["5,05", "5.05", "5.10"], "1.125"),
        (";", [], None),
        (";", ["5.05"], "1.125"),
        (";", ["5,05"], None),
        (";", ["5,05", "5,10"], "1125"),
        (";", ["5,05", "5,10", "5.05"], None),
    ],
)
@pytest.mark.parametrize("place", [0, -1])
def test_the_whole_file_decides_the_decimal_mark_and_no_stray_cell_does(
    read, monkeypatch, delimiter, others, price, place
):
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", 1)
    prices = [*others, "1.125"] if place else ["1.125", *others]
    lines = [HEADER.split(","), *(["HNK", str(TEN), f'"{text}"', "1"] for text in prices)]
    row = read("\n".join(map(delimiter.join, lines)))[place]
    assert row["price"] == (price and Decimal(price)) and (price or "ambiguous" in row["cause"])


@pytest.mark.parametrize("price", [0.1 + 0.2, 0.35000000000000003, 5.0000000001, 0.04999999999999716, 1e-5])
def test_float_noise_reads_the_same_in_csv_as_in_parquet(read, price):
    (text,), (binary,) = read(f"{HEADER}\nHNK,{TEN},{price!r},1"), read({"price": [price]})
    assert (text["cause"] or "")[:12] == (binary["cause"] or "")[:12]
    assert text["cause"] or text["price"] == binary["price"] == round(Decimal(price), 9)


@pytest.mark.parametrize(
    ("name", "column"),
    [
        ("product_id", pa.array([b"HNK"])),
        ("product_id", pa.array(["HNK"], pa.string_view())),
        ("product_id", pa.array(["HNK"]).dictionary_encode()),
        ("traded_at", pa.array([1712044800], pa.timestamp("s", "+05:30"))),
        ("traded_at", pa.array([1712044800000], pa.timestamp("ms", "America/Chicago"))),
        ("traded_at", pa.array([1712044800 * 10**9])),
        ("traded_at", pa.array([1712044800.0])),
        ("price", pa.array([Decimal("5.05")], pa.decimal256(76, 38))),
        ("price", pa.array([Decimal("5.05")], pa.decimal32(5, 2))),
        ("price", pa.array([5.05], pa.float32())),
        ("price", pa.array([5.05]).cast(pa.float16())),
        ("quantity", pa.array([1], pa.uint8())),
        ("quantity", pa.array([1.0])),
        ("channel", pa.nulls(1)),
        ("channel", pa.array([float("nan")])),
        ("strike", pa.array([float("nan")])),
    ],
    ids=lambda value: str(getattr(value, "type", value)),
)
def test_any_arrow_type_that_holds_the_value_is_read(read, name, column):
    assert is_the_trade(*read({name: column}))


@pytest.mark.parametrize(
    "column", [[[1]], [{"a": 1}], [True], [timedelta(1)], [time(1)], [b"\xff"], [date(1, 1, 1)]], ids=str
)
def test_a_type_that_cannot_hold_the_value_makes_its_row_unreadable(read, column):
    (row,) = read(dict.fromkeys(["traded_at", "price", "channel"], column))
    assert all(f"column {name}" in row["cause"] for name in ("traded_at", "price", "channel"))


@pytest.mark.parametrize(
    ("column", "text"),
    [
        (pa.array([[1, None]]), "[1, null]"),
        (pa.array([{"a": b"\xff"}]), '{"a": "0xff"}'),
        (pa.array([[("k", 1)]], pa.map_(pa.string(), pa.int8())), '[["k", 1]]'),
        (pa.array([timedelta(seconds=90)]), "PT1M30S"),
        (pa.array([Decimal("1E-40")], pa.decimal256(50, 40)), "0." + "0" * 39 + "1"),
        (pa.array([0], pa.timestamp("s", "+05:30")), "1970-01-01T05:30:00+0530"),
        (pa.array([UUID(int=1).bytes], pa.uuid()), str(UUID(int=1))),
        (pa.array([2**64 - 1], pa.uint64()), "18446744073709551615"),
        (pa.array([date(2024, 4, 2)], pa.date64()), "2024-04-02"),
    ],
    ids=lambda value: str(getattr(value, "type", "")),
)
def test_any_arrow_type_can_pass_through_to_a_csv(column, text):
    assert as_text(pa.chunked_array([column])).to_pylist() == [text]


def test_sparks_int96_is_utc_and_its_folders_are_columns(tmp_path):
    (folder := tmp_path / "channel=tes" / "desk=a%2Fb" / "strike=__HIVE_DEFAULT_PARTITION__").mkdir(parents=True)
    table = pa.Table.from_pylist([TRADE | {"traded_at": datetime(2024, 4, 2, 8)}])
    pq.write_table(table, folder / "part-0", use_deprecated_int96_timestamps=True)
    for litter in ("_SUCCESS", ".part-0.crc"):
        (folder / litter).touch()
    (row,) = read_file(*sources.files_of([tmp_path]))
    assert is_the_trade(row) and (row["channel"], row["strike"], row["cells"]["desk"]) == ("tes", None, "a/b")


def test_a_missing_value_is_missing_however_pandas_spells_it(read):
    gaps = [None, float("nan"), pd.NA, pd.NaT, 20240621.0]
    frame = pd.DataFrame([TRADE] * 5).assign(expiry=pd.Series(gaps, dtype=object), strike=float("nan"))
    for rows in (
        typed(frame_source(as_polars(frame), Naming()), Naming()),
        read(f"{HEADER},expiry\n" + "".join(f"HNK,{TEN},5.05,1.0,{gap}\n" for gap in gaps)),
    ):
        assert all(map(is_the_trade, rows)) and [row["expiry_day"] for row in rows] == [*[None] * 4, date(2024, 6, 21)]


@pytest.mark.parametrize("expiry", ["2024-06", 202406, 202406.0, "Jun-24", "06/2024", "20240601", 20240601])
def test_an_expiry_is_a_month_or_a_day(read, expiry):
    (row,) = read({"expiry": [expiry]})
    assert row["expiry_month"] == date(2024, 6, 1) and bool(row["expiry_day"]) == str(expiry).endswith("01")


@pytest.mark.parametrize(
    ("day", "clock"),
    [
        ("02.04.2024", "10:00"),
        (20240402, 100000),
        (date(2024, 4, 2), time(10)),
        (datetime(2024, 4, 2), timedelta(hours=10)),
    ],
)
def test_a_day_and_a_time_are_joined(read, day, clock):
    assert is_the_trade(*read({"traded_at": ["x"], "Day": [day], "Zeit": [clock]}, traded_at="day + Zeit"))


def test_instruments_and_channels_are_read_in_our_words(read):
    cells = ["OPT,qtpip", "mleg,STPIP", "Flexible,", ",", "swap,", "HNK JUN24 C80,"]
    rows = read(f"{HEADER},instrument,channel\n" + "".join(f"HNK,{TEN},5.05,0,{text}\n" for text in cells))
    assert [(row["instrument"], row["channel"], row["cause"]) for row in rows[:4]] == [
        ("simple", "qtpip", None),
        ("strategy", "stpip", None),
        ("flexible", "book", None),
        ("simple", "book", None),
    ]
    assert all("column instrument" in row["cause"] for row in rows[4:])


def test_a_column_of_instruments_is_ours_or_the_firms_for_the_whole_file(read, monkeypatch):
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", 2)
    names = ["Heineken call", "NL0000009165", "", "stock option", "HNK JUN24 C80"]
    text = f"{HEADER},instrument\n" + "".join(f"HNK,{TEN},5.05,1,{name}\n" for name in names)
    assert [(row["instrument"], row["cause"], row["cells"]["instrument"] or "") for row in read(text)] == [
        ("simple", None, name) for name in names
    ]
    unreadable = [True, True, False, True, True]
    assert [bool(row["cause"]) for row in read(text + f"HNK,{TEN},5.05,1,MLEG")] == [*unreadable, False]
    assert [bool(row["cause"]) for row in read(text, instrument="instrument")] == unreadable


def test_a_missing_column_lists_the_headings_and_shows_the_flag(read):
    with pytest.raises(InputError) as refusal:
        read("Export\nSymbol;When;End Price;Lots\nHNK;x;1;1", price="EndPrize")
    said = ("--column product_id=HEADING", "Did you mean End Price", "Symbol, When, 'End Price', Lots")
    assert all(text in str(refusal.value) for text in said)


def test_a_workbooks_trades_are_found_and_read_as_shown(tmp_path):
    def prepare(sheet):
        sheet.merge_cells("E2:E3")
        styled("F2", number_format="mmm-yy")(sheet)
        sheet.parent.create_sheet("Notes", 0).append(["price", "list"])

    row = ["HNK", TEN, 5.05, 1, "tes", date(2024, 4, 1), 1234567890123457]
    header = [*HEADER.split(","), "channel", "expiry", "id"]
    path = write_workbook(tmp_path / "a.xlsx", [header, row, ["HNK", TEN, 1.125, "=1"]], prepare)
    first, second = read_file(path)
    assert is_the_trade(first) and (first["expiry_day"], first["cells"]["id"]) == (None, "1234567890123457")
    assert (second["channel"], second["price"]) == ("tes", Decimal("1.125")) and "no saved result" in second["cause"]
    path = write_workbook(path, [header, row], lambda sheet: sheet.parent.copy_worksheet(sheet))
    with pytest.raises(InputError, match="Choose one with --sheet: 'Sheet', 'Sheet Copy'"):
        read_file(path)
    assert is_the_trade(*read_file(path, sheet="sheet copy"))


def test_a_frame_may_have_types_that_arrow_lacks():
    frame = pl.DataFrame([TRADE]).with_columns(
        pl.col("quantity").cast(pl.Int128), pl.Series("any", [object()], pl.Object)
    )
    assert is_the_trade(*typed(frame_source(frame, Naming()), Naming()))
