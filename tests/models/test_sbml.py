import warnings
from pathlib import Path
from xml.etree import ElementTree

import libsbml
import numpy as np
import pytest
import roadrunner

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.commands.cli import main
from wabah.errors import WabahError, WabahWarning
from wabah.files.shipped import find_model
from wabah.models.infections import likely_infected
from wabah.models.model_file import load_model, parse_model
from wabah.models.sbml.export import to_sbml
from wabah.models.sbml.reading import from_sbml
from wabah.models.simulate import simulate
from wabah.models.start import starting_state
from wabah.models.writing import entry_of, with_values, yaml_text

OTHERS = Path("tests/analysis/models")
AGES = "strata: {shares: {child: 0.25, adult: 0.75}, contacts: [[1.2, 0.6], [0.2, 0.7]]}\n"
EVERYTHING = """time_unit: week
description: R0 < 1 & "more"
infected: [I, B]
parameters: {β: 0.6, time: 0.1, xi: {value: 1.125, max: 4}, alpha: time*N/50}
definitions: {N: S + I + R, force: β*(I + B)/N}
initial: {R: N/10}
equations:
  S: alpha - force*S - time*S/50
  I: force*S - time*I - min(u*I, 5) - time*I/50
  R: time*I + min(u*I, 5) - time*R/50
  B: xi*I - 3*B
new_infections: {I: force*S, B: xi*I}
observe: {confirmed: cumulative(infection), recovered: cumulative(time*I)}
control: {variables: {u: {min: 0.1, max: 1}}, cost: I + u^2, duration: 9}
"""
TEXTS = {
    **{name: find_model(name).read_text("utf-8") for name in ("sirs", "sird_pool")},
    "dengue": (OTHERS / "dengue.yaml").read_text("utf-8"),
    "ages": find_model("seir").read_text("utf-8") + AGES,
    "everything": EVERYTHING,
    "seasonal": find_model("sir").read_text("utf-8").replace("beta*S", "beta*exp(cos(2*pi*t/9))*S"),
}
TIMES = np.linspace(0, 40, 9)


def curves(model, population=1000):
    values = model.values(population=population)
    return simulate(model, values, starting_state(model, values), TIMES)


def in_roadrunner(text, ids):
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-13
    return np.array(runner.simulate(0, 40, 9, list(ids)))


def errors_of(text):
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    found = map(document.getError, range(document.getNumErrors()))
    return [error.getMessage() for error in found if error.isError() or error.isFatal()]


@pytest.mark.parametrize("name", TEXTS)
def test_an_export_validates_runs_alike_and_comes_back(name):
    model = parse_model(TEXTS[name], f"{name}.yaml")
    model = with_values(model, {}, {model.infected[0]: 5})
    text, paths = to_sbml(model, 1000), curves(model)
    assert errors_of(text) == []
    np.testing.assert_allclose(in_roadrunner(text, model.compartments), paths.states, 1e-5, 1e-5)
    again = parse_model(from_sbml(text), "again.yaml")
    for kept in ("compartments", "infected", "time_unit", "description", "observe", "control"):
        assert getattr(again, kept) == getattr(model, kept)
    np.testing.assert_allclose(curves(again).rows, paths.rows, 1e-7, 1e-7)
    assert [flow.is_infection for flow in again.flows] == [f.is_infection for f in model.flows]
    if not model.depends_on_time:
        first, second = (next_generation(m).basic(m.values(population=500)) for m in (model, again))
        assert second == pytest.approx(first)


def test_a_delay_comes_back_and_a_fractional_order_is_refused():
    delayed = parse_model(TEXTS["sirs"].replace("xi*R", "xi*R(t - 1/xi)"), "m.yaml")
    text = to_sbml(delayed, 1)
    assert errors_of(text) == [] and parse_model(from_sbml(text), "m").delays == delayed.delays
    with pytest.raises(WabahError, match="fractional order"):
        to_sbml(parse_model(TEXTS["sirs"] + "caputo_order: 0.9", "m.yaml"), 1)


