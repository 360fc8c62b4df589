"""Solves for the states of the equilibria at given values."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.equilibria.balance import EquilibriumEquations, EquilibriumKind
from wabah.analysis.equilibria.search import search
from wabah.analysis.symbolic.formulas import Point, exact, substituted, value_at
from wabah.analysis.symbolic.structure import susceptible_start
from wabah.analysis.symbolic.time_limit import attempt
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import symbol


@dataclass(frozen=True)
class SteadyState:
    """An equilibrium's state alone."""

    point: Point
    isolated: bool = True
    is_reached: bool = False


def steady_states(dynamics: Dynamics) -> tuple[list[SteadyState], bool]:
    """The states of the real equilibria, and whether these are certain to be all of them."""
    model = dynamics.model
    start, reached = _reference(dynamics)
    if start is None:
        return [], False

    balance = EquilibriumEquations(model, start, dynamics)

    def points(kind: EquilibriumKind) -> list[SteadyState]:
        cases = balance.cases(kind)
        return [SteadyState(point, not case.free) for case in cases for point in case.points(start)]

    free = attempt(lambda: points("disease-free")) or []
    isolated = all(steady.isolated for steady in free)
    imported = next_generation(model).at(dynamics.values).dfe.imported
    states = [SteadyState(start, isolated, is_reached=not imported)] if reached else []
    states += free if isolated else []
    endemic = attempt(lambda: points("endemic"))
    if endemic is None:
        reference = np.array([float(size) for size in start.values()])
        for state in search(dynamics, np.nan_to_num(reference, posinf=0)):
            states.append(SteadyState(exact(dict(zip(model.compartments, state, strict=True)))))
    unique: list[SteadyState] = []
    for steady in states + (endemic or []):
        point = balance.with_tallies(steady.point)
        if not any(same_state([*point.values()], [*other.point.values()]) for other in unique):
            unique.append(replace(steady, point=point))
    return unique, endemic is not None


def _reference(dynamics: Dynamics) -> tuple[Point | None, bool]:
    """A state with the right conserved totals, and whether it is the disease-free equilibrium."""
    model = dynamics.model
    generation = next_generation(model).at(dynamics.values)
    numbers = generation.state(dynamics.values)
    if np.isnan(numbers).any():
        if generation.dfe.undetermined:
            return None, False
        sizes = [substituted(size, dynamics.point) for size in susceptible_start(model).values()]
        sizes = [size if size.is_comparable else dynamics.point[symbol("N")] for size in sizes]
    else:
        sizes = [
            substituted(size, dynamics.point) for size in (generation.disease_free or {}).values()
        ]
        if not sizes or not same_state([value_at(size, {}) for size in sizes], numbers):
            sizes = [sympy.Float(size, 15) for size in numbers]
    point = {
        name: size if size.is_Rational or size.is_infinite else sympy.Rational(str(size.evalf(30)))
        for name, size in zip(model.states, sizes, strict=True)
    }
    flows = dynamics.flows(np.array(sizes, float))
    flows[dynamics.tallies] = 0
    return point, bool((np.abs(flows.sum(axis=1)) <= 1e-9 * np.abs(flows).sum(axis=1)).all())


def same_state(one: Iterable[float], other: Iterable[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=1e-8) for a, b in zip(one, other, strict=True))
