"""`forewarn import`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from forewarn.cli.common import DEFAULT_DATA, Data, local_actor, opened, opened_live, opened_replay
from forewarn.cli.output import Format, FormatOption, one_line, print_rows, tell
from forewarn.cli.table_options import Assume, Map, Partial, Sheet, reading, tell_tallies
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from datetime import datetime

    from forewarn.imports.plan import Plan
    from forewarn.journal.recorder import Recorder

imports = typer.Typer(name="import", no_args_is_help=True, help="Take in a CSV, TSV or XLSX file.")
histories = typer.Typer(name="histories", no_args_is_help=True, help="The imported histories.")

DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would happen. Needs no store.")]
Confirm = Annotated[bool, typer.Option("--confirm", help="Go ahead though it is unusual.")]
AsOf = Annotated[
    str | None, typer.Option(metavar="TIME", help="Decide at this time, in a replay's store.")
]
Profiles = Annotated[
    list[Path] | None, typer.Option(help="A rule profile, for a replay or with no store.")
]


@imports.command()
def schedule(
    file: Path,
    name: Annotated[str, typer.Option(help="Each list needs a name of its own.")] = "network",
    operator: Annotated[
        str | None, typer.Option(metavar="CODE", help="Whose list it is, if not the default's.")
    ] = None,
    advise: Annotated[
        bool, typer.Option("--advise", help="Publish those with no known impact as advisories.")
    ] = False,
    confirm: Confirm = False,
    partial: Partial = False,
    dry_run: DryRun = False,
    mapped: Map = None,
    assume: Assume = None,
    sheet: Sheet = None,
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """A Network Operator's whole list of outages, compared with the last one."""
    run = _Run(data, dry_run, as_of, profile, form, mapped, assume, sheet)
    run(
        "schedule",
        [file],
        partial=partial,
        confirmed=confirm,
        name=name,
        advise=advise,
        operator=operator,
    )


def _register(kind: str, about: str) -> None:
    @imports.command(kind, help=about)
    def register(
        files: list[Path],
        partial: Partial = False,
        dry_run: DryRun = False,
        mapped: Map = None,
        assume: Assume = None,
        sheet: Sheet = None,
        data: Data = DEFAULT_DATA,
        as_of: AsOf = None,
        profile: Profiles = None,
        form: FormatOption = Format.TABLE,
    ) -> None:
        _Run(data, dry_run, as_of, profile, form, mapped, assume, sheet)(
            kind, files, partial=partial
        )


_register("facilities", "Facilities, from one register or from several joined by facility code.")
_register("impacts", "The impact register: equipment, facility, limit_mw.")
_register("forecast", "A load forecast: interval_start, load_mw.")


