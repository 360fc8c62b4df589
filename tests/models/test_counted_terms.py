"""A running total of one term of a flow, such as the infections before a reduction."""

import pytest

from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.model_file import parse_model
from wabah.models.simulate import simulate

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
