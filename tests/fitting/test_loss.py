import numpy as np
import pytest
from scipy import stats

from simulated import noisy_counts
from wabah.fitting.loss import correlating_matrix, deviance_residuals, estimate_noise


def test_squared_residuals_are_the_negative_binomial_deviance():
    observed, expected, size = np.array([0, 3, 40, 5000]), np.array([2.5, 3, 11, 6200]), 4

    def log_likelihood(mean):
        return stats.nbinom.logpmf(observed, size, size / (size + mean))

    residuals, _ = deviance_residuals(observed, expected, np.array(size))
    deviance = 2 * (log_likelihood(observed) - log_likelihood(expected))
    assert residuals**2 == pytest.approx(deviance, abs=1e-8)


def test_the_noise_of_simulated_counts_is_found():
    means = np.full(4000, 300.0)
    counts = noisy_counts(means, np.random.default_rng(1), size=4)
    noise, quasi = (estimate_noise(counts, means, len(means), flag) for flag in (False, True))
    assert [noise.size, noise.scatter, noise.inflation] == pytest.approx([4, 0.5, 1], rel=0.1)
    assert quasi.inflation == pytest.approx(1 + 300 / 4, rel=0.1)


def test_correlated_errors_have_the_covariance_of_ar1():
    matrix, steps = correlating_matrix(0.8, 6), np.arange(6)
    assert matrix @ matrix.T == pytest.approx(0.8 ** np.abs(steps[:, None] - steps))
