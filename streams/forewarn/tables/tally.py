"""What became of each row of a file."""

from collections import Counter
from dataclasses import dataclass, field

from forewarn.errors import UnusableInput

_MOST_KEPT = 200
_MOST_IN_AN_ERROR = 20


@dataclass
class Tally:
    name: str
    #: All but the header. Each is counted again as read, skipped or refused.
    rows: int = 0
    read: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    refused: int = 0
    #: The first of the refusals, each with its row, column and cause.
    causes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def refuse(self, cause: str, *, was_read: int = 0) -> None:
        """`was_read` is the number of rows, if they had been counted as read."""
        self.read -= was_read
        self.refused += was_read or 1
        if len(self.causes) < _MOST_KEPT:
            self.causes.append(cause)

    def skip(self, reason: str, *, was_read: int = 0) -> None:
        self.read -= was_read
        self.skipped[reason] += was_read or 1

    def note(self, text: str) -> None:
        if len(self.notes) < _MOST_KEPT and text not in self.notes:
            self.notes.append(text)

    def check(self) -> None:
        """Raises the refusals, if there are any."""
        if self.refused:
            shown = self.causes[:_MOST_IN_AN_ERROR]
            more = [f"{self.refused:,} rows are refused in all"] * (self.refused > len(shown))
            raise UnusableInput("\n".join(shown + more))

    def __str__(self) -> str:
        why = ", ".join(f"{count:,} {reason}" for reason, count in self.skipped.most_common())
        skipped = f"{self.skipped.total():,} skipped" + (f" ({why})" if why else "")
        return (
            f"{self.name}: {self.rows:,} rows: {self.read:,} read, {skipped}, "
            f"{self.refused:,} refused."
        )
