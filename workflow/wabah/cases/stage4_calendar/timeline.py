"""Finds the columns that say when, and gives each row its day."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, filled_down, mapped, sample_of
from wabah.cases.stage3_layout.picking import position_of
from wabah.cases.stage4_calendar.dates import read_dates
from wabah.cases.stage4_calendar.numbered import Guess, are_numbered, numbered_days, week_ends
from wabah.cases.vocabulary.date_cells import (
    YEAR_FORM,
    date_cell,
    financial_year_end,
    number_in,
    year_and_week,
    year_in,
)
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, calendar_in, folded
from wabah.cases.vocabulary.parts import QUARTER, SUMMARY
from wabah.config.remedies import use_column
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.periods import MONTH, PERIODS, WEEK, YEAR, Period

START_WORDS = re.compile(r"mulai|awal|dari|start|from|begin|commenc|week[ _]of(?![ _]year)", re.I)
END_WORDS = re.compile(r"akhir|sampai|selesai|hingga|end", re.I)
_NAME_DATES = use_column("date", "HEADER")


@dataclass(frozen=True)
class Timeline:
    """A fraction in `days` sets a row after another of the same period, to which it is added."""

    days: np.ndarray  # ordinals if `dated`, else day numbers; NaN for a row without one
    dated: bool
    role: str
    positions: list[int]
    period: Period | None = None  # where the cells or their header name it
    gives_first_days: bool = False
    guess: Guess = field(default_factory=Guess)


def read_timeline(grid: Grid, reading: Reading) -> Timeline:
    for role in ("date", "day"):
        if header := reading.options.columns.get(role):
            at = position_of(header, grid, f"columns.{role}")
            if role == "day" or (are_numbered(grid.column(at)) and grid.role(at) != "year"):
                return _numbered(grid, at, "day", reading)
            if grid.role(at) == "year":
                return _from_parts(grid, {"year": at}, reading)
            return _dated(grid, _completed(grid, at, {}), [at], reading)

    timed = grid.having(*CALENDAR_ROLES)
    timed = [at for at in timed if not _counts_days(grid, at, timed)]
    # A period's counts are complete on its last day, so its end is preferred to its start.
    timed.sort(key=lambda at: bool(START_WORDS.search(grid.headers[at])))
    timed.sort(key=lambda at: (CALENDAR_ROLES.index(grid.role(at)), not grid.meanings[at].sure))
    by_role = {grid.role(at): at for at in reversed(timed)}
    parts = _date_parts(grid, by_role)
    for at in timed:
        cells = _completed(grid, at, by_role)
        if _share_of_dates(cells) > 0.5 and not _gives_way(grid, at, parts):
            return _dated(grid, cells, [at], reading)
    for at in grid.positions if len(parts) < 2 else ():
        unknown = at not in grid.meanings and grid.read_as.get(grid.headers[at]) != ""
        dates = unknown and _share_of_dates(grid.column(at), serials=False) > 0.5
        if dates and not _gives_way(grid, at, parts):
            return _dated(grid, grid.column(at), [at], reading)
    if parts:
        return _from_parts(grid, parts, reading)
    for at in timed:
        is_alone = grid.role(at) != "year" or len(timed) == 1
        if grid.role(at) != "quarter" and is_alone and are_numbered(grid.column(at)):
            return _numbered(grid, at, grid.role(at), reading)
    if timed:
        return _dated(grid, grid.column(timed[0]), timed[:1], reading)
    if 2 * grid.most_places() > len(grid):
        raise WabahError(Message("cases.places_without_dates", remedy=_NAME_DATES))
    remedies = [_NAME_DATES, use_column("day", "HEADER")]
    raise WabahError(Message("cases.no_date_column", headers=grid.headers[:40], remedies=remedies))


def _counts_days(grid: Grid, at: int, timed: list[int]) -> bool:
    """Such as "Hari Kerja": a number of days that each period has, which dates no row."""
    periods = [other for other in timed if grid.role(other) in ("week", "month", "year")]
    is_plain = folded(grid.headers[at]) in ("day", "hari", "t")
    if grid.role(at) != "day" or is_plain or not periods:
        return False
    places = grid.having("region")
    keys = [filled_down(grid.column(other)) for other in (*periods, *places)]
    return bool(pd.Series(grid.column(at)).groupby(keys).nunique().median() == 1)


def _each(read: Callable[[str], object], cells: np.ndarray) -> np.ndarray:
    return mapped(lambda text: str(read(text) or ""), cells)


def _share_of_dates(cells: np.ndarray, serials: bool = True) -> float:
    """Among the cells with a digit, if any: notes below a short table must not outvote it."""
    sample = [c for c in sample_of(cells) if serials or not re.fullmatch(r"\d\d?-\d\d?", c)]
    excluded = ("",) if serials else ("", "serial", "unix")
    dates = sum(date_cell(cell).form not in excluded for cell in sample)
    return dates / max(dates, sum(cell[:1].isdigit() for cell in sample), 1)


def _gives_way(grid: Grid, at: int, parts: dict[str, int]) -> bool:
    """To the year and month: a bare month does, and a date that only says when it was typed."""
    if "year" not in parts:
        return at in parts.values() and len(parts) > 1
    if at in parts.values():
        return grid.role(at) != "week" and (
            len(parts) > 2 or not year_in(sample_of(grid.column(at))[0])
        )
    periods = set(zip(*(grid.column(part) for part in parts.values()), strict=True))
    return 2 * len(grid.distinct(at, len(periods))) <= len(periods)


def _completed(grid: Grid, at: int, by_role: dict[str, int]) -> np.ndarray:
    """A column's cells, with what its header or a column of years adds to them."""
    cells, role = grid.column(at), grid.role(at)
    packed = [cell for cell in sample_of(cells) if re.fullmatch(rf"{YEAR_FORM}\d\d", cell)]
    if role == "week" or any(int(cell[4:]) > 12 for cell in packed):
        return _each(lambda c: "{}-W{}".format(*w) if (w := year_and_week(c)) else c, cells)
    # In DHIS2, 2021April is the twelve months from April. Only its column tells it from a month.
    years = [re.fullmatch(rf"{YEAR_FORM}(April|July|Oct)", cell) for cell in set(sample_of(cells))]
    if len(years) > 1 and len({year and year[1] for year in years}) == 1 and years[0]:
        return _each(financial_year_end, cells)
    if packed:
        return _each(lambda cell: re.sub(r"^(\d{4})(\d\d)$", r"\1-\2", cell), cells)
    lacks_year = date_cell(sample_of(cells)[0]).form == "day or year"
    if lacks_year and "year" in by_role and role != "month":
        return cells + " " + filled_down(grid.column(by_role["year"]))
    return cells


