"""Reads a column that numbers its days, weeks or months, with no dates."""

import re

import numpy as np
import pandas as pd

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.vocabulary.numbers import is_count
from wabah.cases.vocabulary.parts import SUMMARY
from wabah.config.remedies import FIRST_DATE, use_column
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.periods import DAY, Period

_NUMBERED = re.compile(
    r"(?:(?:hari|day|minggu|week|bulan|month|mg|[hdtmw])[\s-]*(?:ke[\s-]*)?)??(-?\d{1,4})(?:[.,]00?)?",
    re.I,
)


def are_numbered(cells: np.ndarray) -> bool:
    filled = cells[cells != ""]
    sample = [cell for cell in filled[:: len(filled) // 200 + 1] if re.search(r"\d", cell)]
    return 2 * sum(bool(_NUMBERED.fullmatch(cell)) for cell in sample) > len(sample)


def numbered_days(
    grid: Grid, at: int, period: Period | None, options: TableOptions, notes: list[Message]
) -> tuple[np.ndarray, bool]:
    """Each row's day, and whether it is a date's ordinal."""
    header, (codes, texts) = grid.headers[at], pd.factorize(grid.column(at))
    matches = map(_NUMBERED.fullmatch, texts)
    numbers = np.array([float(match[1]) if match else np.nan for match in matches])[codes]
    if np.isnan(numbers).all():
        message = Message("cases.no_day_numbers", header=header, remedy=use_column("date", header))
        raise WabahError(message.at(row=grid.rows[0]))
    _number_first_row(numbers, grid, at, notes)
    if period:
        numbers = _past_new_year(numbers, period)
        notes.append(Message("cases.numbered_periods", header=header, days=period.days))
    period = period or DAY
    origin = options.first_date or options.start
    if origin is None:
        if options.end:
            raise WabahError(Message("cases.end_without_dates", remedy=FIRST_DATE))
        return np.round(period.days * numbers), False
    notes.append(Message("cases.first_day_assumed", day=origin))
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


def _number_first_row(numbers: np.ndarray, grid: Grid, at: int, notes: list[Message]) -> None:
    """People leave the number of the starting row blank. It is still the row of `first_date`."""
    if len(numbers) < 3 or grid.column(at)[0] or not numbers[2] > numbers[1]:
        return
    cells = [cell for cell in grid.lines(0, 1)[0] if cell]
    if any(map(is_count, cells)) and not any(map(SUMMARY.search, cells)):
        numbers[0] = 2 * numbers[1] - numbers[2]
        notes.append(Message("cases.first_row_numbered", row=grid.rows[0], number=numbers[0]))
