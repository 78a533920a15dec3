"""Looking inside a store."""

from sqlalchemy import select

from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import schema
from forewarn.journal.upkeep import maintenance
from forewarn.journal.views.stories import Search, search
from forewarn.profiles import load_profiles
from forewarn.rules.vocabulary.reading import InputLimits


def contents(store):
    """Without what the service changes by itself as time passes."""
    passing = (*schema.TRANSIENT, schema.tree, schema.checkpoints, schema.signing_keys)
    with store.reading() as connection:
        return {
            name: sorted(map(tuple, connection.execute(select(table))), key=repr)
            for name, table in schema.metadata.tables.items()
            if table not in passing
        }


def entries(store, deliveries=False):
    with store.reading() as connection:
        return search(connection, Search(deliveries=deliveries), 0, 10**9)


def restore(file, store, clock=None):
    """Without a clock, it is a move."""
    recorder = Recorder(store, load_profiles(), InputLimits(), clock)
    with maintenance.opened_backup(file) as backup:
        maintenance.restore(backup, recorder, is_a_move=not clock)
