"""Running totals of flows: those that a file observes, and the cases of any model."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import sympy

from wabah.errors import suggest
from wabah.models.arithmetic import NAME, FormulaError, parse_formula
from wabah.models.infections import making_up
from wabah.models.model import Flow, Model, symbol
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
    tallies = [replace(flow, source=None, target=None, name=_FLOW) for flow in _infections(model)]
    defaults = {ACTIVE: sympy.Add(*map(symbol, infected_people(model))), CASES: symbol(INFECTIONS)}
    return replace(
        model,
        flows=(*model.flows, *tallies),
        counters={**model.counters, symbol(INFECTIONS): _FLOW},
        observe={**defaults, **model.observe},
    )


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
        if text == "infection":
            chosen = _infections(self.model)
        elif NAME.fullmatch(text) and text not in self.names:
            remedy = suggest(text, [*named, "infection"])
            raise FormulaError(f"no flow has the name '{text}'. {remedy}")
        else:
            chosen = making_up(parse_formula(text, self.names), self.model.flows)
        others = [flow.name for flow in self.model.flows if flow.name and flow not in chosen]
        if twice := next((flow.name for flow in chosen if flow.name in others), None):
            raise FormulaError(f"several flows are named '{twice}'. Give this one its own name.")
        names = {self._name(index) for index, flow in enumerate(self.model.flows) if flow in chosen}
        return sympy.Add(*map(self._counter, sorted(names)))

    def _name(self, index: int) -> str:
        flow = self.flows[index]
        name = flow.name or f"flow_{index + 1}"
        self.flows[index] = replace(flow, name=name)
        return name

    def _counter(self, name: str) -> sympy.Symbol:
        counter = symbol(f"cumulative({name})")
        self.symbols[counter] = name
        return counter
