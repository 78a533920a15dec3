"""Signs that an outage which is read as unbroken is out only for a part of its time."""

import re
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime, timedelta

from forewarn.imports.recurrence import CONTINUOUS, HOURS, is_daily, time_column
from forewarn.tables.cells import gist, is_no
from forewarn.tables.row import BadRow, Row
from forewarn.tables.signs import DESCRIPTION, UNUSED, Sign, Test

_RECURS = re.compile(
    r"(daily|nightly|weekly|fortnightly|monthly|weekdays|weekends|recurring|noncontinuous"
    r"|(every|each)(day|night|week)|montofri|monfri|mondaytofriday)(only|outage|return|recall)?"
)
_HEADING = re.compile(r"recurr|repeat|^(is)?(daily|nightly|weekly)(flag|yn|outage)?$")
_FREQUENCY_HEADING = re.compile(r"(outage|work)?freq(uency)?")
# As often of something else, so a cell must bear it out.
_LOOSE_HEADING = re.compile(
    r"basis|pattern|mode|cycle|schedule|timing|duration|occurrence|continu|shift|hours|window"
    r"|type$|^(dc|cd)$"
)
_PART_OF_A_DAY = re.compile(
    r"d|dly|(day|night)s?(shifts?|time|work|only)(only)?|nights|(business|working|office)hours"
)

_WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_DAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\b"
_DAYS = re.compile(rf"\b({_DAY})(?:\.? ?(?:-|\N{{EN DASH}}|to|thru) ?({_DAY}))?")
_BETWEEN_DAYS = re.compile(r"\W|\b(?:and|only|every|each|on)\b")
_ON_SOME_DAYS = rf"weekly|fortnightly|week ?days|weekends|(?:each|every) (?:week\w*|{_DAY})"
_ON_EACH_DAY = r"daily|nightly|(?:each|every|per) (?:day|night|morning|evening)"
_SOME_DAYS = re.compile(
    rf"\b(?:{_ON_SOME_DAYS}|mon(?:day)?(?: ?- ?| to )fri(?:day)?|(?:{'|'.join(_WEEK)})\w*days)\b",
    re.IGNORECASE,
)
_EACH_DAY = re.compile(
    rf"\b(?:{_ON_EACH_DAY}|(?:day|night) ?shifts?|(?:days|nights|daytime) only|recurring)\b",
    re.IGNORECASE,
)
_RETURNS = re.compile(
    r"\b(?:returned|returns?|restored|rts|back)(?: (?:to|in) service)? "
    rf"(?:overnight|at night|{_ON_EACH_DAY})\b",
    re.IGNORECASE,
)
_DENIES = re.compile(r"\b(?:no|not|cannot|never)\b", re.IGNORECASE)


def _times(row: Row) -> tuple[datetime, datetime] | None:
    with suppress(BadRow):
        return row.local_time(time_column(row, "start")), row.local_time(time_column(row, "end"))
    return None


def _is_long(row: Row) -> bool:
    """Within one day, to recur changes nothing."""
    return not (times := _times(row)) or times[1] - times[0] > timedelta(days=1)


def _is_unbroken(row: Row) -> bool:
    with suppress(BadRow):
        return not is_daily(row) and _is_long(row)
    return False


def _days_in(cell: str) -> set[int]:
    """Empty unless it is nothing but days of the week."""
    text = cell.lower().replace("weekdays", "mon-fri").replace("weekends", "sat-sun")
    if not (spans := _DAYS.findall(text)) or _BETWEEN_DAYS.sub("", _DAYS.sub("", text)):
        return set()
    ends = [(_WEEK.index(first[:3]), _WEEK.index((last or first)[:3])) for first, last in spans]
    return {(first + n) % 7 for first, last in ends for n in range((last - first) % 7 + 1)}


def _leaves_out_days(cell: str, row: Row, is_plural: bool) -> bool:
    if not (days := _days_in(cell)) or not _is_long(row):
        return False
    # One day is usually that of a date beside it.
    if len(days) == 1 and not (is_plural or _SOME_DAYS.search(cell)):
        return False
    if not (times := _times(row)):
        return len(days) < len(_WEEK)
    first, last = times[0].date(), (times[1] - timedelta(seconds=1)).date()
    return any(
        (first.weekday() + n) % 7 not in days for n in range(min((last - first).days + 1, 7))
    )


def _column(heading: str, cells: Collection[str]) -> Test:
    name = gist(heading)
    is_named, is_frequency = _HEADING.search(name), _FREQUENCY_HEADING.fullmatch(name)
    is_loose = _LOOSE_HEADING.search(name) or "continuous" in map(gist, cells)

    def test(cell: str, row: Row) -> bool:
        word = gist(cell[:30])
        if _leaves_out_days(cell, row, is_plural="days" in name):
            return True
        if name in ("continuous", "iscontinuous") and is_no(cell):
            return not row.cells.get("recurrence")
        if word in CONTINUOUS or is_no(cell):
            return False
        if is_named or _RECURS.fullmatch(word):
            return not (row.cells.get("recurrence") or gist(row.cells.get("kind", "")) == word)
        is_part = (is_frequency and not word.removesuffix("hz").isdigit()) or (
            is_loose and (_PART_OF_A_DAY.fullmatch(word) or HOURS.fullmatch(cell))
        )
        return bool(is_part) and _is_unbroken(row)

    return test


def _statement(_: str, __: Collection[str]) -> Test:
    def test(cell: str, row: Row) -> bool:
        has_hours = HOURS.search(cell)
        if has_hours and _SOME_DAYS.search(cell):
            return _is_long(row)
        is_said = (has_hours and _EACH_DAY.search(cell)) or (
            _RETURNS.search(cell) and not _DENIES.search(cell)
        )
        return bool(is_said) and _is_unbroken(row)

    return test


def _hint(_: str, cells: Collection[str]) -> Test:
    may_be_codes = set(map(gist, cells)) == {"c", "d"}

    def test(cell: str, row: Row) -> bool:
        if _SOME_DAYS.search(cell):
            return _is_long(row)
        is_hinted = _EACH_DAY.search(cell) or _RETURNS.search(cell)
        return bool(is_hinted or (may_be_codes and gist(cell) == "d")) and _is_unbroken(row)

    return test


OF_RECURRENCE = (
    Sign("a recurrence", "recurrence", _column),
    Sign("a recurrence", "recurrence", _statement, looks_in=(UNUSED, DESCRIPTION)),
    Sign("a recurrence", None, _hint, looks_in=(UNUSED, DESCRIPTION), is_hint=True),
)
