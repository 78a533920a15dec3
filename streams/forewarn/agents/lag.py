"""How many commands are on the topics and not yet in the journal."""

from forewarn.agents.partitions import Partitions
from forewarn.broker import command_topics
from forewarn.journal.positions import next_offsets
from forewarn.journal.store import Store
from forewarn.settings import KafkaSettings
from forewarn.workers import Stop

_COUNT_UP_TO = 20


class LagWatch:
    """Asks the broker and the journal, not Faust, so that it works when the agent is stuck."""

    def __init__(self, store: Store, settings: KafkaSettings) -> None:
        self.lag: dict[tuple[str, int], int] = {}
        self._store = store
        self._topics = command_topics(settings)
        self._partitions = Partitions(settings)
        self._decided: dict[tuple[str, int], int] = {}

    async def step(self, should_stop: Stop) -> bool:
        ends = await self._partitions.ends(self._topics)
        try:
            self._decided = await self._store.read(next_offsets)
        finally:
            # With the store away nothing is being decided, so its last positions still hold.
            self.lag = {where: await self._waiting(where, end) for where, end in ends.items()}
        return False

    async def close(self) -> None:
        await self._partitions.close()

    async def _waiting(self, where: tuple[str, int], end: int) -> int:
        first = self._decided.get(where, 0)
        if 0 < end - first <= _COUNT_UP_TO:
            # A transaction's marker has an offset too, and would look like a lag for ever.
            return len(await self._partitions.read(*where, first, end))
        return max(0, end - first)
