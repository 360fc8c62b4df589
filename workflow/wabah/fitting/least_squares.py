"""lmfit's bounded Levenberg-Marquardt, set up for the hundreds of short fits that one fit takes."""

import threading
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Self

import lmfit
import numpy as np

Residuals = tuple[np.ndarray, np.ndarray]
"""The residuals, and their derivatives as (unknown, residual)."""

_MOST_EVALUATIONS = 300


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
    residuals: Callable[[list[float]], Residuals],
    start: np.ndarray,
    lower: np.ndarray,
    upper: np.ndarray,
    tolerance: float,
) -> tuple[list[float], np.ndarray, bool]:
    """The best point, its residuals, and whether the search had settled."""
    parameters = _parameters(len(start), threading.get_ident())
    varied = list(parameters.values())
    for parameter, *numbers in zip(
        varied, lower.tolist(), upper.tolist(), start.tolist(), strict=True
    ):
        parameter.min, parameter.max, parameter.value = numbers
    # One integration gives the residuals and the Jacobian, which lmfit asks for in turn.
    remembered = lru_cache(maxsize=2)(lambda *point: residuals(list(point)))

    def now() -> Residuals:
        return remembered(*[parameter.value for parameter in varied])

    result = Minimiser(lambda _: now()[0], parameters, nan_policy="propagate").leastsq(
        Dfun=lambda _: now()[1],
        col_deriv=True,
        ftol=tolerance,
        xtol=tolerance,
        diag=np.ones(len(varied)),
        factor=0.1,
        max_nfev=_MOST_EVALUATIONS,
    )
    return [parameter.value for parameter in varied], now()[0], not result.aborted