def _date_parts(grid: Grid, by_role: dict[str, int]) -> dict[str, int]:
    """The separate columns that together give a date, the finest first."""
    parts = {role: at for role, at in by_role.items() if role not in ("date", "day")}
    if "year" in parts and not any(map(year_in, grid.distinct(parts["year"]))):
        del parts["year"]  # such as years 1, 2 and 3 of a study
    days = [by_role[role] for role in ("date", "day") if role in by_role]
    days = [at for at in days if are_numbered(grid.column(at))]
    if "month" in parts and days:
        named = "year" in parts or not are_numbered(grid.column(parts["month"]))
        return {"day": days[0]} | _among(parts, "month", "year") if named else {}
    if "year" not in parts or days:
        return {}
    if "week" in parts and ("month" not in parts or not _are_weeks_of_months(grid, parts)):
        return _among(parts, "week", "year")
    if "month" in parts:
        return _among(parts, "week", "month", "year")
    return _among(parts, "quarter", "year")


def _among(parts: dict[str, int], *roles: str) -> dict[str, int]:
    return {role: parts[role] for role in roles if role in parts}


def _are_weeks_of_months(grid: Grid, parts: dict[str, int]) -> bool:
    weeks = [number_in(cell) or 0 for cell in grid.distinct(parts["week"])]
    months = {number_in(cell) for cell in grid.distinct(parts["month"])} - {None}
    may_open_a_year = months <= {1, 2} and len(weeks) > 4 and months != {2}
    return max(weeks, default=0) <= 6 and not may_open_a_year


