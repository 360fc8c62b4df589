"""Fixed delays: RK4, whose own cubic between steps gives the earlier sizes."""

from dataclasses import replace
from functools import lru_cache
from itertools import combinations_with_replacement

import numpy as np
from llvmlite import ir

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.machine_code import INDEX, Kernel, buffer, point_function
from wabah.models.model import Model
from wabah.models.runge_kutta import step_counts
from wabah.models.solvers import routine
from wabah.models.solvers.memory import WithMemory, check_size, fixed_value
from wabah.models.solvers.routine import Array, Number, Routine
from wabah.models.system import System, system_of


class Delayed(WithMemory):
    """Before the first time, every compartment had its starting size."""

    tolerance = 1e-7

    def march(
        self, model: Model, start: np.ndarray, constants: np.ndarray, times: np.ndarray, step: float
    ) -> np.ndarray:
        if model.order is not None:
            model.require_ordinary(Message("models.delay_solver"))
        lags = np.array([fixed_value(model, d.lag, constants) for d in model.delays.values()])
        for past, lag in zip(model.delays, lags, strict=True):
            if not 0 <= lag < np.inf:
                raise WabahError(Message("models.negative_delay", past=past, lag=lag))
        grid = _grid(model, times, sorted(set(lags[lags > 0])), step)
        system, kernel = system_of(model), _kernel(model)
        size = len(system.states)
        path = np.zeros((len(grid), 3, size))  # the state, and the next step's first and last slope
        path[0, 0, : len(start)] = start
        intervals = np.searchsorted(times, grid[:-1], "right").astype(np.int64) - 1
        whose = np.array([model.compartments.index(d.compartment) for d in model.delays.values()])
        arrays = intervals, whose.astype(np.int64), lags, grid, constants, path
        kernel.routine("march", 1, 6)(len(intervals), *map(buffer, arrays))
        return kernel.with_outputs(system, path[np.searchsorted(grid, times), 0], constants, times)


def _grid(model: Model, times: np.ndarray, lags: list[float], step: float) -> np.ndarray:
    """The kink at the start returns after each sum of lags, so steps end there."""
    counts = (1, 2, 3) if len(lags) < 20 else (1,)
    sums = [sum(some) for count in counts for some in combinations_with_replacement(lags, count)]
    kinks = times[0] + np.array(sums)
    ends = np.union1d(times, kinks[kinks < times[-1]])
    steps = step_counts(ends, min([step, *lags]))
    check_size(model, steps.sum())
    return np.interp(np.arange(steps.sum() + 1), np.cumsum([0, *steps]), ends)


@lru_cache(maxsize=64)
def _kernel(model: Model) -> Kernel:
    system = system_of(model)
    whole = replace(system, states=[*system.states, *model.delays])

    def write(module: ir.Module) -> None:
        point_function(module, "outputs", system, system.outputs)
        _write(module, whole, len(model.delays))

    return Kernel(whole.identity, [__file__, routine.__file__], write)


def _write(module: ir.Module, system: System, delays: int) -> None:
    """The system's last states are the earlier sizes."""
    changes = point_function(module, "changes", system, system.changes)
    size = len(system.changes)
    go = Routine(module, "march", 1, 2, 4)
    intervals, whose, lags, grid, constants, path = go.arrays
    trial, second, third = (go.array(size + delays) for _ in range(3))
    reached = go.array(delays, INDEX)
    with go.each(delays) as delay:
        reached[delay] = 0

    def earlier(delay: Number, time: Number, step: Number) -> Number:
        found = go.variable(go.choose(lags[delay] > 0, path[whose[delay]], trial[whose[delay]]))
        with go.when(lags[delay] > 0, time > grid[0], step > 0):
            with go.repeat() as stop:
                stop.unless(reached[delay] + 1 < step)
                stop.unless(grid[reached[delay] + 1] < time)
                reached[delay] += 1
            at = reached[delay]
            row, span = path + (at * (3 * size) + whose[delay]), grid[at + 1] - grid[at]
            x, rise = (time - grid[at]) / span, row[3 * size] - row[0]
            bend = (row[size] * span - rise) * (x - 1) + (row[2 * size] * span - rise) * x
            found.now = row[0] + x * (rise + (x - 1) * bend)
        return found.now

    with go.each(go.indices[0]) as step:
        row, span = path + step * (3 * size), grid[step + 1] - grid[step]
        first, last = row + size, row + 2 * size
        values = constants + intervals[step] * len(system.constants)

        def slope(part: float, along: Array, result: Array) -> None:
            time = grid[step] + span * part
            with go.each(size) as index:
                trial[index] = row[index] + along[index] * span * part
            with go.each(delays) as delay:
                trial[delay + size] = earlier(delay, time - lags[delay], step)
            go.call(changes, trial, values, result, time)

        slope(0, row, first)
        slope(0.5, first, second)
        slope(0.5, second, third)
        slope(1, third, last)
        with go.each(size) as index:
            mean = (first[index] + (second[index] + third[index]) * 2 + last[index]) / 6
            row[index + 3 * size] = row[index] + mean * span
    go.code.ret_void()
