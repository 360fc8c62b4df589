"""Opens an SBML file, and refuses by name what a model file cannot express."""

import math
import re
from typing import Any
from xml.parsers import expat

import libsbml

from wabah.config.limits import COMPARTMENTS, FLOWS, PARAMETERS, YAML_BYTES
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, warn
from wabah.messages import Message
from wabah.models.model import DAYS_IN
from wabah.models.sbml.export import NAMESPACE, SECONDS_A_DAY, Annotation

_DEEPEST = 500
_PACKAGE = re.compile(r"http://www\.sbml\.org/sbml/level3/version\d/(\w+)/version\d+ ")
_WITHOUT_EQUATIONS = ("layout", "render", "groups", "fbc")
_OLD_LAYOUT = "http://projects.eml.org/bcb/sbml/"


def opened(text: str) -> Any:
    """The document. Keep it for as long as its parts are used."""
    YAML_BYTES.check(len(text) / 10)
    document = libsbml.readSBMLFromString(_core_of(text))
    for category in (libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, libsbml.LIBSBML_CAT_MODELING_PRACTICE):
        document.setConsistencyChecks(category, False)
    for plugin in map(document.getPlugin, range(document.getNumPlugins() - 1, -1, -1)):
        if plugin.getPackageName() != "l3v2extendedmath":
            document.disablePackage(plugin.getURI(), plugin.getPrefix())
    if (sbml := document.getModel()) is not None:
        COMPARTMENTS.check(sbml.getNumSpecies())
        FLOWS.check(sbml.getNumReactions())
        PARAMETERS.check(sbml.getNumParameters() / 2)
        document.checkConsistency()
    for index in range(document.getNumErrors()):
        error = document.getError(index)
        if (error.isError() or error.isFatal()) and not _is_cosmetic(error):
            problem = error.getShortMessage().rstrip(". ")
            raise WabahError(Message("sbml.invalid", reason=problem).at(line=error.getLine()))
    if sbml is None:
        raise WabahError(Message("sbml.no_model"))
    if unsupported := _unsupported(sbml):
        raise WabahError(Message("sbml.unsupported", unsupported=unsupported))
    return document


def _core_of(text: str) -> str:
    """The XML with drawings and other parts that hold no equation blanked out, line for line."""
    data, parser = bytearray(text.encode()), expat.ParserCreate("utf-8", " ")
    starts: list[int] = []
    latest = [0]

    def start(name: str, _: object) -> None:
        latest[0] = parser.CurrentByteIndex
        starts.append(latest[0])
        # libsbml walks formulas by recursion, and a very deep one would crash it.
        if len(starts) > _DEEPEST:
            raise WabahError(Message("sbml.nested_xml"))

    def end(name: str) -> None:
        first, last, package = starts.pop(), parser.CurrentByteIndex, _PACKAGE.match(name)
        if package and package[1] not in _WITHOUT_EQUATIONS:
            raise WabahError(Message("sbml.package", package=package[1]))
        if package or name.startswith(_OLD_LAYOUT):
            is_empty_tag = first == latest[0] and data[last - 2 : last] == b"/>"
            last = last if is_empty_tag else data.index(b">", last) + 1
            data[first:last] = re.sub(rb"[^\n]", b" ", data[first:last])

    parser.StartElementHandler, parser.EndElementHandler = start, end
    try:
        parser.Parse(bytes(data), True)
    except expat.ExpatError as error:
        raise WabahError(Message("sbml.invalid_xml").at(line=error.lineno)) from None
    return data.decode()


def _is_cosmetic(error: Any) -> bool:
    """Flaws in packages, annotations, terms, notes and lists of modifiers change no equation."""
    code = error.getErrorId()
    is_remark = 10400 < code < 10500 or 10700 < code < 10900
    is_package = error.getPackage() in _WITHOUT_EQUATIONS or code == libsbml.UnknownPackageAttribute
    return is_remark or is_package or code == libsbml.UndeclaredSpeciesRef


def _unsupported(sbml: Any) -> list[Message]:
    reactions, ruled = sbml.getListOfReactions(), {r.getVariable() for r in sbml.getListOfRules()}
    ruled |= {item.getSymbol() for item in sbml.getListOfInitialAssignments()}
    parts = [p for r in reactions for p in (*r.getListOfReactants(), *r.getListOfProducts())]
    found = {
        Message("sbml.events"): sbml.getNumEvents(),
        Message("sbml.algebraic_rules"): any(rule.isAlgebraic() for rule in sbml.getListOfRules()),
        Message("sbml.fast_reactions"): any(reaction.getFast() for reaction in reactions),
        Message("sbml.no_kinetic_law"): not all(r.isSetKineticLaw() for r in reactions),
        Message("sbml.conversion_factors"): any(
            item.isSetConversionFactor() for item in (sbml, *sbml.getListOfSpecies())
        ),
        Message("sbml.computed_volumes"): any(
            space.getId() in ruled for space in sbml.getListOfCompartments()
        ),
        Message("sbml.computed_stoichiometries"): any(
            part.isSetStoichiometryMath() or (part.isSetId() and part.getId() in ruled)
            for part in parts
        ),
    }
    return [name for name, is_there in found.items() if is_there]


def annotation_of(sbml: Any) -> Annotation:
    """What an export of wabah keeps beside the equations; nothing for another file."""
    whole = sbml.getAnnotation()
    for node in map(whole.getChild, range(whole.getNumChildren())) if whole is not None else ():
        if node.getURI() == NAMESPACE:
            text = "".join(node.getChild(i).getCharacters() for i in range(node.getNumChildren()))
            return YamlFile.parse(text, "<annotation>").validate(Annotation)
    return Annotation()


def time_unit_of(sbml: Any) -> str:
    definition = sbml.getUnitDefinition(sbml.getTimeUnits() or "time")
    units = list(definition.getListOfUnits()) if definition is not None else []
    if len(units) == 1 and units[0].isSecond():
        days = units[0].getMultiplier() * 10.0 ** min(units[0].getScale(), 99) / SECONDS_A_DAY
        for name, length in DAYS_IN.items():
            if math.isclose(days, length, rel_tol=0.02):
                return name
    warn(Message("sbml.time_unit"))
    return "day"
