"""Draws from a fit's uncertainty: refits under random shifts of the residuals."""

import numpy as np
from scipy.special import ndtri

from wabah.fitting.least_squares.profile import Profiler
from wabah.fitting.minimisers import Residuals, minimise_batch

DRAWS = 79
"""With 79, the ends of a `band` are the second lowest and the second highest."""

_TOLERANCE = 0.03
_CORRECTIONS = 8


def draws(profiler: Profiler, seed: int) -> np.ndarray:
    """The best point, and then the draws. Refits follow ridges, as a Gaussian cannot."""
    objective, errors, space = profiler.objective, profiler.errors, profiler.objective.space
    random = np.random.default_rng([seed, 1]).normal(size=(DRAWS, errors.matrix.shape[1]))
    shifts = errors.critical / ndtri(0.975) * random @ errors.matrix.T
    points = np.tile(profiler.best.point, (DRAWS, 1))
    if space.curves:
        return np.vstack([profiler.best.point, _by_one_jacobian(profiler, points, shifts)])

    def shifted(points: np.ndarray, rows: np.ndarray) -> Residuals:
        if (points == profiler.best.point).all():
            # All refits start here, where the residuals are known.
            return profiler.best.errors + shifts[rows], np.tile(
                profiler.jacobian, (len(rows), 1, 1)
            )
        residuals, jacobian = objective.residuals_of(points)
        return residuals + shifts[rows], jacobian

    found = minimise_batch(shifted, points, space.lower, space.upper, _TOLERANCE)
    return np.vstack([profiler.best.point, found])


def _by_one_jacobian(profiler: Profiler, points: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """Curves leave no ridges in the loss, so the best point's Jacobian serves every step."""
    objective, space = profiler.objective, profiler.objective.space
    projection = profiler.jacobian.T @ profiler.covariance
    errors, lengths = profiler.best.errors + shifts, np.ones((DRAWS, 1))
    for _ in range(_CORRECTIONS):
        trials = np.clip(points - lengths * errors @ projection, space.lower, space.upper)
        found = objective.errors(trials) + shifts
        better = (np.nan_to_num(found, nan=np.inf) ** 2).sum(axis=1) < (errors**2).sum(axis=1)
        points[better], errors[better] = trials[better], found[better]
        lengths[~better] /= 2
    return points
