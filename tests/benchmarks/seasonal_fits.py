"""The seasonal models on eight years of monthly cases, with the last year held out.

python tests/benchmarks/seasonal_fits.py COUNTS.csv

COUNTS.csv has the columns date, region, new_confirmed and population. Every sixth region is fitted
up to each of the table's last five years.
"""

import sys

import pandas as pd

from wabah import api

MODELS, YEARS = ("sirs_seasonal", "dengue"), 8


def outcome(rows, model):
    fit = api.fit(rows.drop(columns="region"), model)
    mae = fit.scores.query("series == 'new_confirmed' and metric == 'mae'").set_index("model")
    held = fit.trajectory.query("series == 'new_confirmed' and split == 'holdout'")
    return {
        "ok": fit.status == "ok",
        "training_error": fit.training_error,
        "beats_naive": mae["value"][model] < mae["value"]["naive"],
        "inside": held["observed"].between(held.prediction_lower, held.prediction_upper).mean(),
    }


table = pd.read_csv(sys.argv[1], parse_dates=["date"])
year = table["date"].dt.year
for model in MODELS:
    fits = pd.DataFrame(
        outcome(table[(table["region"] == region) & year.between(last - YEARS + 1, last)], model)
        | {"year": last}
        for region in sorted(set(table["region"]))[::6]
        for last in sorted(set(year))[-5:]
    )
    summary = {"ok": "mean", "training_error": "median", "beats_naive": "mean", "inside": "mean"}
    print(model, len(fits), "fits", fits.agg(summary).round(2).to_dict())
    print(fits.groupby("year").agg(summary).round(2))