def _sum_in(cell: str) -> re.Match[str] | None:
    """The word that makes a period's cell a sum. "Min 10" is a week, and "Maret (TW 1)" a month."""
    if re.fullmatch(r"min\W*\d+", cell, re.I):
        return None
    return SUMMARY.search(cell) or QUARTER.search(re.sub(r"^(\w+) ?\(.*\)$", r"\1", cell))


def _from_parts(grid: Grid, parts: dict[str, int], reading: Reading) -> Timeline:
    positions, finest = list(parts.values()), next(iter(parts))
    cells = {role: grid.column(at) for role, at in parts.items()}
    cells = {role: own if role == finest else filled_down(own) for role, own in cells.items()}
    if finest in ("day", "week", "month"):  # "Triwulan II" is not February
        are_sums = _each(_sum_in, cells[finest]) != ""
        cells[finest] = np.where(are_sums, "", cells[finest])
    years = _each(year_in, cells["year"]) if "year" in parts else None
    if years is None:
        written = np.where(cells["day"] == "", "", cells["day"] + " " + cells["month"])
        return _dated(grid, written, positions, reading)
    if "week" in parts and "month" not in parts:
        weeks = _each(lambda cell: str(number_in(cell)), cells["week"])
        return _dated(grid, years + "-W" + weeks, positions, reading)
    if finest == "year":
        months = np.full(len(grid), "12", object)
    elif finest == "quarter":
        length = 6 if "semester" in folded(grid.headers[parts[finest]]) else 3
        months = _each(lambda cell: length * (number_in(cell) or 0), cells["quarter"])
    else:
        months = _each(number_in, cells["month"])
    written = np.where((years == "") | (months == ""), "", years + "-" + months)
    if finest in ("day", "week"):
        days = _each(number_in, cells[finest])
        written = np.where((days == "") | (written == ""), "", written + "-" + days)
    timeline = _dated(grid, written, positions, reading if finest == "day" else reading.quietly())
    if finest == "week":
        reading.note(Message("cases.weeks_of_months"))
    return replace(timeline, period={"day": None, "year": YEAR}.get(finest, MONTH))


def _dated(grid: Grid, cells: np.ndarray, positions: list[int], reading: Reading) -> Timeline:
    header = grid.headers[positions[0]]
    forms = [form for cell in sample_of(cells) if (form := date_cell(cell).form)]
    period = PERIODS.get(max(set(forms), key=forms.count)) if forms else None
    guess = Guess()
    if period == WEEK:
        known = {text: year_and_week(text) for text in set(cells)}
        written = sample_of(grid.column(positions[0]))[0]
        around = (*(grid.headers[at] for at in positions), written, grid.title, grid.sheet)
        named = next(filter(None, map(calendar_in, around)), "")
        days, guess = week_ends([known[text] for text in cells], named, written, reading)
    else:
        days = read_dates(cells, grid.rows, reading)
        days = np.where(days > 0, days, np.nan)
    if np.isnan(days).all():
        at = int(np.argmax(grid.column(positions[0]) != ""))
        problem = Message("cases.no_dates", cell=grid.column(positions[0])[at], header=header)
        advice = Message("cases.write_dates", remedy=_NAME_DATES)
        if order := reading.options.date_order:
            advice = Message("cases.check_date_order", order=order, remedy=_NAME_DATES)
        raise WabahError(joined([problem, advice]).at(row=grid.rows[at]))
    are_first = "period" not in forms and _are_first_days(grid, header, days)
    return Timeline(days, True, "date", positions, period, are_first, guess)


def _are_first_days(grid: Grid, header: str, days: np.ndarray) -> bool:
    """A week that is known by its Monday begins on it, and an epidemiological one by its Sunday."""
    if START_WORDS.search(header) or END_WORDS.search(header):
        return not END_WORDS.search(header)
    weeks = [calendar_in(grid.headers[at]) for at in grid.having("week")]
    first = (0, 1) if "epi" in weeks else (1,)  # ordinals of Sundays divide by 7
    return bool(weeks) and bool(np.isin(days[~np.isnan(days)] % 7, first).all())


def _numbered(grid: Grid, at: int, unit: str, reading: Reading) -> Timeline:
    period = None if unit == "day" else PERIODS.get(unit)
    days, dated = numbered_days(grid, at, period, reading)
    return Timeline(days, dated, "day", [at], period)
