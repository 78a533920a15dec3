"""What every command, and every record, is built from."""

from datetime import datetime
from typing import Self

from pydantic import BaseModel, ConfigDict, model_validator

from forewarn.rules.market.values import Reference

Key = tuple[str, ...]


def folded(*references: str) -> str:
    """Equal for references that differ only in letter case."""
    return "\t".join(references).casefold()


class Part(BaseModel):
    # A misspelt field must not pass: an ignored `impact` for `impacts` is a lost notice.
    model_config = ConfigDict(frozen=True, extra="forbid", serialize_by_alias=True)

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        start, end = self.bounds()
        if start and end and end <= start:
            raise ValueError("end: must be after start")
        return self

    def bounds(self) -> tuple[datetime | None, datetime | None]:
        return self.__dict__.get("start"), self.__dict__.get("end")

    def _require(self, *fields: str, unless: str) -> None:
        if missing := [field for field in fields if getattr(self, field) in (None, "")]:
            raise ValueError("; ".join(f"{field}: is required {unless}" for field in missing))


class Command(Part):
    id: Reference
