"""The compliance report: figures for a period, each with the entries that it comes from."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection

from forewarn.errors import UnusableInput
from forewarn.journal.entries import Entry
from forewarn.journal.outbox.owed import UNSUBSCRIBED
from forewarn.journal.upkeep.deliveries import deliveries_of
from forewarn.journal.views.stories import Search, search
from forewarn.rendering.figures import as_csv
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import Period
from forewarn.rules.market.values import read_instant
from forewarn.rules.vocabulary.advisories import Held, Notice
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import FacilityOutage, Recalculation

_NOTICES, _LOCK, _CLAIMS, _OVERRIDES = "Notices", "The lock and revisions", "Claims", "Overrides"
#: Every count that the report has even when it is 0.
_COUNTS = {
    "notices": (_NOTICES, "Notices issued"),
    "short_notice": (_NOTICES, "Notices with intervals that were already locked"),
    "undelivered": (_NOTICES, "Notices with mail that is pending or has failed"),
    "no_contact": (_NOTICES, "Notices that were mailed to no contact of their facility"),
    "held": (_LOCK, "Changes held"),
    "refused_revisions": (_LOCK, "Revisions refused"),
    "retrospective": (_LOCK, "Changes reported after the fact"),
    "approved": (_CLAIMS, "Approved automatically"),
    "rejected": (_CLAIMS, "Rejected automatically"),
    "review": (_CLAIMS, "Sent to review"),
    "manually_approved": (_CLAIMS, "Approved by System Management"),
    "manually_rejected": (_CLAIMS, "Rejected by System Management"),
    "late": (_CLAIMS, "Made late"),
    "deadline_missed": ("Forced Outages", "Reporting deadlines missed"),
    "late_forced": ("Forced Outages", "Reported or changed late, with a reason"),
    "recalculation": ("Forced Outages", "Recalculations called for"),
    "correction": (_OVERRIDES, "Corrections past the lock"),
    "changed_determination": (_OVERRIDES, "Outcomes changed by System Management"),
    "not_notified": (_OVERRIDES, "Forced outages that System Management chose not to notify"),
}
_TIMES = {"to_notice": "From event to notice", "to_delivery": "From event to delivery by mail"}


@dataclass(frozen=True)
class Figure:
    id: str
    section: str
    name: str
    value: float | None
    unit: str
    entries: Sequence[int]


@dataclass(frozen=True)
class Report:
    period: Period
    figures: list[Figure]
    late_claims: list[tuple[int, Claim]]

    def rows(self) -> Iterator[dict[str, Any]]:
        for figure in self.figures:
            yield vars(figure) | {"reason": ""}
        for entry, claim in self.late_claims:
            late = Figure(
                "late_claim",
                "Late claims",
                f"{claim.participant} {claim.claim}",
                float(claim.mw),
                "MW",
                [entry],
            )
            yield vars(late) | {"reason": claim.late_reason or "None given"}

    def as_json(self) -> dict[str, Any]:
        period = {"start": self.period.start.isoformat(), "end": self.period.end.isoformat()}
        return period | {"figures": list(self.rows())}

    def as_csv(self) -> str:
        return as_csv(self.rows(), ["id", "section", "name", "value", "unit", "reason", "entries"])


def read_period(start: str, end: str, time: MarketTime) -> Period:
    """From times with an offset, or from a first and a last Trading Day."""

    def read(field: str, text: str, days_on: int) -> datetime:
        try:
            if len(text) > len("2020-03-04"):
                return read_instant(text)
            day = read_instant(f"{text}T00:00Z").date()
        except ValueError as error:
            raise UnusableInput(f"{field}: {error}") from None
        return time.start_of(day + timedelta(days=days_on))

    period = Period(read("start", start, 0), read("end", end, 1))
    if period.end <= period.start:
        raise UnusableInput("end: must be after start")
    return period


def compliance_report(connection: Connection, period: Period) -> Report:
    tally, after = _Tally(), 0
    wanted = Search(start=period.start, end=period.end, deliveries=False)
    while entries := search(connection, wanted, after, 500):
        deliveries = deliveries_of(connection, (entry.seq for entry in entries))
        for entry in entries:
            tally.add(entry, deliveries)
        after = entries[-1].seq
    return Report(period, list(tally.figures()), tally.late_claims)


class _Tally:
    def __init__(self) -> None:
        self.late_claims: list[tuple[int, Claim]] = []
        self._misses: set[str] = set()
        self._counts: dict[str, list[int]] = defaultdict(list)
        self._seconds: dict[str, list[tuple[float, int]]] = defaultdict(list)
        self._held: dict[str, list[tuple[float, int]]] = defaultdict(list)

    def add(self, entry: Entry, deliveries: dict[tuple[int, int], list[Any]]) -> None:
        found: list[str] = []
        sent = entry.fields()
        if entry.refusal and sent.get("type") == "network_outage":
            found.append("refused_revisions")
        if not entry.refusal and sent.get("type") == "notice_choice" and not sent["notify"]:
            found.append("not_notified")
        for item, event in enumerate(entry.events):
            match event:
                case Notice():
                    found += self._notice(entry, event, deliveries.get((entry.seq, item), []))
                case Held():
                    found.append("held")
                    self._held[event.operator or "System Management's own entries"].append(
                        (event.mwh, entry.seq)
                    )
                # The clock flags a miss as it happens, and the late report does so again.
                case Flag(concern="deadline_missed") if event.reason not in self._misses:
                    self._misses.add(event.reason)
                    found.append(event.concern)
                case Flag(concern="retrospective" | "correction"):
                    found.append(event.concern)
                case FacilityOutage() if event.late_reason:
                    found.append("late_forced")
                case Outage() if event.late_reason and sent.get("late_reason"):
                    found.append("late_forced")
                case Recalculation():
                    found.append("recalculation")
                case Claim(manual=True) if sent.get("type") == "determination":
                    found.append(f"manually_{event.status}")
                    found += ["changed_determination"] * (event.overrides is not None)
                case Claim(status="approved" | "rejected" | "review"):
                    found.append(event.status)
                    if event.late and sent.get("type") == "claim":
                        found.append("late")
                        self.late_claims.append((entry.seq, event))
        for name in found:
            self._counts[name].append(entry.seq)

    def figures(self) -> Iterator[Figure]:
        for key, (section, name) in _COUNTS.items():
            entries = self._counts[key]
            yield Figure(key, section, name, len(entries), "", sorted(set(entries)))
            if key == "no_contact":
                yield from self._timings()
            if key == "held":
                yield from self._holds()

    def _notice(self, entry: Entry, notice: Notice, deliveries: list[Any]) -> Iterator[str]:
        # Mail that had already bounced is still a failure after its recipient has gone.
        owed = (row for row in deliveries if row.error != UNSUBSCRIBED or row.attempts)
        # What a contact was sent on being added says nothing of how the notice went out.
        mail = [row for row in owed if row.channel == "mail" and row.queued == entry.clock]
        yield "notices"
        if notice.short_notice:
            yield "short_notice"
        if any(row.status != "delivered" for row in mail):
            yield "undelivered"
        if not any(row.to_contact for row in mail):
            yield "no_contact"
        # A replay has no time of arrival, and a guess would flatter the figure.
        if entry.received:
            ends = [("to_notice", entry.clock)] + [
                ("to_delivery", r.delivered_at) for r in mail if r.delivered_at
            ]
            for key, end in ends:
                self._seconds[key].append(
                    (max(0, (end - entry.received).total_seconds()), entry.seq)
                )

    def _timings(self) -> Iterator[Figure]:
        for key, name in _TIMES.items():
            ranked = sorted(self._seconds[key])
            for label, share in (("median", 0.5), ("95th percentile", 0.95), ("longest", 1)):
                # By nearest rank. Its entries are those that took at least as long, slowest first.
                slow = ranked[math.ceil(share * len(ranked)) - 1 :]
                entries = list(dict.fromkeys(seq for _, seq in reversed(slow)))
                value = round(slow[0][0], 3) if slow else None
                yield Figure(
                    f"{key}_p{share * 100:.0f}", _NOTICES, f"{name}, {label}", value, "s", entries
                )

    def _holds(self) -> Iterator[Figure]:
        for operator, holds in sorted(self._held.items()):
            entries, mwh = sorted({seq for _, seq in holds}), round(sum(mwh for mwh, _ in holds), 3)
            yield Figure(
                f"held:{operator}", _LOCK, f"Changes held, of {operator}", len(holds), "", entries
            )
            yield Figure(
                f"held_mwh:{operator}", _LOCK, f"Energy held, of {operator}", mwh, "MWh", entries
            )
