"""One list, written in many ways, gives the same outages or a refusal that names the cause."""

import csv
import io
import random
import re
from collections import Counter
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from forewarn.errors import UnusableInput
from tests.imports.lists import commands, plan_of
from tests.support.files import workbook

CASES = 150
PLACES = ("Bärwick", "Pré Marri", "Mörtel", "Quandong")
ZONES = ("Australia/Perth", "UTC", "Pacific/Auckland", "Europe/Budapest", "America/Chicago")
STATUSES = {
    "Status": {"approved": "Approved", "withdrawn": "Cancelled"},
    "Planning Status": {"approved": "Confirmed", "withdrawn": "Withdrawn"},
    "Stage": {"approved": "Approved", "withdrawn": "Cancelled"},
    "Work status": {"approved": "GO", "withdrawn": "NOGO"},
}
DATES = {
    "%Y-%m-%d": None,
    "%d-%b-%Y": None,
    "%d/%m/%Y": "day",
    "%d.%m.%y": "day",
    "%m/%d/%Y": "month",
    "%m/%d/%y": "month",
}
CAUSE = re.compile(r"--(date-order|time-zone|encoding|value|ignore|map)|when the clocks change")


def some_outages(chance):
    """Near the days on which the clocks change, and often with no day after the twelfth."""
    first = datetime(2031, chance.choice([3, 4, 10]), chance.choice([2, 5, 9, 26]), tzinfo=UTC)
    outages = set()
    for number, place in enumerate(PLACES):
        start = first + timedelta(minutes=30 * chance.randrange(200))
        end = start + timedelta(minutes=30 * chance.randrange(1, 60))
        outages.add(
            (f"N-{number}", f"{place} T1", start, end, ("approved", "withdrawn")[number % 2])
        )
    return outages


def written(chance, outages):
    """The file, the options that say all about it, and which of them it gives no hint of."""
    zone, date = chance.choice(ZONES), chance.choice(list(DATES))
    clock = chance.choice(["%H:%M", "%H:%M:%S", "%I:%M %p"])
    zone_in = chance.choice(["heading", "column", "cell", "title", "nowhere"])
    status, is_apart = chance.choice(list(STATUSES)), chance.random() < 0.3
    is_joined = chance.random() < 0.3
    said = f" ({zone})" if zone_in == "heading" else ""

    rows = []
    for reference, equipment, start, end, state in sorted(outages):
        own = chance.choice(ZONES) if zone_in == "column" else zone
        row = {"Outage": reference, status: STATUSES[status][state], "Crew": "North"}
        station, _, unit = equipment.rpartition(" ")
        row |= {"Station": station, "Unit": unit} if is_joined else {"Asset": equipment}
        for name, moment in (("Start", start), ("Finish", end)):
            local = moment.astimezone(ZoneInfo(own))
            on, at = local.strftime(date), local.strftime(clock + " UTC%z" * (zone_in == "cell"))
            parts = {" date": on, f" time{said}": at} if is_apart else {said: f"{on} {at}"}
            row |= {name + ending: cell for ending, cell in parts.items()}
        rows.append(row | ({"Time Zone": own} if zone_in == "column" else {}))
    headings = chance.sample(list(rows[0]), len(rows[0]))
    table = [[f"All times are {zone}" if zone_in == "title" else "Outages"], headings]
    table += ([row[heading] for heading in headings] for row in rows)

    encoding = chance.choice(["utf-8", "utf-16", "cp1252", "cp850", "cp437", "mac-roman", None])
    csv.writer(text := io.StringIO(), delimiter=chance.choice(",;\t|")).writerows(table)
    options = {
        "time_zone": zone if zone_in != "column" else None,
        "date_order": DATES[date],
        "encoding": encoding,
        "map": (f"status={status}", *["equipment=Station+Unit"] * is_joined),
        "value": tuple(f"status:{cell}={meaning}" for meaning, cell in STATUSES[status].items()),
    }
    content = text.getvalue().encode(encoding) if encoding else workbook(List=table)
    return content, options, {"time_zone"} if zone_in == "nowhere" else set()


def outcome(recorder, content, options, outages):
    try:
        plan = plan_of(recorder, content, **options)
        plan.tallies[0].check()
    except UnusableInput as refusal:
        return f"refused: {found[0]}" if (found := CAUSE.search(str(refusal))) else str(refusal)
    if {(c.outage, *c.equipment, c.start, c.end, c.status) for c in commands(plan)} == outages:
        return "the same"
    is_told = any("give --date-order month" in note for note in plan.tallies[0].notes)
    return "told of the order" if is_told else "misread"


def test_a_list_is_never_misread_in_silence(recorder):
    seen = Counter()
    for seed in range(CASES):
        chance = random.Random(seed)
        outages = some_outages(chance)
        content, options, needed = written(chance, outages)
        whole = outcome(recorder, content, options, outages)
        assert whole in ("the same", "refused: when the clocks change"), seed

        fewer = {name: v for name, v in options.items() if name in needed or chance.random() < 0.5}
        found = outcome(recorder, content, fewer, outages)
        is_unknowable = options["date_order"] == "month" and "date_order" not in fewer
        allowed = ("the same", "refused: ", *["told of the order"] * is_unknowable)
        assert found.startswith(allowed), (seed, fewer)
        seen.update([found, f"with every option: {whole}"])

    assert seen["with every option: the same"] > 0.9 * CASES
    assert seen["the same"] > CASES / 4
    assert all(seen[f"refused: --{option}"] for option in ("time-zone", "encoding", "map", "value"))
