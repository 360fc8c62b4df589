"""Finds the best rates where some of them vary: smoothly, on given days, or on days to be found."""

from dataclasses import replace
from datetime import date

import numpy as np

from wabah.errors import WabahError
from wabah.fitting.curves import Curve
from wabah.fitting.days import dates_of
from wabah.fitting.problem import Problem
from wabah.fitting.search.change_points import change_points
from wabah.fitting.search.optimum import Optimum, assume
from wabah.fitting.search.smoothing import prior_of, smoothed
from wabah.fitting.search.tracking import rough_point
from wabah.fitting.task import Task
from wabah.models.model import DAYS_IN, Parameter

_PERIODS_BETWEEN_KNOTS = {"day": 5, "week": 4, "month": 2, "year": 2}
_MOST_KNOTS = 240
"""Of all smooth curves together. The work grows with their square."""
_MOST_CANDIDATES = 200
_PASSES = 4


def search_varying(task: Task, repeats: bool) -> Optimum:
    """`repeats` is that of `count_points`."""
    curves = [_curve(task, item) for item in task.varying]
    # The days of steps are sought under the loss for counts, whose errors are close to independent.
    problem = task.pose(curves, "counts", repeats)
    found = smoothed(task, problem, rough_point(task, problem), "counts")
    if sought := [item.name for item in task.varying if item.varies == "steps"]:
        found = _with_steps(task, found, sought, repeats)
    if task.options.loss != "counts":
        problem = task.pose(found.problem.unknowns.curves)
        found = smoothed(task, problem, found.best.point, task.options.loss, found.drifts)
    return found


def _curve(task: Task, parameter: Parameter) -> Curve:
    """A rate whose steps are yet to be found starts as a smooth one."""
    name, bounds, last = parameter.name, (parameter.lower, parameter.upper), int(task.days[-1])
    if isinstance(parameter.varies, tuple):
        days = {_day_of(task, name, moment) for moment in parameter.varies}
        # One model file serves regions whose tables cover other days.
        return Curve(name, "steps", tuple(sorted(day for day in days if 0 < day < last)), *bounds)
    wanted = round((len(task.days) - 1) / _PERIODS_BETWEEN_KNOTS[task.training.period.name])
    spans = max(min(wanted, _MOST_KNOTS // len(task.varying)), 1)
    return Curve(name, "smooth", tuple(np.linspace(0, last, spans + 1).tolist()), *bounds)


def _day_of(task: Task, name: str, moment: float | date) -> int:
    """The nearest end of a period."""
    if not isinstance(moment, date):
        day = moment * DAYS_IN[task.model.time_unit]
    elif task.training.dated:
        day = (moment - dates_of(task.training, task.days[:1])[0].item().date()).days
    else:
        raise WabahError(
            f"parameter '{name}' varies on dates, and the table has none. Give first_date, or "
            "write the changes as times from the first fitted day."
        )
    return int(task.days[np.abs(task.days - day).argmin()])


def _with_steps(task: Task, found: Optimum, sought: list[str], repeats: bool) -> Optimum:
    """The days are chosen at the last fit, and then the fit is made with them, until they stay."""
    inner = task.days[1:-1]
    every = tuple(inner[:: len(inner) // _MOST_CANDIDATES + 1].tolist())
    chosen: dict[str, tuple[float, ...]] = dict.fromkeys(sought, ())
    for number in range(_PASSES):
        problem, point = _recast(task, found, dict.fromkeys(sought, every), repeats)
        drifts = {name: drift for name, drift in found.drifts.items() if name not in sought}
        assume(problem, found.noise)
        problem.prior = prior_of(problem.unknowns, drifts, unheld=sought)
        before, chosen = chosen, change_points(problem, point, chosen)
        if number and chosen == before:
            break
        problem, point = _recast(task, found, chosen, repeats)
        found = smoothed(task, problem, rough_point(task, problem, point), "counts")
    return found


def _recast(
    task: Task, found: Optimum, steps: dict[str, tuple[float, ...]], repeats: bool
) -> tuple[Problem, np.ndarray]:
    """The problem in which these rates step on these days, and its point that is most alike."""
    old, middles = found.problem.unknowns, (task.days[1:] + task.days[:-1]) / 2
    curves, parts = [], [found.best.point[: old.sizes.stop]]
    for curve in old.curves:
        logs = found.best.point[old.places[curve.name]]
        if curve.name in steps:
            by_period = logs @ curve.basis(middles)
            curve = replace(curve, shape="steps", knots=steps[curve.name])
            logs = np.average(np.tile(by_period, (curve.size, 1)), 1, curve.basis(middles))
        curves.append(curve)
        parts.append(logs)
    problem = task.pose(curves, "counts", repeats)
    problem.step_days = found.problem.step_days
    return problem, np.concatenate(parts)
