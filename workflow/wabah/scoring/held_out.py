"""Scores predictions of the held-out periods, always beside two baselines."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations, Reports
from wabah.scoring.point_forecasts import drift, lewis_band, mae, mape, rmse
from wabah.scoring.ranking import BASELINES
from wabah.tables.series import CASES, NEW_CASES

COLUMNS = ["model", "series", "metric", "value", "n", "band", "beats_baseline", "training"]
_METRICS = {"mape": mape, "mae": mae, "rmse": rmse}


def reported(table: Observations) -> Reports:
    """Each series, and the new cases a period. Across a gap, those are the gap's mean."""
    reports = table.reports()
    if CASES in reports:
        since, days, rise = table.rises(CASES)
        known = np.isfinite(rise) & (days > table.frame["day"].iloc[0])
        periods = np.maximum(np.round((days - since)[known] / table.period.days), 1)
        reports[NEW_CASES] = days[known].astype(int), rise[known] / periods
    return reports


def baselines(training: Observations, held_out: Observations) -> dict[str, pd.DataFrame]:
    """`naive` repeats the last training value; `drift` extends the line from the first to it."""
    seen = reported(training.with_frame(pd.concat([training.frame, held_out.frame])))
    last_trained = training.frame["day"].iloc[-1]
    rows: dict[str, list[tuple[str, int, float, float]]] = {name: [] for name in BASELINES}
    for series, (days, values) in reported(training).items():
        if not len(days):
            continue
        span = max(days[-1] - days[0], 1)
        for day, observed in zip(*seen[series], strict=True):
            if day > last_trained:
                on_line = float(drift(values[0], values[-1], span, day - days[-1]))
                rows["naive"].append((series, day, observed, values[-1]))
                rows["drift"].append((series, day, observed, on_line))
    columns = ["series", "day", "observed", "predicted"]
    return {
        name: pd.DataFrame(rows[name], columns=columns).assign(split="holdout")
        for name in BASELINES
    }


def held_out_scores(
    trajectories: Mapping[str, pd.DataFrame], training: Observations, held_out: Observations
) -> pd.DataFrame:
    """A model beats the baseline if its error is below that of both `naive` and `drift`.

    `training` is the same measure of its error on the training days.
    """
    scores, trained = (
        {
            (model, series, metric): (value, count)
            for model, table in tables.items()
            for series, metric, value, count in _scores(table, split)
        }
        for split, tables in (
            ("holdout", {**trajectories, **baselines(training, held_out)}),
            ("train", trajectories),
        )
    )
    rows = []
    for (model, series, metric), (value, count) in scores.items():
        rivals = [scores[key][0] for name in BASELINES if (key := (name, series, metric)) in scores]
        comparable = model not in BASELINES and rivals and count
        verdict = ("yes" if value < min(rivals) else "no") if comparable else ""
        band = lewis_band(value) if metric == "mape" else ""
        fitted, _ = trained.get((model, series, metric), (math.nan, 0))
        rows.append((model, series, metric, value, count, band, verdict, fitted))
    return pd.DataFrame(rows, columns=COLUMNS)


def _scores(table: pd.DataFrame, split: str) -> Iterator[tuple[str, str, float, int]]:
    names, reports = table["series"].to_numpy(), table["observed"].to_numpy(float)
    scored = (table["split"].to_numpy() == split) & ~np.isnan(reports)
    for series in dict.fromkeys(names[scored]):
        rows = scored & (names == series)
        observed, predicted = reports[rows], table["predicted"].to_numpy(float)[rows]
        for metric, measure in _METRICS.items():
            count = np.count_nonzero(observed) if metric == "mape" else len(observed)
            yield str(series), metric, measure(observed, predicted), int(count)
