"""What a fit varies, and how that gives the solver's starting state and constants."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy

from wabah.errors import WabahError, suggest
from wabah.fitting.observations import Reports
from wabah.fitting.options import ParameterChange
from wabah.models.model import POPULATION, Model, Parameter, symbol

_FEWEST_INFECTED = 1e-3


def changed_parameters(
    model: Model, changes: Mapping[str, ParameterChange]
) -> dict[str, Parameter]:
    """The model's parameters under a region's changes."""
    parameters = dict(model.parameters)
    for name, change in changes.items():
        if name not in parameters:
            remedy = suggest(name, parameters)
            raise WabahError(f"the model '{model.name}' has no parameter '{name}'. {remedy}")
        old = parameters[name]
        new = replace(
            old,
            value=old.value if change.value is None else sympy.Float(change.value),
            lower=old.lower if change.min is None else change.min,
            upper=old.upper if change.max is None else change.max,
            fixed=old.fixed if change.fixed is None else change.fixed,
            needs=old.needs if change.fixed is None else None,
        )
        if not new.fixed and new.lower >= new.upper:
            raise WabahError(
                f"parameter '{name}': min {new.lower:g} is not below max {new.upper:g}. "
                "Widen them, or give a bare number to fix it."
            )
        if not new.fixed and not new.value.is_number:
            raise WabahError(f"parameter '{name}' follows a formula. Give it a value to fit it.")
        parameters[name] = new
    return parameters


class Unknowns:
    """The free parameters, then the log of each infected compartment's starting size."""

    def __init__(
        self,
        model: Model,
        population: float,
        reports: Reports,
        changes: Mapping[str, ParameterChange],
        initial: Mapping[str, float],
    ) -> None:
        for name in initial:
            if name not in model.compartments:
                remedy = suggest(name, model.compartments)
                raise WabahError(f"the model '{model.name}' has no compartment '{name}'. {remedy}")
        self.parameters = changed_parameters(model, changes)
        varied = {name: item for name, item in self.parameters.items() if not item.fixed}
        self.held = [n for n, item in varied.items() if item.needs and item.needs not in reports]
        self.free = [name for name in varied if name not in self.held]
        self.estimated = [n for n in model.infected if n not in initial and n not in model.initial]
        self.names = [*self.free, *(f"{name}(0)" for name in self.estimated)]

        free, count = [varied[name] for name in self.free], len(self.estimated)
        self.lower = np.array([item.lower for item in free] + [math.log(_FEWEST_INFECTED)] * count)
        self.upper = np.array([item.upper for item in free] + [math.log(population)] * count)
        self._span = np.where(np.isfinite(self.upper), self.upper - self.lower, 1.0)
        sizes = [math.log(_guess_infected(reports))] * count
        self.guess = self.inside(np.array([float(item.value) for item in free] + sizes))

        first = {name: values[0] for name, (days, values) in reports.items() if days[0] == 0}
        known = {POPULATION: population}
        known |= {_reported(name): value for name, value in first.items()}
        known |= {_given(name): value for name, value in initial.items()}
        known |= {
            symbol(name): float(item.value)
            for name, item in self.parameters.items()
            if item.value.is_number and name not in self.free
        }
        self._known = [float(value) for value in known.values()]
        self._compartments = len(model.compartments)
        self._expand = _expansion(model, (*self.free,), (*self.estimated,), (*known,))

    def inside(self, point: np.ndarray, share: float = 1e-4) -> np.ndarray:
        """The point moved off its bounds, where lmfit's transformation has no slope."""
        margin = share * self._span
        return np.minimum(np.maximum(point, self.lower + margin), self.upper - margin)

    def expand(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """The start and the constants, and their derivatives as (unknown, ...)."""
        table, size = (
            np.array(self._expand(*point.tolist(), *self._known), float),
            self._compartments,
        )
        return table[0, :size], table[0, size:], table[1:, :size], table[1:, None, size:]


def _guess_infected(reports: Reports) -> float:
    if "active" in reports:
        return max(float(reports["active"][1][0]), 1.0)
    days, totals = next(iter(reports.values()))
    end = min(7, len(days) - 1)
    return max(5 * float(totals[end] - totals[0]) / max(int(days[end] - days[0]), 1), 1.0)


def _reported(series: str) -> sympy.Symbol:
    return sympy.Symbol(f"reported({series})")


def _given(compartment: str) -> sympy.Symbol:
    return sympy.Symbol(f"given({compartment})")


@lru_cache(maxsize=256)
def _expansion(
    model: Model, free: tuple[str, ...], estimated: tuple[str, ...], known: tuple[sympy.Symbol, ...]
) -> Callable[..., list[list[float]]]:
    constants: dict[sympy.Symbol, sympy.Expr] = {}
    for name, item in model.parameters.items():
        stands_alone = name in free or symbol(name) in known
        constants[symbol(name)] = symbol(name) if stands_alone else item.value.xreplace(constants)
    logs = {name: sympy.Symbol(f"log({name})", real=True) for name in estimated}
    sizes = {name: sympy.exp(log) for name, log in logs.items()}
    sizes |= {name: formula.xreplace(constants) for name, formula in model.initial.items()}
    sizes |= {name: _given(name) for name in model.compartments if _given(name) in known}
    start = _starting_state(model, sizes, known)
    row = [*start, *constants.values(), POPULATION, sympy.Integer(1)]
    unknowns = [*map(symbol, free), *logs.values()]
    table = [row, *([entry.diff(unknown) for entry in row] for unknown in unknowns)]
    return sympy.lambdify([*unknowns, *known], table, "math", dummify=True, docstring_limit=0)


def _starting_state(
    model: Model, sizes: Mapping[str, sympy.Expr], known: tuple[sympy.Symbol, ...]
) -> list[sympy.Expr]:
    """Fills what `sizes` leaves open, by the rule in docs/fitting.md."""
    zero, susceptible = sympy.Integer(0), model.compartments[0]
    totals = {
        name: _reported(name)
        for name in ("recovered", "deaths", "vaccinated")
        if _reported(name) in known
    }
    if "recovered" not in totals and _reported("confirmed") in known:
        ill = model.observe.get("active", zero).xreplace(
            {symbol(name): sizes.get(name, zero) for name in model.compartments}
        )
        rest = _reported("confirmed") - totals.get("deaths", zero) - ill
        totals["recovered"] = sympy.Max(rest, 0)
    start = dict.fromkeys(model.compartments, zero)
    departed = zero
    for series, total in totals.items():
        home = _home_of(model, series)
        if home is not None and home not in (susceptible, *model.infected):
            start[home] += total
        elif series == "deaths":
            departed = total
    start |= sizes
    if susceptible not in sizes:
        others = sum(start[name] for name in model.people[1:])
        start[susceptible] = sympy.Max(POPULATION - departed - others, 0)
    return list(start.values())


def _home_of(model: Model, series: str) -> str | None:
    """The compartment in which the people whom a running total counts end up."""
    used = model.observe[series].free_symbols if series in model.observe else set()
    counted = {name for counter, name in model.counters.items() if counter in used}
    homes = [flow.target for flow in model.flows if flow.name in counted]
    homes += [state.name for state in model.states if state in used]
    return homes[0] if homes else None
