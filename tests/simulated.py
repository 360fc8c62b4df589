"""Simulated epidemics, integrated with SciPy so that they are independent of wabah's solver."""

import numpy as np
import pandas as pd
import sympy
from scipy.integrate import solve_ivp
from scipy.signal import lfilter

from wabah.models.model import DAYS_IN, symbol


def sird_table(population, infected, beta=0.3, gamma=0.1, delta=0.005, days=60):
    """`beta` may be a function of the day."""

    def changes(day, state):
        susceptible, ill = state[:2]
        new = (beta(day) if callable(beta) else beta) * susceptible * ill / population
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


def with_daily_noise(table, random, size=None, persistence=0):
    """Noise on each day's new counts, so that the running totals carry it forward.

    With `persistence`, reporting is also off by about 25 %, with that correlation from day to day.
    """
    noisy = table.copy()
    for series in ("confirmed", "recovered", "deaths"):
        means = np.diff(table[series])
        if persistence:
            shocks = random.normal(0, 0.25 * np.sqrt(1 - persistence**2), len(means))
            means = means * np.exp(lfilter([1], [1, -persistence], shocks) - 0.25**2 / 2)
        daily = noisy_counts(means, random, size)
        noisy[series] = table[series].iloc[0].round() + np.cumsum([0, *daily])
    return noisy.assign(active=noisy.confirmed - noisy.recovered - noisy.deaths)


def chance_epidemic(population, infected, random, beta=0.3, gamma=0.1, delta=0.005, days=60):
    """Infection and removal are themselves random, in steps of a fiftieth of a day."""
    susceptible, recovered, dead, rows = population - infected, 0, 0, []
    for day in range(days):
        rows.append((day, population - susceptible, recovered, dead, infected))
        for step in range(50):
            rate = beta(day + step / 50) if callable(beta) else beta
            new = random.binomial(susceptible, rate * infected / population / 50)
            well, died, _ = random.multinomial(infected, [gamma / 50, delta / 50, 0])
            susceptible, infected = susceptible - new, infected + new - well - died
            recovered, dead = recovered + well, dead + died
    return pd.DataFrame(rows, columns=["day", "confirmed", "recovered", "deaths", "active"])


def model_table(model, population, start, days=60, **changes):
    """What a model observes, from its equations; totals start at what `start` holds."""
    values = {symbol(name): x for name, x in model.values(changes, population).items()}
    counted = [
        sum(flow.rate for flow in model.flows if flow.name == name)
        for name in model.counters.values()
    ]
    states = [*model.states, *model.counters]
    slopes, observe = (
        sympy.lambdify([states], [formula.subs(values) for formula in formulas], dummify=True)
        for formulas in ([*model.equations, *counted], model.observe.values())
    )
    sizes = {model.compartments[0]: population - sum(start.values())} | start
    first = [sizes.get(state.name, 0) for state in states]
    times = np.arange(days) / DAYS_IN[model.time_unit]
    path = solve_ivp(
        lambda _, state: slopes(state),
        times[[0, -1]],
        first,
        "DOP853",
        times,
        rtol=1e-10,
        atol=1e-9,
    ).y
    table = pd.DataFrame(
        {"day": range(days), **dict(zip(model.observe, observe(path), strict=True))}
    )
    if "confirmed" in table:
        table["confirmed"] += table["active"].iloc[0]
    return table


def monthly_dengue(years=6, population=800_000, seed=3):
    """resources/cases/simulated_dengue.csv: a fifth of the cases of an SIRS model, with noise.

    Transmission peaks in January, and its level differs from year to year.
    """
    random = np.random.default_rng(seed)
    months = pd.date_range("2018-01-31", periods=12 * years, freq="ME")
    ends = np.r_[0, (months - pd.Timestamp("2017-12-31")).days]
    levels = 0.17 * np.exp(random.normal(0, 0.02, years + 1))

    def changes(day, state):
        susceptible, ill, _ = state
        beta = np.interp(day / 365.25, range(years + 1), levels)
        new = beta * np.exp(0.18 * np.cos(2 * np.pi * (day - 10) / 365.25))
        new *= susceptible * ill / population
        return [(population - susceptible - ill) / 1095 - new, new - 0.1 * ill, new]

    start = [0.585 * population, 900, 0]
    cases = solve_ivp(changes, ends[[0, -1]], start, "DOP853", ends, rtol=1e-9).y[2]
    counts = noisy_counts(0.2 * np.diff(cases), random, size=40)
    return pd.DataFrame({"date": months, "new_confirmed": counts})
