"""Simulated epidemics, integrated with SciPy so that they are independent of wabah's solver."""

import numpy as np
import pandas as pd
import sympy
from scipy.integrate import solve_ivp
from scipy.signal import lfilter

from wabah.models.model import DAYS_IN, symbol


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
        for _ in range(50):
            new = random.binomial(susceptible, beta * infected / population / 50)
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
