"""Who gets a notice, what it says, and how the lock shapes it."""

import pytest

from forewarn.rendering.facts import facts


def test_a_notice_has_everything_that_the_paper_lists(market):
    market.at("1 Mar 10:00").outage("accepted", limits={"GAS": 35.5})
    notice = market.at("2 Mar 15:00").outage("approved", limits={"GAS": 35.5}).notice

    assert (notice.outage, notice.facility) == ("N-1", "GAS")
    assert notice.accepted_at == market.time("1 Mar 10:00")
    assert notice.approved_at == notice.issued_at == market.time("2 Mar 15:00")
    assert market.show(notice.periods) == "09:00 to 17:00 at 35.5 MW"
    assert notice.restart_minutes == 45


def test_an_update_carries_the_earlier_values_and_keeps_the_time_of_approval(market):
    first = market.outage("approved").notice
    second = market.at("2 Mar 09:00").outage("approved", end="15:00").notice

    assert (second.number, second.version) == (first.number, 2)
    assert market.show(second.previous.periods) == "09:00 to 17:00 at 0 MW"
    assert second.approved_at == first.issued_at


def test_nothing_goes_out_while_an_outage_has_only_been_submitted(market):
    assert market.outage("submitted").types == []
    assert market.outage("submitted", end="19:00").types == []


def test_rejecting_a_submitted_outage_tells_every_facility_ever_named(market):
    market.outage("submitted", limits={"WIND": 0})
    market.outage("submitted", limits={"GAS": 0})
    notices = market.withdraw(status="rejected").of("notice")

    assert [(n.facility, n.number, n.periods) for n in notices] == [("GAS", 1, ()), ("WIND", 2, ())]


def test_only_the_facility_whose_constraint_changes_is_told(market):
    market.outage("approved", limits={"WIND": 0, "GAS": 20})

    assert market.outage("approved", limits={"WIND": 0, "GAS": 20}).types == []
    assert market.outage("approved", limits={"WIND": 0, "GAS": 60}).notice.facility == "GAS"


def test_a_period_covers_every_interval_that_it_touches(market):
    market.outage("approved", start="09:29:59", end="16:30:01")

    assert market.published() == "09:00 to 17:00 at 0 MW"


def test_the_lowest_of_overlapping_impacts_applies(market):
    impacts = [
        {"facility": "WIND", "limit_mw": 50},
        {"facility": "WIND", "limit_mw": 10, "start": "11:00", "end": "13:00"},
        {"facility": "WIND", "limit_mw": 70, "start": "12:00"},
    ]
    market.outage("approved", impacts=impacts)

    assert market.published() == (
        "09:00 to 11:00 at 50 MW, 11:00 to 13:00 at 10 MW, 13:00 to 17:00 at 50 MW"
    )


def test_a_temporary_restoration_frees_the_intervals_wholly_inside_it(market):
    market.outage(
        "approved", end="5 Mar 17:00", restorations=[{"start": "17:10", "end": "5 Mar 07:00"}]
    )

    assert market.published() == "09:00 to 17:30 at 0 MW, 5 Mar 07:00 to 5 Mar 17:00 at 0 MW"


def test_a_five_year_outage_is_one_period(market):
    assert len(market.outage("approved", end="4 Mar 2025 09:00").notice.periods) == 1


def test_the_impact_register_supplies_impacts_whatever_the_case_and_spacing(market):
    market.send("impact", equipment="Line 81", facility="WIND", limit_mw=30)
    market.send("impact", equipment="Feeder 4", facility="WIND", limit_mw=12)
    result = market.outage("approved", limits={}, equipment=["LINE  81", "feeder 4", "Relay 9"])

    assert market.published() == "09:00 to 17:00 at 12 MW"
    assert result.flags == ["no_impact"]
    assert "Relay 9" in result.of("flag")[0].reason


def test_impacts_in_the_event_override_the_register(market):
    market.send("impact", equipment="Line 81", facility="GAS", limit_mw=30)

    assert market.outage("approved", equipment=["Line 81"]).notice.facility == "WIND"


def test_an_unknown_facility_is_flagged_and_notified_once_it_is_registered(market):
    first = market.outage("approved", limits={"WIND": 0, "SOLAR": 0})
    assert (first.notice.facility, first.flags) == ("WIND", ["unknown_facility"])

    standing = {"participant": "SUN", "kind": "intermittent", "capacity_credits": 1}
    market.send("facility", facility="SOLAR", max_sent_out_mw=10, **standing)
    assert market.outage("approved", limits={"WIND": 0, "SOLAR": 0}).notice.facility == "SOLAR"


def test_a_first_notice_is_whole_and_marks_what_was_already_locked(market):
    notice = market.at("08:15").outage("approved").notice

    assert market.show(notice.periods) == "09:00 to 17:00 at 0 MW"
    assert market.show(notice.short_notice) == "09:00 to 11:00 at 0 MW"


def test_a_raised_limit_reaches_only_open_intervals(market):
    market.outage("approved")
    market.at("10:00").outage("approved", limits={"WIND": 40})

    assert market.published() == "09:00 to 12:30 at 0 MW, 12:30 to 17:00 at 40 MW"


@pytest.mark.parametrize(
    ("start", "published"),
    [
        ("21:00", "09:00 to 6 Mar 17:00 at 0 MW"),
        ("21:30", "09:00 to 09:30 at 0 MW, 21:30 to 6 Mar 17:00 at 0 MW"),
    ],
)
def test_a_late_delay_keeps_the_start_for_up_to_twelve_hours(market, start, published):
    market.outage("approved", end="6 Mar 17:00")
    market.at("07:00").outage("approved", start=start, end="6 Mar 17:00")

    assert market.published() == published


def test_a_forced_outage_tightens_locked_intervals_but_cannot_relax_them(market):
    market.at("09:05").outage("reported", end="10:00", limits={"WIND": 40})
    worse = market.at("09:40").outage("reported", end="14:00", limits={"WIND": 10})
    assert market.published() == "09:00 to 14:00 at 10 MW"
    assert market.show(worse.notice.short_notice) == "09:00 to 12:30 at 10 MW"

    market.at("10:00").outage("reported", end="10:00", limits={"WIND": 10})
    assert market.published() == "09:00 to 12:30 at 10 MW"


def test_a_clock_that_steps_back_reopens_nothing(market):
    market.outage("approved")
    market.at("08:15").outage("approved", end="16:00")
    market.at("06:00").withdraw()

    assert market.published() == "09:00 to 11:00 at 0 MW"


def test_the_energy_that_a_hold_keeps_back_is_counted_once(market):
    market.outage("approved", limits={"WIND": 20})
    results = [
        market.at("08:15").outage("approved", limits={"WIND": 50}),
        market.outage("approved", limits={"WIND": 50}),
        market.withdraw(),
    ]

    assert [result.of("held")[0].mwh for result in results] == [2 * 30, 0, 2 * 30]


def test_a_notice_offers_under_own_gate_closure_the_mw_that_a_claim_is_approved_for(market):
    market.outage("approved", limits={"COAL": 170})
    notice = market.at("06:00").withdraw().notice

    shown = {fact.label: fact.value for fact in facts(notice, market.zone)}
    assert shown["Claimable under own gate closure"] == "30 MW for 4 Mar 2020 09:00 to 10:30 AWST"
    assert market.claim(31, end="10:30", facility="COAL").claim.status != "approved"
    assert market.claim(30, end="10:30", facility="COAL").claim.status == "approved"
