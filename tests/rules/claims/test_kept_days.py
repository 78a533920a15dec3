"""An approved claim against a constraint that then shrinks."""

import pytest

from forewarn.rules.outage_book.reporting_duties import duties
from forewarn.rules.vocabulary.advisories import Notice
from forewarn.rules.vocabulary.claims import Claim
from tests.support.timeline import WINDCO

START, END, SOONER = "4 Mar 09:00", "4 Feb 2021 17:00", "4 Feb 2021 15:00"
#: On 4 February 2021, the first Trading Day that can still be claimed.
IN_TIME = "20 Jan 08:00"


def counted(market, claim="C-1"):
    return market.show(market.state.get(Claim, "WINDCO", claim).counted)


def days(result):
    return [(str(each.first_day), str(each.last_day)) for each in result.of("recalculation")]


@pytest.fixture
def long(market):
    market.outage("approved", START, END)
    market.claim(80, START, END)
    return market.at("4 Feb 2021 09:00")


def test_closed_days_keep_counting_and_the_offer_can_be_taken(long):
    result = long.outage("approved", START, SOONER)
    assert result.claim.status == "rejected"
    assert "keep counting" in result.claim.reason
    assert (counted(long), days(result)) == (f"09:00 to {IN_TIME} at 80 MW", [])

    taken = long.claim(80, START, SOONER, by=WINDCO)
    assert (taken.claim.status, taken.claim.late, taken.claim.kept) == ("approved", False, ())
    assert (counted(long), days(taken)) == ("09:00 to 4 Feb 15:00 at 80 MW", [])


def test_an_offer_that_is_taken_late_recalculates_only_the_days_that_had_lapsed(long):
    long.outage("approved", START, SOONER)
    taken = long.at("1 Jun 2021").claim(80, START, SOONER)

    assert (taken.claim.status, days(taken)) == ("approved", [("2021-01-20", "2021-02-04")])


def test_more_than_was_approved_is_still_too_old(long):
    assert "over 9 months ago" in long.claim(80, START, "5 Feb 2021 17:00").refusal


def test_only_the_days_that_were_not_kept_are_still_to_be_claimed(market):
    market.outage("approved", START, "4 May 17:00")
    market.claim(80, START, "4 May 17:00")
    market.at("1 May").outage("approved", START, "4 May 15:00")

    [duty] = duties(market.context(), market.state.get(Notice, "N-1", "WIND"))
    assert "15 Apr 2020 08:00" in duty.reason
    assert counted(market) == "09:00 to 15 Apr 08:00 at 80 MW"


def test_a_correction_cuts_the_days_that_were_kept(long):
    long.outage("approved", START, SOONER)
    result = long.correct((START, "1 Jan 2021 08:00", 0), ("1 Jan 2021 08:00", SOONER, 30))

    assert counted(long) == f"09:00 to 1 Jan 08:00 at 80 MW, 1 Jan 08:00 to {IN_TIME} at 50 MW"
    assert days(result) == [("2021-01-01", "2021-01-19")]


def test_each_part_of_an_offer_can_be_taken_and_nothing_is_lost(long):
    gap = "1 Jun 08:00", "2 Jun 08:00"
    offer = long.correct((START, gap[0], 0), (gap[1], END, 0)).claim.offer
    assert long.show(offer) == f"09:00 to {gap[0]} at 80 MW, {IN_TIME} to 4 Feb 17:00 at 80 MW"

    for reference, part in zip(("C-1", "C-2"), offer, strict=True):
        assert long.claim(80, part.start, part.end, claim=reference).claim.status == "approved"
    assert counted(long) == f"09:00 to {gap[0]} at 80 MW, {gap[1]} to {IN_TIME} at 80 MW"


def test_an_extension_that_is_late_does_not_undo_the_closed_days(market):
    market.outage("approved", START, "4 May 17:00")
    market.claim(80, START, "3 May 17:00")

    assert market.at("1 May").claim(80, START, "4 May 17:00").claim.status == "rejected"
    assert counted(market) == "09:00 to 15 Apr 08:00 at 80 MW"
    market.send("claim_withdrawal", claim="C-1", participant="WINDCO")
    assert counted(market) == ""


def test_days_that_a_revision_gives_up_stop_counting(long):
    result = long.claim(70, "1 Apr 08:00", END, by=WINDCO)

    assert counted(long) == "1 Apr 08:00 to 4 Feb 17:00 at 70 MW"
    assert days(result) == [("2020-03-04", "2021-01-19")]


def test_an_old_claim_that_was_sent_to_review_can_be_determined(long):
    long.correct((START, SOONER, 0))

    assert long.determine("rejected").claim.kept == ()
    assert "over 9 months ago" in long.determine("approved").refusal


def test_a_late_approval_can_be_trimmed_and_still_supersedes(market):
    market.outage("approved")
    market.at("1 Apr").claim(80, late_reason="Overlooked")
    market.determine("approved")

    trimmed = market.at("1 Apr 2021").claim(60, end="16:00", by=WINDCO).claim
    assert (trimmed.status, trimmed.late) == ("approved", True)
    assert counted(market) == "09:00 to 16:00 at 60 MW"


@pytest.mark.parametrize(
    ("change", "left"),
    [
        ({"end": "15:00"}, "09:00 to 15:00 at 80 MW"),
        ({"limits": {"WIND": 30}}, "09:00 to 17:00 at 50 MW"),
        (
            {"restorations": [{"start": "12:00", "end": "13:00"}]},
            "09:00 to 12:00 at 80 MW, 13:00 to 17:00 at 80 MW",
        ),
    ],
)
def test_a_claim_that_follows_is_trimmed_and_stays_approved(market, change, left):
    market.outage("approved")
    market.claim(80, follow=True)

    assert market.outage("approved", **change).claim.status == "approved"
    assert counted(market) == left


def test_it_never_grows_and_is_rejected_only_when_nothing_is_left(market):
    market.outage("reported")
    market.claim(80, follow=True)
    market.outage("reported", end="15:00", limits={"WIND": 30})

    assert market.outage("reported", end="19:00").of("claim") == []
    assert counted(market) == "09:00 to 15:00 at 50 MW"
    assert market.claim(30, claim="C-2").claim.status == "approved", "it takes only what it has"
    assert market.withdraw().claims == {"C-1": "rejected", "C-2": "rejected"}


def test_a_correction_sends_it_to_review_like_any_other(market):
    market.outage("approved")
    market.claim(80, follow=True)

    assert market.correct(("09:00", "12:00", 0)).claim.status == "review"
