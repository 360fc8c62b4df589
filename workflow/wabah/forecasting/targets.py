"""What is forecast, and what then happened. Dates are ordinals, as `date.toordinal` gives them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

TARGETS = ("wk inc case", "wk inc death", "active")
SOURCES = ("confirmed", "deaths", "active")
"""The series that each target is read from."""
CASES, DEATHS, ACTIVE = range(3)
LONGEST_GAP = 14
"""Days between reports beyond which weekly counts cannot be told."""

_EPOCH = date(1970, 1, 1).toordinal()


def ordinals(frame: pd.DataFrame) -> np.ndarray:
    return frame["date"].to_numpy().astype("datetime64[D]").astype(np.int64) + _EPOCH


def as_dates(days: np.ndarray) -> np.ndarray:
    return (np.asarray(days, np.int64) - _EPOCH).astype("datetime64[D]")


@dataclass(frozen=True)
class Reports:
    """One series, on the days that have a value."""

    days: np.ndarray
    values: np.ndarray

    def until(self, day: int) -> "Reports":
        count = np.searchsorted(self.days, day, side="right")
        return Reports(self.days[:count], self.values[:count])

    def on(self, days: np.ndarray, bridge: bool) -> tuple[np.ndarray, np.ndarray]:
        """The value on each day or NaN, and the day on which it became known.

        `bridge` reads a day inside a short gap off the line between its neighbours.
        """
        if not len(self.days):
            return np.full(days.shape, np.nan), days
        after = np.minimum(np.searchsorted(self.days, days), len(self.days) - 1)
        known = self.days[after] == days
        if bridge:
            before = self.days[np.maximum(after - 1, 0)]
            inside = (before < days) & (days < self.days[after])
            known |= inside & (self.days[after] - before <= LONGEST_GAP)
        return np.where(known, np.interp(days, self.days, self.values), np.nan), self.days[after]


def reports_in(frame: pd.DataFrame) -> dict[str, Reports]:
    """Every series that forecasts use; one that the table lacks is empty."""
    days, found = ordinals(frame), {}
    for series in (*SOURCES, "recovered", "vaccinated"):
        values = frame[series].to_numpy(float) if series in frame else np.full(len(days), np.nan)
        present = np.isfinite(values)
        found[series] = Reports(days[present], values[present])
    return found


def outcomes(
    reports: Mapping[str, Reports], target: int, days: np.ndarray, bridge: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """The target's value on each day or NaN, and the day on which it became known."""
    series = reports[SOURCES[target]]
    values, known_on = series.on(days, bridge)
    if target != ACTIVE:
        values = values - series.on(days - 7, bridge)[0]
    return np.maximum(values, 0), known_on
