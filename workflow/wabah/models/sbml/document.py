"""Opens an SBML file, and refuses by name what a model file cannot express."""

import math
from typing import Any
from xml.parsers import expat

import libsbml

from wabah.config.limits import COMPARTMENTS, FLOWS, PARAMETERS, YAML_BYTES
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, warn
from wabah.models.model import DAYS_IN
from wabah.models.sbml.export import NAMESPACE, SECONDS_A_DAY, Annotation

_DEEPEST = 500


def opened(text: str) -> Any:
    """The document. Keep it for as long as its parts are used."""
    YAML_BYTES.check(len(text) / 10)
    _check_xml(text)
    document = libsbml.readSBMLFromString(text)
    for category in (libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, libsbml.LIBSBML_CAT_MODELING_PRACTICE):
        document.setConsistencyChecks(category, False)
    for index in range(document.getNumPlugins()):
        name = document.getPlugin(index).getPackageName()
        if name in ("comp", "qual", "multi", "spatial", "arrays", "distrib", "fbc"):
            raise WabahError(
                f"the SBML package '{name}' is not supported. Flatten the model first."
            )
    if (sbml := document.getModel()) is not None:
        COMPARTMENTS.check(sbml.getNumSpecies())
        FLOWS.check(sbml.getNumReactions())
        PARAMETERS.check(sbml.getNumParameters() / 2)
        document.checkConsistency()
    for index in range(document.getNumErrors()):
        error = document.getError(index)
        if (error.isError() or error.isFatal()) and not _is_cosmetic(error.getErrorId()):
            problem = error.getShortMessage().rstrip(". ")
            raise WabahError(f"line {error.getLine()}: this is not valid SBML: {problem}.")
    if sbml is None:
        raise WabahError("the file holds no SBML model. Check that this is the right file.")
    if unsupported := _unsupported(sbml):
        raise WabahError(
            f"this SBML model has {', '.join(unsupported)}, which a model file cannot express. "
            "Take that out; a scenario can change parameters from a time on."
        )
    return document


def _check_xml(text: str) -> None:
    """libsbml walks formulas by recursion, and a very deep one would crash it."""
    parser, depth = expat.ParserCreate(), 0

    def count(change: int) -> None:
        nonlocal depth
        depth += change
        if depth > _DEEPEST:
            raise WabahError("the XML is nested too deeply. Check that this is the right file.")

    parser.StartElementHandler = lambda *_: count(1)
    parser.EndElementHandler = lambda *_: count(-1)
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise WabahError(f"line {error.lineno}: this is not valid XML. Export it again.") from None


def _is_cosmetic(code: int) -> bool:
    """Flaws in annotations, terms, notes and the lists of modifiers change no equation."""
    return 10400 < code < 10500 or 10700 < code < 10900 or code == libsbml.UndeclaredSpeciesRef


def _unsupported(sbml: Any) -> list[str]:
    reactions, ruled = sbml.getListOfReactions(), {r.getVariable() for r in sbml.getListOfRules()}
    ruled |= {item.getSymbol() for item in sbml.getListOfInitialAssignments()}
    parts = [p for r in reactions for p in (*r.getListOfReactants(), *r.getListOfProducts())]
    found = {
        "events": sbml.getNumEvents(),
        "algebraic rules": any(rule.isAlgebraic() for rule in sbml.getListOfRules()),
        "fast reactions": any(reaction.getFast() for reaction in reactions),
        "reactions without a kinetic law": not all(r.isSetKineticLaw() for r in reactions),
        "conversion factors": any(
            item.isSetConversionFactor() for item in (sbml, *sbml.getListOfSpecies())
        ),
        "computed volumes": any(space.getId() in ruled for space in sbml.getListOfCompartments()),
        "computed stoichiometries": any(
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
            return YamlFile.parse(text, "the annotation").validate(Annotation)
    return Annotation()


def time_unit_of(sbml: Any) -> str:
    definition = sbml.getUnitDefinition(sbml.getTimeUnits() or "time")
    units = list(definition.getListOfUnits()) if definition is not None else []
    if len(units) == 1 and units[0].isSecond():
        days = units[0].getMultiplier() * 10.0 ** min(units[0].getScale(), 99) / SECONDS_A_DAY
        for name, length in DAYS_IN.items():
            if math.isclose(days, length, rel_tol=0.02):
                return name
    warn("the file's unit of time is no day, week, month or year. Check 'time_unit', set to day.")
    return "day"
