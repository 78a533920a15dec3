"""Errors that are shown to a person as they are, without a traceback."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:  # Every start imports this module, and pydantic is slow to load.
    from pydantic import ValidationError

_MOST_PROBLEMS = 10
_PLAIN = {
    "missing": "is required",
    "extra_forbidden": "is not a known field",
    "tuple_type": "must be a list",
}


class UnusableInput(Exception):
    """A file, a setting or a call cannot be used. The message names the cause."""


class MissingFigure(UnusableInput):
    """One facility lacks what a figure needs. The others' figures can still be given."""


def explain(error: "ValidationError") -> str:
    """Each problem as `field: cause`. Values are left out, since a setting may be a secret."""
    problems = []
    for problem in error.errors()[:_MOST_PROBLEMS]:
        field = ".".join(str(part)[:80] for part in problem["loc"])
        cause = _PLAIN.get(problem["type"]) or problem["msg"].removeprefix("Value error, ")
        problems.append(f"{field}: {cause}" if field else cause)
    if (more := error.error_count() - len(problems)) > 0:
        problems.append(f"and {more} more")
    return "; ".join(problems)
