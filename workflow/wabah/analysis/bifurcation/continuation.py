"""Follows a curve of endemic equilibria as one parameter changes, round folds too."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy.linalg.lapack import dgesv
from scipy.optimize import minimize_scalar

from wabah.analysis.dynamics import Dynamics, compiled, jacobian
from wabah.analysis.symbolic.formulas import Compiled
from wabah.models.model import Model, symbol

_LONGEST_STEP = 1.5
_SHARPEST_TURN = 0.25
"""In radians, from one point to the next."""
_MOST_POINTS = 600
_FAINTEST = 1e-5


class EquilibriumCurve:
    """Pseudo-arclength continuation. A point is a state, and after it the parameter's value.

    Steps are taken in logarithms. A branch that fades out at a threshold is then a straight line,
    and never meets the disease-free states. `pace` gives the longest step of the parameter's
    logarithm at each value.
    """

    def __init__(
        self,
        dynamics: Dynamics,
        parameter: str,
        ends: tuple[float, float],
        pace: Callable[[float], float],
    ) -> None:
        self.dynamics, self.parameter, self.ends, self.pace = dynamics, parameter, ends, pace
        self._function = _equations_and_slopes(dynamics.model, parameter)

    def through(self, seed: np.ndarray) -> np.ndarray:
        """The feasible points of the curve through `seed`, in order."""
        with np.errstate(all="ignore"):
            local = _Chart(self, seed)
            points = [*self._walk(local, seed, -1)[:0:-1], *self._walk(local, seed, 1)]
            for index in range(1, len(points) - 1):
                before, here, after = (point[-1] for point in points[index - 1 : index + 2])
                if (here - before) * (after - here) < 0:
                    points[index] = self._fold(*points[index - 1 : index + 2])
        return np.array(points)

    def between(self, first: np.ndarray, second: np.ndarray) -> Callable[[float], np.ndarray]:
        """The curve from one of its points (at 0) to the next (at 1)."""
        chart = _Chart(self, first)
        chord = np.log(second[chart.moving] / first[chart.moving])
        length = float(np.linalg.norm(chord))

        def at(share: float) -> np.ndarray:
            found = chart.advance(first, chord / length, share * length, 1e-6)
            return found[0] if found else first if share < 0.5 else second

        return at

    def values(self, point: np.ndarray) -> dict[str, float]:
        return self.dynamics.values | {self.parameter: float(point[-1])}

    def system(self, point: np.ndarray) -> np.ndarray:
        """Each equation's slopes by the state and the parameter, and last its value."""
        size = len(point) - 1
        return self.dynamics.call(self._function, point[:-1], self.values(point), (size, size + 2))

    def _walk(self, chart: "_Chart", seed: np.ndarray, way: int) -> list[np.ndarray]:
        heading = way * np.eye(len(chart.moving))[-1]
        start = chart.advance(seed, heading, 0)
        if start is None:
            return [seed]
        (here, tangent), step = start, 0.1
        points, largest = [here], here
        while len(points) < _MOST_POINTS and step > 1e-6:
            step = min(step, self.pace(here[-1]) / max(abs(tangent[-1]), 1e-9))
            found = chart.advance(here, tangent, step)
            turn = np.arccos(min(found[1] @ tangent, 1)) if found else np.inf
            # A corner, as min() makes, stays sharp however short the step.
            if found is None or (turn > _SHARPEST_TURN and step > 1e-3):
                step /= 2
                continue
            here, tangent = found
            points.append(here)
            largest = np.maximum(largest, here)
            step = min(step * min(2, 0.7 * _SHARPEST_TURN / max(turn, 1e-3) + 0.1), _LONGEST_STEP)
            fading = (here[chart.moving] < _FAINTEST * largest[chart.moving]) & (tangent < -0.1)
            closed = len(points) > 20 and near(seed, np.array(points[-2:]))
            if fading[:-1].any() or closed or not self.ends[0] < here[-1] < self.ends[1]:
                break
        return points

    def _fold(self, before: np.ndarray, here: np.ndarray, after: np.ndarray) -> np.ndarray:
        sign, at = np.sign(before[-1] - here[-1]), self.between(before, after)
        best = minimize_scalar(lambda x: sign * at(x)[-1], bounds=(0, 1), options={"xatol": 1e-7})
        return min(here, at(best.x), key=lambda point: sign * point[-1])


class _Chart:
    """Coordinates along one curve: the logarithms of what moves freely and is not zero on it."""

    def __init__(self, curve: EquilibriumCurve, point: np.ndarray) -> None:
        dynamics, self._system = curve.dynamics, curve.system
        columns = [column for column, index in enumerate(dynamics.kept) if point[index] > 0]
        self._rows = np.array(dynamics.kept, int)[columns]
        self.moving = np.append(self._rows, len(point) - 1)
        self._basis = np.zeros((len(point), len(self.moving)))
        self._basis[:-1, :-1], self._basis[-1, -1] = dynamics.basis[:, columns], 1

    def advance(
        self, here: np.ndarray, tangent: np.ndarray, step: float, tolerance: float = 1e-5
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Newton's method, whose error is the square of `tolerance`. Also gives the new tangent."""
        move, sizes = step * tangent, here[self.moving]
        matrix, sides = np.empty((len(move), len(move))), np.zeros((len(move), 2))
        matrix[-1], sides[-1, 1] = tangent, 1

        def reached() -> np.ndarray:
            point = here + self._basis @ (sizes * np.expm1(move))
            point[self.moving] = sizes * np.exp(move)
            return point

        for _ in range(8):
            point = reached()
            # Each equation is divided by its own compartment.
            now = point[self.moving]
            system = self._system(point)[self._rows] / now[:-1, None]
            matrix[:-1], sides[:-1, 0] = system[:, :-1] @ self._basis * now, -system[:, -1]
            matrix.ravel()[: -1 : len(move) + 1] += sides[:-1, 0]
            _, _, solution, singular = dgesv(matrix, sides)
            if singular:
                return None
            move = move + solution[:, 0]
            if (error := np.abs(solution[:, 0]).max()) < tolerance:
                point, along = reached(), solution[:, 1]
                # A longer way is a jump to another curve.
                stayed = move @ move <= max(1.5 * step, 1e-2) ** 2
                feasible = point.min() >= -1e-12 * point[:-1].max()
                return (point, along / np.sqrt(along @ along)) if stayed and feasible else None
            if not error < 2:
                break
        return None


@lru_cache(maxsize=64)
def _equations_and_slopes(model: Model, parameter: str) -> Compiled:
    slopes = jacobian(model, (*model.states, symbol(parameter))).tolist()
    return compiled(model, [[*row, f] for row, f in zip(slopes, model.equations, strict=True)])


def near(point: np.ndarray, curve: np.ndarray) -> bool:
    """Whether `point` lies on the curve, as far as the curve's points can tell."""
    floor = np.append(np.full(len(point) - 1, 1e-14 * point[:-1].max()), 0)
    offsets = np.log(np.abs(curve) + floor) - np.log(np.abs(point) + floor)
    chords = np.diff(offsets, axis=0, append=offsets[-1:])
    lengths = np.linalg.norm(chords, axis=1)
    along = np.clip(-(offsets * chords).sum(axis=1) / np.maximum(lengths**2, 1e-300), 0, 1)
    gaps = np.linalg.norm(offsets + along[:, None] * chords, axis=1)
    return bool((gaps <= 1e-6 + _SHARPEST_TURN / 4 * lengths).any())
