"""The seasonal regression: the usual change for the time of year, and a return to usual levels.

It trains from the first period, and forecasts once a region has an earlier year.
"""

import numpy as np
from numpy.typing import ArrayLike

from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.recent import LAGS
from wabah.forecasting.training.regression import Training, median_regression, with_priors
from wabah.forecasting.tuning import tuned

_TUNED = tuned("endemic")
_TRAINING = Training(**_TUNED.training)


def median(known: Predictors) -> np.ndarray:
    tasks = known.tasks
    forecast = np.full(tasks.shape, np.nan)
    for target, season in known.seasons.items():
        if (seasoned := season.years > 0).any():
            values = _recent_terms(known, target) | _seasonal_terms(known, target)
            terms = with_priors(values, _TUNED.priors)
            made = median_regression(tasks, target, tasks.level[:, target], terms, _TRAINING)
            forecast[seasoned, target] = made[seasoned]
    return forecast


def _recent_terms(known: Predictors, target: int) -> dict[str, ArrayLike]:
    tasks = known.tasks
    recent, panel, pooling = tasks.recent, known.growth.panel, tasks.pooling
    levels = recent.levels[:, target]
    one, few, many = _looking_back(np.log1p(levels))
    noise = 1 / (1 + levels[:, -3:].mean(axis=1) / _TUNED.noisy_count)
    return {
        "intercept": 1,
        "lag_1": one,
        "lags_2_3": few,
        "lags_4_7": many,
        "noisy_lag_1": noise * one,
        "noisy_lags_2_3": noise * few,
        "noisy_lags_4_7": noise * many,
        "last_days": recent.last_days[:, target],
        "backlog": recent.backlog[:, target],
        "record": np.maximum(known.growth.above_peak[:, target], 0),
        "panel_growth": pooling * panel.growth[:, target],
        "panel_earlier_growth": pooling * panel.earlier_growth[:, target],
        "panel_rise": pooling * np.tanh(panel.rise[:, target] / 2),
        "panel_slowing": pooling * panel.slowing[:, target],
        "panel_lags_4_7": pooling * tasks.panel_mean(target, many),
    }


def _seasonal_terms(known: Predictors, target: int) -> dict[str, ArrayLike]:
    tasks = known.tasks
    season, level, pooling = known.seasons[target], tasks.level[:, target], tasks.pooling
    # One earlier year may have been a freak; several make a season.
    trust = season.years / (season.years + 1)
    (own, shared), (_, sharp) = (
        trust * np.stack([season.usual_change(h, days) for h in tasks.ahead[:, 0]], axis=1)
        for days in (_TUNED.smooth_days, _TUNED.sharp_days)
    )
    own_past, shared_past = trust * season.usual_change(-2, _TUNED.smooth_days)
    usual = np.array([season.usual(lag, _TUNED.smooth_days) for lag in range(1 - LAGS, 1)]).T
    excess = trust[:, None] * (np.log1p(tasks.recent.levels[:, target]) - usual)
    # Earlier excesses tell only once the season is well known.
    one, few, many = trust**2 * _looking_back(excess)
    typical = np.array([season.typical(ahead) for ahead in tasks.ahead[:, 0]])
    to_usual, last_year = -excess[:, -1], season.past_mean(1)
    return {
        "usual_change": own,
        "panel_usual_change": pooling * (shared - own),
        "holidays": sharp - shared,
        "usual_change_so_far": own_past,
        "panel_usual_change_so_far": pooling * shared_past,
        "to_usual_level": to_usual,
        "to_seasonal_baseline": trust * (typical - level),
        "excess_lag_1": one,
        "excess_lags_2_3": few,
        "excess_lags_4_7": many,
        "to_last_months": season.past_mean(0.3) - level,
        "to_last_year": last_year - level,
        "far_above_last_year": np.maximum(level - last_year - 1, 0),
        # After a bad year many are immune, and after a quiet one few are.
        "year_before_last": trust * (season.past_mean(2, until=1) - last_year),
        "two_years_before_last": season.past_mean(3, until=1) - last_year,
        "all_years": season.past_mean(20) - last_year,
        "panel_to_usual_level": pooling * tasks.panel_mean(target, to_usual),
        "panel_to_last_year": pooling * tasks.panel_mean(target, last_year - level),
    }


def _looking_back(logs: np.ndarray) -> np.ndarray:
    """(3, task): one, two and three, and four to seven periods back, against the latest."""
    back = logs - logs[:, -1:]
    return np.array([back[:, -2], back[:, -4:-2].mean(axis=1), back[:, :-4].mean(axis=1)])
