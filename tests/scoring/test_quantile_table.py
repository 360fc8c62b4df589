"""Scoring a table that wabah did not make."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from wabah.errors import WabahError
from wabah.scoring.quantile_table import QuantileTable, calibration, leaderboard, score, summary
from wabah.scoring.quantiles import QUANTILE_LEVELS

KEYS = ["model", "target", "week"]
OUTCOMES = {1: 100, 2: 125, 3: 40, 4: np.nan}


@pytest.fixture
def rows():
    """A normal forecast, and one that is sure of 90, in no order."""
    made = {"normal": norm(100, 15).ppf(QUANTILE_LEVELS), "sure": np.full(len(QUANTILE_LEVELS), 90)}
    parts = [
        pd.DataFrame({"quantile": QUANTILE_LEVELS, "value": values}).assign(
            model=model, target="admissions", week=week, observed=outcome
        )
        for model, values in made.items()
        for week, outcome in OUTCOMES.items()
    ]
    return pd.concat(parts, ignore_index=True).sample(frac=1, random_state=0)


def test_a_foreign_table_is_scored(rows):
    scores = score(QuantileTable.from_rows(rows, KEYS))
    above = rows.value - rows.observed
    pinball = (2 * ((above > 0) - rows["quantile"]) * above).groupby(rows.model).mean()
    found = summary(scores, ["model"]).set_index(["model", "metric"])
    assert found.value["normal"].to_dict() == pytest.approx(
        {"mape": 170 / 3, "mae": 85 / 3, "wis": pinball.normal, "cover50": 1 / 3, "cover95": 2 / 3}
    )
    assert set(found.n) == {3}
    board = leaderboard(scores, "sure").query("metric == 'rel_wis'").set_index("model").value
    assert board.to_dict() == pytest.approx({"normal": pinball.normal / (95 / 3), "sure": 1})
    shares = calibration(scores).query("model == 'normal'").set_index("level").value
    assert shares[[0.9, 0.95]].tolist() == pytest.approx([1 / 3, 2 / 3])


def test_wis_splits_into_too_high_too_low_and_spread(rows):
    scores = score(QuantileTable.from_rows(rows, KEYS)).set_index(["model", "week"])
    parts = scores[["too_high", "too_low", "spread"]]
    assert parts.sum(axis=1).tolist() == pytest.approx(scores.wis.tolist())
    np.testing.assert_allclose(parts.loc["sure"], [[0, 10, 0], [0, 35, 0], [50, 0, 0]])
    # An outcome on the median leaves only the spread.
    assert parts.spread["normal"].tolist() == pytest.approx([scores.wis["normal", 1]] * 3)
    assert parts.too_high["normal", 2] == parts.too_low["normal", 3] == 0


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda rows: rows.drop(columns="week"), "lacks 'week'"),
        (lambda rows: rows.drop(columns="observed"), "lacks 'observed'"),
        (lambda rows: rows.drop(30), "model=normal, target=admissions, week=2: it lacks a"),
        (lambda rows: pd.concat([rows, rows[:1]]), "twice"),
        (lambda rows: rows.replace({"quantile": {0.01: 0.005}}), "0.005 is not a level"),
        (lambda rows: rows.assign(value=200 - rows.value), "below the one before"),
        (lambda rows: rows.assign(value=rows.value - 80), "negative"),
        (lambda rows: rows.assign(observed=rows.value), "differ in `observed`"),
        (lambda rows: rows.assign(observed="many"), "text under 'observed'"),
    ],
)
def test_a_faulty_table_is_refused(change, words, rows):
    with pytest.raises(WabahError, match=words):
        score(QuantileTable.from_rows(change(rows), KEYS))
