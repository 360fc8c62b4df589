"""The backtest on Indonesia's provinces: scores, what each member adds, and time and memory.

python tests/benchmarks/backtest.py covid_19_indonesia_time_series_all.csv [--hub FOLDER]
python tests/benchmarks/backtest.py covid_19_indonesia_time_series_all.csv --reproduction
python tests/benchmarks/backtest.py --scaling
"""

import argparse
import resource
import time
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.options import RepairPolicy
from wabah.forecasting.forecasters import WEIGHTS, ensemble, medians
from wabah.forecasting.forecasts import DEFAULT
from wabah.forecasting.hub import hub_files
from wabah.forecasting.members import region_members, reproduction_over_time
from wabah.forecasting.options import BacktestOptions
from wabah.forecasting.panel import forecast_panel
from wabah.forecasting.rows import gather
from wabah.forecasting.schedule import plan_origins
from wabah.forecasting.signs import read_signs
from wabah.forecasting.spread import quantiles_around
from wabah.forecasting.tables import backtest_scores, calibration, latest, leaderboard
from wabah.forecasting.targets import TARGETS
from wabah.models.model_file import load_model
from wabah.scoring.quantiles import LEVELS, covered, wis

NATIONAL = Path(__file__).parents[3] / "shared/data/covid_19_indonesia_time_series_all.csv"
SUNDAYS = BacktestOptions(first=date(2020, 9, 6), last=date(2022, 8, 14))
LAST_TUNED = date(2021, 10, 31).toordinal()
COLUMNS = {
    "Date": "date",
    "Total Cases": "confirmed",
    "Total Recovered": "recovered",
    "Total Deaths": "deaths",
}


def read_provinces(path):
    table = pd.read_csv(path, parse_dates=["Date"]).query("Location != 'Indonesia'")
    frames = {
        name: rows.sort_values("Date").rename(columns=COLUMNS)[[*COLUMNS.values()]]
        for name, rows in table.groupby("Location")
    }
    for frame in frames.values():
        frame["day"] = (frame.date - frame.date.min()).dt.days
        frame["active"] = frame.confirmed - frame.recovered - frame.deaths
    return frames, table.groupby("Location").Population.first().to_dict()


def run_all(frames, populations, options, hub=None):
    """Everything that the pipeline asks of the library for a panel, figures apart."""
    model, policy, started = load_model("sird"), RepairPolicy(), time.process_time()
    schedule, members = plan_origins(frames, options), {}
    for name, frame in frames.items():
        members[name] = region_members(frame, populations[name], model, schedule, policy)
        reproduction_over_time(frame, populations[name], model, policy)
    forecasts = forecast_panel(frames, populations, members, schedule)
    for path, content in hub_files(forecasts):
        if hub:
            (hub / path).parent.mkdir(parents=True, exist_ok=True)
            (hub / path).write_bytes(content)
    for table in (latest, backtest_scores, leaderboard, calibration):
        table(forecasts)
    seconds = time.process_time() - started
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{len(frames)} regions: {seconds:.1f} CPU s, {seconds / len(frames):.3f} s a region,")
    print(f"  {megabytes:.0f} MB at most so far")
    return schedule, members, forecasts


def reference_scores(frames, forecasts):
    """(2, row, target, horizon): the WIS of two flat forecasts that learn nothing.

    The first is the forecast hubs' baseline, whose spread is that of sums of past weekly changes.
    The second, scored on log(1 + x), takes its spread from past changes on that scale.
    """
    draws = np.random.default_rng(0).random((forecasts.observed.shape[2], 2000))
    scores = np.full((2, *forecasts.observed.shape), np.nan)
    for index, name in enumerate(forecasts.regions):
        daily = frames[name].set_index("date").asfreq("D")
        truths = [daily.confirmed.diff(7), daily.deaths.diff(7), daily.active]
        for row in np.flatnonzero(forecasts.scored & (forecasts.region == index)):
            day = forecasts.origin[row] - daily.index[0].toordinal()
            for target, truth in enumerate(truths):
                past = truth.iloc[day % 7 : day + 1 : 7].dropna().clip(lower=0).to_numpy()
                steps, logs = np.concatenate([np.diff(past), -np.diff(past)]), np.log1p(past)
                sums = steps[(draws * len(steps)).astype(int)].cumsum(axis=0)
                for weeks, observed in enumerate(forecasts.observed[row, target], 1):
                    scores[:, row, target, weeks - 1] = (
                        wis(observed, flat(past[-1], sums[weeks - 1])),
                        wis(np.log1p(observed), flat(logs[-1], logs[weeks:] - logs[:-weeks])),
                    )
    return scores


def flat(level, changes):
    return np.maximum(level + np.quantile(np.concatenate([changes, -changes]), LEVELS), 0)


