"""Random lives of a few outages and their claims, for the property tests."""

from datetime import datetime, timedelta

from hypothesis import strategies as st

from tests.support.timeline import FLEET

NINE = datetime.fromisoformat("2020-03-04T09:00:00+08:00")
HALF_HOUR = timedelta(minutes=30)
CAPACITY = {unit["facility"]: unit["max_sent_out_mw"] for unit in FLEET}

_facilities = st.sampled_from(sorted(CAPACITY))
_members = st.sampled_from(["GAS WIND"] * 4 + ["BESS GAS WIND", "COAL GAS", "BESS COAL"])
# Mostly on the boundaries, where mistakes hide.
_waits = st.builds(
    lambda intervals, seconds: intervals * HALF_HOUR + timedelta(seconds=seconds),
    st.integers(0, 4),
    st.sampled_from([0, 0, 0, 1, 899, 1799]),
)


def _time(quarters):
    return (NINE + quarters * HALF_HOUR / 2).isoformat()


@st.composite
def _revision(draw, kind, span, limits, every_kind):
    """Usually a shrinking one, since a refused revision tests little."""
    if draw(st.integers(0, 7)) == 0:
        return {"status": "withdrawn"}
    span[0] += draw(st.sampled_from([0, 0, 0, 1, 2, 9, 52, -2]))
    span[1] = max(span[0] + 1, span[1] - draw(st.sampled_from([0, 0, 1, 2, 10, -3])))
    impacts = []
    for code in draw(st.lists(_facilities, min_size=1, max_size=3)):
        limits[code] = max(0, limits[code] + draw(st.sampled_from([0, 0, 0, 12.5, 30, -10])))
        first = draw(st.sampled_from([span[0], span[0], (span[0] + span[1]) // 2]))
        impacts.append({"facility": code, "limit_mw": limits[code], "start": _time(first)})
    for name in ("shared", "withdrawal") if every_kind else ():
        limits[name] = max(0, limits[name] + draw(st.sampled_from([0, 0, 0, 12.5, 30, -10])))
        first = draw(st.sampled_from([span[0], span[0], (span[0] + span[1]) // 2, None]))
        if first is not None:
            impact = {"facility": "BESS", "withdrawal_limit_mw": limits[name]}
            if name == "shared":
                impact = {"facilities": draw(_members).split(), "limit_mw": limits[name]}
            impacts.append(impact | {"start": _time(first)})
    statuses = ["reported"] if kind == "forced" else ["approved"] * 3 + ["accepted", "submitted"]
    period = {"start": _time(span[0]), "end": _time(span[1])}
    return {"kind": kind, "status": draw(st.sampled_from(statuses)), "impacts": impacts} | period


@st.composite
def stories(draw, with_claims=False, every_kind=False):
    """A list of clocks and commands. `every_kind` adds shared limits, and those of a battery."""
    now = NINE - draw(st.integers(0, 12)) * HALF_HOUR
    outages = {
        reference: (
            draw(st.sampled_from(["planned", "forced"])),
            [0, draw(st.sampled_from([8, 32, 90]))],
            dict.fromkeys((*CAPACITY, "shared", "withdrawal"), 0),
        )
        for reference in ("N-1", "N-2")[: draw(st.integers(1, 2))]
    }
    story = []
    for number in range(1, draw(st.integers(3, 12))):
        now += draw(_waits)
        reference = draw(st.sampled_from(sorted(outages)))
        if with_claims and draw(st.booleans()):
            first = draw(st.integers(0, 12))
            command = {
                "type": "claim",
                "claim": draw(st.sampled_from(["C-1", "C-2", "C-3"])),
                "facility": draw(_facilities),
                "outage": draw(st.sampled_from([reference, reference, None])),
                "start": _time(first),
                "end": _time(first + draw(st.integers(1, 12))),
                "mw": draw(st.sampled_from([10, 40, 80, 500])),
            }
        else:
            command = {"type": "network_outage", "outage": reference, "revision": number}
            command |= draw(_revision(*outages[reference], every_kind))
        story.append((now, {"id": f"command-{number}"} | command))
    return story


def by_interval(limits, length=HALF_HOUR):
    """The plain model: a limit for the start of each interval."""
    return {
        limit.start + n * length: limit.limit_mw
        for limit in limits
        for n in range((limit.end - limit.start) // length)
    }
