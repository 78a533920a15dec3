"""From a file's bytes to rows of text, whatever saved it. Its content says what it is."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

from forewarn.config.settings import ImportSettings
from forewarn.errors import UnusableInput
from forewarn.files import Source, marked_encoding

#: A row's cells, and the line on which it starts.
Lines = Iterator[tuple[list[str], int]]

_DELIMITERS = ",;\t|"
_CHUNK = 1 << 20
# A workbook's shared text is held in memory, unlike its sheets.
_SHARE_OF_TEXT = 10
_UTF8_CHARACTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]")


@dataclass(frozen=True)
class Grid:
    """One way to see the file: a sheet, or its text split at one delimiter."""

    lines: Callable[[], Lines]
    #: Checks the size first, and gives the number of rows if that is known.
    count: Callable[[], int | None]
    sheet: str | None = None
    note: str | None = None


def grids(source: Source, limits: ImportSettings) -> list[Grid]:
    content, name = source.content, source.name
    if content.startswith(b"PK\x03\x04"):
        return _sheets(source, limits)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UnusableInput(f"{name}: is an old or encrypted workbook. Save it as XLSX or CSV")
    encoding = _encoding(source)
    note = "is not UTF-8, so it was read as Windows-1252" if encoding == "cp1252" else None
    return [
        Grid(
            partial(_text_lines, source, encoding, delimiter),
            partial(_text_rows, source, encoding, delimiter, limits.rows),
            note=note,
        )
        for delimiter in _DELIMITERS
    ]


def too_long(name: str, limit: int) -> UnusableInput:
    return UnusableInput(f"{name}: has over {limit:,} rows (the setting imports.rows). Split it")


def _encoding(source: Source) -> str:
    content = source.content
    encoding = marked_encoding(content)
    if encoding == "utf-8-sig" and b"\0" in content:
        odd, even = content[1:200:2].count(0), content[:200:2].count(0)
        if max(odd, even) < min(len(content), 200) // 3:
            raise UnusableInput(f"{source.name}: is neither text nor an XLSX workbook")
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    if (bad := _first_bad_byte(content, encoding)) is None:
        return encoding
    # Windows-1252 reads almost any bytes, so it is not tried on what is partly UTF-8.
    is_unmarked = encoding == "utf-8-sig" and not content.startswith(codecs.BOM_UTF8)
    may_be_windows = is_unmarked and not _UTF8_CHARACTER.search(content)
    if may_be_windows and (bad := _first_bad_byte(content, "cp1252")) is None:
        return "cp1252"
    line = content.count(b"\n", 0, bad) + 1
    raise UnusableInput(
        f"{source.name}, line {line}: is damaged, or in an encoding other than UTF-8, UTF-16 or "
        "Windows-1252. Save the file as UTF-8"
    )


def _first_bad_byte(content: bytes, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    for at in range(0, len(content), _CHUNK):
        try:
            decoder.decode(content[at : at + _CHUNK], at + _CHUNK >= len(content))
        except UnicodeDecodeError as error:
            return at + error.start
    return None


def _text_lines(source: Source, encoding: str, delimiter: str) -> Lines:
    text = io.TextIOWrapper(io.BytesIO(source.content), encoding)
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield cells, line
            line = reader.line_num + 1
    except csv.Error as error:
        cause = "a cell is too long, or " * ("field limit" in str(error))
        raise UnusableInput(
            f"{source.name}, line {line}: {cause}a quotation mark is out of place ({error})"
        ) from None


def _text_rows(source: Source, encoding: str, delimiter: str, limit: int) -> int:
    count = 0
    for count, _ in enumerate(_text_lines(source, encoding, delimiter), 1):
        if count > limit:
            raise too_long(source.name, limit)
    return count


def _sheets(source: Source, limits: ImportSettings) -> list[Grid]:
    import openpyxl

    with _as_workbook(source):
        file = io.BytesIO(source.content)
        # A member never unpacks to more than it declares: zipfile stops there.
        parts = zipfile.ZipFile(file).infolist()
        others = sum(part.file_size for part in parts if "worksheets/" not in part.filename)
        most = limits.unpacked_bytes
        if sum(part.file_size for part in parts) > most or others > most // _SHARE_OF_TEXT:
            raise UnusableInput(
                f"{source.name}: unpacks to over {most:,} bytes, or a tenth of that outside its "
                "sheets (the setting imports.unpacked_bytes). Save it as CSV"
            )
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        return [
            Grid(
                partial(_sheet_lines, source, sheet),
                partial(_sheet_rows, source.name, sheet.max_row, limits.rows),
                sheet.title,
            )
            for sheet in book.worksheets
            if sheet.sheet_state == "visible"
        ]


def _sheet_rows(name: str, declared: int | None, limit: int) -> int | None:
    if declared and declared > limit:
        raise too_long(name, limit)
    return declared


def _sheet_lines(source: Source, sheet: Any) -> Lines:
    sheet.reset_dimensions()  # Some programs declare a size that leaves cells out.
    rows = enumerate(sheet.iter_rows(), 1)
    while True:
        with _as_workbook(source):
            if not (row := next(rows, None)):
                return
            cells = [_as_text(cell) for cell in row[1]]
        yield cells, row[0]


@contextmanager
def _as_workbook(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and drawings.
            yield
    except UnusableInput:
        raise
    except Exception as error:  # A damaged workbook fails in openpyxl in almost any way.
        raise UnusableInput(
            f"{source.name}: is damaged, or not an XLSX workbook ({error!s:.100})"
        ) from None


def _as_text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case datetime():
            # Excel keeps a time as a fraction of a day, which can fall just short of it.
            moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
            has_time = moment.time() != time() or "h" in cell.number_format.lower()
            return str(moment if has_time else moment.date())
        case timedelta():
            minutes = round(value.total_seconds() / 60)
            return f"{minutes // 60}:{minutes % 60:02}"
        case float():
            return f"{value:.15g}"
    return str(value).replace("_x000D_", "").replace("\r\n", "\n")
