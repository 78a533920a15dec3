"""How far a long subcommand has got: a bar on a terminal, and in a log a line now and then."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from forewarn.cli.output import one_line, tell

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int | None], None]]:
    """Gives what to tell of the work in hand, how much of it is done, and of how much."""
    if not sys.stderr.isatty():
        yield _in_lines()
        return

    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Reading", total=None)
        yield lambda doing, done, total: bar.update(
            task, description=escape(one_line(doing)), completed=done, total=total
        )


def _in_lines() -> Callable[[str, int, int | None], None]:
    last = monotonic()

    def progress(doing: str, done: int, total: int | None) -> None:
        nonlocal last
        if monotonic() - last > _SECONDS_BETWEEN_LINES:
            last = monotonic()
            tell(f"{one_line(doing)}: {done:,}{f' of {total:,}' if total else ''}")

    return progress
