"""Solves polynomial equations as one does by hand: factor, split into cases, substitute.

Every case is followed, so no solution is missed. The coefficients may hold parameters, which are
then taken to be in general position. Work that outgrows the size limits raises TooHard.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import mpmath
import sympy
from sympy.polys.rings import PolyElement, PolyRing

from wabah.analysis.symbolic.formulas import Point, tidy
from wabah.analysis.symbolic.polynomials import (
    as_fraction,
    as_product,
    evaluated,
    factor_list,
    in_lowest_terms,
    product,
)
from wabah.analysis.symbolic.time_limit import TooHard
from wabah.models.arithmetic import degree_of
from wabah.models.powers import MOST_DEGREE

_MOST_TERMS = 250
_MOST_TERMS_WRITTEN = 140
_MOST_STEPS = 1500
_DIGITS = 80

Substitution = tuple[int, PolyElement, PolyElement]
"""The unknown with this index is the first polynomial over the second."""


@dataclass(frozen=True)
class Case:
    ring: PolyRing
    steps: tuple[Substitution, ...]
    last: tuple[int, PolyElement] | None
    """An unknown, and the irreducible polynomial of degree two or more of which it is a root."""
    free: tuple[sympy.Symbol, ...]
    """Unknowns that may take any value."""

    def formulas(self, wanted: Sequence[sympy.Symbol]) -> Point:
        """In terms of parameters, free unknowns and the last unknown."""
        known: list[Substitution] = []
        for index, above, below in reversed(self.steps):
            for step in known:
                degree = max(above.degree(step[0]), below.degree(step[0]))
                above, below = (_substitute(part, step, degree) for part in (above, below))
            if len(above) + len(below) > _MOST_TERMS_WRITTEN:
                raise TooHard
            known.append((index, *in_lowest_terms(above, below)))
        solved = {self.ring.symbols[index]: parts for index, *parts in known}
        return {name: _written(*solved[name]) if name in solved else name for name in wanted}

    def polynomial(self) -> tuple[sympy.Symbol, list[sympy.Expr]] | None:
        """The last unknown and its polynomial's coefficients, highest power first."""
        if not self.last:
            return None
        index, last = self.last
        powers = range(last.degree(index), -1, -1)
        return self.ring.symbols[index], [
            _written(last.coeff_wrt(index, n), self.ring.one) for n in powers
        ]

    def points(self, free_values: Point) -> Iterator[Point]:
        """The real solutions where there are no parameters: exact, or to many digits."""
        for root in self._roots():
            at = [self.ring.domain.convert(free_values.get(name, 0)) for name in self.ring.symbols]
            if self.last:
                at[self.last[0]] = root
            for index, above, below in reversed(self.steps):
                if not (divisor := evaluated(below, at)):
                    break
                at[index] = evaluated(above, at) / divisor
            else:
                yield dict(zip(self.ring.symbols, map(self.ring.domain.to_sympy, at), strict=True))

    def _roots(self) -> list[Any]:
        if not self.last:
            return [None]
        index, last = self.last
        polynomial = sympy.Poly(last.as_expr(), self.ring.symbols[index])
        with mpmath.workdps(_DIGITS):
            try:
                coefficients = [mpmath.mpf(c.p) / c.q for c in polynomial.all_coeffs()]
                roots = mpmath.polyroots(coefficients, maxsteps=1000, extraprec=600, cleanup=False)
            except mpmath.libmp.NoConvergence:
                raise TooHard from None
            roots.sort(key=lambda root: abs(root.imag / root))
            real = sorted(root.real for root in roots[: polynomial.count_roots()])
            return [self.ring.domain.convert(sympy.Rational(str(root))) for root in real]


def solve(
    equations: Sequence[sympy.Expr], unknowns: Sequence[sympy.Symbol], nonzero: sympy.Expr = 1
) -> list[Case]:
    """Unknowns are eliminated in the order given, as far as the equations allow."""
    others = set().union(*(equation.free_symbols for equation in equations)) - set(unknowns)
    ring = PolyRing([*unknowns, *sorted(others, key=str)], sympy.QQ)
    powers = (power for equation in equations for power in equation.atoms(sympy.Pow))
    if any(p.exp.is_Integer and (abs(p.exp) > 8 or degree_of(p) > MOST_DEGREE) for p in powers):
        raise TooHard
    known = dict(zip(ring.symbols, ring.gens, strict=True))
    fractions = [as_fraction(equation, ring, known) for equation in equations]
    above = [_limited(top) for top, _ in fractions]
    below = [_limited(product(ring, bottom.elements())) for _, bottom in fractions]
    return list(_Solver(ring, len(unknowns)).cases(above, [*below, ring(nonzero)], ()))


