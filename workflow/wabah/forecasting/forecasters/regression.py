"""The growth regression: the change in log(1 + x), from the growth and slowing of a wave.

The priors are rounded fits to past epidemics. A short table leans on them; a panel outgrows them.
"""

import numpy as np

from wabah.forecasting.history.recent import FEW, LAGS
from wabah.forecasting.history.trend_line import unchecked_share
from wabah.forecasting.predictors.growth import Growth
from wabah.forecasting.predictors.predictors import Predictors
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.targets import ILL, NEW_CASES, NEW_DEATHS
from wabah.forecasting.training.regression import Term, Training, median_regression

_TRAINING = Training(half_life=60, size_power=0.75, rate=0.125)
_FASTEST = 0.7
"""The most growth a period that is carried forward: faster growth soon ends."""
_FIRST_WAVE_RELIEF = 0.4
"""The share of the height above the peak that is ignored where there has been no peak."""
_DELAYS = {NEW_DEATHS: (0.35, 0.35, 0.2, 0.1), ILL: (1.0, 0.6, 0.3, 0.1)}
"""The weight in each target of the new cases of the same week, the week before, and so on."""


def median(known: Predictors) -> np.ndarray:
    """Week by week, deaths and active cases follow new cases where there are any."""
    tasks, growth = known.tasks, known.growth
    forecast, present = np.full(tasks.outcome.shape, np.nan), np.isfinite(tasks.level)
    weekly = not tasks.schedule.cadence.period.months
    for target in tasks.targets:
        led = present[:, target] & present[:, NEW_CASES] & (target != NEW_CASES) & weekly
        alone, level = present[:, target] & ~led, tasks.level[:, target]
        if alone.any():
            terms = _own_terms(tasks, growth, target)
            made = median_regression(tasks, target, level, terms, _TRAINING)
            forecast[alone, target] = made[alone]
        if led.any():
            terms = _led_terms(tasks, growth, target, np.expm1(forecast[:, NEW_CASES]))
            made = median_regression(tasks, target, np.where(led, level, np.nan), terms, _TRAINING)
            forecast[led, target] = made[led]
    return forecast


def _own_terms(tasks: Tasks, growth: Growth, target: int) -> dict[str, Term]:
    reach, panel = _reach(tasks), growth.panel
    own, shared = _tamed(growth.latest[:, target]), _tamed(panel.growth[:, target])
    checked = _checked(tasks, target)
    above = checked * growth.above_peak[:, target]
    ahead = above + checked * reach * np.maximum(own + shared, 0) / 2
    return {
        "panel growth": Term(reach * shared, 0.42, 0.075),
        "panel's earlier growth": Term(reach * _tamed(panel.earlier_growth[:, target]), 0.3, 0.075),
        "panel acceleration": Term(reach * panel.acceleration[:, target], 0.25, 0.075),
        "panel slowing": Term(reach * panel.slowing[:, target], 0.6, 0.1),
        "panel rise": Term(reach * np.tanh(panel.rise[:, target] / 2), -0.06, 0.025),
        "growth": Term(reach * own, 0.22, 0.05),
        "earlier growth": Term(reach * _tamed(growth.earlier[:, target]), 0.17, 0.05),
        "last days": Term(tasks.recent.last_days[:, target], 0.5, 0.1),
        "backlog": Term(tasks.recent.backlog[:, target], 0.3, 0.15),
        "height": Term(reach * above, -0.03, 0.01),
        "record": Term(reach * np.maximum(above, 0), -0.06, 0.025),
        "overshoot": Term(_soft_excess(ahead) - _soft_excess(above), -0.12 * reach, 0.1),
    }


def _led_terms(
    tasks: Tasks, growth: Growth, target: int, future_cases: np.ndarray
) -> dict[str, Term]:
    reach, panel, recent = _reach(tasks), growth.panel, tasks.recent
    cases = np.hstack([recent.levels[:, NEW_CASES], future_cases])
    windows = np.lib.stride_tricks.sliding_window_view(cases, len(_DELAYS[target]), axis=1)
    delayed = (windows * _DELAYS[target][::-1]).sum(axis=-1) + FEW
    past = delayed[:, : -len(reach)]
    change = delayed[:, -len(reach) :].T / past[:, -1]
    new_cases = np.log((future_cases.T + FEW) / (cases[:, LAGS - 1] + FEW))
    ratios = np.log((recent.levels[:, target, -past.shape[1] :] + 1.5) / past)
    above = _checked(tasks, target) * growth.above_peak[:, target]
    if target == ILL:
        # Active cases that new ones do not account for are records that nobody closes.
        accounted = np.minimum(np.exp(-ratios[:, -1]), 1)
        change = np.maximum(1 + accounted * (change - 1), 0.05)
    # Each row: the values, the prior mean for deaths, that for active cases, and its spread.
    terms = {
        "delayed cases": (np.log(change), 0.5, 0.5, 0.1),
        "new cases": (new_cases, 0.2, 0.45, 0.1),
        "usual ratio": (ratios.mean(axis=1) - ratios[:, -1], 0.45, 0.1, 0.1),
        "panel growth": (_tamed(panel.growth[:, target]), 0.4, 0.1, 0.1),
        "panel acceleration": (reach * panel.acceleration[:, target], 0, 0.3, 0.05),
        "panel slowing": (reach * panel.slowing[:, target], 0, 0.6, 0.1),
        "growth": (_tamed(growth.latest[:, target]), 0.1, 0.15, 0.1),
        "last days": (recent.last_days[:, target], 0.25, 0.3, 0.1),
        "backlog": (recent.backlog[:, target], 0.5, 0, 0.15),
        "record": (reach * np.maximum(above, 0), -0.1, -0.04, 0.025),
        "unaccounted": (reach * np.clip(ratios[:, -1], -2, 2) * (target == ILL), 0, -0.02, 0.01),
    }
    return {
        name: Term(values, of_deaths if target == NEW_DEATHS else of_active, sd)
        for name, (values, of_deaths, of_active, sd) in terms.items()
    }


def _checked(tasks: Tasks, target: int) -> np.ndarray:
    """(task,): the share of the height above the peak that counts."""
    return 1 - _FIRST_WAVE_RELIEF * unchecked_share(tasks.recent)[:, target]


def _reach(tasks: Tasks) -> np.ndarray:
    """(horizon, 1): how many periods' worth of today's growth lasts until then."""
    return 6 * np.tanh(tasks.ahead / 6)


def _tamed(growth: np.ndarray) -> np.ndarray:
    return np.where(growth > 0, _FASTEST * np.tanh(growth / _FASTEST), np.tanh(growth))


def _soft_excess(above_peak: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        return 0.4 * np.logaddexp(0, above_peak / 0.4)
