"""The network model that the service has been given, with the market's names for its parts."""

import base64
import json
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import PurePath
from typing import Self

from sqlalchemy import Connection, select

from forewarn.access.names import check_known
from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.journal.recorder import Recorder
from forewarn.journal.storage import schema
from forewarn.journal.views.queries import as_spelt
from forewarn.network.mapping_tables import read_equipment, read_facilities
from forewarn.network.matpower import read_network
from forewarn.rules.market.actors import Actor
from forewarn.rules.vocabulary.housekeeping import ModelChanged
from forewarn.rules.vocabulary.registers import Facility


@dataclass(frozen=True)
class Model:
    name: str
    case: bytes = field(repr=False)
    #: Rows of the branch table by equipment, and facilities by row of the generator table.
    equipment: dict[str, tuple[int, ...]]
    generators: dict[int, str | None]

    def as_json(self) -> str:
        return json.dumps(vars(self) | {"case": base64.b64encode(self.case).decode()})

    @classmethod
    def from_json(cls, body: str) -> Self:
        fields = json.loads(body)
        return cls(
            fields["name"],
            base64.b64decode(fields["case"]),
            {item: tuple(rows) for item, rows in fields["equipment"].items()},
            {int(row): code for row, code in fields["generators"].items()},
        )


def import_model(
    recorder: Recorder, by: Actor, case: Source, equipment: Source, generators: Source
) -> Model:
    """It replaces the one in use. Raises UnusableInput."""
    network = read_network(case.content, case.name)
    items, facilities = read_equipment(equipment, network), read_facilities(generators, network)
    facilities.check_whole()
    with recorder.store.reading() as connection:
        codes = {
            row: code and as_spelt(connection, Facility, code)
            for row, code in facilities.codes.items()
        }
        try:
            check_known(connection, set(filter(None, codes.values())))
        except UnusableInput as error:
            raise UnusableInput(f"{generators.name}: {error}") from None
    model = Model(PurePath(case.name).name, case.content, dict(items.rows), codes)
    body = model.as_json()
    whole = sha256(body.encode()).hexdigest()
    with recorder.noting(by) as (connection, events):
        if model_hash(connection) != whole:
            _forget(connection)
            connection.execute(schema.network_model.insert().values(hash=whole, body=body))
            case_hash = sha256(case.content).hexdigest()
            events.append(ModelChanged(name=model.name, case_hash=case_hash, hash=whole))
    return model


def remove_model(recorder: Recorder, by: Actor) -> None:
    with recorder.noting(by) as (connection, events):
        if not model_hash(connection):
            raise UnusableInput("No network model is in use")
        _forget(connection)
        events.append(ModelChanged(name=None, case_hash=None, hash=None))


def model_hash(connection: Connection) -> str | None:
    found: str | None = connection.scalar(select(schema.network_model.c.hash))
    return found


def stored_model(connection: Connection) -> tuple[str, Model] | None:
    row = connection.execute(select(schema.network_model)).first()
    return (row.hash, Model.from_json(row.body)) if row else None


def _forget(connection: Connection) -> None:
    """What was dismissed was another model's finding."""
    connection.execute(schema.network_model.delete())
    connection.execute(schema.proposals.delete())
