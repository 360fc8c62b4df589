"""Random numbers in machine code, from the stream of a NumPy generator."""

import ctypes
import math

import numpy as np
from llvmlite import ir

from wabah.models.machine_code import INDEX, REAL
from wabah.models.solvers.routine import Number, Routine

_SMALL_MEAN = 10


def addresses(stream: np.random.BitGenerator) -> tuple[int, int]:
    """What `Draws` takes: NumPy's function for the next uniform number, and its argument."""
    function = ctypes.cast(stream.ctypes.next_double, ctypes.c_void_p).value
    return function or 0, stream.ctypes.state_address


class Draws:
    def __init__(self, routine: Routine, function: Number, state: Number) -> None:
        kind = ir.FunctionType(REAL, [INDEX]).as_pointer()
        self.routine, self.state = routine, state
        self.function = routine.code.inttoptr(function.value, kind)

    def uniform(self) -> Number:
        """From 0 to just below 1."""
        return self.routine.call(self.function, self.state)

    def exponential(self) -> Number:
        return self.routine.math("log", self.routine.real(1) - self.uniform()) * -1

    def poisson(self, mean: Number) -> Number:
        go = self.routine
        count = go.variable(0)
        with go.when(mean > 0, mean < _SMALL_MEAN):
            bound, product = go.math("exp", mean * -1), go.variable(self.uniform())
            with go.repeat() as stop:
                stop.unless(product.now > bound)
                product.now *= self.uniform()
                count.now += 1
        with go.when(mean >= _SMALL_MEAN):
            count.now = self._by_rejection(mean)
        return count.now

    def _by_rejection(self, mean: Number) -> Number:
        """Hoermann's transformed rejection with a squeeze (PTRS, 1993), with his constants."""
        go = self.routine
        b = go.math("sqrt", mean) * 2.53 + 0.931
        a = b * 0.02483 - 0.059
        count = go.variable(0)
        with go.repeat() as stop:
            u, v = self.uniform() - 0.5, self.uniform()
            edge = go.real(0.5) - go.math("fabs", u)
            count.now = k = go.math("floor", (a * 2 / edge + b) * u + mean + 0.43)
            with go.when(edge >= 0.07, v < go.real(0.9277) - go.real(3.6224) / (b - 2)):
                stop.take()
            height = v * (go.real(1.1328) / (b - 3.4) + 1.1239) / (a / (edge * edge) + b)
            chance = k * go.math("log", mean) - mean - self._log_factorial(k)
            with go.when(k >= 0, go.math("log", height) < chance):
                stop.take()
        return count.now

    def _log_factorial(self, count: Number) -> Number:
        """Stirling's series, taken four further on, where it is good to 1e-8."""
        go, x = self.routine, count + 5
        series = (go.real(1 / 12) - (go.real(1 / 360) - go.real(1 / 1260) / (x * x)) / (x * x)) / x
        further = (x - 0.5) * go.math("log", x) - x + math.log(2 * math.pi) / 2 + series
        return further - go.math("log", (x - 1) * (x - 2) * (x - 3) * (x - 4))
