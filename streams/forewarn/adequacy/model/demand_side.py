"""Dispatching Demand Side Programmes against the peak (§2.5.1), and pricing them (§2.6)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from forewarn.adequacy.model.convolution import Floats
from forewarn.adequacy.model.load_forecast import LoadShape
from forewarn.adequacy.model.system import Mask
from forewarn.profiles import load_profiles
from forewarn.rules.market.business_days import is_business_day

#: MR 4.5.14F, in $/MWh.
ACTIVATION_PRICE = 33_460


@dataclass(frozen=True)
class Programme:
    mw: float
    hours_per_year: float = 200
    hours_per_day: float = 12
    #: It can be called in `[from_hour, to_hour)` of each day.
    from_hour: int = 8
    to_hour: int = 20
    months: tuple[int, ...] = tuple(range(1, 13))
    business_days_only: bool = False

    def callable_in(self, load: LoadShape) -> Mask:
        hour, month = load.periods.hour, load.periods.month
        window: Mask = (
            (self.from_hour <= hour) & (hour < self.to_hour) & np.isin(month, self.months)
        )
        return window & _business_days(load) if self.business_days_only else window

    def dispatch(self, load: LoadShape) -> Floats:
        """Its MW in each period: the highest loads first, until the day's or year's hours end."""
        periods = load.periods
        wanted = np.where(self.callable_in(load), load.mw, 0)
        by_day = wanted.reshape(-1, periods.per_day)
        past_the_days_hours = np.argsort(-by_day, kind="stable")[
            :, periods.within(self.hours_per_day) :
        ]
        np.put_along_axis(by_day, past_the_days_hours, 0, axis=1)
        called = np.argsort(-wanted, kind="stable")[: periods.within(self.hours_per_year)]
        mw = np.zeros_like(wanted)
        mw[called] = np.minimum(self.mw, wanted[called])
        return mw


def effective_demand(load: LoadShape, programmes: Iterable[Programme]) -> LoadShape:
    """Each programme in turn is dispatched against what those before it have left."""
    for programme in programmes:
        load = replace(load, mw=load.mw - programme.dispatch(load))
    return load


def expected_dispatch_quantity(
    eue_without_mwh: float, eue_with_mwh: float, capacity_credits: float
) -> float:
    """The EDDQ, in MWh for each Capacity Credit (MR 4.5.14A)."""
    return (eue_without_mwh - eue_with_mwh) / capacity_credits


def reserve_capacity_price(eddq: float, activation_price: float = ACTIVATION_PRICE) -> float:
    """The DSM price, in $ a Capacity Credit. The half hour is what Table 19's prices imply."""
    return (eddq + 0.5) * activation_price


def _business_days(load: LoadShape) -> Mask:
    """By the days on which the load was metered, since its weekly pattern goes with it."""
    days, day_of = np.unique(load.metered_at.astype("datetime64[D]"), return_inverse=True)
    profile = load_profiles().first
    return np.array([is_business_day(profile, day) for day in days.tolist()], dtype=bool)[day_of]
