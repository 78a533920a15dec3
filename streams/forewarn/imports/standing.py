"""Standing data where nobody is there to look at a preview: one value, or a replay's files."""

import logging
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from forewarn.files import Source
from forewarn.imports.facilities import plan_facilities
from forewarn.imports.impacts import note_unregistered, plan_impacts
from forewarn.imports.plan import Plan, planning
from forewarn.imports.sending import Rows
from forewarn.intake.intake import Intake
from forewarn.rules.market.actors import Actor
from forewarn.tables.layout import Layout
from forewarn.tables.tally import Tally

log = logging.getLogger(__name__)


def load_standing(
    intake: Intake, actor: Actor, files: Sequence[Source], at: datetime | None = None
) -> None:
    """The first file has the facilities, and any other the impact register."""
    recorder = intake.recorder
    with planning(recorder, actor, Layout(recorder.profiles.first.time_zone), at=at) as plan:
        plan_facilities(plan, files[:1])
        plan_impacts(plan, files[1:])
    _carry_out(plan, intake, "replay", at)


def set_standing(intake: Intake, actor: Actor, about: str, fields: dict[str, Any]) -> bool:
    """Whether that changed anything."""
    recorder = intake.recorder
    with planning(recorder, actor, Layout(recorder.profiles.first.time_zone)) as plan:
        plan.tallies.append(Tally(about, rows=1, read=1))
        plan.propose("revised", Rows(about, plan.tallies[0]), fields)
        if fields["type"] == "impact":
            for code in fields["facilities"] if "facilities" in fields else [fields["facility"]]:
                note_unregistered(plan, plan.tallies[0], code)
    _carry_out(plan, intake, "cli")
    return bool(plan.changes)


def _carry_out(plan: Plan, intake: Intake, origin: str, at: datetime | None = None) -> None:
    for tally in plan.tallies:
        tally.check()
        for note in tally.notes:
            log.warning("%s", note)
    plan.carry_out(intake, origin, at)
