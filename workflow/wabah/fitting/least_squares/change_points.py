"""Finds the days on which rates step, from the fit's linear response to a change on any day."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from wabah.fitting.objective import Objective

_EVIDENCE = 3
"""A step must lower the loss by this many times the log of the number of points."""
_SMALLEST_STEP = math.log(1.05)
_CLOSEST = 3
"""In candidates, between two steps of one rate and from the ends."""
_MOST_STEPS = 30

Step = tuple[str, int]
"""A rate's name, and the number of the first of its coefficients that the step changes."""


def change_points(
    objective: Objective, point: np.ndarray, so_far: Mapping[str, Sequence[float]]
) -> dict[str, tuple[float, ...]]:
    """For each rate of `so_far`, the knots that it needs, out of all that it has in `objective`."""
    knots = {c.name: c.knots for c in objective.space.curves if c.name in so_far}
    search = _Search(objective, point, list(knots))
    steps = search.pruned([(n, knots[n].index(day) + 1) for n in so_far for day in so_far[n]])
    while len(steps) < _MOST_STEPS:
        gain, step = search.best_next(steps)
        if gain < search.threshold or len(more := search.pruned([*steps, step])) <= len(steps):
            break
        steps = more
    return {n: tuple(knots[n][i - 1] for name, i in sorted(steps) if name == n) for n in knots}


class _Search:
    """Least squares of one target on a few of many columns, each a step on one day."""

    def __init__(self, objective: Objective, point: np.ndarray, names: list[str]) -> None:
        errors, jacobian = objective.residuals(point)
        self.threshold = _EVIDENCE * math.log(max(len(objective.observed), 20))
        self.candidates: list[Step] = []
        others, columns, target = np.ones(len(point), bool), [], -errors
        levels = []
        for name in names:
            place = objective.space.places[name]
            tails = jacobian[place][::-1].cumsum(axis=0)[::-1]
            others[place], target = False, target + point[place] @ jacobian[place]
            levels.append(tails[0])
            margin = max(min(_CLOSEST, len(tails) // 3), 1)
            numbers = range(margin, len(tails) - margin + 1)
            self.candidates += [(name, number) for number in numbers]
            columns += list(tails[numbers])
        # Whatever the other coordinates and the rates' levels can explain is taken out first.
        always = np.vstack([jacobian[others], *levels])
        always /= np.linalg.norm(always, axis=1, keepdims=True) + 1e-300
        both = np.vstack([target, *columns]).T
        both -= always.T @ np.linalg.lstsq(always.T, both, rcond=1e-10)[0]
        self.target, self.columns = both[:, 0], both[:, 1:]

    def _chosen(self, steps: list[Step]) -> np.ndarray:
        return self.columns[:, [self.candidates.index(step) for step in steps]]

    def best_next(self, steps: list[Step]) -> tuple[float, Step]:
        """The further step that lowers the loss most, and by how much."""
        basis = np.linalg.qr(self._chosen(steps))[0]
        rest = self.columns - basis @ (basis.T @ self.columns)
        gains = (self.target @ rest) ** 2 / ((rest**2).sum(axis=0) + 1e-9)
        for index, (name, number) in enumerate(self.candidates):
            if any(name == other and abs(number - at) < _CLOSEST for other, at in steps):
                gains[index] = 0
        return max(zip(gains.tolist(), self.candidates, strict=True), default=(0.0, ("", 0)))

    def pruned(self, steps: list[Step]) -> list[Step]:
        """Each step moved to its best day beside the others, less those that are not needed."""
        for _ in range(2 * len(steps)):
            gain, step = self.best_next(steps := steps[1:])
            if gain >= self.threshold:
                steps = [*steps, step]
        while steps:
            sizes = np.abs(np.linalg.lstsq(self._chosen(steps), self.target)[0])
            if sizes.min() >= _SMALLEST_STEP:
                break
            steps = [step for index, step in enumerate(steps) if index != sizes.argmin()]
        return steps
