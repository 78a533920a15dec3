"""How tables are read where neither they nor their options say."""

from collections.abc import Callable
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from forewarn.config.settings import ImportSettings

#: Told what is being done, how much of it is done, and of how much if that is known.
Progress = Callable[[str, int, int | None], None]


@dataclass(frozen=True)
class Layout:
    #: The market's.
    zone: ZoneInfo
    limits: ImportSettings = field(default_factory=ImportSettings)
    progress: Progress = lambda *_: None