@imports.command()
def history(
    file: Path,
    name: Annotated[str | None, typer.Option(help="By default, the file's name.")] = None,
    ends: Annotated[
        Literal["inclusive", "exclusive"] | None,
        typer.Option(help="An inclusive end is the start of the last interval."),
    ] = None,
    confirm: Confirm = False,
    partial: Partial = False,
    dry_run: DryRun = False,
    mapped: Map = None,
    assume: Assume = None,
    sheet: Sheet = None,
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Past outages, or capacity-adjusted quantities by interval. No notice goes out."""
    run = _Run(data, dry_run, as_of, profile, form, mapped, assume, sheet)
    run("history", [file], partial=partial, confirmed=confirm, name=name, ends=ends)


@imports.command()
def oms(
    file: Path,
    partial: Partial = False,
    dry_run: DryRun = False,
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """OMS records, as `forewarn convert` writes them."""
    _Run(data, dry_run, as_of, profile, form)("oms", [file], partial=partial)


@histories.command("list")
def list_histories(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List those that count."""
    from forewarn.journal.entries import as_json
    from forewarn.journal.views import queries

    with opened(data) as recorder, recorder.store.reading() as connection:
        zone = recorder.profile().time_zone
        rows = [as_json(each, zone) for each in queries.histories(connection)]
    print_rows(rows, ("history", "rows", "at"), form)


@histories.command()
def withdraw(name: str, data: Data = DEFAULT_DATA) -> None:
    """Stop one from counting. The journal keeps it."""
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    with opened_live(data) as recorder:
        set_standing(
            Intake(recorder),
            local_actor(),
            name,
            {"type": "history", "history": name, "batch": None},
        )
    tell("Withdrawn.")


@histories.command()
def complete_from(
    day: Annotated[str, typer.Argument(help="A Trading Day, or `none` to take it back.")],
    data: Data = DEFAULT_DATA,
) -> None:
    """State that the book has every outage from a day before its records begin."""
    from forewarn.imports.standing import set_standing
    from forewarn.intake.intake import Intake

    fields = {"type": "book_start", "trading_day": None if day == "none" else day}
    with opened_live(data) as recorder:
        is_changed = set_standing(Intake(recorder), local_actor(), "day", fields)
    tell("Changed." if is_changed else "As before.")


@dataclass(frozen=True)
class _Run:
    data: Path
    dry_run: bool
    as_of: str | None
    profiles: list[Path] | None
    form: Format
    mapped: list[str] | None = None
    assumed: list[str] | None = None
    sheet: str | None = None

    def __call__(self, kind: str, files: list[Path], **choices: Any) -> None:
        from forewarn.config.settings import load_settings
        from forewarn.files import Source
        from forewarn.imports.kinds import KINDS
        from forewarn.imports.plan import Choices, planning
        from forewarn.intake.intake import Intake

        if len(files) > 1 and not KINDS[kind].takes_several:
            raise UnusableInput("Give one file at a time")
        limits = load_settings(self.data).imports
        sources = [Source.read(file, limits.file_bytes) for file in files]
        with self._opened() as recorder:
            zone, at = recorder.profile().time_zone, self._clock(recorder)
            with reading(zone, limits, self.mapped, self.assumed, self.sheet) as layout:
                with planning(recorder, local_actor(), layout, Choices(**choices), at) as plan:
                    KINDS[kind].fill(plan, sources)
                obstacle = plan.obstacle()
                if not (self.dry_run or obstacle):
                    plan.carry_out(Intake(recorder), "import", at)
        self._report(plan, is_done=not (self.dry_run or obstacle))
        if obstacle:
            flag = "--partial" if plan.refused and not plan.choices.partial else "--confirm"
            if not self.dry_run or flag == "--partial":
                raise UnusableInput(f"Nothing was imported. {obstacle} ({flag})")
            tell(f"{obstacle} ({flag}).")
        raise typer.Exit(1 if plan.refused else 0)

    @contextmanager
    def _opened(self) -> Iterator["Recorder"]:
        from dataclasses import replace

        from forewarn.config.settings import load_settings
        from forewarn.figures.outage_book import profiles_of

        has_store = any(self.data.glob("*")) or load_settings(self.data).database
        if self.dry_run and not has_store:
            tell(f"There is no store in {self.data}, so this is compared with an empty one.")
            with opened_replay(None, self.profiles) as recorder:
                yield recorder
        elif self.as_of:
            with opened_replay(self.data, self.profiles) as recorder:
                known = profiles_of(recorder.store, recorder.profiles)
                yield recorder if self.profiles else replace(recorder, profiles=known)
        elif self.profiles:
            raise UnusableInput("--profile: needs --as-of. A live store's are in its settings")
        else:
            with opened_live(self.data) as recorder:
                yield recorder

    def _clock(self, recorder: "Recorder") -> "datetime | None":
        from forewarn.tables import cells

        try:
            return cells.moment(self.as_of, recorder.profile().time_zone) if self.as_of else None
        except ValueError as error:
            raise UnusableInput(f"--as-of: {error}") from None

    def _report(self, plan: "Plan", is_done: bool) -> None:
        from forewarn.rendering.events import told

        zone = plan.trial.zone
        for change in plan.changes if is_done or self.dry_run else ():
            if self.form is Format.JSONL:
                fields = change.command.model_dump(
                    mode="json", exclude_defaults=True, context={"zone": zone}
                )
                clock = {"at": plan.trial.now.astimezone(zone).isoformat()} if self.as_of else {}
                print(json.dumps(fields | clock))
                continue
            print(f"{change.action.capitalize():10} {one_line(change.where)}")
            for event in change.events:
                print(f"{'':10} {one_line(told(event, zone))}")
        for doubt in plan.doubts:
            tell(f"Check: {one_line(doubt)}")
        tell_tallies(plan.tallies)
        tell(f"{'Imported' if is_done else 'It would make'}: {plan.summary}")
