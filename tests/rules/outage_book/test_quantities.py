"""The arithmetic of periods, against Appendices A and C worked one interval at a time."""

from datetime import timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forewarn.rules.market.periods import Period
from forewarn.rules.outage_book.quantities import Ledger, quantities
from forewarn.rules.outage_book.rates import equivalent_hours
from forewarn.rules.vocabulary.registers import Facility
from tests.support import examples
from tests.support.timeline import Market

INTERVALS, CAPACITY = 3 * 48, 110
DAYS = ["2020-03-04", "2020-03-05", "2020-03-06"]
MINUTES = st.integers(0, INTERVALS * 30 // 10).map(lambda tens: 10 * tens)
SPANS = st.lists(MINUTES, min_size=2, max_size=2, unique=True).map(sorted)
OUTAGES = st.lists(
    st.tuples(
        st.sampled_from(["reported", "approved", "claimed"]), SPANS, st.integers(1, CAPACITY)
    ),
    max_size=6,
)
#: Capacity Credits, whether it is hot, and whether the facility is in Commercial Operation.
DAILY = st.tuples(*[st.tuples(st.integers(0, CAPACITY), st.booleans(), st.booleans())] * 3)


def by_the_book(outages, daily, index):
    credits, is_hot, operating = daily[index // 48]
    running = [(k, mw) for k, (a, b), mw in outages if a < 30 * (index + 1) and b > 30 * index]
    ufo = min(CAPACITY, sum(mw for kind, mw in running if kind == "reported"))
    upo = min(CAPACITY - ufo, sum(mw for kind, mw in running if kind == "approved"))
    uco = min(CAPACITY - ufo - upo, max((mw for k, mw in running if k == "claimed"), default=0))
    spare = CAPACITY - credits * (Fraction(97, 100) if is_hot else 1)
    adjusted = (
        max(0, ufo - spare),
        max(0, upo - max(0, spare - ufo)),
        max(0, uco - max(0, spare - ufo - upo)),
    )
    counts = operating and credits
    hours = (Fraction(mw, 2 * credits) if counts else 0 for mw in (credits, *adjusted[1::-1]))
    return (ufo, upo, uco, *adjusted), tuple(hours)


@examples(300)
@given(OUTAGES, DAILY)
def test_quantities_and_hours_equal_those_of_a_plain_model(outages, daily):
    market = Market()
    first = market.time("08:00")
    for day, (credits, is_hot, operating) in zip(DAYS, daily, strict=True):
        values = {"capacity_credits": credits, "commercial_operation": operating}
        values |= {"sent_out_41c_mw": 100, "sent_out_45c_mw": 97}
        market.send("facility_change", facility="GAS", effective_from=day, **values)
        market.send("site_temperature", facility="GAS", trading_day=day, max_celsius=41 + is_hot)
    for number, (kind, minutes, mw) in enumerate(outages):
        span, name = [first + timedelta(minutes=each) for each in minutes], f"X-{number}"
        if kind == "claimed":
            market.outage("approved", *span, {"GAS": CAPACITY - mw}, outage=name)
            market.claim(mw, *span, claim=name, outage=name, facility="GAS")
        else:
            market.own_outage(kind, *span, mw=mw, outage=name)

    whole, profile = Period(first, first + timedelta(days=3)), market.profiles.first
    notices, claims = market.state.records_on("GAS", whole)
    booked = market.state.booked_on("GAS", whole)
    steps = list(
        quantities(
            Ledger(market.state.get(Facility, "GAS"), booked, claims, notices), whole, profile
        )
    )
    expected, hours = zip(*(by_the_book(outages, daily, n) for n in range(INTERVALS)), strict=True)

    assert list(expected) == [
        tuple(map(Fraction, (step.ufo, step.upo, step.uco, *step.adjusted())))
        for step in steps
        for _ in profile.time.intervals(step)
    ]
    totals = [float(sum(column)) for column in zip(*hours, strict=True)]
    assert list(equivalent_hours(steps)) == pytest.approx(totals)
