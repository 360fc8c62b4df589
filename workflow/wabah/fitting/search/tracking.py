"""A first point for curves, which follows the counts on a log scale.

Over many generations a small error in a rate infects everyone or nobody, and no descent finds its
way back from there. So the curves are fitted to the first stretch of a table, and then drawn on.
"""

from itertools import pairwise

import numpy as np

from wabah.fitting.loss import log_residuals
from wabah.fitting.problem import Problem
from wabah.fitting.search.constant import require_solvable, starting_points
from wabah.fitting.search.smoothing import first_drifts, prior_of
from wabah.fitting.task import Task
from wabah.tables.series import TOTALS

_STRETCH = {"day": 100, "week": 40, "month": 12, "year": 3}
"""In periods."""
_MOST_STRETCHES, _MOST_STARTS = 30, 3
_ERROR_OF_RISE, _ERROR_OF_LEVEL = 0.5, 0.1
_ROUGH, _ROUGHER = 1e-2, 1e-1
_SHIFTS = np.sinh(np.linspace(-4, 4, 25)) / 14


def rough_point(task: Task, problem: Problem, start: np.ndarray | None = None) -> np.ndarray:
    """With a `start` that is near already, all days are fitted at once."""
    unknowns = problem.unknowns
    rough = Problem(task.counts, unknowns, log_residuals, problem.step_days)
    rough.prior = prior_of(unknowns, first_drifts(unknowns))
    errors = [_ERROR_OF_RISE if s.series in TOTALS else _ERROR_OF_LEVEL for s in rough.points]
    weight = (rough.each_point(errors) ** 2 + 1 / (rough.observed + 1)) ** -0.5
    days = np.concatenate([series.day for series in rough.points])
    stretches = min(round(len(task.days) / _STRETCH[task.training.period.name]), _MOST_STRETCHES)
    ends = np.linspace(0, task.days[-1], max(stretches, 1) + 1 if start is None else 2)
    point = unknowns.guess if start is None else start
    for begin, end in pairwise(ends):
        rough.weight = weight * (days <= end)
        starts = [point if start is not None else _best_level(rough, point, begin)]
        if start is None and not begin and unknowns.free:
            starts += list(starting_points(rough, task.options)[1:_MOST_STARTS])
        tolerance = _ROUGHER if begin and end < ends[-1] else _ROUGH
        best = min((rough.minimise(s, tolerance=tolerance) for s in starts), key=lambda s: s.loss)
        point = best.point
    require_solvable(best)
    return point


def _best_level(rough: Problem, point: np.ndarray, day: float) -> np.ndarray:
    """The point with the best of many shifts of its first curve, from `day` on."""
    curve = rough.unknowns.curves[0]
    place, first = rough.unknowns.places[curve.name], curve.basis(np.array([day])).argmax()
    candidates = np.tile(point, (len(_SHIFTS), 1))
    candidates[:, place.start + first : place.stop] += _SHIFTS[:, None]
    return candidates[rough.losses(candidates).argmin()]
