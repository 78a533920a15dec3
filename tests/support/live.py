"""The whole service, on a thread of the test's process, so that the test can supply its clock."""

import asyncio
import re
import threading
from contextlib import contextmanager, suppress
from html import unescape

import httpx
from prometheus_client.parser import text_string_to_metric_families

from forewarn.access.tokens import issue_token
from forewarn.access.users import add_user
from forewarn.config.parts import Part
from forewarn.config.settings import Settings, WebSettings
from forewarn.errors import UnusableInput
from forewarn.journal.upkeep.deliveries import count_deliveries
from forewarn.service import Service
from forewarn.web.server import listen, web_server
from tests.support import eventually
from tests.support.commands import message
from tests.support.timeline import SYSTEM_MANAGEMENT

PASSWORD = "correct horse battery"
#: Loading the certificates, which plain HTTP never uses, takes longer than most tests.
PLAIN_HTTP = {"timeout": 60, "trust_env": False, "verify": False}


class Visitor(httpx.Client):
    def submit(self, path, **fields):
        return self.post(path, data={"csrf": hidden(self.get("/sign-in"), "csrf")} | fields)

    def send_command(self, kind, /, **fields):
        """Previews it, and then sends it."""
        preview = self.submit(f"/send/{kind}", id="previewed", action="preview", **fields)
        assert preview.status_code == 200, preview.text
        seen = {name: hidden(preview, name) for name in ("id", "seen")}
        return self.submit(f"/send/{kind}", action="send", **seen, **fields)


def hidden(response, name):
    return re.search(f'name="{name}" value="(.*?)"', response.text)[1]


def filled(response):
    """What a browser would post from the page's inputs, selects and text areas."""
    main = response.text.partition("<main")[2]
    inputs = re.findall(r'<input[^>]* name="([\w.]+)"[^>]* value="(.*?)"', main)
    areas = re.findall(r'<textarea[^>]* name="(\w+)".*?>\n(.*?)</textarea>', main, re.DOTALL)
    selects = [
        (name, "".join(re.findall(r'value="(\w*)" selected', options)))
        for name, options in re.findall(r'<select[^>]* name="(\w+)"(.*?)</select>', main, re.DOTALL)
    ]
    return {
        name: unescape(value)
        for name, value in inputs + areas + selects
        if name not in ("csrf", "id")
    }


class Live:
    def __init__(self, recorder, url):
        self.recorder = recorder
        self.url = url
        self.service = None
        self.http = httpx.Client(base_url=url, **PLAIN_HTTP)
        self._tokens = {}

    def headers(self, actor):
        if actor and actor not in self._tokens:
            self._tokens[actor] = issue_token(self.recorder, SYSTEM_MANAGEMENT, actor)
        return {"Authorization": f"Bearer {self._tokens[actor]}"} if actor else {}

    def post(self, command, by=SYSTEM_MANAGEMENT):
        return self.http.post("/api/commands", content=message(command), headers=self.headers(by))

    def get(self, path, by=None, **params):
        return self.http.get(path, params=params or None, headers=self.headers(by))

    def visitor(self, actor=None):
        """A browser without a screen, signed in as `actor`."""
        visitor = Visitor(base_url=self.url, headers={"Accept": "text/html"}, **PLAIN_HTTP)
        if actor:
            self.account(actor)
            assert visitor.submit("/sign-in", name=actor.name, password=PASSWORD).status_code == 303
        return visitor

    def account(self, actor):
        with suppress(UnusableInput):
            add_user(self.recorder, SYSTEM_MANAGEMENT, actor, password=PASSWORD)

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
def running(recorder, parts=frozenset(Part), base_url=None, **settings):
    listener = listen("127.0.0.1", 0)
    web = WebSettings(port=listener.getsockname()[1], base_url=base_url)
    live = Live(recorder, f"http://127.0.0.1:{web.port}")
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
