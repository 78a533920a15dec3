"""The market's public list of advisories, as history. Nobody is sent any of it."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from forewarn.files import Source
from forewarn.imports.overview import Overview
from forewarn.imports.plan import Plan, message_from
from forewarn.imports.sending import Rows
from forewarn.journal.views.advisories import versions
from forewarn.rules.market.periods import BEGINNING, NEVER
from forewarn.rules.notices.general_advisories import says_what_was_imported
from forewarn.rules.vocabulary.advisories import GeneralAdvisory, ReviseAdvisory
from forewarn.rules.vocabulary.base import folded
from forewarn.rules.vocabulary.reading import read_command
from forewarn.tables.header import Column
from forewarn.tables.row import Row, Skip, vocabulary

COLUMNS = (
    Column("id", "advisory id, advisory", required=True),
    Column("start", "start interval", required=True, is_time=True),
    Column("end", "end interval", is_time=True),
    Column("issued_at", "issued", required=True, is_time=True),
    Column("details", required=True),
    Column("planned_actions"),
    Column("required_actions"),
    Column("optional_actions"),
    Column("withdrawn"),
    Column("withdrawn_at", is_time=True),
    Column("operating_state"),
)
_STATES = vocabulary(
    {
        "normal": "normal operating state",
        "high_risk": "high risk operating state",
        "emergency": "emergency operating state",
    }
)
#: What keeps a spreadsheet from running a cell as a formula.
_GUARD = re.compile(r"^'(?=\s*[=+@-])")


def plan_advisories(plan: Plan, sources: Sequence[Source]) -> None:
    [source] = sources
    table = plan.table(source, COLUMNS)
    overview = plan.overview = Overview("advisories", table.zone_of("start"))
    seen: dict[str, tuple[str, int]] = {}

    def read(row: Row) -> tuple[str, dict[str, Any], GeneralAdvisory | None]:
        fields = _advisory(plan, row)
        name, content = fields["advisory"], hash(repr(fields))
        if earlier := seen.get(folded(name)):
            if earlier[1] != content:
                raise row.refusal("id", f"contradicts {earlier[0]}")
            raise Skip("repeated")
        seen[folded(name)] = row.where, content
        if _was_issued_here(plan, name, fields["imported"]["issued_at"]):
            raise Skip("issued here")
        return row.where, fields, plan.known(GeneralAdvisory, name)

    for where, fields, last in table.read(read):
        fields["revision"] = last.revision + 1 if last else 1
        command = read_command(message_from(fields), plan.limits).result
        if last and isinstance(command, ReviseAdvisory) and says_what_was_imported(command, last):
            plan.unchanged += 1
        elif not plan.propose("revised" if last else "new", Rows(where, table.tally), fields):
            continue
        overview.add(fields["status"], fields["start"], fields["end"] or NEVER)
        if fields["status"] == "issued" and (fields["end"] or BEGINNING) > plan.trial.now:
            plan.doubts.append(
                f"{where}: has yet to end. As history it sets no operating state, and nobody is "
                "told of it. To put it in force, update it on its page."
            )
    if table.has("end") and not plan.choices.ends:
        table.tally.note(
            f"{table.tally.name}: each end is read as the start of the last interval (inclusive). "
            "If it is the time when the advisory was over, choose exclusive ends"
        )


def _advisory(plan: Plan, row: Row) -> dict[str, Any]:
    def text(column: str) -> str:
        return _GUARD.sub("", row.get(column))

    start, end = row.time("start"), row.maybe(row.time, "end")
    if end and end < start:
        raise row.refusal("end", f"{row.get('end')!r} is before the start, {row.get('start')!r}")
    if end and plan.choices.ends != "exclusive":
        if plan.trial.time.floor(end) != end:
            plan.tallies[-1].note(
                f"Some ends are not the start of an interval of {plan.trial.profile.name}, so "
                "they will be taken as too late. A list of five-minute intervals needs wem-2023"
            )
        end += plan.trial.time.length_at(end)
    withdrawn, withdrawn_at = row.maybe(row.yes, "withdrawn"), row.maybe(row.time, "withdrawn_at")
    if withdrawn_at and withdrawn is False:
        raise row.refusal("withdrawn_at", "is given, though it is not withdrawn")
    state = row.choice("operating_state", _STATES) if row.get("operating_state") else "normal"
    return {
        "type": "advisory",
        "advisory": _GUARD.sub("", row.text("id")),
        "status": "withdrawn" if withdrawn or withdrawn_at else "issued",
        "start": start,
        "end": end,
        "operating_state": state,
        "details": _GUARD.sub("", row.text("details")),
        "system_management_actions": text("planned_actions"),
        "required_actions": text("required_actions"),
        "optional_actions": text("optional_actions"),
        "imported": {"issued_at": row.time("issued_at"), "withdrawn_at": withdrawn_at},
    }


def _was_issued_here(plan: Plan, name: str, issued_at: datetime) -> bool:
    """As when the file is this store's own export."""
    own = versions(plan.connection, int(name)) if re.fullmatch(r"[0-9]{1,15}", name) else []
    return any(
        each.issued_at.replace(microsecond=0) == issued_at and not getattr(each, "imported", None)
        for each in own
    )
