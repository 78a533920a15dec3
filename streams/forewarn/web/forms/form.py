"""One form with what has been typed into it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from typing import Any, Self
from zoneinfo import ZoneInfo

from forewarn.errors import UnusableInput
from forewarn.rules.market.values import read_day
from forewarn.web.forms.fields import Field, read_time, shown
from forewarn.web.sessions import Typed

_MOST_ROWS = 1000


class Form:
    def __init__(self, fields: Sequence[Field], zone: ZoneInfo, typed: Typed | None = None) -> None:
        self.fields = fields
        self.zone = zone
        self.typed = typed or Typed()
        #: The present, for a form that asks what was known at some time.
        self.now: datetime | None = None
        #: By field. The key "" is for the form as a whole.
        self.errors: dict[str, str] = {}

    @classmethod
    def filled(cls, fields: Sequence[Field], zone: ZoneInfo, values: Mapping[str, Any]) -> Self:
        return cls(fields, zone, Typed(list(_as_typed(fields, values, zone))))

    def rows(self, field: Field, spare: int = 0) -> list[list[Field]]:
        """Those with anything in them and some empty ones, each cell named by its place."""
        rows = []
        for index in range(_MOST_ROWS):
            row = [replace(c, name=f"{field.name}.{index}.{c.name}") for c in field.columns]
            if row[0].name not in self.typed:
                break
            rows.append(row)
        while rows and not self._has_text(rows[-1]):
            rows.pop()
        more = range(len(rows), len(rows) + spare)
        return rows + [
            [replace(c, name=f"{field.name}.{n}.{c.name}") for c in field.columns] for n in more
        ]

    def names(self, field: Field) -> tuple[str, ...]:
        texts = (text for name, text in self.typed.items() if name.partition(".")[0] == field.name)
        lines = (line for text in texts for line in text.splitlines())
        return tuple(line.strip() for line in lines if line.strip())

    def group(self, field: Field) -> list[Field]:
        return [replace(c, name=f"{field.name}.{c.name}") for c in field.columns]

    def values(self) -> dict[str, Any]:
        """Without what was left empty. What cannot be read becomes an error."""
        values = self._read(self.fields)
        if self.now and values.get("known_at", self.now) > self.now:
            self.errors["known_at"] = "must not be in the future"
            del values["known_at"]
        for field in self.fields:
            if field.required and not field.fixed and field.name not in values:
                self.errors.setdefault(field.name, "is required")
        return values

    def refuse(self, reason: str) -> None:
        """Reasons begin with their field, as `start: ...; impacts.1.limit_mw: ...`."""
        names = "|".join(field.name for field in self.fields if not field.fixed) or "$^"
        _, *found = parts = re.split(rf"(?:^|; )((?:{names})(?:\.\w+)*): ", reason)
        if parts[0]:
            self.errors[""] = parts[0]
        for path, cause in zip(found[::2], found[1::2], strict=True):
            self.errors.setdefault(self._place(path, cause), cause.removeprefix("end: "))

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except UnusableInput as error:
            self.refuse(str(error))

    def label(self, name: str) -> str:
        top, *rest = name.split(".")
        field = next(field for field in self.fields if field.name == top)
        if not rest:
            return field.label
        column = next(column for column in field.columns if column.name == rest[-1])
        if field.kind == "group":
            return f"{field.label}, {column.label}"
        return f"{field.label}, row {int(rest[0]) + 1}, {column.label}"

    def _place(self, path: str, cause: str) -> str:
        """A command numbers only the rows that were filled in, and the form all of them."""
        top, *rest = path.split(".")
        field = next(field for field in self.fields if field.name == top)
        if field.kind == "group":
            return path
        filled = (
            enumerate(row for row in self.rows(field) if self._has_text(row))
            if field.columns
            else ()
        )
        if not (row := next((row for index, row in filled if [str(index)] == rest[:1]), None)):
            return top
        column = rest[1] if len(rest) > 1 else "end" if cause.startswith("end") else "start"
        return next((cell.name for cell in row if cell.name.endswith(f".{column}")), top)

    def _has_text(self, row: Sequence[Field]) -> bool:
        return any(self.typed.get(cell.name, "").strip() for cell in row)

    def _read(self, fields: Sequence[Field]) -> dict[str, Any]:
        values = {}
        for field in fields:
            try:
                value = self._value(field)
            except ValueError as error:
                self.errors[field.name] = str(error)
                continue
            name = field.name.rpartition(".")[2]
            if field.kind == "codes" and (name, len(value)) == ("facility", 1):
                values[name] = value[0]
            elif value not in ("", ()):
                values["facilities" if field.kind == "codes" else name] = value
        return values

    def _value(self, field: Field) -> Any:
        raw = self.typed.get(field.name, "")
        text = raw.replace("\r\n", "\n").strip()
        match field.kind:
            case "rows":
                return [self._read(row) for row in self.rows(field) if self._has_text(row)]
            case "group":
                return self._read(self.group(field)) or ""
            case "several" | "choice":
                chosen = tuple(filter(None, self.typed.getlist(field.name)))
                if not set(chosen) <= field.choices.keys():
                    raise ValueError("is not one of the choices")
                return chosen if field.kind == "several" else text
            case "yes_no" if text:
                return text == "true"
            case "day" if text:
                return read_day(text)
            case "number" if text:
                if not re.fullmatch(r"-?[0-9]{1,7}(\.[0-9]{1,6})?", text):
                    raise ValueError("must be a number")
                return Decimal(text)
            case "password":
                return raw
            case "lines":
                return tuple(line for line in text.splitlines() if line.strip())
            case "codes":
                return tuple(filter(None, map(str.strip, text.split(";"))))
            case "names":
                return self.names(field)
            case "time" if text:
                return read_time(text, self.typed.get(f"{field.name}.exact", ""), self.zone)
            case "whole" if text:
                if not re.fullmatch(r"[0-9]{1,16}", text):
                    raise ValueError("must be a whole number")
                return int(text)
        return text


def _as_typed(
    fields: Sequence[Field], values: Mapping[str, Any], zone: ZoneInfo, prefix: str = ""
) -> Iterator[tuple[str, str]]:
    for field in fields:
        name, value = prefix + field.name, values.get(field.name)
        if field.kind == "codes":
            value = value or values.get("facilities")
        if field.kind == "rows":
            for index, row in enumerate(value or ()):
                yield from _as_typed(field.columns, row, zone, f"{name}.{index}.")
        elif field.kind == "group":
            yield from _as_typed(field.columns, value or {}, zone, f"{name}.")
        elif field.kind == "several":
            yield from ((name, item) for item in value or ())
        else:
            yield name, "" if value is None else shown(field.kind, value, zone)
            if field.kind == "time" and value:
                yield f"{name}.exact", value.isoformat() if isinstance(value, datetime) else value
