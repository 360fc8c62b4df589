"""Finds the best point: several seeded starts, then the noise that the residuals show."""

from dataclasses import replace

import numpy as np

from wabah.errors import WabahError
from wabah.fitting.least_squares import Residuals
from wabah.fitting.loss import POISSON, Noise, estimate_noise, serial_correlation
from wabah.fitting.options import FitOptions
from wabah.fitting.problem import HOPELESS, TOLERANCE, Problem, Solution

_CANDIDATES_PER_START = 40
_ROUGH = 1e-4
_LOST_TOTAL, _FEW_CASES = 1.5, 30


def search(problem: Problem, options: FitOptions) -> Solution:
    count = len(problem.unknowns.names)
    if len(problem.observed) <= count:
        raise WabahError(
            f"{len(problem.observed)} observations cannot determine {count} unknowns. Give more "
            "days, lower holdout_days, or fix parameters."
        )
    best = _search(problem, options)
    if problem.counts and _loses_totals(problem, best.point):
        # The negative binomial charges little for overshooting. Where the model cannot follow the
        # data it may infect everyone; the Poisson deviance keeps totals to the right size.
        problem.restart_as_quasi_poisson()
        best = _search(problem, options)
    return best


def _loses_totals(problem: Problem, point: np.ndarray) -> bool:
    expected = problem.by_series(problem.expected(point[None])[0])
    totals = [(s.value.sum(), m.sum()) for s, m in zip(problem.points, expected, strict=True)]
    return any(max(pair) > _LOST_TOTAL * min(pair) + _FEW_CASES for pair in totals)


def _search(problem: Problem, options: FitOptions) -> Solution:
    best = _best_start(problem, options)
    if not best.loss < HOPELESS:
        # Fast rates overflow under a step that is too long for them.
        problem.refine_step(problem.unknowns.guess)
        best = _best_start(problem, options)
    if not best.loss < HOPELESS:
        raise WabahError(
            "the model's solution overflows from every start. Narrow the parameters' bounds."
        )
    if problem.refine_step(best.point):
        best = problem.minimise(best.point)
    if not problem.counts:
        # Relative least squares weighs all points alike, so the noise cannot move its optimum.
        problem.assume(_relative_noise(problem, best))
        variance = problem.noise[0].inflation
        return replace(best, loss=best.loss / variance, errors=best.errors / variance**0.5)
    for tolerance in (_ROUGH, TOLERANCE):
        problem.assume(_count_noise(problem, best.point))
        best = problem.minimise(best.point, tolerance=tolerance)
    return best


def _best_start(problem: Problem, options: FitOptions) -> Solution:
    found = [_descend(problem, start) for start in _starts(problem, options)]
    return min(found, key=lambda solution: solution.loss)


def _descend(problem: Problem, start: np.ndarray) -> Solution:
    """A curve that overshoots a thousandfold is mended in a few steps on a log scale."""
    if problem.counts:
        return problem.minimise(start, tolerance=_ROUGH)

    def tempered(point: np.ndarray) -> Residuals:
        errors, jacobian = problem.residuals(point)
        if errors.max() <= 1:
            return errors, jacobian
        large = np.maximum(errors, 1)
        return np.minimum(errors, 1) + np.log(large), jacobian / large

    found = problem.minimise(start, residuals=tempered)
    return problem.minimise(found.point) if found.errors.max() > 1 else found


def _starts(problem: Problem, options: FitOptions) -> np.ndarray:
    """The model's own values, and the most promising of many random points."""
    unknowns = problem.unknowns
    if options.starts == 1:
        return unknowns.guess[None]
    random = np.random.default_rng(options.seed)
    shares = random.random((_CANDIDATES_PER_START * options.starts, len(unknowns.names)))
    # Rates span decades, so they are drawn on a log scale.
    highest = np.where(np.isfinite(unknowns.upper), unknowns.upper, 30 * unknowns.guess + 1)
    candidates = unknowns.lower + (highest - unknowns.lower) * 1e-3**shares
    sizes = slice(len(unknowns.free), None)
    candidates[:, sizes] = unknowns.guess[sizes] + 3 * (shares[:, sizes] - 0.5)
    candidates = unknowns.inside(candidates)
    promising = np.argsort(problem.losses(candidates), kind="stable")[: options.starts - 1]
    return np.vstack([unknowns.guess, candidates[promising]])


def _count_noise(problem: Problem, point: np.ndarray) -> list[Noise]:
    free_share = 1 - len(point) / len(problem.observed)
    expected = problem.by_series(problem.expected(point[None])[0])
    return [
        estimate_noise(series.value, means, len(means) * free_share, problem.quasi_poisson)
        if len(means) > 1
        else POISSON
        for series, means in zip(problem.points, expected, strict=True)
    ]


def _relative_noise(problem: Problem, best: Solution) -> list[Noise]:
    errors = best.errors
    free_share = 1 - len(best.point) / len(errors)

    def variance(part: np.ndarray) -> float:
        return max(float(part @ part) / len(part) / free_share, 1e-12)

    common = variance(errors)
    return [
        Noise(inflation=common, scatter=variance(part) ** 0.5, correlation=serial_correlation(part))
        for part in problem.by_series(errors)
    ]
