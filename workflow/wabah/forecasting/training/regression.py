"""Regressions whose coefficients are updated in every round, by the outcomes that it brings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wabah.forecasting.predictors.rounds import Rounds, Update
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.tuning import tuned

WorkingResiduals = Callable[[Update, np.ndarray], np.ndarray]
"""From some new outcomes and their fitted values, to their working residuals."""

_TUNED = tuned("intervals")
_SIZE_HALF_LIFE = 200
_MOST_IMPORTANT = 10


@dataclass(frozen=True)
class Term:
    """A predictor, and what is believed of its coefficient before any outcome is known."""

    values: ArrayLike
    """(horizon, task), or what broadcasts to that. NaN counts as 0."""
    mean: float | np.ndarray
    """A number, or (horizon, 1)."""
    sd: float


@dataclass(frozen=True)
class Training:
    """How a regression weighs its outcomes."""

    half_life: float
    """In outcomes, as `Rounds.retention` counts it."""
    size_power: float
    """An outcome's weight goes with this power of the count."""
    rate: float
    """What an outcome counts for against the priors: below 1, as the periods' errors overlap."""


def with_priors(
    values: Mapping[str, ArrayLike], priors: Mapping[str, Sequence[float]]
) -> dict[str, Term]:
    """`priors` holds each term's mean and standard deviation."""
    return {name: Term(column, *priors[name]) for name, column in values.items()}


def usual_error(tasks: Tasks) -> np.ndarray:
    """(horizon, 1): that of log(1 + x), before any outcome is known."""
    return _TUNED.usual_error * tasks.ahead**_TUNED.horizon_power


def importance(tasks: Tasks, target: int, power: float) -> np.ndarray:
    """(horizon, task): an error in the log matters more, and says more, where counts are large.

    It is 1 for the panel's usual count so far.
    """
    size = (tasks.recent.levels[:, target, -2:].mean(axis=1) + 1) ** power
    size = np.broadcast_to(size, tasks.rounds[target].shape)
    usual = tasks.rounds[target].mean(size, _SIZE_HALF_LIFE, size)
    return np.nan_to_num(np.minimum(size / usual, _MOST_IMPORTANT))


def median_regression(
    tasks: Tasks, target: int, base: np.ndarray, terms: Mapping[str, Term], training: Training
) -> np.ndarray:
    """(task, horizon): log(1 + x), as `base` plus the terms, by Huber's nearly absolute loss.

    A task whose `base` is NaN neither trains nor gets a forecast.
    """
    rounds, size = tasks.rounds[target], importance(tasks, target, training.size_power)
    base = np.broadcast_to(base, rounds.shape).copy()
    scale = 0.7 * rounds.mean_error(base, training.half_life, usual_error(tasks), size) + 0.05
    weights = np.where(np.isnan(base), 0, training.rate * size / scale**2)

    def clipped(new: Update, fitted: np.ndarray) -> np.ndarray:
        limit = scale.take(new.places)
        return np.clip(new.outcomes - base.take(new.places) - fitted, -limit, limit)

    fitted = walk_forward(rounds, terms, clipped, weights, training.half_life)
    return np.clip(base + fitted, 0, np.log1p(tasks.population)).T


def walk_forward(
    rounds: Rounds,
    terms: Mapping[str, Term],
    residuals: WorkingResiduals,
    weights: np.ndarray,
    half_life: float,
) -> np.ndarray:
    """(horizon, task): the sum of the terms, with the coefficients of each task's own round.

    Each round takes one Newton step from its new outcomes, and keeps the curvature of the older
    ones, so the work is linear in the table's length.
    """
    design = np.nan_to_num(_side_by_side([term.values for term in terms.values()], weights.shape))
    prior = _side_by_side([term.mean for term in terms.values()], (len(weights), 1)).swapaxes(1, 2)
    precision = np.diag([term.sd**-2.0 for term in terms.values()])
    curvature, moment, pull = 0 * precision, 0 * prior, precision @ prior
    coefficients, fading = prior, rounds.retention(half_life)[..., None, None]
    fitted, rows = np.empty(weights.shape), design.reshape(-1, len(terms))
    for new, kept in zip(rounds.updates, fading, strict=True):
        if new.places.size:
            x, weight = rows[new.places], new.evidence * weights.take(new.places)
            expected = (x @ coefficients)[..., 0]
            working = np.where(weight > 0, expected + residuals(new, expected), 0)
            weighted = x.swapaxes(1, 2) * weight[:, None]
            curvature = kept * curvature + weighted @ x
            moment = kept * moment + weighted @ working[..., None]
            coefficients = np.linalg.solve(curvature + precision, moment + pull)
        fitted[:, new.tasks] = (design[:, new.tasks] * coefficients.swapaxes(1, 2)).sum(axis=-1)
    return fitted


def _side_by_side(columns: list[ArrayLike], shape: tuple[int, ...]) -> np.ndarray:
    table = np.empty((*shape, len(columns)))
    for place, column in enumerate(columns):
        table[..., place] = column
    return table
