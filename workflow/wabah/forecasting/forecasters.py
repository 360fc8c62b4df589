"""Each forecaster's median, as log(1 + x) by (row, target, horizon)."""

import numpy as np

from wabah.forecasting.forecasts import DEFAULT
from wabah.forecasting.learning import Term, median_regression
from wabah.forecasting.rows import Rows
from wabah.forecasting.signs import Signs
from wabah.forecasting.targets import ACTIVE, CASES, DEATHS

MEMBERS = ("naive", "varying", "regression")


def medians(rows: Rows, signs: Signs) -> dict[str, np.ndarray]:
    ahead = np.arange(1, rows.schedule.horizon_weeks + 1)
    latest = rows.levels[..., -1:]
    found = {
        "naive": np.log1p(latest + 0 * ahead),
        "drift": np.log1p(np.maximum(latest + ahead * (latest - rows.levels[..., -5:-4]) / 4, 0)),
        "constant": np.log1p(rows.constant),
        "varying": np.log1p(rows.varying),
        "regression": regression(rows, signs),
    }
    return found | {DEFAULT: ensemble(rows, found)}


def regression(rows: Rows, signs: Signs) -> np.ndarray:
    forecast = np.empty(rows.lessons.shape)
    for target, horizon in np.ndindex(forecast.shape[1:]):
        reach = sum(0.7**week for week in range(horizon + 1))
        growth, shared = signs.growth[:, target], signs.shared_growth[:, target]
        terms = {
            "growth": Term(growth[:, 0], 0.15 * reach, 0.2 * reach),
            "earlier": Term(growth[:, 1], 0.1 * reach, 0.2 * reach),
            "late": Term(signs.late[:, target], 0.5, 0.3),
            "backlog": Term(signs.backlog[:, target], 0.5, 0.3),
            "shared": Term(shared[:, 0], 0.3 * reach, 0.2 * reach),
        }
        if target != CASES:
            terms["cases"] = Term(signs.growth[:, CASES, 0], 0.3 * reach, 0.2 * reach)
        forecast[:, target, horizon] = median_regression(rows, target, horizon, signs.level[:, target], terms)
    return np.maximum(forecast, 0)


def ensemble(rows: Rows, found: dict[str, np.ndarray]) -> np.ndarray:
    return np.nanmean([found[name] for name in MEMBERS], axis=0)
