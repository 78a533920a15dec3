"""Over the first 100 days of 2020, for GAS with Capacity Credits for all of its 110 MW."""

from datetime import date

import pytest

from forewarn import assess_adequacy
from forewarn.adequacy.inputs.outage_history import History, outage_histories, repair_class
from tests.support.adequacy import invoke, write, write_study
from tests.support.commands import own_outage, perth, record
from tests.support.timeline import STANDING

DAYS, HOURS = (date(2020, 1, 1), date(2020, 4, 9)), 2400


@pytest.fixture
def data(recorder, clock, tmp_path):
    """The book has one outage: half of GAS, for 8 hours."""
    clock.set(perth("18:00"))
    gas = STANDING[1] | {"id": "credits", "capacity_credits": 110}
    start = {"id": "start", "type": "book_start", "trading_day": str(DAYS[0])}
    decisions = record(recorder, gas, own_outage(mw=55), start)
    assert [decision.entry.outcome for decision in decisions] == ["applied"] * 3
    return tmp_path / "data"


def imported(data, *lines):
    invoke("import", "history", write(data.parent / "past.csv", *lines), "--data", data)
    return outage_histories(data, *DAYS)["GAS"]


def test_a_study_takes_from_the_book_what_its_fleet_file_lacks(data, tmp_path):
    book = {"outage_book": "data", "first_day": str(DAYS[0]), "last_day": str(DAYS[1])}
    fleet = ["GAS,110,,", *(f"G{n},100,0.02,24" for n in range(11))]
    found = assess_adequacy(write_study(tmp_path, fleet, forced_outages=book))
    gas = found.fleet[0]
    assert (gas.mean_repair_hours, gas.rate_source) == (12, "outage book")
    assert gas.forced_outage_rate == pytest.approx(4 / HOURS)
    assert "for 1 of 12 generators, over 2020-01-01 to 2020-04-09" in found.notes[0]


def test_imported_outages_count_and_one_that_the_book_also_has_counts_once(data):
    found = imported(
        data,
        "facility,kind,start,end,mw",
        "GAS,forced,2020-01-10 08:00,2020-01-15 08:00,110",
        "GAS,forced,2020-03-04 09:00,2020-03-04 17:00,55",
        "GAS,planned,2020-02-01 08:00,2020-02-01 09:00,110",
    )
    # Two outages average 64 hours. Counting the second twice would give 45, and class 24.
    assert found == History(pytest.approx(124 / HOURS), 144)


def test_intervals_that_follow_each_other_are_one_outage(data):
    halves = [f"2020-02-0{d} {h}:{m}" for d in (1, 2) for h in range(24) for m in ("00", "30")]
    rows = (f"GAS,forced,{start},110" for start in halves)
    found = imported(data, "facility,kind,interval_start,ex_post_mw", *rows)
    assert found == History(pytest.approx(52 / HOURS), 24)


def test_a_facility_without_capacity_credits_has_no_rate_and_one_without_outages_no_repair(data):
    assert outage_histories(data, DAYS[0], date(2020, 2, 1)) == {"GAS": History(0, None)}


def test_repair_classes():
    assert list(map(repair_class, (0.5, 16, 18, 58, 60, 5000))) == [12, 12, 24, 24, 144, 144]
