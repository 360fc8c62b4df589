"""The growth regression: the change in log(1 + x), from the growth and slowing of a wave.

The priors are rounded fits to past epidemics. A short table leans on them; a panel outgrows them.
"""

from dataclasses import replace

import numpy as np

from wabah.forecasting.predictors.predictors import Growth, Predictors
from wabah.forecasting.predictors.tasks import Tasks
from wabah.forecasting.recent import LAGS, first_wave_share
from wabah.forecasting.targets import Target
from wabah.forecasting.training.regression import Term, Training, median_regression, with_priors
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned

_TUNED = tuned("regression")
_TRAINING = Training(**_TUNED.training)


def median(known: Predictors) -> np.ndarray:
    """Week by week, deaths and active cases follow new cases where there are any."""
    tasks, growth = known.tasks, known.growth
    forecast, present = np.full(tasks.shape, np.nan), np.isfinite(tasks.level)
    weekly = not tasks.schedule.frequency.period.months
    for target in tasks.targets:
        follows = present[:, target] & present[:, Target.CASES] & (target != Target.CASES) & weekly
        alone, level = present[:, target] & ~follows, tasks.level[:, target]
        if alone.any():
            terms = _own_terms(tasks, growth, target)
            made = median_regression(tasks, target, level, terms, _TRAINING)
            forecast[alone, target] = made[alone]
        if follows.any():
            terms = _lagged_case_terms(tasks, growth, target, np.expm1(forecast[:, Target.CASES]))
            base = np.where(follows, level, np.nan)
            made = median_regression(tasks, target, base, terms, _TRAINING)
            forecast[follows, target] = made[follows]
    return forecast


def _own_terms(tasks: Tasks, growth: Growth, target: int) -> dict[str, Term]:
    reach, panel = _reach(tasks), growth.panel
    own, shared = _capped(growth.latest[:, target]), _capped(panel.growth[:, target])
    damping = _damping(tasks, target)
    above = damping * growth.above_peak[:, target]
    ahead = above + damping * reach * np.maximum(own + shared, 0) / 2
    values = {
        "panel_growth": reach * shared,
        "panel_earlier_growth": reach * _capped(panel.earlier_growth[:, target]),
        "panel_acceleration": reach * panel.acceleration[:, target],
        "panel_slowing": reach * panel.slowing[:, target],
        "panel_rise": reach * np.tanh(panel.rise[:, target] / 2),
        "growth": reach * own,
        "earlier_growth": reach * _capped(growth.earlier[:, target]),
        "last_days": tasks.recent.last_days[:, target],
        "backlog": tasks.recent.backlog[:, target],
        "height": reach * above,
        "record": reach * np.maximum(above, 0),
        "overshoot": _soft_excess(ahead) - _soft_excess(above),
    }
    terms = with_priors(values, _TUNED.priors)
    return terms | {"overshoot": replace(terms["overshoot"], mean=terms["overshoot"].mean * reach)}


def _lagged_case_terms(
    tasks: Tasks, growth: Growth, target: int, future_cases: np.ndarray
) -> dict[str, Term]:
    reach, panel, recent = _reach(tasks), growth.panel, tasks.recent
    cases = np.hstack([recent.levels[:, Target.CASES], future_cases])
    of_deaths = target == Target.DEATHS
    delays = _TUNED.death_delays if of_deaths else _TUNED.active_delays
    windows = np.lib.stride_tricks.sliding_window_view(cases, len(delays), axis=1)
    delayed = (windows * delays[::-1]).sum(axis=-1) + PSEUDO_COUNT
    past = delayed[:, : -len(reach)]
    change = delayed[:, -len(reach) :].T / past[:, -1]
    new_cases = np.log((future_cases.T + PSEUDO_COUNT) / (cases[:, LAGS - 1] + PSEUDO_COUNT))
    ratios = np.log((recent.levels[:, target, -past.shape[1] :] + 1.5) / past)
    above = _damping(tasks, target) * growth.above_peak[:, target]
    if target == Target.ACTIVE:
        # Active cases that new ones do not account for are records that nobody closes.
        accounted = np.minimum(np.exp(-ratios[:, -1]), 1)
        change = np.maximum(1 + accounted * (change - 1), 0.05)
    values = {
        "delayed_cases": np.log(change),
        "new_cases": new_cases,
        "usual_ratio": ratios.mean(axis=1) - ratios[:, -1],
        "panel_growth": _capped(panel.growth[:, target]),
        "panel_acceleration": reach * panel.acceleration[:, target],
        "panel_slowing": reach * panel.slowing[:, target],
        "growth": _capped(growth.latest[:, target]),
        "last_days": recent.last_days[:, target],
        "backlog": recent.backlog[:, target],
        "record": reach * np.maximum(above, 0),
        "unaccounted": reach * np.clip(ratios[:, -1], -2, 2) * (not of_deaths),
    }
    return with_priors(values, _TUNED.death_priors if of_deaths else _TUNED.active_priors)


def _damping(tasks: Tasks, target: int) -> np.ndarray:
    """(task,): the share of the height above the peak that counts."""
    return 1 - _TUNED.first_wave_relief * first_wave_share(tasks.recent)[:, target]


def _reach(tasks: Tasks) -> np.ndarray:
    """(horizon, 1): today's growth, summed until then as it fades, in periods."""
    return 6 * np.tanh(tasks.ahead / 6)


def _capped(growth: np.ndarray) -> np.ndarray:
    return np.where(growth > 0, _TUNED.fastest * np.tanh(growth / _TUNED.fastest), np.tanh(growth))


def _soft_excess(above_peak: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        return 0.4 * np.logaddexp(0, above_peak / 0.4)
