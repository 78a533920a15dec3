"""What outages would do to generators, from a network model."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from forewarn.cli.output import Format, one_line, print_rows, tell
from forewarn.cli.progress import showing_progress
from forewarn.cli.table_options import TableFlags, reads_tables
from forewarn.errors import UnusableInput

if TYPE_CHECKING:
    from forewarn.network.equipment import EquipmentMap
    from forewarn.network.facilities import FacilityMap
    from forewarn.network.foresight import Foresight
    from forewarn.network.model import Network

#: Rows of the branch table, by the names that were given for them.
Outages = dict[tuple[str, ...], set[int]]


@reads_tables
def foresee(
    tables: TableFlags,
    network: Annotated[Path | None, typer.Argument(help="A MATPOWER case.")] = None,
    out: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="'#85', 303-309 or equipment. Repeat for an overlap."),
    ] = None,
    each: Annotated[bool, typer.Option("--each", help="Every single outage in turn.")] = False,
    equipment: Annotated[Path | None, typer.Option(help="A table of equipment,branch.")] = None,
    generators: Annotated[Path | None, typer.Option(help="A table of facility,generator.")] = None,
    register: Annotated[
        Path | None, typer.Option(help="With --each, a new impact register to write for review.")
    ] = None,
    example: Annotated[
        bool, typer.Option("--example", help="Use a small invented network and its tables.")
    ] = False,
    time_limit: Annotated[
        int, typer.Option(min=0, metavar="SECONDS", help="For the intact network, and each outage.")
    ] = 300,
    form: Annotated[Literal["table", "json", "jsonl"], typer.Option("--format")] = "table",
) -> None:
    """Find the generators that outages would limit.

    A ceiling is an upper bound, not a safe dispatch level.
    """
    from forewarn.network import example as shipped
    from forewarn.network.matpower import open_network
    from forewarn.network.outputs import as_json, as_register

    if bool(network) == example:
        raise UnusableInput("Give either a network or --example")
    if bool(out) == each:
        raise UnusableInput("Give either --out or --each. Quote a row, as in --out '#85'")
    if register:
        _check_register(register, each)
    if example:
        equipment, generators = equipment or shipped.EQUIPMENT, generators or shipped.GENERATORS
    model = open_network(network or shipped.NETWORK)
    items, facilities = _maps(model, equipment, generators, tables)
    if each:
        facilities.check_whole()
    outages = _named(model, items, out) if out else _each(model, items)

    stdout, found, results = sys.stdout, [], []
    for names, answer in _solved(model, outages, time_limit):
        if isinstance(answer, str):
            tell(one_line(f"forewarn: {' + '.join(names)} has no answer: {answer}"))
            results.append({"out": list(names), "error": answer})
        else:
            found.append((names[0], answer))
            results.append(as_json(names, answer, facilities))
        if form == "jsonl":
            # The progress bar takes over sys.stdout, which is right only on a terminal.
            print(json.dumps(results[-1]), file=None if stdout.isatty() else stdout, flush=True)
    if form == "json":
        print(json.dumps(results if each else results[0]))
    elif form == "table" and found:
        _print_tables([result for result in results if "error" not in result], each)
    if register:
        _write(register, as_register(found, facilities))
        tell(f"Review {register} before you import it.")
    if failed := len(outages) - len(found):
        if each:
            tell(f"The results lack {failed:,} of the {len(outages):,} outages.")
        raise typer.Exit(1)


def _maps(
    network: "Network", equipment: Path | None, generators: Path | None, tables: TableFlags
) -> tuple["EquipmentMap | None", "FacilityMap"]:
    from forewarn.network.facilities import FacilityMap

    items, facilities = None, FacilityMap.by_generator(network)
    if equipment or generators:
        from forewarn.network.mapping_tables import read_equipment, read_facilities

        sources = tables.sources(list(filter(None, (equipment, generators))))
        items = read_equipment(sources[0], network) if equipment else None
        facilities = read_facilities(sources[-1], network) if generators else facilities
        tables.save(tables.options())
    return items, facilities


def _named(network: "Network", items: "EquipmentMap | None", names: list[str]) -> Outages:
    from forewarn.network.naming import find_branch, is_branch_name

    rows = set()
    for name in names:
        if items and (name in items or not is_branch_name(name)):
            rows |= items.rows_of([name])
        else:
            rows.add(find_branch(network, name).row)
    for branch in network.branches:
        if branch.row in rows and not branch.in_service:
            tell(f"{branch} is always out in this network.")
    return {tuple(names): rows}


def _each(network: "Network", items: "EquipmentMap | None") -> Outages:
    from forewarn.network.naming import listed

    if not items:
        return {(b.reference,): {b.row} for b in network.branches if b.in_service}
    if missing := items.left_out(network):
        tell(one_line(f"{items.name} leaves out, so nothing tries: {listed(map(str, missing))}"))
    return {(item,): set(rows) for item, rows in items.rows.items()}


def _solved(
    network: "Network", outages: Outages, seconds: int
) -> Iterator[tuple[tuple[str, ...], "Foresight | str"]]:
    """Each outage, with its answer or why it has none."""
    # The matrices are sparse, so further threads would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from forewarn.network.ceilings import Ceilings
    from forewarn.network.foresight import SolveFailed

    with showing_progress() as progress:
        try:
            ceilings = Ceilings(network, seconds=seconds, progress=progress)
        except SolveFailed as error:
            tell(f"forewarn: The intact network has no answer: {error}")
            raise typer.Exit(1) from None
        for done, (names, rows) in enumerate(outages.items()):
            progress("Solving outages", done, len(outages))
            try:
                yield names, ceilings.without(rows, seconds=seconds)
            except SolveFailed as error:
                yield names, str(error)


def _print_tables(results: list[dict[str, Any]], each: bool) -> None:
    from forewarn.network.foresight import LEAST_DROP_MW, UPPER_BOUND

    def rows(kind: str) -> list[dict[str, Any]]:
        return [
            row
            | {"out": tuple(result["out"]), "facilities": tuple(row["facilities"])}
            | {"bus": f"{row['bus']} {row['bus_name'] or ''}"}
            for result in results
            for row in result[kind]
        ]

    first = ("out", "bus") if each else ("bus",)
    if limits := rows("limits"):
        print_rows(limits, (*first, "intact_mw", "limit_mw", "cause", "facilities"), Format.TABLE)
        print(UPPER_BOUND)
    else:
        print(f"No ceiling falls by over {LEAST_DROP_MW} MW. There may still be a risk.")
    if single := rows("single_line"):
        print("\nLeft on a single line, whose loss would cut them off:")
        for row in single:
            row["line"] = "{branch} ({from_bus}-{to_bus})".format_map(row["line"])
        print_rows(single, (*first, "line", "facilities"), Format.TABLE)


def _check_register(path: Path, each: bool) -> None:
    """Before a long run, and so that a register kept by hand is never lost."""
    if not each:
        raise UnusableInput("--register: needs --each, since a register holds single outages")
    if os.path.lexists(path):
        raise UnusableInput(f"{path} is already there. Name another file")
    _write(path, "")
    path.unlink()


def _write(path: Path, text: str) -> None:
    try:
        with path.open("x", encoding="utf-8", newline="") as file:
            file.write(text)
    except OSError as error:
        raise UnusableInput(f"{path}: {error.strerror}") from None
