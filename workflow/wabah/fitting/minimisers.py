"""Bounded Levenberg-Marquardt: by lmfit for one start, and in a batch for many short descents."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any, Self

import lmfit
import numpy as np
import scipy.linalg  # noqa: F401 (it brings a BLAS of its own, which must be loaded to be found)
from scipy.linalg import solve_triangular
from threadpoolctl import ThreadpoolController

Residuals = tuple[np.ndarray, np.ndarray]
"""The residuals, and their derivatives as (coordinate, residual)."""

_MOST_EVALUATIONS = 300
_MANY_COORDINATES = 24
_MOST_STEPS = 80
_LEAST_DAMPING = 1e-12
_libraries = cache(ThreadpoolController)


class _Parameters(lmfit.Parameters):
    """For the thousands of short fits of a backtest. It overrides only public methods."""

    def __deepcopy__(self, memo: Any) -> Self:
        """lmfit copies these for each fit, with an interpreter that costs several iterations."""
        return self

    def update_constraints(self) -> None:
        """There are none, and lmfit would look for them at each step."""

    def create_uvars(self, covar: np.ndarray | None = None) -> dict[str, Any]:
        """Nothing uses lmfit's values with errors, and they are slow to make."""
        return {}


@lru_cache(maxsize=256)
def _parameters(count: int, _thread: int) -> _Parameters:
    parameters = _Parameters()
    for index in range(count):
        parameters.add(f"x{index}", 0.0)
    return parameters


def least_squares(
    residuals: Callable[[np.ndarray], Residuals],
    start: np.ndarray,
    bounds: tuple[np.ndarray, np.ndarray],
    tolerance: float,
    first_step: float,
) -> tuple[np.ndarray, np.ndarray, bool]:
    """The best point, its residuals, and whether the search had settled.

    `first_step` is the longest one, as a share of the length of `start`.
    """
    parameters = _parameters(len(start), threading.get_ident())
    varied = list(parameters.values())
    for parameter, numbers in zip(varied, np.transpose([*bounds, start]).tolist(), strict=True):
        parameter.min, parameter.max, parameter.value = numbers
    # One integration gives the residuals and the Jacobian, which lmfit asks for in turn.
    many = len(start) > _MANY_COORDINATES
    losses: dict[tuple[float, ...], float] = {}

    @lru_cache(maxsize=2)
    def remembered(*point: float) -> tuple[np.ndarray, ...]:
        found = residuals(np.array(point))
        losses[point] = float(found[0] @ found[0])
        return *(_condensed(*found) if many else found), found[0]

    def now() -> tuple[np.ndarray, ...]:
        return remembered(*[parameter.value for parameter in varied])

    result = lmfit.Minimizer(lambda _: now()[0], parameters, nan_policy="propagate").leastsq(
        Dfun=lambda _: now()[1],
        col_deriv=True,
        ftol=tolerance,
        xtol=tolerance,
        diag=np.ones(len(varied)),
        factor=first_step,
        max_nfev=_MOST_EVALUATIONS,
    )
    if result.aborted:  # lmfit then gives its last trial, which may be a step that failed.
        best = np.array([*losses][np.nan_to_num([*losses.values()], nan=np.inf).argmin()])
        return best, residuals(best)[0], False
    return np.array([parameter.value for parameter in varied]), now()[2], True


def curvature_of(jacobian: np.ndarray) -> np.ndarray:
    """Half the loss's second derivatives, raised by a hair so that they have an inverse."""
    curvature = jacobian @ jacobian.T
    return curvature + np.diag(1e-10 * curvature.diagonal() + 1e-12)


def _condensed(errors: np.ndarray, jacobian: np.ndarray) -> Residuals:
    """One residual a coordinate and one more, with the same loss, gradient and curvature.

    MINPACK would make this reduction itself, many times slower than BLAS.
    """
    factor = np.linalg.cholesky(curvature_of(jacobian))
    explained = solve_triangular(factor, jacobian @ errors, lower=True, check_finite=False)
    rest = max(errors @ errors - explained @ explained, 0) ** 0.5
    return np.append(explained, rest), np.column_stack([factor, np.zeros(len(factor))])


def minimise_batch(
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
        kept = points, losses, gradients, curvatures
        for known, new in zip(kept, (trials, *found), strict=True):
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


@contextmanager
def one_thread() -> Iterator[None]:
    """Holds linear algebra to one thread: the matrices are small. It is also a decorator."""
    with _libraries().limit(limits=1, user_api="blas"):
        yield
