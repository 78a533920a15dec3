"""Whole studies of twelve like units, whose risk is a binomial sum."""

from math import comb

import pytest

from forewarn import UnusableInput, assess_adequacy
from tests.support.adequacy import FLEET_HEADER, FORECAST, write, write_study

LIMIT_MWH = 0.00002 * FORECAST["energy_mwh"]
PROGRAMME = {"facility": "DSP", "capacity_credits": 50}


def short_mw(load_mw, unit_mw=100, units=12, rate=0.02):
    return sum(
        comb(units, out)
        * rate**out
        * (1 - rate) ** (units - out)
        * max(0, load_mw - unit_mw * (units - out))
        for out in range(units + 1)
    )


def eue(unit_mw=100, peak_mw=1000, **fleet):
    return 10 * short_mw(peak_mw, unit_mw, **fleet) + 8750 * short_mw(500, unit_mw, **fleet)


def units(mw=100, rate=0.02, hours=24, count=12):
    return [f"G{n},{mw},{rate},{hours}" for n in range(count)]


@pytest.fixture
def assess(tmp_path):
    return lambda *args, **settings: assess_adequacy(write_study(tmp_path, *args, **settings))


def test_capacity_credits_are_pro_rated_to_the_target(assess):
    found = assess(units(mw=125))
    [year] = found.years
    assert (year.target_mw, year.set_by, year.scaling_factor) == (1200, "peak", 0.8)
    assert (year.eue_mwh, year.limit_mwh) == pytest.approx((eue(), LIMIT_MWH))
    assert year.planning_margin_mw == 1.7 * 125
    for rows, when in ((found.by_hour, ("hour", 17)), (found.by_month, ("month", 1))):
        worst = max(rows, key=lambda row: row.eue_mwh)
        assert when in vars(worst).items()
        assert sum(row.eue_mwh for row in rows) == pytest.approx(eue())


def test_unserved_energy_can_set_the_target(assess):
    [year] = assess(units(rate=0.1)).years
    assert year.set_by == "unserved energy"
    assert (
        eue(year.target_mw / 12, rate=0.1) <= LIMIT_MWH < eue((year.target_mw - 1) / 12, rate=0.1)
    )
    assert year.eue_at_peak_component_mwh == pytest.approx(eue(rate=0.1))


def test_the_dsm_price_is_from_the_unserved_energy_that_dispatch_avoids(assess):
    found = assess(demand_side=[PROGRAMME], dsm_dispatch_hours=4, dsm_activation_price=1000)
    [dsm] = found.dsm
    eddq = 4 * (short_mw(1000, 96) - short_mw(950, 96)) / 50
    assert dsm.eue_without_dsm_mwh == pytest.approx(eue(96))
    assert (dsm.eddq, dsm.dsm_price) == pytest.approx((eddq, 1000 * eddq + 500))
    assert found.years[0].eue_mwh == pytest.approx(eue(96, peak_mw=1000 - 48), rel=1e-4)


def test_availability_classes_use_the_scaled_margin(assess):
    found = assess(units(mw=125), availability_years=["2022/23"], planning_margin_mw=150)
    [row] = found.availability_classes
    assert (row.scaled_planning_margin_mw, row.class_1_mw, row.class_2_mw) == (120, 620, 580)
    assert (len(found.availability_curve), found.availability_curve[0].required_mw) == (8760, 1200)


@pytest.mark.parametrize(("margin_mw", "peaks_hit"), [(0, 10), (150, 0)])
def test_a_planned_outage_adds_risk_unless_it_is_moved(assess, tmp_path, margin_mw, peaks_hit):
    write(tmp_path / "planned.csv", "facility,start,end", "G0,2023-01-09,2023-01-18")
    planned = {"file": "planned.csv", "peak_uplift_percent": {"2022": [0, 0, 0, 0]}}
    found = assess(planned_outages=planned, planning_margin_mw=margin_mw)
    assert found.planned_outages[0].outcome == ("as requested" if peaks_hit else "moved")
    added = peaks_hit * (short_mw(1000, units=11) - short_mw(1000))
    assert found.years[0].eue_mwh == pytest.approx(eue() + added, rel=1e-4)


@pytest.mark.parametrize(("scaling", "wind_mw"), [("report", 20), ("weighted", 70)])
def test_an_intermittent_generator_gives_its_constrained_profile(
    assess, tmp_path, scaling, wind_mw
):
    cells = (f"W,{m},{h},{120 * (h == 17)}" for m in range(1, 13) for h in range(24))
    write(tmp_path / "wind.csv", "facility,month,hour,mw", *cells)
    [year] = assess(
        [*(f"{unit}," for unit in units()), "W,999,,,intermittent"],
        f"{FLEET_HEADER},kind",
        profiles=["wind.csv"],
        constraint=[{"name": "line", "gia": {"W": 2}, "constant": 140}],
        gia_scaling=scaling,
        forecast=[FORECAST | {"peak_component_mw": 1205}],
    ).years
    assert year.capacity_credits == 1200 + 120 / 24
    assert year.eue_mwh == pytest.approx(eue(peak_mw=1000 - wind_mw), rel=1e-4)


