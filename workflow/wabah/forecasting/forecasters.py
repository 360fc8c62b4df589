"""Each forecaster's median, as log(1 + x) by (row, target, horizon)."""

from collections.abc import Mapping

import numpy as np

from wabah.forecasting.forecasts import BASELINE, DEFAULT
from wabah.forecasting.regression import regression
from wabah.forecasting.rows import Rows
from wabah.forecasting.signs import Signs

WEIGHTS = {"regression": 2, "varying": 1}


def medians(rows: Rows, signs: Signs) -> dict[str, np.ndarray]:
    ahead = np.arange(1, rows.schedule.horizon_weeks + 1)
    latest = rows.levels[..., -1:]
    slope = (latest - rows.levels[..., -5:-4]) / 4
    found = {
        BASELINE: np.log1p(latest.repeat(len(ahead), axis=-1)),
        "drift": np.log1p(np.maximum(latest + ahead * slope, 0)),
        "constant": np.log1p(rows.constant),
        "varying": np.log1p(rows.varying),
        "regression": regression(rows, signs),
    }
    return found | {DEFAULT: ensemble(found, WEIGHTS)}


def ensemble(found: Mapping[str, np.ndarray], weights: Mapping[str, float]) -> np.ndarray:
    """The weighted mean of the members that have a forecast."""
    total = sum(weight * np.nan_to_num(found[name]) for name, weight in weights.items())
    present = sum(weight * np.isfinite(found[name]) for name, weight in weights.items())
    return total / np.where(present, present, np.nan)
