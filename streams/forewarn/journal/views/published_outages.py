"""Generators' outages, as far as clause 10.5.3 makes them public (clauses 7.13.1D to 7.13.1G)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from sqlalchemy import Connection, select, true, union_all

from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.rules.market.periods import Span
from forewarn.rules.vocabulary.claims import Claim, Portion
from forewarn.rules.vocabulary.outage_book import FacilityOutage


@dataclass(frozen=True, kw_only=True)
class PublishedOutage:
    """Without references, descriptions or reasons, which the clauses do not name."""

    facility: str
    participant: str | None
    kind: str | None
    status: str
    start: datetime
    end: datetime
    #: Unadjusted, and the most in any interval. `periods` has each step.
    mw: Decimal
    periods: tuple[Portion, ...]
    cause: str | None
    cause_detail: str
    notified_at: datetime
    status_at: datetime
    changed_at: datetime


def published_outages(
    connection: Connection, span: Span, facilities: Sequence[str], skip: int, limit: int | None
) -> list[PublishedOutage]:
    """Those that overlap a period, by their start. A claim is one only as far as it counts."""
    booked, claims = schema.booked.c, schema.claims.c
    parts = [
        select(own.start, name.label("name"), own.facility, own.body)
        .where(which, own.end > span.start, own.start < span.end)
        .where(own.facility.in_(facilities) if facilities else true())
        for own, name, which in (
            (booked, booked.key, booked.type == "facility_outage"),
            (claims, claims.claim, claims.counts),
        )
    ]
    query = union_all(*parts).order_by("start", "facility", "name").offset(skip).limit(limit)
    return [_public(decode(row.body)) for row in connection.execute(query)]


def _public(record: FacilityOutage | Claim) -> PublishedOutage:
    if isinstance(record, Claim):
        return PublishedOutage(
            facility=record.facility,
            participant=record.participant,
            kind="consequential",
            status="approved",
            start=record.counted[0].start,
            end=record.counted[-1].end,
            mw=max(portion.mw for portion in record.counted),
            periods=record.counted,
            cause=None,
            cause_detail=f"Network outage {record.outage}" if record.outage else "",
            notified_at=record.submitted_at,
            status_at=record.approved_at or record.decided_at,
            changed_at=record.decided_at,
        )
    assert record.facility
    assert record.period
    return PublishedOutage(
        facility=record.facility,
        participant=record.participant,
        kind=record.kind,
        status=record.status,
        start=record.period.start,
        end=record.period.end,
        mw=max(portion.mw for portion in record.portions),
        periods=record.portions,
        cause=record.cause,
        cause_detail=record.cause_detail,
        notified_at=record.reported_at,
        status_at=record.status_at or record.changed_at,
        changed_at=record.changed_at,
    )
