"""The way in which the endemic branch leaves R0 = 1 (Castillo-Chavez and Song 2004)."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal

import numpy as np
import sympy

from wabah.analysis.dynamics import Dynamics, compiled
from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model import Model
from wabah.models.powers import slope

BifurcationDirection = Literal["forward", "backward"]


def direction(dynamics: Dynamics, values: Mapping[str, float]) -> BifurcationDirection | None:
    """The sign of the coefficient a, for values at which R0 is 1. None if it is zero."""
    state = np.nan_to_num(next_generation(dynamics.model).state(values), posinf=0)
    slopes = dynamics.slopes(state, values)
    if not np.isfinite(slopes).all():
        return None
    columns, sizes, rows = np.linalg.svd(slopes)
    if len(sizes) > 1 and sizes[-2] < 1e-13 * sizes[0]:
        return None
    right = rows[-1] * np.sign((dynamics.basis @ rows[-1])[dynamics.infected].sum())
    left = columns[:, -1] * np.sign(columns[:, -1] @ right)
    (flows, first, second), function = _second_slopes(dynamics.model)
    move = dynamics.basis @ right
    bends = dynamics.call(function, state, values, flows.shape) * move[first] * move[second]
    terms = (left @ dynamics.signs[dynamics.kept])[flows] * bends * np.where(first == second, 1, 2)
    if not abs(terms.sum()) > 1e-11 * np.abs(terms).sum():
        return None
    return "backward" if terms.sum() > 0 else "forward"


@lru_cache(maxsize=64)
def _second_slopes(model: Model) -> tuple[np.ndarray, Compiled]:
    """The flow and the two compartments of each second derivative that is not zero."""
    places, formulas = [], []
    for index, flow in enumerate(model.flows):
        used = [(i, name) for i, name in enumerate(model.states) if flow.rate.has_free(name)]
        for count, (i, one) in enumerate(used):
            once = slope(flow.rate, one)
            for j, other in used[count:]:
                if (twice := slope(once, other)) != 0:
                    places.append((index, i, j))
                    formulas.append(twice.replace(sympy.DiracDelta, lambda *_: 0))
    return np.array(places, int).reshape(-1, 3).T, compiled(model, formulas)
