from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from wabah.analysis.stability.routh_hurwitz import routh_table

# Small whole parts make mirrored, repeated and imaginary roots common, and so zero rows.
ROOTS = st.lists(st.tuples(st.integers(-2, 2), st.integers(0, 2)), min_size=1, max_size=6)


@settings(max_examples=400)
@given(ROOTS, st.sampled_from([1, -3, Fraction(1, 7)]))
@example([(0, 1), (0, 1), (0, 0), (0, 0)], 1)
@example([(1, 1), (-1, 1), (0, 2), (-2, 0)], 1)
def test_the_table_counts_the_roots_it_was_built_from(roots, scale):
    coefficients = np.array([1])
    for real, imaginary in roots:
        factor = [1, -2 * real, real**2 + imaginary**2] if imaginary else [1, -real]
        coefficients = np.convolve(coefficients, factor)
    real_parts = [real for real, imaginary in roots for _ in range(2 if imaginary else 1)]
    table = routh_table([scale * int(c) for c in coefficients])
    assert table.right == sum(real > 0 for real in real_parts)
    assert table.on_axis == real_parts.count(0)
    assert table.stability == ["stable", "neutral", "unstable"][np.sign(max(real_parts)) + 1]


@settings(max_examples=300)
@given(
    st.integers(1, 6).flatmap(
        lambda n: st.lists(st.integers(-1, 1), min_size=n * n, max_size=n * n)
    )
)
def test_the_table_agrees_with_the_eigenvalues_of_a_matrix(entries):
    size = round(len(entries) ** 0.5)
    matrix = sympy.Matrix(size, size, entries)
    real_parts = np.linalg.eigvals(np.array(matrix, float)).real
    assume(((np.abs(real_parts) < 1e-7) | (np.abs(real_parts) > 0.01)).all())
    table = routh_table([int(c) for c in matrix.to_DM().charpoly()])
    assert table.right == (real_parts > 0.01).sum()
    assert table.on_axis == (np.abs(real_parts) < 1e-7).sum()


@pytest.mark.parametrize(
    ("coefficients", "repairs", "right", "on_axis"),
    [
        ([1, 6, 11, 6], set(), 0, 0),
        ([1, 7, 6, 42, 8, 56], {"zero row"}, 0, 4),
        ([1, 2, 3, 6, 5, 3], {"leading zero"}, 2, 0),
        ([1, 0, 0, 0, 1], {"zero row", "leading zero"}, 2, 0),
        # (x^4 + x^3 + 2 x^2 + 2 x + 1)(x^2 + 1): a small epsilon would hide the imaginary pair.
        ([1, 1, 3, 3, 3, 2, 1], {"zero row", "leading zero"}, 2, 2),
    ],
)
def test_special_rows_are_marked(coefficients, repairs, right, on_axis):
    table = routh_table(coefficients)
    assert {row.repair for row in table.rows} - {None} == repairs
    assert (table.right, table.on_axis) == (right, on_axis)
