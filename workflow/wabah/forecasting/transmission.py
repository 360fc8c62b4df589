"""Fits any model to a window of reports, with transmission constant or changing over time.

The unknowns are the free parameters, the infected on day 0, and the log of a factor on all new
infections at weekly knots, which follows a random walk. Weak priors keep every fit well posed.
"""

from dataclasses import dataclass
from functools import lru_cache

import lmfit
import numpy as np
from scipy.special import expit, logit

from wabah.forecasting.window import Window
from wabah.models.model import DAYS_IN, Model, evaluate
from wabah.models.solver import Solver, solver_for

WEEKLY_DRIFT = 0.2
"""The prior standard deviation of a week's change in log transmission."""
_PARAMETER_SPREAD = 1.0
_DAYS_ILL = 10.0
"""Only a first guess of how many days' cases are ill at once."""
_FAILED = 1e3


@dataclass(frozen=True)
class Run:
    """The model's course through a window, and its derivatives by each unknown."""

    constants: np.ndarray
    """(day, constant), as `Solver` orders them."""
    path: np.ndarray
    slopes: np.ndarray
    constant_slopes: np.ndarray


@dataclass(frozen=True)
class Fit:
    model: Model
    window: Window
    run: Run
    jacobian: np.ndarray

    def covariance(self) -> np.ndarray:
        return np.linalg.inv(self.jacobian.T @ self.jacobian)


def fit_window(model: Model, population: float, window: Window, varying: bool) -> Fit | None:
    """None if the model observes nothing in the window, or cannot be integrated."""
    if not any(series in model.observe for series in window.counts):
        return None
    with np.errstate(all="ignore"):
        problem = _Problem(model, population, window, varying)
        unknowns = lmfit.Parameters()
        for index, value in enumerate(problem.first_guess()):
            # MINPACK sizes its first step by the starting values, so they must not be near 0.
            unknowns.add(f"x{index}", float(value) + _OFFSET)
        result = _Minimizer(problem.residuals, unknowns).leastsq(
            Dfun=problem.jacobian, ftol=1e-3, factor=0.1, max_nfev=60, diag=problem.unit_steps
        )
        run, residuals, jacobian = problem.at(result.params)
    return None if (residuals == _FAILED).all() else Fit(model, window, run, jacobian)


_OFFSET = 20.0


class _Minimizer(lmfit.Minimizer):
    def _calculate_uncertainties_correlations(self) -> None:
        """Skipped: it takes longer than the fit, and `Fit.covariance` gives what is needed."""


@lru_cache(maxsize=256)
def _defaults(model: Model, population: float) -> tuple[np.ndarray, np.ndarray]:
    """The model's constants, and the starting sizes that its file gives to the uninfected."""
    values = model.values(population=population)
    given = [
        evaluate(model.initial[name], values)
        if name in model.initial and name not in model.infected
        else 0.0
        for name in model.compartments[1:]
    ]
    return solver_for(model).constants(values), np.nan_to_num([0.0, *given])


