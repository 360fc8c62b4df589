"""lmfit's bounded Levenberg-Marquardt, set up for the thousands of short fits of a backtest."""

import threading
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Self

import lmfit
import numpy as np
from scipy.linalg import solve_triangular

Residuals = tuple[np.ndarray, np.ndarray]
"""The residuals, and their derivatives as (unknown, residual)."""

_MOST_EVALUATIONS = 300
_MANY_UNKNOWNS = 24


class _Parameters(lmfit.Parameters):
    def __deepcopy__(self, memo: Any) -> Self:
        """lmfit copies these for each fit, with an interpreter that costs several iterations."""
        return self

    def update_constraints(self) -> None:
        """There are none, and lmfit would look for them at each step."""


class Minimiser(lmfit.Minimizer):
    """Without lmfit's standard errors, which take a fifth of the time and which nothing uses."""

    def _int2ext_cov_x(self, *_: np.ndarray) -> None:
        return None

    def _calculate_uncertainties_correlations(self) -> None:
        return None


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
    many = len(start) > _MANY_UNKNOWNS
    losses: dict[tuple[float, ...], float] = {}

    @lru_cache(maxsize=2)
    def remembered(*point: float) -> tuple[np.ndarray, ...]:
        found = residuals(np.array(point))
        losses[point] = float(found[0] @ found[0])
        return *(_condensed(*found) if many else found), found[0]

    def now() -> tuple[np.ndarray, ...]:
        return remembered(*[parameter.value for parameter in varied])

    result = Minimiser(lambda _: now()[0], parameters, nan_policy="propagate").leastsq(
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
    """One residual an unknown and one more, with the same loss, gradient and curvature.

    MINPACK would make this reduction itself, many times slower than BLAS.
    """
    factor = np.linalg.cholesky(curvature_of(jacobian))
    explained = solve_triangular(factor, jacobian @ errors, lower=True, check_finite=False)
    rest = max(errors @ errors - explained @ explained, 0) ** 0.5
    return np.append(explained, rest), np.column_stack([factor, np.zeros(len(factor))])
