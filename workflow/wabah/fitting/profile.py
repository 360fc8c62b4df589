"""Profile likelihood: how far a quantity can move before the best remaining fit is too poor."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.special import stdtrit

from wabah.fitting.chance import chance_errors
from wabah.fitting.least_squares import Residuals
from wabah.fitting.loss import correlating_matrix, points_worth_one
from wabah.fitting.problem import Problem, Solution

Probe = Callable[[float, np.ndarray], tuple[float, np.ndarray]]
"""From a target and a starting point to the value reached and the best point there."""

_MOST_PROBES = 20
_PROBE_TOLERANCE = 1e-5
_FOLD_LIMIT = math.log(100)


@dataclass(frozen=True)
class Interval:
    """An open end is one that the data do not close: the search stopped at its limit."""

    lower: float
    upper: float
    open_below: bool
    open_above: bool


def critical_value(problem: Problem) -> float:
    """Student's t for 95 %, since the noise was estimated from the same points."""
    effective = 0.0
    for length, noise in zip(problem.lengths, problem.noise, strict=True):
        run = points_worth_one(noise.correlation, length)
        effective += length / (min(run, noise.inflation) if problem.counts else run)
    return float(stdtrit(max(effective - len(problem.unknowns.names), 3), 0.975))


def _error_matrix(problem: Problem) -> sparse.sparray:
    """Turns independent errors of variance 1 into those of the weighted residuals.

    The loss for counts is weighted to make its residuals such errors. Relative errors differ in
    size from series to series, and those of a running total are nearly the same from day to day.
    """
    if problem.counts:
        return sparse.eye_array(len(problem.observed))
    blocks = [
        correlating_matrix(noise.correlation, length) * noise.scatter / noise.inflation**0.5
        for length, noise in zip(problem.lengths, problem.noise, strict=True)
    ]
    return sparse.block_diag([sparse.csr_array(block) for block in blocks])


class Profiler:
    def __init__(self, problem: Problem, best: Solution) -> None:
        self.problem, self.best = problem, best
        self.lowest = best
        """The best point met on the way; better than `best` if that was only a local optimum."""
        self._critical = critical_value(problem)
        chance = chance_errors(problem, best.point) if problem.counts else None
        self.by_chance = chance is not None
        self.errors = _error_matrix(problem) if chance is None else chance
        unknowns = problem.unknowns
        spans = unknowns.upper - unknowns.lower
        self._spans = np.where(np.isfinite(spans), spans, 100 * (np.abs(best.point) + 1))
        self._jacobian = problem.residuals(best.point)[1]
        scaled = self._jacobian * self._spans[:, None]
        # Adding the identity keeps flat directions within the bounds' own width.
        inverse = np.linalg.pinv(scaled @ scaled.T + np.eye(len(spans)), rcond=1e-15)
        self._covariance = inverse * np.outer(self._spans, self._spans)

    def confounded(self) -> np.ndarray:
        """Which unknowns others can offset exactly, so that only bounds close their profiles."""
        lengths = np.linalg.norm(self._jacobian, axis=1, keepdims=True)
        directions, strengths, _ = np.linalg.svd(
            self._jacobian / np.maximum(lengths, 1e-300), full_matrices=False
        )
        return (np.abs(directions[:, strengths < 1e-10]) > 1e-2).any(axis=1)

    def of_unknown(self, index: int) -> Interval:
        def probe(target: float, start: np.ndarray) -> tuple[float, np.ndarray]:
            found = self.problem.minimise(start, {index: target}, tolerance=_PROBE_TOLERANCE)
            return target, found.point

        centre, unknowns = self.best.point[index], self.problem.unknowns
        upper = min(unknowns.upper[index], centre + self._spans[index])
        gradient = np.eye(len(self._spans))[index]
        return self._interval(probe, centre, gradient, unknowns.lower[index], upper)

    def of_function(self, function: Callable[[np.ndarray], float]) -> Interval:
        """For a positive function of the unknowns, which a penalty pulls towards each target."""

        def log_value(point: np.ndarray) -> float:
            value = function(point)
            return math.log(min(max(value, 1e-12), 1e12) if value == value else 1e12)

        def gradient(point: np.ndarray, here: float) -> np.ndarray:
            nudges = np.diag(1e-6 * np.abs(point) + 1e-12)
            return np.array([log_value(point + nudge) - here for nudge in nudges]) / nudges.sum(0)

        centre = log_value(self.best.point)
        slope = gradient(self.best.point, centre)
        critical = self._threshold(slope)

        def probe(target: float, start: np.ndarray) -> tuple[float, np.ndarray]:
            pull = 10 * critical / abs(target - centre)

            def pulled(point: np.ndarray) -> Residuals:
                residuals, jacobian = self.problem.residuals(point)
                here = log_value(point)
                return (
                    np.append(residuals, pull * (here - target)),
                    np.column_stack([jacobian, pull * gradient(point, here)]),
                )

            found = self.problem.minimise(start, residuals=pulled, tolerance=_PROBE_TOLERANCE)
            return log_value(found.point), found.point

        logs = self._interval(probe, centre, slope, centre - _FOLD_LIMIT, centre + _FOLD_LIMIT)
        return Interval(
            math.exp(logs.lower), math.exp(logs.upper), logs.open_below, logs.open_above
        )

    def _threshold(self, gradient: np.ndarray) -> float:
        """The critical value, times the sandwich standard error over the plain one.

        They differ where the errors are not those that the loss assumes.
        """
        influence = gradient @ self._covariance @ self._jacobian
        plain, robust = np.linalg.norm(influence), np.linalg.norm(influence @ self.errors)
        return self._critical * (float(robust / plain) if plain > 0 else 1)

    def _interval(
        self, probe: Probe, centre: float, gradient: np.ndarray, lowest: float, highest: float
    ) -> Interval:
        variance = max(float(gradient @ self._covariance @ gradient), 1e-24)
        ridge = self._covariance @ gradient / variance
        critical = self._threshold(gradient)
        reach = critical * math.sqrt(variance)
        lower, open_below = self._end(probe, centre, critical, reach, lowest, -ridge)
        upper, open_above = self._end(probe, centre, critical, reach, highest, ridge)
        return Interval(lower, upper, open_below, open_above)

    def _end(
        self,
        probe: Probe,
        centre: float,
        critical: float,
        reach: float,
        limit: float,
        ridge: np.ndarray,
    ) -> tuple[float, bool]:
        """Secant steps on the root of the added loss, which is nearly linear in the distance."""
        room, sign = abs(limit - centre), math.copysign(1, limit - centre)
        near, near_root, near_point = 0.0, 0.0, self.best.point
        far, far_root = math.inf, math.inf
        reach = min(reach, room / 2) if room > 1e-3 * reach else room
        for _ in range(_MOST_PROBES):
            starts = self.problem.unknowns.inside(
                np.array([near_point + ridge * (reach - near), near_point]), 1e-6
            )
            start = starts[0 if np.isfinite(self.problem.losses(starts[:1])[0]) else 1]
            reached, point = probe(limit if reach == room else centre + sign * reach, start)
            loss = float(self.problem.losses(point[None])[0])
            if loss < self.lowest.loss:
                self.lowest = Solution(point, loss, True, self.problem.residuals(point)[0])
            root, distance = math.sqrt(max(loss - self.best.loss, 0)), abs(reached - centre)
            if root < critical and reach == room:
                return reached, True
            if abs(root / critical - 1) < 0.02:
                return centre + sign * min(distance * critical / root, room), False
            if root < critical:
                ridge = (point - near_point) / (reach - near)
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
        return centre + sign * min(far, room), math.isinf(far)
