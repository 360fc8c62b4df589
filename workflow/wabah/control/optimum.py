"""The best use of some of a model's controls: sweeps from several starts, on a fine enough grid."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wabah.control.conditions import OptimalitySystem
from wabah.control.integration import Integrator, Trial
from wabah.control.sweep import ForwardBackwardSweep, SweepResult
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.runs.initial_conditions import InitialConditions

# Shares of the cost.
ACCEPTED_GAP = 5e-4
_STEP_ERROR = 1e-5
GRID_ERROR = 5e-5

_FEWEST_INTERVALS = 200
_MOST_VALUES = 600_000
"""Intervals times compartments."""
_STARTING_LEVELS = (0.0, 1.0, 0.5, 0.1)


@dataclass(frozen=True)
class OptimalControl:
    times: np.ndarray
    trial: Trial
    adjoints: np.ndarray
    sweeps: int
    gap: float
    coarser: Trial
    """The optimum on a grid half as fine, which shows how exact this one is."""

    @property
    def converged(self) -> bool:
        return self.gap <= ACCEPTED_GAP

    @property
    def states(self) -> np.ndarray:
        return self.trial.states[::2]


@dataclass(frozen=True)
class ControlProblem:
    conditions: OptimalitySystem
    start: InitialConditions
    duration: float
    most_sweeps: int

    def optimum(
        self, used: Collection[str], known: Sequence[OptimalControl] = ()
    ) -> OptimalControl:
        """The best use of the controls `used`, no worse than `known`. The rest stay lowest."""
        lower, highest = self.bounds
        upper = np.where(
            [name in used for name in self.conditions.control.variables], highest, lower
        )
        intervals = self.intervals
        sweep = ForwardBackwardSweep(self._integrator(intervals), lower, upper)
        # The conditions are only necessary: holding an epidemic back and letting it run can both
        # meet them.
        starts = [self._constant(level, upper, intervals) for level in _STARTING_LEVELS]
        starts = starts if used else starts[:1]
        if known:
            controls = min(known, key=lambda other: other.trial.cost).trial.controls
            starts.append(controls.reshape(intervals, -1, len(lower)).mean(axis=1))
        trials = (trial for trial in map(sweep.integrator.forward, starts) if trial.cost < np.inf)
        found = min((sweep.run(trial, self.most_sweeps) for trial in trials), key=_cost)
        sweeps, change = found.sweeps, np.inf
        while change > GRID_ERROR and (change == np.inf or self._is_affordable(2 * intervals)):
            coarse, intervals = found.trial, 2 * intervals
            sweep = ForwardBackwardSweep(self._integrator(intervals), lower, upper)
            finer = sweep.integrator.forward(coarse.controls.repeat(2, axis=0))
            found = sweep.run(finer, self.most_sweeps)
            sweeps, change = sweeps + found.sweeps, abs(coarse.cost - _cost(found)) / coarse.size
            if found.sweeps >= self.most_sweeps:
                break
        adjoints = sweep.integrator.backward(found.trial, found.trial.controls).adjoints
        gap = max(found.gap, change) if math.isfinite(found.gap + change) else math.inf
        return OptimalControl(sweep.integrator.times, found.trial, adjoints, sweeps, gap, coarse)

    @cached_property
    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        names, model = self.conditions.control.variables, self.conditions.model
        lower = np.array([self.start.values[name] for name in names])
        return lower, np.array([model.parameters[name].upper for name in names])

    @cached_property
    def intervals(self) -> int:
        """The number of intervals that RK4 needs, whether the controls are off, weak or full."""
        whole = self.duration if float(self.duration).is_integer() else 1
        intervals = round(whole * math.ceil(_FEWEST_INTERVALS / whole)) if whole <= 1000 else 1000
        while self._is_affordable(2 * intervals):
            integrator = self._integrator(intervals)
            # Just below the upper bound, where a cost may be infinite on purpose.
            tried = (self._constant(level, self.bounds[1], intervals) for level in (0, 0.1, 0.999))
            if all(_agree(integrator.forward(each), integrator.forward(each, 1)) for each in tried):
                return intervals
            intervals *= 2
        name, span = self.conditions.model.name, self.duration
        raise WabahError(Message("control.too_stiff", model=name, duration=span, steps=intervals))

    def _is_affordable(self, intervals: int) -> bool:
        return intervals * len(self.start.state) <= _MOST_VALUES

    def _integrator(self, intervals: int) -> Integrator:
        times = self.start.time + np.linspace(0, self.duration, intervals + 1)
        return Integrator(self.conditions, self.start, times)

    def _constant(self, level: float, upper: np.ndarray, intervals: int) -> np.ndarray:
        lower = self.bounds[0]
        return np.tile(lower + level * (upper - lower), (intervals, 1))


def _cost(swept: SweepResult) -> float:
    return swept.trial.cost


def _agree(fine: Trial, coarse: Trial) -> bool:
    if not fine.cost + coarse.cost < np.inf:
        return False
    errors = np.abs(fine.states[::2] - coarse.states).max(axis=0)
    is_close = errors <= 100 * _STEP_ERROR * np.abs(fine.states).max(axis=0)
    return abs(fine.cost - coarse.cost) <= _STEP_ERROR * fine.size and bool(is_close.all())
