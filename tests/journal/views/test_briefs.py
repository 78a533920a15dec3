from datetime import UTC, datetime
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from forewarn.journal.views.briefs import Brief, effective
from forewarn.rules.market.periods import Limit, Period, between, lowest

STEP = st.tuples(st.integers(0, 30), st.integers(1, 12), st.sampled_from(["0", "12.345678", "40"]))


def moment(seconds):
    return datetime.fromtimestamp(seconds, UTC)


@given(st.lists(STEP, max_size=12))
def test_the_quick_line_of_effective_limit_is_the_exact_one(steps):
    briefs = [Brief(1, a, a + n, [], [[a, a + n, float(mw)]]) for a, n, mw in steps]
    exact = lowest(Limit(moment(a), moment(a + n), Decimal(mw)) for a, n, mw in steps)
    window = Period(moment(8), moment(25))
    assert effective(briefs, window) == between(exact, window.start, window.end)
