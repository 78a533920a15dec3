"""Advisories in the shape of the market's public list: a row for each, as it last stood."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from typing import Any

from sqlalchemy import Connection

from forewarn.journal.storage.store import Store
from forewarn.journal.views import advisories
from forewarn.rendering.facts import STATE_NAMES
from forewarn.rendering.figures import as_csv, plain
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.vocabulary.advisories import AnyAdvisory, GeneralAdvisory, Imported, Notice
from forewarn.rules.vocabulary.filters import AdvisoryFilter

COLUMNS = (
    "ID",
    "Start Interval",
    "End Interval",
    "Issued At",
    "Details",
    "Planned Actions",
    "Required Actions",
    "Optional Actions",
    "Withdrawn",
    "Withdrawn At",
    "Operating State",
)
_AT_ONCE = 500
_INSTANT = timedelta(microseconds=1)


def advisory_list(
    store: Store, time: MarketTime, wanted: AdvisoryFilter, known_at: datetime | None = None
) -> Iterator[str]:
    """CSV, a part at a time, so that a list of any length fits."""
    header, last = as_csv((), COLUMNS), 0
    yield header
    while True:
        with store.snapshot() as connection:
            found = advisories.threads_after(connection, last, _AT_ONCE, wanted, known_at)
            threads = [list(versions) for _, versions in groupby(found, lambda each: each.number)]
            taken = _taken(connection, [versions[-1] for versions in threads])
        if not threads:
            return
        rows = plain([_row(versions, time, taken) for versions in threads], time.zone)
        yield as_csv(rows, COLUMNS).removeprefix(header)
        last = found[-1].number


def _imported(advisory: AnyAdvisory) -> Imported | None:
    return advisory.imported if isinstance(advisory, GeneralAdvisory) else None


def _taken(connection: Connection, latest: Sequence[AnyAdvisory]) -> set[str]:
    """The IDs of imported ones that are also the numbers of advisories issued here."""
    ids = (each.key[0] for each in latest if _imported(each))
    numbers = [int(each) for each in ids if re.fullmatch(r"[0-9]{1,15}", each)]
    return {str(a.number) for a in advisories.latest(connection, numbers) if not _imported(a)}


def _row(versions: Sequence[AnyAdvisory], time: MarketTime, taken: set[str]) -> dict[str, Any]:
    last = versions[-1]
    if past := _imported(last):
        name = f"Imported {last.key[0]}" if last.key[0] in taken else last.key[0]
        shown, issued_at, withdrawn_at = last, past.issued_at, past.withdrawn_at
        start, end = last.start, past.end
    else:
        # A withdrawn one shows what was withdrawn.
        place = max((n for n, each in enumerate(versions) if not each.withdrawn), default=-1)
        name, shown = str(last.number), versions[place]
        issued_at = shown.issued_at
        withdrawn_at = versions[place + 1].issued_at if last.withdrawn else None
        start, end = time.floor(shown.start), shown.end and time.ceil(shown.end)
    cells = (
        name,
        start,
        end and max(start, end - time.length_at(end - _INSTANT)),
        issued_at.replace(microsecond=0),
        f"{shown.details} {shown.description}".strip()
        if isinstance(shown, Notice)
        else shown.details,
        shown.system_management_actions,
        shown.required_actions,
        shown.optional_actions,
        "Yes" if last.withdrawn else "No",
        withdrawn_at and withdrawn_at.replace(microsecond=0),
        STATE_NAMES[shown.operating_state],
    )
    return dict(zip(COLUMNS, cells, strict=True))
