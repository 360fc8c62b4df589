"""Dates periods that are numbered: within their year, as weeks are, or from the table's start."""

import re
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, mapped, sample_of
from wabah.cases.vocabulary.date_cells import first_week_end
from wabah.cases.vocabulary.numbers import is_count
from wabah.cases.vocabulary.parts import SUMMARY
from wabah.config.remedies import FIRST_DATE, setting, use_column
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.periods import DAY, Period

Week = tuple[int, int]  # the year, and the week's number

_LAST_WEEKDAY = {"iso": 6, "epi": 5}
# A week that its year lacks stands this far after the week that it is added to.
_SPARE = {53: 0.25, 0: 0.5}
_ISO, _EPI = setting("weeks", "iso"), setting("weeks", "epi")
_NUMBERED = re.compile(
    r"(?:(?:hari|day|minggu|week|bulan|month|mg|[hdtmw])[\s-]*(?:ke[\s-]*)?)??(-?\d{1,4})(?:[.,]00?)?",
    re.I,
)


@dataclass(frozen=True)
class Guess:
    """Settings that the table does not show, and a warning if much depends on them."""

    settings: dict[str, str] = field(default_factory=dict)
    warning: Message | None = None


def week_ends(
    weeks: list[Week | None], named: str, written: str, reading: Reading
) -> tuple[np.ndarray, Guess]:
    """The ordinal of each week's last day; NaN for None.

    `named` is the calendar that the table names, if any, and `written` is one week's cell.
    """
    weeks = _in_their_own_years(weeks)
    known = set(filter(None, weeks))
    given = reading.options.weeks
    calendar, is_sure = (given, True) if given else _calendar_of(known, named, written)
    ends = {week: _last_day(week, calendar) for week in known}
    if known:
        year, number = first = min(known)
        day = date.fromordinal(int(ends[first]))
        if calendar == "iso":
            reading.note(Message("cases.iso_week", number=number, year=year, day=day, remedy=_EPI))
        else:
            reading.note(Message("cases.epi_week", number=number, year=year, day=day, remedy=_ISO))
    if spare := sorted(week for week, end in ends.items() if end % 1):
        listed = [f"{year}-W{number:02}" for year, number in spare]
        reading.note(Message("cases.spare_weeks", weeks=listed))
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


def are_numbered(cells: np.ndarray) -> bool:
    sample = [cell for cell in sample_of(cells) if re.search(r"\d", cell)]
    return 2 * sum(bool(_NUMBERED.fullmatch(cell)) for cell in sample) > len(sample)


def numbered_days(
    grid: Grid, at: int, period: Period | None, reading: Reading
) -> tuple[np.ndarray, bool]:
    """Each row's day, and whether it is a date's ordinal."""
    header, cells = grid.headers[at], grid.column(at)
    numbers = mapped(lambda cell: (found := _NUMBERED.fullmatch(cell)) and found[1], cells, float)
    if np.isnan(numbers).all():
        message = Message("cases.no_day_numbers", header=header, remedy=use_column("date", header))
        raise WabahError(message.at(row=grid.rows[0]))
    _number_first_row(numbers, grid, at, reading)
    if period:
        numbers = _past_new_year(numbers, period)
        reading.note(Message("cases.numbered_periods", header=header, days=period.days))
    period = period or DAY
    origin = reading.options.first_date or reading.options.start
    if origin is None:
        if reading.options.end:
            raise WabahError(Message("cases.end_without_dates", remedy=FIRST_DATE))
        return np.round(period.days * numbers), False
    reading.note(Message("cases.first_day_assumed", day=origin))
    steps = numbers - np.nanmin(numbers)
    try:
        days = {n: period.shift(origin, int(n)).toordinal() for n in set(steps[steps >= 0])}
    except (OverflowError, ValueError):
        raise WabahError(Message("cases.beyond_year_9999", day=origin)) from None
    return np.array([days.get(step, np.nan) for step in steps], float), True


def _past_new_year(numbers: np.ndarray, period: Period) -> np.ndarray:
    """Weeks 51, 52, 1, 2 follow each other, unless it is the next region that begins with 1."""
    own = numbers[~np.isnan(numbers)]
    own = own[np.diff(own, prepend=np.nan) != 0]
    wraps = np.flatnonzero((own[:-1] >= int(period.per_year)) & (own[1:] == 1))
    if period.per_year == 1 or len(wraps) < np.count_nonzero(own == own[0]):
        return numbers
    return np.where(numbers < own[0], numbers + own[wraps].max(), numbers)


def _number_first_row(numbers: np.ndarray, grid: Grid, at: int, reading: Reading) -> None:
    """People leave the number of the starting row blank. It is still the row of `first_date`."""
    if len(numbers) < 3 or grid.column(at)[0] or not numbers[2] > numbers[1]:
        return
    cells = [cell for cell in grid.lines(0, 1)[0] if cell]
    if any(map(is_count, cells)) and not any(map(SUMMARY.search, cells)):
        numbers[0] = 2 * numbers[1] - numbers[2]
        reading.note(Message("cases.first_row_numbered", row=grid.rows[0], number=numbers[0]))
