"""The forecasters that need no training. Each gives the median of log(1 + x)."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors
from wabah.scoring import point_forecasts


def naive(known: Predictors) -> np.ndarray:
    """The same as the last period."""
    return known.tasks.level[..., None].repeat(known.tasks.schedule.horizon, axis=-1)


def drift(known: Predictors) -> np.ndarray:
    """The straight line through the counts of the last period and of four periods before."""
    levels, ahead = known.tasks.recent.levels, known.tasks.ahead[:, 0]
    return np.log1p(point_forecasts.drift(levels[..., -5:-4], levels[..., -1:], 4, ahead))


def seasonal(known: Predictors) -> np.ndarray:
    """The median of the same time of year in earlier years."""
    forecast = np.full(known.tasks.shape, np.nan)
    for target, season in known.seasons.items():
        for horizon in range(known.tasks.schedule.horizon):
            forecast[:, target, horizon] = season.typical(horizon + 1)
    return forecast


def trend(known: Predictors) -> np.ndarray:
    """The growth of the last four periods, undamped, until the region has seen a wave turn."""
    return np.where(known.growth.has_peaked[:, None, None], np.nan, known.growth.unchecked)


def constant(known: Predictors) -> np.ndarray:
    """The model fitted to the last four weeks with constant transmission, and continued."""
    return np.log1p(known.tasks.constant)


def varying(known: Predictors) -> np.ndarray:
    """The same with transmission that changes."""
    return np.log1p(known.tasks.varying)
