"""Files as people hand them over, and importing them."""

import io
from zoneinfo import ZoneInfo

import openpyxl

from forewarn.files import Source
from forewarn.imports.kinds import KINDS
from forewarn.imports.plan import Choices, planning
from forewarn.intake.intake import Intake
from forewarn.tables.layout import Layout
from tests.support.timeline import SYSTEM_MANAGEMENT

PERTH = ZoneInfo("Australia/Perth")


def source(content, name="file"):
    if hasattr(content, "read_bytes"):
        return Source(content.name, content.read_bytes())
    return Source(name, content.encode() if isinstance(content, str) else content)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def planned(recorder, kind, *files, by=SYSTEM_MANAGEMENT, **choices):
    with planning(recorder, by, Layout(PERTH), Choices(**choices)) as plan:
        KINDS[kind].fill(plan, [source(file) for file in files])
    for tally in plan.tallies:
        assert tally.read + tally.skipped.total() + tally.refused == tally.rows
    return plan


def imported(recorder, *arguments, **options):
    plan = planned(recorder, *arguments, **options)
    plan.carry_out(Intake(recorder), "import")
    return plan


def events(plan, kind):
    return [event for change in plan.changes for event in change.events if event.type == kind]
