"""The rates at which small disturbances of an equilibrium grow, for any kind of equations."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from wabah.analysis.dynamics import Dynamics, compiled, jacobian
from wabah.analysis.stability.delays import characteristic_roots
from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.symbolic.structure import conserved
from wabah.models.model import Model, evaluate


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
