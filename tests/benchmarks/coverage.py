"""How often the 95 % intervals hold the truth, on simulated SIRD epidemics."""

import numpy as np
from simulated import chance_epidemic, noisy_counts, sird_table, with_daily_noise

from wabah.fitting.fit import fit_model
from wabah.fitting.options import FitOptions
from wabah.fitting.trajectory import trajectory
from wabah.models.model_file import load_model

NOISES = {
    "Poisson daily counts": lambda truth, _, random: with_daily_noise(truth, random),
    "negative binomial daily counts, size 10": lambda truth, _, random: with_daily_noise(
        truth, random, 10
    ),
    "active cases alone, size 50": lambda truth, _, random: truth[["day"]].assign(
        active=noisy_counts(truth.active, random, 50)
    ),
    "random infection and removal": lambda truth, setting, random: chance_epidemic(
        random=random, **setting
    ),
}


def measure(epidemics=300):
    model = load_model("sird")
    for name, add_noise in NOISES.items():
        random, covered = np.random.default_rng(2026), []
        for _ in range(epidemics):
            r0, gamma = random.uniform(1.8, 3.5), random.uniform(0.1, 0.2)
            population = round(10 ** random.uniform(4.5, 7))
            setting = {"beta": r0 * (gamma + 0.005), "gamma": gamma, "population": population}
            setting["infected"] = max(50, population // 2000)
            truth = sird_table(**setting, days=74)
            table = add_noise(truth[:60], setting, random)
            fit = fit_model(table, model, population, FitOptions())
            found = {item.parameter: item for item in fit.estimates}
            curve = trajectory(model, fit, table, table[:0], 14).query("series == 'active'").iloc[-1]
            covered.append(
                [
                    found["R0"].lower <= r0 <= found["R0"].upper,
                    found["beta"].lower <= setting["beta"] <= found["beta"].upper,
                    curve.lower <= truth.active.iloc[-1] <= curve.upper,
                ]
            )
        r0, beta, curve = 100 * np.mean(covered, axis=0)
        print(f"{name}: R0 {r0:.1f} %, beta {beta:.1f} %, active 14 days on {curve:.1f} %")
