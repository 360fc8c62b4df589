"""Finds the best constant rates: several seeded starts, then the noise that the residuals show."""

from dataclasses import replace

import numpy as np

from wabah.config.fit import FitOptions
from wabah.errors import WabahError
from wabah.fitting.least_squares.optimum import (
    QUASI_POISSON,
    Optimum,
    noise_at,
    refine_step,
    set_noise,
)
from wabah.fitting.loss import POISSON, Noise
from wabah.fitting.minimisers import Residuals
from wabah.fitting.objective import HOPELESS, SEARCH_TOLERANCE, Objective, Solution
from wabah.messages import Message

_CANDIDATES_PER_START = 40
_ROUGH = 1e-4
_STEP_ERROR = 1e-5
_LOST_TOTAL, _FEW_CASES = 1.5, 30


def search_constant(objective: Objective, options: FitOptions) -> Optimum:
    count, first_step = len(objective.space.names), objective.step_days
    # A few days can be made more, and a few years cannot.
    daily = objective.space.days[1] == 1
    if (seen := len(objective.observed)) < count + daily:
        raise WabahError(Message("fitting.too_few_observations", observations=seen, unknowns=count))
    set_noise(objective, [Noise()] * len(objective.points))
    found = _search(objective, options, options.loss)
    if found.counts and _loses_totals(objective, found.best.point):
        # The negative binomial charges little for overshooting. Where the model cannot follow the
        # data it may infect everyone; the Poisson deviance keeps totals to the right size.
        objective.step_days = first_step
        # Until the residuals show it, the noise is taken to be as large as the counts.
        sizes = [s.value.mean() if len(s.value) > 1 else 0 for s in objective.points]
        set_noise(objective, [replace(POISSON, inflation=1 + size) for size in sizes])
        found = _search(objective, options, QUASI_POISSON)
    return found


def require_solvable(best: Solution) -> None:
    if not best.loss < HOPELESS:
        raise WabahError(Message("fitting.overflows"))


def _loses_totals(objective: Objective, point: np.ndarray) -> bool:
    expected = objective.by_series(objective.expected(point[None])[0])
    totals = [(s.value.sum(), m.sum()) for s, m in zip(objective.points, expected, strict=True)]
    return any(max(pair) > _LOST_TOTAL * min(pair) + _FEW_CASES for pair in totals)


def _search(objective: Objective, options: FitOptions, loss: str) -> Optimum:
    best = _best_start(objective, options)
    if not best.loss < HOPELESS and not options.step:
        # Fast rates overflow under a step that is too long for them.
        refine_step(objective, objective.space.guess, _STEP_ERROR)
        best = _best_start(objective, options)
    require_solvable(best)
    if not options.step and refine_step(objective, best.point, _STEP_ERROR):
        best = objective.minimise(best.point)
    free_share = max(len(objective.observed) - len(best.point), 0.5) / len(objective.observed)
    # Least squares weighs all points alike, so the noise cannot move its optimum.
    for tolerance in (SEARCH_TOLERANCE,) if loss == "relative" else (_ROUGH, SEARCH_TOLERANCE):
        noise = noise_at(objective, best.point, loss, [n * free_share for n in objective.lengths])
        set_noise(objective, noise)
        best = objective.minimise(best.point, tolerance=tolerance)
    return Optimum(objective, best, noise, loss)


def _best_start(objective: Objective, options: FitOptions) -> Solution:
    found = [
        _descend(objective, start)
        if options.loss == "relative"
        else objective.minimise(start, tolerance=_ROUGH)
        for start in starting_points(objective, options)
    ]
    return min(found, key=lambda solution: solution.loss)


def _descend(objective: Objective, start: np.ndarray) -> Solution:
    """A curve that overshoots a thousandfold is mended in a few steps on a log scale."""

    def tempered(point: np.ndarray) -> Residuals:
        errors, jacobian = objective.residuals(point)
        if errors.max() <= 1:
            return errors, jacobian
        large = np.maximum(errors, 1)
        return np.minimum(errors, 1) + np.log(large), jacobian / large

    found = objective.minimise(start, residuals=tempered)
    return objective.minimise(found.point) if found.errors.max() > 1 else found


def starting_points(objective: Objective, options: FitOptions) -> np.ndarray:
    """The model's own values, and the most promising of many random points."""
    space = objective.space
    if options.starts == 1:
        return space.guess[None]
    random = np.random.default_rng(options.seed)
    shares = random.random((_CANDIDATES_PER_START * options.starts, len(space.names)))
    # Rates span decades, so they are drawn on a log scale.
    shares, plain = shares[:, : space.sizes.stop], slice(space.sizes.stop)
    highest = np.where(np.isfinite(space.upper), space.upper, 30 * space.guess + 1)
    candidates, sizes = np.tile(space.guess, (len(shares), 1)), space.sizes
    candidates[:, plain] = space.lower[plain] + (highest - space.lower)[plain] * 1e-3**shares
    candidates[:, sizes] = space.guess[sizes] + 3 * (shares[:, sizes] - 0.5)
    candidates = space.inside(candidates)
    parts = np.array_split(candidates, options.starts // 6 + 1)
    losses = [objective.losses(part) for part in parts]
    promising = np.argsort(np.concatenate(losses), kind="stable")[: options.starts - 1]
    return np.vstack([space.guess, candidates[promising]])
