"""Judges whether a fitted model describes the data at all."""

from dataclasses import dataclass, replace

import numpy as np

from wabah.fitting.estimates import Estimate
from wabah.fitting.notes import (
    IF_MODEL_RIGHT,
    MISSES,
    MISSES_ACTIVE,
    REMEDY,
    SCATTERED,
    WRONG_SHAPE,
    series_words,
)
from wabah.fitting.observations import Reports
from wabah.fitting.problem import Problem

_LARGE_SCATTER = 0.5
_VISIBLE_SCATTER = 0.1
_LONG_RUNS = 0.7
_FEWEST_FOR_A_SHAPE = 8
_LARGEST_ACTIVE_FACTOR = 3


@dataclass(frozen=True)
class Misfit:
    notes: list[str]
    poor: bool
    """The errors are both large and systematic, so the estimates say little of the epidemic."""


def misfit(problem: Problem, point: np.ndarray, reports: Reports) -> Misfit:
    scatter, misshapen = {}, []
    for points, noise in zip(problem.points, problem.noise, strict=True):
        scatter[points.series] = noise.scatter
        in_runs = len(points.value) >= _FEWEST_FOR_A_SHAPE and noise.correlation > _LONG_RUNS
        if in_runs and noise.scatter > _VISIBLE_SCATTER:
            misshapen.append(points.series)
    shape = [WRONG_SHAPE.format(series=series_words(*misshapen))] if misshapen else []

    def large(sentence: str, among: list[str]) -> list[str]:
        worst = sorted((s for s in among if scatter[s] > _LARGE_SCATTER), key=scatter.__getitem__)
        return [
            sentence.format(series=series_words(series), percent=f"{100 * scatter[series]:.0f}")
            for series in worst[-1:]
        ]

    missed = large(MISSES, misshapen)
    if not missed and (factor := _active_factor(problem, point, reports)) > _LARGEST_ACTIVE_FACTOR:
        missed = [MISSES_ACTIVE.format(value=f"{factor:.0f}")]
    if missed:
        return Misfit([*missed, *shape, REMEDY], poor=True)
    return Misfit([*large(SCATTERED, list(scatter)), *shape], poor=False)


def doubted(estimate: Estimate) -> Estimate:
    """An estimate of a poor fit. Its interval can be narrow and still far from the truth."""
    if estimate.status not in ("ok", "conditional"):
        return estimate
    return replace(estimate, status="conditional", note=f"{IF_MODEL_RIGHT} {estimate.note}".strip())


def _active_factor(problem: Problem, point: np.ndarray, reports: Reports) -> float:
    """Few who are ill for a day give the same daily counts as many who are ill for weeks."""
    if "active" not in reports or "active" not in problem.solver.column:
        return 1
    path = problem.paths(point[None])[0, :, problem.solver.column["active"]]
    days, reported = reports["active"]
    solved = days < len(path)
    if not solved.any():
        return 1
    # One more in each mean, so that a table with hardly a case has no large factor.
    ratio = float((path[days[solved]].mean() + 1) / (reported[solved].mean() + 1))
    return max(ratio, 1 / ratio)
