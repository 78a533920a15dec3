"""Signs that work which is read as going ahead has been called off."""

import re
from collections.abc import Collection

from forewarn.imports.recurrence import CONTINUOUS
from forewarn.tables.cells import gist, is_no
from forewarn.tables.row import Row
from forewarn.tables.signs import DESCRIPTION, TITLES, UNUSED, Sign, Test

_CANCELLED = (
    r"cancell?ed|cxl|withdrawn|wdrawn|annul[ée]e?|annullat[oa]|anulad[oa]|cancelad[oa]"
    r"|storniert|abgesagt|geannuleerd"
)
_CALLED_OFF = (
    rf"{_CANCELLED}|rejected|not (?:accepted|approved|proceeding|going ahead)|declined|postponed"
    r"|deferred|abandoned|revoked|deleted|superseded|called off|on hold|no longer required"
)
# These have other meanings in a sentence or a name.
_OFF = rf"{_CALLED_OFF}|cancel|denied|recalled|dismissed|inactive|void"
# The whole cell, or how it opens: "Cancelled by the operator" and "CANCELLED - storm".
_OPENS = r"\W*(?:{})(?:\W*$| (?:by|on|due)\b|\s*[-:(,.!*\N{{EN DASH}}])"
_IS_CANCELLED = re.compile(_OPENS.format(f"{_CANCELLED}|cancel"), re.IGNORECASE)
_IS_OFF = re.compile(_OPENS.format(_OFF), re.IGNORECASE)
# A sentence about this outage, unlike "Previous outage cancelled".
_SAYS_OFF = re.compile(
    r"(?:^|[.!;:\n])\W*(?:(?:this|the) )?(?:planned )?(?:outage|works?|job|request|booking|this)"
    rf"(?: (?:has|have|been|is|was|now))* (?:{_CALLED_OFF})\b(?! from| if| unless)",
    re.IGNORECASE,
)
_MENTIONS_OFF = re.compile(rf"(?<![a-z])(?:{_CALLED_OFF}|cancellations?)(?![a-z])", re.IGNORECASE)
_HINTS_OFF = re.compile(
    rf"{_MENTIONS_OFF.pattern}|\b(?:cancel|(?:will not|won.t) (?:proceed|go ahead))\b",
    re.IGNORECASE,
)
_READS_AS_OFF = re.compile(rf"{_OFF}|withdraw|wd req", re.IGNORECASE)
_LEAVES_OUT = re.compile(
    r"\b(excl\w*|without|except|omit\w*|removed|no|non|not (shown|listed|included?))\b",
    re.IGNORECASE,
)
_IS_ONLY_OF_OFF = re.compile(
    rf"\W*(list of |outages\W+)?({_CALLED_OFF}|cancellations)(( \w+)? (outages?|works?|jobs))?"
    r"(\W*$|\s*[-:(,\d]| (for|in|from|as|follow)\b)",
    re.IGNORECASE,
)
_LIVE = re.compile(
    r"approved|accepted|confirmed|submitted|tentative|pending|proposed|requested|in ?progress"
    r"|completed?|[ms]tltp|pdltp|ptp",
    re.IGNORECASE,
)
_OFF_CODES = ("x", "can", "canc", "cnl", "wd", "wdn", "rej", "del")
_STATUS_HEADING = re.compile(r"status|statut|estado|\bstato\b", re.IGNORECASE)
_STATE_HEADING = re.compile(
    r"(outage|request|work|job|approval|current)?"
    r"(state|stage|stat|sts|disposition|decision|outcome|approval)(code)?"
)
# Of Australia by name, and elsewhere by two letters.
_A_STATE = re.compile(
    r"[a-z]{2}|nsw|vic|qld|tas|act|victoria|queensland|tasmania|newsouthwales|\w+(australia|territory)"
)
_OFF_HEADING = re.compile(
    r"(is|date)?(cancel+(ed|ation)?|withdrawn|deleted|rejected|postponed|deferred)"
    r"(on|at|date|flag|yn)?"
)
_ON_HEADING = re.compile(r"(is)?(active|approved|confirmed|proceeding|valid)(flag|yn)?")
_NAMES = ("equipment", "outage", "facility")


def _is_live(row: Row) -> bool:
    return not _READS_AS_OFF.search(row.cells.get("status", ""))


def _holds_states(heading: str, cells: Collection[str]) -> bool:
    """Under a heading such as State or Stage, but neither places nor numbered stages."""
    words = set(map(gist, cells)) - {""}
    if not _STATE_HEADING.fullmatch(gist(heading)):
        return False
    return len(words) > 1 and not all(_A_STATE.fullmatch(w) or w[-1].isdigit() for w in words)


def _column(heading: str, cells: Collection[str]) -> Test:
    name = gist(heading)
    is_flag, is_permit = _OFF_HEADING.fullmatch(name), _ON_HEADING.fullmatch(name)
    has_codes = _STATUS_HEADING.search(heading) or _STATE_HEADING.fullmatch(name)
    known = sum(bool(_LIVE.fullmatch(cell)) for cell in cells)
    # One word that is the same in every row, and is no status, tells nothing.
    is_status = (
        2 * known > len(cells)
        or (_STATUS_HEADING.search(heading) and len(cells) > 1)
        or _holds_states(heading, cells)
    )

    def test(cell: str, row: Row) -> bool:
        has_status = "status" in row.cells
        is_off = (
            (is_flag and gist(cell) not in CONTINUOUS and not is_no(cell))
            or (is_permit and is_no(cell) and (not has_status or "active" in name))
            or (has_codes and gist(cell) in _OFF_CODES)
            or _IS_OFF.match(cell)
        )
        return bool((is_status and not has_status) or (is_off and _is_live(row)))

    return test


def _statement(_: str, __: Collection[str]) -> Test:
    return lambda cell, row: (
        bool(_IS_CANCELLED.match(cell) or _SAYS_OFF.search(cell)) and _is_live(row)
    )


def _hint(_: str, __: Collection[str]) -> Test:
    return lambda cell, row: bool(_HINTS_OFF.search(cell)) and _is_live(row)


def _name(_: str, __: Collection[str]) -> Test:
    def test(cell: str, row: Row) -> bool:
        if not _MENTIONS_OFF.search(cell) or not _is_live(row):
            return False
        # Unless --value has given it another name.
        return any(_MENTIONS_OFF.search(row.cells.get(name, "")) for name in _NAMES)

    return test


def _title(title: str, _: Collection[str]) -> Test | None:
    if not _MENTIONS_OFF.search(title) or _LEAVES_OUT.search(title):
        return None
    # Under "Planned and cancelled outages", a row's own status settles it.
    is_of_all = bool(_IS_ONLY_OF_OFF.match(title))
    return lambda _, row: _is_live(row) and (is_of_all or not row.cells.get("status"))


OF_STATUS = (
    Sign("a status", "status", _column),
    Sign("a status", None, _statement, looks_in=(UNUSED, DESCRIPTION)),
    Sign("a status", None, _name, looks_in=_NAMES),
    Sign("a status", "status", _title, looks_in=(TITLES,), meaning="withdrawn"),
    Sign("a cancellation", None, _hint, looks_in=(UNUSED, DESCRIPTION), is_hint=True),
)
