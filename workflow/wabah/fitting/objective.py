"""What a fit minimises: the residuals of a model against a table, with their exact Jacobian."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from wabah.fitting.loss import ResidualFunction
from wabah.fitting.minimisers import Residuals, least_squares
from wabah.fitting.parameter_space import ParameterSpace
from wabah.fitting.points import Points
from wabah.models.model import DAYS_IN
from wabah.models.solver import TangentRun, solver_for
from wabah.tables.series import TOTALS

SEARCH_TOLERANCE = 1e-8
HOPELESS = 1e100
"""The loss of a run that overflows is above this."""


@dataclass(frozen=True)
class Prior:
    """Further residuals: `matrix` @ (point - `centre`)."""

    matrix: np.ndarray
    centre: np.ndarray


@dataclass(frozen=True)
class Solution:
    """Where a search ended, and the residuals there."""

    point: np.ndarray
    loss: float
    converged: bool
    errors: np.ndarray


class Objective:
    """The loss sums the squares of `weight` * `residual_function`, and of the prior's residuals.

    `weight` and `size` (that of the negative binomial) are numbers, or one for each point. They,
    `prior` and `step_days` may be changed between searches. Every day of a point must be among
    the `days` of the `space`.
    """

    def __init__(
        self,
        points: Sequence[Points],
        space: ParameterSpace,
        residual_function: ResidualFunction,
        step_days: float,
        weight: np.ndarray | float = 1.0,
        prior: Prior | None = None,
    ) -> None:
        self.points, self.space, self.residual_function = points, space, residual_function
        self.step_days, self.weight, self.prior = step_days, weight, prior
        self.size: np.ndarray | float = np.inf
        self.solver, self._unit = solver_for(space.model), DAYS_IN[space.model.time_unit]
        self._times = space.days / self._unit
        self._runs: dict[tuple[int, float], tuple[TangentRun, np.ndarray, np.ndarray]] = {}

        self.observed = np.concatenate([series.value for series in points])
        self.lengths = [len(series.value) for series in points]
        self._column = self.each_point([self.solver.column[s.series] for s in points])
        since = [np.full_like(s.day, s.day[0]) if s.since is None else s.since for s in points]
        self._now = space.days.searchsorted(np.concatenate([s.day for s in points]))
        self._since = space.days.searchsorted(np.concatenate(since))
        self._is_total = self.each_point([float(s.series in TOTALS) for s in points])
        # A total's level is its first report plus the model's rise since then.
        self._offset = self.each_point(
            [s.value[0] if s.series in TOTALS and s.since is None else 0.0 for s in points]
        )

    def each_point(self, by_series: list) -> np.ndarray:
        return np.array(by_series).repeat(self.lengths)

    def by_series(self, each_point: np.ndarray) -> list[np.ndarray]:
        return [each_point[a:b] for a, b in pairwise(accumulate(self.lengths, initial=0))]

    @np.errstate(all="ignore")
    def paths(self, points: np.ndarray, step_days: float | None = None) -> np.ndarray:
        """(run, day, solver column), with a run for each row of `points`."""
        step = (step_days or self.step_days) / self._unit
        return self.solver.rk4(*self.space.expand(points), self._times, step)

    @np.errstate(all="ignore")
    def expected(self, points: np.ndarray, step_days: float | None = None) -> np.ndarray:
        """The model's value of each observation, for each row of `points`."""
        paths = self.paths(points, step_days)
        earlier = paths[:, self._since, self._column] * self._is_total
        return paths[:, self._now, self._column] - earlier + self._offset

    @np.errstate(all="ignore")
    def errors(self, points: np.ndarray) -> np.ndarray:
        """The residuals for each row of `points`."""
        found, _ = self.residual_function(self.observed, self.expected(points), self.size)
        return self._with_prior(found * self.weight, points)

    @np.errstate(all="ignore")
    def losses(self, points: np.ndarray) -> np.ndarray:
        losses = (self.errors(points) ** 2).sum(axis=1)
        return np.where(np.isnan(losses), np.inf, losses)

    def residuals(self, point: np.ndarray) -> Residuals:
        errors, jacobian = self.residuals_of(point[None])
        return errors[0], jacobian[0]

    @np.errstate(all="ignore")
    def residuals_of(self, points: np.ndarray) -> Residuals:
        """The residuals (run, residual) and their derivatives (run, coordinate, residual)."""
        run, now, earlier = self._tangent_run(len(points))
        start, constants, *shifts = self.space.with_slopes(points)
        if len(points) > 1:
            start, constants = (part.repeat(points.shape[1], axis=0) for part in (start, constants))
        shifts = [part.reshape(-1, *part.shape[2:]) for part in shifts]
        rows = run(start, constants, *shifts).reshape(len(points), -1)
        found = rows.take(now, axis=1) - rows.take(earlier, axis=1) * self._is_total
        errors, slopes = self.residual_function(
            self.observed, found[:, 0] + self._offset, self.size
        )
        errors = self._with_prior(errors * self.weight, points)
        jacobian = found[:, 1:] * (slopes * self.weight)[..., None, :]
        if self.prior:
            rest = np.broadcast_to(self.prior.matrix.T, (len(points), *self.prior.matrix.T.shape))
            jacobian = np.concatenate([jacobian, rest], axis=2)
        if not abs(errors.sum() + jacobian.sum()) < HOPELESS:
            lost = ~(np.abs(errors.sum(axis=1) + jacobian.sum(axis=(1, 2))) < HOPELESS)
            errors[lost], jacobian[lost] = 2 * HOPELESS**0.5, 0
        return errors, jacobian

    def _with_prior(self, errors: np.ndarray, points: np.ndarray) -> np.ndarray:
        if not self.prior:
            return errors
        return np.concatenate([errors, (points - self.prior.centre) @ self.prior.matrix.T], axis=1)

    def _tangent_run(self, runs: int) -> tuple[TangentRun, np.ndarray, np.ndarray]:
        if (key := (runs, self.step_days)) not in self._runs:
            intervals = len(self._times) - 1 if self.space.curves else 1
            count, step = len(self.space.names), self.step_days / self._unit
            run = TangentRun(self.solver, self._times, step, runs * count, intervals)
            now, earlier = (
                run.places(m, self._column)[: 1 + count] for m in (self._now, self._since)
            )
            self._runs[key] = run, now, earlier
        return self._runs[key]

    def covariance(self, point: np.ndarray) -> np.ndarray:
        """Of the coordinates, for an objective that its prior keeps well posed."""
        jacobian = self.residuals(point)[1]
        return np.linalg.inv(jacobian @ jacobian.T)

    def minimise(
        self,
        start: np.ndarray,
        residuals: Callable[[np.ndarray], Residuals] | None = None,
        tolerance: float = SEARCH_TOLERANCE,
    ) -> Solution:
        """Levenberg-Marquardt within the bounds. `residuals` stands in for the objective's own."""
        space = self.space
        # Logs of rates may well move by 1 at once; near a bound, such a step would overshoot.
        point, errors, converged = least_squares(
            residuals or self.residuals,
            space.inside(start, 1e-6),
            (space.lower, space.upper),
            tolerance,
            first_step=1.0 if space.curves else 0.1,
        )
        loss = float(errors @ errors)
        return Solution(point, loss, converged and loss < HOPELESS, errors)
