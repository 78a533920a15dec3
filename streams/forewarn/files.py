"""Opening the files that people hand over, however their editor saved them."""

import codecs
import io
import os
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, Self

from forewarn.errors import UnusableInput


def open_bytes(path: Path) -> io.BufferedReader:
    try:
        return path.open("rb")
    except OSError as error:
        raise UnusableInput(f"{path}: {error.strerror}") from None


@dataclass(frozen=True)
class Source:
    """A whole file, from a disk or an upload."""

    #: For messages.
    name: str
    content: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path, limit: int) -> Self:
        with open_bytes(path) as file:
            # A pipe has no size, so it is read until it has passed the limit.
            if (
                os.fstat(file.fileno()).st_size > limit
                or len(whole := file.read(limit + 1)) > limit
            ):
                raise UnusableInput(
                    f"{path}: is over {limit:,} bytes (the setting imports.file_bytes). Split it"
                )
        return cls(str(path), whole)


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


def read_lines(path: Path, limit: int) -> Iterator[tuple[int, bytes]]:
    """The lines that are not blank, numbered, as UTF-8. One over `limit` is cut just past it."""
    with open_bytes(path) as file:
        # Bytes that are not UTF-8 pass through, so that they spoil their own line and no other.
        text = io.TextIOWrapper(file, marked_encoding(file.peek(4)), errors="surrogateescape")
        try:
            for number in count(1):
                if not (line := text.readline(limit + 1)):
                    return
                rest = line
                while rest and not rest.endswith("\n"):
                    rest = text.readline(limit)
                if line.strip() or len(line) > limit:
                    yield number, line.removesuffix("\n").encode(errors="surrogateescape")
        except UnicodeError:
            raise UnusableInput(
                f"{path}: is not the {text.encoding} that it is marked as"
            ) from None
