"""Reads a model file into a `Model`. The format is described in docs/models.md."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import sympy

from wabah.config.mistakes import Place
from wabah.config.model import FlowEntry, ModelEntry, ParameterEntry, StrataEntry, in_group
from wabah.config.model_tables import self_contained
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, suggest
from wabah.files.shipped import find_model
from wabah.models.arithmetic import NAME
from wabah.models.counting import Counters
from wabah.models.equations import Splitter, merged
from wabah.models.infections import making_up, marked
from wabah.models.model import POPULATION, TIME, Control, Flow, Model, Parameter, evaluate, symbol
from wabah.models.powers import with_whole_exponents
from wabah.models.scope import Scope
from wabah.models.strata import stratified


def load_model(name_or_path: str | Path, project: Path = Path()) -> Model:
    """A model by name (the project's own, or a shipped one) or by file."""
    path = find_model(name_or_path, project)
    if is_sbml(path):
        raise WabahError(f"{path} is SBML. Make it a model file: wabah convert {path} --to yaml")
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
        self.compartments = self.entry.ungrouped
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
            raise self.file.error(
                ("caputo_order",), "a fractional order with a delay is not supported. Keep one."
            )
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
                raise self.file.error(
                    ("definitions", name), "N is defined by itself. Write it as in S + I + R."
                )
            else:
                scope.total = meaning
        return {name: scope.written_out(scope.names[name], ("definitions", name)) for name in texts}

    def compartment(self, name: str, place: Place) -> str:
        if name not in self.compartments:
            remedy = suggest(name, self.compartments)
            raise self.file.error(place, f"unknown compartment '{name}'. {remedy}")
        return name

    def parameter(self, name: str, item: ParameterEntry, place: Place) -> Parameter:
        value = self.scope.formula(item.value, (*place, "value"))
        upper = math.inf if item.max is None else item.max
        fixed = item.fixed or not value.is_number
        if not fixed and item.min >= upper:
            raise self.file.error(place, "min is not below max. Widen them, or set fixed: true.")
        if not fixed and not item.min <= evaluate(value, {}) <= upper:
            raise self.file.error(
                place, f"the value {item.value} is outside {item.min} to {upper}. Change either."
            )
        varies = None if item.varies == "never" else item.varies
        if varies and fixed:
            raise self.file.error(
                place, "only a fitted number can vary. Remove 'varies', or free the parameter."
            )
        return Parameter(name, value, item.min, upper, fixed, item.description, item.needs, varies)

    def check_infected(self) -> None:
        if set(self.compartments) <= set(self.entry.infected):
            raise self.file.error(
                ("infected",),
                "every compartment is infected. Add the susceptible as the first, and write their "
                "name wherever a formula has the rest of a total, such as N - I or 1 - x.",
            )
        for index, name in enumerate(self.entry.infected):
            place = ("infected", index)
            if self.compartment(name, place) == self.compartments[0]:
                raise self.file.error(
                    place,
                    f"'{name}' is the first compartment, so susceptible. "
                    "Reorder the compartments or equations.",
                )
            if name in self.entry.infected[:index]:
                raise self.file.error(place, f"'{name}' stands twice. Remove one.")

    def with_flows(self, model: Model) -> Model:
        entry, scope = self.entry, self.scope
        flows = [self.flow(item, ("flows", index)) for index, item in enumerate(entry.flows)]
        sides = [scope.formula(text, ("equations", key)) for key, text in entry.equations.items()]
        model = replace(model, delays=scope.delays)
        if sides:
            with scope.at("equations"):
                flows = Splitter(model, dict(zip(self.compartments, sides, strict=True))).flows()
        model = replace(model, flows=tuple(flows))
        flows, notes = (
            (self.as_given(flows), []) if entry.new_infections else marked(model, bool(sides))
        )
        if not any(flow.is_infection for flow in flows):
            first, ill = self.compartments[0], entry.infected[0]
            raise self.file.error(
                (self.form,),
                f"no term brings new infections into {ill}. Check 'infected', or add one, as in "
                f"beta*{first}*{ill}/N."
                if sides
                else "there is no infection flow, from an uninfected into an infected compartment. "
                f"Add one, as in {{from: {first}, to: {ill}, rate: beta*{first}*{ill}/N}}.",
            )
        return replace(model, flows=tuple(flows), notes=tuple(notes))

    def flow(self, item: FlowEntry, place: Place) -> Flow:
        for key, name in (("from", item.source), ("to", item.target)):
            if name is not None:
                self.compartment(name, (*place, key))
        if item.source == item.target:
            raise self.file.error(place, "give 'from', 'to' or both, and let them differ.")
        rate = self.scope.formula(item.rate, (*place, "rate"))
        return Flow(item.source, item.target, rate, item.name, False)

    def as_given(self, flows: list[Flow]) -> list[Flow]:
        """The flows, with those of `new_infections` marked."""
        chosen = []
        for name, text in self.entry.new_infections.items():
            place = ("new_infections", name)
            if name not in self.entry.infected:
                remedy = suggest(name, self.entry.infected)
                raise self.file.error(place, f"'{name}' is not among the infected. {remedy}")
            formula = self.scope.formula(text, place)
            with self.scope.at(*place):
                chosen += making_up(formula, [flow for flow in flows if flow.target == name])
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
            raise self.file.error(place, f"unknown parameter '{name}'. {remedy}")
        whole = self.entry.parameters[name]
        found = [
            self.parameter(in_group(name, group), whole.model_copy(update={"value": value}), place)
            for group, value in zip(strata.shares, strata.parameters[name], strict=True)
        ]
        if not all(parameter.value.is_number for parameter in found):
            raise self.file.error(place, "give each group a number, as in [0.2, 1/14].")
        return found
