"""Regressions refitted every week on the outcomes known by then."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.rows import Round, Rows

_HALF_LIFE_WEEKS = 39
_SMALL_ERROR = 0.1
"""Smaller errors are squared, which keeps the reweighting stable."""
_POOL_POWER = 0.5
_SIZE_POWER = 0.5


@dataclass(frozen=True)
class Term:
    """A regressor, and what is believed of its coefficient before any outcome is known."""

    values: np.ndarray
    mean: float
    spread: float


def unpack(terms: Mapping[str, Term]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The design matrix, with 0 for what a table lacks, and the prior's means and precisions."""
    design = np.nan_to_num(np.stack([term.values for term in terms.values()], axis=1))
    means = np.array([term.mean for term in terms.values()], float)
    return design, means, np.array([term.spread for term in terms.values()]) ** -2.0


def evidence(rows: Rows, at: Round, taught: np.ndarray, half_life: float) -> np.ndarray:
    """What each lesson counts for: less when old, and less among many, as regions move together."""
    weeks = (at.cutoff - rows.origin[taught]) // 7
    return 0.5 ** (weeks / half_life) / np.bincount(weeks)[weeks] ** _POOL_POWER


def median_regression(
    rows: Rows, target: int, horizon: int, base: np.ndarray, terms: Mapping[str, Term]
) -> np.ndarray:
    """Each row's forecast of log(1 + x), as `base` plus the terms, by least absolute deviation.

    A row whose `base` is NaN neither teaches nor gets a forecast.
    """
    design, prior, precision = unpack(terms)
    response = rows.lessons[:, target, horizon] - base
    # An error in the log matters more, and says more, where counts are large.
    size = (rows.levels[:, target, -2:].mean(axis=1) + 1) ** _SIZE_POWER
    coefficients, forecast = prior, np.empty(len(base))
    for at in rows.rounds():
        taught = rows.taught(at, target, horizon)
        taught = taught[np.isfinite(base[taught])]
        if len(taught):
            x, y = design[taught], response[taught]
            weights = evidence(rows, at, taught, _HALF_LIFE_WEEKS)
            weights *= size[taught] / np.average(size[taught], weights=weights)
            for _ in range(3):
                errors = np.abs(y - x @ coefficients)
                scale = np.average(errors, weights=weights) + _SMALL_ERROR
                weighted = x.T * (weights / (scale * np.maximum(errors, _SMALL_ERROR)))
                coefficients = np.linalg.solve(
                    weighted @ x + np.diag(precision), weighted @ y + precision * prior
                )
        forecast[at.now] = base[at.now] + (design[at.now] * coefficients).sum(axis=1)
    return np.clip(forecast, 0, np.log1p(rows.population))
