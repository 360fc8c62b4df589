"""Stochastic SIR runs in wabah, GillesPy2 and epydemix, in CPU time.

    pip install --target PEERS gillespy2 epydemix
    python tests/benchmarks/stochastic.py [--peers PEERS]

GillesPy2's C++ solvers need g++. No figure includes imports or compiling.
"""

import argparse
import os
import sys
import time
from functools import partial

import numpy as np

from wabah.api import simulation

BETA, GAMMA, DAYS = 0.3, 0.1, 160


def with_wabah(population, infected, solver):
    given = {"parameters": {"beta": BETA, "gamma": GAMMA, "delta": 0}, "initial": {"I": infected}}
    run = partial(simulation.simulate, "sird", DAYS, population=population, solver=solver, **given)
    return lambda runs: run(runs=runs).paths["I"]


def with_gillespy(population, infected, solver):
    import gillespy2 as peer

    model = peer.Model()
    sizes = {"S": population - infected, "X": infected, "R": 0}
    model.add_species([peer.Species(name, size, mode="discrete") for name, size in sizes.items()])
    rates = {"b": BETA / population, "g": GAMMA}
    model.add_parameter([peer.Parameter(name, str(rate)) for name, rate in rates.items()])
    model.add_reaction(peer.Reaction("catch", {"S": 1, "X": 1}, {"X": 2}, rate="b"))
    model.add_reaction(peer.Reaction("recover", {"X": 1}, {"R": 1}, rate="g"))
    model.timespan(np.arange(DAYS + 1.0))
    built = getattr(peer, solver)(model=model)
    return lambda runs: np.array([r["X"] for r in built.run(number_of_trajectories=runs, seed=1)])


def with_epydemix(population, infected, _):
    from epydemix import EpiModel

    model = EpiModel(compartments=["S", "I", "R"], default_population_size=population)
    model.add_transition("S", "I", params=(BETA, "I"), kind="mediated")
    model.add_transition("I", "R", params=GAMMA, kind="spontaneous")
    start = {"S": np.array([population - infected]), "I": np.array([infected]), "R": np.array([0])}
    first = np.datetime64("2020-01-01")
    run = partial(model.run_simulations, str(first), str(first + DAYS), start, rng=1)
    return lambda runs: run(Nsim=runs).get_stacked_compartments()["I_total"]


def cpu_seconds():
    """With finished child processes, in which GillesPy2 runs its C++."""
    return time.process_time() + sum(os.times()[2:4])


def measure(run):
    """Milliseconds a run, over a batch of at least a second, and the mean peak."""
    run(1)
    runs = 2
    while True:
        before = cpu_seconds()
        infected = run(runs)
        if (spent := cpu_seconds() - before) > 1 or runs >= 8000:
            return 1000 * spent / runs, infected.max(axis=1).mean()
        runs *= 4


parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--peers", metavar="FOLDER", help="where GillesPy2 and epydemix are installed")
peers = parser.parse_args().peers
contenders = [(with_wabah, "exact"), (with_wabah, "tau-leaping")]
if peers:
    sys.path.append(peers)
    os.environ["PYTHONPATH"] = os.pathsep.join([os.environ.get("PYTHONPATH", ""), peers])
    os.environ["PATH"] += f"{os.pathsep}{peers}/bin"
    solvers = ("NumPySSASolver", "TauLeapingSolver", "SSACSolver", "TauLeapingCSolver")
    contenders += [*((with_gillespy, name) for name in solvers), (with_epydemix, "daily steps")]
for size in ((1000, 10), (1_000_000, 100)):
    print(f"N = {size[0]}, {size[1]} infected, {DAYS} days")
    for prepare, method in contenders:
        if (method, size[0]) != ("NumPySSASolver", 1_000_000):  # too slow to wait for
            each, peak = measure(prepare(*size, method))
            print(f"  {prepare.__name__[5:]:9} {method:18} {each:9.3f} ms a run, peak {peak:.0f}")
