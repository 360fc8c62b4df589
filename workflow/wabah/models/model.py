"""A model as a symbolic system of flows between compartments."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import sympy

from wabah.errors import WabahError, suggest

POPULATION = sympy.Symbol("N", positive=True)
DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}


def symbol(name: str) -> sympy.Symbol:
    """Parameters and compartments are real: an infeasible equilibrium may be negative."""
    return POPULATION if name == "N" else sympy.Symbol(name, real=True)


@dataclass(frozen=True)
class Parameter:
    name: str
    value: sympy.Expr
    """A number, or a formula of N and earlier parameters."""
    lower: float
    upper: float
    fixed: bool
    description: str = ""
    needs: str | None = None
    """The series without which a fit cannot tell this parameter."""


@dataclass(frozen=True)
class Flow:
    source: str | None
    target: str | None
    rate: sympy.Expr
    name: str | None
    is_infection: bool


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    description: str
    time_unit: str
    compartments: tuple[str, ...]
    infected: tuple[str, ...]
    parameters: Mapping[str, Parameter]
    definitions: Mapping[str, sympy.Expr]
    """Named parts of formulas; the rates hold them written out."""
    flows: tuple[Flow, ...]
    counters: Mapping[sympy.Symbol, str]
    """The symbol that stands for each cumulative(FLOW) in `observe`, and that flow's name."""
    observe: Mapping[str, sympy.Expr]
    initial: Mapping[str, sympy.Expr]
    """Starting sizes that the file gives, as formulas of N and parameters."""
    illustrative: bool = False
    """The parameter values are examples, not measurements."""

    @cached_property
    def states(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(symbol, self.compartments))

    @cached_property
    def people(self) -> tuple[str, ...]:
        """The first compartment and all that flows join to it. Vectors are no part of N."""
        joined = [self.compartments[0]]
        for name in joined:
            for flow in self.flows:
                ends = (flow.source, flow.target)
                if name in ends:
                    joined += [end for end in ends if end and end not in joined]
        return tuple(joined)

    @cached_property
    def equations(self) -> tuple[sympy.Expr, ...]:
        """The rate of change of each compartment."""
        return self.equations_with(sympy.Integer(1))

    def equations_with(self, contact: sympy.Expr) -> tuple[sympy.Expr, ...]:
        """The same, with every new infection multiplied by `contact`."""
        return tuple(
            sympy.Add(
                *(
                    ((flow.target == name) - (flow.source == name)) * self.rate(flow, contact)
                    for flow in self.flows
                )
            )
            for name in self.compartments
        )

    @staticmethod
    def rate(flow: Flow, contact: sympy.Expr) -> sympy.Expr:
        return flow.rate * contact if flow.is_infection else flow.rate

    def values(
        self, changes: Mapping[str, float] | None = None, population: float = 1.0
    ) -> dict[str, float]:
        """Every parameter's value, in the file's order, and then N."""
        changes = changes or {}
        for name in changes:
            if name not in self.parameters:
                raise WabahError(
                    f"the model '{self.name}' has no parameter '{name}'. "
                    + suggest(name, self.parameters)
                )
        known = {"N": float(population)}
        for name, parameter in self.parameters.items():
            known[name] = (
                float(changes[name]) if name in changes else evaluate(parameter.value, known)
            )
        known["N"] = known.pop("N")
        return known


def evaluate(formula: sympy.Expr, values: Mapping[str, float]) -> float:
    """The formula's value, or NaN where it is not a real number."""
    numbers = {s: sympy.Float(values[s.name]) for s in formula.free_symbols}
    try:
        return float(formula.xreplace(numbers))
    except (TypeError, ZeroDivisionError):
        return math.nan