class _Solver:
    def __init__(self, ring: PolyRing, count: int) -> None:
        self.ring, self.count = ring, count
        self.steps_left = _MOST_STEPS
        self.factored: dict[PolyElement, list[PolyElement]] = {}

    def cases(
        self,
        equations: list[PolyElement],
        nonzero: list[PolyElement],
        steps: tuple[Substitution, ...],
    ) -> Iterator[Case]:
        self.steps_left -= 1
        if self.steps_left < 0:
            raise TooHard
        equations = sorted(dict.fromkeys(e.monic() for e in equations if e), key=len)
        if not all(nonzero) or not all(map(self.degree, equations)):
            return
        nonzero = [item for item in dict.fromkeys(nonzero) if self.degree(item)]
        pivots = [equation for equation in equations if self.degree(equation) == 1]
        if not pivots:
            for equation in equations:
                factors = [f for f in self.factors(equation) if all(n.rem(f) for n in nonzero)]
                if factors != [equation]:
                    rest = [other for other in equations if other is not equation]
                    for index, factor in enumerate(factors):
                        yield from self.cases([factor, *rest], nonzero + factors[:index], steps)
                    return
        choices = [
            (index, equation)
            for equation in pivots or equations
            for index in range(self.count)
            if equation.degree(index) == 1
        ]
        if not choices:
            yield from self.finish(equations, steps)
            return
        index, equation = min(choices, key=lambda choice: (choice[0], len(choice[1])))
        rest = [other for other in equations if other is not equation]
        step = index, -equation.coeff_wrt(index, 0), equation.coeff_wrt(index, 1)
        yield from self.cases(
            [_substitute(other, step) for other in rest],
            [_substitute(item, step) for item in [*nonzero, step[2]]],
            (*steps, step),
        )
        yield from self.cases([*step[1:], *rest], nonzero, steps)

    def finish(
        self, equations: list[PolyElement], steps: tuple[Substitution, ...]
    ) -> Iterator[Case]:
        left = [i for i in range(self.count) if any(e.degree(i) > 0 for e in equations)]
        if len(left) > 1:
            raise TooHard
        if len(equations) > 1:  # Different irreducible polynomials share no root.
            return
        bound = {*left, *(step[0] for step in steps)}
        free = tuple(self.ring.symbols[i] for i in range(self.count) if i not in bound)
        yield Case(self.ring, steps, (left[0], equations[0]) if left else None, free)

    def degree(self, polynomial: PolyElement) -> int:
        return max(sum(powers[: self.count]) for powers in polynomial)

    def factors(self, polynomial: PolyElement) -> list[PolyElement]:
        if polynomial not in self.factored:
            found = [factor.monic() for factor, _ in factor_list(polynomial)[1]]
            self.factored[polynomial] = sorted(filter(self.degree, found), key=len)
        return self.factored[polynomial]


def _substitute(
    polynomial: PolyElement, step: Substitution, degree: int | None = None
) -> PolyElement:
    """The polynomial with the step's unknown replaced, times its denominator to `degree`."""
    index, above, below = step
    degree = polynomial.degree(index) if degree is None else degree
    if degree <= 0:
        return polynomial
    result, scale = polynomial.coeff_wrt(index, degree), below
    for power in range(degree - 1, -1, -1):
        result = _limited(result * above + polynomial.coeff_wrt(index, power) * scale)
        scale = _limited(scale * below) if power else scale
    return result


def _limited(polynomial: PolyElement) -> PolyElement:
    if len(polynomial) > _MOST_TERMS or max(polynomial.degrees()) > MOST_DEGREE:
        raise TooHard
    return polynomial


def _written(above: PolyElement, below: PolyElement) -> sympy.Expr:
    return tidy(as_product(above) / as_product(below), is_factored=True)
