"""Partial rank correlation coefficients (PRCC), as in Marino, Hogue, Ray and Kirschner (2008)."""

from dataclasses import dataclass

import numpy as np

SIGNIFICANCE_LEVEL = 0.05
_NOTHING_LEFT = 1e-9


@dataclass(frozen=True)
class Correlations:
    """One entry for each parameter; NaN where there is no answer."""

    value: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    """The 95 % interval, by Fisher's transformation."""
    p_value: np.ndarray
    explained: float
    """The share of the variance of the outcome's ranks that the parameters' ranks explain."""


def partial_rank_correlations(samples: np.ndarray, outcome: np.ndarray) -> Correlations:
    """`samples` is (sample, parameter). Those whose outcome is no finite number are left out."""
    from scipy import stats  # Slow to import, and most studies need no PRCC.

    # Beyond ten digits, outcomes differ by rounding alone, which has no rank.
    outcome = np.char.mod("%.10g", outcome).astype(float)
    kept = np.isfinite(outcome)
    count, parameters = int(kept.sum()), samples.shape[1]
    freedom = count - parameters - 1
    if freedom < 2 or np.ptp(outcome[kept]) == 0:
        blank = np.full(parameters, np.nan)
        return Correlations(blank, blank, blank, blank, np.nan)
    ranks = stats.rankdata(np.column_stack([samples, outcome])[kept], axis=0)
    matrix = np.corrcoef(ranks, rowvar=False)
    inverse = np.linalg.inv(matrix[:-1, :-1])
    slopes = inverse @ matrix[:-1, -1]
    unexplained = max(1 - slopes @ matrix[:-1, -1], 0.0)
    # What each parameter explains that the others do not, of what the others leave.
    own = slopes**2 / np.diag(inverse)
    left = own + unexplained
    value = np.sign(slopes) * np.sqrt(own / np.where(left > _NOTHING_LEFT, left, np.inf))
    with np.errstate(divide="ignore"):
        centre, statistic = np.arctanh(value), value * np.sqrt(freedom / (1 - value**2))
    reach = stats.norm.ppf(0.975) / np.sqrt(freedom - 1)
    return Correlations(
        value=value,
        lower=np.tanh(centre - reach),
        upper=np.tanh(centre + reach),
        p_value=2 * stats.t.sf(np.abs(statistic), freedom),
        explained=float(1 - unexplained),
    )
