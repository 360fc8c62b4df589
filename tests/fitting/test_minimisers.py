import numpy as np
import pytest

from wabah.fitting import minimisers


@pytest.mark.parametrize("most", range(2, 12))
def test_a_search_that_runs_out_of_evaluations_gives_its_best_trial(most, monkeypatch):
    monkeypatch.setattr(minimisers, "_MOST_EVALUATIONS", most)
    losses = {}

    def rosenbrock(point):
        x, y = point
        errors = np.array([100 * (y - x**2), 1 - x])
        losses[x, y] = errors @ errors
        return errors, np.array([[-200 * x, -1], [100, 0]])

    bounds = np.full(2, -10.0), np.full(2, 10.0)
    point, errors, settled = minimisers.least_squares(
        rosenbrock, np.array([-1.2, 1]), bounds, 1e-12, 100
    )
    assert not settled and errors @ errors == losses[tuple(point)] == min(losses.values())
