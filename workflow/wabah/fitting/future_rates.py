"""A fit's rates and states on any days, by the rules for later days in docs/methods/fitting.md."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from wabah.fitting.defaults import TUNING
from wabah.fitting.extrapolation import Feedback, extrapolate
from wabah.fitting.result import Fit, FittedCurve, effective_r
from wabah.models.model import Model
from wabah.models.simulate import Paths
from wabah.tables.periods import YEAR

_DAILY = TUNING["daily"]
_KINDS = {1: "raises_r", -1: "lowers_r", 0: "other"}
_MOST_PERIODS = 120
"""This far past the training days, the rates stop changing."""
_FEW_INFECTED = 5
"""Added before a log is taken, since one or two more tell nothing."""
_MEMORY_DAYS = 90
"""The lag at which the persistence of a departure from the seasonal mean is measured."""
_GROWTH_KEPT = 0.8
"""With under two years, the share of the growth that is left after each period."""
_NUDGE, _ROOM = 0.01, 0.4
"""In a rate's log: the step of a finite difference, and how far it may leave its fitted range."""


def values_on(model: Model, fit: Fit, days: np.ndarray) -> dict[str, np.ndarray]:
    """Each parameter and N, as (run, day), or as (run, 1) where it is constant."""
    return fit.values_with(model, _logs_on(model, fit, days))


def run_on(model: Model, fit: Fit, days: np.ndarray) -> Paths:
    """The best fit and its draws on `days`, which begin with 0."""
    return fit.run(model, _logs_on(model, fit, (days[1:] + days[:-1]) / 2), fit.starts, days)


@np.errstate(all="ignore")
def _logs_on(model: Model, fit: Fit, days: np.ndarray) -> list[np.ndarray]:
    """Each curve's log, as (run, day). A rate that steps keeps its last value."""
    logs, later = [item.logs_on(days) for item in fit.curves], days > fit.last_day
    if not any(item.volatility for item in fit.curves) or not later.any():
        return logs
    periods = (days[later] - fit.last_day) / fit.period_days
    count = min(int(periods.max()) + 2, _MOST_PERIODS)
    shape = count, len(fit.curves), len(fit.starts)
    shocks = np.random.default_rng([fit.seed, 2]).normal(size=shape)
    shocks[..., 0] = 0
    ahead = (_daily_logs if fit.period_days == 1 else _seasonal_logs)(model, fit, shocks)
    # Those are the values in the middle of each period.
    position = np.clip(periods - 0.5, 0, count - 1)
    before = np.minimum(position.astype(int), count - 2)
    for known, new in zip(logs, ahead, strict=True):
        known[:, later] = new[:, before] + (position - before) * np.diff(new)[:, before]
    return logs


def _daily_logs(model: Model, fit: Fit, shocks: np.ndarray) -> np.ndarray:
    """Each rate keeps a fading trend, and responds to the number infected.

    The result is (curve, run, day), and `shocks` are (day, curve, run).
    """
    effects, days = _effects_on_r(model, fit), np.arange(len(shocks)) + 0.5
    trend = _autoregression(0.0, np.exp(-1 / _DAILY["shock_days"]), shocks).transpose(1, 2, 0)
    powers = np.zeros((len(fit.curves), len(_DAILY["lag_days"])))
    # The rule itself is uncertain, so each draw follows its trends and responses more or less.
    spread = np.random.default_rng([fit.seed, 3]).uniform(-1, 1, (2, *trend.shape[:2]))
    spread[..., 0] = 0
    trending, responding = 1 + _DAILY["spread"] * spread
    for index, (item, effect) in enumerate(zip(fit.curves, effects, strict=True)):
        tuned, shares = _DAILY["rates"][_KINDS[effect]], trending[index] * bool(item.volatility)
        trend[index] *= tuned["shocks"] * min(item.volatility_over(1), _DAILY["largest_volatility"])
        trend[index] += _trend(item, tuned, shares, fit.last_day, days)
        strength = min(item.volatility / _DAILY["full_response_volatility"], 1) ** 3
        # Several rates of transmission share one response.
        strength /= effects.count(1) if effect == 1 else 1
        powers[index] = strength * np.array(tuned["powers"])

    def growth(later: np.ndarray, earlier: np.ndarray) -> np.ndarray:
        change = _log_infected(model, later) - _log_infected(model, earlier)
        return np.maximum(np.nan_to_num(change), _DAILY["deepest_fall"])

    past = list(run_on(model, fit, fit.days).states.swapaxes(0, 1))
    rule = Feedback(trend, _DAILY["lag_days"], powers, responding, growth, past)
    return extrapolate(rule, partial(_advance, model, fit), fit.ends, len(days))[0]


def _trend(
    item: FittedCurve, tuned: dict[str, float], shares: np.ndarray, last_day: int, days: np.ndarray
) -> np.ndarray:
    """(run, day). Cases are closed in batches, so such a rate first settles on its recent mean."""
    recent = item.logs_on(last_day - np.arange(2 * _DAILY["trend_days"]))
    latest, earlier = (part.mean(axis=1, keepdims=True) for part in np.hsplit(recent, 2))
    last = recent[:, :1]
    settled = (latest - last) * -np.expm1(-days / _DAILY["settling_days"]) * tuned["settles"]
    trend = tuned["trend"] * (latest - earlier) * -np.expm1(-days / _DAILY["trend_days"])
    return last + shares[:, None] * (settled + trend)


