"""The growth that a panel's regions share, from the reports that each had made by a given day."""

from dataclasses import dataclass

import numpy as np

from wabah.forecasting.cadence import Cadence
from wabah.forecasting.history.recent import FEW, LAGS
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.targets import ILL, SOURCES, Series

STEEPEST = 1.5
"""The most that a period's growth counts for, on the log scale."""
_SLIP = 3.0
"""Growth beyond this is taken for a slip in the reports, and the region gets no vote."""
_BETWEEN_REGIONS = 0.07
"""How far a region's true growth strays from that of the others."""
_PRIOR_PRECISION = 15.0
_SIZE_POWER = 0.75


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


def panel_growth(tasks: Tasks) -> PanelGrowth:
    distinct, place = np.unique(tasks.origin, return_inverse=True)
    sums = np.zeros((3, 4, len(distinct), len(SOURCES)))
    for region, reports in enumerate(tasks.series):
        sound = ~tasks.in_doubt(region, distinct)
        for target, series in enumerate(SOURCES):
            if len(reports[series].days):
                votes = _votes(reports[series], target, distinct, tasks.schedule.cadence)
                sums[..., target] += votes * sound[:, target]
    weighted, weights, precision = sums
    means = weighted / np.maximum(weights, 1e-9) * precision / (precision + _PRIOR_PRECISION)
    return PanelGrowth(*means[:, place])


def _votes(reports: Series, target: int, days: np.ndarray, cadence: Cadence) -> np.ndarray:
    """(3, measure, day): a region's weighted measures, their weights and their precisions."""
    last = reports.days[np.maximum(reports.days.searchsorted(days, side="right") - 1, 0)]
    fresh = (last <= days) & (days - last < cadence.shortest)

    def on(dates: np.ndarray) -> np.ndarray:
        values = np.interp(dates, reports.days, reports.values, left=np.nan)
        return np.where(fresh, values, np.nan)

    dates = cadence.shift(last, -np.arange(LAGS + 1)[:, None])
    ends, midweeks = on(dates), on(dates[:2] + (dates[1:3] - dates[:2]) * 3 / 7)
    levels = np.maximum(ends[:-1] if target == ILL else -np.diff(ends, axis=0), 0) + FEW
    growth = -np.diff(np.log(levels), axis=0)
    if target == ILL:
        late = np.log(levels[0] / (np.maximum(midweeks[0], 0) + FEW)) * 7 / 3
    else:
        # The same three weekdays, a week apart.
        late = np.log(np.divide(*(np.maximum(ends[:2] - midweeks, 0) + FEW * 3 / 7)))
    steps = np.clip([growth[0], growth[1], late - growth[0]], -STEEPEST, STEEPEST)
    measures = np.vstack([steps, np.log(levels[0] / np.fmin.reduce(levels))])

    bends = np.abs(np.diff(growth, axis=0))
    roughness = (np.nansum(bends, axis=0) + 0.3) / (np.isfinite(bends).sum(axis=0) + 1)
    # The smaller of two periods, so that a backlog does not vote for itself.
    size = levels[:2].min(axis=0)
    told = np.isfinite(measures) & (np.abs(growth[0]) < _SLIP)
    precision = told / (roughness**2 / 3 + _BETWEEN_REGIONS**2 + 2 / size)
    weights = size**_SIZE_POWER * np.sqrt(precision)
    return np.nan_to_num(np.array([weights * measures, weights, precision]))
