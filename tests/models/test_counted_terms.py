"""A running total of one term of a flow, such as the infections before a reduction."""

import pytest

from wabah import api
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model_file import parse_model
from wabah.models.simulate import simulate
from wabah.models.solvers.stochastic import Stochastic

FILE = """
infected: [I]
parameters: {{beta: 0.8, u: 0.3, g: 0.2}}
equations:
  S: -beta*S*I + u*beta*S*I
  I: beta*S*I - u*beta*S*I - g*I
  R: g*I
observe: {{recovered: cumulative({}), confirmed: cumulative({})}}
"""
SHARES = {"infection": 1, "beta*S*I": 1 / 0.7, "u*beta*S*I": 0.3 / 0.7, "(1 - u)*beta*S*I": 1}


@pytest.mark.parametrize("first", SHARES)
@pytest.mark.parametrize("second", SHARES)
def test_each_total_is_its_share_of_the_infections(first, second):
    model = parse_model(FILE.format(first, second), "reduced.yaml")
    paths = simulate(model, model.values(), [0.99, 0.01, 0], [0, 30])
    infections = 0.99 - paths["S"][..., -1]
    assert paths["recovered"][..., -1] == pytest.approx(SHARES[first] * infections)
    assert paths["confirmed"][..., -1] == pytest.approx(SHARES[second] * infections)
    assert next_generation(model).basic(model.values()) == pytest.approx(2.8)


def test_a_counted_term_leaves_the_chance_of_dying_out(tmp_path):
    path = tmp_path / "reduced.yaml"
    path.write_text(FILE.format("beta*S*I", "infection").replace("beta: 0.8", "beta: 0.0004"))
    run = api.simulate(path, 200, population=2000, initial={"I": 1}, runs=1000, every=200)
    assert run.extinction.branching == pytest.approx(1 / 2.8, rel=1e-3)
    assert run.extinction.chance == pytest.approx(1 / 2.8, abs=0.05)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("term", SHARES)
def test_stochastic_runs_count_a_term_at_its_own_rate(term, exact):
    model = parse_model(FILE.format(term, "infection"), "reduced.yaml")
    values = model.values({"beta": 0.0004})
    paths = simulate(model, values, [1950, 50, 0], [0, 30], Stochastic(100, exact=exact))
    infections = (1950 - paths["S"][..., -1]).mean()
    assert paths["recovered"][..., -1].mean() == pytest.approx(SHARES[term] * infections, rel=0.02)
    assert paths["confirmed"][..., -1].mean() == pytest.approx(infections, rel=0.02)
