"""Runs a fit again, through its training days and past them."""

import numpy as np

from wabah.fitting.onward import daily, yearly
from wabah.fitting.result import Fit
from wabah.models.model import Model
from wabah.models.simulate import Paths

_MOST_PERIODS = 120
"""This far past the training days, the rates stop changing."""


def values_on(model: Model, fit: Fit, days: np.ndarray) -> dict[str, np.ndarray]:
    """Each parameter and N, as (run, day), or as (run, 1) where it is constant."""
    return fit.values_with(model, _logs_on(model, fit, days))


def run_on(model: Model, fit: Fit, days: np.ndarray) -> Paths:
    """The best fit and its draws on `days`, which begin with 0."""
    return fit.run(model, _logs_on(model, fit, (days[1:] + days[:-1]) / 2), fit.starts, days)


@np.errstate(all="ignore")
def _logs_on(model: Model, fit: Fit, days: np.ndarray) -> list[np.ndarray]:
    """Each curve's log, as (run, day). A rate that steps keeps its last value."""
    logs, period = [item.logs_on(days) for item in fit.curves], fit.method["period_days"]
    later = days > fit.last_day
    if not any(item.drift for item in fit.curves) or not later.any():
        return logs
    periods = (days[later] - fit.last_day) / period
    count = min(int(periods.max()) + 2, _MOST_PERIODS)
    shape = count, len(fit.curves), len(fit.starts)
    shocks = np.random.default_rng([fit.method["seed"], 2]).normal(size=shape)
    shocks[..., 0] = 0
    ahead = (daily if period == 1 else yearly).logs_ahead(model, fit, shocks)
    # Those are the values in the middle of each period.
    position = np.clip(periods - 0.5, 0, count - 1)
    before = np.minimum(position.astype(int), count - 2)
    for known, new in zip(logs, ahead, strict=True):
        known[:, later] = new[:, before] + (position - before) * np.diff(new)[:, before]
    return logs
