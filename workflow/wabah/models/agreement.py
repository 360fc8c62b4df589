"""Holds compiled formulas to the symbolic ones at sample points, before they are first used."""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np
import sympy

from wabah.errors import WabahError
from wabah.messages import Message
from wabah.models.arithmetic import formula_text
from wabah.models.model import TIME
from wabah.models.system import System

_POINTS = 24
_TOLERANCE = 1e-6
_ORDINARY = 1e100
_EXACT: dict[type, Callable[..., np.ndarray]] = {
    sympy.Add: lambda *terms: reduce(np.add, terms),
    sympy.Mul: lambda *factors: reduce(np.multiply, factors),
    sympy.Min: lambda *parts: reduce(np.minimum, parts),
    sympy.Max: lambda *parts: reduce(np.maximum, parts),
    sympy.Abs: np.abs,
    sympy.sign: np.sign,
    sympy.Heaviside: np.heaviside,
}
_ROUNDED: dict[type, Callable[..., np.ndarray]] = {
    sympy.Pow: lambda base, exponent: np.power(base, exponent) + 0 * (base + exponent),  # keeps NaN
    sympy.exp: np.exp,
    sympy.log: np.log,
    sympy.sin: np.sin,
    sympy.cos: np.cos,
}


def require_agreement(
    compute: Callable[..., None], system: System, formulas: Sequence[sympy.Expr]
) -> None:
    """`compute` takes the addresses of the states, the constants and the results, and the time."""
    random = np.random.default_rng(0)
    states = random.permutation(_samples(random, len(system.states)))
    constants = _samples(random, len(system.constants))
    times = 400 ** random.random(_POINTS) - 1
    found = np.zeros((_POINTS, len(formulas)))
    for *rows, time in zip(states, constants, found, times, strict=True):
        compute(*(row.ctypes.data for row in rows), time)
    names = [*system.states, *system.constants, TIME]
    reference = _Reference(dict(zip(names, [*states.T, *constants.T, times], strict=True)), random)
    for formula, compiled in zip(formulas, found.T, strict=True):
        expected = reference.where_sure(formula)
        agrees = np.isclose(compiled, expected, _TOLERANCE, 0) | np.isnan(expected)
        if not agrees.all():
            point = agrees.argmin()
            got, due, text = compiled[point], expected[point], formula_text(formula)[:200]
            problem = Message("models.compiled_disagrees", compiled=got, formula=text, expected=due)
            raise WabahError(problem)


def _samples(random: np.random.Generator, count: int) -> np.ndarray:
    """(point, name). Whole numbers give ties, and real powers of a negative base."""
    shape = (_POINTS // 6, count)
    kinds = [random.random(shape), 3 * random.random(shape), random.normal(size=shape)]
    kinds += [random.integers(lowest, 4, shape).astype(float) for lowest in (2, 0, -2)]
    return np.concatenate(kinds)


class _Reference:
    """Each value is (trial, point). All trials but the first disturb what libraries round."""

    def __init__(self, given: dict[sympy.Expr, np.ndarray], random: np.random.Generator) -> None:
        self._known, self._random = dict(given), random

    def where_sure(self, formula: sympy.Expr) -> np.ndarray:
        """NaN where the formula is no real number, or rounding decides its value."""
        with np.errstate(all="ignore"):
            trials = np.broadcast_to(self._value(formula), (5, _POINTS))
            return np.where(np.ptp(trials, 0) <= _TOLERANCE * abs(trials[0]), trials[0], np.nan)

    def _value(self, part: sympy.Expr) -> np.ndarray:
        if part not in self._known:
            self._known[part] = self._compute(part)
        return self._known[part]

    def _compute(self, part: sympy.Expr) -> np.ndarray:
        if part.is_number:
            return np.array(float(part))
        arguments = map(self._value, part.args)
        if part.func in _EXACT:
            return _EXACT[part.func](*arguments)
        shifts = 1e-11 * self._random.normal(size=(2, 1))
        value = _ROUNDED[part.func](*arguments) * (1 + np.vstack([0, shifts, -shifts]))
        is_ordinary = (abs(value) < _ORDINARY) & ((abs(value) > 1 / _ORDINARY) | (value == 0))
        return np.where(is_ordinary, value, np.nan)
