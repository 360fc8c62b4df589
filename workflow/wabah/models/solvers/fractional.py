"""Caputo derivatives of an order up to 1, by the product trapezoid rule.

That is the corrector of the fractional Adams method. Its memory, a power of the time since, is
held as a sum of decaying exponentials, so the work grows with the steps and not with their square.
"""

import math
from functools import lru_cache

import numpy as np
from llvmlite import ir
from scipy.special import exprel, hyp1f1

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.machine_code import Kernel, buffer, point_functions
from wabah.models.model import Model
from wabah.models.solvers import routine
from wabah.models.solvers.memory import WithMemory, check_size, fixed_value
from wabah.models.solvers.routine import Routine
from wabah.models.system import System, system_of

_SPACING = 0.5
"""Between the logarithms of the decay rates. It makes the memory good to about 1e-8."""
_CORRECTIONS = 2


class Caputo(WithMemory):
    """The memory begins at the first time."""

    tolerance = 1e-5

    def march(
        self, model: Model, start: np.ndarray, constants: np.ndarray, times: np.ndarray, step: float
    ) -> np.ndarray:
        if model.delays:
            model.require_ordinary(Message("models.fractional_solver"))
        order = 1.0 if model.order is None else fixed_value(model, model.order, constants)
        if not 0 < order <= 1:
            raise WabahError(Message("models.caputo_order", order=order))
        steps = np.ceil((times[-1] - times[0]) / step - 1e-9)
        check_size(model, steps)
        grid, step = np.linspace(times[0], times[-1], int(steps) + 1, retstep=True)
        system, kernel = system_of(model), _kernel(model)
        path = np.zeros((len(grid), len(system.states)))
        path[0, : len(start)] = start
        intervals = np.searchsorted(times, grid[:-1] + step / 2).astype(np.int64) - 1
        modes = _modes(order, step, len(intervals))
        newest = step**order / math.gamma(order + 2) * np.array([order, 1.0])
        arrays = (
            intervals,
            newest,
            modes,
            np.zeros((len(modes), path.shape[1])),
            grid,
            constants,
            path,
        )
        kernel.routine("march", 2, 7)(len(intervals), len(modes), *map(buffer, arrays))
        states = np.column_stack([np.interp(times, grid, column) for column in path.T])
        return kernel.with_outputs(system, states, constants, times)


def _modes(order: float, step: float, steps: int) -> np.ndarray:
    """For each exponential: its decay over a step, and the weights of that step's two slopes.

    t^(a-1)/Gamma(a) is the integral over s of sin(pi a)/pi s^-a exp(-s t), here summed over log s.
    The rates too slow to decay within the run are one mode that never does.
    """
    rest = 1 - order
    rates = np.exp(np.arange(math.log(1e-8 / steps), math.log(30), _SPACING))  # per step
    sizes = rest * _SPACING * rates**rest
    slowest = rates[0] ** rest / exprel(rest * _SPACING)
    sizes, rates = np.append(sizes, slowest) * np.sinc(rest) * step**order, np.append(rates, 0)
    later = hyp1f1(1, 3, -rates) / 2
    decays = np.exp(-rates)
    return np.column_stack([decays, sizes * (exprel(-rates) - later), sizes * later])


@lru_cache(maxsize=64)
def _kernel(model: Model) -> Kernel:
    system = system_of(model)
    return Kernel(system.identity, [__file__, routine.__file__], lambda m: _write(m, system))


def _write(module: ir.Module, system: System) -> None:
    changes, _ = point_functions(module, system)
    size = len(system.states)
    go = Routine(module, "march", 2, 1, 6)
    steps, count = go.indices
    intervals, newest, modes, memory, grid, constants, path = go.arrays
    known, first, last = (go.array(size) for _ in range(3))
    with go.each(steps) as step:
        row, values = path + step * size, constants + intervals[step] * len(system.constants)
        go.call(changes, row, values, first, grid[step])
        with go.each(size) as index:
            known[index] = path[index] + first[index] * newest[0]
            row[index + size] = first[index] * newest[1]
        with go.each(count) as mode, go.each(size) as index:
            memory[mode * size + index] *= modes[mode * 3]
            known[index] += memory[mode * size + index]
        with go.each(size) as index:
            row[index + size] += known[index]
        for _ in range(_CORRECTIONS):
            go.call(changes, row + size, values, last, grid[step + 1])
            with go.each(size) as index:
                row[index + size] = known[index] + last[index] * newest[1]
        with go.each(count) as mode, go.each(size) as index:
            added = first[index] * modes[mode * 3 + 1] + last[index] * modes[mode * 3 + 2]
            memory[mode * size + index] += added
    go.code.ret_void()
