from datetime import timedelta

import numpy as np
import pytest

from forewarn.adequacy.model.capacity_year import CapacityYear, Periods
from forewarn.adequacy.model.planned_outages import (
    PEAK_UPLIFT,
    OutageSchedule,
    PlannedOutage,
    weekly_peaks,
)
from tests.support.adequacy import shape

YEAR = Periods(CapacityYear(2022), 60)


def request(facility, first_day, days, mw=None):
    start = YEAR.year.start + timedelta(days=first_day)
    return PlannedOutage(facility, start, start + timedelta(days=days), mw)


def place(*requests, needed_mw=200, first_mw=(100,)):
    """Of three units of 100 MW. Gives the outcomes, and the MW left at the start of each day."""
    capacity = np.array([np.resize(first_mw, 8760), *np.full((2, 8760), 100)], dtype=float)
    schedule = OutageSchedule(YEAR, "ABC", capacity, np.resize(needed_mw, 8760))
    outcomes = [(each.outcome, each.moved_days) for each in schedule.place(requests)]
    return outcomes, schedule.capacity_mw.sum(axis=0)[::24].tolist()


def test_an_outage_that_leaves_just_the_margin_stays():
    outcomes, left = place(request("A", 1, 2), request("B", 4, 1, mw=30))
    assert outcomes == [("as requested", 0)] * 2
    assert left[:6] == [300, 200, 200, 300, 270, 300]


def test_a_clash_moves_the_later_request_to_the_nearest_room():
    outcomes, left = place(request("A", 10, 10), request("B", 11, 3))
    assert outcomes == [("as requested", 0), ("moved", -4)]
    assert left[6:21] == [300, *[200] * 13, 300]


def test_a_moved_outage_does_not_displace_one_that_fits():
    outcomes, left = place(request("A", 10, 10), request("B", 11, 3), request("C", 5, 5))
    assert outcomes == [("as requested", 0), ("moved", 9), ("as requested", 0)]
    assert min(left) == 200


def test_an_outage_with_no_room_anywhere_is_still_taken():
    outcomes, left = place(request("A", 1, 1), needed_mw=201)
    assert (outcomes, left[:3]) == ([("breaks the margin", 0)], [300, 200, 300])


def test_an_outage_across_the_end_of_a_year_counts_for_its_part_and_stays():
    outcomes, left = place(request("A", -3, 5), request("B", -1, 2), request("C", 400, 2))
    assert outcomes == [("as requested", 0), ("breaks the margin", 0)]
    assert (left[:3], left[-1]) == ([100, 200, 300], 300)


@pytest.mark.parametrize(
    ("needed_mw", "outcome"), [(150, "as requested"), (151, "breaks the margin")]
)
def test_an_intermittent_generator_counts_for_its_average(needed_mw, outcome):
    outcomes, _ = place(request("B", 40, 2), needed_mw=needed_mw, first_mw=(0, 100))
    assert outcomes == [(outcome, 0)]


def test_weekly_peaks_are_the_highest_of_any_shape_with_table_6s_uplift():
    spike = np.full(8784, 500)
    spike[8 * 24] = 2000
    peaks = weekly_peaks([shape([1000], 2019), shape(spike, 2019)], PEAK_UPLIFT)[::24]
    assert peaks[[6, 7, 13, 14]] == pytest.approx([1179, 2358, 2358, 1179])
    assert peaks[[120, 220, 320]] == pytest.approx([1161.5, 1067.9, 957.4])
    later = weekly_peaks([shape([1000], 2026)], PEAK_UPLIFT)[::24]
    assert later[[20, 120, 220, 320]] == pytest.approx([1172.9, 1139.9, 1068.3, 946.3])
