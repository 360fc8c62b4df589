"""The sensitivity of R0 to each parameter, and the value of each at which R0 is 1."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
import sympy
from scipy.optimize import brentq

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.symbolic.formulas import exact, tidy, value_at
from wabah.analysis.thresholds.reproduction import NextGeneration
from wabah.models.model import symbol

_LONGEST_DIFFERENTIATED = 40


@dataclass(frozen=True)
class Sensitivity:
    parameter: str
    index: float
    """(p / R0) dR0/dp, with every other parameter held at its value."""
    formula: sympy.Expr | None
    critical: float
    """The nearest value in the parameter's range at which R0 is 1; NaN if there is none."""


def sensitivities(generation: NextGeneration, dynamics: Dynamics) -> list[Sensitivity]:
    """In the file's order. Empty where R0 is zero or undefined."""
    values, model = dynamics.values, dynamics.model
    r0, point = generation.basic(values), exact(values)
    if not r0 > 0:
        return []
    holds = generation.r0 is not None and math.isclose(value_at(generation.r0, point), r0)
    found = []
    for name, parameter in model.parameters.items():
        formula = None
        if holds:
            formula = _index_formula(generation.r0, symbol(name))
        if formula is not None:
            index = value_at(formula, point)
        else:
            up, down = (
                generation.basic(values | {name: values[name] * f}) for f in (1 + 1e-5, 1 - 1e-5)
            )
            index = round((up - down) / (2e-5 * r0), 9) + 0.0
        critical = critical_value(generation, dynamics, name, parameter.lower, parameter.upper)
        found.append(Sensitivity(name, index, formula, critical))
    return found


@lru_cache(maxsize=1024)
def _index_formula(r0: sympy.Expr, name: sympy.Symbol) -> sympy.Expr | None:
    if sympy.count_ops(r0) > _LONGEST_DIFFERENTIATED:
        return None
    if r0.has(sympy.Max, sympy.Min, sympy.Heaviside, sympy.Abs):
        return None

    def elasticity(part: sympy.Expr) -> sympy.Expr:
        if part.is_Mul:
            return sympy.Add(*map(elasticity, part.args))
        if part.is_Pow and not part.exp.has(name):
            return part.exp * elasticity(part.base)
        return name * part.diff(name) / part

    return tidy(elasticity(r0))


def critical_value(
    generation: NextGeneration, dynamics: Dynamics, name: str, lower: float, upper: float
) -> float:
    """The value nearest to the present one at which R0 is 1 and no flow runs backwards."""
    values = dynamics.values
    anywhere = np.full(len(dynamics.model.compartments), 1e-3 * values["N"])
    directions = np.sign(dynamics.flows(anywhere))

    @cache
    def excess(value: float) -> float:
        changed = values | {name: value}
        if (dynamics.flows(anywhere, changed) * directions < 0).any():
            return math.nan
        return generation.excess(changed)

    now = values[name]
    # Far quicker rates would need far more steps through a cycle.
    furthest = 3 if now and generation.model.depends_on_time else 12
    outwards = [(now or 1e-6) * 4.0**step for step in range(1, furthest + 1)]
    # At exactly zero the model can be another one, whose formulas would have to be derived.
    inwards = [*(now / 4.0**step for step in range(1, min(furthest, 8) + 1)), lower or 1e-12 * now]
    roots = [
        _first_root(excess, [now, *dict.fromkeys(min(max(x, lower), upper) for x in steps)])
        for steps in (outwards, inwards)
    ]
    found = [root for root in roots if not math.isnan(root)]
    return min(found, key=lambda root: abs(root - now), default=math.nan)


def _first_root(function: Callable[[float], float], steps: list[float]) -> float:
    near, first = steps[0], function(steps[0])
    if abs(first) < 1e-12:
        return near
    for far in steps[1:]:
        result = function(far)
        for _ in range(20):  # The function may cross zero just before it ends.
            if not math.isnan(result):
                break
            middle = (near + far) / 2
            if (between := function(middle)) * first > 0:
                near = middle
            else:
                far, result = middle, between
        if math.isnan(result):
            break
        if result * first <= 0:
            try:
                root = brentq(function, near, far, xtol=1e-300, rtol=1e-14, disp=False)
            except ValueError:
                break
            return float(root) if abs(function(root)) < 1e-7 else math.nan
        near = far
    return math.nan
