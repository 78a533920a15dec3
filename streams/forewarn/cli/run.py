"""Setting the service up and running it."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, opened_live
from forewarn.cli.output import tell
from forewarn.config.parts import Part
from forewarn.errors import UnusableInput

_SETTINGS_TEMPLATE = Path(__file__).with_name("forewarn.toml")


def init(data: Data = DEFAULT_DATA) -> None:
    """Make a store and its settings file. Running it again changes nothing."""
    from forewarn.config.settings import SETTINGS_FILE

    with opened_live(data, create=True):
        file = data / SETTINGS_FILE
        try:
            data.mkdir(parents=True, exist_ok=True, mode=0o700)
            if not file.exists():
                file.touch(mode=0o600)  # It may come to hold a password.
                file.write_bytes(_SETTINGS_TEMPLATE.read_bytes())
        except OSError as error:
            raise UnusableInput(f"{file}: {error.strerror}") from None
    tell(f"The store is ready. Its settings are in {file}.")
    tell("Next: forewarn import facilities FILE, forewarn users add NAME, forewarn serve")


def serve(
    data: Data = DEFAULT_DATA,
    host: Annotated[str | None, typer.Option(help="Overrides web.host.")] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="Overrides web.port.")] = None,
    only: Annotated[list[Part] | None, typer.Option(help="Run this part. Repeatable.")] = None,
) -> None:
    """Run the agents, delivery and the web server until stopped."""
    import asyncio
    import logging

    from forewarn.config.settings import load_settings
    from forewarn.monitoring.logs import configure_logs
    from forewarn.service import Service, stop_signal
    from forewarn.web.server import listen
    from forewarn.workers import collect_less_often

    settings = load_settings(data)
    configure_logs(settings)
    log = logging.getLogger("forewarn")
    parts = frozenset(only or Part)
    host = host or settings.web.host
    with (
        opened_live(data, settings) as recorder,
        listen(host, settings.web.port if port is None else port) as listener,
    ):
        web = settings.web.model_copy(update={"host": host, "port": listener.getsockname()[1]})
        if Part.DELIVERY in parts and not settings.mail:
            log.warning(
                "No mail server is set. Mail to subscribers waits in the outbox until one is."
            )

        async def run() -> None:
            service = Service(settings.model_copy(update={"web": web}), recorder, parts)
            stopping = stop_signal()
            collect_less_often()
            async with service.running():
                log.info("Forewarn is at %s/", web.public_url, extra={"parts": sorted(parts)})
                await service.serve(listener, stopping)
            log.info("Stopped")

        try:
            asyncio.run(run())
        except UnusableInput as error:
            log.error("%s", error)
            raise typer.Exit(2) from None
        except Exception:
            log.exception("Forewarn has failed")
            raise typer.Exit(1) from None


def demo(
    port: Annotated[int, typer.Option(min=0, max=65535, help="On 127.0.0.1.")] = 8000,
    size: Annotated[
        Literal["small", "real"], typer.Option(help="Real has 68 facilities and 300 outages.")
    ] = "small",
    profile: Annotated[
        Literal["wem-2020", "wem-2023"],
        typer.Option(help="Under wem-2023 the story has a shared limit and a battery."),
    ] = "wem-2020",
) -> None:
    """Run everything with sample data and a mail catcher. Nothing is kept, and no mail leaves."""
    import asyncio

    from forewarn.demo import run_demo

    asyncio.run(run_demo(port, profile, real_size=size == "real"))


def examples(
    folder: Annotated[Path, typer.Argument(help="Where to put them.")] = Path("examples"),
) -> None:
    """Write the manual's sample files into a new folder."""
    import shutil

    from forewarn.config.packaged import packaged

    try:
        shutil.copytree(packaged("examples", "docs/examples"), folder)
    except OSError as error:
        raise UnusableInput(f"{folder}: {error.strerror or error}") from None
    tell(f"The sample files are in {folder}.")
