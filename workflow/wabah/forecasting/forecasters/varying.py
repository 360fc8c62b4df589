"""The model fitted to the last four weeks with transmission that changes, and continued."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors


def median(known: Predictors) -> np.ndarray:
    return np.log1p(known.tasks.varying)
