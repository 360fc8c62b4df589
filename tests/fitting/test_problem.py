import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import lsq_linear

from wabah.fitting.curves import CONTACT, Curve
from wabah.fitting.intervals.refits import refit
from wabah.fitting.loss import log_residuals
from wabah.fitting.points import Points
from wabah.fitting.problem import Prior, Problem
from wabah.fitting.unknowns import Opening, Unknowns
from wabah.models.model_file import load_model

DAYS = np.arange(29)


def weekly_cases(values):
    return [Points("confirmed", DAYS[7::7], DAYS[:-7:7], np.array(values, float))]


def test_contact_that_halves_is_found_from_an_independent_solution():
    def changes(day, state):
        new = (0.3 if day < 14 else 0.15) * state[0] * state[1] / 1e6
        return [-new, new - 0.104 * state[1]]

    left = solve_ivp(changes, (0, 28), [1e6 - 500, 100], t_eval=DAYS[::7], rtol=1e-11).y[0]
    opening = Opening(1e6, {"confirmed": 500}, ill=30)
    curves = [Curve(CONTACT, "steps", (14,))]
    unknowns = Unknowns(load_model("sird"), opening, DAYS, curves=curves)
    problem = Problem(weekly_cases(-np.diff(left)), unknowns, log_residuals, 1)
    point = problem.minimise(unknowns.guess).point
    assert np.exp(point) == pytest.approx([100, 1, 0.5], rel=1e-4)
    assert problem.paths(point[None])[0, 0, :4] == pytest.approx([1e6 - 500, 100, 400, 0], 1e-4)


@pytest.mark.parametrize("shape", ["steps", "lines", "smooth"])
def test_the_jacobian_holds_with_curves_formulas_and_a_prior(shape):
    curves = [Curve("beta", shape, (0, 14, 28), 0.1, 0.9), Curve("mu", shape, (7, 21))]
    opening = Opening(1e4, {"confirmed": 900}, ill=50)
    unknowns = Unknowns(load_model("sirs"), opening, DAYS, ["gamma"], curves)
    random, count = np.random.default_rng(1), len(unknowns.names)
    prior = Prior(random.normal(size=(3, count)), unknowns.guess)
    problem = Problem(weekly_cases([70, 90, 120, 100]), unknowns, log_residuals, 1, 2.0, prior)
    points = unknowns.guess * random.uniform(0.8, 1.2, (2, count))
    errors, jacobians = problem.residuals_of(points)
    assert errors == pytest.approx(problem.errors(points))
    for point, jacobian in zip(points, jacobians, strict=True):
        ahead, behind = (problem.errors(point + nudge * np.eye(count)) for nudge in (1e-6, -1e-6))
        assert jacobian == pytest.approx((ahead - behind) / 2e-6, rel=1e-5, abs=1e-7)
    assert curves[0].basis(DAYS).sum(axis=0) == pytest.approx(1)


def test_refits_reach_scipys_bounded_optima():
    random = np.random.default_rng(2)
    matrix, targets = random.normal(size=(4, 9)) + 2, 3 * random.normal(size=(30, 9))

    def residuals(points, rows):
        return points @ matrix - targets[rows], np.tile(matrix, (len(rows), 1, 1))

    found = refit(residuals, np.zeros((30, 4)), -np.ones(4), np.full(4, 0.5), 1e-12)
    wanted = [lsq_linear(matrix.T, target, (-1, 0.5), "bvls").x for target in targets]
    assert found == pytest.approx(np.array(wanted), abs=1e-6)
