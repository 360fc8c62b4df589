import math

import numpy as np
import pytest
import sympy
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, linear_sum_assignment

from wabah.analysis.notation import latex_equations
from wabah.analysis.stability.local import symbolic_linearisation
from wabah.models.model import evaluate, symbol


def changes_of(analysis):
    """The equations as a function, made without the code under test."""
    numbers = {symbol(name): value for name, value in analysis.values.items()}
    equations = [equation.xreplace(numbers) for equation in analysis.model.equations]
    function = sympy.lambdify([analysis.model.states], equations, "math")
    return lambda state: np.array(function(state), float)


def endemic(analysis):
    return [item for item in analysis.equilibria if item.kind == "endemic" and item.feasible]


def test_equilibria_are_steady_and_have_the_eigenvalues_of_finite_differences(each_analysis):
    changes = changes_of(each_analysis)
    assert each_analysis.equilibria
    for item in each_analysis.equilibria:
        state = np.array([*item.state.values()])
        settles = np.isfinite(state)
        state[~settles] = 0
        size = np.abs(state).max()
        assert changes(state)[settles] == approx(0, abs=1e-11 * size)
        assert item.feasible == (state.min() >= 0)
        if item.formula:
            formulas = [evaluate(f, each_analysis.values) for f in item.formula.values()]
            assert formulas == approx([*item.state.values()])
        steps = np.diag(1e-6 * np.maximum(np.abs(state), 1e-3 * min(size, 1)))
        slopes = [(changes(state + s) - changes(state - s)) / (2 * s.sum()) for s in steps]
        gaps = np.abs(np.linalg.eigvals(slopes)[:, None] - np.array(item.eigenvalues))
        assert (
            gaps[linear_sum_assignment(gaps)].max() < 1e-4 * np.abs(item.eigenvalues).max() + 1e-8
        )
        assert item.linear.routh.right == sum(root.real > 0 for root in item.eigenvalues)
        assert item.linear.routh.on_axis == sum(root.real == 0 for root in item.eigenvalues)


@pytest.mark.parametrize(
    "name", ["ten_compartments", "three_groups", "two_ages", "quarantine", "seiar", "ross_logistic"]
)
def test_a_long_run_ends_at_the_stable_equilibrium(analysed, name):
    analysis = analysed(name)
    changes = changes_of(analysis)
    start = np.array(analysis.generation.state(analysis.values))
    seed = 0.01 * start[0]
    start[0] -= seed
    start[analysis.dynamics.infected[0]] += seed
    if name == "quarantine":  # From so large an outbreak the trough would be below any float.
        start = np.array([*endemic(analysis)[0].state.values()]) * 1.001
    run = solve_ivp(lambda _, y: changes(y), (0, 1e6), start, "LSODA", rtol=1e-8, atol=1e-14)
    (stable,) = (e for e in endemic(analysis) if e.linear.reduced_stability == "stable")
    state = np.array([*stable.state.values()])
    assert run.y[np.isfinite(state), -1] == approx(state[np.isfinite(state)], rel=1e-4)


def test_each_strain_has_an_equilibrium_and_the_fitter_one_wins(analysed):
    weaker, fitter = endemic(analysed("two_strains"))
    assert (fitter.state["S"], fitter.state["I2"]) == (approx(0.11 / 0.3), 0)
    assert (weaker.state["S"], weaker.state["I1"]) == (approx(0.21 / 0.5), 0)
    assert (fitter.stability, weaker.stability) == ("stable", "unstable")


def test_a_transcendental_equilibrium_is_found_in_numbers(analysed):
    analysis = analysed("media")
    ill = brentq(lambda i: 0.3 * math.exp(-20 * i) * (1 - 11 * i) - 0.11, 0, 1, xtol=1e-14)
    assert [item.state["I"] for item in endemic(analysis)] == approx([ill])
    assert not analysis.complete


def test_limited_treatment_gives_three_endemic_equilibria(analysed):
    beta = 0.38
    saturated = np.roots([0.11 * beta, 0.0011 + 0.002 * beta - 0.01 * beta, 0.00002])
    expected = [0.01 * (beta / 0.36 - 1) / beta, *sorted(saturated)]
    found = endemic(analysed("treatment", beta=beta))
    assert [item.state["I"] for item in found] == approx(expected)


def test_a_conserved_total_adds_a_zero_eigenvalue_that_is_set_aside(analysed):
    (item,) = endemic(analysed("sis", 500))
    assert item.state == approx({"S": 100, "I": 400})
    assert item.eigenvalues == approx([0, -0.4])
    assert (item.stability, item.linear.reduced_stability) == ("neutral", "stable")


def test_the_dead_of_an_open_population_do_not_hide_its_equilibrium(analysed):
    (item,) = endemic(analysed("open_sird"))
    assert item.state["D"] == math.inf
    assert item.state["S"] / (item.state["S"] + item.state["I"] + item.state["R"]) == approx(
        13 / 30
    )


def test_at_the_threshold_the_equilibria_merge(analysed):
    (item,) = analysed("sir", beta=0.3, gamma=0.2, mu=0.1).equilibria
    assert (item.kind, item.stability) == ("disease-free", "neutral")


@pytest.mark.parametrize("population", [500, 1.4e9])
def test_shares_do_not_depend_on_the_population(analysed, population):
    pairs = zip(analysed("svir").equilibria, analysed("svir", population).equilibria, strict=True)
    for shares, people in pairs:
        assert people.state == approx({n: population * x for n, x in shares.state.items()})
        assert people.eigenvalues == approx(shares.eigenvalues)


@pytest.mark.parametrize(("name", "index"), [("sirs", 1), ("seir", 0), ("ross_open", 0)])
def test_the_polynomial_in_symbols_has_the_eigenvalues_as_roots(analysed, name, index):
    analysis = analysed(name)
    item = analysis.equilibria[index]
    _, factors = symbolic_linearisation(analysis.model, item.formula)
    roots = [np.roots([evaluate(c, analysis.values) for c in factor]) for factor in factors]
    assert np.sort_complex(np.concatenate(roots)) == approx(np.sort_complex(item.eigenvalues))


@pytest.mark.parametrize("name", ["seias", "seiqrs_saturating"])
def test_an_endemic_state_with_a_dozen_parameters_has_its_formula(analysed, name):
    analysis = analysed(name, 500)
    (item,) = endemic(analysis)
    state = [evaluate(formula, analysis.values) for formula in item.formula.values()]
    assert changes_of(analysis)(state) == approx(0, abs=1e-9)
    assert min(state) > 1


def test_the_shares_of_one_rate_are_written_as_that_rate(analysed):
    analysis = analysed("seias", 500)
    assert latex_equations(analysis.model)[1].endswith(r"- \left(\mu + \sigma\right) E")
    mu, sigma = symbol("mu"), symbol("sigma")
    assert mu + sigma in endemic(analysis)[0].formula["S"].args
