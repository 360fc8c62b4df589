"""Series of any name, and what was known of them on a day."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.tables.periods import WEEK


def weekly(**columns):
    """Four weeks, which end on 7, 14, 21 and 28 January."""
    days = {"day": [0, 7, 14, 21], "date": pd.date_range("2024-01-07", periods=4, freq="7D")}
    covariates = ("rainfall",) if "rainfall" in columns else ()
    return Observations(pd.DataFrame(days | columns), 1000, WEEK, covariates)


@pytest.mark.parametrize(
    ("day", "known"),
    [(-1, []), (13, [1, 3]), (14, [1, 3, 6]), (date(2024, 1, 20), [1, 3]), (99, [1, 3, 6, 10])],
)
def test_a_value_is_known_on_the_last_day_of_its_period(day, known):
    assert weekly(confirmed=[1, 3, 6, 10]).as_of(day).frame["confirmed"].tolist() == known


def test_a_covariate_is_cut_with_the_series_and_is_not_one_of_them():
    then = weekly(rainfall=[0.5, 2, 9, 4], in_bed=[5, -1, 7, 8], confirmed=[1, 3, 6, 10]).as_of(14)
    assert (then.series, then.period, then.population) == (["confirmed", "in_bed"], WEEK, 1000)
    assert then.columns()["rainfall"].tolist() == [0.5, 2, 9]
    reports = {name: (*days, *values) for name, (days, values) in then.reports().items()}
    assert reports == {"confirmed": (0, 7, 14, 1, 3, 6), "in_bed": (0, 14, 5, 7)}


def test_a_total_of_any_name_may_have_its_counts_beside_it():
    table = weekly(admitted=[2, 5, np.nan, 9], new_admitted=[2, 3, np.nan, 4], row=[2, 3, 4, 5])
    assert table.series == ["admitted"]
    np.testing.assert_array_equal(table.counts("admitted"), [2, 3, np.nan, 4])
