"""How a series moves: as a running total, as each period's count, or as the people ill now."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, CASES, RECOVERED

# One region's columns, in order of date: `day`, `period` (its days) and any series.
Counts = Mapping[str, np.ndarray]

_LONGEST_LIKELY_ILLNESS_DAYS = 45


@dataclass(frozen=True)
class ColumnTrend:
    """How often a column rises and falls, which shows what kind of count it holds."""

    steps: int  # since the first value above 0
    rises: int
    falls: int
    deep_falls: int  # to below 85 % of a recent value, which no mere correction does
    sustained_falls: int  # each the third or later in a row
    out_of_order: int  # the fewest values whose removal leaves a series that never falls

    @property
    def like_total(self) -> bool:
        """Rising, but for the odd correction or slip."""
        few = max(1, (self.rises + self.falls) / 8)
        rising = self.rises >= 2 * self.falls + bool(self.deep_falls)
        return self.falls <= few and rising and not self.sustained_falls

    @property
    def like_daily(self) -> bool:
        moves = self.rises + self.falls
        if self.deep_falls < max(2, self.falls / 3):
            return False
        disordered = self.falls >= 6 or 3 * self.out_of_order > moves + 1
        declining = self.sustained_falls > max(1, self.falls / 3)
        return (4 * self.falls >= moves and disordered) or declining


def trend_of(regions: Iterable[np.ndarray]) -> ColumnTrend:
    """Over the values of one or more regions, each in order of date."""
    return ColumnTrend(*map(sum, zip(*map(_tallies, regions), strict=True)))


def _tallies(values: np.ndarray) -> tuple[int, ...]:
    values = values[values >= 0]
    positive = values[values > 0]
    if not len(positive):
        return (0,) * 6
    steps = len(values) - 1 - int(np.argmax(values > 0))
    moves = np.diff(positive)
    # Zeros among values that otherwise only rise stand for missing reports.
    if np.sum(moves > 0) >= (2 if positive[0] >= 20 else 5) + 10 * np.sum(moves < 0):
        values = positive
    values = values[np.diff(values, prepend=-1) != 0]
    falls = np.diff(values) < 0
    if not falls.any():
        return steps, len(falls), 0, 0, 0, 0
    recent = sliding_window_view(np.pad(values, (13, 0)), 14).max(axis=1)[:-1]
    return (
        steps,
        int(np.sum(~falls)),
        int(np.sum(falls)),
        int(np.sum(falls & (values[1:] < 0.85 * recent))),
        int(np.sum(falls[2:] & falls[1:-1] & falls[:-2])),
        len(values) - len(longest_rising(values)),
    )


def longest_rising(values: np.ndarray) -> np.ndarray:
    """Indices of the most reports that never fall, so that a correction is bridged, not lost."""
    if (values[1:] >= values[:-1]).all():
        return np.arange(len(values))
    ends: list[int] = []
    before = []
    for index, value in enumerate(values):
        length = bisect_right(ends, value, key=values.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    chain = [ends[-1]]
    while before[chain[-1]] >= 0:
        chain.append(before[chain[-1]])
    return np.array(chain[::-1])


def outcomes(counts: Counts) -> np.ndarray:
    """Recovered plus deaths, of those that the table has."""
    leaving = [series for series, sign in ACTIVE_BALANCE.items() if sign < 0 and series in counts]
    return sum((counts[series] for series in leaving), 0.0 * counts["day"])


def follows_totals(counts: Counts) -> np.ndarray:
    """The rows on which `active` is confirmed less recovered and deaths."""
    if not {ACTIVE, CASES, RECOVERED} <= counts.keys():
        return np.zeros(len(counts["day"]), bool)
    return counts[ACTIVE] == counts[CASES] - outcomes(counts)


def holds_everyone_ever_ill(counts: Counts) -> bool:
    """Whether `active` must be a running total: it still includes those who are no longer ill."""
    gone = outcomes(counts)
    known = ~np.isnan(counts[ACTIVE] + gone)
    active, gone, days = counts[ACTIVE][known], gone[known], counts["day"][known]
    trend = trend_of([active])
    if len(active) < 3 or not trend.like_total or not trend.rises or not gone[-1] > 0:
        return False
    if CASES in counts:
        return bool(np.mean((active == counts[CASES][known])[gone > 0]) > 0.9)
    if np.mean(active >= gone) < 0.9 or gone[-1] < active[-1] / 2:
        return False
    days_ill = np.trapezoid(active, days)
    return bool(days_ill > _LONGEST_LIKELY_ILLNESS_DAYS * (gone[-1] - gone[0]))
