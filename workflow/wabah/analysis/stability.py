"""Local stability of an equilibrium, from its Jacobian."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics, jacobian
from wabah.analysis.formulas import UNDEFINED, Point, decided, tidy
from wabah.analysis.routh_hurwitz import RouthTable, Stability, routh_table
from wabah.models.model import Model, symbol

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
    entries = jacobian(dynamics.model).xreplace(dynamics.point | state)
    if not all(entry.is_comparable and entry.is_finite for entry in entries):
        return None
    whole = entries.applyfunc(_short_fraction)
    reduced = whole.extract(dynamics.kept, range(whole.cols)) * dynamics.exact_basis
    zeros = whole.rows - reduced.rows
    own = [Fraction(int(c.numerator), int(c.denominator)) for c in reduced.to_DM().charpoly()]
    table = routh_table(own)
    roots = np.linalg.eigvals(np.array(reduced.tolist(), float).reshape(reduced.shape))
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
        routh=routh_table(polynomial),
        structural_zeros=zeros,
        reduced_stability=table.stability,
    )


def symbolic_linearisation(
    model: Model, state: Mapping[str, sympy.Expr] | None
) -> tuple[sympy.Matrix, list[list[sympy.Expr]]] | None:
    """The Jacobian at a short formula, and the coefficients of each factor of its polynomial.

    There are no factors if one of them would be of a degree above three.
    """
    if state is None or sympy.count_ops(list(state.values())) > _LONGEST_STATE:
        return None
    point = {symbol(name): size for name, size in state.items()}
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
            coefficients.append(tidy((-1) ** size * sum(map(_determinant, minors))))
        factors.append(coefficients)
    return matrix, factors


def _determinant(matrix: sympy.Matrix) -> sympy.Expr:
    """Not multiplied out, as SymPy's would be."""
    if matrix.rows == 1:
        return matrix[0]
    minors = (_determinant(matrix.minor_submatrix(0, j)) for j in range(matrix.cols))
    return sympy.Add(*((-1) ** j * matrix[0, j] * minor for j, minor in enumerate(minors)))


def _short_fraction(number: sympy.Expr) -> sympy.Rational:
    """Short fractions stay exact, and with them every zero. Long ones would slow the table."""
    if number.is_Rational and number.q < 10**40:
        return number
    return sympy.Rational(str(number.evalf(30))) if abs(number) > 1e-60 else sympy.S.Zero
