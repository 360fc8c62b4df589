import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings
from wabah.fitting.least_squares.process_noise import process_shifts
from wabah.fitting.problem import Problem
from wabah.models.model_file import load_model


def test_the_variance_is_that_of_a_birth_and_death_process():
    days, ill, beta, gamma, delta = np.arange(20), 100, 0.3, 0.1, 0.02
    table = pd.DataFrame({"day": days, "active": 1.0})
    objective = Problem(
        Observations(table, 1e12), load_model("sird"), FitOptions(), ModelSettings()
    ).objective()
    shifts = process_shifts(objective, np.array([beta, gamma, delta, np.log(ill)]))
    rate = beta - gamma - delta
    growth = np.exp(rate * days)
    variance = ill * (beta + gamma + delta) / rate * growth * (growth - 1)
    assert (shifts**2).sum(axis=1) == pytest.approx(variance, rel=0.01)
