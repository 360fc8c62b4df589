"""Point forecasts: the drift method, and the measures of their error."""

import math

import numpy as np
from numpy.typing import ArrayLike

# Lewis (1982): the upper limit of each band, in percent.
LEWIS_BANDS = {"accurate": 10.0, "good": 20.0, "fair": 50.0, "poor": math.inf}


def drift(first: ArrayLike, last: ArrayLike, span: float, ahead: ArrayLike) -> np.ndarray:
    """The line through two counts that are `span` apart, `ahead` of the last; never below 0."""
    return np.maximum(np.add(last, np.multiply(np.subtract(last, first) / span, ahead)), 0)


def mape(observed: ArrayLike, predicted: ArrayLike) -> float:
    """In percent. Zero observations have no percentage error and are left out."""
    truth, guess = np.asarray(observed, float), np.asarray(predicted, float)
    usable = truth != 0
    return 100 * _mean(np.abs((guess[usable] - truth[usable]) / truth[usable]))


def mae(observed: ArrayLike, predicted: ArrayLike) -> float:
    return _mean(np.abs(np.subtract(predicted, observed)))


def rmse(observed: ArrayLike, predicted: ArrayLike) -> float:
    return math.sqrt(_mean(np.square(np.subtract(predicted, observed))))


def lewis_band(percent: float) -> str:
    return next((band for band, limit in LEWIS_BANDS.items() if percent < limit), "")


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if values.size else math.nan
