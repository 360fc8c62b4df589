"""Every forecaster's quantiles, learnt from all of a panel's regions together."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.errors import located
from wabah.forecasting.forecasters.ensemble import combine
from wabah.forecasting.forecasters.registry import FORECASTERS
from wabah.forecasting.frequency import Frequency, as_dates
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import Tasks, gather_tasks
from wabah.forecasting.refits import Refits
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import outcomes, reporting_days, series_in
from wabah.forecasting.training.intervals import quantiles_around
from wabah.scoring.quantile_table import QuantileTable
from wabah.scoring.quantiles import MEDIAN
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

    def backtests(self) -> Iterator[QuantileTable]:
        """Each model's past forecasts and their outcomes, as scoring takes them."""
        model_type, region_type, target_type = (
            pd.CategoricalDtype(list(names))
            for names in (self.quantiles, self.regions, self.frequency.targets)
        )
        labels, dates = pd.Categorical.from_codes, as_dates(self.origin).astype("datetime64[s]")
        for model, made in enumerate(self.quantiles.values()):
            at = np.nonzero(self.scored[:, None, None] & np.isfinite(made[..., MEDIAN]))
            row, target, horizon = at
            columns = {
                "model": labels(np.full(len(row), model), dtype=model_type),
                "region": labels(self.region[row], dtype=region_type),
                "target": labels(target, dtype=target_type),
                "reference_date": dates[row],
                "horizon": horizon + 1,
                "observed": self.observed[at],
            }
            yield QuantileTable(pd.DataFrame(columns, copy=False), made[at])


def forecast_panel(
    tables: Mapping[str, Observations], refits: Mapping[str, Refits], schedule: Schedule
) -> Forecasts:
    """Some region must have an origin."""
    tasks, outcome = gather_tasks(tables, refits, schedule)
    scored, latest, observed = _outcomes(tasks, tables)
    known, kept = Predictors(tasks, tables), scored | latest
    medians, quantiles = {}, {}
    for name, forecaster in FORECASTERS.items():
        with located(key=name):
            medians[name], own = forecaster.run(known)
        if own is not None:
            quantiles[name] = own[kept]
    members = {name: one.weight for name, one in FORECASTERS.items() if one.weight}
    medians[ENSEMBLE], weights = combine(tasks, outcome, medians, members)
    made = [name for name, median in medians.items() if np.isfinite(median[kept]).any()]
    only_medians = {name: medians[name] for name in made if name not in quantiles}
    quantiles |= quantiles_around(known, outcome, only_medians, kept)
    return Forecasts(
        frequency=schedule.frequency,
        regions=tasks.regions,
        region=tasks.region[kept],
        origin=tasks.origin[kept],
        scored=scored[kept],
        latest=latest[kept],
        observed=observed[kept],
        quantiles={name: _as_published(quantiles.pop(name)) for name in made},
        weights={name: shares[kept] for name, shares in weights.items()},
    )


def _outcomes(tasks: Tasks, tables: Mapping[str, Observations]) -> tuple[np.ndarray, ...]:
    """Whether each task is scored, whether it is its region's latest, and what was later reported.

    No forecaster is given these.
    """
    schedule, observed = tasks.schedule, np.empty(tasks.shape)
    scored, latest = np.zeros((2, len(observed)), bool)
    for region, name in enumerate(tasks.regions):
        series = series_in(tables[name])
        own, days = tasks.region == region, reporting_days(series)
        origins = tasks.origin[own]
        ends = schedule.frequency.shift(origins[:, None], tasks.ahead[:, 0])
        scored[own] = np.isin(origins, schedule.scored_in(days))
        latest[own] = np.isin(origins, days[-1:])
        observed[own] = outcomes(series, ends, schedule.frequency)[0].swapaxes(0, 1)
    return scored, latest, observed


def _as_published(quantiles: np.ndarray) -> np.ndarray:
    """Rounded here, so that the scores are those of the files."""
    return np.where(quantiles < 100, quantiles.round(2), quantiles.round())