def foreign(level=2, version=4, as_rules=False):
    """SEIR as modelling tools write it: concentrations, a function, local and boundary values."""
    document = libsbml.SBMLDocument(level, version)
    sbml, math = document.createModel(), libsbml.parseL3Formula

    def add(item, **attributes):
        for name, value in attributes.items():
            getattr(item, f"set{name}")(value)
        return item

    add(sbml.createFunctionDefinition(), Id="meet", Math=math("lambda(k, x, y, k*x*y)"))
    add(sbml.createCompartment(), Id="town", Size=2, Constant=True)
    for name, size in {"R": 0, "I": 10, "E": 0, "S": 990, "sink": 0}.items():
        species = add(sbml.createSpecies(), Id=name, Compartment="town", InitialConcentration=size)
        add(species, BoundaryCondition=name == "sink", Constant=False, HasOnlySubstanceUnits=False)
    for name, value in {"N": 1000, "t": 0.2, "beta": 0, "lambda_": 0}.items():
        add(sbml.createParameter(), Id=name, Value=value, Constant=name != "lambda_")
    add(sbml.createInitialAssignment(), Symbol="beta", Math=math("3*t"))
    add(sbml.createAssignmentRule(), Variable="lambda_", Math=math("beta/N"))
    if as_rules:
        sides = {"S": "-lambda_*S*I", "E": "lambda_*S*I - E/2", "I": "E/2 - t*I", "R": "0.9*t*I"}
        for name, side in sides.items():
            add(sbml.createRateRule(), Variable=name, Math=math(side))
        return document
    for name, before, after, law in [
        ("infection", {"S": 1, "I": 1}, {"E": 1, "I": 1}, "town*meet(lambda_, S, I)"),
        ("onset", {"E": 1}, {"I": 1}, "town*k*E"),
        ("removal", {"I": 1}, {"R": 0.9, "sink": 0.1}, "town*t*I"),
    ]:
        reaction = add(sbml.createReaction(), Id=name, Reversible=False, Fast=False)
        for create, side in ((reaction.createReactant, before), (reaction.createProduct, after)):
            for species, count in side.items():
                add(create(), Species=species, Stoichiometry=count, Constant=True)
        rate = add(reaction.createKineticLaw(), Math=math(law))
        if name == "onset":
            add(
                (rate.createParameter if level == 2 else rate.createLocalParameter)(),
                Id="k",
                Value=0.5,
            )
    return document


@pytest.mark.parametrize("form", [(2, 4, False), (3, 1, False), (3, 2, True)])
def test_a_foreign_file_gives_the_same_curves(form):
    text = libsbml.writeSBMLToString(foreign(*form))
    with pytest.warns(match="unit of time"), pytest.warns(match="taken as infected: I, E"):
        model = parse_model(from_sbml(text), "foreign.yaml")
    assert model.compartments[0] == "S"
    assert next_generation(model).basic(model.values()) == pytest.approx(3)
    expected = in_roadrunner(text, [f"[{name}]" for name in model.compartments])
    np.testing.assert_allclose(curves(model, 1).states, expected, 1e-5, 1e-5)


@pytest.mark.parametrize(
    "name", ["cholera", "dengue", "relapse", "seiar", "two_strains", "tuberculosis"]
)
def test_the_infected_are_found_from_the_flows(name):
    model = load_model(OTHERS / f"{name}.yaml")
    # That file leaves out the recovered, who relapse.
    assert set(likely_infected(model)) == {*model.infected, *["R"] * (name == "relapse")}


def test_a_species_that_a_rate_uses_need_not_be_listed():
    document = foreign()
    infection = document.getModel().getReaction(0)
    infection.removeReactant("I"), infection.removeProduct("I")
    text = libsbml.writeSBMLToString(document)
    with pytest.warns(match="unit of time"):
        model = parse_model(from_sbml(text, ["E", "I"]), "foreign.yaml")
    assert errors_of(text) and next_generation(model).basic(model.values()) == pytest.approx(3)


def add_event(sbml):
    event = sbml.createEvent()
    event.createTrigger().setMath(libsbml.parseL3Formula("time > 5"))
    change = event.createEventAssignment()
    change.setVariable("S"), change.setMath(libsbml.parseL3Formula("0"))


