"""What the registration system holds of each facility."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from forewarn.imports.facilities import FACILITY
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary
from forewarn.tables.table import Table

ROCOF, RESTART = "Rate of Change of Frequency", "System Restart"

COLUMNS = (
    FACILITY,
    Column("part", required=True),
    Column("code", required=True),
    Column("capacity", "capacity mw, maximum", required=True),
)
_PARTS = vocabulary({"facility": "", "technology": "technology type", "service": "ess"})
_SERVICES = vocabulary(
    {
        "Regulation Raise": "",
        "Regulation Lower": "",
        "Contingency Raise": "contingency reserve raise",
        "Contingency Lower": "contingency reserve lower",
        ROCOF: "rocof, rocof control",
        RESTART: "",
    }
)


@dataclass
class Registration:
    #: Its Maximum Sent-Out Capacity, under the code "". It may have none (3.1.5).
    facility: dict[str, Decimal | None] = field(default_factory=dict)
    technology: dict[str, Decimal | None] = field(default_factory=dict)
    service: dict[str, Decimal | None] = field(default_factory=dict)


def read_registrations(table: Table) -> dict[str, Registration]:
    """Those that have a row for the facility itself, and no row that is refused."""
    found: dict[str, Registration] = defaultdict(Registration)
    damaged: set[str] = set()
    table.on_refusal = lambda row: damaged.add(row.cells["facility"])
    table.feed(lambda row: _add(found[row.text("facility")], row))
    return {code: each for code, each in found.items() if each.facility and code not in damaged}


def _add(registration: Registration, row: Row) -> None:
    part = row.choice("part", _PARTS)
    if part == "facility":
        code = ""
    else:
        code = row.choice("code", _SERVICES) if part == "service" else row.text("code")
    capacity = row.maybe(row.mw, "capacity") if code in ("", RESTART) else row.mw("capacity")
    known = getattr(registration, part)
    if code in known:
        if known[code] != capacity:
            raise row.refusal("capacity", "contradicts an earlier row")
        raise Skip("repeated")
    known[code] = capacity
