"""Rule profiles as TOML files: the built-in ones, and the operator's own."""

import os
from collections.abc import Iterable
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from forewarn.errors import UnusableInput, explain
from forewarn.files import read_toml
from forewarn.rules.market.business_days import public_holidays
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.market.values import Reason, read_day

BuiltIn = Literal["wem-2020", "wem-2023"]
DEFAULT: BuiltIn = "wem-2020"
_NOT_PARAMETERS = {"name", "effective_from", "clauses", "interval_changes"}


class _Parameter(BaseModel):
    model_config = ConfigDict(extra="forbid")
    value: Any
    clause: Reason


class _File(BaseModel):
    model_config = ConfigDict(extra="forbid")
    name: str
    effective_from: date | None = None
    based_on: BuiltIn | None = None
    parameters: dict[str, _Parameter]


def load_profiles(paths: Iterable[Path] = ()) -> Profiles:
    """The default profile comes first, unless one of these has no effective date."""
    profiles = sorted(map(read_profile, paths), key=lambda p: p.effective_from or date.min)
    for one, other in pairwise(profiles):
        if one.effective_from == other.effective_from:
            raise UnusableInput(
                f"Profiles {one.name} and {other.name} need different effective_from dates"
            )
    if not profiles or profiles[0].effective_from:
        profiles.insert(0, _built_in(DEFAULT))
    return Profiles.in_turn(profiles)


def read_profile(path: Path) -> Profile:
    """From a file, or else by a built-in name, which may be dated: `wem-2023@2023-10-01`."""
    name, is_dated, day = path.name.partition("@")
    if not os.path.exists(path) and not path.suffix:  # noqa: PTH110 (it never raises)
        if name not in get_args(BuiltIn):
            known = " and ".join(get_args(BuiltIn))
            raise UnusableInput(f"{path}: is no file, and the built-in profiles are {known}")
        try:
            return _built_in(name, read_day(day) if is_dated else None)
        except ValueError as error:
            raise UnusableInput(f"{path.name}: what follows the @ {error}") from None
    profile = _from_file(path)
    # Not for the built-in calendar, which is known to exist: loading one is slow.
    try:
        public_holidays(profile.holidays)
    except NotImplementedError:
        raise UnusableInput(
            f"{path}: holidays: there is no calendar for {profile.holidays}"
        ) from None
    return profile


def _file_of(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.toml")


def _built_in(name: str, effective_from: date | None = None) -> Profile:
    return _from_file(_file_of(name)).model_copy(update={"effective_from": effective_from})


def _from_file(path: Path) -> Profile:
    try:
        file = _File.model_validate(read_toml(path))
        parameters = file.parameters
        if misplaced := sorted(_NOT_PARAMETERS & parameters.keys()):
            raise UnusableInput(f"{path}: {misplaced[0]}: is not a parameter")
        if file.based_on:
            parameters = (
                _File.model_validate(read_toml(_file_of(file.based_on))).parameters | parameters
            )
        return Profile(
            name=file.name,
            effective_from=file.effective_from,
            clauses={name: parameters[name].clause for name in sorted(parameters)},
            **{name: parameter.value for name, parameter in parameters.items()},
        )
    except ValidationError as error:
        raise UnusableInput(f"{path}: {explain(error)}") from None
