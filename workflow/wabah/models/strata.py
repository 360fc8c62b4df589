"""Turns a model into its form by groups, such as ages or places.

Each group is the whole model in small: its recruitment, capacities and N are its share of the
whole. Only in a contact with the infected does I/N become the sum of contacts[i][j] I_j/N_j.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import sympy

from wabah.config.limits import COMPARTMENTS, FLOWS
from wabah.config.model import in_group
from wabah.messages import Message
from wabah.models.arithmetic import FormulaError
from wabah.models.model import POPULATION, Delay, Flow, Group, Model, Parameter, symbol
from wabah.models.powers import factor_terms

Contacts = Sequence[Sequence[sympy.Expr]]


def stratified(
    model: Model,
    sizes: Mapping[str, sympy.Expr],
    contacts: Contacts,
    by_group: Mapping[str, Sequence[Parameter]],
) -> Model:
    """`by_group` has, for each parameter that differs by group, every group's own."""
    COMPARTMENTS.check(len(sizes) * len(model.compartments))
    FLOWS.check(len(sizes) * len(model.flows))
    groups = tuple(
        Group(
            name,
            size / sum(sizes.values()),
            {c: in_group(c, name) for c in model.compartments},
            size,
            row,
        )
        for (name, size), row in zip(sizes.items(), contacts, strict=True)
    )
    copies = _Copies(model, groups, by_group)
    parameters = {
        item.name: item
        for name, whole in model.parameters.items()
        for item in by_group.get(name, [whole])
    }
    compartments = tuple(name for group in groups for name in group.compartments.values())
    names = [*compartments, *parameters]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise FormulaError(Message("models.group_name_twice", name=twice))
    for parameter in model.parameters.values():
        copies.summed(parameter.value)
    control = model.control and replace(
        model.control,
        cost=copies.summed(model.control.cost),
        final_cost=copies.summed(model.control.final_cost),
    )
    grouped = replace(
        model,
        compartments=compartments,
        infected=tuple(group.compartments[name] for group in groups for name in model.infected),
        parameters=parameters,
        definitions=copies.definitions(),
        flows=copies.flows(),
        observe={name: copies.summed(formula) for name, formula in model.observe.items()},
        initial={
            group.compartments[name]: group.share * size.xreplace(own)
            for group, own in zip(groups, copies.own, strict=True)
            for name, size in model.initial.items()
        },
        notes=(*model.notes, *_notes(groups, contacts)),
        control=control,
        groups=groups,
        delays=copies.delays,
    )
    return replace(grouped, with_group_symbols=partial(_with_symbols, grouped, model, by_group))


def _with_symbols(
    grouped: Model, model: Model, by_group: Mapping[str, Sequence[Parameter]]
) -> Model:
    taken = {
        re.split(r"[\d_]", name)[0]
        for name in (*model.parameters, *model.definitions, *model.compartments)
    }
    share, contact = (
        next((letter for letter in letters if letter not in taken), letters[0] * 2)
        for letters in ("nwf", "ckm")
    )
    numbers = range(1, len(grouped.groups) + 1)
    groups = tuple(
        replace(
            group,
            share=symbol(f"{share}_{i}"),
            contacts=[symbol(f"{contact}_{i}_{j}") for j in numbers],
        )
        for i, group in zip(numbers, grouped.groups, strict=True)
    )
    return replace(grouped, groups=groups, flows=_Copies(model, groups, by_group).flows())


