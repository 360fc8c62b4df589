"""The two passes of a sweep, as machine code: states forward and adjoints backward, by RK4.

Controls are constant within each interval of the grid. The forward pass takes half steps, and so
gives the states at the three times at which a backward step needs them.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import sympy

from wabah.analysis.symbolic.formulas import Compiled
from wabah.control.conditions import OptimalitySystem, derivative
from wabah.models.machine_code import Kernel
from wabah.models.model import TIME, symbol
from wabah.models.runge_kutta import kernel_of, prepare
from wabah.models.system import System
from wabah.runs.initial_conditions import InitialConditions

_TOTALS = ("(cost)", "(spending)", "(infections)", "(size)")


@dataclass(frozen=True)
class Trial:
    """One choice of the controls, with the states and costs that follow from it."""

    controls: np.ndarray
    """(interval, control)"""
    states: np.ndarray
    """(half step, compartment)"""
    cost: float
    """Infinite if the run fails."""
    spending: float
    """The part of the running cost that the controls add, at the same states."""
    infections: float
    size: float
    """The sum of the absolute values of the cost's terms: the scale for tolerances."""


@dataclass(frozen=True)
class Hamiltonian:
    """Integrals over each interval. The derivatives are by each control."""

    value: np.ndarray
    slope: np.ndarray
    hessian: np.ndarray
    adjoints: np.ndarray
    """(time, compartment)"""


class Integrator:
    def __init__(
        self, conditions: OptimalitySystem, start: InitialConditions, times: np.ndarray
    ) -> None:
        """`times` are evenly spaced."""
        self.times, self._start = times, start.state
        self._halves = np.linspace(times[0], times[-1], 2 * len(times) - 1)
        self._forward, self._backward, self._final = _compiled(conditions)
        self._values = [start.values[name] for name in (*conditions.model.parameters, "N")]

    def forward(self, controls: np.ndarray, parts: int = 2) -> Trial:
        """`parts` is the number of steps in an interval; 1 serves to judge the error."""
        times, size = self._halves[:: 2 // parts], len(self._start)
        rows = np.zeros((1, len(times), size + len(_TOTALS)))
        rows[0, 0, :size] = self._start
        self._integrate(self._forward, rows, times, controls.repeat(parts, axis=0))
        cost, spending, infections, scale = rows[0, -1, size:].tolist()
        final = self._at_the_end(rows[0, -1, :size])[0]
        cost = cost + final if np.isfinite([*rows[0, -1], final]).all() else np.inf
        scale = scale + abs(final) or 1.0
        return Trial(controls, rows[0, :, :size], cost, spending, infections, scale)

    def backward(self, trial: Trial, controls: np.ndarray) -> Hamiltonian:
        """H along the trial's states and adjoints, at other `controls` or the trial's own."""
        size, count = len(self._start), controls.shape[1]
        rows = np.zeros((1, len(self.times), size + 1 + 2 * count))
        rows[0, 0, :size] = self._at_the_end(trial.states[-1])[1:]
        first, middle, last = trial.states[:-1:2], trial.states[1::2], trial.states[2::2]
        step = self.times[1] - self.times[0]
        parabola = middle, (last - first) / step, 2 * (first + last - 2 * middle) / step**2
        middles = self._halves[1::2, None]
        given = [trial.controls, controls, *parabola, middles, self.times[-1] - middles]
        self._integrate(self._backward, rows, self.times - self.times[0], np.hstack(given)[::-1])
        with np.errstate(invalid="ignore"):
            totals = np.diff(rows[0, :, size:], axis=0)[::-1]
        slope, hessian = np.split(totals[:, 1:], 2, axis=1)
        return Hamiltonian(totals[:, 0], slope, hessian, rows[0, ::-1, :size])

    def _integrate(
        self, kernel: Kernel, rows: np.ndarray, times: np.ndarray, by_interval: np.ndarray
    ) -> None:
        constants = np.empty((len(by_interval), len(self._values) + by_interval.shape[1]))
        constants[:, : len(self._values)] = self._values
        constants[:, len(self._values) :] = by_interval
        prepare(kernel, rows, constants, constants.shape[1], times, np.inf)()

    def _at_the_end(self, state: np.ndarray) -> list[float]:
        """The final cost, and then each adjoint."""
        with np.errstate(all="ignore"):
            found = self._final(*state, *np.array(self._values), self.times[-1])
        return list(map(float, found))


@lru_cache(maxsize=16)
def _compiled(conditions: OptimalitySystem) -> tuple[Kernel, Kernel, Compiled]:
    model = conditions.model
    final = sympy.Tuple(conditions.control.final_cost, *conditions.final_adjoints)
    names = [*model.compartments, *model.parameters, "N", "(end)"]
    forward, backward = _forward_system(conditions), _backward_system(conditions)
    return (
        kernel_of("rk4", forward.identity, lambda: forward),
        kernel_of("rk4", backward.identity, lambda: backward),
        Compiled(names, list(final.xreplace({TIME: symbol("(end)")})), "numpy"),
    )


def _copies(label: str, originals: tuple[sympy.Symbol, ...]) -> dict[sympy.Symbol, sympy.Symbol]:
    return {original: symbol(f"{label}({original.name})") for original in originals}


def _forward_system(conditions: OptimalitySystem) -> System:
    """The states, the cost and the infections. As a parameter, a control is at its lower bound."""
    model, used = conditions.model, _copies("used", conditions.variables)
    cost = conditions.control.cost.xreplace(used)
    size = sympy.Add(*(sympy.Abs(term, evaluate=False) for term in sympy.Add.make_args(cost)))
    totals = [cost, cost - conditions.control.cost, conditions.infections.xreplace(used), size]
    return System(
        states=[*model.states, *map(symbol, _TOTALS)],
        constants=[*map(symbol, (*model.parameters, "N")), *used.values()],
        changes=[*(equation.xreplace(used) for equation in model.equations), *totals],
        outputs=[],
    )


def _backward_system(conditions: OptimalitySystem) -> System:
    """The adjoints and H, in time counted back from the end. States are parabolas by interval."""
    model, variables = conditions.model, conditions.variables
    used, tried = _copies("used", variables), _copies("tried", variables)
    terms = [_copies(label, model.states) for label in ("height", "rise", "curve")]
    middle, before_end = symbol("(middle)"), symbol("(before the end)")
    offset = before_end - TIME
    along = {x: terms[0][x] + offset * (terms[1][x] + offset * terms[2][x]) for x in model.states}
    along[TIME] = middle + offset
    hessians = map(derivative, conditions.slopes, variables)
    totals = [conditions.hamiltonian, *conditions.slopes, *hessians]
    copies = [copy for group in (used, tried, *terms) for copy in group.values()]
    changes = [(-change).xreplace(along | used) for change in conditions.adjoint_equations]
    changes += [total.xreplace(along | tried) for total in totals]
    return System(
        states=[*conditions.adjoints, *(symbol(f"(total {i})") for i in range(len(totals)))],
        constants=[*map(symbol, (*model.parameters, "N")), *copies, middle, before_end],
        changes=changes,
        outputs=[],
        is_strict=False,  # A parabola may dip below 0 where the forward pass did not.
    )
