"""What takes the place of counts in doubt. These are inputs to forecasters, never shown as data."""

import numpy as np

from wabah.forecasting.cadence import Cadence
from wabah.forecasting.targets import Series

_FEW, _STEEPEST, _CHANCE = 5.0, 2.0, 0.15


def with_stand_ins(
    series: Series, first: int, last: int, check: str, is_level: bool, cadence: Cadence
) -> Series:
    """The series with what was expected from the date `first` to `last`. Later rises stay."""
    days, values, counts = series.days, series.values.astype(float), series.counts.copy()
    start, end = max(int(days.searchsorted(first)), 1), int(days.searchsorted(last, "right"))
    if check == "spike" and first <= cadence.shift(days[0], 1) and end < len(days):
        return series[end:]  # no whole period before it could stand in
    if start >= end:
        return series
    if is_level or check == "backlog":
        anchors = [start - 1, *([end - 1] if check == "backlog" else range(end, len(days))[:1])]
        values[start:end] = np.interp(days[start:end], days[anchors], values[anchors])
    else:
        growth, until = 1.0, days[start - 1]
        for row in range(start, end):
            rise, known = values[row] - values[row - 1], (days[:row], values[:row])
            if days[row] > until:
                growth, until = _growth(*known, cadence), cadence.shift(days[row - 1], 1)
            expected = growth * _period_before(*known, days[row], cadence)
            values[row:] += (
                max(expected, rise) if check == "incomplete_period" else expected
            ) - rise
    counts[start:end] = np.where(np.isnan(counts), np.nan, np.diff(values, prepend=0))[start:end]
    return Series(days, values, counts)


def _period_before(days: np.ndarray, totals: np.ndarray, day: int, cadence: Cadence) -> float:
    """The rise from the last of `days` to `day`, as it was a period earlier."""
    since, until = cadence.shift(np.array([days[-1], day]), -1)
    if until > days[-1] or since < days[0]:
        since, until = max(since, days[0]), days[-1]
    low, high = np.interp([since, until], days, totals)
    return float(max(high - low, 0) * (day - days[-1]) / max(until - since, 1))


def _growth(days: np.ndarray, totals: np.ndarray, cadence: Cadence) -> float:
    """The next period against the last, from the last three. A slight slope is mostly chance."""
    ends = cadence.shift(days[-1], np.arange(-3, 1))
    if ends[0] < days[0]:
        return 1.0
    logs = np.log(np.maximum(np.diff(np.interp(ends, days, totals)), 0) + _FEW)
    slope = (logs[2] - logs[0]) / 2
    slope *= slope**2 / (slope**2 + _CHANCE**2)
    ahead = np.average(logs + slope * np.arange(3, 0, -1), weights=(1, 2, 3))
    return float(np.clip(np.exp(ahead - logs[2]), 1 / _STEEPEST, _STEEPEST))
