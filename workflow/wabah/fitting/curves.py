"""Rates that change with time, as weighted sums of simple shapes on a log scale."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

CONTACT = "(contact)"
"""In place of a parameter's name: the solver's factor on all new infections."""


@dataclass(frozen=True)
class Curve:
    """`knots` are days. `steps` changes on each, so without knots it is a constant; `lines` joins
    a value on each; and `smooth` is a quadratic spline, for which they are evenly spaced.
    """

    name: str
    shape: Literal["steps", "lines", "smooth"] = "steps"
    knots: tuple[float, ...] = ()
    lower: float = 0.0
    upper: float = math.inf

    @property
    def size(self) -> int:
        """The number of its coefficients."""
        return len(self.knots) + (self.shape != "lines")

    def basis(self, days: np.ndarray) -> np.ndarray:
        """(coefficient, day). Each day's weights add up to 1."""
        places = np.arange(self.size)[:, None]
        if self.shape == "steps":
            return (np.searchsorted(self.knots, days, side="right") == places).astype(float)
        position = np.interp(days, self.knots, np.arange(len(self.knots)))
        if self.shape == "lines":
            return np.maximum(1 - np.abs(position - places), 0)
        distance = np.abs(position + 0.5 - places)
        return np.where(distance < 0.5, 0.75 - distance**2, np.maximum(1.5 - distance, 0) ** 2 / 2)

    def value(self, log: np.ndarray) -> np.ndarray:
        return self.lower + above_lower(log, self.upper - self.lower)

    def log(self, value: float) -> float:
        """The inverse of `value`. A value on a bound is moved inside."""
        span = self.upper - self.lower
        above = min(max(value - self.lower, 1e-4 * min(span, 1)), 0.99 * span)
        return -math.log(1 / above - 1 / span)


@np.errstate(over="ignore", divide="ignore")
def above_lower(log: np.ndarray, span: np.ndarray | float) -> np.ndarray:
    """exp(log), bent so that it stays below `span`."""
    return 1 / (np.exp(-log) + 1 / span)
