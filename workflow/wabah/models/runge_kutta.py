"""Explicit Runge-Kutta schemes with a fixed step, as machine code."""

from collections.abc import Callable
from functools import partial, reduce

import numpy as np
from llvmlite import ir
from numpy.typing import ArrayLike

from wabah.models.machine_code import ARRAY, INDEX, REAL, Function, Kernel, buffer, point_functions
from wabah.models.system import System

# Each later stage follows the slope before it for step/node. Each slope then counts step/weight.
SCHEMES: dict[str, tuple[tuple[int, ...], tuple[int, ...]]] = {
    "euler": ((), (1,)),
    "heun": ((1,), (2, 2)),
    "rk4": ((2, 2, 1), (6, 3, 3, 6)),
}


def kernel_of(scheme: str, identity: str, system: Callable[[], System]) -> Kernel:
    """`system` is called only if no code is cached for `identity`."""
    return Kernel(scheme + identity, [__file__], lambda module: _write(module, system(), scheme))


def step_counts(times: np.ndarray, step: float) -> np.ndarray:
    """How many steps each interval takes."""
    spans = times[1:] - times[:-1]
    if not step > 0 or not len(times) or not (spans >= 0).all():
        raise ValueError("the step must be positive, and the times in order")
    return np.maximum(np.ceil(spans / step - 1e-9), 1.0)


def strided(
    constants: np.ndarray, runs: int, intervals: int, count: int
) -> tuple[np.ndarray, int, int]:
    """The constants as compiled code reads them, and their strides by run and by interval."""
    values = np.array(
        constants, copy=None if constants.flags.writeable else True, order="C", ndmin=3
    )
    by_run, by_interval, given = values.shape
    # The compiled code cannot check the shape.
    if given != count or by_run not in (1, runs) or by_interval not in (1, intervals):
        raise ValueError(f"expected {count} constants, for one or every run and interval")
    return values, by_interval * count * (by_run > 1), count * (by_interval > 1)


def prepare(
    kernel: Kernel,
    rows: np.ndarray,
    constants: np.ndarray,
    count: int,
    times: ArrayLike,
    step: float,
) -> Callable[[], None]:
    """A call that fills `rows` from their first time on."""
    moments = np.array(times, float)
    steps = step_counts(moments, step)
    values, *strides = strided(constants, len(rows), len(steps), count)
    arrays = map(buffer, (steps, moments, values, rows))
    return partial(kernel.routine("integrate", 4, 4), len(rows), len(steps), *strides, *arrays)


def _write(module: ir.Module, system: System, scheme: str) -> None:
    changes, outputs = point_functions(module, system)
    code = Function(module, "integrate", [INDEX] * 4 + [ARRAY] * 4)
    runs, intervals, run_stride, interval_stride, steps, times, constants, rows = code.function.args
    nodes, weights = SCHEMES[scheme]
    size = len(system.states)
    width = size + len(system.outputs)
    trial, *slopes = (code.alloca(REAL, size) for _ in range(len(weights) + 1))

    def advance(start: ir.Value, terms: list[tuple[ir.Value, ir.Value]], end: ir.Value) -> None:
        with code.loop(INDEX(size)) as index:
            moves = [code.fmul(span, code.load(code.at(slope, index))) for span, slope in terms]
            moved = reduce(code.fadd, [*moves, code.load(code.at(start, index))])
            code.store(moved, code.at(end, index))

    with code.loop(runs) as run:
        first_row = code.at(rows, run, code.add(intervals, INDEX(1)), width)
        first_constants = code.at(constants, run, run_stride)
        code.call(outputs, [first_row, first_constants, code.at(first_row, size), code.load(times)])
        with code.loop(intervals) as interval:
            now = code.at(first_constants, interval, interval_stride)
            previous = code.at(first_row, interval, width)
            row = code.at(previous, width)
            advance(previous, [], row)
            count = code.load(code.at(steps, interval))
            begin, end = (code.load(code.at(code.at(times, interval), side)) for side in (0, 1))
            whole = code.fdiv(code.fsub(end, begin), count)
            part = {parts: code.fdiv(whole, REAL(parts)) for parts in sorted({*nodes, *weights})}
            with code.loop(code.fptosi(count, INDEX)) as step:
                time = code.fadd(begin, code.fmul(code.sitofp(step, REAL), whole))
                code.call(changes, [row, now, slopes[0], time])
                for stage, node in enumerate(nodes):
                    advance(row, [(part[node], slopes[stage])], trial)
                    code.call(changes, [trial, now, slopes[stage + 1], code.fadd(time, part[node])])
                advance(row, [(part[w], k) for w, k in zip(weights, slopes, strict=True)], row)
            code.call(outputs, [row, now, code.at(row, size), end])
    code.ret_void()
