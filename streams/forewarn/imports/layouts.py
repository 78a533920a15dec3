"""Options that are saved under a name, for the next file from the same publisher."""

import re

from sqlalchemy import Connection, select

from forewarn.errors import UnusableInput
from forewarn.journal.storage.schema import layouts
from forewarn.journal.storage.store import Store, upsert
from forewarn.rules.market.actors import Actor, Role
from forewarn.tables.options import Options

#: For each party.
MOST_LAYOUTS = 50

_NAME = re.compile(r"\w[\w .-]{0,59}")


def saved_layouts(connection: Connection, actor: Actor) -> dict[str, Options]:
    """Each Network Operator has its own, and System Management its own."""
    own = _prefix(actor)
    query = select(layouts).where(layouts.c.name.startswith(own, autoescape=True))
    return {
        name.removeprefix(own): Options.from_json(body, name)
        for name, body in connection.execute(query.order_by("name"))
    }


def find_layout(store: Store, actor: Actor, name: str) -> Options:
    with store.reading() as connection:
        saved = saved_layouts(connection, actor)
    if (options := saved.get(name.casefold())) is None:
        raise UnusableInput(f"There is no layout {name!r:.70}. Saved: {', '.join(saved) or 'none'}")
    return options


def check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise UnusableInput(
            f"{name!r:.70} cannot name a layout. Use up to 60 letters, digits, spaces and hyphens"
        )


def save_layout(store: Store, actor: Actor, name: str, options: Options) -> None:
    """In the place of any with that name."""
    check_name(name)
    with store.writing() as connection:
        if len(saved_layouts(connection, actor).keys() | {name.casefold()}) > MOST_LAYOUTS:
            raise UnusableInput(f"There are {MOST_LAYOUTS} layouts already. Remove one first")
        row = {"name": _prefix(actor) + name.casefold(), "body": options.as_json()}
        upsert(connection, layouts, [row])


def remove_layout(store: Store, actor: Actor, name: str) -> None:
    find_layout(store, actor, name)
    with store.writing() as connection:
        connection.execute(
            layouts.delete().where(layouts.c.name == _prefix(actor) + name.casefold())
        )


def _prefix(actor: Actor) -> str:
    party = str(actor.role) if actor.role is Role.SYSTEM_MANAGEMENT else actor.party
    return f"{party.casefold()}/"
