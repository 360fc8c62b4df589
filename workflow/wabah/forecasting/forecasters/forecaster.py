"""A forecaster: from what was known on a reference date, to the quantiles of what follows."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.errors import WabahError
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import Tasks
from wabah.messages import Message
from wabah.scoring.quantile_table import QuantileTable
from wabah.scoring.quantiles import MEDIAN, QUANTILE_LEVELS

_KEYS = ["region", "target", "horizon"]


@dataclass(frozen=True)
class Forecaster:
    forecast: Callable[[Predictors], np.ndarray | pd.DataFrame]
    """It is called for each reference date, with only what was known then. It gives one of:

    - a table of that date's quantiles, with `region`, `target`, `horizon`, `quantile` and `value`;
    - the median of log(1 + x) by (task, target, horizon), or NaN where it has no forecast. Its
      quantiles then come from its past errors (`training.intervals`).
    """
    weight: float
    """In the ensemble, before any of its forecasts is scored. With 0 it is no member."""
    method: str
    """For the hub's metadata."""
    one_pass: bool = False
    """Call it just once, which is far faster: with the tasks of every date, and without tables.

    Outcomes then reach it only through `tasks.rounds`. But a later task's recent counts are an
    earlier one's outcome, so the tests check that it gives the medians of going date by date.
    """

    def run(self, known: Predictors) -> tuple[np.ndarray, np.ndarray | None]:
        """Every task's median of log(1 + x), and the forecaster's own quantiles if it has any."""
        tasks, quantiles = known.tasks, None
        if self.one_pass:
            medians = np.asarray(self.forecast(known.without_tables()))
        else:
            medians = np.full(tasks.shape, np.nan)
            for day in np.unique(tasks.origin).tolist():
                made = self.forecast(known.as_of(day))
                today = slice(*tasks.origin.searchsorted([day, day + 1]))
                if isinstance(made, pd.DataFrame):
                    if quantiles is None:
                        quantiles = np.full((*tasks.shape, len(QUANTILE_LEVELS)), np.nan)
                    quantiles[today] = _by_region(made, tasks)[tasks.region[today]]
                    medians[today] = np.log1p(quantiles[today, ..., MEDIAN])
                else:
                    medians[today] = made[today]
        return np.clip(medians, 0, np.log1p(tasks.population)[:, None, None]), quantiles


def _by_region(rows: pd.DataFrame, tasks: Tasks) -> np.ndarray:
    """(region, target, horizon, quantile), with NaN where the rows give no forecast."""
    choices = tasks.regions, tasks.schedule.frequency.targets, tasks.ahead[:, 0].tolist()
    found = np.full((*map(len, choices), len(QUANTILE_LEVELS)), np.nan)
    if len(rows):
        table, places = QuantileTable.from_rows(rows, _KEYS), []
        for key, allowed in zip(_KEYS, choices, strict=True):
            places.append(place := pd.Index(allowed).get_indexer(table.forecasts[key]))
            if (place < 0).any():
                cell = table.forecasts[key][place.argmin()]
                raise WabahError(Message("quantiles.no_such_task", key=key, cell=cell, of=allowed))
        found[*places] = table.values
    return found
