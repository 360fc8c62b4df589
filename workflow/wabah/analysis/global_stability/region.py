"""Positivity and boundedness: the region that no solution leaves."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import sympy

from wabah.analysis.symbolic.formulas import Point, decided, terms_of, tidy
from wabah.analysis.symbolic.inequalities import Certificate, Simplex, not_negative
from wabah.analysis.symbolic.signs import Signs, cached_by_signs
from wabah.analysis.symbolic.structure import populations, susceptible_start, tallies, unused_name
from wabah.models.model import TIME, Model, symbol

Law = Literal["conserved", "relaxes", "logistic", "limited", "falls"]
"""How a total T changes: not at all, as a - b T, as a T - b T^2, by at most a - b T, or down."""


@dataclass(frozen=True)
class Total:
    """The size of one population."""

    members: tuple[sympy.Symbol, ...]
    change: sympy.Expr
    law: Law
    bound: sympy.Expr
    gain: sympy.Expr = sympy.S.Zero
    loss: sympy.Expr = sympy.S.Zero
    """The a and b of the law."""
    name: sympy.Symbol = field(default_factory=sympy.Dummy)

    @property
    def size(self) -> sympy.Expr:
        return sympy.Add(*self.members)

    @property
    def settles(self) -> bool:
        """Whether it tends to its bound, whatever the disease does."""
        return self.law in ("conserved", "relaxes", "logistic")


@dataclass(frozen=True, eq=False)
class InvariantRegion:
    """Compartments are not negative, and each total is within its bound. Tallies are left out."""

    model: Model
    equations: Point
    totals: tuple[Total, ...]
    unbounded: tuple[sympy.Symbol, ...]
    """The compartments for which no bound was found."""
    edges: dict[sympy.Symbol, Certificate | None]
    """That each compartment's change is not negative where it is empty, if that was shown."""
    smooth: bool
    """No denominator comes near zero, so solutions are unique and depend smoothly on the start."""
    conditions: tuple[sympy.Expr, ...]

    @property
    def invariant(self) -> bool:
        return self.smooth and not self.unbounded and all(self.edges.values())

    @cached_property
    def limit_equations(self) -> Point:
        """The equations once each total that settles has done so."""
        settled = {total.size: total.bound for total in self.totals if total.settles}
        several = {size: bound for size, bound in settled.items() if size.is_Add}
        return {name: change.xreplace(several) for name, change in self.equations.items()}

    @cached_property
    def limit_simplices(self) -> tuple[Simplex, ...]:
        return tuple(Simplex(total.members, total.bound, total.settles) for total in self.totals)

    def total_of(self, name: sympy.Symbol) -> Total:
        return next(total for total in self.totals if name in total.members)


@cached_by_signs
def invariant_region(signs: Signs, model: Model) -> InvariantRegion:
    counting = tallies(model)
    equations = {
        name: change
        for name, change in zip(model.states, model.equations, strict=True)
        if name.name not in counting
    }
    variables = [*equations, TIME]
    groups = [
        tuple(symbol(name) for name in group if name not in counting)
        for group in populations(model)
    ]
    totals: dict[tuple[sympy.Symbol, ...], Total] = {}
    for members in filter(None, groups * 2):  # An environment's bound needs that of its hosts.
        if members not in totals and (total := _total(model, members, [*totals.values()], signs)):
            totals[members] = total
    edges = {}
    for name, change in equations.items():
        within = [
            Simplex(tuple(n for n in members if n != name), total.bound, total.law == "conserved")
            for members, total in totals.items()
            if members != (name,)
        ]
        edge = decided(change.xreplace({name: sympy.S.Zero}))
        edges[name] = not_negative(edge, variables, signs, [within])
    return InvariantRegion(
        model,
        equations,
        _named(model, [totals[members] for members in groups if members in totals]),
        tuple(name for members in groups if members not in totals for name in members),
        edges,
        _is_smooth(equations, [*totals.values()], signs),
        tuple(signs.conditions),
    )


