"""Brings a store to the present format, one Alembic revision for each format version."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from forewarn.errors import UnusableInput

FORMAT_VERSION = 2


def format_version(connection: Connection) -> int:
    """0 for a database with no store in it."""
    version = 0
    if inspect(connection).has_table("alembic_version"):
        version = int(connection.scalar(text("SELECT version_num FROM alembic_version")) or 0)
    if version > FORMAT_VERSION:
        raise UnusableInput(
            f"The store has format version {version}, and this Forewarn reads up to "
            f"{FORMAT_VERSION}. Install a later release"
        )
    return version


def migrate(connection: Connection) -> None:
    """Runs in the caller's transaction, so a migration that fails changes nothing."""
    if format_version(connection) < FORMAT_VERSION:
        # Alembic is slow to import, and most starts have nothing to migrate.
        from alembic import command, config

        settings = config.Config(attributes={"connection": connection})
        settings.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
        command.upgrade(settings, "head")
