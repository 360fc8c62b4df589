"""Pontryagin's necessary conditions for a model's control problem, as formulas."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import sympy

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models import powers
from wabah.models.counting import INFECTIONS, counting_cases
from wabah.models.model import Control, Model, symbol
from wabah.models.system import CONTACT, system_of


@dataclass(frozen=True)
class Characterisation:
    """How the control that minimises H follows from the states and adjoints."""

    slope: sympy.Expr
    """The derivative of H by the control."""
    kind: Literal["linear", "explicit", "implicit"]
    formula: sympy.Expr | None
    """Where the slope is zero, if that is explicit. It may hold other controls."""


@dataclass(frozen=True, eq=False)
class OptimalitySystem:
    model: Model
    control: Control
    infections: sympy.Expr
    """The rate at which people are infected."""

    @cached_property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return tuple(map(symbol, self.control.variables))

    @cached_property
    def adjoints(self) -> tuple[sympy.Symbol, ...]:
        """Named lambda_S and so on, unless the model has such a name, as a force of infection."""
        model = self.model
        taken = {*model.parameters, *model.definitions, *model.compartments}
        names = (
            [f"{letter}_{name}" for name in model.compartments]
            for letter in ("lambda", "psi", "xi", "p", "(adjoint)")
        )
        return tuple(map(symbol, next(filter(taken.isdisjoint, names))))

    @cached_property
    def hamiltonian(self) -> sympy.Expr:
        pairs = zip(self.adjoints, self.model.equations, strict=True)
        return self.control.cost + sympy.Add(*(adjoint * change for adjoint, change in pairs))

    @cached_property
    def adjoint_equations(self) -> tuple[sympy.Expr, ...]:
        return tuple(-self._slope(state) for state in self.model.states)

    @cached_property
    def final_adjoints(self) -> tuple[sympy.Expr, ...]:
        return tuple(derivative(self.control.final_cost, state) for state in self.model.states)

    @cached_property
    def slopes(self) -> tuple[sympy.Expr, ...]:
        return tuple(map(self._slope, self.variables))

    @cached_property
    def characterisations(self) -> dict[str, Characterisation]:
        pairs = zip(self.variables, self.slopes, strict=True)
        return {variable.name: _characterisation(variable, slope) for variable, slope in pairs}

    def _slope(self, by: sympy.Symbol) -> sympy.Expr:
        """A derivative of H, as papers print it: each flow's times a difference of two adjoints."""
        adjoint = dict(zip(self.model.compartments, self.adjoints, strict=True)) | {None: 0}
        moves = (
            derivative(flow.rate, by) * (adjoint[flow.target] - adjoint[flow.source])
            for flow in self.model.flows
        )
        return sympy.Add(derivative(self.control.cost, by), *moves)


@lru_cache(maxsize=16)
def optimality_system(model: Model) -> OptimalitySystem:
    if (control := model.control) is None:
        raise WabahError(Message("control.no_problem", model=model.name))
    model.require_ordinary(Message("control.purpose"))
    for name in control.variables:
        if not any(equation.has(symbol(name)) for equation in model.equations):
            raise WabahError(Message("control.unused", model=model.name, name=name))
    if control.final_cost.has(*map(symbol, control.variables)):
        raise WabahError(Message("control.control_in_final_cost", model=model.name))
    system = system_of(counting_cases(model))
    infections = system.changes[system.states.index(symbol(INFECTIONS))].xreplace({CONTACT: 1})
    return OptimalitySystem(model, control, infections)


def derivative(formula: sympy.Expr, by: sympy.Symbol) -> sympy.Expr:
    """The derivative, without the jump at a corner of min() or max()."""
    return powers.slope(formula, by).replace(sympy.DiracDelta, lambda *_: sympy.S.Zero)


def _characterisation(variable: sympy.Symbol, slope: sympy.Expr) -> Characterisation:
    """Explicit where the slope is a + b*u^p, as for any one power of u in the cost."""
    if not slope.has(variable):
        return Characterisation(slope, "linear", None)
    hessian = derivative(slope, variable)
    factor, part = powers.factor_terms(hessian).as_independent(variable, as_Add=False)
    base, exponent = (variable, 0) if part == 1 else part.as_base_exp()
    has_corner = slope.has(sympy.Heaviside, sympy.sign)
    if base != variable or hessian == 0 or has_corner or not sympy.S(exponent + 1).is_positive:
        return Characterisation(slope, "implicit", None)
    power = -(exponent + 1) * slope.xreplace({variable: 0}) / factor
    formula = sympy.Max(0, power, evaluate=False) ** (1 / (exponent + 1)) if exponent else power
    return Characterisation(slope, "explicit", formula)
