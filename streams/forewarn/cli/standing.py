"""Facilities and the impact register."""

from pathlib import Path
from typing import Annotated, Any

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live
from forewarn.cli.output import Format, FormatOption, print_rows, tell
from forewarn.errors import UnusableInput

facilities = typer.Typer(name="facilities", no_args_is_help=True, help="The registered facilities.")
impacts = typer.Typer(name="impacts", no_args_is_help=True, help="The impact register.")

Quantity = Annotated[str | None, typer.Option(metavar="MW")]
Duration = Annotated[int | None, typer.Option(metavar="MINUTES")]


@facilities.command("list")
def list_facilities(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the facilities as they are now, and their dated changes."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries
    from forewarn.rendering.events import dated

    with opened(data) as recorder, recorder.store.reading() as connection:
        zone = recorder.profile().time_zone
        fleet = queries.facilities(connection)
    rows = [as_json(unit.on(recorder.clock()), zone) for unit in fleet]
    columns = ("facility", "participant", "kind", "max_sent_out_mw", "capacity_credits")
    print_rows(rows, (*columns, "restart_minutes", "gate_closure_minutes", "name"), form)
    for unit in fleet if form is Format.TABLE else ():
        for change in unit.changes:
            print(f"{unit.facility}  {dated(change, zone)}")


@facilities.command("set")
def set_facility(
    facility: str,
    participant: Annotated[str | None, typer.Option(help="With --from, its buyer.")] = None,
    name: Annotated[str | None, typer.Option(help="The plant's name.")] = None,
    code: Annotated[str | None, typer.Option(help="With --from, a new code.")] = None,
    retired: Annotated[bool | None, typer.Option(help="With --from.")] = None,
    kind: Annotated[
        str | None, typer.Option(help="scheduled, intermittent or non_scheduled")
    ] = None,
    max_sent_out_mw: Quantity = None,
    capacity_credits: Quantity = None,
    restart_minutes: Duration = None,
    gate_closure_minutes: Duration = None,
    sent_out_41c_mw: Quantity = None,
    sent_out_45c_mw: Quantity = None,
    runs_on: Annotated[str | None, typer.Option(help="liquid, non_liquid or dual")] = None,
    liquid_sent_out_mw: Quantity = None,
    acknowledged_liquid_mw: Quantity = None,
    acknowledged_non_liquid_mw: Quantity = None,
    loss_factor: str | None = None,
    commercial_operation: bool | None = None,
    constrained_access: bool | None = None,
    effective_from: Annotated[str | None, typer.Option("--from", help="A Trading Day.")] = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Register a facility, or change the values given: from a day, or else for all time."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries
    from forewarn.rules.vocabulary.registers import Facility, SetFacility

    with opened_live(data) as recorder, recorder.store.reading() as connection:
        known = queries.find(connection, Facility, queries.as_spelt(connection, Facility, facility))
        fields = as_json(known, recorder.profile().time_zone) if known else {}
    given = {
        "facility": facility,
        "participant": participant,
        "name": name,
        "code": code,
        "retired": retired,
        "kind": kind,
        "max_sent_out_mw": max_sent_out_mw,
        "capacity_credits": capacity_credits,
        "restart_minutes": restart_minutes,
        "gate_closure_minutes": gate_closure_minutes,
        "sent_out_41c_mw": sent_out_41c_mw,
        "sent_out_45c_mw": sent_out_45c_mw,
        "runs_on": runs_on,
        "liquid_sent_out_mw": liquid_sent_out_mw,
        "acknowledged_liquid_mw": acknowledged_liquid_mw,
        "acknowledged_non_liquid_mw": acknowledged_non_liquid_mw,
        "loss_factor": loss_factor,
        "commercial_operation": commercial_operation,
        "constrained_access": constrained_access,
    }
    if not effective_from and (code or retired is not None):
        raise UnusableInput("--from: is required for a new code or a retirement")
    fields = {name: value for name, value in fields.items() if name in SetFacility.model_fields}
    if effective_from:
        fields = {"type": "facility_change", "effective_from": effective_from}
    fields |= {name: value for name, value in given.items() if value is not None}
    _store(data, facility, {"type": "facility"} | fields)


@impacts.command("list")
def list_impacts(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List the impact register."""
    from forewarn.journal.views import queries

    with opened(data) as recorder, recorder.store.reading() as connection:
        rows = [
            {"equipment": item.equipment, "facility": facility, "limit_mw": float(limit)}
            for item in queries.impact_register(connection)
            for facility, limit in item.limits.items()
        ]
    print_rows(rows, ("equipment", "facility", "limit_mw"), form)


@impacts.command("set")
def set_impact(equipment: str, facility: str, limit_mw: str, data: Data = DEFAULT_DATA) -> None:
    """Set the limit on a facility while an item of equipment is out."""
    _store_impact(data, equipment, facility, limit_mw)


@impacts.command("remove")
def remove_impact(equipment: str, facility: str, data: Data = DEFAULT_DATA) -> None:
    """Remove one row."""
    _store_impact(data, equipment, facility, None)


def _store_impact(data: Path, equipment: str, facility: str, limit_mw: str | None) -> None:

    fields = {"equipment": equipment, "facility": facility, "limit_mw": limit_mw}
    _store(data, equipment, {"type": "impact"} | fields)


def _store(data: Path, about: str, fields: dict[str, Any]) -> None:
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    with opened_live(data) as recorder:
        tell(
            "Changed."
            if set_standing(Intake(recorder), local_actor(), about, fields)
            else "As before."
        )
