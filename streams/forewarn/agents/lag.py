"""How many commands are on the topics and not yet in the journal."""

from time import monotonic

from forewarn.access.operators import list_operators
from forewarn.agents.partitions import Partitions
from forewarn.broker import check_topics, command_topics, create_topics
from forewarn.config.settings import KafkaSettings
from forewarn.journal.storage.positions import next_offsets
from forewarn.journal.storage.store import Store
from forewarn.workers import Stop

_COUNT_UP_TO = 5000
_OPEN_SECONDS, _MISSING_SECONDS, _CHECK_SECONDS = 30, 30, 300


class LagWatch:
    """Asks the broker and the journal, not Faust, so that it works when the agent is stuck."""

    def __init__(self, store: Store, settings: KafkaSettings) -> None:
        self.lag: dict[tuple[str, int], int] = {}
        self._store = store
        self._settings = settings
        self._operators: list[str] = []
        self._partitions = Partitions(settings)
        self._decided: dict[tuple[str, int], int] = {}
        self._uncommitted = Partitions(settings, uncommitted=True)
        #: Since when an open transaction has ended each partition at that offset.
        self._blocked: dict[tuple[tuple[str, int], int], float] = {}
        self._seen: set[str] = set()
        self._whole_at = self._checked_at = monotonic()

    async def step(self, should_stop: Stop) -> bool:
        ends = await self._partitions.ends(command_topics(self._settings, self._operators))
        before = self._decided
        try:
            self._decided = await self._store.read(next_offsets)
            self._operators = await self._store.read(list_operators)
        finally:
            # With the store away nothing is being decided, so its last positions still hold.
            self.lag = {
                where: await self._waiting(where, end, before) for where, end in ends.items()
            }
        await self._check_for_hidden(ends)
        await self._check_the_topics(ends)
        return False

    async def close(self) -> None:
        await self._partitions.close()
        await self._uncommitted.close()

    async def _check_for_hidden(self, ends: dict[tuple[str, int], int]) -> None:
        """Nothing can be read past a transaction that its producer has left open."""
        written, now = await self._uncommitted.ends({topic for topic, _ in ends}), monotonic()
        blocked = [(where, end) for where, end in ends.items() if written.get(where, 0) > end]
        was, self._blocked = self._blocked, {at: self._blocked.get(at, now) for at in blocked}
        for where, end in was.keys() & self._blocked.keys():
            self.lag[where] += written[where] - end
        for ((topic, partition), end), since in self._blocked.items():
            if now - since > _OPEN_SECONDS:
                raise RuntimeError(
                    f"A transaction that is open at offset {end} of {topic} partition {partition} "
                    "hides the commands behind it. Have its producer commit or abort"
                )

    async def _check_the_topics(self, ends: dict[tuple[str, int], int]) -> None:
        now, there = monotonic(), {topic for topic, _ in ends}
        if missing := sorted(self._seen - there):
            if now - self._whole_at > _MISSING_SECONDS:
                await create_topics(self._settings, self._operators)
            raise RuntimeError(f"{missing[0]} has been deleted")
        self._seen, self._whole_at = there, now
        if now - self._checked_at > _CHECK_SECONDS:
            await check_topics(self._settings, self._operators)
            self._checked_at = now

    async def _waiting(
        self, where: tuple[str, int], end: int, before: dict[tuple[str, int], int]
    ) -> int:
        first = self._decided.get(where, 0)
        if 0 < end - first <= _COUNT_UP_TO and first == before.get(where, 0):
            # Markers and aborted transactions have offsets too, and would look like a lag for ever.
            return len(await self._partitions.read(*where, first, end))
        return max(0, end - first)
