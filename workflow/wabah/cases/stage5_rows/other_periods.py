"""Rows that cover another period than the rest, as a year's row among months does."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage4_calendar.dates import read_dates
from wabah.cases.stage4_calendar.periods import UNIX_ORDINAL
from wabah.cases.stage4_calendar.timeline import ENDS, STARTS, Timeline
from wabah.cases.stage5_rows.stray_rows import FlawedRow
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import folded
from wabah.cases.vocabulary.parts import PERIOD_LENGTHS
from wabah.config.remedies import use_rows
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.periods import PERIODS


def rows_of_other_periods(
    grid: Grid, timeline: Timeline, options: TableOptions
) -> Iterator[FlawedRow]:
    """By a column that names each row's period, or else by its first and last date."""
    if grid.lists_patients or not timeline.dated:
        return
    named = next((at for at in range(len(grid.headers)) if _names_periods(grid, at)), None)
    if named is None:
        lengths = _spans(grid, timeline, options)
    else:
        lengths = pd.Series(grid.column(named)).map(folded).map(PERIOD_LENGTHS).to_numpy(float)
    known = ~np.isnan(lengths + timeline.days)
    if not known.any():
        return
    usual = np.quantile(lengths[known], 0.5, method="lower")
    # Without a name, a short row may be a week that New Year has cut.
    other = known & ((lengths > 2.5 * usual) if named is None else (lengths != usual))
    if options.period:  # rows that fit into it are summed, unless the usual rows cover it too
        unit = {"day": "D", "week": "W", "month": "M", "year": "Y"}[options.period]
        offsets = np.nan_to_num(timeline.days).astype(int) - UNIX_ORDINAL
        periods = offsets.astype("M8[D]").astype(f"M8[{unit}]")
        is_longer = lengths > 1.1 * PERIODS[options.period].days
        other &= is_longer | np.isin(periods, periods[known & ~other])
    message = Message("findings.other_period")
    if named is not None and other.any():
        label = grid.column(named)[np.argmax(lengths == usual)]
        remedy = use_rows(grid.headers[named], label)
        message = joined([message, Message("findings.to_keep_one_kind", remedy=remedy)])
    for at in np.flatnonzero(other).tolist():
        yield FlawedRow(at, "other_period", message, day=timeline.days[at])


def _names_periods(grid: Grid, at: int) -> bool:
    if folded(grid.columns[at][0].as_py() or "") not in PERIOD_LENGTHS:
        return False
    lengths = {PERIOD_LENGTHS.get(folded(label)) for label in grid.distinct(at, 9)}
    # In a list by age, such words are the unit of the age.
    is_unit = {"umur", "usia", "age", "satuan", "unit"} & set(folded(grid.headers[at]).split())
    return len(lengths) > 1 and None not in lengths and not is_unit


def _spans(grid: Grid, timeline: Timeline, options: TableOptions) -> np.ndarray:
    """The days from each row's first date to its last, where the table has both."""
    for at in grid.meanings.keys() - set(timeline.positions):
        pair = grid.headers[at], grid.headers[timeline.positions[0]]
        is_bound = any(
            STARTS.search(one) and ENDS.search(other) for one, other in (pair, pair[::-1])
        )
        forms = [date_cell(cell).form for cell in grid.distinct(at, 3)]
        if grid.role(at) == "date" and is_bound and forms and all(forms):
            with suppress(WabahError):
                days = read_dates(grid.column(at), grid.rows, options, [])
                return np.abs(timeline.days - np.where(days > 0, days, np.nan)) + 1
    return np.full(len(grid), np.nan)


def years_among_months(
    days: np.ndarray, rows: np.ndarray, counts: np.ndarray
) -> Iterator[FlawedRow]:
    """One part's rows that stand alone in their year, at one end of it, with a year's count."""
    if len(rows) < 2 or np.diff(days[rows]).max() < 300:
        return
    offsets = days[rows].astype(int) - UNIX_ORDINAL
    dates = pd.DatetimeIndex(offsets.astype("M8[D]"))
    in_its_year = pd.Series(rows).groupby(dates.year).transform("size").to_numpy()
    monthly = counts[rows][(in_its_year >= 10) & (counts[rows] >= 0)]
    if not len(monthly):
        return
    # The table may begin in a December, or end in a January.
    alone = (in_its_year == 1) & (dates.month == 12) & (dates.year > dates.year.min())
    alone |= (in_its_year == 1) & (dates.month == 1) & (dates.year < dates.year.max())
    for at in rows[alone & (counts[rows] > max(4 * monthly.mean(), 1.5 * monthly.max()))]:
        yield FlawedRow(at, "other_period", Message("findings.year_among_months"))
