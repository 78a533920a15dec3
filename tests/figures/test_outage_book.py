from datetime import date
from decimal import Decimal

import pytest

from forewarn import UnusableInput
from tests.support import both_backends
from tests.support.commands import at, claim, outage, own_outage, perth

PLANNED = own_outage(outage="P-1", kind="planned", status="approved")
METERED = own_outage(mw=None, metered_mwh=30)
LIMITED = outage(impacts=[{"facility": "GAS", "limit_mw": 60}])
CLAIM = claim(facility="GAS", mw=50)


@both_backends
@pytest.mark.parametrize(
    ("command", "celsius", "quantity", "expected"),
    [(PLANNED, 25, "capo", "30"), (METERED, 25, "cafo", "30"), (METERED, 43, "cafo", "27.3")],
)
def test_the_examples_of_4_2_6(desk, command, celsius, quantity, expected):
    desk.send(command)
    desk.temperature(celsius)
    row = desk.row()

    assert (row.ufo + row.upo, row.available_mw) == (50, 60)
    assert getattr(row, quantity) == Decimal(expected)


def test_41_degrees_is_not_yet_hot(desk):
    desk.send(METERED)
    desk.temperature(41)

    assert desk.row().cafo == 30


def test_a_hot_day_without_the_rating_for_it_names_the_facility_and_the_field(desk):
    desk.gas(sent_out_45c_mw=None)
    desk.temperature(43)

    with pytest.raises(UnusableInput, match="GAS has no sent_out_45c_mw"):
        desk.row()


def test_capacity_without_credits_goes_to_forced_then_planned_then_consequential(desk):
    for command in (own_outage(mw=15), PLANNED | {"mw": 10}, LIMITED, CLAIM):
        desk.send(command)
    row = desk.row()

    assert (row.ufo, row.upo, row.uco, row.available_mw) == (15, 10, 50, 35)
    assert (row.cafo, row.capo, row.caco) == (0, 5, 50)


def test_outages_past_the_capacity_are_capped_and_flagged(desk):
    desk.send(PLANNED)
    events = desk.send(own_outage(mw=100))
    row = desk.row()

    assert events[-1].concern == "over_capacity"
    assert (row.ufo, row.upo, row.available_mw, row.capped) == (100, 10, 0, True)


def test_claims_against_overlapping_constraints_count_the_same_mw_once(desk):
    desk.send(LIMITED)
    desk.send(LIMITED, outage="N-2", impacts=[{"facility": "GAS", "limit_mw": 40}])
    desk.send(CLAIM)
    desk.send(CLAIM, claim="C-2", outage="N-2", mw=70)

    assert desk.row().uco == 70


def test_meter_readings_leave_out_what_other_outages_explain(desk):
    desk.send(PLANNED, mw=20)
    desk.send(METERED, end=perth("10:00"), metered_mwh=[30, 55])

    assert [desk.row(time).ufo for time in ("08:30", "09:00", "09:30")] == [0, 30, 0]


def test_an_approved_late_claim_supersedes_the_forced_outage(desk, recorder, clock):
    desk.send(LIMITED)
    desk.send(own_outage())
    clock.set("2020-04-01T10:00+08:00")
    desk.send(CLAIM, late_reason="Overlooked")
    assert (desk.row().ufo, desk.row().uco) == (50, 0)

    determination = {"type": "determination", "claim": "C-1", "participant": "GASCO"}
    *_, recalculation = desk.send(determination, status="approved", reason="Agreed")
    assert (desk.row().ufo, desk.row().uco) == (0, 50)
    assert (recalculation.facility, recalculation.first_day) == ("GAS", date(2020, 3, 4))

    clock.set("2020-04-02T10:00+08:00")
    desk.send(own_outage(revision=2, mw=80, late_reason="More was our own fault"))
    assert (desk.row().ufo, desk.row().uco) == (30, 50)


def test_a_reading_is_measured_against_the_capacity_of_its_day(desk):
    desk.send(METERED)
    change = {"type": "facility_change", "facility": "GAS", "effective_from": "2020-03-04"}
    desk.send(change, max_sent_out_mw=130)

    assert (desk.row().ufo, desk.row().available_mw) == (70, 60)


