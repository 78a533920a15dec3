"""The notices whose latest version nobody has acknowledged."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, exists, func, select

from forewarn.journal.storage import schema
from forewarn.journal.views.advisories import latest, notices_in
from forewarn.rules.market.periods import Period
from forewarn.rules.vocabulary.advisories import Notice

_latest, _seen = schema.latest_advisories.c, schema.acknowledgements.c


@dataclass(frozen=True)
class Unacknowledged:
    """Of those whose limits start in a period: the next to lock first, then those that have."""

    starting: Period
    first_open: datetime

    def count(self, connection: Connection) -> int:
        return connection.scalar(select(func.count(_latest.number)).where(*self._which())) or 0

    def read(self, connection: Connection, skip: int = 0, most: int | None = None) -> list[Notice]:
        order = _latest.start < self.first_open, _latest.start, _latest.number
        query = select(_latest.number).where(*self._which()).order_by(*order)
        numbers = connection.scalars(query.offset(skip).limit(most)).all()
        found = notices_in(latest(connection, numbers))
        return sorted(found, key=lambda notice: numbers.index(notice.number))

    def _which(self) -> list[ColumnElement[bool]]:
        seen = exists().where(
            _seen.outage == _latest.outage,
            _seen.facility == _latest.facility,
            _seen.version == _latest.version,
        )
        return [
            _latest.until > self.starting.start,
            _latest.facility.is_not(None),
            _latest.start >= self.starting.start,
            _latest.start < self.starting.end,
            ~seen,
        ]