def _named(model: Model, totals: Sequence[Total]) -> tuple[Total, ...]:
    """A total that changes has the name that the file defines for it, and any other a new one."""
    letter, used = unused_name(model, "T", "P", "M"), sympy.Tuple(*model.equations).free_symbols
    defined = {size: name for name, size in model.definitions.items() if symbol(name) not in used}
    named = []
    for place, total in enumerate(totals, 1):
        name = f"{letter}_{place}" if len(totals) > 1 else letter
        name = defined.get(total.size, name) if total.law in ("limited", "relaxes") else name
        named.append(replace(total, name=total.size if total.size.is_Symbol else symbol(name)))
    return tuple(named)


def _total(
    model: Model, members: tuple[sympy.Symbol, ...], known: Sequence[Total], signs: Signs
) -> Total | None:
    variables = [*model.states, TIME]
    change = sympy.Add(*(model.equations[model.states.index(name)] for name in members))
    terms = {
        term: size for term, size in terms_of(change, variables).items() if signs.of(size) != 0
    }
    change = sympy.Add(*(size * term for term, size in terms.items()))
    start = tidy(sympy.Add(*(susceptible_start(model)[name.name] for name in members)))
    if not terms:
        return Total(members, change, "conserved", start) if signs.positive(start) else None
    first, zero = members[0], sympy.S.Zero
    size, gain, loss = sympy.Add(*members), terms.get(first, zero), -terms.get(first**2, zero)
    if loss != 0 and not terms_of(change - gain * size + loss * size**2, variables):
        logistic = Total(members, change, "logistic", tidy(gain / loss), gain, loss)
        return logistic if signs.positive(gain, loss) else None

    crowded = [name for name in members if signs.of(terms.get(name**2, zero)) == -1]
    losses = [-terms.pop(name, zero) for name in members if name not in crowded]
    least = (a for a in losses if signs.not_negative(*(other - a for other in losses)))
    if (loss := next(least, None)) is None:
        return None
    gain = terms.pop(sympy.S.One, zero)
    for name in crowded:  # The top of the parabola.
        gain -= (terms.pop(name, zero) + loss) ** 2 / (4 * terms.pop(name**2))
    for total in known:
        for name in total.members:
            if signs.of(terms.get(name, zero)) == 1:
                gain += terms.pop(name) * total.bound
    rest = sympy.Add(*(size * term for term, size in terms.items()))
    if not not_negative(-rest, variables, signs):
        return None
    if signs.of(gain) == 0 and signs.not_negative(loss) and signs.positive(start):
        return Total(members, change, "falls", start)
    if not signs.positive(gain, loss):
        return None
    gap = terms_of(change - gain + loss * size, variables).values()
    law: Law = "relaxes" if all(signs.of(size) == 0 for size in gap) else "limited"
    return Total(members, change, law, tidy(gain / loss), tidy(gain), loss)


def _is_smooth(equations: Point, totals: Sequence[Total], signs: Signs) -> bool:
    names = list(equations)
    whole = sympy.Tuple(*equations.values())
    if any(part.has(*names) for part in whole.atoms(sympy.log)):
        return False
    powers = sorted((part for part in whole.atoms(sympy.Pow) if part.base.has(*names)), key=str)
    if not all(power.exp.is_Integer for power in powers):
        return False
    settling = [total.size for total in totals if total.settles]
    divisors = dict.fromkeys(power.base for power in powers if power.exp < 0)
    return all(part in settling or _stays_positive(part, equations, signs) for part in divisors)


def _stays_positive(divisor: sympy.Expr, equations: Point, signs: Signs) -> bool:
    """It holds a positive constant, or is a sum that has an inflow and only linear losses."""
    names = list(equations)
    found = not_negative(divisor, [*names, TIME], signs)
    if found is None or frozenset() in found.supports:
        return found is not None
    weights = terms_of(divisor, [*names, TIME])
    if not weights.keys() <= set(names) or not signs.positive(*weights.values()):
        return False
    change = sympy.Add(*(weight * equations[name] for name, weight in weights.items()))
    terms = terms_of(change, [*names, TIME])
    gains = sympy.Add(*(size * term for term, size in terms.items() if term not in weights))
    inflow = not_negative(gains, [*names, TIME], signs)
    return inflow is not None and frozenset() in inflow.supports
