"""One warm fit to 47 days of Riau from one start, beside the usual ways to do it.

    python tests/benchmarks/single_fit.py [--peers FOLDER]

With --peers, PyGOM and CovsirPhy are timed too, each in a virtual environment in FOLDER. One that
is missing is made and installed from PyPI.

Every fit minimises relative errors from row 0, and gives no intervals. Times are medians of CPU
time, and wabah's runs from the DataFrame to the optimum. CovsirPhy stops by the wall clock, so its
time means something only on an idle machine.
"""

import argparse
import json
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import lmfit
import numpy as np
import pandas as pd
from scipy.integrate import odeint, solve_ivp

from wabah.fitting.fit import pose
from wabah.fitting.options import FitOptions, ParameterChange
from wabah.fitting.search import search
from wabah.models.model_file import load_model

HERE = Path(__file__).resolve().parent
POPULATION, DAYS, ROUNDS = 6_493_603, 47, 15
TURN_SECONDS = 0.1
SAME_OPTIMUM = 1e-4
OPTIONS = FitOptions(loss="relative", starts=1)
# PyGOM's own optimiser stops far from the optimum, so its residuals are also given to SciPy's.
PEERS = {
    "PyGOM": ("pygom", "0.1.10", 150),
    "PyGOM + SciPy's least_squares": ("pygom", "0.1.10", None),
    "CovsirPhy": ("covsirphy", "3.1.2", 1000),
}


def riau():
    printed = pd.read_csv(HERE.parents[1] / "resources/cases/riau.tsv", sep="\t", nrows=DAYS)
    day, _, confirmed, recovered, deaths, _ = printed.to_numpy(float).T
    active = confirmed - recovered - deaths
    return pd.DataFrame({"day": day, "active": active, "recovered": recovered, "deaths": deaths})


def wabah_fit(table, model, changes=None):
    problem = pose(table, model, POPULATION, OPTIONS, changes, {"I": table["active"].iloc[0]})
    return search(problem, OPTIONS).point


def sird_changes(_, state, beta, gamma, delta):
    new = beta * state[0] * state[1] / POPULATION
    return -new, new - (gamma + delta) * state[1], gamma * state[1], delta * state[1]


def with_solve_ivp(start, days, rates):
    return solve_ivp(sird_changes, days[[0, -1]], start, t_eval=days, args=rates, rtol=1e-8).y.T


def with_odeint(start, days, rates):
    return odeint(sird_changes, start, days, args=rates, tfirst=True)


def lmfit_fit(table, model, integrate):
    days, observed = table["day"].to_numpy(), table.iloc[:, 1:].to_numpy()
    start = [POPULATION - observed[0].sum(), *observed[0]]
    parameters = lmfit.Parameters()
    for name, item in model.parameters.items():
        parameters.add(name, float(item.value), min=item.lower, max=item.upper)

    def residuals(now):
        rates = tuple(now.valuesdict().values())
        return (integrate(start, days, rates)[:, 1:] / observed - 1).ravel()

    # With lmfit's usual difference step the fit takes longer, and ends 1e-3 from the optimum.
    found = lmfit.minimize(residuals, parameters, epsfcn=1e-14)
    return np.array([*found.params.valuesdict().values()])


def median_seconds(fits):
    """The fits take turns, so that a change in the machine's load meets them all."""
    seconds = {name: [] for name in fits}
    for _ in range(ROUNDS):
        for name, fit in fits.items():
            fit()
            start, count = time.process_time(), 0
            while (spent := time.process_time() - start) < TURN_SECONDS:
                fit()
                count += 1
            seconds[name].append(spent / count)
    return {name: np.median(times) for name, times in seconds.items()}


def report(name, seconds, own_seconds, target, gap):
    ratio = seconds / own_seconds
    goal = f" (target {target:,} x: {'met' if ratio >= target else 'MISSED'})" if target else ""
    print(f"  {name}: {1000 * seconds:,.1f} ms, {ratio:,.1f} x{goal}; rates differ by {gap:.1e}")


def against_lmfit():
    table, model = riau(), load_model("sird")
    rivals = {"lmfit + solve_ivp": (with_solve_ivp, 40), "lmfit + odeint": (with_odeint, 8)}
    fits = {"wabah": partial(wabah_fit, table, model)}
    fits |= {name: partial(lmfit_fit, table, model, way) for name, (way, _) in rivals.items()}
    seconds = median_seconds(fits)
    print(f"SIRD, wabah: {1000 * seconds['wabah']:.2f} ms")
    for name, (_, target) in rivals.items():
        gap = np.abs(fits[name]() / fits["wabah"]() - 1).max()
        if not gap < SAME_OPTIMUM:
            raise SystemExit(f"{name} reaches another optimum: the rates differ by {gap:.1e}")
        report(name, seconds[name], seconds["wabah"], target, gap)


def against_peers(folder):
    table, model = riau(), load_model("sir")
    table = table.assign(recovered=table["recovered"] + table["deaths"]).drop(columns="deaths")
    fit = partial(wabah_fit, table, model, {"mu": ParameterChange(value=0, fixed=True)})
    free = [model.parameters[name] for name in ("beta", "gamma")]
    job = {
        "population": POPULATION,
        "states": [[POPULATION - ill - out, ill, out] for _, ill, out in table.to_numpy()],
        "guess": [float(item.value) for item in free],
        "upper": [item.upper for item in free],
    }
    for name, (package, version, target) in PEERS.items():
        command = [peer_python(folder, package, version), HERE / "single_fit_peers.py", name]
        done = subprocess.run(command, input=json.dumps(job), capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(f"{name} failed:\n{done.stderr}")
        found, own = json.loads(done.stdout.splitlines()[-1]), median_seconds({"": fit})[""]
        print(f"SIR, wabah: {1000 * own:.2f} ms")
        gap = np.abs(found["rates"] / fit() - 1).max()
        report(f"{name} ({version})", found["seconds"], own, target, gap)


def peer_python(folder, name, version):
    python = folder / name / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder / name], check=True)
    install = [python, "-m", "pip", "install", "-qq", f"{name}=={version}"]
    subprocess.run(install, check=True)
    return python


def main(peers=None):
    against_lmfit()
    if peers:
        against_peers(Path(peers).resolve())
    else:
        print("PyGOM and CovsirPhy were not timed; --peers FOLDER does that.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peers", metavar="FOLDER", help="also time PyGOM and CovsirPhy")
    main(parser.parse_args().peers)
