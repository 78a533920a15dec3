"""Asks for ceilings from a process of their own, where a solve can be slow, or fail, by itself."""

import json
import os
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal
from time import monotonic
from typing import NamedTuple

from sqlalchemy import Connection

from forewarn.network.equipment import EquipmentMap
from forewarn.network.foresight import SolveFailed
from forewarn.proposals.model import Model, model_hash, stored_model

_SECONDS = 300
_MOST_KEPT = 50_000


class Ceiling(NamedTuple):
    facilities: tuple[str, ...]
    mw: Decimal
    cause: str


class Solver:
    """For one model. It starts its process when it is first asked, and remembers each answer."""

    def __init__(self, hash: str, model: Model) -> None:
        self.hash, self.model = hash, model
        self.equipment = EquipmentMap(model.name, model.equipment)
        self._answers: dict[frozenset[int], Future[list[Ceiling]]] = {}
        self._queue = ThreadPoolExecutor(1, "solver")
        self._process: subprocess.Popen[str] | None = None
        self._is_closed = False
        self._lock = threading.Lock()

    def ceilings(self, rows: frozenset[int], until: float) -> list[Ceiling]:
        """Raises SolveFailed, or TimeoutError at that monotonic time. The solve then goes on."""
        if not rows:
            return []
        with self._lock:
            if self._is_closed:
                raise TimeoutError
            if rows not in self._answers:
                if len(self._answers) == _MOST_KEPT:
                    self._answers.clear()
                self._answers[rows] = self._queue.submit(self._solve, rows)
            answer = self._answers[rows]
        return answer.result(max(0, until - monotonic()))

    def forget_failures(self) -> None:
        with self._lock:
            self._answers = {
                k: v for k, v in self._answers.items() if not (v.done() and v.exception())
            }

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            if self._process:
                self._process.kill()
        self._queue.shutdown()
        self._reap()

    def _solve(self, rows: frozenset[int]) -> list[Ceiling]:
        with self._lock:
            if self._is_closed:
                raise TimeoutError
            is_new, process = not self._process, self._process or _start()
            self._process = process
        assert process.stdin
        assert process.stdout
        # Past its own limits, for the intact network and for this, it has hung.
        hung = threading.Timer(2 * _SECONDS + 30, process.kill)
        hung.start()
        try:
            lines = [self.model.as_json()] * is_new + [json.dumps(sorted(rows))]
            print(*lines, sep="\n", file=process.stdin, flush=True)
            answer = json.loads(process.stdout.readline())
        except (OSError, ValueError):
            self._reap()
            if self._is_closed:
                raise TimeoutError from None
            raise SolveFailed(
                f"The solver's process ended with status {process.returncode}"
            ) from None
        finally:
            hung.cancel()
        if isinstance(answer, str):
            raise SolveFailed(answer)
        return [Ceiling(tuple(codes), Decimal(str(mw)), cause) for codes, mw, cause in answer]

    def _reap(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()


class Solvers:
    """Gives the solver of whichever model is in use."""

    def __init__(self) -> None:
        self._solver: Solver | None = None
        self._lock = threading.Lock()

    def current(self, connection: Connection) -> Solver | None:
        wanted = model_hash(connection)
        with self._lock:
            if wanted != (self._solver and self._solver.hash):
                self.close()
                self._solver = Solver(*found) if (found := stored_model(connection)) else None
            return self._solver

    def close(self) -> None:
        if self._solver:
            self._solver.close()
        self._solver = None


def _start() -> subprocess.Popen[str]:
    # It needs none of the service's secrets. The matrices are sparse, so more threads only spin.
    own = {name: value for name, value in os.environ.items() if not name.startswith("FOREWARN_")}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "forewarn.proposals.solving", str(_SECONDS)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=own | {"OPENBLAS_NUM_THREADS": "1"},
        start_new_session=True,  # Ctrl-C is for the service. This ends when its input does.
    )
