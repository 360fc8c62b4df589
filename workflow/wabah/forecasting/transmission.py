"""Fits any model to a window of reports, with transmission constant or changing over time.

The unknowns are the free parameters, the infected on day 0, and the log of a factor on all new
infections: one value, or a random walk through weekly knots. Weak priors keep every fit well posed.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import lmfit
import numpy as np
import sympy
from scipy.special import expit, logit

from wabah.fitting.least_squares import Minimiser
from wabah.forecasting.opening import opening_state
from wabah.forecasting.window import Window
from wabah.models.model import DAYS_IN, POPULATION, Model, symbol
from wabah.models.solver import Solver, solver_for

WEEKLY_DRIFT = 0.2
"""The prior standard deviation of a week's change in log transmission."""
_PARAMETER_SPREAD = 1.0
_STEEPEST_START = 5.0
_FAILED = 1e3
_OFFSET = 20.0
"""MINPACK sizes its first step by the starting values, so they must not be near 0."""


@dataclass(frozen=True)
class Run:
    """The model's course through a window, and its derivatives by each unknown."""

    constants: np.ndarray
    """(day, constant), as `Solver` orders them."""
    path: np.ndarray
    slopes: np.ndarray
    constant_slopes: np.ndarray


@dataclass(frozen=True)
class Illness:
    """What is believed of the parameters, for a fit to reports that may not tell them."""

    values: Mapping[str, float]
    doubt: float
    """The prior standard deviation of each free parameter's log."""
    days: float
    """How long an infection lasts at `values`."""


@dataclass(frozen=True)
class Fit:
    model: Model
    window: Window
    run: Run
    residuals: np.ndarray
    jacobian: np.ndarray

    def covariance(self) -> np.ndarray:
        """Widened where the fit misses the reports by more than their scatter explains."""
        count, unknowns = self.jacobian.shape
        misfit = max((self.residuals**2).sum() / (count - unknowns), 1)
        return misfit * np.linalg.inv(self.jacobian.T @ self.jacobian)


def fit_window(
    model: Model, population: float, window: Window, varying: bool, illness: Illness | None = None
) -> Fit | None:
    """None if the model observes nothing in the window, or cannot be integrated.

    `illness` replaces the weak priors around the model file's values.
    """
    if not any(series in model.observe for series in window.counts):
        return None
    with np.errstate(all="ignore"):
        problem = _Problem(model, population, window, varying, illness)
        unknowns = lmfit.Parameters()
        for index, value in enumerate(problem.guess):
            unknowns.add(f"x{index}", float(value) + _OFFSET)
        result = Minimiser(problem.residuals, unknowns).leastsq(
            Dfun=problem.jacobian, ftol=1e-3, factor=0.1, max_nfev=60, diag=np.ones(len(unknowns))
        )
        run, residuals, jacobian = problem.at(result.params)
    return None if (residuals == _FAILED).all() else Fit(model, window, run, residuals, jacobian)


@lru_cache(maxsize=64)
def _constants_from(model: Model, free: tuple[str, ...]) -> Callable[..., list[list[float]]]:
    """From the free parameters and N: the solver's constants, then their slopes by each."""
    values: dict[sympy.Symbol, sympy.Expr] = {}
    for name, item in model.parameters.items():
        values[symbol(name)] = symbol(name) if name in free else item.value.xreplace(values)
    row, unknowns = [*values.values(), POPULATION, sympy.Integer(1)], [*map(symbol, free)]
    table = [row, *([entry.diff(unknown) for entry in row] for unknown in unknowns)]
    return sympy.lambdify([*unknowns, POPULATION], table, "numpy", dummify=True, docstring_limit=0)


def _weekly_hats(days: int) -> np.ndarray:
    """(knot, day): straight lines between knots a week apart, the last at the window's end."""
    knots, middles = np.arange(days, -7, -7)[::-1], np.arange(days) + 0.5
    return np.maximum(1 - np.abs(middles - knots[:, None]) / 7, 0)


