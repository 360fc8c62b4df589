"""For daily tables: each rate keeps a fading trend, and responds to the number infected."""

import numpy as np
from scipy.signal import lfilter

from wabah.fitting.onward.feedback import effects_on_r, infected_so_far, log_infected
from wabah.fitting.result import Fit, FittedCurve
from wabah.models.model import Model

_FORTNIGHT, _SETTLING_DAYS = 14, 2
_TRENDS = {1: 1.6, -1: 0.85, 0: 0.0}
"""By a rate's effect on R: the share of its trend that it sets out with."""
_RESPONSES = {1: (-1.1, -0.5, 0, 0.35), -1: (0, -0.65, 0.55, 0.4), 0: (0, 0, 0, 0)}
"""The powers by which it follows the infected: their rise alone, and their change as of today, a
week ago and two weeks ago."""
_DEEPEST_FALL = -2
_MOVING_DRIFT = 0.1
"""A rate that drifted less than this on the training days responds less."""
_DOUBT = 0.8
"""A draw's trends and responses are up to this share stronger or weaker."""
_SURPRISES = {1: 1.4, -1: 0.8, 0: 1.0}
"""A draw's daily shocks, against the drift of the training days."""
_SURPRISE_DAYS, _MOST_DRIFT = 7, 0.15


def logs_ahead(model: Model, fit: Fit, shocks: np.ndarray) -> np.ndarray:
    """(curve, run, day), from `shocks` (day, curve, run)."""
    effects, days = effects_on_r(model, fit), np.arange(len(shocks)) + 0.5
    logs = lfilter([1], [1, -np.exp(-1 / _SURPRISE_DAYS)], shocks, axis=0).transpose(1, 2, 0)
    responses = np.zeros((len(fit.curves), 4))
    # The rule itself is in doubt, so each draw follows its trends and responses more or less.
    doubts = np.random.default_rng([fit.method["seed"], 3]).uniform(-1, 1, (2, *logs.shape[:2]))
    doubts[..., 0] = 0
    trending, responding = 1 + _DOUBT * doubts
    for index, (item, effect) in enumerate(zip(fit.curves, effects, strict=True)):
        logs[index] *= _SURPRISES[effect] * min(item.drift_over(1), _MOST_DRIFT)
        logs[index] += _trend(item, effect, trending[index] * bool(item.drift), fit.last_day, days)
        # Several rates of transmission share one response.
        strength = min(item.drift / _MOVING_DRIFT, 1) ** 3
        strength /= effects.count(1) if effect == 1 else 1
        responses[index] = strength * np.array(_RESPONSES[effect])

    fortnight = np.arange(fit.last_day - _FORTNIGHT, fit.last_day + 1).clip(0)
    infected = list(infected_so_far(model, fit).T[fortnight])
    state, lags = fit.ends, np.array([0, 0, _FORTNIGHT // 2, _FORTNIGHT])
    for day in range(len(days)):
        changes = np.nan_to_num([infected[-1 - lag] - infected[_FORTNIGHT - lag] for lag in lags])
        changes = np.maximum(changes, _DEEPEST_FALL)
        changes[0] = np.maximum(changes[0], 0)
        logs[..., day] += responding * (responses @ changes)
        paths = fit.run(model, list(logs[..., [day]]), state, fit.last_day + day + np.arange(2))
        state = paths.states[:, -1]
        infected.append(log_infected(paths)[:, -1])
    return logs


def _trend(
    item: FittedCurve, effect: int, shares: np.ndarray, last_day: int, days: np.ndarray
) -> np.ndarray:
    """(run, day). Cases are closed in batches, so such a rate first goes to its recent mean."""
    recent = item.logs_on(last_day - np.arange(2 * _FORTNIGHT))
    latest, earlier = (part.mean(axis=1, keepdims=True) for part in np.hsplit(recent, 2))
    last = recent[:, :1]
    settled = (latest - last) * -np.expm1(-days / _SETTLING_DAYS) * (effect == -1)
    trend = _TRENDS[effect] * (latest - earlier) * -np.expm1(-days / _FORTNIGHT)
    return last + shares[:, None] * (settled + trend)
