"""The backtests on real tables: scores against baselines that learn nothing, and time and memory.

python tests/benchmarks/backtest.py covid_19_indonesia_time_series_all.csv
python tests/benchmarks/backtest.py COUNTS.csv --first DATE --last DATE
python tests/benchmarks/backtest.py --scaling

COUNTS.csv is weekly or monthly, with the columns date, region, new_confirmed and population.
"""

import argparse
import resource
import time
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.config.backtest import BacktestOptions, HubOptions
from wabah.config.table import RepairPolicy
from wabah.forecasting.hub import hub_files
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.refits import refit_region
from wabah.forecasting.schedule import plan_schedule
from wabah.forecasting.summaries import result_tables
from wabah.forecasting.targets import outcomes, series_in
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.models.model_file import load_model
from wabah.scoring.quantiles import QUANTILE_LEVELS, covered, wis
from wabah.tables.periods import DAY, MONTH, WEEK

NATIONAL = Path(__file__).parents[3] / "shared/data/covid_19_indonesia_time_series_all.csv"
SUNDAYS = BacktestOptions(first=date(2020, 9, 6), last=date(2022, 8, 14))
COLUMNS = {
    "Date": "date",
    "Location": "region",
    "Population": "population",
    "Total Cases": "confirmed",
    "Total Recovered": "recovered",
    "Total Deaths": "deaths",
}


def read_panel(path):
    """Indonesia's provinces, or a table of counts."""
    table = pd.read_csv(path).rename(columns=COLUMNS).query("region != 'Indonesia'")
    table = table.assign(date=pd.to_datetime(table.date)).sort_values("date")
    if "new_confirmed" in table:
        period = MONTH if table.date.dt.is_month_end.all() else WEEK
        table["confirmed"] = table.groupby("region").new_confirmed.cumsum()
    else:
        period, table = DAY, table[[*COLUMNS.values()]]
        table["active"] = table.confirmed - table.recovered - table.deaths
    table["day"] = (table.date - table.groupby("region").date.transform("min")).dt.days
    return {
        str(name): Observations(
            rows.drop(columns=["region", "population"]), rows.population.iloc[0], period
        )
        for name, rows in table.groupby("region")
    }


def run_all(tables, options):
    """Everything that the pipeline asks of the library for a panel, figures apart."""
    model, policy, times = load_model("sird"), RepairPolicy(), [time.process_time()]
    schedule = plan_schedule(tables.values(), options)
    refits = {name: refit_region(table, model, schedule, policy) for name, table in tables.items()}
    times.append(time.process_time())
    for table in tables.values():
        reproduction_over_time(table, model, policy)
    times.append(time.process_time())
    forecasts = forecast_panel(tables, refits, schedule)
    written = sum(len(file) for _, file in hub_files(forecasts, tables, schedule, HubOptions()))
    result_tables(forecasts, tables, schedule, policy)
    refitting, estimating, rest = np.diff([*times, time.process_time()])
    print(
        f"{len(tables)} regions, in CPU s: refits {refitting:.1f}, R(t) {estimating:.1f}, "
        f"forecasts {rest:.1f}. The hub has {written / 1e6:.0f} MB. "
        f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB of memory so far."
    )
    return forecasts


def reference_scores(tables, forecasts):
    """(2, row, target, horizon): the WIS of flat forecasts, on counts and on log(1 + x).

    The forecast hubs' baseline takes its spread from sums of past changes. On the log scale, a
    daily table meets a harder one, whose spread is that of past changes on that scale.
    """
    frequency, draws = forecasts.frequency, np.random.default_rng(0).random((12, 2000))
    scores = np.full((2, *forecasts.observed.shape), np.nan)
    for index, name in enumerate(forecasts.regions):
        series, table = series_in(tables[name]), tables[name]
        for row in np.flatnonzero(forecasts.scored & (forecasts.region == index)):
            back = np.arange(-table.frame.day.max() // frequency.shortest, 1)
            history = outcomes(series, frequency.shift(forecasts.origin[row], back), frequency)[0]
            for target in forecasts.targets:
                past, steps = history[target], np.diff(history[target])
                steps, logs = steps[np.isfinite(steps)], np.log1p(past[np.isfinite(past)])
                steps = np.concatenate([steps, -steps])
                sums = steps[(draws * len(steps)).astype(int)].cumsum(axis=0)
                for ahead, observed in enumerate(forecasts.observed[row, target], 1):
                    on_logs = np.log1p(on_counts := flat(past[-1], sums[ahead - 1]))
                    if table.period == DAY:
                        on_logs = flat(logs[-1], logs[ahead:] - logs[:-ahead])
                    pair = wis(observed, on_counts), wis(np.log1p(observed), on_logs)
                    scores[:, row, target, ahead - 1] = pair
    return scores


def flat(level, changes):
    return np.maximum(level + np.quantile(np.concatenate([changes, -changes]), QUANTILE_LEVELS), 0)


def summary(forecasts, reference):
    records = []
    for index, target in forecasts.targets.items():
        for model, made in forecasts.quantiles.items():
            known = np.isfinite(reference[0, :, index] + made[:, index, :, 0])
            observed, quantiles = forecasts.observed[:, index][known], made[:, index][known]
            counts, logs = reference[:, :, index][:, known].sum(axis=1)
            records.append(
                {
                    "target": target,
                    "model": model,
                    "rel_wis": wis(observed, quantiles).sum() / counts,
                    "rel_log_wis": wis(np.log1p(observed), np.log1p(quantiles)).sum() / logs,
                    "cover50": covered(observed, quantiles, 0.5).mean(),
                    "cover95": covered(observed, quantiles, 0.95).mean(),
                    "n": len(observed),
                }
            )
    return pd.DataFrame(records).round(3).to_string(index=False)


def measure(path=NATIONAL, options=SUNDAYS):
    if not path.exists():
        print(f"skipped: {path.name} is missing")
        return
    tables = read_panel(path)
    forecasts = run_all(tables, options)
    print(summary(forecasts, reference_scores(tables, forecasts)))


def measure_scaling(sizes=(2, 51, 514), days=180):
    """Simulated waves. The first size only warms the compiled solver."""
    for size in sizes:
        random, day, tables = np.random.default_rng(0), np.arange(days), {}
        for index in range(size):
            wave = np.exp(random.normal(3, 1) + 1.5 * np.sin(day / 20 + random.normal(0, 0.3)))
            confirmed = pd.Series(random.poisson(wave * random.gamma(10, 0.1, days)).cumsum())
            closed = confirmed.shift(12, fill_value=0)
            frame = pd.DataFrame(
                {
                    "day": day,
                    "date": pd.date_range("2021-01-01", periods=days),
                    "confirmed": confirmed,
                    "recovered": closed - closed // 40,
                    "deaths": closed // 40,
                    "active": confirmed - closed,
                }
            )
            tables[f"region {index}"] = Observations(frame, 5e5)
        run_all(tables, BacktestOptions())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", type=Path, nargs="?", default=NATIONAL)
    parser.add_argument("--first", default=SUNDAYS.first, help="the first reference date to score")
    parser.add_argument("--last", default=SUNDAYS.last, help="the last")
    parser.add_argument("--scaling", action="store_true", help="time 51 and 514 simulated regions")
    arguments = parser.parse_args()
    if arguments.scaling:
        measure_scaling()
    else:
        measure(arguments.cases, BacktestOptions(first=arguments.first, last=arguments.last))
