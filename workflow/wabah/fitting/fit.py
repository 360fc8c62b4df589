"""Fits one model to the training rows of one table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from wabah.errors import WabahError
from wabah.fitting.estimates import Estimate, estimates, named_values
from wabah.fitting.least_squares import Residuals
from wabah.fitting.notes import ASSUMES, ENDS_ON_BOUNDS, SCATTERED, STILL_MOVING, WRONG_SHAPE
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
_LARGE_SCATTER = 0.5
_VISIBLE_SCATTER = 0.1
_LONG_RUNS = 0.7


@dataclass(frozen=True)
class Fit:
    """`status` is ok, at_bound, not_converged or failed.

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
) -> Problem:
    reports = reports_in(training)
    if not reports:
        raise WabahError("the training days hold no counts. Give more days, or lower holdout_days.")
    unknowns = Unknowns(model, population, reports, changes or {}, initial or {})
    if not unknowns.names:
        raise WabahError("every parameter and starting size is fixed. Free one, or use a scenario.")
    return Problem(model, reports, unknowns, options)


def fit_model(
    training: pd.DataFrame,
    model: Model,
    population: float,
    options: FitOptions,
    changes: Mapping[str, ParameterChange] | None = None,
    initial: Mapping[str, float] | None = None,
) -> Fit:
    """The model starts on `day` 0. A fit that cannot be made has the status `failed`."""
    try:
        problem = pose(training, model, population, options, changes, initial)
        best = search(problem, options)
        for _ in range(_RESTARTS):
            profiler = Profiler(problem, best)
            found = estimates(model, profiler)
            if profiler.lowest.loss > best.loss - _CLEARLY_BETTER:
                break
            best = problem.minimise(profiler.lowest.point)
    except (WabahError, ArithmeticError, np.linalg.LinAlgError) as error:
        names = [*model.parameters, "R0"]
        return Fit(
            "failed", str(error), [Estimate(n, status="failed", note=str(error)) for n in names]
        )
    best = profiler.best
    points = [best.point, *_draws(profiler, options.seed)]
    starts, constants, _, _ = zip(*map(problem.unknowns.expand, points), strict=True)
    status, notes = "ok", list(_misfits(problem))
    values = named_values(model, constants[0])
    if held := [f"{name} = {values[name]:.6g}" for name in problem.unknowns.held]:
        notes.append(ASSUMES.format(assumptions=", ".join(held)))
    if bounded := [item.parameter for item in found if item.on_bound]:
        status, notes = "at_bound", [ENDS_ON_BOUNDS.format(names=", ".join(bounded)), *notes]
    if not best.converged:
        status, notes = "not_converged", [STILL_MOVING, *notes]
    method = _method(problem, best, options)
    method["errors"] = "chance in transmission" if profiler.by_chance else "reporting"
    return Fit(status, " ".join(notes), found, np.array(starts), np.array(constants), method)


def _misfits(problem: Problem) -> Iterator[str]:
    noises = {s.series: noise for s, noise in zip(problem.points, problem.noise, strict=True)}
    noisiest = max(noises, key=lambda series: noises[series].scatter)
    if (scatter := noises[noisiest].scatter) > _LARGE_SCATTER:
        yield SCATTERED.format(series=noisiest, percent=f"{100 * scatter:.0f}")
    if misshapen := [
        series
        for series, noise in noises.items()
        if noise.scatter > _VISIBLE_SCATTER and noise.correlation > _LONG_RUNS
    ]:
        yield WRONG_SHAPE.format(series=", ".join(misshapen))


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
