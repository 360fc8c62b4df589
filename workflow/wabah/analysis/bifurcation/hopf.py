"""Hopf points: where a pair of roots crosses the imaginary axis, and oscillations begin or end."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import sympy
from scipy.optimize import brentq

from wabah.analysis.bifurcation.continuation import EquilibriumCurve
from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.stability.criteria import DelayRoots
from wabah.analysis.stability.spectrum import MOST_CHEBYSHEV_POINTS, growth_rates, reach
from wabah.analysis.symbolic.steady_form import steady_form
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.counting import infected_people
from wabah.models.model import Model, symbol


@dataclass(frozen=True)
class Hopf:
    parameter: str
    value: float
    r0: float
    infected: float
    period: float
    """Of the oscillation at that point; NaN under a fractional order, where none quite repeats."""


def unstable_roots(model: Model, curve: EquilibriumCurve, points: np.ndarray) -> np.ndarray:
    """How many roots have a positive real part at each point; -1 where that is unknown."""
    rates = [_rates(model, curve, point).real for point in points]
    return np.array([-1 if math.isnan(real[0]) else (real >= 0).sum() for real in rates])


def hopf_points(
    model: Model, curve: EquilibriumCurve, points: np.ndarray, counts: np.ndarray
) -> dict[int, Hopf]:
    """Each under the place of the point before it. `counts` is what `unstable_roots` gives.

    With delays, only changes of stability are kept.
    """
    found = {}
    changes = (np.diff(counts) != 0) & (np.minimum(counts[1:], counts[:-1]) >= 0)
    for index in np.flatnonzero(changes):
        fewer, more = sorted(counts[index : index + 2])
        for rank in range(fewer, min(more - 1, 1) if model.delays else more - 1):
            if hopf := _crossing(model, curve, points[index : index + 2], rank):
                found[int(index)] = hopf
    return found


def _crossing(model: Model, curve: EquilibriumCurve, ends: np.ndarray, rank: int) -> Hopf | None:
    at = curve.between(*ends)

    def root(share: float) -> complex:
        return complex(_rates(model, curve, at(share))[rank])

    try:
        share = brentq(lambda share: root(share).real, 0, 1, xtol=1e-12, disp=False)
    except (ValueError, IndexError):
        return None
    # A root that jumps across, at a corner of a rate, makes no Hopf point.
    if not (crossing := root(share)).imag > 1e5 * abs(crossing.real):
        return None
    point = at(share)
    return Hopf(
        parameter=curve.parameter,
        value=float(point[-1]),
        r0=next_generation(curve.dynamics.model).basic(curve.values(point)),
        infected=float(point[:-1][np.isin(model.compartments, infected_people(model))].sum()),
        period=math.tau / crossing.imag if model.order is None else math.nan,
    )


def _rates(model: Model, curve: EquilibriumCurve, point: np.ndarray) -> np.ndarray:
    return growth_rates(model, curve.dynamics, point[:-1], curve.values(point))


def hopf_by_delay_or_order(
    model: Model, values: dict[str, float], equilibria: Sequence[Equilibrium]
) -> list[Hopf]:
    """The lags, or the fractional order, at which an endemic equilibrium changes its stability."""
    found = []
    for item in equilibria:
        if item.kind == "endemic" and item.feasible and item.isolated and item.criterion:
            for name, ends in _ranges(model, values, item):
                start = max(values[name], ends[0])
                dynamics = Dynamics(steady_form(model), values | {name: start})
                curve = EquilibriumCurve(dynamics, name, ends, lambda _: 0.15)
                state = np.nan_to_num([*item.state.values()], posinf=0)
                if start > values[name]:  # A stage of no length is empty, and is not so later.
                    state = _with_stages(dynamics, state)
                points = curve.through(np.append(state, start))
                crossings = hopf_points(model, curve, points, unstable_roots(model, curve, points))
                found += [hopf for hopf in crossings.values() if hopf.value <= ends[1]]
    return found


def _with_stages(dynamics: Dynamics, state: np.ndarray) -> np.ndarray:
    leaving = -np.diag(dynamics.slopes(state))
    filled = state.copy()
    for index, rate in zip(dynamics.kept, leaving, strict=True):
        if state[index] == 0 and rate > 0:
            filled[index] = max(dynamics.changes(state)[index] / rate, 0)
    return filled


def _ranges(
    model: Model, values: dict[str, float], item: Equilibrium
) -> Iterator[tuple[str, tuple[float, float]]]:
    lags = sympy.Tuple(*(delay.lag for delay in model.delays.values()))
    for name in model.parameters:
        if model.order == symbol(name):
            yield name, (0.01, 1)
        elif isinstance(item.criterion, DelayRoots) and symbol(name) in lags:
            unit = 1 / reach(item.criterion.present, item.criterion.earlier)
            yield name, (1e-3 * unit, max(0.7 * MOST_CHEBYSHEV_POINTS * unit, values[name]))
