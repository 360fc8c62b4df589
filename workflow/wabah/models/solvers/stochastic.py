"""Stochastic runs: each flow moves one individual at a time, at its rate."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import sympy

from wabah.config.limits import TOTAL_STEPS
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.counting import net_flows
from wabah.models.machine_code import Kernel, buffer
from wabah.models.model import Model, symbol
from wabah.models.powers import failed_run, may_be_negative
from wabah.models.runge_kutta import step_counts, strided
from wabah.models.solver import solver_for
from wabah.models.solvers import draws, jumps, routine
from wabah.models.system import CONTACT, system_of

FEW = 300
"""In a compartment below this size, every event is drawn on its own."""
SLICE = 1 / 50
"""A rate that depends on t is held for this part of a time unit."""
_MOST_IN_A_RUN = 200_000_000


@dataclass(frozen=True)
class Stochastic:
    """A run is the same for the same seed, however many runs follow it."""

    runs: int
    seed: int = 1
    exact: bool = False
    """Never leap, however large the counts."""

    def run(
        self, model: Model, starts: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        model.require_ordinary(Message("models.stochastic_run"))
        channels, stream = _channels_of(model), np.random.PCG64(self.seed)
        system, times = system_of(model), np.array(times, float)
        slices = step_counts(times, SLICE if model.depends_on_time else math.inf)
        TOTAL_STEPS.check(self.runs * slices.sum())
        values, by_run, by_interval = strided(
            constants, self.runs, len(slices), len(system.constants)
        )
        rows = np.zeros((self.runs, len(times), len(system.states) + len(system.outputs)))
        rows[:, 0, : len(model.compartments)] = _whole(starts)
        if self.exact:
            TOTAL_STEPS.check(self.runs * _expected_events(model, starts[0], values[0], times))
        few = np.where(channels.matters, math.inf if self.exact else FEW, -math.inf)
        tables = slices.astype(np.int64), channels.places, channels.amounts, few, times
        fixed = len(slices), by_interval, *draws.addresses(stream), *map(buffer, tables)
        run, left = channels.kernel.routine("run", 4, 8), np.zeros(1)
        for index, row in enumerate(rows):
            # Each run has its share of the limit, so that a hopeless job ends early.
            left[0] = min(_MOST_IN_A_RUN, 10 * TOTAL_STEPS.most / self.runs)
            run(*fixed, buffer(values[index if by_run else 0]), buffer(row), buffer(left))
            _check(model, left[0])
        return rows


def _expected_events(
    model: Model, start: np.ndarray, constants: np.ndarray, times: np.ndarray
) -> float:
    """Along the equations' own path, so that a hopeless job is refused before it begins."""
    path = solver_for(_counting_events(model)).adaptive(start, constants, times, 1e-4)
    return float(abs(path[-1, -1]))


@lru_cache(maxsize=64)
def _counting_events(model: Model) -> Model:
    flows = tuple(replace(flow, name="event") for flow in model.flows if flow.source or flow.target)
    return replace(model, flows=flows, counters={symbol("(events)"): "event"}, observe={})


def _check(model: Model, steps_left: float) -> None:
    if math.isnan(steps_left):
        raise failed_run(model, Message("models.unbounded_run", name=model.name))
    if steps_left <= 0:
        raise WabahError(Message("models.too_many_events"))


def _whole(starts: np.ndarray) -> np.ndarray:
    """Rounded so that they keep their sum: the largest fractions go up."""
    floors = np.floor(starts + 1e-9)
    ranks = np.argsort(np.argsort(floors - starts, kind="stable"))
    return floors + (ranks < np.rint((starts - floors).sum(axis=1, keepdims=True)))


@dataclass(frozen=True)
class _Channels:
    kernel: Kernel
    places: np.ndarray
    amounts: np.ndarray
    """(channel, slot): which states an event changes, and by how much."""
    matters: np.ndarray
    """For each state, whether some rate depends on it."""


@lru_cache(maxsize=64)
def _channels_of(model: Model) -> _Channels:
    system = system_of(model)
    unused = len(system.states)
    place: dict[str | None, int] = {name: index for index, name in enumerate(model.compartments)}
    counter = {name: len(place) + index for index, name in enumerate(model.counters.values())}
    tallies = [flow for flow in model.flows if not flow.source and not flow.target]
    rates, places, amounts = [], [], []
    moves = [flow for flow in net_flows(model.flows) if flow.source or flow.target]
    # A term of a difference is counted by events of its own, which move nobody.
    terms = [replace(f, source=None, target=None) for f in model.flows if f.is_part and f.name]
    for flow in moves + terms:
        # A tally counts the events of the flow that it copies.
        tally = next(
            (t for t in tallies if (t.rate, t.is_infection) == (flow.rate, flow.is_infection)), None
        )
        names = flow.name, tallies.pop(tallies.index(tally)).name if tally else None
        # A negative rate runs the flow backwards, as logistic growth does above its capacity.
        for sign in (1, -1) if may_be_negative(flow.rate, model) else (1,):
            source, target = (flow.source, flow.target)[::sign]
            rate = sympy.Max(sign * model.rate(flow, CONTACT), 0, evaluate=False)
            rates.append(rate * sympy.Heaviside(symbol(source), 0) if source else rate)
            ends = [place.get(end, unused) for end in (source, target)]
            places.append(ends + [counter.get(name or "", unused) for name in names])
            amounts.append([-1.0, 1.0, sign, sign])
    system = replace(system, changes=rates)
    used = set().union(*(rate.free_symbols for rate in rates))
    sources = [jumps.__file__, draws.__file__, routine.__file__]
    return _Channels(
        Kernel(system.identity, sources, lambda module: jumps.write(module, system)),
        np.array(places, np.int64),
        np.array(amounts),
        np.array([state in used for state in system.states] + [False]),
    )
