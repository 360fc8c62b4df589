"""Locates a turning point between the times at which a curve is known."""

import numpy as np


def vertex(times: np.ndarray, path: np.ndarray, index: int) -> tuple[float, float]:
    """Time and height of the parabola through the turn at `index` and its two neighbours."""
    before, after = times[index] - times[index - 1], times[index + 1] - times[index]
    rise, fall = (path[index] - path[index - 1]) / before, (path[index + 1] - path[index]) / after
    bend = (fall - rise) / (before + after)
    slope = rise + bend * before
    shift = -slope / (2 * bend) if bend else 0.0
    return float(times[index] + shift), float(path[index] + slope * shift / 2)
