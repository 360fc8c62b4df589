"""Models in which the first split into new infections, or 1 - 1/R0, would mislead."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from derivations import derivation_text
from wabah.analysis.summary import analyze
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.analysis.unbalanced import unbalanced_terms
from wabah.commands.cli import main
from wabah.documents.derivations.notes import notes
from wabah.documents.derivations.plain_text import plain_text
from wabah.documents.derivations.records import as_json, rows
from wabah.documents.derivations.warnings import warnings
from wabah.fitting.result import effective_r
from wabah.language.translation import Translator
from wabah.models.infections import with_narrow_split
from wabah.models.model_file import load_model, parse_model

ENGLISH = Translator()
SIR = "S: mu - b*S*I - mu*S; I: b*S*I - (g + mu)*I; R: g*I - mu*R"


def typed(infected, equations, more="", **values):
    values = {"mu": 0.02, "b": 0.3, "g": 0.1} | values
    lines = "".join(f"  {line.strip()}\n" for line in equations.split(";"))
    text = f"infected: [{infected}]\nparameters: {values}\n{more}\nequations:\n{lines}"
    return parse_model(text, "typed.yaml")


def at_own_values(model, **changes):
    return analyze(model, model.values(changes))


def fault(name, population=1, **changes):
    model = load_model(f"tests/analysis/misleading/{name}.yaml")
    return analyze(model, model.values(changes, population))


def said(analysis):
    return " ".join(plain_text(analysis, ENGLISH).split())


@pytest.mark.parametrize(
    ("name", "population", "changes", "r0"),
    [
        ("r0_superinfection", 1, {}, 3),
        ("r0_reservoir_in_shares", 1, {}, 3),
        ("r0_reservoir_in_shares", 1, {"b": 0.05}, 0.5),
        ("r0_two_strain_tb", 30000, {"beta1": 0.5}, 1.999381),
    ],
)
def test_every_strain_and_reservoir_has_new_infections(name, population, changes, r0):
    analysis = fault(name, population, **changes)
    assert analysis.r0 == approx(r0) and analysis.is_threshold
    assert analysis.equilibria[0].stability == ("unstable" if r0 > 1 else "stable")


def test_a_bracket_of_those_who_are_infected_is_a_flow_from_each():
    model = load_model("tests/analysis/misleading/r0_superinfection.yaml")
    into = {(f.source, f.is_infection) for f in model.flows if f.target == "I2"}
    assert into == {("S", True), ("I1", False)}


def test_the_split_follows_the_values():
    sides = "S: mu - b*S*B - mu*S; I: b*S*B - (g + mu)*I; B: xi*I + r*B*(1 - B) - d*B"
    model = typed("I, B", sides, xi=0.02, r=0.1, d=0.2)
    generation, growth = next_generation(model), np.array([0.1, 0.3])
    expected = [0.3 * 0.02 / (0.12 * 0.1), max(np.linalg.eigvals([[0, 1.5], [0.02 / 0.12, 1.5]]))]
    assert [generation.basic(model.values({"r": r})) for r in growth] == approx(expected)
    states = np.tile([1.0, 0, 0], (1, 2, 1))
    assert effective_r(model, model.values() | {"r": growth}, states, growth)[0] == approx(expected)
    analysis = at_own_values(model, r=0.3)
    assert analysis.r0 == approx(expected[1]) and analysis.matrices[0][1] == approx([0.02, 0.3])
    assert "The usual choice of new infections gives no R0" in said(analysis)
    assert "no level of immunity is enough" in said(analysis)
    assert as_json(analysis)["critical_vaccination_coverage"][0]["coverage"] is None


def test_the_disease_free_state_follows_the_values():
    sides = "S: S*(1 - S/10) - b*S*I - g*S*P; I: b*S*I - 2*I; P: g*S*P - m*P"
    model = typed("I", sides, "initial: {S: 5, P: 1}", m=1.2)
    basic = next_generation(model).basic
    assert basic(model.values()) == approx(0.3 * 10 / 2)
    assert basic(model.values({"m": 0.4})) == approx(0.3 * 4 / 2)


def test_without_a_disease_free_state_there_is_no_r0():
    analysis = fault("r0_zero_and_undefined", 300)
    document = as_json(analysis)
    assert document["r0"] is document["r0_at_start"] is document["herd_immunity_threshold"] is None
    assert "die out" not in said(analysis) and "no disease-free state" in said(analysis)
    (state,) = analysis.equilibria
    assert state.stability == "stable" and state.state["I"] == approx(54.2802)


def test_spreaders_leave_only_by_contact():
    assert "people leave S only by contact" in said(fault("rumour_note"))


@pytest.mark.parametrize(
    ("sides", "changes", "cause"),
    [
        ("S: -b*S*I; I: b*S*I - g*I", {"g": 0}, "nobody leaves I"),
        ("S: -b*S*I^0.5; I: b*S*I^0.5 - g*I", {}, "equation of I has no slope"),
        (SIR.replace("b*S*I", "b*(2 + cos(t))*S*I^0.5"), {}, "equation of I has no slope"),
        ("S: -(1 - g)*b*S*I; I: (1 - g)*b*S*I - mu*I", {"g": 2}, "a flow into I is negative"),
        ("S: -b*S*I; I: b*S*I - (1 - g)*I", {"g": 2}, "I grows even without new infections"),
    ],
)
def test_the_note_names_the_one_condition_that_fails(sides, changes, cause):
    analysis = at_own_values(typed("I", sides), **changes)
    (note,) = (note for note in map(str, notes(analysis)) if "R0 is undefined" in note)
    assert math.isnan(analysis.r0) and cause in note


def test_no_verdict_where_the_roots_disagree_with_r0():
    sides = "S: mu - b*S*I - mu*S; I: b*S*I - g*I(t - 5) - mu*I"
    analysis = at_own_values(typed("I", sides, b=0.05, g=0.5))
    assert analysis.r0 < 1 and analysis.equilibria[0].stability == "unstable"
    assert "disease-free state is unstable" in str(warnings(analysis)[0])
    assert "R0 is below 1: a few" not in said(analysis) and "Herd immunity" not in said(analysis)
    assert str(rows(analysis)[0]["note"]) == "no threshold"
    assert not as_json(analysis)["r0_is_threshold"]


def test_no_r0_below_one_where_an_unlisted_route_makes_cases_grow(analysed):
    assert math.isnan(analysed("relapse").r0)
    assert analysed("relapse", c=0).r0 == approx(0.1 / 0.12)


def test_herd_immunity_with_infected_births():
    analysis = fault("herd_immunity_infected_births")
    assert analysis.herd_immunity.threshold == approx(0.6)
    assert analysis.herd_immunity.coverage(0.8) == approx(0.75)
    assert r"1 - \frac{1}{R_0}" not in derivation_text(analysis)
    births_in_v = next_generation(with_narrow_split(analysis.model))
    assert (analysis.r0, births_in_v.basic(analysis.values)) == approx((1.6, 2.5))


@pytest.mark.parametrize(
    ("sides", "level"),
    [
        (SIR.replace("b*S*I", "b*S*I/(1 + S)"), 1 - 0.12 / (0.3 - 0.12)),
        (SIR.replace("b*S*I", "b*S*I/(S + I + R)"), 0.6),
        (SIR.replace("b*S*I", "b*S*I/(S + I)"), math.nan),
        ("S: g*I - b*S*I/(N - D); I: b*S*I/(N - D) - (g + mu)*I; D: mu*I", 0.6),
        (SIR.replace("b*S*I", "b*(1 - I - R)*I"), 0.6),
        (SIR.replace("I: b*S*I", "I: b*(1 - I - R)*I"), 0.6),
        ("S: g*I - b*S*I/(S + I); I: b*S*I/(S + I) - g*I", 2 / 3),
        ("S: -b*S*I/(S + I); I: b*S*I/(S + I) - g*I; R: g*I", math.nan),
        (
            SIR.replace("b*S*I", "b*S*I/(S + I)").replace("S: mu", "S: mu + R/9") + " - R/9",
            math.nan,
        ),
        ("S: -b*S*I/(1 - D); I: b*S*I/(1 - D) - (g + mu)*I; D: mu*I; R: g*I", 0.6),
        ("S: g*I - b*(1 - I)*I; I: b*(1 - I)*I - g*I", 2 / 3),
        # Logistic births, some of them infected. The population settles at 0.8.
        (
            "S: 0.1*(S + R)*(1 - S - I - R) - b*S*I - mu*S; R: g*I - mu*R;"
            "I: b*S*I + 0.09*I*(1 - S - I - R) - (g + mu)*I",
            1 - (0.12 - 0.09 * 0.2) / (0.3 * 0.8),
        ),
        # Deaths by crowding, multiplied out, with and without a class for the immune.
        (
            "S: 0.1*(S + I + R) - b*S*I - (mu + 0.08*(S + I + R))*S;"
            "I: b*S*I - (g + mu)*I - 0.08*S*I - 0.08*I*I - 0.08*R*I;"
            "R: g*I - (mu + 0.08*(S + I + R))*R",
            1 - 0.2 / 0.3,
        ),
        (
            "S: 0.1*(S + I) + g*I - b*S*I - (mu + 0.08*(S + I))*S;"
            "I: b*S*I - (g + mu)*I - 0.08*S*I - 0.08*I*I",
            1 - 0.2 / 0.3,
        ),
    ],
)
def test_herd_immunity_is_the_level_that_stops_growth_in_the_model(sides, level):
    assert at_own_values(typed("I", sides)).herd_immunity.threshold == approx(level, nan_ok=True)


RATS = (
    "S: mu - b*S*(I + Z) - mu*S; I: b*S*(I + Z) - (g + mu)*I; R: g*I - mu*R;"
    "X: 0.1 - X*(c*Z + k*I) - 0.1*X; Z: X*(c*Z + k*I) - 0.1*Z"
)


@pytest.mark.parametrize(("among_rats", "level"), [(0.3, 2 / 3), (0.05, 0.6)])
def test_a_note_says_that_immune_people_do_not_protect_a_reservoir(among_rats, level):
    analysis = at_own_values(typed("I, Z", RATS, c=among_rats, k=0))
    assert analysis.herd_immunity.threshold == approx(level)
    assert "People do not infect Z" in said(analysis) and "each of: S, X" in said(analysis)


def test_a_threshold_for_several_populations_names_them():
    analysis = at_own_values(typed("I, Z", RATS, c=0.3, k=0.1))
    r0 = max(np.linalg.eigvals([[2.5, 3], [0.1 / 0.12, 3]]))
    assert analysis.herd_immunity.threshold == approx(1 - 1 / r0)
    assert "immune in each of S, X" in said(analysis)


@pytest.mark.parametrize("force", ["I^p", "I^p/(1 + I^p)", "(I/N)^p"])
@pytest.mark.parametrize(("power", "r0"), [(1, 2.5), (2, 0), (1.5, 0), (0.5, math.nan)])
def test_an_exponent_of_the_infected_may_be_a_parameter(force, power, r0):
    model = typed("I", SIR.replace("b*S*I", f"b*S*{force}"), p=1)
    analysis = at_own_values(model, p=power)
    assert analysis.r0 == approx(r0, nan_ok=True)
    assert next_generation(model).basic(analysis.values) == approx(r0, nan_ok=True)
    assert "gains people" not in said(analysis)
    assert ("I has no slope" in said(analysis)) == (power < 1)


def test_a_vector_in_shares_counts_as_a_generation_if_the_file_says_so():
    sides = SIR.replace("b*S*I", "b*S*z") + "; z: b*(1 - z)*I - g*z"
    assert at_own_values(typed("I, z", sides)).r0 == approx(7.5)
    chosen = typed("I, z", sides, "new_infections: {I: b*S*z, z: b*I}")
    assert at_own_values(chosen).r0 == approx(math.sqrt(7.5))


def test_an_index_of_zero_is_explained_where_a_parameter_acts_through_another():
    model = parse_model(
        "infected: [I]\nparameters: {c: 3, b: c/10, g: 0.1}\n"
        "equations: {S: -b*S*I, I: b*S*I - g*I}",
        "typed.yaml",
    )
    assert "The sensitivity index of c is 0 because" in said(at_own_values(model))


def test_a_gain_from_nowhere_is_named_with_the_loss_that_goes_nowhere():
    analysis = fault("unbalanced_term_no_warning")
    document = as_json(analysis)
    (warning,) = document["warnings"]
    assert "R gains gamma*S, which no" in warning and "I loses gamma*I, which goes no" in warning
    for text in (said(analysis), derivation_text(analysis)):
        assert text.index("R gains") < text.index("R0")
        assert text.count("Globally stable: proved") == text.count("That holds only") > 0
    assert "as typed" in document["global_stability_reasons"]["endemic"]


@pytest.mark.parametrize(
    ("right", "slip", "gainer"),
    [
        ("R: g*I", "R: g*R", "R"),
        ("R: g*I", "R: k*I", "R"),
        ("mu*S; I: b*S*I - (g + mu)*I; R:", "mu*S + k*S; I: b*S*I - (g + mu)*I; R: -k*R +", "S"),
        ("I: b*S*I", "I: b*S*I/N", "I"),
        ("- b*S*I", "- b*S*I/N", "I"),
        ("(g + mu)*I", "mu*I", "R"),
        ("(g + mu)*I", "g*R - mu*I", "R"),
        ("mu - b*S*I", "mu + b*S*I", "I"),
        ("mu - b*S*I", "mu", "I"),
        ("R: g*I", "R: -g*I", "R"),
        ("S: mu", "S: mu + k*R", "S"),
        ("I: b*S*I", "E: b*S*I - mu*E; I: k*E", "I"),
        ("(g + mu)*I; R: g*I", "0.1*I - mu*I; R: 0.1*S", "R"),
    ],
)
def test_other_slips(right, slip, gainer):
    infected = "E, I" if "E:" in slip else "I"
    (found,) = unbalanced_terms(typed(infected, SIR.replace(right, slip), k=0.2))
    assert found.gainer == gainer


@pytest.mark.parametrize(
    ("infected", "sides"),
    [
        ("I", SIR.replace("S: mu", "S: k*(S + R) + mu*I")),
        ("I", SIR.replace("S: mu", "S: k*S") + "; M: k*R - mu*M"),
        ("I", SIR + "; C: b*S*I; D: mu*(S + I + R); A: k*I - g*A"),
        ("I", SIR.replace("S: mu", "S: k*R")),
        ("I", SIR.replace("S: mu", "S: mu*(1 - I)")),
        ("I, C", SIR + "; C: k*I - mu*C"),
        ("I, W", "S: mu - b*S*W - mu*S; I: b*S*W - 0.1*I - mu*I; W: 0.1*I - 0.3*W"),
        ("I, W", SIR.replace("b*S*I", "b*S*W") + "; W: g*I - g*W"),
        ("I, z", SIR.replace("b*S*I", "b*S*z") + "; z: b*(1 - z)*I - mu*z"),
    ],
)
def test_births_tallies_shedding_and_vectors_are_no_slips(infected, sides):
    assert unbalanced_terms(typed(infected, sides, k=0.03)) == []


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("printed/*.yaml")), ids=lambda path: path.stem
)
def test_no_test_model_has_a_slip(path):
    assert unbalanced_terms(load_model(path)) == []


def test_a_file_with_its_own_sizes_is_analysed_at_their_total(capsys):
    main(["analyze", "tests/analysis/printed/vaccinate_and_treat.yaml", "--json"])
    document = json.loads(capsys.readouterr().out)
    assert (document["population"], document["r0"]) == approx((1000, 4))
