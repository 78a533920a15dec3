"""Reading advisories: in order of issue, or as they stood at some time."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from heapq import nlargest
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, exists, func, or_, select

from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import highest
from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.searching import holding
from forewarn.rules.market.periods import NEVER, Limits, Span, between, lowest, overlap
from forewarn.rules.market.shared_limits import as_shared, by_members
from forewarn.rules.notices.general_advisories import most_severe_state
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice, OperatingState
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.network_outages import Constraint

EVERYTHING = AdvisoryFilter()

_all = schema.advisories.c


class Published(NamedTuple):
    """An advisory with its place in the order of issue, which is what readers page by."""

    position: int
    advisory: AnyAdvisory


def last_position(connection: Connection, up_to: int | None = None) -> int:
    if up_to is None:
        return highest(connection, _all.position)
    return connection.scalar(select(func.max(_all.position)).where(_all.position <= up_to)) or 0


def before(
    connection: Connection,
    position: int | None,
    limit: int,
    wanted: AdvisoryFilter = EVERYTHING,
    known_at: datetime | None = None,
    *,
    with_history: bool = True,
) -> list[Published]:
    """Newest first."""
    query = _matching(replace(wanted, facility=(), participant=()), known_at)
    if not with_history:
        # JSON escapes the quotes in any text, so only the field itself can match.
        query = query.where(or_(_all.facility.is_not(None), ~_all.body.contains('"imported":{')))
    query = query.order_by(_all.position.desc()).limit(limit)
    query = query if position is None else query.where(_all.position < position)
    if not (wanted.facility or wanted.participant):
        return _published(connection, query)
    # One walk of an index for each, or a quiet facility's feed would read every advisory.
    subjects = [
        _all.facility.is_(None),
        *(_all.facility == code for code in set(wanted.facility)),
        *(_all.participant == code for code in set(wanted.participant)),
        *([_also_to(wanted.participant)] if wanted.participant else []),
    ]
    positions = query.with_only_columns(_all.position)
    found = {each for subject in subjects for each in connection.scalars(positions.where(subject))}
    return _published(connection, query.where(_all.position.in_(nlargest(limit, found))))


def after(connection: Connection, position: int, limit: int) -> list[Published]:
    """Oldest first."""
    query = _matching(EVERYTHING).where(_all.position > position)
    return _published(connection, query.order_by(_all.position).limit(limit))


def versions(
    connection: Connection, number: int, known_at: datetime | None = None
) -> list[AnyAdvisory]:
    """Newest first."""
    query = _matching(EVERYTHING, known_at).where(_all.number == number)
    return [found.advisory for found in _published(connection, query.order_by(_all.version.desc()))]


def latest(connection: Connection, numbers: Iterable[int]) -> list[AnyAdvisory]:
    return _latest_with(connection, "number", numbers)


def notices_of(connection: Connection, outages: Iterable[str]) -> list[Notice]:
    """The latest for each of their facilities."""
    return notices_in(_latest_with(connection, "outage", outages))


def general_standing(connection: Connection, now: datetime) -> list[AnyAdvisory]:
    own = schema.latest_whole.c
    query = select(own.body).where(own.facility.is_(None), own.until > now)
    return list(map(decode, connection.scalars(query.order_by(own.start, own.number))))


def _latest_with(connection: Connection, column: str, values: Iterable[Any]) -> list[AnyAdvisory]:
    own, wanted = schema.latest_whole.c, list(values)
    parts = (wanted[first : first + 1000] for first in range(0, len(wanted), 1000))
    queries = (select(own.body).where(own[column].in_(part)).order_by("number") for part in parts)
    return [decode(body) for query in queries for body in connection.scalars(query)]


def version_of_entry(connection: Connection, number: int) -> dict[int, int]:
    return dict(
        connection.execute(select(_all.seq, _all.version).where(_all.number == number)).all()
    )


def whole_threads(connection: Connection, wanted: AdvisoryFilter) -> list[Published]:
    """Every version of each advisory that has a matching one, oldest first."""
    numbers = _matching(wanted).with_only_columns(_all.number).correlate(None)
    query = _matching(EVERYTHING).where(_all.number.in_(numbers))
    return _published(connection, query.order_by(_all.position))


def threads_after(
    connection: Connection,
    number: int,
    limit: int,
    wanted: AdvisoryFilter,
    known_at: datetime | None,
) -> list[AnyAdvisory]:
    """Every version of the next so many advisories that match, by number and version."""
    matching = _matching(wanted, known_at).with_only_columns(_all.number).distinct()
    numbers = connection.scalars(
        matching.where(_all.number > number).order_by("number").limit(limit)
    )
    query = _matching(EVERYTHING, known_at).where(_all.number.in_(numbers.all()))
    return [each for _, each in _published(connection, query.order_by(_all.number, _all.version))]


def standing(
    connection: Connection,
    span: Span,
    known_at: datetime | None = None,
    facility: str | None = None,
) -> list[AnyAdvisory]:
    """The latest version of each advisory that applies to some of a period, by its start."""
    if known_at:
        later = schema.advisories.alias().c
        replaced = exists().where(
            later.number == _all.number, later.version > _all.version, later.issued_at <= known_at
        )
        table: Any = _all
        query = _matching(AdvisoryFilter(start=span.start, end=span.end), known_at)
        query = query.with_only_columns(_all.body).where(~replaced)
    else:
        table = schema.latest_whole.c
        query = select(table.body).where(table.until > span.start, table.start < span.end)
    bodies = connection.scalars(query.where(table.facility == facility) if facility else query)
    found = [advisory for advisory in map(decode, bodies) if _applies(advisory, span)]
    return sorted(found, key=lambda advisory: (advisory.start, advisory.number))


def notices_in(found: Iterable[AnyAdvisory]) -> list[Notice]:
    return [advisory for advisory in found if isinstance(advisory, Notice)]


def effective_limits(notices: Sequence[Notice], span: Span) -> Constraint:
    """The lowest of each kind, in a period."""

    def inside(limits: Limits) -> Limits:
        return between(limits, span.start, span.end)

    groups = by_members(step for notice in notices for step in notice.shared)
    return Constraint(
        inside(lowest(*(notice.periods for notice in notices))),
        as_shared({members: inside(limits) for members, limits in groups.items()}),
        inside(lowest(*(notice.withdrawal_periods for notice in notices))),
    )


def _applies(advisory: AnyAdvisory, span: Span) -> bool:
    if isinstance(advisory, Notice):
        return any(overlap(limit, span) for limit in advisory.limited)
    overlaps = advisory.start < span.end and (advisory.end or NEVER) > span.start
    return overlaps and not advisory.withdrawn


def _matching(wanted: AdvisoryFilter, known_at: datetime | None = None) -> Select[Any, Any]:
    general = _all.facility.is_(None)
    conditions: list[ColumnElement[bool]] = []
    if words := wanted.words():
        conditions.append(or_(holding(words, _all.words), _all.number == (wanted.number() or 0)))
    if wanted.facility or wanted.participant:
        named = _all.facility.in_(wanted.facility), _all.participant.in_(wanted.participant)
        conditions.append(or_(general, *named, _also_to(wanted.participant)))
    if wanted.type:
        conditions.append(or_(*(general if t == "advisory" else ~general for t in wanted.type)))
    if wanted.state:
        conditions.append(or_(*(_all.states.contains(state) for state in wanted.state)))
    if wanted.start:
        conditions.append(_all.reach_end > wanted.start)
    if wanted.end:
        conditions.append(_all.reach_start < wanted.end)
    if known_at:
        conditions.append(_all.issued_at <= known_at)
    return select(_all.position, _all.body).where(*conditions)


def _also_to(participants: tuple[str, ...]) -> ColumnElement[bool]:
    others = schema.other_owners.c
    return _all.position.in_(select(others.position).where(others.participant.in_(participants)))


def _published(connection: Connection, query: Select[Any, Any]) -> list[Published]:
    return [Published(position, decode(body)) for position, body in connection.execute(query)]


def operating_state_at(connection: Connection, now: datetime) -> OperatingState:
    return most_severe_state(ViewArchive(connection).raised_states(), now)
