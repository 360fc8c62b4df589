"""A model at given values, reduced to the compartments that can change on their own."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Compiled, Point, exact, fraction_at, terms_of
from wabah.analysis.symbolic.structure import balancing, tallies, without, zero_parameters
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.model import TIME, Model
from wabah.models.powers import slope


@lru_cache(maxsize=256)
def jacobian(model: Model, by: tuple[sympy.Symbol, ...] | None = None) -> sympy.ImmutableMatrix:
    """The slope of each equation by each compartment, or by other symbols."""
    names = model.states if by is None else by
    return sympy.ImmutableMatrix([[slope(f, name) for name in names] for f in model.equations])


def compiled(model: Model, formulas: object, module: str = "math") -> Compiled:
    """A function of the compartments, the parameters, N and the time."""
    return Compiled([*model.compartments, *model.parameters, "N", TIME], formulas, module)


@lru_cache(maxsize=256)
def _functions(model: Model) -> tuple[Compiled, np.ndarray]:
    signs = [
        [(flow.target == name) - (flow.source == name) for flow in model.flows]
        for name in model.compartments
    ]
    rates = [flow.rate for flow in model.flows]
    return compiled(model, rates), np.array(signs, float)


@lru_cache(maxsize=256)
def _slopes(model: Model) -> Compiled:
    return compiled(model, jacobian(model).tolist())


@lru_cache(maxsize=256)
def _coefficients(model: Model) -> list[list[sympy.Expr]]:
    """For each product of compartments, its coefficient in each equation."""
    terms = [terms_of(equation, [*model.states, TIME]) for equation in model.equations]
    kinds = dict.fromkeys(kind for row in terms for kind in row)
    return [[row.get(kind, sympy.S.Zero) for row in terms] for kind in kinds]


class Dynamics:
    """Tallies are left out, and so is one compartment for each conserved total.

    Each of those only adds a zero eigenvalue. A move of the `kept` compartments moves the whole
    state by `basis @ move`. Rates that change with time are taken at time 0.
    """

    def __init__(self, model: Model, values: Mapping[str, float]) -> None:
        self.model = model
        self.values = {name: float(values[name]) for name in (*model.parameters, "N")}
        self.point = exact(self.values)
        self.simplest = without(model, zero_parameters(model.parameters, values))
        """The model without the parameters that are zero."""
        size = len(model.compartments)
        self.totals = balancing(_fractions(self.simplest, self.point), size)
        self.tallies = [model.compartments.index(n) for n in tallies(self.simplest, self.totals)]
        self.infected = [model.compartments.index(name) for name in model.infected]
        self.implied = [max(i for i in range(size) if weights[i]) for weights in self.totals]
        self.kept = [i for i in range(size) if i not in (*self.implied, *self.tallies)]
        basis = np.eye(size, dtype=object)
        for index, weights in zip(self.implied, self.totals, strict=True):
            basis[index] = [-Fraction(weight.p, weight.q) for weight in weights]
        self.exact_basis = basis[:, self.kept]
        self.basis = self.exact_basis.astype(float)
        self._rates, self.signs = _functions(model)

    def flows(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        """What each flow (column) adds to each compartment (row); NaN where it is undefined."""
        return self.signs * self.call(self._rates, state, values, self.signs.shape[1:])

    def changes(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        return self.signs @ self.call(self._rates, state, values, self.signs.shape[1:])

    def slopes(self, state: np.ndarray, values: Mapping[str, float] | None = None) -> np.ndarray:
        """The Jacobian of the reduced system."""
        whole = self.call(_slopes(self.model), state, values, (len(state),) * 2)
        return whole if len(self.kept) == len(state) else whole[self.kept] @ self.basis

    def call(
        self,
        function: Compiled,
        state: np.ndarray,
        values: Mapping[str, float] | None,
        shape: tuple[int, ...],
    ) -> np.ndarray:
        """The results of a function from `compiled`; NaN in this shape where it is undefined."""
        try:
            return np.array(function(*state.tolist(), *(values or self.values).values(), 0), float)
        except (ArithmeticError, ValueError, TypeError):
            return np.full(shape, np.nan)


def _fractions(model: Model, point: Point) -> list[list[Fraction]]:
    try:
        return [[fraction_at(size, point) for size in row] for row in _coefficients(model)]
    except (ArithmeticError, ValueError):
        raise WabahError(Message("analysis.rate_not_real", model=model.name)) from None
