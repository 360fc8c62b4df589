"""Common denominators and factors in many symbols, far quicker than SymPy's own functions."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, reduce
from typing import Any

import sympy
from sympy.polys.rings import PolyElement, PolyRing

from wabah.analysis.symbolic.time_limit import TooHard
from wabah.models.arithmetic import degree_of
from wabah.models.powers import MOST_DEGREE

_MOST_PRODUCTS = 20_000
_MOST_TERMS_FACTORED = 120
_MOST_TERMS_SPLIT = 40


def as_fraction(
    formula: sympy.Expr, ring: PolyRing, known: Mapping[sympy.Expr, PolyElement]
) -> tuple[PolyElement, Counter[PolyElement]]:
    """The numerator, and the power of each factor of the denominator.

    `known` gives each symbol's polynomial. Any other function of symbols raises TooHard.
    """
    if formula in known or formula.is_Rational:
        return known[formula] if formula in known else ring(formula), Counter()
    if formula.is_Pow and formula.exp.is_Integer and degree_of(formula) <= _MOST_PRODUCTS:
        (above, below), power = as_fraction(formula.base, ring, known), int(formula.exp)
        if power > 0:
            return product(ring, [above] * power), Counter(list(below.elements()) * power)
        if above:
            upside = product(ring, [*below.elements(), ring(1 / above.LC)] * -power)
            return upside, Counter({} if above.is_ground else {above.monic(): -power})
    if not formula.is_Add and not formula.is_Mul:
        raise TooHard
    parts = [as_fraction(part, ring, known) for part in formula.args]
    common: Counter[PolyElement] = Counter()
    for _, below in parts:
        common = common | below if formula.is_Add else common + below
    if formula.is_Mul:
        return product(ring, (above for above, _ in parts)), common
    terms = (product(ring, [above, *(common - below).elements()]) for above, below in parts)
    return sum(terms, ring.zero), common


def evaluated(polynomial: PolyElement, numbers: Sequence[Any]) -> Any:
    """Calling it would build a new ring for each symbol."""
    return sum(
        math.prod((numbers[i] ** power for i, power in enumerate(powers) if power), start=size)
        for powers, size in polynomial.items()
    )


def product(ring: PolyRing, factors: Iterable[PolyElement]) -> PolyElement:
    result = ring.one
    for part in factors:
        if len(result) * len(part) > _MOST_PRODUCTS:
            raise TooHard
        result *= part
    return result


@lru_cache(maxsize=4096)
def factor(formula: sympy.Expr) -> sympy.Expr:
    """Roots, functions and high powers count as symbols. What is too long is left as it is."""
    if not formula.has(sympy.Add):
        return formula
    if formula.is_Mul or (formula.is_Pow and formula.exp.is_Rational):
        return formula.func(*map(factor, formula.args))
    if not formula.is_Add:
        return formula
    parts = sorted(_indivisible(formula), key=sympy.default_sort_key)
    ring = PolyRing([f"x{index}" for index in range(len(parts) or 1)], sympy.QQ)
    try:
        above, below = as_fraction(formula, ring, dict(zip(parts, ring.gens, strict=False)))
        if len(above) > _MOST_TERMS_FACTORED:
            return formula
        whole = as_product(above) / sympy.Mul(*(as_product(f) ** n for f, n in below.items()))
    except TooHard:
        return formula
    return whole.xreplace(dict(zip(ring.symbols, parts, strict=False)))


def _indivisible(formula: sympy.Expr) -> set[sympy.Expr]:
    if formula.is_Rational:
        return set()
    is_low = formula.is_Pow and formula.exp.is_Integer and degree_of(formula) <= MOST_DEGREE
    if formula.is_Add or formula.is_Mul or is_low:
        return set().union(*map(_indivisible, formula.args))
    return {formula}


def as_product(polynomial: PolyElement) -> sympy.Expr:
    constant, factors = factor_list(polynomial)
    # One sign for each factor, so that equal ones above and below the line cancel.
    constant *= (-1) ** sum(power for part, power in factors if part.LC < 0)
    parts = ((-part if part.LC < 0 else part).as_expr() ** power for part, power in factors)
    return sympy.Mul(polynomial.ring.domain.to_sympy(constant), *parts)


def factor_list(polynomial: PolyElement) -> tuple[Any, list[tuple[PolyElement, int]]]:
    """SymPy's time is exponential in the ring's symbols, so it gets only what is left over."""
    ring = polynomial.ring
    used = [name for name, n in zip(ring.symbols, polynomial.degrees(), strict=True) if n > 0]
    if not used:
        return polynomial.LC, []
    degree, index = min((n, index) for index, n in enumerate(polynomial.degrees()) if n > 0)
    if not (content := _content(polynomial, index)).is_ground:
        (constant, factors), (scale, more) = map(factor_list, (content, polynomial.exquo(content)))
        return constant * scale, [*factors, *more]
    # If it is a power of a x + b, as a denominator often is, its first two terms tell a / b.
    first, second = (polynomial.coeff_wrt(index, n) for n in (degree, degree - 1))
    linear = degree * first * ring.gens[index] + second
    linear = (linear if degree == 1 else linear.exquo(gcd(first, second))).primitive()[1]
    if not polynomial.rem(linear) and (linear**degree).monic() == polynomial.monic():
        return polynomial.LC / linear.LC**degree, [(linear, degree)]
    is_wide = len(used) > 4 and len(polynomial) > _MOST_TERMS_SPLIT
    is_high = len(used) > 1 and len(polynomial) > 8 and max(polynomial.degrees()) > 8
    if is_wide or is_high:  # Its time cannot be foreseen.
        raise TooHard
    constant, factors = polynomial.set_ring(PolyRing(used, ring.domain)).factor_list()
    return constant, [(factor.set_ring(ring), power) for factor, power in factors]


def gcd(first: PolyElement, second: PolyElement) -> PolyElement:
    """By trying the shorter one's factors, for the same reason."""
    short, long = sorted((first, second), key=len)
    if len(short) < 2:
        return short.gcd(long)
    try:
        factors = factor_list(short)[1]
    except TooHard:
        return short.gcd(long)
    common = short.ring.one
    for part, power in factors:
        for _ in range(power):
            quotient, remainder = long.div(part)
            if remainder:
                break
            common, long = common * part, quotient
    return common.monic()


def in_lowest_terms(above: PolyElement, below: PolyElement) -> tuple[PolyElement, PolyElement]:
    """With whole coefficients."""
    common = gcd(above, below)
    above, below = above.exquo(common), below.exquo(common)
    scale = above.ring.domain.gcd(above.content(), below.content())
    return above.quo_ground(scale), below.quo_ground(scale)


def _content(polynomial: PolyElement, index: int) -> PolyElement:
    """The product of its factors that do not hold this symbol."""
    powers = sorted({exponents[index] for exponents in polynomial})
    return reduce(gcd, sorted((polynomial.coeff_wrt(index, n) for n in powers), key=len))
