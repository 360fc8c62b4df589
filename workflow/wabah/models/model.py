"""A model as a symbolic system of flows between compartments."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import sympy

from wabah.config.fit import Varies
from wabah.errors import WabahError, suggest
from wabah.messages import Message
from wabah.tables.periods import PERIODS

POPULATION = sympy.Symbol("N", positive=True)
TIME = sympy.Symbol("t", nonnegative=True)
"""Not the same as `symbol("t")`, which a file may declare."""
DAYS_IN = {name: float(period.days) for name, period in PERIODS.items()}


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
    varies: Varies = None
    """How a fit lets it change with time."""


@dataclass(frozen=True)
class Flow:
    source: str | None
    target: str | None
    rate: sympy.Expr
    name: str | None
    is_infection: bool
    is_part: bool = False
    """One term of a difference, set apart to be counted. Only the whole difference moves anyone."""


@dataclass(frozen=True)
class Control:
    variables: tuple[str, ...]
    """Each is also a fixed parameter, whose value is its lower bound."""
    cost: sympy.Expr
    final_cost: sympy.Expr
    duration: float


@dataclass(frozen=True)
class Group:
    name: str
    share: sympy.Expr
    compartments: Mapping[str, str]
    """The group's own name for each compartment of the file."""
    size: sympy.Expr
    contacts: Sequence[sympy.Expr]
    """Its size and its row of contacts, as the file gives them."""


@dataclass(frozen=True)
class Delay:
    compartment: str
    lag: sympy.Expr
    """A number, or a formula of parameters."""

    @property
    def symbol(self) -> sympy.Symbol:
        lag = f"({self.lag})" if self.lag.is_Add else self.lag
        return symbol(f"{self.compartment}(t - {lag})")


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
    notes: tuple[Message, ...] = ()
    """What was chosen where the file left a doubt, and how to override it."""
    control: Control | None = None
    groups: tuple[Group, ...] = ()
    with_group_symbols: Callable[[], "Model"] | None = None
    """To show a model with groups: makes it again with symbols for the shares and contacts."""
    delays: Mapping[sympy.Symbol, Delay] = field(default_factory=dict)
    """The symbol that stands in the rates for each earlier size, such as I(t - tau)."""
    order: sympy.Expr | None = None
    """Of the Caputo derivative on every left-hand side: a number, or a formula of parameters."""

    @cached_property
    def states(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(symbol, self.compartments))

    @cached_property
    def pools(self) -> tuple[tuple[sympy.Expr, tuple[str, ...]], ...]:
        """Each group's share of N, with its first compartment and all that flows join to it."""
        firsts = [(group.share, next(iter(group.compartments.values()))) for group in self.groups]
        return tuple(
            (share, joined_to(first, self.flows))
            for share, first in firsts or [(sympy.S.One, self.compartments[0])]
        )

    @cached_property
    def people(self) -> tuple[str, ...]:
        """The compartments that make up N. Vectors are no part of it."""
        return tuple(name for _, names in self.pools for name in names)

    @cached_property
    def depends_on_time(self) -> bool:
        return any(flow.rate.has(TIME) for flow in self.flows)

    def require_ordinary(self, work: Message) -> None:
        """Refuses delays and a fractional order, for `work` such as "a fit"."""
        if self.delays:
            raise WabahError(Message("models.delay_unsupported", name=self.name, work=work))
        if self.order is not None:
            raise WabahError(Message("models.fractional_unsupported", name=self.name, work=work))

    @cached_property
    def undelayed(self) -> dict[sympy.Symbol, sympy.Symbol]:
        """The present size for each earlier one."""
        return {past: symbol(delay.compartment) for past, delay in self.delays.items()}

    @cached_property
    def ordinary(self) -> "Model":
        """With each earlier size as the present one, and of order 1. It has the same equilibria."""
        if not self.delays and self.order is None:
            return self
        present = self.undelayed
        flows = (replace(flow, rate=flow.rate.xreplace(present)) for flow in self.flows)
        return replace(
            self,
            flows=tuple(flow for flow in flows if flow.rate != 0),
            definitions={name: part.xreplace(present) for name, part in self.definitions.items()},
            delays={},
            order=None,
        )

    @cached_property
    def equations(self) -> tuple[sympy.Expr, ...]:
        """The rate of change of each compartment."""
        return self.equations_with(sympy.Integer(1))

    def equations_with(self, contact: sympy.Expr) -> tuple[sympy.Expr, ...]:
        """The same, with every new infection multiplied by `contact`."""
        terms: dict[str | None, list[sympy.Expr]] = defaultdict(list)
        for flow in self.flows:
            terms[flow.target].append(self.rate(flow, contact))
            terms[flow.source].append(-self.rate(flow, contact))
        return tuple(sympy.Add(*terms[name]) for name in self.compartments)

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
                raise WabahError(self.unknown_parameter(name))
        known = {"N": float(population)}
        for name, parameter in self.parameters.items():
            value = changes[name] if name in changes else evaluate(parameter.value, known)
            known[name] = float(value)
        known["N"] = known.pop("N")
        return known

    def unknown_parameter(self, name: str) -> Message:
        remedy = suggest(name, self.parameters)
        return Message("models.no_parameter", model=self.name, name=name, remedy=remedy)

    def unknown_compartment(self, name: str, choices: Sequence[str]) -> Message:
        remedy = suggest(name, choices)
        return Message("models.no_compartment", model=self.name, name=name, remedy=remedy)


def joined_to(first: str, flows: Sequence[Flow]) -> tuple[str, ...]:
    """A compartment, and all that flows join to it."""
    joined = [first]
    for name in joined:
        for flow in flows:
            ends = (flow.source, flow.target)
            if name in ends:
                joined += [end for end in ends if end and end not in joined]
    return tuple(joined)


def evaluate(formula: sympy.Expr, values: Mapping[str, float]) -> float:
    """The formula's value, or NaN where it is not a real number."""

    def value(part: sympy.Expr) -> float:
        if part.is_Symbol:
            return float(values[part.name])
        # Floats overflow at once, where SymPy would work on exp(exp(30)) for ever.
        if function := _ON_FLOATS.get(part.func):
            return float(function(*map(value, part.args)))
        return float(part.xreplace({s: sympy.Float(values[s.name]) for s in part.free_symbols}))

    try:
        return value(formula)
    except (TypeError, ValueError, ArithmeticError):
        return math.nan


def _or_infinite(function: Callable[..., float]) -> Callable[..., float]:
    def bounded(*numbers: float) -> float:
        try:
            return function(*numbers)
        except OverflowError:
            return math.inf

    return bounded


_ON_FLOATS: dict[type, Callable[..., float]] = {
    sympy.Add: lambda *terms: sum(terms),
    sympy.Mul: lambda *factors: math.prod(factors),
    sympy.Pow: _or_infinite(math.pow),
    sympy.exp: _or_infinite(math.exp),
    sympy.log: math.log,
    sympy.sin: math.sin,
    sympy.cos: math.cos,
    sympy.Abs: abs,
    sympy.Min: min,
    sympy.Max: max,
}
