"""Running totals of flows: those that a file observes, and the cases of any model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

import sympy

from wabah.errors import suggest
from wabah.messages import Message
from wabah.models.arithmetic import NAME, FormulaError, parse_formula
from wabah.models.infections import flows_summing_to, terms_in
from wabah.models.model import Flow, Model, symbol
from wabah.models.powers import factor_terms
from wabah.tables.series import ACTIVE, CASES

_FLOW = "(infections)"
INFECTIONS = f"cumulative({_FLOW})"
"""The column that counts all new infections of people."""


@lru_cache(maxsize=64)
def counting_cases(model: Model) -> Model:
    """With the column `INFECTIONS`, and with active and confirmed cases among its series.

    Where the file does not say, the infected people are ill, and each infection is a case.
    """
    # A flow of its own, from and to nowhere, counts the infections whatever their names.
    infections = net_flows(_infections(model))
    tallies = [replace(flow, source=None, target=None, name=_FLOW) for flow in infections]
    defaults = {ACTIVE: sympy.Add(*map(symbol, infected_people(model))), CASES: symbol(INFECTIONS)}
    return replace(
        model,
        flows=(*model.flows, *tallies),
        counters={**model.counters, symbol(INFECTIONS): _FLOW},
        observe={**defaults, **model.observe},
    )


def net_flows(flows: Sequence[Flow]) -> list[Flow]:
    """The flows as they would be if no term of a difference were counted."""
    parts: dict[Flow, sympy.Expr] = {}
    for flow in (flow for flow in flows if flow.is_part):
        whole = replace(flow, rate=sympy.S.Zero, name=None, is_part=False)
        parts[whole] = parts.get(whole, 0) + flow.rate
    wholes = [replace(flow, rate=factor_terms(rate)) for flow, rate in parts.items()]
    return wholes + [flow for flow in flows if not flow.is_part]


def infected_people(model: Model) -> list[str]:
    """Vectors and germs are not added to hosts."""
    return [name for name in model.infected if name in model.people] or [*model.infected]


def _infections(model: Model) -> list[Flow]:
    people = infected_people(model)
    return [flow for flow in model.flows if flow.is_infection and flow.target in people]


class Counters:
    """Reads each cumulative(...) of `observe`, and names the flows that it counts."""

    def __init__(self, model: Model, names: Mapping[str, sympy.Expr]) -> None:
        self.model, self.names, self.flows = model, names, list(model.flows)
        self.symbols: dict[sympy.Symbol, str] = {}

    def total_of(self, text: str) -> sympy.Expr:
        """`text` is a flow's name, a rate, or `infection` for all new infections of people."""
        named = [flow.name for flow in self.model.flows if flow.name]
        if text in named:
            return self._counter(text)
        sign: int | None = 1
        if text == "infection":
            chosen = _infections(self.model)
        elif NAME.fullmatch(text) and text not in self.names:
            remedy = suggest(text, [*named, "infection"])
            raise FormulaError(Message("models.unknown_flow", name=text, remedy=remedy))
        else:
            formula = parse_formula(text, self.names)
            try:
                chosen = flows_summing_to(formula, self.model.flows)
            except FormulaError:
                if (sign := self._part_off(formula)) is None:
                    raise
                chosen = flows_summing_to(sign * formula, self.model.flows)
        others = [flow.name for flow in self.model.flows if flow.name and flow not in chosen]
        if twice := next((flow.name for flow in chosen if flow.name in others), None):
            raise FormulaError(Message("models.flow_name_twice", name=twice))
        names = {self._name(index) for index, flow in enumerate(self.model.flows) if flow in chosen}
        return sign * sympy.Add(*map(self._counter, sorted(names)))

    def _part_off(self, term: sympy.Expr) -> int | None:
        """Makes a flow of one term of a flow, as of beta*S*I in beta*S*I - u*beta*S*I.

        It gives the sign that the term has there, or None if no flow has it.
        """
        for (index, flow), sign in product(enumerate(self.model.flows), (1, -1)):
            if not flow.name and sign * term in (terms := terms_in(flow.rate)):
                if len(terms) > 1:
                    rest = factor_terms(sympy.Add(*terms) - sign * term)
                    is_part = flow.is_part or any(t.could_extract_minus_sign() for t in terms)
                    parts = [replace(flow, rate=r, is_part=is_part) for r in (sign * term, rest)]
                    flows = (*self.model.flows[:index], *parts, *self.model.flows[index + 1 :])
                    self.model, self.flows = replace(self.model, flows=flows), list(flows)
                return sign
        return None

    def _name(self, index: int) -> str:
        flow = self.flows[index]
        name = flow.name or f"flow_{index + 1}"
        self.flows[index] = replace(flow, name=name)
        return name

    def _counter(self, name: str) -> sympy.Symbol:
        counter = symbol(f"cumulative({name})")
        self.symbols[counter] = name
        return counter
