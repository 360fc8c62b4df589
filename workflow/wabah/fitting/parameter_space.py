"""What a fit varies, and how that gives the solver's starting state and constants."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np
import sympy

from wabah.fitting.curves import CONTACT, Curve, above_lower
from wabah.fitting.initial_state import InitialData, estimated_sizes, initial_state
from wabah.models.model import POPULATION, Model, Parameter, symbol

_FEWEST_INFECTED = 1e-3


class ParameterSpace:
    """The quantities that a fit estimates, with their bounds and a first guess.

    A point's coordinates are the `free` constants, the logs of the `estimated` starting sizes, and
    then each curve's coefficients. Any other of the `parameters` keeps its value or its formula.
    The model is solved from one of `days` to the next, with each curve at its value midway.
    """

    def __init__(
        self,
        model: Model,
        initial: InitialData,
        days: np.ndarray,
        free: Sequence[str] = (),
        curves: Sequence[Curve] = (),
        parameters: Mapping[str, Parameter] | None = None,
    ) -> None:
        self.model, self.initial, self.days = model, initial, days
        self.free, self.curves = list(free), list(curves)
        self.parameters = parameters = parameters or model.parameters
        self.estimated = estimated_sizes(model, initial.sizes)
        self.names = [*free, *(f"{name}(0)" for name in self.estimated)]
        self.sizes = slice(len(free), len(self.names))
        edges = accumulate((curve.size for curve in curves), initial=len(self.names))
        self.places = {
            c.name: slice(*ends) for c, ends in zip(curves, pairwise(edges), strict=True)
        }
        """Where each curve's coefficients stand in a point."""
        self.names += [f"{curve.name}[{index}]" for curve in curves for index in range(curve.size)]

        logs = [math.log(size) for size in (_FEWEST_INFECTED, initial.ill, initial.population)]
        ranges = [(p.lower, float(p.value), p.upper) for p in map(parameters.__getitem__, free)]
        ranges += [(logs[0], logs[1], logs[2])] * len(self.estimated)
        for curve in curves:
            usual = 1.0 if curve.name == CONTACT else float(parameters[curve.name].value)
            ranges += [(-math.inf, curve.log(usual), math.inf)] * curve.size
        self.lower, guess, self.upper = np.array(ranges).reshape(-1, 3).T
        self._span = np.where(np.isfinite(self.upper), self.upper - self.lower, 1.0)
        self.guess = self.inside(guess)

        moving = (*free, *self.places)
        held = {n: p.value for n, p in parameters.items() if n not in moving and p.value.is_number}
        numbers = initial.population, *held.values(), *initial.totals.values()
        self._known = [float(number) for number in (*numbers, *initial.sizes.values())]
        names = free, self.estimated, self.places, held, initial.totals, initial.sizes
        self._table = _table(model, *map(tuple, names))
        if curves:
            self._set_up_curves((days[1:] + days[:-1]) / 2)

    def _set_up_curves(self, middles: np.ndarray) -> None:
        plain, curves = self.sizes.stop, self.curves
        self._basis = np.vstack(
            [np.ones((plain, len(middles))), *(c.basis(middles) for c in curves)]
        )
        self._input = np.arange(plain + len(curves)).repeat([1] * plain + [c.size for c in curves])
        self._belongs = self._input == np.arange(plain + len(curves))[:, None]
        self._floors = np.array([[curve.lower] for curve in curves])
        self._heights = np.array([[curve.upper - curve.lower] for curve in curves])

    def inside(self, point: np.ndarray, share: float = 1e-4) -> np.ndarray:
        """The point moved off its bounds, where lmfit's transformation has no slope."""
        margin = share * self._span
        return np.minimum(np.maximum(point, self.lower + margin), self.upper - margin)

    def expand(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The start (run, compartment) and the constants (run, interval or 1, constant)."""
        rows = self._table.values(self._inputs(points)[0], self._known)
        size = len(self.model.compartments)
        return rows[:, 0, :size], rows[..., size:]

    def on_last_day(self, points: np.ndarray) -> np.ndarray:
        """The constants (run, constant), with each curve at its value on the last of `days`."""
        last = [
            c.value(points[:, self.places[c.name]] @ c.basis(self.days[-1:])) for c in self.curves
        ]
        inputs = np.hstack([points[:, : self.sizes.stop], *last])[..., None]
        return self._table.values(inputs, self._known)[:, 0, len(self.model.compartments) :]

    def with_slopes(self, points: np.ndarray) -> tuple[np.ndarray, ...]:
        """As `expand`, and then the slopes of each, with the coordinates as the second axis."""
        inputs, bends = self._inputs(points)
        table = self._table.slopes(inputs, self._known).swapaxes(1, 2)
        values, slopes, size = table[:, 0], table[:, 1:], len(self.model.compartments)
        if bends is not None:
            slopes = slopes[:, self._input] * (self._basis * bends[:, self._input])[..., None]
        return values[:, 0, :size], values[..., size:], slopes[:, :, 0, :size], slopes[..., size:]

    def _inputs(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
        """(run, input, interval or 1): each constant, log size and curve; and slopes by its log."""
        if not self.curves:
            return points[:, :, None], None
        inputs, plain = (points[:, None] * self._belongs) @ self._basis, self.sizes.stop
        bends, above = np.ones_like(inputs), above_lower(inputs[:, plain:], self._heights)
        inputs[:, plain:], bends[:, plain:] = self._floors + above, above - above**2 / self._heights
        return inputs, bends


class _Formulas:
    """An array of formulas, most of which are plain numbers."""

    def __init__(self, formulas: list, names: list[sympy.Symbol]) -> None:
        entries = np.array(formulas, object)
        is_number = np.vectorize(lambda entry: entry.is_number)(entries)
        self._numbers = np.where(is_number, entries, 0).astype(float)
        self._places: list[tuple] = [(..., *place) for place in np.argwhere(~is_number).tolist()]
        # NumPy's forms of these two are slow.
        rest = [
            entry.replace(sympy.Heaviside, lambda x, *_: (1 + sympy.sign(x, evaluate=False)) / 2)
            for entry in entries[~is_number]
        ]
        self._compute: Callable[..., list] = sympy.lambdify(
            names, rest, "numpy", dummify=True, docstring_limit=0
        )

    def __call__(self, inputs: np.ndarray, known: list[float]) -> np.ndarray:
        """(run, interval, ...) from (run, input, interval)."""
        runs, _, intervals = inputs.shape
        given = inputs[0, :, 0] if runs == intervals == 1 else inputs.swapaxes(0, 1)
        found = np.empty((runs, intervals, *self._numbers.shape))
        found[...] = self._numbers
        for place, entry in zip(self._places, self._compute(*given, *known), strict=True):
            found[place] = entry
        return found


@dataclass(frozen=True)
class _Table:
    values: _Formulas
    """The start and then the constants."""
    slopes: _Formulas
    """That row, and below it its derivative by each input."""


@lru_cache(maxsize=256)
def _table(model: Model, *names: tuple[str, ...]) -> _Table:
    free, estimated, varying, held, totals, given = names
    constants: dict[sympy.Symbol, sympy.Expr] = {}
    for name, item in model.parameters.items():
        stands_alone = name in (*free, *varying, *held)
        constants[symbol(name)] = symbol(name) if stands_alone else item.value.xreplace(constants)
    logs, reported, sizes = (
        {name: symbol(f"{kind}({name})") for name in group}
        for kind, group in (("log", estimated), ("reported", totals), ("given", given))
    )
    start = initial_state(model, {n: sympy.exp(log) for n, log in logs.items()} | sizes, reported)
    contact = symbol(CONTACT) if CONTACT in varying else sympy.Integer(1)
    row = [*(size.xreplace(constants) for size in start), *constants.values(), POPULATION, contact]
    inputs = [*map(symbol, free), *logs.values(), *map(symbol, varying)]
    arguments = [*inputs, POPULATION, *map(symbol, held), *reported.values(), *sizes.values()]
    slopes = [row, *([entry.diff(each) for entry in row] for each in inputs)]
    return _Table(_Formulas(row, arguments), _Formulas(slopes, arguments))
