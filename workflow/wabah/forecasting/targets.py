"""What is forecast, and what then happened."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.frequency import Frequency, frequency_of, ordinals
from wabah.tables.periods import DAY, Period
from wabah.tables.series import ACTIVE, CASES, DEATHS, SERIES, count_of


class Target(IntEnum):
    """A place on the `target` axis of every array in this package."""

    CASES, DEATHS, ACTIVE = 0, 1, 2


SOURCES = (CASES, DEATHS, ACTIVE)
"""The series that each target is read from."""


@dataclass(frozen=True)
class TimeSeries:
    """One series, on the days that have a value."""

    days: np.ndarray
    values: np.ndarray
    counts: np.ndarray
    """Each week's or month's own count, where the table gave counts and not totals; else NaN."""

    def __getitem__(self, rows: slice | np.ndarray) -> "TimeSeries":
        return TimeSeries(self.days[rows], self.values[rows], self.counts[rows])

    def until(self, day: int) -> "TimeSeries":
        return self[: self.days.searchsorted(day, side="right")]

    def on(self, days: np.ndarray, bridged: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """The value on each day or NaN, and the row from which it is known.

        A day inside a gap of up to `bridged` days is read off the line between its neighbours.
        """
        after = np.minimum(self.days.searchsorted(days), len(self.days) - 1)
        earlier, later = self.days[np.maximum(after - 1, 0)], self.days[after]
        known = (later == days) | ((earlier < days) & (days < later) & (later - earlier <= bridged))
        return np.where(known, np.interp(days, self.days, self.values), np.nan), after


def series_in(table: Observations) -> dict[str, TimeSeries]:
    """Every series, by date. One that the table lacks is empty, and so are all without dates."""
    frame = table.frame if table.dated else table.frame[:0].assign(date=np.empty(0, "M8[s]"))
    days, blank = ordinals(frame), np.full(len(frame), np.nan)
    found = {}
    for name in SERIES:
        values = frame[name].to_numpy(float) if name in frame else blank
        counted = table.period != DAY and count_of(name) in frame
        counts = frame[count_of(name)].to_numpy(float) if counted else blank
        found[name] = _filled(TimeSeries(days, values, counts)[np.isfinite(values)], table.period)
    return found


def _filled(series: TimeSeries, period: Period) -> TimeSeries:
    """A total that was summed over blanks lacks their counts. Each is imputed as the next one."""
    days, counts = series.days[1:], series.counts[1:]
    blanks = np.diff(series.days) / (days - frequency_of(period).shift(days, -1)) - 1
    lacking = (blanks > 0.5) & (np.diff(series.values) <= counts)
    added = np.append(0, np.cumsum(np.where(lacking, blanks * counts, 0)))
    return TimeSeries(series.days, series.values + added[: len(series.days)], series.counts)


def reporting_days(series: Mapping[str, TimeSeries]) -> np.ndarray:
    """The days on which some series that can be forecast has a value."""
    return np.unique(np.concatenate([series[name].days for name in SOURCES]))


def outcomes(
    series: Mapping[str, TimeSeries], days: np.ndarray, frequency: Frequency, bridge: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """(target, *days.shape): the value in the period up to each day, and when it became known."""
    values, known_on = np.full((2, len(SOURCES), *days.shape), np.nan)
    gap = frequency.longest_gap * bridge
    for target, name in enumerate(SOURCES):
        if len((own := series[name]).days):
            value, rows = own.on(days, gap)
            if target != Target.ACTIVE:
                value = value - own.on(frequency.shift(days, -1), gap)[0]
                counted = np.isnan(value) & (own.days[rows] == days)
                value = np.where(counted, own.counts[rows], value)
            values[target], known_on[target] = np.maximum(value, 0), own.days[rows]
    return values, known_on
