import numpy as np
import pandas as pd
import pytest

from simulated import sird_table
from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.errors import WabahError
from wabah.fitting.fit import fit_model
from wabah.fitting.holdout import split_table
from wabah.fitting.trajectory import Projection
from wabah.models.model_file import load_model

TRUTH = sird_table(1e6, 100, days=80).assign(date=pd.date_range("2021-03-01", periods=80))


def test_a_window_in_the_middle_of_an_epidemic_predicts_the_rest():
    model, table = load_model("sird"), TRUTH[:70].drop(index=[60, 61])
    split = split_table(Observations(table, 1e6), RepairPolicy(), holdout_days=14, fit_days=20)
    fit = fit_model(split.training, model)
    projection = Projection(model, fit, split.training, split.held_out, 10)
    curves = projection.trajectory()
    for series in ("active", "confirmed", "recovered", "deaths"):
        curve = curves[curves["series"] == series]
        assert list(curve["day"]) == list(range(44))
        assert list(curve["date"]) == list(TRUTH["date"][36:])
        assert list(curve["split"]) == ["train"] * 20 + ["holdout"] * 14 + ["forecast"] * 10
        assert list(curve["day"][curve["observed"].isna()]) == [24, 25, *range(34, 44)]
        assert curve["predicted"].to_numpy() == pytest.approx(TRUTH[series][36:], rel=1e-4)
        assert (curve["lower"] < curve["predicted"])[1:].all()
        assert (curve["upper"] > curve["predicted"])[1:].all()
    # After the gap both are the mean of three days.
    daily = curves[curves["series"] == "new_confirmed"].dropna(subset="observed")
    assert daily["predicted"].to_numpy() == pytest.approx(daily["observed"], rel=1e-4)

    states = projection.compartments().groupby("quantity")["value"].apply(list)
    susceptible = 1e6 - TRUTH["confirmed"][36:].to_numpy()
    assert states["S"] == pytest.approx(susceptible, rel=1e-4)
    assert states["R_effective"] == pytest.approx(0.3 / 0.105 * susceptible / 1e6, rel=1e-4)


@pytest.mark.parametrize(("days", "asked", "held"), [(80, None, 14), (20, None, 5), (20, 0, 0)])
def test_how_many_days_are_held_out(days, asked, held):
    split = split_table(Observations(TRUTH[:days], 1e6), RepairPolicy(), asked)
    assert (len(split.training.frame), len(split.held_out.frame)) == (days - held, held)


def test_a_later_day_cannot_expose_a_spike_on_the_last_training_day():
    table = TRUTH[:40].copy()
    table.loc[29, "deaths"] *= 10
    assert np.isnan(
        split_table(Observations(table, 1e6), RepairPolicy(), 0).training.frame.loc[29, "deaths"]
    )
    alone = split_table(Observations(table[:30], 1e6), RepairPolicy(), 0).training.frame
    pd.testing.assert_frame_equal(
        split_table(Observations(table, 1e6), RepairPolicy(), 10).training.frame, alone
    )


def test_holding_out_everything_is_refused():
    with pytest.raises(WabahError, match="spans only 10 days"):
        split_table(Observations(TRUTH[:10], 1e6), RepairPolicy(), 10)
