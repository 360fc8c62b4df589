"""The SIR job of single_fit.py in another package. It runs in that package's own environment.

Reads the job as JSON on stdin, and prints the warm CPU seconds and the fitted rates.
"""

import json
import sys
import time
from functools import partial

import numpy as np


def pygom_fit(population, states, guess, upper, own_optimiser=True):
    from pygom import SimulateOde, SquareLoss, Transition
    from scipy.optimize import least_squares

    model = SimulateOde(
        ["S", "I", "R"],
        ["beta", "gamma"],
        transition=[
            Transition("S", f"beta*S*I/{population}", "T", "I"),
            Transition("I", "gamma*I", "T", "R"),
        ],
    )
    model.parameters = guess
    days, observed = np.arange(1.0, len(states)), states[1:, 1:]

    def fit():
        loss = SquareLoss(guess, model, states[0], 0, days, observed, ["I", "R"], 1 / observed)
        if own_optimiser:
            return loss.fit(guess, lb=[0, 0], ub=upper)
        return least_squares(
            lambda rates: loss.residual(rates).ravel(), guess, bounds=(0, upper), diff_step=1e-6
        ).x

    return fit


def covsirphy_fit(population, states, guess, upper):
    """It takes no start or bounds, minimises the RMSLE, and stops by its own rule."""
    import covsirphy
    import pandas as pd

    table = pd.DataFrame(states.astype(int), columns=["Susceptible", "Infected", "Recovered"])
    table = table.assign(Fatal=0, Date=pd.date_range("2021-08-01", periods=len(table)))

    def fit():
        model = covsirphy.SIRModel.from_data_with_optimization(table, seed=0)
        found = model.settings()["param_dict"]
        return found["rho"], found["sigma"]

    return fit


if __name__ == "__main__":
    job = json.load(sys.stdin)
    prepare = {
        "PyGOM": pygom_fit,
        "PyGOM + SciPy's least_squares": partial(pygom_fit, own_optimiser=False),
        "CovsirPhy": covsirphy_fit,
    }[sys.argv[1]]
    fit = prepare(**job | {"states": np.array(job["states"])})
    seconds = []
    for _ in range(4):
        start = time.process_time()
        rates = fit()
        seconds.append(time.process_time() - start)
    print(json.dumps({"seconds": np.median(seconds[1:]), "rates": list(map(float, rates))}))
