from datetime import datetime
from decimal import Decimal

import pytest

from forewarn.errors import UnusableInput
from forewarn.journal.views import queries
from forewarn.rules.vocabulary.registers import Facility
from tests.support import EXAMPLES, shared
from tests.support.files import events, imported, planned
from tests.support.store import entries

FLEET = (EXAMPLES / "facilities.csv").read_text()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",120,", ",,", "row 3: max_sent_out_mw: is required"),
        (",40,", ",soon,", "row 3: restart_minutes: 'soon' is not a number"),
        ("intermittent", "tidal", "row 2: kind: 'tidal' is not known. Use one of scheduled,"),
        ("HARBOUR_G2", "KARRI_GT1", "row 4: participant: contradicts file, row 3"),
    ],
)
def test_one_bad_row_stops_the_import_unless_it_is_partial(recorder, old, new, cause):
    before, file = len(entries(recorder.store)), FLEET.replace(old, new)
    with pytest.raises(UnusableInput, match="Nothing was imported"):
        imported(recorder, "facilities", file)
    assert len(entries(recorder.store)) == before

    plan = imported(recorder, "facilities", file, partial=True)
    assert cause in plan.tallies[0].causes[0]
    assert len(entries(recorder.store)) == before + 2


def test_a_new_facility_needs_every_required_column(recorder):
    with pytest.raises(UnusableInput, match="is new, and there is no column participant"):
        planned(recorder, "facilities", FLEET.replace("participant", "owner"))


@pytest.mark.parametrize(
    ("column", "cell", "restart"), [("", "", 45), (",restart_minutes", ",", 0)]
)
def test_a_missing_column_keeps_a_value_and_an_empty_cell_clears_it(
    recorder, column, cell, restart
):
    imported(recorder, "facilities", f"facility,capacity_credits{column}\nGAS,99{cell}\n")

    [facility] = entries(recorder.store)[-1].events
    assert (facility.capacity_credits, facility.restart_minutes) == (99, restart)


def test_the_two_real_registers_are_joined_in_either_order(recorder):
    files = [shared(f"data/wem/facility-{name}.csv") for name in ("meta", "capacities")]

    plan = imported(recorder, "facilities", *files)
    fleet = {each.facility: each for each in events(plan, "facility")}
    albany = fleet["ALBANY_WF1"]
    assert len(fleet) == 68
    assert (albany.participant, albany.kind) == ("ALBGRAS", "intermittent")
    assert (albany.max_sent_out_mw, albany.capacity_credits) == (Decimal("21.6"), Decimal("7.757"))
    assert fleet["ALCOA_WGP"].kind == "scheduled"
    assert plan.tallies[1].skipped == {"not a generator": 42, "retired": 1, "not in every file": 1}
    assert any("MUNGARRA_GT2 is left out" in doubt for doubt in plan.doubts)
    assert planned(recorder, "facilities", *reversed(files)).changes == []


def test_the_impact_register_is_added_to_and_never_emptied_by_a_blank(recorder):
    header = "equipment,facility,limit_mw\n"
    imported(recorder, "impacts", f"{header}Line 1,WIND,0\nLine 2,WIND,5\n")

    plan = planned(recorder, "impacts", f"{header}LINE 1,WIND,9\nLine 1,NEW,1\nLine 2,WIND,\n")
    assert plan.summary == "1 new, 1 revised, 0 withdrawn, 0 unchanged."
    assert plan.tallies[0].causes == ["file, row 4: limit_mw: is required"]
    assert plan.tallies[0].notes == ["NEW is not a registered facility, so it gets no notice"]


def test_a_row_above_the_header_of_a_register_is_refused(recorder):
    plan = planned(
        recorder, "impacts", "Version,2\nA1,WIND,5\nequipment,facility,limit_mw\nL1,WIND,0"
    )

    assert plan.tallies[0].causes == [
        "file, row 2: is above the header. Move it below, or delete it"
    ]


DATED = (
    "facility,effective_from,max_sent_out_mw,capacity_credits,participant,restart_minutes,status\n"
)


def gas(recorder, day, code="GAS"):
    with recorder.store.reading() as connection:
        found = queries.find(connection, Facility, code)
    return found.on(datetime.fromisoformat(f"{day}T09:00+08:00"))


def test_a_dated_row_changes_only_what_it_holds_and_only_from_its_day(recorder):
    rows = "GAS,1/10/2020,,80,,,\nGAS,5/03/2020,95,,GASCO,45,\nGAS,1/01/2021,,,,,Retired\n"
    assert imported(recorder, "facilities", DATED + rows).summary.startswith("0 new, 3 revised")

    days = [gas(recorder, day) for day in ("2020-03-04", "2020-03-05", "2020-10-01", "2021-01-01")]
    assert [
        (d.max_sent_out_mw, d.capacity_credits, d.retired, d.restart_minutes) for d in days
    ] == [
        (110, 0, False, 45),
        (95, 0, False, 45),
        (95, 80, False, 45),
        (95, 80, True, 45),
    ]
    assert imported(recorder, "facilities", DATED + rows).changes == []


def test_a_new_facility_takes_its_first_dated_row_for_all_earlier_time(recorder):
    file = "facility,effective_from,participant,kind,max_sent_out_mw,capacity_credits\n"
    plan = imported(
        recorder, "facilities", f"{file}N,1/10/2020,,,,9\nN,1/4/2020,P,scheduled,10,5\n"
    )

    assert [gas(recorder, d, "N").capacity_credits for d in ("2020-01-01", "2020-10-01")] == [5, 9]
    assert "N is new, so its first values hold before 1 Apr 2020" in plan.doubts[0]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("GAS,5/03/2020,,,,90,", "restart_minutes: holds for all time"),
        ("GAS,5/03/2020,95,,,,\nGAS,5/03/2020,96,,,,", "contradicts"),
        ("GAS,soon,95,,,,", "effective_from: 'soon' is not a date"),
    ],
)
def test_a_dated_row_that_cannot_be_dated_is_refused(recorder, rows, cause):
    assert cause in planned(recorder, "facilities", DATED + rows).tallies[0].causes[0]
