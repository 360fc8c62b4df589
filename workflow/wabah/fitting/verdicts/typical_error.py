"""How far a curve is typically off a series, and how far noise alone would put it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from wabah.fitting.loss import estimate_noise
from wabah.fitting.points import Points, active_repeats_totals
from wabah.fitting.task import Task
from wabah.tables.periods import WEEK
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE

FEWEST_PEOPLE = 10
"""A smaller count has no useful percentage error."""
LARGE_SCATTER = 0.5
_NO_RUNS = 0.35
_ENOUGH_FOR_A_MEAN = 20


@dataclass(frozen=True)
class TypicalError:
    """Both are shares of the reports."""

    size: float
    noise: float
    """A standard deviation. It shows in how the errors jump; a curve's own miss is smooth."""


def typical_errors(
    task: Task, means: dict[str, np.ndarray], follows_active: bool
) -> dict[str, TypicalError]:
    """Of each series that has counts large enough. `means` are the curves at `task.counts`."""
    errors = {}
    for series in task.counts:
        measure = _of_level if series.since is None else _of_rises
        if found := measure(series, np.maximum(means[series.series], 0)):
            errors[series.series] = found
    if ACTIVE in errors and not follows_active:
        # Carried errors do not average out over the days, so they need twice the room.
        noise = max(errors[ACTIVE].noise, 2 * _carried_noise(task, means))
        errors[ACTIVE] = replace(errors[ACTIVE], noise=noise)
    return errors


def _of_level(series: Points, means: np.ndarray) -> TypicalError | None:
    if not (counted := series.value >= FEWEST_PEOPLE).any():
        return None
    jumps = _jumps(series.value, means)[counted[1:-1]]
    # Among a few reports, one or two would decide a mean.
    typical = np.mean if len(means) >= _ENOUGH_FOR_A_MEAN else np.median
    size = typical(np.abs(means[counted] / series.value[counted] - 1))
    return TypicalError(float(size), float(1.48 * np.median(jumps)) if len(jumps) else 0.0)


def _of_rises(series: Points, means: np.ndarray) -> TypicalError | None:
    """Daily counts are summed by the week, and one week may still hold a backlog: so, medians."""
    weeks, gaps = (series.day[-1] - series.day) // WEEK.days, series.value - means
    shifts = np.diff(gaps, prepend=gaps[0]) ** 2 / 2
    observed, expected, shifts = (np.bincount(weeks, x) for x in (series.value, means, shifts))
    larger = np.maximum(observed, expected)
    if not (counted := larger >= FEWEST_PEOPLE).any():
        return None
    if np.bincount(weeks).max() > 1:
        variance = np.median(shifts[counted] / larger[counted] ** 2)
    else:
        variance = (_jumps(series.value, means) ** 2).sum() / max(len(means) - 2, 1)
    size = np.median(np.abs(expected - observed)[counted] / np.maximum(observed[counted], 1))
    return TypicalError(float(size), math.sqrt(max(variance, 1 / np.median(larger[counted]))))


def _jumps(observed: np.ndarray, means: np.ndarray) -> np.ndarray:
    return np.abs(np.diff(np.log((observed + 1) / (means + 1)), 2)) / math.sqrt(6)


def _carried_noise(task: Task, means: dict[str, np.ndarray]) -> float:
    """The relative noise of active cases that are a balance of totals, and keep all their errors.

    It is 0 where those errors come in runs, and so are the model's own, or in backlogs, which
    later reports make up for.
    """
    if not active_repeats_totals(task.reports, task.model.observe):
        return 0.0
    days, active = task.reports[ACTIVE]
    variance = np.zeros(len(days))
    for series in (series for series in task.counts if series.series in ACTIVE_BALANCE):
        expected = np.maximum(means[series.series], 0)
        noise = estimate_noise(series.value, expected, len(expected))
        if noise.correlation > _NO_RUNS or noise.scatter > LARGE_SCATTER:
            return 0.0
        variance += np.interp(days, series.day, noise.variance(expected).cumsum(), left=0)
    counted = active >= FEWEST_PEOPLE
    return float((np.sqrt(variance[counted]) / active[counted]).mean())
