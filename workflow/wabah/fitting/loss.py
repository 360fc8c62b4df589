"""Residuals whose squares sum to the loss, and the noise that they assume."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import toeplitz
from scipy.optimize import brentq

ResidualFunction = Callable[
    [np.ndarray, np.ndarray, np.ndarray | float], tuple[np.ndarray, np.ndarray]
]
"""From the observed, the expected and a size, to residuals and their slopes by the expected."""

_SMALLEST_MEAN = 1e-9
_POISSON_SIZE = 1e10
_SMALLEST_SIZE = 0.05
_LARGEST_CORRELATION = 0.97
_CLEAR_OVERDISPERSION = 3
_ENOUGH_FOR_CORRELATION = 30


@dataclass(frozen=True)
class Noise:
    """The variance of a count with mean m is `inflation` * (m + m^2 / `size`).

    `scatter` is the typical relative error beyond that of counting, and `correlation` is that of
    neighbouring errors.
    """

    size: float = 10.0
    inflation: float = 1.0
    scatter: float = 0.0
    correlation: float = 0.0

    def variance(self, mean: np.ndarray) -> np.ndarray:
        """Of one count on its own."""
        return mean + mean**2 / self.size


POISSON = Noise(size=_POISSON_SIZE)


def deviance_residuals(
    observed: np.ndarray, expected: np.ndarray, size: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """Negative binomial deviance residuals, and their derivatives by `expected`."""
    mean = np.maximum(expected, 0) + _SMALLEST_MEAN
    gap = mean - observed
    ratio = np.maximum(gap / np.where(observed > 0, observed, 1), 1e-16 - 1)
    half = (observed + size) * np.log1p(gap / (observed + size)) - observed * np.log1p(ratio)
    residuals = np.copysign(np.sqrt(2 * np.abs(half)), gap)
    variance = mean + mean * mean / size
    slopes = np.where(np.abs(residuals) > 1e-3, gap / (variance * residuals), variance**-0.5)
    return residuals, slopes


def relative_residuals(
    observed: np.ndarray, expected: np.ndarray, _size: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    return expected / observed - 1, 1 / observed


def plain_residuals(
    observed: np.ndarray, expected: np.ndarray, _size: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    return expected - observed, np.ones_like(observed)


def log_residuals(
    observed: np.ndarray, expected: np.ndarray, _size: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """Of log(1 + count), which is nearly linear in the rates: a far start still finds its way."""
    return np.log1p(expected) - np.log1p(observed), 1 / (1 + expected)


LOSSES: dict[str, ResidualFunction] = {
    "counts": deviance_residuals,
    "relative": relative_residuals,
    "squares": plain_residuals,
}


def estimate_noise(
    observed: np.ndarray, expected: np.ndarray, freedom: float, quasi_poisson: bool = False
) -> Noise:
    """The noise at which Pearson's statistic equals its degrees of freedom; never below Poisson."""
    mean = np.maximum(expected, 0) + _SMALLEST_MEAN
    # One stray case where almost none is expected must not decide the whole series' noise.
    squares, floored = (observed - mean) ** 2, np.maximum(mean, 0.5)

    def excess(log_size: float) -> float:
        return float((squares / (floored + floored**2 / math.exp(log_size))).sum() - freedom)

    low, high = math.log(_SMALLEST_SIZE), math.log(_POISSON_SIZE)
    if excess(high) <= 0:
        size = _POISSON_SIZE
    elif excess(low) >= 0:
        size = _SMALLEST_SIZE
    else:
        size = math.exp(brentq(excess, low, high, xtol=1e-3))
    with np.errstate(all="ignore"):
        residuals, _ = deviance_residuals(observed, expected, size)
    correlation = serial_correlation(residuals)
    dispersion = 1 + excess(high) / freedom
    # A few cases a day scatter widely by chance alone.
    scatter = size**-0.5 if dispersion > _CLEAR_OVERDISPERSION else 0.0
    if quasi_poisson:
        size = _POISSON_SIZE
    else:
        # Errors far below those of counting, as in a smoothed table, need no inflation.
        dispersion = min(dispersion, 1)
    inflation = max(dispersion * variance_inflation(correlation, len(residuals)), 1)
    return Noise(size, inflation, scatter, correlation)


def serial_correlation(residuals: np.ndarray) -> float:
    count, total = len(residuals), float(residuals @ residuals)
    if count < 3 or total == 0:
        return 0.0
    seen = max(float(residuals[1:] @ residuals[:-1]) / total, 0.0)
    # A fitted curve absorbs the slow part of correlated errors, so the estimate runs low.
    return min(seen * (1 + 6 / count), _LARGEST_CORRELATION)


def correlation_shrinkage(count: int) -> float:
    """The share of a series' correlation that counts. A few points show some by chance alone."""
    return min(count / _ENOUGH_FOR_CORRELATION, 1)


def variance_inflation(correlation: float, count: int) -> float:
    """How many neighbouring points carry the information of one, if the errors are AR(1)."""
    return min((1 + correlation) / (1 - correlation), float(count))


def correlating_matrix(correlation: float, count: int) -> np.ndarray:
    """Turns independent errors of variance 1 into AR(1) errors of variance 1."""
    matrix = np.tril(toeplitz(correlation ** np.arange(count)))
    matrix[:, 1:] *= math.sqrt(1 - correlation**2)
    return matrix
