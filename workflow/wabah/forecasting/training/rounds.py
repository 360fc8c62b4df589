"""Which outcomes become known in each round, so that nothing later is ever learnt from."""

from collections.abc import Iterator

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

    def __iter__(self) -> Iterator[tuple[np.ndarray, np.ndarray, slice]]:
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
        for index in range(self.count):
            new = slice(*edges[index : index + 2])
            yield places[:, new], weights[:, new], slice(*first[index : index + 2])

    def kept(self, half_life: float) -> np.ndarray:
        """(round, group): the share of its weight that the past keeps through each round.

        `half_life` is in evidence, not in time, so a large panel moves on sooner than one region.
        """
        return 0.5 ** (np.sqrt(self._together).reshape(self.count, self.groups) / half_life)

    def sums(
        self, values: np.ndarray, half_life: float, bins: np.ndarray | None = None, width: int = 1
    ) -> np.ndarray:
        """(round, group, bin): the weighted sum of `values` over the outcomes known by then.

        NaN counts as 0.
        """
        cells = self._cell * width + (0 if bins is None else bins.take(self._known))
        weighted = np.nan_to_num(values.take(self._known)) * self._evidence
        new = np.bincount(cells, weighted, self.count * self.groups * width).astype(float)
        sums = new.reshape(self.count, self.groups, width)
        for earlier, later, kept in zip(sums, sums[1:], self.kept(half_life)[1:], strict=False):
            later += kept[:, None] * earlier
        return sums

    def mean(
        self,
        values: np.ndarray,
        half_life: float,
        prior: np.ndarray | float,
        weights: np.ndarray | float = 1.0,
        worth: float = 1.0,
    ) -> np.ndarray:
        """The mean of `values` over the outcomes that each task's group knew in its round.

        `prior` counts for `worth` outcomes.
        """
        made = np.isfinite(values * weights) * 1.0
        count, weight, total = (
            self.sums(summed, half_life)[self.of_task, self.group, 0]
            for summed in (made, made * weights, values * weights)
        )
        return (count * total / np.maximum(weight, 1e-300) + worth * prior) / (count + worth)
