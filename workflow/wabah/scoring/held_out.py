"""Scores predictions of the held-out days, always beside two baselines."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from wabah.fitting.observations import reports_in
from wabah.scoring.errors import lewis_band, mae, mape, rmse

BASELINES = ("naive", "drift")
COLUMNS = ["model", "series", "metric", "value", "n", "band", "beats_baseline"]
_METRICS = {"mape": mape, "mae": mae, "rmse": rmse}


def baselines(training: pd.DataFrame, held_out: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """`naive` repeats the last training value; `drift` extends the line from the first to it."""
    trained, seen = reports_in(training), reports_in(pd.concat([training, held_out]))
    for reports in (trained, seen):
        if "confirmed" in reports:
            days, totals = reports["confirmed"]
            reports["new_confirmed"] = days[1:], np.diff(totals) / np.diff(days)
    rows: dict[str, list[tuple[str, int, float, float]]] = {name: [] for name in BASELINES}
    for series, (days, values) in trained.items():
        if not len(days):
            continue
        slope = (values[-1] - values[0]) / max(days[-1] - days[0], 1)
        for day, observed in zip(*seen[series], strict=True):
            if day > training["day"].iloc[-1]:
                drifted = max(values[-1] + slope * (day - days[-1]), 0)
                rows["naive"].append((series, day, observed, values[-1]))
                rows["drift"].append((series, day, observed, drifted))
    columns = ["series", "day", "observed", "predicted"]
    return {
        name: pd.DataFrame(rows[name], columns=columns).assign(split="holdout")
        for name in BASELINES
    }


def held_out_scores(
    trajectories: Mapping[str, pd.DataFrame], training: pd.DataFrame, held_out: pd.DataFrame
) -> pd.DataFrame:
    """A model beats the baseline if its error is below that of both `naive` and `drift`."""
    scores = {
        (model, series, metric): (value, count)
        for model, table in {**trajectories, **baselines(training, held_out)}.items()
        for series, metric, value, count in _scores(table)
    }
    rows = []
    for (model, series, metric), (value, count) in scores.items():
        rivals = [scores[key][0] for name in BASELINES if (key := (name, series, metric)) in scores]
        comparable = model not in BASELINES and rivals and count
        verdict = ("yes" if value < min(rivals) else "no") if comparable else ""
        band = lewis_band(value) if metric == "mape" else ""
        rows.append((model, series, metric, value, count, band, verdict))
    return pd.DataFrame(rows, columns=COLUMNS)


def _scores(table: pd.DataFrame) -> Iterator[tuple[str, str, float, int]]:
    scored = table[(table["split"] == "holdout") & table["observed"].notna()]
    for series, rows in scored.groupby("series", sort=False):
        observed, predicted = rows["observed"].to_numpy(float), rows["predicted"].to_numpy(float)
        for metric, measure in _METRICS.items():
            count = np.count_nonzero(observed) if metric == "mape" else len(observed)
            yield str(series), metric, measure(observed, predicted), int(count)
