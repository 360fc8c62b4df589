import numpy as np
import pytest
from scipy.stats import norm

from wabah.scoring.quantiles import CENTRAL_LEVELS, QUANTILE_LEVELS, covered, interval, wis

ALPHAS = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]


def interval_form(observed, distribution):
    """WIS as Bracher, Ray, Gneiting and Reich (2021) define it, from 11 interval scores."""
    total = abs(observed - distribution.median()) / 2
    for alpha in ALPHAS:
        lower, upper = distribution.interval(1 - alpha)
        outside = max(lower - observed, 0) + max(observed - upper, 0)
        total += alpha / 2 * (upper - lower + 2 / alpha * outside)
    return total / (len(ALPHAS) + 0.5)


@pytest.mark.parametrize("observed", [0, 71, 100, 104.5, 900])
def test_wis_equals_its_interval_form(observed):
    distribution = norm(100, 15)
    expected = interval_form(observed, distribution)
    assert wis(observed, distribution.ppf(QUANTILE_LEVELS)) == pytest.approx(expected)


def test_wis_of_a_point_forecast_is_its_absolute_error():
    assert wis(np.array([3, 10, 14]), np.full((3, 23), 10.0)) == pytest.approx([7, 0, 4])


def test_each_interval_holds_its_level():
    for level in CENTRAL_LEVELS:
        assert interval(norm.ppf(QUANTILE_LEVELS), level) == pytest.approx(norm.interval(level))


def test_coverage_includes_the_ends():
    inside = covered(np.array([5.9, 6, 16, 16.1]), np.arange(23.0), 0.5)
    assert inside.tolist() == [False, True, True, False]
