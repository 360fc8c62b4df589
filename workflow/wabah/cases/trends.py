"""Tells a running total from a daily count by how its values move."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Trend:
    rises: int
    falls: int
    steps: int  # since the first value above 0

    @property
    def like_total(self) -> bool:
        """Rising, but for the odd correction."""
        few = max(1, (self.rises + self.falls) / 8)
        return self.falls == 0 or (self.falls <= few and self.rises > 2 * self.falls)

    @property
    def like_daily(self) -> bool:
        return self.falls >= 2 and 4 * self.falls >= self.rises + self.falls


def trend_of(regions: Iterable[np.ndarray]) -> Trend:
    """Over the values of one or more regions, each in order of date."""
    rises = falls = steps = 0
    for values in regions:
        values = values[~np.isnan(values)]
        positive = values[values > 0]
        moves = np.diff(positive)
        # Zeros among values that otherwise only rise stand for missing reports.
        if np.sum(moves > 0) < 5 + 10 * np.sum(moves < 0):
            moves = np.diff(values)
        rises, falls = rises + int(np.sum(moves > 0)), falls + int(np.sum(moves < 0))
        steps += len(values) - 1 - int(np.argmax(values > 0)) if len(positive) else 0
    return Trend(rises, falls, steps)
