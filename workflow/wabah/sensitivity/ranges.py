"""The range over which each parameter is varied."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Compiled
from wabah.config.experiments import SensitivityOptions
from wabah.config.mistakes import KeyPath
from wabah.messages import Message
from wabah.models.model import TIME, Model, symbol
from wabah.runs.parameters import OptionError, check_values, require_parameter, with_changes

Range = tuple[float, float]


def ranges_of(
    model: Model, values: Mapping[str, float], options: SensitivityOptions
) -> dict[str, Range]:
    """The ranges of the Latin hypercube, in the order given."""
    names = list(options.vary) or _influential(model, values)
    if not names:
        raise OptionError(("vary",), Message("global_sensitivity.nothing_to_vary"))
    return {name: range_of(model, values, options, name, ("vary", name)) for name in names}


def range_of(
    model: Model,
    values: Mapping[str, float],
    options: SensitivityOptions,
    name: str,
    place: KeyPath,
) -> Range:
    """The range given, or else the spread around the value, within the model file's bounds."""
    require_parameter(model, name, place)
    if given := options.vary.get(name):
        for end in given:
            check_values(model, {name: end}, ("vary",))
        return given[0], given[1]
    parameter, value = model.parameters[name], values[name]
    lower, upper = sorted([value * (1 - options.spread), value * (1 + options.spread)])
    if parameter.lower <= value <= parameter.upper:
        lower, upper = max(lower, parameter.lower), min(upper, parameter.upper)
    # A share, such as an efficacy, often has no max in the file.
    if value <= 1 < upper and reverses_a_flow(model, values, {name: upper}):
        upper = 1.0
    if not lower < upper:
        raise OptionError(place, Message("global_sensitivity.no_range", name=name, value=value))
    return lower, upper


def reverses_a_flow(
    model: Model, values: Mapping[str, float], changes: Mapping[str, Any]
) -> np.ndarray:
    """For each run, whether its changes turn a rate negative, as (1 - p)*S does for p above 1."""

    def rates(at: Mapping[str, Any]) -> list[Any]:
        sizes = [np.float64(1e-3 * at["N"])] * len(model.compartments)
        with np.errstate(all="ignore"):
            return _rates(model)(*sizes, *(np.asarray(at[n]) for n in (*model.parameters, "N")))

    pairs = zip(rates(values), rates(with_changes(model, values, changes)), strict=True)
    found = np.zeros(np.shape(next(iter(changes.values()))), bool)
    for before, after in pairs:
        found |= (before >= 0) & (after < 0)
    return found


@lru_cache(maxsize=16)
def _rates(model: Model) -> Compiled:
    rates = [flow.rate.xreplace({TIME: 0}) for flow in model.ordinary.flows]
    return Compiled([*model.compartments, *model.parameters, "N"], rates, "numpy")


def _influential(model: Model, values: Mapping[str, float]) -> list[str]:
    """The parameters that affect a run, except those that are formulas of others."""
    lags = [delay.lag for delay in model.delays.values()]
    rates = [flow.rate for flow in model.flows]
    used = sympy.Tuple(*rates, *lags, *model.initial.values()).free_symbols
    for name, parameter in reversed(list(model.parameters.items())):
        if symbol(name) in used:
            used |= parameter.value.free_symbols
    return [
        name
        for name, parameter in model.parameters.items()
        if symbol(name) in used and values[name] and parameter.value.free_symbols <= {symbol("N")}
    ]
