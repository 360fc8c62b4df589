"""Finds the columns that say when, and gives each row its day."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.date_cells import date_cell
from wabah.cases.dates import read_dates
from wabah.cases.grid import Grid, filled_down
from wabah.cases.headers import TIME_ROLES, meaning_of
from wabah.cases.layout import position_of
from wabah.cases.options import TableOptions, mapping, setting
from wabah.errors import WabahError

_COUNTED = re.compile(
    r"(?:(?:hari|day|minggu|week|bulan|month|mg|[hdtmw])[\s-]*(?:ke[\s-]*)?)??(-?\d{1,4})(?:[.,]00?)?",
    re.I,
)


@dataclass(frozen=True)
class Timeline:
    days: np.ndarray  # ordinals if `dated`, else day numbers; NaN for a row without one
    dated: bool
    role: str
    positions: list[int]


def read_timeline(grid: Grid, options: TableOptions, notes: list[str]) -> Timeline:
    for role in ("date", "day"):
        if header := options.columns.get(role):
            at = position_of(header, grid, f"columns.{role}")
            if role == "day" or _is_counted(grid.column(at)):
                return _counted(grid, at, "day", options, notes)
            meaning = meaning_of(header)
            cells = _completed(grid, at, meaning.role if meaning else "date", {})
            return _dated(grid, cells, [at], options, notes)

    meanings = {at: m for at, name in enumerate(grid.headers) if (m := meaning_of(name))}
    timed = [at for at, meaning in meanings.items() if meaning.role in TIME_ROLES]
    # A period's counts are complete on its last day, so its end is preferred to its start.
    starts = {at for at in timed if re.search("mulai|awal|dari|start|from", grid.headers[at], re.I)}
    timed.sort(
        key=lambda at: (TIME_ROLES.index(meanings[at].role), not meanings[at].sure, at in starts)
    )
    by_role = {meanings[at].role: at for at in reversed(timed)}
    for at in timed:
        cells = _completed(grid, at, meanings[at].role, by_role)
        partial = meanings[at].role == "month" and len(by_role) > 1
        if _share_of_dates(cells) > 0.5 and not (partial and _date_parts(grid, by_role)):
            return _dated(grid, cells, [at], options, notes)
    if parts := _date_parts(grid, by_role):
        return _dated(grid, parts[0], parts[1], options, notes)
    for at in range(len(grid.headers)):
        if at not in meanings and _share_of_dates(grid.column(at), serials=False) > 0.5:
            return _dated(grid, grid.column(at), [at], options, notes)
    for at in timed:
        if meanings[at].role != "year" and _is_counted(grid.column(at)):
            return _counted(grid, at, meanings[at].role, options, notes)
    if timed:
        return _dated(grid, grid.column(timed[0]), timed[:1], options, notes)
    raise WabahError(
        f"no column of dates or day numbers was found among: {', '.join(grid.headers[:40])}. "
        f"Name it with {mapping('columns', ('date', 'HEADER'))} or "
        f"{mapping('columns', ('day', 'HEADER'))}."
    )


def _sample(cells: np.ndarray) -> list[str]:
    filled = cells[cells != ""]
    return list(filled[:: len(filled) // 200 + 1]) or [""]


def _share_of_dates(cells: np.ndarray, serials: bool = True) -> float:
    """Among the cells with a digit, if any: notes below a short table must not outvote it."""
    sample = _sample(cells)
    forms = [date_cell(cell).form for cell in sample]
    excluded = ("",) if serials else ("", "serial", "unix")
    dates = sum(form not in excluded for form in forms)
    return dates / max(dates, sum(cell[:1].isdigit() for cell in sample), 1)


def _is_counted(cells: np.ndarray) -> bool:
    sample = [cell for cell in _sample(cells) if re.search(r"\d", cell)]
    return 2 * sum(bool(_COUNTED.fullmatch(cell)) for cell in sample) > len(sample)


def _completed(grid: Grid, at: int, role: str, by_role: dict[str, int]) -> np.ndarray:
    """A column's cells, with what its header or a column of years adds to them."""
    cells = grid.column(at)
    if role == "week":
        return np.array([re.sub(r"^(\d{4})[-_/ ]?(\d\d?)$", r"\1-W\2", c) for c in cells], object)
    if "year" in by_role and date_cell(_sample(cells)[0]).form == "day or year":
        return cells + " " + filled_down(grid.column(by_role["year"]))
    return cells


def _date_parts(grid: Grid, by_role: dict[str, int]) -> tuple[np.ndarray, list[int]] | None:
    """Dates from separate columns for the year, and the week or the month and day."""
    days = [by_role[role] for role in ("date", "day") if role in by_role]
    days = [at for at in days if _is_counted(grid.column(at))][:1]
    year = filled_down(grid.column(by_role["year"])) if "year" in by_role else None
    if year is not None and "week" in by_role and not days:
        weeks = np.array([re.sub(r"^\D+", "", w) for w in grid.column(by_role["week"])], object)
        if "month" not in by_role or len(set(weeks)) > 6:
            return year + "-W" + weeks, [by_role["week"], by_role["year"]]
    if year is not None and len(by_role) == 1:
        return grid.column(by_role["year"]) + "-12", [by_role["year"]]
    if "month" not in by_role or (not days and "week" in by_role):
        return None
    month = grid.column(by_role["month"])
    cells = filled_down(month) if days else month
    if year is not None:
        cells = np.where(cells == "", "", year + "-" + cells)
    elif _is_counted(month):
        return None
    if days:
        day = grid.column(days[0])
        cells = np.where(day == "", "", day + " " + cells if year is None else cells + "-" + day)
    return cells, [*days, by_role["month"], *([] if year is None else [by_role["year"]])]


def _dated(
    grid: Grid, cells: np.ndarray, positions: list[int], options: TableOptions, notes: list[str]
) -> Timeline:
    days = read_dates(cells, grid.rows, options, notes)
    if not days.any():
        at = int(np.argmax(cells != ""))
        remedy = "Write dates as YYYY-MM-DD"
        if options.date_order:
            remedy = f"Check date_order, which is {options.date_order}"
        raise WabahError(
            f"row {grid.rows[at]}: '{cells[at]}' in the column '{grid.headers[positions[0]]}' is "
            f"not a date, nor is any cell below it. {remedy}, or name another column with "
            f"{mapping('columns', ('date', 'HEADER'))}."
        )
    return Timeline(np.where(days > 0, days, np.nan), True, "date", positions)


def _counted(grid: Grid, at: int, unit: str, options: TableOptions, notes: list[str]) -> Timeline:
    codes, texts = pd.factorize(grid.column(at))
    matches = map(_COUNTED.fullmatch, texts)
    days = np.array([float(match[1]) if match else np.nan for match in matches])[codes]
    if np.isnan(days).all():
        raise WabahError(
            f"row {grid.rows[0]}: the column '{grid.headers[at]}' holds no whole day numbers. "
            f"If it holds dates, set {mapping('columns', ('date', grid.headers[at]))}."
        )
    if length := {"week": 7, "month": 365.25 / 12}.get(unit):
        days = np.round(length * days)
        notes.append(f"'{grid.headers[at]}' counts {unit}s, of {length:.3g} days each.")
    if origin := options.first_date or options.start:
        notes.append(f"The table has no dates; its first day was taken to be {origin}.")
        return Timeline(days - np.nanmin(days) + origin.toordinal(), True, "day", [at])
    if options.end:
        raise WabahError(
            f"`end` is a date, but the table has only day numbers. Date its first day with "
            f"{setting('first_date', 'YYYY-MM-DD')}."
        )
    return Timeline(days, False, "day", [at])
