"""The probability of dying out early: in stochastic runs, and as a branching process."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import sympy
from scipy.special import betaincinv

from wabah.models.counting import INFECTIONS, net_flows
from wabah.models.model import Model, evaluate, joined_to, symbol
from wabah.models.simulate import Paths


@dataclass(frozen=True)
class Extinction:
    """How many stochastic runs died out early."""

    runs: int
    died_out: int
    """Runs that end with no carrier, after fewer new infections than `minor`."""
    undecided: int
    """Runs that end below that number, and still have carriers."""
    minor: int
    branching: float | None
    """None where rates change with time, or cases also arise without the infected."""

    @property
    def chance(self) -> float:
        """The share of the runs that died out."""
        return self.died_out / self.runs

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's, at 95 %."""
        hits, misses = self.died_out, self.runs - self.died_out
        lower = betaincinv(hits, misses + 1, 0.025) if hits else 0.0
        return float(lower), float(betaincinv(hits + 1, misses, 0.975) if misses else 1.0)


def extinction(paths: Paths, values: Mapping[str, float]) -> Extinction:
    """`paths` are stochastic runs of a model that is `counting_cases`."""
    model = paths.model
    start = dict(zip(model.compartments, paths.states[0, 0], strict=True))
    # Minor outbreaks stay small as N grows, and major ones grow with it. N^(2/3) parts the two.
    minor = int(np.ceil(sum(start[name] for name in model.people) ** (2 / 3)))
    is_small = paths[INFECTIONS][:, -1] < minor
    is_over = np.sum([paths[name][:, -1] for name in _carriers(model)], axis=0) == 0
    counts = int((is_small & is_over).sum()), int((is_small & ~is_over).sum())
    return Extinction(len(is_small), *counts, minor, extinction_probability(model, values, start))


@dataclass(frozen=True)
class Branching:
    """Each carrier's line ends on its own, among a population that stays as it starts."""

    carriers: list[str]
    events: list[tuple[int, float, np.ndarray]]
    """Which carrier has it, at what rate, and how many of each carrier it leaves."""
    per_carrier: np.ndarray
    """The probability that the line of one carrier ends."""
    probability: float


def extinction_probability(
    model: Model, values: Mapping[str, float], start: Mapping[str, float]
) -> float | None:
    process = branching(model, values, start)
    return process.probability if process else None


def branching(
    model: Model, values: Mapping[str, float], start: Mapping[str, float]
) -> Branching | None:
    if model.depends_on_time:
        return None
    carriers, point = _carriers(model), {**values, **_without_infection(model, start)}
    events: list[tuple[int, float, np.ndarray]] = []
    for flow in net_flows(model.flows):
        change = np.array([(flow.target == name) - (flow.source == name) for name in carriers])
        if not change.any():
            continue
        if evaluate(flow.rate, point) != 0:
            return None
        used = flow.rate.free_symbols
        for index, name in enumerate(carriers):
            if symbol(name) in used and (rate := _rate_per_carrier(flow.rate, point, name)):
                after = change + (np.arange(len(carriers)) == index)
                if not 0 < rate < np.inf or after.min() < 0:
                    return None
                events.append((index, rate, after))
    per_carrier = _smallest_fixed_point(events, len(carriers))
    probability = np.prod(per_carrier ** np.array([start[name] for name in carriers]))
    return Branching(carriers, events, per_carrier, float(probability))


def _rate_per_carrier(rate: sympy.Expr, point: Mapping[str, float], name: str) -> float:
    """The slope at none, from two small sizes. That of a root, such as I^0.8, is infinite."""
    near, far = (evaluate(rate, {**point, name: size}) / size for size in (1e-5, 2e-5))
    return np.inf if near > 1.001 * far > 0 else 0.0 if far > 1.001 * near > 0 else 2 * near - far


def _carriers(model: Model) -> list[str]:
    """The infected from whom another infection can come. A dead end keeps no outbreak going."""
    leading = [flow for flow in model.flows if flow.is_infection]
    found: set[str] = set()
    while new := {s.name for f in leading for s in f.rate.free_symbols} & {*model.infected} - found:
        found |= new
        leading = [flow for flow in model.flows if flow.target in new]
    return [name for name in model.infected if name in found or not found]


def _without_infection(model: Model, start: Mapping[str, float]) -> dict[str, float]:
    """The infected count as susceptible, as they do for R0."""
    state = dict(start)
    for name in model.infected:
        joined = joined_to(name, model.flows)
        homes = [n for n in model.compartments if n in joined and n not in model.infected]
        if homes:
            state[homes[0]] += state[name]
        state[name] = 0.0
    return state


def _smallest_fixed_point(events: list[tuple[int, float, np.ndarray]], size: int) -> np.ndarray:
    """Of the generating function of one carrier's next event. Newton's method rises to it."""
    totals = np.zeros(size)
    for index, rate, _ in events:
        totals[index] += rate
    q = np.zeros(size)
    for _ in range(100):
        value, slope = (totals == 0).astype(float), np.zeros((size, size))
        for index, rate, after in events:
            value[index] += rate / totals[index] * np.prod(q**after)
            for other in np.flatnonzero(after):
                fewer = after - (np.arange(size) == other)
                slope[index, other] += rate / totals[index] * after[other] * np.prod(q**fewer)
        step = np.linalg.lstsq(np.eye(size) - slope, value - q)[0]
        q = np.minimum(q + step, 1)
        if np.abs(step).max() < 1e-13:
            break
    return q
