"""The forward-backward sweep: states forward, adjoints backward, then controls that lower H.

The textbook update mixes the new controls with the old in a fixed proportion, and cycles for
ever when controls are cheap or the horizon is long. Here the damping is chosen anew at each
sweep (Barzilai and Borwein 1988), and an update is shortened until the cost falls.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from wabah.control.integration import Integrator, Trial

# Shares of the cost.
_SETTLED_GAP = 1e-10
_LEAST_PROGRESS = 1e-7
_LEAST_GAIN_TO_JUMP = 1e-6

_PATIENCE = 30
_REMEMBERED_COSTS = 10
_MOST_JUMPS = 12
_LEVELS = 7
_MOST_CONTROLS_AT_CORNERS = 4


@dataclass(frozen=True)
class SweepResult:
    trial: Trial
    sweeps: int
    gap: float
    """By how much H, summed over time, could still fall, as a share of the cost."""


@dataclass(frozen=True)
class ForwardBackwardSweep:
    """Controls are (interval, control), each between its `lower` and its `upper`."""

    integrator: Integrator
    lower: np.ndarray
    upper: np.ndarray

    def run(self, trial: Trial, most_sweeps: int) -> SweepResult:
        """From a trial to the controls that minimise H at every time."""
        found, sweeps = self._descend(trial, most_sweeps), 0
        for jumps_left in range(_MOST_JUMPS, -1, -1):
            sweeps += found.sweeps
            # Where H is not convex in the controls, a better choice may lie beyond a ridge.
            better, gains = self._best_choices(found.trial)
            gain = gains.sum() / found.trial.size
            if gain <= _LEAST_GAIN_TO_JUMP + 2 * found.gap or not jumps_left:
                break
            if sweeps >= most_sweeps or not (jumped := self._jump(found.trial, better, gains)):
                break
            found = self._descend(jumped, most_sweeps - sweeps)
        return SweepResult(found.trial, sweeps, max(found.gap, gain))

    def _descend(self, trial: Trial, most_sweeps: int) -> SweepResult:
        weights = np.where(self.upper > self.lower, self.upper - self.lower, 1.0) ** -2.0
        costs, records = deque([trial.cost], _REMEMBERED_COSTS), deque[float]([], _PATIENCE)
        best, least_gap, damping = trial, np.inf, 0.0
        slope, hessian = self._derivatives(trial)
        for sweeps in range(1, most_sweeps + 1):
            step = self._step(trial, slope, hessian)
            gap = -(step * (slope + hessian * step / 2)).sum() / trial.size
            if trial.cost <= best.cost:
                best, least_gap = trial, gap
            records.append(best.cost)
            progress = (records[0] - best.cost) / trial.size
            if not gap > _SETTLED_GAP or (sweeps > _PATIENCE and progress < _LEAST_PROGRESS):
                break
            step = self._step(trial, slope, hessian + damping * weights)
            if not (following := self._shortened(trial, step, (slope * step).sum(), max(costs))):
                break
            moved, earlier, trial = following.controls - trial.controls, slope, following
            costs.append(trial.cost)
            slope, hessian = self._derivatives(trial)
            # The curvature of the cost along this move that H's own does not explain.
            curvature = (moved * (slope - earlier - hessian * moved)).sum()
            damping = max(curvature, 0) / ((moved**2 * weights).sum() or 1)
        return SweepResult(best, sweeps, least_gap)

    def _derivatives(self, trial: Trial) -> tuple[np.ndarray, np.ndarray]:
        """H's first and second derivatives, just inside the bounds, where they are finite."""
        margin = 1e-9 * (self.upper - self.lower)
        inside = np.clip(trial.controls, self.lower + margin, self.upper - margin)
        found, free = self.integrator.backward(trial, inside), margin > 0
        return np.where(free, found.slope, 0), np.where(free, np.maximum(found.hessian, 0), 0)

    def _step(self, trial: Trial, slope: np.ndarray, hessian: np.ndarray) -> np.ndarray:
        """The Newton step in each control, cut off at its bounds."""
        with np.errstate(over="ignore", invalid="ignore"):
            lowest = trial.controls - slope / np.maximum(hessian, 1e-300)
        return np.clip(lowest, self.lower, self.upper) - trial.controls

    def _shortened(
        self, trial: Trial, step: np.ndarray, promised: float, ceiling: float
    ) -> Trial | None:
        share = 1.0
        while share > 1e-12:
            controls = np.clip(trial.controls + share * step, self.lower, self.upper)
            following = self.integrator.forward(controls)
            if following.cost <= ceiling + 1e-4 * share * promised:
                return following
            excess = following.cost - trial.cost - share * promised
            share *= np.clip(-share * promised / (2 * excess), 0.1, 0.5)
        return None

    def _choices(self, controls: np.ndarray) -> Iterator[np.ndarray]:
        """Each control across its range with the others held, and the corners of a few controls."""
        free = np.flatnonzero(self.upper > self.lower)
        for index in free:
            for level in np.linspace(self.lower[index], self.upper[index], _LEVELS):
                yield np.where(np.arange(len(self.lower)) == index, level, controls)
        if 1 < len(free) <= _MOST_CONTROLS_AT_CORNERS:
            for corner in product(*map(np.unique, zip(self.lower, self.upper, strict=True))):
                yield np.broadcast_to(corner, controls.shape)

    def _best_choices(self, trial: Trial) -> tuple[np.ndarray, np.ndarray]:
        """In each interval, the choice with the lowest H, and by how much that is lower."""
        best = trial.controls
        present = lowest = self.integrator.backward(trial, best).value
        for choice in self._choices(trial.controls):
            height = self.integrator.backward(trial, choice).value
            best = np.where((height < lowest)[:, None], choice, best)
            lowest = np.fmin(height, lowest)
        return best, np.subtract(present, lowest, np.zeros(len(best)), where=lowest < present)

    def _jump(self, trial: Trial, better: np.ndarray, gains: np.ndarray) -> Trial | None:
        """Takes the better controls in as many intervals, best first, as lowers the cost."""
        order = np.argsort(-gains)[: np.count_nonzero(gains)]
        while len(order):
            controls = trial.controls.copy()
            controls[order] = better[order]
            if (following := self.integrator.forward(controls)).cost < trial.cost:
                return following
            order = order[: len(order) // 2]
        return None
