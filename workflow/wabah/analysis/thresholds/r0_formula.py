"""The next-generation matrix and its spectral radius, in symbols."""

from collections.abc import Sequence
from functools import partial

import sympy

from wabah.analysis.symbolic.formulas import Point, arbitrary_point, substituted, tidy, value_at
from wabah.analysis.symbolic.time_limit import TooHard
from wabah.models.model import symbol
from wabah.models.powers import factor_terms

_LONGEST_FORMULA = 1500


def product_formula(
    new: sympy.Matrix, transitions: sympy.Matrix, carriers: Sequence[int]
) -> sympy.Matrix:
    """F V^-1. Only the columns of the carriers are not zero."""
    product = sympy.zeros(new.rows)
    if carriers:
        columns = new[:, carriers] * _inverse(transitions.extract(carriers, carriers))
        for column, place in enumerate(carriers):
            product[:, place] = columns[:, column].applyfunc(tidy)
    return product


def radius_formula(matrix: sympy.Matrix, usual: Point) -> sympy.Expr | None:
    """None if it is too long to read. `usual` are the model's own values."""
    blocks = (matrix.extract(part, part) for part in matrix.strongly_connected_components())
    radii = [radius for radius in dict.fromkeys(_radius(b, usual) for b in blocks) if radius != 0]
    r0 = sympy.Max(*radii, evaluate=False) if len(radii) > 1 else sympy.Add(*radii)
    return r0 if sympy.count_ops(r0) <= _LONGEST_FORMULA else None


def _inverse(matrix: sympy.Matrix) -> sympy.Matrix:
    """Entries are kept whole, so that each term of R0 reads as one route of infection."""
    size = matrix.rows
    if max(map(len, matrix.strongly_connected_components())) > 5:
        raise TooHard
    masks = sympy.Matrix(size, size, lambda i, j: symbol(f"v({i},{j})") if matrix[i, j] != 0 else 0)
    inverse = sympy.zeros(size)
    for part in masks.strongly_connected_components():  # Each depends only on earlier ones.
        block = masks.extract(part, part)
        if tidy(matrix.extract(part, part).det(method="laplace")) == 0:
            raise TooHard
        everything = list(range(size))
        sources = (
            sympy.eye(size).extract(part, everything) - masks.extract(part, everything) * inverse
        )
        rows = block.adjugate(method="laplace") * sources / block.det(method="laplace")
        for index, row in enumerate(part):
            inverse[row, :] = rows[index, :]
    return inverse.xreplace({m: entry for m, entry in zip(masks, matrix, strict=True) if m != 0})


def _radius(block: sympy.Matrix, usual: Point) -> sympy.Expr:
    """The largest eigenvalue of a non-negative matrix of rank one or two."""
    # A rank is found at one arbitrary point; multiplying the entries out would take far longer.
    sample = block.applyfunc(partial(substituted, point=arbitrary_point(block)))
    sample = sample.xreplace(_rounded_parts(sample))
    rank = sample.to_DM().to_field().rank() if block.rows > 1 else 1
    trace = tidy(block.trace())
    if rank <= 1:
        return trace
    if rank > 2:
        raise TooHard
    pairs = [(i, j) for j in range(block.rows) for i in range(j)]
    loops = sum(block[i, j] * block[j, i] for i, j in pairs)
    if trace == 0:
        return _root(tidy(loops), usual)
    spread = trace**2 - 4 * sum(block[i, i] * block[j, j] for i, j in pairs)
    if block.rows == 2:
        spread = tidy(block[0, 0] - block[1, 1]) ** 2
    return tidy((trace + _root(factor_terms(spread + 4 * tidy(loops)), usual)) / 2, True)


def _root(square: sympy.Expr, usual: Point) -> sympy.Expr:
    """Squares leave the root with the sign that they have at the model's own values."""
    outside, inside = [], []
    for base, power in square.as_powers_dict().items():
        if power.is_even:
            outside.append((-base if value_at(base, usual) < 0 else base) ** (power / 2))
        else:
            inside.append(base**power)
    return sympy.Mul(*outside) * sympy.sqrt(sympy.Mul(*inside))


def _rounded_parts(number: sympy.Expr) -> dict[sympy.Expr, sympy.Expr]:
    parts = number.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol)
    return {part: sympy.Rational(abs(part.evalf(20))) for part in parts}