def set_rule(formula):
    return lambda sbml: sbml.getRule(0).setMath(libsbml.parseL3Formula(formula))


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (add_event, "has events"),
        (set_rule("piecewise(1, time > 5, 2)"), "'piecewise' in a formula is not supported"),
        (set_rule("delay(S, I)"), "only fixed delays"),
        (set_rule("lambda_ + 1"), "not valid SBML"),
        (lambda sbml: sbml.getReaction(0).setFast(True), "fast reactions"),
        (lambda sbml: sbml.getParameter("t").unsetValue(), "'t' has no value"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(spoil, words):
    document = foreign()
    spoil(document.getModel())
    with pytest.raises(WabahError, match=words):
        from_sbml(libsbml.writeSBMLToString(document))


def test_the_command_converts_both_ways(tmp_path, capsys):
    words = ["--set", "beta=0,5", "--population", "1000", "--initial", "I=3"]
    assert main(["convert", "sird", "--to", "sbml", *words]) == 0
    (tmp_path / "m.xml").write_text(capsys.readouterr().out, "utf-8")
    assert main(["convert", str(tmp_path / "m.xml"), "--to", "yaml"]) == 0
    model = parse_model(capsys.readouterr().out, "m.yaml")
    assert model.equations == load_model("sird").equations and model.initial == {"I": 3}
    assert model.values()["beta"] == 0.5 and model.parameters["beta"].upper == 5
    (tmp_path / "m.xml").write_text("<sbml>", "utf-8")
    assert main(["convert", str(tmp_path / "m.xml"), "--to", "yaml"]) == 1
    assert "m.xml, line 1: this is not valid XML" in capsys.readouterr().err


PACKAGES = "http://www.sbml.org/sbml/level3/version1"


def imported(text):
    """Written twice, as `wabah convert` does."""
    with warnings.catch_warnings(action="ignore", category=WabahWarning):
        return parse_model(yaml_text(entry_of(parse_model(from_sbml(text), "a.yaml"))), "b.yaml")


def r0_of(model, **changes):
    return next_generation(model).basic(model.values(changes))


@pytest.mark.parametrize(
    ("key", "formula", "changes"),
    [
        ("beta", "0.6", {"beta": 1.2}),
        ("beta", "3*t", {"beta": 1.2}),
        ("beta", "3*t", {"lambda_": 0.0012}),
        ("N", "1000", {"N_0": 500}),
    ],
)
def test_a_constant_assignment_rule_is_a_parameter_that_can_be_set(key, formula, changes):
    document = foreign(3, 1)
    sbml = document.getModel()
    sbml.removeInitialAssignment(key), sbml.getParameter(key).setConstant(False)
    rule = sbml.createAssignmentRule()
    rule.setVariable(key), rule.setMath(libsbml.parseL3Formula(formula))
    model = imported(libsbml.writeSBMLToString(document))
    assert (r0_of(model), r0_of(model, **changes)) == pytest.approx((3, 6))


@pytest.mark.parametrize("formula", ["beta/(S + E + I + R)", "beta/N*exp(-time/50)"])
def test_a_rule_that_changes_stays_a_definition(formula):
    document = foreign(3, 1)
    document.getModel().getRule(0).setMath(libsbml.parseL3Formula(formula))
    model = imported(text := libsbml.writeSBMLToString(document))
    assert "lambda_" in model.definitions
    expected = in_roadrunner(text, [f"[{name}]" for name in model.compartments])
    np.testing.assert_allclose(curves(model, 1).states, expected, 1e-5, 1e-5)


@pytest.mark.parametrize(
    ("species", "amount", "start"),
    [("S", 600, [600, 5, 0]), ("S", 0, [0, 5, 0]), ("I", 50, [995, 50, 0])],
)
def test_an_edited_amount_is_kept(species, amount, start):
    document = libsbml.readSBMLFromString(
        to_sbml(with_values(load_model("sir"), {}, {"I": 5}), 1e3)
    )
    document.getModel().getSpecies(species).setInitialAmount(amount)
    model = imported(libsbml.writeSBMLToString(document))
    assert starting_state(model, model.values(population=1000)).tolist() == start


@pytest.mark.parametrize(("key", "start"), [("beta", 990), ("S", 0)])
def test_an_initial_assignment_of_the_time_is_zero(key, start):
    document = foreign(3, 1)
    document.getModel().getInitialAssignment(0).setSymbol(key)
    document.getModel().getInitialAssignment(0).setMath(libsbml.parseL3Formula("time"))
    model = imported(libsbml.writeSBMLToString(document))
    assert model.values()["beta"] == 0 and model.initial["S"] == start


def with_package(name, inside, required='required="false"'):
    declared = f'xmlns:p="{PACKAGES}/{name}/version1" {required and "p:" + required} level="3"'
    text = libsbml.writeSBMLToString(foreign(3, 1)).replace('level="3"', declared, 1)
    return text.replace("</model>", f"{inside}</model>")


@pytest.mark.parametrize(
    "text",
    [
        with_package("layout", '<p:listOfLayouts><p:layout p:id="S" a="é"/></p:listOfLayouts>'),
        with_package("layout", "<p:listOfLayouts/>", required=""),
        with_package("layout", "<p:nonsense>\n</p:nonsense>", required='required="true"'),
        with_package("layout", "").replace('<species id="S"', '<species p:colour="red" id="S"'),
        with_package("groups", '<p:listOfGroups><p:group p:kind="odd"/></p:listOfGroups>'),
        with_package("fbc", "<p:listOfObjectives/>"),
        with_package("comp", "", required='required="true"'),
    ],
    ids=range(7),
)
def test_a_package_that_holds_no_equation_refuses_nothing(text):
    assert r0_of(imported(text)) == pytest.approx(3)


def test_a_fault_beside_a_layout_keeps_its_line_and_submodels_are_refused():
    fault = '<listOfConstraints><constraint odd="1"/></listOfConstraints>'
    text = with_package("layout", f"<p:listOfLayouts>\n\n</p:listOfLayouts>{fault}")
    line = text.partition(fault)[0].count("\n") + 1
    with pytest.raises(WabahError, match=f"line {line}:"):
        from_sbml(text)
    with pytest.raises(WabahError, match="package 'comp' is not supported"):
        from_sbml(with_package("comp", "<p:listOfSubmodels/>", required='required="true"'))


@pytest.mark.parametrize("name", ["R&D <1>", "R&amp;D", "a &#38; b &lt; &amp;amp; 'c\""])
def test_a_name_is_written_and_read_back_as_it_is(name):
    entry = entry_of(load_model("sir")) | {"name": name, "description": name}
    text = to_sbml(parse_model(yaml_text(entry), "named.yaml"), 1)
    assert ElementTree.fromstring(text)[0].get("name") == name
    again = imported(text)
    assert (again.name, again.description) == (name, name)
