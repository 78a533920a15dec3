import asyncio
from itertools import count, islice

from forewarn.audit import log, sealer
from forewarn.audit.sealer import Sealer
from tests.support.commands import outage, record


def test_sealing_gives_way_to_a_backlog_but_not_for_long(recorder, monkeypatch):
    seconds = [0]
    monkeypatch.setattr(sealer, "monotonic", lambda: seconds[0])
    monkeypatch.setattr(sealer, "_BACKLOG_ENTRIES", 3)
    job, numbers = Sealer(recorder.store), count()

    def sealed_after(commands):
        record(recorder, *(outage(f"o{n}", outage=f"N-{n}") for n in islice(numbers, commands)))
        asyncio.run(job.step(lambda: False))
        with recorder.store.reading() as connection:
            return log.tree_size(connection)

    assert [sealed_after(n) for n in (1, 3, 3, 2, 3)] == [4, 4, 4, 12, 12]
    seconds[0] = 31
    assert sealed_after(3) == 18
