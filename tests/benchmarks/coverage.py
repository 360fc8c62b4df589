"""How often the 95 % intervals hold the truth, on simulated SIRD epidemics.

PYTHONPATH=tests python tests/benchmarks/coverage.py [EPIDEMICS]
"""

import sys

import numpy as np

from simulated import chance_epidemic, noisy_counts, sird_table, with_daily_noise
from wabah.fitting.fit import fit_model
from wabah.fitting.options import FitOptions
from wabah.fitting.trajectory import trajectory
from wabah.models.model_file import load_model

DAYS, AHEAD, DEATH_RATE = 60, 14, 0.005


def daily(**noise):
    return lambda truth, _, random: with_daily_noise(truth, random, **noise)


def active_alone(truth, _, random):
    return truth[["day"]].assign(active=noisy_counts(truth.active, random, 50))


def by_chance(_, setting, random):
    return chance_epidemic(random=random, days=DAYS, **setting)


CASES = {
    "Poisson daily counts": (daily(), "counts"),
    "negative binomial daily counts, size 10": (daily(size=10), "counts"),
    "daily counts with errors that persist": (daily(persistence=0.6), "counts"),
    "active cases alone, size 50": (active_alone, "counts"),
    "random infection and removal": (by_chance, "counts"),
    "active cases alone, size 50, relative loss": (active_alone, "relative"),
    "Poisson daily counts, relative loss": (daily(), "relative"),
}


def trial(model, add_noise, loss, random):
    """Whether each interval holds the truth. An interval that is not given counts as a miss."""
    r0, gamma = random.uniform(1.8, 3.5), random.uniform(0.1, 0.2)
    population = round(10 ** random.uniform(4.5, 7))
    setting = {"beta": r0 * (gamma + DEATH_RATE), "gamma": gamma, "delta": DEATH_RATE}
    setting |= {"population": population, "infected": max(50, population // 2000)}
    truth = sird_table(**setting, days=DAYS + AHEAD)
    table = add_noise(truth[:DAYS], setting, random)
    fit = fit_model(table, model, population, FitOptions(loss=loss))
    found = {item.parameter: item for item in fit.estimates}
    curve = trajectory(model, fit, table, table[:0], AHEAD).query("series == 'active'").iloc[-1]
    return [
        found["R0"].lower <= r0 <= found["R0"].upper,
        found["beta"].lower <= setting["beta"] <= found["beta"].upper,
        curve.lower <= truth.active.iloc[-1] <= curve.upper,
    ]


def main(epidemics=200):
    model = load_model("sird")
    for name, case in CASES.items():
        random = np.random.default_rng(2026)
        r0, beta, curve = 100 * np.mean([trial(model, *case, random) for _ in range(epidemics)], 0)
        print(f"{name}: R0 {r0:.1f} %, beta {beta:.1f} %, active {AHEAD} days on {curve:.1f} %")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
