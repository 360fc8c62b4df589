"""The statistical forecaster: the change in log(1 + x), regressed on signs of growth and slowing.

The priors are rounded fits to past epidemics. A short table leans on them; a panel outgrows them.
"""

import numpy as np

from wabah.forecasting.history import FEW, WEEKS
from wabah.forecasting.learning import Term, median_regression
from wabah.forecasting.rows import Rows
from wabah.forecasting.signs import Signs
from wabah.forecasting.targets import ACTIVE, CASES, DEATHS

_FASTEST = 0.7
"""The most weekly growth that is carried forward: faster growth soon ends."""
_DELAYS = {DEATHS: (0.35, 0.35, 0.2, 0.1), ACTIVE: (1.0, 0.6, 0.3, 0.1)}
"""The weight in each target of the new cases of the same week, the week before, and so on."""


def regression(rows: Rows, signs: Signs) -> np.ndarray:
    """(row, target, horizon). Deaths and active cases follow new cases where there are any."""
    forecast = np.full(rows.lessons.shape, np.nan)
    present = np.isfinite(signs.level)
    for target, horizon in np.ndindex(forecast.shape[1:]):
        led = present[:, target] & present[:, CASES] & (target != CASES)
        alone = present[:, target] & ~led
        level, made = signs.level[:, target], forecast[:, target, horizon]
        if alone.any():
            terms = _own_terms(signs, target, horizon)
            made[alone] = median_regression(rows, target, horizon, level, terms)[alone]
        if led.any():
            terms = _led_terms(rows, signs, target, horizon, np.expm1(forecast[:, CASES]))
            base = np.where(led, level, np.nan)
            made[led] = median_regression(rows, target, horizon, base, terms)[led]
    return forecast


def _own_terms(signs: Signs, target: int, horizon: int) -> dict[str, Term]:
    reach, shared = _reach(horizon), signs.shared
    growth, common = _tamed(signs.growth[:, target]), _tamed(shared.growth[:, target])
    above = signs.above_peak[:, target]
    ahead = above + reach * np.maximum(growth + common, 0) / 2
    return {
        "shared growth": Term(reach * common, 0.42, 0.075),
        "shared earlier growth": Term(reach * _tamed(shared.earlier_growth[:, target]), 0.3, 0.075),
        "shared quickening": Term(reach * shared.quickening[:, target], 0.25, 0.075),
        "shared slowing": Term(reach * _slowing(signs, target), 0.6, 0.1),
        "shared rise": Term(reach * np.tanh(shared.rise[:, target] / 2), -0.06, 0.025),
        "growth": Term(reach * growth, 0.22, 0.05),
        "earlier growth": Term(reach * _tamed(signs.earlier_growth[:, target]), 0.17, 0.05),
        "late": Term(signs.late[:, target], 0.5, 0.1),
        "backlog": Term(signs.backlog[:, target], 0.3, 0.15),
        "height": Term(reach * above, -0.03, 0.01),
        "record": Term(reach * np.maximum(above, 0), -0.06, 0.025),
        "overshoot": Term(_soft_excess(ahead) - _soft_excess(above), -0.12 * reach, 0.1),
    }


def _led_terms(
    rows: Rows, signs: Signs, target: int, horizon: int, future_cases: np.ndarray
) -> dict[str, Term]:
    reach, shared, levels = _reach(horizon), signs.shared, rows.levels[:, target]
    cases = np.hstack([rows.levels[:, CASES], future_cases[:, : horizon + 1]])
    windows = np.lib.stride_tricks.sliding_window_view(cases, len(_DELAYS[target]), axis=1)
    delayed = (windows * _DELAYS[target][::-1]).sum(axis=-1) + FEW
    past = delayed[:, : -horizon - 1]
    change = delayed[:, -1] / past[:, -1]
    new_cases = np.log((cases[:, -1] + FEW) / (cases[:, WEEKS - 1] + FEW))
    ratios = np.log((levels[:, -past.shape[1] :] + 1.5) / past)
    above = signs.above_peak[:, target]
    if target == ACTIVE:
        # Active cases that new ones do not account for are records that nobody closes.
        recent = np.minimum(np.exp(-ratios[:, -1]), 1)
        change = np.maximum(1 + recent * (change - 1), 0.05)
    # Each row: the values, the prior mean for deaths, that for active cases, and its spread.
    terms = {
        "delayed cases": (np.log(change), 0.5, 0.5, 0.1),
        "new cases": (new_cases, 0.2, 0.45, 0.1),
        "usual ratio": (ratios.mean(axis=1) - ratios[:, -1], 0.45, 0.1, 0.1),
        "shared growth": (_tamed(shared.growth[:, target]), 0.4, 0.1, 0.1),
        "shared quickening": (reach * shared.quickening[:, target], 0, 0.3, 0.05),
        "shared slowing": (reach * _slowing(signs, target), 0, 0.6, 0.1),
        "growth": (_tamed(signs.growth[:, target]), 0.1, 0.15, 0.1),
        "late": (signs.late[:, target], 0.25, 0.3, 0.1),
        "backlog": (signs.backlog[:, target], 0.5, 0, 0.15),
        "record": (reach * np.maximum(above, 0), -0.1, -0.04, 0.025),
        "unaccounted": (reach * np.clip(ratios[:, -1], -2, 2) * (target == ACTIVE), 0, -0.02, 0.01),
    }
    return {
        name: Term(values, of_deaths if target == DEATHS else of_active, spread)
        for name, (values, of_deaths, of_active, spread) in terms.items()
    }


def _reach(horizon: int) -> float:
    """How many weeks' worth of today's growth lasts until the horizon."""
    return 6 * np.tanh((horizon + 1) / 6)


def _tamed(growth: np.ndarray) -> np.ndarray:
    return np.where(growth > 0, _FASTEST * np.tanh(growth / _FASTEST), np.tanh(growth))


def _slowing(signs: Signs, target: int) -> np.ndarray:
    """Growth that falls after a long rise goes on falling, as when the susceptible run out."""
    shared = signs.shared
    fall = np.clip(shared.growth[:, target] - shared.earlier_growth[:, target], -0.7, 0)
    return fall * np.tanh(shared.rise[:, target])


def _soft_excess(above_peak: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        return 0.4 * np.logaddexp(0, above_peak / 0.4)
