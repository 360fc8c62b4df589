"""The errors of levels, for the intervals of least squares.

A running total carries the error of every count before it, and so do active cases that repeat the
totals. Least squares knows nothing of that, nor that large counts are the noisier.
"""

import math

import numpy as np

from wabah.fitting.intervals.chance import chance_errors, chance_shifts
from wabah.fitting.loss import (
    Noise,
    correlating_matrix,
    credit_of_runs,
    estimate_noise,
    points_worth_one,
    serial_correlation,
)
from wabah.fitting.points import Points, active_repeats_totals
from wabah.fitting.search.optimum import Optimum, assume, noise_at
from wabah.fitting.task import Task
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, TOTALS

_CLEARLY_LIKELIER = 6
_BIAS_WEIGHT = 0.6
"""As a further source of this weight, a bias leaves an interval near 95 %."""


def level_errors(task: Task, optimum: Optimum) -> tuple[np.ndarray, float]:
    """As (residual, source), and the number of independent points that they stand for."""
    problem, point = optimum.problem, optimum.best.point
    by_counts = (
        _by_counts(task, optimum) if any(s.series in TOTALS for s in problem.points) else None
    )
    if by_counts and not problem.prior and chance_errors(by_counts) is not None:
        matrix, effective = (
            chance_shifts(problem, by_counts.best.point),
            float(len(problem.observed)),
        )
    else:
        matrix, effective = _of_reporting(task, optimum, (by_counts or optimum).best.point)
    expected = problem.expected(point[None])[0]
    errors, slopes = problem.measure(problem.observed, expected, np.inf)
    matrix = matrix * slopes[:, None]
    if optimum.loss == "relative":
        # A count that is low by chance gets more weight, and so pulls the curve down.
        bias = errors * (1 - np.minimum(problem.observed / np.maximum(expected, 1e-9), 2) ** 2)
        matrix = np.column_stack([matrix, _BIAS_WEIGHT * bias])
    return matrix * np.reshape(problem.weight, (-1, 1)), effective


def _by_counts(task: Task, optimum: Optimum) -> Optimum:
    """The fit nearby that suits the totals' rises. Around any other, their errors seem larger."""
    levels, best = optimum.problem, optimum.best
    problem = task.pose(levels.unknowns.curves, "counts")
    problem.step_days, problem.prior = levels.step_days, levels.prior
    noise = [Noise()] * len(problem.points)
    for _ in range(2):
        assume(problem, noise)
        best = problem.minimise(best.point, tolerance=1e-4)
        noise = noise_at(problem, best.point, "counts", list(map(float, problem.lengths)))
    return Optimum(problem, best, noise, "counts")


def _of_reporting(task: Task, optimum: Optimum, point: np.ndarray) -> tuple[np.ndarray, float]:
    problem, path = optimum.problem, optimum.problem.paths(point[None])[0]
    repeats = active_repeats_totals(task.reports, task.model.observe)
    free_share = max(1 - problem.unknowns.sizes.stop / len(problem.observed), 0.1)
    blocks, effective = [], 0.0
    for counts in (s for s in task.counts if not (repeats and s.series == ACTIVE)):
        means = counts.read(path[:, problem.solver.column[counts.series]], task.days)
        errors, correlation = _of_counts(counts.value, means, free_share, optimum.loss)
        effective += len(means) / points_worth_one(correlation, len(means))
        signs = {ACTIVE: repeats * ACTIVE_BALANCE.get(counts.series, 0), counts.series: 1}
        rows = [signs.get(s.series, 0) * _carried(s, counts, errors) for s in problem.points]
        blocks.append(np.vstack(rows))
    return np.hstack(blocks), effective


def _of_counts(
    observed: np.ndarray, means: np.ndarray, free_share: float, loss: str
) -> tuple[np.ndarray, float]:
    """As a matrix, with the correlation of neighbours."""
    noise, count = estimate_noise(observed, means, len(means) * free_share), len(means)
    squares, floored = (observed - means) ** 2 + 1e-24, np.maximum(means, 0.5)
    shapes = noise.variance(floored), floored, np.ones(count)
    variances = [shape * (squares / shape).mean() / free_share for shape in shapes]
    deviances = np.log(variances).sum(axis=1)
    # Errors of one size are what plain least squares assumes, so they stand unless refuted.
    deviances[-1] += -_CLEARLY_LIKELIER if loss == "squares" else np.inf
    sizes = np.sqrt(variances[deviances.argmin()])
    seen = serial_correlation((observed - means) / sizes)
    correlation = credit_of_runs(count) * seen if seen > 1 / math.sqrt(count) else 0.0
    return correlating_matrix(correlation, count) * sizes[:, None], correlation


def _carried(levels: Points, counts: Points, errors: np.ndarray) -> np.ndarray:
    """The errors of `counts` that each of the `levels` holds."""
    sums = errors.cumsum(axis=0) if counts.series in TOTALS else errors
    rows = counts.day.searchsorted(levels.day, side="right")
    return np.vstack([np.zeros(len(errors)), sums])[rows]
