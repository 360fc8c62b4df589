"""Quantiles around a forecaster's median, from the errors that it has made so far.

Errors above and below the median each get a scale, regressed on signs of how hard the forecast
is, and a shape, which is that of the past errors divided by their scales.
"""

from collections.abc import Mapping

import numpy as np
from scipy.special import stdtrit

from wabah.forecasting.learning import Term, evidence, unpack
from wabah.forecasting.rows import Rows
from wabah.forecasting.signs import Signs
from wabah.scoring.quantiles import CENTRAL_LEVELS, LEVELS, MEDIAN

_HALF_LIFE_WEEKS = 26
_PRIOR_SHAPE = stdtrit(5, 0.5 + CENTRAL_LEVELS / 2) / 0.95
"""Student's t with 5 degrees of freedom, folded and with a mean of 1."""
_PRIOR_LESSONS = 15


def quantiles_around(rows: Rows, signs: Signs, median: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """(kept row, target, horizon, quantile), in people."""
    result = np.empty((kept.sum(), *median.shape[1:], len(LEVELS)))
    for target, horizon in np.ndindex(median.shape[1:]):
        centre = median[:, target, horizon]
        terms = _difficulty(signs, centre, target, horizon)
        below, above = (_reach(rows, target, horizon, centre, terms, kept, side) for side in (-1, 1))
        offsets = np.hstack([-below[:, ::-1], np.zeros((len(below), 1)), above])
        result[:, target, horizon] = centre[kept, None] + offsets
    return np.expm1(np.clip(result, 0, np.log1p(rows.population[kept, None, None, None])))


def _difficulty(signs: Signs, centre: np.ndarray, target: int, horizon: int) -> dict[str, Term]:
    usual = 0.2 * (horizon + 1) ** 0.7
    return {
        "usual": Term(np.ones(len(centre)), np.log(usual), 0.5),
        "few": Term(np.log1p(np.exp(-centre) / usual**2) / 2, 1, 0.3),
        "rough": Term(np.log(signs.roughness[:, target] + 0.1) + 1, 0.3, 0.2),
        "change": Term(np.minimum(np.abs(centre - signs.level[:, target]), 2), 0.2, 0.2),
    }


def _reach(
    rows: Rows,
    target: int,
    horizon: int,
    centre: np.ndarray,
    terms: Mapping[str, Term],
    kept: np.ndarray,
    side: int,
) -> np.ndarray:
    """(kept row, central level): how far each interval reaches to one side."""
    design, prior, precision = unpack(terms)
    errors = side * (rows.lessons[:, target, horizon] - centre)
    reach, scales = np.empty((len(centre), MEDIAN)), np.empty(len(centre))
    coefficients = prior
    for at in rows.rounds():
        taught = rows.taught(at, target, horizon)
        taught = taught[errors[taught] > 0]
        shape = _PRIOR_SHAPE
        if len(taught):
            x, y = design[taught], errors[taught]
            weights = evidence(rows, at, taught, _HALF_LIFE_WEEKS)
            weighted = x.T * weights
            # One scoring step of a gamma regression; the weeks supply the iterations.
            ratios = np.minimum(y * np.exp(-x @ coefficients), 6)
            coefficients = coefficients + np.linalg.solve(
                weighted @ x + np.diag(precision),
                weighted @ (ratios - 1) + precision * (prior - coefficients),
            )
            if kept[at.now].any():
                shape = _shape(y / scales[taught], weights)
        scales[at.now] = np.exp((design[at.now] * coefficients).sum(axis=1))
        reach[at.now] = scales[at.now, None] * shape
    return reach[kept]


def _shape(ratios: np.ndarray, weights: np.ndarray) -> np.ndarray:
    order = np.argsort(ratios)
    total = np.cumsum(weights[order])
    seen = np.interp(CENTRAL_LEVELS * total[-1], total - weights[order] / 2, ratios[order])
    trust = total[-1] / (total[-1] + _PRIOR_LESSONS)
    return trust * seen + (1 - trust) * _PRIOR_SHAPE
