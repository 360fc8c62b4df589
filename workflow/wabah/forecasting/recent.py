"""The last periods before a reference date, as regular series, and their trend.

A report is spread evenly over the days since the one before, and the first period is repeated for
those before the table. These are inputs to forecasters, never shown or scored as data.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.frequency import Frequency
from wabah.forecasting.snapshots import Snapshot
from wabah.forecasting.targets import SOURCES, Target, TimeSeries
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned

LAGS = 8
"""How many periods are kept."""
TREND_PERIODS = 4
_TUNED = tuned("counts")


@dataclass(frozen=True)
class Recent:
    """All are (origin, target), and NaN for a series that is not known there."""

    levels: np.ndarray
    """With a last axis of `LAGS` periods, the latest last."""
    periods: np.ndarray
    """How many of those the table covers."""
    peak: np.ndarray
    """The highest level before the last four periods."""
    has_peaked: np.ndarray
    """1 if the series has ever clearly fallen, else 0."""
    last_days: np.ndarray
    """The log of the last three days against the week; 0 without daily reports."""
    backlog: np.ndarray
    """The log of the week without its outlying days, against the week."""
    set_aside: np.ndarray
    """With a last axis of the last three periods: the share of each that was imputed."""
    excess: np.ndarray
    """The log of the last period, against the same without the kept counts in doubt."""
    first_set_aside: np.ndarray
    """The date of the earliest count that is set aside, or NaN."""


def recent_history(known: Sequence[Snapshot], frequency: Frequency) -> Recent:
    """`known` holds the usable series at each origin."""
    shape = (len(known), len(SOURCES))
    levels, days = np.full((*shape, LAGS), np.nan), np.zeros((*shape, 7 * LAGS))
    periods, peak, has_peaked, first_set_aside = np.full((4, *shape), np.nan)
    set_aside, excess = np.zeros((*shape, 3)), np.zeros(shape)
    for at in np.ndindex(shape):
        then, name, is_level = known[at[0]], SOURCES[at[1]], at[1] == Target.ACTIVE
        if series := then.series.get(name):
            past, days[at], periods[at] = _regular(series, is_level, frequency)
            # Over two periods, so that one backlog does not make a peak.
            pairs = (past[1:] + past[:-1]) / 2
            highest = np.maximum.accumulate(pairs)
            fallen = pairs < (1 - _TUNED.clear_fall) * highest - 3 * np.sqrt(highest)
            levels[at], peak[at], has_peaked[at] = past[-LAGS:], highest[-5], fallen.any()
            for _, first, last, kept in (doubt for doubt in then.doubts if doubt[0] == name):
                if not kept:
                    first_set_aside[at] = np.fmin(first_set_aside[at], last)
                    set_aside[at] += _shares(series.days, first, last, frequency)
                elif name in then.fully_imputed and last > series.days[-1] - frequency.shortest:
                    without = _regular(then.fully_imputed[name], is_level, frequency)[0][-1]
                    excess[at] = max(np.log((past[-1] + 1) / (without + 1)), 0)
    is_monthly = frequency.period.months
    within = np.zeros((2, *shape)) if is_monthly else _within_week(days, levels[..., -1])
    return Recent(
        levels, periods, peak, has_peaked, within[0], within[1], set_aside, excess, first_set_aside
    )


def _shares(days: np.ndarray, first: int, last: int, frequency: Frequency) -> np.ndarray:
    """Of each of the last three periods, the part that the rows from `first` to `last` count."""
    ends = frequency.shift(days[-1], np.arange(-3, 1))
    since = days[max(int(days.searchsorted(first)) - 1, 0)]
    return np.diff(np.clip(ends, since, last)) / np.diff(ends)


def _regular(series: TimeSeries, is_level: bool, frequency: Frequency) -> tuple[np.ndarray, ...]:
    """Every period's value, the last days' values, and how many of the last periods are real."""
    first, last = series.days[0], series.days[-1]
    daily = np.interp(np.arange(first, last + 1), series.days, series.values)
    daily = np.maximum(daily if is_level else daily[1:] - daily[:-1], 0)
    covered = int((last - first) / frequency.period.days + 0.1)
    ends = np.minimum(frequency.shift(last, np.arange(-max(covered, LAGS), 1)) - last, 0) - 1
    filler = daily[: 1 if is_level else frequency.shortest]
    missing = np.arange(min(len(daily) + ends[0], 0), 0)
    daily = np.concatenate([filler[missing % len(filler)], daily])
    values = daily[ends[1:]] if is_level else np.diff(daily.cumsum()[ends])
    return values, daily[-7 * LAGS :], np.minimum(covered, LAGS)


def _within_week(days: np.ndarray, latest: np.ndarray) -> np.ndarray:
    week, factors = days[..., -7:], weekday_factors(days)[..., -7:]
    level = np.log(latest + PSEUDO_COUNT)
    share = factors[..., -3:].sum(axis=-1) / 7
    last_days = np.log(week[..., -3:].sum(axis=-1) / share + PSEUDO_COUNT) - level
    # Weekdays on which little is reported tell little.
    last_days *= np.minimum(share * 7 / 3, 1)
    midweek = np.log(week[:, Target.ACTIVE, -4] + PSEUDO_COUNT)
    last_days[:, Target.ACTIVE] = level[:, Target.ACTIVE] - midweek
    usual = np.sort(week / np.maximum(factors, 0.3), axis=-1)[..., -3:-2]
    trimmed = np.minimum(week, (1.5 * usual + 3) * np.maximum(factors, 1)).sum(axis=-1)
    backlog = np.log(trimmed + PSEUDO_COUNT) - level
    backlog[:, Target.ACTIVE] = 0
    return np.array([np.clip(last_days, -1, 1), backlog])


def weekday_factors(daily: np.ndarray) -> np.ndarray:
    """(..., day): how far each day's weekday is over- or under-reported; 1 is average.

    The pattern is shrunk towards none by the share of it that noise explains.
    """
    totals = np.cumsum(np.concatenate([np.zeros_like(daily[..., :1]), daily], axis=-1), axis=-1)
    around = (totals[..., 7:] - totals[..., :-7]) / 7
    count = around.shape[-1] // 7
    shape = (*daily.shape[:-1], count, 7)
    expected = around[..., -7 * count :].reshape(shape)
    seen = daily[..., -7 * count - 3 : -3].reshape(shape)
    weights = expected / (expected + 5) + 1e-9
    ratios = np.where(expected > 1e-9, seen / np.maximum(expected, 1e-9), 1)
    means = (weights * ratios).sum(axis=-2) / weights.sum(axis=-2)
    scatter = (weights * (ratios - means[..., None, :]) ** 2).sum(axis=(-1, -2))
    noise = scatter / weights.sum(axis=(-1, -2)) / max(count - 1, 1)
    real = np.clip(1 - noise / (means.var(axis=-1, ddof=1) + 1e-9), 0, 1) * (count > 1)
    factors = np.maximum(1 + real[..., None] * (means - 1), 0.01)
    factors /= factors.mean(axis=-1, keepdims=True)
    return factors[..., (np.arange(-daily.shape[-1], 0) + 3) % 7]


def trend_line(
    levels: np.ndarray, periods: np.ndarray, ahead: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The line's values `ahead`, and from 0 to 1 how far it stands out from the scatter.

    It is fitted to the logs by least squares, in which a small count weighs less.
    """
    time, logs = np.arange(1 - LAGS, 1), np.log1p(levels)
    used = time > -np.minimum(periods, TREND_PERIODS)[..., None]
    weights = used / (0.1**2 + 1 / (levels + 1))
    weights /= weights.sum(axis=-1, keepdims=True)
    middle, mean = (weights * time).sum(axis=-1), (weights * logs).sum(axis=-1)
    since, rise = time - middle[..., None], logs - mean[..., None]
    spread = (weights * since**2).sum(axis=-1)
    slope = (weights * since * rise).sum(axis=-1) / spread
    scatter = (weights * (rise - slope[..., None] * since) ** 2).sum(axis=-1)
    explained = slope**2 * spread
    line = mean[..., None] + slope[..., None] * (ahead - middle[..., None])
    return line, explained / (explained + 10 * scatter + 1e-3)


def first_wave_share(recent: Recent) -> np.ndarray:
    """(origin, target), from 0 to 1: how surely a first wave is still in steady growth.

    What slows later waves is measured against earlier peaks, and a first wave has none.
    """
    line, steadiness = trend_line(recent.levels, recent.periods, np.arange(2))
    is_first = ~(recent.has_peaked == 1).any(axis=1, keepdims=True)
    return np.where(is_first & (line[..., 1] > line[..., 0]), steadiness**2, 0)
