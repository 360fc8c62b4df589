"""One simulation as a user asks for it: from options to paths, and to their table."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wabah.config.limits import RESULT_VALUES
from wabah.config.simulation import RunOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.counting import INFECTIONS, counting_cases
from wabah.models.extinction import Extinction, extinction
from wabah.models.model import POPULATION, Model
from wabah.models.powers import failed_run
from wabah.models.simulate import Method, Paths, simulate, solver_named
from wabah.models.solvers.ordinary import FIXED_STEPS
from wabah.models.solvers.stochastic import Stochastic
from wabah.models.start import check_total, checked_values, starting_state, warn_if_uninfected
from wabah.tables.series import ACTIVE

FINAL = "final_"


class ValueWithInterval(NamedTuple):
    """Of stochastic runs, the median and the range of 95 % of them."""

    value: Any
    lower: Any
    upper: Any


@dataclass(frozen=True)
class Simulation:
    model: Model
    values: Mapping[str, float]
    solver: Method
    paths: Paths
    """Always as (run, time, column), and with the columns of `counting_cases`."""

    @cached_property
    def extinction(self) -> Extinction | None:
        """Of stochastic runs."""
        return extinction(self.paths, self.values) if isinstance(self.solver, Stochastic) else None

    @cached_property
    def notes(self) -> list[Message]:
        """What a reader of the numbers should know."""
        notes, states = [], self.paths.states
        lowest = states.min(axis=(0, 1))
        if lowest.min() < -1e-6 * states.max():
            name = self.model.compartments[lowest.argmin()]
            notes.append(Message("models.negative_size", compartment=name, lowest=lowest.min()))
        if (runs := self.extinction) and runs.undecided:
            notes.append(Message("models.undecided_runs", minor=runs.minor, runs=runs.undecided))
        return notes

    @cached_property
    def table(self) -> pd.DataFrame:
        """`run` (from 1), `time` and the compartments."""
        states, times = self.paths.states, self.paths.times
        is_whole = isinstance(self.solver, Stochastic) and states.max() < 2**62
        sizes = states.reshape(-1, states.shape[-1]).astype(np.int64 if is_whole else float)
        table = pd.DataFrame(sizes, columns=list(self.model.compartments))
        moments = times.astype(np.int64) if (times == times.round()).all() else times
        table.insert(0, "time", np.tile(moments, len(states)), allow_duplicates=True)
        runs = np.arange(1, len(states) + 1).repeat(len(times))
        table.insert(0, "run", runs, allow_duplicates=True)
        return table

    def curve(self, name: str) -> ValueWithInterval:
        return self._summarised(self.paths[name])

    @cached_property
    def summary(self) -> pd.DataFrame:
        """`quantity`, `value`, `lower` and `upper`. The peak is the highest row of the table."""
        ill, paths = self.paths[ACTIVE], self.paths
        found = {
            "peak": self._summarised(ill.max(axis=1)),
            "peak_time": self._summarised(paths.times[ill.argmax(axis=1)]),
            "total_infections": self._summarised(paths[INFECTIONS][:, -1]),
            **{f"{FINAL}{n}": self._summarised(paths[n][:, -1]) for n in self.model.compartments},
        }
        if (ended := self.extinction) is not None:
            found["dies_out"] = ValueWithInterval(ended.chance, *ended.interval)
            if ended.branching is not None:
                found["dies_out_branching"] = ValueWithInterval(ended.branching, np.nan, np.nan)
        rows = [(name, *map(float, item)) for name, item in found.items()]
        return pd.DataFrame(rows, columns=["quantity", *ValueWithInterval._fields])

    def _summarised(self, by_run: np.ndarray) -> ValueWithInterval:
        if isinstance(self.solver, Stochastic):
            return ValueWithInterval(*np.quantile(by_run, [0.5, 0.025, 0.975], axis=0))
        return ValueWithInterval(by_run[0], np.nan * by_run[0], np.nan * by_run[0])


def run_simulation(model: Model, options: RunOptions) -> Simulation:
    rows = options.duration / options.every + 1
    RESULT_VALUES.check((options.runs or 1) * rows * len(model.compartments))
    values = checked_values(model, options.parameters, options.population)
    start = starting_state(model, values, options.initial)
    is_used = any(flow.rate.has(POPULATION) for flow in model.flows)
    if is_used or options.population != 1:
        check_total(model, start, options.population)
    warn_if_uninfected(model, start)
    if options.runs:
        _check_whole(model, start)
    regular = np.arange(0, options.duration * (1 - 1e-12), options.every)
    times = np.append([float(f"{time:.14g}") for time in regular], options.duration)
    solver = _solver(model, options)
    paths = simulate(counting_cases(model), values, start[None], times, solver)
    if not np.isfinite(paths.states).all():
        raise failed_run(model, Message("models.overflow"))
    return Simulation(model, values, solver, paths)


def _solver(model: Model, options: RunOptions) -> Method:
    if options.runs:
        return Stochastic(options.runs, options.seed, exact=options.solver == "exact")
    step = options.step or (options.every if options.solver in FIXED_STEPS else None)
    return solver_named(model, options.solver, step)


def _check_whole(model: Model, start: np.ndarray) -> None:
    infected = sum(start[model.compartments.index(name)] for name in model.infected)
    if 0 < infected < 0.5 or start.sum() < 2:
        raise WabahError(Message("models.shares_not_people"))
