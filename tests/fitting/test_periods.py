"""Tables by the week, the month and the year, and tables of new cases alone."""

import numpy as np
import pandas as pd
import pytest

from simulated import monthly_dengue, sird_table
from wabah import api
from wabah.files.shipped import ROOT
from wabah.fitting.defaults import suited_fit
from wabah.scoring.ranking import verdict
from wabah.tables.periods import DAY, MONTH, WEEK

MONTHS = monthly_dengue()


def new_cases(fit):
    return fit.trajectory.query("series == 'new_confirmed'")


def test_the_monthly_example_is_what_its_simulation_gives():
    shipped = pd.read_csv(ROOT / "resources/cases/simulated_dengue.csv", parse_dates=["date"])
    assert shipped["new_confirmed"].to_list() == pytest.approx(
        list(MONTHS["new_confirmed"]), rel=0.02, abs=1
    )


@pytest.mark.parametrize(("model", "share"), [("sirs_seasonal", 20), ("dengue", 10)])
def test_a_seasonal_model_follows_months_and_beats_the_baselines(model, share):
    table = MONTHS
    fit = api.fit(table, model, population=800_000)
    assert (fit.status, fit.training_error < 15) == ("ok", True)
    assert f"takes {share} % of the cases to be reported, and starts from S" in fit.note
    rows = new_cases(fit)
    assert rows["split"].to_list() == ["train"] * 59 + ["holdout"] * 12 + ["forecast"] * 3
    assert rows["date"].dt.is_month_end.all()
    assert rows["observed"][:-3].to_list() == table["new_confirmed"][1:].to_list()
    assert rows["observed"].between(rows["prediction_lower"], rows["prediction_upper"]).sum() >= 64
    score = fit.scores.query(f"model == '{model}' and series == 'new_confirmed'").iloc[0]
    assert (score["n"], verdict(score)) == (12, "beats")


def test_a_season_is_recovered():
    found = api.fit(MONTHS, "sirs_seasonal", population=800_000, holdout_days=0)
    a, b = found.parameters.set_index("parameter")["value"][["a", "b"]]
    assert np.hypot(a, b) == pytest.approx(0.18, rel=0.2)
    # t counts from 31 January, and the peak is on 10 January.
    assert np.arctan2(b, a) * 365.25 / (2 * np.pi) == pytest.approx(-21, abs=12)


def test_weekly_counts_give_the_daily_rates_although_one_is_blank():
    totals = sird_table(1e6, 100, 0.18, days=204)[::7]
    counts = (
        totals[["confirmed", "recovered", "deaths"]]
        .diff()
        .fillna(totals)
        .round()
        .add_prefix("new_")
    )
    counts.iloc[9, 0] = np.nan
    table = counts.assign(date=pd.date_range("2021-01-02", periods=len(counts), freq="7D"))
    fit = api.fit(table, population=1e6)
    assert fit.parameters["value"][:3].to_list() == pytest.approx([0.18, 0.1, 0.005], rel=0.01)
    rows = new_cases(fit).dropna(subset="observed")
    assert (rows["split"] == "holdout").sum() == 7
    assert rows["predicted"].to_list() == pytest.approx(rows["observed"].to_list(), rel=0.02)


@pytest.mark.parametrize("model", ["sir", "sird", "sird_varying"])
@pytest.mark.parametrize("years", [4, 5, 9])
def test_a_few_years_get_a_fit_and_baselines_but_no_verdict(model, years):
    counts = [410, 455, 470, 530, 560, 590, 655, 700, 720][:years]
    table = pd.DataFrame({"year": range(2015, 2015 + years), "new_confirmed": counts})
    fit = api.fit(table, model, population=300_000)
    assert fit.status != "failed", fit.note
    rows = new_cases(fit).query("split == 'train'")
    assert rows["predicted"].to_list() == pytest.approx(rows["observed"].to_list(), rel=0.1)
    assert set(fit.scores["model"]) == {model, "naive", "drift"}
    assert "beats" not in {verdict(row) for _, row in fit.scores.iterrows()}


def test_years_that_happen_to_look_like_a_wave_establish_no_rate():
    counts = [900, 1050, 1850, 1750, 1800, 1700, 1300, 450, 1100, 2000]
    table = pd.DataFrame({"year": range(2012, 2022), "new_confirmed": counts})
    found = api.fit(table, "sir", population=900_000).parameters.set_index("parameter")
    assert "ok" not in set(found["status"]) and "Counts by the year" in found["note"]["R0"]


def test_r0_from_monthly_cases_rests_on_the_assumed_immunity_and_says_so():
    def r0(susceptible):
        given = {"population": 800_000, "parameters": {"s0": susceptible}, "fit_days": 730}
        return api.fit(MONTHS, "sirs_seasonal", **given).parameters.iloc[-1]

    most, few = r0(0.9), r0(0.3)
    assert few["value"] > 1.2 * most["value"]
    assert most["status"] == "conditional" and "the starting state" in most["note"]


@pytest.mark.parametrize(("days", "months"), [(89, 3), (92, 3), (365, 12), (1, 1)])
def test_a_span_of_days_is_whole_months(days, months):
    fit = api.fit(MONTHS, "sir", population=800_000, holdout_days=days, fit_days=365)
    assert new_cases(fit)["split"].value_counts()[["train", "holdout"]].to_list() == [11, months]


def test_advice_suits_the_table():
    assert suited_fit(MONTH, ["confirmed"], 3000) == {"models": ["sirs_seasonal"]}
    assert suited_fit(WEEK, ["confirmed"], 8000)["fit_days"] == 2192
    assert suited_fit(DAY, ["confirmed", "recovered"], 60) == {"models": ["sird", "sird_varying"]}
