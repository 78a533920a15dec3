"""The notices whose latest version nobody has acknowledged."""

from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, and_, exists, or_, select

from forewarn.journal.storage import schema
from forewarn.journal.views.briefs import JOINED, briefs_in
from forewarn.rules.market.periods import Period

_latest, _seen = schema.latest_advisories.c, schema.acknowledgements.c


class Unseen(NamedTuple):
    number: int
    #: The interval from which its limit applies, or changes.
    start: datetime


def unacknowledged(connection: Connection, near: Period, first_open: datetime) -> list[Unseen]:
    """Those with a limit that starts or changes in a period. The next to lock come first."""
    seen = exists().where(
        _seen.outage == _latest.outage,
        _seen.facility == _latest.facility,
        _seen.version == _latest.version,
    )
    is_revised = _latest.version > 1
    query = select(JOINED, is_revised).where(
        _latest.until > near.start,
        _latest.facility.is_not(None),
        and_(_latest.start < near.end, or_(_latest.start >= near.start, is_revised)),
        ~seen,
    )
    first, lock, last = (each.timestamp() for each in (near.start, first_open, near.end))
    found = []
    for joined, revised in connection.execute(query.group_by(is_revised)):
        for brief in briefs_in(joined):
            # A revision may also have brought its end forward.
            edges = [brief.start, *(step[0] for step in brief.steps), *[brief.end or 0] * revised]
            if soon := [(edge < lock, edge) for edge in edges if first <= edge < last]:
                found.append((min(soon), brief.number))
    return [Unseen(n, datetime.fromtimestamp(edge, UTC)) for (_, edge), n in sorted(found)]
