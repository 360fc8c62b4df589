"""How the residuals of a fit would vary from one table to the next, for its intervals."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import stdtrit

from wabah.fitting.defaults import TUNING
from wabah.fitting.least_squares.optimum import Optimum, noise_at, set_noise
from wabah.fitting.least_squares.process_noise import process_errors, process_shifts
from wabah.fitting.loss import (
    Noise,
    correlating_matrix,
    correlation_shrinkage,
    estimate_noise,
    serial_correlation,
    variance_inflation,
)
from wabah.fitting.points import Points, active_repeats_totals
from wabah.fitting.problem import Problem
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, TOTALS

_REACH_OF_LEVELS = 7.0
_CLEARLY_LIKELIER = 6


@dataclass(frozen=True)
class ResidualErrors:
    matrix: np.ndarray | sparse.sparray
    """(residual, source): turns independent errors of variance 1 into the residuals' errors."""
    critical: float
    """Student's t for 95 %, since the noise was estimated from the same points."""
    kind: str = "reporting"
    reach: float = math.inf
    """The root of the added loss up to which the loss still rises as a likelihood would."""


def residual_errors(problem: Problem, optimum: Optimum) -> ResidualErrors:
    objective, estimated = optimum.objective, optimum.objective.space.sizes.stop
    matrix, effective = (
        _count_errors(optimum) if optimum.counts else _level_errors(problem, optimum)
    )
    least = np.clip((len(objective.observed) - estimated) / 2, 3, 6)
    critical = float(stdtrit(max(effective - estimated, least), 0.975))
    if objective.prior:
        priors = sparse.eye_array(len(objective.prior.matrix))
        return ResidualErrors(sparse.block_diag([sparse.csr_array(matrix), priors]), critical)
    if optimum.counts and (process := process_errors(optimum)) is not None:
        return ResidualErrors(process, critical, "chance in transmission")
    reach = math.inf if optimum.counts else _REACH_OF_LEVELS
    if optimum.loss == "relative":
        # No curve that is too low can be off by over 100 %, so the loss levels off.
        reach = min(reach, math.sqrt(len(objective.observed) / optimum.noise[0].inflation) / 4)
    return ResidualErrors(matrix, critical, reach=reach)


def _count_errors(optimum: Optimum) -> tuple[sparse.sparray, float]:
    """Of counts, as (residual, source); and the number of independent points that they equal.

    The loss is weighted for all the correlation that its residuals show. That of a short series
    may be chance, so only a share of it counts here.
    """
    scales, effective = [], 0.0
    for noise, length in zip(optimum.noise, optimum.objective.lengths, strict=True):
        shown, believed = (
            min(variance_inflation(shrinkage * noise.correlation, length), max(noise.inflation, 1))
            for shrinkage in (1, correlation_shrinkage(length))
        )
        scales.append(math.sqrt(believed / shown))
        effective += length / believed
    return sparse.diags_array(optimum.objective.each_point(scales)), effective


def _level_errors(problem: Problem, optimum: Optimum) -> tuple[np.ndarray, float]:
    """Of levels, as (residual, source); and the number of independent points that they equal.

    A running total carries the error of every count before it, and so do active cases that repeat
    the totals. Least squares knows nothing of that, nor that large counts are the noisier.
    """
    objective, point = optimum.objective, optimum.best.point
    has_totals = any(s.series in TOTALS for s in objective.points)
    by_counts = _by_counts(problem, optimum) if has_totals else None
    if by_counts and not objective.prior and process_errors(by_counts) is not None:
        matrix = process_shifts(objective, by_counts.best.point)
        effective = float(len(objective.observed))
    else:
        matrix, effective = _of_reporting(problem, optimum, (by_counts or optimum).best.point)
    expected = objective.expected(point[None])[0]
    errors, slopes = objective.residual_function(objective.observed, expected, np.inf)
    matrix = matrix * slopes[:, None]
    if optimum.loss == "relative":
        # A count that is low by chance gets more weight, and so pulls the curve down.
        bias = errors * (1 - np.minimum(objective.observed / np.maximum(expected, 1e-9), 2) ** 2)
        matrix = np.column_stack([matrix, TUNING["relative_loss"]["bias_weight"] * bias])
    return matrix * np.reshape(objective.weight, (-1, 1)), effective


def _by_counts(problem: Problem, optimum: Optimum) -> Optimum:
    """The fit nearby that suits the totals' rises. Around any other, their errors seem larger."""
    levels, best = optimum.objective, optimum.best
    objective = problem.objective(levels.space.curves, "counts")
    objective.step_days, objective.prior = levels.step_days, levels.prior
    noise = [Noise()] * len(objective.points)
    for _ in range(2):
        set_noise(objective, noise)
        best = objective.minimise(best.point, tolerance=1e-4)
        noise = noise_at(objective, best.point, "counts", list(map(float, objective.lengths)))
    return Optimum(objective, best, noise, "counts")


def _of_reporting(
    problem: Problem, optimum: Optimum, point: np.ndarray
) -> tuple[np.ndarray, float]:
    objective, path = optimum.objective, optimum.objective.paths(point[None])[0]
    is_balance = active_repeats_totals(problem.reports, problem.model.observe)
    free_share = max(1 - objective.space.sizes.stop / len(objective.observed), 0.1)
    blocks, effective = [], 0.0
    for counts in (s for s in problem.counts if not (is_balance and s.series == ACTIVE)):
        means = counts.read(path[:, objective.solver.column[counts.series]], problem.days)
        errors, correlation = _of_counts(counts.value, means, free_share, optimum.loss)
        effective += len(means) / variance_inflation(correlation, len(means))
        signs = {ACTIVE: is_balance * ACTIVE_BALANCE.get(counts.series, 0), counts.series: 1}
        rows = [signs.get(s.series, 0) * _carried(s, counts, errors) for s in objective.points]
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
    correlation = correlation_shrinkage(count) * seen if seen > 1 / math.sqrt(count) else 0.0
    return correlating_matrix(correlation, count) * sizes[:, None], correlation


def _carried(levels: Points, counts: Points, errors: np.ndarray) -> np.ndarray:
    """The errors of `counts` that each of the `levels` holds."""
    sums = errors.cumsum(axis=0) if counts.series in TOTALS else errors
    rows = counts.day.searchsorted(levels.day, side="right")
    return np.vstack([np.zeros(len(errors)), sums])[rows]
