"""The last periods before a reference date, as regular series.

A report is spread evenly over the days since the one before, and the first period stands in for
those before the table. These are inputs to forecasters, never shown or scored as data.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.cadence import Cadence
from wabah.forecasting.history.as_of import Known
from wabah.forecasting.history.weekdays import weekday_factors
from wabah.forecasting.targets import ILL, SOURCES, Series

LAGS = 8
"""How many periods are kept."""
FEW = 5.0
"""Added to counts before they are compared, so that chance in small ones is no growth."""
_CLEAR_FALL = 0.3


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
    """With a last axis of the last three periods: the share of each that has stand-ins."""
    excess: np.ndarray
    """The log of the last period, against the same without the kept counts in doubt."""
    first_slip: np.ndarray
    """The date of the earliest count that is set aside, or NaN."""


def recent_history(known: Sequence[Known], cadence: Cadence) -> Recent:
    """`known` holds the usable series at each origin."""
    shape = (len(known), len(SOURCES))
    levels, days = np.full((*shape, LAGS), np.nan), np.zeros((*shape, 7 * LAGS))
    periods, peak, has_peaked, first_slip = np.full((4, *shape), np.nan)
    set_aside, excess = np.zeros((*shape, 3)), np.zeros(shape)
    for at in np.ndindex(shape):
        then, name = known[at[0]], SOURCES[at[1]]
        if series := then.series.get(name):
            past, days[at], periods[at] = _regular(series, at[1] == ILL, cadence)
            # Over two periods, so that one backlog does not make a peak.
            pairs = (past[1:] + past[:-1]) / 2
            highest = np.maximum.accumulate(pairs)
            fallen = pairs < (1 - _CLEAR_FALL) * highest - 3 * np.sqrt(highest)
            levels[at], peak[at], has_peaked[at] = past[-LAGS:], highest[-5], fallen.any()
            for _, first, last, kept in (doubt for doubt in then.doubts if doubt[0] == name):
                if not kept:
                    first_slip[at] = np.fmin(first_slip[at], last)
                    set_aside[at] += _shares(series.days, first, last, cadence)
                elif name in then.cautious and last > series.days[-1] - cadence.shortest:
                    without = _regular(then.cautious[name], at[1] == ILL, cadence)[0][-1]
                    excess[at] = max(np.log((past[-1] + 1) / (without + 1)), 0)
    within = np.zeros((2, *shape)) if cadence.period.months else _within_week(days, levels[..., -1])
    return Recent(
        levels, periods, peak, has_peaked, within[0], within[1], set_aside, excess, first_slip
    )


def _shares(days: np.ndarray, first: int, last: int, cadence: Cadence) -> np.ndarray:
    """Of each of the last three periods, the part that the rows from `first` to `last` count."""
    ends, since = (
        cadence.shift(days[-1], np.arange(-3, 1)),
        days[max(int(days.searchsorted(first)) - 1, 0)],
    )
    return np.diff(np.clip(ends, since, last)) / np.diff(ends)


def _regular(series: Series, is_level: bool, cadence: Cadence) -> tuple[np.ndarray, ...]:
    """Every period's value, the last days' values, and how many of the last periods are real."""
    first, last = series.days[0], series.days[-1]
    daily = np.interp(np.arange(first, last + 1), series.days, series.values)
    daily = np.maximum(daily if is_level else daily[1:] - daily[:-1], 0)
    covered = int((last - first) / cadence.period.days + 0.1)
    ends = np.minimum(cadence.shift(last, np.arange(-max(covered, LAGS), 1)) - last, 0) - 1
    filler = daily[: 1 if is_level else cadence.shortest]
    missing = np.arange(min(len(daily) + ends[0], 0), 0)
    daily = np.concatenate([filler[missing % len(filler)], daily])
    values = daily[ends[1:]] if is_level else np.diff(daily.cumsum()[ends])
    return values, daily[-7 * LAGS :], np.minimum(covered, LAGS)


def _within_week(days: np.ndarray, latest: np.ndarray) -> np.ndarray:
    week, factors, level = days[..., -7:], weekday_factors(days)[..., -7:], np.log(latest + FEW)
    share = factors[..., -3:].sum(axis=-1) / 7
    last_days = np.log(week[..., -3:].sum(axis=-1) / share + FEW) - level
    # Weekdays on which little is reported tell little.
    last_days *= np.minimum(share * 7 / 3, 1)
    last_days[:, ILL] = level[:, ILL] - np.log(week[:, ILL, -4] + FEW)
    usual = np.sort(week / np.maximum(factors, 0.3), axis=-1)[..., -3:-2]
    trimmed = np.minimum(week, (1.5 * usual + 3) * np.maximum(factors, 1)).sum(axis=-1)
    backlog = np.log(trimmed + FEW) - level
    backlog[:, ILL] = 0
    return np.array([np.clip(last_days, -1, 1), backlog])
