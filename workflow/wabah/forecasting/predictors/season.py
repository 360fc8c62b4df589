"""What earlier years tell of each task's time of year, in its region and over the panel."""

from collections.abc import Mapping, Sequence

import numpy as np

from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.targets import SOURCES, TimeSeries, outcomes

SAME_TIME_DAYS = 14
"""Periods this many days to either side count as the same time of year."""
_SETTLED = 2
"""A period's count is known this many periods later, even if it had to be bridged."""
_MOST_YEARS = 20


class Season:
    """One target's log(1 + x) by (region, period), behind look-ups that stop before the origin.

    Each gives a value for every task, or NaN where no earlier period tells. `offset` is in periods
    from the task's own, and `days` is how far the smoothing reaches to either side.
    """

    def __init__(
        self, tasks: Tasks, by_region: Sequence[Mapping[str, TimeSeries]], target: int
    ) -> None:
        frequency, ends = tasks.schedule.frequency, tasks.round_starts
        found = [outcomes(series, ends, frequency, bridge=True) for series in by_region]
        counts, known_on = np.array(found)[:, :, target].swapaxes(0, 1)
        # What was still set aside a period later is no part of the season.
        counts[:, :-1][tasks.set_aside_later(target)] = np.nan
        # A wrong count in a table's first rows is found only some periods later.
        for region, series in enumerate(by_region):
            dates = tasks.recent.first_set_aside[tasks.region == region, target]
            for start in series[SOURCES[target]].days[:1]:
                latest = dates[dates <= frequency.shift(start, 1)].max(initial=0)
                counts[region, frequency.shift(ends, -1) < latest] = np.nan
        self._logs = np.log1p(np.where(known_on <= frequency.shift(ends, _SETTLED), counts, np.nan))
        self._period, self._at = frequency.period, (tasks.region, tasks.round)
        self._smoothed: dict[float, np.ndarray] = {}
        self.years = np.isfinite(self._earlier_years(self._logs, 0, 0)).sum(axis=0)[self._at]
        """How many earlier years hold the task's time of year."""

    def typical(self, offset: int) -> np.ndarray:
        """The median of the same time of year."""
        reach = self._reach(SAME_TIME_DAYS)
        around = range(offset - reach, offset + reach + 1)
        values = np.concatenate([self._earlier_years(self._logs, at, at) for at in around])
        values = np.sort(values[:, *self._at], axis=0)
        count = np.isfinite(values).sum(axis=0)
        return np.take_along_axis(values, np.array([(count - 1) // 2, count // 2]), 0).mean(axis=0)

    def usual(self, offset: int, days: float) -> np.ndarray:
        """The mean of that time of year."""
        years = self._earlier_years(self._smooth(days), offset, offset + self._reach(days))
        return _mean(years)[self._at]

    def usual_change(self, offset: int, days: float) -> tuple[np.ndarray, np.ndarray]:
        """The mean change until `offset` in earlier years: in the region, and over the panel."""
        smooth, furthest = self._smooth(days), max(offset, 0) + self._reach(days)
        later, now = (self._earlier_years(smooth, at, furthest) for at in (offset, 0))
        change = _mean(later - now)
        # Small counts change by noise, so they weigh less.
        weights = np.sqrt(np.minimum(np.exp(_mean(later + now) / 2), 100))
        return change[self._at], _mean(change, weights)[self._at[1]]

    def past_mean(self, years: float, until: float = 0) -> np.ndarray:
        """The mean from so many years before the origin, until so many before it."""
        known = np.isfinite(self._logs)
        sums = np.array([np.where(known, self._logs, 0), known]).cumsum(axis=-1)
        first, last = (
            np.nan_to_num(_lagged(sums, _SETTLED + round(back * self._period.per_year)))
            for back in (years, until)
        )
        total, count = (last - first)[:, *self._at]
        return total / np.where(count, count, np.nan)

    def _reach(self, days: float) -> int:
        return int(days / self._period.days)

    def _smooth(self, days: float) -> np.ndarray:
        if days not in self._smoothed:
            lags = np.arange(-self._reach(days), self._reach(days) + 1)
            weights = days / self._period.days + 0.5 - np.abs(lags)
            shifted = np.array([_lagged(self._logs, int(at)) for at in lags])
            mean = _mean(shifted, weights[:, None, None])
            self._smoothed[days] = np.where(np.isnan(self._logs), np.nan, mean)
        return self._smoothed[days]

    def _earlier_years(self, values: np.ndarray, offset: int, furthest: int) -> np.ndarray:
        """(year, region, period). A year is left out unless its `furthest` offset had settled."""
        lags = np.round(np.arange(1, _MOST_YEARS + 1) * self._period.per_year).astype(int)
        periods = values.shape[1]
        lags = lags[(lags - furthest >= _SETTLED) & (lags - furthest < periods)]
        return np.array([_lagged(values, lag) for lag in [*(lags - offset).tolist(), periods]])


def _lagged(values: np.ndarray, lag: int) -> np.ndarray:
    """Each place on the last axis gets the value from `lag` places before, or NaN."""
    source = np.arange(values.shape[-1]) - lag
    inside = (source >= 0) & (source < len(source))
    return np.where(inside, values[..., source * inside], np.nan)


def _mean(values: np.ndarray, weights: np.ndarray | float = 1.0) -> np.ndarray:
    """Along the first axis, without NaN."""
    known = np.isfinite(values + weights)
    total = np.where(known, weights, 0).sum(axis=0)
    return np.where(known, values * weights, 0).sum(axis=0) / np.where(total, total, np.nan)
