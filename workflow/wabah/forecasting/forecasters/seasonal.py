"""The seasonal baseline: the median of the same time of year in earlier years."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors


def median(known: Predictors) -> np.ndarray:
    forecast = np.full(known.tasks.outcome.shape, np.nan)
    for target, season in known.seasons.items():
        for horizon in range(known.tasks.schedule.horizon):
            forecast[:, target, horizon] = season.typical(horizon + 1)
    return forecast
