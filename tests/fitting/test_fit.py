import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.optimize import brentq, minimize_scalar

from simulated import chance_epidemic, model_table, sird_table, with_daily_noise
from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings
from wabah.fitting import minimisers
from wabah.fitting.fit import fit_model
from wabah.fitting.problem import Problem
from wabah.fitting.trajectory import Projection
from wabah.models.model_file import load_model, parse_model

SIRD = {"beta": 0.42, "gamma": 0.15, "delta": 0.02}
TRUTH = {
    "sir": {"beta": 0.42, "gamma": 0.15},
    "sird": SIRD,
    "seir": {"beta": 0.7, "sigma": 0.3, "gamma": 0.15},
    "sirs": {"beta": 0.42, "gamma": 0.15, "theta": 0.02, "xi": 0.02},
    "svir": {"beta": 0.5, "alpha": 0.12, "gamma": 0.02, "rho": 0.005},
    "sir_vaccine_reinfection": {"beta": 18, "alpha": 4.5, "tau": 2},
}
# Weekly rates, saturating incidence, Python's keywords as names, and no upper bounds.
OWN_MODEL = """
time_unit: week
compartments: [Sehat, Sakit, Isolasi, Sembuh]
infected: [Sakit, Isolasi]
parameters: {lambda: 2, if: 1, pulih: 1, k: {value: 3, fixed: true}}
flows:
  - {from: Sehat, to: Sakit, rate: lambda*Sehat*Sakit/(N + k*Sakit)}
  - {from: Sakit, to: Isolasi, rate: if*Sakit, name: tes}
  - {from: Isolasi, to: Sembuh, rate: pulih*Isolasi, name: sembuh}
observe: {active: Isolasi, confirmed: cumulative(tes), recovered: cumulative(sembuh)}
"""


def fitted(table, model="sird", population=1e6, changes=None, initial=None, **options):
    model = load_model(model) if isinstance(model, str) else model
    settings = ModelSettings(parameters=changes or {}, initial=initial or {})
    fit = fit_model(Observations(table, population), model, FitOptions(**options), settings)
    return fit, {item.parameter: item for item in fit.estimates}


def trajectory(model, fit, table):
    days = (Observations(rows, 1e6) for rows in (table, table[:0]))
    return Projection(load_model(model), fit, *days, 0).trajectory()


def values(found, names):
    return {name: found[name].value for name in names}


@pytest.fixture(scope="module")
def epidemic():
    return sird_table(1e6, 100, **SIRD, days=90).round()


@pytest.mark.parametrize("population", [500, 1.4e9])
@pytest.mark.parametrize("name", TRUTH)
def test_known_parameters_are_recovered(name, population):
    ill = max(5, population / 1e5)
    start = {"I": ill, "E": 2 * ill} if name == "seir" else {"I": ill}
    table = model_table(load_model(name), population, start, 100, **TRUTH[name])
    coverage = {"gamma": {"fixed": True}} if name == "sir_vaccine_reinfection" else {}
    fit, found = fitted(table, name, population, coverage)
    assert (fit.status, fit.notes) == ("ok", ())
    assert values(found, TRUTH[name]) == pytest.approx(TRUTH[name], rel=1e-3)


@pytest.mark.parametrize("loss", ["counts", "relative", "squares"])
def test_a_users_own_model_is_recovered(loss):
    model, truth = parse_model(OWN_MODEL, "own.yaml"), {"lambda": 3.5, "if": 1.4, "pulih": 0.6}
    table = model_table(model, 80_000, {"Sakit": 30, "Isolasi": 10}, 90, **truth)
    fit, found = fitted(table, model, 80_000, loss=loss)
    assert values(found, [*truth, "R0"]) == pytest.approx(truth | {"R0": 2.5}, rel=1e-3)
    assert fit.starts[0] == pytest.approx([79_960, 30, 10, 0], rel=1e-3)


