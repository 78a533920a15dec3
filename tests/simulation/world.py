"""Two whole services on one store, and senders that try until they have an answer."""

import asyncio
import json
from contextlib import suppress
from functools import partial

import httpx

from forewarn.access.subscribers import subscribe
from forewarn.access.tokens import issue_token
from forewarn.config.settings import MailSettings, Settings
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits
from forewarn.service import Service
from tests.faults.workload import FACILITIES
from tests.simulation.outside import PROCESS, Database, MailServer, WallClock
from tests.simulation.virtual_time import VirtualLock, now
from tests.support.commands import record
from tests.support.timeline import NETWORK_OPERATOR, SYSTEM_MANAGEMENT

#: More than there are connections to the mail server. No fault picks the last.
READERS = [f"reader{number}@market.example" for number in range(5)]
_SETTINGS = Settings.model_construct(
    mail=MailSettings(host="mail.example", sender="desk@market.example", connections=3)
)


class Process:
    """Started again after each crash, as a supervisor would."""

    def __init__(self, world):
        self._world = world
        self.http = self.database = None

    async def supervise(self):
        while not self._world.is_over:
            self.database = database = Database(self._world.file)
            PROCESS.set(database)
            with Store(database) as store:
                store._turn = self._world.lock  # One for both, as PostgreSQL's is.
                database.connect_to_faults()
                service = Service(_SETTINGS, Recorder(store, load_profiles(), InputLimits()))
                async with service.running():
                    self.http = httpx.AsyncClient(
                        transport=httpx.ASGITransport(service.app), base_url="http://forewarn"
                    )
                    while not (database.has_crashed or self._world.is_over):
                        await asyncio.sleep(0.5)
                    self.http = None
            await asyncio.sleep(2)

    async def request(self, method, path, **options):
        """The response, or None if the process is away or takes too long."""
        database = self.database
        if self.http and not database.has_crashed:
            asking = asyncio.create_task(self.http.request(method, path, **options))
            await asyncio.wait([asking], timeout=15)
            if asking.done() and not database.has_crashed:
                return asking.result()
        return None

    async def is_well(self):
        answer = await self.request("GET", "/readyz")
        return bool(answer) and set(answer.json()["parts"].values()) == {"ok"}


class World:
    def __init__(self, folder, random):
        self.file, self.random = folder / "journal.sqlite3", random
        self.clock, self.mail, self.lock = WallClock(), MailServer(), VirtualLock()
        self.processes = [Process(self), Process(self)]
        self.is_over = False
        self.answers_to_lose = 0
        #: By id: when it was first sent, and every answer, with its time and its entry.
        self.sent, self.answers = {}, {}
        #: When a monitor saw an alarm, or got no answer.
        self.alarms = []
        #: Times that the clock showed while all was well, each with the loop's.
        self.seen = []

    def set_up(self, store):
        self.store = store
        recorder = Recorder(store, load_profiles(), InputLimits())
        for code, mw in FACILITIES.items():
            fixed = {"type": "facility", "participant": "KARRI", "kind": "scheduled"}
            own = {"id": code, "facility": code, "max_sent_out_mw": mw, "capacity_credits": 0}
            record(recorder, fixed | own)
        for address in READERS:
            subscribe(recorder, SYSTEM_MANAGEMENT, address)
        token = partial(issue_token, recorder, SYSTEM_MANAGEMENT)
        self._tokens = {
            "system-management": token(SYSTEM_MANAGEMENT),
            "network-operator": token(NETWORK_OPERATOR),
        }

    async def send(self, role, command):
        self.sent[name := command["id"]] = now()
        headers = {"Authorization": f"Bearer {self._tokens[role]}"}
        while not self.is_over:
            process = self.random.choice(self.processes)
            answer = await process.request(
                "POST", "/api/commands", content=json.dumps(command), headers=headers
            )
            if answer and "entry" in answer.json():
                self.answers.setdefault(name, []).append((now(), answer.json()["entry"]))
                if not self.answers_to_lose:
                    return
                self.answers_to_lose -= 1
            await asyncio.sleep(1)

    async def monitor(self):
        while not self.is_over:
            with suppress(httpx.HTTPError):
                if all(await asyncio.gather(*(each.is_well() for each in self.processes))):
                    self.seen.append((now(), self.clock.now()))
                else:
                    self.alarms.append(now())
            await asyncio.sleep(4)