def test_facilities_come_and_go_and_the_second_and_third_years_have_classes(tmp_path):
    fleet = [*(f"{unit},," for unit in units()), "NEW,60,0,1,2024,2024", "NEW,90,0,1,2025/26,"]
    forecasts = [FORECAST | {"capacity_year": year} for year in (2025, 2024, 2023, 2022)]
    study = write_study(tmp_path, fleet, f"{FLEET_HEADER},first_year,last_year", forecast=forecasts)
    study.write_text(study.read_text().replace("availability_years = []", ""))
    found = assess_adequacy(study)
    assert [year.capacity_credits for year in found.years] == [1200, 1200, 1260, 1290]
    assert [row.capacity_year for row in found.availability_classes] == ["2023/24", "2024/25"]


def test_only_a_rate_of_zero_is_replaced_and_assumptions_are_marked(assess):
    fleet = [*units(), "A,1,0,1", "B,1,0.0001,1", "C,1,,"]
    found = assess(fleet, forced_outages={"assumed_rate": 0.03, "assumed_repair_hours": 12})
    assert [
        (x.forced_outage_rate, x.mean_repair_hours, x.rate_source) for x in found.fleet[12:]
    ] == [
        (0.001, 1, "file"),
        (0.0001, 1, "file"),
        (0.03, 12, "assumed"),
    ]
    assert found.notes == ["Forced outage rates are assumed for 1 of 15 generators."]


def test_auto_is_exact_with_monte_carlo_beside_it(tmp_path):
    told = []
    study = write_study(tmp_path)
    found = assess_adequacy(study, method="auto", progress=lambda *step: told.append(step))
    [year], [check] = found.years, found.simulation
    assert (year.method, check.method) == ("exact", "monte-carlo")
    assert abs(check.eue_mwh - eue()) < 3 * check.eue_standard_error
    assert told[-2:] == [
        ("Assessing 2022/23, shape 1 of 1: 2,000 iterations", 0, 1),
        ("Assessed", 1, 1),
    ]


def test_auto_simulates_when_constraints_depend_on_many_outages(assess):
    line = {"name": "line", "gia": {f"G{n}": 1 for n in range(12)}, "constant": 995}
    found = assess(method="auto", iterations=200, constraint=[line])
    assert found.years[0].method == "monte-carlo"
    assert found.years[0].lolh_hours == pytest.approx(10, abs=0.05)


def test_auto_says_when_it_cannot_simulate(assess):
    found = assess(units(hours=""), method="auto")
    assert (found.years[0].method, found.simulation) == ("exact", [])
    assert "G0 has no mean_repair_hours" in found.notes[0]


def test_an_impossible_last_year_is_found_before_any_is_assessed(tmp_path):
    told, last = [], FORECAST | {"capacity_year": 2024, "energy_mwh": 9_000_000}
    study = write_study(tmp_path, forecast=[FORECAST, last])
    with pytest.raises(UnusableInput, match="2024/25: no curve shaped like 2022/23"):
        assess_adequacy(study, progress=lambda doing, *_: told.append(doing))
    assert told == ["Reading the study"]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"iteration": 5}, "iteration: is not a known field"),
        ({"forecast": [FORECAST, FORECAST]}, "2022/23 is there twice"),
        ({"forecast": [FORECAST | {"poe10_peak_mw": 900}]}, "is below poe50_peak_mw"),
        ({"forecast": [FORECAST | {"peak_component_mw": 1000}]}, "is below poe10_peak_mw"),
        ({"availability_years": [2030]}, "2030/31 has no forecast"),
        ({"forced_outages": {"assumed_rate": 5}}, "assumed_rate: .* less than or equal to 1"),
        ({"forced_outages": {"first_day": "2020-01-01"}}, "need an outage_book"),
        ({"forced_outages": {"outage_book": "nowhere"}}, "nowhere"),
        ({"demand_side": [PROGRAMME] * 2}, "DSP is there twice"),
        ({"demand_side": [PROGRAMME | {"facility": "G0"}]}, "G0 is also a generator"),
        ({"demand_side": [PROGRAMME | {"from_hour": 21}]}, "to_hour must be after from_hour"),
        ({"constraint": [{"name": "c", "gia": {"X": 1}}]}, "constraint c: X is not in the fleet"),
        ({"constraint": [{"name": "c", "gia": {"G0": 1}, "non_gia": {"G0": 1}}]}, "G0 is in both"),
        ({"base_year": [{"file": "absent.csv"}]}, "absent.csv: No such file"),
        ({"period_minutes": 30}, "a base year is hourly"),
        ({"fleet": ["A,100,,"]}, "row 2: A has no forced_outage_rate"),
        ({"fleet": ["A,0,0.1,5"]}, "2022/23: no generator has any capacity"),
        ({"fleet": ["A,1,intermittent"], "header": "unit,mw,kind"}, "has no profile"),
    ],
)
def test_bad_study(assess, settings, cause):
    with pytest.raises(UnusableInput, match=cause):
        assess(**settings)
