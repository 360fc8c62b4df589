"""One region's series over periods: what every stage after the reader works on."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Self

import numpy as np
import pandas as pd

from wabah.tables.periods import DAY, Period
from wabah.tables.series import CASES, SERIES, count_of

Reports = dict[str, tuple[np.ndarray, np.ndarray]]

_ABOUT_A_ROW = ("day", "row", "incomplete")


@dataclass(frozen=True, eq=False)
class Observations:
    """Series of any name, with one row of `frame` a period, in order.

    | Column | Holds |
    |---|---|
    | `day` | The period's last day, counted in days, whatever the period |
    | `date` | That day's date, if the table has dates |
    | `row` | The line or sheet row in the raw file |
    | `incomplete` | Where a period lacks a part, the share that the part usually holds |
    | `new_X` | Each period's own count of the running total X, where the file gave that |
    | Any other | A series, or one of the `covariates`. NaN is a blank |
    """

    frame: pd.DataFrame
    population: float
    period: Period = DAY
    covariates: tuple[str, ...] = ()
    """The columns that are no counts, such as rainfall."""

    @property
    def dated(self) -> bool:
        return "date" in self.frame

    @property
    def series(self) -> list[str]:
        """Their names: the standard ones in their usual order, and then the table's own."""
        names = [*self.frame]
        others = {"date", *_ABOUT_A_ROW, *self.covariates, *map(count_of, [*SERIES, *names])}
        ordered = dict.fromkeys([*filter(names.__contains__, SERIES), *names])
        return [name for name in ordered if name not in others]

    def with_frame(self, frame: pd.DataFrame) -> Self:
        return replace(self, frame=frame)

    def as_of(self, day: float | date) -> Self:
        """The rows that were known at the end of a date, or of a day counted as `day` is.

        A row is known on the last day of its period.
        """
        if isinstance(day, date):
            ends, day = self._ordinals(), day.toordinal()
        else:
            ends = self.frame["day"].to_numpy()
        return self.with_frame(self.frame[ends <= day])

    def columns(self) -> dict[str, np.ndarray]:
        """As plain arrays, with dates as ordinals and the days of the `period`."""
        frame, series = self.frame, self.series
        names = (*_ABOUT_A_ROW, *series, *map(count_of, series), *self.covariates)
        columns = {name: frame[name].to_numpy(float) for name in names if name in frame}
        if self.dated:
            columns["date"] = self._ordinals()
        return columns | {"period": np.full(len(frame), self.period.days)}

    def reports(self) -> Reports:
        """Each series' reported days and values. A negative count is no report."""
        days = self.frame["day"].to_numpy(int)
        columns = {name: self.frame[name].to_numpy(float) for name in self.series}
        return {
            name: (days[reported], values[reported])
            for name, values in columns.items()
            if (reported := values >= 0).any()
        }

    def rises(self, total: str = CASES) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each row, the span (after one day, up to its own) and the total's rise over it.

        The span is the row's period where the table gave counts, since a total that was summed
        over a blank lacks that count. Otherwise it reaches back to the last reported total.
        The rise is NaN where it is unknown, and negative where the publisher corrected a total.
        """
        days, totals = self.frame["day"].to_numpy(float), self.frame[total].to_numpy(float)
        reported = np.flatnonzero(~np.isnan(totals))
        since, rise = np.full((2, len(days)), np.nan)
        since[reported[1:]], rise[reported[1:]] = days[reported[:-1]], np.diff(totals[reported])
        if count_of(total) in self.frame:
            given = self.frame[count_of(total)].to_numpy(float)
            own = ~self._one_period(days - since) & ~np.isnan(given + totals)
            since[own], rise[own] = days[own] - self._lengths()[own], given[own]
        return since, days, rise

    def counts(self, total: str = CASES) -> np.ndarray:
        """For each row, the count of its own period; NaN where the table does not tell it."""
        since, days, rise = self.rises(total)
        return np.where(self._one_period(days - since), rise, np.nan)

    def _ordinals(self) -> np.ndarray:
        return self.frame["date"].to_numpy("M8[D]").astype(int) + date(1970, 1, 1).toordinal()

    def _one_period(self, span: np.ndarray) -> np.ndarray:
        return span < 1.5 * self.period.days

    def _lengths(self) -> np.ndarray:
        """The days in each row's period."""
        if not (self.period.months and self.dated):
            return np.full(len(self.frame), round(self.period.days))
        after = self.frame["date"].to_numpy("M8[M]") + 1
        return (after.astype("M8[D]") - (after - self.period.months).astype("M8[D]")).astype(int)