class _Problem:
    def __init__(
        self,
        model: Model,
        population: float,
        window: Window,
        varying: bool,
        illness: Illness | None,
    ) -> None:
        self.model, self.population, self.window = model, population, window
        self.solver = solver = solver_for(model)
        self.day = 1 / DAYS_IN[model.time_unit]
        self.times = np.arange(window.length + 1) * self.day
        self.counts = {name: item for name, item in window.counts.items() if name in model.observe}
        self.observed = np.log1p(np.concatenate([item.observed for item in self.counts.values()]))
        self.errors = np.concatenate([item.errors for item in self.counts.values()])

        free = [
            item
            for item in model.parameters.values()
            if not item.fixed and item.needs in (None, *self.counts)
        ]
        self.constants = _constants_from(model, tuple(item.name for item in free))
        usual = np.array([illness.values[i.name] if illness else float(i.value) for i in free])
        self.lower = np.array([item.lower for item in free])
        widest = 1e3 * (np.abs(usual) + np.abs(self.lower) + 1e-3)
        self.range = np.minimum([item.upper for item in free], widest) - self.lower
        shares = np.clip((usual - self.lower) / self.range, 1e-4, 0.99)

        self.infected = [solver.column[name] for name in model.infected]
        self.start, ill = opening_state(model, population, window)
        self.basis = _weekly_hats(window.length) if varying else np.ones((1, window.length))
        contact = self._steady_contact(np.array(self.constants(*usual, population)[0], float), ill)
        sizes, knots = np.full(len(self.infected), ill), np.full(len(self.basis), contact)
        self.centre = np.concatenate([logit(shares), np.log(sizes), np.log(knots)])
        self.first_knot = len(self.centre) - len(knots)
        self.prior = self._prior(illness.doubt if illness else _PARAMETER_SPREAD)
        self.guess = self.centre.copy()
        if illness:
            self.guess[self.first_knot :] += self._following_reports(illness.days)
        self.latest: tuple[bytes, tuple[Run, np.ndarray, np.ndarray]] | None = None

    def _steady_contact(self, constants: np.ndarray, ill: float) -> float:
        """The factor at which the infected hold steady: a safe start for any model file."""
        start, both = self.start.copy(), np.tile(constants, (2, 1, 1))
        start[self.infected], both[0, 0, Solver.CONTACT] = ill, 0
        runs = self.solver.rk4(start, both, [0, self.day / 10], self.day)
        without, usual = (runs[:, 1] - runs[:, 0])[:, self.infected].sum(axis=1)
        factor = without / (without - usual)
        return float(factor) if 0 < factor < np.inf else 1.0

    def _following_reports(self, days_infected: float) -> np.ndarray:
        """Log R at each knot, roughly, from the growth of the first series.

        From a flat start, a steep wave ends in a false minimum in which everyone has been infected.
        """
        series, counts = next(iter(self.counts.items()))
        # A running total is read by differences; summing them gives each day's share in a count.
        shares = counts.reading if series == "active" else -counts.reading.cumsum(axis=1)
        spans, days = shares.sum(axis=1), np.arange(self.window.length + 1)
        levels = np.interp(days, shares @ days / spans, np.log((counts.observed + 1) / spans))
        growth = self.basis @ np.diff(levels) / self.basis.sum(axis=1)
        return np.log(np.clip(1 + np.nan_to_num(growth * days_infected), 0.5, _STEEPEST_START))

    def _prior(self, spread: float) -> np.ndarray:
        """The matrix that turns departures from `centre` into residuals."""
        size, knot, count = len(self.centre), self.first_knot, len(self.lower)
        prior = np.eye(size) / _PARAMETER_SPREAD
        prior[:count] *= _PARAMETER_SPREAD / spread
        prior[count] /= 3
        # Later infected compartments are of about the size of the first.
        prior[count + 1 : knot, count] = -1 / _PARAMETER_SPREAD
        prior[knot + 1 :] = np.diff(np.eye(size)[knot:], axis=0) / WEEKLY_DRIFT
        return prior

    def run(self, unknowns: np.ndarray) -> Run:
        count, size, days = len(self.lower), len(unknowns), self.window.length
        shares = expit(unknowns[:count])
        table = np.array(
            self.constants(*(self.lower + self.range * shares), self.population), float
        )
        constants = np.tile(table[0], (days, 1))
        contact = np.exp(unknowns[self.first_knot :] @ self.basis)
        constants[:, Solver.CONTACT] = contact
        shifts = np.zeros((size, *constants.shape))
        shifts[:count] = (table[1:] * (self.range * shares * (1 - shares))[:, None])[:, None]
        shifts[self.first_knot :, :, Solver.CONTACT] = self.basis * contact
        start, start_shifts = self.start.copy(), np.zeros((size, len(self.start)))
        start[self.infected] = np.exp(unknowns[count : self.first_knot])
        start_shifts[range(count, self.first_knot), self.infected] = start[self.infected]
        path, slopes = self.solver.rk4_with_derivatives(
            start, constants, self.times, self.day, start_shifts, shifts
        )
        return Run(constants, path, slopes, shifts)

    def at(self, parameters: lmfit.Parameters) -> tuple[Run, np.ndarray, np.ndarray]:
        unknowns = np.array([item.value for item in parameters.values()]) - _OFFSET
        if self.latest is None or self.latest[0] != unknowns.tobytes():
            self.latest = unknowns.tobytes(), self._evaluate(unknowns)
        return self.latest[1]

    def _evaluate(self, unknowns: np.ndarray) -> tuple[Run, np.ndarray, np.ndarray]:
        run = self.run(unknowns)
        columns = [(item.reading, self.solver.column[name]) for name, item in self.counts.items()]
        expected = 1 + np.concatenate([reading @ run.path[:, at] for reading, at in columns])
        slopes = np.concatenate([reading @ run.slopes[:, :, at].T for reading, at in columns])
        residuals = np.concatenate(
            [
                (np.log(expected) - self.observed) / self.errors,
                self.prior @ (unknowns - self.centre),
            ]
        )
        jacobian = np.concatenate([slopes / (expected * self.errors)[:, None], self.prior])
        if not (np.isfinite(residuals).all() and np.isfinite(jacobian).all()):
            return run, np.full_like(residuals, _FAILED), np.zeros_like(jacobian)
        return run, residuals, jacobian

    def residuals(self, parameters: lmfit.Parameters) -> np.ndarray:
        return self.at(parameters)[1].copy()

    def jacobian(self, parameters: lmfit.Parameters) -> np.ndarray:
        return self.at(parameters)[2].copy()
