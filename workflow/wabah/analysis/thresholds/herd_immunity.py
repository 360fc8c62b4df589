"""The share of the hosts that must be immune for a few cases to die out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import sympy
from scipy.optimize import brentq
from scipy.sparse.csgraph import connected_components

from wabah.analysis.symbolic.structure import populations
from wabah.analysis.thresholds.reproduction import NextGeneration, next_generation
from wabah.models.infections import met_in, narrowed, takes_the_rest
from wabah.models.model import Flow, Model, Parameter, symbol
from wabah.models.powers import factor_terms

_SHARE = symbol("(susceptible)")
_HARDLY_ANY = 1e-12
EFFICACIES = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)


@dataclass(frozen=True)
class HerdImmunity:
    threshold: float
    """The share of the susceptible that must be immune for R to fall to 1; NaN if none will do."""
    hosts: list[str]
    """The infected compartments of those who are immunised: vectors are not."""
    has_vectors: bool
    is_proportional: bool
    """Whether all that infects hosts falls in step with the susceptible. Infected births do not."""

    def coverage(self, efficacy: float) -> float:
        """The critical vaccination coverage. Above 1, such a vaccine alone is not enough."""
        return self.threshold / efficacy


def herd_immunity(
    generation: NextGeneration, values: Mapping[str, float], r0: float, matrix: np.ndarray
) -> HerdImmunity:
    """The level that, put into the model, just stops a few cases from growing.

    That is 1 - 1/R0 where every new case is a host's, in proportion to the susceptible.
    `matrix` is the next-generation matrix.
    """
    model = generation.model
    hosts = ~np.isin(model.infected, _vectors(model, matrix))
    names = [name for name, is_host in zip(model.infected, hosts, strict=True) if is_host]
    immunised = _immunised(model, tuple(names)) if r0 > 1 else None

    def excess(share: float) -> float:
        if immunised:
            return next_generation(immunised).excess({**values, _SHARE.name: share})
        return generation.radius(values, np.where(hosts, share, 1)) - 1

    if not r0 > 1:
        threshold = 0.0 if r0 <= 1 else math.nan
    elif hosts.all() and not immunised:
        threshold = 1 - 1 / r0
    elif excess(1) > 0 > excess(_HARDLY_ANY):
        threshold = 1 - brentq(excess, _HARDLY_ANY, 1, xtol=1e-15)
    else:
        threshold = math.nan
    return HerdImmunity(threshold, names, not hosts.all(), immunised is None)


@lru_cache(maxsize=64)
def _immunised(model: Model, hosts: tuple[str, ...]) -> Model | None:
    """The model in which only a share of the susceptible hosts can be infected.

    None if that is the same as multiplying the new infections of hosts by the share.
    """
    entering = [f for f in model.flows if f.target in hosts and f.source not in model.infected]
    exposed = {symbol(flow.source) for flow in entering if flow.source}
    exposed = exposed.union(*(met_in(model, flow.rate) for flow in entering if not flow.source))
    fewer = {name: _SHARE * name for name in exposed}

    def lowered(flow: Flow) -> sympy.Expr:
        # A reservoir with no susceptible compartment is out of a vaccine's reach.
        is_reached = flow in entering and bool(
            flow.source or flow.target in model.people or not exposed
        )
        if is_reached and takes_the_rest(model, flow.target, flow.rate):
            return _SHARE * flow.rate
        terms = []
        for term in sympy.Add.make_args(flow.rate):
            met = sympy.Mul.make_args(term) if flow in entering else ()  # As in b*(S + I1)*I2.
            sums = term.atoms(sympy.Add) - set(met)
            totals = {total: total for total in sums if _counts_the_immune(model, total, exposed)}
            terms.append(term.xreplace(fewer | totals))
        return sympy.Add(*terms)

    rates = {f: lowered(f) for f in model.flows if {f.source, f.target} & {*model.infected}}
    beyond = (
        rate / _SHARE if f.is_infection and f.target in hosts else rate for f, rate in rates.items()
    )
    if not any(factor_terms(rate).has(_SHARE) for rate in beyond if rate.has(_SHARE)):
        return None
    share = Parameter(_SHARE.name, sympy.S.One, 0, 1, fixed=True)
    flows = tuple(replace(flow, rate=rates.get(flow, flow.rate)) for flow in model.flows)
    return replace(model, flows=flows, parameters={**model.parameters, share.name: share})


def _counts_the_immune(model: Model, total: sympy.Expr, exposed: set[sympy.Symbol]) -> bool:
    """S + I + R does. So does S + I, unless the model has a class for them that it leaves out."""
    members = {part.as_coeff_Mul()[1] for part in total.args} & set(model.states)
    if len(members) < 2 or not members & exposed:
        return False
    group = next(g for g in populations(model) if members & exposed & {*map(symbol, g)})
    others = [name for name in group if name not in model.infected and symbol(name) not in exposed]
    # Lasting immunity is left by death alone. A count of the dead is never left.
    lasting = ({f.target for f in model.flows if f.source == name} == {None} for name in others)
    return total.has(*map(symbol, others)) or not any(lasting)


def _vectors(model: Model, matrix: np.ndarray) -> list[str]:
    """A vector carries infection back to a host, and never to its own kind.

    People are hosts. In a cycle that has no other host, so is the population that is listed first.
    """
    groups = [list(model.people), *(g for g in populations(model) if g[0] not in model.people)]
    inside = np.array([np.isin(model.infected, group) for group in groups], float)
    infects = inside @ np.abs(np.nan_to_num(matrix)) @ inside.T > 1e-12 * np.nansum(matrix)
    for place, group in enumerate(groups):  # Infected eggs do not make a vector a host.
        contacts = [f.rate for f in narrowed(model).flows if f.is_infection and f.target in group]
        alone = {symbol(name): sympy.S.Zero for name in model.infected if name not in group}
        if contacts and all(rate.xreplace(alone) == 0 for rate in contacts):
            infects[place, place] = False
    _, cycles = connected_components(infects, connection="strong")
    vectors = []
    for place, group in enumerate(groups):
        others = [other for other in np.flatnonzero(cycles == cycles[place]) if other != place]
        if place and not infects[place, place] and any(o < place or infects[o, o] for o in others):
            vectors += group
    return vectors
