"""A model as SBML Level 3 Version 2: a species for each compartment, a reaction for each flow."""

import re
import unicodedata
from typing import Any
from xml.sax.saxutils import escape

import libsbml
import sympy
from pydantic import Field

from wabah.config.model import ControlEntry, ParameterEntry
from wabah.config.schema import Schema
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.model import DAYS_IN, POPULATION, Flow, Model, evaluate, symbol
from wabah.models.sbml.mathml import to_math
from wabah.models.start import starting_sizes
from wabah.models.writing import abbreviated, entry_of, yaml_text

NAMESPACE = "urn:wabah:model:1"
"""Of the annotation that holds what SBML has no words for, such as the infected compartments."""
SECONDS_A_DAY = 86_400


class Annotation(Schema):
    """Keys of a model file, and two more."""

    description: str = ""
    illustrative: bool = False
    infected: list[str] = Field([])
    parameters: dict[str, ParameterEntry] = Field({})
    new_infections: dict[str, str] = Field({})
    observe: dict[str, str] = Field({})
    control: ControlEntry | None = None
    population: str = ""
    """The id of the constant N."""
    sized: list[str] = Field([])
    """The compartments under `initial`."""


def to_sbml(model: Model, population: float) -> str:
    if model.order is not None:
        raise WabahError(Message("sbml.fractional", name=model.name))
    return _Export(model, population).text()


class _Export:
    def __init__(self, model: Model, population: float) -> None:
        self.model, self.values = model, model.values(population=population)
        self.document = libsbml.SBMLDocument(3, 2)
        self.sbml = self.document.createModel()
        self.taken: set[str] = set()
        names = sorted(
            [*model.compartments, *model.parameters, *model.definitions], key=_is_foreign
        )
        self.ids = {symbol(name): self.new_id(name) for name in names}
        # Where N is defined, it is the total in rates, and the population in values and sizes.
        self.population = self.new_id("population" if "N" in model.definitions else "N")
        self.ids.setdefault(POPULATION, self.population)
        self.space = self.new_id("everywhere")

    def new_id(self, name: str) -> str:
        plain = "".join(
            c if c.isascii() else unicodedata.name(c, "_").split()[-1].lower() for c in name
        )
        plain = re.sub(r"\W|^(?=\d|$)", "_", plain)
        while plain in self.taken:
            plain += "_"
        self.taken.add(plain)
        return plain

    def text(self) -> str:
        model, sbml = self.model, self.sbml
        _set(sbml, Id=self.new_id(model.name), Name=_literal(model.name))
        _set(sbml, SubstanceUnits="item", ExtentUnits="item", TimeUnits=model.time_unit)
        unit = _set(sbml.createUnitDefinition(), Id=model.time_unit).createUnit()
        seconds = SECONDS_A_DAY * DAYS_IN[model.time_unit]
        _set(unit, Kind=libsbml.UNIT_KIND_SECOND, Exponent=1, Scale=0, Multiplier=seconds)
        space = _set(sbml.createCompartment(), Id=self.space, Size=1, Constant=True)
        _set(space, SpatialDimensions=3, Units="dimensionless")
        self.add_values()
        for index, flow in enumerate(model.flows, 1):
            self.add_reaction(flow, self.new_id(f"reaction_{index}"))
        self.annotate()
        return str(libsbml.writeSBMLToString(self.document))

    def add_values(self) -> None:
        model, sbml = self.model, self.sbml
        _set(sbml.createParameter(), Id=self.population, Value=self.values["N"], Constant=True)
        for name, item in model.parameters.items():
            self.named(sbml.createParameter(), name, Value=self.values[name], Constant=True)
            self.follow(name, item.value)
        for name, size in starting_sizes(model, {}).items():
            species = self.named(sbml.createSpecies(), name, Compartment=self.space, Constant=False)
            _set(species, HasOnlySubstanceUnits=True, BoundaryCondition=False)
            species.setInitialAmount(evaluate(size, self.values))
            if name in model.initial:
                self.follow(name, size)
        for name, part in model.definitions.items():
            self.named(sbml.createParameter(), name, Constant=False)
            math = self.math(part if name == "N" else abbreviated(model, part, name))
            _set(sbml.createAssignmentRule(), Variable=self.ids[symbol(name)], Math=math)

    def named(self, item: Any, name: str, **attributes: Any) -> Any:
        return _set(item, Id=self.ids[symbol(name)], Name=name, **attributes)

    def follow(self, name: str, formula: sympy.Expr) -> None:
        if not formula.is_number:
            math = to_math(formula, self.ids | {POPULATION: self.population}, {})
            _set(self.sbml.createInitialAssignment(), Symbol=self.ids[symbol(name)], Math=math)

    def math(self, formula: sympy.Expr) -> Any:
        return to_math(formula, self.ids, self.model.delays)

    def add_reaction(self, flow: Flow, identifier: str) -> None:
        reaction = _set(self.sbml.createReaction(), Id=identifier, Reversible=False)
        if flow.name:
            reaction.setName(_literal(flow.name))
        rate = abbreviated(self.model, flow.rate)
        used = {self.model.undelayed.get(part, part) for part in rate.free_symbols}
        for name, state in zip(self.model.compartments, self.model.states, strict=True):
            if name in (flow.source, flow.target):
                add = reaction.createReactant if name == flow.source else reaction.createProduct
                _set(add(), Species=self.ids[state], Stoichiometry=1, Constant=True)
            elif state in used:
                reaction.createModifier().setSpecies(self.ids[state])
        _set(reaction.createKineticLaw(), Math=self.math(rate))

    def annotate(self) -> None:
        entry = entry_of(self.model)
        kept = {key: item for key, item in entry.items() if key in Annotation.model_fields}
        kept |= {"population": self.population, "sized": list(self.model.initial)}
        text = escape(_literal(yaml_text(kept)))
        self.sbml.setAnnotation(f'<wabah xmlns="{NAMESPACE}">{text}</wabah>')


def _literal(text: str) -> str:
    """libsbml writes an & as it is wherever it begins an entity, such as &amp; or &#38;."""
    return text.replace("&", "&amp;")


def _is_foreign(name: str) -> bool:
    return not name.isascii()


def _set(item: Any, **attributes: Any) -> Any:
    """libsbml reports a failure by a number, and raises nothing."""
    for name, value in attributes.items():
        if getattr(item, f"set{name}")(value) != libsbml.LIBSBML_OPERATION_SUCCESS:
            raise ValueError(f"libsbml refuses {name} = {value}")
    return item
