"""From a file's bytes to rows of text, whatever saved it. Its content says what it is."""

import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

from forewarn.config.settings import ImportSettings
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.tables import nemweb
from forewarn.tables.encoding import GUESS, encoding_of
from forewarn.tables.nemweb import Lines

_DELIMITERS = ",;\t|"
# A workbook's shared text is held in memory, unlike its sheets.
_SHARE_OF_TEXT = 10


@dataclass(frozen=True)
class Grid:
    """One way to see the file: a sheet, a table of a report, or text split at one delimiter."""

    lines: Callable[[], Lines]
    #: Checks the size first, and gives the number of rows if that is known.
    count: Callable[[], int | None]
    #: Or the table of a report.
    sheet: str | None = None
    note: str | None = None
    is_workbook: bool = False
    is_encoding_guessed: bool = False
    report: nemweb.Report | None = None
    #: The rows of a report that are not of this table.
    other_rows: int = 0


def grids(source: Source, limits: ImportSettings, codec: str | None) -> list[Grid]:
    if source.content.startswith(b"PK\x03\x04"):
        if (unpacked := _only_member(source, limits)) is None:
            return _sheets(source, limits)
        source = replace(source, content=unpacked)
    if source.content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UnusableInput(
            f"{source.name}: is an old or encrypted workbook. Save it as XLSX or CSV"
        )
    encoding, note = encoding_of(source, codec)
    texts = [
        Grid(
            partial(_text_lines, source, encoding, delimiter),
            partial(_text_rows, source, encoding, delimiter, limits.rows),
            note=note,
            is_encoding_guessed=encoding == GUESS and not codec,
        )
        for delimiter in _DELIMITERS
    ]
    return next((_tables(source.name, text) for text in texts if _is_report(text)), texts)


def _is_report(grid: Grid) -> bool:
    with suppress(UnusableInput):  # Split at the wrong delimiter, good text can seem malformed.
        return nemweb.is_report(grid.lines())
    return False


def _tables(name: str, whole: Grid) -> list[Grid]:
    length = whole.count()
    report = nemweb.survey(name, whole.lines())
    return [
        replace(
            whole,
            lines=partial(nemweb.table_lines, whole.lines, key),
            count=lambda: length,
            sheet="_".join(filter(None, key)),
            report=report,
            other_rows=report.rows - rows,
        )
        for key, rows in report.tables.items()
    ]


def _only_member(source: Source, limits: ImportSettings) -> bytes | None:
    """Publishers often zip a single CSV. A workbook has many members."""
    with _as_workbook(source), zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        if len(members := archive.infolist()) != 1:
            return None
        if members[0].file_size > limits.file_bytes:
            raise UnusableInput(
                f"{source.name}: unpacks to over {limits.file_bytes:,} bytes (the setting "
                "imports.file_bytes). Split it"
            )
        return archive.read(members[0])


def too_long(name: str, limit: int) -> UnusableInput:
    return UnusableInput(f"{name}: has over {limit:,} rows (the setting imports.rows). Split it")


def _text_lines(source: Source, encoding: str, delimiter: str) -> Lines:
    text = io.TextIOWrapper(io.BytesIO(source.content), encoding)
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for position, cells in enumerate(reader, 1):
            yield cells, position, line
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
                is_workbook=True,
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
        yield cells, row[0], row[0]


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
