"""For weeks, months and years: transmission leads the infected back to their usual level."""

import numpy as np

from wabah.fitting.onward.feedback import effects_on_r, infected_so_far, log_infected
from wabah.fitting.result import Fit
from wabah.models.model import Model
from wabah.tables.periods import YEAR

_MEMORY_DAYS = 90
"""The lag at which the persistence of a departure from the usual is measured."""
_SHORT_FADING = 0.8
"""With under two years, the share of the growth that is left after each period."""
_NUDGE, _ROOM = 0.01, 0.4


def logs_ahead(model: Model, fit: Fit, shocks: np.ndarray) -> np.ndarray:
    """(curve, run, period), from `shocks` (period, curve, run). Other rates keep their value."""
    period, last = fit.method["period_days"], np.array([fit.last_day])
    logs = np.array([item.logs_on(last) for item in fit.curves]).repeat(len(shocks), axis=2)
    effects = effects_on_r(model, fit)
    spreading = [e == 1 and bool(item.drift) for e, item in zip(effects, fit.curves, strict=True)]
    if not any(spreading):
        return logs
    days, levers = last + period * np.arange(len(shocks) + 1), np.array(spreading)[:, None, None]
    targets = _targets(fit, infected_so_far(model, fit), days, shocks[:, spreading.index(True)])
    state, now = fit.ends, logs[..., :1]
    # Where no rate could reach a target, the rate stays near those that the fit has seen.
    seen = np.array([[[item.logs[0].min(), item.logs[0].max()]] for item in fit.curves])
    lowest, highest = seen[..., :1] - _ROOM, seen[..., 1:] + _ROOM
    for index, target in enumerate(targets):
        span = days[index : index + 2]
        reached, nudged = (
            log_infected(fit.run(model, list(now + nudge * levers), state, span))[:, -1]
            for nudge in (0, _NUDGE)
        )
        move = np.nan_to_num((target - reached) * _NUDGE / np.maximum(nudged - reached, 1e-9))
        now = np.where(levers, np.clip(now + move[:, None], lowest, highest), now)
        logs[..., [index]], state = now, fit.run(model, list(now), state, span).states[:, -1]
    return logs


def _targets(fit: Fit, past: np.ndarray, days: np.ndarray, shocks: np.ndarray) -> np.ndarray:
    """(period, run): the log of the infected on each of `days` but the first."""
    if fit.last_day < 2 * YEAR.days - fit.method["period_days"]:
        # No season is known, so the growth just fades.
        growth = np.diff(past, axis=1)
        surprises = np.diff(growth[0], prepend=0).std() * shocks
        fading = _autoregression(growth[:, -1], _SHORT_FADING, surprises)
        return past[:, -1] + fading.cumsum(axis=0)

    years = max(int(fit.last_day / YEAR.days), 2)

    def usual(moments: np.ndarray) -> np.ndarray:
        """The mean on the same date of the last whole years."""
        back = (fit.last_day - moments[:, None]) % YEAR.days + YEAR.days * np.arange(years)
        return np.interp(fit.last_day - back, fit.days, past[0]).mean(axis=1)

    departures = past[0] - usual(fit.days)
    lag = max(round(_MEMORY_DAYS / fit.method["period_days"]), 1)
    left = departures[lag:] @ departures[:-lag] / (departures @ departures + 1e-12)
    kept = np.clip(left, 0.05, 1) ** (1 / lag)
    # Each year helped to set the usual level, so a new one departs further from it.
    spread = departures.std() * np.sqrt((years + 1) / (years - 1) * (1 - kept**2))
    # Just after the last day, the year that it ends is no part of the mean.
    seasons = usual(days + 1e-6)
    return seasons[1:, None] + _autoregression(past[:, -1] - seasons[0], kept, spread * shocks)


def _autoregression(now: np.ndarray, kept: float, surprises: np.ndarray) -> np.ndarray:
    return np.array([now := kept * now + surprise for surprise in surprises])
