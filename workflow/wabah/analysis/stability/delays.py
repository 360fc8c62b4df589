"""The rightmost roots of det(s I - A - sum of B exp(-s lag)) = 0.

They are eigenvalues of the equations for the state's history, which is taken at Chebyshev points
(Breda, Maset and Vermiglio 2005).
"""

import math
from collections.abc import Mapping

import numpy as np
from scipy.interpolate import BarycentricInterpolator

MOST_POINTS = 160
_SPARE_POINTS = 14
_LARGEST_MATRIX = 1200


def characteristic_roots(present: np.ndarray, earlier: Mapping[float, np.ndarray]) -> np.ndarray:
    """All whose real part is not negative, and some more. Empty if they cannot be resolved."""
    if not all(np.isfinite(matrix).all() for matrix in (present, *earlier.values())):
        return np.array([], complex)
    recalled = np.flatnonzero(sum(map(np.abs, earlier.values()), 0 * present).any(axis=0))
    if not len(recalled):
        return np.linalg.eigvals(present).astype(complex)
    size, longest = len(present), max(earlier)
    count = _SPARE_POINTS + math.ceil(reach(present, earlier) * longest)
    if min(earlier) < 0 or count > MOST_POINTS or size + count * len(recalled) > _LARGEST_MATRIX:
        return np.array([], complex)
    moments = longest * (np.cos(np.pi * np.arange(count + 1) / count) - 1) / 2
    weights = (-1.0) ** np.arange(count + 1) * np.r_[0.5, np.ones(count - 1), 0.5]
    slopes = weights / weights[:, None] / (moments[:, None] - moments + np.eye(count + 1))
    slopes -= np.diag(slopes.sum(axis=1))
    at_lag = BarycentricInterpolator(moments, np.eye(count + 1), wi=weights)
    whole = np.zeros((size + count * len(recalled),) * 2)
    whole[:size, :size] = present
    for place, column in enumerate(recalled):
        history = [column, *range(size + place * count, size + (place + 1) * count)]
        whole[np.ix_(history[1:], history)] = slopes[1:]
        for lag, matrix in earlier.items():
            whole[:size, history] += np.outer(matrix[:, column], at_lag(-lag))
    roots = np.linalg.eigvals(whole).astype(complex)
    # The others belong to the points, and not to the equations.
    return roots[np.abs(roots) * longest <= count - _SPARE_POINTS / 2]


def reach(present: np.ndarray, earlier: Mapping[float, np.ndarray]) -> float:
    """No root with a real part from 0 up has a larger modulus."""
    sizes = sum(map(np.abs, earlier.values()), np.abs(present))
    return float(np.abs(np.linalg.eigvals(sizes)).max())
