"""The proposals that wait for System Management."""

from collections.abc import Collection, Sequence
from datetime import tzinfo

from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from forewarn.journal.storage import schema
from forewarn.journal.storage.store import upsert
from forewarn.proposals.proposal import Proposal
from forewarn.rules.market.periods import stricter, without
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.housekeeping import ProposalDismissed

_BODY = TypeAdapter(Proposal)
_own = schema.proposals.c


def open_proposals(connection: Connection) -> list[Proposal]:
    bodies = connection.scalars(select(_own.body).where(~_own.dismissed))
    return sorted(map(_BODY.validate_json, bodies), key=lambda each: (each.start, each.key))


def find_proposal(connection: Connection, key: str) -> Proposal | None:
    return next((each for each in open_proposals(connection) if each.key == key), None)


def dismiss(
    connection: Connection, keys: Collection[str], reason: str, zone: tzinfo
) -> list[ProposalDismissed]:
    chosen = [each for each in open_proposals(connection) if each.key in keys]
    which = _own.key.in_([each.key for each in chosen])
    connection.execute(schema.proposals.update().where(which).values(dismissed=True))
    return [ProposalDismissed(proposal=each.told(zone), reason=reason) for each in chosen]


def keep(
    connection: Connection, found: Sequence[Proposal], zone: tzinfo, *, is_whole: bool
) -> list[Flag]:
    """Stores what a comparison has found, and flags what is new. Only a whole one removes any."""
    rows = connection.execute(select(schema.proposals)).all()
    before = {row.key: (_BODY.validate_json(row.body), row.dismissed) for row in rows}
    changed, flags = [], []
    for proposal in found:
        was, dismissed = before.pop(proposal.key, (None, False))
        if was and (dismissed or not is_whole) and not _goes_beyond(proposal, was):
            continue
        if proposal != was:
            body = _BODY.dump_json(proposal).decode()
            changed.append({"key": proposal.key, "body": body, "dismissed": False})
        # Much equipment is in no model, which is worth a line in the Queue but not a mail.
        if (dismissed or not was) and proposal.kind != "unmapped":
            flags.append(
                Flag(concern="proposal", outage=proposal.outages[0], reason=proposal.told(zone))
            )
    upsert(connection, schema.proposals, changed)
    if is_whole and before:
        connection.execute(schema.proposals.delete().where(_own.key.in_(list(before))))
    return flags


def _goes_beyond(new: Proposal, old: Proposal) -> bool:
    match new.kind:
        case "limit":
            return bool(without(new.periods, old.periods))
        case "lift":
            return bool(stricter(old.periods, than=new.periods))
    return new.kind == "failed" and not set(new.outages) <= set(old.outages)
