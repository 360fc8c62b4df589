"""Refusals past a limit, and the growth of time and memory below one, under a 4 GB cap.

python tests/benchmarks/limits.py [WORD]

Each line runs in a process of its own, on simulated data. WORD picks the lines that hold it.
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from wabah import api
from wabah.config.loading import load_config

MEMORY, SECONDS = 4 * 2**30, 60
SIR = {
    "compartments": ["S", "I", "R"],
    "infected": ["I"],
    "parameters": {"beta": 0.3, "gamma": 0.1},
    "flows": [
        {"from": "S", "to": "I", "rate": "beta*S*I/N"},
        {"from": "I", "to": "R", "rate": "gamma*I"},
    ],
}
START = {"population": 1e6, "initial": {"I": 100}}


def saved(content):
    path = Path(tempfile.mkdtemp(dir=".")) / "file.yaml"
    path.write_text(yaml.safe_dump(content), "utf-8")
    return path


def cases(days=60):
    daily = np.random.default_rng(1).poisson(200 + 150 * np.sin(np.arange(days) / 40))
    return pd.DataFrame({"date": pd.date_range("2020-01-01", periods=days), "new_cases": daily})


def fit(days=60, model="sir", **settings):
    return api.fit(cases(days), model, population=1e7, **settings)


def forecast(**backtest):
    return api.forecast(cases(400), population=1e7, backtest=backtest)


def simulate(model="sir", duration=100, **settings):
    return api.simulate(model, duration=duration, **START | settings)


def sensitivity(duration=100, **settings):
    return api.sensitivity("sir", duration=duration, **START, **settings)


def control(duration):
    problem = {"variables": {"u": {"max": 0.1}}, "cost": "I + 1e6*u^2", "duration": duration}
    flows = [*SIR["flows"], {"from": "S", "to": "R", "rate": "u*S"}]
    return api.control(saved(SIR | {"flows": flows, "control": problem}), **START)


def chain(length):
    names = [f"R{n}" for n in range(length - 2)]
    pairs = zip(["I", *names], names, strict=False)
    flows = [{"from": a, "to": b, "rate": f"gamma*{a}"} for a, b in pairs]
    return saved(SIR | {"compartments": ["S", "I", *names], "flows": [SIR["flows"][0], *flows]})


def groups(count):
    shares = {f"g{n}": 1 / count for n in range(count)}
    contacts = np.full((count, count), 1 / count).tolist()
    return saved(SIR | {"strata": {"shares": shares, "contacts": contacts}})


def formula(text, **definitions):
    flows = [SIR["flows"][0], {"from": "I", "to": "R", "rate": text}]
    return saved(SIR | {"definitions": definitions, "flows": flows})


def doubling(times):
    steps = {f"d{n + 101}": f"d{n + 100}/(1 + d{n + 100})" for n in range(times)}
    return formula(f"d{times + 100}", d100="gamma*I", **steps)


def config(regions):
    entry = {"data": "a.csv", "population": 1000, "models": ["sir"], "source": "Simulated."}
    entries = {f"r{n}": yaml.safe_load(yaml.safe_dump(entry)) for n in range(regions)}
    return saved({"regions": entries})


PAST_A_LIMIT = [
    "fit(forecast_days=10**8)",
    "fit(fit={'starts': 10**6})",
    "fit(forecast_days=36500, fit={'step': 0.001})",
    "forecast(horizon=10**6)",
    "simulate(duration=1e12)",
    "simulate(every=1e-9)",
    "simulate(solver='rk4', step=1e-9)",
    "simulate(runs=10**9)",
    "simulate(runs=10**5, duration=10**6)",
    "simulate(runs=10**5, duration=50, solver='exact', population=1e9, initial={'I': 1e6})",
    "sensitivity(samples=10**9)",
    "sensitivity(samples=20000, duration=10**6)",
    "control(10**6)",
    "simulate(chain(5000))",
    "simulate(groups(100))",
    "simulate(formula('+'.join(['gamma*I'] * 5000)))",
    "simulate(formula('(' * 500 + 'I' + ')' * 500))",
    "simulate(doubling(60))",
]
USUAL_SIZES = {
    "fit(forecast_days={})": 28,
    "fit(days={})": 60,
    "fit(fit=dict(starts={}))": 6,
    "forecast(horizon={})": 4,
    "simulate(duration={})": 365,
    "simulate(runs={})": 1000,
    "sensitivity(samples={})": 1000,
    "control({})": 60,
    "simulate(chain({}))": 10,
    "simulate(groups({}))": 4,
    "api.analyze(chain({}))": 10,
    "api.analyze(groups({}))": 4,
    "load_config(config({}))": 34,
}


def measure(call):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    begun, outcome = time.process_time(), "done"
    try:
        eval(call, globals() | {"load_config": load_config})
    except api.WabahError as refusal:
        outcome = f"refused: {str(refusal)[:150]}"
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{time.process_time() - begun:6.2f} s {megabytes:5.0f} MB  {call}  {outcome}")


if sys.argv[1:2] == ["--one"]:
    measure(sys.argv[2])
else:
    sized = [call.format(size * times) for call, size in USUAL_SIZES.items() for times in (1, 10)]
    with tempfile.TemporaryDirectory() as folder:
        for call in (call for call in PAST_A_LIMIT + sized if "".join(sys.argv[1:]) in call):
            command = [sys.executable, Path(__file__).resolve(), "--one", call]
            if subprocess.run(command, cwd=folder).returncode:
                print(f"FAILED: {call}", flush=True)
