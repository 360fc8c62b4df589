"""What the solvers of delays and of fractional order share: both need the whole past."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import sympy

from wabah.config.limits import RESULT_VALUES, SOLVER_STEPS, LimitError
from wabah.errors import WabahError, warn
from wabah.messages import Message
from wabah.models.model import Model, evaluate
from wabah.models.powers import failed_run
from wabah.models.system import system_of

_FEWEST_STEPS = 200


@dataclass(frozen=True)
class WithMemory(ABC):
    step: float | None = None
    """Without one, the step is halved until that changes no size by more than `tolerance`."""
    tolerance: ClassVar[float]
    """As a share of the compartment's largest size."""

    @abstractmethod
    def march(
        self, model: Model, start: np.ndarray, constants: np.ndarray, times: np.ndarray, step: float
    ) -> np.ndarray:
        """One run as (time, column), with the constants of every interval."""

    def run(
        self, model: Model, starts: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        if len(times) < 2 or not (np.diff(times) > 0).all():
            raise ValueError("the times must rise")
        each = np.broadcast_to(constants, (len(starts), len(times) - 1, constants.shape[-1]))
        runs = zip(starts, each, strict=True)
        return np.array([self._one(model, start, values.copy(), times) for start, values in runs])

    def _one(
        self, model: Model, start: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        step = self.step or min((times[-1] - times[0]) / _FEWEST_STEPS, np.diff(times).max())
        rows, change = self.march(model, start, constants, times, step), np.inf
        while not self.step and not change <= self.tolerance:
            step /= 2
            try:
                coarse, rows = rows, self.march(model, start, constants, times, step)
            except LimitError:
                if np.isfinite(change):
                    warn(Message("models.memory_step", change=change))
                break
            with np.errstate(all="ignore"):
                change = (np.abs(rows - coarse) / (np.abs(rows).max(axis=0) + 1e-300)).max()
        if not np.isfinite(rows).all():
            raise failed_run(model, Message("models.unbounded_with_step", name=model.name))
        return rows


def check_size(model: Model, steps: float) -> None:
    SOLVER_STEPS.check(steps)
    RESULT_VALUES.check(steps * len(system_of(model).states))


def fixed_value(model: Model, formula: sympy.Expr, constants: np.ndarray) -> float:
    """A lag or an order, which cannot change during a run."""
    names = [constant.name for constant in system_of(model).constants]
    used = [index for index, name in enumerate(names) if name in map(str, formula.free_symbols)]
    if np.ptp(constants[:, used], axis=0).any():
        raise WabahError(Message("models.must_be_constant", formula=formula))
    return evaluate(formula, dict(zip(names, constants[0], strict=True)))