def _seasonal_logs(model: Model, fit: Fit, shocks: np.ndarray) -> np.ndarray:
    """For longer periods: transmission leads the infected back to their seasonal mean.

    Other rates keep their last value. The axes are those of `_daily_logs`.
    """
    logs = np.array([item.logs_on(np.array([fit.last_day]))[:, 0] for item in fit.curves])
    effects = zip(_effects_on_r(model, fit), fit.curves, strict=True)
    steered = np.array([[effect == 1 and bool(item.volatility)] for effect, item in effects])
    if not steered.any():
        return logs[..., None].repeat(len(shocks), axis=2)
    past = _log_infected(model, run_on(model, fit, fit.days).states)
    targets = _seasonal_targets(fit, past, shocks[:, steered.argmax()])
    # Where no rate could reach a target, the rate stays near those that the fit has seen.
    lowest = np.array([[item.logs[0].min() - _ROOM] for item in fit.curves])
    highest = np.array([[item.logs[0].max() + _ROOM] for item in fit.curves])
    advance = partial(_advance, model, fit)

    def rule(states: Sequence[np.ndarray]) -> np.ndarray:
        """One Newton step from the last period's rates, towards this period's target."""
        nonlocal logs
        period = len(states) - 1
        reached, nudged = (
            _log_infected(model, advance(period, logs + nudge * steered, states[-1]))
            for nudge in (0, _NUDGE)
        )
        move = (targets[period] - reached) * _NUDGE / np.maximum(nudged - reached, 1e-9)
        logs = np.where(steered, np.clip(logs + np.nan_to_num(move), lowest, highest), logs)
        return logs

    return extrapolate(rule, advance, fit.ends, len(shocks))[0]


def _seasonal_targets(fit: Fit, past: np.ndarray, shocks: np.ndarray) -> np.ndarray:
    """(period, run): the log of the infected at the end of each period to come."""
    if fit.last_day < 2 * YEAR.days - fit.period_days:
        # No season is known, so the growth just fades.
        growth = np.diff(past, axis=1)
        scale = np.diff(growth[0], prepend=0).std()
        return past[:, -1] + _autoregression(growth[:, -1], _GROWTH_KEPT, scale * shocks).cumsum(0)

    years = max(int(fit.last_day / YEAR.days), 2)

    def seasonal_mean(days: np.ndarray) -> np.ndarray:
        """Over the same date of the last whole years."""
        back = (fit.last_day - days[:, None]) % YEAR.days + YEAR.days * np.arange(years)
        return np.interp(fit.last_day - back, fit.days, past[0]).mean(axis=1)

    departures = past[0] - seasonal_mean(fit.days)
    lag = max(round(_MEMORY_DAYS / fit.period_days), 1)
    correlation = departures[lag:] @ departures[:-lag] / (departures @ departures + 1e-12)
    kept = np.clip(correlation, 0.05, 1) ** (1 / lag)
    # Each year helped to set the mean, so a new one departs further from it.
    scale = departures.std() * np.sqrt((years + 1) / (years - 1) * (1 - kept**2))
    # Just after the last day, the year that it ends is no part of the mean.
    means = seasonal_mean(fit.last_day + fit.period_days * np.arange(len(shocks) + 1) + 1e-6)
    return means[1:, None] + _autoregression(past[:, -1] - means[0], kept, scale * shocks)


def _autoregression(now: np.ndarray | float, kept: float, shocks: np.ndarray) -> np.ndarray:
    return np.array([now := kept * now + shock for shock in shocks])


def _advance(
    model: Model, fit: Fit, period: int, logs: np.ndarray, state: np.ndarray
) -> np.ndarray:
    days = fit.last_day + fit.period_days * (period + np.arange(2))
    return fit.run(model, list(logs[..., None]), state, days).states[:, -1]


def _effects_on_r(model: Model, fit: Fit) -> list[int]:
    """Whether each curve raises R (1), lowers it (-1), or has no part in it (0)."""
    day = np.array([fit.last_day])
    logs = [item.logs_on(day)[:1] for item in fit.curves]

    def r(raised: int) -> float:
        moved = [log + (index == raised) for index, log in enumerate(logs)]
        values = fit.values_with(model, moved, slice(1))
        return float(effective_r(model, values, fit.ends[:1, None], day)[0, 0])

    return [int(np.sign(np.nan_to_num(r(index) - r(-1)))) for index in range(len(logs))]


def _log_infected(model: Model, states: np.ndarray) -> np.ndarray:
    """Of the people among the infected, and not the vectors. Compartments are the last axis."""
    names = [name for name in model.infected if name in model.people] or model.infected
    infected = np.sum([states[..., model.compartments.index(name)] for name in names], axis=0)
    return np.log(np.fmax(infected, 0) + _FEW_INFECTED)