def summary(forecasts, reference):
    tuned = forecasts.origin <= LAST_TUNED
    records = []
    for period, rows in {"all": tuned | True, "tuning": tuned, "later": ~tuned}.items():
        for model, made in forecasts.quantiles.items():
            for index, target in enumerate(TARGETS):
                known = rows[:, None] & np.isfinite(reference[0, :, index] + made[:, index, :, 0])
                observed, quantiles = forecasts.observed[:, index][known], made[:, index][known]
                counts, logs = reference[:, :, index][:, known].sum(axis=1)
                records.append(
                    {
                        "period": period,
                        "model": model,
                        "target": target,
                        "rel_wis": wis(observed, quantiles).sum() / counts,
                        "rel_log_wis": wis(np.log1p(observed), np.log1p(quantiles)).sum() / logs,
                        "cover50": covered(observed, quantiles, 0.5).mean(),
                        "cover95": covered(observed, quantiles, 0.95).mean(),
                        "n": len(observed),
                    }
                )
    return pd.DataFrame(records).round(3).to_string(index=False)


def variants(frames, populations, members, schedule, forecasts):
    """The ensemble without each member, with each other forecaster, and without pooling."""
    rows = gather(frames, populations, members, schedule)
    signs, kept = read_signs(rows), rows.scored | rows.latest
    found, quantiles = medians(rows, signs), {}
    for name in [name for name in found if name != DEFAULT]:
        label, weight = (f"without {name}", 0) if name in WEIGHTS else (f"with {name}", 1)
        median = ensemble(found, WEIGHTS | {name: weight})
        quantiles[label] = quantiles_around(rows, signs, median, kept)
    alone = quantiles["each region alone"] = np.empty_like(forecasts.quantiles[DEFAULT])
    for index, name in enumerate(forecasts.regions):
        single = forecast_panel({name: frames[name]}, populations, members, schedule)
        alone[forecasts.region == index] = single.quantiles[DEFAULT]
    return replace(forecasts, quantiles=quantiles)


def measure(path=NATIONAL, hub=None):
    if not path.exists():
        print(f"skipped: {path.name} is missing")
        return
    frames, populations = read_provinces(path)
    schedule, members, forecasts = run_all(frames, populations, SUNDAYS, hub)
    reference = reference_scores(frames, forecasts)
    print(summary(forecasts, reference))
    print(summary(variants(frames, populations, members, schedule, forecasts), reference))


def measure_scaling(sizes=(2, 51, 514), days=180):
    """Simulated waves. The first size only warms the compiled solver."""
    for size in sizes:
        random, day, frames = np.random.default_rng(0), np.arange(days), {}
        for index in range(size):
            wave = np.exp(random.normal(3, 1) + 1.5 * np.sin(day / 20 + random.normal(0, 0.3)))
            confirmed = pd.Series(random.poisson(wave * random.gamma(10, 0.1, days)).cumsum())
            closed = confirmed.shift(12, fill_value=0)
            frames[f"region {index}"] = pd.DataFrame(
                {
                    "day": day,
                    "date": pd.date_range("2021-01-01", periods=days),
                    "confirmed": confirmed,
                    "recovered": closed - closed // 40,
                    "deaths": closed // 40,
                    "active": confirmed - closed,
                }
            )
        run_all(frames, dict.fromkeys(frames, 5e5), BacktestOptions())


def verdicts(estimates, frame):
    """Each R(t) beside the new cases of the 7 days up to its day, and of the 7 days after it."""
    weekly = frame.set_index("date").confirmed.asfreq("D").diff(7).clip(lower=0)
    rows = estimates.join(pd.DataFrame({"before": weekly, "after": weekly.shift(-7)}), on="date")
    return rows.assign(said=(rows.lower > 1).astype(int) - (rows.upper < 1))


def verdict_summary(rows):
    """A change is clear if it is by a factor of 1.5, with 50 cases or more in the two weeks."""
    sizes = rows.value.quantile([0, 0.05, 0.5, 0.95, 1]).round(2).tolist()
    rows = rows.dropna()
    growth, confident = np.log((rows.after + 0.5) / (rows.before + 0.5)), rows.said != 0
    clear = (growth.abs() > np.log(1.5)) & (rows.after + rows.before >= 50)
    wrong = rows.said * growth < 0
    return {
        "n": len(rows),
        "confident": confident.mean(),
        "contradicted": wrong[confident].mean(),
        "clearly": (wrong & clear)[confident].mean(),
        "clear changes called": (confident & ~wrong)[clear].mean(),
        "R: least, 5 %, median, 95 %, most": sizes,
    }


