"""What must hold in every story. Each is checked interval by interval, without the rules' help."""

import re
from collections import Counter
from datetime import timedelta
from decimal import Decimal
from itertools import pairwise
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forewarn.rules.market.periods import Limit, lowest, stricter, without
from tests.support import examples, scaled
from tests.support.stories import CAPACITY, HALF_HOUR, NINE, by_interval, stories
from tests.support.timeline import Market


def each_limit(notice, length):
    """By what it limits, and then by interval."""
    found = {
        ("sent out", frozenset([notice.facility])): by_interval(notice.periods, length),
        ("taken in", frozenset([notice.facility])): by_interval(notice.withdrawal_periods, length),
    }
    for step in notice.shared:
        found.setdefault(("shared", frozenset(step.facilities)), {}).update(
            by_interval([step], length)
        )
    return found


@pytest.mark.parametrize(
    ("profile", "minutes", "lock"), [("wem-2020", 30, 150), ("wem-2023", 5, 45)]
)
def test_no_relaxation_ever_reaches_a_locked_interval(profile, minutes, lock):
    seen, length = Counter(), timedelta(minutes=minutes)

    @examples(300)
    @given(stories(every_kind=True))
    def check(story):
        market, told = Market(profile).with_battery(), {}
        for now, command in story:
            for notice in market.at(now).send(**command).of("notice"):
                limits = each_limit(notice, length)
                for (kind, whose), before in told.get(notice.key, {}).items():
                    # The same limit on more facilities is no relaxation.
                    after = [x for (k, wider), x in limits.items() if k == kind and whose <= wider]
                    locked = [start for start in before if now > start - timedelta(minutes=lock)]
                    for start in locked:
                        assert any(x.get(start, inf) <= before[start] for x in after)
                    seen[kind] += bool(locked and notice.held)
                told[notice.key] = limits
            for (outage, code), limits in told.items():
                alone = limits["sent out", frozenset([code])]
                for key in (key for key in limits if key[0] == "shared"):
                    assert all(alone[start] <= mw for start, mw in limits[key].items())
                    assert all(told[outage, other][key] == limits[key] for other in key[1])

    check()
    for kind in ("sent out", "shared", "taken in"):
        assert seen[kind] > scaled(30), f"too few stories tried to relax a locked limit: {kind}"


def test_a_timely_claim_that_matches_its_notices_is_always_approved():
    seen = Counter()

    @examples(500)
    @given(stories(), st.data())
    def check(story, data):
        market, latest = Market(), {}
        for now, command in story:
            latest |= {n.key: n for n in market.at(now).send(**command).of("notice")}
        market.at(data.draw(st.sampled_from([market.now, "10 Mar 12:00", "20 Mar 08:00"])))
        for (outage, facility), notice in latest.items():
            limits = by_interval(notice.periods)
            if not limits:
                continue
            run = [data.draw(st.sampled_from(sorted(limits)))]
            for _ in range(data.draw(st.integers(0, 40))):
                if run[-1] + HALF_HOUR in limits:
                    run.append(run[-1] + HALF_HOUR)
            most = CAPACITY[facility] - max(limits[start] for start in run)
            if most <= 0:
                continue
            fields = {"claim": f"{outage} {facility}", "outage": outage, "facility": facility}
            mw = float(most / data.draw(st.sampled_from([1, 1, 4])))
            assert (
                market.claim(mw, run[0], run[-1] + HALF_HOUR, **fields).claim.status == "approved"
            )
            seen["claims"] += 1

    check()
    assert seen["claims"] > scaled(500)


@examples(500)
@given(stories(with_claims=True, every_kind=True))
def test_approved_claims_never_pass_the_published_limit_and_every_reason_cites_a_rule(story):
    market, limits, claims = Market().with_battery(), {}, {}
    for now, command in story:
        result = market.at(now).send(**command)
        limits |= {n.key: by_interval(n.periods) for n in result.of("notice")}
        claims |= {claim.key: claim for claim in result.of("claim")}
        for event in result.of("claim") + result.of("held") + result.of("refused"):
            assert re.search(r"§4\.\d|clause 3\.21", event.reason)

        taken = Counter()
        for claim in claims.values():
            # WIND has no restart time and no gate closure of its own.
            if claim.status == "approved" and claim.facility == "WIND":
                for start in by_interval([Limit(claim.start, claim.end, 0)]):
                    taken[claim.outage, start] += claim.mw
        for (outage, start), mw in taken.items():
            assert mw <= 80 - limits[outage, "WIND"][start]


steps = st.lists(
    st.builds(
        lambda first, length, mw: Limit(
            NINE + first * HALF_HOUR, NINE + (first + length) * HALF_HOUR, Decimal(mw)
        ),
        st.integers(0, 12),
        st.integers(1, 6),
        st.integers(0, 3),
    ),
    max_size=6,
)


@examples(400)
@given(steps, steps)
def test_period_arithmetic_agrees_with_the_interval_by_interval_model(some, others):
    model = {}
    for step in sorted(some, key=lambda step: -step.limit_mw):
        model |= by_interval([step])
    a, b = lowest(some), lowest(others)
    other = by_interval(b)

    assert by_interval(a) == model
    assert all(
        x.end < y.start or (x.end == y.start and x.limit_mw != y.limit_mw) for x, y in pairwise(a)
    )
    assert by_interval(stricter(a, b)) == {t: mw for t, mw in model.items() if mw < other.get(t, 9)}
    assert by_interval(without(a, others)) == {t: mw for t, mw in model.items() if t not in other}
