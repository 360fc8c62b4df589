"""Fits to the shipped Riau table, beside values from an independent SciPy calculation."""

import math

import numpy as np
import pandas as pd
import pytest

from wabah.cases.options import RepairPolicy
from wabah.fitting.fit import fit_model
from wabah.fitting.holdout import split_table
from wabah.fitting.options import FitOptions
from wabah.fitting.trajectory import trajectory
from wabah.models.model_file import load_model, parse_model
from wabah.scoring.held_out import held_out_scores
from wabah.shipped import ROOT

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
    split = split_table(riau_table() if table is None else table, POPULATION, RepairPolicy(), 14)
    fit = fit_model(split.training, model, POPULATION, options or FitOptions(), **more)
    return split, fit, {item.parameter: item for item in fit.estimates}


def test_relative_least_squares_gives_the_oracles_rates_and_scores():
    model = parse_model(WITH_BIRTHS, "births.yaml")
    split, fit, found = fitted(model, options=FitOptions(loss="relative"), initial={"I": 13686})
    rates = [found[name].value for name in ("beta", "gamma", "delta")]
    # SciPy's DOP853 and least_squares, run to 1e-12. With its default difference step lmfit stops
    # short in this narrow valley, at 0.09766 and 0.13015.
    assert rates == pytest.approx([0.09775189, 0.13024827, 0.00444984], rel=1e-5)

    curves = {"own": trajectory(model, fit, split.training, split.held_out, 0)}
    scores = held_out_scores(curves, split.training, split.held_out).query("metric == 'mape'")
    mape = scores.set_index(["model", "series"])["value"]
    assert [mape["own", "active"], mape["naive", "active"]] == pytest.approx([50.2, 54], abs=0.05)
    totals = ["recovered", "deaths", "confirmed"]
    assert list(mape["own"][totals]) == pytest.approx([0.29, 0.82, 0.62], abs=0.005)
    assert list(mape["naive"][totals]) == pytest.approx([0.98, 1.23, 0.54], abs=0.005)


@pytest.mark.parametrize(
    ("name", "hidden", "r0_status"),
    [
        ("sird", [], "ok"),
        ("sirs", ["xi"], "ok"),
        ("svir", ["rho"], "conditional"),
        ("sir_vaccine_reinfection", ["beta", "tau", "gamma"], "ok"),
    ],
)
def test_what_47_days_cannot_tell_is_marked_and_has_no_value(name, hidden, r0_status):
    _, fit, found = fitted(load_model(name))
    assert [n for n, item in found.items() if item.status == "unidentifiable"] == hidden
    assert [n for n, item in found.items() if math.isnan(item.value)] == hidden
    assert found["R0"].status == r0_status
    assert found["R0"].lower < found["R0"].value < found["R0"].upper < 1
    assert ("assumes rho = 0.002198" in fit.note) == (name == "svir")


@pytest.mark.parametrize("factor", [3, 0, -1, math.nan])
def test_held_out_days_touch_neither_the_fit_nor_its_start(factor):
    model, table = load_model("seir"), riau_table()
    table.loc[47:, table.columns != "day"] *= factor
    (_, usual, _), (_, changed, _) = fitted(model), fitted(model, table)
    assert np.array_equal(changed.starts, usual.starts)
    assert np.array_equal(changed.constants, usual.constants)
    assert repr(changed.estimates) == repr(usual.estimates)


def test_the_last_training_day_does_touch_the_fit():
    model, table = load_model("sird"), riau_table()
    table.loc[46:, ["confirmed", "active"]] += 20
    assert fitted(model, table)[2]["beta"].value > fitted(model)[2]["beta"].value
