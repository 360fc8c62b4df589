"""Locates a turning point between the times at which a curve is known."""

from itertools import pairwise

import numpy as np


def vertex(times: np.ndarray, path: np.ndarray, index: int) -> tuple[float, float]:
    """Time and height of the parabola through the turn at `index` and its two neighbours."""
    before, after = times[index] - times[index - 1], times[index + 1] - times[index]
    rise, fall = (path[index] - path[index - 1]) / before, (path[index + 1] - path[index]) / after
    bend = (fall - rise) / (before + after)
    slope = rise + bend * before
    shift = -slope / (2 * bend) if bend else 0.0
    return float(times[index] + shift), float(path[index] + slope * shift / 2)


def turns(times: np.ndarray, path: np.ndarray) -> list[tuple[float, float]]:
    """Time and height of each local maximum. The solver's ripple on a plateau is none."""
    rises = np.diff(path)
    moving = np.flatnonzero(np.abs(rises) > 1e-9 * np.abs(path[1:]))
    return [
        vertex(times, path, up + 1 + int(path[up + 1 : down + 1].argmax()))
        for up, down in pairwise(moving.tolist())
        if rises[up] > 0 > rises[down]
    ]
