"""The share of the hosts that must be immune for a few cases to die out."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import sympy
from scipy.optimize import brentq
from scipy.sparse.csgraph import connected_components

from wabah.analysis.symbolic.structure import populations, tallies
from wabah.analysis.thresholds.reproduction import NextGeneration, next_generation
from wabah.models.infections import contacts_in, takes_the_rest, with_narrow_split
from wabah.models.model import Flow, Model, Parameter, symbol
from wabah.models.powers import factor_terms
from wabah.tables.series import DEATHS

_SHARE = symbol("(susceptible)")
_HARDLY_ANY = 1e-12
EFFICACIES = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5)


@dataclass(frozen=True)
class HerdImmunity:
    threshold: float
    """The share of the susceptible that must be immune for R to fall to 1; NaN if none will do."""
    hosts: list[str]
    """The infected compartments of those who are immunised: vectors are not."""
    susceptible: list[str]
    """The compartments of which that share is immunised."""
    reservoirs: list[str]
    """The infected compartments of populations that never catch the infection from people."""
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
    vectors, reservoirs = _vectors_and_reservoirs(model, matrix)
    names = tuple(name for name in model.infected if name not in vectors)
    hosts = np.isin(model.infected, names)
    immunised = _immunised(model, names) if r0 > 1 else None

    def in_proportion(share: float) -> float:
        return generation.radius(values, np.where(hosts, share, 1)) - 1

    def excess(share: float) -> float:
        if immunised:
            return next_generation(immunised).excess({**values, _SHARE.name: share})
        return in_proportion(share)

    if not r0 > 1:
        threshold = 0.0 if r0 <= 1 else math.nan
    elif hosts.all() and not immunised:
        threshold = 1 - 1 / r0
    elif excess(1) > 0 > excess(_HARDLY_ANY):
        threshold = 1 - brentq(excess, _HARDLY_ANY, 1, xtol=1e-15)
    else:
        threshold = math.nan
    is_proportional = not immunised or (threshold > 0 and abs(in_proportion(1 - threshold)) < 1e-9)
    return HerdImmunity(
        threshold, [*names], _exposed(model, names), reservoirs, bool(vectors), is_proportional
    )


def _entering(model: Model, hosts: Sequence[str]) -> list[Flow]:
    return [f for f in model.flows if f.target in hosts and f.source not in model.infected]


def _exposed(model: Model, hosts: Sequence[str]) -> list[str]:
    found = set().union(
        *(
            {symbol(f.source)} if f.source else contacts_in(model, f.rate)
            for f in _entering(model, hosts)
        )
    )
    return [state.name for state in model.states if state in found]


@lru_cache(maxsize=64)
def _immunised(model: Model, hosts: tuple[str, ...]) -> Model | None:
    """The model whose infected meet only a share of the susceptible: the rest are immune.

    None if that is the same as multiplying the new infections of hosts by the share.
    """
    entering, exposed = _entering(model, hosts), _exposed(model, hosts)
    moved = {symbol(name): _SHARE * symbol(name) for name in exposed}
    classless: set[str] = set()
    for group in populations(model):
        sizes = [symbol(name) for name in group if name in exposed]
        if sizes and (immune := _immune_class(model, group, exposed)):
            moved[immune] = immune + sum(size - moved[size] for size in sizes)
        elif sizes:
            classless |= {*group}

    def lowered(flow: Flow) -> sympy.Expr:
        # A reservoir with no susceptible compartment is out of a vaccine's reach.
        is_reached = flow in entering and bool(
            flow.source or flow.target in model.people or not exposed
        )
        if is_reached and takes_the_rest(model, flow.target, flow.rate):
            is_told = any(takes_the_rest(model, flow.target, flow.rate, less) for less in moved)
            return flow.rate.xreplace(moved) if is_told else _SHARE * flow.rate
        # With no class of their own, the immune still count in totals, and crowd the infected.
        if flow.source in classless and flow.source in model.infected:
            return flow.rate
        terms = []
        for term in sympy.Add.make_args(flow.rate):
            met = sympy.Mul.make_args(term) if flow in entering else ()  # As in b*(S + I1)*I2.
            totals = (part for part in term.atoms(sympy.Add) - {*met} if _adds_up(part, classless))
            terms.append(term.xreplace(moved | {total: total for total in totals}))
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


def _adds_up(total: sympy.Expr, names: Iterable[str]) -> bool:
    """Whether two or more of these compartments are terms of the sum."""
    members = {part.as_independent(*map(symbol, names), as_Add=False)[1] for part in total.args}
    return len(members & {*map(symbol, names)}) > 1


def _immune_class(
    model: Model, group: Sequence[str], exposed: Sequence[str]
) -> sympy.Symbol | None:
    """A class that cannot be infected, and is neither the dead nor a predator."""
    dead = {*tallies(model), *map(str, model.observe.get(DEATHS, sympy.S.Zero).free_symbols)}
    rates = sympy.Tuple(*(flow.rate for flow in model.flows))
    first = next(name for name in group if name in exposed)

    def likeness(name: str) -> tuple[bool, ...]:
        """The living are in totals, or leave. The dead stand apart, as in N - D."""
        is_in_total = any(_adds_up(total, (first, name)) for total in rates.atoms(sympy.Add))
        return is_in_total, any(f.source == name for f in model.flows), not rates.has(symbol(name))

    def only_breeds(name: str) -> bool:
        gains = [flow.rate for flow in model.ordinary.flows if flow.target == name]
        return bool(gains) and all(gain.xreplace({symbol(name): 0}) == 0 for gain in gains)

    def is_gone(name: str) -> bool:
        """Nobody leaves it, and it is taken off the population, as in N - D."""
        divisors = (power.base for power in rates.atoms(sympy.Pow) if power.exp.is_negative)
        is_subtracted = any(-symbol(name) in sympy.Add.make_args(base) for base in divisors)
        return is_subtracted and not any(flow.source == name for flow in model.flows)

    others = [name for name in group if name not in (*model.infected, *exposed, *dead)]
    others = [name for name in others if not (only_breeds(name) or is_gone(name))]
    return symbol(max(others, key=likeness)) if others else None


def _vectors_and_reservoirs(model: Model, matrix: np.ndarray) -> tuple[list[str], list[str]]:
    """A vector carries infection back to a host, and never to its own kind.

    People are hosts. In a cycle that has no other host, so is the population that is listed first.
    """
    groups = [list(model.people), *(g for g in populations(model) if g[0] not in model.people)]
    inside = np.array([np.isin(model.infected, group) for group in groups], float)
    infects = inside @ np.abs(np.nan_to_num(matrix)) @ inside.T > 1e-12 * np.nansum(matrix)
    reached = np.array([bool({*_exposed(model, group)} & {*model.people}) for group in groups])
    reached[0] = True
    for _ in groups:
        reached |= infects[:, reached].any(axis=1)
    is_apart = ~reached & infects.any(axis=1) & inside[reached].any()
    reservoirs = [n for n, is_in in zip(model.infected, is_apart @ inside, strict=True) if is_in]
    infections = [flow for flow in with_narrow_split(model).flows if flow.is_infection]
    for place, group in enumerate(groups):  # Infected eggs do not make a vector a host.
        contacts = [f.rate for f in infections if f.target in group]
        alone = {symbol(name): sympy.S.Zero for name in model.infected if name not in group}
        if contacts and all(rate.xreplace(alone) == 0 for rate in contacts):
            infects[place, place] = False
    _, cycles = connected_components(infects, connection="strong")
    vectors = []
    for place, group in enumerate(groups):
        others = [other for other in np.flatnonzero(cycles == cycles[place]) if other != place]
        if place and not infects[place, place] and any(o < place or infects[o, o] for o in others):
            vectors += group
    return vectors, reservoirs
