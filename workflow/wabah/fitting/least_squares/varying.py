"""Finds the best rates where some of them vary: smoothly, on given days, or on days to be found."""

from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np

from wabah.errors import WabahError
from wabah.fitting.curves import Curve
from wabah.fitting.least_squares.change_points import change_points
from wabah.fitting.least_squares.constant import require_solvable, starting_points
from wabah.fitting.least_squares.optimum import Optimum, set_noise
from wabah.fitting.least_squares.smoothing import first_volatilities, prior_of, smoothed
from wabah.fitting.loss import log_residuals
from wabah.fitting.objective import Objective
from wabah.fitting.points import dates_of
from wabah.fitting.problem import Problem
from wabah.messages import Message
from wabah.models.model import DAYS_IN, Parameter
from wabah.tables.series import TOTALS

_PERIODS_BETWEEN_KNOTS = {"day": 5, "week": 4, "month": 2, "year": 2}
_MOST_KNOTS = 240
"""Of all smooth curves together. The work grows with their square."""
_MOST_CANDIDATES = 200
_PASSES = 4
_STRETCH = {"day": 100, "week": 40, "month": 12, "year": 3}
"""In periods."""
_MOST_STRETCHES, _MOST_STARTS = 30, 3
_ERROR_OF_RISE, _ERROR_OF_LEVEL = 0.5, 0.1
_ROUGH, _ROUGHER = 1e-2, 1e-1
_SHIFTS = np.sinh(np.linspace(-4, 4, 25)) / 14


def search_varying(problem: Problem, every_active: bool) -> Optimum:
    """`every_active` is that of `count_points`."""
    curves = [_curve(problem, item) for item in problem.varying]
    # The days of steps are sought under the loss for counts, whose errors are close to independent.
    objective = problem.objective(curves, "counts", every_active)
    found = smoothed(problem, objective, rough_point(problem, objective), "counts")
    if sought := [item.name for item in problem.varying if item.varies == "steps"]:
        found = _with_steps(problem, found, sought, every_active)
    if (loss := problem.options.loss) != "counts":
        objective = problem.objective(found.objective.space.curves)
        found = smoothed(problem, objective, found.best.point, loss, found.volatilities)
    return found


def _curve(problem: Problem, parameter: Parameter) -> Curve:
    """A rate whose steps are yet to be found starts as a smooth one."""
    name, bounds, last = parameter.name, (parameter.lower, parameter.upper), int(problem.days[-1])
    if isinstance(parameter.varies, tuple):
        days = {_day_of(problem, name, moment) for moment in parameter.varies}
        # One model file serves regions whose tables cover other days.
        return Curve(name, "steps", tuple(sorted(day for day in days if 0 < day < last)), *bounds)
    wanted = round((len(problem.days) - 1) / _PERIODS_BETWEEN_KNOTS[problem.training.period.name])
    spans = max(min(wanted, _MOST_KNOTS // len(problem.varying)), 1)
    return Curve(name, "smooth", tuple(np.linspace(0, last, spans + 1).tolist()), *bounds)


def _day_of(problem: Problem, name: str, moment: float | date) -> int:
    """The nearest end of a period."""
    if not isinstance(moment, date):
        day = moment * DAYS_IN[problem.model.time_unit]
    elif problem.training.dated:
        day = (moment - dates_of(problem.training, problem.days[:1])[0].item().date()).days
    else:
        raise WabahError(Message("fitting.varies_without_dates", name=name))
    return int(problem.days[np.abs(problem.days - day).argmin()])


def _with_steps(problem: Problem, found: Optimum, sought: list[str], every_active: bool) -> Optimum:
    """The days are chosen at the last fit, and then the fit is made with them, until they stay."""
    inner = problem.days[1:-1]
    every = tuple(inner[:: len(inner) // _MOST_CANDIDATES + 1].tolist())
    chosen: dict[str, tuple[float, ...]] = dict.fromkeys(sought, ())
    for number in range(_PASSES):
        objective, point = _recast(problem, found, dict.fromkeys(sought, every), every_active)
        volatilities = {n: size for n, size in found.volatilities.items() if n not in sought}
        set_noise(objective, found.noise)
        objective.prior = prior_of(objective.space, volatilities, unheld=sought)
        before, chosen = chosen, change_points(objective, point, chosen)
        if number and chosen == before:
            break
        objective, point = _recast(problem, found, chosen, every_active)
        found = smoothed(problem, objective, rough_point(problem, objective, point), "counts")
    return found


def _recast(
    problem: Problem, found: Optimum, steps: dict[str, tuple[float, ...]], every_active: bool
) -> tuple[Objective, np.ndarray]:
    """The objective in which these rates step on these days, and its point nearest to `found`."""
    old, middles = found.objective.space, (problem.days[1:] + problem.days[:-1]) / 2
    curves, parts = [], [found.best.point[: old.sizes.stop]]
    for curve in old.curves:
        logs = found.best.point[old.places[curve.name]]
        if curve.name in steps:
            by_period = logs @ curve.basis(middles)
            curve = replace(curve, shape="steps", knots=steps[curve.name])
            logs = np.average(np.tile(by_period, (curve.size, 1)), 1, curve.basis(middles))
        curves.append(curve)
        parts.append(logs)
    objective = problem.objective(curves, "counts", every_active)
    objective.step_days = found.objective.step_days
    return objective, np.concatenate(parts)


def rough_point(
    problem: Problem, objective: Objective, start: np.ndarray | None = None
) -> np.ndarray:
    """A first point for curves, which follows the counts on a log scale.

    Over many generations a small error in a rate infects everyone or nobody, and no descent finds
    its way back from there. So the fit starts with the first stretch of the table, and adds the
    later ones step by step. With a `start` that is near already, all days are fitted at once.
    """
    space = objective.space
    rough = Objective(problem.counts, space, log_residuals, objective.step_days)
    rough.prior = prior_of(space, first_volatilities(space))
    errors = [_ERROR_OF_RISE if s.series in TOTALS else _ERROR_OF_LEVEL for s in rough.points]
    weight = (rough.each_point(errors) ** 2 + 1 / (rough.observed + 1)) ** -0.5
    days = np.concatenate([series.day for series in rough.points])
    stretch = _STRETCH[problem.training.period.name]
    stretches = min(round(len(problem.days) / stretch), _MOST_STRETCHES)
    ends = np.linspace(0, problem.days[-1], max(stretches, 1) + 1 if start is None else 2)
    point = space.guess if start is None else start
    for begin, end in pairwise(ends):
        rough.weight = weight * (days <= end)
        starts = [point if start is not None else _best_level(rough, point, begin)]
        if start is None and not begin and space.free:
            starts += list(starting_points(rough, problem.options)[1:_MOST_STARTS])
        tolerance = _ROUGHER if begin and end < ends[-1] else _ROUGH
        best = min((rough.minimise(s, tolerance=tolerance) for s in starts), key=lambda s: s.loss)
        point = best.point
    require_solvable(best)
    return point


def _best_level(rough: Objective, point: np.ndarray, day: float) -> np.ndarray:
    """The point with the best of many shifts of its first curve, from `day` on."""
    curve = rough.space.curves[0]
    place, first = rough.space.places[curve.name], curve.basis(np.array([day])).argmax()
    candidates = np.tile(point, (len(_SHIFTS), 1))
    candidates[:, place.start + first : place.stop] += _SHIFTS[:, None]
    return candidates[rough.losses(candidates).argmin()]
