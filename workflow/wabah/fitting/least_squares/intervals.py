"""The uncertainty around an optimum: profile-likelihood intervals, and draws by refitting."""

import math
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from wabah.fitting.least_squares.optimum import Optimum
from wabah.fitting.least_squares.residual_errors import ResidualErrors
from wabah.fitting.minimisers import Residuals, minimise_batch

Probe = Callable[[np.ndarray, np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]
"""From the numbers of some ends, their targets and starts, to the values reached and the points."""
Search = Generator[tuple[float, np.ndarray], tuple[float, np.ndarray, float], None]
"""Asks for a target from one of two starts, and is told the value reached, its point and loss."""

_MOST_PROBES = 20
_PROBE_TOLERANCE = 1e-3
_FOLD_LIMIT = math.log(100)
_DRAWS = 79
"""With 79, the ends of a `band` are the second lowest and the second highest."""

_DRAW_TOLERANCE = 0.03
_CORRECTIONS = 8


@dataclass(frozen=True)
class Interval:
    """An open end is one that the data do not close: the search stopped at its limit."""

    lower: float
    upper: float
    open_below: bool = False
    open_above: bool = False


@dataclass
class _End:
    """One end of an interval. `ridge` is how the best point moves on the way to `limit`."""

    centre: float
    limit: float
    critical: float
    reach: float
    ridge: np.ndarray
    stretch: float
    value: float = math.nan
    is_open: bool = False

    def stretched(self, is_log: bool) -> float:
        """The value for a threshold `stretch` times as high, had the loss gone on rising alike."""
        if self.stretch == 1:
            return self.value
        if is_log:
            return min(self.centre + self.stretch * (self.value - self.centre), 99)
        if min(self.value, self.centre) <= 0:
            value = self.centre + self.stretch * (self.value - self.centre)
        else:
            log_ratio = self.stretch * math.log(self.value / self.centre)
            value = self.centre * math.exp(min(log_ratio, 99))
        return sorted((self.centre, value, self.limit))[1]


def _quadratic(low: _End, high: _End) -> Interval:
    lower, upper = low.centre - low.reach * low.stretch, high.centre + high.reach * high.stretch
    return Interval(
        max(lower, low.limit), min(upper, high.limit), lower <= low.limit, upper >= high.limit
    )


class Profiler:
    """Finds the profile-likelihood intervals around an optimum."""

    def __init__(self, optimum: Optimum, errors: ResidualErrors) -> None:
        self.objective, self.best, self.errors = optimum.objective, optimum.best, errors
        self.lowest = self.best.loss, self.best.point
        """The best met on the way; better than `best` if that was only a local optimum."""
        spans = self.objective.space.upper - self.objective.space.lower
        self._spans = np.where(np.isfinite(spans), spans, 100 * (np.abs(self.best.point) + 1))
        self.jacobian = self.objective.residuals(self.best.point)[1]
        scaled = self.jacobian * self._spans[:, None]
        # Adding the identity keeps flat directions within the bounds' own width.
        inverse = np.linalg.pinv(scaled @ scaled.T + np.eye(len(spans)), 1e-15, hermitian=True)
        self.covariance = inverse * np.outer(self._spans, self._spans)

    def confounded(self) -> np.ndarray:
        """Which coordinates others can offset exactly, so that only bounds close their profiles."""
        lengths = np.linalg.norm(self.jacobian, axis=1, keepdims=True)
        directions, strengths, _ = np.linalg.svd(
            self.jacobian / np.maximum(lengths, 1e-300), full_matrices=False
        )
        return (np.abs(directions[:, strengths < 1e-10]) > 1e-2).any(axis=1)

    def of_constants(self) -> list[Interval]:
        """For each free constant."""
        objective, space, ends = self.objective, self.objective.space, []
        for index, centre in enumerate(self.best.point[: len(space.free)]):
            limits = space.lower[index], min(space.upper[index], centre + self._spans[index])
            ends += self._ends(centre, np.eye(len(self._spans))[index], *limits)

        if space.curves:
            # With so many coefficients each probe is dear, and the prior leaves no bent ridges.
            return [_quadratic(*pair) for pair in zip(ends[::2], ends[1::2], strict=True)]

        def probe(
            which: np.ndarray, targets: np.ndarray, starts: np.ndarray
        ) -> tuple[np.ndarray, np.ndarray]:
            pinned = np.arange(starts.shape[1]) == which[:, None] // 2
            lower, upper = (
                np.where(pinned, targets[:, None], b) for b in (space.lower, space.upper)
            )
            return targets, minimise_batch(
                lambda p, _: objective.residuals_of(p), starts, lower, upper, _PROBE_TOLERANCE
            )

        return self._intervals(ends, probe, logs=False)

    def of_function(self, function: Callable[[np.ndarray], np.ndarray]) -> Interval:
        """For a positive function of each row of points, which a penalty pulls to each target."""

        def logs(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            """And their gradients."""
            nudges, count = 1e-6 * np.abs(points) + 1e-12, points.shape[1]
            nudged = points[:, None] + nudges[:, None] * np.eye(count + 1, count, -1)
            values = function(nudged.reshape(-1, count)).reshape(len(points), -1)
            found = np.log(np.fmax(np.fmin(values, 1e12), 1e-12))
            return found[:, 0], (found[:, 1:] - found[:, :1]) / nudges

        centre, slope = (part[0] for part in logs(self.best.point[None]))
        ends = self._ends(centre, slope, centre - _FOLD_LIMIT, centre + _FOLD_LIMIT)
        space = self.objective.space

        def probe(
            _: np.ndarray, targets: np.ndarray, starts: np.ndarray
        ) -> tuple[np.ndarray, np.ndarray]:
            # A quantity that the data pin down exactly leaves no distance to divide by.
            pulls = 10 * ends[0].critical / np.maximum(np.abs(targets - centre), 1e-12)

            def pulled(points: np.ndarray, rows: np.ndarray) -> Residuals:
                errors, jacobian = self.objective.residuals_of(points)
                here, slopes = logs(points)
                return (
                    np.column_stack([errors, pulls[rows] * (here - targets[rows])]),
                    np.dstack([jacobian, pulls[rows, None] * slopes]),
                )

            points = minimise_batch(pulled, starts, space.lower, space.upper, _PROBE_TOLERANCE)
            return logs(points)[0], points

        (found,) = self._intervals(ends, probe, logs=True)
        return replace(found, lower=math.exp(found.lower), upper=math.exp(found.upper))

    def _ends(
        self, centre: float, gradient: np.ndarray, lowest: float, highest: float
    ) -> list[_End]:
        moves = self.covariance @ gradient
        variance, influence = max(float(gradient @ moves), 1e-24), moves @ self.jacobian
        # The sandwich standard error differs from the plain one where the errors are not those
        # that the loss assumes.
        plain, robust = np.linalg.norm(influence), np.linalg.norm(influence @ self.errors.matrix)
        wanted = self.errors.critical * (float(robust / plain) if plain * robust > 0 else 1)
        critical = min(wanted, max(self.errors.reach, 1))
        reach = critical * math.sqrt(variance)
        return [
            _End(centre, limit, critical, reach, sign * moves / variance, wanted / critical)
            for sign, limit in ((-1, lowest), (1, highest))
        ]

    def _intervals(self, ends: Sequence[_End], probe: Probe, logs: bool) -> list[Interval]:
        """All ends are sought side by side, so that each round takes one batch of refits."""
        searches = [self._search(end) for end in ends]
        asked = {number: next(search) for number, search in enumerate(searches)}
        while asked:
            numbers = list(asked)
            targets, pairs = map(np.array, zip(*asked.values(), strict=True))
            pairs = self.objective.space.inside(pairs, 1e-6)
            solvable = np.isfinite(self.objective.losses(pairs[:, 0]))[:, None]
            starts = np.where(solvable, *pairs.swapaxes(0, 1))
            reached, points = probe(np.array(numbers), targets, starts)
            asked, losses = {}, self.objective.losses(points)
            for number, value, point, loss in zip(numbers, reached, points, losses, strict=True):
                if loss < self.lowest[0]:
                    self.lowest = float(loss), point
                with suppress(StopIteration):
                    asked[number] = searches[number].send((float(value), point, float(loss)))
        return [
            Interval(low.stretched(logs), high.stretched(logs), low.is_open, high.is_open)
            for low, high in zip(ends[::2], ends[1::2], strict=True)
        ]

    def _search(self, end: _End) -> Search:
        """Secant steps on the root of the added loss, which is nearly linear in the distance."""
        centre, critical, ridge = end.centre, end.critical, end.ridge
        room, sign = abs(end.limit - centre), math.copysign(1, end.limit - centre)
        near, near_root, near_point = 0.0, 0.0, self.best.point
        far, far_root = math.inf, math.inf
        reach = min(end.reach, room / 2) if room > 1e-3 * end.reach else room
        for _ in range(_MOST_PROBES):
            starts = np.array([near_point + ridge * (reach - near), near_point])
            target = end.limit if reach == room else centre + sign * reach
            reached, point, loss = yield target, starts
            root, distance = math.sqrt(max(loss - self.best.loss, 0)), abs(reached - centre)
            if root < critical and reach == room:
                end.value, end.is_open = reached, True
                return
            if abs(root / critical - 1) < 0.02:
                end.value = centre + sign * min(distance * critical / root, room)
                return
            if root < critical:
                ridge = (point - near_point) / max(reach - near, 1e-300)
                near, near_root, near_point = reach, root, point
                # A far probe may only have lost the ridge, so it is tried again from close by.
                if far - near < 0.2 * near and far_root > 1.5 * critical:
                    far = math.inf
            else:
                far, far_root = reach, root
            if math.isinf(far):
                reach = min(reach * critical / max(root, critical / 4), room)
            else:
                share = (critical - near_root) / (far_root - near_root)
                reach = near + (far - near) * min(max(share, 0.3), 0.9)
        end.value, end.is_open = centre + sign * min(far, room), math.isinf(far)


def draws(profiler: Profiler, seed: int) -> np.ndarray:
    """The best point, and then refits under random shifts of the residuals, which follow ridges."""
    objective, errors, space = profiler.objective, profiler.errors, profiler.objective.space
    random = np.random.default_rng([seed, 1]).normal(size=(_DRAWS, errors.matrix.shape[1]))
    shifts = errors.critical / ndtri(0.975) * random @ errors.matrix.T
    points = np.tile(profiler.best.point, (_DRAWS, 1))
    if space.curves:
        return np.vstack([profiler.best.point, _by_one_jacobian(profiler, points, shifts)])

    def shifted(points: np.ndarray, rows: np.ndarray) -> Residuals:
        if (points == profiler.best.point).all():
            # All refits start here, where the residuals are known.
            jacobians = np.tile(profiler.jacobian, (len(rows), 1, 1))
            return profiler.best.errors + shifts[rows], jacobians
        residuals, jacobian = objective.residuals_of(points)
        return residuals + shifts[rows], jacobian

    found = minimise_batch(shifted, points, space.lower, space.upper, _DRAW_TOLERANCE)
    return np.vstack([profiler.best.point, found])


def _by_one_jacobian(profiler: Profiler, points: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """Curves leave no ridges in the loss, so the best point's Jacobian serves every step."""
    objective, space = profiler.objective, profiler.objective.space
    projection = profiler.jacobian.T @ profiler.covariance
    errors, lengths = profiler.best.errors + shifts, np.ones((_DRAWS, 1))
    for _ in range(_CORRECTIONS):
        trials = np.clip(points - lengths * errors @ projection, space.lower, space.upper)
        found = objective.errors(trials) + shifts
        better = (np.nan_to_num(found, nan=np.inf) ** 2).sum(axis=1) < (errors**2).sum(axis=1)
        points[better], errors[better] = trials[better], found[better]
        lengths[~better] /= 2
    return points
