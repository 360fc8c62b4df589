"""Judges whether a fitted model describes the data at all."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wabah.fitting.least_squares.optimum import Optimum
from wabah.fitting.loss import estimate_noise
from wabah.fitting.points import Points, active_repeats_totals
from wabah.fitting.problem import Problem
from wabah.fitting.result import Notes
from wabah.messages import Message
from wabah.tables.periods import WEEK
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, CASES, DEATHS, RECOVERED, VACCINATED

_LARGEST_ERROR = 0.25
_ROOM_FOR_NOISE = 1.5
"""An error of up to this many standard deviations of the noise says nothing against a curve."""
_VISIBLE_SCATTER = 0.1
_HIGH_CORRELATION = 0.7
_FEWEST_FOR_A_SHAPE = 8
_LARGEST_ACTIVE_FACTOR = 3
_FEWEST_PEOPLE = 10
"""A smaller count has no useful percentage error."""
_LARGE_SCATTER = 0.5
_LOW_CORRELATION = 0.35
_ENOUGH_FOR_A_MEAN = 20
_SERIES_NAMES = {
    ACTIVE: Message("fitting.active_cases"),
    CASES: Message("fitting.confirmed_cases"),
    RECOVERED: Message("fitting.recoveries"),
    DEATHS: Message("fitting.deaths"),
    VACCINATED: Message("fitting.vaccinations"),
}


@dataclass(frozen=True)
class GoodnessOfFit:
    notes: Notes
    error: float
    """How far off the active or the new cases typically are, whichever is the worse, in percent."""
    poor: bool = False
    """The estimates say little of the epidemic."""
    far_off: bool = False
    """It is not even near: its errors are both very large and systematic."""


def goodness_of_fit(problem: Problem, optimum: Optimum) -> GoodnessOfFit:
    objective = optimum.objective
    path = objective.paths(optimum.best.point[None])[0]
    means = {
        s.series: s.read(path[:, objective.solver.column[s.series]], problem.days)
        for s in problem.counts
    }
    errors = _typical_errors(problem, means, follows_active=bool(optimum.volatilities))
    telling = [errors[name] for name in (ACTIVE, CASES) if name in errors] or errors.values()
    error = 100 * max((item.size for item in telling), default=math.nan)
    people = sum(series.value.sum() for series in problem.counts)
    if people < _FEWEST_PEOPLE <= problem.training.population:
        return GoodnessOfFit((Message("fitting.few_cases", total=people),), error, poor=True)

    scatter = {s.series: n.scatter for s, n in zip(objective.points, optimum.noise, strict=True)}
    misshapen = [
        points.series
        for points, noise in zip(objective.points, optimum.noise, strict=True)
        if len(points.value) >= _FEWEST_FOR_A_SHAPE
        and noise.correlation > _HIGH_CORRELATION
        and noise.scatter > _VISIBLE_SCATTER
    ]
    shape = [Message("fitting.wrong_shape", series=map(series_name, misshapen))] * bool(misshapen)
    systematic = _worst({s: scatter[s] for s in misshapen if scatter[s] > _LARGE_SCATTER})
    missed = [Message("fitting.misses", **worst) for worst in systematic]
    if not missed and (factor := _active_factor(problem, means)) > _LARGEST_ACTIVE_FACTOR:
        missed = [Message("fitting.misses_active", factor=factor)]
    too_large = {
        name: item.size
        for name, item in errors.items()
        if item.size > max(_LARGEST_ERROR, _ROOM_FOR_NOISE * item.noise)
    }
    off = [Message("fitting.misses", **worst) for worst in _worst(too_large)]
    scattered = _worst({name: size for name, size in scatter.items() if size > _LARGE_SCATTER})
    noisy = [Message("fitting.noisy", **worst) for worst in scattered]
    if missed or off:
        notes = (*(missed or noisy + off), *shape, _remedy(problem))
        return GoodnessOfFit(notes, error, poor=True, far_off=bool(missed))
    return GoodnessOfFit((*noisy, *shape), error)


def series_name(series: str) -> Message | str:
    return _SERIES_NAMES.get(series, series)


def _worst(errors: dict[str, float]) -> list[dict[str, Any]]:
    """The largest error, if there is any, as the fields of a message."""
    worst = sorted(errors, key=errors.__getitem__)[-1:]
    return [{"series": series_name(name), "percent": 100 * errors[name]} for name in worst]


def _remedy(problem: Problem) -> Message:
    if problem.varying:
        return Message("fitting.try_more_rates")
    if problem.training.period.days == 1:
        return Message("fitting.try_varying_rates")
    return Message("fitting.try_seasons")


def _active_factor(problem: Problem, means: dict[str, np.ndarray]) -> float:
    """Few who are ill for a day give the same daily counts as many who are ill for weeks."""
    if ACTIVE not in means:
        return 1
    # One more in each mean, so that a table with hardly a case has no large factor.
    ratio = float((means[ACTIVE].mean() + 1) / (problem.reports[ACTIVE][1].mean() + 1))
    return max(ratio, 1 / ratio)


@dataclass(frozen=True)
class _TypicalError:
    """Both are shares of the reports."""

    size: float
    noise: float
    """A standard deviation. It shows in how the errors jump; a curve's own miss is smooth."""


