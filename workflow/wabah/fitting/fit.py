"""Fits one model to the training rows of one table."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from wabah.errors import WabahError
from wabah.fitting.estimates import Estimate, estimates, named_values
from wabah.fitting.least_squares import Residuals
from wabah.fitting.misfit import doubted, misfit
from wabah.fitting.notes import ASSUMES, ENDS_ON_BOUNDS, STILL_MOVING
from wabah.fitting.observations import reports_in
from wabah.fitting.options import FitOptions, ParameterChange
from wabah.fitting.problem import TOLERANCE, Problem, Solution
from wabah.fitting.profile import Profiler, critical_value
from wabah.fitting.search import search
from wabah.fitting.unknowns import Unknowns
from wabah.models.model import Model

DRAWS = 79
"""With 79 draws, the second lowest and second highest enclose a further one 95 % of the time."""

_RESTARTS = 3
_CLEARLY_BETTER = 0.1
_FAILURES = (WabahError, ArithmeticError, np.linalg.LinAlgError)


@dataclass(frozen=True)
class Fit:
    """`status` is ok, at_bound, poor_fit, not_converged or failed.

    `starts` and `constants` are the solver's inputs: row 0 is the best fit, the others are draws
    from its uncertainty. They include values that the data do not determine, so report `estimates`.
    """

    status: str
    note: str
    estimates: list[Estimate]
    starts: np.ndarray = field(default_factory=lambda: np.empty((0, 0)))
    constants: np.ndarray = field(default_factory=lambda: np.empty((0, 0)))
    method: dict[str, Any] = field(default_factory=dict)


def pose(
    training: pd.DataFrame,
    model: Model,
    population: float,
    options: FitOptions,
    changes: Mapping[str, ParameterChange] | None = None,
    initial: Mapping[str, float] | None = None,
    unfitted: str | None = None,
) -> Problem:
    """The series `unfitted` sets the starting state, but is no part of the loss."""
    reports = reports_in(training)
    if not reports:
        raise WabahError("the training days hold no counts. Give more days, or lower holdout_days.")
    unknowns = Unknowns(model, population, reports, changes or {}, initial or {})
    if not unknowns.names:
        raise WabahError("every parameter and starting size is fixed. Free one, or use a scenario.")
    return Problem(model, {s: r for s, r in reports.items() if s != unfitted}, unknowns, options)


def fit_model(
    training: pd.DataFrame,
    model: Model,
    population: float,
    options: FitOptions,
    changes: Mapping[str, ParameterChange] | None = None,
    initial: Mapping[str, float] | None = None,
) -> Fit:
    """The model starts on `day` 0. A fit that cannot be made has the status `failed`."""
    posed = partial(pose, training, model, population, options, changes, initial)
    reports = reports_in(training)
    try:
        profiler, found = _solved(model, posed(), options)
    except _FAILURES as error:
        names = [*model.parameters, "R0"]
        return Fit(
            "failed", str(error), [Estimate(n, status="failed", note=str(error)) for n in names]
        )
    judged = misfit(profiler.problem, profiler.best.point, reports)
    if judged.poor and _only_first_active(profiler.problem):
        # Daily counts alone can be matched with absurd rates. The active cases hold the same
        # information as the recoveries, and tie the rates to how long people stay ill.
        with suppress(*_FAILURES):
            other, estimated = _solved(model, posed(unfitted="recovered"), options)
            if not (again := misfit(other.problem, other.best.point, reports)).poor:
                profiler, found, judged = other, estimated, again
    problem = profiler.problem
    best = profiler.best
    points = [best.point, *_draws(profiler, options.seed)]
    starts, constants, _, _ = zip(*map(problem.unknowns.expand, points), strict=True)
    status, notes = "ok", list(judged.notes)
    values = named_values(model, constants[0])
    if held := [f"{name} = {values[name]:.6g}" for name in problem.unknowns.held]:
        notes.append(ASSUMES.format(assumptions=", ".join(held)))
    if bounded := [item.parameter for item in found if item.on_bound]:
        status, notes = "at_bound", [ENDS_ON_BOUNDS.format(names=", ".join(bounded)), *notes]
    if not best.converged:
        status, notes = "not_converged", [STILL_MOVING, *notes]
    if judged.poor:
        status, found = "poor_fit", list(map(doubted, found))
    method = _method(problem, best, options)
    method["errors"] = "chance in transmission" if profiler.by_chance else "reporting"
    return Fit(status, " ".join(notes), found, np.array(starts), np.array(constants), method)


def _solved(model: Model, problem: Problem, options: FitOptions) -> tuple[Profiler, list[Estimate]]:
    best = search(problem, options)
    for _ in range(_RESTARTS):
        profiler = Profiler(problem, best)
        found = estimates(model, profiler)
        if profiler.lowest.loss > best.loss - _CLEARLY_BETTER:
            break
        best = problem.minimise(profiler.lowest.point)
    return profiler, found


def _only_first_active(problem: Problem) -> bool:
    points = {series.series: len(series.value) for series in problem.points}
    return points.get("active") == 1 and "recovered" in points


def _draws(profiler: Profiler, seed: int) -> list[np.ndarray]:
    """Refits under random shifts of the residuals, which follow ridges as a Gaussian cannot."""
    problem, best, errors = profiler.problem, profiler.best, profiler.errors
    random = np.random.default_rng([seed, 1])
    scale = critical_value(problem) / ndtri(0.975)
    points = []
    for shift in scale * random.normal(size=(DRAWS, errors.shape[1])) @ errors.T:

        def shifted(point: np.ndarray, shift: np.ndarray = shift) -> Residuals:
            residuals, jacobian = problem.residuals(point)
            return residuals + shift, jacobian

        start = problem.unknowns.inside(best.point)
        points.append(problem.minimise(start, residuals=shifted, tolerance=1e-4).point)
    return points


def _method(problem: Problem, best: Solution, options: FitOptions) -> dict[str, Any]:
    deviance = "quasi-Poisson deviance" if problem.quasi_poisson else "negative binomial deviance"
    return {
        "loss": deviance if problem.counts else "relative least squares",
        "loss_value": best.loss * (1 if problem.counts else problem.noise[0].inflation),
        "optimiser": f"lmfit leastsq with exact Jacobian, tolerance {TOLERANCE:g}",
        "starts": options.starts,
        "seed": options.seed,
        "solver": "classical RK4",
        "step_days": problem.step_days,
        "unknowns": problem.unknowns.names,
        "series": {
            series.series: {"points": len(series.value), "correlation": noise.correlation}
            | (
                {"size": noise.size, "variance_inflation": noise.inflation}
                if problem.counts
                else {"relative_error": noise.scatter}
            )
            for series, noise in zip(problem.points, problem.noise, strict=True)
        },
    }
