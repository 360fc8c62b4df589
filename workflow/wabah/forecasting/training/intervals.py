"""Quantiles around a forecaster's median, from the errors that it has made so far.

Errors above and below the median each get a scale, regressed on how hard the forecast looks, and
a shape, which is that of the past errors divided by their scales.
"""

import numpy as np
from scipy.special import stdtrit

from wabah.forecasting.history.recent import FEW
from wabah.forecasting.history.trend_line import TREND_PERIODS
from wabah.forecasting.predictors.growth import Growth
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.targets import NEW_CASES
from wabah.forecasting.training.regression import Term, importance, usual_error, walk_forward
from wabah.forecasting.training.rounds import Rounds
from wabah.forecasting.training.zeros import RARE, chance_of_zero, with_zeros
from wabah.scoring.quantiles import CENTRAL_LEVELS, LEVELS, MEDIAN

_HALF_LIFE = 600
_RECENT_HALF_LIFE = 5
_SIZE_POWER = 0.5
_PRIOR_SHAPE = stdtrit(5, 0.5 + CENTRAL_LEVELS / 2) / 0.95
"""Student's t with 5 degrees of freedom, folded and with a mean of 1."""
_PRIOR_OUTCOMES = 60
_RATIOS = np.concatenate([[0], np.geomspace(0.05, 20, 60)])
"""The edges of the histogram of errors over their scales."""
_WORST_RATIO = 6
_CHANCE = 0.7
"""The power by which the errors grow with the counting noise."""
_HEADROOM = 1.5
"""The multiple of a region's record above which the upper quantiles are held back."""
_REGION_OUTCOMES = 15
"""After so many, a region's own errors count as much as the panel's."""


def quantiles_around(
    tasks: Tasks, growth: Growth, median: np.ndarray, kept: np.ndarray
) -> np.ndarray:
    """(kept task, target, horizon, quantile), in people."""
    logs = np.full((kept.sum(), *median.shape[1:], len(LEVELS)), np.nan)
    for target in np.flatnonzero(np.isfinite(median[kept]).any(axis=(0, 2))).tolist():
        rounds, centre = Rounds(tasks, target), median[:, target].T
        free = np.tile(centre[:, kept], (len(LEVELS), 1, 1))
        for side in (-1, 1):
            errors = side * (rounds.outcome - centre)
            errors[~(errors > 0)] = np.nan
            terms = _difficulty(tasks, growth, rounds, target, centre, side)
            scales = _scales(tasks, rounds, target, terms, errors)
            free[MEDIAN + side :: side] += (
                side * scales[:, kept] * _shape(rounds, errors / scales, kept)
            )
        ceiling = np.maximum(_record(tasks, growth, target), centre)[:, kept]
        # Errors learnt on the log scale at the foot of a wave would be absurd near its top.
        slowed = np.minimum(free, ceiling) + np.log1p(np.maximum(free - ceiling, 0))
        if (centre[:, kept] < np.log1p(RARE)).any():
            slowed = with_zeros(slowed, chance_of_zero(tasks, rounds, target, centre)[:, kept])
        logs[:, target] = _with_doubt(slowed, tasks, target, kept).T
    return np.expm1(np.clip(logs, 0, np.log1p(tasks.population[kept, None, None, None])))


def _with_doubt(logs: np.ndarray, tasks: Tasks, target: int, kept: np.ndarray) -> np.ndarray:
    """`logs` is (quantile, horizon, kept task).

    A forecast from stand-ins reaches further ahead than its horizon says. One from a jump may rest
    on a slip, so its lower quartile and all below it are lowered by the jump.
    """
    lost, excess = (
        tasks.recent.set_aside[kept, target].sum(axis=1),
        tasks.recent.excess[kept, target],
    )
    widened = logs + (logs - logs[MEDIAN]) * (np.sqrt(1 + lost / tasks.ahead) - 1)
    return widened - np.clip(2 - 4 * LEVELS, 0, 1)[:, None, None] * excess


def _unchecked(tasks: Tasks, growth: Growth, target: int) -> np.ndarray:
    """(horizon, task): the trend, kept up for as long again as it has been measured."""
    return growth.unchecked[:, target].T[np.minimum(tasks.ahead[:, 0], TREND_PERIODS) - 1]


