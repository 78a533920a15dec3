"""A rule profile: every number that the market could change, each with its clause."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from hashlib import sha256
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, StrictBool, field_validator

from forewarn.rules.market.market_time import MarketTime
from forewarn.rules.market.periods import BEGINNING, NEVER
from forewarn.rules.market.values import MW, Celsius, Minutes, Reference, Time

Count = Annotated[int, Field(strict=True, ge=0, le=1200)]


class Profile(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    name: Reference
    #: The first Trading Day on which it decides. Without one, it applies from the beginning.
    effective_from: date | None = None
    clauses: dict[str, str]

    time_zone: ZoneInfo
    interval_minutes: Minutes
    trading_day_start: time
    gate_closure_minutes: Minutes
    lock_margin_minutes: Minutes
    held_delay_hours: Count
    planned_revisions: Literal["shrink_only", "any"]
    approval_warning_minutes: Minutes
    forced_notice_mw: MW | None = None
    forced_notice_minutes: Minutes | None = None
    # A profile's id is a digest of the values that it has, so later parameters are optional.
    open_end_hours: Annotated[Count, Field(ge=1)] | None = None
    end_prompt_minutes: Minutes | None = None
    claims: StrictBool | None = None
    submissions: Reference | None = None
    #: Set where a store's profiles differ in `interval_minutes`: each value, and from when.
    #: So a period is rounded by the intervals that it will have, whichever profile decides it.
    interval_changes: tuple[tuple[Time, Minutes], ...] | None = None
    claim_deadline_days: Count
    final_deadline_months: Count

    holidays: str
    extra_holidays: tuple[date, ...]
    working_holidays: tuple[date, ...]
    long_outage_hours: Count
    report_business_days: Count
    update_business_days: Count
    reminder_hours: Count
    schedule_time: time
    hot_day_celsius: Celsius
    rate_months: Count
    planned_hours_limit: MW
    planned_hours_months: Count

    @field_validator("holidays")
    @classmethod
    def _is_a_calendar(cls, region: str) -> str:
        if not re.fullmatch(r"[A-Z]{2}(-\w{1,3})?", region):
            raise ValueError("must be an ISO 3166 code, such as AU-WA")
        return region

    @field_validator("interval_minutes")
    @classmethod
    def _divides_an_hour(cls, minutes: int) -> int:
        if minutes == 0 or 60 % minutes:
            raise ValueError("must divide an hour, so that intervals survive a change of clocks")
        return minutes

    @field_validator("trading_day_start", "schedule_time")
    @classmethod
    def _is_wall_time(cls, start: time) -> time:
        if start.tzinfo:
            raise ValueError("must have no offset: it is read in time_zone")
        return start

    @cached_property
    def id(self) -> str:
        """Names these exact values, so that an edited file cannot pass for the original."""
        digest = sha256(self.model_dump_json(exclude_none=True).encode()).hexdigest()
        return f"{self.name}@{digest[:12]}"

    @cached_property
    def time(self) -> MarketTime:
        interval = timedelta(minutes=self.interval_minutes)
        lengths = ((since, timedelta(minutes=n)) for since, n in self.interval_changes or ())
        return MarketTime(self.time_zone, interval, self.trading_day_start, tuple(lengths))

    @property
    def start(self) -> datetime:
        return self.time.start_of(self.effective_from) if self.effective_from else BEGINNING

    @property
    def claims_until(self) -> datetime:
        """A profile without claims leaves the days before it to be claimed."""
        return self.start if self.claims is False else NEVER

    @property
    def open_end(self) -> timedelta:
        """How far ahead the limit of an outage with no end is published."""
        return timedelta(hours=self.open_end_hours or 24)

    @property
    def end_prompt(self) -> timedelta:
        """How long before an estimated end locks its sender is prompted."""
        return timedelta(minutes=60 if self.end_prompt_minutes is None else self.end_prompt_minutes)

    def applies_at(self, moment: datetime) -> bool:
        return self.start <= moment

    def lock_lead(self, own_gate_closure: int | None = None) -> timedelta:
        """How long before its start an interval locks (§4.1.2)."""
        gate_closure = max(self.gate_closure_minutes, own_gate_closure or 0)
        return timedelta(minutes=gate_closure + self.lock_margin_minutes)

    def first_open(self, now: datetime, own_gate_closure: int | None = None) -> datetime:
        """The start of the first interval that is not locked."""
        return self.time.ceil(now + self.lock_lead(own_gate_closure))

    def next_to_bid(self, now: datetime, own_gate_closure: int | None = None) -> datetime:
        """The start of the first interval whose gate has not closed."""
        return self.first_open(now - timedelta(minutes=self.lock_margin_minutes), own_gate_closure)


@dataclass(frozen=True)
class Profiles:
    """An undated profile, and those that succeed it in order of their dates."""

    first: Profile
    later: tuple[Profile, ...] = ()

    @classmethod
    def in_turn(cls, profiles: Sequence[Profile]) -> Self:
        if len({each.interval_minutes for each in profiles}) > 1:
            changes = tuple((each.start, each.interval_minutes) for each in profiles)
            values = (each.model_dump() | {"interval_changes": changes} for each in profiles)
            profiles = list(map(Profile.model_validate, values))
        return cls(profiles[0], tuple(profiles[1:]))

    def on(self, day: date) -> Profile:
        dated = (each for each in reversed(self.later) if (each.effective_from or day) <= day)
        return next(dated, self.first)

    def at(self, moment: datetime) -> Profile:
        for profile in reversed(self.later):
            if profile.applies_at(moment):
                return profile
        return self.first
