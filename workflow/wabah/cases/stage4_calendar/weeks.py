"""Dates numbered weeks, by the ISO calendar or the epidemiological one."""

import re
from datetime import date

import numpy as np

from wabah.config.table import TableOptions, setting

Week = tuple[int, int]  # the year, and the week's number

EPIDEMIOLOGICAL = re.compile("epi|mmwr", re.IGNORECASE)
# A week that its year lacks stands this far after the week that it is added to.
_SPARE = {53: 0.25, 0: 0.5}


def week_ends(
    weeks: list[Week | None], header: str, options: TableOptions, notes: list[str]
) -> np.ndarray:
    """The ordinal of each week's last day; NaN for None."""
    weeks = _in_their_own_years(weeks)
    known = set(filter(None, weeks))
    calendar = options.weeks or _calendar_of(known, header)
    ends = {week: _last_day(week, calendar) for week in known}
    if known:
        year, number = first = min(known)
        day = date.fromordinal(int(ends[first]))
        notes.append(
            f"Week {number} of {year} was read as an ISO week, which ends on Sunday {day}. For "
            f"weeks from Sunday to Saturday, set {setting('weeks', 'epi')}."
            if calendar == "iso"
            else f"Week {number} of {year} was read as an epidemiological week, which ends on "
            f"Saturday {day}. For weeks from Monday to Sunday, set {setting('weeks', 'iso')}."
        )
    if spare := sorted(week for week, end in ends.items() if end % 1):
        listed = ", ".join(f"{year}-W{number:02}" for year, number in spare)
        notes.append(f"The calendar has no week {listed}, so each was added to the week before it.")
    return np.array([ends[week] if week else np.nan for week in weeks])


def _in_their_own_years(weeks: list[Week | None]) -> list[Week | None]:
    """At New Year, a week's number is often written beside the year of one of its days."""
    moved = list(weeks)
    for at in range(1, len(weeks) - 1):
        before, week, after = weeks[at - 1 : at + 2]
        if not (before and week and after and after[0] == before[0] + 1):
            continue
        if week == (after[0], before[1] + 1) and week[1] >= 52 and after[1] == 1:
            moved[at] = (before[0], week[1])
        elif week == (before[0], 1) and before[1] >= 52 and after[1] == 2:
            moved[at] = (after[0], 1)
    return moved


def _calendar_of(weeks: set[Week], header: str) -> str:
    """The one whose long years are those that have a week 53 in the table."""
    ended = {year for year, number in weeks if number == 53 or (year + 1, 1) in weeks}

    def misfits(calendar: str) -> int:
        return sum(((year, 53) in weeks) != _is_long(year, calendar) for year in ended)

    named = ("epi", "iso") if EPIDEMIOLOGICAL.search(header) else ("iso", "epi")
    return min(named, key=misfits)


def _first_end(year: int, calendar: str) -> int:
    """In both calendars, week 1 is the one that holds 4 January."""
    fourth = date(year, 1, 4)
    return fourth.toordinal() + ((6 if calendar == "iso" else 5) - fourth.weekday()) % 7


def _is_long(year: int, calendar: str) -> bool:
    return _first_end(year + 1, calendar) - _first_end(year, calendar) > 52 * 7


def _last_day(week: Week, calendar: str) -> float:
    year, number = week
    if number == 53 and not _is_long(year, calendar):
        return _last_day((year, 52), calendar) + _SPARE[53]
    return _first_end(year, calendar) + 7 * (number - 1) + (_SPARE[0] if number == 0 else 0)
