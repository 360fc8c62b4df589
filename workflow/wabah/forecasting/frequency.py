"""The period by which a table is forecast. Dates are ordinals, as `date.toordinal` gives them."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wabah.tables.periods import MONTH, WEEK, Period

_EPOCH = date(1970, 1, 1).toordinal()


def ordinals(frame: pd.DataFrame) -> np.ndarray:
    return frame["date"].to_numpy().astype("datetime64[D]").astype(np.int64) + _EPOCH


def day_zero(frame: pd.DataFrame) -> int:
    """The date from which the table's `day` counts."""
    return int(ordinals(frame[:1])[0] - frame["day"].iloc[0])


def as_dates(days: ArrayLike) -> np.ndarray:
    return (np.asarray(days, np.int64) - _EPOCH).astype("datetime64[D]")


@dataclass(frozen=True)
class Frequency:
    """Weekly or monthly forecasts."""

    period: Period
    prefix: str
    """The period in the hubs' names of targets."""
    shortest: int
    """The fewest days that a period has."""
    longest: int
    usual_horizon: int

    @property
    def targets(self) -> tuple[str, ...]:
        return f"{self.prefix} inc case", f"{self.prefix} inc death", "active"

    @property
    def longest_gap(self) -> int:
        """Days between reports beyond which a period's count cannot be told."""
        return 2 * self.longest

    def shift(self, days: ArrayLike, periods: ArrayLike) -> np.ndarray:
        """`Period.shift`, for arrays that broadcast."""
        if not self.period.months:
            return np.add(days, np.multiply(periods, self.longest))
        following = as_dates(days).astype("datetime64[M]") + np.add(periods, 1)
        return following.astype("datetime64[D]").astype(np.int64) - 1 + _EPOCH


WEEKLY = Frequency(WEEK, "wk", shortest=7, longest=7, usual_horizon=4)
MONTHLY = Frequency(MONTH, "mo", shortest=28, longest=31, usual_horizon=3)


def frequency_of(period: Period) -> Frequency:
    """A daily table is forecast by the week. A yearly one then has reports too far apart."""
    return MONTHLY if period.months else WEEKLY
