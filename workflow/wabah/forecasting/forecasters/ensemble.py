"""The ensemble: the members' mean on the log scale, weighted by how well they have forecast.

The weights are stacked: they are those with which the mean would have erred least so far, over
all horizons. So a member earns weight by being right where the others are wrong.
"""

from collections.abc import Mapping
from itertools import combinations_with_replacement

import numpy as np
from scipy.optimize import nnls

from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.training.regression import importance, usual_error
from wabah.forecasting.tuning import tuned

_TUNED = tuned("ensemble")


def combine(
    tasks: Tasks, outcome: np.ndarray, medians: Mapping[str, np.ndarray], prior: Mapping[str, float]
) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """The ensemble's median, and each member's share in it by (task, target)."""
    members, start = np.array([medians[name] for name in prior]), np.array([*prior.values()])
    weights = np.zeros(members.shape[:3])
    for target in tasks.targets:
        by_horizon = members[:, :, target].swapaxes(1, 2)
        seen = outcome[:, target].T
        weights[..., target] = _weights(tasks, target, seen, by_horizon, start / start.sum())
    shares = _shares(weights[..., None], members)
    median = (shares * np.nan_to_num(members)).sum(axis=0)
    return median, dict(zip(prior, shares[..., 0], strict=True))


def _shares(weights: np.ndarray, members: np.ndarray) -> np.ndarray:
    """Among the members that have a forecast; NaN where none has."""
    weights = weights * np.isfinite(members)
    total = weights.sum(axis=0)
    return weights / np.where(total, total, np.nan)


def _weights(
    tasks: Tasks, target: int, outcome: np.ndarray, members: np.ndarray, prior: np.ndarray
) -> np.ndarray:
    """(member, task), from `members` as (member, horizon, task)."""
    rounds, count = tasks.rounds[target], len(prior)
    # A member that had no forecast is taken to have agreed with the others.
    agreed = (_shares(prior[:, None, None], members) * np.nan_to_num(members)).sum(axis=0)
    errors = (outcome - np.where(np.isnan(members), agreed, members)) / usual_error(tasks)
    weight = importance(tasks, target, _TUNED.size_power)

    def total(values: np.ndarray | float) -> np.ndarray:
        return rounds.sums((values * weight)[None], _TUNED.half_life).sum(axis=(1, 2))

    products = np.empty((rounds.count, count, count))
    for one, other in combinations_with_replacement(range(count), 2):
        products[:, one, other] = products[:, other, one] = total(errors[one] * errors[other])
    best = products.diagonal(axis1=1, axis2=2).min(axis=1) + _TUNED.least_error**2 * total(1)
    evidence = total(1) ** 2 / (total(weight) + 1e-100)
    departure = np.eye(count) - prior[:, None]
    losses = products * (evidence / (best + 1e-100))[:, None, None]
    found = _least_on_simplex(losses + _TUNED.prior_precision * departure.T @ departure)
    # No member quite loses its weight, as it may be the only one with a forecast.
    return (found + 1e-9 * prior)[tasks.round].T


def _least_on_simplex(forms: np.ndarray) -> np.ndarray:
    """For each matrix A, the w that minimises w'Aw, with every w from 0 up and a sum of 1."""
    # As the weights add up to 1, a constant added to every entry moves no minimum.
    roots = np.linalg.cholesky(forms + 1)
    goals = np.linalg.solve(roots, np.ones((*forms.shape[:2], 1)))[..., 0]
    found = np.array([nnls(root.T, goal)[0] for root, goal in zip(roots, goals, strict=True)])
    return found / found.sum(axis=1, keepdims=True)
