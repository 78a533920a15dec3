"""Facilities, from one register or from several that each have some of the columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.plan import Plan, Rows
from forewarn.rules.market import wording
from forewarn.rules.vocabulary.registers import Facility, SetFacility
from forewarn.tables.cells import gist
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary
from forewarn.tables.tally import Tally

FACILITY = Column("facility", "facility code, facility id, duid, unit, generator", required=True)
COLUMNS = (
    FACILITY,
    Column("name", "facility name, plant name, plant, station name"),
    Column("participant", "participant code, market participant"),
    Column("kind", "facility type, facility class, type"),
    Column("fuel", "primary fuel, fuel tech, fuel type, technology"),
    Column("state", "status"),
    Column(
        "max_sent_out_mw",
        "maximum sent out capacity mw, maximum sent out capacity, msoc, msoc mw, "
        "maximum capacity mw, maximum capacity, max capacity mw, capacity mw",
    ),
    Column("capacity_credits", "capacity credits mw, credits"),
    Column("restart_minutes"),
    Column("gate_closure_minutes"),
    Column("sent_out_41c_mw"),
    Column("sent_out_45c_mw"),
    Column("loss_factor"),
    Column("commercial_operation"),
    Column("constrained_access"),
)

_FIELDS = {name: f for name, f in SetFacility.model_fields.items() if name not in ("id", "type")}
_NEEDED = [name for name, each in _FIELDS.items() if each.is_required()]
_KINDS = vocabulary(
    {
        "scheduled": "scheduled generator, scheduled gen",
        "intermittent": "intermittent generator, intermittent non-scheduled gen, semi-scheduled",
        "non_scheduled": "non-scheduled generator, non-scheduled gen, non-intermittent",
    }
)
_KIND_OF_FUEL = vocabulary(
    {
        "intermittent": "wind, solar, landfill gas, gas lfg, biogas, gas biogas",
        "scheduled": "gas, gas ocgt, gas ccgt, coal, black coal, brown coal, distillate, diesel, "
        "oil, dual (gas / distillate), biomass",
    }
)
_NOT_GENERATORS = vocabulary(
    {"load": "dsm, dsp, demand side program, industrial load, interruptible load, network"}
)


@dataclass
class _Unit:
    rows: list[Rows] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    #: What its fuel suggests, which any stated kind overrides.
    likely_kind: str | None = None


def plan_facilities(plan: Plan, sources: Sequence[Source]) -> None:
    units: dict[str, _Unit] = {}
    left_out: dict[str, str] = {}
    tables = [plan.table(source, COLUMNS) for source in sources]
    for table in tables:
        table.feed(partial(_merge, units, left_out, table.tally))
    for code, unit in units.items():
        known = plan.known(Facility, code)
        # A facility keeps the values that the files have no column for.
        values = {name: getattr(known, name) for name in _FIELDS} if known else {}
        if unit.likely_kind and not known and "kind" not in unit.values:
            values["kind"] = unit.likely_kind
        values |= unit.values
        missing = ", ".join(name for name in _NEEDED if name not in values)
        is_everywhere = len(unit.rows) == len(tables)
        if code in left_out:
            _leave_out(unit, left_out[code])
        elif missing and is_everywhere:
            raise UnusableInput(
                f"{unit.rows[0].where}: {code} is new, and there is no column {missing}. Add it"
                f"{plan.layout.or_map_it}, or give the register that has it as well"
            )
        elif missing:
            _leave_out(unit, "not in every file")
            plan.doubts.append(
                f"{unit.rows[0].where}: {code} is left out: no file has its {missing}."
            )
        else:
            plan.propose("revised" if known else "new", unit.rows[0], {"type": "facility"} | values)
            _doubt(plan, values, is_inferred=not known and "kind" not in unit.values)


def _merge(units: dict[str, _Unit], left_out: dict[str, str], tally: Tally, row: Row) -> None:
    code = row.text("facility")
    kind, fuel = gist(row.get("kind")), gist(row.get("fuel"))
    if {kind, fuel} & _NOT_GENERATORS.keys():
        raise Skip(left_out.setdefault(code, "not a generator"))
    if gist(row.get("state")) in ("retired", "deregistered"):
        raise Skip(left_out.setdefault(code, "retired"))
    values = {name: _value(row, name) for name in row.cells if name in _FIELDS and name != "kind"}
    if "kind" in row.cells and kind not in _KIND_OF_FUEL.keys() - _KINDS.keys():
        values["kind"] = row.choice("kind", _KINDS)
    unit = units.setdefault(code, _Unit())
    for name, value in values.items():
        if unit.values.get(name, value) != value:
            raise row.refusal(name, f"contradicts {unit.rows[0].where}")
    if any(rows.tally is tally for rows in unit.rows):
        raise Skip("repeated")
    unit.rows.append(Rows(row.where, tally))
    unit.values |= values
    unit.likely_kind = _KIND_OF_FUEL.get(kind) or unit.likely_kind or _KIND_OF_FUEL.get(fuel)


def _value(row: Row, name: str) -> object:
    """An empty cell clears an optional value."""
    if not row.get(name) and name not in _NEEDED:
        return None
    if name in ("facility", "participant", "name"):
        return row.text(name)
    if name in ("commercial_operation", "constrained_access"):
        return row.yes(name)
    return row.whole(name) if name.endswith("_minutes") else row.mw(name)


def _leave_out(unit: _Unit, reason: str) -> None:
    for rows in unit.rows:
        assert rows.tally
        rows.tally.skip(reason, was_read=1)


def _doubt(plan: Plan, values: dict[str, Any], is_inferred: bool) -> None:
    if is_inferred:
        plan.tallies[0].note(
            "Kinds are taken from fuels: wind, sun, landfill gas and biogas are intermittent, "
            "and the rest scheduled"
        )
    if (credits := values["capacity_credits"]) > (capacity := values["max_sent_out_mw"]):
        plan.doubts.append(
            f"{values['facility']} has {wording.mw(credits)} of Capacity Credits, "
            f"and a capacity of only {wording.mw(capacity)}."
        )
