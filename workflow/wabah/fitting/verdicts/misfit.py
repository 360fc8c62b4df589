"""Judges whether a fitted model describes the data at all."""

import math
from dataclasses import dataclass

import numpy as np

from wabah.fitting.notes import (
    FEW_CASES,
    MISSES,
    MISSES_ACTIVE,
    REMEDY,
    REMEDY_SEASONS,
    REMEDY_VARYING,
    SCATTERED,
    WRONG_SHAPE,
    series_words,
)
from wabah.fitting.search.optimum import Optimum
from wabah.fitting.task import Task
from wabah.fitting.verdicts.typical_error import FEWEST_PEOPLE, LARGE_SCATTER, typical_errors
from wabah.tables.series import ACTIVE, CASES

_LARGEST_ERROR = 0.25
_ROOM_FOR_NOISE = 1.5
"""An error of up to this many standard deviations of the noise says nothing against a curve."""
_VISIBLE_SCATTER = 0.1
_LONG_RUNS = 0.7
_FEWEST_FOR_A_SHAPE = 8
_LARGEST_ACTIVE_FACTOR = 3


@dataclass(frozen=True)
class Misfit:
    notes: list[str]
    error: float
    """How far off the active or the new cases typically are, whichever is the worse, in percent."""
    poor: bool = False
    """The estimates say little of the epidemic."""
    adrift: bool = False
    """It is not even near: its errors are both very large and systematic."""


def misfit(task: Task, optimum: Optimum) -> Misfit:
    problem = optimum.problem
    path = problem.paths(optimum.best.point[None])[0]
    means = {
        s.series: s.read(path[:, problem.solver.column[s.series]], task.days) for s in task.counts
    }
    errors = typical_errors(task, means, follows_active=bool(optimum.drifts))
    telling = [errors[name] for name in (ACTIVE, CASES) if name in errors] or errors.values()
    error = 100 * max((item.size for item in telling), default=math.nan)
    people = sum(series.value.sum() for series in task.counts)
    if people < FEWEST_PEOPLE <= task.training.population:
        return Misfit([FEW_CASES.format(value=f"{people:.0f}")], error, poor=True)

    scatter = {s.series: n.scatter for s, n in zip(problem.points, optimum.noise, strict=True)}
    misshapen = [
        points.series
        for points, noise in zip(problem.points, optimum.noise, strict=True)
        if len(points.value) >= _FEWEST_FOR_A_SHAPE
        and noise.correlation > _LONG_RUNS
        and noise.scatter > _VISIBLE_SCATTER
    ]
    shape = [WRONG_SHAPE.format(series=series_words(*misshapen))] if misshapen else []
    missed = _worst(MISSES, {s: scatter[s] for s in misshapen if scatter[s] > LARGE_SCATTER})
    if not missed and (factor := _active_factor(task, means)) > _LARGEST_ACTIVE_FACTOR:
        missed = [MISSES_ACTIVE.format(value=f"{factor:.0f}")]
    too_large = {
        name: item.size
        for name, item in errors.items()
        if item.size > max(_LARGEST_ERROR, _ROOM_FOR_NOISE * item.noise)
    }
    off = _worst(MISSES, too_large)
    noisy = _worst(SCATTERED, {s: size for s, size in scatter.items() if size > LARGE_SCATTER})
    if missed or off:
        remedy = REMEDY if task.training.period.days == 1 else REMEDY_SEASONS
        remedy = REMEDY_VARYING if problem.unknowns.curves else remedy
        return Misfit([*(missed or noisy + off), *shape, remedy], error, True, bool(missed))
    return Misfit([*noisy, *shape], error)


def _worst(sentence: str, errors: dict[str, float]) -> list[str]:
    return [
        sentence.format(series=series_words(series), percent=f"{100 * errors[series]:.0f}")
        for series in sorted(errors, key=errors.__getitem__)[-1:]
    ]


def _active_factor(task: Task, means: dict[str, np.ndarray]) -> float:
    """Few who are ill for a day give the same daily counts as many who are ill for weeks."""
    if ACTIVE not in means:
        return 1
    # One more in each mean, so that a table with hardly a case has no large factor.
    ratio = float((means[ACTIVE].mean() + 1) / (task.reports[ACTIVE][1].mean() + 1))
    return max(ratio, 1 / ratio)
