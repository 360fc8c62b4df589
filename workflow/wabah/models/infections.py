"""Which flows are new infections, and which flows a formula stands for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import sympy
from sympy.utilities.iterables import strongly_connected_components

from wabah.messages import Message
from wabah.models.arithmetic import FormulaError, formula_text
from wabah.models.model import POPULATION, Flow, Model, symbol
from wabah.models.powers import factor_terms


def mark_infections(model: Model, from_equations: bool) -> tuple[list[Flow], list[Message]]:
    """The flows with the new infections marked, and a note on each choice that is in doubt."""
    flows = _net_of_shares(model) if from_equations else list(model.flows)
    infected = set(map(symbol, model.infected))
    rates = {flow: flow.rate.xreplace(model.undelayed) for flow in flows}
    entering = [f for f in flows if f.target in model.infected]
    moved = [f for f in entering if f.source and f.source not in model.infected]
    produced = [f for f in entering if not f.source and rates[f].free_symbols & infected]
    by_contact = [f for f in produced if contacts_in(model, rates[f])]
    chosen = (moved + by_contact if from_equations else moved) or by_contact or produced
    doubtful = produced + [f for f in moved if not rates[f].has(symbol(f.source or ""))]
    doubtful *= from_equations or not moved
    # A strain or a reservoir that keeps itself going has new infections of its own.
    for cycle in _cycles(model, entering) if set(produced) - set(chosen) else ():
        if not set(cycle) & set(chosen):
            own = [f for f in cycle if f in by_contact] or [f for f in cycle if f in produced]
            chosen, doubtful = chosen + own, doubtful + own
    notes = [_note(flow, flow in chosen) for flow in dict.fromkeys(doubtful)]
    return [replace(flow, is_infection=flow in chosen) for flow in flows], notes


@lru_cache(maxsize=256)
def with_wide_split(model: Model) -> Model:
    """The model in which births, shedding and growth of the infected are new infections too."""
    infected = [symbol(name) for name in model.infected]

    def is_produced(flow: Flow) -> bool:
        rate = flow.rate.xreplace(model.undelayed)
        if flow.source in model.infected:
            rate = rate.xreplace({symbol(flow.source): sympy.S.Zero})
        return flow.target in model.infected and rate.has(*infected)

    flows = tuple(replace(f, is_infection=f.is_infection or is_produced(f)) for f in model.flows)
    return model if flows == model.flows else replace(model, flows=flows)


@lru_cache(maxsize=256)
def with_narrow_split(model: Model) -> Model:
    """The model in which only contacts are new infections, so that infected births stand in V."""
    flows = []
    for flow in model.flows:
        is_open = flow.is_infection and not takes_the_rest(model, flow.target, flow.rate)
        terms = terms_in(flow.rate) if is_open else []
        births = [term for term in terms if not contacts_in(model, term.xreplace(model.undelayed))]
        if contacts := [term for term in terms if term not in births] if births else [flow.rate]:
            flows.append(replace(flow, rate=sympy.Add(*contacts)))
        if births:
            flows.append(replace(flow, rate=sympy.Add(*births), is_infection=False))
    is_other = tuple(flows) != model.flows and any(flow.is_infection for flow in flows)
    return replace(model, flows=tuple(flows)) if is_other else model


def terms_in(rate: sympy.Expr) -> list[sympy.Expr]:
    """Its terms, with the outermost brackets of each multiplied out."""
    parts = (sympy.expand_mul(part, deep=False) for part in sympy.Add.make_args(rate))
    return [term for part in parts for term in sympy.Add.make_args(part)]


def contacts_in(model: Model, rate: sympy.Expr) -> set[sympy.Symbol]:
    """The uninfected compartments that are a factor of the rate, alone or in a sum."""
    if rate.is_Add or rate.is_Mul or isinstance(rate, sympy.Min):
        parts = [a for a in rate.args if not (rate.is_Add and a.could_extract_minus_sign())]
        return set().union(*(contacts_in(model, part) for part in parts))
    if rate.is_Pow:
        return set() if rate.exp.could_extract_minus_sign() else contacts_in(model, rate.base)
    return {rate} if rate in model.states and rate.name not in model.infected else set()


def takes_the_rest(
    model: Model, name: str | None, gain: sympy.Expr, less: sympy.Symbol | None = None
) -> bool:
    """Whether a gain has the susceptible as the rest of a total, as in beta*(N - I)*I/N.

    The bracket may have been multiplied out, into that gain and a loss. With `less`, it is
    whether that compartment is taken from the total, and not the one that gains.
    """
    own = less or symbol(name or "")
    exits = (t for f in model.flows if f.source == name and not f.target for t in terms_in(f.rate))
    in_bracket = any(-own in part.args for part in gain.atoms(sympy.Add))
    return in_bracket or any(loss / gain in (own, own / POPULATION) for loss in exits)


def _net_of_shares(model: Model) -> list[Flow]:
    """In beta*S*I - q*beta*S*I the second term lessens the first, as in (1 - q)*beta*S*I.

    That share never arrives. It goes on from where the first term comes from, or stays there.
    """
    sizes = (*model.states, *model.delays)
    flows = list(model.flows)
    rates = [flow.rate for flow in flows]
    kinds = [rate.as_independent(*sizes, as_Add=False)[1] for rate in rates]
    alike = defaultdict(list)
    for place, kind in enumerate(kinds):
        alike[kind].append(place)
    # A share of a share has more factors, and so comes later.
    for place in sorted(range(len(flows)), key=lambda place: len(rates[place].free_symbols)):
        part = flows[place]
        for other in (other for other in alike[kinds[place]] if rates[other] != 0):
            whole = flows[other]
            if _eases_crowding(model, part, whole):
                rates[other], rates[place] = rates[other] - rates[place], sympy.S.Zero
                break
            if part.source and whole.target == part.source and _is_share(model, part, whole):
                rates[other] -= rates[place]
                flows[place] = replace(part, source=whole.source)
                rates[place] *= int(whole.source != part.target)
                break
    return [
        flow if rate == flow.rate else replace(flow, rate=factor_terms(rate))
        for flow, rate in zip(flows, rates, strict=True)
        if rate != 0
    ]


def _is_share(model: Model, part: Flow, whole: Flow) -> bool:
    """Whether a flow out of a compartment is a share of one into it, with the same sizes."""
    is_factor = _is_factor(part.rate / whole.rate)
    is_own = part.rate.has(symbol(part.source or ""))
    if part.target and part.target == whole.source:
        if part.source in model.infected and part.target not in model.infected:
            return is_factor or not is_own
        if part.source == model.compartments[0]:  # Infected births, taken from the susceptible.
            return False
    return is_factor and (not is_own or part.rate.has(symbol(whole.source or "")))


def _eases_crowding(model: Model, gain: Flow, loss: Flow) -> bool:
    """As a*r*N*I does beside -r*N*I. It is no contact, and no birth."""
    is_pair = not gain.source and not loss.target and gain.target == loss.source
    is_crowding = is_pair and len(loss.rate.free_symbols & {*model.states, POPULATION}) > 1
    return is_crowding and _is_factor(gain.rate / loss.rate)


def _is_factor(share: sympy.Expr) -> bool:
    divisors = sympy.Mul.make_args(share.as_numer_denom()[1])
    return all(part.is_Add or part.is_number for part in divisors)


def _cycles(model: Model, entering: Sequence[Flow]) -> list[list[Flow]]:
    """The flows within each set of infected compartments that all lead to each other."""
    nobody = {symbol(name): sympy.S.Zero for name in model.infected}
    drivers = {}
    for flow in entering:
        rate = flow.rate.xreplace(model.undelayed)
        used = rate.free_symbols & nobody.keys()
        drivers[flow] = {x.name for x in used if rate.xreplace(nobody | {x: x}).has(x)}
    links = [(driver, flow.target) for flow in entering for driver in sorted(drivers[flow])]
    parts = strongly_connected_components((list(model.infected), links))
    return [[f for f in entering if f.target in part and drivers[f] & {*part}] for part in parts]


def _note(flow: Flow, is_counted: bool) -> Message:
    term, name = formula_text(flow.rate), flow.target
    if is_counted:
        return Message("models.taken_as_infection", term=term, name=name)
    return Message("models.not_taken_as_infection", term=term, name=name)


def likely_infected(model: Model) -> list[str]:
    """For a model that does not say: those that lie between a contact and the next one."""
    states = set(model.compartments)
    terms = [
        (flow.source, flow.target, states & set(map(str, _without_divisors(term).free_symbols)))
        for flow in model.ordinary.flows
        for term in sympy.Add.make_args(flow.rate)
        if flow.target
    ]
    contacts = [term for term in terms if term[0] in term[2] and len(term[2]) > 1]
    links = {(driver, term[1]) for term in terms if term not in contacts for driver in term[2]}
    after = _reached({target for _, target, _ in contacts}, links)
    infectious = {name for source, _, drivers in contacts for name in drivers - {source}}
    before = _reached(infectious, {(second, first) for first, second in links})
    return [name for name in model.compartments if name in after & before]


def _without_divisors(rate: sympy.Expr) -> sympy.Expr:
    return rate.replace(lambda part: part.is_Pow and part.exp.is_negative, lambda _: sympy.Dummy())


def _reached(start: set[Any], links: set[tuple[Any, Any]]) -> set[Any]:
    while more := {second for first, second in links if first in start} - start:
        start = start | more
    return start


def flows_summing_to(formula: sympy.Expr, flows: Sequence[Flow]) -> list[Flow]:
    """The flows whose rates add up to the formula."""
    wanted = _monomials(formula)
    alone = next((flow for flow in flows if _monomials(flow.rate) == wanted), None)
    if alone:
        return [alone]
    # Terms may cancel, as in p*k*E + (1 - p)*k*E, so flows with further factors are tried too.
    found = [flow for flow in flows if _monomials(flow.rate) <= wanted]
    linked = [flow for flow in flows if _related(flow.rate, wanted)]
    for choice in (found, linked):
        if _monomials(sympy.Add(*(flow.rate for flow in choice))) == wanted:
            return choice
    known = ", ".join(dict.fromkeys(formula_text(flow.rate) for flow in flows[:20]))
    raise FormulaError(Message("models.no_such_flow", formula=formula_text(formula), known=known))


def _monomials(formula: sympy.Expr) -> set[sympy.Expr]:
    return set(sympy.Add.make_args(sympy.expand_mul(formula, deep=False)))


def _related(rate: sympy.Expr, wanted: set[sympy.Expr]) -> bool:
    return any(term.free_symbols <= rate.free_symbols for term in wanted)
