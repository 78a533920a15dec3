"""Facilities, from one register or from several that each have some of the columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import partial
from typing import Any

from forewarn.errors import UnusableInput
from forewarn.files import Source
from forewarn.imports.plan import Plan
from forewarn.imports.sending import Rows
from forewarn.imports.signs import LOADS, OF_FACILITIES
from forewarn.rules.market import wording
from forewarn.rules.vocabulary.registers import ChangeFacility, Facility, SetFacility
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
    Column("dispatch_type"),
    Column(
        "max_sent_out_mw",
        "maximum sent out capacity mw, maximum sent out capacity, msoc, msoc mw, "
        "maximum capacity mw, maximum capacity, max capacity mw, capacity mw",
    ),
    Column("max_withdrawal_mw", "maximum withdrawal mw, maximum withdrawal capacity mw"),
    Column("capacity_credits", "capacity credits mw, credits"),
    Column("restart_minutes"),
    Column("gate_closure_minutes"),
    Column("sent_out_41c_mw"),
    Column("sent_out_45c_mw"),
    Column("runs_on"),
    Column("liquid_sent_out_mw"),
    Column("acknowledged_liquid_mw", "acknowledged liquid capacity"),
    Column("acknowledged_non_liquid_mw", "acknowledged non-liquid capacity"),
    Column("effective_from", "effective date, effective from date, valid from"),
    Column("loss_factor"),
    Column("commercial_operation"),
    Column("constrained_access"),
)

_FIELDS = {name: f for name, f in SetFacility.model_fields.items() if name not in ("id", "type")}
_NEEDED = [name for name, each in _FIELDS.items() if each.is_required()]
_UNDATED = [name for name in _FIELDS if name not in ChangeFacility.model_fields]
_KINDS = vocabulary(
    {
        "scheduled": "scheduled generator, scheduled gen",
        "intermittent": "intermittent generator, intermittent non-scheduled gen, semi-scheduled",
        "non_scheduled": "non-scheduled generator, non-scheduled gen, non-intermittent",
        "storage": "electric storage resource, esr",
    }
)
_KIND_OF_FUEL = vocabulary(
    {
        "intermittent": "wind, solar, landfill gas, gas lfg, biogas, gas biogas",
        "scheduled": "gas, gas ocgt, gas ccgt, coal, black coal, brown coal, distillate, diesel, "
        "oil, dual (gas / distillate), biomass",
        "storage": "battery, battery storage, bess",
    }
)
_FUELS = vocabulary({"liquid": "", "non_liquid": "", "dual": "both, dual fuel"})
_RUNS_ON = vocabulary({"liquid": "distillate, diesel, oil", "dual": "dual (gas / distillate)"})
_NOT_GENERATORS = vocabulary({"load": f"{','.join(LOADS)}, industrial load, network"})


@dataclass
class _Unit:
    rows: list[Rows] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    #: What its fuel suggests, which any stated kind overrides.
    likely_kind: str | None = None
    likely_fuel: str | None = None


def plan_facilities(plan: Plan, sources: Sequence[Source]) -> None:
    units: dict[str, _Unit] = {}
    left_out: dict[str, str] = {}
    tables = [plan.table(source, COLUMNS, OF_FACILITIES) for source in sources]
    dated: dict[tuple[date, str], _Unit] = {}
    for table in tables:
        table.feed(partial(_read, units, dated, left_out, table.tally))
    for (day, code), unit in sorted(dated.items()):
        if code not in units and not plan.known(Facility, code) and "retired" not in unit.values:
            units[code] = dated.pop((day, code))
            plan.doubts.append(
                f"{unit.rows[0].where}: {code} is new, so its first values hold before "
                f"{wording.day(day)} as well."
            )
    for code, unit in units.items():
        known = plan.known(Facility, code)
        # A facility keeps the values that the files have no column for.
        values = {name: getattr(known, name) for name in _FIELDS} if known else {}
        if unit.likely_kind and not known and "kind" not in unit.values:
            values["kind"] = unit.likely_kind
        if unit.likely_fuel and not known:
            values["runs_on"] = unit.likely_fuel
        values |= unit.values
        missing = ", ".join(name for name in _NEEDED if name not in values)
        is_everywhere = len(unit.rows) == len(tables)
        if code in left_out:
            _leave_out(unit, left_out[code])
        elif missing and is_everywhere:
            raise UnusableInput(
                f"{unit.rows[0].where}: {code} is new, and there is no column {missing}. Add it, "
                "name its heading with --map, give a value with --assume, or give the register "
                "that has it as well"
            )
        elif missing:
            _leave_out(unit, "not in every file")
            plan.doubts.append(
                f"{unit.rows[0].where}: {code} is left out: no file has its {missing}."
            )
        else:
            plan.propose("revised" if known else "new", unit.rows[0], {"type": "facility"} | values)
            _doubt(plan, values, is_inferred=not known and "kind" not in unit.values)
    for (day, code), unit in sorted(dated.items()):
        if code in left_out:
            _leave_out(unit, left_out[code])
        else:
            _change(plan, code, day, unit)


def _change(plan: Plan, code: str, day: date, unit: _Unit) -> None:
    rows, fields = unit.rows[0], dict(unit.values)
    assert rows.tally
    if known := plan.known(Facility, code):
        before = known.on(plan.trial.time.start_of(day) - timedelta(seconds=1))
        # A row may repeat the whole register, and the same owner is no sale.
        for name in (*_UNDATED, "participant"):
            if name in fields and fields[name] == getattr(before, name):
                del fields[name]
    if fixed := [name for name in _UNDATED if name in fields and known]:
        cause = f"{fixed[0]}: holds for all time, so change it in a row without effective_from"
        rows.tally.refuse(f"{rows.where}: {cause}", was_read=1)
    elif fields.keys() == {"facility"}:
        _leave_out(unit, "with nothing to change")
    else:
        plan.propose("revised", rows, {"type": "facility_change", "effective_from": day} | fields)


def _read(
    units: dict[str, _Unit],
    dated: dict[tuple[date, str], _Unit],
    left_out: dict[str, str],
    tally: Tally,
    row: Row,
) -> None:
    code = row.text("facility")
    kind, fuel = gist(row.get("kind")), gist(row.get("fuel"))
    if gist(row.get("dispatch_type")) in LOADS:
        raise Skip("not a generator")  # A battery's load may share the code of its generator.
    if {kind, fuel} & _NOT_GENERATORS.keys():
        raise Skip(left_out.setdefault(code, "not a generator"))
    if not gist(code):
        raise row.refusal("facility", f"{code!r:.60} is no code")
    day = row.maybe(row.day, "effective_from")
    is_retired = gist(row.get("state")) in ("retired", "deregistered")
    if is_retired and not day:
        raise Skip(left_out.setdefault(code, "retired"))
    # A dated row holds only what changes.
    given = [name for name, cell in row.cells.items() if name in _FIELDS and (cell or not day)]
    values = {name: _value(row, name) for name in given if name != "kind"}
    if "kind" in given and kind not in _KIND_OF_FUEL.keys() - _KINDS.keys():
        values["kind"] = row.choice("kind", _KINDS)
    if is_retired:
        values["retired"] = True
    unit = dated.setdefault((day, code), _Unit()) if day else units.setdefault(code, _Unit())
    for name, value in values.items():
        if unit.values.get(name, value) != value:
            raise row.refusal(name, f"contradicts {unit.rows[0].where}")
    if any(rows.tally is tally for rows in unit.rows):
        raise Skip("repeated")
    unit.rows.append(Rows(row.where, tally))
    unit.values |= values
    unit.likely_kind = _KIND_OF_FUEL.get(kind) or unit.likely_kind or _KIND_OF_FUEL.get(fuel)
    unit.likely_fuel = unit.likely_fuel or _RUNS_ON.get(fuel) or _RUNS_ON.get(kind)


def _value(row: Row, name: str) -> object:
    """An empty cell clears an optional value."""
    if not row.get(name) and name not in _NEEDED:
        return None
    if name in ("facility", "participant", "name"):
        return row.text(name)
    if name == "runs_on":
        return row.choice(name, _FUELS)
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
            "batteries are storage, and the rest scheduled"
        )
    if (credits := values["capacity_credits"]) > (capacity := values["max_sent_out_mw"]):
        plan.doubts.append(
            f"{values['facility']} has {wording.mw(credits)} of Capacity Credits, "
            f"and a capacity of only {wording.mw(capacity)}."
        )
