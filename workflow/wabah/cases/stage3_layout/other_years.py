"""Reads years that are not the calendar's: seasons such as 2021/22, or a study's years 1, 2, 3."""

import re

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, filled_down, mapped
from wabah.cases.vocabulary.date_cells import date_cell, number_in, season_in, year_in
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, is_among
from wabah.config.remedies import FIRST_DATE
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.periods import PERIODS


def with_other_years(grid: Grid, reading: Reading) -> Grid:
    """Adds a column of calendar years, or else one that numbers the periods straight through."""
    roles = {meaning.role: at for at, meaning in reversed(grid.meanings.items())}
    if (at := roles.get("year")) is None:
        return grid
    header, season = grid.headers[at], next(filter(season_in, grid.distinct(at)), None)
    if season:
        grid = grid.with_meanings({header: ""})
    if roles.keys() & {"date", "day", "quarter"} or is_among(header, reading.options.sum_over):
        return grid
    if any(_holds_dates(grid, other) for other in grid.positions if other != at):
        return grid
    units = [unit for unit in ("week", "month") if unit in roles]
    if season and not units:
        reading.note(Message("cases.season_dated", season=season))
        return _instead(grid, [at], "year", _years(grid, at))
    unit = next((unit for unit in units if _are_within_years(grid, roles[unit], unit)), None)
    return _with_periods_in_order(grid, at, roles[unit], season, reading) if unit else grid


def _with_periods_in_order(
    grid: Grid, years: int, periods: int, season: str | None, reading: Reading
) -> Grid:
    header, unit = grid.headers[years], grid.role(periods)
    within = mapped(number_in, grid.column(periods), float)
    rows = pd.DataFrame({"year": _years(grid, years), "number": within})
    places = [grid.column(at) for at in grid.having("region")]
    turned, wraps = _after_new_year(rows, places, PERIODS[unit].per_year, 1 if season else 3)
    count, names_years = rows.year.nunique(), any(map(year_in, grid.distinct(years)))
    if names_years and not season and 2 * wraps <= max(count, 2):
        return grid
    if (season or names_years) and wraps and not reading.options.first_date:
        first = int(rows.year.min())
        fact = Message("cases.through_new_year", header=header, year=first, next=first + 1)
        reading.note(joined([fact, Message("cases.if_wrong", remedy=FIRST_DATE)]))
        return _instead(grid, [years], "year", rows.year + turned)
    repeats = season or rows.dropna().drop_duplicates().number.duplicated().any()
    if count < 2 or not repeats:
        return grid
    if is_among(header, reading.options.where):  # `first_date` is then that year's own.
        numbers = _straight_through(turned * 1, rows.number, PERIODS[unit].per_year)
        return _instead(grid, [periods, years], unit, numbers) if wraps else grid
    if season and not reading.options.first_date:
        problem = Message("cases.seasons_unordered", header=header, season=season)
        own = grid.headers[periods]
        advice = Message("cases.date_seasons", periods=own, remedy=FIRST_DATE, header=header)
        raise WabahError(joined([problem, advice]))
    reading.note(Message("cases.numbered_through", header=header))
    numbers = _straight_through(rows.year + turned, rows.number, PERIODS[unit].per_year)
    return _instead(grid, [periods, years], unit, numbers)


def _holds_dates(grid: Grid, at: int) -> bool:
    """With their years. A large count is no date, unless its header says so."""
    cells = grid.distinct(at, 9)
    numbers = () if grid.role(at) in CALENDAR_ROLES else ("serial", "unix")
    dates = [cell for cell in cells if date_cell(cell).form not in ("", *numbers)]
    return 2 * sum(bool(re.search(r"\d{4}|\d\W\d+\W\d", cell)) for cell in dates) > len(cells)


def _are_within_years(grid: Grid, at: int, unit: str) -> bool:
    """Not the weeks of a month, nor the 60th week of a study."""
    highest = max((number_in(cell) or 0 for cell in grid.distinct(at)), default=0)
    return 6 < highest <= 53 if unit == "week" else 0 < highest <= 12


def _years(grid: Grid, at: int) -> pd.Series:
    def number(label: str) -> float:
        plain = re.fullmatch(r"\D*(\d{1,4})(?:\.0)?", label)
        return season_in(label) or year_in(label) or (int(plain[1]) if plain else np.nan)

    return pd.Series(mapped(number, filled_down(grid.column(at)), float))


def _after_new_year(
    rows: pd.DataFrame, places: list[np.ndarray], per_year: float, least: int
) -> tuple[pd.Series, int]:
    """Whether each row is, and in how many years the numbers run as 11, 12, 1, 2 do.

    At least `least` periods come before such a turn: a calendar year may open with week 52.
    """
    openings: dict[float, float] = {}
    closings = []
    for (year, *_), own in rows.groupby(["year", *places]).number:
        numbers = pd.unique(own.to_numpy())
        numbers = numbers[~np.isnan(numbers)]
        numbers = numbers[::-1] if np.sign(np.diff(numbers)).sum() < 0 else numbers
        falls = -np.diff(numbers)[np.diff(numbers) < 0]
        turns = len(falls) == 1 and falls[0] > per_year / 2 and numbers.min() < numbers[0]
        if turns and numbers[0] + least - 1 <= per_year:
            openings[year] = min(numbers[0], openings.get(year, np.inf))
            closings.append(numbers[numbers < numbers[0]].max())
    if not openings:
        return rows.number < 0, 0
    # The first and the last season may be incomplete, and lie on one side of New Year.
    usual = {rows.year.max(): max(closings) + 1} | openings
    return rows.number < rows.year.map(usual).fillna(min(openings.values())), len(openings)


def _straight_through(years: pd.Series, numbers: pd.Series, per_year: float) -> pd.Series:
    lengths = numbers.groupby(years).max().clip(lower=int(per_year))
    lengths = lengths.reindex(np.arange(years.min(), years.max() + 1), fill_value=int(per_year))
    return numbers + years.map(lengths.cumsum() - lengths)


def _instead(grid: Grid, positions: list[int], role: str, numbers: pd.Series) -> Grid:
    replaced = [grid.headers[at] for at in positions]
    header = f"[{' + '.join(replaced)}]"
    cells = numbers.astype("Int64").astype("string").fillna("").to_numpy(object)
    meanings = dict.fromkeys(replaced, "") | {header: role}
    return grid.with_column(header, cells).with_meanings(meanings)
