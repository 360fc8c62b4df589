"""Many short descents side by side, each from near its optimum: the probes and draws of a fit.

One call to lmfit costs more than such a descent, and one call to the solver can serve them all.
"""

from collections.abc import Callable

import numpy as np

from wabah.fitting.least_squares import Residuals

_MOST_STEPS = 80
_LEAST_DAMPING = 1e-12


def refit(
    residuals: Callable[[np.ndarray, np.ndarray], Residuals],
    starts: np.ndarray,
    lower: np.ndarray,
    upper: np.ndarray,
    tolerance: float,
) -> np.ndarray:
    """Levenberg-Marquardt from each row of `starts`, until a step would gain under `tolerance`.

    `residuals` takes some points and their row numbers. The bounds may differ from row to row.
    """
    lower, upper = (np.broadcast_to(bound, starts.shape) for bound in (lower, upper))
    points, rows = np.clip(starts, lower, upper), np.arange(len(starts))
    losses, gradients, curvatures = _quadratic(*residuals(points, rows))
    damping = np.full(len(starts), 1e-9)
    for _ in range(_MOST_STEPS):
        room = lower[rows] - points[rows], upper[rows] - points[rows]
        steps, gains = _steps(gradients[rows], curvatures[rows], damping[rows], *room)
        rows, steps = rows[gains > tolerance], steps[gains > tolerance]
        if not len(rows):
            break
        trials = np.clip(points[rows] + steps, lower[rows], upper[rows])
        found = _quadratic(*residuals(trials, rows))
        better = found[0] < losses[rows]
        damping[rows] = np.where(better, damping[rows] / 4, np.maximum(8 * damping[rows], 1e-7))
        for known, new in zip(
            (points, losses, gradients, curvatures), (trials, *found), strict=True
        ):
            known[rows[better]] = new[better]
    return points


def _quadratic(errors: np.ndarray, jacobians: np.ndarray) -> tuple[np.ndarray, ...]:
    gradients = (jacobians @ errors[..., None])[..., 0]
    return (errors**2).sum(axis=1), gradients, jacobians @ jacobians.swapaxes(1, 2)


def _steps(
    gradients: np.ndarray,
    curvatures: np.ndarray,
    damping: np.ndarray,
    below: np.ndarray,
    above: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Each step, shortened to end on the first bound that it meets, and its whole length's gain."""
    scales = np.sqrt(np.diagonal(curvatures, axis1=1, axis2=2)) + 1e-150
    diagonal = (damping[:, None, None] + _LEAST_DAMPING) * np.eye(gradients.shape[1])
    steps, held = -gradients, np.zeros(gradients.shape, bool)
    for attempt in range(gradients.shape[1] + 1):
        outward = ((below >= 0) & (steps < 0)) | ((above <= 0) & (steps > 0)) | (below == above)
        if attempt and not (outward & ~held).any():
            break
        held |= outward
        factors = ~held / scales
        scaled = curvatures * factors[:, None] * factors[..., None] + diagonal
        steps = -np.linalg.solve(scaled, (gradients * factors)[..., None])[..., 0] * factors
    with np.errstate(all="ignore"):
        shares = np.where(steps == 0, 1, np.where(steps < 0, below, above) / steps)
    # A hair beyond the bound, so that rounding cannot leave the point just short of it.
    share = np.minimum(shares.min(axis=1, keepdims=True) * (1 + 1e-9), 1)
    return steps * share, -(gradients * steps).sum(axis=1)
