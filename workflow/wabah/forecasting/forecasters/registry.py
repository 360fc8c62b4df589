"""Every forecaster. To add one, write a file beside this one and give it a line here."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.forecasters import endemic, regression, simple
from wabah.forecasting.predictors.predictors import Predictors


@dataclass(frozen=True)
class Forecaster:
    median: Callable[[Predictors], np.ndarray]
    """(task, target, horizon): the median of log(1 + x), or NaN where it has no forecast."""
    weight: float
    """In the ensemble, before any of its forecasts is scored. With 0 it is no member."""
    method: str
    """For the hub's metadata."""


FORECASTERS = {
    "naive": Forecaster(simple.naive, 0, "The same as the last period."),
    "drift": Forecaster(simple.drift, 0, "The straight line through the last periods."),
    "seasonal": Forecaster(simple.seasonal, 0, "The median of that time of year in earlier years."),
    "trend": Forecaster(simple.trend, 0.05, "The growth of a first wave, unchecked."),
    "constant": Forecaster(simple.constant, 0, "A compartmental fit with constant transmission."),
    "varying": Forecaster(simple.varying, 1.5, "A compartmental fit with changing transmission."),
    "regression": Forecaster(regression.median, 2, "Regression on growth, pooled over regions."),
    "endemic": Forecaster(endemic.median, 0.5, "Regression on the season, pooled over regions."),
}
