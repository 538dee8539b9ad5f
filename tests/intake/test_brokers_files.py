"""Exports as brokers, data lakes and the exchange write them: what is read, before any rule is asked."""

import gzip
import json
from contextlib import ExitStack
from datetime import UTC, date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from rulebook.answers.trades import sources
from rulebook.answers.trades.arrow_types import as_text, to_read
from rulebook.answers.trades.columns import TradeColumns
from rulebook.answers.trades.frames import as_polars
from rulebook.answers.trades.naming import Naming
from rulebook.base.errors import InputError
from rulebook.base.times import FRANKFURT
from rulebook.intake.headings import recogniser
from rulebook.intake.layout import Report, read_layout
from workbook_makers import write_workbook

HEADER = "product_id,traded_at,price,quantity"
TEN = datetime(2024, 4, 2, 10)
GOOD_FRIDAY = date(2025, 4, 18)


@pytest.fixture(params=[1, 150_000], ids=["a row at a time", "whole"])
def read(request, tmp_path, monkeypatch):
    """Each row as it goes to the SQL, with its number, and its cause if unreadable. `read.notices` has the notices."""
    monkeypatch.setattr(sources, "_TEXT_BATCH_ROWS", request.param)
    monkeypatch.setattr(sources, "_PARQUET_BATCH_ROWS", request.param)

    def run(content, order=None, name="trades", zone=None, **columns):
        path, report = tmp_path / name, Report()
        if isinstance(content, pa.Array):
            rest = {"product_id": "HNK", "price": 5, "quantity": 1}
            pq.write_table(pa.table({"traded_at": content} | {n: [v] * len(content) for n, v in rest.items()}), path)
        elif content is not None:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        with ExitStack() as scratch:
            source = sources.open_trades(path, Naming(columns), None, report, scratch)
            run.notices = report.notices
            return [
                trade | {"number": typed.batch.row_numbers[at], "cause": typed.causes.get(at), "cells": cells}
                for typed in TradeColumns(source, Naming(columns), zone, report.notices, order, [GOOD_FRIDAY])
                for at, (trade, cells) in enumerate(
                    zip(typed.trades.to_dicts(), typed.batch.original.to_pylist(), strict=True)
                )
            ]

    return run


def at_times(*texts):
    return "\n".join([HEADER, *(f'HNK,"{text}",5,1' for text in texts)]) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        *("20240402;100000", "2024-04-02;10:00:00", "20240402;10:00", "20240402, 100000", "20240402 10:00:00 MET"),
        *("02-Apr-24 10:00", "2/APR/2024 10:00", "02APR2024:10:00:00", "02APR24 100000", "2024-04-02 10:00 MEST"),
        *("02-Apr-24,10:00:00", "2024-04-02,10:00", "20240402 17:00:00 Japan", "20240402 16:00:00 Hongkong"),
    ],
)
def test_a_brokers_time_is_read(read, text):
    assert [row["traded_at"] for row in read(at_times(text))] == [TEN]


@pytest.mark.parametrize(
    ("heading", "hour"),
    [
        *((heading, 10) for heading in ("Time (UTC)", "time_utc", "TimestampUTC", "UTCTime", "TIMEUTC", "Time [Z]")),
        *((heading, 9) for heading in ("Time (GMT+1)", "Time (+01:00)", "London time", "Time (Europe/London)")),
        *((heading, 8) for heading in ("Time (CET/CEST)", "Latest time", "EXEC_DT", "Date/Time", "Time (local)")),
        *(("Time (UTC-4)", 14), ("time_new_york", 14), ("Time (America/New_York)", 14), ("Time (Japan)", 1)),
    ],
)
def test_a_zone_in_the_heading_counts_for_times_that_name_none(read, heading, hour):
    text = at_times("2024-04-02 08:00", "2024-04-02 10:00+02:00").replace("traded_at", heading)
    assert [row["traded_at"] for row in read(text, traded_at=heading)] == [TEN.replace(hour=hour), TEN]


def test_either_of_two_joined_headings_may_name_the_zone(read):
    text = "product_id,Date (UTC),Time,price,quantity\nHNK,2024-04-02,08:00,5,1"
    assert read(text, traded_at="Date (UTC)+Time")[0]["traded_at"] == TEN