def test_the_schedule_is_what_was_known_at_eight_on_the_day_before(desk, clock):
    clock.set("2020-03-03T08:00:00+08:00")
    desk.send(PLANNED)
    clock.set("2020-03-03T08:00:01+08:00")
    desk.send(PLANNED, revision=2, mw=25)
    desk.send(own_outage(mw=5))
    before, after = desk.row(ex_ante=True), desk.row()

    assert [(row.upo, row.ufo, row.rcoq_mw) for row in (before, after)] == [
        (50, 0, 60),
        (25, 5, 60),
    ]


def test_standing_data_changes_from_the_start_of_its_trading_day(desk):
    desk.send(own_outage(start=perth("07:00")))
    change = {"type": "facility_change", "facility": "GAS", "effective_from": "2020-03-04"}
    desk.send(change, capacity_credits=100)
    rows = desk.book.quantities(date(2020, 3, 3), date(2020, 3, 4), facility="GAS")

    assert [(row.cafo, row.rcoq_mw) for row in rows[47:49]] == [(30, 90), (40, 100)]


def test_dispatch_under_a_constrained_access_contract_is_no_outage(desk):
    desk.gas(constrained_access=True)
    desk.send(own_outage())
    desk.period("contract_dispatch", "09:00", "10:00")

    assert [desk.row(time).ufo for time in ("09:30", "10:00")] == [0, 50]


def test_there_is_no_obligation_in_a_commissioning_test(desk):
    desk.period("commissioning_test")

    assert [desk.row(time).rcoq_mw for time in ("17:30", "18:00")] == [0, 90]


def test_rates_count_only_hours_in_commercial_operation(desk):
    desk.send(PLANNED)
    desk.send(own_outage(start=perth("18:00"), end=perth("20:00"), mw=110))
    change = {"type": "facility_change", "facility": "GAS", "effective_from": "2020-03-05"}
    desk.send(change, commercial_operation=False)
    [rates] = desk.book.rates(date(2020, 3, 3), date(2020, 3, 9), facility="GAS")

    assert (rates.eligible_hours, rates.forced_hours) == (48, 2)
    assert rates.planned_hours == pytest.approx(8 * 30 / 90)
    assert rates.forced_rate_percent == pytest.approx(100 * 2 / 48)


@pytest.mark.parametrize(("end", "over"), [("07:00", False), ("07:30", True)])
def test_the_flag_is_raised_past_1750_planned_hours_in_12_months(desk, clock, end, over):
    desk.send(PLANNED, mw=110, end=f"2020-05-16T{end}+08:00")
    clock.set("2021-03-04T12:00+08:00")
    [rates] = desk.book.rates(facility="GAS")

    assert (rates.first_day, rates.last_day) == (date(2018, 3, 4), date(2021, 3, 3))
    assert (rates.recent_planned_hours, rates.over_planned_limit) == (1750 + over / 2, over)
    assert not desk.book.rates(last_day=date(2021, 3, 4), facility="GAS")[0].over_planned_limit


def test_a_constraint_exempts_from_a_capacity_test_and_an_approved_claim_voids_one(desk):
    def answer(start="16:00"):
        test = desk.book.capacity_test("GAS", at(start), at("19:00"))
        return test.exempt, test.void

    assert answer() == (False, False)
    desk.send(LIMITED)
    assert answer() == (True, False)
    desk.send(CLAIM)
    assert (answer(), answer("17:00")) == ((True, True), (False, False))


def test_a_notified_outage_excuses_a_shortfall_that_it_accounts_for(desk):
    def excused(sent_out, tolerance=0):
        return desk.book.excuse("GAS", at("09:10"), 100, sent_out, tolerance).excused

    assert (excused(60), excused(95, tolerance=5)) == (False, True)
    desk.send(own_outage())
    assert (excused(60), excused(59), excused(59, tolerance=1)) == (True, False, True)
