"""The default fit to 47 days of Riau, beside the usual ways to do it; and one of `sird_varying`.

    python tests/benchmarks/single_fit.py [--peers FOLDER]

The default fit has six starts, profile intervals for each rate and R0, and the band of each curve
from 79 refits. Times are medians of warm CPU time.

With --peers, PyGOM and CovsirPhy are timed too, each in a virtual environment in FOLDER. One that
is missing is made and installed from PyPI.

Theirs is a smaller job: one start, relative errors and no intervals. CovsirPhy stops by the wall
clock, so its time means something only on an idle machine.
"""

import argparse
import json
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from default_fit_peer import Job, with_odeint, with_solve_ivp

from wabah.cases.observations import Observations
from wabah.config.fit import FitOptions, ModelSettings
from wabah.fitting.fit import fit_model
from wabah.fitting.least_squares.constant import search_constant
from wabah.fitting.least_squares.residual_errors import residual_errors
from wabah.fitting.problem import Problem
from wabah.fitting.trajectory import Projection
from wabah.models.model_file import load_model

HERE = Path(__file__).resolve().parent
POPULATION, DAYS, ROUNDS = 6_493_603, 47, 3
TURN_SECONDS = 0.1
SAME_OPTIMUM, SAME_ENDS, AHEAD = 1e-3, 1e-2, 42
OPTIONS = FitOptions(loss="relative", starts=1)
# PyGOM's own optimiser stops far from the optimum, so its residuals are also given to SciPy's.
PEERS = {
    "PyGOM": ("pygom", "0.1.10"),
    "PyGOM + SciPy's least_squares": ("pygom", "0.1.10"),
    "CovsirPhy": ("covsirphy", "3.1.2"),
}


def riau():
    printed = pd.read_csv(HERE.parents[1] / "resources/cases/riau.tsv", sep="\t", nrows=DAYS)
    day, _, confirmed, recovered, deaths, _ = printed.to_numpy(float).T
    active = confirmed - recovered - deaths
    totals = {"confirmed": confirmed, "recovered": recovered, "deaths": deaths}
    return pd.DataFrame({"day": day.astype(int), **totals, "active": active})


def default_fit(table, model):
    training = Observations(table, POPULATION)
    fit = fit_model(training, model)
    Projection(model, fit, training, training.with_frame(table[:0]), AHEAD).trajectory()
    return fit


def bare_fit(table, model):
    settings = ModelSettings(parameters={"mu": 0}, initial={"I": table["active"].iloc[0]})
    problem = Problem(Observations(table, POPULATION), model, OPTIONS, settings)
    return search_constant(problem.objective(), OPTIONS).best.point


def median_seconds(fits):
    """The fits take turns, so that a change in the machine's load meets them all."""
    seconds = {name: [] for name in fits}
    for fit in fits.values():
        fit()
    for _ in range(ROUNDS):
        for name, fit in fits.items():
            start, count = time.process_time(), 0
            while (spent := time.process_time() - start) < TURN_SECONDS:
                fit()
                count += 1
            seconds[name].append(spent / count)
    return {name: np.median(times) for name, times in seconds.items()}


def report(name, seconds, own_seconds, gap):
    ratio = seconds / own_seconds
    print(f"  {name}: {1000 * seconds:,.0f} ms, {ratio:,.1f} x; rates differ by {gap:.1e}")


def against_lmfit():
    table, model = riau(), load_model("sird")
    fit = default_fit(table, model)
    own = np.array([[item.value, item.lower, item.upper] for item in fit.estimates])
    problem = Problem(Observations(table, POPULATION), model, FitOptions(), ModelSettings())
    critical = residual_errors(
        problem, search_constant(problem.objective(), problem.options)
    ).critical
    rivals = {
        name: partial(
            Job(way, table, POPULATION, fit.likelihood.series, critical).run, DAYS + AHEAD - 1
        )
        for name, way in (("lmfit + solve_ivp", with_solve_ivp), ("lmfit + odeint", with_odeint))
    }
    seconds = median_seconds({"wabah": partial(default_fit, table, model), **rivals})
    print(f"The default fit of sird, wabah: {1000 * seconds['wabah']:.1f} ms")
    for name, rival in rivals.items():
        gaps = np.abs(rival()[0] / own - 1).max(axis=0)
        if not (gaps < [SAME_OPTIMUM, SAME_ENDS, SAME_ENDS]).all():
            raise SystemExit(f"{name} gives other results: values and ends differ by {gaps}")
        report(name, seconds[name], seconds["wabah"], gaps[0])
        print(f"    the intervals' ends differ by {gaps[1:].max():.1e}")


def varying_fit():
    """On a simulated wave of 90 days."""
    sys.path.append(str(HERE.parent))
    from simulated import sird_table, with_daily_noise

    wave = sird_table(POPULATION, 20_000, lambda day: 0.12 + 0.06 * np.cos(day / 15), days=90)
    table = with_daily_noise(wave, np.random.default_rng(1), 10)
    seconds = median_seconds({"": partial(default_fit, table, load_model("sird_varying"))})[""]
    print(f"sird_varying on 90 days: {seconds:.2f} s")


def against_peers(folder):
    table, model = riau(), load_model("sir")
    table = table.assign(recovered=table["recovered"] + table["deaths"])[
        ["day", "active", "recovered"]
    ]
    fit = partial(bare_fit, table, model)
    free = [model.parameters[name] for name in ("beta", "gamma")]
    job = {
        "population": POPULATION,
        "states": [[POPULATION - ill - out, ill, out] for _, ill, out in table.to_numpy()],
        "guess": [float(item.value) for item in free],
        "upper": [item.upper for item in free],
    }
    for name, (package, version) in PEERS.items():
        command = [peer_python(folder, package, version), HERE / "single_fit_peers.py", name]
        done = subprocess.run(command, input=json.dumps(job), capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(f"{name} failed:\n{done.stderr}")
        found, own = json.loads(done.stdout.splitlines()[-1]), median_seconds({"": fit})[""]
        print(f"SIR, wabah: {1000 * own:.2f} ms")
        gap = np.abs(found["rates"] / fit() - 1).max()
        report(f"{name} ({version})", found["seconds"], own, gap)


def peer_python(folder, name, version):
    python = folder / name / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder / name], check=True)
    install = [python, "-m", "pip", "install", "-qq", f"{name}=={version}"]
    subprocess.run(install, check=True)
    return python


def main(peers=None):
    against_lmfit()
    varying_fit()
    if peers:
        against_peers(Path(peers).resolve())
    else:
        print("PyGOM and CovsirPhy were not timed; --peers FOLDER does that.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peers", metavar="FOLDER", help="also time PyGOM and CovsirPhy")
    main(parser.parse_args().peers)
