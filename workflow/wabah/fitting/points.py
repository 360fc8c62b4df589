"""The days and the values of a table that a fit compares with a model."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from wabah.cases.observations import Observations, Reports
from wabah.cases.trends import longest_rising
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, CASES, RECOVERED, TOTALS, count_of


@dataclass(frozen=True)
class Points:
    """One series. A point is the value on `day`, or its rise since `since` where that is given."""

    series: str
    day: np.ndarray
    since: np.ndarray | None
    value: np.ndarray

    def read(self, curve: np.ndarray, days: np.ndarray) -> np.ndarray:
        """The same points of a curve that is given on `days`."""
        now = curve[days.searchsorted(self.day)]
        return now if self.since is None else now - curve[days.searchsorted(self.since)]


def count_points(
    table: Observations, observable: Collection[str], every_active: bool
) -> list[Points]:
    """Points whose errors are close to independent: rises of the totals, and levels.

    Without `every_active`, active cases that only repeat the totals give just their first value.
    """
    points, reports = [], table.reports()
    for name in (name for name in reports if name in observable):
        days, values = reports[name]
        if name in TOTALS:
            points.append(_rises(table, name, days, values))
        elif not every_active and active_repeats_totals(reports, observable):
            points.append(Points(name, days[:1], None, values[:1]))
        else:
            points.append(Points(name, days, None, values))
    return [series for series in points if len(series.value)]


def _rises(table: Observations, total: str, days: np.ndarray, values: np.ndarray) -> Points:
    kept = longest_rising(values)
    day, since, rise = days[kept][1:], days[kept][:-1], np.diff(values[kept])
    if count_of(total) in table.frame:
        # A total that was summed over a blank lacks that count, so only the last period is known.
        rows, counts = (table.frame[name].to_numpy(float) for name in ("day", count_of(total)))
        given, ends = np.isfinite(counts).cumsum(), period_ends(table)
        last, periods = rows.searchsorted(day), ends.searchsorted(day) - ends.searchsorted(since)
        broken = given[last] - given[rows.searchsorted(since)] < periods
        since = np.where(broken, ends[ends.searchsorted(day) - 1], since)
        rise = np.where(broken, counts[last], rise)
    return Points(total, day[rise >= 0], since[rise >= 0], rise[rise >= 0])


def level_points(reports: Reports, observable: Collection[str], zeros: bool) -> list[Points]:
    """Every reported value as it stands, for least squares. Zeros have no ratio."""
    names = [name for name in reports if name in observable]
    if active_repeats_totals(reports, observable):
        names.remove(CASES)
    return [
        Points(name, days[kept], None, values[kept])
        for name in names
        for days, values in [reports[name]]
        if (kept := (values > 0) | zeros).any()
    ]


def active_repeats_totals(reports: Reports, observable: Collection[str]) -> bool:
    """Whether `active` is just confirmed - recovered - deaths, and would count them twice."""
    if not all(name in reports and name in observable for name in (ACTIVE, CASES, RECOVERED)):
        return False
    days, rest = reports[ACTIVE]
    for name, sign in ACTIVE_BALANCE.items():
        if name in reports:
            rest = rest - sign * np.interp(days, *reports[name])
    # Totals that were rounded one by one can leave a person or two.
    return bool(np.mean(np.abs(rest) <= 2) >= 0.9)


def period_ends(table: Observations, ahead: int = 0) -> np.ndarray:
    """From day 0 to the table's last row, with no gap, and on for `ahead` more periods."""
    period, rows = table.period, table.frame["day"].to_numpy(int)
    if period.days == 1:
        return np.arange(rows[-1] + ahead + 1)
    counts = range(period.count(rows[-1]) + ahead + 1)
    if table.dated and period.months:
        first = dates_of(table, np.zeros(1, int))[0].item().date()
        ends = np.array([(period.shift(first, count) - first).days for count in counts])
    else:
        ends = np.round(np.array(counts) * period.days).astype(int)
    # A row that is a few days off its period's end stands for it.
    missing = np.setdiff1d(counts, np.round(rows / period.days)).astype(int)
    return np.unique([0, *rows, *ends[missing]])


def dates_of(table: Observations, days: np.ndarray) -> np.ndarray:
    if not table.dated:
        return np.full(len(days), np.datetime64("NaT", "s"))
    first = np.datetime64(table.frame["date"].iloc[0], "D") - int(table.frame["day"].iloc[0])
    return (first + days).astype("datetime64[s]")
