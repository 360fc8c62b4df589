import math

import numpy as np
import pytest
import sympy
from pytest import approx

from wabah.analysis.summary import analyze
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.documents.derivations.records import as_json
from wabah.errors import WabahError
from wabah.models.arithmetic import parse_formula
from wabah.models.model import evaluate, symbol
from wabah.models.model_file import parse_model

# Derived from the flows, by following one case through its stages.
CLOSED_FORMS = {
    "sird": "beta/(gamma + delta)",
    "seir": "beta*sigma/((sigma + mu)*(gamma + mu))",
    "sis": "beta/g",
    "seiar": "beta*sigma/(sigma + mu)*(p/(gamma + mu) + eta*(1 - p)/(gamma_A + mu))",
    "saturating": "beta/((1 + h)*(gamma + mu))",
    "nonmonotone": "k*b/(mu*(g + mu))",
    "media": "beta/(gamma + mu)",
    "treatment": "beta/(gamma + mu + r)",
    "saturating_treatment": "beta*A/(mu*(g + r + e + mu))",
    "open_sird": "beta/(gamma + delta + mu)",
    "closed_vaccine": "beta*(omega + (1 - e)*rho)/(gamma*(omega + rho))",
    "leaky_vaccine": "beta*(mu + th + s*phi)/((g + mu)*(mu + th + phi))",
    "ross_closed": "sqrt(a^2*b*c*m/(r*g))",
    "ross_open": "sqrt(a^2*b*c*m/((r + mu)*g))",
    "ross_logistic": "sqrt(a^2*b*c*m*(1 - g/phi)/(r*g))",
    "dengue": "sqrt(b*bh*nv/((nv + mv)*mv) * b*bv*A/(mv*N)*nh/((nh + mu)*(g + mu)))",
    "cholera": "(beta + a*N*xi/(K*d))/(g + mu)",
    "vertical": "beta*(1 - p)/(g + mu - q*mu)",
    "tuberculosis": "beta*k/((k + mu)*(r + d + mu))",
    "two_strains": "max(beta1/(gamma1 + mu), beta2/(gamma2 + mu))",
    "two_ages": "(b11*p + b22*(1-p) + sqrt((b11*p - b22*(1-p))^2 + 4*b12*b21*p*(1-p)))/(2*gamma)",
    "quarantine": "beta/(g1 + k1 + mu)*(eE + g1/(k2 + mu)*(eQ + k2*eJ/(s2 + d2 + mu))"
    " + k1/(g2 + s1 + d1 + mu)*(1 + g2*eJ/(s2 + d2 + mu)))",
    "sidarthe": "(alpha + epsilon/(eta + rho)*(beta + eta*delta/(nu + xi))"
    " + zeta/(theta + mu + kappa)*(gamma + theta*delta/(nu + xi)))/(epsilon + zeta + lambda)",
}


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_r0_and_its_sensitivities_match_the_closed_form(analysed, name):
    analysis = analysed(name)
    values = analysis.values
    names = {key: symbol(key) for key in values}
    expected = parse_formula(CLOSED_FORMS[name], names)
    printed = parse_formula(as_json(analysis)["r0_formula"], names)
    assert analysis.r0 == approx(evaluate(expected, values))
    random = np.random.default_rng(0)
    elsewhere = {key: value * random.uniform(0.7, 1) for key, value in values.items()}
    assert evaluate(printed, elsewhere) == approx(evaluate(expected, elsewhere))
    for item in analysis.sensitivities:
        key = item.parameter
        slope = evaluate(sympy.diff(expected, names[key]), values)
        assert item.index == approx(slope * values[key] / analysis.r0, abs=1e-7)
        if not math.isnan(item.critical):
            assert evaluate(expected, values | {key: item.critical}) == approx(1)
    assert [item.parameter for item in analysis.sensitivities] == list(analysis.model.parameters)


def test_without_a_formula_r0_is_still_the_spectral_radius(analysed):
    analysis = analysed("three_groups")
    matrix = np.c_[[0.5, 0.25, 0.25]] * (0.5 * np.eye(3) + 0.1) / [0.1, 0.15, 0.2]
    assert analysis.r0_formula is None
    assert analysis.r0 == approx(np.linalg.eigvals(matrix).real.max())


def test_a_model_with_no_births_is_closed(analysed):
    assert analysed("sir", mu=0).r0 == approx(3)
    assert analysed("svir", mu=0, rho=0).r0 == approx(1 / (0.035714 + 0.022067))


def test_effective_r_follows_the_susceptible(analysed):
    analysis = analysed("sird", 1000)
    states = np.array([[1000, 0, 0, 0], [400, 100, 480, 20]])
    effective = next_generation(analysis.model).effective(analysis.values, states)
    assert effective == approx(np.array([1, 0.4]) * 0.3 / 0.104)


def test_herd_immunity_counts_hosts_only(analysed):
    direct, by_vectors = analysed("sird"), analysed("ross_closed")
    assert direct.herd_immunity.threshold == approx(1 - 0.104 / 0.3)
    assert direct.herd_immunity.coverage(0.8) == approx((1 - 0.104 / 0.3) / 0.8)
    assert by_vectors.herd_immunity.threshold == approx(1 - 1 / 7.2)
    assert analysed("treatment").herd_immunity.threshold == 0


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("imported", "no disease-free state"),
        ("si", "infections that end"),
        ("relapse", "List R under 'infected'"),
        ("vertical", "counts as a transition"),
        ("all_vaccinated", "the reproduction number is 5."),
        ("sird", "not unique"),
        ("ross_open", "square of this R0"),
        ("sir_vaccine_reinfection", "a large outbreak can persist"),
    ],
)
def test_the_notes_say_where_r0_stops(analysed, name, words):
    assert words in " ".join(as_json(analysed(name))["notes"])


def test_a_plain_model_needs_no_note(analysed):
    assert as_json(analysed("seir"))["notes"] == []


def test_a_rate_of_the_wrong_compartment_is_pointed_out():
    text = """{compartments: [S, I, R], infected: [I], parameters: {b: 1, g: 0.1}, flows: [
        {from: S, to: I, rate: b*S*I}, {from: I, to: R, rate: g*I}, {from: R, to: S, rate: g*I}]}"""
    model = parse_model(text, "typo.yaml")
    assert "R can turn negative" in as_json(analyze(model, model.values()))["notes"][0]


def test_vectors_of_unknown_number_are_asked_for():
    text = """{compartments: [S, I, U, W], infected: [I, W], parameters: {b: 1, g: 0.1}, flows: [
        {from: S, to: I, rate: b*S*W}, {from: I, to: S, rate: g*I},
        {from: U, to: W, rate: b*U*I}, {from: W, to: U, rate: g*W}]}"""
    model = parse_model(text, "vectors.yaml")
    with pytest.raises(WabahError, match=r"how many are in U.*initial"):
        analyze(model, model.values())
