"""The endemic equilibria as transmission changes, and the way in which they leave R0 = 1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np
import sympy

from wabah.analysis.continuation import Curve, near
from wabah.analysis.dynamics import Dynamics, jacobian
from wabah.analysis.equilibria import steady_states
from wabah.analysis.formulas import exact
from wabah.analysis.reproduction import next_generation
from wabah.analysis.sensitivity import Sensitivity, critical_value
from wabah.analysis.structure import plotted_infected
from wabah.models.model import Model, Parameter, symbol

Direction = Literal["forward", "backward"]
_CONTACT = "(contact)"


@dataclass(frozen=True)
class Branch:
    """Points along one curve of feasible endemic equilibria."""

    value: np.ndarray
    r0: np.ndarray
    infected: np.ndarray
    stable: np.ndarray


@dataclass(frozen=True)
class Fold:
    value: float
    r0: float
    infected: float


@dataclass(frozen=True)
class Bifurcation:
    parameter: str | None
    """What was varied; None for one factor on every infection flow."""
    critical: float
    """Its value at R0 = 1."""
    direction: Direction | None
    """None on the border between the two."""
    fold: Fold | None
    """Where the endemic equilibria end, if that is below R0 = 1."""
    branches: list[Branch]
    highest_r0: float


def bifurcation(dynamics: Dynamics, indices: Sequence[Sensitivity]) -> Bifurcation | None:
    """None where no endemic equilibrium can exist, as in a closed SIR model."""
    if not indices:
        return None
    dynamics, name, critical = _varied(dynamics, indices)
    model, values = dynamics.model, dynamics.values
    generation = next_generation(model)
    curve = Curve(dynamics, name, 1e-3 * critical, max(2 * critical, 1.3 * values[name]))
    traced: list[np.ndarray] = []
    for value in (curve.highest, values[name], 0.99 * critical):
        for steady in steady_states(Dynamics(model, values | {name: value}))[0]:
            seed = np.nan_to_num([*map(float, steady.point.values()), value], posinf=0)
            seed[dynamics.tallies] = 0
            infected = seed[dynamics.infected].sum()
            usable = steady.isolated and seed.min() >= 0 and infected > 1e-13 * seed[:-1].max()
            if usable and not any(near(seed, points) for points in traced):
                traced.append(curve.through(seed))
    plotted = [model.compartments.index(name) for name in plotted_infected(model)]
    branches = [
        Branch(
            value=points[:, -1],
            r0=generation.along(values, name, points[:, -1]),
            infected=points[:, plotted].sum(axis=1),
            stable=np.array([curve.is_stable(point) for point in points]),
        )
        for points in traced
        if len(points) > 2
    ]
    if not branches:
        return None
    return Bifurcation(
        parameter=None if name == _CONTACT else name,
        critical=critical,
        direction=_direction(Dynamics(model, values | {name: critical})),
        fold=_lowest_fold(branches),
        branches=branches,
        highest_r0=generation.basic(values | {name: curve.highest}),
    )


def _varied(dynamics: Dynamics, indices: Sequence[Sensitivity]) -> tuple[Dynamics, str, float]:
    """The parameter that moves R0 most through new infections alone, if it can take R0 to 1."""
    model = dynamics.model
    generation = next_generation(model)
    others = [*generation.V, *generation.origin.changes.values(), *model.initial.values()]
    elsewhere = sympy.Tuple(*others).free_symbols
    for item in sorted(indices, key=lambda item: -round(item.index, 6)):
        if item.index > 0 and symbol(item.parameter) not in elsewhere:
            critical = critical_value(generation, dynamics, item.parameter, 0, math.inf)
            if critical > 0:
                return dynamics, item.parameter, critical
            break
    scaled = Dynamics(_with_contact(model), dynamics.values | {_CONTACT: 1.0})
    return scaled, _CONTACT, 1 / generation.basic(dynamics.values)


@lru_cache(maxsize=64)
def _with_contact(model: Model) -> Model:
    factor = Parameter(_CONTACT, sympy.S.One, 0, math.inf, fixed=True)
    flows = tuple(replace(flow, rate=model.rate(flow, symbol(_CONTACT))) for flow in model.flows)
    return replace(model, flows=flows, parameters={**model.parameters, _CONTACT: factor})


def _direction(dynamics: Dynamics) -> Direction | None:
    """The sign of the coefficient a of Castillo-Chavez and Song (2004), at R0 = 1."""
    model = dynamics.model
    state = np.nan_to_num(next_generation(model).state(dynamics.values), posinf=0)
    slopes = dynamics.slopes(state)
    if not np.isfinite(slopes).all():
        return None
    columns, sizes, rows = np.linalg.svd(slopes)
    if len(sizes) > 1 and sizes[-2] < 1e-13 * sizes[0]:
        return None
    right = rows[-1] * np.sign((dynamics.basis @ rows[-1])[dynamics.infected].sum())
    left = columns[:, -1] * np.sign(columns[:, -1] @ right)
    # The difference is taken in fractions, so the step can be far too small to bend.
    step = sympy.Rational(1, 10**20)
    base = exact(dict(zip(model.compartments, state, strict=True)))
    move = exact(dict(zip(model.compartments, state.max() * dynamics.basis @ right, strict=True)))
    matrix = jacobian(model).xreplace(dynamics.point)
    change = matrix.xreplace({n: base[n] + step * move[n] for n in base}) - matrix.xreplace(base)
    bend = np.array((change / step).evalf(20).tolist(), float)[dynamics.kept] @ dynamics.basis
    a = left @ bend @ right
    if not abs(a) > 1e-11 * (np.abs(left) @ np.abs(bend) @ np.abs(right)):
        return None
    return "backward" if a > 0 else "forward"


def _lowest_fold(branches: Sequence[Branch]) -> Fold | None:
    branch = min(branches, key=lambda branch: branch.value.min())
    index = int(branch.value.argmin())
    if not 0 < index < len(branch.value) - 1 or not branch.r0[index] < 1 - 1e-9:
        return None
    return Fold(*(float(array[index]) for array in (branch.value, branch.r0, branch.infected)))
