"""What an impact must say, whether it comes with an outage or is a row of the register."""

from typing import Literal

from pydantic import ValidationInfo

#: Turns a shared limit into single ones, in proportion to maximum sent out capacity.
Split = Literal["pro_rata"]


def one_subject(facility: str | None, info: ValidationInfo) -> str | None:
    """For a `facility` that is declared after `facilities`."""
    if "facilities" in info.data and bool(facility) == bool(info.data["facilities"]):
        raise ValueError("cannot go with facilities" if facility else "is required")
    return facility


def of_one_facility(withdrawal_limit_mw: object, info: ValidationInfo) -> object:
    if withdrawal_limit_mw is not None and len(info.data.get("facilities", ())) > 1:
        raise ValueError("cannot be shared. Give each storage facility an impact of its own")
    return withdrawal_limit_mw


def of_several(split: Split | None, info: ValidationInfo) -> Split | None:
    if split and info.data.get("facility"):
        raise ValueError("is only for a limit that several facilities share")
    return split
