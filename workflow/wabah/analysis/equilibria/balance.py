"""The equations that an equilibrium solves, set up so that elimination stays small."""

from collections.abc import Sequence
from typing import Literal

import sympy

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.symbolic.elimination import Case, solve
from wabah.analysis.symbolic.formulas import Masks, Point, decided, fraction_at, substituted
from wabah.analysis.symbolic.structure import conserved, no_infection, tallies
from wabah.models.model import Model, symbol
from wabah.models.powers import slope

EquilibriumKind = Literal["disease-free", "endemic"]


class EquilibriumEquations:
    """`start` has the right conserved totals. Without `at`, the parameters stay symbols."""

    def __init__(self, model: Model, start: Point, at: Dynamics | None = None) -> None:
        self.model, self.start, values = model, start, at.point if at else {}
        self.rates = [_at(flow.rate, values) for flow in model.flows]
        equations = [_at(equation, values) for equation in model.equations]
        self.equations = dict(zip(model.states, equations, strict=True))
        totals = at.totals if at else conserved(equations)
        self.tallies = [symbol(name) for name in tallies(at.simplest if at else model, totals)]
        self.states = [name for name in model.states if name not in self.tallies]
        self.nobody = {
            name: size for name, size in no_infection(model).items() if name in self.states
        }
        self.laws: dict[sympy.Symbol, sympy.Expr] = {}
        """Each conserved total, under the compartment whose equation it replaces."""
        for weights in totals:
            terms = {n: w * (n - start[n]) for n, w in zip(model.states, weights, strict=True) if w}
            self.laws[list(terms)[-1]] = sympy.Add(*terms.values())

    def cases(self, kind: EquilibriumKind, masks: Masks | None = None) -> list[Case]:
        """With `masks`, sums of parameters are kept whole, as one keeps (gamma + mu) by hand."""
        nobody = self.nobody
        if kind == "disease-free":
            system = [*(self.equations[name] for name in self.states), *self.laws.values()]
            rest = [decided(equation.xreplace(nobody)) for equation in system]
            return solve([*nobody, *rest], self.states)
        # With each non-linear flow as an unknown the balances are linear, and are solved first.
        flows = {
            rate: symbol(f"flow({index})")
            for index, rate in enumerate(self.rates)
            if any(slope(rate, name).has(*self.states) for name in self.states if rate.has(name))
        }
        rates = [flows.get(rate, rate) for rate in self.rates]
        system = [self._balance(name, rates) for name in self.states]
        system += [name - rate for rate, name in flows.items()]
        infectious = sympy.Tuple(*(f.rate for f in self.model.flows if f.is_infection)).free_symbols
        order = sorted(
            self.states, key=lambda n: (n in nobody, n in infectious, -self.states.index(n))
        )
        unknowns = [*flows.values(), *order]
        if masks is not None:
            system = [masks.hide(equation, unknowns) for equation in system]
        return solve(system, unknowns, nonzero=sum(nobody))

    def uninfected_given(self, infected: Point, masks: Masks) -> Point | None:
        """The uninfected compartments from their own equations, if these have one solution."""
        unknowns = [name for name in self.states if name not in infected]
        system = [masks.hide(self._balance(name, self.rates), self.states) for name in unknowns]
        cases = solve([equation.xreplace(infected) for equation in system], unknowns)
        if len(cases) != 1 or cases[0].last or cases[0].free:
            return None
        return cases[0].formulas(unknowns)

    def with_tallies(self, point: Point) -> Point:
        """The whole state, in the file's order. A tally that keeps growing is infinite."""
        counted = {
            name: self.start[name] if substituted(self.equations[name], point) == 0 else sympy.oo
            for name in self.tallies
        }
        return {name: (point | counted)[name] for name in self.model.states}

    def _balance(self, name: sympy.Symbol, rates: Sequence[sympy.Expr]) -> sympy.Expr:
        if name in self.laws:
            return self.laws[name]
        return sympy.Add(
            *(
                ((flow.target == name.name) - (flow.source == name.name)) * rate
                for flow, rate in zip(self.model.flows, rates, strict=True)
            )
        )


def _at(formula: sympy.Expr, values: Point) -> sympy.Expr:
    """With numbers such as exp(-1/10) to 40 digits, as elimination needs fractions."""
    if not values:
        return formula
    formula = substituted(formula, values)
    parts = formula.atoms(sympy.Function, sympy.Pow)
    numbers = (part for part in parts if part.is_number and part.is_comparable)
    return formula.xreplace({part: sympy.Rational(fraction_at(part, {})) for part in numbers})
