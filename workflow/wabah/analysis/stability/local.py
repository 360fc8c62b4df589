"""Local stability of an equilibrium, from its Jacobian."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from wabah.analysis.dynamics import Dynamics, jacobian
from wabah.analysis.stability.routh_hurwitz import RouthTable, Stability, rounded, routh_table
from wabah.analysis.symbolic.formulas import (
    UNDEFINED,
    Point,
    decided,
    determinant,
    fraction_at,
    tidy,
)
from wabah.analysis.symbolic.time_limit import attempt
from wabah.models.model import Model

_LONGEST_STATE = 80


@dataclass(frozen=True)
class Linearisation:
    jacobian: tuple[tuple[float, ...], ...]
    polynomial: tuple[float, ...]
    """The coefficients of det(x I - J), highest power first."""
    eigenvalues: tuple[complex, ...]
    """The largest real part comes first."""
    routh: RouthTable
    structural_zeros: int
    """How many eigenvalues are zero only because of conserved totals and tallies."""
    reduced_stability: Stability
    """The verdict without those."""


def linearise(dynamics: Dynamics, state: Point) -> Linearisation | None:
    """None where the equations have no derivative."""
    point = dynamics.point | state
    try:
        rows = jacobian(dynamics.model).tolist()
        whole = np.array([[_short(fraction_at(entry, point)) for entry in row] for row in rows])
    except (ArithmeticError, ValueError):
        return None
    reduced = (
        whole[dynamics.kept] @ dynamics.exact_basis
        if dynamics.implied
        else whole[np.ix_(dynamics.kept, dynamics.kept)]
    )
    zeros = len(whole) - len(reduced)
    own = _characteristic(reduced)
    table = routh_table(own)
    roots = np.linalg.eigvals(reduced.astype(float))
    # Rounding moves a root off the imaginary axis, and splits a double root.
    roots = roots.astype(complex)[np.argsort(np.abs(roots.real), kind="stable")]
    roots.real[: table.on_axis] = 0
    roots.imag[np.abs(roots.imag) < 1e-7 * np.abs(roots)] = 0
    eigenvalues = [*map(complex, roots), *[0j] * zeros]
    polynomial = own + [Fraction(0)] * zeros
    return Linearisation(
        jacobian=tuple(tuple(map(float, row)) for row in whole.tolist()),
        polynomial=tuple(map(float, polynomial)),
        eigenvalues=tuple(sorted(eigenvalues, key=lambda root: (-root.real, -root.imag))),
        routh=routh_table(polynomial) if zeros else table,
        structural_zeros=zeros,
        reduced_stability=table.stability,
    )


def symbolic_linearisation(
    model: Model, state: Mapping[str, sympy.Expr] | None
) -> tuple[sympy.Matrix, list[list[sympy.Expr]]] | None:
    """The Jacobian at a short formula, and the coefficients of each factor of its polynomial.

    There are no factors if one of them would be of a degree above three.
    """
    return _in_symbols(model, tuple(state.values())) if state else None


@lru_cache(maxsize=256)
def _in_symbols(
    model: Model, sizes: tuple[sympy.Expr, ...]
) -> tuple[sympy.Matrix, list[list[sympy.Expr]]] | None:
    if sympy.count_ops(sizes) > _LONGEST_STATE:
        return None
    return attempt(partial(_factorised, model, dict(zip(model.states, sizes, strict=True))))


def _factorised(model: Model, point: Point) -> tuple[sympy.Matrix, list[list[sympy.Expr]]] | None:
    matrix = decided(sympy.Matrix(jacobian(model).xreplace(point)))
    if matrix.has(*UNDEFINED) or sympy.count_ops(matrix) > 5 * _LONGEST_STATE:
        return None
    matrix = matrix.applyfunc(tidy)
    blocks = [matrix.extract(part, part) for part in matrix.strongly_connected_components()]
    if max(block.rows for block in blocks) > 3:
        return matrix, []
    factors = []
    for block in blocks:
        coefficients = [sympy.S.One]
        for size in range(1, block.rows + 1):
            parts = map(list, combinations(range(block.rows), size))
            minors = [block.extract(part, part) for part in parts]
            coefficients.append(tidy((-1) ** size * sum(map(determinant, minors))))
        factors.append(coefficients)
    return matrix, factors


def _characteristic(matrix: np.ndarray) -> list[Fraction]:
    """Worked out in whole numbers, which need no common divisors."""
    scale = math.lcm(*(entry.denominator for entry in matrix.flat))
    rows = [[sympy.ZZ(int(entry * scale)) for entry in row] for row in matrix]
    coefficients = DomainMatrix(rows, matrix.shape, sympy.ZZ).charpoly()
    return [Fraction(int(size), scale**power) for power, size in enumerate(coefficients)]


def _short(number: Fraction) -> Fraction:
    """Short fractions stay exact, and with them every zero. Long ones would slow the table."""
    if number.denominator < 10**40:
        return number
    return rounded(number, 30) if abs(number) > 1e-60 else Fraction(0)
