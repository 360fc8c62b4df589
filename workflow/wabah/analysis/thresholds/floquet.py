"""Linear equations whose rates repeat: their Floquet multipliers, and the periodic R0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.optimize import brentq

_GAUSS = 0.5 + np.array([-1, 1]) * math.sqrt(3) / 6
_MOST_CYCLES = 2048
_MOST_STEPS = 8192
"""For the sake of quick rates. Quick cycles may ask for more."""


@dataclass(frozen=True)
class Cycle:
    period: float
    steps: int

    @property
    def times(self) -> np.ndarray:
        """The moments at which a matrix is needed: two in each step."""
        return (np.arange(self.steps)[:, None] + _GAUSS).ravel() * self.period / self.steps

    def resolving(self, matrices: np.ndarray) -> "Cycle":
        """With steps that are short beside the time in which anything changes."""
        quickest = np.abs(np.diagonal(matrices, axis1=1, axis2=2)).max()
        needed = 2 ** math.ceil(math.log2(min(max(2 * quickest * self.period, 1), _MOST_STEPS)))
        return Cycle(self.period, max(self.steps, needed))

    def multipliers(self, matrices: np.ndarray) -> tuple[np.ndarray, float]:
        """Those of x' = A(t) x, for A at `times`, each divided by exp of the second result."""
        step = self.period / self.steps
        early, late = step * matrices[::2], step * matrices[1::2]
        # Magnus's method of order four. Its second term misleads where the step is long.
        short = np.abs(np.diagonal(early, axis1=1, axis2=2)).max() < 2
        powers = (early + late) / 2 + short * math.sqrt(3) / 12 * (late @ early - early @ late)
        factors, scale = _exponentials(powers)
        while len(factors) > 1:
            factors, size = _normalised(factors[1::2] @ factors[::2])
            scale += size
        return np.linalg.eigvals(factors[0]), scale

    def growth(self, matrices: np.ndarray) -> float:
        """The logarithm of the largest multiplier."""
        multipliers, scale = self.multipliers(matrices)
        return math.log(np.abs(multipliers).max() or 1e-300) + scale

    def reproduction_number(self, new: np.ndarray, transitions: np.ndarray) -> float:
        """The number by which F must be divided for the largest multiplier to be 1.

        That is the periodic R0 of Wang and Zhao (2008). NaN where infections never end.
        """
        if len(new[0]) == 1:
            ending = transitions.mean()
            return float(new.mean() / ending) if ending > 0 else math.nan
        if not np.linalg.eigvals(transitions.mean(axis=0)).real.min() > 0:
            return math.nan
        mean = new.mean(axis=0) @ np.linalg.inv(transitions.mean(axis=0))
        guess = np.abs(np.linalg.eigvals(mean)).max()
        if guess == 0:
            return 0.0
        known: dict[float, float] = {}

        def excess(factor: float) -> float:
            if factor not in known:
                known[factor] = self.growth(factor / guess * new - transitions)
            return known[factor]

        near, ratio = 1.0, 0.8 if excess(1.0) > 0 else 1.25
        for power in range(1, 12):
            far = near * ratio**power
            if excess(near) * excess(far) <= 0:
                return float(guess / brentq(excess, near, far, xtol=1e-12))
            near = far
        return math.nan


def cycle_of(frequencies: Sequence[float]) -> Cycle | None:
    """The common period of waves of these angular frequencies; None if they share none."""
    waves = sorted({abs(frequency) for frequency in frequencies if frequency} or {math.tau})
    if not all(map(math.isfinite, waves)):
        return None
    ratios = [Fraction(wave / waves[0]).limit_denominator(100) for wave in waves]
    if not all(math.isclose(r * waves[0], w) for r, w in zip(ratios, waves, strict=True)):
        return None
    slowest = math.lcm(*(ratio.denominator for ratio in ratios))
    quickest = slowest * ratios[-1]
    if quickest > _MOST_CYCLES:
        return None
    return Cycle(slowest * math.tau / waves[0], max(128, 2 ** math.ceil(math.log2(16 * quickest))))


def _exponentials(powers: np.ndarray) -> tuple[np.ndarray, float]:
    """Taylor's series with squaring, for all at once; SciPy's expm takes one matrix at a time."""
    halvings = max(math.ceil(math.log2(4 * np.abs(powers).sum(axis=2).max() + 1e-300)), 0)
    small, unit = powers / 2.0**halvings, np.eye(len(powers[0]))
    result, scale = unit + small / 9, 0.0
    for order in range(8, 0, -1):
        result = unit + small @ result / order
    for _ in range(halvings):
        result, size = _normalised(result @ result)
        scale = 2 * scale + size
    return result, scale


def _normalised(matrices: np.ndarray) -> tuple[np.ndarray, float]:
    """Growth over a year of daily rates can be beyond any float."""
    sizes = np.sqrt(np.einsum("tij,tij->t", matrices, matrices))[:, None, None] + 1e-300
    return matrices / sizes, float(np.log(sizes).sum())
