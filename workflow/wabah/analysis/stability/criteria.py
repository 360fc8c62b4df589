"""Local stability where the Routh-Hurwitz table does not decide it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from wabah.analysis.dynamics import Dynamics, compiled, jacobian
from wabah.analysis.stability.local import Linearisation
from wabah.analysis.stability.routh_hurwitz import Stability
from wabah.analysis.stability.spectrum import delay_matrices, growth_rates, structural_zeros
from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.floquet import Cycle
from wabah.models.model import Model

_ROUNDING = 1e-9
_ROOTS_SHOWN = 6


@dataclass(frozen=True)
class Criterion:
    reduced_stability: Stability
    structural_zeros: int

    @property
    def stability(self) -> Stability:
        stable = self.reduced_stability == "stable"
        return "neutral" if stable and self.structural_zeros else self.reduced_stability


@dataclass(frozen=True)
class DelayRoots(Criterion):
    roots: tuple[complex, ...]
    """The rightmost of infinitely many."""
    present: np.ndarray
    earlier: dict[float, np.ndarray]


@dataclass(frozen=True)
class Sector(Criterion):
    """Matignon's (1996): stable if every eigenvalue is further than order * pi/2 from angle 0."""

    order: float
    angle: float
    """The smallest, among the eigenvalues that are not zero."""

    @property
    def critical_order(self) -> float:
        return 2 * self.angle / math.pi


@dataclass(frozen=True)
class Multipliers(Criterion):
    """Floquet's: stable if every multiplier has a modulus below 1."""

    multipliers: tuple[complex, ...]


def delay_roots(model: Model, dynamics: Dynamics, state: np.ndarray) -> DelayRoots | None:
    """None where the roots cannot be found."""
    roots = growth_rates(model, dynamics, state, dynamics.values)
    if np.isnan(roots).any():
        return None
    present, earlier = delay_matrices(model, dynamics, state, dynamics.values)
    roots.real[np.abs(roots.real) < _ROUNDING * np.abs(np.diag(present)).max()] = 0
    shown = [root for root in roots if root.real >= roots[:_ROOTS_SHOWN][-1].real]
    zeros = structural_zeros(model, dynamics)
    ordered = sorted([*map(complex, shown), *[0j] * zeros], key=lambda s: (-s.real, -s.imag))
    return DelayRoots(_verdict(roots[0].real), zeros, tuple(ordered), present, earlier)


def sector(linear: Linearisation, order: float) -> Sector:
    moving = [root for root in linear.eigenvalues if root]
    angle = min((abs(math.atan2(root.imag, root.real)) for root in moving), default=math.pi)
    excess = order * math.pi / 2 - angle
    if len(moving) + linear.structural_zeros < len(linear.eigenvalues):
        excess = max(excess, 0)
    verdict = _verdict(excess * (abs(excess) > _ROUNDING))
    return Sector(verdict, linear.structural_zeros, order, angle)


def multipliers(dynamics: Dynamics, cycle: Cycle, states: np.ndarray) -> Multipliers | None:
    """For the solution that is at `states` at the cycle's times."""
    size = len(dynamics.model.compartments)
    slopes = np.empty((size * size, len(states)))
    given = (*np.nan_to_num(states, posinf=0).T, *dynamics.values.values(), cycle.times)
    with np.errstate(all="ignore"):
        for place, entry in enumerate(_slopes_in_time(dynamics.model)(*given)):
            slopes[place] = entry
        if not np.isfinite(slopes).all():
            return None
        reduced = slopes.T.reshape(-1, size, size)[:, dynamics.kept] @ dynamics.basis
        scaled, scale = cycle.multipliers(reduced)
        growth = math.log(np.abs(scaled).max() or 1e-300) + scale
        # Beside the largest, the others are known only to its last digit.
        known = scaled[np.abs(scaled) > 1e-10 * np.abs(scaled).max()] * math.exp(min(scale, 700))
    found = sorted(map(complex, known), key=abs, reverse=True)
    verdict = _verdict(growth * (abs(growth) > _ROUNDING))
    return Multipliers(verdict, size - len(dynamics.kept), tuple(found))


@lru_cache(maxsize=64)
def _slopes_in_time(model: Model) -> Compiled:
    return compiled(model, list(jacobian(model)), "numpy")


def _verdict(growth: float) -> Stability:
    return "unstable" if growth > 0 else "stable" if growth < 0 else "neutral"
