"""Where a model's sliders start, and how far they reach. The page's solver runs in Node."""

import json
import math
import re
import shutil
import subprocess
from functools import cache, partial

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.config.scenario import ScenarioOptions
from wabah.documents.report.labels import Labels
from wabah.documents.report.page.page import ASSETS
from wabah.documents.report.page.sliders.ranges import shares_of, slider_range
from wabah.documents.report.page.sliders.runs import SliderRuns
from wabah.files.shipped import ROOT
from wabah.language.translation import Translator
from wabah.models.model import Parameter
from wabah.models.model_file import parse_model
from wabah.scenarios.comparison import compare


def in_manual(*words):
    pages = "".join(page.read_text("utf-8") for page in sorted(ROOT.glob("docs/**/*.md")))
    blocks = re.findall(r"```yaml\n(.*?)```", pages, re.S)
    return next(block for block in blocks if all(word in block for word in words))


FILES = [*ROOT.glob("tests/analysis/*/*.yaml"), *ROOT.glob("resources/models/*.yaml")]
TEXTS = {
    f"{path.parts[-3]}/{path.parent.name}/{path.stem}": path.read_text("utf-8")
    for path in sorted(FILES)
} | {
    "seiqr": in_manual("[S, E, I, Q, R]"),
    "host and vector": in_manual("Lambda_v"),
    "control": in_manual("S: 990", "control:", "infected"),
}
SIR = """
compartments: [S, I, R]
infected: [I]
parameters: {%s, gamma: 0.1}
flows: [{from: S, to: I, rate: "(%s)*S*I/N"}, {from: I, to: R, rate: gamma*I}]
"""
RUN_EACH_LINE = """require("readline").createInterface(process.stdin).on("line", (line) =>
    console.log(JSON.stringify(Function(JSON.parse(line))())))"""


@cache
def model_of(text):
    """One object for a text, so that its R0 is derived once."""
    return parse_model(text, "model.yaml")


@pytest.fixture(scope="module")
def sliders_of():
    if not shutil.which("node"):
        pytest.skip("needs node on PATH")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(["node", "-e", RUN_EACH_LINE], text=True, **pipes) as node:
        yield partial(solved_in, node)


def solved_in(node, text, population=1.0, changes=None, **analysis):
    """The model, its run, and the page's curves by name with its R0."""
    model = model_of(text)
    values = model.values(changes, population)
    found = {
        "parameters": {name: values[name] for name in model.parameters},
        "population": population,
        "r0": 1.0,
    }
    runs = SliderRuns(None, {"model": model}, False, Translator())
    run = runs.of_model("model", found | analysis)
    assert not run.reason
    script = f"""{runs.script()}{(ASSETS / "solver.js").read_text("utf-8")}
        const run = {run.json}, given = [MODELS[0], run, run.sliders.map((one) => one.value)];
        return [curvesOf(...given), reproductionNumber(...given)];"""
    print(json.dumps(script), file=node.stdin, flush=True)
    (curves, r0), run = json.loads(node.stdout.readline()), json.loads(run.json)
    names = (panel["name"] for panel in run["panels"])
    return model, run, dict(zip(names, np.array(curves, float), strict=True)), r0


def test_every_model_with_r0_above_1_has_an_outbreak(sliders_of):
    flat, count = {}, 0
    for name, text in TEXTS.items():
        model = model_of(text)
        if model.ordinary is not model or not next_generation(model).basic(model.values()) > 1:
            continue
        model, run, curves, _ = sliders_of(text)
        assert curves.keys() == set(model.compartments)
        ill = sum(curves[part] for part in model.infected)
        count += 1
        # A recruitment that is typed in people gives another R0 once N is their number.
        if run["r0"] > 1 and not ill.max() > 2 * ill[0] > 0:
            flat[name] = ill[0], ill.max()
    assert count > 50
    assert flat == {}


def test_a_model_starts_from_its_own_sizes(sliders_of):
    _, run, curves, r0 = sliders_of(TEXTS["control"])
    assert (run["population"], curves["S"][0], curves["I"][0]) == (1000, 990, 10)
    assert r0 == pytest.approx(4)
    assert [one["name"] for one in run["sliders"] if "to" in one] == ["beta", "gamma", "u1", "u2"]


def test_hosts_and_vectors_start_from_the_disease_free_state(sliders_of):
    model, run, curves, _ = sliders_of(TEXTS["host and vector"])
    assert curves["S_h"][0] + curves["I_h"][0] == pytest.approx(2 / 0.00004)
    assert curves["S_v"][0] == pytest.approx(7000 / 0.07)
    # The pipeline accepts this start, and gives the same curves.
    options = ScenarioOptions(
        model="model",
        population=run["population"],
        initial=dict(zip(model.compartments, run["start"], strict=True)),
        duration=run["times"][-1],
        curves=["I_v"],
    )
    assert compare(model, options).curves["value"].to_numpy() == pytest.approx(curves["I_v"], 1e-4)


