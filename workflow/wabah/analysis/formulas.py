"""Evaluates and shortens formulas, at a cost that can be foreseen."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import sympy

from wabah.models.model import symbol

Point = dict[sympy.Symbol, sympy.Expr]
UNDEFINED = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
_MOST_TERMS_FACTORED = 60


class Compiled:
    """Formulas as a function of one number for each name. It can be pickled."""

    def __init__(self, names: Sequence[str], formulas: Any, module: str = "math") -> None:
        self._source = names, formulas, module

    def __call__(self, *numbers: Any) -> Any:
        return self._function(*numbers)

    def __reduce__(self) -> tuple[Any, ...]:
        return Compiled, self._source

    @cached_property
    def _function(self) -> Callable[..., Any]:
        names, formulas, module = self._source
        # No name from a file reaches the generated code.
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


def tidy(formula: sympy.Expr, factored: bool = False) -> sympy.Expr:
    """The shortest of a few equal forms. Factoring is slow, so say if it is already done."""
    forms = [formula, sympy.factor_terms(formula)]
    small = sum(_expanded_size(formula)) <= _MOST_TERMS_FACTORED
    if small and not factored and not formula.has(sympy.Max):
        forms.insert(0, sympy.factor(formula))
    return min(map(with_plain_signs, forms), key=sympy.count_ops)


def with_plain_signs(formula: sympy.Expr) -> sympy.Expr:
    """Turns -a*(b - 1) into a*(1 - b), and (b - 1)/(-c - d) into (1 - b)/(c + d)."""
    return formula.replace(lambda part: part.is_Mul, _plain_product)


def _plain_product(product: sympy.Expr) -> sympy.Expr:
    number, factors = product.as_coeff_mul()
    powers = [list(factor.as_base_exp()) for factor in factors]

    def negative_share(power: list[sympy.Expr]) -> float:
        """A sum that holds a number, such as 1 - p, goes by the sign of that number."""
        terms = power[0].args if power[0].is_Add and power[1].is_odd else ()
        if terms and power[1].is_negative and sum(_expanded_size(power[0])) <= 20:
            terms = sympy.Add.make_args(power[0].expand())  # Terms may cancel, leaving one sign.
        terms = [term for term in terms if term.is_Number] or terms
        return sum(term.could_extract_minus_sign() for term in terms) / max(len(terms), 1)

    for power in powers:
        if negative_share(power) > (0.5 if power[1].is_negative else 0.99):
            number, power[0] = -number, -power[0]
    mixed = [power for power in powers if negative_share(power)]
    if number < 0 and mixed:
        power = max(mixed, key=lambda power: (power[1].is_positive, negative_share(power)))
        number, power[0] = -number, -power[0]
    return sympy.Mul(number, *(base**exponent for base, exponent in powers))


def decided(formula: Any) -> Any:
    """Resolves min(), max(), their steps and |x| wherever it is enough that names are positive."""

    def resolve(part: sympy.Expr) -> sympy.Expr:
        positive = {name: sympy.Symbol(name.name, positive=True) for name in part.free_symbols}
        return part.xreplace(positive).xreplace({new: old for old, new in positive.items()})

    kinds = (sympy.Min, sympy.Max, sympy.Heaviside, sympy.Abs)
    return formula.replace(lambda part: isinstance(part, kinds), resolve)


def arbitrary_point(formula: Any) -> Point:
    """Values with no relation to each other: what is zero here is taken to be zero everywhere."""
    names = sorted(formula.free_symbols, key=str)
    return {
        name: sympy.Rational(97, 1000 + sympy.prime(i + 5) ** 2) for i, name in enumerate(names)
    }


class Masks:
    """Stands one symbol in for each sum, root or function of parameters alone."""

    def __init__(self) -> None:
        self._symbols: Point = {}

    def hide(self, formula: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> sympy.Expr:
        if formula.is_Atom:
            return formula
        if not formula.has(*unknowns) and not formula.is_Mul:
            if formula.is_Pow and formula.exp.is_Integer:
                return self.hide(formula.base, unknowns) ** formula.exp
            if formula.is_Add and all(term.could_extract_minus_sign() for term in formula.args):
                return -self.hide(-formula, unknowns)
            return self._symbols.setdefault(formula, symbol(f"part({len(self._symbols)})"))
        if not formula.is_Add:
            return formula.func(*(self.hide(part, unknowns) for part in formula.args))
        terms = collected(formula, unknowns).items()
        return sympy.Add(*(self.hide(a, unknowns) * self.hide(b, unknowns) for a, b in terms))

    def show(self, formula: sympy.Expr) -> sympy.Expr:
        return formula.xreplace({mask: part for part, mask in self._symbols.items()})


def collected(formula: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> Point:
    """The sum of the coefficients of each part that holds unknowns."""
    terms: Point = {}
    for term in sympy.Add.make_args(formula):
        coefficient, part = term.as_independent(*unknowns, as_Add=False)
        terms[part] = terms.get(part, 0) + coefficient
    return terms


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
