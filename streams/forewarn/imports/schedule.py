"""From a snapshot of an outage schedule to the revisions that bring the store up to it."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import count
from typing import TypeVar

from sqlalchemy import select

from forewarn.files import Source
from forewarn.imports.changes import Digest
from forewarn.imports.matching import Known, Match, match_rows, subject
from forewarn.imports.overview import Overview
from forewarn.imports.plan import Plan
from forewarn.imports.revision import is_to_come, named, numbers, revision_for, would_lose_part
from forewarn.imports.schedule_rows import COLUMNS, Listed, read_schedule
from forewarn.imports.sending import Rows
from forewarn.imports.signs import OF_SCHEDULES
from forewarn.journal.entries import decode
from forewarn.journal.storage import schema
from forewarn.rules.market.actors import Role, is_same_operator, operator_code, operator_name
from forewarn.rules.vocabulary.network_outages import Outage
from forewarn.rules.vocabulary.statuses import FINAL
from forewarn.tables.cells import gist
from forewarn.tables.options import flag
from forewarn.tables.table import Table

T = TypeVar("T")

DEFAULT_NAME = "network"
#: A list is compared in memory. See benchmarks/imports.py.
MOST_ROWS = 125_000

_ROWS_AT_ONCE = 250


def plan_schedule(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    table = plan.table(source, COLUMNS, OF_SCHEDULES)
    table.check_length(MOST_ROWS)
    comparison = _Comparison(plan, table, read_schedule(table, plan.trial.time))
    comparison.take_rows()
    comparison.take_absences()
    comparison.weigh()


class _Comparison:
    def __init__(self, plan: Plan, table: Table, rows: list[Listed]) -> None:
        self._plan, self._table, self._rows, self._name = plan, table, rows, _name_of(plan)
        self._is_whole = not table.tally.refused
        self._overview = plan.overview = Overview("outages", table.zone_of("start"))
        plan.name = f"the schedule {self._name}"
        known = sorted(Known.of(o) for o in _scheduled(plan, self._name) if _is_own(plan, o))
        self._absent = {o.outage: o for o in known if not o.is_over and is_to_come(plan, o.period)}
        self._standing, self._gone = len(self._absent), 0
        self._matches: dict[int, Match] = {}
        if known and not table.has("outage"):
            digests = [str(Digest.of(plan.trial, row)) for row in rows]
            self._matches = match_rows(rows, known, digests)
        self._is_any_unplaced = False
        #: Without references: those that were made up, and the first new row of each equipment.
        self._made_up: set[str] = set()
        self._fresh: dict[str, str] = {}

    def take_rows(self) -> None:
        for part in self._in_parts(range(len(self._rows)), "Checking"):
            references = [self._reference(index) for index in part]
            self._plan.look_ahead(references)
            for index, reference in zip(part, references, strict=True):
                self._take(self._rows[index], reference, self._matches.get(index))

    def take_absences(self) -> None:
        plan, table, absent = self._plan, self._table, list(self._absent.values())
        # A row that has lost all but its first cell can pass for a footer.
        last_words = {gist(cell) for row in table.footer for cell in row.cells.values()}
        is_in_footer = any(last_words & {gist(o.outage), *o.subject[1:]} for o in absent)
        if absent and (self._is_any_unplaced or is_in_footer or not self._is_whole):
            plan.doubts.append(
                f"{len(absent)} known outages are not among the rows that could be read. "
                "They stay, since they may be among the others."
            )
            return
        if absent and table.may_be_cut_short:
            plan.unusual = (
                f"The file {table.may_be_cut_short}, and {len(absent):,} outages to come are not "
                "in it, so they would be withdrawn."
            )
        for part in self._in_parts(absent, "Withdrawing"):
            plan.look_ahead([each.outage for each in part])
            for each in part:
                self._withdraw(each)

    def weigh(self) -> None:
        gone, standing = self._gone, self._standing
        share = 100 * gone / standing if gone else 0
        if share > self._plan.layout.limits.withdrawal_percent and (gone > 1 or not self._rows):
            self._plan.unusual = (
                f"This withdraws {gone} of the schedule's {standing} outages to come."
            )

    def _in_parts(self, items: Sequence[T], doing: str) -> Iterator[Sequence[T]]:
        for done in range(0, len(items), _ROWS_AT_ONCE):
            self._plan.layout.progress(doing, done, len(items))
            yield items[done : done + _ROWS_AT_ONCE]

    def _reference(self, index: int) -> str:
        """Its own, or that of the outage that it matches, or else the one to try for a new one."""
        row, match = self._rows[index], self._matches.get(index)
        if reference := match.outage if match else row.reference:
            return reference
        content = f"{self._name} {subject(row.owner, row.equipment)} {row.start} {row.end}"
        digest = sha256(content.encode()).hexdigest()[:6].upper()
        return f"S-{row.start.astimezone(self._plan.trial.zone):%y%m%d}-{digest}"

    def _take(self, row: Listed, reference: str, match: Match | None) -> None:
        plan, tally = self._plan, self._table.tally
        if row.reference:
            outage = plan.known(Outage, reference)
        elif match:
            outage = plan.trial.outage(reference)
            if match.doubt:
                plan.doubts.append(
                    f"{row.where}: taken for {named(plan, outage)}, but {match.doubt}."
                )
        else:
            outage, reference = None, self._unused(reference)
        is_desk = plan.trial.actor.role is Role.SYSTEM_MANAGEMENT
        cannot_reject = row.status == "rejected" and not is_desk
        if cannot_reject and not outage:
            tally.skip("rejected, and not known here", was_read=row.rows)
            return
        if outage and row.reference and not _is_own(plan, outage, is_named=True):
            if is_desk:
                cause = f"outage {outage.outage} belongs to {operator_name(outage.operator_code)}"
                tally.refuse(f"{row.where}: {cause}", was_read=row.rows)
                return
            outage = None  # The rules refuse it, and tell System Management.
        was_standing = bool(outage and self._absent.pop(outage.outage, None))
        refused, status = tally.refused, outage.status if outage else "submitted"
        if cannot_reject and outage and status not in FINAL:
            meaning = flag("value", f"status:{row.status_cell}=withdrawn")
            tally.refuse(
                f"{row.where}: says {row.status_cell!r:.60}, but {named(plan, outage)} is "
                f"{status}, and only System Management rejects. Ask it to, or withdraw it with "
                f"{meaning}",
                was_read=row.rows,
            )
        elif outage and not self._is_whole and would_lose_part(plan, row, outage):
            cause = f"would drop part of {named(plan, outage)}, which may be in a refused row"
            tally.refuse(f"{row.where}: {cause}", was_read=row.rows)
        elif not (revision := revision_for(plan, self._name, row, outage, reference)):
            plan.unchanged += 1
        elif plan.propose(revision[0], Rows(row.where, tally, row.rows), revision[1]):
            status = revision[1]["status"]
            self._gone += was_standing and revision[0] == "withdrawn"
            for name in () if outage or row.reference else row.equipment:
                self._fresh.setdefault(gist(name), row.where)
        if tally.refused > refused:
            # It may be a known outage that has moved.
            self._is_any_unplaced |= not (outage or row.reference)
        else:
            self._overview.add(status, row.start, row.end)
            self._overview.also["daily"] += bool(row.hours)
            self._overview.also["listed with another status"] += row.status not in (None, status)

    def _unused(self, stem: str) -> str:
        state = self._plan.trial.state
        references = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
        found = next(r for r in references if r not in self._made_up and not state.get(Outage, r))
        self._made_up.add(found)
        return found

    def _withdraw(self, known: Known) -> None:
        plan, outage = self._plan, self._plan.trial.outage(known.outage)
        assert outage.listing
        fields = {
            "type": "network_outage",
            "outage": outage.outage,
            **numbers(outage, self._table.has("outage")),
            "status": "withdrawn",
            "listing": vars(outage.listing) | {"status": "withdrawn"},
        }
        self._gone += plan.propose("withdrawn", Rows(f"Not in {self._table.tally.name}"), fields)
        if where := next(filter(None, map(self._fresh.get, known.subject[1:])), None):
            plan.doubts.append(
                f"{where}: taken as new, but it may be {named(plan, outage)}, moved. "
                "That one has left the list, and is withdrawn."
            )


def _scheduled(plan: Plan, name: str) -> Iterator[Outage]:
    """One at a time, since they may not all fit."""
    own = schema.outages.c
    query = select(own.body).where(own.schedule == name.replace("\0", " "))
    return map(decode, plan.connection.scalars(query))


def _is_own(plan: Plan, outage: Outage, *, is_named: bool = False) -> bool:
    """System Management's list may hold an outage that it has since handed to another operator."""
    actor, whose = plan.trial.actor, outage.operator_code
    if actor.role is not Role.SYSTEM_MANAGEMENT:
        return actor.is_operator(whose)
    is_listed = not is_named or (outage.listing and outage.listing.schedule == _name_of(plan))
    return bool(is_listed or is_same_operator(whose, operator_code(plan.choices.operator)))


def _name_of(plan: Plan) -> str:
    """Each operator's lists are its own, whatever it calls them."""
    operator = plan.trial.actor.operator or operator_code(plan.choices.operator)
    name = plan.choices.name or DEFAULT_NAME
    return f"{operator.casefold()}/{name}" if operator else name
