"""Lyapunov functions of Volterra's kind, L = sum of c x* g(x/x*), with g(u) = u - 1 - ln u.

Where each equation is a sum of products, dL/dt is exactly a sum of C g(m) over products m of the
ratios x/x*: the constants and the logarithms cancel at an equilibrium. The weights c are chosen so
that every C which could be positive is zero. For the infected, that asks for the null vector of the
flow graph's Laplacian, which is positive by the matrix-tree theorem (Shuai and van den Driessche
2013).
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import sympy

from wabah.analysis.global_stability.limit_sets import Persistence, is_irreducible
from wabah.analysis.global_stability.products import Products, as_products
from wabah.analysis.global_stability.region import Total
from wabah.analysis.symbolic.formulas import Point, determinant, terms_of, tidy, value_at
from wabah.analysis.symbolic.polynomials import factor
from wabah.analysis.symbolic.signs import Signs, cached_by_signs, starred
from wabah.analysis.symbolic.structure import unused_name

G = sympy.Function("g")
_MOST_WEIGHTS_WRITTEN = 5


@dataclass(frozen=True)
class Volterra:
    function: sympy.Expr
    derivative: sympy.Expr
    """No term is positive. It is dL/dt, or a bound above it where there is a `total`."""
    weights: tuple[sympy.Symbol, ...]
    laplacian: sympy.Matrix
    """The weights are its null vector, and the first of them is 1."""
    formulas: Point
    """The other weights, where they are few enough to write out."""
    total: Total | None
    """The changing total, if the function holds its name."""
    saturates: bool
    conditions: tuple[sympy.Expr, ...]

    @property
    def is_exact(self) -> bool:
        return self.total is None

    def weights_at(self, point: Point) -> dict[sympy.Symbol, float]:
        rows = np.array(
            [[value_at(size, point) for size in row] for row in self.laplacian.tolist()]
        )
        others = np.linalg.solve(rows[1:, 1:], -rows[1:, 0])
        return dict(zip(self.weights, [1.0, *others.tolist()], strict=True))


@cached_by_signs
def volterra(signs: Signs, lasting: Persistence) -> Volterra | None:
    system = as_products(lasting, signs)
    if system is None:
        return None
    letter = unused_name(lasting.region.model, "c", "w", "k")
    free = {x: sympy.Symbol(f"{letter}_{x.name}", positive=True) for x in lasting.carriers}
    weights = _weights(system, free)
    if weights is None or not signs.positive(*weights.values()):
        return None
    sizes = _sizes(system, weights)
    for share, total in system.shares.items():  # From T' <= a, in the derivative of T s* g(s/s*).
        sizes[share] += weights[share] * starred(share) * total.gain
    sizes = {term: _by_weight(size, free) for term, size in sizes.items()}

    # A saturating force x/D lies between its value at x* and x, so its g is the smaller one.
    pinned, derivative = [], sympy.S.Zero
    for divisor, name in system.saturating.items():
        size = sizes.pop(name / divisor, sympy.S.Zero)
        if not signs.positive(size):
            return None
        sizes[name] = sizes.get(name, 0) + size
        derivative -= size * (G(system.ratio(name)) - G(system.ratio(name / divisor)))
        pinned += [name, divisor]
    for name, force in system.pairs.items():
        derivative -= free[name] * force * (name - starred(name)) ** 2 / name
        pinned.append(name)

    growth = sympy.Matrix([sizes.pop(name, 0) for name in free])
    laplacian = growth.jacobian(list(free.values())).applyfunc(factor)
    balances = sum(free[name] * system.at_equilibrium(system.change(name)) for name in free)
    if terms_of(sum(growth) - balances, list(free.values())) or not is_irreducible(
        laplacian, signs
    ):
        return None
    if not signs.not_negative(*(-size for size in sizes.values())):
        return None
    falling = {term: size for term, size in sizes.items() if signs.of(size)}
    if not _only_equilibrium(system, [*pinned, *falling], lasting, signs):
        return None
    derivative += sympy.Add(
        *(signs.plainly(size * G(system.ratio(term))) for term, size in falling.items())
    )
    first = {free[lasting.carriers[0]]: sympy.S.One}
    function = sympy.Add(
        *(
            weight * system.scale(name) * starred(name) * G(system.ratio(name))
            for name, weight in weights.items()
        )
    )
    return Volterra(
        function=system.shown(function).xreplace(first),
        derivative=system.shown(derivative).xreplace(first),
        weights=tuple(free.values()),
        laplacian=laplacian.applyfunc(system.shown),
        formulas={n: system.shown(f) for n, f in _null_vector(laplacian, [*free.values()]).items()},
        total=next(iter(system.shares.values()), None),
        saturates=bool(system.saturating),
        conditions=tuple(map(system.shown, signs.conditions)),
    )


def _sizes(system: Products, weights: Point) -> Point:
    """The C of each product m. A term a m in the equation of x adds c a (g(m) - g(m/x))."""
    sizes: Point = defaultdict(lambda: sympy.S.Zero)
    for name, terms in system.terms.items():
        for term, size in terms.items():
            flow = weights[name] * system.at_equilibrium(size * term)
            sizes[term] += flow
            sizes[term / name] -= flow
    sizes.pop(sympy.S.One, None)
    return sizes


def _weights(system: Products, free: Point) -> Point | None:
    """An uninfected class weighs as much as what it turns into, so that the infections cancel."""
    weights = dict(free)
    for name, terms in system.terms.items():
        for term, size in terms.items():
            if name not in weights and term.has(name) and term.has(*free):
                gained = sum(weight * system.terms[x].get(term, 0) for x, weight in free.items())
                weights[name] = _by_weight(-gained / size, free)
    for name in system.terms:  # One that is never infected, such as the vaccinated.
        kin = [other for other in weights if other not in free and system.terms[other].get(name)]
        if name not in weights and kin:
            weights[name] = weights[kin[0]]
    complete = weights.keys() == system.terms.keys()
    return {name: weights[name] for name in system.terms} if complete else None


def _by_weight(formula: sympy.Expr, free: Point) -> sympy.Expr:
    terms = terms_of(formula, list(free.values()))
    return sympy.Add(*(weight * tidy(size) for weight, size in terms.items()))


def _only_equilibrium(
    system: Products, constant: list[sympy.Expr], lasting: Persistence, signs: Signs
) -> bool:
    """LaSalle: dL/dt is zero where these products are as at the equilibrium. Does that fix it?"""
    names = [*system.terms, *system.saturating]
    powers = [[term.as_powers_dict().get(name, 0) for name in names] for term in constant]
    loose = sympy.Matrix(len(powers), len(names), lambda i, j: powers[i][j]).nullspace()
    if not loose:
        return True
    # The carriers may still be k times their sizes. A class that they deplete stays put only at 1.
    together = sympy.Matrix([int(name in lasting.carriers) for name in names])
    if len(loose) > 1 or sympy.Matrix.hstack(loose[0], together).rank() > 1:
        return False
    for name, terms in system.terms.items():
        infections = {term: size for term, size in terms.items() if term.has(*lasting.carriers)}
        degrees = {sum(t.as_powers_dict().get(x, 0) for x in lasting.carriers) for t in infections}
        depleted = name not in lasting.carriers and degrees == {1}
        if depleted and signs.positive(*(-size for size in infections.values())):
            return True
    return False


def _null_vector(laplacian: sympy.Matrix, weights: list[sympy.Symbol]) -> Point:
    """By Cramer's rule, from all rows but the first."""
    if not 1 < len(weights) <= _MOST_WEIGHTS_WRITTEN:
        return {}
    minors = [determinant(laplacian.minor_submatrix(0, j)) for j in range(len(weights))]
    return {
        weight: tidy((-1) ** j * minors[j] / minors[0]) for j, weight in enumerate(weights) if j
    }