@pytest.mark.parametrize(("population", "is_told"), [(1, True), (1000, False)])
def test_a_remark_says_when_the_analysis_has_another_r0(population, is_told):
    text = """
    infected: [I]
    parameters: {Lambda: 20, mu: 0.02, beta: 0.5, gamma: 0.1}
    equations: {S: Lambda - beta*S*I/N - mu*S, I: beta*S*I/N - (gamma + mu)*I}
    """
    model = model_of(text)
    r0 = 0.5 * 1000 / population / 0.12
    analysis = {"parameters": model.values(), "population": population, "r0": r0}
    del analysis["parameters"]["N"]
    run = SliderRuns(None, {"model": model}, False, Translator()).of_model("model", analysis)
    assert json.loads(run.json)["r0"] == pytest.approx(0.5 / 0.12)
    assert ("The analysis has N = 1, so its R0 differs" in run.remark) == is_told


def test_a_variant_keeps_the_name_that_the_config_gave_it():
    label = Labels(Translator("id"))
    assert label("printed", "stable") == "stabil"
    assert label("variant", "stable") == "stable"
    assert label("variant", "Contact cut by 25 %") == "Kontak dikurangi 25 %"


def test_a_given_population_stays_where_the_rates_use_it(sliders_of):
    assert sliders_of(TEXTS["seiqr"], population=5000)[1]["population"] == 5000


def test_there_is_no_r0_where_the_analysis_gives_none(sliders_of):
    assert sliders_of(TEXTS["seiqr"])[1]["r0"] == pytest.approx(2.5)
    assert sliders_of(TEXTS["seiqr"], r0=None)[1]["r0"] is None


@pytest.mark.parametrize("power", [2, 3])
def test_a_negative_base_has_its_whole_power(sliders_of, power):
    text = SIR % ("b0: 0.5, b1: 0.45, n: 2", "b0 + b1*cos(2*pi*t/60)^n")
    _, run, curves, _ = sliders_of(text, 100_000, {"n": power})

    def changes(t, y):
        new = (0.5 + 0.45 * math.cos(2 * math.pi * t / 60) ** power) * y[0] * y[1] / 100_000
        return -new, new - 0.1 * y[1]

    span = 0, run["times"][-1]
    right = solve_ivp(changes, span, run["start"][:2], t_eval=run["times"], rtol=1e-10, atol=1e-10)
    assert curves["I"] == pytest.approx(right.y[1], rel=1e-5)


def test_a_root_has_no_value_only_where_its_base_is_truly_negative(sliders_of):
    wave = SIR % ("b: 0.5, n: 1.5", "b*cos(2*pi*t/60)^n")
    assert np.isnan(sliders_of(wave)[2]["I"][-1])
    # I reaches 0 in a finite time, and the solver steps past it.
    emptying = (SIR % ("b: 0.01, n: 0.5", "b")).replace("gamma*I", "gamma*I^n")
    assert sliders_of(emptying)[2]["R"][-1] == pytest.approx(0.001, rel=0.01)


@pytest.mark.parametrize(
    ("text", "shares"),
    [
        (TEXTS["analysis/models/ten_compartments"], {"e", "p"}),
        (SIR % ("b: 0.6, e: 0.6, c: 0.5", "b*(1 - e*c)"), {"e", "c"}),
        (SIR % ("b: 0.6, a: 0.5", "b*(1 + a*cos(t))"), {"a"}),
        (SIR % ("b: 0.6, q: {value: 0.5, description: peluang menular}", "b*q"), {"q"}),
        (SIR % ("b: 0.6, k: 0.5", "b*(1 - k*I/N)"), set()),
    ],
    ids=["parts of a flow", "product", "amplitude", "described", "none"],
)
def test_shares_stop_at_1_and_rates_do_not(sliders_of, text, shares):
    sliders = [one for one in sliders_of(text)[1]["sliders"] if "to" in one and one["value"] > 0.4]
    assert {one["name"] for one in sliders if one["to"] <= 1} == shares


@pytest.mark.parametrize(
    ("value", "usual", "is_in_doubt", "reach"),
    [
        (6.3e-14, 0.004, True, 0.012),
        (6.3e-14, 0.004, False, 0.012),
        (6.3e-14, 0, True, 5),
        (0, 0.1, False, 0.3),
        (2e-8, 1e-8, True, 6e-8),
        (2e-8, 0.3, False, 6e-8),
        (3, 0.3, False, 5),
    ],
)
def test_a_rate_fitted_to_about_0_gets_a_range_that_matters(value, usual, is_in_doubt, reach):
    found = slider_range(Parameter("k", usual, 0, 5, False), value, usual, False, is_in_doubt)
    assert (found["from"], found["to"]) == (0, reach)


@pytest.mark.parametrize(
    ("observed", "shares"),
    [
        ("confirmed: p*cumulative(infection)", {"p"}),
        ("active: b*I", set()),
        ("active: p*b*I", {"p"}),
    ],
)
def test_a_rate_in_an_observed_series_is_no_share(observed, shares):
    text = SIR % ("b: 0.3, p: 0.5", "b") + f"observe: {{{observed}}}"
    assert shares_of(model_of(text)) == shares


def test_shares_are_found_beside_powers_that_are_too_high_to_expand():
    rate = "(1 - p)*(1 - (1 - (1 - (1 - (1 - I/1e9)^60)^60)^60)^60/2)"
    assert shares_of(parse_model(SIR % ("p: 0.5", rate), "model.yaml")) == {"p"}
