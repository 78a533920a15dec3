import os
import shutil
import uuid
from contextlib import ExitStack
from functools import partial
from unittest.mock import patch

import pytest
from argon2 import PasswordHasher
from hypothesis import settings
from jinja2 import Environment, FileSystemBytecodeCache

from forewarn.access import users
from forewarn.config.settings import KafkaSettings
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage.store import Store
from forewarn.profiles import load_profiles
from forewarn.rendering import templates
from forewarn.rules.vocabulary.reading import InputLimits
from tests.support import unavailable
from tests.support.commands import SetClock, record
from tests.support.kafka import Broker
from tests.support.live import running
from tests.support.mail import Mailbox
from tests.support.postgres import Postgres
from tests.support.timeline import STANDING, Market

# Seeded, so that every run tries the same cases.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=10)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks the tests that need a real part, and keeps those of each part on one worker."""
    for item in items:
        needs = set(item.fixturenames)
        if hasattr(item, "callspec") and "postgresql" in item.callspec.params.values():
            needs.add("postgres")
        part = next((name for name in ("broker", "browser", "postgres") if name in needs), None)
        if part:
            item.add_marker("slow")
        item.add_marker(pytest.mark.xdist_group(part or item.nodeid.partition("::")[0]))


@pytest.fixture(autouse=True, scope="session")
def _templates_compiled_once(tmp_path_factory):
    """Most of a service's start. The cache goes by each template's text, so overrides show."""
    compiled = FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))
    with patch.object(templates, "Environment", partial(Environment, bytecode_cache=compiled)):
        yield


@pytest.fixture(autouse=True)
def _cheap_passwords(monkeypatch):
    """Still Argon2, but without the work that makes it slow."""
    monkeypatch.setattr(users, "_hasher", PasswordHasher(time_cost=1, memory_cost=64))


@pytest.fixture(autouse=True)
def _no_outside_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith("FOREWARN_")]:
        monkeypatch.delenv(name)


@pytest.fixture
def market():
    return Market()


@pytest.fixture
def clock():
    return SetClock()


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture
def backend():
    """Tests marked `both_backends` are given each in turn."""
    return "sqlite"


@pytest.fixture
def database(backend, request):
    """The URL of an empty PostgreSQL database, or None for SQLite."""
    return request.getfixturevalue("postgres").new_database() if backend == "postgresql" else None


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    """A copy of it is quicker than running the migrations for each test."""
    with Store.open(folder := tmp_path_factory.mktemp("empty"), create="live"):
        return folder


@pytest.fixture
def store(tmp_path, database, empty_store):
    if not database:
        shutil.copytree(empty_store, tmp_path / "data")
    with Store.open(tmp_path / "data", database, create="live") as store:
        yield store


@pytest.fixture
def reopen(store, tmp_path, database):
    """Opens the test's store again, as another process would."""
    return lambda: Store.open(tmp_path / "data", database)


@pytest.fixture
def recorder(store, clock):
    recorder = Recorder(store, load_profiles(), InputLimits(), clock)
    record(recorder, *STANDING)
    return recorder


@pytest.fixture
def live(recorder):
    with running(recorder) as live:
        yield live


@pytest.fixture
def mailbox():
    mailbox = Mailbox()
    yield mailbox
    mailbox.stop()


@pytest.fixture(scope="session")
def broker(tmp_path_factory):
    broker = Broker(tmp_path_factory.mktemp("kafka"))
    broker.secured = broker.add_secure_listeners("broker-password")
    yield broker.start()
    broker.stop()


@pytest.fixture
def kafka(broker):
    """Settings for topics of the test's own."""
    return KafkaSettings(
        brokers=broker.address, prefix=f"test-{uuid.uuid4().hex[:8]}", partitions=3
    )


_browser, _closing = [], ExitStack()


@pytest.fixture
def browser():
    """One for each run of tests that need it."""
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        unavailable("The browser tests need chromium on the PATH")
    if not _browser:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        playwright = _closing.enter_context(sync_playwright())
        _browser.append(playwright.chromium.launch(executable_path=chromium, args=quiet))
    return _browser[0]


@pytest.hookimpl(trylast=True)
def pytest_runtest_teardown(nextitem):
    """Playwright keeps an event loop running, which would fail any later `asyncio.run`."""
    if not nextitem or "browser" not in nextitem.fixturenames:
        _browser.clear()
        _closing.close()


@pytest.fixture
def page(browser):
    page = browser.new_page(timezone_id="America/New_York")
    errors = []
    page.on("pageerror", errors.append)
    page.on("console", lambda m: "Content Security" in m.text and errors.append(m.text))
    yield page
    page.close()
    assert errors == []
