"""Integrates a model: classical RK4 with exact derivatives, or error-controlled LSODA."""

import warnings
from collections.abc import Mapping
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import ODEintWarning, odeint

from wabah.messages import Message
from wabah.models.machine_code import Kernel
from wabah.models.model import Model
from wabah.models.powers import failed_run
from wabah.models.runge_kutta import kernel_of, prepare
from wabah.models.system import columns_of, system_of, with_tangent


@lru_cache(maxsize=64)
def solver_for(model: Model) -> "Solver":
    return Solver(model)


class Solver:
    """Times are in the model's own unit.

    `constants` holds the parameters in the file's order, then N, then a factor on all new
    infections. Its shape is (constant,), (interval, constant) for values that change at each of
    `times`, or (run, interval or 1, constant). `start` is (compartment,) or (run, compartment).
    Results are (time, column) or (run, time, column): the compartments, the cumulative flows
    (from 0), and the observed series. `column` gives each one's index.
    """

    CONTACT = -1
    """The index in `constants` of the factor on new infections."""

    def __init__(self, model: Model) -> None:
        model.require_ordinary(Message("models.this_solver"))
        self.model, self._system, self.column = model, system_of(model), columns_of(model)
        self._size = len(self._system.states)
        self._width = self._size + len(self._system.outputs)
        self._kernels: dict[str, Kernel] = {}

    def constants(self, values: Mapping[str, float], contact: float = 1.0) -> np.ndarray:
        """The vector for `values` as `Model.values` gives them."""
        return np.array([*(values[name] for name in self.model.parameters), values["N"], contact])

    def rk4(
        self, start: ArrayLike, constants: ArrayLike, times: ArrayLike, step: float
    ) -> np.ndarray:
        """Classical RK4. A step that does not divide an interval is shortened until it does."""
        return self.fixed_steps("rk4", start, constants, times, step)

    def fixed_steps(
        self, scheme: str, start: ArrayLike, constants: ArrayLike, times: ArrayLike, step: float
    ) -> np.ndarray:
        starts, values = np.asarray(start, float), np.asarray(constants, float)
        runs = max(len(starts) if starts.ndim == 2 else 1, len(values) if values.ndim == 3 else 1)
        rows = np.zeros((runs, np.size(times), self._width))
        rows[:, 0, : len(self.model.compartments)] = starts
        prepare(self.kernel(scheme), rows, values, len(self._system.constants), times, step)()
        return rows if starts.ndim == 2 or values.ndim == 3 else rows[0]

    def adaptive(
        self, start: ArrayLike, constants: ArrayLike, times: ArrayLike, tolerance: float = 1e-10
    ) -> np.ndarray:
        """One run with LSODA, which controls its error and copes with stiffness."""
        times = np.asarray(times, float)
        shape = (max(len(times) - 1, 1), len(self._system.constants))
        values = np.ascontiguousarray(np.broadcast_to(np.asarray(constants, float), shape))
        rows = np.zeros((len(times), self._size))
        rows[0, : len(self.model.compartments)] = start
        breaks = [0, *(np.flatnonzero(np.diff(values, axis=0).any(axis=1)) + 1), len(times) - 1]
        for first, last in pairwise(breaks):
            rows[first : last + 1] = self._lsoda(
                rows[first], values[first], times[first : last + 1], tolerance
            )
        return self.kernel().with_outputs(self._system, rows, values, times)

    def _lsoda(
        self, start: np.ndarray, constants: np.ndarray, times: np.ndarray, tolerance: float
    ) -> np.ndarray:
        if len(times) == 1:
            return start
        state, slope = np.empty(self._size), np.empty(self._size)
        addresses = state.ctypes.data, constants.ctypes.data, slope.ctypes.data
        compute = self.kernel().at_point("changes")

        def changes(current: np.ndarray, time: float) -> np.ndarray:
            state[:] = current
            compute(*addresses, time)
            return slope

        # An infection can return from a trough far below one person, so it keeps its digits.
        floor = np.full(self._size, tolerance * 1e-3 * max(np.abs(start).max(), 1e-12))
        floor[[self.column[name] for name in self.model.infected]] *= 1e-15
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ODEintWarning)
            path, report = odeint(
                changes,
                start,
                times,
                rtol=tolerance,
                atol=floor,
                # A long step could pass over a short pulse in a rate.
                hmax=np.diff(times).max() if self.model.depends_on_time else 0.0,
                mxstep=200_000,
                full_output=True,
            )
        if "successful" not in report["message"] or not np.isfinite(path).all():
            raise failed_run(self.model, Message("models.unbounded", name=self.model.name))
        return path

    def kernel(self, scheme: str = "rk4") -> Kernel:
        if scheme not in self._kernels:
            self._kernels[scheme] = kernel_of(scheme, self._system.identity, lambda: self._system)
        return self._kernels[scheme]

    @cached_property
    def _tangent(self) -> Kernel:
        identity = "tangent" + self._system.identity
        return kernel_of("rk4", identity, lambda: with_tangent(self._system))


class TangentRun:
    """An RK4 run with its exact derivative along several directions, set up once for a whole fit.

    A direction is one row of the start's shifts (direction, compartment) with one of the
    constants' (direction, interval or 1, constant). Not for threads.
    """

    def __init__(
        self, solver: Solver, times: ArrayLike, step: float, directions: int, intervals: int = 1
    ) -> None:
        size, count = solver._size, len(solver._system.constants)
        self._size, self._outputs, self.row_length = size, solver._width - size, 2 * solver._width
        self._rows = rows = np.zeros((directions, np.size(times), self.row_length))
        values, given = np.empty((directions, intervals, 2 * count)), len(solver.model.compartments)
        self._inputs = (
            rows[:, 0, :given],
            values[..., :count],
            rows[:, 0, size : size + given],
            values[..., count:],
        )
        self._integrate = prepare(solver._tangent, rows, values, 2 * count, times, step)

    def __call__(self, *inputs: np.ndarray) -> np.ndarray:
        """From the start, the constants and the shifts of each. The next run overwrites it."""
        for target, given in zip(self._inputs, inputs, strict=True):
            target[...] = given
        self._integrate()
        return self._rows

    def places(self, moments: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Indices for `take` on a run: a row for the values, then one for each direction."""
        is_output = columns >= self._size
        first = moments * self.row_length + columns + is_output * self._size
        runs = np.arange(len(self._rows))[:, None] * self._rows[0].size
        slopes = runs + first + np.where(is_output, self._outputs, self._size)
        return np.concatenate([first[None], slopes])
