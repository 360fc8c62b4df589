import math

import pytest

from wabah.scoring.point_forecasts import lewis_band, mae, mape, rmse


def test_errors_of_opposite_sign_do_not_cancel():
    observed, predicted = [100, 200], [130, 160]
    assert mape(observed, predicted) == pytest.approx(25)
    assert mae(observed, predicted) == 35
    assert rmse(observed, predicted) == pytest.approx(50 / math.sqrt(2))


def test_zero_observations_are_left_out_of_the_mape_alone():
    assert mape([0, 10], [4, 12]) == pytest.approx(20)
    assert mae([0, 10], [4, 12]) == 3
    assert math.isnan(mape([0, 0], [1, 2]))
    assert math.isnan(rmse([], []))


def test_the_lewis_bands():
    bands = list(map(lewis_band, [0, 9.99, 10, 20, 49.9, 50, math.nan]))
    assert bands == ["accurate", "accurate", "good", "fair", "fair", "poor", ""]
