"""The reference dates from which a panel's forecasts are made. In code they are `origins`."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Self

import numpy as np

from wabah.cases.observations import Observations
from wabah.config.backtest import DEFAULT_ORIGINS, BacktestOptions
from wabah.config.limits import Limit
from wabah.errors import WabahError
from wabah.forecasting.frequency import Frequency, as_dates, frequency_of
from wabah.forecasting.targets import reporting_days, series_in
from wabah.messages import Message
from wabah.tables.periods import DAY, PERIODS, WEEK

_SUNDAY = 0
_FORECASTS = Limit(300_000, Message("forecast.to_score"), Message("forecast.score_fewer"))
_TRAINING = Limit(1_500_000, Message("forecast.to_train_on"), Message("forecast.train_on_fewer"))


@dataclass(frozen=True)
class Schedule:
    """A region with no row on a reference date uses its last row before that date."""

    frequency: Frequency
    horizon: int
    scored: tuple[int, ...]
    """The backtest's reference dates."""
    slack: int
    """A row is used for a reference date that is fewer than this many days later."""
    weekday: int
    """An ordinal modulo 7, on which weeks end."""

    def period_ends(self, first: int, last: int) -> np.ndarray:
        """Those from `first` to `last`, both included."""
        monthly = self.frequency.period.months
        start = first if monthly else first + (self.weekday - first) % 7
        ends = self.frequency.shift(start, np.arange((last - first) // self.frequency.shortest + 1))
        return ends[ends <= last]

    def scored_in(self, days: np.ndarray) -> np.ndarray:
        return _last_rows(days, np.array(self.scored, np.int64), self.slack)

    def training_in(self, days: np.ndarray) -> np.ndarray:
        """The end of every past period: the errors made there set weights and intervals."""
        if not len(days):
            return days
        return _last_rows(days, self.period_ends(days[0], days[-1]), self.frequency.shortest)

    def origins_in(self, days: np.ndarray) -> np.ndarray:
        """Every origin of a region that reported on `days`; the last is its latest day."""
        return np.unique(np.concatenate([self.scored_in(days), self.training_in(days), days[-1:]]))

    def to_json(self) -> dict[str, Any]:
        return {
            "period": self.frequency.period.name,
            "horizon": self.horizon,
            "scored": as_dates(self.scored).astype(str).tolist(),
            "slack": self.slack,
            "weekday": self.weekday,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        scored = tuple(date.fromisoformat(day).toordinal() for day in stored["scored"])
        frequency = frequency_of(PERIODS[stored["period"]])
        return cls(frequency, stored["horizon"], scored, stored["slack"], stored["weekday"])


def plan_schedule(tables: Iterable[Observations], options: BacktestOptions) -> Schedule:
    reported = [(t.period, days) for t in tables if len(days := reporting_days(series_in(t)))]
    period = _commonest([period for period, _ in reported] or [DAY])
    frequency = frequency_of(period)
    weekday = _SUNDAY
    if options.first:
        weekday = options.first.toordinal() % 7
    elif period == WEEK:
        weekday = _commonest([int(day) % 7 for _, days in reported for day in days])
    every = options.every or max(period.count(options.every_days or 7), 1)
    weeks = options.horizon_weeks
    horizon = options.horizon or (weeks and math.ceil(7 * weeks / frequency.longest))
    slack = min(every, 7) if period == DAY else frequency.shortest
    empty = Schedule(frequency, horizon or frequency.usual_horizon, (), slack, weekday)
    if not reported:
        return empty
    start = min(int(days[0]) for _, days in reported)
    end = max(int(days[-1]) for _, days in reported)
    first, last = (day and day.toordinal() for day in (options.first, options.last))
    if (first and first > end) or (last and last < start):
        since, until = map(date.fromordinal, (start, end))
        outside = Message("forecast.dates_outside", since=since, until=until)
        raise WabahError(outside.at(key="backtest"))
    ends = empty.period_ends(min(first or start, start), end)
    final = min(last, end) if last else int(frequency.shift(end, -1))
    if not (first or last):
        final = ends[ends <= final].max(initial=start - 1)
    choices = np.arange(min(first or start, start), end + 1) if period == DAY else ends
    choices = choices[(choices >= (first or start)) & (choices <= final)]
    scored = choices[::every] if first else choices[::-every][:DEFAULT_ORIGINS][::-1]
    schedule = replace(empty, scored=tuple(scored[scored >= start].tolist()))
    for limit, origins_in in ((_FORECASTS, schedule.scored_in), (_TRAINING, schedule.training_in)):
        limit.check(schedule.horizon * sum(len(origins_in(d)) for _, d in reported), "backtest")
    return schedule


def _commonest(items: list[Any]) -> Any:
    return Counter(items).most_common(1)[0][0]


def _last_rows(days: np.ndarray, origins: np.ndarray, within: int) -> np.ndarray:
    rows = np.searchsorted(days, origins, side="right") - 1
    found = days[rows[rows >= 0]]
    return found[origins[rows >= 0] - found < within]
