"""Reads a model file into a `Model`. The format is described in docs/reference/model-files.md."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import sympy

from wabah.config.mistakes import KeyPath
from wabah.config.model import FlowEntry, ModelEntry, ParameterEntry, StrataEntry, in_group
from wabah.config.model_tables import self_contained
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, suggest
from wabah.files.shipped import find_model
from wabah.messages import Message
from wabah.models.arithmetic import NAME
from wabah.models.counting import Counters
from wabah.models.equations import EquationSplitter, merged
from wabah.models.infections import flows_summing_to, mark_infections
from wabah.models.model import POPULATION, TIME, Control, Flow, Model, Parameter, evaluate, symbol
from wabah.models.powers import with_whole_exponents
from wabah.models.scope import Scope
from wabah.models.strata import stratified


def load_model(name_or_path: str | Path, project: Path = Path()) -> Model:
    """A model by name (the project's own, or a shipped one) or by file."""
    path = find_model(name_or_path, project)
    if is_sbml(path):
        raise WabahError(Message("models.is_sbml", path=path))
    return parse_model(self_contained(path, project), str(path))


def is_sbml(path: Path) -> bool:
    return path.suffix.lower() in (".xml", ".sbml")


@lru_cache(maxsize=64)
def parse_model(text: str | bytes, label: str) -> Model:
    """`label` names the file in errors. Equal text gives the same object, so caches can share."""
    return _Builder(YamlFile.parse(text, label)).build()


class _Builder:
    def __init__(self, file: YamlFile) -> None:
        self.file, self.entry, self.scope = file, file.validate(ModelEntry), Scope(file)
        self.compartments, self.error = self.entry.ungrouped, file.error
        self.form = "equations" if self.entry.equations else "flows"

    def build(self) -> Model:
        entry, scope = self.entry, self.scope
        model = self.with_flows(self.outline())
        for _ in range(2):  # The first reading may part a flow that it has already counted.
            counters = Counters(model, scope.names)
            observe = {
                series: scope.present(text, ("observe", series), {"cumulative": counters.total_of})
                for series, text in entry.observe.items()
            }
            model = counters.model
        flows = [
            replace(flow, rate=scope.written_out(flow.rate, (self.form,)))
            for flow in (merged(counters.flows) if entry.equations else counters.flows)
        ]
        used = set().union(*(flow.rate.free_symbols for flow in flows))
        model = replace(
            model,
            flows=tuple(flows),
            counters=counters.symbols,
            observe=observe,
            control=self.control(),
            delays={past: delay for past, delay in scope.delays.items() if past in used},
        )
        model = with_whole_exponents(model)
        if model.delays and model.order is not None:
            raise self.error(("caputo_order",), Message("models.fractional_delay"))
        return self.grouped(model, entry.strata) if entry.strata else model

    def outline(self) -> Model:
        """Declares every name, each where formulas may first use it."""
        entry, scope = self.entry, self.scope
        variables = entry.control.variables if entry.control else {}
        declared = {*entry.parameters, *variables, *self.compartments, *entry.definitions}
        if "pi" not in declared:
            scope.names["pi"] = sympy.pi
        parameters = {}
        for name, item in entry.parameters.items():
            parameters[name] = self.parameter(name, item, ("parameters", name))
            scope.declare(name, symbol(name), ("parameters", name))
        initial = {
            self.compartment(name, ("initial", name)): scope.formula(text, ("initial", name))
            for name, text in entry.initial.items()
            if not entry.strata or name in self.compartments
        }
        self.constants = dict(scope.names)
        order = entry.caputo_order and scope.formula(entry.caputo_order, ("caputo_order",))
        for name, bounds in variables.items():
            scope.declare(name, symbol(name), ("control", "variables", name))
            value = sympy.Rational(repr(bounds.min))
            parameters[name] = Parameter(
                name, value, bounds.min, bounds.max, True, bounds.description
            )
        places = [("equations", key) for key in entry.equations]
        for index, name in enumerate(self.compartments):
            scope.declare(name, symbol(name), places[index] if places else ("compartments", index))
            scope.states.add(symbol(name))
        self.check_infected()
        if "t" not in declared:
            scope.names["t"] = TIME
        return Model(
            name=entry.name or Path(self.file.label).stem,
            description=entry.description,
            time_unit=entry.time_unit,
            compartments=tuple(self.compartments),
            infected=tuple(entry.infected),
            parameters=parameters,
            definitions=self.definitions(),
            flows=(),
            counters={},
            observe={},
            initial=initial,
            illustrative=entry.illustrative,
            order=order if entry.caputo_order else None,
        )

    def definitions(self) -> dict[str, sympy.Expr]:
        scope, texts = self.scope, self.entry.definitions
        # N goes first if it can, so that the others may use its earlier size.
        is_first = not texts.keys() & set(NAME.findall(texts.get("N", "")))
        for name in sorted(texts, key=lambda name: not (is_first and name == "N")):
            meaning = scope.formula(texts[name], ("definitions", name))
            if name != "N":
                scope.declare(name, meaning, ("definitions", name))
            elif meaning.has(POPULATION):
                raise self.error(("definitions", name), Message("models.circular_population"))
            else:
                scope.total = meaning
        return {name: scope.written_out(scope.names[name], ("definitions", name)) for name in texts}

    def compartment(self, name: str, place: KeyPath) -> str:
        if name not in self.compartments:
            remedy = suggest(name, self.compartments)
            raise self.error(place, Message("models.unknown_compartment", name=name, remedy=remedy))
        return name

    def parameter(self, name: str, item: ParameterEntry, place: KeyPath) -> Parameter:
        value = self.scope.formula(item.value, (*place, "value"))
        upper = math.inf if item.max is None else item.max
        fixed = item.fixed or not value.is_number
        if not fixed and item.min >= upper:
            raise self.error(place, Message("models.empty_range"))
        if not fixed and not item.min <= evaluate(value, {}) <= upper:
            problem = Message("models.value_outside", value=item.value, min=item.min, max=upper)
            raise self.error(place, problem)
        varies = None if item.varies == "never" else item.varies
        if varies and fixed:
            raise self.error(place, Message("models.fixed_cannot_vary"))
        return Parameter(name, value, item.min, upper, fixed, item.description, item.needs, varies)

    def check_infected(self) -> None:
        if set(self.compartments) <= set(self.entry.infected):
            raise self.error(("infected",), Message("models.all_infected"))
        for index, name in enumerate(self.entry.infected):
            place = ("infected", index)
            if self.compartment(name, place) == self.compartments[0]:
                raise self.error(place, Message("models.first_is_susceptible", name=name))
            if name in self.entry.infected[:index]:
                raise self.error(place, Message("config.stands_twice", name=name))

    def with_flows(self, model: Model) -> Model:
        entry, scope = self.entry, self.scope
        flows = [self.flow(item, ("flows", index)) for index, item in enumerate(entry.flows)]
        sides = [scope.formula(text, ("equations", key)) for key, text in entry.equations.items()]
        model = replace(model, delays=scope.delays)
        if sides:
            equations = dict(zip(self.compartments, sides, strict=True))
            with scope.at("equations"):
                flows = EquationSplitter(model, equations).flows()
        model = replace(model, flows=tuple(flows))
        if not entry.new_infections:
            flows, notes = mark_infections(model, bool(sides))
        else:
            flows, notes = self.as_given(flows), []
        if not any(flow.is_infection for flow in flows):
            first, ill, place = self.compartments[0], entry.infected[0], (self.form,)
            if sides:
                raise self.error(place, Message("models.no_infection_term", ill=ill, first=first))
            raise self.error(place, Message("models.no_infection_flow", ill=ill, first=first))
        return replace(model, flows=tuple(flows), notes=tuple(notes))

    def flow(self, item: FlowEntry, place: KeyPath) -> Flow:
        for key, name in (("from", item.source), ("to", item.target)):
            if name is not None:
                self.compartment(name, (*place, key))
        if item.source == item.target:
            raise self.error(place, Message("models.flow_ends"))
        rate = self.scope.formula(item.rate, (*place, "rate"))
        return Flow(item.source, item.target, rate, item.name, False)

    def as_given(self, flows: list[Flow]) -> list[Flow]:
        """The flows, with those of `new_infections` marked."""
        chosen = []
        for name, text in self.entry.new_infections.items():
            place = ("new_infections", name)
            if name not in self.entry.infected:
                remedy = suggest(name, self.entry.infected)
                raise self.error(place, Message("models.not_infected", name=name, remedy=remedy))
            formula = self.scope.formula(text, place)
            with self.scope.at(*place):
                chosen += flows_summing_to(formula, [flow for flow in flows if flow.target == name])
        return [replace(flow, is_infection=flow in chosen) for flow in flows]

    def control(self) -> Control | None:
        if (entry := self.entry.control) is None:
            return None
        cost = self.scope.present(entry.cost, ("control", "cost"))
        final_cost = self.scope.present(entry.final_cost, ("control", "final_cost"))
        return Control(tuple(entry.variables), cost, final_cost, entry.duration)

    def grouped(self, model: Model, strata: StrataEntry) -> Model:
        self.scope.names = self.constants
        by_group = {name: self.by_group(name, strata) for name in strata.parameters}
        sizes = {name: sympy.Rational(repr(size)) for name, size in strata.shares.items()}
        contacts = [[sympy.Rational(repr(count)) for count in row] for row in strata.contacts]
        with self.scope.at("strata"):
            grouped = stratified(model, sizes, contacts, by_group)
        self.compartments = [*model.compartments, *grouped.compartments]
        own: Mapping[str, sympy.Expr] = {
            self.compartment(name, ("initial", name)): self.scope.formula(text, ("initial", name))
            for name, text in self.entry.initial.items()
            if name not in model.compartments
        }
        return replace(grouped, initial={**grouped.initial, **own})

    def by_group(self, name: str, strata: StrataEntry) -> list[Parameter]:
        place = ("strata", "parameters", name)
        if name not in self.entry.parameters:
            remedy = suggest(name, self.entry.parameters)
            raise self.error(place, Message("models.unknown_parameter", name=name, remedy=remedy))
        whole = self.entry.parameters[name]
        found = [
            self.parameter(in_group(name, group), whole.model_copy(update={"value": value}), place)
            for group, value in zip(strata.shares, strata.parameters[name], strict=True)
        ]
        if not all(parameter.value.is_number for parameter in found):
            raise self.error(place, Message("models.group_numbers"))
        return found