@pytest.mark.parametrize(
    ("series", "hidden"),
    [
        (["active"], ["gamma", "delta"]),
        (["confirmed"], ["gamma", "delta"]),
        (["deaths"], []),
        (["active", "deaths"], []),
        (["confirmed", "recovered"], []),
        (["confirmed", "recovered", "deaths"], []),
    ],
)
def test_any_subset_of_series_gives_what_it_can(epidemic, series, hidden):
    _, found = fitted(epidemic[["day", *series]])
    truth = SIRD | {"R0": 0.42 / 0.17} | dict.fromkeys(hidden, math.nan)
    assert values(found, truth) == pytest.approx(truth, rel=5e-3, nan_ok=True)
    assert {found[name].status for name in hidden} <= {"unidentifiable"}


def test_missing_days_blank_cells_and_a_corrected_total(epidemic):
    random = np.random.default_rng(3)
    table = epidemic.mask(random.random(epidemic.shape) < 0.3).assign(day=epidemic["day"])
    table.loc[40, "deaths"] = 10 * epidemic.loc[40, "deaths"]
    _, found = fitted(table.drop(index=[*range(10, 25), *range(50, 80, 2)]))
    assert values(found, SIRD) == pytest.approx(SIRD, rel=5e-3)


def test_days_of_zero_cases_count():
    table = with_daily_noise(sird_table(500, 5, **SIRD, days=120), np.random.default_rng(1))
    assert (table["confirmed"].diff() == 0).sum() > 50
    fit, found = fitted(table, population=500)
    assert (fit.status, fit.notes) == ("ok", ())
    assert found["R0"].lower < 0.42 / 0.17 < found["R0"].upper < 1.6 * found["R0"].lower


@pytest.mark.parametrize("loss", ["counts", "relative", "squares"])
def test_a_table_of_zeros_gives_no_r0(loss):
    table = pd.DataFrame({"day": range(30), "confirmed": 0.0, "active": 0.0})
    assert math.isnan(fitted(table, "sir", loss=loss)[1]["R0"].value)


def test_an_interval_is_where_an_independent_likelihood_has_fallen_by_the_critical_value():
    days, gamma = np.arange(30), 0.2
    table = pd.DataFrame({"day": days, "active": np.round(200 * np.exp(-gamma * days))})
    changes = {name: {"value": 0, "fixed": True} for name in ("beta", "delta")}
    _, found = fitted(table, changes=changes)

    def deviance(rate):
        shape = np.exp(-rate * days)
        means = shape * table["active"].sum() / shape.sum()
        return -2 * stats.poisson.logpmf(table["active"], means).sum()

    best = minimize_scalar(deviance, (0.1, 0.3))
    limit = best.fun + stats.t.ppf(0.975, 28) ** 2
    ends = [brentq(lambda rate: deviance(rate) - limit, best.x, far) for far in (0.1, 0.3)]
    item = found["gamma"]
    assert [item.value, item.lower, item.upper] == pytest.approx([best.x, *ends], rel=1e-3)


def test_intervals_hold_the_truth_and_are_no_wider_than_the_scatter_of_the_estimates(epidemic):
    random = np.random.default_rng(7)
    r0 = [fitted(with_daily_noise(epidemic, random, 10))[1]["R0"] for _ in range(25)]
    assert sum(item.lower < 0.42 / 0.17 < item.upper for item in r0) >= 22
    width = np.mean([item.upper - item.lower for item in r0])
    assert 0.7 < width / (3.92 * np.std([item.value for item in r0], ddof=1)) < 1.6


@pytest.mark.parametrize("loss", ["counts", "relative", "squares"])
def test_the_jacobian_is_that_of_the_residuals(epidemic, loss):
    training = Observations(epidemic[:40], 1e6)
    objective = Problem(
        training, load_model("seir"), FitOptions(loss=loss), ModelSettings()
    ).objective()
    objective.size, objective.weight = 10, 1e-3 if loss == "squares" else 1
    point = objective.space.guess
    differences = [
        (objective.residuals(point + nudge)[0] - objective.residuals(point - nudge)[0]) / 2e-6
        for nudge in 1e-6 * np.eye(len(point))
    ]
    assert objective.residuals(point)[1] == pytest.approx(np.array(differences), rel=1e-5, abs=1e-7)


