"""A facility's outage book: its quantities over time, rates, deadlines, and what they excuse."""

from datetime import timedelta
from itertools import groupby
from typing import Annotated, Any, Literal, get_args

from fastapi import APIRouter, HTTPException, Response

from forewarn.errors import UnusableInput
from forewarn.figures.results import (
    AffectedInterval,
    FacilityCapability,
    Figures,
    Quantities,
    Rates,
)
from forewarn.figures.shortfall import shortfall_of
from forewarn.files import Source
from forewarn.journal.views.archive import ViewArchive
from forewarn.rules.market.actors import Role
from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import NEVER, Period
from forewarn.rules.outage_book.shortfall import Formula, Shortfall
from forewarn.rules.vocabulary.outage_book import FacilityOutage
from forewarn.web.api.figures import book_for, table
from forewarn.web.api.public import facility_named
from forewarn.web.forms.fields import Field
from forewarn.web.forms.form import Form
from forewarn.web.pages.charts import Axis
from forewarn.web.pages.frame import form, page, query_form
from forewarn.web.sessions import Posted, Visit, only

router = APIRouter(include_in_schema=False)

Reader = Annotated[Visit, only(Role.PARTICIPANT, Role.SYSTEM_MANAGEMENT, Role.ERA)]

_DAYS = (
    Field("day", "First Trading Day", "day"),
    Field("last_day", "Last Trading Day", "day"),
    Field("ex_ante", "As scheduled the day before", "yes_no"),
    Field("rates_from", "Rates from", "day", hint="To the last day. Empty for 36 months."),
)
_TEST = (Field("start", "Test start", "time"), Field("end", "Test end", "time"))
_EXCUSE = (
    Field("interval", "Interval", "time"),
    Field("dispatched_mw", "Dispatched (MW)", "number"),
    Field("sent_out_mw", "Sent out (MW)", "number"),
    Field("tolerance_mw", "Tolerance (MW)", "number"),
)
_SHORTFALL = (
    Field(
        "formula",
        "Formula",
        "choice",
        True,
        choices={name: name.capitalize() for name in get_args(Formula)},
    ),
    Field(
        "table",
        "The table, as CSV",
        "area",
        True,
        "An RCOQ or a Forced Outage that it leaves out comes from the book.",
    ),
)


@router.get("/book/{code:path}")
def outage_book(
    visit: Reader,
    code: str,
    download: Literal["quantities", "rates", "capability", "relevant-level"] | None = None,
    format: Literal["csv", "json"] = "csv",
) -> Response:
    site, facility = visit.site, facility_named(visit.site, code)
    code, reader = facility.facility, visit.user.participant
    if reader not in (None, *facility.owners()):
        raise HTTPException(404, "That is not one of your facilities.")
    book, time = book_for(site, visit.user), site.recorder.profile().time
    days, test, excuse = (query_form(visit, fields) for fields in (_DAYS, _TEST, _EXCUSE))
    asked, today = days.values(), time.trading_day(visit.now)
    first = asked.get("day") or asked.get("last_day", today) - timedelta(days=3)
    last = asked.get("last_day") or (first + timedelta(days=4))
    rows: Figures[Quantities] = Figures()
    rates: Figures[Rates] = Figures()
    with days.catching():
        with rows.or_left_out():
            rows = book.quantities(first, last, facility=code, ex_ante=asked.get("ex_ante", False))
        with rates.or_left_out():
            rates = book.rates(asked.get("rates_from"), asked.get("last_day"), facility=code)
        match download:
            case "quantities" if rows or not rows.left_out:
                return table(site, rows, Quantities, format)
            case "rates" if rates:
                return table(site, rates, Rates, format)
            case "capability":
                own = book.facility_capability(first, last, facility=code)
                return table(site, own, FacilityCapability, format)
            case "relevant-level":
                affected = book.relevant_level(first, last, facility=code)
                return table(site, affected, AffectedInterval, format)
    window = Period(time.start_of(first), time.after_day(max(first, last)))
    with site.recorder.store.snapshot() as connection:
        booked = ViewArchive(connection).booked_on(code, Period(window.start, NEVER))
    # A seller's descriptions and reasons are not its buyer's to read.
    booked = [
        r
        for r in booked
        if not (
            reader
            and isinstance(r, FacilityOutage)
            and r.participant in facility.owners().keys() - {reader}
        )
    ]
    return page(
        visit,
        "book",
        facility=facility.on(window.start),
        days=days,
        query=asked,
        axis=Axis(window, time.zone),
        runs=_runs(rows, time),
        rates=rates,
        remarks=dict.fromkeys(rows.remarks + rates.remarks),
        deadlines=book.deadlines(facility=code),
        booked=booked,
        recalculations=[each for each in book.recalculations() if each.facility == code][:-11:-1],
        test=test,
        tested=_answer(test, book.capacity_test, code),
        excuse=excuse,
        excused=_answer(excuse, book.excuse, code),
    )


@router.get("/shortfall")
def shortfall_page(visit: Reader) -> Response:
    start = {
        "formula": "facility",
        "table": "participant,facility,interval_start,dsq_mw,msq_mw,capa_mw\n",
    }
    return page(
        visit,
        "shortfall",
        form=Form.filled(_SHORTFALL, visit.site.renderer.zone(visit.now), start),
        results=Figures(),
    )


@router.post("/shortfall")
def shortfall(visit: Reader, typed: Posted) -> Response:
    filled = form(visit, _SHORTFALL, typed)
    results: Figures[Shortfall] = Figures()
    values = filled.values()
    if not filled.errors:
        try:
            results = shortfall_of(
                Source("The table", values["table"].encode()),
                values["formula"],
                book_for(visit.site, visit.user),
            )
        except UnusableInput as error:
            filled.errors["table"] = str(error)
    return page(visit, "shortfall", form=filled, results=results)


def _runs(rows: list[Quantities], time: MarketTime) -> list[tuple[Period, Quantities]]:
    """Neighbouring intervals with the same figures, joined."""
    groups = [
        list(group) for _, group in groupby(rows, lambda row: vars(row) | {"interval_start": None})
    ]
    return [
        (Period(group[0].interval_start, last + time.length_at(last)), group[0])
        for group in groups
        for last in [group[-1].interval_start]
    ]


def _answer(question: Form, ask: Any, code: str) -> Any:
    if not (values := question.values()):
        return None
    for field in question.fields:
        if field.name not in values and field.name != "tolerance_mw":
            question.errors.setdefault(field.name, "is required")
    with question.catching():
        return None if question.errors else ask(code, **values)
