"""A model's state on the first fitted day, which may be in the middle of an epidemic."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import sympy

from wabah.models.model import POPULATION, Model, symbol
from wabah.models.start import starting_sizes
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, VACCINATED


@dataclass(frozen=True)
class InitialData:
    """What the table and the user tell of day 0."""

    population: float
    totals: Mapping[str, float]
    """The running totals that were reported on it."""
    ill: float
    """A first guess of the size of each infected compartment."""
    sizes: Mapping[str, float] = field(default_factory=dict)
    """The compartments' sizes that are given."""


def estimated_sizes(model: Model, given: Collection[str]) -> list[str]:
    """The infected compartments whose size nobody gave. Groups share one, by their shares of N."""
    settled = {ungrouped(model, name) for name in (*given, *model.initial)}
    names = dict.fromkeys(ungrouped(model, name) for name in model.infected)
    return [name for name in names if name not in settled]


def initial_state(
    model: Model, sizes: Mapping[str, sympy.Expr], totals: Mapping[str, sympy.Expr]
) -> list[sympy.Expr]:
    """Each compartment's size: as in `sizes`, or else worked out from the running `totals`."""
    zero = sympy.Integer(0)
    past = {name: totals[name] for name in (RECOVERED, DEATHS, VACCINATED) if name in totals}
    if RECOVERED not in past and CASES in totals:
        so_far = {symbol(name): size for name, size in starting_sizes(model, sizes).items()}
        ill = model.observe.get(ACTIVE, zero).xreplace(so_far)
        past[RECOVERED] = sympy.Max(totals[CASES] - past.get(DEATHS, zero) - ill, 0)
    firsts = [names[0] for _, names in model.pools]
    homes: dict[str, sympy.Expr] = {}
    departed = zero
    for series, total in past.items():
        home = _home_of(model, series)
        if home is None or home in (*firsts, *model.infected):
            departed += total if series == DEATHS else 0
        elif home not in model.initial:
            homes[ungrouped(model, home)] = homes.get(ungrouped(model, home), zero) + total
    start = starting_sizes(model, homes | dict(sizes), POPULATION - departed)
    return [sympy.Max(size, 0) if name in firsts else size for name, size in start.items()]


def ungrouped(model: Model, compartment: str) -> str:
    """Its name in the model's file."""
    names = {own: name for group in model.groups for name, own in group.compartments.items()}
    return names.get(compartment, compartment)


def _home_of(model: Model, series: str) -> str | None:
    """The compartment in which the people whom a running total counts end up."""
    used = model.observe[series].free_symbols if series in model.observe else set()
    counted = {name for counter, name in model.counters.items() if counter in used}
    homes = [flow.target for flow in model.flows if flow.name in counted]
    homes += [state.name for state in model.states if state in used]
    return homes[0] if homes else None
