"""Rule profiles as TOML files: the built-in one, and the operator's own."""

from collections.abc import Iterable
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from forewarn.errors import UnusableInput, explain
from forewarn.files import read_toml
from forewarn.rules.market.business_days import public_holidays
from forewarn.rules.market.profile import Profile, Profiles
from forewarn.rules.market.values import Reason

_BUILT_IN = Path(__file__).with_name("wem-2020.toml")
_NOT_PARAMETERS = {"name", "effective_from", "clauses"}


class _Parameter(BaseModel):
    model_config = ConfigDict(extra="forbid")
    value: Any
    clause: Reason


class _File(BaseModel):
    model_config = ConfigDict(extra="forbid")
    name: str
    effective_from: date | None = None
    based_on: Literal["wem-2020"] | None = None
    parameters: dict[str, _Parameter]


def load_profiles(paths: Iterable[Path] = ()) -> Profiles:
    """The built-in profile comes first, unless one of the files has no effective date."""
    profiles = sorted(map(read_profile, paths), key=lambda p: p.effective_from or date.min)
    for one, other in pairwise(profiles):
        if one.effective_from == other.effective_from:
            raise UnusableInput(
                f"Profiles {one.name} and {other.name} need different effective_from dates"
            )
    if not profiles or profiles[0].effective_from:
        profiles.insert(0, read_profile(_BUILT_IN))
    return Profiles(profiles[0], tuple(profiles[1:]))


def read_profile(path: Path) -> Profile:
    try:
        file = _File.model_validate(read_toml(path))
        parameters = file.parameters
        if misplaced := sorted(_NOT_PARAMETERS & parameters.keys()):
            raise UnusableInput(f"{path}: {misplaced[0]}: is not a parameter")
        if file.based_on:
            parameters = _File.model_validate(read_toml(_BUILT_IN)).parameters | parameters
        profile = Profile(
            name=file.name,
            effective_from=file.effective_from,
            clauses={name: parameters[name].clause for name in sorted(parameters)},
            **{name: parameter.value for name, parameter in parameters.items()},
        )
    except ValidationError as error:
        raise UnusableInput(f"{path}: {explain(error)}") from None
    # The built-in calendar is known to exist, and loading one is slow.
    if path != _BUILT_IN:
        try:
            public_holidays(profile.holidays)
        except NotImplementedError:
            raise UnusableInput(
                f"{path}: holidays: there is no calendar for {profile.holidays}"
            ) from None
    return profile
