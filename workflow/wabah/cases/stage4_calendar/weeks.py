"""Dates numbered weeks, by the ISO calendar or the epidemiological one."""

import re
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from wabah.cases.vocabulary.date_cells import first_week_end
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.messages import Message

Week = tuple[int, int]  # the year, and the week's number

_LAST_WEEKDAY = {"iso": 6, "epi": 5}
# A week that its year lacks stands this far after the week that it is added to.
_SPARE = {53: 0.25, 0: 0.5}
_ISO, _EPI = setting("weeks", "iso"), setting("weeks", "epi")


@dataclass(frozen=True)
class Guess:
    """Settings that the table does not show, and a warning if much depends on them."""

    settings: dict[str, str] = field(default_factory=dict)
    warning: Message | None = None


def week_ends(
    weeks: list[Week | None], named: str, written: str, options: TableOptions, notes: list[Message]
) -> tuple[np.ndarray, Guess]:
    """The ordinal of each week's last day; NaN for None.

    `named` is the calendar that the table names, if any, and `written` is one week's cell.
    """
    weeks = _in_their_own_years(weeks)
    known = set(filter(None, weeks))
    calendar, is_sure = (
        (options.weeks, True) if options.weeks else _calendar_of(known, named, written)
    )
    ends = {week: _last_day(week, calendar) for week in known}
    if known:
        year, number = first = min(known)
        day = date.fromordinal(int(ends[first]))
        if calendar == "iso":
            notes.append(Message("cases.iso_week", number=number, year=year, day=day, remedy=_EPI))
        else:
            notes.append(Message("cases.epi_week", number=number, year=year, day=day, remedy=_ISO))
    if spare := sorted(week for week, end in ends.items() if end % 1):
        listed = [f"{year}-W{number:02}" for year, number in spare]
        notes.append(Message("cases.spare_weeks", weeks=listed))
    guess = Guess() if is_sure else Guess({"weeks": calendar}, _warning(known, calendar))
    return np.array([ends[week] if week else np.nan for week in weeks]), guess


def _warning(weeks: set[Week], calendar: str) -> Message | None:
    """In most years the calendars are one day apart, but in some they are six."""
    apart = [year for year, _ in weeks if _first_end(year, "epi") > _first_end(year, "iso")]
    if not apart:
        return None
    return Message("findings.week_calendar", year=max(apart), calendar=calendar, epi=_EPI, iso=_ISO)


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


def _calendar_of(weeks: set[Week], named: str, written: str) -> tuple[str, bool]:
    """The calendar, and whether the table shows it.

    A week 53 can show it. The lack of one is only a hint, since many forms have 52 rows.
    """
    long = {year for year, number in weeks if number == 53}
    fitting = [name for name in _LAST_WEEKDAY if all(_is_long(year, name) for year in long)]
    # Some offices call their ISO weeks epidemiological, but none the other way round.
    if len(fitting) == 1 and named != "iso":
        return fitting[0], named in ("", fitting[0])
    if named or re.fullmatch(r"\d{4}-?W\d\d?", written):
        return named or "iso", True
    ended = long | {year for year, _ in weeks if (year + 1, 1) in weeks}

    def misfits(calendar: str) -> int:
        return sum((year in long) != _is_long(year, calendar) for year in ended)

    return min(_LAST_WEEKDAY, key=misfits), False


def _first_end(year: int, calendar: str) -> int:
    return first_week_end(year, _LAST_WEEKDAY[calendar]).toordinal()


def _is_long(year: int, calendar: str) -> bool:
    return _first_end(year + 1, calendar) - _first_end(year, calendar) > 52 * 7


def _last_day(week: Week, calendar: str) -> float:
    year, number = week
    if number == 53 and not _is_long(year, calendar):
        return _last_day((year, 52), calendar) + _SPARE[53]
    return _first_end(year, calendar) + 7 * (number - 1) + (_SPARE[0] if number == 0 else 0)
