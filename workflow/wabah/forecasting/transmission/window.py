"""A few periods of reports, as the points that a compartmental fit has to match."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.fitting.points import Points
from wabah.forecasting.frequency import Frequency
from wabah.forecasting.recent import LAGS, weekday_factors
from wabah.forecasting.targets import TimeSeries
from wabah.forecasting.tuning import tuned
from wabah.tables.series import CASES, LEVELS

_BLOCK_DAYS = {CASES: (3, 4)}
_TUNED = tuned("window")
_SILENT = 0.2
"""Weekdays with less than this share of their cases tell nothing, as with one report a week."""


@dataclass(frozen=True)
class Window:
    """Its days count from the table's first, as a model's time does."""

    days: np.ndarray
    knots: np.ndarray
    """The ends of its periods, from the last one before it opens."""
    points: Mapping[str, Points]
    """New counts in blocks of days, oldest first, or a level on some days."""
    errors: Mapping[str, np.ndarray]
    """The standard error of each point's log(1 + count)."""
    past_cases: float
    """Those before it opens."""


def window_of(
    known: Mapping[str, TimeSeries], end: int, periods: int, frequency: Frequency, day_zero: int
) -> Window:
    """The last `periods` up to the date `end`, or as much of them as there is."""
    knots = frequency.shift(end, np.arange(-periods, 1))
    start = max(knots[0], min((int(series.days[0]) for series in known.values()), default=end))
    points, errors = {}, {}
    for name, series in known.items():
        blocks = series[block_edges(series.days, start, _BLOCK_DAYS.get(name, (7, 7)))]
        shares = _reported_share(name, series, blocks.days)
        if np.min(shares) < _SILENT:
            blocks, shares = series[block_edges(series.days, start, (7, 7))], 1.0
        days, values = blocks.days - day_zero, blocks.values
        if name in LEVELS:
            # Nobody ill is usually a mistake in the records, and no model can grow out of it.
            found = Points(name, days[values > 0], None, values[values > 0])
        else:
            rises = np.maximum(np.diff(values), 0) / shares
            found = Points(name, days[1:], days[:-1], rises)
        if len(days) > 1 and len(found.value):
            points[name], errors[name] = found, _errors(found)
    cases = known.get(CASES)
    return Window(
        np.arange(start, end + 1) - day_zero,
        knots[knots.searchsorted(start, side="right") - 1 :] - day_zero,
        points,
        errors,
        float(np.interp(start, cases.days, cases.values)) if cases else 0.0,
    )


def block_edges(days: np.ndarray, start: int, lengths: tuple[int, int]) -> np.ndarray:
    """Rows at least the given lengths apart, in turn, counted back from the last."""
    edges: list[int] = []
    row = len(days) - 1
    while row >= 0 and days[row] >= start:
        earlier = days[row] - lengths[len(edges) % 2]
        edges.append(row)
        row = int(days.searchsorted(earlier, side="right")) - 1
    return np.array(edges[::-1], int)


def spans(points: Points) -> np.ndarray:
    """The days that each point counts; 1 for a level."""
    return np.ones(len(points.day)) if points.since is None else points.day - points.since


def _reported_share(name: str, series: TimeSeries, edges: np.ndarray) -> np.ndarray | float:
    """How far the weekdays of each block are over- or under-reported."""
    first, last = max(series.days[0], series.days[-1] - 7 * LAGS), series.days[-1]
    if name not in _BLOCK_DAYS or last - first < 14 or (np.diff(edges) >= 7).all():
        return 1.0
    daily = np.diff(np.interp(np.arange(first, last + 1), series.days, series.values))
    last_week = weekday_factors(np.maximum(daily, 0))[-7:]
    running = last_week[(np.arange(edges[0], last + 1) - last - 1) % 7].cumsum()
    return np.diff(running[edges - edges[0]]) / np.diff(edges)


def _errors(points: Points) -> np.ndarray:
    values, rates = points.value, points.value / spans(points)
    # Neighbours set the counting error: a block's own count would favour the high ones.
    padded = np.concatenate([values[:1], values, values[-1:]])
    counting = 1 / ((padded[2:] + values + padded[:-2]) / 3 + 1)
    bends = np.diff(np.log(rates + rates.sum() / (values.sum() + 1e-9) + 1e-9), 2) ** 2 / 6
    excess = max(float((bends - counting[1:-1]).sum()), 0.0)
    usual = _TUNED.scatter.get(points.series, _TUNED.scatter["other"])
    return np.sqrt((2 * usual**2 + excess) / (2 + len(bends)) + counting)
