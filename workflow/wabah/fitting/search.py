"""Finds the best point: several seeded starts, then the noise that the residuals show."""

import numpy as np

from wabah.errors import WabahError
from wabah.fitting.loss import POISSON, Noise, correlation_inflation, estimate_noise
from wabah.fitting.options import FitOptions
from wabah.fitting.problem import Problem, Solution

_CANDIDATES_PER_START = 40
_NOISE_ROUNDS = 2
_ROUGH = 1e-4


def search(problem: Problem, options: FitOptions) -> Solution:
    count = len(problem.unknowns.names)
    if len(problem.observed) <= count:
        raise WabahError(
            f"{len(problem.observed)} observations cannot determine {count} unknowns. Give more "
            "days, lower holdout_days, or fix parameters."
        )
    guess = problem.unknowns.guess
    if not np.isfinite(problem.losses(guess[None])[0]):
        problem.refine_step(guess)
    solutions = [problem.minimise(start, tolerance=_ROUGH) for start in _starts(problem, options)]
    best = min(solutions, key=lambda solution: solution.loss)
    if not np.isfinite(problem.losses(best.point[None])[0]):
        raise WabahError(
            "the model's solution overflows from every start. Narrow the parameters' bounds."
        )
    if problem.refine_step(best.point):
        best = problem.minimise(best.point, tolerance=_ROUGH)
    for round_ in range(_NOISE_ROUNDS if problem.counts else 1):
        if round_:
            best = problem.minimise(best.point, tolerance=_ROUGH)
        problem.assume(_noise_at(problem, best.point))
    return problem.minimise(best.point)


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


def _noise_at(problem: Problem, point: np.ndarray) -> list[Noise]:
    free_share = 1 - len(point) / len(problem.observed)
    expected = np.split(problem.expected(point[None])[0], np.cumsum(problem.lengths)[:-1])
    if problem.counts:
        return [
            estimate_noise(series.value, means, len(means) * free_share)
            if len(means) > 1
            else POISSON
            for series, means in zip(problem.points, expected, strict=True)
        ]
    # Relative least squares weighs all points alike; the common scale sets only the intervals.
    errors = np.concatenate(expected) / problem.observed - 1
    variance = max(float(np.mean(errors**2)) / free_share, 1e-12)
    return [Noise(inflation=variance * correlation_inflation(errors))] * len(expected)
