"""Forecasts by the week and the month, the ensemble's weights, and the endemic channel."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

from wabah import api
from wabah.forecasting.channel import endemic_channel
from wabah.forecasting.forecasters.ensemble import _least_on_simplex
from wabah.scoring.quantiles import MEDIAN, QUANTILE_LEVELS, interval
from wabah.tables.periods import MONTH, WEEK, YEAR

pytestmark = pytest.mark.filterwarnings("error")


def test_months_are_forecast_from_every_reference_date(monthly, months):
    made = monthly.forecasts
    assert made.scored.sum() == 4 * 48 and np.isfinite(made.quantiles["ensemble"][:, 0]).all()
    rows = monthly.results["forecasts"].query("region == 'A' and model == 'naive'")
    assert set(rows.target) == {"mo inc case"}
    assert rows.target_end_date.astype(str).tolist() == ["2020-01-31", "2020-02-29", "2020-03-31"]
    assert set(rows.value) == {months["A"].frame.new_confirmed.iloc[-1]}


def test_the_seasonal_baseline_is_the_median_of_earlier_years(monthly, months):
    frame = months["A"].frame
    expected = frame.groupby(frame.date.dt.month).new_confirmed.median()[:3]
    rows = monthly.results["forecasts"].query("region == 'A' and model == 'seasonal'")
    assert rows.value.tolist() == expected.tolist()


@pytest.mark.parametrize(("tables", "first"), [("months", "2015-12-31"), ("weeks", "2013-06-01")])
def test_the_season_is_learnt(tables, first, request, stages):
    made = stages(request.getfixturevalue(tables), first=first).results
    board = made["leaderboard"].pivot(index="model", columns="metric", values="value")
    score = board.rel_log_wis
    assert score["ensemble"] < score[["naive", "regression"]].min()
    # Where each year is much like the last, the seasonal baseline is about as good as can be.
    assert score["ensemble"] < 1.05 * score["seasonal"] and 0.9 <= board.cover95["ensemble"] <= 0.99
    assert made["weights"].set_index("model").value["endemic"] > 0.6


@pytest.mark.parametrize("noisy", [False, True])
@pytest.mark.parametrize("days", [29, 43, 85])
@pytest.mark.parametrize("weekly_growth", [1.2, 1.5, 2])
def test_the_interval_holds_unchecked_growth(weekly_growth, days, noisy, table, forecast):
    daily = 20 * weekly_growth ** (np.arange(days + 28) / 7)
    frame = table(np.random.default_rng(days).poisson(daily) if noisy else daily)
    made = forecast({"region": frame[:days]}, population=1e9)
    (cases,) = made.quantiles["ensemble"][made.latest][:, 0]
    truth, (lower, upper) = frame.confirmed.diff(7)[days + 6 :: 7], interval(cases, 0.95)
    assert ((lower <= truth) & (truth <= upper)).all()
    if days > 80:
        # By now the members that slow down have been seen to fail.
        assert made.weights["trend"][made.latest, 0] > 10 * made.weights["trend"][0, 0]
        assert cases[-1, MEDIAN] == pytest.approx(truth.iloc[-1], rel=0.25)


def test_a_rare_disease_is_mostly_forecast_as_no_case(counted, stages):
    """Poisson counts with a mean of 0.2 are 0 in 82 % of months, and 0 or 1 in 98 %."""
    random = np.random.default_rng(0)
    made = stages({name: counted(random.poisson(0.2, 120), MONTH) for name in "abc"}).forecasts
    usual = np.median(made.quantiles["ensemble"][:, 0], axis=(0, 1))
    assert (usual[QUANTILE_LEVELS <= 0.7] == 0).all()
    assert ((usual >= 1) & (usual < 2))[(QUANTILE_LEVELS >= 0.9) & (QUANTILE_LEVELS <= 0.95)].all()


def test_the_weights_are_the_best_that_add_up_to_one():
    errors = np.random.default_rng(0).normal(size=(20, 4, 6)) + np.arange(6)
    forms = errors @ errors.swapaxes(1, 2)
    for form, found in zip(forms, _least_on_simplex(forms), strict=True):
        best = minimize(
            lambda w, form=form: w @ form @ w,
            np.full(4, 0.25),
            bounds=[(0, 1)] * 4,
            constraints={"type": "eq", "fun": lambda w: w.sum() - 1},
            tol=1e-12,
        )
        assert found == pytest.approx(best.x, abs=1e-4)


@pytest.mark.parametrize("period", [WEEK, MONTH])
@pytest.mark.parametrize("blanks", [1, 5])
def test_a_blank_is_no_zero_and_costs_no_later_forecast(period, blanks, counted, stages):
    table = counted([200] * 10 + [np.nan] * blanks + [200] * 3, period)
    after = table.frame.date[10 + blanks].date()
    made = stages({"a": table}, first=after).forecasts
    assert made.origin.min() == after.toordinal() and len(made.origin) == 3
    assert (made.quantiles["naive"][:, 0, :, MEDIAN] == 200).all()
    assert made.quantiles["ensemble"][:, 0, :, MEDIAN] == pytest.approx(200, rel=0.1)


@pytest.mark.parametrize(
    ("period", "rows", "reason"),
    [(YEAR, 12, "forecast.yearly"), (MONTH, 2, "forecast.too_few_months")],
)
def test_years_and_too_few_months_get_a_reason(period, rows, reason, counted, stages):
    built = stages({"a": counted([50] * rows, period)})
    assert built.reasons == {"a": reason} and built.forecasts is None


def test_the_channel_is_the_quartiles_of_seven_earlier_years(monthly, months):
    rows = endemic_channel(months, monthly.schedule).query("region == 'A'").set_index("date")
    counts = months["A"].frame.set_index("date").new_confirmed
    assert rows.index.tolist() == pd.date_range("2019-01-31", "2020-03-31", freq="ME").tolist()
    for day, row in rows.iterrows():
        earlier = counts[(counts.index.month == day.month) & (counts.index < day)][-7:]
        assert [row.lower, row.value, row.upper] == earlier.quantile([0.25, 0.5, 0.75]).tolist()
    assert rows.above[:12].tolist() == (counts[-12:] > rows.upper[:12]).tolist()
    assert rows.above[12:].isna().all() and rows.observed[12:].isna().all()


@pytest.mark.parametrize(("last", "above"), [(11, True), (10, False)])
def test_the_channel_says_whether_the_latest_week_is_above_it(last, above, counted, stages):
    tables = {"three years": counted([10] * 160 + [last], WEEK), "two": counted([10] * 120, WEEK)}
    schedule = stages({"a": counted([10], WEEK)}).schedule
    rows = endemic_channel(tables, schedule).dropna()
    assert set(rows.region) == {"three years"} and rows.above.iloc[-1] == above


def test_a_monthly_panel_from_python(months):
    cases = pd.concat(t.frame[-48:].assign(place=name) for name, t in months.items())
    cases = cases[["date", "place", "new_confirmed"]]
    result = api.forecast(cases, region_column="place", population=5e6, backtest={"horizon": 2})
    assert set(result.forecasts.target_end_date.dt.date) == {date(2020, 1, 31), date(2020, 2, 29)}
    assert set(result.channel.region) == set(result.reproduction.region) == set(months)
    assert result.plot(region="C").get_suptitle().startswith("C: forecast from")
