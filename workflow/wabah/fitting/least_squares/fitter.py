"""The `Fitter` that minimises a deviance or a sum of squares, and draws by refitting."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from wabah.fitting.least_squares.constant import search_constant
from wabah.fitting.least_squares.estimates import ON_BOUND, estimates
from wabah.fitting.least_squares.goodness_of_fit import GoodnessOfFit, goodness_of_fit
from wabah.fitting.least_squares.intervals import Profiler, draws
from wabah.fitting.least_squares.optimum import QUASI_POISSON, Optimum
from wabah.fitting.least_squares.residual_errors import residual_errors
from wabah.fitting.least_squares.smoothing import CURVE_TOLERANCE
from wabah.fitting.least_squares.varying import search_varying
from wabah.fitting.objective import SEARCH_TOLERANCE
from wabah.fitting.problem import FAILURES, Problem
from wabah.fitting.result import Estimate, Fit, Likelihood
from wabah.messages import Message
from wabah.tables.series import ACTIVE, RECOVERED

_RESTARTS = 3
_CLEARLY_BETTER = 0.1
_LOSS_NAMES = {
    "counts": Message("fitting.negative_binomial_deviance"),
    QUASI_POISSON: Message("fitting.quasi_poisson_deviance"),
    "relative": Message("fitting.relative_least_squares"),
    "squares": Message("fitting.least_squares"),
}


@dataclass(frozen=True)
class _Solved:
    optimum: Optimum
    profiler: Profiler
    estimates: list[Estimate]
    goodness: GoodnessOfFit


def fit_by_least_squares(problem: Problem) -> Fit:
    solved, points = (_with_varying_rates if problem.varying else _with_constant_rates)(problem)
    optimum, status, notes = solved.optimum, "ok", solved.goodness.notes
    if bounded := [item.parameter for item in solved.estimates if ON_BOUND in item.notes]:
        status, notes = "at_bound", (Message("fitting.ends_on_bounds", names=bounded), *notes)
    if not optimum.best.converged:
        status, notes = "not_converged", (Message("fitting.not_converged"), *notes)
    elif solved.goodness.poor:
        status = "poor_fit"
    tolerance = CURVE_TOLERANCE if problem.varying else SEARCH_TOLERANCE
    optimiser = Message("fitting.optimiser", tolerance=tolerance)
    fit = Fit(
        status,
        notes,
        solved.estimates,
        _likelihood(optimum, solved.profiler.errors.kind),
        training_error=solved.goodness.error,
        search={"optimiser": optimiser, "starts": problem.options.starts},
    )
    return problem.with_draws(fit, optimum.objective, points, optimum.volatilities)


def _with_constant_rates(problem: Problem) -> tuple[_Solved, np.ndarray]:
    """And the best point, with the draws below it."""
    solved = _solved(problem, search_constant(problem.objective(), problem.options))
    if solved.goodness.far_off and _only_first_active(solved.optimum):
        # Daily counts alone can be matched with absurd rates. The active cases hold the same
        # information as the recoveries, and tie the rates to how long people stay ill.
        with suppress(*FAILURES):
            objective = problem.objective(unfitted=[RECOVERED])
            other = _solved(problem, search_constant(objective, problem.options))
            solved = solved if other.goodness.far_off else other
    return solved, draws(solved.profiler, problem.options.seed)


def _with_varying_rates(problem: Problem) -> tuple[_Solved, np.ndarray]:
    # Smooth rates could match every rise, and still stray from the level that the rises sum to.
    smooth = any(item.varies == "smooth" for item in problem.varying)
    optimum = search_varying(problem, every_active=smooth)
    goodness = goodness_of_fit(problem, optimum)
    if goodness.poor and _only_first_active(optimum):
        other = search_varying(problem, every_active=True)
        if (again := goodness_of_fit(problem, other)).error < goodness.error:
            optimum, goodness = other, again
    profiler = Profiler(optimum, residual_errors(problem, optimum))
    points = draws(profiler, problem.options.seed)
    found = estimates(problem, profiler, optimum.objective.space.on_last_day(points))
    return _Solved(optimum, profiler, found, goodness), points


def _only_first_active(optimum: Optimum) -> bool:
    points = {series.series: len(series.value) for series in optimum.objective.points}
    return points.get(ACTIVE) == 1 and RECOVERED in points


def _solved(problem: Problem, optimum: Optimum) -> _Solved:
    """The search starts again from any better point that the profiles meet."""
    for restarts_left in reversed(range(_RESTARTS)):
        profiler = Profiler(optimum, residual_errors(problem, optimum))
        found, (loss, point) = estimates(problem, profiler), profiler.lowest
        if loss > optimum.best.loss - _CLEARLY_BETTER or not restarts_left:
            break
        optimum = replace(optimum, best=optimum.objective.minimise(point))
    return _Solved(optimum, profiler, found, goodness_of_fit(problem, optimum))


def _likelihood(optimum: Optimum, errors: str) -> Likelihood:
    series = {
        points.series: {"points": len(points.value), "correlation": noise.correlation}
        | (
            {"size": noise.size, "variance_inflation": noise.inflation}
            if optimum.counts
            else {"relative_error": noise.scatter}
        )
        for points, noise in zip(optimum.objective.points, optimum.noise, strict=True)
    }
    loss = optimum.best.loss * (1 if optimum.counts else optimum.noise[0].inflation)
    return Likelihood(_LOSS_NAMES[optimum.loss], loss, series, errors)
