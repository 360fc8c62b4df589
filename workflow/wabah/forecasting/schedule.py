"""The days from which forecasts are made."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.errors import WabahError
from wabah.forecasting.options import DEFAULT_ORIGINS, BacktestOptions
from wabah.forecasting.targets import SOURCES, as_dates, ordinals

_SUNDAY = 0


@dataclass(frozen=True)
class Schedule:
    """Days are ordinals. A region with no row on a day uses its last row before that day."""

    scored: tuple[int, ...]
    """The backtest's reference dates."""
    every_days: int
    week_ends_on: int
    """An ordinal modulo 7. Forecasts from the end of every past week teach the later ones."""
    horizon_weeks: int

    def week_ends(self, first: int, last: int) -> np.ndarray:
        return np.arange(first + (self.week_ends_on - first) % 7, last + 1, 7)

    def scored_in(self, days: np.ndarray) -> np.ndarray:
        return _last_rows(days, np.array(self.scored, np.int64), min(self.every_days, 7))

    def lessons_in(self, days: np.ndarray) -> np.ndarray:
        """The origins whose errors set weights and intervals."""
        return _last_rows(days, self.week_ends(days[0], days[-1]), 7) if len(days) else days

    def origins_in(self, days: np.ndarray) -> np.ndarray:
        """Every origin of a region that reported on `days`; the last is its latest day."""
        return np.unique(np.concatenate([self.scored_in(days), self.lessons_in(days), days[-1:]]))


def reporting_days(frame: pd.DataFrame) -> np.ndarray:
    """The days on which some series that can be forecast has a value."""
    columns = [series for series in SOURCES if series in frame]
    return ordinals(frame)[np.isfinite(frame[columns].to_numpy(float)).any(axis=1)]


def plan_origins(frames: Mapping[str, pd.DataFrame], options: BacktestOptions) -> Schedule:
    reported = [days for frame in frames.values() if len(days := reporting_days(frame))]
    week_ends_on = options.first.toordinal() % 7 if options.first else _SUNDAY
    step = options.every_days
    if not reported:
        return Schedule((), step, week_ends_on, options.horizon_weeks)
    start, end = min(int(days[0]) for days in reported), max(int(days[-1]) for days in reported)
    first, last = (day and day.toordinal() for day in (options.first, options.last))
    if (first and first > end) or (last and last < start):
        raise WabahError(
            "backtest: its dates lie outside the table, which runs from {} to {}. Move `first` "
            "and `last` inside, or leave them out.".format(*as_dates(np.array([start, end])))
        )
    if first:
        scored = range(first, min(last or end - 7, end) + 1, step)
    else:
        final = min(last, end) if last else end - 7 - (end - week_ends_on) % 7
        scored = range(final - (DEFAULT_ORIGINS - 1) * step, final + 1, step)
    inside = tuple(day for day in scored if day >= start)
    return Schedule(inside, step, week_ends_on, options.horizon_weeks)


def _last_rows(days: np.ndarray, origins: np.ndarray, within: int) -> np.ndarray:
    rows = np.searchsorted(days, origins, side="right") - 1
    found = days[rows[rows >= 0]]
    return found[origins[rows >= 0] - found < within]
