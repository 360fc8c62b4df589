"""What a study file gives for one claim or figure: its names, values, equations and start."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Point, value_at
from wabah.config.mistakes import KeyPath
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.arithmetic import NAME, FormulaError, parse_formula
from wabah.models.model import POPULATION, TIME, Flow, Model, evaluate, symbol
from wabah.models.start import has_infection, starting_state
from wabah.studies.study_file import Setting, Study

R0 = symbol("R0")
Names = Mapping[str, sympy.Expr]
Lookups = Mapping[str, Callable[[str], sympy.Expr]]


class StudyInputs:
    """The study's own values, as changed by `setting`, which stands at `place` in the file."""

    def __init__(self, study: Study, model: Model, setting: Setting, place: KeyPath) -> None:
        self.study, self.place, self._file_model = study, place, model
        self._layers: list[tuple[Setting, KeyPath]] = [(study, ()), (setting, place)]
        own = ["N", *model.parameters, *model.compartments]
        self._totals = {
            name: sympy.Add(*(symbol(group.compartments[name]) for group in model.groups))
            for name in (model.groups[0].compartments if model.groups else ())
        }
        declared = {**{name: symbol(name) for name in own}, **self._totals, **model.definitions}
        self.names = {"R0": R0, **declared}
        for name, text in study.definitions.items():
            if name in self.names or not NAME.fullmatch(name):
                problem = Message("study.bad_definition", name=name)
                raise study.error(("definitions", name), problem)
            self.names[name] = self.parse(text, ("definitions", name))
        for index, name in enumerate(study.constants):
            self._require(name, "parameter", ("constants", index))
        self.values = self._values()
        given = {*study.parameters, *setting.parameters}
        given.update(model.control.variables if model.control else ())
        self.assumed = [
            name
            for name, parameter in model.parameters.items()
            if name not in given and parameter.value.is_number
        ]
        """The parameters that keep the model file's value."""
        self._equations = {
            name: self._formula_of(text, at, {TIME, *map(symbol, own)})
            for layer, where in self._layers
            for name, text, at in self._entries(layer.equations, "compartment", *where, "equations")
        }
        self.model = _with_equations(model, tuple(self._equations.items()))

    def error(self, key: str, message: Message) -> WabahError:
        return self.study.error((*self.place, key), message)

    def parse(
        self, text: str, place: KeyPath, more: Names | None = None, lookups: Lookups | None = None
    ) -> sympy.Expr:
        names = {"t": TIME, "pi": sympy.pi, **self.names, **(more or {})}
        try:
            if lookups is None:
                return _parsed(text, tuple(names.items()))
            return parse_formula(text, names, lookups)
        except FormulaError as error:
            raise self.study.error(place, error.message) from None

    @cached_property
    def dynamic_parameters(self) -> list[str]:
        """All parameters but the weights of a control problem's cost."""
        model, control = self.model, self.model.control
        costs = sympy.Tuple(control.cost, control.final_cost).free_symbols if control else set()
        weights = costs - sympy.Tuple(*model.equations).free_symbols
        return [name for name in model.parameters if symbol(name) not in weights]

    @cached_property
    def memory_parameters(self) -> set[str]:
        """The parameters of the delays and of the fractional order."""
        parts = [*(delay.lag for delay in self.model.delays.values()), self.model.order or 0]
        return {name.name for name in sympy.Tuple(*parts).free_symbols}

    def start(self, sizes: Mapping[str, str] | None = None, place: KeyPath = ()) -> np.ndarray:
        """The state under `initial`, or else `sizes`. The first compartment holds the rest."""
        sources = [(layer.initial, (*where, "initial")) for layer, where in self._layers]
        given = {
            name: evaluate(self._formula_of(text, at, set(map(symbol, self.values))), self.values)
            for entries, where in (sources if sizes is None else [(sizes, place)])
            for name, text, at in self._entries(entries, "compartment", *where)
        }
        try:
            state = starting_state(self.model, self.values, given)
        except WabahError as error:
            raise self.error("initial", error.message) from None
        if not given and not has_infection(self.model, state):
            raise self.error("initial", Message("study.needs_initial"))
        return state

    def _values(self) -> dict[str, float]:
        model = self._file_model
        formulas: Point = {symbol(name): item.value for name, item in model.parameters.items()}
        formulas[POPULATION] = sympy.Float(self.study.population)
        for layer, where in self._layers:
            entries = self._entries(layer.parameters, "parameter", *where, "parameters")
            for name, text, at in entries:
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
                problem = Message("study.circular_value", name=name)
                raise self.study.error((*where, "parameters", name.name), problem)
        return values

    def _entries(
        self, entries: Mapping[str, str], kind: str, *place: str | int
    ) -> list[tuple[str, str, KeyPath]]:
        for name in entries:
            self._require(name, kind, (*place, name))
        return [(name, text, (*place, name)) for name, text in entries.items()]

    def _require(self, name: str, kind: str, place: KeyPath) -> None:
        model = self._file_model
        if kind == "parameter" and name not in model.parameters:
            raise self.study.error(place, model.unknown_parameter(name))
        names = [*model.compartments, *(self._totals if {"initial", "starts"} & {*place} else ())]
        if kind == "compartment" and name not in names:
            raise self.study.error(place, model.unknown_compartment(name, names))

    def _formula_of(self, text: str, place: KeyPath, allowed: set[sympy.Symbol]) -> sympy.Expr:
        # Before a run there is no state, so a total that the model calls N is the population.
        is_early = allowed.isdisjoint(self._file_model.states)
        formula = self.parse(text, place, {"N": POPULATION} if is_early else None)
        if stray := sorted(map(str, formula.free_symbols - allowed)):
            raise self.study.error(place, Message("study.stray_name", name=stray[0]))
        return formula


@lru_cache(maxsize=512)
def _parsed(text: str, names: tuple[tuple[str, sympy.Expr], ...]) -> sympy.Expr:
    """Every claim reads the study's values and definitions again."""
    return parse_formula(text, dict(names))


@lru_cache(maxsize=64)
def _with_equations(model: Model, equations: tuple[tuple[str, sympy.Expr], ...]) -> Model:
    """The model with the paper's equations. An added flow makes up each one's difference."""
    own = dict(zip(model.compartments, model.equations, strict=True))
    flows = [Flow(None, name, printed - own[name], None, False) for name, printed in equations]
    return replace(model, flows=(*model.flows, *flows)) if flows else model
