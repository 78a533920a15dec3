"""What a list comes to, in a few lines that a person can check against its source."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, tzinfo

from forewarn.rules.market.periods import BEGINNING, NEVER
from forewarn.tables.zones import written


@dataclass
class Overview:
    #: Such as "outages".
    of: str
    zone: tzinfo
    #: By status, or by kind.
    counts: Counter[str] = field(default_factory=Counter)
    first: datetime = NEVER
    last: datetime = BEGINNING
    #: Such as how many are daily.
    also: Counter[str] = field(default_factory=Counter)

    def add(self, label: str, start: datetime, end: datetime) -> None:
        self.counts[label] += 1
        self.first = min(self.first, start)
        if end == NEVER:
            self.also["with no end"] += 1
        else:
            self.last = max(self.last, end)

    def lines(self) -> list[str]:
        if not self.counts:
            return [f"No {self.of}."]
        kinds, also = (
            ", ".join(
                f"{count:,} {label}" for label, count in each.most_common() if label and count
            )
            for each in (self.counts, self.also)
        )
        span = f"First start {written(self.first.astimezone(self.zone))}"
        if self.last != BEGINNING:
            span += f", last end {written(self.last.astimezone(self.zone))}"
        return [
            f"{self.of.capitalize()}: {self.counts.total():,}"
            + (f" ({kinds})" if kinds else "")
            + (f", of which {also}." if also else "."),
            f"{span}. Times that name no zone are read as {self.zone}.",
        ]
