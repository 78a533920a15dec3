"""Reading one facility's part of the outage book, as it is or as it was known."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from decimal import Decimal

from sqlalchemy import Connection, func, or_, select

from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.stories import claim_name, story_of
from forewarn.rules.market.actors import Actor, Role
from forewarn.rules.market.periods import NEVER, Span, overlap
from forewarn.rules.market.profile import Profile
from forewarn.rules.outage_book.quantities import Ledger
from forewarn.rules.outage_book.reporting_duties import Duty, duties
from forewarn.rules.state.context import Context
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Record
from forewarn.rules.vocabulary.history import BookStart, PastOutage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, FacilityPeriod
from forewarn.rules.vocabulary.registers import Facility


def ledger(connection: Connection, facility: Facility, span: Span, profile: Profile) -> Ledger:
    archive = ViewArchive(connection)
    records = list(archive.records_on(facility.facility, span))
    claims = [record for record in records if isinstance(record, Claim)]
    notices = {record.outage: record for record in records if isinstance(record, Notice)}
    # An allowance can reach a period that its constraint does not.
    for cited in {claim.outage for claim in claims if claim.outage} - notices.keys():
        if notice := archive.find(Notice, (cited, facility.facility)):
            notices[cited] = notice
    booked = archive.booked_on(facility.facility, span, float(profile.hot_day_celsius))
    past, adjusted = _past(connection, facility.facility, span, profile)
    return Ledger(facility, booked, claims, list(notices.values()), past, adjusted)


def _past(
    connection: Connection, facility: str, span: Span, profile: Profile
) -> tuple[list[PastOutage], list[PastOutage]]:
    """Unadjusted, where a row that two histories share counts once, and adjusted."""
    parts, named = schema.history_parts.c, schema.histories.c
    query = (
        select(parts.body)
        .where(parts.history == named.history, parts.batch == named.batch)
        .where(parts.facility == facility, parts.end > span.start, parts.start < span.end)
        .order_by(named.at, named.history, parts.part)
    )
    rows: dict[bool, list[PastOutage]] = {False: [], True: []}
    for part in map(decode, connection.scalars(query)):
        rows[part.adjusted] += (outage for outage in part.outages if overlap(outage, span))
    time = profile.time
    whole = [replace(p, start=time.floor(p.start), end=time.ceil(p.end)) for p in set(rows[False])]
    return whole, rows[True]


def first_day(connection: Connection, profile: Profile) -> date | None:
    """The Trading Day from which the book has records."""
    entries, parts, named = schema.entries.c, schema.history_parts.c, schema.histories.c
    history = select(func.min(parts.start)).where(
        parts.history == named.history, parts.batch == named.batch
    )
    moments = map(connection.scalar, (select(entries.clock).where(entries.seq == 1), history))
    days = [profile.time.trading_day(moment) for moment in moments if moment]
    stated = ViewArchive(connection).find(BookStart, (BookStart.type,))
    if stated and stated.trading_day:
        days.append(stated.trading_day)
    return min(days, default=None)


def ledgers_as_known(
    connection: Connection, facility: Facility, times: Sequence[datetime]
) -> Iterator[Ledger]:
    """One for each time, without temperatures, which a schedule is made too early to have."""
    code = facility.facility
    story = {entry.seq: entry for entry in story_of(connection, "facility", code, max(times))}
    # A claim that has been moved to another facility is no longer mentioned under this one.
    for key in {
        e.key
        for entry in story.values()
        for e in entry.events
        if isinstance(e, Claim) and e.facility == code
    }:
        story |= {
            entry.seq: entry
            for entry in story_of(connection, "claim", claim_name(*key), max(times))
        }
    entries = [story[seq] for seq in sorted(story)]
    for time in times:
        latest = {
            (e.type, e.key): e
            for entry in entries
            if entry.clock <= time
            for e in entry.events
            if isinstance(e, Record)
        }
        own = [record for record in latest.values() if getattr(record, "facility", None) == code]
        yield Ledger(
            next((record for record in own if isinstance(record, Facility)), facility),
            [record for record in own if isinstance(record, FacilityOutage | FacilityPeriod)],
            [record for record in own if isinstance(record, Claim)],
            [record for record in own if isinstance(record, Notice)],
        )


def open_duties(
    connection: Connection, now: datetime, profile: Profile, starting_by: datetime = NEVER
) -> list[Duty]:
    """From the constraints and outages that are recent enough to have one."""
    since = now - timedelta(days=profile.claim_deadline_days + 1)
    context = Context(
        MarketState(ViewArchive(connection)),
        Actor("forewarn", Role.SYSTEM_MANAGEMENT),
        now,
        profile,
    )
    latest, booked = schema.latest_whole.c, schema.booked.c
    notices = select(latest.body).where(latest.until > since, latest.facility.is_not(None))
    notices = notices.where(latest.start <= starting_by)
    outages = select(booked.body).where(
        booked.type == "facility_outage", or_(booked.end > since, booked.provisional)
    )
    subjects = [decode(body) for query in (notices, outages) for body in connection.scalars(query)]
    return [duty for subject in subjects for duty in duties(context, subject)]


def awaiting_approval(connection: Connection, now: datetime) -> list[FacilityOutage]:
    booked = schema.booked.c
    query = (
        select(booked.body)
        .where(booked.type == "facility_outage", booked.end > now)
        .order_by("start")
    )
    return [
        outage
        for outage in map(decode, connection.scalars(query))
        if outage.status in ("submitted", "accepted")
    ]


def own_outages_at(connection: Connection, moment: datetime) -> dict[str, Decimal]:
    """The MW that each facility's own outages take then."""
    booked = schema.booked.c
    running = booked.type == "facility_outage", booked.start <= moment, booked.end > moment
    taken: dict[str, Decimal] = defaultdict(Decimal)
    for outage in map(decode, connection.scalars(select(booked.body).where(*running))):
        for part in outage.portions if outage.counted else ():
            if part.start <= moment < part.end:
                taken[outage.facility] += part.mw
    return taken