@pytest.mark.parametrize("heading", ["Time (CST)", "Time (ET)", "time_ist", "Time (UTC or CET)"])
def test_a_heading_that_leaves_the_zone_open_needs_the_flag(read, heading):
    text = at_times("2024-04-02 08:00").replace("traded_at", heading)
    with pytest.raises(InputError, match="Give the zone with --timezone"):
        read(text, traded_at=heading)
    assert read(text, zone=UTC, traded_at=heading)[0]["traded_at"] == TEN


def test_a_zone_that_is_given_overrules_the_heading_aloud(read):
    text = at_times("2024-04-02 10:00").replace("traded_at", "Time (UTC)")
    assert read(text, zone=FRANKFURT, traded_at="Time (UTC)")[0]["traded_at"] == TEN
    assert "names UTC, but Europe/Berlin was given" in read.notices[0]


@pytest.mark.parametrize(
    ("flags", "verdicts", "said"),
    [
        ([], ["pass", "fail"], "UTC from the heading"),
        (["--timezone", "Europe/Berlin"], ["fail", "pass"], "Europe/Berlin given"),
    ],
)
def test_the_summary_and_the_report_say_where_the_zone_came_from(cli, shipped, tmp_path, flags, verdicts, said):
    trades, out, page = (tmp_path / name for name in ("in.csv", "out.parquet", "page.html"))
    trades.write_text(at_times("2024-04-23 07:30", "2024-04-23 16:30").replace("traded_at", "Time (UTC)"))
    done = cli(shipped, "check", trades, "--column", "traded_at=Time (UTC)", "--out", out, "--report", page, *flags)
    assert pq.read_table(out)["verdict"].to_pylist() == verdicts
    assert said in done.stdout and "assumed" not in done.stdout and f"no zone: {said}." in page.read_text()


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *(("240503", "2024-05-03"), ("240503.0", "2024-05-03"), ("240328", "2024-03-28"), ("201218", "2020-12-18")),
        *(("202406", "2024-06"), ("202403", "2024-03"), ("20240600", "2024-06"), ("2024-06-00", "2024-06")),
        *(("202406w3", "2024-06-21"), ("202405W5", "2024-05-31"), ("202504w3", "2025-04-17")),
        *(("210624", "ambiguous"), ("202406w5", "no fifth Friday"), ("202413", "neither a month")),
    ],
)
def test_an_expiry_in_digits_is_a_month_a_week_or_a_day(read, text, meant):
    (row,) = read(f"{HEADER},expiry\nHNK,2024-04-02 10:00,5,1,{text}")
    if meant[0].isdigit():
        assert (str(row["expiry_day"] or f"{row['expiry_month']:%Y-%m}"), row["cause"]) == (meant, None)
    else:
        assert meant in row["cause"]


def test_a_day_of_2020_is_not_taken_for_a_month_long_past(read):
    early, late = read(f"{HEADER},expiry\nHNK,2006-04-03,5,1,200605\nHNK,2020-04-02,5,1,200605")
    assert (early["expiry_month"], early["cause"]) == (date(2006, 5, 1), None) and "ambiguous" in late["cause"]


def test_a_week_that_ends_on_a_holiday_expires_the_day_before(book):
    trades = {"product_id": ["HNK"] * 2, "traded_at": ["2024-03-28 10:00", "2024-03-29 10:00"], "price": [5] * 2}
    judged = book.check(pa.table(trades | {"quantity": [1] * 2, "expiry": ["202403w5"] * 2}), rules="max_term")
    assert judged["verdict"].to_list() == ["pass", "fail"]


def test_an_option_on_a_future_is_a_simple_instrument(read):
    rows = read(f"{HEADER},instrument\nHNK,2024-04-02 10:00,5,1,OPT\nHNK,2024-04-02 10:00,5,1,FOP")
    assert [(row["instrument"], row["cause"]) for row in rows] == [("simple", None)] * 2


def test_met_is_frankfurts_clock_in_winter_too(read):
    assert read(at_times("20240102 10:00:00 MET"))[0]["traded_at"] == TEN.replace(month=1)


