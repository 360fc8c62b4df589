"""The ordinary model with the equilibria and the R0 of one with delays or a fractional order."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import sympy

from wabah.analysis.symbolic.formulas import exact, tidy
from wabah.analysis.symbolic.structure import no_infection, without, zero_parameters
from wabah.models.model import Flow, Model, symbol
from wabah.models.powers import MOST_DEGREE


def steady_form_at(model: Model, values: Mapping[str, float]) -> Model:
    """Also without the lags, and the changes with time, that are zero at these values.

    The `exponents_of_infected` are numbers in it.
    """
    zeros = zero_parameters(model.parameters, values)
    if model.delays or (model.depends_on_time and not without(model, zeros).depends_on_time):
        model = without(model, zeros)
    powers = exact({n: values[n] for n in exponents_of_infected(model) if values[n] <= MOST_DEGREE})
    return steady_form(_with_numbers(model, tuple(powers.items())) if powers else model)


def exponents_of_infected(model: Model) -> list[str]:
    """As p in I^p, which has a slope of 1 at I = 0 if p is 1, of 0 above that, and none below."""
    nobody = no_infection(model)
    powers = sympy.Tuple(*(flow.rate for flow in model.ordinary.flows)).atoms(sympy.Pow)
    found = (p.exp for p in powers if p.exp.free_symbols and p.base.xreplace(nobody) == 0)
    used = sympy.Tuple(*found).free_symbols
    return [name for name in model.parameters if symbol(name) in used]


@lru_cache(maxsize=64)
def _with_numbers(model: Model, point: tuple[tuple[sympy.Symbol, sympy.Expr], ...]) -> Model:
    """Only in exponents, so that a formula in these parameters still follows them elsewhere."""

    def filled(power: sympy.Pow) -> sympy.Expr:
        return power.base ** power.exp.xreplace(dict(point))

    flows = (replace(f, rate=f.rate.replace(lambda x: x.is_Pow, filled)) for f in model.flows)
    return replace(model, flows=tuple(flows))


@lru_cache(maxsize=256)
def steady_form(model: Model) -> Model:
    """At an equilibrium each earlier size is the present one.

    That is not enough for a stage of fixed length, whose outflow is its inflow of a lag ago: the
    two would cancel, and take the size of the stage and the length of an infection with them. Such
    an outflow becomes one in proportion to the stage, at the rate that leaves it the same size.
    """
    if not model.delays:
        return model.ordinary
    flows = list(model.flows)
    for name in model.compartments:
        flows = _with_fixed_stay(model, name, flows)
    return replace(model, flows=tuple(flows)).ordinary


def _with_fixed_stay(model: Model, name: str, flows: list[Flow]) -> list[Flow]:
    gain = sympy.Add(*(flow.rate for flow in flows if flow.target == name))
    late = [flow for flow in flows if flow.source == name and flow.rate.has(*model.delays)]
    lags = {d.lag for past, d in model.delays.items() if any(flow.rate.has(past) for flow in late)}
    if gain == 0 or len(lags) != 1:
        return flows
    others = sympy.Add(*(flow.rate for flow in flows if flow.source == name and flow not in late))
    death = tidy(others / symbol(name))
    shares = {flow: tidy((flow.rate / gain).xreplace(model.undelayed)) for flow in late}
    if sympy.Tuple(death, *shares.values()).has(*model.states, *model.delays):
        return flows
    (lag,), lost = lags, tidy(1 - sympy.Add(*shares.values()))
    if lag == 0 == lost:  # Nobody stays: the inflow goes straight on.
        passed = [
            replace(flow, target=outflow.target, rate=share * flow.rate)
            for flow in flows
            if flow.target == name
            for outflow, share in shares.items()
        ]
        return [flow for flow in flows if flow.target != name and flow not in late] + passed
    if (lost == 0) != (death == 0):
        return flows
    rate = symbol(name) / lag if lost == 0 else death * symbol(name) / lost
    return [replace(flow, rate=shares[flow] * rate) if flow in late else flow for flow in flows]
