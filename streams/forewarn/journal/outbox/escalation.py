"""A notice that goes unacknowledged is put to its facility's second contacts."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, Connection, exists, func, literal, select

from forewarn.journal.entries import decode
from forewarn.journal.outbox.recipients import second_contact_subject
from forewarn.journal.storage import schema
from forewarn.journal.storage.cursors import move_cursor, read_cursor
from forewarn.journal.views import queries
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.findings import Flag

_CURSOR = "escalation"
_all = schema.advisories.c


def _not_checked(connection: Connection, issued_by: datetime) -> list[ColumnElement[bool]]:
    return [_all.position > read_cursor(connection, _CURSOR), _all.issued_at <= issued_by]


def is_a_check_due(connection: Connection, issued_by: datetime) -> bool:
    return bool(connection.scalar(select(exists().where(*_not_checked(connection, issued_by)))))


def escalate(now: datetime, wait: timedelta, connection: Connection) -> Iterator[Flag]:
    """Looks once at each version, when it is that old."""
    due = _not_checked(connection, now - wait)
    if not (last := connection.scalar(select(func.max(_all.position)).where(*due))):
        return
    subject = literal(second_contact_subject("")).concat(_all.facility)
    has_second = exists().where(schema.subscriptions.c.subject == subject)
    query = select(_all.body).where(*due, _all.reach_end > now, has_second).order_by("position")
    versions = map(decode, connection.scalars(query).all())
    for notice in {version.key: version for version in versions}.values():
        seen = queries.acknowledgements(connection, notice)
        have = {each.participant for each in seen if each.version >= notice.version}
        if silent := [owner for owner in notice.owners if owner not in have]:
            latest = queries.find(connection, Notice, *notice.key) or notice
            yield Flag(
                concern="unacknowledged",
                outage=notice.outage,
                facility=notice.facility,
                reason=f"{' and '.join(silent)} has not acknowledged Dispatch Advisory "
                f"{notice.number} within {wait // timedelta(minutes=1)} minutes. {latest.details}",
            )
    move_cursor(connection, _CURSOR, last)
