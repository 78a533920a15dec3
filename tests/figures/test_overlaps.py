"""Where claims meet the facility's own outages, and its capacity."""

from datetime import date

import pytest

from tests.support import both_backends
from tests.support.commands import claim, outage, own_outage, perth, record
from tests.support.files import imported
from tests.support.timeline import GASCO

LIMITED = outage(impacts=[{"facility": "GAS", "limit_mw": 45}])
CLAIM = claim(facility="GAS", mw=65)
APPROVAL = {"type": "determination", "claim": "C-1", "participant": "GASCO", "status": "approved"}
APPROVAL |= {"reason": "Agreed"}
LATER = "2020-04-01T10:00+08:00"


def split(desk, time="09:00"):
    return desk.row(time).ufo, desk.row(time).uco


def concerns(events):
    return [event.concern for event in events if event.type == "flag"]


@pytest.mark.parametrize("forced", ["logged", "metered", "history"])
def test_a_late_claim_supersedes_mw_for_mw(desk, recorder, clock, forced):
    desk.send(LIMITED)
    if forced != "history":
        desk.send(
            own_outage(), **{"mw": 70} if forced == "logged" else {"mw": None, "metered_mwh": 20}
        )
    clock.set(LATER)
    if forced == "history":
        row = f"GAS,forced,{perth('09:00')},{perth('17:00')},70"
        imported(recorder, "history", f"facility,kind,start,end,mw\n{row}")
    desk.send(CLAIM, mw=15, end=perth("12:00"), late_reason="Overlooked")
    desk.send(APPROVAL)

    assert (split(desk), split(desk, "12:00")) == ((55, 15), (70, 0))


def test_a_claim_replaces_what_it_names_for_as_long_as_it_is_approved(desk, clock):
    desk.send(outage(impacts=[{"facility": "GAS", "limit_mw": 0}]))
    desk.send(own_outage(mw=100))
    desk.send(own_outage(outage="G-2", mw=10))
    assert concerns(desk.send(CLAIM, mw=110)) == ["own_outage_overlap"]
    assert split(desk) == (110, 0)

    [revised, flag] = desk.send(CLAIM, by=GASCO, mw=105, replaces=["g-1"])
    assert (revised.replaces, "G-2" in flag.reason, "G-1" in flag.reason) == (("G-1",), True, False)
    assert split(desk) == (10, 100)

    clock.set(LATER)
    *_, recalculation = desk.send(APPROVAL, status="rejected")
    assert (split(desk), recalculation.first_day) == ((110, 0), date(2020, 3, 4))


def test_replacing_more_after_the_deadline_is_late(desk, clock):
    desk.send(LIMITED)
    desk.send(own_outage())
    desk.send(CLAIM)
    clock.set(LATER)

    assert desk.send(CLAIM, replaces=["G-1"])[0].status == "rejected"
    assert split(desk) == (50, 60), "as before it was sent"


@pytest.mark.parametrize(
    "other",
    [
        {"outage": "G-9"},
        {"facility": "COAL"},
        {"kind": "planned", "status": "approved"},
        {"start": perth("17:00"), "end": perth("18:00")},
    ],
)
def test_a_claim_that_names_no_forced_outage_in_its_period_is_refused(desk, recorder, other):
    desk.send(own_outage(**other))
    [sent] = record(recorder, CLAIM | {"replaces": ["G-1"]})

    assert sent.entry.refusal.reason.startswith("replaces: GAS has no Forced Outage G-1")


def test_an_overlap_is_flagged_once_whichever_comes_second(desk):
    desk.send(LIMITED)
    assert concerns(desk.send(CLAIM)) == []
    [_, flag] = desk.send(own_outage(mw=10, kind="planned", status="approved"))
    assert (flag.concern, flag.participant) == ("own_outage_overlap", "GASCO")
    assert (
        concerns(desk.send(own_outage(revision=2, mw=5, kind="planned", status="approved"))) == []
    )

    again = desk.send(CLAIM, mw=60)
    assert (again[0].status, concerns(again)) == ("approved", ["own_outage_overlap"])


@pytest.mark.parametrize(("claims", "left"), [([65], 50), ([30, 35], 50), ([40], 40)])
def test_a_claim_counts_within_the_capacity_of_each_day(desk, claims, left):
    before = {"start": "2020-03-03T09:00+08:00"}
    desk.send(LIMITED, **before)
    for number, mw in enumerate(claims):
        desk.send(CLAIM, **before, claim=f"C-{number}", mw=mw)
    change = {"type": "facility_change", "facility": "GAS", "effective_from": "2020-03-04"}
    desk.send(change, max_sent_out_mw=95)

    assert desk.book.quantities(date(2020, 3, 3), facility="GAS")[-1].uco == sum(claims)
    assert desk.row().uco == left


@pytest.mark.parametrize(("mw", "left"), [(65, 50), (70, 55)])
def test_a_determination_loses_what_the_capacity_does_and_no_more(desk, mw, left):
    desk.send(LIMITED)
    desk.send(CLAIM, mw=mw)
    desk.send(APPROVAL)
    assert desk.row().uco == mw

    desk.gas(max_sent_out_mw=95)
    assert desk.row().uco == left


@both_backends
def test_days_that_were_kept_count_in_the_book_and_are_public(desk, clock, live):
    long = {"end": "2021-02-04T17:00+08:00"}
    desk.send(outage(impacts=[{"facility": "GAS", "limit_mw": 20}]), **long)
    desk.send(CLAIM, mw=90, **long)
    clock.set("2021-02-04T09:00+08:00")
    desk.send(
        outage(impacts=[{"facility": "GAS", "limit_mw": 20}]),
        revision=2,
        end="2021-02-04T15:00+08:00",
    )

    assert desk.row().uco == 90
    assert desk.book.quantities(date(2021, 1, 20), facility="GAS")[0].uco == 0
    shown = live.get("/api/generator-outages", start=perth("09:00"), end=perth("10:00")).json()
    assert [each["end"] for each in shown["outages"]] == ["2021-01-20T08:00:00+08:00"]