@pytest.mark.parametrize(
    ("text", "day"), [("21JUN24", date(2024, 6, 21)), ("18-Jun-99", date(1999, 6, 18)), ("JUN24", None)]
)
def test_a_brokers_expiry_is_read(read, text, day):
    (row,) = read(f"{HEADER},expiry\nHNK,2024-04-02 10:00,5,1,{text}")
    assert (row["expiry_day"], row["expiry_month"].month, row["cause"]) == (day, 6, None)


@pytest.mark.parametrize(
    ("texts", "order", "days"),
    [
        (["02-04-2024", "23-04-2024"], None, ["2024-04-02", "2024-04-23"]),
        (["02/04/2024", "04/23/2024", "02.04.2024"], None, ["2024-02-04", "2024-04-23", "2024-04-02"]),
        (["02/04/2024", "04/04/2024"], None, ["--date-order", "2024-04-04"]),
        (["02/04/2024", "23/04/2024", "04/23/2024"], None, ["--date-order", "2024-04-23", "2024-04-23"]),
        (["23/04/24", "2024-04-02"], None, ["--date-order", "2024-04-02"]),
        (["2/4/2024", "23/04/24", "04/23/2024"], "dmy", ["2024-04-02", "2024-04-23", "no day in the order dmy"]),
        (["2/4/2024", "02.04.24", "2024-04-02"], "mdy", ["2024-02-04", "2024-02-04", "2024-04-02"]),
    ],
)
def test_the_order_of_day_and_month_is_given_or_shown_and_never_guessed(read, texts, order, days):
    rows = read(at_times(*(f"{text} 10:00" for text in texts)), order)
    for row, text, day in zip(rows, texts, days, strict=True):
        assert day in (row["cause"] or str(row["traded_at"])) and row["cells"]["traded_at"] == f"{text} 10:00"


def test_an_expiry_shows_the_order_of_a_joined_day_and_the_notice_says_so(read):
    (row,) = read("product_id,D,T,price,quantity,expiry\nHNK,02/04/2024,10:00,5,1,21/06/2024", traded_at="D+T")
    assert row["traded_at"] == TEN and "the day comes first" in read.notices[0]


@pytest.mark.parametrize("zone", [None, UTC, FRANKFURT, ZoneInfo("Asia/Tokyo")])
def test_a_column_of_midnights_is_one_of_dates(read, zone):
    midnights = [datetime(2024, 4, day, tzinfo=zone) for day in (2, 3)]
    rows = read(pa.array(midnights))
    assert [(row["traded_at"].day, row["has_time"]) for row in rows] == [(2, False), (3, False)]
    assert len(read.notices) == 1 and "every time is midnight" in read.notices[0]
    assert all(row["has_time"] for row in read(pa.array([*midnights, TEN.replace(tzinfo=zone)]))) and not read.notices


def test_midnights_in_text_are_dates_too(read):
    assert not any(row["has_time"] for row in read(at_times("2024-04-02 00:00:00", "2024-04-03", "03.04.2024 0:00")))


@pytest.mark.parametrize("zone", ["Z", "utc", "GMT+2", "+0200", "+02:00", "Mars/Olympus"])
def test_an_instant_is_read_and_written_whatever_its_zone_is_called(zone):
    column = pa.array([datetime(2024, 4, 2, 8)], pa.timestamp("us")).cast(pa.timestamp("us", zone))
    assert as_polars(pa.table({"at": column}))["at"][0] == datetime(2024, 4, 2, 8, tzinfo=UTC)
    assert as_text(pa.chunked_array([column]))[0].as_py().startswith("2024-04-02")
    assert to_read(pa.chunked_array([column]))[0] == datetime(2024, 4, 2, 8, tzinfo=UTC)


def test_a_sign_may_follow_a_number_or_be_its_brackets(read):
    rows = read(
        f"{HEADER}\n"
        + "".join(f"HNK,2024-04-02 10:00,{cells}\n" for cells in ("(5.05),10-", "5.05-,(10)", "5+,10 +", "5,-10-"))
    )
    assert [(row["price"], row["quantity"]) for row in rows[:3]] == [*[(Decimal("-5.05"), -10)] * 2, (5, 10)]
    assert "is not a number" in rows[3]["cause"]


