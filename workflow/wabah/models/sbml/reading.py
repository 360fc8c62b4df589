"""An SBML model as a model file. Its equations come from SBML's core, whoever wrote it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import libsbml
import sympy

from wabah.errors import WabahError, warn
from wabah.messages import Message
from wabah.models.arithmetic import FUNCTIONS, NAME, checked_size
from wabah.models.equations import EquationSplitter, merged
from wabah.models.infections import likely_infected
from wabah.models.model import TIME, Delay, Flow, Model, Parameter, evaluate, symbol
from wabah.models.sbml.document import annotation_of, opened, time_unit_of
from wabah.models.sbml.mathml import MathReader
from wabah.models.start import starting_sizes
from wabah.models.writing import entry_of, exact_decimal, yaml_text

_ROUNDING = 1e-13
"""Of the population. libsbml writes 15 digits."""


def from_sbml(text: str, infected: Sequence[str] = ()) -> str:
    """Without `infected`, they are those of the annotation, or else found from the reactions."""
    document = opened(text)
    source = _Import(document.getModel())
    try:
        model = source.model()
    except RecursionError:
        raise WabahError(Message("sbml.nested_formulas")) from None
    kept = source.kept.model_dump(exclude_defaults=True, exclude={"population", "sized"})
    annotated, settings = kept.pop("infected", ()), kept.pop("parameters", {})
    chosen = [*infected] or annotated or likely_infected(model)
    if not chosen:
        raise WabahError(Message("sbml.no_infection"))
    if not infected and not annotated:
        warn(Message("sbml.taken_as_infected", chosen=chosen))
    # The first compartment is the susceptible one.
    exposed = [f.source for f in model.flows if f.target in chosen and f.source not in chosen]
    names = sorted(model.compartments, key=lambda name: not annotated and name not in exposed)
    model = replace(model, compartments=tuple(names), infected=tuple(chosen))
    entry = entry_of(replace(model, initial=source.sizes(model)))
    entry.pop("new_infections", None)
    entry["parameters"] = {
        name: settings.get(name, item) | {"value": item["value"]}
        for name, item in entry["parameters"].items()
        if not source.kept.control or name not in source.kept.control.variables
    }
    return yaml_text(entry | kept)


class _Import:
    def __init__(self, sbml: Any) -> None:
        self.sbml, self.kept = sbml, annotation_of(sbml)
        functions = {item.getId(): item for item in sbml.getListOfFunctionDefinitions()}
        self.reader = MathReader(functions, self.earlier)
        self.items = {i.getId(): i for i in (*sbml.getListOfSpecies(), *sbml.getListOfParameters())}
        rules = list(sbml.getListOfRules())
        self.defined = {r.getVariable(): r.getMath() for r in rules if r.isAssignment()}
        self.driven = {r.getVariable(): r.getMath() for r in rules if r.isRate()}
        self.assigned = {a.getSymbol(): a.getMath() for a in sbml.getListOfInitialAssignments()}
        self.reacting = [
            item.getId()
            for item in sbml.getListOfSpecies()
            if not item.getBoundaryCondition() and not item.getConstant()
            if item.getId() not in (*self.defined, *self.driven)
        ]
        self.states = [key for key in self.items if key in (*self.reacting, *self.driven)]
        if not self.kept.population:  # An export's own definitions stay definitions.
            self.make_constant_rules_values()
        self.taken = {"N", "t", "pi", *FUNCTIONS}
        self.names = {key: self.name_of(key, item) for key, item in self.items.items()}
        self.parameters: dict[str, Parameter] = {}
        self.definitions: dict[str, sympy.Expr] = {}
        self.delays: dict[sympy.Symbol, Delay] = {}

    def make_constant_rules_values(self) -> None:
        """What a rule holds constant is a parameter, so that it can be set and fitted."""
        changing = {*self.states}
        while more := {k for k, m in self.defined.items() if _uses(m, changing)} - changing:
            changing |= more
        for key in [key for key in self.defined if key not in changing]:
            self.assigned[key] = self.defined.pop(key)

    def name_of(self, key: str, item: Any) -> str:
        """A constant N keeps its value under another name, as in wabah a region gives N."""
        if key == self.kept.population or (key == "N" and key in self.defined):
            return "N"
        if self.kept.population and NAME.fullmatch(item.getName()) and item.getName() != "N":
            return str(item.getName())
        return self.new_name(key)

    def new_name(self, wanted: str) -> str:
        name = wanted
        while name in self.taken or (name != wanted and name in self.items):
            name += "_0"
        self.taken.add(name)
        return name

    def model(self) -> Model:
        for key in self.items:
            self.meaning(key)
        initial = {self.names[key]: self.at_start(key) for key in self.states}
        flows = [
            flow for reaction in self.sbml.getListOfReactions() for flow in self.flows(reaction)
        ]
        sides = {self.names[k]: self.reader.read(m, self.meaning) for k, m in self.driven.items()}
        model = Model(
            name=self.sbml.getName() or self.sbml.getId() or "model",
            description="",
            time_unit=time_unit_of(self.sbml),
            compartments=tuple(initial),
            infected=(),
            parameters=self.parameters,
            definitions=self.definitions,
            flows=(),
            counters={},
            observe={},
            initial=initial,
            delays=self.delays,
        )
        return replace(model, flows=(*flows, *merged(EquationSplitter(model, sides).flows())))

    def sizes(self, model: Model) -> dict[str, sympy.Expr]:
        """Of an export, the first compartment goes on holding the rest, unless that was edited."""
        first, sized = model.compartments[0], self.kept.sized
        sizes = {n: x for n, x in model.initial.items() if x != 0 or n in (first, *sized)}
        if self.kept.population in self.items and first not in sized:
            others = {name: size for name, size in sizes.items() if name != first}
            values = model.values(population=evaluate(self.at_start(self.kept.population), {}))
            rest = starting_sizes(replace(model, initial=others), {})[first]
            given, whole = evaluate(sizes[first], values), values["N"]
            if abs(evaluate(rest, values) - given) <= _ROUNDING * whole:
                return others
        return sizes

    def meaning(self, key: str) -> sympy.Expr:
        """Of an id in a rate, with definitions written out."""
        if (space := self.sbml.getCompartment(key)) is not None:
            return _volume(space)
        if key not in self.items:
            raise WabahError(Message("sbml.reaction_in_formula", key=key))
        name = self.names[key]
        if key in self.defined:
            if name not in self.definitions:
                self.definitions[name] = self.reader.read(self.defined[key], self.meaning)
            return self.definitions[name]
        if name != "N" and key not in self.states and name not in self.parameters:
            self.declare(name, self.at_start(key), key == "N")
        return symbol(name)

    def declare(self, name: str, value: sympy.Expr, is_fixed: bool = False) -> sympy.Expr:
        lower = float(min(2 * value, 0)) if value.is_number else 0.0
        self.parameters[name] = Parameter(name, value, lower, math.inf, is_fixed)
        return symbol(name)

    def at_start(self, key: str) -> sympy.Expr:
        """As a formula of parameters."""
        if (formula := self.assigned.get(key, self.defined.get(key))) is not None:
            return self.reader.read(formula, self.starting).xreplace({TIME: sympy.S.Zero})
        item = self.items[key]
        if item.getElementName() == "parameter":
            return _number(item.getValue() if item.isSetValue() else math.nan, key)
        volume = _volume(self.sbml.getCompartment(item.getCompartment()))
        if item.isSetInitialConcentration():
            return _number(item.getInitialConcentration(), key) * volume / self.scale(key)
        amount = item.getInitialAmount() if item.isSetInitialAmount() else math.nan
        return _number(amount, key) / self.scale(key)

    def starting(self, key: str) -> sympy.Expr:
        is_changing = key in self.states or key in self.defined
        return checked_size(self.at_start(key)) if is_changing else self.meaning(key)

    def scale(self, key: str) -> sympy.Expr:
        """A species keeps the unit that it has in formulas, which may be a concentration."""
        species = self.items[key]
        if species.getHasOnlySubstanceUnits():
            return sympy.S.One
        return _volume(self.sbml.getCompartment(species.getCompartment()))

    def flows(self, reaction: Any) -> list[Flow]:
        """S + I -> 2 I is one flow from S to I."""
        law, local = reaction.getKineticLaw(), {}
        for item in map(law.getParameter, range(law.getNumParameters())):
            key = item.getId()
            name = self.new_name(f"{key}_{reaction.getId()}" if key in self.taken else key)
            local[key] = self.declare(name, _number(item.getValue(), key))
        rate = self.reader.read(
            law.getMath(), lambda k: local[k] if k in local else self.meaning(k)
        )
        change = dict.fromkeys(self.reacting, sympy.S.Zero)
        for sign, parts in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
            for part in (part for part in parts if part.getSpecies() in change):
                key = part.getSpecies()
                change[key] += (
                    sign * _number(part.getStoichiometry(), reaction.getId()) / self.scale(key)
                )
        moves = []
        for source in [key for key in change if change[key] < 0]:
            for target in [key for key in change if change[key] > 0]:
                amount = min(-change[source], change[target])
                change[source] += amount
                change[target] -= amount
                moves.append((source, target, amount))
        moves += [(key, "", -left) if left < 0 else ("", key, left) for key, left in change.items()]
        moves = [move for move in moves if move[2] != 0]
        name = reaction.getId() if len(moves) == 1 else ""
        if self.kept.population:
            name = reaction.getName()
        return [
            Flow(self.names.get(source), self.names.get(target), amount * rate, name or None, False)
            for source, target, amount in moves
        ]

    def earlier(self, formula: sympy.Expr, lag: sympy.Expr) -> sympy.Expr:
        states = {symbol(self.names[key]) for key in self.states}
        is_nested = formula.free_symbols & {*self.delays}
        if is_nested or lag.free_symbols & {TIME, *states, *self.delays}:
            raise WabahError(Message("models.fixed_delays_only"))
        delays = {state: Delay(state.name, lag) for state in formula.free_symbols & states}
        self.delays |= {delay.symbol: delay for delay in delays.values()}
        return formula.xreplace({TIME: TIME - lag} | {s: d.symbol for s, d in delays.items()})


def _uses(node: Any, keys: set[str]) -> bool:
    """Whether the formula holds the time or one of these ids."""
    if node is None:
        return False
    kind, parts = node.getType(), map(node.getChild, range(node.getNumChildren()))
    is_named = kind == libsbml.AST_NAME and node.getName() in keys
    return is_named or kind == libsbml.AST_NAME_TIME or any(_uses(part, keys) for part in parts)


def _volume(space: Any) -> sympy.Expr:
    has_size = space.isSetSize() and 0 < space.getSize() < math.inf
    return exact_decimal(space.getSize()) if has_size else sympy.S.One


def _number(value: float, key: str) -> sympy.Expr:
    if not math.isfinite(value):
        raise WabahError(Message("sbml.no_value", key=key))
    return exact_decimal(value)
