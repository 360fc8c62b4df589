"""A high power is never multiplied out, nor worked out exactly, so the analysis ends."""

import pytest
from pytest import approx
from scipy.optimize import brentq

from derivations import derivation_text
from wabah.analysis.summary import analyze
from wabah.errors import WabahError
from wabah.models.model_file import parse_model

FILE = """infected: [I]
parameters: {La: 10, mu: 0.01, b: 0.001, a: 0.02, g: 0.1, w: 0.01, big: 1000000, p: 0.123456789}
equations:
  S: La - b*S*I*FACTOR - mu*S + w*R
  I: b*S*I*FACTOR - (g+mu)*I
  R: g*I - (w+mu)*R
"""
FACTORS = {
    "(1-a*(S+I+R)/1000)^60": lambda s, i: 0.98**60,
    "(1-a*(S+I+R)/1000)^60.5": lambda s, i: 0.98**60.5,
    "(1-(S+I+R)/5e10)^big": lambda s, i: (1 - 2e-8) ** 1e6,
    "(1-a/1e6)^big": lambda s, i: (1 - 2e-8) ** 1e6,
    "(1-(1-(1-(1-I/1e9)^60)^60)^60/2)": lambda s, i: (
        1 - (1 - (1 - (1 - i / 1e9) ** 60) ** 60) ** 60 / 2
    ),
    "(1-a/N)^(3000*g)^1.5": lambda s, i: (1 - 2e-5) ** 300**1.5,
    "(S/N)^p": lambda s, i: (s / 1000) ** 0.123456789,
    "(((1-a*I/1000)^8/2+1/2)^8/2+1/2)^8": lambda s, i: (
        (((1 - 2e-5 * i) ** 8 / 2 + 0.5) ** 8 / 2 + 0.5) ** 8
    ),
}


@pytest.mark.parametrize("factor", FACTORS)
def test_r0_and_the_endemic_state_are_found(factor):
    model = parse_model(FILE.replace("FACTOR", factor), "high_power.yaml")
    found, share = analyze(model, model.values({}, 1000)), FACTORS[factor]
    assert found.r0 == approx(share(1000, 0) / 0.11)
    # The total settles at 1000, and R at 5 I.
    ill = brentq(lambda i: 0.001 * (1000 - 6 * i) * share(1000 - 6 * i, i) - 0.11, 0, 166)
    assert [item.state["I"] for item in found.equilibria] == approx([0, ill])
    assert "Global stability" in derivation_text(found)


def test_powers_nested_past_the_limit_are_refused():
    factor = "S/1000"
    for _ in range(6):
        factor = f"(1-{factor}/3)^60"
    with pytest.raises(WabahError, match=r"line 4.*too many powers"):
        parse_model(FILE.replace("FACTOR", factor), "high_power.yaml")
