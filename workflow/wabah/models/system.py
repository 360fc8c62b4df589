"""A model as the solvers see it: states, constants, their changes, and outputs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy

from wabah.models.model import POPULATION, Model, symbol
from wabah.models.powers import slope

CONTACT = sympy.Symbol("(contact)", real=True)


@dataclass(frozen=True)
class System:
    """states' = changes(states, constants, t); outputs are further functions of these."""

    states: Sequence[sympy.Symbol]
    constants: Sequence[sympy.Symbol]
    changes: Sequence[sympy.Expr]
    outputs: Sequence[sympy.Expr]
    is_strict: bool = True
    """A root of a truly negative number gives NaN. Otherwise that number counts as 0."""

    @cached_property
    def identity(self) -> str:
        """Each distinct part of the formulas once, with the numbers of its own parts."""
        numbers: dict[sympy.Basic, int] = {}
        lines = []

        def number(part: sympy.Basic) -> int:
            if part not in numbers:
                inner = [*map(number, part.args)]
                lines.append(f"{type(part).__name__}{inner}" if inner else sympy.srepr(part))
                numbers[part] = len(numbers)
            return numbers[part]

        rows = (self.states, self.constants, self.changes, self.outputs)
        return str([self.is_strict, *([*map(number, row)] for row in rows)]) + "\n".join(lines)


@lru_cache(maxsize=64)
def system_of(model: Model) -> System:
    totals = [
        sympy.Add(*(model.rate(flow, CONTACT) for flow in model.flows if flow.name == name))
        for name in model.counters.values()
    ]
    return System(
        states=[*model.states, *model.counters],
        constants=[*map(symbol, model.parameters), POPULATION, CONTACT],
        changes=[*model.equations_with(CONTACT), *totals],
        outputs=list(model.observe.values()),
    )


@lru_cache(maxsize=64)
def columns_of(model: Model) -> dict[str, int]:
    """The place in a row of each compartment, cumulative flow and observed series."""
    names = [*model.compartments, *(counter.name for counter in model.counters), *model.observe]
    return {name: index for index, name in enumerate(names)}


def with_tangent(system: System) -> System:
    """The system, and beside it the change that small shifts of its inputs cause."""
    inputs = [*system.states, *system.constants]
    shifts = {item: sympy.Symbol(f"shift({item.name})", real=True) for item in inputs}

    def shifted(formula: sympy.Expr) -> sympy.Expr:
        used = formula.free_symbols
        return sympy.Add(*(slope(formula, item) * shifts[item] for item in inputs if item in used))

    return System(
        states=[*system.states, *(shifts[item] for item in system.states)],
        constants=[*system.constants, *(shifts[item] for item in system.constants)],
        changes=[*system.changes, *map(shifted, system.changes)],
        outputs=[*system.outputs, *map(shifted, system.outputs)],
    )