JOINED = [
    ["product_id", "traded_at", "price", "quantity", "channel", "note"],
    ["HNK", "2024-04-02 10:00", "5", "1", "book", "a"],
    ["Quantity", "Price", "note", "Traded At", "channel", "Product ID"],
    *[["300", "6", "b", "2024-04-02 10:00", "tes", "HNK"]] * 4,
    ["product_id", "traded_at", "quantity", "price"],
    *[["HNK", "2024-04-02 10:00", "2", "7"]] * 4,
    ["product_id", "traded_at", "price", "quantity", "channel", "note"],
    ["HNK", "2024-04-02 10:00", "8", "3", "tes", "c"],
]


@pytest.mark.parametrize("name", ["trades.csv", "trades.xlsx"])
def test_each_export_in_a_file_is_read_under_its_own_header(read, tmp_path, name):
    if name.endswith("xlsx"):
        write_workbook(tmp_path / name, JOINED)
    rows = read("\n".join(map(",".join, JOINED)) if name.endswith("csv") else None, name=name)
    assert [(r["price"], r["quantity"], r["channel"], r["cells"]["note"], r["cause"]) for r in rows] == [
        (5, 1, "book", "a", None), *[(6, 300, "tes", "b", None)] * 4,
        *[(7, 2, "book", None, None)] * 4, (8, 3, "tes", "c", None),
    ]  # fmt: skip
    assert [row["number"] for row in rows] == [2, 4, 5, 6, 7, 9, 10, 11, 12, 14]


def test_a_second_header_with_a_new_column_is_refused_and_a_short_row_under_one_is_ragged(read):
    with pytest.raises(InputError, match="row 3: this is a second header, and the first has no column 'channel'"):
        read(f"{HEADER}\nHNK,2024-04-02 10:00,5,1\n{HEADER},channel\nHNK,2024-04-02 10:00,5,1,tes")
    (row,) = read(f"{HEADER}\nproduct_id,traded_at,quantity,price\nHNK,2024-04-02 10:00,5")
    assert "ragged" in row["cause"] and "HNK" in row["cause"]


def test_a_release_refuses_a_second_header_in_another_order(tmp_path):
    (path := tmp_path / "clauses.csv").write_text("title,summary\nA,B\nsummary,title\nB,A\n")
    read_layout(path, recogniser(["title", "summary"]), report := Report()).records(report)
    assert report.problems == [f"{path}, row 3: this is a second header, in another order"]


