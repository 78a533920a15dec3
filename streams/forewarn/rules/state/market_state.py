"""The state that decisions read, and the fold that keeps it current."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from forewarn.rules.market.periods import Span, overlap
from forewarn.rules.vocabulary.advisories import Advisory, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.base import Key
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event, Record
from forewarn.rules.vocabulary.outage_book import Booked, FacilityOutage

R = TypeVar("R", bound=Record)


class Archive:
    """Where the state looks for records older than itself. This one has none."""

    def find(self, kind: type[R], key: Key) -> R | None:
        return None

    def claims_citing(self, outage: str) -> Iterable[Claim]:
        return ()

    def records_on(self, facility: str, span: Span) -> Iterable[Notice | Claim]:
        return ()

    def booked_on(self, facility: str, span: Span) -> Iterable[Booked]:
        return ()

    def raised_states(self) -> Iterable[GeneralAdvisory]:
        return ()

    def last_advisory_number(self) -> int:
        return 0


class MarketState:
    """The latest version of each record: those evolved here, over those in the archive."""

    def __init__(self, archive: Archive | None = None) -> None:
        self._archive = archive or Archive()
        self._shelves: dict[type, dict[Key, Any]] = defaultdict(dict)
        self._citing: dict[str | None, set[Key]] = defaultdict(set)
        self._booked: dict[str | None, set[tuple[type, Key]]] = defaultdict(set)
        self._outages_asked: set[str] = set()
        self._states_asked = False
        self.last_advisory_number = self._archive.last_advisory_number()

    def evolve(self, event: Event) -> None:
        if isinstance(event, Record):
            self._shelve(event)
        if isinstance(event, Advisory):
            self.last_advisory_number = max(self.last_advisory_number, event.number)

    def get(self, kind: type[R], *key: str) -> R | None:
        shelf: dict[Key, R | None] = self._shelves[kind]
        if key not in shelf:
            shelf[key] = None
            if found := self._archive.find(kind, key):
                self._shelve(found)
        return shelf[key]

    def claims_against(self, outage: str, facility: str | None = None) -> list[Claim]:
        """In order of submission."""
        if outage not in self._outages_asked:
            self._recall(self._archive.claims_citing(outage))
            self._outages_asked.add(outage)
        claims: Iterable[Claim] = (self._shelves[Claim][key] for key in self._citing[outage])
        return sorted(
            (c for c in claims if c.outage == outage and facility in (None, c.facility)),
            key=lambda claim: claim.place,
        )

    def records_on(self, facility: str, span: Span) -> tuple[list[Notice], list[Claim]]:
        """A facility's constraints and claims that overlap a period."""
        self._recall(self._archive.records_on(facility, span))
        notices = [
            notice
            for notice in self._all(Notice)
            if notice.facility == facility and any(overlap(x, span) for x in notice.periods)
        ]
        claims = [c for c in self._all(Claim) if c.facility == facility and overlap(c, span)]
        return sorted(notices, key=lambda n: n.key), sorted(claims, key=lambda c: c.key)

    def booked_on(self, facility: str, span: Span) -> list[Booked]:
        """A facility's own outages, tests and temperatures that overlap a period."""
        self._recall(self._archive.booked_on(facility, span))
        own = (self._shelves[kind][key] for kind, key in self._booked[facility])
        found = [r for r in own if (period := span_of(r)) and overlap(period, span)]
        return sorted(found, key=lambda record: (record.type, record.key))

    def raised_states(self) -> list[GeneralAdvisory]:
        """The general advisories that declare anything but the Normal Operating State."""
        if not self._states_asked:
            self._recall(self._archive.raised_states())
            self._states_asked = True
        return [a for a in self._all(GeneralAdvisory) if a.operating_state != "normal"]

    def _all(self, kind: type[R]) -> list[R]:
        return [record for record in self._shelves[kind].values() if record]

    def _recall(self, records: Iterable[Record]) -> None:
        for record in records:
            if record.key not in self._shelves[type(record)]:
                self._shelve(record)

    def _shelve(self, record: Record) -> None:
        self._shelves[type(record)][record.key] = record
        if isinstance(record, Claim):
            self._citing[record.outage].add(record.key)
        if isinstance(record, Booked):
            self._booked[record.facility].add((type(record), record.key))


def span_of(record: Booked) -> Span | None:
    return record.period if isinstance(record, FacilityOutage) else record
