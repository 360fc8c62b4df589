import numpy as np
import pandas as pd
import pytest

from wabah.fitting.chance import chance_shifts
from wabah.fitting.fit import pose
from wabah.fitting.options import FitOptions
from wabah.models.model_file import load_model


def test_the_variance_is_that_of_a_birth_and_death_process():
    days, ill, beta, gamma, delta = np.arange(20), 100, 0.3, 0.1, 0.02
    table = pd.DataFrame({"day": days, "active": 1.0})
    problem = pose(table, load_model("sird"), 1e12, FitOptions())
    shifts = chance_shifts(problem, np.array([beta, gamma, delta, np.log(ill)]))
    rate = beta - gamma - delta
    growth = np.exp(rate * days)
    variance = ill * (beta + gamma + delta) / rate * growth * (growth - 1)
    assert (shifts**2).sum(axis=1) == pytest.approx(variance, rel=0.01)
