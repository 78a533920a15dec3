"""WIND has 80 MW, GAS 110 and COAL 200."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forewarn.rules.vocabulary.advisories import Notice
from tests.support import DATA, examples
from tests.support.timeline import Market

WHOLE = "09:00 to 17:00 at 100 MW"


def own(code, mw, **more):
    return {"facility": code, "limit_mw": mw} | more


def group(members, mw, start="09:00", end="17:00"):
    return {"facilities": members.split(), "limit_mw": mw, "start": start, "end": end}


def test_each_member_is_told_the_shared_limit_and_the_most_that_it_could_have_alone(market):
    result = market.sharing("approved", "WIND GAS", 100, own("WIND", 30, end="12:00"))

    assert market.published("GAS") == WHOLE
    assert market.published("WIND") == "09:00 to 12:00 at 30 MW, 12:00 to 17:00 at 100 MW"
    assert market.shared("GAS") == market.shared("WIND") == [f"GAS WIND: {WHOLE}"]
    assert "limits GAS and WIND to 100 MW for" in result.of("notice")[0].details


def test_its_own_times_daily_hours_and_restorations_all_apply(market):
    market.outage(
        "approved",
        end="5 Mar 17:00",
        impacts=[group("WIND GAS", 100, "10:10", "5 Mar 11:00")],
        daily={"from": "09:00", "until": "15:00"},
        restorations=[{"start": "12:00", "end": "13:00"}],
    )

    times = "10:00 to 12:00", "13:00 to 15:00", "5 Mar 09:00 to 5 Mar 11:00"
    assert market.shared() == [f"GAS WIND: {each} at 100 MW" for each in times]


@pytest.mark.parametrize(
    ("impact", "cause"),
    [
        ({"facilities": [], "limit_mw": 1}, "impacts.0.facility: is required"),
        ({"facilities": ["WIND", "GAS"]}, "impacts.0.limit_mw: is required"),
        (own("WIND", 1, facilities=["GAS"]), "impacts.0.facility: cannot go with facilities"),
        (own("WIND", 1, split="pro_rata"), "impacts.0.split: is only for"),
        (group("WIND GAS", 1) | {"withdrawal_limit_mw": 0}, "withdrawal_limit_mw: cannot be"),
        (group("WIND " * 501, 1), "impacts.0.facilities: has 501 items"),
    ],
)
def test_an_impact_that_is_unclear_is_refused(market, impact, cause):
    assert cause in market.outage("approved", impacts=[impact]).refusal


class TestMembers:
    def test_they_are_taken_in_any_case_and_once(self, market):
        market.sharing("approved", "wind GAS Wind", 100)

        assert market.shared() == [f"GAS WIND: {WHOLE}"]

    def test_those_unknown_or_retired_are_flagged_and_the_rest_are_told(self, market):
        market.send("facility_change", facility="COAL", effective_from="2020-03-02", retired=True)
        [flag] = market.sharing("approved", "WIND GAS COAL SUN", 100).of("flag")

        assert "SUN, COAL (retired)" in flag.reason
        assert market.shared() == [f"GAS WIND: {WHOLE}"]

    def test_one_that_is_left_alone_has_the_limit_as_its_own(self, market):
        market.sharing("approved", "WIND SUN", 100)

        assert (market.published(), market.shared()) == (WHOLE, [])


class TestProRata:
    @examples(40)
    @given(st.decimals(0, 400, places=6))
    def test_the_shares_are_single_limits_that_never_add_up_to_more(self, mw):
        impact = group("WIND GAS COAL", str(mw)) | {"split": "pro_rata"}
        notices = Market().outage("approved", impacts=[impact]).of("notice")
        shares = {notice.facility: notice.periods[0].limit_mw for notice in notices}

        assert mw - Decimal("0.000003") < sum(shares.values()) <= mw
        assert abs(shares["WIND"] - mw * 80 / 390) < Decimal("0.000001")
        assert not any(notice.shared for notice in notices)

    def test_each_day_goes_by_its_own_capacities(self, market):
        change = {"facility": "GAS", "effective_from": "2020-03-05", "max_sent_out_mw": 20}
        market.send("facility_change", **change)
        impact = {"facilities": ["WIND", "GAS"], "limit_mw": 95, "split": "pro_rata"}
        market.outage("approved", end="5 Mar 17:00", impacts=[impact])

        assert market.published() == (
            "09:00 to 5 Mar 08:00 at 40 MW, 5 Mar 08:00 to 5 Mar 17:00 at 76 MW"
        )


class TestTheLock:
    def test_a_late_withdrawal_leaves_the_locked_intervals_shared(self, market):
        market.sharing("approved", "WIND GAS", 100)
        result = market.at("08:15").withdraw()

        assert market.shared("GAS") == ["GAS WIND: 09:00 to 11:00 at 100 MW"]
        assert result.types == ["held", "notice"] * 2

    def test_a_relaxation_that_own_limits_hide_is_still_held_and_notified(self, market):
        hiding = own("WIND", 60), own("GAS", 60)
        market.sharing("approved", "WIND GAS", 100, *hiding)
        result = market.at("08:15").sharing("approved", "WIND GAS", 110, *hiding)

        assert market.published() == "09:00 to 17:00 at 60 MW"
        assert market.shared() == [
            "GAS WIND: 09:00 to 11:00 at 100 MW",
            "GAS WIND: 11:00 to 17:00 at 110 MW",
        ]
        assert "Kept as published, shared: GAS and WIND to 100 MW" in result.of("held")[0].reason

    def test_a_member_that_leaves_stays_for_the_locked_intervals(self, market):
        market.sharing("approved", "WIND GAS COAL", 100)
        market.at("08:15").sharing("approved", "WIND GAS", 100)

        locked = "COAL GAS WIND: 09:00 to 11:00 at 100 MW"
        assert market.shared() == [locked, "GAS WIND: 11:00 to 17:00 at 100 MW"]
        assert market.shared("COAL") == [locked]

    def test_a_member_that_joins_a_planned_outage_shares_only_open_intervals(self, market):
        market.sharing("approved", "WIND GAS", 100)
        result = market.at("08:15").sharing("approved", "WIND GAS COAL", 100)

        wider = "COAL GAS WIND: 11:00 to 17:00 at 100 MW"
        assert market.shared() == ["GAS WIND: 09:00 to 11:00 at 100 MW", wider]
        assert (market.published("COAL"), market.shared("COAL")) == (WHOLE, [wider])
        assert "Too late to add, shared" in result.of("held")[0].reason

    def test_a_member_joins_a_forced_outage_at_once(self, market):
        market.sharing("reported", "WIND GAS", 100)
        result = market.at("10:00").sharing("reported", "WIND GAS COAL", 100)

        assert market.shared() == market.shared("COAL") == [f"COAL GAS WIND: {WHOLE}"]
        assert not result.of("held")

    @pytest.mark.parametrize("members", ["WIND GAS", "WIND GAS COAL"])
    def test_a_late_delay_does_not_move_its_start_for_any_member(self, market, members):
        early = own("WIND", 70, end="09:00")
        market.outage("approved", "08:00", impacts=[group("WIND GAS", 100), early])
        market.at("07:00").outage(
            "approved", "08:00", impacts=[group(members, 100, "14:00"), early]
        )

        assert market.published() == f"08:00 to 09:00 at 70 MW, {WHOLE}"
        assert market.shared()[0].startswith(("GAS WIND: 09:00 to 14:00", f"GAS WIND: {WHOLE}"))

    def test_a_late_delay_that_drops_a_member_frees_only_that_one(self, market):
        market.outage("approved", outage="N-1", impacts=[group("WIND GAS COAL", 100)])
        for _ in range(2):
            market.at("07:00").outage("approved", impacts=[group("WIND GAS", 100, "14:00")])

            assert market.shared() == [
                "COAL GAS WIND: 09:00 to 09:30 at 100 MW",
                "GAS WIND: 09:30 to 17:00 at 100 MW",
            ]
            assert market.published("COAL") == "09:00 to 09:30 at 100 MW"


@pytest.mark.parametrize(
    ("was", "now", "refused"),
    [
        ([own("WIND", 60), own("GAS", 60)], [group("WIND GAS", 100)], True),
        ([own("WIND", 50), own("GAS", 50)], [group("WIND GAS", 100)], False),
        ([group("WIND GAS", 100)], [own("WIND", 100), own("GAS", 100)], False),
        ([group("WIND GAS", 100)], [group("WIND GAS COAL", 100)], False),
        ([group("WIND GAS", 100), own("COAL", 100)], [group("WIND GAS COAL", 100)], True),
        ([group("WIND GAS", 100), own("COAL", 20)], [group("WIND GAS COAL", 120)], False),
        ([group("WIND GAS", 100)], [group("WIND GAS", 90)], True),
        (
            [group("WIND GAS", 100), own("WIND", 60), own("GAS", 60)],
            [group("WIND GAS", 90), own("WIND", 60), own("GAS", 60)],
            True,
        ),
    ],
)
def test_an_approved_outage_may_take_no_more_from_those_that_it_named(market, was, now, refused):
    market.outage("approved", impacts=was)

    assert bool(market.outage("approved", impacts=now).of("refused")) == refused


@pytest.mark.parametrize(
    ("impact", "flags"),
    [
        (group("gas WIND", 100), []),
        (group("WIND COAL", 100), ["revision_clash"]),
        (group("WIND GAS", 100) | {"split": "pro_rata"}, ["revision_clash"]),
    ],
)
def test_a_stale_revision_is_a_repeat_only_if_it_shares_alike(market, impact, flags):
    market.sharing("approved", "WIND GAS", 100, revision=1)

    assert market.outage("approved", impacts=[impact], revision=1).flags == flags


@pytest.mark.parametrize(("mw", "notices"), [(165, 2), (166, 0)])
def test_the_threshold_goes_by_what_the_group_loses(mw, notices):
    market = Market(DATA / "five-minute.toml").at("09:00")

    assert len(market.sharing("reported", "WIND GAS", mw, end="10:00").of("notice")) == notices


def test_the_register_can_hold_one(market):
    market.send("impact", equipment="L1", facilities=["wind", "GAS"], limit_mw=120)
    market.send("impact", equipment="L1", facilities=["GAS", "WIND"], limit_mw=100)
    market.send("impact", equipment="L1", facility="GAS", limit_mw=20)
    market.outage("approved", limits={}, equipment=["l1"])
    assert (market.shared(), market.published("GAS")) == (
        [f"GAS WIND: {WHOLE}"],
        "09:00 to 17:00 at 20 MW",
    )

    removal = {"equipment": "L1", "facilities": ["WIND", "gas"], "limit_mw": None}
    assert [row.facilities for row in market.send("impact", **removal).events[0].rows] == [("GAS",)]
    assert "has no row" in market.send("impact", **removal).refusal


class TestCorrections:
    @pytest.fixture
    def market(self, market):
        market.sharing("approved", "WIND GAS COAL", 100, own("GAS", 105))
        return market.at("10:00")

    def test_one_changes_it_for_every_member_and_outlasts_a_restatement(self, market):
        result = market.correct(("09:00", "17:00", 120), shared=[group("wind GAS COAL", 120)])

        assert [notice.facility for notice in result.of("notice")] == ["WIND", "COAL", "GAS"]
        assert result.flags == ["correction"]
        assert market.shared("COAL") == ["COAL GAS WIND: 09:00 to 17:00 at 120 MW"]
        assert market.published("COAL") == "09:00 to 17:00 at 120 MW"
        assert market.published("GAS") == "09:00 to 17:00 at 105 MW"
        assert market.sharing("approved", "WIND GAS COAL", 100, own("GAS", 105)).types == []

    def test_a_revision_of_one_member_s_own_limit_leaves_it(self, market):
        market.correct(("09:00", "17:00", 120), shared=[group("WIND GAS COAL", 120)])
        market.sharing("approved", "WIND GAS COAL", 100, own("GAS", 108))

        assert market.shared("GAS") == ["COAL GAS WIND: 09:00 to 17:00 at 120 MW"]
        assert market.published("GAS") == "09:00 to 12:30 at 105 MW, 12:30 to 17:00 at 108 MW"

    def test_a_member_that_is_freed_leaves_the_others_sharing(self, market):
        market.correct()

        assert (market.published(), market.shared()) == ("", [])
        assert market.shared("GAS") == [f"COAL GAS: {WHOLE}"]

    def test_one_member_cannot_be_raised_above_it(self, market):
        assert "give `shared` too" in market.correct(("09:00", "17:00", 120)).refusal

    def test_one_member_can_be_lowered_alone(self, market):
        assert market.correct(("09:00", "17:00", 10)).notice.shared

    def test_an_unknown_member_is_refused(self, market):
        assert "SUN is not a registered" in market.correct(shared=[group("WIND SUN", 1)]).refusal


@pytest.mark.parametrize("members", ["COAL GAS WIND", "GAS WIND"])
def test_one_with_no_end_is_extended_as_it_was_corrected(market, members):
    first = market.at("09:00").sharing("reported", "WIND GAS COAL", 100, end=None)
    assert all(notice.open_ended for notice in first.of("notice"))
    if members == "GAS WIND":
        market.correct(facility="COAL")
    market.at("21:00").send("outage_extension", outage="N-1")

    assert market.shared() == [f"{members}: 09:00 to 5 Mar 21:00 at 100 MW"]
    assert market.state.get(Notice, "N-1", "WIND").open_ended


class TestClaims:
    def test_what_periods_explain_is_approved_and_more_shows_the_group_s_loss(self, market):
        market.sharing("approved", "WIND GAS", 100)
        assert market.claim(10, facility="GAS").claim.status == "approved"
        claim = market.claim(40).claim

        assert claim.status == "review"
        assert "GAS and WIND share a limit, and together lose 90 MW for" in claim.reason
        assert "of which 10 MW is already approved" in claim.reason

    def test_a_determination_is_reviewed_when_only_the_shared_limit_changes(self, market):
        hiding = own("WIND", 60), own("GAS", 60)
        market.sharing("approved", "WIND GAS", 100, *hiding)
        market.claim(40)
        market.determine("approved")

        assert market.sharing("approved", "WIND GAS", 120, *hiding).claims == {"C-1": "review"}


def test_five_years_are_as_many_steps_as_an_hour(market):
    result = market.with_battery().sharing(
        "approved",
        "WIND BESS",
        60,
        {"facility": "BESS", "withdrawal_limit_mw": 0},
        end="4 Mar 2025",
    )

    assert list(map(len, result.of("notice")[0].constraint)) == [1, 1, 1]
