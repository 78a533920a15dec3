"""How many commands are on the topics and not yet in the journal."""

from forewarn.access.operators import list_operators
from forewarn.agents.partitions import Partitions
from forewarn.broker import command_topics
from forewarn.config.settings import KafkaSettings
from forewarn.journal.storage.positions import next_offsets
from forewarn.journal.storage.store import Store
from forewarn.workers import Stop

_COUNT_UP_TO = 5000


class LagWatch:
    """Asks the broker and the journal, not Faust, so that it works when the agent is stuck."""

    def __init__(self, store: Store, settings: KafkaSettings) -> None:
        self.lag: dict[tuple[str, int], int] = {}
        self._store = store
        self._settings = settings
        self._operators: list[str] = []
        self._partitions = Partitions(settings)
        self._decided: dict[tuple[str, int], int] = {}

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
        # Against the positions from before the broker was asked, which cannot be ahead of it.
        for (topic, partition), end in ends.items():
            if before.get((topic, partition), 0) > end:
                raise RuntimeError(
                    f"{topic} has lost messages, or has been made anew. Restart the agents"
                )
        return False

    async def close(self) -> None:
        await self._partitions.close()

    async def _waiting(
        self, where: tuple[str, int], end: int, before: dict[tuple[str, int], int]
    ) -> int:
        first = self._decided.get(where, 0)
        if 0 < end - first <= _COUNT_UP_TO and first == before.get(where, 0):
            # Markers and aborted transactions have offsets too, and would look like a lag for ever.
            return len(await self._partitions.read(*where, first, end))
        return max(0, end - first)
