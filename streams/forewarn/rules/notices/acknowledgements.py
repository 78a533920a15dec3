"""A participant says that it has seen a notice. Nothing else depends on it."""

from collections.abc import Iterator

from forewarn.rules.state.context import Context
from forewarn.rules.state.versions import Ruling
from forewarn.rules.vocabulary.advisories import Acknowledgement, AcknowledgeNotice, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal


def acknowledge_notice(context: Context, command: AcknowledgeNotice) -> Iterator[Event]:
    facility = context.facility(command.facility)
    notice = context.state.get(Notice, command.outage, command.facility)
    owners = context.registered(command.facility).owners()
    told = [owner for owner in notice.owners if owner in owners] if notice else []
    participant = context.actor.participant or next(iter(told), facility.participant)
    if participant not in told:
        context.check_owner("facility", facility.participant)
    if not notice or not 1 <= command.version <= notice.version:
        raise Refusal(
            f"version: there is no such notice for {command.outage} and {command.facility}."
        )
    seen = (
        each.version
        for each in context.state.alike(Acknowledgement, *notice.key)
        if each.key[:2] == notice.key
        and (each.participant == participant or not context.has(Ruling.OWN_REFERENCES))
    )
    if max(seen, default=0) < command.version:
        yield Acknowledgement(
            outage=command.outage,
            facility=command.facility,
            participant=participant,
            version=command.version,
            by=context.actor.name,
            at=context.now,
        )
