"""Runs a model: its values, a start and times give paths. The solver is an argument."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from wabah.messages import Message
from wabah.models.model import Model
from wabah.models.solvers.delayed import Delayed
from wabah.models.solvers.fractional import Caputo
from wabah.models.solvers.ordinary import FIXED_STEPS, RK4, Adaptive
from wabah.models.system import columns_of


class Method(Protocol):
    def run(
        self, model: Model, starts: np.ndarray, constants: np.ndarray, times: np.ndarray
    ) -> np.ndarray:
        """(run, time, column), from (run, compartment) and (run or 1, interval or 1, constant)."""


@dataclass(frozen=True)
class Paths:
    model: Model
    times: np.ndarray
    rows: np.ndarray
    """(time, column), or (run, time, column) for several runs."""

    def __getitem__(self, name: str) -> np.ndarray:
        """A compartment, an observed series, or a `cumulative(FLOW)` that the model observes."""
        return self.rows[..., columns_of(self.model)[name]]

    @property
    def states(self) -> np.ndarray:
        return self.rows[..., : len(self.model.compartments)]


def default_solver(model: Model, step: float | None = None) -> Method:
    """The deterministic solver for a model of this kind."""
    if model.delays:
        return Delayed(step)
    if model.order is not None:
        return Caputo(step)
    return RK4(step) if step else Adaptive()


def solver_named(model: Model, name: str | None, step: float | None) -> Method:
    """A deterministic solver. One of `FIXED_STEPS` needs the step."""
    if name is None or (name == "rk4" and model.delays):
        return default_solver(model, step)
    model.require_ordinary(Message("models.named_solver", name=name))
    return FIXED_STEPS[name](step) if step else Adaptive()


def simulate(
    model: Model,
    values: Mapping[str, ArrayLike],
    start: ArrayLike,
    times: ArrayLike,
    solver: Method | None = None,
    contact: ArrayLike = 1.0,
) -> Paths:
    """`start` is the state at `times[0]`, as (compartment,) or (run, compartment).

    `values` holds every parameter and N, and `contact` multiplies all new infections. Each is a
    number, one number for each interval between the times, or (run, interval or 1).
    """
    starts, moments = np.asarray(start, float), np.asarray(times, float)
    given = [*(values[name] for name in (*model.parameters, "N")), contact]
    constants = np.stack(np.broadcast_arrays(*given), axis=-1, dtype=float)
    is_one_run = starts.ndim == 1 and constants.ndim < 3
    constants = np.array(constants, ndmin=3)
    runs = len(starts) if starts.ndim == 2 and len(starts) > 1 else len(constants)
    starts = np.broadcast_to(starts, (runs, len(model.compartments)))
    rows = (solver or default_solver(model)).run(model, starts, constants, moments)
    return Paths(model, moments, rows[0] if is_one_run and len(rows) == 1 else rows)
