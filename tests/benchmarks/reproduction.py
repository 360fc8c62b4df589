"""R(t) against simulated epidemics, and against what followed in Indonesia's provinces.

python tests/benchmarks/reproduction.py covid_19_indonesia_time_series_all.csv
"""

import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from backtest import NATIONAL, SUNDAYS, read_panel

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.forecasting.transmission.reproduction import reproduction_over_time
from wabah.models.model_file import load_model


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
    tables = read_panel(path)
    frames = {name: table.frame for name, table in tables.items()}
    model, policy = load_model("sird"), RepairPolicy()

    def estimate(name, rows):
        return reproduction_over_time(tables[name].with_frame(rows), model, policy)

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
            rows = reproduction_over_time(Observations(keep(frame), 5e6), model, RepairPolicy())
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
    measure_recovery()
    measure_verdicts(*map(Path, sys.argv[1:2]))
