"""The outcomes of a run, whose peak may lie between the times at which its curve is known."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

PEAK, TOTAL_CASES = "peak", "total_cases"


def vertex(times: np.ndarray, path: np.ndarray, index: int) -> tuple[float, float]:
    """Time and height of the parabola through the turn at `index` and its two neighbours."""
    before, after = times[index] - times[index - 1], times[index + 1] - times[index]
    rise, fall = (path[index] - path[index - 1]) / before, (path[index + 1] - path[index]) / after
    curvature = (fall - rise) / (before + after)
    slope = rise + curvature * before
    shift = -slope / (2 * curvature) if curvature else 0.0
    return float(times[index] + shift), float(path[index] + slope * shift / 2)


def local_maxima(times: np.ndarray, path: np.ndarray) -> list[tuple[float, float]]:
    """Time and height of each. The solver's ripple on a plateau does not count."""
    rises = np.diff(path)
    moving = np.flatnonzero(np.abs(rises) > 1e-9 * np.abs(path[1:]))
    return [
        vertex(times, path, up + 1 + int(path[up + 1 : down + 1].argmax()))
        for up, down in pairwise(moving.tolist())
        if rises[up] > 0 > rises[down]
    ]


def global_maximum(
    times: np.ndarray, path: np.ndarray, corners: Sequence[float] = ()
) -> tuple[float, float]:
    """Time and height. One at an end, or at one of `corners`, is not interpolated."""
    if not np.isfinite(path).all():
        return np.nan, np.nan
    index = int(path.argmax())
    for end in (0, -1):
        # On a plateau, rounding alone would pick the time.
        if path[end] >= path[index] - 1e-9 * abs(path[index]):
            return times[end], path[end]
    if any(abs(times[index] - corner) < 1e-9 for corner in corners):
        return times[index], path[index]
    return vertex(times, path, index)
