"""A panel's forecast tasks, one for each region and origin, in order of date."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.predictors.rounds import Rounds
from wabah.forecasting.recent import Recent
from wabah.forecasting.refits import Refits
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import Target, TimeSeries, outcomes, reporting_days, series_in


@dataclass(frozen=True)
class Tasks:
    """What was known for each task, on its own reference date. A round is one period's tasks."""

    schedule: Schedule
    regions: tuple[str, ...]
    round_starts: np.ndarray
    """The end of every period since the panel's first report."""
    rounds: tuple[Rounds, ...]
    """By target: the outcomes that each round may learn from, as log(1 + x)."""
    recent: Recent
    round: np.ndarray
    region: np.ndarray
    origin: np.ndarray
    population: np.ndarray
    constant: np.ndarray
    """(task, target, horizon), like `varying`."""
    varying: np.ndarray

    def as_of(self, day: int) -> Self:
        """The tasks up to a date, holding nothing that became known after it."""
        past, starts = self.origin <= day, self.round_starts[self.round_starts <= day]
        arrays = "round", "region", "origin", "population", "constant", "varying"
        return replace(
            self,
            **{name: getattr(self, name)[past] for name in arrays},
            round_starts=starts,
            rounds=tuple(rounds.until(len(starts), past) for rounds in self.rounds),
            recent=Recent(*(values[past] for values in vars(self.recent).values())),
        )

    @property
    def shape(self) -> tuple[int, ...]:
        """(task, target, horizon): that of a forecaster's medians."""
        return self.constant.shape

    @property
    def ahead(self) -> np.ndarray:
        """(horizon, 1): 1, 2, and so on."""
        return np.arange(1, self.schedule.horizon + 1)[:, None]

    @property
    def level(self) -> np.ndarray:
        """(task, target): the latest period, as log(1 + x)."""
        return np.log1p(self.recent.levels[..., -1])

    @property
    def targets(self) -> list[int]:
        """Those that some task has."""
        return np.flatnonzero(np.isfinite(self.recent.peak).any(axis=0)).tolist()

    @property
    def pooling(self) -> np.ndarray:
        """(task,): the weight of the panel's terms: 0 for a region alone, near 1 among many."""
        others = np.maximum((self._at_round_starts >= 0).sum(axis=0) - 1, 0)[self.round]
        return others / (others + 4)

    def panel_mean(self, target: int, values: np.ndarray) -> np.ndarray:
        """(task,): the regions' mean `values` when the round began. Small counts weigh less."""
        sizes, tasks = np.minimum(self.recent.levels[:, target, -1] + 1, 100), self._at_round_starts
        usable = np.isfinite(values + sizes)[tasks] & (tasks >= 0)
        weights = np.where(usable, np.sqrt(sizes[tasks]), 0)
        total = (np.nan_to_num(values)[tasks] * weights).sum(axis=0)
        return (total / (weights.sum(axis=0) + 1e-9))[self.round]

    def set_aside_later(self, target: int) -> np.ndarray:
        """(region, round but the last): whether its period was still imputed a round later."""
        tasks = self._at_round_starts[:, 1:]
        return (self.recent.set_aside[tasks, target, -2] > 0.25) & (tasks >= 0)

    def in_doubt(self, region: int, days: np.ndarray) -> np.ndarray:
        """(day, target): whether the region's growth, as last judged, rests on counts in doubt."""
        own = np.flatnonzero(self.region == region)
        imputed, excess = self.recent.set_aside[own], self.recent.excess[own]
        doubted = (imputed > 0.25).any(axis=-1) | (excess > 0.25)
        before_any = np.zeros((1, doubted.shape[1]), bool)
        return np.vstack([before_any, doubted])[self.origin[own].searchsorted(days, "right")]

    @cached_property
    def _at_round_starts(self) -> np.ndarray:
        """(region, round): the last task of the period that ends there, or -1."""
        found = np.full((len(self.regions), len(self.round_starts) + 1), -1)
        following = self.round_starts.searchsorted(self.origin)
        np.maximum.at(found, (self.region, following), np.arange(len(following)))
        return found[:, :-1]


def gather_tasks(
    tables: Mapping[str, Observations], refits: Mapping[str, Refits], schedule: Schedule
) -> tuple[Tasks, np.ndarray]:
    """And their outcomes for training, with short gaps bridged; NaN where a task does not train."""
    regions = tuple(sorted(tables))
    series = tuple(series_in(tables[name]) for name in regions)
    days = np.concatenate([reporting_days(own) for own in series])
    starts = days[:0]
    if len(days):
        starts = schedule.period_ends(days.min() - schedule.frequency.longest, days.max())
    parts = [
        _region_tasks(series[index], refits[name], schedule, starts)
        | {
            "region": np.full(len(refits[name].origins), index),
            "population": np.full(len(refits[name].origins), float(tables[name].population)),
        }
        for index, name in enumerate(regions)
    ]
    order = np.argsort(np.concatenate([part["origin"] for part in parts]), kind="stable")
    columns = {key: np.concatenate([part[key] for part in parts])[order] for key in parts[0]}
    recent = Recent(*(columns.pop(field.name) for field in fields(Recent)))
    outcome, known_in = columns.pop("outcome"), columns.pop("known_in")
    rounds = tuple(
        Rounds(outcome[:, target].T, known_in[:, target].T, columns["round"], len(starts))
        for target in Target
    )
    return Tasks(schedule, regions, starts, rounds, recent, **columns), outcome


def _region_tasks(
    series: Mapping[str, TimeSeries], refits: Refits, schedule: Schedule, round_starts: np.ndarray
) -> dict[str, np.ndarray]:
    origins, days, frequency = refits.origins, reporting_days(series), schedule.frequency
    ends = frequency.shift(origins[:, None], np.arange(1, schedule.horizon + 1))
    bridged, known_on = (a.swapaxes(0, 1) for a in outcomes(series, ends, frequency, bridge=True))
    trains = np.isin(origins, schedule.training_in(days))[:, None] & ~np.isnan(refits.recent.peak)
    return vars(refits.recent) | {
        "round": round_starts.searchsorted(origins, side="right") - 1,
        "origin": origins,
        "constant": refits.constant,
        "varying": refits.varying,
        "outcome": np.where(trains[..., None], np.log1p(bridged), np.nan),
        "known_in": round_starts.searchsorted(known_on),
    }
