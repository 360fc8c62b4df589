"""R0, and a run's peak and total, for many values of some parameters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Compiled
from wabah.analysis.thresholds.reproduction import next_generation
from wabah.models.counting import counting_cases
from wabah.models.model import DAYS_IN, Model
from wabah.models.start import starting_sizes
from wabah.runs.batches import check_work, run_many
from wabah.runs.initial_conditions import InitialConditions
from wabah.runs.parameters import with_changes
from wabah.runs.peaks import PEAK, TOTAL_CASES, global_maximum
from wabah.sensitivity.ranges import reverses_a_flow
from wabah.tables.series import ACTIVE, CASES

BASIC_R = "R0"
ValuesByRun = Mapping[str, np.ndarray]
"""One value of each changed parameter for each run."""

_INTERVALS_A_DAY, _FEWEST_INTERVALS, _MOST_INTERVALS = 2, 600, 10_000
_POINTS_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Outcomes:
    """An outcome is NaN where it is undefined, or where a flow would run backwards."""

    model: Model
    start: InitialConditions
    duration: float
    initial: Mapping[str, float] | None
    """The starting sizes that the user gave; None after a fit. The others follow each run."""

    @cached_property
    def times(self) -> np.ndarray:
        count = math.ceil(_INTERVALS_A_DAY * self.duration * DAYS_IN[self.model.time_unit])
        return np.linspace(0, self.duration, 1 + np.clip(count, _FEWEST_INTERVALS, _MOST_INTERVALS))

    def at(self, changes: ValuesByRun) -> dict[str, np.ndarray]:
        count = _count(changes)
        check_work(self.model, count, self.times)
        peaks, totals, at_once = [], [], _POINTS_AT_ONCE // len(self.times)
        for first in range(0, count, at_once):
            ill, cases = self.curves({n: x[first : first + at_once] for n, x in changes.items()})
            peaks += [global_maximum(self.times, path)[1] for path in ill]
            totals += list(cases[:, -1])
        return {BASIC_R: self.r0(changes), PEAK: np.array(peaks), TOTAL_CASES: np.array(totals)}

    def r0(self, changes: ValuesByRun) -> np.ndarray:
        values, generation = self._values(changes), next_generation(self.model)
        found = np.full(_count(changes), np.nan)
        for run in np.flatnonzero(~reverses_a_flow(self.model, self.start.values, changes)):
            found[run] = generation.basic({name: float(x[run]) for name, x in values.items()})
        return found

    def curves(self, changes: ValuesByRun) -> np.ndarray:
        """The ill, and the cases since the start, each as (run, time)."""
        values = self._values(changes)
        starts = np.column_stack(np.broadcast_arrays(values["N"], *self._sizes(values))[1:])
        kept = ~reverses_a_flow(self.model, self.start.values, changes)
        kept &= (starts >= -1e-9 * values["N"][:, None]).all(axis=1)
        found = np.full((2, len(starts), len(self.times)), np.nan)
        if kept.any():
            found[:, kept] = run_many(
                counting_cases(self.model),
                {name: value[kept, None] for name, value in values.items()},
                np.maximum(starts[kept], 0),
                self.start.time + self.times,
                (ACTIVE, CASES),
            )
        found[1] -= found[1, :, :1]
        return found

    def _values(self, changes: ValuesByRun) -> dict[str, np.ndarray]:
        values = with_changes(self.model, self.start.values, changes)
        return {name: np.broadcast_to(value, _count(changes)) for name, value in values.items()}

    def _sizes(self, values: ValuesByRun) -> list[Any]:
        if self.initial is None:
            return list(self.start.state)
        given = {name: sympy.Float(size) for name, size in self.initial.items()}
        sizes = list(starting_sizes(self.model, given).values())
        with np.errstate(all="ignore"):
            return Compiled(list(values), sizes, "numpy")(*values.values())


def _count(changes: ValuesByRun) -> int:
    return len(next(iter(changes.values())))