class _Copies:
    def __init__(
        self, model: Model, groups: Sequence[Group], by_group: Mapping[str, Sequence[Parameter]]
    ) -> None:
        self.model, self.groups, self.grouped = model, groups, set(map(symbol, by_group))
        self.compartment = dict(zip(model.states, model.compartments, strict=True))
        self.compartment |= {past: delay.compartment for past, delay in model.delays.items()}
        self.delays: dict[sympy.Symbol, Delay] = {}
        self.own: list[dict[sympy.Expr, sympy.Expr]] = []
        for index, group in enumerate(groups):
            own = {symbol(name): symbol(items[index].name) for name, items in by_group.items()}
            own |= {symbol(name): symbol(copy) for name, copy in group.compartments.items()}
            for past, delay in model.delays.items():
                copy = Delay(group.compartments[delay.compartment], delay.lag.xreplace(own))
                own[past] = copy.symbol
                self.delays[copy.symbol] = copy
            self.own.append(own)

    def summed(self, formula: sympy.Expr) -> sympy.Expr:
        if shared := sorted(map(str, formula.free_symbols & self.grouped)):
            raise FormulaError(Message("models.differs_by_group", shared=shared[0]))
        return formula.xreplace(
            {state: sympy.Add(*(own[state] for own in self.own)) for state in self.compartment}
        )

    def definitions(self) -> dict[str, sympy.Expr]:
        """Those that keep a meaning: constants, and totals both overall and by group."""
        kept = {}
        for name, part in self.model.definitions.items():
            if set(sympy.Add.make_args(part)) <= self.compartment.keys():
                for group, own in zip(self.groups, self.own, strict=True):
                    kept[in_group(name, group.name)] = part.xreplace(own)
                kept[name] = self.summed(part)
            elif not part.free_symbols & {*self.compartment, *self.grouped}:
                kept[name] = part
        return kept

    def flows(self) -> tuple[Flow, ...]:
        return tuple(
            self._flow(flow, index)
            for index in range(len(self.groups))
            for flow in self.model.flows
        )

    def _flow(self, flow: Flow, index: int) -> Flow:
        names = self.groups[index].compartments
        source, target = (end and names[end] for end in (flow.source, flow.target))
        terms = (self._term(flow, term, index) for term in sympy.Add.make_args(flow.rate))
        return replace(flow, source=source, target=target, rate=sympy.Add(*terms))

    def _term(self, flow: Flow, rate: sympy.Expr, index: int) -> sympy.Expr:
        group, own = self.groups[index], self.own[index]
        rate = factor_terms(rate) if rate.has(sympy.Add) else rate
        totals = {total: sympy.Dummy() for total in self._totals(rate)}
        rate = rate.xreplace(totals)
        shares, later = {}, {held: total.xreplace(own) for total, held in totals.items()}
        scaled = {name: name / group.share for name in (*self.compartment, *totals.values())}
        for state in self._met(flow, rate):
            total = next((t for t in totals if t.has(state)), next(iter(totals), None))
            met = sympy.Dummy()
            shares[state] = met * (POPULATION if total is None else scaled[totals[total]])
            later[met] = sympy.Add(
                *(
                    count * theirs[state] / self._size(other, theirs, total)
                    for count, other, theirs in zip(
                        group.contacts, self.groups, self.own, strict=True
                    )
                )
            )
        rate = factor_terms(group.share * rate.xreplace(scaled | shares))
        return rate.xreplace(own | later)

    @staticmethod
    def _size(
        group: Group, own: Mapping[sympy.Expr, sympy.Expr], total: sympy.Expr | None
    ) -> sympy.Expr:
        return group.share * POPULATION if total is None else total.xreplace(own)

    def _totals(self, rate: sympy.Expr) -> list[sympy.Expr]:
        """The sums of compartments by which the rate divides, such as a defined N."""
        divisors = {power.base for power in rate.atoms(sympy.Pow) if power.exp.is_negative}
        sums = [part for part in divisors if part.is_Add and set(part.args) <= {*self.compartment}]
        return sorted(sums, key=sympy.default_sort_key)

    def _met(self, flow: Flow, rate: sympy.Expr) -> list[sympy.Symbol]:
        """The infected whom the people of this flow meet. Births and progress involve nobody."""
        used = [state for state in self.compartment if rate.has(state)]
        others = [state for state in used if self.compartment[state] != flow.source]
        infected = [state for state in others if self.compartment[state] in self.model.infected]
        is_contact = flow.is_infection or rate.xreplace(dict.fromkeys(infected, sympy.S.Zero)) == 0
        return infected if is_contact and len(infected) < len(used) else []


def _notes(groups: Sequence[Group], contacts: Contacts) -> list[Message]:
    """Both sides of a contact count it, so a matrix typed the other way round shows."""
    shares, matrix = np.array([float(g.share) for g in groups]), np.array(contacts, float)
    given, turned = (
        np.abs(meetings - meetings.T).sum() / (meetings.sum() or 1)
        for meetings in (shares[:, None] * matrix, shares[:, None] * matrix.T)
    )
    if given > 0.1 and turned < given / 5:
        return [Message("models.contacts_swapped")]
    return []
