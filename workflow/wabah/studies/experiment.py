"""A study's model at the values of one claim or figure."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np
import sympy

from wabah.analysis.equilibria import Equilibrium, equilibria
from wabah.analysis.formulas import Compiled, Point, value_at
from wabah.analysis.reproduction import NextGeneration, next_generation
from wabah.errors import WabahError, suggest
from wabah.models.arithmetic import NAME, FormulaError, parse_formula
from wabah.models.model import POPULATION, Flow, Model, symbol
from wabah.models.solver import solver_for
from wabah.studies.study_file import Setting, Study
from wabah.yaml_files import Place

R0 = symbol("R0")
Names = Mapping[str, sympy.Expr]
Lookups = Mapping[str, Callable[[str], sympy.Expr]]

_CURVE_TIMES = 3000
_MOST_STEPS = 1e7


class Experiment:
    """`setting`, which stands at `place` in the file, changes the study's own values."""

    def __init__(self, study: Study, model: Model, setting: Setting, place: Place) -> None:
        self.study, self.place, self._file_model = study, place, model
        self._layers: list[tuple[Setting, Place]] = [(study, ()), (setting, place)]
        self.duration = setting.duration or study.duration
        self.step = setting.rk4_step or study.rk4_step
        own = ["N", *model.parameters, *model.compartments]
        self.names = {"R0": R0, **{name: symbol(name) for name in own}, **model.definitions}
        for name, text in study.definitions.items():
            if name in self.names or not NAME.fullmatch(name):
                problem = f"'{name}' is in use already, or is no name. Choose another."
                raise study.error(("definitions", name), problem)
            self.names[name] = self.parse(text, ("definitions", name))
        for index, name in enumerate(study.constants):
            self._require(name, "parameter", ("constants", index))
        self.values = self._values()
        given = study.parameters | setting.parameters
        self.assumed = [
            name
            for name, parameter in model.parameters.items()
            if name not in given and parameter.value.is_number
        ]
        """The parameters that keep the model file's value."""
        self._equations = {
            name: self._formula_of(text, at, {POPULATION, *map(symbol, own)})
            for layer, where in self._layers
            for name, text, at in self._entries(layer.equations, "compartment", *where, "equations")
        }
        self.model = _with_equations(model, tuple(self._equations.items()))

    def error(self, key: str, message: str) -> WabahError:
        return self.study.error((*self.place, key), message)

    def parse(
        self, text: str, place: Place, more: Names | None = None, lookups: Lookups | None = None
    ) -> sympy.Expr:
        try:
            return parse_formula(text, {**self.names, **(more or {})}, lookups)
        except FormulaError as error:
            raise self.study.error(place, str(error)) from None

    @cached_property
    def generation(self) -> NextGeneration:
        if changed := [name for name in self._equations if name in self.model.infected]:
            raise self.error(
                "equations",
                f"R0 needs to know which terms of {changed[0]}' are new infections. Write the "
                "paper's equations as a model file, and name it under 'model'.",
            )
        return next_generation(self.model).at(self.values)

    def points(self, kind: str) -> list[Equilibrium]:
        """Feasible ones first, and of those the one with the most infected people."""
        found = [e for e in _equilibria(self.model, tuple(self.values.items())) if e.kind == kind]
        infected = self.model.infected
        return sorted(found, key=lambda e: (not e.feasible, -sum(e.state[n] for n in infected)))

    def start(self, sizes: Mapping[str, str] | None = None, place: Place = ()) -> np.ndarray:
        """The state under `initial`, or else `sizes`. The first compartment holds the rest."""
        sources = [(layer.initial, (*where, "initial")) for layer, where in self._layers]
        given = {
            name: self._formula_of(text, at, set(map(symbol, self.values)))
            for entries, where in (sources if sizes is None else [(sizes, place)])
            for name, text, at in self._entries(entries, "compartment", *where)
        }
        if not given:
            raise self.error("initial", "a simulation needs a starting state. Add 'initial'.")
        point = {symbol(name): sympy.Float(value) for name, value in self.values.items()}
        found = {n: value_at(size, point) for n, size in {**self.model.initial, **given}.items()}
        found.setdefault(self.model.compartments[0], self.values["N"] - math.fsum(found.values()))
        if not all(size >= 0 for size in found.values()):
            raise self.error(
                "initial",
                "a starting size is negative. Give 'initial' and 'population' in the same unit.",
            )
        return np.array([found.get(name, 0.0) for name in self.model.compartments])

    def curve_times(self) -> np.ndarray:
        """Times close enough to draw a curve, or to find its turns; whole steps under RK4."""
        if self.duration is None:
            raise self.error("duration", "a curve needs an end. Add 'duration'.")
        spacing = self.duration / _CURVE_TIMES
        if self.step:
            spacing = self.step * math.ceil(spacing / self.step)
        return np.append(np.arange(0, self.duration - spacing * 1e-6, spacing), self.duration)

    def simulate(self, times: np.ndarray, start: np.ndarray | None = None) -> np.ndarray:
        """The state at each of `times`, as (time, compartment)."""
        start = self.start() if start is None else start
        solver, grid = solver_for(self.model), np.union1d([0.0], times)
        constants = solver.constants(self.values)
        if self.step and grid[-1] / self.step > _MOST_STEPS:
            raise self.error("rk4_step", "that takes too many steps. Raise or remove 'rk4_step'.")
        if self.step:
            rows = solver.rk4(start, constants, grid, self.step)
        else:
            try:
                rows = solver.adaptive(start, constants, grid)
            except WabahError as error:
                raise self.error("parameters", str(error)) from None
        return rows[np.searchsorted(grid, times), : len(start)]

    def along(self, formula: sympy.Expr, states: np.ndarray) -> np.ndarray:
        """The formula at each row of `states`."""
        values = self.values | ({"R0": self.r0} if self.uses_r0(formula) else {})
        function = Compiled([*self.model.compartments, *values], formula, "numpy")
        with np.errstate(all="ignore"):
            return function(*states.T, *np.array([*values.values()])) + np.zeros(len(states))

    @property
    def r0(self) -> float:
        return self.generation.basic(self.values)

    def uses_r0(self, formula: sympy.Expr) -> bool:
        return formula.has(R0) and R0 not in self.model.states and "R0" not in self.values

    def _values(self) -> dict[str, float]:
        model = self._file_model
        formulas: Point = {symbol(name): item.value for name, item in model.parameters.items()}
        formulas[POPULATION] = sympy.Float(self.study.population)
        for layer, where in self._layers:
            for name, text, at in self._entries(
                layer.parameters, "parameter", *where, "parameters"
            ):
                # In `beta: 2*beta`, the beta on the right is the earlier one.
                earlier = {symbol(name): formulas[symbol(name)]}
                formulas[symbol(name)] = self._formula_of(text, at, set(formulas)).xreplace(earlier)
        values = {}
        for name, formula in formulas.items():
            for _ in formulas:
                formula = formula.xreplace(formulas)
            values[name.name] = value_at(formula, {})
            if not math.isfinite(values[name.name]):
                where = self.place if name.name in self._layers[1][0].parameters else ()
                raise self.study.error(
                    (*where, "parameters", name.name),
                    f"'{name}' has no value. Look for a circle of formulas or a division by zero.",
                )
        return values

    def _entries(
        self, entries: Mapping[str, str], kind: str, *place: str | int
    ) -> list[tuple[str, str, Place]]:
        for name in entries:
            self._require(name, kind, (*place, name))
        return [(name, text, (*place, name)) for name, text in entries.items()]

    def _require(self, name: str, kind: str, place: Place) -> None:
        model = self._file_model
        names = list(model.parameters if kind == "parameter" else model.compartments)
        if name not in names:
            problem = f"the model '{model.name}' has no {kind} '{name}'. {suggest(name, names)}"
            raise self.study.error(place, problem)

    def _formula_of(self, text: str, place: Place, allowed: set[sympy.Symbol]) -> sympy.Expr:
        formula = self.parse(text, place)
        if stray := sorted(map(str, formula.free_symbols - allowed)):
            raise self.study.error(place, f"'{stray[0]}' has no value here. Write a number for it.")
        return formula


@lru_cache(maxsize=64)
def _with_equations(model: Model, equations: tuple[tuple[str, sympy.Expr], ...]) -> Model:
    """One more flow for each equation makes up its difference from the model's."""
    own = dict(zip(model.compartments, model.equations, strict=True))
    flows = [Flow(None, name, printed - own[name], None, False) for name, printed in equations]
    return replace(model, flows=(*model.flows, *flows)) if flows else model


@lru_cache(maxsize=64)
def _equilibria(model: Model, values: tuple[tuple[str, float], ...]) -> list[Equilibrium]:
    return equilibria(model, dict(values))
