"""Remaining Available Capacity, for a facility, its technologies and its services (3.1)."""

from decimal import Decimal
from typing import Any

from forewarn.conversion.registration import RESTART, ROCOF, Registration
from forewarn.rules.market.wording import figure

_ZERO = Decimal(0)


def service_reduction(
    code: str, registration: Registration, own: Decimal, overlapping: Decimal
) -> dict[str, Any]:
    """`overlapping` is the quantity of the outages that were lodged before it (3.1.1(c))."""

    def remaining(capacity: Decimal | None) -> Decimal:
        return max(_ZERO, (capacity or _ZERO) - own - overlapping)

    capacity = registration.facility[""]
    facility = remaining(capacity)

    def service(name: str, accredited: Decimal) -> dict[str, Any]:
        if name in (ROCOF, RESTART):  # 3.1.7 to 3.1.9
            left = accredited if facility else _ZERO
            availability = "In Service" if facility else "Out Of Service"
        else:  # 3.1.4 to 3.1.6
            left = min(accredited, facility) if capacity else max(_ZERO, accredited - own)
            in_part = "In Service" if left == accredited else "Partial Service"
            availability = in_part if left else "Out Of Service"
        return {
            "serviceType": name,
            "serviceAvailability": availability,
            "serviceRAC": None if name == RESTART else left,
        }

    return {
        "facilityCode": code,
        "facilityRAC": figure(facility),
        "energy": [
            {"technologyTypeCode": name, "technologyTypeRAC": remaining(most)}  # 3.1.3
            for name, most in registration.technology.items()
        ],
        "essentialSystemServices": [
            service(name, most or _ZERO) for name, most in registration.service.items()
        ],
    }
