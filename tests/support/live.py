"""The whole service, on a thread of the test's process, so that the test can supply its clock."""

import asyncio
import threading
from contextlib import contextmanager

import httpx
from prometheus_client.parser import text_string_to_metric_families

from forewarn.journal.deliveries import count_deliveries
from forewarn.journal.tokens import issue_token
from forewarn.parts import Part
from forewarn.service import Service
from forewarn.settings import Settings, WebSettings
from forewarn.web.server import listen, web_server
from tests.support import eventually
from tests.support.commands import message
from tests.support.timeline import SYSTEM_MANAGEMENT


class Live:
    def __init__(self, recorder, url):
        self.recorder = recorder
        self.url = url
        self.service = None
        self.http = httpx.Client(base_url=url, timeout=60, trust_env=False)
        self._tokens = {}

    def headers(self, actor):
        if actor and actor not in self._tokens:
            self._tokens[actor] = issue_token(self.recorder, SYSTEM_MANAGEMENT, actor)
        return {"Authorization": f"Bearer {self._tokens[actor]}"} if actor else {}

    def post(self, command, by=SYSTEM_MANAGEMENT):
        return self.http.post("/api/commands", content=message(command), headers=self.headers(by))

    def get(self, path, by=None, **params):
        return self.http.get(path, params=params or None, headers=self.headers(by))

    def metric(self, name, **labels):
        """The sum of the samples with those labels, or None if there are none."""
        values = [
            sample.value
            for family in text_string_to_metric_families(self.get("/metrics").text)
            for sample in family.samples
            if sample.name == f"forewarn_{name}" and labels.items() <= sample.labels.items()
        ]
        return sum(values) if values else None

    def deliveries(self):
        with self.recorder.store.reading() as connection:
            return count_deliveries(connection)

    def wait_for_outbox(self):
        eventually(lambda: not self.deliveries()["pending"])
        return self.deliveries()


@contextmanager
def running(recorder, parts=frozenset(Part), **settings):
    listener = listen("127.0.0.1", 0)
    web = WebSettings(port=listener.getsockname()[1])
    live = Live(recorder, web.public_url)
    started, stopping, failures = threading.Event(), threading.Event(), []

    async def run():
        try:
            live.service = Service(Settings.model_construct(web=web, **settings), recorder, parts)
            async with live.service.running(), web_server(live.service.app, listener):
                started.set()
                await asyncio.to_thread(stopping.wait)
        except Exception as error:
            failures.append(error)
        finally:
            started.set()

    thread = threading.Thread(target=asyncio.run, args=[run()], daemon=True)
    thread.start()
    try:
        assert started.wait(120)
        if not failures:
            yield live
    finally:
        live.http.close()
        stopping.set()
        thread.join(120)
        listener.close()
    assert not thread.is_alive()
    if failures:
        raise failures[0]
