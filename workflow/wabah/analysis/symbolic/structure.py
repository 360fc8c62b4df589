"""What follows from a model's flows alone: its populations, conserved totals and tallies."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from wabah.analysis.symbolic.formulas import Point, decided, multiplied_out
from wabah.language.latex import GREEK
from wabah.models.model import Model, symbol
from wabah.models.start import starting_sizes

MOST_COMPARTMENTS = 64


def is_large(model: Model) -> bool:
    """Too large for equilibria and proofs. R0 and what follows from it are still worked out."""
    return len(model.compartments) > MOST_COMPARTMENTS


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


def susceptible(model: Model, population: Sequence[str]) -> str | None:
    """The population's first compartment that can be infected."""
    exposed = {flow.source for flow in model.flows if flow.is_infection}
    exposed |= {names[0] for _, names in model.pools}
    return next((name for name in population if name in exposed), None)


def unknown_size(name: str) -> sympy.Symbol:
    return symbol(f"{name}(0)")


@lru_cache(maxsize=256)
def susceptible_start(model: Model) -> dict[str, sympy.Expr]:
    """The file's starting sizes, with the infected counted as susceptible.

    The first population numbers N unless its first compartment is given. Another population that
    the file gives no size holds `unknown_size`.
    """
    start = starting_sizes(model, {})
    for population in populations(model):
        first = susceptible(model, population)
        sized = any(name in model.initial for name in population if name not in model.infected)
        if first and first not in model.people and not sized:
            start[first] = unknown_size(first)
        for name in population:
            if name in model.infected:
                if first:
                    start[first] += start[name]
                start[name] = sympy.S.Zero
    return start


@lru_cache(maxsize=256)
def never_filled(model: Model) -> Point:
    """The compartments that start empty, and stay so while nobody is infected; each as zero."""
    empty = {symbol(name): size for name, size in susceptible_start(model).items() if size == 0}
    while filling := [
        name
        for name, change in zip(model.states, model.equations, strict=True)
        if name in empty
        and name.name not in model.infected
        and decided(change.xreplace(empty)) != 0
    ]:
        empty = {name: size for name, size in empty.items() if name not in filling}
    return empty


@lru_cache(maxsize=256)
def with_all_infected(model: Model) -> Model:
    """The model in which `infected` also lists each compartment that gives rise to infection."""
    equations = dict(zip(model.compartments, model.equations, strict=True))
    left = sympy.Tuple(
        *(decided(equations[n].xreplace(no_infection(model))) for n in model.infected)
    )
    empty = never_filled(model)
    if not (missing := [name.name for name in empty if left.has(name)]) or any(
        left.xreplace(empty)
    ):
        return model
    infected = (*model.infected, *missing)
    flows = (
        replace(flow, is_infection=flow.source not in infected and flow.target in infected)
        if flow.source and {flow.source, flow.target} & {*missing}
        else flow
        for flow in model.flows
    )
    return with_all_infected(replace(model, infected=infected, flows=tuple(flows)))


def unlisted_infected(model: Model) -> list[str]:
    """Uninfected compartments that give rise to infection. R0 is then no threshold."""
    return list(with_all_infected(model).infected[len(model.infected) :])


def conserved(equations: Sequence[sympy.Expr]) -> list[list[sympy.Rational]]:
    """The weights of each sum of compartments that never changes.

    Each sum has a last compartment, of weight 1, that is in no other.
    """
    terms = [multiplied_out(equation).as_coefficients_dict() for equation in equations]
    kinds = dict.fromkeys(kind for row in terms for kind in row)
    return balancing([[row.get(kind, 0) for row in terms] for kind in kinds], len(equations))


def balancing(table: Sequence[Sequence[Any]], width: int) -> list[list[sympy.Rational]]:
    """The weights that make every row of fractions add up to zero, in the form of `conserved`."""
    rows = [[sympy.QQ(x.numerator, x.denominator) for x in row] for row in table]
    found = DomainMatrix(rows, (len(rows), width), sympy.QQ).nullspace(divide_last=True)
    return [list(map(sympy.QQ.to_sympy, weights)) for weights in found.to_list()]


def tallies(model: Model, totals: Sequence[Sequence[sympy.Rational]] | None = None) -> list[str]:
    """Compartments of an open population that only count, as the dead do. They need not settle.

    `totals` are the conserved ones, where given values add to those of the formulas.
    """
    unused = _unused(model)
    totals = _conserved_in(model) if totals is None and unused else totals or []
    return [model.compartments[i] for i in unused if not any(weights[i] for weights in totals)]


@lru_cache(maxsize=256)
def _conserved_in(model: Model) -> list[list[sympy.Rational]]:
    return conserved(model.equations)


@lru_cache(maxsize=256)
def _unused(model: Model) -> list[int]:
    used = sympy.Tuple(*model.equations).free_symbols
    return [index for index, name in enumerate(model.states) if name not in used]


@lru_cache(maxsize=256)
def divisors(model: Model) -> list[str]:
    """The constants by which a new infection is divided."""
    rates = sympy.Tuple(*(flow.rate for flow in model.flows if flow.is_infection))
    below = {power.base for power in rates.atoms(sympy.Pow) if power.exp == -1}
    return [name for name in ("N", *model.parameters) if symbol(name) in below]


def unused_name(model: Model, *choices: str) -> str:
    """The first of `choices` that no name of the model is, or begins with before a subscript."""
    names = (*model.parameters, *model.definitions, *model.compartments)
    taken = {re.split(r"[\d_]", GREEK.get(name[0], name[0]) + name[1:])[0] for name in names}
    return next((choice for choice in choices if choice not in taken), choices[0] * 2)


def zero_parameters(names: Iterable[str], values: Mapping[str, float]) -> tuple[str, ...]:
    return tuple(name for name in names if values[name] == 0)


@lru_cache(maxsize=256)
def without(model: Model, zeros: tuple[str, ...]) -> Model:
    """The model with these parameters at zero, which can close it or cut it in two."""
    if not zeros:
        return model
    point = {symbol(name): sympy.S.Zero for name in zeros}
    flows = tuple(replace(flow, rate=flow.rate.xreplace(point)) for flow in model.flows)
    delays = {past: replace(d, lag=d.lag.xreplace(point)) for past, d in model.delays.items()}
    return replace(model, flows=flows, delays=delays)
