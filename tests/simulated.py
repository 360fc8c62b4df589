"""Simulated epidemics, made with SciPy alone so that they are independent of wabah's solver."""

import numpy as np
import pandas as pd
from scipy.integrate import solve_ivp


def sird_table(population, infected, beta=0.3, gamma=0.1, delta=0.005, days=60):
    def changes(_, state):
        susceptible, ill = state[:2]
        new = beta * susceptible * ill / population
        return [-new, new - (gamma + delta) * ill, gamma * ill, delta * ill]

    start, times = [population - infected, infected, 0, 0], np.arange(days)
    _, ill, recovered, dead = solve_ivp(
        changes, (0, days), start, "DOP853", times, rtol=1e-10, atol=1e-9
    ).y
    totals = {"confirmed": ill + recovered + dead, "recovered": recovered, "deaths": dead}
    return pd.DataFrame({"day": times, **totals, "active": ill})


def noisy_counts(means, random, size=None):
    """Poisson counts, or negative binomial ones of this size."""
    return random.poisson(means if size is None else random.gamma(size, means / size))


def with_daily_noise(table, random, size=None):
    """Noise on each day's new counts, so that the running totals carry it forward."""
    noisy = table.copy()
    for series in ("confirmed", "recovered", "deaths"):
        daily = noisy_counts(np.diff(table[series]), random, size)
        noisy[series] = table[series].iloc[0].round() + np.cumsum([0, *daily])
    return noisy.assign(active=noisy.confirmed - noisy.recovered - noisy.deaths)


def chance_epidemic(population, infected, random, beta=0.3, gamma=0.1, delta=0.005, days=60):
    """Infection and removal are themselves random, in steps of a fiftieth of a day."""
    susceptible, recovered, dead, rows = population - infected, 0, 0, []
    for day in range(days):
        rows.append((day, population - susceptible, recovered, dead, infected))
        for _ in range(50):
            new = random.binomial(susceptible, beta * infected / population / 50)
            well, died, _ = random.multinomial(infected, [gamma / 50, delta / 50, 0])
            susceptible, infected = susceptible - new, infected + new - well - died
            recovered, dead = recovered + well, dead + died
    return pd.DataFrame(rows, columns=["day", "confirmed", "recovered", "deaths", "active"])
