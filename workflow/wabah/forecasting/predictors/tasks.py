"""A panel's forecast tasks, one for each region and origin, in order of date."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from datetime import date
from functools import cached_property
from typing import Self

import numpy as np

from wabah.cases.observations import Observations
from wabah.forecasting.recent import Recent
from wabah.forecasting.refits import Refits
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import TimeSeries, outcomes, reporting_days, series_in


@dataclass(frozen=True)
class Tasks:
    """What was known for each task. A round is one period's tasks.

    It may learn from the outcomes that were known when it began.
    """

    schedule: Schedule
    tables: Mapping[str, Observations]
    """By region, as reported."""
    series: tuple[Mapping[str, TimeSeries], ...]
    """The same, as arrays."""
    round_starts: np.ndarray
    """The end of every period since the panel's first report."""
    recent: Recent
    round: np.ndarray
    region: np.ndarray
    origin: np.ndarray
    population: np.ndarray
    constant: np.ndarray
    """(task, target, horizon), like all that follow."""
    varying: np.ndarray
    outcome: np.ndarray
    """For training: log(1 + x), with short gaps bridged; NaN if it does not train."""
    known_in: np.ndarray
    """The first round that may use the outcome."""

    def as_of(self, day: int) -> Self:
        """The tasks up to a date, holding nothing that became known after it."""
        past, starts = self.origin <= day, self.round_starts[self.round_starts <= day]
        arrays = "round", "region", "origin", "population", "constant", "varying"
        known_in, then = np.minimum(self.known_in[past], len(starts)), date.fromordinal(day)
        return replace(
            self,
            **{name: getattr(self, name)[past] for name in arrays},
            tables={name: table.as_of(then) for name, table in self.tables.items()},
            series=tuple(
                {name: one[one.days <= day] for name, one in own.items()} for own in self.series
            ),
            round_starts=starts,
            recent=Recent(*(values[past] for values in vars(self.recent).values())),
            outcome=np.where(known_in < len(starts), self.outcome[past], np.nan),
            known_in=known_in,
        )

    @property
    def regions(self) -> tuple[str, ...]:
        return tuple(self.tables)

    @property
    def shape(self) -> tuple[int, ...]:
        """(task, target, horizon): that of a forecaster's medians."""
        return self.outcome.shape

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
        doubted = (self.recent.set_aside[own] > 0.25).any(axis=-1) | (
            self.recent.excess[own] > 0.25
        )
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
) -> Tasks:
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
    return Tasks(
        schedule, {name: tables[name] for name in regions}, series, starts, recent, **columns
    )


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
