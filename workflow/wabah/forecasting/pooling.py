"""The course that a panel's regions share, from the reports that each had made by a given day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history import FEW, STALEST, WEEKS
from wabah.forecasting.targets import ACTIVE, SOURCES, Reports

STEEPEST = 1.5
"""The most that a week's growth counts for, on the log scale."""
_SLIP = 3.0
"""Growth beyond this is taken for a slip in the reports, and the region gets no vote."""
_BETWEEN_REGIONS = 0.07
"""How far a region's true growth strays from that of the others."""
_PRIOR_PRECISION = 15.0
_SIZE_POWER = 0.75


@dataclass(frozen=True)
class SharedCourse:
    """All are (day, target), on the log scale, and nearer 0 where regions are few or noisy."""

    growth: np.ndarray
    earlier_growth: np.ndarray
    """That of the week before."""
    quickening: np.ndarray
    """The growth of the last three days, less that of the week."""
    rise: np.ndarray
    """The last week against the lowest of the last `WEEKS`."""


def shared_course(regions: Sequence[Mapping[str, Reports]], days: np.ndarray) -> SharedCourse:
    distinct, place = np.unique(days, return_inverse=True)
    sums = np.zeros((3, 4, len(distinct), len(SOURCES)))
    for reports in regions:
        for target, series in enumerate(SOURCES):
            if len(reports[series].days):
                sums[..., target] += _votes(reports[series], target, distinct)
    weighted, weights, precision = sums
    means = weighted / np.maximum(weights, 1e-9) * precision / (precision + _PRIOR_PRECISION)
    return SharedCourse(*means[:, place])


def _votes(reports: Reports, target: int, days: np.ndarray) -> np.ndarray:
    """(3, sign, day): a region's weighted signs, their weights and their precisions."""
    last = reports.days[np.maximum(reports.days.searchsorted(days, side="right") - 1, 0)]
    fresh = (last <= days) & (days - last <= STALEST)

    def before(lags: np.ndarray) -> np.ndarray:
        values = np.interp(last - lags[:, None], reports.days, reports.values, left=np.nan)
        return np.where(fresh, values, np.nan)

    ends, midweeks = before(7 * np.arange(WEEKS + 1)), before(np.array([3, 10]))
    levels = np.maximum(ends[:-1] if target == ACTIVE else -np.diff(ends, axis=0), 0) + FEW
    growth = -np.diff(np.log(levels), axis=0)
    if target == ACTIVE:
        late = np.log(levels[0] / (np.maximum(midweeks[0], 0) + FEW)) * 7 / 3
    else:
        # The same three weekdays, a week apart.
        late = np.log(np.divide(*(np.maximum(ends[:2] - midweeks, 0) + FEW * 3 / 7)))
    steps = np.clip([growth[0], growth[1], late - growth[0]], -STEEPEST, STEEPEST)
    signs = np.vstack([steps, np.log(levels[0] / np.fmin.reduce(levels))])

    bends = np.abs(np.diff(growth, axis=0))
    roughness = (np.nansum(bends, axis=0) + 0.3) / (np.isfinite(bends).sum(axis=0) + 1)
    # The smaller of two weeks, so that a backlog does not vote for itself.
    size = levels[:2].min(axis=0)
    told = np.isfinite(signs) & (np.abs(growth[0]) < _SLIP)
    precision = told / (roughness**2 / 3 + _BETWEEN_REGIONS**2 + 2 / size)
    weights = size**_SIZE_POWER * np.sqrt(precision)
    return np.nan_to_num(np.array([weights * signs, weights, precision]))
