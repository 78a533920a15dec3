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
from forewarn.cli.progress import showing_progress
from forewarn.cli.table_options import Partial, TableFlags, reads_tables, tell_tallies
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from datetime import datetime

    from forewarn.imports.plan import Plan
    from forewarn.journal.recorder import Recorder

imports = typer.Typer(name="import", no_args_is_help=True, help="Take in a CSV, TSV or XLSX file.")
layouts = typer.Typer(name="layouts", no_args_is_help=True, help="The options that are saved.")
imports.add_typer(layouts)

_MOST_SHOWN = 200

DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would happen. Needs no store.")]
Confirm = Annotated[bool, typer.Option("--confirm", help="Go ahead though it is unusual.")]
AsOf = Annotated[
    str | None, typer.Option(metavar="TIME", help="Decide at this time, in a replay's store.")
]
Ends = Annotated[
    Literal["inclusive", "exclusive"] | None,
    typer.Option(help="An inclusive end is the start of the last interval."),
]
Profiles = Annotated[
    list[Path] | None, typer.Option(help="A rule profile, for a replay or with no store.")
]


@imports.command()
@reads_tables
def schedule(
    file: Path,
    tables: TableFlags,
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
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """A Network Operator's whole list of outages, compared with the last one."""
    run = _Run(data, dry_run, as_of, profile, form, tables)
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
    @reads_tables
    def register(
        files: list[Path],
        tables: TableFlags,
        partial: Partial = False,
        dry_run: DryRun = False,
        data: Data = DEFAULT_DATA,
        as_of: AsOf = None,
        profile: Profiles = None,
        form: FormatOption = Format.TABLE,
    ) -> None:
        _Run(data, dry_run, as_of, profile, form, tables)(kind, files, partial=partial)


_register("facilities", "Facilities, from one register or from several joined by facility code.")
_register("impacts", "The impact register: equipment, facility, limit_mw.")
_register("forecast", "A load forecast: interval_start, load_mw.")


@imports.command()
@reads_tables
def history(
    file: Path,
    tables: TableFlags,
    name: Annotated[str | None, typer.Option(help="By default, the file's name.")] = None,
    ends: Ends = None,
    confirm: Confirm = False,
    partial: Partial = False,
    dry_run: DryRun = False,
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Past outages, or capacity-adjusted quantities by interval. No notice goes out."""
    run = _Run(data, dry_run, as_of, profile, form, tables)
    run("history", [file], partial=partial, confirmed=confirm, name=name, ends=ends)


@imports.command()
@reads_tables
def advisories(
    file: Path,
    tables: TableFlags,
    ends: Ends = None,
    partial: Partial = False,
    dry_run: DryRun = False,
    data: Data = DEFAULT_DATA,
    as_of: AsOf = None,
    profile: Profiles = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """The market's public list of advisories, as history. Nobody is sent any of it."""
    _Run(data, dry_run, as_of, profile, form, tables)(
        "advisories", [file], partial=partial, ends=ends
    )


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
    _Run(data, dry_run, as_of, profile, form, TableFlags())("oms", [file], partial=partial)


@layouts.command("list")
def list_layouts(data: Data = DEFAULT_DATA, form: FormatOption = Format.TABLE) -> None:
    """List them, each with its options."""
    from forewarn.imports.layouts import saved_layouts

    with opened(data) as recorder, recorder.store.reading() as connection:
        saved = saved_layouts(connection, local_actor())
    rows = [{"layout": name, "options": str(options)} for name, options in saved.items()]
    print_rows(rows, ("layout", "options"), form)


@layouts.command()
def remove(name: str, data: Data = DEFAULT_DATA) -> None:
    """Remove one."""
    from forewarn.imports.layouts import remove_layout

    with opened(data) as recorder:
        remove_layout(recorder.store, local_actor(), name)
    tell("Removed.")


@dataclass(frozen=True)
class _Run:
    data: Path
    dry_run: bool
    as_of: str | None
    profiles: list[Path] | None
    form: Format
    tables: TableFlags

    def __call__(self, kind: str, files: list[Path], **choices: Any) -> None:
        from forewarn.config.settings import load_settings
        from forewarn.files import Source
        from forewarn.imports.kinds import KINDS
        from forewarn.imports.plan import Choices, planning
        from forewarn.imports.sending import unfinished_imports
        from forewarn.tables.layout import Layout
        from forewarn.tables.options import Described

        if len(files) > 1 and not KINDS[kind].takes_several:
            raise UnusableInput("Give one file at a time")
        limits, options = load_settings(self.data).imports, self.tables.options(self.data)
        sources = Described.all((Source.read(file, limits.file_bytes) for file in files), options)
        with self._opened() as recorder:
            zone, at = recorder.profile().time_zone, self._clock(recorder)
            with (
                showing_progress() as progress,
                planning(
                    recorder, local_actor(), Layout(zone, limits, progress), Choices(**choices), at
                ) as plan,
            ):
                for name in unfinished_imports(plan.connection):
                    tell(f"An import of {one_line(name)} is running, or else was cut short.")
                KINDS[kind].fill(plan, sources)
            obstacle = plan.obstacle()
            if self.dry_run:
                self._print_changes(plan)
            _tell_summary(plan)
            if plan.choices.partial or not plan.refused:
                self.tables.save(options, self.data)
            if is_sent := not (self.dry_run or obstacle):
                _send(plan, recorder, at)
                self._print_changes(plan)
        _tell_each("Not sent", plan.overtaken)
        tell(f"{'Imported' if is_sent else 'It would make'}: {plan.summary}")
        if obstacle:
            flag = "--partial" if plan.refused and not plan.choices.partial else "--confirm"
            if not self.dry_run or flag == "--partial":
                raise UnusableInput(f"Nothing was imported. {obstacle} ({flag})")
            tell(f"{obstacle} ({flag}).")
        raise typer.Exit(1 if plan.refused or plan.overtaken else 0)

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

    def _print_changes(self, plan: "Plan") -> None:
        from forewarn.rendering.events import told

        zone = plan.trial.zone
        for change in plan.changes:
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


def _tell_summary(plan: "Plan") -> None:
    """To check against the source, before anything is sent."""
    _tell_each("Check", plan.doubts)
    tell_tallies(plan.tallies)
    for line in plan.overview.lines() if plan.overview else ():
        tell(line)


def _tell_each(label: str, lines: list[str]) -> None:
    for line in lines[:_MOST_SHOWN]:
        tell(f"{label}: {one_line(line)}")
    if len(lines) > _MOST_SHOWN:
        tell(f"{label}: and {len(lines) - _MOST_SHOWN:,} more.")


def _send(plan: "Plan", recorder: "Recorder", at: "datetime | None") -> None:
    from dataclasses import replace

    from forewarn.intake.intake import Intake

    with showing_progress() as progress:
        plan.layout = replace(plan.layout, progress=progress)
        try:
            plan.carry_out(Intake(recorder), "import", at)
        except BaseException as error:
            if plan.is_in_turns and not isinstance(error, UnusableInput):
                tell("Stopped part of the way. What was sent stands. Run it again to complete it.")
            raise
