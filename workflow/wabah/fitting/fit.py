"""Fits one model to the training rows of one table, by any `Fitter`."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings
from wabah.errors import WabahError
from wabah.fitting.least_squares.fitter import fit_by_least_squares
from wabah.fitting.minimisers import one_thread
from wabah.fitting.problem import FAILURES, Problem
from wabah.fitting.result import Estimate, Fit
from wabah.messages import Message, verbatim
from wabah.models.model import Model, evaluate
from wabah.scoring.ranking import FEWEST_REPORTS
from wabah.tables.periods import YEAR
from wabah.tables.series import CASES

Fitter = Callable[[Problem], Fit]
"""It searches or samples `Problem.objective`, and gives its points to `Problem.with_draws`."""


@one_thread()
def fit_model(
    training: Observations,
    model: Model,
    options: FitOptions | None = None,
    settings: ModelSettings | None = None,
    fitter: Fitter = fit_by_least_squares,
) -> Fit:
    """The model starts on `day` 0. A fit that cannot be made has the status `failed`."""
    problem = Problem(training, model, options or FitOptions(), settings or ModelSettings())
    try:
        model.require_ordinary(Message("fitting.a_fit"))
        return _with_caveats(problem, _with_assumptions(problem, fitter(problem)))
    except FAILURES as error:
        notes = (error.message if isinstance(error, WabahError) else verbatim(error),)
        names = [*model.parameters, "R0"]
        return Fit("failed", notes, [Estimate(n, status="failed", notes=notes) for n in names])


def _with_assumptions(problem: Problem, fit: Fit) -> Fit:
    """Says what the table left open, and what the fit took in its place."""
    model, notes, values = problem.model, fit.notes, fit.values(problem.model)
    if held := [f"{name} = {values[name]:.6g}" for name in problem.held]:
        notes += (Message("fitting.assumes", assumptions=held),)
    if [series.series for series in problem.counts] == [CASES]:
        notes += (_only_cases(model, values, fit.starts[0]),)
        # Over months R stays near 1, so R0 is little more than N over the susceptible at the start.
        if problem.training.period.months:
            fit = _conditional(fit, Message("fitting.if_start_right"), "R0")
    return replace(fit, notes=notes)


def _only_cases(model: Model, values: dict[str, float], start: np.ndarray) -> Message:
    sizes = dict(zip(model.compartments, start.tolist(), strict=True))
    counted, known = model.observe[CASES], defaultdict(float, values | sizes)
    shares = [evaluate(counted.diff(part), known) for part in (*model.counters, *model.states)]
    listed = [f"{name} = {size:.{0 if size >= 10 else 2}f}" for name, size in sizes.items()]
    return Message("fitting.only_cases", percent=100 * max(shares), sizes=listed)


def _with_caveats(problem: Problem, fit: Fit) -> Fit:
    """In these cases an interval can be narrow and still far from the truth."""
    if fit.status == "not_converged":
        return _conditional(fit, Message("fitting.if_converged"))
    if fit.status == "poor_fit":
        return _conditional(fit, Message("fitting.if_model_right"))
    if (reports := fit.points()) < FEWEST_REPORTS:
        few = Message("fitting.few_reports", reports=reports)
        return _conditional(replace(fit, notes=(*fit.notes, few)), few)
    if problem.training.period == YEAR:
        return _conditional(fit, Message("fitting.yearly_counts"))
    return fit


def _conditional(fit: Fit, reason: Message, *names: str) -> Fit:
    """Marks the estimates of these names, or else all, as holding only on a condition."""
    estimates = [
        replace(item, status="conditional", notes=(reason, *item.notes))
        if item.status in ("ok", "conditional") and (item.parameter in names or not names)
        else item
        for item in fit.estimates
    ]
    return replace(fit, estimates=estimates)
