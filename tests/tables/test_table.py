import csv
import io
import zipfile
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forewarn.config.settings import ImportSettings
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.tables import cells
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout
from forewarn.tables.options import Described, Options
from forewarn.tables.table import Table
from tests.support.files import PERTH, source, workbook

COLUMNS = (
    Column("name", "asset", required=True),
    Column("start", "from", required=True, is_time=True),
    Column("limit_mw", required=True),
)
PLAIN = "name,start,limit_mw\nCafé 1,2020-03-04 09:00,22.5\nLine 2,2020-03-05 00:00,1200\n"
NINE, MIDNIGHT = (datetime(2020, 3, d, h, tzinfo=PERTH) for d, h in [(4, 9), (5, 0)])
VALUES = [("Café 1", NINE, Decimal("22.5")), ("Line 2", MIDNIGHT, 1200)]
SHEET = [["Name", "Start", "Limit (MW)"]] + [
    [name, start.replace(tzinfo=None), float(mw)] for name, start, mw in VALUES
]


def read(content, layout=None, **options):
    [described] = Described.all([source(content)], Options(**options))
    table = Table(described, COLUMNS, layout or Layout(PERTH))
    rows = list(table.read(lambda r: (r.text("name"), r.time("start"), r.mw("limit_mw"))))
    tally = table.tally
    assert tally.read + tally.skipped.total() + tally.refused == tally.rows
    return rows, tally


SAVED = {
    "plain": PLAIN,
    "BOM and CRLF": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR alone": PLAIN.replace("\n", "\r"),
    "Unicode text": PLAIN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a BOM": PLAIN.encode("utf-16-be"),
    "Windows-1252": PLAIN.encode("cp1252"),
    "decomposed": PLAIN.replace("é", "e\N{COMBINING ACUTE ACCENT}"),
    "decimal commas": PLAIN.replace(",", ";").replace("22.5", "22,5").replace("1200", "1.200,0"),
    "thousands": PLAIN.replace("1200", '"1,200"'),
    "headings": PLAIN.replace("name,start,limit_mw", " ASSET , From,Limit (MW)"),
    "title and footer": f"Outages, March\n\n{PLAIN}\nTotal,,1222.5\nExported on 1 March\n",
    "dated title and footer": f"Printed,1/3/2020 9:00,Ann\n{PLAIN}Exported,1/3/2020 9:00\n",
    "western offsets": PLAIN.replace("04 09:00", "03T20:00-05:00").replace(
        "05 00:00", "04 11:00:00-05:00"
    ),
    "trailing columns": PLAIN.replace("\n", ",,\n"),
    "header again": PLAIN.replace("Line 2", "name,start,limit_mw\n,,\nLine 2"),
    "day first": PLAIN.replace("2020-03-04 09:00", "Wed 4/03/20 9:00 am").replace(
        "2020-03-05 00:00", "04-Mar-2020 24:00 Wednesday"
    ),
    "Excel serials": PLAIN.replace("2020-03-04 09:00", "43894.375").replace(
        "2020-03-05 00:00", "43895"
    ),
    "offsets": PLAIN.replace(" 09:00", "T01:00Z").replace("00:00", "00:00 AWST"),
    "date and time apart": PLAIN.replace("start", "start date,start time")
    .replace(" 09", ",09")
    .replace(" 00", ",00"),
    "Excel serials apart": "name,start date,start time,limit_mw\n"
    "Café 1,43894,0.375,22.5\nLine 2,43894,1,1200",
    "XLSX with date and time apart": workbook(
        Outages=[
            ["Name", "Start date", "Start time", "Limit (MW)"],
            ["Café 1", datetime.fromisoformat("2020-03-04"), NINE.time(), 22.5],
            ["Line 2", NINE.date(), datetime.fromisoformat("1900-01-01"), 1200],
        ]
    ),
    "XLSX": workbook(Notes=[["Nothing here"]], Outages=[["Title"], [], *SHEET]),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(how):
    rows, tally = read(SAVED[how])

    assert (rows, tally.refused) == (VALUES, 0)


def test_each_row_is_accounted_for():
    _, tally = read(f"Outages\n{PLAIN}\nLine 3,soon,1\n\nPage 1 of 1\n")

    assert str(tally) == (
        "file: 7 rows: 2 read, 4 skipped (2 blank, 1 above the header, 1 in the footer), 1 refused."
    )
    assert tally.notes == ["file, row 8: taken for a footer: Page 1 of 1"]


@pytest.mark.parametrize(
    "last",
    ["Line 3", "Line 3,2020-03-04 09:00", "Source 1,,5\nA,43895,1", "#2 unit,4/3/2020 9:00,"],
)
def test_a_row_that_is_cut_short_is_no_footer(last):
    assert read(PLAIN + last)[1].refused == 1


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2020-03-04", "31/09/2020", "start: '31/09/2020 09:00' is no date: September 2020 has 30"),
        ("2020-03-04", "03/14/2020", "has no month 14. Dates are read day first"),
        ("2020-03-04", "Fri 3/04/2021", "has the wrong weekday: that date is a Saturday"),
        (" 09:00", "", "has no time of day"),
        ("09:00", "24:30", "has no such time of day"),
        ("09:00", "09:00 EST", "is not in Australia/Perth time"),
        ("09:00", "09:00-12:00", "looks like a span of time"),
        ("22.5", '"2,500"', "limit_mw: '2,500' could be a decimal or a thousand"),
        ("22.5", "22,5", "has more cells than the header"),
        ("22.5", "-1", "must not be negative"),
        ("22.5", "nan", "is not a number"),
        ("22.5", "", "limit_mw: is required"),
        ("Café 1", "#REF!", "name: holds the spreadsheet error"),
    ],
)
def test_a_bad_cell_is_refused_with_its_row_column_and_cause(old, new, cause):
    rows, tally = read(PLAIN.replace(old, new))

    assert rows == VALUES[1:]
    assert tally.causes[0].startswith("file, row 2: ")
    assert cause in tally.causes[0]


