import csv
from datetime import date, timedelta
from decimal import Decimal

import pytest
from dateutil import parser

from forewarn.errors import UnusableInput
from forewarn.figures.outage_book import OutageBook
from forewarn.imports.standing import set_standing
from forewarn.intake.intake import Intake
from forewarn.journal.storage.schema import advisories, deliveries
from tests.support import both_backends, shared
from tests.support.commands import claim, own_outage, perth, record
from tests.support.files import PERTH, events, imported, planned
from tests.support.store import contents
from tests.support.timeline import GASCO, SYSTEM_MANAGEMENT

DAY = date(2020, 2, 3)
OUTAGES = "facility,kind,start,end,mw\n"
FORCED = f"{OUTAGES}GAS,Forced,3/02/2020 09:00,3/02/2020 10:00,50\n"
INTERVALS = "Facility Code,Outage Type,Trading Interval,Ex-Ante Outage (MW),Ex-Post Outage (MW)\n"


@pytest.fixture
def book(recorder, clock):
    imported(recorder, "facilities", "facility,capacity_credits\nGAS,100\n")
    return OutageBook(recorder.store, recorder.profiles, clock)


def out(book, *names, **options):
    return {
        f"{row.interval_start.astimezone(PERTH):%H:%M}": values
        for row in book.quantities(DAY, facility="GAS", **options)
        if any(values := tuple(getattr(row, name) for name in names))
    }


@both_backends
def test_past_outages_feed_quantities_and_rates_and_send_nothing(recorder, book):
    imported(recorder, "history", FORCED)

    assert out(book, "ufo", "cafo") == {"09:00": (50, 40), "09:30": (50, 40)}
    assert book.rates(DAY, DAY, facility="GAS")[0].forced_hours == pytest.approx(0.4)
    stored = contents(recorder.store)
    assert stored[advisories.name] == stored[deliveries.name] == book.deadlines() == []
    imported(recorder, "history", FORCED)
    assert contents(recorder.store) == stored


def test_an_inclusive_end_names_the_last_interval(recorder, book):
    imported(recorder, "history", FORCED, ends="inclusive")

    assert list(out(book, "ufo")) == ["09:00", "09:30", "10:00"]


def test_an_outage_in_the_book_and_in_two_histories_counts_once(recorder, book):
    period = {"start": "2020-02-03T09:00+08:00", "end": "2020-02-03T10:00+08:00"}
    [logged] = record(recorder, own_outage(late_reason="Overlooked", **period))
    for name in ("one", "other"):
        imported(recorder, "history", FORCED, name=name)

    assert logged.entry.outcome == "applied"
    assert out(book, "ufo") == {"09:00": (50,), "09:30": (50,)}


def test_adjusted_quantities_are_not_adjusted_again(recorder, book):
    rows = "GAS,Forced,03-02-2020 09:00,,30\nGAS,Planned,03-02-2020 09:30,20,25\n"
    imported(recorder, "history", INTERVALS + rows)

    assert out(book, "ufo", "upo", "cafo", "capo") == {
        "09:00": (0, 0, 30, 0),
        "09:30": (0, 0, 0, 25),
    }
    assert out(book, "cafo", "capo", ex_ante=True) == {"09:30": (0, 20)}


def test_a_history_is_replaced_only_when_confirmed_and_can_be_withdrawn(recorder, book):
    imported(recorder, "history", FORCED)
    mended = FORCED.replace(",50", ",20")
    with pytest.raises(UnusableInput, match="replaces the history file, of 1 rows"):
        imported(recorder, "history", mended)

    imported(recorder, "history", mended, confirmed=True)
    assert out(book, "ufo")["09:00"] == (20,)
    withdrawal = {"type": "history", "history": "file", "batch": None}
    set_standing(Intake(recorder), SYSTEM_MANAGEMENT, "file", withdrawal)
    assert out(book, "ufo") == {}
    imported(recorder, "history", FORCED)
    assert out(book, "ufo")["09:00"] == (50,)


