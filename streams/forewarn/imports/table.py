"""Reads a table of text, as a spreadsheet or a person saved it."""

import csv
import io
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from forewarn.errors import UnusableInput
from forewarn.files import read_text

log = logging.getLogger(__name__)

YES_OR_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}

_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 20


@dataclass(frozen=True)
class Row:
    #: The file and line, for messages.
    where: str
    #: By column, for the known columns that the file has.
    cells: dict[str, str]


def read_table(path: Path, required: Sequence[str], optional: Sequence[str] = ()) -> list[Row]:
    return parse_table(read_text(path), str(path), required, optional)


def with_decimal_point(cell: str) -> str:
    """ "1,234" could be either a decimal or a thousand, so it is left to be refused."""
    is_decimal = re.fullmatch(r"-?(\d+,(\d{1,2}|\d{4,})|0,\d+)", cell)
    return cell.replace(",", ".") if is_decimal else cell


def parse_table(
    text: str, path: str, required: Sequence[str], optional: Sequence[str] = ()
) -> list[Row]:
    """`path` names the text in messages."""
    delimiter, header_line, header = _find_header(path, text, required)
    known = [*required, *optional]
    if twice := [name for name in known if header.count(name) > 1]:
        raise UnusableInput(f"{path}, line {header_line}: the column {twice[0]} is there twice")
    if unknown := [name for name in header if name and name not in known]:
        log.warning("%s: ignoring the columns %s", path, ", ".join(unknown))

    rows = []
    for line, cells in _lines(path, text, delimiter):
        if line <= header_line or not any(cells):
            continue
        where = f"{path}, line {line}"
        # A value past the header usually means that a comma in a number has shifted the rest.
        if any(cells[len(header) :]):
            raise UnusableInput(f"{where}: has more cells than the header has columns")
        named = zip_longest(header, cells, fillvalue="")
        rows.append(Row(where, {name: cell for name, cell in named if name in known}))
    return rows


def _find_header(path: str, text: str, required: Sequence[str]) -> tuple[str, int, list[str]]:
    missing = list(required)
    for delimiter in _DELIMITERS:
        for line, cells in _lines(path, text, delimiter, strict=False):
            names = [re.sub(r"[\W_]+", "_", cell.casefold()).strip("_") for cell in cells]
            absent = [name for name in required if name not in names]
            if not absent:
                return delimiter, line, names
            missing = min(missing, absent, key=len)
            if line > _MOST_TITLE_ROWS:
                break
    raise UnusableInput(f"{path}: the header has no column {', '.join(missing)}")


def _lines(
    path: str, text: str, delimiter: str, *, strict: bool = True
) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    try:
        for cells in reader:
            yield reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        raise UnusableInput(f"{path}, line {reader.line_num}: {error}") from None
