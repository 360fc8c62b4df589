"""Which outcomes become known in each round, so that nothing later is ever learnt from."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np


class Update(NamedTuple):
    """The outcomes that have just become known in one round. Arrays are (group, outcome)."""

    places: np.ndarray
    """Flat indices into an array (horizon, task)."""
    outcomes: np.ndarray
    evidence: np.ndarray
    """Their weights. A group with fewer outcomes than the others is padded with weight 0."""
    tasks: slice
    """The round's own tasks."""


class Rounds:
    """One target's outcomes, which it gives out only by the round in which they became known.

    Arrays are (horizon, task). A group learns by itself: a horizon, or a horizon in one region.
    """

    def __init__(
        self,
        outcome: np.ndarray,
        known_in: np.ndarray,
        of_task: np.ndarray,
        count: int,
        region: np.ndarray | int = 0,
    ) -> None:
        """`known_in` is the first of the `count` rounds that may use each outcome."""
        known = ~np.isnan(outcome) & (known_in < count)
        self._outcome = np.where(known, outcome, np.nan)
        self._known_in = np.where(known, known_in, count)
        self.shape, self.of_task, self.count = outcome.shape, of_task, count
        regions = int(np.max(region, initial=0)) + 1
        self.group = np.broadcast_to(
            np.arange(len(outcome))[:, None] * regions + region, self.shape
        )
        self.groups = len(outcome) * regions
        self._known = np.flatnonzero(known)
        self._cell = (known_in * self.groups + self.group).take(self._known)
        self._together = np.bincount(self._cell, minlength=self.count * self.groups)
        # Regions move together, so each of many outcomes in a round counts for less.
        self._evidence = self._together[self._cell] ** -0.5
        self._per_round = np.sqrt(self._together).reshape(self.count, self.groups)

    def until(self, count: int, tasks: np.ndarray) -> "Rounds":
        """The first `count` rounds, with the tasks of this mask."""
        return Rounds(self._outcome[:, tasks], self._known_in[:, tasks], self.of_task[tasks], count)

    def by_region(self, region: np.ndarray) -> "Rounds":
        return Rounds(self._outcome, self._known_in, self.of_task, self.count, region)

    @cached_property
    def updates(self) -> list[Update]:
        """One for each round."""
        order = np.argsort(self._cell, kind="stable")
        cell, together = self._cell[order], self._together
        edges = np.append(0, together.reshape(self.count, self.groups).max(axis=1).cumsum())
        rank = np.arange(len(cell)) - (together.cumsum() - together)[cell]
        at = cell % self.groups, edges[cell // self.groups] + rank
        places = np.zeros((self.groups, edges[-1]), int)
        outcomes, evidence = np.zeros((2, *places.shape))
        places[at], evidence[at] = self._known[order], self._evidence[order]
        outcomes[at] = self._outcome.take(places[at])
        first = self.of_task.searchsorted(np.arange(self.count + 1))
        new, own = ([slice(*pair) for pair in pairwise(ends)] for ends in (edges, first))
        return [
            Update(places[:, at], outcomes[:, at], evidence[:, at], now)
            for at, now in zip(new, own, strict=True)
        ]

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

    def mean_error(
        self, forecast: np.ndarray, half_life: float, prior: np.ndarray, weights: np.ndarray
    ) -> np.ndarray:
        """The `mean` of a forecast's absolute errors."""
        return self.mean(np.abs(self._outcome - forecast), half_life, prior, weights)

    def _accumulated(self, new: np.ndarray, half_life: float) -> np.ndarray:
        sums = new.astype(float, copy=False).reshape(self.count, self.groups, new.shape[-1])
        retention = self.retention(half_life)[1:, :, None]
        for earlier, later, kept in zip(sums, sums[1:], retention, strict=False):
            later += kept * earlier
        return sums