def _record(tasks: Tasks, growth: Growth, target: int) -> np.ndarray:
    """The log count above which counts grow in step with their error, not exponentially."""
    recent = tasks.recent
    highest = np.maximum(recent.peak[:, target], recent.levels[:, target].max(axis=1))
    record = np.log(_HEADROOM * (highest + 4 * FEW))
    return np.where(
        growth.has_peaked, record, np.maximum(record, _unchecked(tasks, growth, target))
    )


def _difficulty(
    tasks: Tasks, growth: Growth, rounds: Rounds, target: int, centre: np.ndarray, side: int
) -> dict[str, Term]:
    usual, upward, recent = usual_error(tasks), side > 0, tasks.recent
    few = np.log1p(np.exp(-centre) / usual**2) / 2
    # What chance does to small counts says nothing of how hard these weeks are.
    misses = np.minimum(np.abs(rounds.outcome - centre), 2) / np.exp(_CHANCE * few)
    size = (recent.levels[:, target, -1] + 1) ** 0.3
    lately = rounds.mean(misses, _RECENT_HALF_LIFE, usual, size)[0]
    shared = np.tanh(np.maximum(growth.panel.growth[:, [NEW_CASES, target]], 0)).max(axis=1)
    above = growth.above_peak[:, target]
    # Until a wave has been seen to turn, steady growth may well go on.
    damping = np.maximum(side * (_unchecked(tasks, growth, target) - centre), 0)
    damping *= growth.steadiness[:, target] * ~growth.has_peaked
    return {
        "usual": Term(1, np.log(usual) - 0.15, 0.22),
        "few": Term(few, _CHANCE, 0.22),
        "many": Term((np.minimum(centre, 10) - 5) / 3, -0.15 * upward, 0.08),
        "lately": Term(np.log((lately + 0.05) / (usual[0] + 0.05)), 0.5, 0.1),
        "rough": Term(np.log(growth.roughness[:, target] + 0.1) + 1, 0.25, 0.08),
        "last days": Term(np.abs(recent.last_days[:, target]), 0.4, 0.15),
        "change": Term(np.minimum(np.abs(centre - tasks.level[:, target]), 2), 0.1, 0.08),
        "growth": Term(shared, 0.8 if upward else 0.3, 0.22),
        "height": Term(above, -0.06 * upward, 0.04),
        "record": Term(np.maximum(above, 0), 0 if upward else 0.2, 0.08),
        "damping": Term(np.log1p((damping / usual / 2) ** 2) / 2, 0.9, 0.22),
    }


def _scales(
    tasks: Tasks, rounds: Rounds, target: int, terms: dict[str, Term], errors: np.ndarray
) -> np.ndarray:
    """(horizon, task): the mean of the errors to one side, by a gamma regression."""
    expected = np.exp(sum(np.nan_to_num(term.values) * term.mean for term in terms.values()))
    ratios = np.minimum(errors / expected, _WORST_RATIO)
    panel = rounds.mean(ratios, _HALF_LIFE, 1.0)
    by_region = Rounds(tasks, target, by_region=True)
    own = by_region.mean(ratios, _HALF_LIFE, panel, worth=_REGION_OUTCOMES)
    terms = terms | {"region": Term(np.log(own / panel), 0.5, 0.3)}
    weights = np.isfinite(errors) * importance(tasks, target, rounds, _SIZE_POWER)

    def residuals(known: np.ndarray, log_scales: np.ndarray) -> np.ndarray:
        return np.minimum(errors.take(known) * np.exp(-log_scales), _WORST_RATIO) - 1

    return np.exp(walk_forward(rounds, terms, residuals, weights, _HALF_LIFE))


def _shape(rounds: Rounds, ratios: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """(central level, horizon, kept task): the past ratios' quantiles, drawn to the prior shape."""
    used, place = np.unique(rounds.of_task[kept], return_inverse=True)
    bins = np.minimum(_RATIOS.searchsorted(ratios), len(_RATIOS) - 1)
    counts = rounds.sums(np.isfinite(ratios) * 1.0, _HALF_LIFE, bins, len(_RATIOS))[used]
    below = counts.cumsum(axis=-1)
    total = below[..., -1:]
    wanted = (total * CENTRAL_LEVELS)[..., None] - below[..., None, :-1]
    filled = np.clip(wanted / np.maximum(counts[..., None, 1:], 1e-100), 0, 1)
    trust = total / (total + _PRIOR_OUTCOMES)
    return (trust * (filled * np.diff(_RATIOS)).sum(axis=-1) + (1 - trust) * _PRIOR_SHAPE)[place].T
