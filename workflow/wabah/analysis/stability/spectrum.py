"""The rates at which small disturbances of an equilibrium grow, for any kind of equations."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from scipy.interpolate import BarycentricInterpolator

from wabah.analysis.dynamics import Dynamics, compiled, jacobian
from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.symbolic.structure import conserved
from wabah.models.model import Model, evaluate

MOST_CHEBYSHEV_POINTS = 160
_SPARE_POINTS = 14
_LARGEST_MATRIX = 1200


def growth_rates(
    model: Model, dynamics: Dynamics, state: np.ndarray, values: Mapping[str, float]
) -> np.ndarray:
    """The roots s of the characteristic equation, the largest real part first; NaN if unknown.

    The equilibrium is stable if all real parts are negative. `dynamics` is the model's steady
    form. The zeros of conserved totals and tallies are left out.
    """
    if model.delays:
        roots = characteristic_roots(*delay_matrices(model, dynamics, state, values))
        roots = roots[np.argsort(np.abs(roots))][structural_zeros(model, dynamics) :]
    else:
        slopes = dynamics.slopes(state, values)
        known = np.isfinite(slopes).all()
        roots = np.linalg.eigvals(slopes).astype(complex) if known else np.array([])
    if model.order is not None:  # Each eigenvalue is s^order.
        angles = np.clip(np.angle(roots) / evaluate(model.order, values), -math.pi, math.pi)
        roots = np.abs(roots) * np.exp(1j * angles)
    return np.sort_complex(roots)[::-1] if len(roots) else np.array([complex(math.nan)])


def delay_matrices(
    model: Model, dynamics: Dynamics, state: np.ndarray, values: Mapping[str, float]
) -> tuple[np.ndarray, dict[float, np.ndarray]]:
    """The slopes by the present sizes, and by the earlier ones of each lag."""
    size = len(state)
    slopes = dynamics.call(_delay_slopes(model), state, values, (size, size + len(model.delays)))
    earlier: dict[float, np.ndarray] = {}
    for column, delay in enumerate(model.delays.values(), size):
        matrix = earlier.setdefault(evaluate(delay.lag, values), np.zeros((size, size)))
        matrix[:, model.compartments.index(delay.compartment)] += slopes[:, column]
    return slopes[:, :size] + earlier.pop(0, 0), earlier


def structural_zeros(model: Model, dynamics: Dynamics) -> int:
    """How many roots are zero whatever the state.

    A stage of fixed length with no other exit adds one: its size less all that entered it within
    the lag is conserved.
    """
    zeros = len(model.compartments) - len(dynamics.kept)
    return zeros + (_fixed_stages(model, dynamics.model) if model.delays else 0)


@lru_cache(maxsize=64)
def _fixed_stages(model: Model, steady: Model) -> int:
    return len(conserved(model.ordinary.equations)) - len(conserved(steady.equations))


@lru_cache(maxsize=64)
def _delay_slopes(model: Model) -> Compiled:
    slopes = jacobian(model, (*model.states, *model.delays))
    return compiled(model, slopes.xreplace(model.undelayed).tolist())


def characteristic_roots(present: np.ndarray, earlier: Mapping[float, np.ndarray]) -> np.ndarray:
    """The rightmost roots of det(s I - A - sum of B exp(-s lag)) = 0; empty if unresolved.

    They include all whose real part is not negative. They are eigenvalues of the equations for
    the state's history, which is taken at Chebyshev points (Breda, Maset and Vermiglio 2005).
    """
    if not all(np.isfinite(matrix).all() for matrix in (present, *earlier.values())):
        return np.array([], complex)
    delayed = np.flatnonzero(sum(map(np.abs, earlier.values()), 0 * present).any(axis=0))
    if not len(delayed):
        return np.linalg.eigvals(present).astype(complex)
    size, longest = len(present), max(earlier)
    count = _SPARE_POINTS + math.ceil(reach(present, earlier) * longest)
    if (
        min(earlier) < 0
        or count > MOST_CHEBYSHEV_POINTS
        or size + count * len(delayed) > _LARGEST_MATRIX
    ):
        return np.array([], complex)
    moments = longest * (np.cos(np.pi * np.arange(count + 1) / count) - 1) / 2
    weights = (-1.0) ** np.arange(count + 1) * np.r_[0.5, np.ones(count - 1), 0.5]
    slopes = weights / weights[:, None] / (moments[:, None] - moments + np.eye(count + 1))
    slopes -= np.diag(slopes.sum(axis=1))
    at_lag = BarycentricInterpolator(moments, np.eye(count + 1), wi=weights)
    whole = np.zeros((size + count * len(delayed),) * 2)
    whole[:size, :size] = present
    for place, column in enumerate(delayed):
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
