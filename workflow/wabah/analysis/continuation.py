"""Follows a curve of endemic equilibria as one parameter changes, round folds too."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from wabah.analysis.dynamics import Dynamics

STEP = 0.08
"""The longest step, as a relative change of the state and the parameter."""
_MOST_POINTS = 1500
_FAINTEST = 1e-5


@dataclass(frozen=True)
class Curve:
    """Pseudo-arclength continuation. A point is a state, and after it the parameter's value."""

    dynamics: Dynamics
    parameter: str
    lowest: float
    highest: float

    def through(self, seed: np.ndarray) -> np.ndarray:
        """The feasible points of the curve through `seed`, in order."""
        with np.errstate(all="ignore"):
            points = [*self._walk(seed, -1)[:0:-1], *self._walk(seed, 1)]
            for index in range(1, len(points) - 1):
                before, here, after = (point[-1] for point in points[index - 1 : index + 2])
                if (here - before) * (after - here) < 0:
                    points[index] = self._fold(*points[index - 1 : index + 2])
        return np.array(points)

    def is_stable(self, point: np.ndarray) -> bool:
        slopes = self.dynamics.slopes(point[:-1], self._values(point[-1]))
        return bool(np.isfinite(slopes).all() and np.linalg.eigvals(slopes).real.max() < 0)

    def _walk(self, seed: np.ndarray, way: int) -> list[np.ndarray]:
        points, step = [seed], STEP
        infected, largest = self.dynamics.infected, np.abs(seed)
        heading = np.zeros(len(self.dynamics.kept) + 1)
        heading[-1] = way
        while len(points) < _MOST_POINTS and step > 1e-6:
            here = points[-1]
            largest = np.maximum(largest, here)
            scale = self._scale(here, largest)
            try:
                rows = np.vstack([self._system(here)[1] * scale, heading])
                tangent = np.linalg.solve(rows, np.eye(len(rows))[-1])
            except np.linalg.LinAlgError:
                break
            tangent /= np.linalg.norm(tangent)
            there = self._advance(here, tangent, scale, step)
            if there is None or there[:-1].min() < -1e-12 * largest[:-1].max():
                step /= 2
                continue
            points.append(there)
            heading, step = tangent, min(2 * step, STEP)
            faded = there[infected].sum() < _FAINTEST * largest[infected].sum()
            closed = len(points) > 20 and near(there, seed[None], STEP / 2)
            if faded or closed or not self.lowest < there[-1] < self.highest:
                break
        return points

    def _fold(self, before: np.ndarray, here: np.ndarray, after: np.ndarray) -> np.ndarray:
        scale = self._scale(here, here)
        chord = (after - before)[[*self.dynamics.kept, -1]] / scale
        sign = np.sign(before[-1] - here[-1])

        def moved(length: float) -> np.ndarray:
            point = self._advance(here, chord / np.linalg.norm(chord), scale, length)
            return here if point is None else point

        best = minimize_scalar(
            lambda length: sign * moved(length)[-1], bounds=(-STEP, STEP), options={"xatol": 1e-9}
        )
        return min(here, moved(best.x), key=lambda point: sign * point[-1])

    def _scale(self, here: np.ndarray, largest: np.ndarray) -> np.ndarray:
        floor = np.maximum(_FAINTEST * largest, 1e-15 * largest[:-1].max())
        floor[-1] = 0.02 * self.highest
        return np.maximum(np.abs(here), floor)[[*self.dynamics.kept, -1]]

    def _advance(
        self, here: np.ndarray, tangent: np.ndarray, scale: np.ndarray, step: float
    ) -> np.ndarray | None:
        move = step * tangent
        for _ in range(7):
            residual, slopes = self._system(self._moved(here, move * scale))
            try:
                change = np.linalg.solve(np.vstack([slopes * scale, tangent]), [*-residual, 0])
            except np.linalg.LinAlgError:
                return None
            move = move + change
            if np.abs(change).max() < 1e-7:
                # A corner, as min() makes, needs room; a longer way is a jump to another curve.
                stayed = np.linalg.norm(move) <= max(1.5 * abs(step), 1e-3)
                return self._moved(here, move * scale) if stayed else None
        return None

    def _moved(self, point: np.ndarray, move: np.ndarray) -> np.ndarray:
        return point + np.append(self.dynamics.basis @ move[:-1], move[-1])

    def _system(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        state, value, shift = point[:-1], point[-1], 1e-7 * self.highest
        now, later = (
            self.dynamics.changes(state, self._values(at))[self.dynamics.kept]
            for at in (value, value + shift)
        )
        slopes = self.dynamics.slopes(state, self._values(value))
        return now, np.column_stack([slopes, (later - now) / shift])

    def _values(self, value: float) -> dict[str, float]:
        return self.dynamics.values | {self.parameter: float(value)}


def near(point: np.ndarray, others: np.ndarray, tolerance: float = STEP) -> bool:
    """Whether any row of `others` is within a relative `tolerance` of `point`."""
    room = tolerance * np.maximum(np.abs(point), np.abs(others))
    room[:, :-1] += 1e-12 * np.abs(point[:-1]).max()
    return bool((np.abs(others - point) <= room).all(axis=1).any())
