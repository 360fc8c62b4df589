import math

import numpy as np
import pytest
from scipy.special import erfcx

from wabah.errors import WabahError
from wabah.models.model_file import load_model, parse_model
from wabah.models.simulate import simulate
from wabah.models.solvers.delayed import Delayed
from wabah.models.solvers.fractional import Caputo
from wabah.models.solvers.ordinary import RK4, Adaptive
from wabah.models.solvers.stochastic import Stochastic

DECAY = """compartments: [S, I]
infected: [I]
parameters: {k: 1, tau: 1, alpha: 0.5}
flows:
  - {from: S, to: I, rate: 0*S*I}
  - {from: I, rate: k*I}
observe: {active: 2*I}
"""
DELAYED = parse_model(DECAY.replace("k*I}", "k*I(t - tau)}"), "delayed.yaml")
FRACTIONAL = parse_model(DECAY + "caputo_order: alpha", "fractional.yaml")
TIMES = np.arange(0, 6.1, 0.5)


def by_the_method_of_steps(time, lag):
    steps = range(math.floor(time / lag) + 2)
    return sum((-1) ** n * (time - (n - 1) * lag) ** n / math.factorial(n) for n in steps)


@pytest.mark.parametrize("lag", [1, 0.37, 10])
def test_a_delay_agrees_with_the_method_of_steps(lag):
    paths = simulate(DELAYED, DELAYED.values({"tau": lag}), [1, 1], TIMES)
    expected = np.array([by_the_method_of_steps(time, lag) for time in TIMES])
    np.testing.assert_allclose(paths["active"], 2 * expected, atol=1e-7)


def test_a_delay_of_zero_and_an_order_of_one_are_the_ordinary_model():
    for model, changes in ((DELAYED, {"tau": 0}), (FRACTIONAL, {"alpha": 1})):
        paths = simulate(model, model.values(changes), [1, 1], TIMES)
        np.testing.assert_allclose(paths["I"], np.exp(-TIMES), atol=1e-5)


@pytest.mark.parametrize("order", [0.7, 0.9, 0.999])
def test_a_fractional_decay_is_the_mittag_leffler_function(order):
    series = sum((-(TIMES**order)) ** n / math.gamma(order * n + 1) for n in range(150))
    paths = simulate(FRACTIONAL, FRACTIONAL.values({"alpha": order}), [1, 1], TIMES)
    np.testing.assert_allclose(paths["I"], series, atol=1e-5)


def test_the_memory_holds_over_a_long_run():
    times = np.arange(0, 5001.0, 500)
    paths = simulate(FRACTIONAL, FRACTIONAL.values(), [1, 1], times, Caputo(0.05))
    np.testing.assert_allclose(paths["I"], erfcx(np.sqrt(times)), rtol=1e-4)


@pytest.mark.parametrize("solver", [Delayed(), Caputo()])
def test_values_may_change_during_the_run(solver):
    model = load_model("sird")
    values = model.values() | {"beta": [0.5, 0.1, 0.3]}
    paths, expected = (
        simulate(model, values, [0.9, 0.1, 0, 0], [0, 5, 10, 20], s) for s in (solver, None)
    )
    np.testing.assert_allclose(paths.rows, expected.rows, atol=1e-5)


@pytest.mark.parametrize("solver", [RK4(0.1), Adaptive(), Stochastic(1)])
@pytest.mark.parametrize(
    ("model", "words"), [(DELAYED, "a delay"), (FRACTIONAL, "fractional order")]
)
def test_other_solvers_refuse_by_name(model, words, solver):
    with pytest.raises(WabahError, match=words):
        simulate(model, model.values(), [1, 1], TIMES, solver)


@pytest.mark.parametrize(
    ("model", "changes", "words"),
    [
        (DELAYED, {"tau": -1}, "from 0 up"),
        (DELAYED, {"tau": 1e-9}, "the limit is"),
        (DELAYED, {"tau": np.linspace(1, 2, len(TIMES) - 1)}, "cannot change"),
        (FRACTIONAL, {"alpha": 1.5}, "at most 1"),
    ],
)
def test_impossible_values_are_refused(model, changes, words):
    with pytest.raises(WabahError, match=words):
        simulate(model, model.values() | changes, [1, 1], TIMES)
