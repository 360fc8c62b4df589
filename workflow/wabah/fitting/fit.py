"""Fits one model to the training rows of one table."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings
from wabah.errors import WabahError
from wabah.fitting.least_squares.constant import search
from wabah.fitting.least_squares.draws import draws
from wabah.fitting.least_squares.estimates import estimates, on_bound
from wabah.fitting.least_squares.goodness_of_fit import GoodnessOfFit, goodness_of_fit
from wabah.fitting.least_squares.optimum import QUASI_POISSON, Optimum
from wabah.fitting.least_squares.profile import Profiler
from wabah.fitting.least_squares.residual_errors import residual_errors
from wabah.fitting.least_squares.smoothing import CURVE_TOLERANCE
from wabah.fitting.least_squares.varying import search_varying
from wabah.fitting.minimisers import one_thread
from wabah.fitting.notes import (
    ASSUMES,
    BY_THE_YEAR,
    ENDS_ON_BOUNDS,
    FEW_REPORTS,
    IF_MODEL_RIGHT,
    IF_SETTLED,
    IF_START_RIGHT,
    ONLY_CASES,
    STILL_MOVING,
)
from wabah.fitting.objective import TOLERANCE
from wabah.fitting.result import Estimate, Fit, FittedCurve, named_values
from wabah.fitting.task import Problem
from wabah.models.model import Model, evaluate, symbol
from wabah.scoring.ranking import FEWEST_REPORTS
from wabah.tables.periods import YEAR
from wabah.tables.series import ACTIVE, CASES, RECOVERED

_RESTARTS = 3
_CLEARLY_BETTER = 0.1
_FAILURES = (WabahError, ArithmeticError, np.linalg.LinAlgError)
_LOSS_NAMES = {
    "counts": "negative binomial deviance",
    QUASI_POISSON: "quasi-Poisson deviance",
    "relative": "relative least squares",
    "squares": "least squares",
}


@dataclass(frozen=True)
class _Solved:
    optimum: Optimum
    profiler: Profiler
    estimates: list[Estimate]
    goodness_of_fit: GoodnessOfFit
    points: np.ndarray | None = None
    """The best point and the draws, if the estimates needed them."""


@one_thread()
def fit_model(
    training: Observations,
    model: Model,
    options: FitOptions | None = None,
    settings: ModelSettings | None = None,
) -> Fit:
    """The model starts on `day` 0. A fit that cannot be made has the status `failed`."""
    problem = Problem(training, model, options or FitOptions(), settings or ModelSettings())
    try:
        model.require_ordinary("a fit")
        return _fit(
            problem, (_with_varying_rates if problem.varying else _with_constant_rates)(problem)
        )
    except _FAILURES as error:
        names = [*model.parameters, "R0"]
        return Fit(
            "failed", str(error), [Estimate(n, status="failed", note=str(error)) for n in names]
        )


def _with_constant_rates(problem: Problem) -> _Solved:
    solved = _solved(problem, search(problem.objective(), problem.options))
    if solved.goodness_of_fit.far_off and _only_first_active(solved.optimum):
        # Daily counts alone can be matched with absurd rates. The active cases hold the same
        # information as the recoveries, and tie the rates to how long people stay ill.
        with suppress(*_FAILURES):
            other = _solved(
                problem, search(problem.objective(unfitted=[RECOVERED]), problem.options)
            )
            return solved if other.goodness_of_fit.far_off else other
    return solved


def _with_varying_rates(problem: Problem) -> _Solved:
    # Smooth rates could match every rise, and still drift off the level that the rises sum to.
    smooth = any(item.varies == "smooth" for item in problem.varying)
    optimum = search_varying(problem, repeats=smooth)
    judged = goodness_of_fit(problem, optimum)
    if judged.poor and _only_first_active(optimum):
        other = search_varying(problem, repeats=True)
        if (again := goodness_of_fit(problem, other)).error < judged.error:
            optimum, judged = other, again
    profiler = Profiler(optimum, residual_errors(problem, optimum))
    points = draws(profiler, problem.options.seed)
    found = estimates(problem, profiler, optimum.objective.space.on_last_day(points))
    return _Solved(optimum, profiler, found, judged, points)


def _only_first_active(optimum: Optimum) -> bool:
    points = {series.series: len(series.value) for series in optimum.objective.points}
    return points.get(ACTIVE) == 1 and RECOVERED in points


def _solved(problem: Problem, optimum: Optimum) -> _Solved:
    for restarts_left in reversed(range(_RESTARTS)):
        profiler = Profiler(optimum, residual_errors(problem, optimum))
        found, (loss, point) = estimates(problem, profiler), profiler.lowest
        if loss > optimum.best.loss - _CLEARLY_BETTER or not restarts_left:
            break
        optimum = replace(optimum, best=optimum.objective.minimise(point))
    return _Solved(optimum, profiler, found, goodness_of_fit(problem, optimum))


def _fit(problem: Problem, solved: _Solved) -> Fit:
    objective, best, found = solved.optimum.objective, solved.optimum.best, solved.estimates
    points = (
        draws(solved.profiler, problem.options.seed) if solved.points is None else solved.points
    )
    states = objective.paths(points)[..., : len(problem.model.compartments)]
    constants = objective.space.on_last_day(points)
    status, notes = "ok", list(solved.goodness_of_fit.notes)
    values = named_values(problem.model, constants[0])
    if held := [f"{name} = {values[name]:.6g}" for name in problem.held]:
        notes.append(ASSUMES.format(assumptions=", ".join(held)))
    if [series.series for series in problem.counts] == [CASES]:
        notes.append(_what_cases_leave_open(problem.model, values, states[0, 0]))
        # Over months R stays near 1, so R0 is little more than N over the susceptible at the start.
        if problem.training.period.months:
            found = [_doubted(e, IF_START_RIGHT) if e.parameter == "R0" else e for e in found]
    if bounded := [item.parameter for item in found if on_bound(item)]:
        status, notes = "at_bound", [ENDS_ON_BOUNDS.format(names=", ".join(bounded)), *notes]
    if not best.converged:
        status, notes = "not_converged", [STILL_MOVING, *notes]
        found = [_doubted(item, IF_SETTLED) for item in found]
    elif solved.goodness_of_fit.poor:
        status, found = "poor_fit", [_doubted(item, IF_MODEL_RIGHT) for item in found]
    elif (reports := len(objective.observed)) < FEWEST_REPORTS:
        notes.append(few := FEW_REPORTS.format(value=reports))
        found = [_doubted(item, few) for item in found]
    elif problem.training.period == YEAR:
        found = [_doubted(item, BY_THE_YEAR) for item in found]
    return Fit(
        status,
        " ".join(notes),
        found,
        starts=states[:, 0],
        ends=states[:, -1],
        constants=constants,
        days=problem.days,
        curves=[
            FittedCurve(
                curve,
                points[:, objective.space.places[curve.name]],
                solved.optimum.volatilities.get(curve.name, 0.0),
            )
            for curve in objective.space.curves
        ],
        followers=_followers(problem),
        training_error=solved.goodness_of_fit.error,
        method=_method(problem, solved),
    )


def _what_cases_leave_open(model: Model, values: dict[str, float], start: np.ndarray) -> str:
    sizes = dict(zip(model.compartments, start.tolist(), strict=True))
    counted, known = model.observe[CASES], defaultdict(float, values | sizes)
    shares = [evaluate(counted.diff(part), known) for part in (*model.counters, *model.states)]
    listed = ", ".join(
        f"{name} = {size:.{0 if size >= 10 else 2}f}" for name, size in sizes.items()
    )
    return ONLY_CASES.format(percent=f"{100 * max(shares):.3g}", assumptions=listed)


def _followers(problem: Problem) -> list[str]:
    moving = [item.name for item in problem.varying]
    for name, item in problem.parameters.items():
        if item.value.has(*map(symbol, moving)):
            moving.append(name)
    return moving[len(problem.varying) :]


def _doubted(estimate: Estimate, reason: str) -> Estimate:
    """Its interval can be narrow and still far from the truth."""
    if estimate.status not in ("ok", "conditional"):
        return estimate
    return replace(estimate, status="conditional", note=f"{reason} {estimate.note}".strip())


def _method(problem: Problem, solved: _Solved) -> dict[str, Any]:
    optimum, objective = solved.optimum, solved.optimum.objective
    tolerance = CURVE_TOLERANCE if problem.varying else TOLERANCE
    return {
        "loss": _LOSS_NAMES[optimum.loss],
        "loss_value": optimum.best.loss * (1 if optimum.counts else optimum.noise[0].inflation),
        "optimiser": f"lmfit leastsq with exact Jacobian, tolerance {tolerance:g}",
        "starts": problem.options.starts,
        "seed": problem.options.seed,
        "solver": "classical RK4",
        "step_days": objective.step_days,
        "period_days": problem.training.period.days,
        "unknowns": objective.space.names,
        "series": {
            series.series: {"points": len(series.value), "correlation": noise.correlation}
            | (
                {"size": noise.size, "variance_inflation": noise.inflation}
                if optimum.counts
                else {"relative_error": noise.scatter}
            )
            for series, noise in zip(objective.points, optimum.noise, strict=True)
        },
        "errors": solved.profiler.errors.kind,
    }
