"""How R0 answers to each parameter, and what it takes to bring it to 1."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import sympy
from scipy.optimize import brentq

from wabah.analysis.dynamics import Dynamics
from wabah.analysis.formulas import exact, tidy, value_at
from wabah.analysis.reproduction import NextGeneration, spectral_radius
from wabah.analysis.structure import populations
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


@dataclass(frozen=True)
class HerdImmunity:
    threshold: float
    """The share of the disease-free state that must be immune for R to fall to 1."""
    hosts: list[str]
    """The infected compartments of those who are immunised: vectors are not."""
    has_vectors: bool

    def coverage(self, efficacy: float) -> float:
        """The critical vaccination coverage. Above 1, such a vaccine alone is not enough."""
        return self.threshold / efficacy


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
        if holds and sympy.count_ops(generation.r0) <= _LONGEST_DIFFERENTIATED:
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


def _index_formula(r0: sympy.Expr, name: sympy.Symbol) -> sympy.Expr | None:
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

    def excess(value: float) -> float:
        changed = values | {name: value}
        if (dynamics.flows(anywhere, changed) * directions < 0).any():
            return math.nan
        return generation.basic(changed) - 1

    now = values[name]
    outwards = [(now or 1e-6) * 4.0**step for step in range(1, 13)]
    # At exactly zero the model can be another one, whose formulas would have to be derived.
    inwards = [*(now / 4.0**step for step in range(1, 9)), lower or 1e-12 * now]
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


def herd_immunity(generation: NextGeneration, values: Mapping[str, float]) -> HerdImmunity:
    """1 - 1/R0, except with vectors: a cycle then takes two generations, and only hosts count."""
    model = generation.model
    matrix = generation.matrices(values, np.array([generation.state(values)]))[2, 0]
    hosts = np.zeros(len(matrix), bool)
    for place, population in enumerate(populations(model)):
        inside = np.array([name in population for name in model.infected])
        infects_its_own = np.abs(matrix[np.ix_(inside, inside)]).sum() > 1e-12 * matrix.sum()
        hosts |= inside & (place == 0 or infects_its_own or not matrix[inside].any())

    def excess(immune: float) -> float:
        return spectral_radius((matrix * np.where(hosts, 1 - immune, 1)[:, None])[None])[0] - 1

    r0 = generation.basic(values)
    if r0 <= 1:
        threshold = 0.0
    elif hosts.all():
        threshold = 1 - 1 / r0
    else:
        threshold = brentq(excess, 0, 1, xtol=1e-15) if excess(0) > 0 > excess(1) else math.nan
    names = [name for name, is_host in zip(model.infected, hosts, strict=True) if is_host]
    return HerdImmunity(threshold, names, not hosts.all())
