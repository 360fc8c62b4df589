"""A model has the same R0 and herd immunity with its shares in brackets or multiplied out."""

import pytest
import sympy
import yaml

from wabah.analysis.thresholds.herd_immunity import herd_immunity
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.analysis.unbalanced import unbalanced_terms
from wabah.models.model import symbol
from wabah.models.model_file import parse_model

VALUES = {"mu": 0.02, "b": 0.5, "c": 0.2, "g": 0.1, "k": 0.05, "p": 0.4, "q": 0.1}
# The infected, the equations, and R0 in closed form.
MODELS = {
    "mutation at infection": (
        "I J",
        "S: mu - (b*I + c*J)*S - mu*S; I: (1 - q)*b*S*I - (g + mu)*I;"
        "J: c*S*J + q*b*S*I - (g + mu)*J; R: g*(I + J) - mu*R",
        0.9 * 0.5 / 0.12,
    ),
    "mutation under a control": (
        "I J",
        "S: mu - ((1 - p)*b*I + c*J)*S - mu*S; I: (1 - p)*(1 - q)*b*S*I - (g + mu)*I;"
        "J: c*S*J + (1 - p)*q*b*S*I - (g + mu)*J; R: g*(I + J) - mu*R",
        0.6 * 0.9 * 0.5 / 0.12,
    ),
    "resistance under treatment": (
        "I T J",
        "S: mu - (b*I + k*T + c*J)*S - mu*S; I: (1 - p)*(b*I + k*T)*S - (g + mu)*I;"
        "T: p*(1 - q)*(b*I + k*T)*S - (g + mu)*T; J: p*q*(b*I + k*T)*S + c*J*S - (g + mu)*J;"
        "R: g*(I + T + J) - mu*R",
        (0.6 * 0.5 + 0.36 * 0.05) / 0.12,
    ),
    "fast and slow progression": (
        "L I",
        "S: mu - b*S*I - mu*S; L: (1 - p)*b*S*I - (k + mu)*L; I: p*b*S*I + k*L - (g + mu)*I;"
        "R: g*I - mu*R",
        0.5 * (0.4 + 0.6 * 0.05 / 0.07) / 0.12,
    ),
    "carriers": (
        "I C",
        "S: mu - (b*I + c*C)*S - mu*S; I: (b*I + c*C)*S - (g + mu)*I; C: q*g*I - (k + mu)*C;"
        "R: (1 - q)*g*I + k*C - mu*R",
        (0.5 + 0.2 * 0.01 / 0.07) / 0.12,
    ),
    "vaccination at birth": (
        "I",
        "S: (1 - p)*mu - b*S*I - mu*S; I: b*S*I - (g + mu)*I; R: p*mu + g*I - mu*R",
        0.6 * 0.5 / 0.12,
    ),
    "shares, with deaths": (
        "I",
        "S: mu - mu*S - b*S*I + k*S*I; I: b*S*I - (g + k + mu)*I + k*I^2; R: g*I - mu*R + k*I*R",
        0.5 / 0.17,
    ),
    "crowding that is shared between births and deaths": (
        "I",
        "S: (mu + k - p*k*N)*N - b*S*I - (mu + (1 - p)*k*N)*S;"
        "I: b*S*I - (g + mu + (1 - p)*k*N)*I; R: g*I - (mu + (1 - p)*k*N)*R",
        0.5 / 0.15,
    ),
    "a predator, which is not immune prey": (
        "I",
        "S: S*(1 - S - I) - b*S*I - c*S*P; I: b*S*I - g*I - k*I*P; P: p*(c*S + k*I)*P - P/2",
        0.5 / 0.1,
    ),
}


def model_of(infected, equations, spell):
    sides = dict(line.strip().split(": ") for line in equations.split(";"))
    names = {name: sympy.Symbol(name) for name in (*sides, *VALUES, "N")}
    sides = {name: str(spell(sympy.sympify(side, names))) for name, side in sides.items()}
    entry = {"infected": infected.split(), "parameters": VALUES, "equations": sides}
    entry["definitions"] = {"N": " + ".join(sides)}
    return parse_model(yaml.safe_dump(entry, sort_keys=False), "spelt.yaml")


@pytest.mark.parametrize("spell", [sympy.sympify, sympy.expand], ids=["brackets", "multiplied out"])
@pytest.mark.parametrize("name", MODELS)
def test_the_spelling_changes_no_result(name, spell):
    infected, equations, r0 = MODELS[name]
    model = model_of(infected, equations, spell)
    generation, values = next_generation(model), model.values()
    assert generation.basic(values) == pytest.approx(r0)
    matrix = generation.matrices(values, generation.state(values))[2, 0]
    assert herd_immunity(generation, values, r0, matrix).threshold == pytest.approx(1 - 1 / r0)
    assert not unbalanced_terms(model)
    assert all(flow.rate.has(symbol(flow.source)) for flow in model.flows if flow.source)


def test_a_gain_with_one_factor_too_many_is_still_a_slip():
    equations = "S: mu - b*S*I - mu*S; I: b*S*I - (g + mu)*I; R: g*I*R - mu*R"
    [slip] = unbalanced_terms(model_of("I", equations, sympy.sympify))
    assert (slip.gainer, slip.loser) == ("R", "I")
