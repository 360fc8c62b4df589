"""Fits one model to the training rows of one table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from wabah.errors import WabahError
from wabah.fitting.estimates import Estimate, estimates
from wabah.fitting.observations import reports_in
from wabah.fitting.options import FitOptions, ParameterChange
from wabah.fitting.problem import TOLERANCE, Problem, Residuals, Solution
from wabah.fitting.profile import Profiler, critical_value
from wabah.fitting.search import search
from wabah.fitting.unknowns import Unknowns
from wabah.models.model import Model

DRAWS = 79
"""With 79 draws, the second lowest and second highest enclose a further one 95 % of the time."""

_RESTARTS = 3
_CLEARLY_BETTER = 0.1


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
    points = [best.point, *_draws(problem, best, options.seed)]
    starts, constants, _, _ = zip(*map(problem.unknowns.expand, points), strict=True)
    status, note = "ok", ""
    if bounded := [item.parameter for item in found if item.status == "at_bound"]:
        status, note = "at_bound", f"ends on a bound of {', '.join(bounded)}"
    if not best.converged:
        status, note = "not_converged", "the optimiser was still moving when it was stopped"
    method = _method(problem, best, options)
    return Fit(status, note, found, np.array(starts), np.array(constants), method)


def _draws(problem: Problem, best: Solution, seed: int) -> list[np.ndarray]:
    """Refits under random shifts of the residuals, which follow ridges as a Gaussian cannot."""
    random = np.random.default_rng([seed, 1])
    scale = critical_value(problem) / ndtri(0.975)
    points = []
    for shift in scale * random.normal(size=(DRAWS, len(problem.observed))):

        def shifted(point: np.ndarray, shift: np.ndarray = shift) -> Residuals:
            residuals, jacobian = problem.residuals(point)
            return residuals + shift, jacobian

        start = problem.unknowns.inside(best.point)
        points.append(problem.minimise(start, residuals=shifted, tolerance=1e-4).point)
    return points


def _method(problem: Problem, best: Solution, options: FitOptions) -> dict[str, Any]:
    return {
        "loss": "negative binomial deviance" if problem.counts else "relative least squares",
        "loss_value": best.loss,
        "optimiser": f"lmfit leastsq with exact Jacobian, tolerance {TOLERANCE:g}",
        "starts": options.starts,
        "seed": options.seed,
        "solver": "classical RK4",
        "step_days": problem.step_days,
        "unknowns": problem.unknowns.names,
        "series": {
            series.series: {"points": len(series.value), "variance_inflation": noise.inflation}
            | ({"size": noise.size} if problem.counts else {})
            for series, noise in zip(problem.points, problem.noise, strict=True)
        },
    }
