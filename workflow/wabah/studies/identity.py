"""Decides whether two formulas are the same, in general or at an equilibrium."""

import math
from collections.abc import Mapping
from typing import Literal

import sympy

from wabah.analysis.equilibria.closed_forms import ClosedForm
from wabah.analysis.symbolic.formulas import Point, decided, exact, substituted
from wabah.analysis.symbolic.time_limit import attempt
from wabah.models.model import symbol

Equivalence = Literal["same", "different", "unproven"]

_DIGITS = 40
_SECONDS = 5.0


def equivalence(
    one: sympy.Expr,
    other: sympy.Expr,
    values: Mapping[str, float],
    constants: Point,
    form: ClosedForm | None = None,
) -> Equivalence:
    """One counterexample shows a difference; only algebra shows that there is none.

    `constants` keep their values, and `form` gives the compartments.
    """
    state = as_point(form.formula if form else None)
    sides = [side.xreplace(state).xreplace(constants) for side in (one, other)]
    if any(_differ(sides, point) for point in _points_near(values)):
        return "different"

    def proof() -> bool:
        if form and form.polynomial and _is_multiple(one - other, form, constants):
            return True
        gap = decided(sides[0] - sides[1])
        if gap.is_rational_function():
            return bool(sympy.cancel(sympy.together(gap)) == 0)
        positive = {name: sympy.Symbol(name.name, positive=True) for name in gap.free_symbols}
        return bool(sympy.simplify(gap.xreplace(positive)) == 0)

    return "same" if attempt(proof, _SECONDS) else "unproven"


def as_point(state: Mapping[str, sympy.Expr] | None) -> Point:
    return {symbol(name): size for name, size in (state or {}).items()}


def _points_near(values: Mapping[str, float]) -> list[Point]:
    """Test points near the values, where roots are still real but coincidences end."""
    return [
        {
            name: (value or sympy.Rational(1, 7)) * (1 + sympy.Rational(sign, sympy.prime(20 + i)))
            for i, (name, value) in enumerate(exact(values).items())
        }
        for sign in (1, -1)
    ]


def _differ(sides: list[sympy.Expr], point: Point) -> bool:
    one, other = (substituted(side, point).evalf(_DIGITS) for side in sides)
    if not all(side.is_Number and math.isfinite(side) for side in (one, other)):
        return False
    return bool(abs(one - other) > 1e-25 * (abs(one) + abs(other)) + 1e-60)


def _is_multiple(gap: sympy.Expr, form: ClosedForm, constants: Point) -> bool:
    """Whether the gap is zero at every root of the polynomial that the equilibrium solves."""
    assert form.polynomial
    unknown, coefficients = form.polynomial
    gap = gap.xreplace(as_point(form.in_terms)).xreplace(constants)
    if not gap.is_rational_function():
        return False
    polynomial = sympy.Add(*(c * unknown**power for power, c in enumerate(coefficients[::-1])))
    above, divisor = (
        sympy.numer(sympy.together(part)) for part in (gap, polynomial.xreplace(constants))
    )
    return bool(sympy.expand(above) == 0 or sympy.prem(above, divisor, unknown) == 0)
