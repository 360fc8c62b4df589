"""The endemic equilibria as transmission changes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import sympy

from wabah.analysis.bifurcation.continuation import EquilibriumCurve, near
from wabah.analysis.bifurcation.direction import BifurcationDirection, direction
from wabah.analysis.bifurcation.hopf import Hopf, hopf_points, unstable_roots
from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.closed_forms import endemic_states
from wabah.analysis.equilibria.equilibrium import Equilibrium
from wabah.analysis.equilibria.steady_states import steady_states
from wabah.analysis.symbolic.structure import is_large
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.analysis.thresholds.sensitivity import Sensitivity, critical_value
from wabah.models.counting import infected_people
from wabah.models.model import Model, Parameter, symbol

INFECTION_FACTOR = "(contact)"
"""Stands for one factor on every infection flow."""
_MOST_SOLVED_AGAIN = 14
_FURTHEST = 50
"""Hopf points are sought up to so many times the value at which R0 is 1."""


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
    direction: BifurcationDirection | None
    """None on the border between the two."""
    fold: Fold | None
    """Where the endemic equilibria end, if that is below R0 = 1."""
    hopf: list[Hopf]
    branches: list[Branch]
    highest_r0: float
    """Enough to show the given values and every Hopf point."""

    def shown_branches(self) -> Iterator[Branch]:
        """The parts of the branches up to `highest_r0`, each with one point beyond it."""
        for branch in self.branches:
            inside = np.convolve(branch.r0 <= self.highest_r0, [1, 1, 1], "same") > 0
            for part in np.split(np.arange(len(inside)), np.flatnonzero(np.diff(inside)) + 1):
                if inside[part[0]]:
                    yield Branch(*(array[part] for array in vars(branch).values()))


def bifurcation(
    model: Model, dynamics: Dynamics, indices: Sequence[Sensitivity], known: Sequence[Equilibrium]
) -> Bifurcation | None:
    """None where no endemic equilibrium can exist, as in a closed SIR model."""
    if not indices or dynamics.model.depends_on_time or is_large(model):
        return None
    name, critical = _varied(model, dynamics, indices)
    if name == INFECTION_FACTOR:
        if model.delays:  # The factor would have to reach the delayed copies of those flows too.
            return None
        dynamics = Dynamics(
            _with_infection_factor(dynamics.model), dynamics.values | {INFECTION_FACTOR: 1.0}
        )
    values, generation = dynamics.values, next_generation(dynamics.model)
    shown = max(2 * critical, 1.3 * values[name])
    ends = 1e-3 * critical, max(_FURTHEST * critical, 3 * values[name])
    curve = EquilibriumCurve(dynamics, name, ends, lambda value: 0.1 if value < shown else 0.25)
    traced: list[np.ndarray] = []

    def seeds() -> Iterator[list[float]]:
        yield from ([*item.state.values(), values[name]] for item in known if item.isolated)
        for value in (shown, 0.99 * critical):  # For branches that those are not on.
            if len(model.compartments) <= _MOST_SOLVED_AGAIN or (value == shown and not traced):
                yield from ([*state, value] for state in _states(curve, value))

    for seed in (np.nan_to_num(sizes, posinf=0) for sizes in seeds()):
        seed[dynamics.tallies] = 0
        usable = seed.min() >= 0 and seed[dynamics.infected].sum() > 1e-13 * seed[:-1].max()
        if usable and not any(near(seed, points) for points in traced):
            traced.append(curve.through(seed))
    plotted = [model.compartments.index(name) for name in infected_people(model)]
    branches: list[Branch] = []
    hopf: list[Hopf] = []
    for points in (points for points in traced if len(points) > 2):
        counts = unstable_roots(model, curve, points)
        found = hopf_points(model, curve, points, counts)
        hopf += found.values()
        rows = np.column_stack([points[:, -1], points[:, plotted].sum(axis=1), counts])
        for place, point in sorted(found.items(), reverse=True):  # So stability turns just there.
            rows = np.insert(rows, place + 1, [point.value, point.infected, counts[place + 1]], 0)
        value, infected, unstable = rows[rows[:, 2] >= 0].T
        if len(value) > 2:
            branches.append(
                Branch(value, generation.along(values, name, value), infected, unstable == 0)
            )
    if not branches:
        return None
    hopf = sorted(
        {f"{item.value:.6g}": item for item in hopf}.values(), key=lambda item: item.value
    )
    shown = max([shown, *(1.2 * item.value for item in hopf)])
    return Bifurcation(
        parameter=None if name == INFECTION_FACTOR else name,
        critical=critical,
        direction=direction(dynamics, values | {name: critical}),
        fold=_lowest_fold(branches),
        hopf=hopf,
        branches=branches,
        highest_r0=generation.basic(values | {name: shown}),
    )


def _states(curve: EquilibriumCurve, value: float) -> Iterator[list[float]]:
    """From the formulas if those give them all, which is far quicker than solving again."""
    dynamics, values = curve.dynamics, curve.dynamics.values | {curve.parameter: value}
    if (found := endemic_states(dynamics.simplest, values)) is not None:
        yield from found
    else:
        for steady in steady_states(Dynamics(dynamics.model, values))[0]:
            if steady.isolated:
                yield [*map(float, steady.point.values())]


def _varied(model: Model, dynamics: Dynamics, indices: Sequence[Sensitivity]) -> tuple[str, float]:
    """The parameter that moves R0 most through new infections alone, if it can take R0 to 1."""
    generation = next_generation(dynamics.model)
    others = [*generation.V, *generation.dfe.changes.values(), *model.initial.values()]
    others += [model.order or 0, *(delay.lag for delay in model.delays.values())]
    elsewhere = sympy.Tuple(*others).free_symbols
    for item in sorted(indices, key=lambda item: -round(item.index, 6)):
        if item.index > 0 and symbol(item.parameter) not in elsewhere:
            critical = critical_value(generation, dynamics, item.parameter, 0, math.inf)
            if critical > 0:
                return item.parameter, critical
            break
    return INFECTION_FACTOR, 1 / generation.basic(dynamics.values)


@lru_cache(maxsize=64)
def _with_infection_factor(model: Model) -> Model:
    factor = Parameter(INFECTION_FACTOR, sympy.S.One, 0, math.inf, fixed=True)
    flows = tuple(
        replace(flow, rate=model.rate(flow, symbol(INFECTION_FACTOR))) for flow in model.flows
    )
    return replace(model, flows=flows, parameters={**model.parameters, INFECTION_FACTOR: factor})


def _lowest_fold(branches: Sequence[Branch]) -> Fold | None:
    branch = min(branches, key=lambda branch: branch.value.min())
    index = int(branch.value.argmin())
    if not 0 < index < len(branch.value) - 1 or not branch.r0[index] < 1 - 1e-9:
        return None
    return Fold(*(float(array[index]) for array in (branch.value, branch.r0, branch.infected)))
