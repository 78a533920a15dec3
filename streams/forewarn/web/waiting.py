"""All that waits for System Management, as one list in order of the time left to act."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Any, get_args

from sqlalchemy import ColumnElement, Connection, Table, func, select

from forewarn.intake import dead_letters
from forewarn.journal.entries import Entry
from forewarn.journal.storage import schema
from forewarn.journal.upkeep import deliveries
from forewarn.journal.views import ledgers, queries
from forewarn.journal.views.archive import ViewArchive
from forewarn.journal.views.outage_list import OutageList, first_limit
from forewarn.journal.views.writer import is_for_the_queue
from forewarn.proposals.waiting import open_proposals
from forewarn.rendering.constraints import in_short
from forewarn.rendering.events import told
from forewarn.rendering.renderer import url
from forewarn.reserve.drafts import Draft
from forewarn.rules.market import wording
from forewarn.rules.market.periods import NEVER
from forewarn.rules.market.profile import Profile
from forewarn.rules.market.values import read_instant
from forewarn.rules.state.market_state import MarketState
from forewarn.rules.vocabulary.findings import Flag, Refused, ServiceConcern
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL

#: Of each kind. More come up as these are dealt with.
MOST_READ = 2000

_UNDECIDED = ("submitted", "accepted")


@dataclass(frozen=True)
class Item:
    kind: str
    #: One for each repeat, each with the link that deals with it, if any.
    lines: list[tuple[str, str | None]]
    #: When it will be too late, or was. None if nothing is lost by waiting.
    due: datetime | None
    #: Its button: a label, and a path or else the query that opens a panel.
    action: tuple[str, str | dict[str, str]] | None = None
    #: What closing it closes: entries by number, or a proposal by its key after a #.
    entries: Sequence[int | str] = ()


def count_waiting(connection: Connection, now: datetime) -> int:
    """But for low-reserve drafts, which take every notice of the coming weeks to work out."""

    def count(table: Table, *which: ColumnElement[bool]) -> int:
        return connection.scalar(select(func.count()).select_from(table).where(*which)) or 0

    return (
        count(schema.dead_letters)
        + count(schema.outages, schema.outages.c.awaits_choice)
        + count(schema.claims, schema.claims.c.status == "review")
        + count(schema.attention, schema.attention.c.waiting)
        + count(schema.proposals, ~schema.proposals.c.dismissed)
        + count(schema.deliveries, deliveries.RETRIABLE)
        + _undecided(now).count(connection)
        + len(ledgers.awaiting_approval(connection, now))
    )


def waiting(
    connection: Connection, now: datetime, profile: Profile, drafts: Iterable[Draft]
) -> list[Item]:
    items = [
        *_dead_letters(connection, now),
        *_proposals(connection, profile),
        *_decisions(connection, now, profile),
        *_findings(connection, now, profile),
        *_failures(connection, now),
        *map(_draft, drafts),
    ]
    # What is overdue comes first, in the order above.
    return sorted(items, key=lambda item: max(item.due or NEVER, now))


def _undecided(now: datetime) -> OutageList:
    return OutageList(live_at=now, not_ended=True, status=_UNDECIDED)


def _dead_letters(connection: Connection, now: datetime) -> Iterator[Item]:
    def cause(letter: Entry) -> str:
        return letter.refusal.reason if letter.refusal else ""

    letters = dead_letters.open_dead_letters(connection, 0, MOST_READ)
    for same in _grouped(letters, lambda letter: _gist(cause(letter))):
        lines = [(f"Entry {e.seq}: {cause(e)}", f"/desk/dead-letters/{e.seq}") for e in same]
        # It may be an outage that nobody has been told of.
        yield Item("Dead letter", [*lines], now, ("Open", lines[0][1]), [e.seq for e in same])


def _proposals(connection: Connection, profile: Profile) -> Iterator[Item]:
    found = open_proposals(connection)
    for same in _grouped(found, lambda each: each.kind == "unmapped" or each.key):
        first, ask = same[0], {"act": "accept", "proposal": same[0].key}
        yield Item(
            "Proposal" if first.facilities else "Not checked",
            [(each.told(profile.time_zone), None) for each in same],
            None if first.kind == "unmapped" else first.start - profile.lock_lead(),
            ("Preview", ask) if first.facilities else None,
            [f"#{each.key}" for each in same],
        )


def _decisions(connection: Connection, now: datetime, profile: Profile) -> Iterator[Item]:
    zone, lead = profile.time_zone, profile.lock_lead()
    for outage in queries.outages_awaiting_choice(connection):
        link = url("/send/notice_choice", outage=outage.outage)
        due = _locks(outage, now, profile)
        yield Item("Below the thresholds", [(_about(outage, zone), None)], due, ("Choose", link))
    for outage in _undecided(now).read(connection, 0, MOST_READ):
        ask = {"act": "decide", "outage": outage.outage}
        due = _locks(outage, now, profile)
        yield Item("Outage to decide", [(_about(outage, zone), None)], due, ("Decide", ask))
    for own in ledgers.awaiting_approval(connection, now):
        ask = {"act": "decide", "outage": own.outage, "participant": own.participant or ""}
        due = own.period.start - lead if own.period else None
        yield Item("Generator's outage to decide", [(told(own, zone), None)], due, ("Decide", ask))
    for claim in queries.claims(connection, status="review", limit=MOST_READ):
        ask = {"act": "determine", "claim": claim.claim, "participant": claim.participant}
        link = url("/claim", participant=claim.participant, claim=claim.claim)
        yield Item("Claim in review", [(told(claim, zone), link)], None, ("Decide", ask))


def _findings(connection: Connection, now: datetime, profile: Profile) -> Iterator[Item]:
    entries = queries.needing_attention(connection, None, MOST_READ, waiting=True)
    state = MarketState(archive := ViewArchive(connection))
    archive.read_ahead({name for entry in entries for name in _outages_in(entry)})

    def said(entry: Entry) -> str:
        found = (e for e in entry.events if isinstance(e, Flag | Refused) and is_for_the_queue(e))
        return " ".join(event.reason for event in found)

    def likeness(entry: Entry) -> Hashable:
        text = said(entry)
        for name in _outages_in(entry):
            text = text.replace(name, "")
        return _gist(text)

    def due(entry: Entry) -> datetime:
        flags = (event for event in entry.events if isinstance(event, Flag))
        if any(flag.concern in get_args(ServiceConcern) for flag in flags):
            return now
        named = (state.get(Outage, name) for name in _outages_in(entry))
        moments = [_locks(outage, now, profile) for outage in named if outage]
        with suppress(ValueError):  # A refused outage has no record, and may be the most urgent.
            sent = entry.fields() if entry.refusal else {}
            if sent.get("type") == "network_outage":
                start = read_instant(sent.get("start"))
                if not sent.get("end") or read_instant(sent["end"]) > now:
                    moments.append(start - profile.lock_lead())
        return min(filter(None, moments), default=NEVER)

    def line(entry: Entry) -> tuple[str, str]:
        what = f"{entry.command_id or 'A command'} from {entry.actor.name}: " * bool(entry.refusal)
        return what + said(entry), f"/audit/entries/{entry.seq}"

    for same in _grouped(entries, likeness):
        same.sort(key=due)
        yield Item(
            "Refused" if same[0].refusal else "Warning",
            [*map(line, same)],
            None if due(same[0]) == NEVER else due(same[0]),
            entries=[entry.seq for entry in same],
        )


def _failures(connection: Connection, now: datetime) -> Iterator[Item]:
    rows = deliveries.list_deliveries(connection, "failed", None, MOST_READ, only_retriable=True)
    for same in _grouped(rows, lambda row: row["subscriber"]):
        lines = [
            f"{row['thread'].capitalize()} to {row['address']}: {row['error']}" for row in same
        ]
        yield Item("Failed delivery", [(line, None) for line in lines], None)


def _draft(draft: Draft) -> Item:
    label = "Publish" if draft.status == "issued" else "Withdraw"
    link = url("/send/advisory", **vars(draft))
    return Item("Low reserve", [(draft.details, None)], draft.start, (label, link))


def _locks(outage: Outage, now: datetime, profile: Profile) -> datetime | None:
    """When its first limit does, unless it is over."""
    first = first_limit(outage)
    if not (first and outage.period) or outage.status in FINAL or outage.period.end <= now:
        return None
    return first - profile.lock_lead()


def _about(outage: Outage, zone: tzinfo) -> str:
    limits = [
        f"{code} to {in_short(asked)}"
        for code in outage.asked
        if any(asked := outage.asked_of(code))
    ]
    return f"{told(outage, zone)} It limits {wording.listed(limits) or 'nothing'}."


def _outages_in(entry: Entry) -> set[str]:
    named = [event.outage for event in entry.events if isinstance(event, Flag)]
    named += [entry.fields().get("outage")] if entry.refusal else []
    return {name for name in named if isinstance(name, str) and name and name.isprintable()}


def _gist(text: str) -> str:
    """Repeats differ in their numbers and times."""
    return re.sub(r"[0-9]+", "0", text)


def _grouped(things: Iterable[Any], likeness: Callable[[Any], Hashable]) -> list[list[Any]]:
    groups = defaultdict(list)
    for thing in things:
        groups[likeness(thing)].append(thing)
    return list(groups.values())
