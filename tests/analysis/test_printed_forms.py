"""Models as papers print them, with values from closed forms or from SciPy."""

import json
import math

import numpy as np
import pytest
from pytest import approx

from derivations import derivation_text
from wabah.analysis.summary import analyze
from wabah.commands.cli import main
from wabah.documents.derivations.plain_text import plain_text
from wabah.documents.derivations.records import as_json, rows
from wabah.language.translation import Translator
from wabah.models.model_file import parse_model


def notes(analysis):
    return " ".join(as_json(analysis)["notes"])


@pytest.mark.parametrize(
    ("name", "population", "r0"),
    [
        ("allee", 1, 0.004 * 100 / 0.32),
        ("mate_finding", 1, 0.003 / 0.3 * max(np.roots([0.002, -0.36, 2]))),
        ("absorbing_stage", 1, 1.5),
        ("chronic_for_ever", 1, 0.5 / 0.12),
        ("by_birth_only", 1, 0.75),
        ("dead_end_host", 1, 2),
        ("birds_and_people", 1, math.sqrt(0.3 * 0.4 / (0.15 * 0.1))),
        ("dengue_equations", 1, 2.474005),
        ("seasonal_seir", 1, 0.978383),
        ("two_ages", 1, 2.065800),
        ("vaccinate_and_treat", 1000, 4),
        ("sir_standard", 1, 0.5 / 0.17),
        ("fixed_latency", 1, 0.5 * math.exp(-0.1) / 0.12),
    ],
)
def test_r0(analysed, name, population, r0):
    assert analysed(f"printed/{name}", population).r0 == approx(r0, rel=1e-6)


def test_a_square_leaves_the_root_without_bars(analysed):
    assert as_json(analysed("printed/two_ages"))["r0_formula"] == "beta*(sqrt(73) + 19)/(2*gamma)"
    text = """{infected: [I, W], parameters: {b: 0.5, u: 0.2, g: 0.1}, initial: {U: 1}, equations: {
        S: g*I - b*(1 - u)*S*W, I: b*(1 - u)*S*W - g*I,
        U: g*W - b*(1 - u)*U*I, W: b*(1 - u)*U*I - g*W}}"""
    model = parse_model(text, "nets.yaml")
    assert as_json(analyze(model, model.values()))["r0_formula"] == "b*(1 - u)*sqrt(N)/g"


def test_every_output_can_be_written(each_printed):
    json.dumps(as_json(each_printed), allow_nan=False)
    quantities = [row["quantity"] for row in rows(each_printed)]
    assert len(set(quantities)) == len(quantities)
    for text in (
        derivation_text(each_printed),
        plain_text(each_printed, Translator()),
    ):
        assert "Global stability" in text and "nan" not in text.split()


def test_a_population_that_settles_away_from_n_is_warned_of_first(capsys, request):
    path = request.path.parent / "printed/recruitment.yaml"
    assert main(["analyze", str(path), "--json"]) == 0
    printed = capsys.readouterr()
    for warning in (printed.err, json.loads(printed.out)["notes"][0]):
        assert "71,429" in warning and "definitions: {N: S + I + R}" in warning
    assert main(["analyze", str(path)]) == 0
    assert "71,429" in capsys.readouterr().out.partition("R0 =")[0]
    defined = parse_model(path.read_text("utf-8") + "definitions: {N: S + I + R}", "defined.yaml")
    analysis = analyze(defined, defined.values())
    assert (analysis.r0, notes(analysis)) == (approx(0.05 / 0.11), "")


@pytest.mark.parametrize(
    ("name", "population", "words"),
    [
        ("named_total", 1, "settles at 1,000, and not at N_h = 500"),
        ("vaccinate_and_treat", 1, "settles at 1,000, and not at N = 1"),
        ("unlisted_carrier", 1, "List A under 'infected'. R0 is then 2."),
        ("birds_and_people", 1, "immunising the hosts (I_h, I_b) alone"),
        ("fading_contact", 1, "do not repeat, so there is no R0"),
        ("seasonal_seir", 1, "The mean rates would give 1.05437"),
    ],
)
def test_a_note_names_the_cause(analysed, name, population, words):
    assert words in notes(analysed(f"printed/{name}", population))


def test_what_is_in_order_gets_no_note(analysed):
    assert notes(analysed("printed/dead_end_host")) == ""
    assert notes(analysed("printed/recruitment", 1000 / 0.014)) == ""
    assert "settles at" not in notes(analysed("sird_pool", 5000))
    assert analysed("printed/dead_end_host").herd_immunity.threshold == approx(0.5)
    assert analysed("printed/birds_and_people").herd_immunity.threshold == approx(1 - 1 / 8)


def test_dengue_has_one_endemic_equilibrium_and_it_is_stable(analysed):
    found = analysed("printed/dengue_equations").equilibria
    assert [(e.kind, e.stability) for e in found if e.feasible] == [
        ("disease-free", "unstable"),
        ("endemic", "stable"),
    ]


def test_the_notes_of_the_model_file_are_shown():
    text = """{infected: [I], parameters: {b: 0.5, g: 0.1, m: 0.02, p: 0.3},
        equations: {S: m - p*m*I - b*S*I - m*S, I: b*S*I + p*m*I - (g + m)*I, R: g*I - m*R}}"""
    model = parse_model(text, "doubt.yaml")
    assert model.notes
    assert set(map(str, model.notes)) <= set(as_json(analyze(model, model.values()))["notes"])


def test_a_model_of_many_groups_gets_its_r0_and_a_note_on_the_rest():
    contacts = np.random.default_rng(0).integers(0, 3, (22, 22))
    shares = {f"g{index}": 100 for index in range(22)}
    model = parse_model(
        f"""{{infected: [I], parameters: {{b: 0.01, g: 0.1}},
        strata: {{shares: {shares}, contacts: {contacts.tolist()}}},
        equations: {{S: -b*S*I/N, I: b*S*I/N - g*I, R: g*I}}}}""",
        "groups.yaml",
    )
    printed = as_json(analyze(model, model.values()))
    assert printed["r0"] == approx(0.1 * np.abs(np.linalg.eigvals(contacts)).max())
    assert printed["equilibria"] == [] and "up to 64 compartments" in printed["notes"][-1]
    assert printed["global_stability"] == {"disease-free": "false", "endemic": "not proved"}
