"""Finds the period that the rows cover, and the last day of each row's period."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np

from wabah.cases.reading import Reading
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.config.remedies import setting
from wabah.messages import Message
from wabah.tables.periods import DAY, MONTH, PERIODS, WEEK, YEAR, Period

_UNIX_ORDINAL = date(1970, 1, 1).toordinal()


@dataclass(frozen=True)
class TableCadence:
    period: Period
    spacing: float  # the usual number of days from one row to the next
    ends: np.ndarray  # the last day of each row's period

    def years(self, rows: np.ndarray) -> np.ndarray:
        """The year that most of each row's period lies in."""
        middles = as_dates(self.ends[rows] - (3 if self.period == WEEK else 0))
        return middles.astype("M8[Y]").astype(int)

    @property
    def skips_periods(self) -> bool:
        """As a table by the quarter does, whose counts are then no single period's."""
        return self.spacing > 2.5 if self.period == DAY else self.spacing > 1.5 * self.period.days


def find_cadence(
    timeline: Timeline, series: Iterable[np.ndarray], lists_patients: bool, reading: Reading
) -> TableCadence:
    """`series` has the positions of each region's dated rows."""
    days = [np.unique(timeline.days[rows]) for rows in series]
    gaps = np.concatenate([np.diff(own) for own in days])
    written = np.unique(np.concatenate(days))
    period = PERIODS[reading.options.period] if reading.options.period else timeline.period
    period = period or (DAY if lists_patients else _by_spacing(gaps, written, timeline.dated))
    spacing = float(np.median(gaps)) if len(gaps) else period.days
    if lists_patients:
        spacing = (timeline.period or DAY).days
    elif timeline.period == MONTH:
        spacing = max(spacing, MONTH.days)  # also where its weeks have rows of their own
    ends = _last_days(timeline, period, spacing, written, reading)
    cadence = TableCadence(period, spacing, ends)
    if cadence.skips_periods and spacing >= 6:
        reading.note(Message("cases.rows_far_apart", days=spacing))
    elif 1.5 * spacing < period.days:
        reading.note(Message("cases.rows_summed"))
    return cadence


def as_dates(ordinals: np.ndarray) -> np.ndarray:
    return (ordinals - _UNIX_ORDINAL).astype(int).astype("M8[D]")


def _by_spacing(gaps: np.ndarray, days: np.ndarray, dated: bool) -> Period:
    if not len(gaps) or np.mean(gaps < 6) > 0.2:
        return DAY
    # Tables of 52 weeks a year have a week of 8 or 9 days in each.
    if np.mean((gaps >= 6) & (gaps <= 9)) >= 0.5 and np.mean(gaps % 7 == 0) >= 0.75:
        return WEEK
    if gaps.min() < 28:
        return DAY
    if not dated:
        return MONTH if len(gaps) > 2 and np.isin(gaps, (30, 31)).mean() > 0.8 else DAY
    dates = [date.fromordinal(int(day)) for day in days]
    at_ends = all(day.day >= 28 for day in dates)
    at_starts = all(day.day == 1 for day in dates)
    if not (at_ends or at_starts or (len(gaps) > 2 and len({day.day for day in dates}) == 1)):
        return DAY
    return YEAR if len({day.month for day in dates}) == 1 else MONTH


def _last_days(
    timeline: Timeline, period: Period, spacing: float, written: np.ndarray, reading: Reading
) -> np.ndarray:
    days = timeline.days
    if period == DAY or timeline.period == period == WEEK:
        return np.floor(days)
    if not timeline.dated:
        if spacing > period.days - 3:
            return days
        whole = np.floor((days - written[0]) / period.days) + 1
        return written[0] + np.round(whole * period.days) - 1
    if period == WEEK:
        return _week_ends(timeline, spacing, written, reading)
    ends = _month_ends(days, period, spacing, written)
    if len(moved := np.flatnonzero(np.isin(days, written) & (ends != days))) and spacing > 27:
        old, new = (date.fromordinal(int(own[moved[0]])) for own in (days, ends))
        remedy = setting("period", "day")
        reading.note(Message("cases.dated_on_last_day", old=old, new=new, remedy=remedy))
    return ends


def _are_firsts(dates: np.ndarray) -> bool:
    return bool((dates == dates.astype("M8[M]")).all())


def _month_ends(
    days: np.ndarray, period: Period, spacing: float, written: np.ndarray
) -> np.ndarray:
    if period == YEAR and spacing > 360 and _are_firsts(as_dates(written) + 1):
        return days  # a year that ends with another month than December
    known = ~np.isnan(days)
    # A quarter that is dated on its first day ends two months after that month.
    length = max(round(spacing / period.days), 1) if _are_firsts(as_dates(written)) else 1
    steps = np.diff(as_dates(written).astype("M8[M]")).astype(int)
    length = length if period == MONTH and len(steps) > 1 and not (steps % length).any() else 1
    following = as_dates(days[known]).astype("M8[Y]" if period == YEAR else "M8[M]") + length
    ends = days.copy()
    ends[known] = following.astype("M8[D]").astype(int) - 1 + _UNIX_ORDINAL
    return ends


def _week_ends(
    timeline: Timeline, spacing: float, written: np.ndarray, reading: Reading
) -> np.ndarray:
    days = timeline.days
    if spacing < 6:
        last_weekday = 0 if reading.options.weeks != "epi" else 6  # ordinals of Sundays divide by 7
        return days + (last_weekday - days) % 7
    first, dated_on = date.fromordinal(int(written[0])), reading.options.dated_on
    if dated_on == "first" or (timeline.gives_first_days and not dated_on):
        reading.note(Message("cases.week_starts", day=first, remedy=setting("dated_on", "last")))
        return days + 6
    if not dated_on and first.weekday() in (0, 6):
        reading.note(Message("cases.week_ends", day=first, remedy=setting("dated_on", "first")))
    return days
