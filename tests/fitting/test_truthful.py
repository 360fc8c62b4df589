"""What a fit says of hard tables, through the public API."""

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import curve_fit

from simulated import model_table, sird_table, with_daily_noise
from wabah import api
from wabah.fitting import minimisers
from wabah.models.model_file import load_model

# Influenza among 763 boys, in bed by day (British Medical Journal, 4 March 1978).
IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]
TWO_AGES = """
compartments: [S, I, R]
infected: [I]
parameters: {beta: {value: 0.05, max: 1}, gamma: {value: 0.1, max: 2}}
flows:
  - {from: S, to: I, rate: beta*S*I/N, name: infection}
  - {from: I, to: R, rate: gamma*I, name: recovery}
observe: {active: I, confirmed: cumulative(infection), recovered: cumulative(recovery)}
strata: {shares: {child: 0.3, adult: 0.7}, contacts: [[9, 7], [3, 6]]}
"""


def school(**settings):
    table = pd.DataFrame({"day": range(14), "active": IN_BED})
    fit = api.fit(table, "sir", population=763, holdout_days=0, **settings)
    return fit.parameters.set_index("parameter")


def test_plain_least_squares_agrees_with_scipy():
    def in_bed(days, beta, gamma):
        def changes(_, state):
            return [-(new := beta * state[0] * state[1] / 763), new - gamma * state[1]]

        return solve_ivp(changes, (0, 13), [760, 3], t_eval=days, rtol=1e-9).y[1]

    best, covariance = curve_fit(in_bed, np.arange(14.0), IN_BED, [1.5, 0.5])
    found = school(initial={"I": 3}, fit={"loss": "squares"})[:2]
    assert found["value"].to_list() == pytest.approx(best, rel=2e-4)
    plain = 2 * 2.179 * np.sqrt(covariance.diagonal())
    assert ((found["upper"] - found["lower"]) / plain).between(0.95, 1.5).all()


@pytest.mark.parametrize("loss", ["counts", "relative"])
def test_a_classic_outbreak_gives_values_and_closed_intervals(loss):
    found = school(initial={"I": 3}, fit={"loss": loss}).drop("mu")
    assert ((found["lower"] > 0) & (found["lower"] < found["value"])).all()
    assert (found["value"] < found["upper"]).all()


def test_its_r0_from_a_free_start_is_as_published():
    r0 = school().loc["R0"]
    assert 2.5 < r0["lower"] < 3.5 < r0["value"] < 4 < r0["upper"] < 6


def test_one_death_gives_no_estimate_that_is_ok():
    table = pd.DataFrame({"day": range(60), "deaths": [0] * 30 + [1] * 30})
    fit = api.fit(table, population=1e6)
    assert fit.status != "ok"
    assert "ok" not in set(fit.parameters["status"])


@pytest.mark.parametrize("model", ["sird", "sird_varying"])
def test_a_table_of_zeros_has_no_cases(model):
    fit = api.fit(pd.DataFrame({"day": range(40), "confirmed": 0}), model, population=1e6)
    assert (fit.status, fit.note[:8]) == ("failed", "No cases")


def test_no_estimate_of_an_unsettled_search_is_ok(monkeypatch):
    monkeypatch.setattr(minimisers, "_MOST_EVALUATIONS", 1)
    fit = api.fit(sird_table(1e6, 100, 0.42).round(), population=1e6, fit={"starts": 1})
    assert fit.status == "not_converged"
    assert "ok" not in set(fit.parameters["status"])


@pytest.mark.parametrize(("swing", "status"), [(0.2, "ok"), (0.5, "poor_fit")])
def test_a_curve_that_is_a_quarter_off_is_not_ok(swing, status):
    days = np.arange(60)
    active = np.round(5000 * np.exp(swing * np.sin(days / 3)))
    fit = api.fit(
        pd.DataFrame({"day": days, "active": active}),
        "sir",
        population=1e9,
        holdout_days=0,
        parameters={"gamma": 0.1},
    )
    predicted = fit.trajectory.query("series == 'active'")["predicted"][:60]
    assert fit.training_error == pytest.approx(100 * np.abs(predicted / active - 1).mean())
    assert (fit.status, "varies: smooth" in fit.note) == (status, status == "poor_fit")


def test_noise_alone_is_no_poor_fit_and_prediction_intervals_hold_it():
    table = sird_table(1e7, 500, 0.17, days=94)
    inside = []
    for seed in range(4):
        noisy = with_daily_noise(table, np.random.default_rng(seed), 3)[["day", "confirmed"]]
        fit = api.fit(noisy, "sir", population=1e7, parameters={"gamma": 0.105})
        assert fit.status == "ok"
        rows = fit.trajectory.query("series == 'new_confirmed' and split != 'forecast'")
        inside += list(rows["observed"].between(rows["prediction_lower"], rows["prediction_upper"]))
    assert 0.92 < np.mean(inside) < 0.98


@pytest.mark.parametrize("varies", ["never", "smooth"])
def test_a_model_with_groups_is_recovered(tmp_path, varies):
    (path := tmp_path / "ages.yaml").write_text(TWO_AGES, encoding="utf-8")
    start = {"S_child": 299_970, "I_child": 30, "S_adult": 699_930, "I_adult": 70}
    table = model_table(load_model(path), 1e6, start, 70, beta=0.03, gamma=0.15).round()
    fit = api.fit(table, path, population=1e6, parameters={"beta": {"varies": varies}})
    assert fit.status == "ok"
    assert fit.parameters["value"][:2].to_list() == pytest.approx([0.03, 0.15], rel=0.01)
