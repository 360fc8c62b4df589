"""Claims beyond R0 and equilibria, each against a closed form or a known value."""

import math

import pytest
from scipy.special import erfcx

from wabah.errors import WabahError
from wabah.models.model_file import parse_model
from wabah.studies.claims import check_study
from wabah.studies.study_file import read_study

UNCHECKED = "cannot be checked"
MODELS = {
    "sir": """infected: [I]
equations: {S: 10 - beta*S*I/N - 0.01*S, I: beta*S*I/N - gamma*I, R: (gamma - 0.01)*I - 0.01*R}
parameters: {beta: 0.4, gamma: 0.2}""",
    "sis": """infected: [I]
equations: {S: gamma*I - beta*S*I/N, I: beta*S*I/N - gamma*I}
parameters: {beta: 0.4, gamma: 0.2}""",
    "allee": """infected: [I]
equations: {S: S*(S/100 - 1)*(1 - S/1000) - beta*S*I, I: beta*S*I - gamma*I}
parameters: {beta: 0.0003, gamma: 0.2}""",
    "seasons": """infected: [I]
equations:
  S: gamma*I - beta*(1 + 0.9*cos(2*pi*t/12))*S*I/N
  I: beta*(1 + 0.9*cos(2*pi*t/12))*S*I/N - gamma*I
parameters: {beta: 0.4, gamma: 0.2}""",
    "delay": """infected: [I]
equations: {S: gamma*I(t - 2) - beta*S*I/N, I: beta*S*I/N - gamma*I(t - 2)}
parameters: {beta: 0.4, gamma: 0.2}""",
    "fractional": """infected: [I]
caputo_order: 0.5
equations: {S: gamma*I - beta*S*I/N, I: beta*S*I/N - gamma*I}
parameters: {beta: 0.4, gamma: 0.2}""",
    "groups": """infected: [I]
strata: {shares: {a: 0.25, b: 0.75}, contacts: [[2, 1], [0.333333, 1]]}
equations: {S: gamma*I - beta*S*I/N, I: beta*S*I/N - gamma*I}
parameters: {beta: 0.4, gamma: 0.2}""",
    "control": """infected: [I]
equations: {S: -beta*S*I/N - u1*S, I: beta*S*I/N - (0.1 + u2)*I, R: (0.1 + u2)*I + u1*S}
parameters: {beta: 0.4, gamma: 0.2}
control:
  variables: {u1: {max: 0.05}, u2: {max: 0.2}}
  cost: I + 1000*u1^2 + 250*u2^2
  duration: 60""",
}
DECAY = "parameters: {beta: 0}, of: I"
RANGES = "vary: {beta: [0.2, 0.6], gamma: [0.1, 0.3]}"


@pytest.fixture
def check(tmp_path):
    def check(model, claim):
        path = tmp_path / "paper.yaml"
        path.write_text(
            f"title: T\ncitation: C\nmodel: {model}\npopulation: 1000\ninitial: {{I: 10}}\n"
            f"parameters: {{beta: 0.4, gamma: 0.2}}\nduration: 50\nclaims:\n"
            f"  it: {{claim: X, {claim}}}\n",
            "utf-8",
        )
        study = read_study(path, "paper.yaml")
        return check_study(study, parse_model(MODELS[model], model), None)

    return check


