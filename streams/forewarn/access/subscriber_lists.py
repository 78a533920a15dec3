"""Subscribers from a table. An address may have several rows, and keeps what it has."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import get_args

from forewarn.access.subscribers import subscribed
from forewarn.config.addresses import read_address
from forewarn.config.settings import ImportSettings
from forewarn.files import Source
from forewarn.journal.outbox.addressing import owe_limits_in_force
from forewarn.journal.outbox.recipients import (
    Subscriber,
    address_subject,
    filed_under,
    save_subscribers,
)
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.schema import subscribers
from forewarn.journal.storage.store import highest
from forewarn.journal.views import queries
from forewarn.rules.market.actors import Actor, Role, party_of
from forewarn.rules.vocabulary.filters import AdvisoryFilter
from forewarn.rules.vocabulary.housekeeping import MailMode
from forewarn.tables.header import Column
from forewarn.tables.layout import Layout, Progress
from forewarn.tables.row import Row
from forewarn.tables.table import Table
from forewarn.tables.tally import Tally

_COLUMNS = (
    Column("address", "email, e-mail, email address, e-mail address", required=True),
    Column("facility", "facilities, facility code"),
    Column("participant", "participant code"),
    Column("contact_for"),
    Column("second_contact_for"),
    Column("mail"),
)
#: In each transaction, so that live decisions get their turn.
_AT_ONCE = 500


def read_subscribers(
    recorder: Recorder, source: Source, limits: ImportSettings
) -> tuple[list[Subscriber], Tally]:
    with recorder.store.reading() as connection:
        fleet = queries.facilities(connection)
    codes = {
        name.casefold(): unit.facility
        for unit in fleet
        for name in (unit.facility, *(change.code for change in unit.changes if change.code))
    }
    owners = {owner.casefold(): owner for unit in fleet for owner in unit.owners()}
    wishes: dict[str, Subscriber] = {}

    def known(row: Row, column: str, spellings: dict[str, str]) -> tuple[str, ...]:
        for name in row.names(column):
            if name.casefold() not in spellings:
                raise row.refusal(column, f"{name} is not registered")
        return tuple(spellings[name.casefold()] for name in row.names(column))

    def read(row: Row) -> None:
        try:
            address = read_address(row.text("address"))
        except ValueError as error:
            raise row.refusal("address", str(error)) from None
        owner, *more = known(row, "participant", owners) or [""]
        party, earlier = party_of(Role.PARTICIPANT, owner), wishes.get(address.lower())
        if more or (owner and earlier and earlier.party not in (None, party)):
            raise row.refusal("participant", "an address can have the private mail of only one")
        modes = {mode: mode for mode in get_args(MailMode)}
        wish = Subscriber(
            id=0,
            address=address,
            party=party if owner else None,
            wants=AdvisoryFilter(facility=known(row, "facility", codes)),
            contact_for=known(row, "contact_for", codes),
            second_contact_for=known(row, "second_contact_for", codes),
            mail=row.choice("mail", modes) if row.get("mail") else "each",
        )
        wishes[address.lower()] = _joined(earlier, wish) if earlier else wish

    table = Table(source, _COLUMNS, Layout(recorder.profile().time_zone, limits))
    list(table.read(read))
    return list(wishes.values()), table.tally


def add_subscribers(
    recorder: Recorder, by: Actor, wishes: Sequence[Subscriber], progress: Progress
) -> int:
    """Counts those that are new or changed. Running it again completes one that was cut short."""
    total = 0
    for first in range(0, len(wishes), _AT_ONCE):
        progress("Adding subscribers", first, len(wishes))
        part = wishes[first : first + _AT_ONCE]
        with recorder.noting(by) as (connection, events):
            found = filed_under(connection, *(address_subject(each.address) for each in part))
            known = {each.address.lower(): each for each in found}
            numbers, changed = count(highest(connection, subscribers.c.id) + 1), []
            for wish in part:
                was = known.get(wish.address.lower())
                new = _joined(was, wish) if was else replace(wish, id=next(numbers))
                changed += [new] * (new != was)
            save_subscribers(connection, changed)
            events += map(subscribed, changed)
            events += owe_limits_in_force(connection, changed, recorder.clock())
        total += len(changed)
    return total


def _joined(was: Subscriber, wish: Subscriber) -> Subscriber:
    def both(one: tuple[str, ...], other: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*one, *other)))

    # One that has unsubscribed stays so, and one that follows every facility is not narrowed.
    wants = was.wants if was.is_registered or was.wants else wish.wants
    if wants and wish.wants and (wants.facility or wants.participant):
        wider = replace(wants, facility=both(wants.facility, wish.wants.facility))
        wants = wider if wish.wants.facility else replace(wants, facility=(), participant=())
    return replace(
        was,
        party=wish.party or was.party,
        wants=wants,
        contact_for=both(was.contact_for, wish.contact_for),
        second_contact_for=both(was.second_contact_for, wish.second_contact_for),
        mail=was.mail if wish.mail == "each" else wish.mail,
    )
