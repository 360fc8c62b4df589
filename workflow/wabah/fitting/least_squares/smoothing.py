"""Fits curves under a penalty on their changes, whose weight comes from the training days.

The log of a smooth rate is taken to be a random walk. Its volatility is that at which the
reports are likeliest, by the updates of Fellner and Schall, which also estimate the noise.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from wabah.fitting.least_squares.constant import require_solvable
from wabah.fitting.least_squares.optimum import Optimum, noise_at, refine_step, set_noise
from wabah.fitting.loss import Noise
from wabah.fitting.minimisers import curvature_of
from wabah.fitting.objective import Objective, Prior, Solution
from wabah.fitting.parameter_space import ParameterSpace
from wabah.fitting.points import active_repeats_totals
from wabah.fitting.problem import Problem
from wabah.tables.series import ACTIVE

_LEVEL_SD, _SIZE_SD = 2.0, 3.0
"""The prior standard deviation of a curve's log, and of a starting size's, around its guess."""
_FIRST_VOLATILITY, _USUAL_VOLATILITY, _LEAST_VOLATILITY, _MOST_VOLATILITY = 0.3, 0.1, 0.01, 1.5
_ROUNDS = 4
_ROUGH, CURVE_TOLERANCE = 1e-3, 1e-4
_STEP_ERROR = 1e-3
_BALANCE = Noise(size=500, inflation=0.5)
"""Active cases that are a balance of totals have no noise of their own: they are followed."""
_LEAST_SIZE, _MOST_INFLATION, _OUTLYING = 1.0, 2.0, 3.0


def prior_of(
    space: ParameterSpace, volatilities: Mapping[str, float], unheld: Collection[str] = ()
) -> Prior:
    """First each smooth curve's changes, and then what ties the levels to their guesses."""
    identity = np.eye(len(space.names))
    changes = [np.diff(identity[space.places[n]], axis=0) / d for n, d in volatilities.items()]
    levels = [
        identity[place].mean(axis=0, keepdims=True) if name in volatilities else identity[place]
        for name, place in space.places.items()
        if name not in unheld
    ]
    sizes = identity[space.sizes] / _SIZE_SD
    return Prior(np.vstack([*changes, sizes, *(rows / _LEVEL_SD for rows in levels)]), space.guess)


def smoothed(
    problem: Problem,
    objective: Objective,
    point: np.ndarray,
    loss: str,
    given: dict[str, float] | None = None,
) -> Optimum:
    """The best curves from `point` on. Their volatilities are estimated, unless `given`."""
    space, freedoms = objective.space, [0.8 * length for length in objective.lengths]
    volatilities = given or first_volatilities(space)
    smooth = any(item.varies == "smooth" for item in problem.varying)
    tied = active_repeats_totals(problem.reports, problem.model.observe)
    for rounds_left in reversed(range(_ROUNDS)):
        if not problem.options.step and rounds_left in (0, _ROUNDS - 1):
            refine_step(objective, point, _STEP_ERROR)
        noise = noise_at(objective, point, loss, freedoms)
        if smooth and loss == "counts":
            noise = _set_noise_for_smooth(objective, point, noise, tied)
        else:
            set_noise(objective, noise)
        objective.prior = prior_of(space, volatilities)
        best = objective.minimise(point, tolerance=_ROUGH if rounds_left else CURVE_TOLERANCE)
        require_solvable(best)
        point = best.point
        if rounds_left:
            freedoms, updated = _updated(objective, best, volatilities)
            volatilities = given or updated
    return Optimum(objective, best, noise, loss, volatilities)


def _set_noise_for_smooth(
    objective: Objective, point: np.ndarray, estimated: list[Noise], tied: bool
) -> list[Noise]:
    """Each series keeps some weight however far off it is, or the curves would give it up.

    `tied` active cases are a balance of the totals. No smooth curve can follow a backlog that is
    closed in one day, so there the days that are far off count for less.
    """
    followed = [tied and series.series == ACTIVE for series in objective.points]
    noise = [
        _BALANCE
        if is_balance
        else replace(n, size=max(n.size, _LEAST_SIZE), inflation=min(n.inflation, _MOST_INFLATION))
        for is_balance, n in zip(followed, estimated, strict=True)
    ]
    set_noise(objective, noise)
    errors = objective.errors(point[None])[0, : len(objective.observed)]
    is_active = objective.each_point(followed)
    objective.weight = objective.weight / np.hypot(1, is_active * errors / _OUTLYING)
    return noise


def first_volatilities(space: ParameterSpace) -> dict[str, float]:
    return {curve.name: _FIRST_VOLATILITY for curve in space.curves if curve.shape == "smooth"}


def _updated(
    objective: Objective, best: Solution, volatilities: dict[str, float]
) -> tuple[list[float], dict[str, float]]:
    """Each series' degrees of freedom, and each curve's next volatility."""
    jacobian = objective.residuals(best.point)[1]
    left = 1 - (jacobian * np.linalg.solve(curvature_of(jacobian), jacobian)).sum(axis=0)
    freedoms = [max(part.sum(), 0.5) for part in objective.by_series(left)]
    row, found = len(objective.observed), {}
    for name, volatility in volatilities.items():
        place = objective.space.places[name]
        rows = slice(row, row := row + place.stop - place.start - 1)
        # Half a usual change keeps the volatility finite where the reports tell nothing.
        squares = (best.errors[rows] ** 2).sum() * volatility**2 + 0.5 * _USUAL_VOLATILITY**2
        spread = np.sqrt(squares / (left[rows].sum() + 0.5))
        found[name] = float(np.clip(spread, _LEAST_VOLATILITY, _MOST_VOLATILITY))
    return freedoms, found
