"""Quantiles around a forecaster's median, from the errors that it has made so far.

Errors above and below the median each get a scale, regressed on signs of how hard the forecast
is, and a shape, which is that of the past errors divided by their scales.
"""

from collections.abc import Mapping

import numpy as np
from scipy.special import stdtrit

from wabah.forecasting.history import FEW
from wabah.forecasting.learning import Term, evidence, unpack
from wabah.forecasting.rows import Rows
from wabah.forecasting.signs import Signs
from wabah.forecasting.targets import CASES
from wabah.scoring.quantiles import CENTRAL_LEVELS, LEVELS, MEDIAN

_HALF_LIFE_WEEKS = 26
_PRIOR_SHAPE = stdtrit(5, 0.5 + CENTRAL_LEVELS / 2) / 0.95
"""Student's t with 5 degrees of freedom, folded and with a mean of 1."""
_PRIOR_LESSONS = 60
_HEADROOM = 2.0
"""The multiple of a region's record above which the upper quantiles are held back."""
_USUAL_ERROR = 0.25
_WIDENING = (1.1, 1.0, 1.1)
"""By target. A new wave surprises more than past errors tell, but cases give deaths warning."""
_RECENT_HALF_LIFE_WEEKS = 1.5


def quantiles_around(rows: Rows, signs: Signs, median: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """(kept row, target, horizon, quantile), in people."""
    result = np.full((kept.sum(), *median.shape[1:], len(LEVELS)), np.nan)
    for target in np.flatnonzero(np.isfinite(median[kept]).any(axis=(0, 2))).tolist():
        lately = _recent_error(rows, target, median[:, target, 0])
        highest = np.maximum(rows.peaks[:, target], rows.levels[:, target].max(axis=1))
        record = np.log(_HEADROOM * (highest + 4 * FEW))
        for horizon, centre in enumerate(median[:, target].T):
            offsets = np.zeros((kept.sum(), len(LEVELS)))
            for side in (-1, 1):
                terms = _difficulty(signs, centre, lately, target, horizon, side)
                reach = _reach(rows, target, horizon, centre, terms, kept, side)
                offsets[:, MEDIAN + side :: side] = side * reach
            free = centre[kept, None] + _WIDENING[target] * offsets
            result[:, target, horizon] = _slowed_above(free, np.maximum(record, centre)[kept, None])
    return np.expm1(np.clip(result, 0, np.log1p(rows.population[kept, None, None, None])))


def _slowed_above(logs: np.ndarray, ceiling: np.ndarray) -> np.ndarray:
    """Above the ceiling a count grows in step with its error, not exponentially.

    Errors learnt on the log scale at the foot of a wave would be absurd near its top.
    """
    return np.minimum(logs, ceiling) + np.log1p(np.maximum(logs - ceiling, 0))


def _recent_error(rows: Rows, target: int, centre: np.ndarray) -> np.ndarray:
    """The panel's mean error one week ahead, over the last few weeks."""
    errors = np.minimum(np.abs(rows.lessons[:, target, 0] - centre), 2)
    size, mean = (rows.levels[:, target, -1] + 1) ** 0.3, np.full(len(centre), _USUAL_ERROR)
    for at in rows.rounds():
        taught = rows.taught(at, target, 0)
        if len(taught := taught[np.isfinite(errors[taught])]):
            weights = evidence(rows, at, taught, _RECENT_HALF_LIFE_WEEKS)
            seen = np.average(errors[taught], weights=weights * size[taught])
            mean[at.now] = np.average([seen, _USUAL_ERROR], weights=[weights.sum(), 1])
    return mean


def _difficulty(
    signs: Signs, centre: np.ndarray, lately: np.ndarray, target: int, horizon: int, side: int
) -> dict[str, Term]:
    usual, upward = _USUAL_ERROR * (horizon + 1) ** 0.6, side > 0
    growth = np.tanh(np.maximum(signs.shared.growth[:, [CASES, target]], 0)).max(axis=1)
    above = signs.above_peak[:, target]
    return {
        "usual": Term(np.ones(len(centre)), np.log(usual) - 0.3, 0.15),
        "few": Term(np.log1p(np.exp(-centre) / usual**2) / 2, 0.7, 0.15),
        "many": Term((np.minimum(centre, 10) - 5) / 3, -0.15 * upward, 0.05),
        "lately": Term(np.log((lately + 0.05) / (_USUAL_ERROR + 0.05)), 0.5, 0.075),
        "rough": Term(np.log(signs.roughness[:, target] + 0.1) + 1, 0.25, 0.05),
        "late": Term(np.abs(signs.late[:, target]), 0.4, 0.1),
        "change": Term(np.minimum(np.abs(centre - signs.level[:, target]), 2), 0.1, 0.05),
        "growth": Term(growth, 0.8 if upward else 0.3, 0.15),
        "height": Term(above, -0.06 * upward, 0.025),
        "record": Term(np.maximum(above, 0), 0 if upward else 0.2, 0.05),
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
