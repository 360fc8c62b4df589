"""Where a population goes if nobody is infected, found by simulation."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import UNDEFINED, decided
from wabah.analysis.symbolic.structure import conserved, no_infection, tallies
from wabah.analysis.thresholds.floquet import Cycle
from wabah.errors import WabahError
from wabah.models.model import Model, symbol
from wabah.models.simulate import simulate
from wabah.models.solvers.ordinary import Adaptive

_CLOSE = Adaptive(1e-12)
_LARGER_STARTS = (1e3, 1e6, 1e9)


def settled(model: Model, values: Mapping[str, float], start: np.ndarray) -> np.ndarray:
    """NaN if it never settles. Tallies keep their starting sizes.

    A population that dies out is tried from larger starts: it may only have been too small to last.
    """
    state = _end(model, values, start)
    for factor in _LARGER_STARTS:
        lost = (start > 0) & (state == 0)
        if not lost.any():
            break
        other = _end(model, values, np.where(lost, factor * start, start))
        state = other if (other[lost] > 1e-6 * start[lost]).any() else state
    return state


def _end(model: Model, values: Mapping[str, float], start: np.ndarray) -> np.ndarray:
    _, before, state = _run(model, values, start, np.array([0, 1e9, 1e10]))
    size = np.abs(start).max()
    state = np.where(np.abs(state) < 1e-13 * size, 0.0, state)
    return state if np.allclose(before, state, 1e-7, 1e-12 * size) else state * math.nan


def repeating(
    model: Model, values: Mapping[str, float], start: np.ndarray, cycle: Cycle
) -> np.ndarray:
    """The solution that repeats with the rates, at the cycle's times; NaN if there is none."""
    used = sympy.Tuple(*_without_infection(model).equations).free_symbols
    # Most parameters leave it as it is, and are not to make it be sought again.
    shaping = tuple(
        (name, values[name] * (symbol(name) in used)) for name in (*model.parameters, "N")
    )
    state = _repeating_start(model, shaping, tuple(start), cycle.period)
    return _run(model, values, state, np.append(0, cycle.times))[1:]


@lru_cache(maxsize=64)
def _repeating_start(
    model: Model, shaping: tuple[tuple[str, float], ...], start: tuple[float, ...], period: float
) -> np.ndarray:
    """Newton's method finds it at once, where a population would take lifetimes."""
    values, ends = dict(shaping), np.array([0, period])
    state = _run(model, values, np.array(start), 4 * ends)[-1]
    totals = np.array(conserved(_without_infection(model).equations), float).reshape(-1, len(start))
    for _ in range(12):
        size = np.abs(state).max()
        shifts = 1e-5 * size * np.eye(len(state))
        later = _run(model, values, np.vstack([state, state + shifts]), ends)[:, 1]
        if not np.isfinite(later).all():
            break
        slopes = np.vstack([((later[1:] - later[0] - shifts) / shifts.max()).T, totals])
        move = np.linalg.lstsq(slopes, np.append(state - later[0], np.zeros(len(totals))), 1e-8)[0]
        if max(np.abs(move).max(), np.abs(later[0] - state).max()) < 1e-8 * size:
            return state + move
        state = np.maximum(state + move, 0)
    return state * math.nan


def _run(
    model: Model, values: Mapping[str, float], start: np.ndarray, times: np.ndarray
) -> np.ndarray:
    healthy = _without_infection(model)
    try:
        if np.isfinite(start).all() and not any(f.rate.has(*UNDEFINED) for f in healthy.flows):
            return simulate(healthy, values, start, times, _CLOSE).states
    except WabahError:
        pass
    return np.full((*start.shape[:-1], len(times), start.shape[-1]), math.nan)


@lru_cache(maxsize=64)
def _without_infection(model: Model) -> Model:
    """Nothing enters an infected compartment or a tally."""
    still = {*model.infected, *tallies(model)}
    flows = (
        replace(
            flow,
            source=None if flow.source in still else flow.source,
            target=None if flow.target in still else flow.target,
            rate=decided(flow.rate.xreplace(no_infection(model))),
        )
        for flow in model.flows
    )
    return replace(model, flows=tuple(f for f in flows if f.rate != 0), observe={}, counters={})
