"""Which advisories a reader wants. Every page and channel takes the same filter."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from forewarn.rules.market.values import Time
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice, OperatingState

AdvisoryType = Literal["notice", "advisory"]

#: A search overlooks these, so that N1041 finds N-1041.
SEPARATORS = " -_/.#"
_UNSEPARATED = str.maketrans("", "", SEPARATORS)
_NUMBER = re.compile(r"(?:dispatchadvisory|advisory|da)?([0-9]{1,15})")


@dataclass(frozen=True, kw_only=True)
class AdvisoryFilter:
    """What is left empty does not narrow. `journal.advisories` says the same in SQL."""

    facility: tuple[str, ...] = ()
    participant: tuple[str, ...] = ()
    type: tuple[AdvisoryType, ...] = ()
    state: tuple[OperatingState, ...] = ()
    start: Time | None = None
    end: Time | None = None
    search: str = ""

    def matches(self, advisory: AnyAdvisory) -> bool:
        reach = advisory.reach
        return (
            self._concerns(advisory)
            and (not self.type or advisory.type in self.type)
            and (not self.state or any(state in self.state for state in reach.states))
            and (not self.start or not reach.end or reach.end > self.start)
            and (not self.end or reach.start < self.end)
            and (not self.search or self._finds(advisory))
        )

    def words(self) -> list[str]:
        return words_of(self.search)

    def number(self) -> int | None:
        """The advisory that the search names, as "12" and "DA 12" do."""
        found = _NUMBER.fullmatch("".join(self.words()))
        return int(found[1]) if found else None

    def _finds(self, advisory: AnyAdvisory) -> bool:
        return advisory.number == self.number() or has_words(searchable(advisory), self.words())

    def _concerns(self, advisory: AnyAdvisory) -> bool:
        # A general advisory is to the whole market, whichever facilities a reader follows.
        if not isinstance(advisory, Notice) or not (self.facility or self.participant):
            return True
        return advisory.facility in self.facility or any(
            owner in self.participant for owner in advisory.owners
        )


def searchable(advisory: AnyAdvisory) -> str:
    if isinstance(advisory, Notice):
        names = advisory.outage, advisory.facility, advisory.participant
        later = filter(
            None, (advisory.facility_code, advisory.facility_name, advisory.cause_detail)
        )
        return _plain(" ".join((*names, *advisory.equipment, advisory.description, *later)))
    return _plain(f"{advisory.advisory} {advisory.details} {advisory.required_actions}")


def words_of(search: str) -> list[str]:
    return [word.translate(_UNSEPARATED) or word for word in _plain(search).split()]


def has_words(text: str, words: Iterable[str]) -> bool:
    bare = _plain(text).translate(_UNSEPARATED)
    return all(word in bare or word in text for word in words)


def _plain(text: str) -> str:
    return text.casefold().replace("\0", " ")
