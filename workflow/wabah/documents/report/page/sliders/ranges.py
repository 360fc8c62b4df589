"""Which parameters get a slider, and how far it goes."""

import math
import re
from functools import lru_cache

import sympy

from wabah.models.model import POPULATION, Model, Parameter
from wabah.models.powers import factor_terms

_REACH = 3
"""A slider goes up to this many times its starting value. Its field takes any value."""
_SHARE = re.compile(
    r"(the )?((vaccine|vaccination|reported|treatment) )?(share|fraction|proportion|probability|"
    r"chance|efficacy|coverage|proporsi|fraksi|peluang|probabilitas|efikasi|cakupan)\b",
    re.IGNORECASE,
)


def acting(model: Model, shows_observed: bool) -> set[str]:
    """The names that can move a curve. The weights of a cost cannot."""
    observed = model.observe.values() if shows_observed else ()
    used = sympy.Tuple(*model.equations, *model.initial.values(), *observed).free_symbols
    names = {symbol.name for symbol in used}
    for name, parameter in reversed([*model.parameters.items()]):
        if name in names:
            names |= {symbol.name for symbol in parameter.value.free_symbols}
    return names


@lru_cache(maxsize=64)
def shares_of(model: Model) -> set[str]:
    """Parameters that are described as shares, or that stand as in 1 - p, p*N or 1 + p*cos(t)."""
    formulas = [
        *(factor_terms(flow.rate) for flow in model.flows),
        *map(factor_terms, model.initial.values()),
        *(parameter.value for parameter in model.parameters.values()),
    ]
    parts = []
    for total in sympy.Tuple(*formulas).atoms(sympy.Add):
        one, rest = total.as_coeff_Add()
        for term in sympy.Add.make_args(rest) if abs(one) == 1 else ():
            number, factors = (term / one).as_coeff_mul()
            is_wave = number == 1 and term.has(sympy.sin, sympy.cos)
            if (number == -1 or is_wave) and not term.has(*model.states):
                parts += factors
    parts += [size / POPULATION for name, size in model.initial.items() if name in model.people]
    rates = sympy.Tuple(*model.equations).free_symbols
    for series in model.observe.values():
        parts += [part for part in sympy.Mul.make_args(factor_terms(series)) if part not in rates]
    described = {name for name, one in model.parameters.items() if _SHARE.match(one.description)}
    return described | ({part.name for part in parts if part.is_Symbol} & model.parameters.keys())


def slider_range(
    parameter: Parameter, value: float, usual: float, is_share: bool, is_in_doubt: bool
) -> dict[str, float]:
    """`from` and `to` are the slider's ends, and `lower` and `upper` the field's, if it has any.

    `usual` is the value in the model's file. It sets the scale where a fit has run to about 0.
    """
    lower, upper = min(parameter.lower, value), max(parameter.upper, value)
    if is_share and value <= 1 and math.isinf(upper):
        upper = 1
    scale = _REACH * abs(usual) or (upper if 0 < upper < math.inf else 1)
    is_nothing = abs(value) < scale * (1e-3 if is_in_doubt else 1e-10)
    reach = float(f"{scale if is_nothing else _REACH * abs(value):.3g}")
    bounds = {end: x for end, x in (("lower", lower), ("upper", upper)) if math.isfinite(x)}
    return {"from": max(lower, -reach), "to": min(upper, reach), **bounds}
