"""Fits to the shipped Riau table, beside values from an independent SciPy calculation."""

import math
from functools import cache

import numpy as np
import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings, ParameterChange
from wabah.config.table import RepairPolicy
from wabah.files.shipped import ROOT
from wabah.fitting.fit import fit_model
from wabah.fitting.holdout import split_table
from wabah.fitting.trajectory import Projection
from wabah.models.model_file import load_model, parse_model
from wabah.scoring.held_out import held_out_scores

POPULATION = 6_493_603
WITH_BIRTHS = """
compartments: [S, I, R, D]
infected: [I]
parameters:
  beta: {value: 0.3, max: 5}
  gamma: {value: 0.1, max: 2}
  delta: {value: 0.004, max: 1}
  mu: {value: 1/(71.5*365), fixed: true}
flows:
  - {to: S, rate: mu*N}
  - {from: S, to: I, rate: beta*S*I/N}
  - {from: I, to: R, rate: gamma*I}
  - {from: I, to: D, rate: delta*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
  - {from: R, rate: mu*R}
observe: {active: I, recovered: R, deaths: D, confirmed: I + R + D}
"""


def riau_table():
    printed = pd.read_csv(ROOT / "resources/cases/riau.tsv", sep="\t").to_numpy(float)
    totals = dict(zip(("confirmed", "recovered", "deaths"), printed.T[2:5], strict=True))
    active = totals["confirmed"] - totals["recovered"] - totals["deaths"]
    return pd.DataFrame({"day": range(len(printed)), **totals, "active": active})


def fitted(model, table=None, options=None, **more):
    table = Observations(riau_table() if table is None else table, POPULATION)
    split = split_table(table, RepairPolicy(), 14)
    fit = fit_model(split.training, model, options, ModelSettings(**more))
    return split, fit, {item.parameter: item for item in fit.estimates}


@cache
def usual_fit(name):
    return fitted(load_model(name))


def test_relative_least_squares_reaches_scipys_optimum():
    model = parse_model(WITH_BIRTHS, "births.yaml")
    _, _, found = fitted(model, options=FitOptions(loss="relative"), initial={"I": 13686})
    rates = [found[name].value for name in ("beta", "gamma", "delta")]
    # SciPy's DOP853 and least_squares, run to 1e-12. With its default difference step lmfit stops
    # short in this narrow valley, at 0.09766 and 0.13015.
    assert rates == pytest.approx([0.09775189, 0.13024827, 0.00444984], rel=1e-5)


def test_the_oracles_scores_lie_within_the_rounding_of_its_rates():
    """It gives beta = 0.0976 and gamma = 0.1301, and the scores move with the next digit."""
    model, options = parse_model(WITH_BIRTHS, "births.yaml"), FitOptions(loss="relative")
    ends = []
    for beta in (0.09755, 0.09765):
        rates = {"beta": beta, "gamma": 0.1301}
        changes = {name: ParameterChange(value=rate, fixed=True) for name, rate in rates.items()}
        split, fit, _ = fitted(model, options=options, parameters=changes, initial={"I": 13686})
        curves = {"own": Projection(model, fit, split.training, split.held_out, 0).trajectory()}
        scores = held_out_scores(curves, split.training, split.held_out).query("metric == 'mape'")
        ends.append(scores.set_index(["model", "series"])["value"])
    oracle = {
        "active": (50.2, 54.0, 0.05),
        "recovered": (0.29, 0.98, 0.005),
        "deaths": (0.82, 1.23, 0.005),
        "confirmed": (0.62, 0.54, 0.005),
    }
    for series, (own, naive, rounding) in oracle.items():
        low, high = sorted(end["own", series] for end in ends)
        assert low - rounding <= own <= high + rounding, series
        assert ends[0]["naive", series] == pytest.approx(naive, abs=rounding)


@pytest.mark.parametrize(
    ("name", "hidden", "r0_status"),
    [
        ("sird", [], "conditional"),
        ("sirs", ["xi"], "conditional"),
        ("svir", ["rho"], "conditional"),
        ("sir_vaccine_reinfection", ["beta", "tau", "gamma"], "conditional"),
    ],
)
def test_what_47_days_cannot_tell_is_marked_and_has_no_value(name, hidden, r0_status):
    _, fit, found = usual_fit(name)
    assert [n for n, item in found.items() if item.status == "unidentifiable"] == hidden
    assert [n for n, item in found.items() if math.isnan(item.value)] == hidden
    assert found["R0"].status == r0_status
    assert found["R0"].lower < found["R0"].value < found["R0"].upper < 1
    assert ("assumes rho = 0.002198" in str(fit.note)) == (name == "svir")


@pytest.mark.parametrize("factor", [3, 0, -1, math.nan])
def test_held_out_days_touch_neither_the_fit_nor_its_start(factor):
    model, table = load_model("seir"), riau_table()
    table.loc[47:, table.columns != "day"] *= factor
    (_, usual, _), (_, changed, _) = usual_fit("seir"), fitted(model, table)
    assert np.array_equal(changed.starts, usual.starts)
    assert np.array_equal(changed.constants, usual.constants)
    assert repr(changed.estimates) == repr(usual.estimates)


def test_the_last_training_day_does_touch_the_fit():
    model, table = load_model("sird"), riau_table()
    table.loc[46:, ["confirmed", "active"]] += 20
    assert fitted(model, table)[2]["beta"].value > usual_fit("sird")[2]["beta"].value


def test_an_r0_far_below_the_first_days_r_says_why():
    _, fit, found = usual_fit("svir")
    beta, alpha, gamma = (found[name].value for name in ("beta", "alpha", "gamma"))
    at_start = beta * (1 - 0.002198) * fit.starts[0, 0] / POPULATION / (alpha + gamma + 0.00075)
    assert str(found["R0"].notes[-1]).endswith(f"the effective R is {at_start:.3g}.")
    assert "effective R" not in str(usual_fit("sird")[2]["R0"].row()["note"])
