"""Quantiles of rare diseases, where a count of 0 is likely enough to hold many of them."""

import numpy as np
from scipy.special import expit

from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.training.regression import Term, walk_forward
from wabah.forecasting.training.rounds import Rounds
from wabah.scoring.quantiles import LEVELS

_HALF_LIFE = 600
RARE = 5
"""Above this median, a count of 0 is a missed report, which the intervals allow for."""
_MOST_LIKELY = 0.98
"""So that no forecast is certain of 0."""


def chance_of_zero(tasks: Tasks, rounds: Rounds, target: int, centre: np.ndarray) -> np.ndarray:
    """(horizon, task), by a logistic regression. `centre` is the median of log(1 + x)."""
    levels, rare = tasks.recent.levels[:, target], centre < np.log1p(RARE)
    terms = {
        "intercept": Term(1, -0.5, 0.7),
        "median": Term(centre, -1.5, 0.5),
        "recent zeros": Term((levels < 0.5).mean(axis=1), 2, 0.7),
        "recent level": Term(np.log1p(levels.mean(axis=1)), -0.5, 0.5),
    }
    is_zero = rounds.outcome == 0

    # A quarter is the most that the logistic loss curves, so no step overshoots.
    def residuals(known: np.ndarray, logits: np.ndarray) -> np.ndarray:
        return 4 * (is_zero.take(known) - expit(logits))

    logits = walk_forward(rounds, terms, residuals, rare / 4, _HALF_LIFE)
    # A median of one case or more stands as the forecaster gave it.
    return rare * np.minimum(expit(logits), np.where(centre < np.log(2), _MOST_LIKELY, 0.49))


def with_zeros(logs: np.ndarray, chance: np.ndarray) -> np.ndarray:
    """`logs` are quantiles, along the first axis, that put half of the outcomes above the median.

    Those up to `chance` become 0. Where that is over half, the upper ones spread over the rest.
    """
    levels = LEVELS[:, None, None]
    wanted = 1 - (1 - levels) * np.maximum(0.5 / (1 - chance), 1)
    place = np.interp(wanted, LEVELS, np.arange(len(LEVELS))).round(9)
    below, above = (np.take_along_axis(logs, f(place).astype(int), 0) for f in (np.floor, np.ceil))
    moved = below + place % 1 * (above - below)
    # Beyond the zeros, the next count is 1.
    return np.where(levels <= chance, 0 * logs, np.maximum(moved, np.log(2) * (chance > 0.5)))
