"""The disease-free state: where a wholly susceptible population settles if nobody is infected."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
import sympy

from wabah.analysis.symbolic.elimination import solve
from wabah.analysis.symbolic.formulas import (
    UNDEFINED,
    Compiled,
    Point,
    decided,
    exact,
    tidy,
    value_at,
)
from wabah.analysis.symbolic.structure import (
    conserved,
    never_filled,
    no_infection,
    populations,
    susceptible,
    susceptible_start,
    tallies,
    uninfected,
    unknown_size,
)
from wabah.analysis.symbolic.time_limit import TooHard, attempt
from wabah.analysis.thresholds.floquet import Cycle
from wabah.analysis.thresholds.settling import repeating, settled
from wabah.models.model import TIME, Model, symbol
from wabah.models.powers import slope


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
        self.tallies = tallies(model)
        self._empty = never_filled(model)
        self.moving = [
            name
            for name in uninfected(model)
            if name not in self.tallies and symbol(name) not in self._empty
        ]
        self.is_seasonal = any(
            self.changes[name].xreplace(self._empty).has(TIME) for name in self.moving
        )
        """It follows rates that change with time, and is then no fixed state."""
        self.unsettled: list[str] = []
        self.has_rivals = False
        """`formula` is the one of several states that is reached at the model's own values."""
        self.unsized = [name for name, size in self.start.items() if size.has(unknown_size(name))]
        self.formula = attempt(self._derive)
        self.undetermined = self._undetermined()
        """Susceptible compartments whose size the file must give under `initial`, and does not."""
        self.imported = [
            name
            for name in model.infected
            if self.changes[name].xreplace(self._point(self.formula or {}) | self._empty) != 0
            and not self.changes[name].has(*UNDEFINED)
        ]
        """Infected compartments that fill even when nobody is infected."""
        if self.undetermined or self.imported:
            self.formula = None

    def numbers(self, values: Mapping[str, float]) -> list[float]:
        """The state found by simulation; NaN where there is none."""
        if self.undetermined or self.imported or self.is_seasonal:
            return [math.nan] * len(self.start)
        return self._settle(values, values["N"])

    def attracts(self, values: Mapping[str, float], sizes: Sequence[float]) -> bool:
        """Whether `formula`, which gives these sizes, has not lost its place to a rival."""
        if not self.has_rivals:
            return True
        with np.errstate(all="ignore"):
            given = np.array([*sizes, *(values[name] for name in (*self.model.parameters, "N"))])
            slopes = np.nan_to_num(np.array(self._slopes(*given), float))
        return bool(np.linalg.eigvals(slopes).real.max() <= 1e-9 * np.abs(slopes).max())

    @cached_property
    def _slopes(self) -> Compiled:
        rows = [[slope(self.changes[i], symbol(j)) for j in self.moving] for i in self.moving]
        return Compiled([*self.model.compartments, *self.model.parameters, "N"], rows, "numpy")

    def orbit(self, values: Mapping[str, float], cycle: Cycle) -> np.ndarray:
        """Where it `is_seasonal`, the state at the cycle's times; NaN where there is none."""
        start = self._start(values, math.nan if self.imported else values["N"])
        return repeating(self.model, values, start, cycle)

    def _start(self, values: Mapping[str, float], seed: float) -> np.ndarray:
        point = exact({**values, **{unknown_size(name).name: seed for name in self.unsized}})
        return np.array([value_at(size, point) for size in self.start.values()]) + 0 * seed

    def _settle(self, values: Mapping[str, float], seed: float) -> list[float]:
        sizes = settled(self.model, values, self._start(values, seed)).tolist()
        state = dict(zip(self.start, sizes, strict=True))
        point = exact({**values, **state})
        growing = [name for name in self.tallies if value_at(self.changes[name], point) > 0]
        return [math.inf if name in growing else size for name, size in state.items()]

    def _undetermined(self) -> list[str]:
        if self.formula:
            state = sympy.Tuple(*self.formula.values())
            return [name for name in self.unsized if state.has(unknown_size(name))]
        if not self.unsized:
            return []
        if self.is_seasonal:
            totals = conserved([self.changes[name] for name in self.moving])
            places = dict(zip(self.moving, zip(*totals, strict=True), strict=False))
            return [name for name in self.unsized if any(places.get(name, ()))]
        one, other = (
            dict(zip(self.start, self._settle(self.model.values(), seed), strict=True))
            for seed in (1.0, 2.0)
        )
        return [name for name in self.unsized if abs(one[name] - other[name]) > 1e-6 * one[name]]

    def _derive(self) -> dict[str, sympy.Expr]:
        if self.is_seasonal or any(change.has(*UNDEFINED) for change in self.changes.values()):
            raise TooHard
        state = dict(self.start)
        for names in self._independent_parts():
            state |= self._limit(names)
        reached = self._point(state)
        for name in self.tallies:
            if tidy(self.changes[name].xreplace(reached)) != 0:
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
        changes = [self.changes[name].xreplace(self._empty) for name in names]
        slopes = sympy.Matrix(
            [[sympy.expand(slope(f, name)) for name in unknowns] for f in changes]
        )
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
            self.has_rivals = True
            return self._reached(living)
        if living:
            return living[0]
        if first := susceptible(self.model, names):
            self.unsettled.append(first)
            return {name: self.start[name] for name in names}
        return dict.fromkeys(names, sympy.S.Zero)

    def _reached(self, states: list[dict[str, sympy.Expr]]) -> dict[str, sympy.Expr]:
        values = self.model.values()
        reached = dict(zip(self.start, self._settle(values, 1.0), strict=True))
        point = exact(values)
        for state in states:
            if np.allclose([value_at(state[n], point) for n in state], [reached[n] for n in state]):
                return state
        raise TooHard

    @staticmethod
    def _point(state: Mapping[str, sympy.Expr]) -> Point:
        return {symbol(name): size for name, size in state.items()}
