"""Whether a partition is still the one that the journal's position is in.

A topic that has been deleted and made again has the same name and the same offsets. What tells it
apart is that an early message, the landmark, is no longer there with its time.
"""

import asyncio
from collections.abc import Collection, Iterable

from forewarn.agents.partitions import Partitions
from forewarn.journal.recorder import SERVICE, Recorder
from forewarn.journal.storage import positions
from forewarn.rules.vocabulary.findings import Flag

Where = tuple[str, int]


class Continuity:
    def __init__(self, recorder: Recorder, partitions: Partitions) -> None:
        self._recorder = recorder
        self._store = recorder.store
        self._partitions = partitions

    async def remade(self, among: Collection[Where]) -> list[Where]:
        # Before the broker is asked, so that the journal cannot be ahead of its answer.
        decided = await self._store.read(positions.next_offsets)
        marks = await self._store.read(positions.landmarks)
        ends = await self._partitions.ends({topic for topic, _ in among})
        known = [where for where in among if where in decided and where in ends]
        found = [where for where in known if decided[where] > ends[where]]
        if not (marked := {w: marks[w] for w in known if w in marks and w not in found}):
            return found
        times = await self._partitions.times_from({w: m.at_ms or 0 for w, m in marked.items()})
        for where, mark in marked.items():
            if times[where] == mark.at_ms:
                continue
            if (await self._partitions.starts([where]))[where] > mark.offset:
                # Retention has taken it, and the next message to be decided takes its place.
                await self._store.write(positions.forget, where, only_landmark=True)
                continue
            there = await self._partitions.read(*where, mark.offset, mark.offset + 1)
            found += [where] * ([each.timestamp for each in there] != [mark.at_ms])
        return found

    async def start_again(self, remade: Collection[Where]) -> None:
        def forget() -> None:
            with self._recorder.noting(SERVICE, "service") as (connection, events):
                for where in remade:
                    positions.forget(connection, where)
                events.append(
                    Flag(
                        concern="topic_remade",
                        reason=f"{_named(remade)}: made again, or cut back, so now read from the "
                        "start. No command is decided twice. Any that were still unread in the "
                        "old one are lost: have the senders check their last ids.",
                    )
                )

        await asyncio.to_thread(forget)

    async def lost(self, where: Where, first: int, end: int) -> None:
        reason = (
            f"{_named([where])}: the broker dropped offsets {first} to {end - 1} before they were "
            "read. Have their senders send them again, with the same ids."
        )

        def move_on() -> None:
            with self._recorder.noting(SERVICE, "service") as (connection, events):
                positions.advance(connection, [positions.Position(*where, end - 1)])
                positions.forget(connection, where, only_landmark=True)
                events.append(Flag(concern="commands_lost", reason=reason))

        await asyncio.to_thread(move_on)


def _named(partitions: Iterable[Where]) -> str:
    return ", ".join(f"{topic} partition {number}" for topic, number in sorted(partitions))
