"""The forecasts of a panel."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.cadence import Cadence

BASELINE = "naive"
DEFAULT = "ensemble"


@dataclass(frozen=True)
class Forecasts:
    """One row for each region and reference date, in order of date."""

    cadence: Cadence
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
    weights: Mapping[str, np.ndarray]
    """By member, (row, target): its share in the ensemble."""

    @property
    def targets(self) -> dict[int, str]:
        """The names of those that were forecast, by index."""
        made = np.isfinite(self.quantiles[BASELINE][:, :, 0, 0]).any(axis=0)
        return {index: name for index, name in enumerate(self.cadence.targets) if made[index]}

    @property
    def end_dates(self) -> np.ndarray:
        """(row, horizon): the last day of each period that is forecast."""
        return self.cadence.shift(self.origin[:, None], np.arange(1, self.observed.shape[2] + 1))
