"""The growth of the last four periods, unchecked. It stops once the region has seen a wave turn."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors


def median(known: Predictors) -> np.ndarray:
    return np.where(known.growth.has_peaked[:, None, None], np.nan, known.growth.unchecked)
