import math

import pandas as pd
import pytest

from wabah.cases.observations import Observations
from wabah.scoring.held_out import COLUMNS, baselines, held_out_scores


def table_of(**columns):
    return Observations(pd.DataFrame(columns), 1000)


TRAINING = table_of(day=[0, 1, 4], confirmed=[10, 12, 30], active=[10, 9, 2])
HELD_OUT = table_of(day=[5, 6, 8], confirmed=[40, None, 50], active=[1, 0, 0])


def scores(**predictions):
    curves = {
        name: pd.DataFrame(
            {
                "series": "confirmed",
                "observed": [30, 40, None, 50, None],
                "predicted": [999, first, 999, last, 999],
                "split": ["train", "holdout", "holdout", "holdout", "forecast"],
            }
        )
        for name, (first, last) in predictions.items()
    }
    return held_out_scores(curves, TRAINING, HELD_OUT).set_index(["model", "series", "metric"])


def test_baselines_follow_the_days_not_the_rows_and_stay_above_zero():
    naive, drift = (
        table.groupby("series")["predicted"].apply(list).to_dict()
        for table in baselines(TRAINING, HELD_OUT).values()
    )
    assert naive == {"confirmed": [30, 30], "active": [2, 2, 2], "new_confirmed": [6, 6]}
    assert (drift["confirmed"], drift["active"]) == ([35, 50], [0, 0, 0])
    assert drift["new_confirmed"] == pytest.approx([6 + 4 / 3, 6 + 16 / 3])


def test_only_observed_held_out_days_are_scored_and_both_baselines_must_be_beaten():
    table = scores(good=(41, 52), between=(44, 58), equal=(35, 50))
    found = table.loc[("good", "confirmed", "mape")]
    assert list(found) == [pytest.approx(3.25), 2, "accurate", "yes", pytest.approx(3230)]
    errors = table.xs(("confirmed", "mae"), level=[1, 2])
    assert list(errors["value"]) == [1.5, 6, 2.5, 15, 2.5]
    assert list(errors["beats_baseline"]) == ["yes", "no", "no", "", ""]


def test_zero_observations_give_no_infinity_and_show_in_n():
    active = scores().xs(("naive", "active"), level=[0, 1])
    assert list(active["n"]) == [1, 3, 3]
    assert list(active["value"]) == pytest.approx([100, 5 / 3, math.sqrt(3)])
    all_zero = (
        held_out_scores({}, TRAINING, HELD_OUT.with_frame(HELD_OUT.frame[1:]))
        .query("series == 'active'")
        .iloc[0]
    )
    assert (all_zero["n"], all_zero["band"], math.isnan(all_zero["value"])) == (0, "", True)


def test_no_held_out_days_give_no_scores():
    table = held_out_scores({}, TRAINING, HELD_OUT.with_frame(HELD_OUT.frame[:0]))
    assert (list(table), len(table)) == (COLUMNS, 0)
