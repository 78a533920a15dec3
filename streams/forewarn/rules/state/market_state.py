"""The state that decisions read, and the fold that keeps it current."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from forewarn.rules.market.periods import Period, Span, overlap
from forewarn.rules.vocabulary.advisories import Acknowledgement, Advisory, GeneralAdvisory, Notice
from forewarn.rules.vocabulary.base import Key, folded
from forewarn.rules.vocabulary.claims import Claim
from forewarn.rules.vocabulary.events import Event, Record
from forewarn.rules.vocabulary.history import HistoryPart
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.outage_book import Booked, FacilityOutage
from forewarn.rules.vocabulary.recovery import Restored
from forewarn.rules.vocabulary.registers import Facility

R = TypeVar("R", bound=Record)
#: The records whose revisions are numbered by their sender.
Numbered = Outage | FacilityOutage | GeneralAdvisory
N = TypeVar("N", bound=Numbered)


class Archive:
    """Where the state looks for records older than itself. This one has none."""

    def find(self, kind: type[R], key: Key) -> R | None:
        return None

    def alike(self, kind: type[R], name: str) -> Iterable[R]:
        """Those with that `likeness`."""
        return ()

    def revisions(self, latest: N) -> Iterable[N]:
        """Every version of a record, which only a stale revision needs."""
        return ()

    def facilities(self) -> Iterable[Facility]:
        return ()

    def claims_citing(self, outage: str) -> Iterable[Claim]:
        """By the folded reference."""
        return ()

    def records_on(self, facility: str, span: Span) -> Iterable[Notice | Claim]:
        return ()

    def booked_on(self, facility: str, span: Span) -> Iterable[Booked]:
        return ()

    def raised_states(self) -> Iterable[GeneralAdvisory]:
        return ()

    def history_reach(self, history: str, batch: str) -> Iterable[tuple[str, Period]]:
        """The facility and the period of each part."""
        return ()

    def last_advisory_number(self) -> int:
        return 0


class MarketState:
    """The latest version of each record: those evolved here, over those in the archive."""

    def __init__(self, archive: Archive | None = None) -> None:
        self._archive = archive or Archive()
        self._shelves: dict[type, dict[Key, Any]] = defaultdict(dict)
        self._citing: dict[str, set[Key]] = defaultdict(set)
        self._booked: dict[str | None, set[tuple[type, Key]]] = defaultdict(set)
        self._alike: dict[tuple[type, str], set[Key]] = defaultdict(set)
        self._alike_asked: set[tuple[type, str]] = set()
        self._revisions: dict[tuple[type, Key], list[Any]] = defaultdict(list)
        self._history: dict[Key, list[tuple[str, Period]]] = defaultdict(list)
        self._outages_asked: set[str] = set()
        self._states_asked = False
        self._last_number = self._archive.last_advisory_number()

    def evolve(self, event: Event) -> None:
        if isinstance(event, Record):
            self._shelve(event)
        if isinstance(event, Numbered):
            self._revisions[type(event), event.key].append(event)
        if isinstance(event, HistoryPart):
            self._history[event.history, event.batch].append((event.facility, event.period))
        if isinstance(event, Advisory):
            self._last_number = max(self._last_number, event.number)

    @property
    def last_advisory_number(self) -> int:
        restored = self.get(Restored, Restored.type)
        return max(self._last_number, restored.numbers_after if restored else 0)

    def next_version(self, last: Advisory | None) -> int:
        if not last:
            return 1
        restored = self.get(Restored, Restored.type)
        is_older = restored and last.number <= restored.last_number
        return max(last.version, restored.versions_after if restored and is_older else 0) + 1

    def get(self, kind: type[R], *key: str) -> R | None:
        shelf: dict[Key, R | None] = self._shelves[kind]
        if key not in shelf:
            shelf[key] = None
            if found := self._archive.find(kind, key):
                self._shelve(found)
        return shelf[key]

    def alike(self, kind: type[R], *key: str) -> list[R]:
        """The records with that `likeness`: in any letter case, and of any participant."""
        index = kind, folded(*key)
        if index not in self._alike_asked:
            self._recall(self._archive.alike(*index))
            self._alike_asked.add(index)
        return [self._shelves[kind][each] for each in sorted(self._alike[index])]

    def revisions(self, latest: N) -> list[N]:
        return [*self._archive.revisions(latest), *self._revisions[type(latest), latest.key]]

    def facilities(self) -> list[Facility]:
        self._recall(self._archive.facilities())
        return self._all(Facility)

    def claims_citing(self, outage: str) -> list[Claim]:
        """In any letter case, and in order of submission."""
        if (name := folded(outage)) not in self._outages_asked:
            self._recall(self._archive.claims_citing(name))
            self._outages_asked.add(name)
        claims: Iterable[Claim] = (self._shelves[Claim][key] for key in self._citing[name])
        return sorted(
            (claim for claim in claims if folded(claim.outage or "") == name),
            key=lambda claim: (claim.place, claim.submitted_at, claim.key),
        )

    def records_on(self, facility: str, span: Span) -> tuple[list[Notice], list[Claim]]:
        """A facility's constraints and claims that overlap a period."""
        self._recall(self._archive.records_on(facility, span))
        notices = [
            notice
            for notice in self._all(Notice)
            if notice.facility == facility and any(overlap(x, span) for x in notice.limited)
        ]
        claims = [c for c in self._all(Claim) if c.facility == facility and overlap(c.reach, span)]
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

    def history_reach(self, history: str, batch: str) -> dict[str, Period]:
        """For each facility, from the start of its first row to the end of its last."""
        reach: dict[str, Period] = {}
        parts = *self._archive.history_reach(history, batch), *self._history[history, batch]
        for code, part in parts:
            known = reach.get(code, part)
            reach[code] = Period(min(known.start, part.start), max(known.end, part.end))
        return reach

    def _all(self, kind: type[R]) -> list[R]:
        return [record for record in self._shelves[kind].values() if record]

    def _recall(self, records: Iterable[Record]) -> None:
        for record in records:
            if record.key not in self._shelves[type(record)]:
                self._shelve(record)

    def _shelve(self, record: Record) -> None:
        self._shelves[type(record)][record.key] = record
        self._alike[type(record), likeness(record)].add(record.key)
        if isinstance(record, Claim):
            self._citing[folded(record.outage or "")].add(record.key)
        if isinstance(record, Booked):
            self._booked[record.facility].add((type(record), record.key))


def span_of(record: Booked) -> Span | None:
    return record.period if isinstance(record, FacilityOutage) else record


def likeness(record: Record) -> str:
    """Its key folded, without a participant that a command need not name."""
    match record:
        case FacilityOutage():
            return folded(record.outage)
        case Acknowledgement():
            return folded(record.outage, record.facility)
    return folded(*record.key)
