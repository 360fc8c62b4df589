"""What a forecaster is given."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.predictors.pooling import PanelGrowth, panel_growth
from wabah.forecasting.predictors.season import Season
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.recent import trend_line
from wabah.forecasting.targets import TimeSeries, series_in
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned

_TUNED = tuned("growth")


@dataclass(frozen=True)
class Growth:
    """Where an epidemic is heading. All are (task, target) and on the log scale."""

    latest: np.ndarray
    """The last period's: the region's own if its reports are smooth, else the panel's."""
    earlier: np.ndarray
    above_peak: np.ndarray
    """The last period against the earlier peak."""
    roughness: np.ndarray
    """The mean change in growth from period to period."""
    unchecked: np.ndarray
    """With a last axis of horizons: the line through the last four periods, as log(1 + x)."""
    steadiness: np.ndarray
    """From 0 to 1: how far the trend stands out from the scatter around it."""
    has_peaked: np.ndarray
    """(task,): whether any of the region's series has ever clearly fallen."""
    panel: PanelGrowth


@dataclass(frozen=True)
class Predictors:
    """A panel's forecast tasks, and what is derived from them when it is first used."""

    tasks: Tasks
    tables: Mapping[str, Observations]
    """By region, as reported. A forecaster that is called in one pass gets none."""

    @cached_property
    def growth(self) -> Growth:
        return _measure_growth(self.tasks, panel_growth(self.tasks, self._series))

    @cached_property
    def seasons(self) -> dict[int, Season]:
        """By target, for those that the panel has."""
        return {target: Season(self.tasks, self._series, target) for target in self.tasks.targets}

    def as_of(self, day: int) -> "Predictors":
        """Those that hold nothing that became known after a date."""
        tables = {name: table.as_of(date.fromordinal(day)) for name, table in self.tables.items()}
        return Predictors(self.tasks.as_of(day), tables)

    def without_tables(self) -> "Predictors":
        """With the growth and the seasons worked out first, as they need the tables."""
        bare = Predictors(self.tasks, {})
        vars(bare).update(growth=self.growth, seasons=self.seasons)
        return bare

    @cached_property
    def _series(self) -> list[dict[str, TimeSeries]]:
        return [series_in(self.tables[name]) for name in self.tasks.regions]


def _measure_growth(tasks: Tasks, panel: PanelGrowth) -> Growth:
    recent = tasks.recent
    logs = np.log(recent.levels + PSEUDO_COUNT)
    growth = np.diff(logs)
    roughness = np.abs(np.diff(growth)).mean(axis=-1)
    trust = 1 / (1 + (roughness / _TUNED.half_trusted) ** 2)
    capped = np.clip(growth, -_TUNED.steepest, _TUNED.steepest)
    earlier, latest = capped[..., -2], capped[..., -1]
    above = np.clip(logs[..., -1] - np.log(recent.peak + PSEUDO_COUNT), -3, 1.5)
    return Growth(
        trust * latest + (1 - trust) * panel.growth,
        trust * earlier + (1 - trust) * panel.earlier_growth,
        above,
        roughness,
        *trend_line(recent.levels, recent.periods, tasks.ahead[:, 0]),
        (recent.has_peaked == 1).any(axis=1),
        panel,
    )
