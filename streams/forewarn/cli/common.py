"""What the subcommands share."""

import getpass
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from forewarn.errors import UnusableInput
from forewarn.rules.actors import Actor, Role

if TYPE_CHECKING:
    from forewarn.journal.recorder import Recorder
    from forewarn.journal.store import Purpose
    from forewarn.settings import Settings

DEFAULT_DATA = Path("forewarn-data")

Data = Annotated[
    Path,
    typer.Option(envvar="FOREWARN_DATA", help="The folder with the store and its settings."),
]


def operator() -> Actor:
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

    from forewarn.journal.recorder import Recorder
    from forewarn.journal.store import Store, cause_of
    from forewarn.profiles import load_profiles
    from forewarn.settings import load_settings

    settings = settings or load_settings(data)
    profiles = load_profiles(settings.profiles)
    url = settings.database.get_secret_value() if settings.database else None
    try:
        with Store.open(data, url, create=create) as store:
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
