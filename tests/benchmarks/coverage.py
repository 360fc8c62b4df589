"""How often the 95 % intervals hold the truth, on simulated SIRD epidemics.

PYTHONPATH=tests python tests/benchmarks/coverage.py [EPIDEMICS [LOSS ...]]
"""

import sys

import numpy as np

from simulated import chance_epidemic, noisy_counts, sird_table, with_daily_noise
from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions
from wabah.fitting.fit import fit_model
from wabah.fitting.trajectory import Projection
from wabah.models.model_file import load_model

DAYS, AHEAD, DEATH_RATE = 60, 14, 0.005


def daily(**noise):
    return lambda truth, _, random: with_daily_noise(truth, random, **noise)


def active_alone(truth, _, random):
    return truth[["day"]].assign(active=noisy_counts(truth.active, random, 50))


def by_chance(_, setting, random):
    return chance_epidemic(random=random, days=DAYS, **setting)


CASES = {
    "Poisson daily counts": daily(),
    "negative binomial daily counts, size 10": daily(size=10),
    "daily counts with errors that persist": daily(persistence=0.6),
    "active cases alone, size 50": active_alone,
    "random infection and removal": by_chance,
}


def trial(model, add_noise, loss, random):
    """Whether each interval holds the truth. An interval that is not given counts as a miss."""
    r0, gamma = random.uniform(1.8, 3.5), random.uniform(0.1, 0.2)
    population = round(10 ** random.uniform(4.5, 7))
    setting = {"beta": r0 * (gamma + DEATH_RATE), "gamma": gamma, "delta": DEATH_RATE}
    setting |= {"population": population, "infected": max(50, population // 2000)}
    truth = sird_table(**setting, days=DAYS + AHEAD)
    table = add_noise(truth[:DAYS], setting, random)
    training = Observations(table, population)
    fit = fit_model(training, model, FitOptions(loss=loss))
    found = {item.parameter: item for item in fit.estimates}
    projection = Projection(model, fit, training, training.with_frame(table[:0]), AHEAD)
    curves = projection.trajectory().query("series == 'active'")
    curve, seen = curves.iloc[-1], curves.dropna(subset="observed")
    return [
        found["R0"].lower <= r0 <= found["R0"].upper,
        found["beta"].lower <= setting["beta"] <= found["beta"].upper,
        curve.lower <= truth.active.iloc[-1] <= curve.upper,
        seen.observed.between(seen.prediction_lower, seen.prediction_upper).mean(),
    ]


def main(epidemics=200, *losses):
    model = load_model("sird")
    print(f"In percent: R0, beta, the curve of active cases {AHEAD} days on, and their reports")
    for loss in losses or ("counts", "relative", "squares"):
        for name, add_noise in CASES.items():
            random = np.random.default_rng(2026)
            held = [trial(model, add_noise, loss, random) for _ in range(int(epidemics))]
            print(f"{loss}, {name}: {(100 * np.mean(held, 0)).round(1).tolist()}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
