"""Which flows are new infections, and which flows a formula stands for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy

from wabah.models.arithmetic import FormulaError, formula_text
from wabah.models.model import Flow, Model, symbol


def marked(model: Model, from_equations: bool) -> tuple[list[Flow], list[str]]:
    """The flows with the new infections marked, and a note on each choice that is in doubt."""
    infected = set(map(symbol, model.infected))
    healthy = set(model.states) - infected
    rates = {flow: flow.rate.xreplace(model.undelayed) for flow in model.flows}
    entering = [f for f in model.flows if f.target in model.infected]
    moved = [f for f in entering if f.source and f.source not in model.infected]
    produced = [f for f in entering if not f.source and rates[f].free_symbols & infected]
    by_contact = [f for f in produced if healthy & set(sympy.Mul.make_args(rates[f]))]
    chosen = (moved + by_contact if from_equations else moved) or by_contact or produced
    doubtful = produced + [f for f in moved if not rates[f].has(symbol(f.source or ""))]
    notes = [_note(flow, flow in chosen) for flow in doubtful if from_equations or not moved]
    return [replace(flow, is_infection=flow in chosen) for flow in model.flows], notes


def _note(flow: Flow, is_counted: bool) -> str:
    term, name = formula_text(flow.rate), flow.target
    if is_counted:
        return (
            f"The term {term} of {name} is taken as a new infection. Another choice changes R0, "
            "but not the side of 1 that it lies on. To choose, give each infected compartment's "
            f"new infections in the model file, as in new_infections: {{{name}: FORMULA}}."
        )
    return (
        f"The term {term} of {name} is not taken as a new infection. Another choice changes R0, "
        "but not the side of 1 that it lies on. To choose, give each infected compartment's "
        f"new infections in the model file, as in new_infections: {{{name}: FORMULA}}."
    )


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


def making_up(formula: sympy.Expr, flows: Sequence[Flow]) -> list[Flow]:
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
    raise FormulaError(
        f"{formula_text(formula)} is no flow here, nor a sum of flows. Choose from: {known}."
    )


def _monomials(formula: sympy.Expr) -> set[sympy.Expr]:
    return set(sympy.Add.make_args(sympy.expand_mul(formula, deep=False)))


def _related(rate: sympy.Expr, wanted: set[sympy.Expr]) -> bool:
    return any(term.free_symbols <= rate.free_symbols for term in wanted)