def measure_verdicts(path=NATIONAL, every_days=30):
    frames, populations = read_provinces(path)
    model, policy = load_model("sird"), RepairPolicy()

    def estimate(name, rows):
        return reproduction_over_time(rows, populations[name], model, policy)

    def on_the_day(name, frame, cut):
        rows = estimate(name, frame[frame.date <= cut])
        return rows[rows.date == cut]

    started = time.process_time()
    whole = {name: estimate(name, frame) for name, frame in frames.items()}
    print(f"R(t) of {len(frames)} regions: {time.process_time() - started:.1f} CPU s")
    cuts = pd.date_range(SUNDAYS.first, SUNDAYS.last, freq=f"{every_days}D")
    found = {
        "every day": [verdicts(whole[name], frame) for name, frame in frames.items()],
        "last day of a cut table": [
            verdicts(on_the_day(name, frame, cut), frame)
            for name, frame in frames.items()
            for cut in cuts
        ],
    }
    summaries = {name: verdict_summary(pd.concat(rows)) for name, rows in found.items()}
    print(pd.DataFrame.from_dict(summaries, "index").round(3).to_string())


def simulated_epidemic(days_ill, random, days=140, people=5e6):
    """SIRD by chance. R0 swings between 0.7 and 1.4, and varies by 20 % from day to day.

    `r` is the true R(t), averaged over the week around each day.
    """
    susceptible, ill, well, dead, rows = people - 1000, 1000, 0, 0, []
    phase, leave = random.uniform(0, 2 * np.pi), 1 / days_ill / 10
    for day in range(days):
        basic = np.exp(0.35 * np.sin(day / 18 + phase)) * random.gamma(25, 1 / 25)
        rows.append((day, people - susceptible, well, dead, ill, basic * susceptible / people))
        for _ in range(10):
            new = random.poisson(basic * leave * susceptible * ill / people)
            cured, died, _ = random.multinomial(ill, [0.97 * leave, 0.03 * leave, 0])
            susceptible, ill = susceptible - new, ill + new - cured - died
            well, dead = well + cured, dead + died
    frame = pd.DataFrame(rows, columns=["day", "confirmed", "recovered", "deaths", "active", "r"])
    weekly = frame.r.rolling(7, center=True, min_periods=1).mean()
    return frame.assign(date=pd.date_range("2021-01-04", periods=days), r=weekly)


def booked(frame, recovered):
    return frame.assign(recovered=recovered, active=frame.confirmed - recovered - frame.deaths)


BOOKKEEPING = {
    "prompt": lambda f: f,
    "weekly table": lambda f: f[6::7],
    "21 days late": lambda f: booked(f, f.recovered.shift(21, fill_value=0)),
    "monthly batches": lambda f: booked(f, f.recovered.where(f.day % 30 == 0).ffill()),
    "stopped on day 70": lambda f: booked(f, f.recovered.clip(upper=f.recovered[70])),
    "cases only": lambda f: f[["day", "date", "confirmed"]],
    "active only": lambda f: f[["day", "date", "active"]],
    "deaths only": lambda f: f[["day", "date", "deaths"]],
}


def measure_recovery(repeats=20):
    """The model file, `sird`, keeps people infectious for 9.6 days."""
    model, random, records = load_model("sird"), np.random.default_rng(0), []
    for days_ill in np.repeat([5, 10, 20], repeats):
        frame = simulated_epidemic(days_ill, random)
        for name, keep in BOOKKEEPING.items():
            rows = reproduction_over_time(keep(frame), 5e6, model, RepairPolicy())
            truth = frame.r[rows.day].to_numpy()
            inside = (rows.lower <= truth) & (truth <= rows.upper)
            wrong = ((rows.lower > 1) & (truth < 1)) | ((rows.upper < 1) & (truth > 1))
            error = np.abs(np.log(rows.value / truth))
            last = inside.tail(1).mean()
            records.append((name, days_ill, error.mean(), inside.mean(), last, wrong.mean()))
    columns = ["table", "days ill", "log error", "cover95", "on the last day", "wrong side"]
    means = pd.DataFrame(records, columns=columns).groupby(columns[:2], sort=False).mean()
    print(means.unstack().round(3).to_string())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", type=Path, nargs="?", default=NATIONAL)
    parser.add_argument("--hub", type=Path, help="write the forecasts into this folder")
    parser.add_argument("--scaling", action="store_true", help="time 51 and 514 simulated regions")
    parser.add_argument("--reproduction", action="store_true", help="check R(t), not forecasts")
    arguments = parser.parse_args()
    if arguments.scaling:
        measure_scaling()
    elif arguments.reproduction:
        measure_recovery()
        measure_verdicts(arguments.cases)
    else:
        measure(arguments.cases, arguments.hub)
