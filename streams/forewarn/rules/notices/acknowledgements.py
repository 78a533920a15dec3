"""A participant says that it has seen a notice. Nothing else depends on it."""

from collections.abc import Iterator

from forewarn.rules.state.context import Context
from forewarn.rules.vocabulary.advisories import Acknowledgement, AcknowledgeNotice, Notice
from forewarn.rules.vocabulary.events import Event
from forewarn.rules.vocabulary.findings import Refusal


def acknowledge_notice(context: Context, command: AcknowledgeNotice) -> Iterator[Event]:
    facility = context.facility(command.facility)
    context.check_owner("facility", facility.participant)
    notice = context.state.get(Notice, command.outage, command.facility)
    if not notice or not 1 <= command.version <= notice.version:
        raise Refusal(
            f"version: there is no such notice for {command.outage} and {command.facility}."
        )
    last = context.state.get(Acknowledgement, *notice.key)
    if not last or last.version < command.version:
        yield Acknowledgement(
            outage=command.outage,
            facility=command.facility,
            participant=facility.participant,
            version=command.version,
            by=context.actor.name,
            at=context.now,
        )
