"""Every forecaster's quantiles, learnt from all of a panel's regions together."""

from collections.abc import Mapping

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.forecasters.ensemble import combine
from wabah.forecasting.forecasters.registry import FORECASTERS
from wabah.forecasting.outputs.forecasts import DEFAULT, Forecasts
from wabah.forecasting.predictors.predictors import predictors_of
from wabah.forecasting.predictors.tasks import gather_tasks
from wabah.forecasting.refits import Refits
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.training.intervals import quantiles_around


def forecast_panel(
    tables: Mapping[str, Observations], refits: Mapping[str, Refits], schedule: Schedule
) -> Forecasts:
    """Some region must have an origin."""
    tasks = gather_tasks(tables, refits, schedule)
    known, kept = predictors_of(tasks), tasks.scored | tasks.latest
    most = np.log1p(tasks.population)[:, None, None]
    medians = {name: np.clip(one.median(known), 0, most) for name, one in FORECASTERS.items()}
    members = {name: one.weight for name, one in FORECASTERS.items() if one.weight}
    medians[DEFAULT], weights = combine(tasks, medians, members)
    return Forecasts(
        cadence=schedule.cadence,
        regions=tasks.regions,
        region=tasks.region[kept],
        origin=tasks.origin[kept],
        scored=tasks.scored[kept],
        latest=tasks.latest[kept],
        observed=tasks.observed[kept],
        quantiles={
            name: _as_published(quantiles_around(tasks, known.growth, median, kept))
            for name, median in medians.items()
            if np.isfinite(median[kept]).any()
        },
        weights={name: shares[kept] for name, shares in weights.items()},
    )


def _as_published(quantiles: np.ndarray) -> np.ndarray:
    """Rounded here, so that the scores are those of the files."""
    return np.where(quantiles < 100, quantiles.round(2), quantiles.round())
