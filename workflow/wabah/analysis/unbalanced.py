"""Gains that are probably typing errors: people who come from nowhere, and are not births."""

from dataclasses import dataclass
from functools import lru_cache

import sympy

from wabah.models.infections import contacts_in, takes_the_rest, terms_in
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

    def is_never_lost(name: str, gain: sympy.Expr) -> bool:
        """Whether it is a contact with a susceptible class that loses nobody by such contacts."""
        met = {state.name for state in contacts_in(model, gain)} & susceptible
        ill = gain.free_symbols & {*map(symbol, model.infected)}
        rates = [f.rate for f in model.ordinary.flows if f.source in met]
        is_contact = bool(met and ill) and name in model.infected
        return is_contact and not any(rate.has(*ill) for rate in rates)

    def is_no_birth(name: str, rate: sympy.Expr, drivers: set[str]) -> bool:
        if name in model.infected:
            # Only a stage that leads nowhere, before one that nobody enters.
            moves = [(source, target) for source, target, _ in terms if source and target]
            is_cut = not any(source in drivers or target == name for source, target in moves)
            return is_cut and not rate.free_symbols & births.free_symbols
        if name in susceptible:  # Newborns have no parents among the immune alone.
            is_recruited = not exits or any(not birth.has(*model.states) for birth in births)
            return is_recruited and drivers <= {*model.people} - {*susceptible, *model.infected}
        return not rate.free_symbols & births.free_symbols

    found = _without_n(model, terms)
    for source, name, gain in terms:
        rate, sizes = parts[gain]
        drivers = {state.name for state in model.states if sizes.has(state)}
        if source and not name and source not in (*drivers, *susceptible):
            # A minus where a plus was meant: two compartments lose the same people.
            losers = [loser for loser, t in exits if t == gain and {loser} == drivers]
            found += [Unbalanced(source, -gain, loser, gain) for loser in losers]
        if source or not drivers or gain in lost or takes_the_rest(model, name, gain):
            continue
        # In shares, deaths alpha*i shrink the total, so each share x gains alpha*i*x, i too.
        deaths = [(loser, t) for loser, t in exits if t * symbol(name) == gain]
        if any(("", loser, t * symbol(loser)) in terms for loser, t in deaths):
            continue
        twins = [(loser, t) for loser, t in exits if loser != name and parts[t][0] == rate]
        # Only people die at the same rate as the susceptible: germs, alarm and tallies do not.
        is_people = bool(death_rates(name) & death_rates(model.compartments[0]))
        is_people = is_people or (not exits and name in susceptible)
        if rate.is_number:  # Equal numbers may be chance, so the two must also die alike.
            twins = [twin for twin in twins if death_rates(twin[0]) & death_rates(name)]
        if twins and rate not in death_rates(name):
            found.append(Unbalanced(name, gain, *twins[0]))
        elif is_never_lost(name, gain) or (
            is_people
            and not (rate.is_number or name in drivers)
            and is_no_birth(name, rate, drivers)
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