def _typical_errors(
    problem: Problem, means: dict[str, np.ndarray], follows_active: bool
) -> dict[str, _TypicalError]:
    """Of each series that has counts large enough. `means` are the curves at `problem.counts`."""
    errors = {}
    for series in problem.counts:
        measure = _of_level if series.since is None else _of_rises
        if found := measure(series, np.maximum(means[series.series], 0)):
            errors[series.series] = found
    if ACTIVE in errors and not follows_active:
        # Carried errors do not average out over the days, so they need twice the room.
        noise = max(errors[ACTIVE].noise, 2 * _carried_noise(problem, means))
        errors[ACTIVE] = replace(errors[ACTIVE], noise=noise)
    return errors


def _of_level(series: Points, means: np.ndarray) -> _TypicalError | None:
    if not (counted := series.value >= _FEWEST_PEOPLE).any():
        return None
    jumps = _jumps(series.value, means)[counted[1:-1]]
    # Among a few reports, one or two would decide a mean.
    typical = np.mean if len(means) >= _ENOUGH_FOR_A_MEAN else np.median
    size = typical(np.abs(means[counted] / series.value[counted] - 1))
    return _TypicalError(float(size), float(1.48 * np.median(jumps)) if len(jumps) else 0.0)


def _of_rises(series: Points, means: np.ndarray) -> _TypicalError | None:
    """Daily counts are summed by the week, and one week may still hold a backlog: so, medians."""
    weeks, gaps = (series.day[-1] - series.day) // WEEK.days, series.value - means
    shifts = np.diff(gaps, prepend=gaps[0]) ** 2 / 2
    observed, expected, shifts = (np.bincount(weeks, x) for x in (series.value, means, shifts))
    larger = np.maximum(observed, expected)
    if not (counted := larger >= _FEWEST_PEOPLE).any():
        return None
    if np.bincount(weeks).max() > 1:
        variance = np.median(shifts[counted] / larger[counted] ** 2)
    else:
        variance = (_jumps(series.value, means) ** 2).sum() / max(len(means) - 2, 1)
    size = np.median(np.abs(expected - observed)[counted] / np.maximum(observed[counted], 1))
    return _TypicalError(float(size), math.sqrt(max(variance, 1 / np.median(larger[counted]))))


def _jumps(observed: np.ndarray, means: np.ndarray) -> np.ndarray:
    return np.abs(np.diff(np.log((observed + 1) / (means + 1)), 2)) / math.sqrt(6)


def _carried_noise(problem: Problem, means: dict[str, np.ndarray]) -> float:
    """The relative noise of active cases that are a balance of totals, and keep all their errors.

    It is 0 where those errors are correlated, and so are the model's own, or come in backlogs,
    which later reports make up for.
    """
    if not active_repeats_totals(problem.reports, problem.model.observe):
        return 0.0
    days, active = problem.reports[ACTIVE]
    variance = np.zeros(len(days))
    for series in (series for series in problem.counts if series.series in ACTIVE_BALANCE):
        expected = np.maximum(means[series.series], 0)
        noise = estimate_noise(series.value, expected, len(expected))
        if noise.correlation > _LOW_CORRELATION or noise.scatter > _LARGE_SCATTER:
            return 0.0
        variance += np.interp(days, series.day, noise.variance(expected).cumsum(), left=0)
    counted = active >= _FEWEST_PEOPLE
    return float((np.sqrt(variance[counted]) / active[counted]).mean())
