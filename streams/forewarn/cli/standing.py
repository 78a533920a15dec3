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
        str | None, typer.Option(help="scheduled, intermittent, non_scheduled or storage")
    ] = None,
    max_sent_out_mw: Quantity = None,
    max_withdrawal_mw: Quantity = None,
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
        "max_withdrawal_mw": max_withdrawal_mw,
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
            {"equipment": item.equipment, "facility": ";".join(row.facilities), "limit_mw": None}
            | {
                name: value if isinstance(value, str) else float(value)
                for name, value in vars(row).items()
                if name != "facilities" and value is not None
            }
            for item in queries.impact_register(connection)
            for row in item.rows
        ]
    more = (name for name in ("withdrawal_limit_mw", "split") if any(name in row for row in rows))
    print_rows(rows, ("equipment", "facility", "limit_mw", *more), form)


Codes = Annotated[str, typer.Argument(help="For a shared limit, several joined by semicolons.")]


@impacts.command("set")
def set_impact(
    equipment: str,
    facility: Codes,
    limit_mw: Annotated[str | None, typer.Argument()] = None,
    withdrawal_limit_mw: Quantity = None,
    split: Annotated[str | None, typer.Option(help="pro_rata, for a shared limit")] = None,
    data: Data = DEFAULT_DATA,
) -> None:
    """Set the whole row for a facility, or for several, while an item of equipment is out."""
    if limit_mw is None and withdrawal_limit_mw is None:
        raise UnusableInput("Give LIMIT_MW, --withdrawal-limit-mw or both")
    limits = {"limit_mw": limit_mw, "withdrawal_limit_mw": withdrawal_limit_mw, "split": split}
    _store_impact(data, equipment, facility, limits)


@impacts.command("remove")
def remove_impact(equipment: str, facility: Codes, data: Data = DEFAULT_DATA) -> None:
    """Remove one row."""
    _store_impact(data, equipment, facility, {"limit_mw": None})


def _store_impact(data: Path, equipment: str, facility: str, limits: dict[str, Any]) -> None:
    from forewarn.imports.impacts import subject_of

    whom = subject_of([code.strip() for code in facility.split(";") if code.strip()])
    _store(data, equipment, {"type": "impact", "equipment": equipment} | whom | limits)


def _store(data: Path, about: str, fields: dict[str, Any]) -> None:
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    with opened_live(data) as recorder:
        tell(
            "Changed."
            if set_standing(Intake(recorder), local_actor(), about, fields)
            else "As before."
        )
