"""Evaluates and shortens formulas, at a cost that can be foreseen."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy

from wabah.models.model import symbol

Point = dict[sympy.Symbol, sympy.Expr]
UNDEFINED = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
_MOST_TERMS_FACTORED = 60


def compiled(names: Sequence[str], formulas: Any, module: str = "math") -> Callable[..., Any]:
    """A function of one number for each name. No name from a file reaches the generated code."""
    plain = {symbol(name): sympy.Symbol(f"x{i:04}", real=True) for i, name in enumerate(names)}

    def renamed(item: Any) -> Any:
        if isinstance(item, list | tuple):
            return [renamed(part) for part in item]
        return sympy.sympify(item).xreplace({sympy.zoo: sympy.nan}).xreplace(plain)

    return sympy.lambdify(list(plain.values()), renamed(formulas), module, docstring_limit=0)


def exact(values: Mapping[str, float]) -> Point:
    """The decimals that the floats stand for, so that 0.1 + 0.2 - 0.3 is zero."""
    return {
        symbol(name): sympy.Rational(f"{value:.15g}")
        for name, value in values.items()
        if math.isfinite(value)
    }


def value_at(formula: sympy.Expr, point: Point) -> float:
    """NaN where the formula is no real number."""
    try:
        return float(formula.xreplace(point).evalf(20))
    except (TypeError, ValueError, ZeroDivisionError):
        return math.nan


def tidy(formula: sympy.Expr) -> sympy.Expr:
    """The shortest of a few equal forms."""
    forms = [formula, sympy.factor_terms(formula)]
    if sum(_expanded_size(formula)) <= _MOST_TERMS_FACTORED and not formula.has(sympy.Max):
        forms.insert(0, sympy.factor(formula))
    return min(map(_without_leading_minus, forms), key=sympy.count_ops)


def _without_leading_minus(formula: sympy.Expr) -> sympy.Expr:
    """Turns -a*(b - 1) into a*(1 - b)."""
    factors = list(sympy.Mul.make_args(formula))
    if factors[0].is_number and factors[0].is_negative:
        for index, factor in enumerate(factors):
            if factor.is_Add and any(term.could_extract_minus_sign() for term in factor.args):
                factors[0], factors[index] = -factors[0], -factor
                return sympy.Mul(*factors)
    return formula


def _expanded_size(formula: sympy.Expr) -> tuple[int, int]:
    """At most how many terms stand above and below the line once it is multiplied out."""
    if formula.is_Pow and formula.exp.is_Integer:
        above, below = (size ** abs(int(formula.exp)) for size in _expanded_size(formula.base))
        return (above, below) if formula.exp > 0 else (below, above)
    above, below = int(not formula.is_Add), 1
    for top, bottom in map(_expanded_size, formula.args):
        above = above * bottom + top * below if formula.is_Add else above * top
        below *= bottom
    return above, below