class _Problem:
    def __init__(self, model: Model, population: float, window: Window, varying: bool) -> None:
        self.model, self.population, self.window = model, population, window
        self.solver = solver = solver_for(model)
        self.day = 1 / DAYS_IN[model.time_unit]
        self.times = np.arange(window.length + 1) * self.day
        self.defaults, given = _defaults(model, population)
        self.counts = {name: item for name, item in window.counts.items() if name in model.observe}
        self.observed = np.log1p(np.concatenate([item.observed for item in self.counts.values()]))
        self.errors = np.concatenate([item.errors for item in self.counts.values()])

        free = {
            index: item
            for index, item in enumerate(model.parameters.values())
            if not item.fixed and item.needs in (None, *self.counts)
        }
        self.free = list(free)
        self.derived = any(not item.value.is_number for item in model.parameters.values())
        self.lower = np.array([item.lower for item in free.values()])
        sizes = np.abs(self.defaults[self.free]) + np.abs(self.lower)
        upper = np.minimum([item.upper for item in free.values()], 1e3 * (sizes + 1e-3))
        self.range = upper - self.lower
        shares = np.clip((self.defaults[self.free] - self.lower) / self.range, 1e-4, 0.99)

        self.infected = [solver.column[name] for name in model.infected]
        self.start, ill = self._opening_state(given)
        knots = np.arange(window.length, -7, -7)[::-1] if varying else np.zeros(0)
        middles = np.arange(window.length) + 0.5
        self.basis = np.maximum(1 - np.abs(middles - knots[:, None]) / 7, 0)
        self.centre = np.concatenate(
            [logit(shares), np.full(len(self.infected), np.log(ill)), np.zeros(len(knots))]
        )
        self.first_knot = len(self.centre) - len(knots)
        self.unit_steps = np.ones(len(self.centre))
        self.prior = self._prior()
        self.latest: tuple[bytes, tuple[Run, np.ndarray, np.ndarray]] | None = None

    def _opening_state(self, given: np.ndarray) -> tuple[np.ndarray, float]:
        """The uninfected on day 0, and a guess of each infected compartment.

        Past cases stand in the first compartment that the infected move on to.
        """
        model, counts, opening = self.model, self.window.counts, self.window.opening
        if "active" in counts:
            ill = counts["active"].observed[0]
        else:
            new = counts.get("confirmed") or next(iter(counts.values()))
            daily = (new.observed[:2].sum() + 1) / np.abs(new.reading[:2] @ self.times).sum()
            ill = daily * self.day * _DAYS_ILL
        ill = min(ill, 0.1 * self.population)
        start = given.copy()
        for flow in model.flows:
            if flow.source in model.infected and flow.target not in (None, *model.infected):
                start[self.solver.column[str(flow.target)]] += max(
                    opening.get("confirmed", 0) - ill, 0
                )
                break
        start[0] = max(self.population - start.sum() - ill, 0.05 * self.population)
        return start, ill

    def _prior(self) -> np.ndarray:
        """The matrix that turns departures from `centre` into residuals."""
        size, knot, count = len(self.centre), self.first_knot, len(self.free)
        prior = np.eye(size) / _PARAMETER_SPREAD
        prior[count] /= 3
        # Later infected compartments are of about the size of the first.
        prior[count + 1 : knot, count] = -1 / _PARAMETER_SPREAD
        prior[knot + 1 :] = np.diff(np.eye(size)[knot:], axis=0) / WEEKLY_DRIFT
        return prior

    def first_guess(self) -> np.ndarray:
        return self.centre

    def _constants(self, free: np.ndarray) -> np.ndarray:
        constants = self.defaults.copy()
        constants[self.free] = free
        return constants

    def run(self, unknowns: np.ndarray) -> Run:
        count, size, days = len(self.free), len(unknowns), self.window.length
        shares = expit(unknowns[:count])
        constants = np.tile(self._constants(self.lower + self.range * shares), (days, 1))
        contact = np.exp(unknowns[self.first_knot :] @ self.basis)
        constants[:, Solver.CONTACT] = contact
        shifts = np.zeros((size, *constants.shape))
        shifts[range(count), :, self.free] = (self.range * shares * (1 - shares))[:, None]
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
            [(np.log(expected) - self.observed) / self.errors, self.prior @ (unknowns - self.centre)]
        )
        jacobian = np.concatenate([slopes / (expected * self.errors)[:, None], self.prior])
        if not (np.isfinite(residuals).all() and np.isfinite(jacobian).all()):
            return run, np.full_like(residuals, _FAILED), np.zeros_like(jacobian)
        return run, residuals, jacobian

    def residuals(self, parameters: lmfit.Parameters) -> np.ndarray:
        return self.at(parameters)[1].copy()

    def jacobian(self, parameters: lmfit.Parameters) -> np.ndarray:
        return self.at(parameters)[2].copy()
