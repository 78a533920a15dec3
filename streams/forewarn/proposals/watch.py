"""Compares again whenever an outage, a notice or the model has changed."""

import asyncio
from datetime import timedelta
from time import monotonic

from sqlalchemy import Connection, select

from forewarn.journal.entries import DELIVERY_ORIGIN
from forewarn.journal.recorder import SERVICE, Recorder
from forewarn.journal.storage import schema
from forewarn.proposals.comparison import Comparison
from forewarn.proposals.model import model_hash
from forewarn.proposals.solver import Solvers
from forewarn.proposals.waiting import keep
from forewarn.rules.market.periods import BEGINNING
from forewarn.workers import Stop

#: What has been found by then is put in front of a person, and the rest follows.
_STEP_SECONDS = 3
_RETRY = timedelta(minutes=10)


class ModelWatch:
    def __init__(self, recorder: Recorder, solvers: Solvers) -> None:
        self._recorder = recorder
        self._solvers = solvers
        self._compared: object = None
        self._failures_from = BEGINNING

    async def step(self, should_stop: Stop) -> bool:
        await asyncio.to_thread(self._compare)
        return False

    async def close(self) -> None:
        self._compared = None

    def _compare(self) -> None:
        now, profile = self._recorder.now(), self._recorder.profile()
        with self._recorder.store.snapshot() as connection:
            if not (solver := self._solvers.current(connection)):
                return
            state = solver.hash, profile.time.floor(now), _last_change(connection)
            if state == self._compared:
                return
            comparison = Comparison(connection, solver, now, profile)
        if now >= self._failures_from + _RETRY:
            solver.forget_failures()
            self._failures_from = now
        found = comparison.proposals(monotonic() + _STEP_SECONDS)
        with self._recorder.noting(SERVICE, "service") as (connection, events):
            if model_hash(connection) == solver.hash:
                events += keep(connection, found, profile.time_zone, is_whole=comparison.is_whole)
        self._compared = state if comparison.is_whole else None


def _last_change(connection: Connection) -> object:
    own = schema.entries.c
    changes = select(own.seq).where(own.origin.not_in([DELIVERY_ORIGIN, "service"]))
    return connection.scalar(changes.order_by(own.seq.desc()).limit(1))
