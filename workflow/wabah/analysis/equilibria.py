"""Every equilibrium of a model: as formulas, and as numbers with their stability."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.elimination import Case, solve
from wabah.analysis.formulas import Point, exact, value_at
from wabah.analysis.reproduction import next_generation
from wabah.analysis.routh_hurwitz import Stability
from wabah.analysis.search import search
from wabah.analysis.stability import Linearisation, linearise
from wabah.analysis.structure import (
    conserved,
    no_infection,
    susceptible_start,
    tallies,
    without,
    zero_parameters,
)
from wabah.analysis.time_limit import attempt
from wabah.models.model import Model, symbol

Kind = Literal["disease-free", "endemic"]
_MOST_SYMBOLS = 22
_LONGEST_FORMULAS = 900


@dataclass(frozen=True)
class ClosedForm:
    kind: Kind
    formula: dict[str, sympy.Expr] | None
    """In parameters and N. None for the roots of a cubic or worse."""
    polynomial: tuple[sympy.Symbol, list[sympy.Expr]] | None = None
    """A compartment, and the coefficients (highest power first) of the equation that it solves."""
    in_terms: dict[str, sympy.Expr] | None = None
    """The state in terms of that compartment."""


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
    searched: bool = False
    """Found by a numerical search, which cannot prove that there is no other."""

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


@lru_cache(maxsize=256)
def closed_forms(model: Model) -> list[ClosedForm]:
    """The equilibria that have formulas of a readable size, the disease-free state first."""
    reached = next_generation(model).disease_free
    forms = [ClosedForm("disease-free", reached)] if reached else []
    if len(sympy.Tuple(*model.equations).free_symbols) > _MOST_SYMBOLS:
        return forms
    start = {symbol(name): size for name, size in (reached or susceptible_start(model)).items()}
    kinds: tuple[Kind, ...] = ("disease-free", "endemic")
    for kind in kinds:
        found = attempt(lambda kind=kind: _forms(model, kind, start)) or []  # type: ignore[misc]
        forms += [form for form in found if not reached or form.formula != reached]
    return forms


def equilibria(model: Model, values: Mapping[str, float]) -> list[Equilibrium]:
    """The real equilibria: disease-free ones first, then feasible ones by rising prevalence."""
    dynamics = Dynamics(model, values)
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
                searched=endemic and not complete,
            )
        )
    return sorted(
        found,
        key=lambda e: (e.kind, not e.feasible, sum(e.state[name] for name in model.infected)),
    )


def steady_states(dynamics: Dynamics) -> tuple[list[Steady], bool]:
    """The states of the real equilibria, and whether these are certain to be all of them."""
    model = dynamics.model
    start, reached = _reference(dynamics)
    if start is None:
        return [], False

    def points(kind: Kind) -> list[Steady]:
        cases = _cases(model, kind, dynamics.point, start)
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
        point = _with_tallies(model, dynamics.equations, steady.point, start)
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


def _cases(model: Model, kind: Kind, values: Point, start: Point) -> list[Case]:
    equations = [equation.xreplace(values) for equation in model.equations]
    counting = tallies(model, equations)
    states = [name for name in model.states if name.name not in counting]
    moves = [0 if name.name in counting else name - start[name] for name in model.states]
    laws = [sympy.Matrix(moves).dot(weights) for weights in conserved(equations)]
    nobody = no_infection(model)
    if kind == "disease-free":
        rest = [e for e, name in zip(equations, model.states, strict=True) if name in states]
        return solve([*nobody, *(equation.xreplace(nobody) for equation in rest + laws)], states)
    # With each non-linear flow as an unknown the balances are linear, and are solved first.
    rates = [flow.rate.xreplace(values) for flow in model.flows]
    names = {
        rate: symbol(f"flow({index})")
        for index, rate in enumerate(rates)
        if any(rate.diff(name).has(*states) for name in states if rate.has(name))
    }
    balances = [
        sympy.Add(
            *(
                ((flow.target == name.name) - (flow.source == name.name)) * names.get(rate, rate)
                for flow, rate in zip(model.flows, rates, strict=True)
            )
        )
        for name in states
    ]
    infectious = next_generation(model).new_infections.free_symbols
    order = sorted(reversed(states), key=lambda name: (name in nobody, name in infectious))
    return solve(
        [*laws, *balances, *(name - rate for rate, name in names.items())],
        [*names.values(), *order],
        nonzero=sum(nobody),
    )


def _forms(model: Model, kind: Kind, start: Point) -> list[ClosedForm]:
    counting = tallies(model, model.equations)
    wanted = [name for name in model.states if name.name not in counting]
    cases = _cases(model, kind, {}, start)
    if kind == "disease-free" and (len(cases) < 2 or any(case.free for case in cases)):
        return []
    forms = []
    for case in cases:
        point = _with_tallies(model, model.equations, case.formulas(wanted), start)
        state = {name.name: size for name, size in point.items()}
        polynomial = case.polynomial()
        parts = [*state.values(), *(polynomial[1] if polynomial else ())]
        if case.free or sympy.count_ops(parts) > _LONGEST_FORMULAS:
            continue
        if polynomial is None:
            forms.append(ClosedForm(kind, state))
        elif len(polynomial[1]) > 3:
            forms.append(ClosedForm(kind, None, polynomial, state))
        else:
            unknown, (a, b, c) = polynomial
            for sign in (1, -1):
                root = {unknown: (-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a)}
                formula = {name: size.xreplace(root) for name, size in state.items()}
                forms.append(ClosedForm(kind, formula, polynomial, state))
    return forms


def _with_tallies(
    model: Model, equations: Sequence[sympy.Expr], point: Point, start: Point
) -> Point:
    counting = tallies(model, equations)
    return {
        name: point[name]
        if name.name not in counting
        else start[name]
        if equation.xreplace(point) == 0
        else sympy.oo
        for name, equation in zip(model.states, equations, strict=True)
    }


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
