"""Which advisories a reader wants. Every page and channel takes the same filter."""

from dataclasses import dataclass
from typing import Literal

from forewarn.rules.market.values import Time
from forewarn.rules.vocabulary.advisories import AnyAdvisory, Notice, OperatingState

AdvisoryType = Literal["notice", "advisory"]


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
            and all(word in searchable(advisory) for word in self.words())
        )

    def words(self) -> list[str]:
        return _plain(self.search).split()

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


def _plain(text: str) -> str:
    return text.casefold().replace("\0", " ")
