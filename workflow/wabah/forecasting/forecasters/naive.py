"""The baseline: the same as the last period."""

import numpy as np

from wabah.forecasting.predictors.predictors import Predictors


def median(known: Predictors) -> np.ndarray:
    return known.tasks.level[..., None].repeat(known.tasks.schedule.horizon, axis=-1)
