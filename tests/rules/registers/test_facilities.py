"""A facility that is sold, retired or renamed."""

from tests.support.timeline import GASCO, WINDCO


def change(market, day="2020-03-05", facility="WIND", **values):
    return market.send("facility_change", facility=facility, effective_from=day, **values)


def test_a_claim_is_for_the_owner_of_the_days_that_it_covers(market):
    change(market, participant="gasco")
    market.outage("approved", end="5 Mar 17:00")
    first, second = ("09:00", "5 Mar 08:00"), ("5 Mar 08:00", "5 Mar 17:00")

    assert market.claim(80, *first, by=GASCO).events[0].cause == "forbidden"
    assert market.claim(80, *second, by=WINDCO).events[0].cause == "forbidden"
    assert (
        "belongs to GASCO on Trading Day 5 Mar"
        in market.claim(80, end=second[1], by=WINDCO).refusal
    )
    assert market.claim(80, *first, by=WINDCO).claim.status == "approved"
    bought = market.claim(80, *second).claim
    assert (bought.participant, bought.status) == ("GASCO", "approved")


def test_a_notice_goes_to_the_owners_of_the_days_that_it_limits_or_frees(market):
    change(market, participant="GASCO")

    assert market.outage("approved", outage="N-0").notice.owners == ("WINDCO",)
    assert market.outage("approved", end="5 Mar 17:00").notice.owners == ("WINDCO", "GASCO")
    for by in (WINDCO, GASCO):
        seen = market.send("acknowledgement", by, outage="N-1", facility="WIND", version=1)
        assert seen.events[0].participant == by.participant
    assert market.outage("approved", "5 Mar 09:00", "5 Mar 17:00").notice.owners == (
        "GASCO",
        "WINDCO",
    )
    assert market.outage("approved", "5 Mar 09:00", "5 Mar 16:00").notice.owners == ("GASCO",)


def test_a_sale_tells_the_buyer_of_its_limits_and_flags_the_seller_s_records(market):
    market.outage("approved", outage="N-0")
    market.outage("approved", end="5 Mar 17:00")
    market.claim(80, end="5 Mar 17:00")
    market.own_outage("approved", end="5 Mar 17:00", facility="WIND")

    sale = change(market, participant="BUYER")
    assert (sale.notice.outage, sale.notice.owners) == ("N-1", ("WINDCO", "BUYER"))
    assert "claim C-1 of WINDCO; outage G-1 of WINDCO" in sale.of("flag")[0].reason
    trimmed = market.own_outage("approved", end="5 Mar 08:00", facility="WIND", by=WINDCO)
    assert trimmed.of("facility_outage")
    more = market.own_outage(
        "submitted", end="6 Mar 08:00", facility="WIND", outage="G-2", by=WINDCO
    )
    assert "belongs to BUYER" in more.refusal


def test_a_late_change_is_recalculated_for_each_owner(market):
    change(market, participant="GASCO")
    late = change(market.at("30 Mar 09:00"), "2020-03-03", max_sent_out_mw=70).of("recalculation")

    assert [(r.participant, r.first_day.day, r.last_day.day) for r in late] == [
        ("GASCO", 5, 14),
        ("WINDCO", 3, 4),
    ]


def test_a_retired_facility_gets_no_notice_and_has_no_outage(market):
    change(market, retired=True)
    later = ("5 Mar 09:00", "5 Mar 17:00")

    assert market.outage("approved", outage="N-0").notice
    named = market.outage("approved", *later)
    assert (named.types, named.flags) == ([], ["unknown_facility"])
    assert "is retired" in market.claim(10, *later).refusal
    assert "is retired" in market.own_outage("reported", *later, facility="WIND").refusal


def test_a_renamed_facility_answers_to_both_codes_and_keeps_its_records(market):
    market.outage("approved")
    change(market, "2020-03-01", code="BREEZE", name="Breeze Wind Farm")

    notice = market.outage("approved", limits={"breeze": 20}).notice
    assert (notice.facility, notice.version) == ("WIND", 2)
    assert notice.facility_label == "BREEZE (Breeze Wind Farm, formerly WIND)"
    assert market.claim(60, facility="BREEZE").claim.status == "approved"
    assert "another facility" in change(market, facility="GAS", code="Breeze").refusal
    assert "another facility" in change(market, facility="GAS", code="wind").refusal
