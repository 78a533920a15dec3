"""What a file does not say of itself, and how it is to be read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from forewarn.config.settings import ImportSettings

#: Told what is being done, how much of it is done, and of how much if that is known.
Progress = Callable[[str, int, int | None], None]


@dataclass(frozen=True)
class Layout:
    #: For times without an offset.
    zone: ZoneInfo
    #: By column: its heading in the file, and its value where the file has none.
    mapped: Mapping[str, str] = field(default_factory=dict)
    assumed: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    limits: ImportSettings = field(default_factory=ImportSettings)
    progress: Progress = lambda *_: None
    #: Whether whoever gave the file had a way to map its columns.
    can_map: bool = False

    @property
    def or_map_it(self) -> str:
        return ", or map it as COLUMN=HEADING" if self.can_map else ""
