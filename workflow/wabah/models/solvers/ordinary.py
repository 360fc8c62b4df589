"""Solvers of ordinary differential equations."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from wabah.config.limits import SOLVER_STEPS, TOTAL_STEPS
from wabah.models.model import Model
from wabah.models.solver import solver_for


@dataclass(frozen=True)
class Adaptive:
    """LSODA, which controls its error and copes with stiffness."""

    tolerance: float = 1e-10

    def run(
        self, model: Model, starts: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        solver = solver_for(model)
        each = np.broadcast_to(constants, (len(starts), *constants.shape[1:]))
        runs = zip(starts, each, strict=True)
        return np.array([solver.adaptive(*run, times, self.tolerance) for run in runs])


@dataclass(frozen=True)
class FixedSteps:
    """A step that does not divide an interval is shortened until it does."""

    step: float
    scheme: ClassVar[str]

    def run(
        self, model: Model, starts: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        steps = (times[-1] - times[0]) / self.step
        SOLVER_STEPS.check(steps)
        TOTAL_STEPS.check(steps * len(starts))
        return solver_for(model).fixed_steps(self.scheme, starts, constants, times, self.step)


class RK4(FixedSteps):
    scheme = "rk4"


class Heun(FixedSteps):
    scheme = "heun"


class Euler(FixedSteps):
    scheme = "euler"


FIXED_STEPS = {method.scheme: method for method in (RK4, Heun, Euler)}
