"""Rates that change with time, on epidemics simulated without wabah's solver."""

import json
from functools import cache

import numpy as np
import pandas as pd
import pytest

from simulated import chance_epidemic, sird_table, with_daily_noise
from wabah import api
from wabah.fitting.future_rates import run_on
from wabah.fitting.result import Fit
from wabah.models.model_file import load_model

FIRST = pd.Timestamp("2021-06-01")
TOTALS = ["confirmed", "recovered", "deaths"]


def dated(table):
    return table[TOTALS].round().assign(date=FIRST + pd.to_timedelta(table["day"], "D"))


def fitted(table, model="sird", varies=None, **settings):
    settings = {"holdout_days": 0, "parameters": {"beta": {"varies": varies}}} | settings
    return api.fit(dated(table), model, population=5e6, **settings)


def rate(fit, name="beta"):
    return fit.rates[fit.rates["parameter"] == name].set_index("day")


def steps_of(fit):
    values = rate(fit)["value"]
    return list(values.index[1:][np.diff(values) != 0])


def lockdown(day):
    return 0.24 if day < 35 else 0.08


def wave(day):
    return 0.13 + 0.07 * np.cos(day / 20)


@cache
def locked_down(infected):
    return sird_table(5e6, infected, lockdown, days=70)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("size", [None, 30])
def test_a_step_is_dated_and_measured(seed, size):
    table = locked_down(300)
    fit = fitted(with_daily_noise(table, np.random.default_rng(seed), size), varies="steps")
    (day,) = steps_of(fit)
    assert abs(day - 35) <= 3
    assert rate(fit)["value"][[0, 69]].to_list() == pytest.approx([0.24, 0.08], rel=0.08)
    assert f"On {FIRST + pd.Timedelta(days=day):%Y-%m-%d} it steps" in fit.parameters["note"][0]


def test_exact_counts_give_exactly_their_steps():
    table = sird_table(
        5e6, 300, lambda day: 0.25 if day < 25 else 0.07 if day < 55 else 0.16, days=85
    )
    fit = fitted(table, varies="steps")
    assert steps_of(fit) == [25, 55]
    assert rate(fit)["value"][[0, 30, 80]].to_list() == pytest.approx([0.25, 0.07, 0.16], rel=2e-3)


@pytest.mark.parametrize("seed", range(3))
def test_a_constant_rate_gets_no_step(seed):
    random = np.random.default_rng(seed)
    reported = with_daily_noise(sird_table(5e6, 300, 0.2, days=60), random, 20)
    for table in (reported, chance_epidemic(5_000_000, 100, random, 0.2, days=60)):
        assert steps_of(fitted(table, varies="steps")) == []


@pytest.mark.parametrize("loss", ["counts", "relative", "squares"])
@pytest.mark.parametrize("varies", [["2021-07-06", "2030-01-01"], [35]])
def test_given_dates_are_kept(varies, loss):
    fit = fitted(locked_down(3000), varies=varies, fit={"loss": loss})
    assert (fit.status, steps_of(fit)) == ("ok", [35])
    found = fit.parameters.set_index("parameter")["value"]
    assert found[["beta", "gamma", "R0"]].to_list() == pytest.approx(
        [0.08, 0.1, 0.08 / 0.105], 5e-3
    )
    assert fit.analysis["r0"] == pytest.approx(found["R0"])


@pytest.fixture(scope="module")
def noisy_wave():
    """By chance in transmission, so that the active cases are those who infect others."""
    return chance_epidemic(5_000_000, 2000, np.random.default_rng(1), wave, days=100)


@pytest.fixture(scope="module")
def smooth_fit(noisy_wave):
    return fitted(noisy_wave, "sird_varying", forecast_days=0)


def test_a_smooth_rate_is_followed_and_constant_ones_stay(noisy_wave, smooth_fit):
    fit = smooth_fit
    beta, truth = rate(fit), wave(np.arange(100))
    assert fit.status == "ok"
    assert fit.training_error < 2
    assert beta["value"].to_numpy()[3:-3] == pytest.approx(truth[3:-3], rel=0.08)
    assert ((beta["lower"] <= truth) & (truth <= beta["upper"])).mean() > 0.85
    assert rate(fit, "gamma")["value"].to_numpy() == pytest.approx(0.1, rel=0.06)
    effective = truth / 0.105 * (1 - noisy_wave["confirmed"] / 5e6)
    assert rate(fit, "R_effective")["value"][3:-3].to_list() == pytest.approx(
        list(effective[3:-3]), rel=0.1
    )


def test_rates_that_never_moved_go_on_unmoved():
    table = with_daily_noise(sird_table(5e6, 500, 0.18, days=74), np.random.default_rng(2))
    scores = fitted(table, "sird_varying", holdout_days=14).scores.query("metric == 'mape'")
    assert scores.set_index(["model", "series"])["value"]["sird_varying", "active"] < 8


@pytest.mark.parametrize(("model", "varies"), [("sird_varying", None), ("sird", "steps")])
def test_held_out_days_change_no_fitted_value(noisy_wave, model, varies):
    other = noisy_wave.copy()
    other.loc[86:, TOTALS] += np.outer(np.arange(1, 15), [900, 100, 20])
    usual, changed = (
        fitted(table, model, varies, holdout_days=14) for table in (noisy_wave, other)
    )
    pd.testing.assert_frame_equal(usual.parameters, changed.parameters, check_exact=True)
    pd.testing.assert_frame_equal(usual.rates, changed.rates, check_exact=True)
    curves = (fit.trajectory.drop(columns="observed") for fit in (usual, changed))
    pd.testing.assert_frame_equal(*curves, check_exact=True)
    assert not usual.scores.equals(changed.scores)


def test_a_stored_fit_runs_the_same_however_far(smooth_fit):
    model, fit = load_model("sird_varying"), smooth_fit._projection.fit
    text = json.dumps(fit.to_json(), default=lambda x: x.tolist() if hasattr(x, "ndim") else str(x))
    stored = Fit.from_json(json.loads(text, parse_constant=lambda _: None))
    near, far = run_on(model, fit, np.arange(110)), run_on(model, stored, np.arange(400))
    assert np.array_equal(near.rows, far.rows[:, :110])
    assert near.states[:, 99] == pytest.approx(fit.ends)


def test_a_formula_follows_the_rate_that_it_names(noisy_wave):
    fit = fitted(
        noisy_wave, "sirs", parameters={"mu": {"varies": [50]}, "beta": {"varies": "smooth"}}
    )
    assert rate(fit, "alpha")["value"].to_numpy() == pytest.approx(5e6 * rate(fit, "mu")["value"])


def test_varying_can_be_turned_off_and_mistakes_are_named(noisy_wave):
    never = {name: {"varies": "never"} for name in ("gamma", "delta")}
    fit = fitted(noisy_wave, "sird_varying", parameters=never)
    assert set(fit.rates["parameter"]) == {"beta", "R_effective"}
    assert fit.parameters["lower"][1] < 0.1 < fit.parameters["upper"][1] < 0.11
    with pytest.raises(api.WabahError, match="write smooth, steps, never"):
        fitted(noisy_wave, varies="smoth")
    settings = {"population": 5e6, "parameters": {"beta": {"varies": ["2021-07-01"]}}}
    assert "the table has none" in api.fit(noisy_wave[["day", *TOTALS]].round(), **settings).note
