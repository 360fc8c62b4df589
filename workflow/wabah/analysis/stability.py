"""Local stability of an equilibrium, from its Jacobian."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics, jacobian
from wabah.analysis.formulas import Point
from wabah.analysis.routh_hurwitz import RouthTable, Stability, routh_table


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


def _short_fraction(number: sympy.Expr) -> sympy.Rational:
    """Short fractions stay exact, and with them every zero. Long ones would slow the table."""
    if number.is_Rational and number.q < 10**40:
        return number
    return sympy.Rational(str(number.evalf(30))) if abs(number) > 1e-60 else sympy.S.Zero
