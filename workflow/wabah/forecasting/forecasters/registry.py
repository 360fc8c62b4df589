"""Every forecaster. To add one, write a file beside this one and give it a line here."""

from collections.abc import Callable

import numpy as np

from wabah.forecasting.forecasters import endemic, regression, simple
from wabah.forecasting.forecasters.forecaster import Forecaster
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.tuning import tuned

_WEIGHTS = tuned("ensemble").weights


def _built_in(median: Callable[[Predictors], np.ndarray], weight: float, method: str) -> Forecaster:
    return Forecaster(median, weight, method, one_pass=True)


FORECASTERS = {
    "naive": _built_in(simple.naive, 0, "The same as the last period."),
    "drift": _built_in(simple.drift, 0, "The straight line through the last periods."),
    "seasonal": _built_in(simple.seasonal, 0, "The median of that time of year in earlier years."),
    "trend": _built_in(simple.trend, _WEIGHTS["trend"], "The growth of a first wave, unchecked."),
    "constant": _built_in(simple.constant, 0, "A compartmental fit with constant transmission."),
    "varying": _built_in(
        simple.varying, _WEIGHTS["varying"], "A compartmental fit with changing transmission."
    ),
    "regression": _built_in(
        regression.median, _WEIGHTS["regression"], "Regression on growth, pooled over regions."
    ),
    "endemic": _built_in(
        endemic.median, _WEIGHTS["endemic"], "Regression on the season, pooled over regions."
    ),
}
