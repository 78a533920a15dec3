"""What the subcommands share."""

import getpass
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.errors import UnusableInput
from forewarn.rules.market.actors import Actor, Role

if TYPE_CHECKING:
    from forewarn.config.settings import Settings
    from forewarn.journal.recorder import Recorder
    from forewarn.journal.storage.store import Purpose

DEFAULT_DATA = Path("forewarn-data")

Data = Annotated[
    Path,
    typer.Option(envvar="FOREWARN_DATA", help="The folder with the store and its settings."),
]


def local_actor() -> Actor:
    """Whoever can open the store's folder runs the service, and acts as System Management."""
    try:
        user = getpass.getuser()
    except (KeyError, OSError):
        user = "unknown"
    return Actor(f"cli:{user}", Role.SYSTEM_MANAGEMENT)


@contextmanager
def opened(
    data: Path, settings: "Settings | None" = None, *, create: "Purpose | None" = None
) -> Iterator["Recorder"]:
    from sqlalchemy.exc import SQLAlchemyError

    from forewarn.config.settings import load_settings
    from forewarn.journal.recorder import Recorder
    from forewarn.journal.storage.store import Store, cause_of
    from forewarn.profiles import load_profiles

    settings = settings or load_settings(data)
    profiles = load_profiles(settings.profiles)
    try:
        with Store.open(data, settings.database_url, create=create) as store:
            yield Recorder(store, profiles, settings.limits)
    except SQLAlchemyError as error:
        raise UnusableInput(f"The store failed: {cause_of(error)}") from None


@contextmanager
def opened_live(
    data: Path, settings: "Settings | None" = None, *, create: bool = False
) -> Iterator["Recorder"]:
    """For whatever writes on the real clock."""
    with opened(data, settings, create="live" if create else None) as recorder:
        if recorder.store.purpose != "live":
            raise UnusableInput(f"{data} holds a replay, which can be read but not run or changed")
        yield recorder


@contextmanager
def opened_replay(data: Path | None, profiles: Sequence[Path] | None) -> Iterator["Recorder"]:
    """For whatever writes on a clock of its own. Without a folder, nothing is kept."""
    from tempfile import TemporaryDirectory

    from forewarn.config.settings import SETTINGS_FILE, Settings, load_settings

    # Only these two are taken over, so that no setting can lead a replay to a live store.
    given = load_settings(None)
    settings = Settings.model_construct(
        limits=given.limits, profiles=tuple(profiles or given.profiles)
    )
    live = UnusableInput(f"{data} holds a live store. Replay into another folder")
    if data and (data / SETTINGS_FILE).exists():
        raise live
    with ExitStack() as stack:
        data = data or Path(stack.enter_context(TemporaryDirectory()))
        recorder = stack.enter_context(opened(data, settings, create="replay"))
        if recorder.store.purpose != "replay":
            raise live
        yield recorder
