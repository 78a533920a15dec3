"""The outage book's figures."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal
from zoneinfo import ZoneInfo

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, opened
from forewarn.cli.output import FigureFormat, FigureOption, print_figures, tell
from forewarn.cli.table_options import TableFlags, reads_tables

if TYPE_CHECKING:
    from forewarn.figures.outage_book import OutageBook
    from forewarn.figures.results import Figures

Day = Annotated[
    Any, typer.Option(parser=date.fromisoformat, metavar="YYYY-MM-DD", help="A Trading Day.")
]
Time = Annotated[
    Any, typer.Option(parser=datetime.fromisoformat, metavar="TIME", help="With an offset.")
]
OneFacility = Annotated[str | None, typer.Option(help="Only this one.")]


def quantities(
    day: Day,
    last_day: Day = None,
    facility: OneFacility = None,
    ex_ante: Annotated[
        bool, typer.Option("--ex-ante", help="As known on the Scheduling Day.")
    ] = False,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Outage quantities, Available Capacity and the RCOQ, by facility and interval."""
    from forewarn.figures.results import Quantities

    with _book(data) as book:
        rows = book.quantities(day, last_day, facility=facility, ex_ante=ex_ante)
    _print(rows, Quantities, form, book.profiles.on(day).time_zone)
    for code in sorted({row.facility for row in rows if row.capped}):
        tell(f"The outages of {code} add up to more than its capacity, and have been capped.")
    _exit(rows)


def rates(
    first_day: Day = None,
    last_day: Day = None,
    facility: OneFacility = None,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Equivalent outage hours and outage rates. By default, for the last 36 months."""
    from forewarn.figures.results import Rates

    with _book(data) as book:
        rows = book.rates(first_day, last_day, facility=facility)
    _print(rows, Rates, form, _zone(book))
    _exit(rows)


def capability(
    day: Day,
    last_day: Day = None,
    by: Literal["participant", "facility"] = "participant",
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Maximum Supply Capability, and outages as scheduled the day before (section 6.3A)."""
    from forewarn.figures.results import Capability, FacilityCapability

    with _book(data) as book:
        if by == "facility":
            _print(book.facility_capability(day, last_day), FacilityCapability, form, _zone(book))
        else:
            _print(book.capability(day, last_day), Capability, form, _zone(book))


def load_watch(
    day: Day,
    dsm_mw: Annotated[float, typer.Option(help="Demand Side Management capacity.")] = 0,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Outages and available capacity on each Business Day of a week (clause 3.23.1)."""
    from forewarn.figures.results import LoadWatch

    with _book(data) as book:
        _print(book.load_watch(day, dsm_mw=dsm_mw), LoadWatch, form, _zone(book))


def relevant_level(
    day: Day,
    last_day: Day = None,
    facility: OneFacility = None,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """The intervals whose output the Relevant Level must estimate (Appendix 9)."""
    from forewarn.figures.results import AffectedInterval

    with _book(data) as book:
        rows = book.relevant_level(day, last_day, facility=facility)
    _print(rows, AffectedInterval, form, _zone(book))


def capacity_test(
    facility: str,
    start: Time,
    end: Time,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Whether a facility is exempt from a Reserve Capacity Test, and whether one is void."""
    with _book(data) as book:
        answer = book.capacity_test(facility, start, end)
    _print([answer], type(answer), form, _zone(book))


def excuse(
    facility: str,
    interval: Time,
    dispatched_mw: Annotated[float, typer.Option()],
    sent_out_mw: Annotated[float, typer.Option()],
    tolerance_mw: float = 0,
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Whether a notified outage excuses a dispatch shortfall."""
    with _book(data) as book:
        answer = book.excuse(facility, interval, dispatched_mw, sent_out_mw, tolerance_mw)
    _print([answer], type(answer), form, _zone(book))


def deadlines(
    facility: OneFacility = None, data: Data = DEFAULT_DATA, form: FigureOption = FigureFormat.TABLE
) -> None:
    """What participants have still to claim or report, and by when."""
    from forewarn.rules.outage_book.reporting_duties import Duty

    with _book(data) as book:
        _print(book.deadlines(facility=facility), Duty, form, _zone(book))


def recalculations(data: Data = DEFAULT_DATA, form: FigureOption = FigureFormat.TABLE) -> None:
    """The facilities and Trading Days that late changes have left to be recalculated."""
    with _book(data) as book:
        columns = ["participant", "facility", "first_day", "last_day"]
        _print(book.recalculations(), columns, form, _zone(book))


@reads_tables
def shortfall(
    file: Path,
    tables: TableFlags,
    formula: Literal["facility", "portfolio", "gross", "acknowledged"] = "facility",
    data: Annotated[
        Path | None, typer.Option(help="Take what the file leaves empty from this store.")
    ] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show every term.")] = False,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """Net STEM Shortfall, by participant and interval."""
    from forewarn.config.settings import load_settings
    from forewarn.figures.shortfall import SHORTFALL_COLUMNS, shortfall_of, shortfall_rows
    from forewarn.files import Source
    from forewarn.profiles import load_profiles
    from forewarn.tables.options import Described

    options, limit = tables.options(data), load_settings(data).imports.file_bytes
    [table] = Described.all([Source.read(file, limit)], options)
    with ExitStack() as stack:
        book = stack.enter_context(_book(data)) if data else None
        profiles = book.profiles if book else load_profiles(load_settings(None).profiles)
        results = shortfall_of(table, formula, book, profiles)
    tables.save(options, data)
    _print(
        shortfall_rows(results, explain), SHORTFALL_COLUMNS[explain], form, profiles.first.time_zone
    )
    _exit(results)


def margin(
    day: Day = None,
    last_day: Day = None,
    by: Literal["week", "interval"] = "week",
    data: Data = DEFAULT_DATA,
    form: FigureOption = FigureFormat.TABLE,
) -> None:
    """The reserve margin and expected unserved energy, and any advisory that they call for."""
    from dataclasses import replace

    from forewarn.config.settings import load_settings
    from forewarn.figures.outage_book import profiles_of
    from forewarn.reserve.margins import Margin, WeeklyMargin
    from forewarn.reserve.reserve import Reserve

    with opened(data) as recorder:
        profiles = profiles_of(recorder.store, recorder.profiles)
        reserve = Reserve(replace(recorder, profiles=profiles), load_settings(data).reserve)
        rows = (reserve.by_week if by == "week" else reserve.by_interval)(day, last_day)
        _print(rows, WeeklyMargin if by == "week" else Margin, form, profiles.first.time_zone)
        if not rows:
            tell("There is no load forecast for those days. See forewarn import forecast.")
        for draft in reserve.drafts():
            tell(f"To publish: {draft.details}")


COMMANDS = (
    quantities,
    rates,
    shortfall,
    capability,
    relevant_level,
    capacity_test,
    excuse,
    deadlines,
    recalculations,
)


@contextmanager
def _book(data: Path) -> Iterator["OutageBook"]:
    from forewarn.figures.outage_book import OutageBook, profiles_of

    with opened(data) as recorder:
        yield OutageBook(recorder.store, profiles_of(recorder.store, recorder.profiles))


def _exit(rows: "Figures[Any]") -> None:
    """What was left out has been named on standard error, by way of the log."""
    raise typer.Exit(1 if rows.left_out else 0)


def _zone(book: "OutageBook") -> ZoneInfo:
    return book.profiles.first.time_zone


def _print(results: Sequence[Any], columns: Any, form: FigureFormat, zone: ZoneInfo) -> None:
    from forewarn.rendering.figures import names_of, plain

    print_figures(plain(list(results), zone), names_of(columns), form)
