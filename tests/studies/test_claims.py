"""Study files as a user writes them for a paper of their own."""

import math
import re

import pandas as pd
import pytest

from wabah.cases.table import CaseTable
from wabah.errors import WabahError
from wabah.figures.study import study_figure
from wabah.files.shipped import ROOT
from wabah.language.translation import Translator
from wabah.models.model_file import load_model
from wabah.studies.claims import check_study
from wabah.studies.plot_data import study_plot_data
from wabah.studies.study_file import PrintedNumber, read_study

SIR = """model: sir
population: 1000
parameters: {beta: 0.5, gamma: 0.2, mu: 0.01}
initial: {I: 1}
duration: 200
"""
CLOSED = SIR.replace("mu: 0.01", "mu: 0")
REINFECTION = """model: sir_vaccine_reinfection
population: 1
parameters: {beta: 0.13, tau: 0.5, alpha: 0.1, mu: 0.01, delta: 0.653, gamma: 0.5}
"""
UNCHECKED = "cannot be checked"


@pytest.fixture
def read(tmp_path):
    def read(text):
        path = tmp_path / "paper.yaml"
        path.write_text(text, "utf-8")
        study = read_study(path, "paper.yaml")
        return study, load_model(study.model)

    return read


@pytest.fixture
def check(read):
    def check(claim, head=SIR, **table):
        text = f"title: T\ncitation: C\n{head}claims:\n  it: {{claim: X, {claim}}}\n"
        cases = CaseTable(pd.DataFrame(table), None, {}, [], []) if table else None
        return check_study(*read(text), cases).iloc[0]

    return check


@pytest.mark.parametrize(
    ("printed", "value", "agrees"),
    [
        ("2.38", 2.38095, True),
        ("2,38", 2.38095, True),
        ("2.380", 2.38095, True),  # Cut off, not rounded.
        ("2.3800", 2.38095, False),
        ("2.39", 2.38095, False),
        ("3.94e6", 3940703, True),
        ("828.57", -828.574, False),
        ("0", 0.009, False),
        ("1", 1.0955, False),
        ("< 1", 1, False),
        ("> 1", 1.01, True),
    ],
)
def test_a_number_is_as_exact_as_its_digits(printed, value, agrees):
    assert PrintedNumber.parse(printed).matches(value) == agrees


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("of: R0, printed: 2.4", "agrees"),
        ("of: R0, printed: 2.40", "differs"),
        ("of: R0, printed: 2.40, tolerance: 0.02", "agrees"),
        ("of: R0, printed: 4.76, parameters: {beta: 2*beta}", "agrees"),
        ("of: R0, printed: 2.000, parameters: {beta: 2*(gamma + mu), gamma: 3*mu}", "agrees"),
        ("of: R0, by: gamma, printed: -11.338", "agrees"),
        ("of: S, at: endemic, printed: 420", "agrees"),
        ("of: S, at: endemic, number: 2, printed: 420", "differs"),
        ("of: S, at: endemic, printed: 630, equations: {I: beta*S*I/N - 0.315*I}", "agrees"),
        ("of: 1/(beta - 0.5), printed: 3", UNCHECKED),
        ("check: formula, of: R0, printed: 1/(gamma/beta + mu/beta)", "agrees"),
        ("check: formula, of: R0, printed: sqrt(beta^2/(gamma + mu)^2)", "agrees"),
        ("check: formula, of: R0, printed: beta/gamma", "differs"),
        # Right at the study's values, and at no others.
        ("check: formula, of: R0, printed: 0.5/(gamma + mu)", "differs"),
        ("check: formula, of: I, at: endemic, printed: mu*N*(R0 - 1)/beta", "agrees"),
        ("check: formula, of: I, at: endemic, printed: mu*(R0 - 1)/beta", "differs"),
        ("check: formula, of: rate(S), by: S, printed: -beta*I/N - mu", "agrees"),
        ("check: formula, of: rate(S), by: S, printed: -beta*S/N - mu", "differs"),
        ("check: peak, of: I, number: 9, printed: 150", "differs"),
        ("check: bifurcation, printed: backward", "differs"),
        ("check: mape, of: I, series: active, printed: 5.1", UNCHECKED),
    ],
)
def test_verdicts(check, claim, verdict):
    assert check(claim)["verdict"] == verdict


def test_a_closed_epidemic_matches_its_closed_forms(check):
    peak = 1000 - 400 * (1 + math.log(999 / 400))
    assert check("check: maximum, of: I", CLOSED)["value"] == pytest.approx(peak, rel=1e-6)
    day = check("check: peak, of: I", CLOSED)["value"]
    assert check(f"of: S, at: {day}", CLOSED)["value"] == pytest.approx(400, rel=1e-4)
    assert check("check: formula, of: R0, printed: beta/gamma", CLOSED)["verdict"] == "agrees"
    assert check("check: peak, of: R, printed: 150", CLOSED)["verdict"] == "differs"


