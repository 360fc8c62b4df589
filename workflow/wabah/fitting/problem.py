"""One model against one table: the residuals, their exact Jacobian, and lmfit's minimiser."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from wabah.cases.options import TOTALS
from wabah.errors import WabahError
from wabah.fitting.least_squares import Residuals, least_squares
from wabah.fitting.loss import POISSON, Noise, deviance_residuals, relative_residuals
from wabah.fitting.observations import Reports, count_points, level_points
from wabah.fitting.options import FitOptions
from wabah.fitting.unknowns import Unknowns
from wabah.models.model import DAYS_IN, Model
from wabah.models.solver import TangentRun, solver_for

TOLERANCE = 1e-8
_FIRST_STEP_DAYS = 0.5
_SMALLEST_STEP_DAYS = 1 / 512
_STEP_ERROR = 1e-5
HOPELESS = 1e100
"""The loss of a run that overflows is above this."""


@dataclass(frozen=True)
class Solution:
    point: np.ndarray
    loss: float
    converged: bool
    errors: np.ndarray


class Problem:
    def __init__(
        self, model: Model, reports: Reports, unknowns: Unknowns, options: FitOptions
    ) -> None:
        self.unknowns, self.solver = unknowns, solver_for(model)
        self.counts = options.loss == "counts"
        self.points = (count_points if self.counts else level_points)(reports, model.observe)
        if not self.points:
            raise WabahError(
                f"the table has {', '.join(reports) or 'no series'} on the training days, and the "
                f"model '{model.name}' observes {', '.join(model.observe) or 'nothing'}. Add a "
                "series of the table under 'observe' in the model file, or give more days."
            )
        self._measure = deviance_residuals if self.counts else relative_residuals
        self._days_in_unit = DAYS_IN[model.time_unit]
        self.step_days = self._first_step = options.step or _FIRST_STEP_DAYS
        self.quasi_poisson = False
        self._step_is_chosen = options.step is not None
        last_day = max(int(series.day[-1]) for series in self.points)
        self._times = np.arange(last_day + 1) / self._days_in_unit

        self.observed = np.concatenate([series.value for series in self.points])
        self.lengths = [len(series.value) for series in self.points]
        self._column = self.each_point([self.solver.column[s.series] for s in self.points])
        self._day = np.concatenate([series.day for series in self.points])
        self._since = np.concatenate(
            [np.full_like(s.day, s.day[0]) if s.since is None else s.since for s in self.points]
        )
        self._is_total = self.each_point([float(s.series in TOTALS) for s in self.points])
        # A total's level is its first report plus the model's rise since then.
        self._offset = self.each_point(
            [s.value[0] if s.series in TOTALS and s.since is None else 0.0 for s in self.points]
        )
        self.assume([Noise()] * len(self.points))
        self._set_up_run()

    def restart_as_quasi_poisson(self) -> None:
        self.quasi_poisson, self.step_days = True, self._first_step
        # Until the residuals show it, the noise is taken to be as large as the counts.
        self.assume(
            [
                replace(POISSON, inflation=1 + s.value.mean()) if len(s.value) > 1 else POISSON
                for s in self.points
            ]
        )
        self._set_up_run()

    def _set_up_run(self) -> None:
        step = self.step_days / self._days_in_unit
        self._run = TangentRun(self.solver, self._times, step, len(self.unknowns.names))
        self._now = self._run.places(self._day, self._column)
        self._earlier = self._now + (self._since - self._day) * self._run.row_length

    def each_point(self, by_series: list) -> np.ndarray:
        return np.array(by_series).repeat(self.lengths)

    def assume(self, noise: list[Noise]) -> None:
        self.noise = noise
        self._size = self.each_point([series.size for series in noise])
        self._weight = self.each_point([series.inflation**-0.5 for series in noise])

    def by_series(self, each_point: np.ndarray) -> list[np.ndarray]:
        return [each_point[a:b] for a, b in pairwise(accumulate(self.lengths, initial=0))]

    def paths(self, points: np.ndarray, step_days: float | None = None) -> np.ndarray:
        """The solver's columns on each day, for each row of `points`."""
        starts, constants, _, _ = zip(*map(self.unknowns.expand, points), strict=True)
        step = (step_days or self.step_days) / self._days_in_unit
        return self.solver.rk4(starts, np.array(constants)[:, None], self._times, step)

    def expected(self, points: np.ndarray, step_days: float | None = None) -> np.ndarray:
        """The model's value of each observation, for each row of `points`."""
        paths = self.paths(points, step_days)
        with np.errstate(all="ignore"):
            earlier = paths[:, self._since, self._column] * self._is_total
            return paths[:, self._day, self._column] - earlier + self._offset

    def losses(self, points: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            residuals, _ = self._measure(self.observed, self.expected(points), self._size)
            return np.nan_to_num(((residuals * self._weight) ** 2).sum(axis=1), nan=np.inf)

    def _with_derivatives(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rows = self._run(*self.unknowns.expand(point))
        found = rows.take(self._now) - rows.take(self._earlier) * self._is_total
        return found[0] + self._offset, found[1:]

    def residuals(self, point: np.ndarray) -> Residuals:
        with np.errstate(all="ignore"):
            expected, derivatives = self._with_derivatives(point)
            residuals, slopes = self._measure(self.observed, expected, self._size)
            jacobian = derivatives * (slopes * self._weight)
            if not math.isfinite(residuals.sum() + jacobian.sum()):
                return np.full_like(residuals, 2 * HOPELESS**0.5), np.zeros_like(jacobian)
        return residuals * self._weight, jacobian

    def refine_step(self, point: np.ndarray) -> bool:
        """Halves the RK4 step until halving changes nothing; says whether it had to."""
        before = self.step_days
        while not self._step_is_chosen and self.step_days > _SMALLEST_STEP_DAYS:
            fine = self.expected(point[None], self.step_days / 2)
            with np.errstate(all="ignore"):
                coarse = self._with_derivatives(point)[0]
                if (np.abs(coarse - fine) <= _STEP_ERROR * (np.abs(fine) + 1)).all():
                    break
            self.step_days /= 2
            self._set_up_run()
        return self.step_days != before

    def minimise(
        self,
        start: np.ndarray,
        pinned: Mapping[int, float] | None = None,
        residuals: Callable[[np.ndarray], Residuals] | None = None,
        tolerance: float = TOLERANCE,
    ) -> Solution:
        """Levenberg-Marquardt within the bounds. `residuals` stands in for the problem's own."""
        residuals, pinned, unknowns = residuals or self.residuals, pinned or {}, self.unknowns
        point = unknowns.inside(start, 1e-6)
        point[list(pinned)] = list(pinned.values())
        free = np.array([index for index in range(len(point)) if index not in pinned], int)
        if not len(free):
            errors = residuals(point)[0]
            return Solution(point, float(errors @ errors), True, errors)

        def of_free(values: list[float]) -> Residuals:
            point[free] = values
            found, jacobian = residuals(point)
            return found, jacobian[free] if pinned else jacobian

        bounds = unknowns.lower[free], unknowns.upper[free]
        point[free], errors, converged = least_squares(of_free, point[free], *bounds, tolerance)
        loss = float(errors @ errors)
        return Solution(point, loss, converged and loss < HOPELESS, errors)
