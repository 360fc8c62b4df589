import numpy as np
import pytest

from wabah.errors import WabahError
from wabah.models.model_file import load_model, parse_model
from wabah.models.simulate import simulate
from wabah.models.solvers.ordinary import RK4, Adaptive, Euler, Heun
from wabah.models.start import starting_state

SEASONAL_DECAY = parse_model(
    """
compartments: [S, I]
infected: [I]
parameters: {beta: 0, gamma: 0.3}
flows:
  - {from: S, to: I, rate: beta*S*I}
  - {from: I, rate: gamma*(1 + cos(t))*I}
observe: {active: t*I}
""",
    "decay.yaml",
)


@pytest.mark.parametrize(("method", "order"), [(Euler, 1), (Heun, 2), (RK4, 4)])
def test_each_scheme_converges_at_its_order(method, order):
    exact = np.exp(-0.3 * (4 + np.sin(5) - np.sin(1)))
    coarse, fine = (
        simulate(SEASONAL_DECAY, SEASONAL_DECAY.values(), [1, 1], [1, 5], method(step))["I"][-1]
        for step in (0.04, 0.02)
    )
    assert np.log2((coarse - exact) / (fine - exact)) == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize("solver", [RK4(0.01), Adaptive()])
def test_values_may_differ_by_run_and_by_interval(solver):
    values = SEASONAL_DECAY.values() | {"gamma": [[0.3, 0], [0, 0.1]]}
    paths = simulate(SEASONAL_DECAY, values, [1, 1], [0, 2 * np.pi, 4 * np.pi], solver)
    expected = np.exp(-2 * np.pi * np.array([[0, 0.3, 0.3], [0, 0, 0.1]]))
    np.testing.assert_allclose(paths["I"], expected, rtol=1e-7)
    np.testing.assert_allclose(paths["active"], expected * paths.times, rtol=1e-7)


def test_the_first_compartment_holds_the_rest_of_the_people():
    model = load_model("tests/analysis/models/ross_closed.yaml")
    vector = next(name for name in model.infected if name not in model.people)
    state = starting_state(model, model.values(population=100), {model.infected[0]: 3, vector: 500})
    assert state[0] == 97
    with pytest.raises(WabahError, match="no more than the population"):
        starting_state(model, model.values(population=100), {model.infected[0]: 101})
    with pytest.raises(WabahError, match="no compartment 'X'"):
        starting_state(model, model.values(), {"X": 1})
