"""The growth that a panel's regions share, from the reports that each had made by a given day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.frequency import Frequency
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.recent import LAGS
from wabah.forecasting.targets import SOURCES, Target, TimeSeries
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned

_TUNED = tuned("growth")


@dataclass(frozen=True)
class PanelGrowth:
    """All are (day, target), on the log scale, and nearer 0 where regions are few or noisy."""

    growth: np.ndarray
    earlier_growth: np.ndarray
    """That of the period before."""
    acceleration: np.ndarray
    """The growth of the last three days, less that of the week."""
    rise: np.ndarray
    """The last period against the lowest of the last `LAGS`."""

    @property
    def slowing(self) -> np.ndarray:
        """Growth that falls after a long rise goes on falling, as when the susceptible run out."""
        return np.clip(self.growth - self.earlier_growth, -0.7, 0) * np.tanh(self.rise)


def panel_growth(tasks: Tasks, by_region: Sequence[Mapping[str, TimeSeries]]) -> PanelGrowth:
    frequency = tasks.schedule.frequency
    distinct, place = np.unique(tasks.origin, return_inverse=True)
    sums = np.zeros((3, 4, len(distinct), len(SOURCES)))
    for region, reports in enumerate(by_region):
        sound = ~tasks.in_doubt(region, distinct)
        for target, series in enumerate(SOURCES):
            if len(reports[series].days):
                measures = _weighted_measures(reports[series], target, distinct, frequency)
                sums[..., target] += measures * sound[:, target]
    weighted, weights, precision = sums
    means = weighted / np.maximum(weights, 1e-9) * precision / (precision + _TUNED.prior_precision)
    return PanelGrowth(*means[:, place])


def _weighted_measures(
    reports: TimeSeries, target: int, days: np.ndarray, frequency: Frequency
) -> np.ndarray:
    """(3, measure, day): a region's weighted measures, their weights and their precisions."""
    last = reports.days[np.maximum(reports.days.searchsorted(days, side="right") - 1, 0)]
    fresh = (last <= days) & (days - last < frequency.shortest)

    def on(dates: np.ndarray) -> np.ndarray:
        values = np.interp(dates, reports.days, reports.values, left=np.nan)
        return np.where(fresh, values, np.nan)

    dates = frequency.shift(last, -np.arange(LAGS + 1)[:, None])
    ends, midweeks = on(dates), on(dates[:2] + (dates[1:3] - dates[:2]) * 3 / 7)
    counts = ends[:-1] if target == Target.ACTIVE else -np.diff(ends, axis=0)
    levels = np.maximum(counts, 0) + PSEUDO_COUNT
    growth = -np.diff(np.log(levels), axis=0)
    if target == Target.ACTIVE:
        late = np.log(levels[0] / (np.maximum(midweeks[0], 0) + PSEUDO_COUNT)) * 7 / 3
    else:
        # The same three weekdays, a week apart.
        late = np.log(np.divide(*(np.maximum(ends[:2] - midweeks, 0) + PSEUDO_COUNT * 3 / 7)))
    steps = np.clip([growth[0], growth[1], late - growth[0]], -_TUNED.steepest, _TUNED.steepest)
    measures = np.vstack([steps, np.log(levels[0] / np.fmin.reduce(levels))])

    bends = np.abs(np.diff(growth, axis=0))
    roughness = (np.nansum(bends, axis=0) + 0.3) / (np.isfinite(bends).sum(axis=0) + 1)
    # The smaller of two periods, so that a backlog does not raise its own weight.
    size = levels[:2].min(axis=0)
    usable = np.isfinite(measures) & (np.abs(growth[0]) < _TUNED.outlier)
    precision = usable / (roughness**2 / 3 + _TUNED.between_regions**2 + 2 / size)
    weights = size**_TUNED.size_power * np.sqrt(precision)
    return np.nan_to_num(np.array([weights * measures, weights, precision]))