def test_a_list_in_a_column_that_is_not_used_is_no_decimal_comma():
    rows, tally = read('name,start,limit_mw,units\nA,43895,"1,200","1,2"')

    assert rows == []
    assert "could be a decimal or a thousand" in tally.causes[0]


def test_a_row_that_was_sorted_above_the_header_is_no_title():
    rows, tally = read(f"Outages\nBay 1,4/3/2020 9:00,5\n{PLAIN}")

    assert rows == VALUES
    assert tally.causes == ["file, row 2: is above the header. Move it below, or delete it"]


def test_no_date_is_turned_round_in_a_file_that_has_the_month_first():
    content = "name,start,limit_mw\nA,3/4/2020 9:00,1\nB,3/14/2020 9:00,1\n"
    rows, tally = read(content)

    assert rows == []
    assert "row 2: start: '3/4/2020 9:00' may be month first" in tally.causes[0]
    assert read(f"{content}C,14/3/2020 9:00,1")[1].refused == 1, "one slip among day-first dates"


@pytest.mark.parametrize("text", ["2020-10-04 02:30", "2020-04-05 02:30"])
def test_a_time_that_the_clocks_skip_or_repeat_is_not_guessed(text):
    with pytest.raises(ValueError, match="when the clocks change"):
        cells.moment(text, ZoneInfo("Australia/Sydney"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (PLAIN.replace("start", "when"), "the header has no column start. Row 1 has name, when"),
        (PLAIN.replace("limit_mw", "Limit MW %"), "row 1: Limit MW % must be in MW"),
        (PLAIN + "x" * 200_000, "line 4: a cell is too long"),
        (PLAIN.replace("limit_mw", "limit_mw,Name"), "the column name is there twice"),
        (PLAIN.replace("Line 2", '"Line 2'), "line 3: a quotation mark is out of place"),
        (PLAIN.encode() + b"\xff,43895,1", "line 4: is damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "neither text nor an XLSX"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted workbook"),
        (workbook(A=SHEET)[:900], "is damaged, or not an XLSX workbook"),
        (workbook(A=SHEET, B=SHEET), "the sheets A, B all fit"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 60 else "",
)
def test_a_file_that_cannot_be_read_says_why(content, cause):
    with pytest.raises(UnusableInput, match=cause):
        read(content)


def test_the_caller_can_say_what_the_file_does_not():
    odd = workbook(A=SHEET, B=[["Thing", "Start"], ["Line 2", "5/3/2020 0:00"]])

    rows, _ = read(odd, sheet="B", map=("name=thing",), assume=("limit_mw=1200",))
    assert rows == VALUES[1:]
    with pytest.raises(UnusableInput, match="There is no column nmae"):
        read(odd, map=("nmae=thing",))


def test_a_column_that_is_not_used_is_named():
    assert read(PLAIN.replace("limit_mw", "limit_mw,remarks"))[1].notes == [
        "file: ignoring the columns remarks"
    ]


def test_the_limits_refuse_before_any_row_is_read(tmp_path):
    (tmp_path / "file").write_text(PLAIN)
    with pytest.raises(UnusableInput, match=r"over 10 bytes \(the setting imports.file_bytes"):
        Source.read(tmp_path / "file", 10)
    for content in (PLAIN, workbook(A=SHEET)):
        with pytest.raises(UnusableInput, match=r"over 2 rows \(the setting imports.rows"):
            Table(source(content), COLUMNS, Layout(PERTH, limits=ImportSettings(rows=2)))
    padded = io.BytesIO(workbook(A=SHEET))
    with zipfile.ZipFile(padded, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet9.xml", b" " * 2_000_000)
    with pytest.raises(UnusableInput, match="unpacks to over 1,000,000 bytes"):
        read(padded.getvalue(), Layout(PERTH, ImportSettings(unpacked_bytes=1_000_000)))


def test_a_long_file_reports_progress():
    seen = []
    read(PLAIN + "A,43895,1\n" * 4000, Layout(PERTH, progress=lambda *each: seen.append(each)))

    assert seen == [("Reading file", 2000, 4003), ("Reading file", 4000, 4003)]


@given(
    st.lists(st.text("ab ,;\t\"'=\n", min_size=1).map(lambda text: f"café{text}x"), min_size=1),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_text_comes_through_unchanged(names, delimiter, encoding):
    file = io.StringIO()
    rows = [["name", "start", "limit_mw"], *([name, "43895", 1] for name in names)]
    csv.writer(file, delimiter=delimiter).writerows(rows)

    assert [name for name, *_ in read(file.getvalue().encode(encoding))[0]] == names
