"""The model's own names for its branches and generators."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from forewarn.errors import UnusableInput
from forewarn.network.model import Branch, Generator, Network

_ROW = re.compile(r"# ?(\d{1,16})", re.ASCII)
_ENDS = re.compile(r"(\d{1,16}) ?- ?(\d{1,16})", re.ASCII)
_MOST_LISTED = 10


class Unmapped(UnusableInput):
    """A name that the model does not have, or something in the model that has no name."""


def is_branch_name(name: str) -> bool:
    return bool(_ROW.fullmatch(name.strip()) or _ENDS.fullmatch(name.strip()))


def find_branch(network: Network, name: str) -> Branch:
    """By its row, as in #85, or by its buses, as in 303-309."""
    if row := _ROW.fullmatch(name := name.strip()):
        if not 1 <= int(row[1]) <= (count := len(network.branches)):
            raise Unmapped(f"{network.name} has no branch {name}, only #1 to #{count}")
        return network.branches[int(row[1]) - 1]
    if not (buses := _ENDS.fullmatch(name)):
        raise Unmapped(
            f"{name!r:.80} is no branch. Give its row, as in '#85', or its buses, as in 303-309"
        )
    ends = set(map(int, buses.groups()))
    found = [branch for branch in network.branches if {branch.from_bus, branch.to_bus} == ends]
    if not found:
        raise Unmapped(f"{network.name} has no branch {name}")
    if len(found) > 1:
        raise Unmapped(f"{name} could be {listed(b.reference for b in found)}. Give its row")
    return found[0]


def find_generator(network: Network, name: str) -> Generator:
    """By its name, or by its row, as in #12."""
    for generator in network.generators:
        if generator.name.casefold() == name.casefold():
            return generator
    if (row := _ROW.fullmatch(name)) and 1 <= int(row[1]) <= len(network.generators):
        return network.generators[int(row[1]) - 1]
    names = (generator.name for generator in network.generators)
    raise Unmapped(f"{network.name} has no generator {name!r:.80}{nearest(name, names)}")


def nearest(name: str, known: Iterable[str]) -> str:
    """A hint for the end of a message, if there is one to give."""
    spellings = {each.casefold(): each for each in known}
    close = get_close_matches(name.casefold(), spellings, n=1)
    return f". Is it {spellings[close[0]]}?" if close else ""


def listed(names: Iterable[str]) -> str:
    more = len(names := list(names)) - _MOST_LISTED
    return ", ".join(names[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")
