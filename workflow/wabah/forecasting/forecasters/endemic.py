"""The seasonal regression: the usual change for the time of year, and a return to usual levels.

It trains from the first period, and forecasts once a region has an earlier year.
"""

import numpy as np

from wabah.forecasting.history.recent import LAGS
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.training.regression import Term, Training, median_regression

_TRAINING = Training(half_life=1500, size_power=0, rate=0.8)
_SMOOTH_DAYS, _SHARP_DAYS = 28, 7
_NOISY_COUNT = 10
"""At this level, chance is half of what moves a count."""


def median(known: Predictors) -> np.ndarray:
    tasks = known.tasks
    forecast = np.full(tasks.outcome.shape, np.nan)
    for target, season in known.seasons.items():
        if (seasoned := season.years > 0).any():
            terms = _recent_terms(known, target) | _seasonal_terms(known, target)
            made = median_regression(tasks, target, tasks.level[:, target], terms, _TRAINING)
            forecast[seasoned, target] = made[seasoned]
    return forecast


def _recent_terms(known: Predictors, target: int) -> dict[str, Term]:
    tasks = known.tasks
    recent, panel, company = tasks.recent, known.growth.panel, tasks.company
    levels = recent.levels[:, target]
    one, few, many = _looking_back(np.log1p(levels))
    noise = 1 / (1 + levels[:, -3:].mean(axis=1) / _NOISY_COUNT)
    return {
        "intercept": Term(1, 0, 0.05),
        "one period back": Term(one, 0.15, 0.15),
        "two and three back": Term(few, 0, 0.15),
        "four to seven back": Term(many, 0, 0.1),
        "one back, in small counts": Term(noise * one, 0.15, 0.15),
        "two and three back, in small counts": Term(noise * few, 0.2, 0.15),
        "four to seven back, in small counts": Term(noise * many, 0.05, 0.1),
        "last days": Term(recent.last_days[:, target], 0.5, 0.1),
        "backlog": Term(recent.backlog[:, target], 0.3, 0.1),
        "record": Term(np.maximum(known.growth.above_peak[:, target], 0), -0.05, 0.1),
        "panel growth": Term(company * panel.growth[:, target], 0.3, 0.2),
        "panel's earlier growth": Term(company * panel.earlier_growth[:, target], 0.1, 0.2),
        "panel rise": Term(company * np.tanh(panel.rise[:, target] / 2), 0, 0.1),
        "panel slowing": Term(company * panel.slowing[:, target], 0.2, 0.2),
        "panel, four to seven back": Term(company * tasks.panel_mean(target, many), -0.05, 0.1),
    }


def _seasonal_terms(known: Predictors, target: int) -> dict[str, Term]:
    tasks = known.tasks
    season, level, company = known.seasons[target], tasks.level[:, target], tasks.company
    # One earlier year may have been a freak; several make a season.
    trust = season.years / (season.years + 1)
    (own, shared), (_, sharp) = (
        trust * np.stack([season.usual_change(h, days) for h in tasks.ahead[:, 0]], axis=1)
        for days in (_SMOOTH_DAYS, _SHARP_DAYS)
    )
    own_past, shared_past = trust * season.usual_change(-2, _SMOOTH_DAYS)
    usual = np.array([season.usual(lag, _SMOOTH_DAYS) for lag in range(1 - LAGS, 1)]).T
    excess = trust[:, None] * (np.log1p(tasks.recent.levels[:, target]) - usual)
    # Earlier excesses tell only once the season is well known.
    one, few, many = trust**2 * _looking_back(excess)
    typical = np.array([season.typical(ahead) for ahead in tasks.ahead[:, 0]])
    to_usual, last_year = -excess[:, -1], season.past_mean(1)
    return {
        "usual change": Term(own, 0.8, 0.2),
        "panel's usual change": Term(company * (shared - own), 0.3, 0.2),
        "holidays and the like": Term(sharp - shared, 0.2, 0.2),
        "usual change so far": Term(own_past, 0, 0.15),
        "panel's usual change so far": Term(company * shared_past, 0, 0.15),
        "to the usual level": Term(to_usual, 0.1, 0.25),
        "to the seasonal baseline": Term(trust * (typical - level), 0, 0.15),
        "excess one period back": Term(one, 0, 0.15),
        "excess two and three back": Term(few, 0, 0.15),
        "excess four to seven back": Term(many, 0, 0.15),
        "to the last months' mean": Term(season.past_mean(0.3) - level, 0, 0.1),
        "to the last year's mean": Term(last_year - level, 0.08, 0.1),
        "far above that": Term(np.maximum(level - last_year - 1, 0), -0.05, 0.1),
        # After a bad year many are immune, and after a quiet one few are.
        "the year before the last": Term(
            trust * (season.past_mean(2, until=1) - last_year), 0, 0.07
        ),
        "two years before the last": Term(season.past_mean(3, until=1) - last_year, 0.03, 0.07),
        "all years against the last": Term(season.past_mean(20) - last_year, 0.03, 0.07),
        "panel, to the usual level": Term(company * tasks.panel_mean(target, to_usual), 0, 0.1),
        "panel, to the last year": Term(
            company * tasks.panel_mean(target, last_year - level), -0.05, 0.1
        ),
    }


def _looking_back(logs: np.ndarray) -> np.ndarray:
    """(3, task): one, two and three, and four to seven periods back, against the latest."""
    back = logs - logs[:, -1:]
    return np.array([back[:, -2], back[:, -4:-2].mean(axis=1), back[:, :-4].mean(axis=1)])
