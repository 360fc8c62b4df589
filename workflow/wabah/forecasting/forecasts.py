"""The forecasts of a panel."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

BASELINE = "naive"
DEFAULT = "ensemble"


@dataclass(frozen=True)
class Forecasts:
    """One row for each region and reference date, in order of date."""

    regions: tuple[str, ...]
    region: np.ndarray
    """An index into `regions`."""
    origin: np.ndarray
    scored: np.ndarray
    """Whether the row is part of the backtest."""
    latest: np.ndarray
    observed: np.ndarray
    """(row, target, horizon); NaN where the table does not tell."""
    quantiles: Mapping[str, np.ndarray]
    """By model, (row, target, horizon, quantile); NaN where the model has no forecast."""
    reasons: Mapping[str, str]
    """The regions that have no forecast from their latest day, and why."""