def test_an_import_that_is_cut_short_counts_for_nothing_until_it_is_run_again(recorder, book):
    file = f"{FORCED}GAS,Planned,3/02/2020 09:00,3/02/2020 09:30,10\n"
    plan = planned(recorder, "history", file)
    parts = plan.groundwork

    def interrupted():
        yield next(parts())
        raise KeyboardInterrupt

    plan.groundwork = interrupted
    with pytest.raises(KeyboardInterrupt):
        plan.carry_out(Intake(recorder), "import")
    assert out(book, "ufo", "upo") == {}

    imported(recorder, "history", file)
    assert out(book, "ufo", "upo") == {"09:00": (50, 10), "09:30": (50, 0)}


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (f"{FORCED}GAS,Forced,3/02/2020 09:00,2/02/2020 09:00,5", "row 3: end: .* is before the"),
        (f"{FORCED}GAS,Forced,3/02/2020 09:00,3/02/2020 09:00,5", "row 3: ends when it starts"),
        (f"{FORCED}GAS,Forced,3/01/2021 09:00,3/02/2021 09:00,5", "row 3: has not started"),
        (f"{INTERVALS}GAS,Forced,3/02/2021 09:00,,5", "row 2: has not ended"),
        (f"{INTERVALS}GAS,Forced,3/02/2020 09:10,,5", "row 2: .* not the start of a Trading"),
        (f"{INTERVALS}GAS,Forced,43864,,5\nGAS,Forced,43864,,6", "row 3: has another quantity"),
    ],
)
def test_an_impossible_row_is_refused(recorder, file, cause):
    with pytest.raises(UnusableInput, match=cause):
        planned(recorder, "history", file).tallies[0].check()


def real_rows(name):
    with (file := shared(f"data/wem/{name}")).open(encoding="utf-8-sig", newline="") as text:
        return file, list(csv.DictReader(text))


def test_the_real_outages_of_2016_give_the_hours_that_their_rows_add_up_to(recorder, book):
    file, rows = real_rows("outages-2016.csv")
    fleet = "".join(
        f"{code},P,scheduled,9000,9000\n" for code in {r["Facility_Code"] for r in rows}
    )
    imported(recorder, "facilities", f"facility,participant,kind,msoc,credits\n{fleet}")

    [tally] = imported(recorder, "history", file).tallies
    assert (tally.rows, tally.read, tally.refused) == (2146, 1918, 0)
    assert "(inclusive)" in tally.notes[-1]

    def at(text):
        return parser.parse(text, dayfirst=True)

    names = ("Facility_Code", "Start_Time", "End_Time", "Outage_MW", "Description")
    forced = {
        tuple(row[name].strip() for name in names)
        for row in rows
        if (row["Reason"], row["Status"]) == ("Forced", "Approved")
    }
    mwh = sum(
        ((at(end) - at(start)) / timedelta(hours=1) + 0.5) * float(mw)
        for _, start, end, mw, _ in forced
    )
    rates = book.rates(date(2015, 12, 1), date(2018, 1, 1))
    assert sum(each.forced_hours for each in rates) * 9000 == pytest.approx(mwh)


def test_the_real_interval_quantities_come_back_as_they_were_published(recorder, clock, book):
    clock.set("2023-01-01T00:00+08:00")
    file, rows = real_rows("interval-outages-2022-09.csv")
    registers = (shared(f"data/wem/facility-{name}.csv") for name in ("meta", "capacities"))
    imported(recorder, "facilities", *registers)
    imported(recorder, "history", file)

    found = {
        (row.facility, f"{row.interval_start.astimezone(PERTH):%d-%m-%Y %H:%M}", kind): mw
        for row in book.quantities(date(2022, 9, 1), date(2022, 9, 30), facility="MUJA_G7")
        for kind, mw in (("Forced", row.cafo), ("Planned", row.capo))
        if mw
    }
    assert found
    assert found == {
        (row["Facility Code"], row["Trading Interval"], row["Outage Type"]): mw
        for row in rows
        if row["Facility Code"] == "MUJA_G7" and (mw := Decimal(row["Ex-Ante Outage (MW)"]))
    }


