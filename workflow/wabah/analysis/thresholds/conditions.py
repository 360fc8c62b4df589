"""What F and V must be like for R0 to be a threshold (van den Driessche and Watmough 2002).

No entry of F is negative, and V is a nonsingular M-matrix: no entry off its diagonal is positive,
and the infected die away under V alone. Stages that lead to no new infection need only not grow.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import sympy

from wabah.analysis.thresholds.floquet import Cycle

_ROUNDING = 1e-14
_SOLVER_ERROR = 1e-9
"""A simulated compartment can end a little below zero."""


@dataclass(frozen=True)
class Flaw:
    kind: Literal["no state", "no period", "no slope", "negative", "endless", "growing"]
    names: tuple[str, ...] = ()
    """The infected compartments at fault."""


class Conditions:
    """`slopes` are F and V in numbers, each as (time, row, column)."""

    def __init__(
        self, names: Sequence[str], transitions: sympy.Matrix, carriers: Sequence[int]
    ) -> None:
        self.names, self.carriers = list(names), list(carriers)
        self.parts: list[list[int]] = transitions.strongly_connected_components()

    def met(self, slopes: np.ndarray) -> np.ndarray:
        """At each time."""
        good = np.isfinite(slopes).all(axis=(0, 2, 3))
        slopes = slopes if good.all() else np.where(good[:, None, None], slopes, 0)
        good &= ~self._negative(slopes).any(axis=1)
        for part in self.parts:
            decay = _decay(slopes[1][(..., *np.ix_(part, part))])
            good &= decay > 0 if part[0] in self.carriers else decay >= 0
        return np.asarray(good)

    def flaw(self, slopes: np.ndarray, cycle: Cycle | None = None) -> Flaw | None:
        """At one time, or over all the times of a cycle."""
        if len(rows := np.flatnonzero(~np.isfinite(slopes).all(axis=(0, 1, 3)))):
            return Flaw("no slope", tuple(self.names[row] for row in rows))
        if len(rows := np.flatnonzero(self._negative(slopes).any(axis=0))):
            return Flaw("negative", tuple(self.names[self.carriers[row]] for row in rows))
        for part in self.parts:
            block = slopes[1][(..., *np.ix_(part, part))]
            if cycle and len(part) > 1 and (block != block[0]).any():
                decay = round(-cycle.growth(-block), 9)
            else:
                decay = _decay(block.mean(axis=0, keepdims=True))[0]
            if decay < 0 or (decay == 0 and part[0] in self.carriers):
                names = tuple(self.names[row] for row in sorted(part))
                return Flaw("growing" if decay else "endless", names)
        return None

    def sufficient(
        self, new: sympy.Matrix, transitions: sympy.Matrix
    ) -> tuple[list[sympy.Expr], list[sympy.Expr]]:
        """Formulas that must be from 0 up, and ones above 0. They are quicker than `met`."""
        from_zero = [new[i, j] for i in self.carriers for j in self.carriers]
        from_zero += [-entry for (i, j), entry in transitions.todok().items() if i != j]
        above_zero = []
        for part in self.parts:
            exits = [sympy.Add(*(transitions[i, j] for i in part)) for j in part]
            from_zero += exits
            if part[0] in self.carriers:
                above_zero += [sympy.Add(*exits), *(transitions[i, i] for i in part)]
        return [formula for formula in from_zero if formula != 0], above_zero

    def _negative(self, slopes: np.ndarray) -> np.ndarray:
        """(time, carrier): whether its row has an entry of the wrong sign."""
        rows, columns = np.ix_(self.carriers, self.carriers)
        new, transitions = slopes[..., rows, columns]
        gains = np.minimum(new, (np.eye(len(self.carriers)) - 1) * transitions)
        size = np.abs(transitions).max(axis=(1, 2), initial=0, keepdims=True)
        return np.asarray((gains < -_SOLVER_ERROR * size).any(axis=2))


def _decay(blocks: np.ndarray) -> np.ndarray:
    """The slowest rate at which x' = -V x dies away, for each V."""
    if blocks.shape[1] == 1:
        return blocks[:, 0, 0]
    rates = np.linalg.eigvals(blocks).real
    slowest = rates.min(axis=1)
    return np.where(np.abs(slowest) > _ROUNDING * rates.max(axis=1), slowest, 0)
