"""Gains that look like a slip of the pen: people who come from nowhere, and are no births."""

from dataclasses import dataclass
from functools import lru_cache

import sympy

from wabah.models.infections import takes_the_rest, terms_in
from wabah.models.model import POPULATION, Model, symbol


@dataclass(frozen=True)
class Unbalanced:
    gainer: str
    gain: sympy.Expr
    loser: str | None = None
    loss: sympy.Expr | None = None
    """A loss to nowhere with the same coefficient, which the gain was probably meant to be."""


@lru_cache(maxsize=64)
def unbalanced_terms(model: Model) -> list[Unbalanced]:
    terms = [
        (flow.source or "", flow.target or "", term)
        for flow in model.flows
        if not flow.rate.has(*model.delays)
        for term in terms_in(flow.rate)
        if not term.could_extract_minus_sign()
    ]
    parts = {t: t.as_independent(*model.states, POPULATION, as_Add=False) for *_, t in terms}
    lost = {term for source, _, term in terms if source}
    exits = [(source, term) for source, target, term in terms if source and not target]
    susceptible = {flow.source for flow in model.flows if flow.is_infection}
    susceptible |= {names[0] for _, names in model.pools}
    births = sympy.Tuple(
        *(t for source, target, t in terms if not source and target in susceptible)
    )

    def death_rates(name: str) -> set[sympy.Expr]:
        return {
            parts[t][0] for source, t in exits if source == name and parts[t][1] == symbol(name)
        }

    found = _without_n(model, terms)
    for source, name, gain in terms:
        rate, sizes = parts[gain]
        drivers = sizes.free_symbols & set(model.states)
        if source or not drivers or rate.is_number or gain in lost:
            continue
        if takes_the_rest(model, name, gain):
            continue
        twins = [(loser, t) for loser, t in exits if loser != name and parts[t][0] == rate]
        # Only people die at the same rate as the susceptible: germs, alarm and tallies do not.
        is_people = death_rates(name) & death_rates(model.compartments[0])
        if twins and rate not in death_rates(name):
            found.append(Unbalanced(name, gain, *twins[0]))
        elif (
            is_people
            and name not in (*susceptible, *model.infected)
            and not (rate.free_symbols & births.free_symbols or symbol(name) in drivers)
        ):
            found.append(Unbalanced(name, gain))
    return found


def _without_n(model: Model, terms: list[tuple[str, str, sympy.Expr]]) -> list[Unbalanced]:
    """Where only one of two equations divides by N, the smaller term was read as a share."""
    total, found = model.definitions.get("N", POPULATION), []
    for source, target, term in terms:
        if source and target and (source, "", term * total) in terms:
            found.append(Unbalanced(target, term, source, term * total))
        elif source and target and ("", target, term * total) in terms:
            found.append(Unbalanced(target, term * total, source, term))
    return found