@pytest.mark.parametrize(
    ("model", "claim", "value"),
    [
        ("sir", f"{DECAY}, at: 4, solver: euler, step: 0.5", 10 * 0.9**8),
        ("sir", f"{DECAY}, at: 4, solver: heun, step: 0.5", 10 * 0.905**8),
        ("delay", f"{DECAY}, at: 4", 10 * (1 - 0.2 * 4 + 0.04 * 2**2 / 2)),
        ("fractional", f"{DECAY}, at: 4", 10 * erfcx(0.2 * 2)),
        ("groups", f"{DECAY}, at: 4", 10 * math.exp(-0.8)),
        ("seasons", "of: R0", 2),
        ("seasons", "of: rate(I), at: 0", 0.4 * 1.9 * 9.9 - 2),
        ("sir", "check: extinction, initial: {I: 3}", 1 / 8),
        # The endemic S = gamma/beta passes the top of the hosts' growth for each head, at 550.
        ("allee", "check: hopf, of: beta, parameters: {beta: 0.0003}", 0.2 / 550),
        ("allee", "check: hopf, of: R0, parameters: {beta: 0.0003}", 1000 / 550),
        ("control", "check: control, of: cost", 509.85),
        ("control", "check: control, of: cost_without", 9617.55),
    ],
)
def test_values(check, model, claim, value):
    assert check(model, claim)["value"][0] == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("model", "claim", "verdict"),
    [
        ("sis", "check: stability, at: endemic, printed: stable", "agrees"),
        ("sis", "check: stability, at: disease-free, printed: stable", "differs"),
        ("groups", "check: stability, at: endemic, printed: stable", "agrees"),
        ("fractional", "check: stability, at: endemic, printed: stable", "agrees"),
        ("seasons", "check: stability, at: endemic, printed: stable", UNCHECKED),
        ("sir", "check: global_stability, at: endemic, printed: stable", "agrees"),
        ("sir", "check: global_stability, at: disease-free, printed: stable", "differs"),
        ("fractional", "check: global_stability, at: endemic, printed: stable", UNCHECKED),
        ("sir", "check: hopf, of: beta, printed: 0.5", UNCHECKED),
        ("control", "check: control, of: cost, printed: 509.85", "agrees"),
        ("control", "check: control, of: cost, strategy: u1, printed: 509.85", "differs"),
        ("control", "check: ranking, printed: u1", "agrees"),
        ("control", "check: ranking, printed: u2 + u1", "differs"),
        ("control", "check: ranking, printed: u1 < u2 + u1 < u2", "agrees"),
        ("control", "check: ranking, printed: u2 < u1", "differs"),
        ("sir", "check: prcc, of: beta, printed: '> 0'", "agrees"),
        ("sir", "check: prcc, of: gamma, outcome: peak, printed: '> 0'", "differs"),
        ("control", "check: prcc, of: gamma, vary: [beta, gamma], printed: < 0", UNCHECKED),
        ("sir", "check: prcc, of: beta, printed: 0.97", UNCHECKED),
        ("sir", f"check: prcc, of: beta, {RANGES}, printed: 0.97", "agrees"),
        ("sir", f"check: prcc, of: beta, {RANGES}, printed: 0.85", "differs"),
    ],
)
def test_verdicts(check, model, claim, verdict):
    assert check(model, claim)["verdict"][0] == verdict


@pytest.mark.parametrize(
    ("claim", "printed", "verdicts"),
    [
        ("of: 2.38, printed: 2.40", ["2.40"], ["differs"]),
        ("of: 2.38, printed: 2,40", ["2,40"], ["differs"]),
        ("of: 2.38, printed: 2,4", ["2,4"], ["agrees"]),
        ("of: 1.25, printed: 1.250", ["1.250"], ["agrees"]),
        ("of: 3940703, printed: 3.94e6", ["3.94e6"], ["agrees"]),
        ("of: 10, printed: 010", ["010"], ["agrees"]),
        ("of: [N, 10*gamma], printed: [1000,2]", ["1000", "2"], ["agrees", "agrees"]),
    ],
)
def test_printed_digits_stay_as_typed(check, claim, printed, verdicts):
    rows = check("sir", claim)
    assert (list(rows["printed"]), list(rows["verdict"])) == (printed, verdicts)


@pytest.mark.parametrize(
    ("model", "claim", "message"),
    [
        ("sir", "of: I, at: 3, solver: euler", "needs a step"),
        ("sir", "of: I, at: 3, step: 0.1", "needs its solver"),
        ("delay", "of: I, at: 3, solver: euler, step: 1", "has a delay"),
        ("delay", "check: extinction", "has a delay"),
        ("sir", "check: extinction, initial: {I: 0.01}", "whole numbers"),
        ("sir", "check: control, of: cost", "no control problem"),
        ("control", "check: control, of: cost, strategy: u3", "no strategy 'u3'"),
        ("sir", "check: prcc, of: beta, vary: [gamma]", "Add it to 'vary'"),
        ("sir", "of: R0, printed: '1,250'", "two readings"),
    ],
)
def test_a_mistake_is_named_with_its_line(check, model, claim, message):
    with pytest.raises(WabahError, match=f"paper.yaml, line 9: claims.it.*{message}"):
        check(model, claim)
