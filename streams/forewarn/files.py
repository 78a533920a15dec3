"""Opening the text files that people hand over, however their editor saved them."""

import codecs
import io
import tomllib
from pathlib import Path
from typing import Any

from forewarn.errors import UnusableInput


def open_bytes(path: Path) -> io.BufferedReader:
    try:
        return path.open("rb")
    except OSError as error:
        raise UnusableInput(f"{path}: {error.strerror}") from None


def marked_encoding(start: bytes) -> str:
    """The encoding that a byte-order mark declares, and UTF-8 without one."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-8-sig"


def read_text(path: Path) -> str:
    with open_bytes(path) as file:
        content = file.read()
    encoding = marked_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise UnusableInput(f"{path}, line {line}: is not UTF-8. Save the file as UTF-8") from None
    if "\0" in text:
        raise UnusableInput(f"{path}: is not UTF-8 text. Save the file as UTF-8")
    return io.StringIO(text, newline=None).read()


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise UnusableInput(f"{path}: is not valid TOML: {error}") from None
