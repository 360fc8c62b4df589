import numpy as np
import pytest
import sympy

from derivations import derivation_text
from proof_checks import check_proofs
from wabah.analysis.symbolic.formulas import exact
from wabah.analysis.symbolic.inequalities import Simplex, not_negative
from wabah.analysis.symbolic.signs import Signs, sign_at
from wabah.documents.derivations.records import as_json
from wabah.models.model import symbol

USUAL = [
    *(
        f"printed/{kind}_{form}"
        for kind in ("sir", "seir", "sis")
        for form in ("mass_action", "standard")
    ),
    *["sir", "seir", "sis", "sirs", "svir", "seiar", "saturating", "nonmonotone", "open_sird"],
    "printed/seir_births_of_total",
    "printed/seir_saturating",
    "printed/sir_own_deaths",
    "printed/seir_by_age",
    "printed/sirs_standard",
    "printed/sirs_vaccine",
    "printed/sveir_waning",
    "printed/relapse_listed",
    "printed/dead_end_host",
    "printed/birds_and_people",
]


def words(analysis):
    return tuple(verdict.word for verdict in analysis.global_stability.verdicts.values())


@pytest.mark.parametrize("name", USUAL)
def test_the_usual_models_are_proved_on_both_sides_of_the_threshold(analysed, name):
    above, varied = analysed(name), "k" if name == "nonmonotone" else "beta"
    (critical,) = (item.critical for item in above.sensitivities if item.parameter == varied)
    below = analysed(name, **{varied: 0.9 * critical})
    assert (words(below), words(above)) == (("proved", "false"), ("false", "proved"))
    assert check_proofs(below, np.random.default_rng(0), starts=2) == 1


def test_each_proof_agrees_with_differentiation_and_simulation(each_analysis):
    proved = check_proofs(each_analysis, np.random.default_rng(1), starts=2)
    assert proved == words(each_analysis).count("proved")


def test_each_proof_for_a_printed_model_does_too(each_printed):
    proved = check_proofs(each_printed, np.random.default_rng(1), starts=2)
    assert proved == words(each_printed).count("proved")


@pytest.mark.parametrize("name", ["dengue", "ross_closed", "ross_logistic", "ross_open"])
def test_hosts_and_vectors_are_proved_on_both_sides(analysed, name):
    bites = "b" if name == "dengue" else "a"
    below = analysed(name, **{bites: 0.9 * analysed(name).values[bites] / analysed(name).r0})
    assert (words(below), words(analysed(name))) == (("proved", "false"), ("false", "proved"))


@pytest.mark.parametrize(
    "name",
    [
        "sir_vaccine_reinfection",
        "leaky_vaccine",
        "saturating_treatment",
        "tuberculosis",
        "printed/convex_incidence",
        "printed/vector_deaths",
    ],
)
def test_under_a_backward_bifurcation_the_disease_free_state_is_never_proved(analysed, name):
    diagram = analysed(name).bifurcation
    assert diagram.direction == "backward"
    for value, expected in (
        ((diagram.fold.value + diagram.critical) / 2, ("false", "false")),
        (0.99 * diagram.fold.value, ("not proved", "false")),
    ):
        assert words(analysed(name, **{diagram.parameter: value})) == expected


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        ("printed/allee", {}, ("false", "false")),  # The hosts can die out.
        ("printed/allee", {"beta": 0.001}, ("false", "false")),
        ("printed/quarantine_adjusted", {}, ("false", "false")),
        ("printed/quarantine_adjusted", {"beta": 60}, ("false", "not proved")),
        ("printed/logistic_hosts", {"beta": 0.016}, ("false", "false")),
        ("printed/three_immune_stages", {}, ("false", "not proved")),
        ("treatment", {"beta": 0.38}, ("false", "false")),
        ("two_strains", {}, ("false", "not proved")),
        ("two_strains", {"beta1": 0.1, "beta2": 0.2}, ("proved", "false")),
        ("sird", {"beta": 0.05}, ("false", "false")),  # Each outbreak ends somewhere else.
        ("sir", {"beta": 0.3, "gamma": 0.2, "mu": 0.1}, ("not proved", "false")),
        ("relapse", {"beta": 0.01}, ("not proved", "false")),
        ("imported", {}, ("false", "not proved")),
        ("media", {"beta": 0.05}, ("proved", "false")),
        ("printed/seasonal_seir", {}, ("not proved", "not proved")),
        ("printed/seasonal_seir", {"beta": 0.6}, ("false", "not proved")),
        ("printed/seasonal_seir", {"a": 0}, ("false", "proved")),
        ("printed/delayed_incidence", {"beta": 0.05}, ("not proved", "false")),
        ("printed/delayed_incidence", {}, ("false", "not proved")),
    ],
)
def test_verdicts_on_hard_models(analysed, name, changes, expected):
    assert words(analysed(name, **changes)) == expected


def test_a_proof_is_not_reused_where_its_conditions_fail(analysed):
    # Reinfection is slower than first infection below tau = beta*(1 - delta*gamma) = 0.087555.
    found = [words(analysed("sir_vaccine_reinfection", tau=tau))[0] for tau in (0.08, 0.09, 0.07)]
    assert found == ["proved", "not proved", "proved"]


def test_the_derivation_shows_the_region_and_the_function(analysed):
    text = derivation_text(analysed("printed/seir_mass_action"))
    for step in (
        r"\left. \frac{dS}{dt} \right|_{S = 0} = \Lambda \ge 0",
        r"S + E + I + R \le \frac{\Lambda}{\mu}",
        r"c_{I} = \frac{\beta S^{*}}{d + \gamma + \mu} = 1.1",
        r"- \mu S^{*}\, g{\left(\frac{S}{S^{*}} \right)}",
    ):
        assert step in text
    text = derivation_text(analysed("svir", beta=0.1))
    assert r"V \le V^{0}" in text and r"\omega \left(V^{0} - V\right)" in text
    assert as_json(analysed("seir"))["global_stability"] == {
        "disease-free": "false",
        "endemic": "proved",
    }


def test_a_polynomial_that_is_negative_anywhere_gets_no_certificate():
    random, (x, y) = np.random.default_rng(0), map(symbol, "xy")
    grid = [(i / 20, j / 20) for i in range(21) for j in range(21 - i)]
    shown = 0
    for _ in range(60):
        sizes = map(int, random.integers(-2, 6, 6))
        formula = sum(a * b for a, b in zip(sizes, (1, x, y, x * x, x * y, y * y), strict=True))
        if found := not_negative(formula, [x, y], Signs({}), [[Simplex((x, y), sympy.S.One)]]):
            function = sympy.lambdify([x, y], formula, "math")
            assert min(function(*point) for point in grid) >= -1e-12
            assert sympy.expand(found.form - formula) == 0
            shown += 1
    assert 20 < shown < 55


def test_no_sign_comes_from_rounding():
    a, size = symbol("a"), symbol("S*")
    assert sign_at(3 * a - sympy.Rational(3, 10), exact({"a": 0.1})) == 0
    assert sign_at(size - a, exact({"a": 0.1, "S*": 0.1 + 1e-13})) is None
    assert sign_at(size - a, exact({"a": 0.1, "S*": 0.1001})) == 1
