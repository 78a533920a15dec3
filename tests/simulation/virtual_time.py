"""An event loop whose time passes only when everything waits, and whose threads take turns."""

import asyncio
import selectors

from greenlet import getcurrent, greenlet


class VirtualLoop(asyncio.SelectorEventLoop):
    def __init__(self):
        self._now = 0.0
        super().__init__(_Skipping(self))

    def time(self):
        return self._now

    def run_in_executor(self, executor, work, *arguments):
        """As a greenlet, so that it can be suspended without the system's scheduler."""
        outcome = self.create_future()

        def run():
            try:
                settle, value = outcome.set_result, work(*arguments)
            except Exception as error:
                settle, value = outcome.set_exception, error
            if not outcome.done():
                settle(value)

        self.call_soon(lambda: greenlet(run).switch())
        return outcome

    async def shutdown_default_executor(self, timeout=None):
        """It has no threads."""


class _Skipping(selectors.SelectSelector):
    def __init__(self, loop):
        super().__init__()
        self._loop = loop

    def select(self, timeout=None):
        assert timeout is not None, "Everything waits, and nothing will wake it"
        self._loop._now += timeout
        return []


def now():
    return asyncio.get_running_loop().time()


def block(seconds):
    """`time.sleep`, for what runs in the executor."""
    sleeper = getcurrent()
    asyncio.get_running_loop().call_later(seconds, sleeper.switch)
    sleeper.parent.switch()


class VirtualLock:
    """`threading.Lock`, for what runs in the executor."""

    def __init__(self):
        self._queue = []

    def acquire(self, timeout):
        self._queue.append(own := getcurrent())
        deadline, wait = now() + timeout, 0.002
        while self._queue[0] is not own:
            if now() > deadline:
                self._queue.remove(own)
                return False
            block(wait := min(wait * 2, 0.25))
        return True

    def release(self):
        del self._queue[0]
