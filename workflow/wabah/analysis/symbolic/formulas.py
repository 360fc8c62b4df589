"""Evaluates and shortens formulas, at a cost that can be foreseen."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import mpmath
import sympy
from sympy.printing.numpy import NumPyPrinter
from sympy.printing.pycode import PythonCodePrinter

from wabah.analysis.symbolic.polynomials import factor
from wabah.models.arithmetic import degree_of
from wabah.models.model import symbol
from wabah.models.powers import MOST_DEGREE, factor_terms

Point = dict[sympy.Symbol, sympy.Expr]
UNDEFINED = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
_MOST_TERMS_FACTORED = 60
_MOST_TERMS_EXPANDED = 2000
_COUNTLESS = 10**12
_MOST_BITS = 50_000
"""Of an exact power. No time limit can stop one step of arithmetic on whole numbers."""
_PRINTING = {"fully_qualified_modules": False, "inline": True, "order": "none"}


class Compiled:
    """Formulas as a function of one number for each name."""

    def __init__(
        self, names: Sequence[str | sympy.Symbol], formulas: Any, module: str = "math"
    ) -> None:
        self._source = names, formulas, module

    def __call__(self, *numbers: Any) -> Any:
        return self._function(*numbers)

    @cached_property
    def _function(self) -> Callable[..., Any]:
        names, formulas, module = self._source
        # No name from a file reaches the generated code.
        plain = {
            symbol(name) if isinstance(name, str) else name: sympy.Symbol(f"x{i:04}", real=True)
            for i, name in enumerate(names)
        }

        def renamed(item: Any) -> Any:
            if isinstance(item, list | tuple):
                return [renamed(part) for part in item]
            return sympy.sympify(item).xreplace({sympy.zoo: sympy.nan}).xreplace(plain)

        # Sorting the terms would take longer than all the rest.
        printer = (NumPyPrinter if module == "numpy" else PythonCodePrinter)(_PRINTING)
        return sympy.lambdify(
            list(plain.values()), renamed(formulas), module, printer, docstring_limit=0
        )


def exact(values: Mapping[str, float]) -> Point:
    """The decimals that the floats stand for, so that 0.1 + 0.2 - 0.3 is zero."""
    return {symbol(name): _decimal(value) for name, value in values.items() if math.isfinite(value)}


@lru_cache(maxsize=1024)
def _decimal(value: float) -> sympy.Rational:
    return sympy.Rational(*Fraction(f"{value:.15g}").as_integer_ratio())


def value_at(formula: sympy.Expr, point: Point) -> float:
    """NaN where the formula is no real number."""
    try:
        return float(fraction_at(formula, point))
    except (ArithmeticError, ValueError):
        pass
    try:
        return float(substituted(formula, point).evalf(20))
    except (TypeError, ValueError, ZeroDivisionError):
        return math.nan


def substituted(formula: sympy.Expr, point: Point) -> sympy.Expr:
    """As `xreplace`, but a power whose exact value could have millions of digits is rounded."""
    if formula in point or not formula.args:
        return point.get(formula, formula)
    parts = [substituted(part, point) for part in formula.args]
    if formula.is_Pow and parts[1].is_Rational:
        base, exponent = parts
        number = base.as_coeff_Mul(rational=True)[0]
        if abs(number) not in (0, 1) and (exponent.q > 2 or not _is_short(number, exponent)):
            power = base.evalf(40) ** exponent.evalf(40)
            with suppress(ValueError):
                return sympy.Rational(_rounded(power)) if power.is_Float else power
            return power
    return formula if tuple(parts) == formula.args else formula.func(*parts)


def _is_short(base: Any, exponent: Any) -> bool:
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    return bool(bits * abs(exponent) <= _MOST_BITS)


def fraction_at(formula: sympy.Expr, point: Point) -> Fraction:
    """Exact, but for roots, functions and vast powers, which have 40 digits. It is quick.

    Raises ValueError or ZeroDivisionError where the formula is no finite real number.
    """
    formula = point.get(formula, formula) if formula.is_Symbol else formula
    if formula.is_Rational:
        return Fraction(formula.p, formula.q)
    parts = [fraction_at(part, point) for part in formula.args]
    if formula.is_Add:
        return sum(parts[1:], parts[0])
    if formula.is_Mul:
        return math.prod(parts[1:], start=parts[0])
    if formula.is_Pow and formula.exp.is_Integer and _is_short(*parts):
        return parts[0] ** int(formula.exp)
    if parts:
        # A root would be simplified by factoring its number.
        formula = formula.func(*map(sympy.Rational, parts), evaluate=not formula.is_Pow)
    return _rounded(formula)


def _rounded(formula: sympy.Expr) -> Fraction:
    number = formula.evalf(40)
    if number.is_Float or number.is_Rational:
        bits = mpmath.mag(number) if number else 0
        if bits <= 1e4:
            return fraction_at(sympy.Rational(number if bits >= -1e4 else 0), {})
    raise ValueError("no real number of ordinary size")


@lru_cache(maxsize=4096)
def tidy(formula: sympy.Expr, is_factored: bool = False) -> sympy.Expr:
    """The shortest of a few equal forms. Factoring is slow, so say if it is already done."""
    as_it_is = is_factored or sum(expanded_size(formula)) > _MOST_TERMS_FACTORED
    forms = [formula if as_it_is else factor(formula), formula, factor_terms(formula)]
    return min(map(with_plain_signs, dict.fromkeys(forms)), key=sympy.count_ops)


def with_plain_signs(formula: sympy.Expr) -> sympy.Expr:
    """Turns -a*(b - 1) into a*(1 - b), and (b - 1)/(-c - d) into (1 - b)/(c + d)."""
    return formula.replace(lambda part: part.is_Mul, _plain_product)


def _plain_product(product: sympy.Expr) -> sympy.Expr:
    number, factors = product.as_coeff_mul()
    powers = [list(factor.as_base_exp()) for factor in factors]

    def negative_share(power: list[sympy.Expr]) -> float:
        """A sum that holds a number, such as 1 - p, goes by the sign of that number."""
        terms = power[0].args if power[0].is_Add and power[1].is_odd else ()
        if terms and power[1].is_negative and sum(expanded_size(power[0])) <= 20:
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
    """Resolves min(), max(), their steps, |x| and 0^p where names need only be positive."""

    def resolve(part: sympy.Expr) -> sympy.Expr:
        positive = {name: sympy.Symbol(name.name, positive=True) for name in part.free_symbols}
        return part.xreplace(positive).xreplace({new: old for old, new in positive.items()})

    kinds = (sympy.Min, sympy.Max, sympy.Heaviside, sympy.Abs)
    return formula.replace(
        lambda part: isinstance(part, kinds) or (isinstance(part, sympy.Pow) and part.base == 0),
        resolve,
    )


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
    return {part: _shares_joined(size) for part, size in terms.items()}


def _shares_joined(total: sympy.Expr) -> sympy.Expr:
    """Turns p*k + (1 - p)*k into k."""
    if not total.is_Add or not len(total.args) < expanded_size(total)[0] <= _MOST_TERMS_FACTORED:
        return total
    return min(total, sympy.expand_mul(total), key=lambda form: len(sympy.Add.make_args(form)))


def multiplied_out(formula: sympy.Expr) -> sympy.Expr:
    """Denominators stay whole, and so does each power or factor that would give too many terms."""
    masks: Point = {}

    def mask(part: sympy.Expr) -> sympy.Expr:
        return masks.setdefault(part, sympy.Dummy())

    def hidden(part: sympy.Expr) -> sympy.Expr:
        if part.is_Pow and not part.exp.is_Rational:  # SymPy would split off N^n, which overflows.
            return mask(part)
        if part.is_Pow and part.base.is_Add:
            is_long = degree_of(part) > MOST_DEGREE or _count(part) > _MOST_TERMS_EXPANDED
            if is_long or part.exp.is_negative:
                return mask(part)
        parts = [hidden(inner) for inner in part.args]
        while part.is_Mul and math.prod(map(_count, parts)) > _MOST_TERMS_EXPANDED:
            longest = parts.index(max(parts, key=_count))
            parts[longest] = mask(part.args[longest])
        return part if tuple(parts) == part.args else part.func(*parts)

    whole = sympy.expand(hidden(formula), power_exp=False)
    return whole.xreplace({name: part for part, name in masks.items()})


def _count(formula: sympy.Expr) -> int:
    return expanded_size(formula)[0]


def terms_of(formula: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> Point:
    """The same once it is multiplied out, without the terms that cancel."""
    whole = multiplied_out(formula)
    sizes = {term: factor(size) for term, size in collected(whole, unknowns).items()}
    return {term: size for term, size in sizes.items() if size != 0}


def determinant(matrix: sympy.Matrix) -> sympy.Expr:
    """Not multiplied out, as SymPy's would be."""
    if matrix.rows == 1:
        return matrix[0]
    used = (j for j in range(matrix.cols) if matrix[0, j] != 0)
    return sympy.Add(
        *((-1) ** j * matrix[0, j] * determinant(matrix.minor_submatrix(0, j)) for j in used)
    )


@lru_cache(maxsize=2**14)
def expanded_size(formula: sympy.Expr) -> tuple[int, int]:
    """At most how many terms stand above and below the line once it is multiplied out."""
    if formula.is_Pow and formula.exp.is_Rational:
        power = min(math.ceil(abs(formula.exp)), _COUNTLESS.bit_length())
        above, below = (min(size**power, _COUNTLESS) for size in expanded_size(formula.base))
        return (above, below) if formula.exp > 0 else (below, above)
    above, below = int(not formula.is_Add), 1
    for top, bottom in map(expanded_size, formula.args):
        above = above * bottom + top * below if formula.is_Add else above * top
        below *= bottom
    return min(above, _COUNTLESS), min(below, _COUNTLESS)
