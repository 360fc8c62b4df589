import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import lsq_linear

from wabah.fitting.curves import CONTACT, Curve
from wabah.fitting.initial_state import InitialData
from wabah.fitting.loss import log_residuals
from wabah.fitting.minimisers import minimise_batch
from wabah.fitting.objective import Objective, Prior
from wabah.fitting.parameter_space import ParameterSpace
from wabah.fitting.points import Points
from wabah.models.model_file import load_model

DAYS = np.arange(29)


def weekly_cases(values):
    return [Points("confirmed", DAYS[7::7], DAYS[:-7:7], np.array(values, float))]


def test_contact_that_halves_is_found_from_an_independent_solution():
    def changes(day, state):
        new = (0.3 if day < 14 else 0.15) * state[0] * state[1] / 1e6
        return [-new, new - 0.104 * state[1]]

    left = solve_ivp(changes, (0, 28), [1e6 - 500, 100], t_eval=DAYS[::7], rtol=1e-11).y[0]
    initial = InitialData(1e6, {"confirmed": 500}, ill=30)
    curves = [Curve(CONTACT, "steps", (14,))]
    space = ParameterSpace(load_model("sird"), initial, DAYS, curves=curves)
    objective = Objective(weekly_cases(-np.diff(left)), space, log_residuals, 1)
    point = objective.minimise(space.guess).point
    assert np.exp(point) == pytest.approx([100, 1, 0.5], rel=1e-4)
    assert objective.paths(point[None])[0, 0, :4] == pytest.approx([1e6 - 500, 100, 400, 0], 1e-4)


@pytest.mark.parametrize("shape", ["steps", "lines", "smooth"])
def test_the_jacobian_holds_with_curves_formulas_and_a_prior(shape):
    curves = [Curve("beta", shape, (0, 14, 28), 0.1, 0.9), Curve("mu", shape, (7, 21))]
    initial = InitialData(1e4, {"confirmed": 900}, ill=50)
    space = ParameterSpace(load_model("sirs"), initial, DAYS, ["gamma"], curves)
    random, count = np.random.default_rng(1), len(space.names)
    prior = Prior(random.normal(size=(3, count)), space.guess)
    objective = Objective(weekly_cases([70, 90, 120, 100]), space, log_residuals, 1, 2.0, prior)
    points = space.guess * random.uniform(0.8, 1.2, (2, count))
    errors, jacobians = objective.residuals_of(points)
    assert errors == pytest.approx(objective.errors(points))
    for point, jacobian in zip(points, jacobians, strict=True):
        ahead, behind = (objective.errors(point + nudge * np.eye(count)) for nudge in (1e-6, -1e-6))
        assert jacobian == pytest.approx((ahead - behind) / 2e-6, rel=1e-5, abs=1e-7)
    assert curves[0].basis(DAYS).sum(axis=0) == pytest.approx(1)


def test_refits_reach_scipys_bounded_optima():
    random = np.random.default_rng(2)
    matrix, targets = random.normal(size=(4, 9)) + 2, 3 * random.normal(size=(30, 9))

    def residuals(points, rows):
        return points @ matrix - targets[rows], np.tile(matrix, (len(rows), 1, 1))

    found = minimise_batch(residuals, np.zeros((30, 4)), -np.ones(4), np.full(4, 0.5), 1e-12)
    wanted = [lsq_linear(matrix.T, target, (-1, 0.5), "bvls").x for target in targets]
    assert found == pytest.approx(np.array(wanted), abs=1e-6)
