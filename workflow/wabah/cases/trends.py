"""Tells a running total from a daily count by how its values move."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view


@dataclass(frozen=True)
class Trend:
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


def trend_of(regions: Iterable[np.ndarray]) -> Trend:
    """Over the values of one or more regions, each in order of date."""
    return Trend(*map(sum, zip(*map(_tallies, regions), strict=True)))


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