@pytest.mark.parametrize(
    ("marker", "given", "name"),
    [
        (".hoodie/hoodie.properties", "", "a Hudi table"),
        (".hoodie/hoodie.properties", "day=1", "a Hudi table"),
        ("_delta_log/0.json", "day=1", "a Delta table"),
        ("metadata/v1.metadata.json", "", "an Iceberg table"),
        ("metadata/00001-a.metadata.json", "data/day=1", "an Iceberg table"),
        ("snapshot/snapshot-1", "", "a Paimon table"),
        ("delta_0000001_0000001_0000/bucket_00000", "", "a transactional Hive table"),
    ],
)
def test_a_table_that_keeps_its_old_files_is_refused_by_name(tmp_path, marker, given, name):
    for path in (tmp_path / marker, tmp_path / given / "part.csv"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    with pytest.raises(InputError, match=f"{name} keeps its old files"):
        sources.files_of([tmp_path / given])


LINES = [
    '{"product_id": "HNK", "traded_at": "2024-04-02T08:00:00.000000999Z", "price": 1.125, "quantity": 2.000}',
    "",
    '{"quantity": 1, "price": 5e-2, "traded_at": 1712044800000, "product_id": "HNK", "legs": [1], "ok": true}',
    '{"product_id": "HNK", "price": 5, "price": 6}',
    '{"product_id": "HN',
    '{"product_id": "HNK", "traded_at": null, "price": 5, "quantity": 1, "note": "\\ud800"}',
]


@pytest.mark.parametrize(
    "pack", [str.encode, lambda text: gzip.compress(text.encode()), lambda text: text.encode("utf-16")]
)
def test_json_lines_have_the_keys_of_every_line_and_a_broken_line_stays_in_place(read, pack):
    first, second, twice, cut, timeless = read(pack("\r\n".join(LINES)))
    assert [(row["traded_at"], row["price"], row["quantity"], row["number"]) for row in (first, second)] == [
        (TEN, Decimal("1.125"), 2, 1), (TEN, Decimal("0.05"), 1, 3),
    ]  # fmt: skip
    assert (second["cells"]["legs"], second["cells"]["ok"], first["cells"]["ok"]) == ("[1]", "true", None)
    assert "a key twice" in twice["cause"] and LINES[4] in cut["cause"] and "empty" in timeless["cause"]


@pytest.mark.parametrize("indent", [None, 2])
def test_one_json_array_is_refused_with_the_way_forward(read, indent):
    with pytest.raises(InputError, match=r"row 1: .* Save the trades as JSON lines"):
        read(json.dumps([json.loads(LINES[0])], indent=indent))


ROWS = [HEADER.split(","), ["HNK", "WHEN", 5.05, 1]]
WHEN = b'<c r="B2" t="inlineStr"><is><t>WHEN</t></is></c>'


@pytest.mark.parametrize(
    "written", ["2024-04-02T09:59:59.99999999999997", "2024-04-02T08:00:00Z", "2024-04-02T03:59:59.9999-04:00"]
)
def test_a_strict_workbooks_time_is_rounded_as_any_other_and_keeps_its_zone(read, tmp_path, written):
    write_workbook(tmp_path / "a.xlsx", ROWS, patches=[(WHEN, f'<c r="B2" t="d"><v>{written}</v></c>'.encode())])
    assert read(None, name="a.xlsx")[0]["traded_at"] == TEN


@pytest.mark.parametrize("written", ["09:59:59.99999999999997", "T08:00:00Z"])
def test_a_strict_workbooks_time_of_day_is_too(read, tmp_path, written):
    rows = [["product_id", "T", "price", "quantity", "D"], [*ROWS[1], "2024-04-02"]]
    write_workbook(tmp_path / "a.xlsx", rows, patches=[(WHEN, f'<c r="B2" t="d"><v>{written}</v></c>'.encode())])
    assert read(None, name="a.xlsx", traded_at="D+T")[0]["traded_at"] == TEN


@pytest.mark.parametrize(
    "patch",
    [
        (b'<c r="C2"', b'</row><row r="2"><c r="C2"'),
        (b'<c r="C2"', b'</row><row><c r="C2"'),
        (b'<row r="2"', b'<row r=""'),
        (b'<c r="C2" t="n"', b'<c r="" t="" s=""'),
        (b"</sheets>", b'<sheet name="Module1" sheetId="2" state="veryHidden" r:id="" xmlns:r="r"/></sheets>'),
        (b'<xf numFmtId="0" fontId="0"', b'<xf numFmtId="" fontId=""'),
        (b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref=""/></mergeCells>'),
    ],
)
def test_a_repeated_row_or_an_empty_attribute_loses_nothing(read, tmp_path, patch):
    write_workbook(tmp_path / "a.xlsx", [ROWS[0], ["HNK", "2024-04-02 10:00", 5.05, 1]], patches=[patch])
    assert [(r["traded_at"], r["price"], r["quantity"]) for r in read(None, name="a.xlsx")] == [
        (TEN, Decimal("5.05"), 1)
    ]


@pytest.mark.parametrize("name", ["a.xlsx", "a.xls", "a"])
@pytest.mark.parametrize(("stream", "cause"), [("EncryptedPackage", "has a password"), ("Workbook", "an old .xls")])
def test_a_workbook_with_a_password_is_told_from_an_old_one(read, name, stream, cause):
    with pytest.raises(InputError, match=cause):
        read(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(1024, b"\0") + stream.encode("utf-16-le"), name=name)


def test_a_row_above_the_header_is_never_skipped_in_silence(read):
    assert len(read(f"HNK,2024-04-02 10:00,5,1\n{at_times('2024-04-02 10:00')}")) == 1
    assert "row 1: this looks like data, but is above the header, and was skipped" in read.notices[0]
