from datetime import datetime

import numpy as np
import pytest

from forewarn import UnusableInput
from forewarn.adequacy.inputs.fleet_files import read_fleet, read_planned_outages
from forewarn.adequacy.inputs.load_files import read_base_year, read_load
from forewarn.adequacy.inputs.profile_files import read_profiles
from forewarn.adequacy.model.capacity_year import CapacityYear
from tests.support.adequacy import FLEET_HEADER, write, write_load

TIMED = "interval_start,load_mw"
PROFILE = [f"W,{month},{hour},{month + hour / 100}" for month in range(1, 13) for hour in range(24)]


@pytest.fixture
def file(tmp_path):
    return tmp_path / "table.csv"


def local(text):
    return datetime.fromisoformat(text)


def test_load_in_any_order_and_any_zone(file):
    load = read_load(
        write(file, "Timestamp;Demand (MW)", "2022-10-01T00:30Z;2,5", "1/10/2022 8:00;1")
    )
    assert (load.mw.tolist(), load.minutes, load.start) == ([1, 2.5], 30, local("2022-10-01 08:00"))


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (
            [TIMED, "2022-10-01 08:00,1", "2022-10-01 08:30,1", "2022-10-01 10:00,1"],
            "after row 3: the load has a gap, from 2022-10-01 09:00 until 2022-10-01 10:00",
        ),
        (["hour,load_mw", "1,5", "3,5"], "gap, from hour 2 until hour 3"),
        (["hour,load_mw", "1,5", "1,6"], "rows 2 and 3: hour 1 is there twice"),
        (["hour,load_mw", "1,", "2,5"], "row 2: load_mw: is required"),
        (["hour,load_mw", "1,-5"], "'-5' is not from 0"),
        ([TIMED, "2022-10-01 08:00,1", "2022-10-01 08:07,1"], "7 minutes apart"),
        (["load_mw", "5"], "has no interval_start, hour or half_hour"),
        ([TIMED], "has no load"),
    ],
)
def test_bad_load(file, lines, cause):
    with pytest.raises(UnusableInput, match=cause):
        read_load(write(file, *lines))


def test_a_calendar_year_is_rotated_into_a_capacity_year(file):
    base = read_base_year(write_load(file, range(8784)), starts=local("2020-01-01"))
    first = 274 * 24 + 8
    assert base.mw.tolist() == [*range(first, 8784), *range(first)]
    assert (base.name, base.periods.year.days) == ("from Jan 2020", 366)


def test_one_capacity_year_is_picked_from_a_longer_file(file):
    write_load(file, range(8800), start="2022-10-01T00:00")
    assert read_base_year(file, CapacityYear(2022)).mw.tolist() == list(range(8, 8768))


@pytest.mark.parametrize(
    ("start", "options", "cause"),
    [
        ("2022-10-01T08:00", {}, "to 2022-10-01 10:00, and a base year must be exactly twelve"),
        ("2022-10-01T08:00", {"year": CapacityYear(2022)}, "needs all of that year"),
        ("2022-10-01T08:00", {"starts": local("2022-10-01")}, "has its own times"),
        (None, {}, "has no times"),
        (None, {"starts": local("2022-10-01 08:10")}, "start of a 60-minute period"),
    ],
)
def test_bad_base_year(file, start, options, cause):
    with pytest.raises(UnusableInput, match=cause):
        read_base_year(write_load(file, [1, 2], start), **options)


def test_a_rate_may_be_a_percentage(file):
    rows = read_fleet(write(file, FLEET_HEADER, "A,1,0.5%,24", "B,1,0.5,24"))
    assert [row.forced_outage_rate for row in rows] == [0.005, 0.5]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([FLEET_HEADER, "A,100,1.2,24"], "row 2: forced_outage_rate: '1.2' is not from 0 to 1"),
        ([FLEET_HEADER, "A,100,-0.1,24"], "is not from 0 to 1"),
        ([FLEET_HEADER, "A,100,120%,24"], "is not from 0 to 100"),
        (["unit,mw,FOR (%)", "A,100,0.5"], "could be a fraction or a percentage"),
        ([FLEET_HEADER, "A,100,0.1,0"], "mean_repair_hours: '0' is not from 0.5"),
        ([FLEET_HEADER, "A,1,0,1", "A,1,0,1"], "row 3: facility: A is there twice"),
        (["unit,mw,first_year,last_year", "A,1,2024/25,2022/23"], "is before first_year"),
        (["unit,mw,first_year", "A,1,2024/26"], "must be a Capacity Year"),
        ([FLEET_HEADER], "has no generators"),
    ],
)
def test_bad_fleet(file, lines, cause):
    with pytest.raises(UnusableInput, match=cause):
        read_fleet(write(file, *lines))


def test_a_planned_outage_by_date_takes_whole_trading_days(file):
    write(file, "facility,start,end,mw", "A,1/3/2023,2/3/2023,", "A,1/4/2023 6:00,1/4/2023 9:00,5")
    assert [(x.start, x.end, x.mw) for x in read_planned_outages(file, {"A"})] == [
        (local("2023-03-01 08:00"), local("2023-03-03 08:00"), None),
        (local("2023-04-01 06:00"), local("2023-04-01 09:00"), 5),
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["B,2023-03-01,2023-03-02"], "B is not in the fleet"),
        (["A,2023-03-03,2023-03-02"], "must be after start"),
        (["A,2023-03-01,2023-03-02"] * 2, "row 3: facility: this outage of A is there twice"),
    ],
)
def test_bad_planned_outages(file, rows, cause):
    with pytest.raises(UnusableInput, match=cause):
        read_planned_outages(write(file, "facility,start,end", *rows), {"A"})


def test_metered_output_gives_the_mean_of_each_years_mean(file):
    rows = [f"W,2021-{m:02}-01 {h}:00,{m * h - 1}" for m in range(1, 13) for h in range(24)]
    later = [f"W,2022-03-0{day} 10:30,{mw}" for day, mw in ((1, 40), (2, 50), (3, 63))]
    profile = read_profiles([], [write(file, "facility,interval_start,mw", *rows, *later)])["W"]
    expected = np.maximum(np.outer(range(1, 13), range(24)) - 1, 0)
    expected[2, 10] = (29 + 51) / 2
    assert profile.tolist() == expected.tolist()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (PROFILE[:-2], "W lacks 2 of its 288 values, the first for December at 22:00"),
        ([*PROFILE, "W,1,0,5"], "is there twice"),
        (["W,1,24,5"], "hour: '24' is not from 0 to 23"),
    ],
)
def test_bad_profile(file, rows, cause):
    with pytest.raises(UnusableInput, match=cause):
        read_profiles([write(file, "facility,month,hour,mw", *rows)], [])
