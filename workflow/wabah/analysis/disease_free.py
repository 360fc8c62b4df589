"""The disease-free state: where a wholly susceptible population settles if nobody is infected."""

import math
import warnings
from collections.abc import Mapping
from functools import cached_property

import numpy as np
import sympy
from scipy.integrate import ODEintWarning, odeint

from wabah.analysis.elimination import solve
from wabah.analysis.formulas import UNDEFINED, Compiled, Point, decided, exact, tidy, value_at
from wabah.analysis.structure import (
    conserved,
    no_infection,
    populations,
    susceptible,
    susceptible_start,
    tallies,
    uninfected,
    unknown_size,
)
from wabah.analysis.time_limit import TooHard, attempt
from wabah.models.model import Model, symbol


class DiseaseFree:
    """`formula` is None where the state is known only in numbers, or not at all.

    A tally that keeps growing is infinite. A population that never settles, as when births are in
    proportion to its size, is taken at its start and listed in `unsettled`.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.start = susceptible_start(model)
        nobody = no_infection(model)
        self.changes = {
            name: decided(equation.xreplace(nobody))
            for name, equation in zip(model.compartments, model.equations, strict=True)
        }
        self.tallies = tallies(model, model.equations)
        self.moving = [name for name in uninfected(model) if name not in self.tallies]
        self.unsettled: list[str] = []
        self.unsized = [name for name, size in self.start.items() if size.has(unknown_size(name))]
        self._names = [*model.parameters, "N"]
        self.formula = attempt(self._derive)
        self.undetermined = self._undetermined()
        """Susceptible compartments whose size the file must give under `initial`, and does not."""
        self.imported = [
            name
            for name in model.infected
            if self.changes[name].xreplace(self._point(self.formula or {})) != 0
            and not self.changes[name].has(*UNDEFINED)
        ]
        """Infected compartments that fill even when nobody is infected."""
        if self.undetermined or self.imported:
            self.formula = None

    def numbers(self, values: Mapping[str, float]) -> list[float]:
        """The state found by integration; NaN where there is none."""
        if self.undetermined or self.imported:
            return [math.nan] * len(self.start)
        return self._settle(values, values["N"])

    def _settle(self, values: Mapping[str, float], seed: float) -> list[float]:
        constants = [values[name] for name in self._names]
        first, changes = self._functions
        moving = np.array([name in self.moving for name in self.start])
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore", ODEintWarning)
            start = np.array(first(*np.array([*constants, *[seed] * len(self.unsized)])), float)

            def slopes(state: np.ndarray, _: float) -> np.ndarray:
                return np.where(moving, changes(*state, *constants), 0.0)

            size = np.abs(start).max()
            path, report = odeint(
                slopes, start, [0, 1e9, 1e10], rtol=1e-12, atol=1e-16 * size, mxstep=20_000,
                full_output=True,
            )  # fmt: skip
            state = np.where(np.abs(path[-1]) < 1e-13 * size, 0.0, path[-1])
            if "successful" not in report["message"] or not np.allclose(
                path[1], state, rtol=1e-7, atol=1e-12 * size
            ):
                return [math.nan] * len(state)
            growing = np.array(changes(*state, *constants)) > 0
        return np.where(growing & ~moving, math.inf, state).tolist()

    @cached_property
    def _functions(self) -> tuple:
        seeds = [unknown_size(name).name for name in self.unsized]
        return (
            Compiled([*self._names, *seeds], list(self.start.values()), "numpy"),
            Compiled([*self.start, *self._names], list(self.changes.values()), "numpy"),
        )

    def _undetermined(self) -> list[str]:
        if self.formula:
            state = sympy.Tuple(*self.formula.values())
            return [name for name in self.unsized if state.has(unknown_size(name))]
        if not self.unsized:
            return []
        one, other = (
            dict(zip(self.start, self._settle(self.model.values(), seed), strict=True))
            for seed in (1.0, 2.0)
        )
        return [name for name in self.unsized if abs(one[name] - other[name]) > 1e-6 * one[name]]

    def _derive(self) -> dict[str, sympy.Expr]:
        if any(change.has(*UNDEFINED) for change in self.changes.values()):
            raise TooHard
        state = dict(self.start)
        for names in self._independent_parts():
            state |= self._limit(names)
        settled = self._point(state)
        for name in self.tallies:
            if tidy(self.changes[name].xreplace(settled)) != 0:
                state[name] = sympy.oo
        return state

    def _independent_parts(self) -> list[list[str]]:
        parts = [
            [name for name in group if name in self.moving] for group in populations(self.model)
        ]
        for part in parts:
            foreign = [symbol(name) for name in self.moving if name not in part]
            if any(self.changes[name].has(*foreign) for name in part):
                return [self.moving]
        return [part for part in parts if part]

    def _limit(self, names: list[str]) -> dict[str, sympy.Expr]:
        unknowns = [symbol(name) for name in names]
        changes = [self.changes[name] for name in names]
        slopes = sympy.Matrix(changes).jacobian(unknowns).applyfunc(sympy.expand)
        linear = not slopes.has(*unknowns)
        # These totals also tell how a closed population divides between its final compartments.
        totals = slopes.T.to_DM().nullspace().to_Matrix().tolist() if linear else conserved(changes)
        moves = sympy.Matrix([symbol(name) - self.start[name] for name in names])
        laws = [moves.dot(weights) for weights in totals]
        # The solver takes exp(-mu*tau) and the like as parameters of their own.
        system = sympy.Tuple(*changes, *laws)
        parts = [p for p in system.atoms(sympy.Function, sympy.Pow) if not p.is_rational_function()]
        hidden = [part for part in sorted(parts, key=str) if not part.has(*unknowns)]
        masks = {part: symbol(f"part({index})") for index, part in enumerate(hidden)}
        shown = {mask: part for part, mask in masks.items()}
        cases = solve(list(system.xreplace(masks)), unknowns)
        if any(case.last or case.free for case in cases):
            raise TooHard
        states = [
            {name.name: size.xreplace(shown) for name, size in case.formulas(unknowns).items()}
            for case in cases
        ]
        living = [state for state in states if any(size != 0 for size in state.values())]
        if len(living) > 1:
            return self._reached(living)
        if living:
            return living[0]
        if first := susceptible(self.model, names):
            self.unsettled.append(first)
            return {name: self.start[name] for name in names}
        return dict.fromkeys(names, sympy.S.Zero)

    def _reached(self, states: list[dict[str, sympy.Expr]]) -> dict[str, sympy.Expr]:
        values = self.model.values()
        reached, point = (
            dict(zip(self.start, self._settle(values, 1.0), strict=True)),
            exact(values),
        )
        for state in states:
            if np.allclose([value_at(state[n], point) for n in state], [reached[n] for n in state]):
                return state
        raise TooHard

    @staticmethod
    def _point(state: Mapping[str, sympy.Expr]) -> Point:
        return {symbol(name): size for name, size in state.items()}
