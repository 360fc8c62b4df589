"""Reference dates and horizons, in each period."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.config.arguments import validate_arguments
from wabah.config.backtest import BacktestOptions, HubOptions
from wabah.errors import WabahError
from wabah.forecasting.frequency import MONTHLY, WEEKLY
from wabah.forecasting.schedule import plan_schedule


@pytest.fixture
def plan(waves, weeks, months):
    tables = {"day": Observations(waves["A"], 5e6), "week": weeks["A"], "month": months["A"]}
    return lambda period, **options: plan_schedule([tables[period]], BacktestOptions(**options))


@pytest.mark.parametrize(
    ("period", "options", "dates", "horizon"),
    [
        ("day", {}, {"end": "2021-07-25", "periods": 12, "freq": "W-SUN"}, 4),
        ("week", {}, {"end": "2014-12-20", "periods": 12, "freq": "W-SAT"}, 4),
        ("month", {}, {"end": "2019-11-30", "periods": 12, "freq": "ME"}, 3),
        ("day", {"every": 3, "horizon": 2}, {"end": "2021-07-25", "periods": 12, "freq": "3D"}, 2),
        ("week", {"every": 2}, {"end": "2014-12-20", "periods": 12, "freq": "14D"}, 4),
        ("week", {"every_days": 14}, {"end": "2014-12-20", "periods": 12, "freq": "14D"}, 4),
        (
            "month",
            {"first": "2015-01-01", "last": "2015-12-31", "every": 3, "horizon": 6},
            {"start": "2015-01-31", "periods": 4, "freq": "3ME"},
            6,
        ),
        (
            "month",
            {"last": "2015-12-31", "every_days": 7, "horizon_weeks": 12},
            {"end": "2015-12-31", "periods": 12, "freq": "ME"},
            3,
        ),
    ],
)
def test_reference_dates_and_horizon(period, options, dates, horizon, plan):
    schedule = plan(period, **options)
    assert [date.fromordinal(day) for day in schedule.scored] == list(pd.date_range(**dates).date)
    assert schedule.horizon == horizon


def test_dates_outside_the_table_name_its_range(plan):
    with pytest.raises(WabahError, match="2021-01-04 to 2021-08-01"):
        plan("day", first=date(2022, 1, 2))


@pytest.mark.parametrize("frequency", [WEEKLY, MONTHLY])
def test_shifting_many_dates_is_shifting_each(frequency):
    for day in (date(2020, 2, 29), date(1666, 12, 31)):
        expected = [frequency.period.shift(day, count).toordinal() for count in range(-30, 30)]
        assert frequency.shift(day.toordinal(), np.arange(-30, 30)).tolist() == expected


@pytest.mark.parametrize(
    ("schema", "given", "message"),
    [
        (BacktestOptions, {"every": 1, "every_days": 7}, "Keep one"),
        (BacktestOptions, {"horizon": 10**6}, "the limit is 104"),
        (BacktestOptions, {"horizon_weeks": 10**6}, "the limit is 104"),
        (HubOptions, {"timezone": "UTC"}, "Asia/Jakarta"),
        (HubOptions, {"email": "nobody"}, "email"),
        (HubOptions, {"repository": "https://example.org"}, "OWNER/NAME"),
    ],
)
def test_bad_settings_are_refused(schema, given, message):
    with pytest.raises(WabahError, match=message):
        validate_arguments(schema, given)


def test_too_many_forecasts_are_refused_before_any_is_made(months):
    with pytest.raises(WabahError, match="the limit is"):
        plan_schedule([months["A"]] * 600, BacktestOptions(first="2011-03-31", horizon=104))
