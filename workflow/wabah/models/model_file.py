"""Reads a model file into a `Model`. The format is described in docs/models.md."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal

import sympy
from pydantic import BeforeValidator, Field

from wabah.errors import suggest
from wabah.models.arithmetic import FUNCTIONS, NAME, FormulaError, parse_formula
from wabah.models.model import POPULATION, Flow, Model, Parameter, evaluate, symbol
from wabah.shipped import find_model
from wabah.yaml_files import Place, Schema, YamlFile

Series = Literal["active", "confirmed", "recovered", "deaths", "vaccinated"]


class ParameterEntry(Schema):
    value: str
    min: float = 0.0
    max: float | None = None
    fixed: bool = False
    description: str = ""
    needs: Series | None = None


class FlowEntry(Schema):
    source: str | None = Field(None, alias="from")
    target: str | None = Field(None, alias="to")
    rate: str
    name: str | None = None


def _bare_value(entry: Any) -> Any:
    if entry is None:
        raise ValueError("the value is missing. Give a number, as in 0.3 or 1/14.")
    return entry if isinstance(entry, dict) else {"value": entry}


class ModelEntry(Schema):
    name: str | None = None
    description: str = ""
    time_unit: Literal["day", "week", "month", "year"] = "day"
    illustrative: bool = False
    compartments: list[str] = Field(min_length=2)
    infected: list[str] = Field(min_length=1)
    parameters: dict[str, Annotated[ParameterEntry, BeforeValidator(_bare_value)]]
    definitions: dict[str, str] = Field(default_factory=dict)
    flows: list[FlowEntry]
    observe: dict[Series, str] = Field(default_factory=dict)
    initial: dict[str, str] = Field(default_factory=dict)


def load_model(name_or_path: str | Path, project: Path = Path()) -> Model:
    """A model by name (the project's own, or a shipped one) or by file."""
    path = find_model(name_or_path, project)
    return parse_model(path.read_bytes(), str(path))


@lru_cache(maxsize=64)
def parse_model(text: str | bytes, label: str) -> Model:
    """`label` names the file in errors. Equal text gives the same object, so caches can share."""
    return _Builder(YamlFile.parse(text, label)).build()


class _Builder:
    def __init__(self, file: YamlFile) -> None:
        self.file = file
        self.entry = file.validate(ModelEntry)
        self.names: dict[str, sympy.Expr] = {"N": POPULATION}
        self.counters: dict[sympy.Symbol, str] = {}

    def build(self) -> Model:
        entry = self.entry
        parameters = {name: self.parameter(name, item) for name, item in entry.parameters.items()}
        initial = {
            self.compartment(name, ("initial", name)): self.formula(text, ("initial", name))
            for name, text in entry.initial.items()
        }
        for index, name in enumerate(entry.compartments):
            self.declare(name, symbol(name), ("compartments", index))
        self.check_infected()
        for name, text in entry.definitions.items():
            self.declare(name, self.formula(text, ("definitions", name)), ("definitions", name))
        flows = tuple(self.flow(item, ("flows", index)) for index, item in enumerate(entry.flows))
        self.check_flows(flows)
        observe = {
            str(series): self.formula(text, ("observe", series), {"cumulative": self.counter})
            for series, text in entry.observe.items()
        }
        return Model(
            name=entry.name or Path(self.file.label).stem,
            description=entry.description,
            time_unit=entry.time_unit,
            compartments=tuple(entry.compartments),
            infected=tuple(entry.infected),
            parameters=parameters,
            definitions={name: self.names[name] for name in entry.definitions},
            flows=flows,
            counters=self.counters,
            observe=observe,
            initial=initial,
            illustrative=entry.illustrative,
        )

    def declare(self, name: str, meaning: sympy.Expr, place: Place) -> None:
        if not NAME.fullmatch(name):
            raise self.file.error(
                place, f"'{name}' is no name. Use letters, digits and _, with a letter first."
            )
        if name == "N":
            raise self.file.error(
                place,
                "N is the population, a constant that a region's config or --population gives. "
                "Remove it here. A total that changes needs another name, as in "
                "'definitions: {Total: S + I + R}'.",
            )
        if name in self.names or name in FUNCTIONS:
            raise self.file.error(place, f"the name '{name}' is already in use. Choose another.")
        self.names[name] = meaning

    def formula(
        self,
        text: str,
        place: Place,
        lookups: Mapping[str, Callable[[str], sympy.Expr]] | None = None,
    ) -> sympy.Expr:
        try:
            return parse_formula(text, self.names, lookups)
        except FormulaError as error:
            raise self.file.error(place, str(error)) from None

    def compartment(self, name: str, place: Place) -> str:
        if name not in self.entry.compartments:
            remedy = suggest(name, self.entry.compartments)
            raise self.file.error(place, f"unknown compartment '{name}'. {remedy}")
        return name

    def parameter(self, name: str, item: ParameterEntry) -> Parameter:
        place = ("parameters", name)
        value = self.formula(item.value, (*place, "value"))
        self.declare(name, symbol(name), place)
        if value.is_number and not math.isfinite(evaluate(value, {})):
            raise self.file.error(
                place, f"{item.value} is no real number of ordinary size. Change it."
            )
        upper = math.inf if item.max is None else item.max
        fixed = item.fixed or not value.is_number
        if not fixed and item.min >= upper:
            raise self.file.error(place, "min is not below max. Widen them, or set fixed: true.")
        if not fixed and not item.min <= float(value) <= upper:
            raise self.file.error(
                place, f"the value {item.value} is outside {item.min} to {upper}. Change either."
            )
        return Parameter(name, value, item.min, upper, fixed, item.description, item.needs)

    def check_infected(self) -> None:
        for index, name in enumerate(self.entry.infected):
            place = ("infected", index)
            if self.compartment(name, place) == self.entry.compartments[0]:
                raise self.file.error(
                    place, f"'{name}' is the first compartment, so susceptible. Reorder the list."
                )
            if name in self.entry.infected[:index]:
                raise self.file.error(place, f"'{name}' stands twice. Remove one.")

    def flow(self, item: FlowEntry, place: Place) -> Flow:
        for key, name in (("from", item.source), ("to", item.target)):
            if name is not None:
                self.compartment(name, (*place, key))
        if item.source == item.target:
            raise self.file.error(place, "give 'from', 'to' or both, and let them differ.")
        infected = self.entry.infected
        is_infection = item.target in infected and item.source not in (*infected, None)
        rate = self.formula(item.rate, (*place, "rate"))
        return Flow(item.source, item.target, rate, item.name, is_infection)

    def check_flows(self, flows: tuple[Flow, ...]) -> None:
        if not any(flow.is_infection for flow in flows):
            first, ill = self.entry.compartments[0], self.entry.infected[0]
            raise self.file.error(
                ("flows",),
                "there is no infection flow, from an uninfected into an infected compartment. "
                f"Add one, as in {{from: {first}, to: {ill}, rate: beta*{first}*{ill}/N}}.",
            )

    def counter(self, flow_name: str) -> sympy.Expr:
        named = [flow.name for flow in self.entry.flows if flow.name]
        if flow_name not in named:
            raise FormulaError(f"no flow has the name '{flow_name}'. {suggest(flow_name, named)}")
        counter = sympy.Symbol(f"cumulative({flow_name})", real=True)
        self.counters[counter] = flow_name
        return counter
