"""How the residuals of a fit would vary from one table to the next, for its intervals."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import stdtrit

from wabah.fitting.intervals.chance import chance_errors
from wabah.fitting.intervals.level_errors import level_errors
from wabah.fitting.loss import credit_of_runs, points_worth_one
from wabah.fitting.search.optimum import Optimum
from wabah.fitting.task import Task

_REACH_OF_LEVELS = 7.0


@dataclass(frozen=True)
class ErrorSources:
    matrix: np.ndarray | sparse.sparray
    """(residual, source): turns independent errors of variance 1 into the residuals' errors."""
    critical: float
    """Student's t for 95 %, since the noise was estimated from the same points."""
    kind: str = "reporting"
    reach: float = math.inf
    """The root of the added loss up to which the loss still rises as a likelihood would."""


def error_sources(task: Task, optimum: Optimum) -> ErrorSources:
    problem, unknowns = optimum.problem, optimum.problem.unknowns.sizes.stop
    matrix, effective = _count_errors(optimum) if optimum.counts else level_errors(task, optimum)
    least = np.clip((len(problem.observed) - unknowns) / 2, 3, 6)
    critical = float(stdtrit(max(effective - unknowns, least), 0.975))
    if problem.prior:
        priors = sparse.eye_array(len(problem.prior.matrix))
        return ErrorSources(sparse.block_diag([sparse.csr_array(matrix), priors]), critical)
    if optimum.counts and (chance := chance_errors(optimum)) is not None:
        return ErrorSources(chance, critical, "chance in transmission")
    reach = math.inf if optimum.counts else _REACH_OF_LEVELS
    if optimum.loss == "relative":
        # No curve that is too low can be off by over 100 %, so the loss levels off.
        reach = min(reach, math.sqrt(len(problem.observed) / optimum.noise[0].inflation) / 4)
    return ErrorSources(matrix, critical, reach=reach)


def _count_errors(optimum: Optimum) -> tuple[sparse.sparray, float]:
    """And the number of independent points that they stand for.

    The loss is weighted to make its residuals independent errors of variance 1, with room for all
    the runs that they show. A short series is given back the room that it may not need.
    """
    scales, effective = [], 0.0
    for noise, length in zip(optimum.noise, optimum.problem.lengths, strict=True):
        shown, believed = (
            min(points_worth_one(credit * noise.correlation, length), max(noise.inflation, 1))
            for credit in (1, credit_of_runs(length))
        )
        scales.append(math.sqrt(believed / shown))
        effective += length / believed
    return sparse.diags_array(optimum.problem.each_point(scales)), effective
