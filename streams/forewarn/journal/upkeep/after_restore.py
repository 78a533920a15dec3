"""The entry that records a restore, and takes every number past what may have gone out since."""

from sqlalchemy import Connection

from forewarn.journal.batch import Batch
from forewarn.journal.recorder import SERVICE, Recorder
from forewarn.journal.storage import schema
from forewarn.journal.storage.store import append, highest
from forewarn.journal.views.queries import entries_after
from forewarn.rules.market import wording
from forewarn.rules.market.actors import Role
from forewarn.rules.vocabulary.findings import Flag
from forewarn.rules.vocabulary.recovery import Restored

# The gap grows with the backup's age, so a second restore also passes what the first one issued.
_NUMBERS_A_SECOND = 1000
_SPARE_SECONDS = 60


def record_restore(connection: Connection, recorder: Recorder) -> None:
    [last] = entries_after(connection, highest(connection, schema.entries.c.seq) - 1, 1)
    batch, now = Batch(connection), max(recorder.clock(), last.clock)
    seconds = int((now - last.clock).total_seconds()) + _SPARE_SECONDS
    gap, before = seconds * _NUMBERS_A_SECOND, batch.state.get(Restored, Restored.type)
    tables = schema.advisories, schema.recalculations
    positions = max(highest(connection, table.c.position) for table in tables)
    version = highest(connection, schema.advisories.c.version)
    restored = Restored(
        entry=last.seq,
        entry_at=last.clock,
        last_number=batch.state.last_advisory_number,
        numbers_after=batch.state.last_advisory_number + gap,
        versions_after=max(version, before.versions_after if before else 0) + seconds,
        positions_after=max(positions, before.positions_after if before else 0) + gap,
    )
    # The link in somebody's mail must not come to unsubscribe somebody else.
    spent = highest(connection, schema.subscribers.c.id) + seconds
    append(connection, schema.subscribers, [{"id": spent, "channel": "mail", "contact_for": "[]"}])

    profile = recorder.profiles.at(now)
    reason = (
        f"The store was restored from a backup of {wording.when(last.clock, profile.time_zone)}. "
        "What came over HTTP since then is lost, and its notices no longer stand. Have it sent "
        "again, and tell the market."
    )
    flags = (
        Flag(to=to, concern="restored", reason=reason) for to in (Role.SYSTEM_MANAGEMENT, Role.ERA)
    )
    batch.add([restored, *flags], actor=SERVICE, origin="restore", clock=now, profile=profile)
    batch.flush()
