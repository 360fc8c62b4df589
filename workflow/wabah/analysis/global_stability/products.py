"""Writes the equations that drive an epidemic as sums of products, as Volterra functions need."""

from dataclasses import dataclass, field

import sympy

from wabah.analysis.global_stability.limit_sets import Persistence, core_of, is_linear
from wabah.analysis.global_stability.region import Total
from wabah.analysis.symbolic.formulas import Point, terms_of
from wabah.analysis.symbolic.inequalities import not_negative
from wabah.analysis.symbolic.signs import Signs, starred
from wabah.models.model import symbol

_TOTAL = symbol("(total)")


@dataclass
class Products:
    terms: dict[sympy.Symbol, Point] = field(default_factory=dict)
    """For each variable, the coefficient of each product in its equation."""
    shares: dict[sympy.Symbol, Total] = field(default_factory=dict)
    """A variable that is S/T, where the total T changes. Its equation is that of T d(S/T)/dt."""
    saturating: Point = field(default_factory=dict)
    """The variable that stands for each denominator a + b x, and its x."""
    pairs: Point = field(default_factory=dict)
    """The force of infection into each x whose population is S and x alone, with S held at S*."""
    meanings: Point = field(default_factory=dict)

    def change(self, name: sympy.Symbol) -> sympy.Expr:
        return sympy.Add(*(size * term for term, size in self.terms[name].items()))

    def at_equilibrium(self, formula: sympy.Expr) -> sympy.Expr:
        return formula.xreplace({name: starred(name) for name in (*self.terms, *self.saturating)})

    def ratio(self, term: sympy.Expr) -> sympy.Expr:
        return term / self.at_equilibrium(term)

    def scale(self, name: sympy.Symbol) -> sympy.Expr:
        return self.shares[name].name if name in self.shares else sympy.S.One

    def shown(self, formula: sympy.Expr) -> sympy.Expr:
        """In the model's own compartments."""
        return formula.xreplace(self.meanings)

    def stand_in(self, meaning: sympy.Expr, states: list[sympy.Symbol]) -> sympy.Symbol:
        """A new variable, for a formula that is positive wherever its compartments are."""
        name = sympy.Symbol(f"part({len(self.meanings)})", positive=True)
        self.meanings[name] = meaning
        self.meanings[starred(name)] = meaning.xreplace({x: starred(x) for x in states})
        return name


def as_products(lasting: Persistence, signs: Signs) -> Products | None:
    region, carriers = lasting.region, lasting.carriers
    equations, states = dict(region.limit_equations), list(region.equations)
    system, used = Products(), set()
    for total in region.totals:
        healthy, *others = total.members
        if total.settles and len(others) == 1 and others[0] in carriers and healthy not in carriers:
            force = equations[others[0]].diff(healthy)
            shown = not force.has(healthy) and not_negative(force, states, signs)
            alone = not any(f.has(healthy) for x, f in equations.items() if x not in total.members)
            if shown and shown.supports and alone and equations[healthy].has(others[0]):
                system.pairs[others[0]] = force
                used |= {healthy, *force.free_symbols.intersection(states)}
                equations[others[0]] = equations[others[0]].xreplace({healthy: starred(healthy)})
                del equations[healthy]
        elif (
            total.law == "limited"
            and others
            and any(equations[x].has(1 / total.size) for x in carriers)
        ):
            equations = _in_shares(equations, total, system, states)
            used.add(healthy)
    core = core_of(equations, carriers)
    rest = {name: change for name, change in equations.items() if name not in core}
    used |= set(core) & set(states)
    if not is_linear(rest.values(), list(rest)) or _TOTAL in core or len(system.shares) > 1:
        return None
    if not system.shares.keys() <= set(core):
        return None
    if not used <= lasting.filled or not signs.positive(*map(starred, sorted(used, key=str))):
        return None
    divisors = {}
    for power in sorted(sympy.Tuple(*map(equations.get, core)).atoms(sympy.Pow), key=str):
        if power.exp.is_negative and power.base.has(*core) and power.base not in divisors:
            terms = terms_of(power.base, core)
            name = next((name for name in carriers if terms.keys() == {1, name}), None)
            if name is None or not signs.positive(*terms.values()):
                return None
            divisors[power.base] = system.stand_in(power.base, states)
            system.saturating[divisors[power.base]] = name
    variables = [*core, *system.saturating]
    for name in core:
        system.terms[name] = terms_of(equations[name].xreplace(divisors), variables)
        factors = (base for term in system.terms[name] for base in term.as_powers_dict())
        if not set(factors) <= {1, *variables}:
            return None
    return system


def _in_shares(
    equations: Point, total: Total, system: Products, states: list[sympy.Symbol]
) -> Point:
    """With S/T for S and the total T as a variable."""
    healthy, size = total.members[0], _TOTAL
    share = system.stand_in(healthy / total.name, [healthy, total.name])
    system.shares[share] = total
    deaths = sympy.expand(total.gain - total.loss * total.size - total.change)
    change = total.gain - total.loss * size - deaths
    written = {size: change} | {
        share if name == healthy else name: formula - share * change if name == healthy else formula
        for name, formula in equations.items()
    }
    return {
        name: sympy.expand(formula.xreplace({total.size: size}).xreplace({healthy: share * size}))
        for name, formula in written.items()
    }
