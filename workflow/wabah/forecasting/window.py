"""A few weeks of reports, as the counts that a compartmental fit has to match."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wabah.forecasting.history import DAYS, weekday_factors
from wabah.forecasting.targets import Reports

_BLOCK_DAYS = {"confirmed": (3, 4), "active": (7, 7)}
_USUAL_SCATTER = {"confirmed": 0.15, "active": 0.1}
_OTHER_SCATTER = 0.3


@dataclass(frozen=True)
class Counts:
    """New counts in blocks of days, oldest first, or for `active` the level on some days."""

    observed: np.ndarray
    reading: np.ndarray
    """(block, day): turns the model's series into the same counts."""
    errors: np.ndarray
    """The standard error of each log(1 + count)."""


@dataclass(frozen=True)
class Window:
    length: int
    """Days are numbered from 0 to `length`."""
    counts: Mapping[str, Counts]
    opening: Mapping[str, float]
    """Each series on day 0."""


def window_of(known: Mapping[str, Reports], end: int, length: int) -> Window:
    """The last `length` days up to `end`, or as many of them as there are."""
    start = max(
        end - length, min((int(reports.days[0]) for reports in known.values()), default=end)
    )
    counts = {
        series: found
        for series, reports in known.items()
        if (found := _counts(series, reports, start, end))
    }
    opening = {
        name: float(np.interp(start, known[name].days, known[name].values)) for name in known
    }
    return Window(end - start, counts, opening)


def _counts(series: str, reports: Reports, start: int, end: int) -> Counts | None:
    rows = block_edges(reports.days, start, _BLOCK_DAYS.get(series, (7, 7)))
    if len(rows) < 2:
        return None
    days, values = reports.days[rows] - start, reports.values[rows]
    if series == "active":
        # Nobody ill is usually a slip in the books, and no model can grow out of it.
        days, values = days[values > 0], values[values > 0]
        reading = np.eye(end - start + 1)[days]
        rates = values
    else:
        every_day = np.arange(end - start + 1)
        inside = (days[:-1, None] < every_day) & (every_day <= days[1:, None])
        shares = inside * (_weekdays(reports, start, end) if series == "confirmed" else 1.0)
        reading = shares - np.roll(shares, -1, axis=1)
        values = np.maximum(np.diff(values), 0)
        rates = values / shares.sum(axis=1)
    if not len(values):
        return None
    # Neighbours set the counting error: a block's own count would favour the high ones.
    typical = np.convolve(np.pad(values, 1, "edge"), np.ones(3) / 3, "valid")
    counting = 1 / (typical + 1)
    bends = np.diff(np.log(rates + rates.mean() / (values.mean() + 1e-9) + 1e-9), 2) ** 2 / 6
    excess = max(float((bends - counting[1:-1]).sum()), 0.0)
    usual = _USUAL_SCATTER.get(series, _OTHER_SCATTER)
    scatter = (2 * usual**2 + excess) / (2 + len(bends))
    return Counts(values, reading, np.sqrt(scatter + counting))


def block_edges(days: np.ndarray, start: int, lengths: tuple[int, int]) -> list[int]:
    """Rows at least the given lengths apart, in turn, counted back from the last."""
    edges: list[int] = []
    row = len(days) - 1
    while row >= 0 and days[row] >= start:
        earlier = days[row] - lengths[len(edges) % 2]
        edges.append(row)
        row = int(days.searchsorted(earlier, side="right")) - 1
    return edges[::-1]


def _weekdays(reports: Reports, start: int, end: int) -> np.ndarray:
    first, last = max(reports.days[0], reports.days[-1] - DAYS), reports.days[-1]
    if last - first < 14:
        return np.ones(end - start + 1)
    daily = np.diff(np.interp(np.arange(first, last + 1), reports.days, reports.values))
    last_week = weekday_factors(np.maximum(daily, 0))[-7:]
    return last_week[(np.arange(start, end + 1) - last - 1) % 7]
