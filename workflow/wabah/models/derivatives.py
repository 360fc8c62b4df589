"""Derivatives of formulas."""

from collections.abc import Sequence
from functools import lru_cache

import sympy

_NEARLY_ZERO = sympy.Rational(1, 10**300)


@lru_cache(maxsize=2**14)
def slope(formula: sympy.Expr, name: sympy.Symbol) -> sympy.Expr:
    """The derivative, in a form that has a value where a base is 0 or negative.

    SymPy's own divides x^n by x, and multiplies it by log(x). It is also far slower, as it does
    the parts that flows share again each time.
    """
    if not formula.has_free(name):
        return sympy.S.Zero
    if formula == name or isinstance(formula, sympy.sign):
        return formula.diff(name)
    used = ((i, part) for i, part in enumerate(formula.args) if part.has_free(name))
    return sympy.Add(*(sympy.Mul(*_by_part(formula, i), slope(part, name)) for i, part in used))


def _by_part(formula: sympy.Expr, place: int) -> Sequence[sympy.Expr]:
    """The factors of the derivative by one argument."""
    if formula.is_Add:
        return ()
    if formula.is_Mul:
        return (*formula.args[:place], *formula.args[place + 1 :])
    if not formula.is_Pow:
        return (formula.fdiff(place + 1),)
    base, exponent = formula.args
    if place == 0:
        return exponent, base ** (exponent - 1)
    size = base if base.is_positive else sympy.Max(base, -base, _NEARLY_ZERO, evaluate=False)
    return formula, sympy.log(size)