def test_planned_and_consequential_history_lowers_the_rcoq_and_forced_does_not(recorder, book):
    imported(recorder, "facilities", "facility,capacity_credits\nGAS,90\n")
    hours = {"Planned": 9, "Consequential": 10, "Forced": 11}
    rows = (f"GAS,{kind},3/02/2020 {h}:00,3/02/2020 {h}:30,60\n" for kind, h in hours.items())
    imported(recorder, "history", OUTAGES + "".join(rows))

    rcoq = out(book, "rcoq_mw")
    assert [rcoq[time] for time in ("08:30", "09:00", "10:00", "11:00")] == [
        (90,),
        (50,),
        (50,),
        (90,),
    ]


@both_backends
def test_a_history_that_comes_changes_or_goes_names_its_closed_days(recorder, book):
    def days(found):
        return [(e.facility, e.first_day.day, e.last_day.day) for e in found]

    imported(recorder, "history", f"{FORCED}NOBODY,Forced,3/02/2020 09:00,3/02/2020 10:00,5")
    assert days(book.recalculations()) == [("GAS", 3, 3)]
    imported(recorder, "history", FORCED.replace("3/02", "6/02"), confirmed=True)
    assert days(book.recalculations()[1:]) == [("GAS", 3, 3), ("GAS", 6, 6)]
    withdrawal = {"type": "history", "history": "file", "batch": None}
    set_standing(Intake(recorder), SYSTEM_MANAGEMENT, "file", withdrawal)
    assert days(book.recalculations()[3:]) == [("GAS", 6, 6)]


@pytest.mark.parametrize("kind", ["planned", "forced", "consequential"])
def test_an_outage_that_is_still_running_comes_in_and_can_be_revised(recorder, clock, book, kind):
    began, column = "2019-03-01T09:00+08:00", {"planned": "upo", "forced": "ufo"}.get(kind, "uco")
    file = f"outage,{OUTAGES}G-9,GAS,{kind},{began},2020-03-09 09:00,60\n"
    plan = imported(recorder, "history", file)
    assert "is still running, so it comes in as G-9" in plan.doubts[0]
    assert events(plan, "flag") == []
    assert set(out(book, column).values()) == {(60,)}
    assert set(out(book, "rcoq_mw").values()) == {(100 if kind == "forced" else 50,)}
    assert book.rates(facility="GAS")[0].covered_from == date(2019, 3, 1)

    sooner = {"start": began, "end": perth("09:00"), "mw": 60, "facility": "GAS"}
    status = "approved" if kind == "planned" else "reported"
    revision = own_outage(outage="G-9", kind=kind, status=status, **sooner)
    if kind == "consequential":
        revision = claim(claim="G-9", outage=None, **sooner)
    [revised] = record(recorder, revision, by=GASCO)
    assert revised.entry.outcome == "applied", revised.entry.events

    clock.set("2020-03-20T09:00+08:00")
    assert imported(recorder, "history", file).changes == [], "the row must not undo the revision"
    rows = book.quantities(date(2020, 3, 4), facility="GAS")
    assert [getattr(row, column) for row in rows[:3]] == [60, 60, 0]
    [doubt] = planned(recorder, "history", file.replace(",60", ",70")).doubts
    assert "differs from G-9" in doubt


def test_only_system_management_can_carry_over_and_only_what_is_not_here(recorder):
    old = {"start": "2019-01-01T09:00+08:00", "carried_over": "history"}
    own = own_outage(**old), claim(facility="GAS", **old)
    assert [d.entry.refusal.cause for d in record(recorder, *own, by=GASCO)] == ["forbidden"] * 2

    _, again = record(recorder, own_outage("here"), own_outage(revision=2, **old))
    assert "made here" in again.entry.refusal.reason
