"""A panel's result tables: its latest forecasts, the backtest's scores, and the endemic channel."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.forecasting.channel import endemic_channel
from wabah.forecasting.frequency import as_dates
from wabah.forecasting.panel import Forecasts
from wabah.forecasting.schedule import Schedule
from wabah.scoring.quantile_table import calibration, leaderboard, score, summary
from wabah.scoring.quantiles import MEDIAN, interval
from wabah.tables.results.forecasts import NAIVE


def result_tables(
    forecasts: Forecasts,
    tables: Mapping[str, Observations],
    schedule: Schedule,
    policy: RepairPolicy,
) -> dict[str, pd.DataFrame]:
    """By name. Those that have no column `region` are of the whole panel."""
    scores = pd.concat(map(score, forecasts.backtests()))
    return {
        "forecasts": _latest(forecasts),
        "backtest": summary(scores, ["region", "model", "target", "horizon"]),
        "channel": endemic_channel(tables, schedule, policy),
        "leaderboard": leaderboard(scores, NAIVE),
        "calibration": calibration(scores),
        "weights": _weights(forecasts),
    }


def _latest(forecasts: Forecasts) -> pd.DataFrame:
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


def _weights(forecasts: Forecasts) -> pd.DataFrame:
    """Each member's share in the latest ensemble, averaged over the regions."""
    records = [
        (model, name, np.nanmean(shares))
        for target, name in forecasts.targets.items()
        for model, by_row in forecasts.weights.items()
        if ((shares := by_row[forecasts.latest, target]) > 0).any()
    ]
    return pd.DataFrame(records, columns=["model", "target", "value"]).round(4)
