"""Notes on the assumptions and limits of an analysis."""

import math
from collections.abc import Iterator

import sympy

from wabah.analysis.notation import text
from wabah.analysis.summary import Analysis
from wabah.analysis.symbolic.steady_form import exponents_of_infected
from wabah.analysis.symbolic.structure import MOST_COMPARTMENTS, is_large
from wabah.messages import Message
from wabah.models.model import symbol


def notes(analysis: Analysis) -> list[Message]:
    kinds = (_on_values, _on_time, _on_r0, _on_equilibria)
    return [*analysis.model.notes, *(n for kind in kinds for n in kind(analysis))]


def _on_time(analysis: Analysis) -> Iterator[Message]:
    model, steady = analysis.model, analysis.dynamics.model
    if seasons := analysis.seasons:
        yield Message("caution.periodic_r0", period=seasons.period, mean=seasons.r0_of_mean_rates)
        if analysis.generation.dfe.is_seasonal:
            yield Message("caution.seasonal_population")
    elif steady.depends_on_time and analysis.generation.cycle(analysis.values) is None:
        yield Message("caution.no_period")
        if not math.isnan(analysis.r0_at_start):
            yield Message("caution.r_at_time_zero", number=analysis.r0_at_start)
    if model.delays:
        yield Message("caution.delays")
    if model.order is not None:
        yield Message("caution.fractional_order")


def _on_values(analysis: Analysis) -> Iterator[Message]:
    model = analysis.model
    if analysis.illustrative:
        yield Message("caution.illustrative_values", names=analysis.illustrative)
    if exponents := exponents_of_infected(model):
        yield Message("caution.exponents", names=exponents)
    in_rates = sympy.Tuple(*(flow.rate for flow in model.flows))
    moving = (model.parameters[item.parameter] for item in analysis.sensitivities if item.index)
    in_values = sympy.Tuple(*(parameter.value for parameter in moving))
    idle = (item.parameter for item in analysis.sensitivities if item.index == 0)
    if names := [n for n in idle if in_values.has(symbol(n)) and not in_rates.has(symbol(n))]:
        yield Message("caution.index_zero", names=names)
    for flow in model.flows:
        if flow.source and flow.rate != 0 and not flow.rate.has(symbol(flow.source), *model.delays):
            yield Message("caution.negative_compartment", name=flow.source, rate=text(flow.rate))
    first = model.compartments[0]
    given = [
        name for name in model.compartments if name in model.initial and name not in model.people
    ]
    if given and first not in model.initial and not analysis.herd_immunity.has_vectors:
        yield Message("caution.counted_on_top", others=given, first=first)


def _on_r0(analysis: Analysis) -> Iterator[Message]:
    model, origin = analysis.model, analysis.generation.at(analysis.values).dfe
    if analysis.dynamics.model.depends_on_time and not analysis.generation.cycle(analysis.values):
        return
    if origin.imported:
        yield Message("caution.no_r0_imported", names=origin.imported)
    elif math.isnan(analysis.r0):
        yield from _without_r0(analysis)
    elif analysis.r0_formula is None and not analysis.seasons:
        yield Message("caution.no_r0_formula")
    if origin.unsettled:
        yield Message("caution.unsettled_population", names=origin.unsettled)
    if analysis.uses_other_split:
        yield Message("caution.other_split")
    herd = analysis.herd_immunity
    if herd.threshold > 0 and not herd.is_proportional:
        yield Message("caution.immunity_not_proportional")
    inflows = (f for f in analysis.dynamics.simplest.flows if not (f.source or f.is_infection))
    fed = [flow.target for flow in inflows if flow.target in model.infected and flow.rate != 0]
    if fed and analysis.r0 > 0:
        yield Message("caution.inflow_as_transition", names=dict.fromkeys(fed))
    # A population of 1 is the default, and says nothing of a model whose sizes are numbers.
    population = analysis.values["N"]
    is_meant = population != 1 or not max(analysis.generation.state(analysis.values)) > 1 + 1e-9
    differs = abs(analysis.r0_at_start - analysis.r0) > 1e-6 * analysis.r0
    if is_meant and differs and not analysis.seasons:
        yield Message("caution.r_at_start", population=population, number=analysis.r0_at_start)
    if herd.reservoirs and analysis.is_threshold and herd.threshold != 0:
        susceptible = herd.susceptible or model.compartments[:1]
        yield Message("caution.reservoir", names=herd.reservoirs, susceptible=susceptible)
    if herd.has_vectors and analysis.r0 > 0:
        yield Message("caution.host_and_vector", names=herd.hosts)


def _without_r0(analysis: Analysis) -> Iterator[Message]:
    generation = analysis.generation.at(analysis.values)
    flaw = generation.flaw(analysis.values)
    if flaw is None:
        if not analysis.unlisted:
            yield Message("caution.no_r0_floquet")
        return
    names = flaw.names
    exits = [
        flow.rate
        for flow in analysis.dynamics.simplest.flows
        if flow.source in flaw.names and flow.target not in flaw.names and flow.rate != 0
    ]
    if flaw.kind == "endless" and exits:
        yield Message("caution.no_r0_exit_by_contact", names=names, rate=text(sympy.Add(*exits)))
        return
    yield {
        "no state": Message("caution.no_r0_state"),
        "no slope": Message("caution.no_r0_slope", names=names),
        "negative": Message("caution.no_r0_negative_flow", names=names),
        "endless": Message("caution.no_r0_endless", names=names),
        "growing": Message("caution.no_r0_growing", names=names),
    }[flaw.kind]


def _on_equilibria(analysis: Analysis) -> Iterator[Message]:
    found = analysis.equilibria
    if any(not item.isolated and item.kind == "disease-free" for item in found):
        yield Message("caution.disease_free_not_unique")
    if any(not item.isolated and item.kind == "endemic" for item in found):
        yield Message("caution.endemic_continuum")
    if is_large(analysis.model):
        yield Message("interpretation.too_large_for_equilibria", count=MOST_COMPARTMENTS)
    elif not analysis.complete and not analysis.dynamics.model.depends_on_time:
        yield Message("caution.numerical_search")
    growing = [n for n in analysis.model.compartments if any(e.state[n] == math.inf for e in found)]
    if growing:
        yield Message("caution.growing_tally", names=growing)
    persists = any(item.kind == "endemic" and item.is_attracting for item in found)
    if analysis.r0 < 1 and persists and analysis.is_threshold:
        yield Message("caution.bistable")
