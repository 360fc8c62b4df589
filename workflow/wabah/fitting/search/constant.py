"""Finds the best constant rates: several seeded starts, then the noise that the residuals show."""

from dataclasses import replace

import numpy as np

from wabah.config.fit import FitOptions
from wabah.errors import WabahError
from wabah.fitting.least_squares import Residuals
from wabah.fitting.loss import POISSON, Noise
from wabah.fitting.problem import HOPELESS, TOLERANCE, Problem, Solution
from wabah.fitting.search.optimum import QUASI_POISSON, Optimum, assume, noise_at, refine_step

_CANDIDATES_PER_START = 40
_ROUGH = 1e-4
_STEP_ERROR = 1e-5
_LOST_TOTAL, _FEW_CASES = 1.5, 30


def search(problem: Problem, options: FitOptions) -> Optimum:
    count, first_step = len(problem.unknowns.names), problem.step_days
    # A few days can be made more, and a few years cannot.
    daily = problem.unknowns.days[1] == 1
    if len(problem.observed) < count + daily:
        raise WabahError(
            f"{len(problem.observed)} observations cannot determine {count} unknowns. Give more "
            "days, lower holdout_days, or fix parameters."
        )
    assume(problem, [Noise()] * len(problem.points))
    found = _search(problem, options, options.loss)
    if found.counts and _loses_totals(problem, found.best.point):
        # The negative binomial charges little for overshooting. Where the model cannot follow the
        # data it may infect everyone; the Poisson deviance keeps totals to the right size.
        problem.step_days = first_step
        # Until the residuals show it, the noise is taken to be as large as the counts.
        sizes = [s.value.mean() if len(s.value) > 1 else 0 for s in problem.points]
        assume(problem, [replace(POISSON, inflation=1 + size) for size in sizes])
        found = _search(problem, options, QUASI_POISSON)
    return found


def require_solvable(best: Solution) -> None:
    if not best.loss < HOPELESS:
        raise WabahError(
            "the model's solution overflows from every start. Narrow the parameters' bounds."
        )


def _loses_totals(problem: Problem, point: np.ndarray) -> bool:
    expected = problem.by_series(problem.expected(point[None])[0])
    totals = [(s.value.sum(), m.sum()) for s, m in zip(problem.points, expected, strict=True)]
    return any(max(pair) > _LOST_TOTAL * min(pair) + _FEW_CASES for pair in totals)


def _search(problem: Problem, options: FitOptions, loss: str) -> Optimum:
    best = _best_start(problem, options)
    if not best.loss < HOPELESS and not options.step:
        # Fast rates overflow under a step that is too long for them.
        refine_step(problem, problem.unknowns.guess, _STEP_ERROR)
        best = _best_start(problem, options)
    require_solvable(best)
    if not options.step and refine_step(problem, best.point, _STEP_ERROR):
        best = problem.minimise(best.point)
    free_share = max(len(problem.observed) - len(best.point), 0.5) / len(problem.observed)
    # Least squares weighs all points alike, so the noise cannot move its optimum.
    for tolerance in (TOLERANCE,) if loss == "relative" else (_ROUGH, TOLERANCE):
        noise = noise_at(problem, best.point, loss, [n * free_share for n in problem.lengths])
        assume(problem, noise)
        best = problem.minimise(best.point, tolerance=tolerance)
    return Optimum(problem, best, noise, loss)


def _best_start(problem: Problem, options: FitOptions) -> Solution:
    found = [
        _descend(problem, start)
        if options.loss == "relative"
        else problem.minimise(start, tolerance=_ROUGH)
        for start in starting_points(problem, options)
    ]
    return min(found, key=lambda solution: solution.loss)


def _descend(problem: Problem, start: np.ndarray) -> Solution:
    """A curve that overshoots a thousandfold is mended in a few steps on a log scale."""

    def tempered(point: np.ndarray) -> Residuals:
        errors, jacobian = problem.residuals(point)
        if errors.max() <= 1:
            return errors, jacobian
        large = np.maximum(errors, 1)
        return np.minimum(errors, 1) + np.log(large), jacobian / large

    found = problem.minimise(start, residuals=tempered)
    return problem.minimise(found.point) if found.errors.max() > 1 else found


def starting_points(problem: Problem, options: FitOptions) -> np.ndarray:
    """The model's own values, and the most promising of many random points."""
    unknowns = problem.unknowns
    if options.starts == 1:
        return unknowns.guess[None]
    random = np.random.default_rng(options.seed)
    shares = random.random((_CANDIDATES_PER_START * options.starts, len(unknowns.names)))
    # Rates span decades, so they are drawn on a log scale.
    shares, plain = shares[:, : unknowns.sizes.stop], slice(unknowns.sizes.stop)
    highest = np.where(np.isfinite(unknowns.upper), unknowns.upper, 30 * unknowns.guess + 1)
    candidates, sizes = np.tile(unknowns.guess, (len(shares), 1)), unknowns.sizes
    candidates[:, plain] = unknowns.lower[plain] + (highest - unknowns.lower)[plain] * 1e-3**shares
    candidates[:, sizes] = unknowns.guess[sizes] + 3 * (shares[:, sizes] - 0.5)
    candidates = unknowns.inside(candidates)
    losses = [problem.losses(part) for part in np.array_split(candidates, options.starts // 6 + 1)]
    promising = np.argsort(np.concatenate(losses), kind="stable")[: options.starts - 1]
    return np.vstack([unknowns.guess, candidates[promising]])
