from tests.support.timeline import NETWORK_OPERATOR


def advise(market, revision, **fields):
    defaults = {"advisory": "A-1", "start": "1 Mar 08:00", "details": "Storms"}
    return market.send("advisory", revision=revision, **defaults | fields)


def test_an_advisory_is_issued_after_the_event_updated_and_withdrawn(market):
    market.outage("approved")
    [first] = advise(market, 1).events
    [second] = advise(market, 2, end="2 Mar 08:00", required_actions="Stand by").events
    [third] = market.send("advisory", advisory="A-1", revision=3, status="withdrawn").events

    assert [(a.number, a.version) for a in (first, second, third)] == [(2, 1), (2, 2), (2, 3)]
    assert (first.end, second.previous.end, second.end) == (None, None, market.time("2 Mar 08:00"))
    assert (third.withdrawn, third.details, third.required_actions) == (True, "Storms", "")
    assert advise(market, 2).types == ["stale"]
    assert "final" in advise(market, 4).refusal


def test_an_advisory_is_refused(market):
    assert "cannot send" in advise(market, 1, by=NETWORK_OPERATOR).refusal
    assert "details: is required" in advise(market, 1, details=" ").refusal
    assert "no advisory A-1" in advise(market, 1, status="withdrawn").refusal


def test_a_notice_carries_the_most_severe_operating_state_in_force(market):
    advise(market, 1, operating_state="high_risk")
    advise(market, 1, advisory="A-2", operating_state="emergency", end="1 Mar 12:00")

    assert market.at("1 Mar 11:59").outage("accepted").notice.operating_state == "emergency"
    assert market.at("1 Mar 12:00").outage("approved").notice.operating_state == "high_risk"
    advise(market, 2, status="withdrawn")
    assert market.withdraw().notice.operating_state == "normal"
