"""The straight line through the counts of the last period and of four periods before."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors


def median(known: Predictors) -> np.ndarray:
    levels, ahead = known.tasks.recent.levels, known.tasks.ahead[:, 0]
    slope = (levels[..., -1:] - levels[..., -5:-4]) / 4
    return np.log1p(np.maximum(levels[..., -1:] + ahead * slope, 0))
