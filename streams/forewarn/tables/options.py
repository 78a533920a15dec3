"""What a person says of a table that it does not say of itself. Saved, it is a layout."""

import codecs
import json
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from datetime import tzinfo
from typing import Any, ClassVar, NamedTuple, Self

from pydantic import ConfigDict, TypeAdapter, ValidationError

from forewarn.errors import UnusableInput, explain
from forewarn.files import Source
from forewarn.tables.cells import DateOrder
from forewarn.tables.zones import chosen_zone

# Python has these as text encodings, but they are ways to escape text.
_ESCAPES = ("idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape", "utf-7")


class Meaning(NamedTuple):
    column: str
    cell: str
    meaning: str


class Filter(NamedTuple):
    heading: str
    cell: str
    keeps: bool


@dataclass(frozen=True, kw_only=True)
class Options:
    """Each is spelt as on the command line."""

    __pydantic_config__: ClassVar = ConfigDict(extra="forbid")

    map: tuple[str, ...] = ()
    assume: tuple[str, ...] = ()
    value: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    date_order: DateOrder | None = None
    time_zone: str | None = None
    encoding: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        """So that a slip is found before any file is read."""
        _ = self.mapped, self.assumed, self.meanings, self.filters, self.zone, self.codec

    @classmethod
    def from_json(cls, text: str, name: str) -> "Options":
        try:
            return TypeAdapter(cls).validate_json(text)
        except ValidationError as error:
            raise UnusableInput(f"{name}: is not a layout: {explain(error)}") from None

    def as_json(self) -> str:
        return json.dumps(self._given(), indent=2)

    def over(self, saved: "Options") -> "Options":
        """These come last, so they win."""
        both: dict[str, Any] = {
            name: tuple(dict.fromkeys(reversed(getattr(saved, name) + value)))[::-1]
            for name, value in self._given().items()
            if isinstance(value, tuple)
        }
        return replace(saved, **self._given() | both)

    def __str__(self) -> str:
        return " ".join(
            flag(name, each)
            for name, value in self._given().items()
            for each in (value if isinstance(value, tuple) else [value])
        )

    @property
    def mapped(self) -> dict[str, str]:
        return dict(_pair("--map", text, "HEADING") for text in self.map)

    @property
    def assumed(self) -> dict[str, str]:
        return dict(_pair("--assume", text, "VALUE") for text in self.assume)

    @property
    def meanings(self) -> list[Meaning]:
        return [_meaning(text) for text in self.value]

    @property
    def filters(self) -> list[Filter]:
        return [_filter(text) for text in self.where]

    @property
    def zone(self) -> tzinfo | None:
        if not self.time_zone:
            return None
        if not (zone := chosen_zone(self.time_zone)):
            raise UnusableInput(
                f"--time-zone: {self.time_zone!r:.60} is not known. Give an IANA name such as "
                "Pacific/Auckland, or an offset such as +10:00"
            )
        return zone

    @property
    def codec(self) -> str | None:
        if not self.encoding:
            return None
        try:
            name = codecs.lookup(self.encoding).name
            "a".encode(name)
        except (LookupError, ValueError):
            name = None
        if not name or name in _ESCAPES:
            raise UnusableInput(
                f"--encoding: {self.encoding!r:.60} is not known. Give one such as cp850 or utf-8"
            )
        return "utf-8-sig" if name == "utf-8" else name

    def _given(self) -> dict[str, Any]:
        return {each.name: value for each in fields(self) if (value := getattr(self, each.name))}


@dataclass
class Shared:
    """Options for several tables. Each holds where it fits, and must fit somewhere."""

    options: Options
    #: The columns that any of the tables can have.
    columns: set[str] = field(default_factory=set)
    #: The columns whose mapped heading was found, and the headings by which rows were picked.
    mapped: set[str] = field(default_factory=set)
    filtered: set[str] = field(default_factory=set)

    def describe(self, source: Source) -> "Described":
        return Described(source.name, source.content, self.options, self)

    def check(self) -> None:
        """Once all the tables have been read."""
        options = self.options
        check_columns(options, sorted(self.columns))
        missing = [
            flag("map", f"{c}={h}") for c, h in options.mapped.items() if c not in self.mapped
        ]
        missing += (
            flag("where", text)
            for text, each in zip(options.where, options.filters, strict=True)
            if each.heading not in self.filtered
        )
        if missing:
            raise UnusableInput(f"{missing[0]}: none of the files has that heading")


@dataclass(frozen=True)
class Described(Source):
    """A file with its options, which go with it to the reader."""

    options: Options = field(default_factory=Options)
    shared: Shared | None = None

    @classmethod
    def all(cls, sources: Iterable[Source], options: Options) -> list[Self]:
        sources = list(sources)
        shared = Shared(options) if len(sources) > 1 else None
        return [cls(each.name, each.content, options, shared) for each in sources]


class MissingColumns(UnusableInput):
    def __init__(self, message: str, columns: Iterable[str]) -> None:
        super().__init__(message)
        self.columns = list(columns)


def check_shared(source: Source) -> None:
    """Once it has been read, and the others that share its options."""
    if isinstance(source, Described) and source.shared:
        source.shared.check()


def check_columns(options: Options, known: list[str]) -> None:
    for name in (*options.mapped, *options.assumed, *(each.column for each in options.meanings)):
        if name not in known:
            raise MissingColumns(f"There is no column {name}, only {', '.join(known)}", known)


def flag(option: str, value: str) -> str:
    """Ready to paste."""
    return f"--{option.replace('_', '-')} {shlex.quote(value)}"


def _pair(option: str, text: str, second: str) -> tuple[str, str]:
    column, _, value = (part.strip() for part in text.partition("="))
    if not (column and value):
        raise UnusableInput(f"{option}: {text!r:.60} must be COLUMN={second}")
    return column, value


def _meaning(text: str) -> Meaning:
    column, _, rest = text.partition(":")
    cell, equals, meaning = rest.rpartition("=")
    if not (column.strip() and equals):
        raise UnusableInput(f"--value: {text!r:.60} must be such as status:Cancelled=withdrawn")
    return Meaning(column.strip(), cell.strip(), meaning.strip())


def _filter(text: str) -> Filter:
    heading, equals, cell = (part.strip() for part in text.partition("="))
    if not (heading.rstrip("!") and equals):
        raise UnusableInput(f"--where: {text!r:.60} must be HEADING=VALUE or HEADING!=VALUE")
    return Filter(heading.removesuffix("!").strip(), cell, not heading.endswith("!"))
