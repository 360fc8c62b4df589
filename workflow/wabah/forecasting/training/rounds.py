"""Which outcomes become known in each round, so that nothing later is ever learnt from."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from wabah.forecasting.predictors.tasks import Tasks


class Rounds:
    """One target's outcomes, which like every array here are (horizon, task).

    A group learns by itself. It is a horizon, or with `by_region` a horizon in one region.
    """

    def __init__(self, tasks: Tasks, target: int, by_region: bool = False) -> None:
        self.outcome, self.of_task = tasks.outcome[:, target].T, tasks.round
        self.count, known_in = len(tasks.round_starts), tasks.known_in[:, target].T
        per_horizon = len(tasks.regions) if by_region else 1
        self.group = (tasks.ahead - 1) * per_horizon + tasks.region * by_region
        self.groups = len(self.outcome) * per_horizon
        self._known = np.flatnonzero(~np.isnan(self.outcome) & (known_in < self.count))
        self._cell = (known_in * self.groups + self.group).take(self._known)
        self._together = np.bincount(self._cell, minlength=self.count * self.groups)
        # Regions move together, so each of many outcomes in a round counts for less.
        self._evidence = self._together[self._cell] ** -0.5
        self._per_round = np.sqrt(self._together).reshape(self.count, self.groups)

    @cached_property
    def updates(self) -> list[tuple[np.ndarray, np.ndarray, slice]]:
        """For each round: by group, the flat places of the outcomes that have just become known,
        and their weights, padded with weight 0; and the round's own tasks."""
        order = np.argsort(self._cell, kind="stable")
        cell, together = self._cell[order], self._together
        edges = np.append(0, together.reshape(self.count, self.groups).max(axis=1).cumsum())
        rank = np.arange(len(cell)) - (together.cumsum() - together)[cell]
        at = cell % self.groups, edges[cell // self.groups] + rank
        places, weights = (
            np.zeros((self.groups, edges[-1]), int),
            np.zeros((self.groups, edges[-1])),
        )
        places[at], weights[at] = self._known[order], self._evidence[order]
        first = self.of_task.searchsorted(np.arange(self.count + 1))
        new, own = ([slice(*pair) for pair in pairwise(ends)] for ends in (edges, first))
        return [(places[:, at], weights[:, at], now) for at, now in zip(new, own, strict=True)]

    def retention(self, half_life: float) -> np.ndarray:
        """(round, group): the share of its weight that the past keeps through each round.

        `half_life` is in evidence, not in time, so a large panel moves on sooner than one region.
        """
        return 0.5 ** (self._per_round / half_life)

    def sums(self, values: np.ndarray, half_life: float) -> np.ndarray:
        """(round, group, k): the weighted sum of each of `values` (k, horizon, task) over the
        outcomes known by then. NaN counts as 0."""
        known = values.reshape(len(values), -1).take(self._known, axis=1)
        size = self.count * self.groups
        new = [np.bincount(self._cell, row, size) for row in np.nan_to_num(known) * self._evidence]
        return self._accumulated(np.stack(new, axis=-1), half_life)

    def histogram(
        self, bins: np.ndarray, counted: np.ndarray, width: int, half_life: float
    ) -> np.ndarray:
        """(round, group, bin): the weighted number of the `counted` outcomes known by then."""
        cells = self._cell * width + bins.take(self._known)
        weights = counted.take(self._known) * self._evidence
        new = np.bincount(cells, weights, self.count * self.groups * width)
        return self._accumulated(new.reshape(-1, width), half_life)

    def mean(
        self,
        values: np.ndarray,
        half_life: float,
        prior: np.ndarray | float,
        weights: np.ndarray | float = 1.0,
        prior_count: float = 1.0,
    ) -> np.ndarray:
        """The mean of `values` over the outcomes that each task's group knew in its round.

        `prior` counts for `prior_count` outcomes.
        """
        made = np.isfinite(values * weights) * 1.0
        sums = self.sums(np.array([made, made * weights, values * weights]), half_life)
        count, weight, total = np.moveaxis(sums[self.of_task, self.group], -1, 0)
        mean = count * total / np.maximum(weight, 1e-300)
        return (mean + prior_count * prior) / (count + prior_count)

    def _accumulated(self, new: np.ndarray, half_life: float) -> np.ndarray:
        sums = new.astype(float, copy=False).reshape(self.count, self.groups, new.shape[-1])
        retention = self.retention(half_life)[1:, :, None]
        for earlier, later, kept in zip(sums, sums[1:], retention, strict=False):
            later += kept * earlier
        return sums
