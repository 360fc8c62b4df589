"""The latest forecasts and the backtest's scores, as tables."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from wabah.forecasting.frequency import as_dates
from wabah.forecasting.panel import Forecasts
from wabah.scoring.point_forecasts import mae, mape
from wabah.scoring.quantiles import CENTRAL_LEVELS, MEDIAN, covered, interval, wis
from wabah.tables.results.forecasts import NAIVE


def latest(forecasts: Forecasts) -> pd.DataFrame:
    """The median and the 95 % and 50 % intervals from each region's latest day."""
    rows = np.flatnonzero(forecasts.latest)
    rows = rows[np.argsort(forecasts.region[rows])]
    quantiles = np.stack([made[rows] for made in forecasts.quantiles.values()], axis=1)
    row, model, target, horizon = found = np.nonzero(np.isfinite(quantiles[..., MEDIAN]))
    quantiles, origins = quantiles[found], forecasts.origin[rows[row]]
    (lower, upper), (lower50, upper50) = interval(quantiles, 0.95), interval(quantiles, 0.5)
    return pd.DataFrame(
        {
            "region": np.array(forecasts.regions)[forecasts.region[rows[row]]],
            "model": np.array(list(forecasts.quantiles))[model],
            "target": np.array(forecasts.frequency.targets)[target],
            "horizon": horizon + 1,
            "reference_date": as_dates(origins),
            "target_end_date": as_dates(forecasts.frequency.shift(origins, horizon + 1)),
            "value": quantiles[:, MEDIAN],
            "lower": lower,
            "upper": upper,
            "lower50": lower50,
            "upper50": upper50,
        }
    )


def backtest_scores(forecasts: Forecasts) -> pd.DataFrame:
    """MAPE and MAE of the median, WIS and coverage, by region, model, target and horizon."""
    records = []
    for index, region in enumerate(forecasts.regions):
        rows = np.flatnonzero(forecasts.scored & (forecasts.region == index))
        for model, made in forecasts.quantiles.items():
            for target, horizon in np.argwhere(np.isfinite(made[rows, ..., MEDIAN]).any(axis=0)):
                observed, quantiles = (
                    forecasts.observed[rows, target, horizon],
                    made[rows, target, horizon],
                )
                known = np.isfinite(observed + quantiles[:, MEDIAN])
                records += [
                    (region, model, forecasts.frequency.targets[target], horizon + 1, *score)
                    for score in _scores(observed[known], quantiles[known])
                ]
    columns = ["region", "model", "target", "horizon", "metric", "value", "n"]
    return pd.DataFrame(records, columns=columns)


def leaderboard(forecasts: Forecasts) -> pd.DataFrame:
    """The same over all regions and horizons, and WIS relative to `naive` on the same forecasts.

    `rel_wis` is ruled by the largest counts; in `rel_log_wis`, of log(1 + x), all weigh alike.
    """
    records = []
    for model, target, observed, quantiles, baseline in _checked(forecasts):
        for metric, scale in (("rel_wis", np.asarray), ("rel_log_wis", np.log1p)):
            own, flat = (wis(scale(observed), scale(made)).sum() for made in (quantiles, baseline))
            if flat > 0:
                records.append((model, target, metric, own / flat, len(observed)))
        records += [(model, target, *score) for score in _scores(observed, quantiles)]
    return pd.DataFrame(records, columns=["model", "target", "metric", "value", "n"])


def calibration(forecasts: Forecasts) -> pd.DataFrame:
    """The share of outcomes inside each central interval."""
    records = [
        (model, target, level, covered(observed, quantiles, level).mean(), len(observed))
        for model, target, observed, quantiles, _ in _checked(forecasts)
        for level in CENTRAL_LEVELS
    ]
    return pd.DataFrame(records, columns=["model", "target", "level", "value", "n"])


def weights(forecasts: Forecasts) -> pd.DataFrame:
    """Each member's share in the latest ensemble, averaged over the regions."""
    records = [
        (model, name, np.nanmean(shares))
        for target, name in forecasts.targets.items()
        for model, by_row in forecasts.weights.items()
        if ((shares := by_row[forecasts.latest, target]) > 0).any()
    ]
    return pd.DataFrame(records, columns=["model", "target", "value"]).round(4)


def _checked(forecasts: Forecasts) -> Iterator[tuple[str, str, np.ndarray, np.ndarray, np.ndarray]]:
    """Each model's backtest forecasts of a target, with their outcomes and the baseline's."""
    for model, made in forecasts.quantiles.items():
        for index, target in enumerate(forecasts.frequency.targets):
            observed, quantiles = forecasts.observed[:, index], made[:, index]
            known = forecasts.scored[:, None] & np.isfinite(observed + quantiles[..., MEDIAN])
            if known.any():
                baseline = forecasts.quantiles[NAIVE][:, index]
                yield model, target, observed[known], quantiles[known], baseline[known]


def _scores(observed: np.ndarray, quantiles: np.ndarray) -> Iterator[tuple[str, float, int]]:
    """Each metric that has points to stand on, and their number."""
    if nonzero := int(np.count_nonzero(observed)):
        yield "mape", mape(observed, quantiles[:, MEDIAN]), nonzero
    if count := len(observed):
        yield "mae", mae(observed, quantiles[:, MEDIAN]), count
        yield "wis", wis(observed, quantiles).mean(), count
        yield "cover50", covered(observed, quantiles, 0.5).mean(), count
        yield "cover95", covered(observed, quantiles, 0.95).mean(), count


BY_REGION = {"forecasts": latest, "backtest": backtest_scores}
BY_PANEL = {"leaderboard": leaderboard, "calibration": calibration, "weights": weights}
