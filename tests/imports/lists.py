"""Importing a list with options, and seeing what it comes to."""

import shlex

from forewarn.files import Source
from forewarn.imports.kinds import KINDS
from forewarn.imports.plan import Choices, planning
from forewarn.intake.intake import Intake
from forewarn.tables.layout import Layout
from forewarn.tables.options import Described, Options
from tests.support.adequacy import invoke
from tests.support.cli import json_lines
from tests.support.files import PERTH
from tests.support.timeline import SYSTEM_MANAGEMENT


def plan_of(recorder, content, kind="schedule", choices=None, **options):
    content = content.encode() if isinstance(content, str) else content
    sources = Described.all([Source("file", content)], Options(**options))
    with planning(recorder, SYSTEM_MANAGEMENT, Layout(PERTH), choices or Choices()) as plan:
        KINDS[kind].fill(plan, sources)
    for tally in plan.tallies:
        assert tally.read + tally.skipped.total() + tally.refused == tally.rows
    return plan


def send(recorder, content, **options):
    (plan := plan_of(recorder, content, **options)).carry_out(Intake(recorder), "import")
    return plan


def commands(plan):
    return [change.command for change in plan.changes]


def dry_run(folder, file, options="", kind="schedule", expect=0):
    """The commands, and what was said of them. There is no store in `folder`."""
    fixed = "--dry-run", "--format", "jsonl", "--data", folder / "none"
    done = invoke("import", kind, file, *shlex.split(options), *fixed, expect=expect)
    return json_lines(done.stdout), done.stderr
