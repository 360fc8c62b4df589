"""The signs of formulas at given values, and reasoning that rests on those signs alone."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar

import sympy
from mpmath import iv

from wabah.analysis.symbolic.formulas import Point, fraction_at
from wabah.analysis.symbolic.polynomials import factor
from wabah.analysis.symbolic.time_limit import attempt
from wabah.models.arithmetic import degree_of

Sign = int | None
"""1, -1 or 0; None where it cannot be told."""
Result = TypeVar("Result")

_ROUNDING = 1e-9
"""How far an equilibrium's sizes, which are rounded, may be from the true ones."""
_MOST_EXACT_DEGREE = 64


def starred(name: sympy.Symbol) -> sympy.Symbol:
    """Stands for the compartment's size at an equilibrium."""
    return sympy.Symbol(f"{name.name}*", **name.assumptions0)


class Signs:
    """Answers questions of sign, and keeps those that the form of a formula does not settle."""

    def __init__(self, point: Point) -> None:
        self._point = point
        self.asked: dict[sympy.Expr, Sign] = {}
        self.conditions: list[sympy.Expr] = []
        """The sums with terms of both signs that were asked for, each turned to be positive."""

    def of(self, formula: sympy.Expr) -> Sign:
        if formula.is_Rational:
            return (formula.p > 0) - (formula.p < 0)
        if formula.is_Symbol and formula.is_positive:
            return 1
        if formula.is_Mul:
            parts = [self.of(part) for part in formula.args]
            return None if None in parts else math.prod(filter(None, parts)) * all(parts)
        if formula.is_Pow and formula.exp.is_Integer:
            base = self.of(formula.base)
            return base ** abs(int(formula.exp)) if base or (base == 0 < formula.exp) else None
        if formula.is_Add:
            found = {self.of(term) for term in formula.args} - {0}
            if len(found) <= 1:
                return found.pop() if found else 0
            if not (product := factor(formula)).is_Add:
                return self.of(product)
        if formula not in self.asked:
            self.asked[formula] = sign_at(formula, self._point)
        if formula.is_Add and (sign := self.asked[formula]):
            self.conditions.append(sign * formula)
        return self.asked[formula]

    def plainly(self, product: sympy.Expr) -> sympy.Expr:
        """With each sum among its factors turned to be positive, so that its sign can be seen."""
        powers = [part.as_base_exp() for part in sympy.Mul.make_args(product)]
        turns = [base.is_Add and n.is_odd and self.asked.get(base) == -1 for base, n in powers]
        parts = (
            (-base if turn else base) ** n for (base, n), turn in zip(powers, turns, strict=True)
        )
        return sympy.Mul((-1) ** sum(map(bool, turns)), *parts)

    def positive(self, *formulas: sympy.Expr) -> bool:
        return all(self.of(formula) == 1 for formula in formulas)

    def not_negative(self, *formulas: sympy.Expr) -> bool:
        return all(self.of(formula) in (0, 1) for formula in formulas)


def cached_by_signs(reason: Callable[..., Result | None]) -> Callable[..., Result | None]:
    """Turns `reason(signs, *subject)` into a function of `(point, *subject)`, with a time limit.

    Values reach `reason` only through signs. So its result holds at all values that give the same
    answers, and is worked out once for them.
    """

    @lru_cache(maxsize=256)
    def known(*subject: Hashable) -> list[tuple[dict[sympy.Expr, Sign], Result | None]]:
        return []

    @wraps(reason)
    def at(point: Point, *subject: Hashable) -> Result | None:
        for asked, result in known(*subject):
            if all(sign_at(formula, point) == sign for formula, sign in asked.items()):
                return result
        signs = Signs(point)
        result = attempt(lambda: reason(signs, *subject))
        known(*subject).append((signs.asked, result))
        return result

    return at


def sign_at(formula: sympy.Expr, point: Point) -> Sign:
    """In fractions, or in intervals where something is rounded. No sign comes from rounding."""
    names, is_exact = _kind(formula)
    if not names <= point.keys():
        return None
    try:
        if is_exact:
            value = fraction_at(formula, point)
            return (value > 0) - (value < 0)
        interval = _interval(formula, point)
        return 1 if interval.a > 0 else -1 if interval.b < 0 else None
    except (ArithmeticError, ValueError, TypeError):
        return None


@lru_cache(maxsize=4096)
def _kind(formula: sympy.Expr) -> tuple[set[sympy.Symbol], bool]:
    names = formula.free_symbols
    rounded = any(name.name.endswith("*") for name in names)
    irrational = formula.has(sympy.Function, sympy.NumberSymbol) or any(
        not power.exp.is_Integer for power in formula.atoms(sympy.Pow)
    )
    return names, not rounded and not irrational and degree_of(formula) <= _MOST_EXACT_DEGREE


def _interval(formula: sympy.Expr, point: Point) -> Any:
    if formula.is_Rational:
        return iv.mpf(formula.p) / formula.q
    if formula.is_Symbol:
        spread = _ROUNDING if formula.name.endswith("*") else 0
        return _interval(point[formula], point) * iv.mpf([1 - spread, 1 + spread])
    parts = [_interval(part, point) for part in formula.args]
    if formula.is_Add:
        return sum(parts)
    if formula.is_Mul:
        return math.prod(parts)
    if formula.is_Pow and formula.exp.is_Integer:
        return parts[0] ** int(formula.exp)
    if formula.is_Pow and parts[0].a > 0:
        return iv.exp(iv.log(parts[0]) * parts[1])
    if isinstance(formula, sympy.exp):
        return iv.exp(parts[0])
    raise ValueError("no interval is known for this function")
