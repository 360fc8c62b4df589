"""Fits curves under a penalty on their changes, whose weight comes from the training days.

The log of a smooth rate is taken to be a random walk. Its step is the one under which the reports
are likeliest, by the updates of Fellner and Schall; the noise is estimated in the same rounds.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from wabah.fitting.least_squares import curvature_of
from wabah.fitting.loss import Noise
from wabah.fitting.points import active_repeats_totals
from wabah.fitting.problem import Prior, Problem, Solution
from wabah.fitting.search.constant import require_solvable
from wabah.fitting.search.optimum import Optimum, assume, noise_at, refine_step
from wabah.fitting.task import Task
from wabah.fitting.unknowns import Unknowns
from wabah.tables.series import ACTIVE

_LEVEL_DOUBT, _SIZE_DOUBT = 2.0, 3.0
"""The prior doubt in a curve's log, and in a starting size's, around its guess."""
_FIRST_DRIFT, _USUAL_DRIFT, _LEAST_DRIFT, _MOST_DRIFT = 0.3, 0.1, 0.01, 1.5
_ROUNDS = 4
_ROUGH, CURVE_TOLERANCE = 1e-3, 1e-4
_STEP_ERROR = 1e-3
_BALANCE = Noise(size=500, inflation=0.5)
"""Active cases that are a balance of totals have no noise of their own: they are followed."""
_LEAST_SIZE, _MOST_INFLATION, _OUTLYING = 1.0, 2.0, 3.0


def prior_of(
    unknowns: Unknowns, drifts: Mapping[str, float], unheld: Collection[str] = ()
) -> Prior:
    """First each smooth curve's changes, and then what ties the levels to their guesses."""
    identity = np.eye(len(unknowns.names))
    changes = [np.diff(identity[unknowns.places[n]], axis=0) / d for n, d in drifts.items()]
    levels = [
        identity[place].mean(axis=0, keepdims=True) if name in drifts else identity[place]
        for name, place in unknowns.places.items()
        if name not in unheld
    ]
    sizes = identity[unknowns.sizes] / _SIZE_DOUBT
    return Prior(
        np.vstack([*changes, sizes, *(rows / _LEVEL_DOUBT for rows in levels)]), unknowns.guess
    )


def smoothed(
    task: Task,
    problem: Problem,
    point: np.ndarray,
    loss: str,
    given: dict[str, float] | None = None,
) -> Optimum:
    """The drifts are estimated, unless they are `given`."""
    unknowns, freedoms = problem.unknowns, [0.8 * length for length in problem.lengths]
    drifts = given or first_drifts(unknowns)
    smooth = any(item.varies == "smooth" for item in task.varying)
    tied = active_repeats_totals(task.reports, task.model.observe)
    for rounds_left in reversed(range(_ROUNDS)):
        if not task.options.step and rounds_left in (0, _ROUNDS - 1):
            refine_step(problem, point, _STEP_ERROR)
        noise = noise_at(problem, point, loss, freedoms)
        if smooth and loss == "counts":
            noise = _assume_for_smooth(problem, point, noise, tied)
        else:
            assume(problem, noise)
        problem.prior = prior_of(unknowns, drifts)
        best = problem.minimise(point, tolerance=_ROUGH if rounds_left else CURVE_TOLERANCE)
        require_solvable(best)
        point = best.point
        if rounds_left:
            freedoms, updated = _updated(problem, best, drifts)
            drifts = given or updated
    return Optimum(problem, best, noise, loss, drifts)


def _assume_for_smooth(
    problem: Problem, point: np.ndarray, estimated: list[Noise], tied: bool
) -> list[Noise]:
    """Each series keeps some weight however far off it is, or the curves would give it up.

    `tied` active cases are a balance of the totals. No smooth curve can follow a backlog that is
    closed in one day, so there the days that are far off count for less.
    """
    noise = [
        _BALANCE
        if tied and series.series == ACTIVE
        else replace(
            found,
            size=max(found.size, _LEAST_SIZE),
            inflation=min(found.inflation, _MOST_INFLATION),
        )
        for series, found in zip(problem.points, estimated, strict=True)
    ]
    assume(problem, noise)
    errors = problem.errors(point[None])[0, : len(problem.observed)]
    is_active = problem.each_point([tied and series.series == ACTIVE for series in problem.points])
    problem.weight = problem.weight / np.hypot(1, is_active * errors / _OUTLYING)
    return noise


def first_drifts(unknowns: Unknowns) -> dict[str, float]:
    return {curve.name: _FIRST_DRIFT for curve in unknowns.curves if curve.shape == "smooth"}


def _updated(
    problem: Problem, best: Solution, drifts: dict[str, float]
) -> tuple[list[float], dict[str, float]]:
    """Each series' degrees of freedom, and each curve's next drift."""
    jacobian = problem.residuals(best.point)[1]
    left = 1 - (jacobian * np.linalg.solve(curvature_of(jacobian), jacobian)).sum(axis=0)
    freedoms = [max(part.sum(), 0.5) for part in problem.by_series(left)]
    row, found = len(problem.observed), {}
    for name, drift in drifts.items():
        place = problem.unknowns.places[name]
        rows = slice(row, row := row + place.stop - place.start - 1)
        # Half a usual change keeps the drift finite where the reports tell nothing.
        squares = (best.errors[rows] ** 2).sum() * drift**2 + 0.5 * _USUAL_DRIFT**2
        found[name] = float(
            np.clip(np.sqrt(squares / (left[rows].sum() + 0.5)), _LEAST_DRIFT, _MOST_DRIFT)
        )
    return freedoms, found
