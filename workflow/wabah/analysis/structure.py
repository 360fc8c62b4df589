"""What follows from a model's flows alone: its populations, conserved totals and tallies."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import sympy

from wabah.analysis.formulas import Point
from wabah.models.model import POPULATION, Model, symbol


def uninfected(model: Model) -> list[str]:
    return [name for name in model.compartments if name not in model.infected]


def no_infection(model: Model) -> Point:
    return {symbol(name): sympy.S.Zero for name in model.infected}


@lru_cache(maxsize=256)
def populations(model: Model) -> list[list[str]]:
    """The sets of compartments that flows join, such as hosts and vectors."""
    groups = {name: {name} for name in model.compartments}
    for flow in model.flows:
        if flow.source and flow.target:
            joined = groups[flow.source] | groups[flow.target]
            groups |= dict.fromkeys(joined, joined)
    ordered = (tuple(name for name in groups if name in group) for group in groups.values())
    return [list(group) for group in dict.fromkeys(ordered)]


def plotted_infected(model: Model) -> list[str]:
    """The infected of the first population: figures do not add vectors to hosts."""
    return [name for name in model.infected if name in populations(model)[0]] or [*model.infected]


def susceptible(model: Model, population: Sequence[str]) -> str | None:
    """The population's first compartment that can be infected."""
    exposed = {model.compartments[0], *(flow.source for flow in model.flows if flow.is_infection)}
    return next((name for name in population if name in exposed), None)


def unknown_size(name: str) -> sympy.Symbol:
    return symbol(f"{name}(0)")


@lru_cache(maxsize=256)
def susceptible_start(model: Model) -> dict[str, sympy.Expr]:
    """The file's starting sizes, with the infected counted as susceptible.

    The first population numbers N unless its first compartment is given. Another population that
    the file gives no size holds `unknown_size`.
    """
    start = {name: model.initial.get(name, sympy.S.Zero) for name in model.compartments}
    for population in populations(model):
        first = susceptible(model, population)
        if first == model.compartments[0] and first not in model.initial:
            start[first] = POPULATION - sum(start[name] for name in population)
        elif first and not any(
            name in model.initial for name in population if name not in model.infected
        ):
            start[first] = unknown_size(first)
        for name in population:
            if name in model.infected:
                if first:
                    start[first] += start[name]
                start[name] = sympy.S.Zero
    return start


def conserved(equations: Sequence[sympy.Expr]) -> list[list[sympy.Rational]]:
    """The weights of each sum of compartments that never changes.

    Each sum has a last compartment, of weight 1, that is in no other.
    """
    terms = [
        sympy.expand(equation, multinomial=False).as_coefficients_dict() for equation in equations
    ]
    kinds = dict.fromkeys(kind for row in terms for kind in row)
    table = sympy.Matrix([[row.get(kind, 0) for row in terms] for kind in kinds])
    return [list(weights) for weights in table.nullspace()]


def tallies(model: Model, equations: Sequence[sympy.Expr]) -> list[str]:
    """Compartments of an open population that only count, as the dead do. They need not settle."""
    used = set().union(*(equation.free_symbols for equation in equations))
    totals = conserved(equations)
    return [
        name
        for index, name in enumerate(model.compartments)
        if symbol(name) not in used
        and name not in model.infected
        and not any(weights[index] for weights in totals)
    ]


def zero_parameters(names: Iterable[str], values: Mapping[str, float]) -> tuple[str, ...]:
    return tuple(name for name in names if values[name] == 0)


@lru_cache(maxsize=256)
def without(model: Model, zeros: tuple[str, ...]) -> Model:
    """The model with these parameters at zero, which can close it or cut it in two."""
    if not zeros:
        return model
    point = {symbol(name): sympy.S.Zero for name in zeros}
    flows = tuple(replace(flow, rate=flow.rate.xreplace(point)) for flow in model.flows)
    return replace(model, flows=flows)
