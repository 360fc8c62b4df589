"""Every forecaster's quantiles, learnt from all of a panel's regions together."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.forecasters.ensemble import combine
from wabah.forecasting.forecasters.registry import FORECASTERS
from wabah.forecasting.frequency import Frequency
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import gather_tasks
from wabah.forecasting.refits import Refits
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.training.intervals import quantiles_around
from wabah.tables.results.forecasts import ENSEMBLE, NAIVE


@dataclass(frozen=True)
class Forecasts:
    """One row for each region and reference date, in order of date."""

    frequency: Frequency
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
        made = np.isfinite(self.quantiles[NAIVE][:, :, 0, 0]).any(axis=0)
        return {index: name for index, name in enumerate(self.frequency.targets) if made[index]}

    @property
    def end_dates(self) -> np.ndarray:
        """(row, horizon): the last day of each period that is forecast."""
        return self.frequency.shift(self.origin[:, None], np.arange(1, self.observed.shape[2] + 1))


def forecast_panel(
    tables: Mapping[str, Observations], refits: Mapping[str, Refits], schedule: Schedule
) -> Forecasts:
    """Some region must have an origin."""
    tasks = gather_tasks(tables, refits, schedule)
    known, kept = Predictors(tasks), tasks.scored | tasks.latest
    most = np.log1p(tasks.population)[:, None, None]
    medians = {name: np.clip(one.median(known), 0, most) for name, one in FORECASTERS.items()}
    members = {name: one.weight for name, one in FORECASTERS.items() if one.weight}
    medians[ENSEMBLE], weights = combine(tasks, medians, members)
    made = {name: median for name, median in medians.items() if np.isfinite(median[kept]).any()}
    quantiles = quantiles_around(known, made, kept)
    return Forecasts(
        frequency=schedule.frequency,
        regions=tasks.regions,
        region=tasks.region[kept],
        origin=tasks.origin[kept],
        scored=tasks.scored[kept],
        latest=tasks.latest[kept],
        observed=tasks.observed[kept],
        quantiles={name: _as_published(quantiles.pop(name)) for name in made},
        weights={name: shares[kept] for name, shares in weights.items()},
    )


def _as_published(quantiles: np.ndarray) -> np.ndarray:
    """Rounded here, so that the scores are those of the files."""
    return np.where(quantiles < 100, quantiles.round(2), quantiles.round())
