"""What `record` refuses, and how."""

import gzip
import zipfile
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drafting import snapshot, write_draft
from rulebook.base import times
from rulebook.intake import limits
from rulebook.intake.layout import Report
from rulebook.sources.folders.releases import read_release

HEADER = "product_id,group_id,contract_size,effective_on,change\n"


@pytest.fixture
def refusal(cli, empty):
    """Record a folder that must be refused, and return what was said."""

    def attempt(folder, *flags):
        before = snapshot(empty.root)
        result = cli(empty, "record", folder, "--id", "x", "--effective", "2024-03-25", *flags)
        assert result.exit_code == 2 and snapshot(empty.root) == before
        return result.stderr

    return attempt


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (HEADER + "AA,DE01,1,03/04/2024,", "row 2, column effective_on: '03/04/2024' is ambiguous"),
        (HEADER + "AA,DE01,1.000,,", "row 2, column contract_size: '1.000' is ambiguous"),
        (HEADER + "AA,DE01,0.0000001,,", "more decimals than the 6 that we store"),
        (HEADER + "AA,DE01,1e30,,", "too large"),
        (HEADER + "AA,DE01,100 10,,", "not a number"),
        (HEADER + "AA,US02 US01,1,,", "column group_id: 'US02 US01' is not one code"),
        (HEADER + "AA,,1,,", "a product needs its group"),
        (HEADER + ",DE01,1,,", "the key is empty"),
        (HEADER + "TOOLONG,DE01,1,,", "2 to 4 letters or digits"),
        (HEADER + "AA,DE01,1,,delted", "Did you mean deleted"),
        (HEADER + "AA,DE01,1", "row 2: the row is ragged"),
        (HEADER + "AA,DE01,1,5,,\nBB,DE01,1,,", "row 2: the row is ragged"),
        (HEADER + "AA,DE01,1,,\naa,DE01,2,25.03.2024,inserted", "row 3, column product_id: AA is given twice"),
        (HEADER + "AA,DE01,1,,\nAA,DE01,2,,unmarked", "as inserted on row 2, and as unmarked here"),
        ("AA,DE01,1,,\n" + HEADER + "BB,DE01,1,,", "row 1: this looks like data"),
        ('product_id,name,group_id\nAA,"A,DE01\nBB,B",DE01', "row 2: a quote is not closed"),
        ("product_id,group_id,tick_sze\nAA,DE01,1", "column tick_sze: unknown column. Did you mean tick_size"),
        ("product_id,group_id,Group ID\nAA,DE01,DE01", "group_id is given twice"),
        ("product_id,,group_id\nAA,lost,DE01", "'lost' is under no heading"),
        ("group_id\nDE01", "the column product_id is missing"),
        ("product_id,group_id,min_block_tes\nAA,DE01,2.5", "more decimals than a whole number"),
        ("product_id,group_id,min_block_tes\nAA,DE01,250 (125)", "no column min_block_tes_long"),
        ("product_id,group_id,name\nAA,DE01,a\x00b", "control character"),
        pytest.param("product_id,group_id,name\nAA,DE01," + "x" * 10_001, "too long", id="long cell"),
        pytest.param("product_id,group_id,name\nAA,DE01," + "x" * 500_000, "too long", id="huge cell"),
        ("", "the file is empty"),
    ],
)
def test_a_bad_table_is_refused_with_its_place_and_cause(refusal, tmp_path, content, said):
    stderr = refusal(write_draft(tmp_path / "draft", stock_futures=content))
    assert "stock_futures.csv" in stderr and said in stderr


def test_all_of_a_releases_problems_come_at_once(refusal, tmp_path):
    folder = write_draft(
        tmp_path / "draft",
        stock_futures=HEADER + "AA,DE01,x,y,\nBB,DE01",
        stock_option="product_id\nAA",
        trading_hours="group_id,pre_trading_from,continuous_from\nDE01,07:30-08:56,09:00-17:30",
    )
    stderr = refusal(folder)
    assert len(stderr.splitlines()) == 6
    assert "Did you mean stock_options" in stderr and "09:00 here, but 08:56" in stderr


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("product_id,group_id,name\nAA,DE01,Müller".encode("cp850"), "row 2: the text is in no one encoding"),
        (gzip.compress(HEADER.encode()), "not a text file"),
        (b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n", "not a text file"),
    ],
    ids=["DOS", "gzip", "PDF"],
)
def test_bytes_that_are_no_text_in_our_encodings_are_refused(refusal, tmp_path, content, said):
    (tmp_path / "stock_futures.csv").write_bytes(content)
    assert said in refusal(tmp_path / "stock_futures.csv")


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ([100, "DE01", 1], "stored as a number"),
        (["AA", "DE01", "=1+1"], "no saved result"),
        (["AA", "DE01", "#N/A"], "an error"),
    ],
)
def test_a_workbook_cell_that_has_lost_its_value_is_refused(refusal, tmp_path, row, said):
    workbook = openpyxl.Workbook()
    for cells in (["product_id", "group_id", "contract_size"], row):
        workbook.active.append(cells)
    workbook.save(tmp_path / "stock_futures.xlsx")
    assert said in refusal(tmp_path / "stock_futures.xlsx")


def test_input_past_a_limit_is_refused_before_it_is_read(refusal, tmp_path):
    with (tmp_path / "stock_futures.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    assert "The limit is 50 MB" in refusal(tmp_path / "stock_futures.csv")
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    assert "too large when unpacked" in refusal(tmp_path / "bomb.xlsx")


def test_an_ambiguous_flag_is_refused(refusal, tmp_path):
    folder = write_draft(tmp_path / "draft", stock_futures=HEADER + "AA,DE01,1,,")
    assert "ambiguous" in refusal(folder, "--published", "03/04/2024")
    assert "repeated that hour" in refusal(folder, "--recorded-at", "2024-10-27 02:30")


@pytest.mark.parametrize(
    "text", ["2024-03-25", "25.03.2024", "25 March 2024", "25. März 2024", "March 25, 2024", "25/03/2024"]
)
def test_every_clear_way_to_write_a_day_is_read(text):
    assert times.parse_day(text) == date(2024, 3, 25)
    assert times.parse_window(f"{text}..") == times.Window(date(2024, 3, 25), None)


@settings(derandomize=True, database=None, max_examples=300, deadline=None)
@given(
    st.lists(
        st.sampled_from([HEADER, "AA", "DE01", "1", "e9", "²", "-", "(", ".", "/", *',;\t"\n\r ']) | st.text(max_size=3)
    ),
    st.binary(max_size=4),
)
def test_no_input_gives_a_traceback(tmp_path_factory, pieces, noise):
    path = tmp_path_factory.getbasetemp() / "stock_futures.csv"
    path.write_bytes(noise + (HEADER + "".join(pieces)).encode())
    report = Report()
    assert read_release(path, date(2024, 1, 1), report) or report.problems
