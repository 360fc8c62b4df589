"""Scores of forecasts given as the 23 quantiles of the forecast hubs, along the last axis."""

import numpy as np

QUANTILE_LEVELS = np.round([0.01, 0.025, *np.arange(1, 20) / 20, 0.975, 0.99], 3)
MEDIAN = len(QUANTILE_LEVELS) // 2
CENTRAL_LEVELS = np.round(1 - 2 * QUANTILE_LEVELS[MEDIAN - 1 :: -1], 3)
"""The probabilities of the intervals that the quantiles bound, from 0.1 to 0.98."""


def wis(observed: np.ndarray, quantiles: np.ndarray) -> np.ndarray:
    """The weighted interval score of each forecast: twice its mean pinball loss."""
    errors = np.asarray(observed, float)[..., None] - quantiles
    return 2 * np.maximum(QUANTILE_LEVELS * errors, (QUANTILE_LEVELS - 1) * errors).mean(axis=-1)


def wis_parts(observed: np.ndarray, quantiles: np.ndarray) -> dict[str, np.ndarray]:
    """What WIS is the sum of: how far the forecast was too high or too low, and its spread."""
    excess = quantiles - np.asarray(observed, float)[..., None]
    # The median is half of an interval.
    halves, intervals = np.append(np.ones(MEDIAN), 0.5), MEDIAN + 0.5
    widths = quantiles[..., :MEDIAN:-1] - quantiles[..., :MEDIAN]
    return {
        "too_high": np.maximum(excess[..., : MEDIAN + 1], 0) @ halves / intervals,
        "too_low": np.maximum(-excess[..., : MEDIAN - 1 : -1], 0) @ halves / intervals,
        "spread": widths @ QUANTILE_LEVELS[:MEDIAN] / intervals,
    }


def interval(quantiles: np.ndarray, level: float) -> tuple[np.ndarray, np.ndarray]:
    """The ends of the central interval that holds `level`, one of `CENTRAL_LEVELS`."""
    steps = CENTRAL_LEVELS.tolist().index(level) + 1
    return quantiles[..., MEDIAN - steps], quantiles[..., MEDIAN + steps]


def covered(observed: np.ndarray, quantiles: np.ndarray, level: float) -> np.ndarray:
    """Whether each observation lies in the central interval, ends included."""
    lower, upper = interval(quantiles, level)
    return (lower <= observed) & (observed <= upper)
