"""Every equilibrium of a model: at given values, with its stability and formula."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import sympy

from wabah.analysis.balance import Balance, Kind
from wabah.analysis.closed_forms import ClosedForm, closed_forms
from wabah.analysis.dynamics import Dynamics
from wabah.analysis.formulas import Point, exact, value_at
from wabah.analysis.reproduction import next_generation
from wabah.analysis.routh_hurwitz import Stability
from wabah.analysis.search import search
from wabah.analysis.stability import Linearisation, linearise
from wabah.analysis.structure import (
    susceptible_start,
    without,
    zero_parameters,
)
from wabah.analysis.time_limit import attempt
from wabah.models.model import Model, symbol


@dataclass(frozen=True)
class Equilibrium:
    kind: Kind
    state: dict[str, float]
    """A tally that keeps growing, such as the dead of an open population, is infinite."""
    feasible: bool
    closed_form: ClosedForm | None
    linear: Linearisation | None
    """None where the equations have no derivative; stability is then undecided, so neutral."""
    isolated: bool
    """False for one point of a continuum of equilibria."""

    @property
    def formula(self) -> dict[str, sympy.Expr] | None:
        return self.closed_form.formula if self.closed_form else None

    @property
    def stability(self) -> Stability:
        return self.linear.routh.stability if self.linear else "neutral"

    @property
    def eigenvalues(self) -> tuple[complex, ...]:
        return self.linear.eigenvalues if self.linear else ()


@dataclass(frozen=True)
class Steady:
    """An equilibrium's state alone."""

    point: Point
    isolated: bool = True


def equilibria(model: Model, values: Mapping[str, float]) -> list[Equilibrium]:
    """The real equilibria: disease-free ones first, then feasible ones by rising prevalence."""
    return all_equilibria(Dynamics(model, values))[0]


def all_equilibria(dynamics: Dynamics) -> tuple[list[Equilibrium], bool]:
    """The same, and whether it is certain that there is no other."""
    model, values = dynamics.model, dynamics.values
    states, complete = steady_states(dynamics)
    simpler = without(model, zero_parameters(model.parameters, values))
    found = []
    for steady in states:
        state = {name.name: float(size) for name, size in steady.point.items()}
        endemic = any(state[name] for name in model.infected)
        form = _matching(model, state, values) or _matching(simpler, state, values)
        found.append(
            Equilibrium(
                kind="endemic" if endemic else "disease-free",
                state=state,
                feasible=min(state.values()) >= 0,
                closed_form=form,
                linear=linearise(dynamics, steady.point),
                isolated=steady.isolated,
            )
        )
    found.sort(key=lambda e: (e.kind, not e.feasible, sum(e.state[n] for n in model.infected)))
    return found, complete


def steady_states(dynamics: Dynamics) -> tuple[list[Steady], bool]:
    """The states of the real equilibria, and whether these are certain to be all of them."""
    model = dynamics.model
    start, reached = _reference(dynamics)
    if start is None:
        return [], False

    balance = Balance(model, dynamics.point, start)

    def points(kind: Kind) -> list[Steady]:
        cases = balance.cases(kind)
        return [Steady(point, not case.free) for case in cases for point in case.points(start)]

    free = attempt(lambda: points("disease-free")) or []
    isolated = all(steady.isolated for steady in free)
    states = [Steady(start, isolated)] if reached else []
    states += free if isolated else []
    endemic = attempt(lambda: points("endemic"))
    if endemic is None:
        reference = np.array([float(size) for size in start.values()])
        for state in search(dynamics, np.nan_to_num(reference, posinf=0)):
            states.append(Steady(exact(dict(zip(model.compartments, state, strict=True)))))
    unique: list[Steady] = []
    for steady in states + (endemic or []):
        point = balance.with_tallies(steady.point)
        if not any(_same([*point.values()], [*other.point.values()]) for other in unique):
            unique.append(Steady(point, steady.isolated))
    return unique, endemic is not None


def _reference(dynamics: Dynamics) -> tuple[Point | None, bool]:
    """A state with the right conserved totals, and whether it is the disease-free equilibrium."""
    model = dynamics.model
    generation = next_generation(model).at(dynamics.values)
    numbers = generation.state(dynamics.values)
    if np.isnan(numbers).any():
        if generation.origin.undetermined:
            return None, False
        sizes = [size.xreplace(dynamics.point) for size in susceptible_start(model).values()]
        sizes = [size if size.is_comparable else dynamics.point[symbol("N")] for size in sizes]
    else:
        sizes = [size.xreplace(dynamics.point) for size in (generation.disease_free or {}).values()]
        if not sizes or not _same([value_at(size, {}) for size in sizes], numbers):
            sizes = [sympy.Float(size, 15) for size in numbers]
    point = {
        name: size if size.is_Rational or size.is_infinite else sympy.Rational(str(size.evalf(30)))
        for name, size in zip(model.states, sizes, strict=True)
    }
    flows = dynamics.flows(np.array(sizes, float))
    flows[dynamics.tallies] = 0
    return point, bool((np.abs(flows.sum(axis=1)) <= 1e-9 * np.abs(flows).sum(axis=1)).all())


def _matching(
    model: Model, state: Mapping[str, float], values: Mapping[str, float]
) -> ClosedForm | None:
    point = exact(values)
    for form in closed_forms(model):
        formulas, known = form.formula or form.in_terms or {}, point | exact(state)
        if _same([value_at(size, known) for size in formulas.values()], [*state.values()]):
            return form
    return None


def _same(one: Sequence[float], other: Sequence[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=1e-8) for a, b in zip(one, other, strict=True))
