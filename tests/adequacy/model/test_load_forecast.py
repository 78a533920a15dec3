import numpy as np
import pytest

from forewarn import UnusableInput
from forewarn.adequacy.model.capacity_year import CapacityYear, Periods
from forewarn.adequacy.model.load_forecast import average_shape
from tests.support.adequacy import shape

MW = 400 + np.random.default_rng(0).gamma(4, 40, 17568)


@pytest.mark.parametrize(("year", "minutes"), [(2022, 60), (2022, 30), (2023, 60), (2023, 30)])
def test_each_period_is_multiplied_by_f_of_its_rank(year, minutes):
    base = shape(MW, year, minutes)
    p, e, m, n = 1.1, 0.98, 2650, base.periods.year.days * 24
    scaled = base.scaled_to(p * base.mw.max(), e * base.mw.sum() * minutes / 60)
    assert scaled.mw.max() == pytest.approx(p * base.mw.max())
    assert scaled.mw.sum() == pytest.approx(e * base.mw.sum())

    h = np.argsort(np.argsort(-base.mw)) * minutes / 60
    [z] = (scaled.mw / base.mw)[h == m]
    before, after = (p - z) / m**2 * (m - h) ** 2, (e - z) / (n - m) ** 2 * (h - m) ** 2
    assert np.allclose(scaled.mw, base.mw * (z + np.where(h <= m, before, after)))


def test_periods_next_to_a_flat_peak_are_not_lifted_over_it():
    base = shape(np.minimum(MW, np.sort(MW[:8760])[-5]))
    scaled = base.scaled_to(base.mw.max(), 1.05 * base.mw.sum())
    assert scaled.mw.max() == base.mw.max()
    assert scaled.mw.sum() == pytest.approx(1.05 * base.mw.sum())


@pytest.mark.parametrize(
    ("average_mw", "cause"),
    [(1001, "1,001 MW, would be above the peak"), (950, "energy is too high"), (50, "too low")],
)
def test_a_peak_and_energy_that_no_curve_meets(average_mw, cause):
    with pytest.raises(UnusableInput, match=f"2022/23: no curve shaped like test.*{cause}"):
        shape(MW).scaled_to(1000, average_mw * 8760)


@pytest.mark.parametrize(("base", "target"), [(2022, 2023), (2023, 2022), (2023, 2027)])
def test_dates_keep_their_load_across_a_leap_day(base, target):
    def dates(year):
        return [100 * t.month + t.day for t in shape([1], year).periods.starts[::24].tolist()]

    known = dates(base)
    laid = shape(np.repeat(known, 24), base).laid_on(Periods(CapacityYear(target), 60))
    expected = [date if date in known else 228 for date in dates(target)]
    assert laid.mw.tolist() == np.repeat(expected, 24).tolist()


def test_half_hours_are_averaged_into_hours():
    hourly = shape([100, 200, 300, 500], minutes=30).laid_on(Periods(CapacityYear(2022), 60))
    assert hourly.mw.tolist() == [150, 400] * 4380


def test_the_average_shape_has_the_chronology_of_the_latest_year():
    rising = np.arange(8760)
    shapes = [shape(3 * rising[::-1], 2021), shape(rising, 2020)]
    assert average_shape(shapes, shapes[0].periods).mw.tolist() == (2 * rising[::-1]).tolist()