def test_fixed_and_rebounded_parameters(epidemic):
    changes = {"beta": {"max": 0.4}, "delta": {"value": 0.02, "fixed": True}}
    fit, found = fitted(epidemic, changes=changes)
    assert fit.status == "poor_fit"
    assert str(fit.note).startswith("The fit ends on a bound of beta.")
    assert "active cases are typically off by 28 %" in str(fit.note)
    assert fitted(epidemic, changes=changes | {"beta": {"max": 0.415}})[0].status == "at_bound"
    assert (found["beta"].value, found["beta"].status) == (0.4, "at_bound")
    assert (found["delta"].value, found["delta"].status) == (0.02, "fixed")
    assert found["R0"].status == "conditional"


def test_fast_rates_get_a_shorter_step():
    truth = {"beta": 9, "gamma": 6}
    table = model_table(load_model("sir"), 1e8, {"I": 10}, 14, **truth)
    fit, found = fitted(table, "sir", 1e8, {name: {"value": 7, "max": 20} for name in truth})
    assert fit.step_days < 0.1
    assert values(found, truth) == pytest.approx(truth, rel=1e-3)


@pytest.mark.parametrize(
    ("rows", "columns", "more", "message"),
    [
        (3, ["active"], {}, "3 observations cannot determine 4 unknowns"),
        (30, [], {}, "hold no counts"),
        (30, ["deaths"], {"model": "sir"}, "the model 'sir' observes active"),
        (30, ["active"], {"changes": {"betta": {}}}, "Did you mean 'beta'"),
        (30, ["active"], {"changes": {"beta": {"min": 6}}}, "min 6 is not below max 5"),
        (30, ["active"], {"initial": {"X": 1}}, "no compartment 'X'"),
        (90, ["active"], {"changes": {"gamma": {"min": 50, "max": 60}}, "step": 1}, "overflows"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(epidemic, rows, columns, more, message):
    table = epidemic[["day", *columns]][:rows]
    fit, found = fitted(table, **more)
    assert fit.status == "failed"
    assert message in str(fit.note)
    assert all(math.isnan(item.value) and item.status == "failed" for item in found.values())
    assert trajectory("sird", fit, table).empty


def test_an_optimiser_that_is_stopped_early_says_so(epidemic, monkeypatch):
    monkeypatch.setattr(minimisers, "_MOST_EVALUATIONS", 1)
    assert fitted(epidemic, starts=1)[0].status == "not_converged"


def test_very_noisy_data_are_called_so_in_both_languages(epidemic):
    random = np.random.default_rng(2)
    assert fitted(with_daily_noise(epidemic, random, 20))[0].notes == ()
    note = fitted(with_daily_noise(epidemic, random, 1))[0].note
    assert str(note).startswith("The data are far noisier than the model can explain")
    assert note.text("id").startswith("Data jauh lebih berderau")


def test_a_note_gives_a_bound_as_the_table_does(epidemic):
    _, found = fitted(epidemic.assign(deaths=0)[["day", "confirmed", "recovered", "deaths"]])
    assert (found["delta"].value, found["delta"].status) == (0, "at_bound")
    assert "only if delta = 0, which" in str(found["R0"].notes[0])


def test_a_small_wave_is_a_poor_fit_for_sird_and_is_recovered_by_a_limited_pool():
    wave = sird_table(40_000, 200, 0.25, 0.08, 0.003, days=90).round()
    fit, found = fitted(wave, population=4e6)
    assert fit.status == "poor_fit"
    assert "sird_pool" in str(fit.note)
    assert {item.status for item in found.values()}.isdisjoint({"ok"})
    fit, found = fitted(wave, "sird_pool", 4e6)
    assert (fit.status, fit.notes) == ("ok", ())
    truth = {"gamma": 0.08, "p": 0.00995, "R0": 0.995 * 0.25 / 0.083}
    assert values(found, truth) == pytest.approx(truth, rel=5e-3)


def test_daily_counts_that_fit_do_not_excuse_active_cases_that_do_not():
    """Tenfold rates and a tenth of the ill give the same daily counts."""
    table = sird_table(1e9, 5000, 0.12, 0.1, 0, days=60).round()
    changes = {"gamma": {"value": 1, "fixed": True}, "delta": {"value": 0, "fixed": True}}
    fit, found = fitted(table, population=1e9, changes=changes, initial={"I": 500})
    assert fit.status == "poor_fit"
    assert "active cases are off by a factor of 10" in str(fit.note)
    assert found["R0"].notes[0].code == "fitting.if_model_right"


def test_a_few_points_have_no_shape():
    table = pd.DataFrame({"day": range(6), "confirmed": [1000, 1400, 1900, 1910, 1925, 1930]})
    fit, _ = fitted(
        table, "sir", changes={"beta": {"value": 0.1, "fixed": True}, "gamma": {"max": 0.1}}
    )
    assert fit.likelihood.series["confirmed"]["correlation"] > 0.7
    assert "shape" not in str(fit.note)


def test_a_wave_that_the_model_cannot_follow_is_named_and_not_blown_up():
    """Behaviour ends this wave at 0.3 % of the population; SIR can end one only by running out."""
    days = np.arange(135)
    new = np.round(0.4 + 500 * np.exp(-(((days - 35) / 10) ** 2)))
    confirmed = 10 + np.cumsum(new)
    recovered = np.append(np.zeros(25), confirmed[:-25])
    table = pd.DataFrame({"day": days, "confirmed": confirmed, "recovered": recovered})
    table["active"] = confirmed - recovered
    fit, _ = fitted(table, "sir", 2.6e6)
    assert "does not follow the shape of confirmed" in str(fit.note)
    assert str(fit.likelihood.name) == "quasi-Poisson deviance"
    curve = trajectory("sir", fit, table).query("series == 'confirmed'")
    assert 0.5 < curve["predicted"].iloc[-1] / confirmed[-1] < 2


def test_a_fit_is_the_same_each_time_and_in_threads(epidemic):
    tables = [with_daily_noise(epidemic, np.random.default_rng(seed)) for seed in range(3)]
    alone = [fitted(table)[0].constants for table in tables]
    with ThreadPoolExecutor(3) as pool:
        together = [fit.constants for fit, _ in pool.map(fitted, tables)]
    assert np.array_equal(alone, together)
    assert not np.array_equal(alone[0], fitted(tables[0], seed=2)[0].constants)


def test_chance_in_transmission_is_told_from_errors_of_reporting(epidemic):
    random = np.random.default_rng(4)
    by_chance = chance_epidemic(1_000_000, 100, random, **SIRD, days=60)
    reported = with_daily_noise(epidemic[:60], random, 10)
    errors = [fitted(table)[0].likelihood.errors for table in (by_chance, reported)]
    assert errors == ["chance in transmission", "reporting"]


def test_a_wave_that_daily_counts_leave_far_off_is_tied_down_by_its_active_cases():
    """Everyone is ill for 12 days, and the table starts as if nobody were ill before."""
    days = np.arange(80)
    confirmed = np.cumsum(np.round(20 + 1400 * np.exp(-(((days - 48) / 17) ** 2))))
    recovered = np.append(np.zeros(12), confirmed[:-12])
    table = pd.DataFrame({"day": days, "confirmed": confirmed, "recovered": recovered})
    table["active"] = confirmed - recovered
    fit, found = fitted(table, "sird_pool", 4e6, {"delta": {"value": 0, "fixed": True}})
    assert list(fit.likelihood.series) == ["confirmed", "active"]
    assert 25 < fit.training_error < 30
    assert fit.status == "poor_fit"
    assert found["gamma"].value == pytest.approx(1 / 12, rel=0.3)
