"""Seeded properties of the book, over what is drawn in one Trading Day."""

import json
from datetime import date, datetime, timedelta
from itertools import count

from hypothesis import Phase, given
from hypothesis import strategies as st

from forewarn.config.settings import ConversionSettings
from forewarn.conversion.convert import convert
from forewarn.figures.outage_book import OutageBook
from forewarn.rules.market.periods import Period
from forewarn.rules.outage_book.quantities import Ledger, quantities
from forewarn.tables.layout import Layout
from tests.support import examples
from tests.support.commands import claim, own_outage, record
from tests.support.files import PERTH, imported, source
from tests.support.timeline import STANDING, Market

OPENS = datetime(2020, 3, 4, 8, tzinfo=PERTH)
SLOTS = 6
HALF_HOUR = timedelta(minutes=30)

spans = st.tuples(st.integers(0, SLOTS - 1), st.integers(1, SLOTS)).map(
    lambda drawn: range(drawn[0], min(SLOTS, sum(drawn)))
)


def times(span):
    return OPENS + span.start * HALF_HOUR, OPENS + span.stop * HALF_HOUR


@examples(300)
@given(
    st.lists(st.tuples(spans, st.integers(1, 30)), min_size=1, max_size=3),
    st.lists(
        st.tuples(spans, st.integers(1, 30), st.sampled_from(["in time", "replaces", "late"])),
        max_size=3,
    ),
    st.booleans(),
)
def test_no_mw_is_counted_twice_or_lost_between_forced_and_consequential(forced, claims, log_last):
    market = Market()
    market.outage("approved", *times(range(SLOTS)), limits={"COAL": 0})

    def log(**more):
        for n, (span, mw) in enumerate(forced):
            market.own_outage(
                "reported", *times(span), outage=f"G-{n}", facility="COAL", mw=mw, **more
            )

    if not (log_last := log_last and all(how != "replaces" for *_, how in claims)):
        log()
    for n, (span, mw, how) in sorted(enumerate(claims), key=lambda each: each[1][2] == "late"):
        met = [f"G-{k}" for k, (other, _) in enumerate(forced) if set(span) & set(other)]
        own = {"claim": f"C-{n}", "facility": "COAL", "replaces": met if how == "replaces" else []}
        market.at("1 Apr" if how == "late" else "2 Mar")
        market.claim(mw, *times(span), late_reason="Overlooked", **own)
        assert market.determine("approved", f"C-{n}", "BIG").claim.status == "approved"
    if log_last:
        market.at("2 Apr")
        log(late_reason="Overlooked")

    whole = Period(*times(range(SLOTS)))
    notices, recorded = market.state.records_on("COAL", whole)
    booked = market.state.booked_on("COAL", whole)
    ledger = Ledger(market.context().registered("COAL"), booked, recorded, notices)
    for slot in range(SLOTS):
        [step] = quantities(ledger, Period(*times(range(slot, slot + 1))), market.profiles.first)
        logged = sum(mw for span, mw in forced if slot in span)
        beside = sum(mw for span, mw, how in claims if slot in span and how == "in time")
        instead = sum(mw for span, mw, how in claims if slot in span and how != "in time")
        assert step.uco == beside + instead
        assert step.ufo + step.uco == beside + max(logged, instead)


def test_the_same_facts_give_the_same_quantities_however_they_came(recorder, clock):
    book, numbers = OutageBook(recorder.store, recorder.profiles, clock), count()
    settings = ConversionSettings(ends_from=OPENS, starts_before=OPENS + timedelta(days=1))

    @examples(30, phases=[Phase.generate])
    @given(
        st.lists(
            st.tuples(
                st.sampled_from(["planned", "forced", "consequential"]), spans, st.integers(0, 110)
            ),
            min_size=1,
            max_size=5,
            unique_by=lambda fact: (fact[0], fact[1].start, fact[1].stop, fact[2]),
        ),
        st.integers(0, SLOTS),
    )
    def check(facts, imported_in):
        facts = [fact for fact in facts if fact[1].start < imported_in or imported_in == 0]
        facts = [fact for fact in facts if fact[2] or fact[0] != "consequential"]
        live, past, converted = codes = [f"{way}{next(numbers)}" for way in "LHC"]
        clock.set("2020-03-01T10:00+08:00")
        record(recorder, {"id": live + "+", "type": "clock_reset", "reason": "The next case"})
        units = (STANDING[1] | {"id": c, "facility": c, "capacity_credits": 90} for c in codes)
        record(recorder, *units)
        for n, fact in enumerate(sorted(facts, key=lambda fact: fact[0] == "forced")):
            # A trip is not known when the schedule is made.
            clock.set(OPENS.isoformat() if fact[0] == "forced" else "2020-03-01T10:00+08:00")
            # Conversion leaves Consequential Outages behind (2.2.1(d)), so they are claimed.
            for code in (live, converted) if fact[0] == "consequential" else (live,):
                sent = record(recorder, *as_commands(f"{code}-{n}", code, *fact))
                assert {each.entry.outcome for each in sent} == {"applied"}

        # While some are still running, or else when all have ended.
        clock.set((OPENS + (imported_in or 99) * HALF_HOUR).isoformat())
        if facts:
            rows = (f"{past},{kind},{times(s)[0]},{times(s)[1]},{mw}\n" for kind, s, mw in facts)
            imported(recorder, "history", "facility,kind,start,end,mw\n" + "".join(rows), name=past)
        if own := [fact for fact in facts if fact[0] != "consequential"]:
            registration = source(f"facility,part,code,capacity\n{converted},facility,,110\n")
            records = as_records(converted, own)
            result = convert(records, registration, Layout(PERTH), settings, clock())
            assert len(json.loads(result.as_json())) == len(own)
            imported(recorder, "oms", result.as_json())

        first, *others = (
            [vars(row) | {"facility": ""} for row in book.quantities(date(2020, 3, 4), facility=c)]
            for c in codes
        )
        assert others == [first, first]

    check()


def as_commands(name, code, kind, span, mw):
    start, end = (moment.isoformat() for moment in times(span))
    fields = {"facility": code, "start": start, "end": end, "mw": mw}
    if kind != "consequential":
        status = "approved" if kind == "planned" else "reported"
        return [own_outage(name, outage=name, kind=kind, status=status, **fields)]
    approval = {"id": f"{name}+", "type": "determination", "claim": name, "participant": "GASCO"}
    approval |= {"status": "approved", "reason": "Agreed"}
    return [claim(name, claim=name, outage=None, **fields), approval]


def as_records(code, facts):
    header = (
        "outage_number,version,submitted_at,originator,type,status,start,end,facility,quantity_mw"
    )
    rows = (
        f"{code}-{n},0,2020-03-01 09:00,GASCO,{'POP' if kind == 'planned' else 'FRC'},Approved,"
        f"{times(span)[0]},{times(span)[1] - HALF_HOUR},{code},{mw}"
        for n, (kind, span, mw) in enumerate(facts)
    )
    return source("\n".join([header, *rows]))