@pytest.mark.parametrize(
    ("formula", "verdict"),
    [
        ("mu/(beta*sigma*I + mu)", "agrees"),
        ("(alpha + mu - tau*R)/(beta*sigma)", "agrees"),
        ("(alpha + mu)/(beta*sigma)", "differs"),
    ],
)
def test_formulas_at_the_root_of_a_quadratic(check, formula, verdict):
    claim = f"check: formula, at: endemic, of: S, printed: {formula}"
    assert check(claim, REINFECTION)["verdict"] == verdict


def test_values_that_are_not_the_papers_give_no_verdict_on_a_number(check):
    without_mu = SIR.replace(", mu: 0.01", "")
    row = check("of: R0, printed: 2.5", without_mu)
    assert (row["verdict"], "no value for mu" in str(row["note"])) == (UNCHECKED, True)
    assert check("of: 1/gamma, printed: 5", without_mu)["verdict"] == "agrees"
    assert check("of: R0, printed: 2.4", SIR + "illustrative: true\n")["verdict"] == UNCHECKED


@pytest.mark.parametrize(
    ("beta", "printed", "verdict"),
    [
        (0.1, "stable", "agrees"),
        (0.1, "neutral", "agrees"),
        (0.1, "unstable", "differs"),
        (0.2, "stable", "differs"),
        (0.3, "stable", "differs"),
    ],
)
def test_a_closed_population_without_disease_is_stable_below_r0_of_1(check, beta, printed, verdict):
    claim = f"check: stability, at: disease-free, parameters: {{beta: {beta}}}, printed: {printed}"
    assert check(claim, CLOSED)["verdict"] == verdict


def test_checks_of_a_table(check):
    decay = "check: mape, of: I, series: active, parameters: {beta: 0}"
    row = check(decay, day=[0, 2, 10], active=[2, None, 2 * math.exp(-2.1)])
    assert row["value"] == pytest.approx(50)
    column, days = "check: column, series: active, printed: active", [0, 1, 2]
    assert check(column, day=days, active=[5, 9, 7])["verdict"] == "agrees"
    assert check(column, day=days, active=[5, 9, 20], recovered=[1, 2, 4])["verdict"] == UNCHECKED
    assert check(column, day=days, active=[5, 9, 10], recovered=[1, 2, 8])["verdict"] == "differs"
    missing = check("check: table, of: active, at: 7, printed: 3", day=days, active=[5, 9, 7])
    assert missing["verdict"] == UNCHECKED


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("of: betta", "Did you mean 'beta'"),
        ("of: I, at: [1, 2]", "[1, 2] is not allowed"),
        ("of: I", "Add 'at'"),
        ("at: endemic, printed: stable", "say what to recompute"),
        ("of: 'open(beta)'", "the function 'open' is not allowed"),
        ("of: eigenvalue(4), at: endemic", "1 to 3"),
        ("of: eigenvalue(1), at: 3", "needs a point"),
        ("of: R0, printed: about 2", "decimal point"),
        ("of: [S, I], at: 0, printed: 1", "one entry for each"),
        ("check: stability, at: endemic, printed: stabil", "Did you mean 'stable'"),
        ("of: R0, parameters: {theta: 1}", "no parameter 'theta'"),
        ("of: R0, parameters: {beta: gamma, gamma: beta}", "circle"),
        ("of: R0, parameters: {beta: S}", "'S' has no value here"),
        ("of: R0, equations: {I: -gamma*I}", "as a model file"),
        ("of: I, at: 3, initial: {I: 5000}", "same unit"),
        ("of: I, at: 3, rk4_step: 1e-9", "too many steps"),
        ("check: peak, of: beta", "never changes"),
    ],
)
def test_a_mistake_is_named_with_its_line(check, claim, message):
    with pytest.raises(WabahError, match=f"paper.yaml, line 9: claims.it.*{re.escape(message)}"):
        check(claim)


def test_the_example_in_the_manual_gives_the_verdicts_that_it_shows(read):
    page = (ROOT / "docs/guides/reviewer.md").read_text("utf-8")
    study, model = read(page.split("```yaml\n")[1].split("```")[0])
    for row in check_study(study, model, None).itertuples():
        assert re.search(rf"^\| `{row.key}` \| {row.verdict} \|", page, re.MULTILINE), row.key
    plots = study_plot_data(study, model, None)
    assert list(plots) == ["curves"]
    assert study_figure(plots["curves"], Translator()).axes[0].lines


def test_shares_beside_a_population_in_people_are_pointed_out(check):
    claim = "check: maximum, of: I, printed: 0.22"
    assert "add up to 1, but the population is 1,000" in str(
        check(claim + ", initial: {S: 0.99, I: 0.01}")["note"]
    )
    assert "units" not in str(check(claim)["note"])
