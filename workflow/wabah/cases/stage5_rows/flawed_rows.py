"""Rows that do not belong to the series: notes, sums, and those with a wrong date or period."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.header_rows import shifted_rows
from wabah.cases.stage4_calendar.dates import is_sorted, read_dates
from wabah.cases.stage4_calendar.periods import as_dates
from wabah.cases.stage4_calendar.timeline import END_WORDS, START_WORDS, Timeline
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import folded
from wabah.cases.vocabulary.numbers import is_number
from wabah.cases.vocabulary.parts import PERIOD_LENGTHS, QUARTER, SUMMARY
from wabah.config.remedies import setting, use_rows
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.periods import PERIODS, YEAR


@dataclass(frozen=True)
class FlawedRow:
    position: int
    check: str
    message: Message
    series: str = ""  # if the flaw is not in the row's date
    day: float | None = None  # if it is about another day than the row's own


def undated_rows(grid: Grid, timeline: Timeline, counts: Iterable[int]) -> list[FlawedRow]:
    """Rows with counts but no readable date. Notes, headers and sums are passed over."""
    undated = np.flatnonzero(np.isnan(timeline.days))
    positions, lost = list(counts), []
    for at, cells in zip(undated, grid.lines_at(undated), strict=True):
        numbers = [cells[p] for p in positions if p < len(cells) and is_number(cells[p])]
        when = " ".join(cells[p] for p in timeline.positions if p < len(cells)).strip()
        is_sum = SUMMARY.search(" ".join(cells[: min(positions)] or cells)) or QUARTER.search(when)
        if is_sum or not numbers:
            continue
        message = Message("findings.unreadable_date", cell=when)
        message = message if when else Message("findings.blank_date")
        lost.append(FlawedRow(int(at), "unreadable", message))
    return lost


def rows_of_sums(grid: Grid, undated: np.ndarray) -> np.ndarray:
    texts = map(" ".join, grid.lines_at(undated) if len(undated) else [])
    return undated[np.array([bool(SUMMARY.search(t) or QUARTER.search(t)) for t in texts], bool)]


def overfull_rows(grid: Grid, last_used: int) -> list[FlawedRow]:
    message = joined([Message("cases.too_many_cells"), Message("findings.row_left_out")])
    return [FlawedRow(at, "unreadable", message) for at in shifted_rows(grid, last_used)]


def placeholder_dates(days: np.ndarray) -> list[FlawedRow]:
    """Rows with a date such as 1900-01-01, which programs write for an unknown one."""
    distinct = np.unique(days[~np.isnan(days)])
    if len(distinct) < 4:
        return []
    gaps = np.diff(distinct)
    usual = np.median(gaps)
    ages = max((5 if usual < 10 else 20) * YEAR.days, 40 * usual)
    stretches = np.split(distinct, np.flatnonzero(gaps > ages) + 1)
    longest = max(map(len, stretches))
    strays = [day for own in stretches if len(own) <= min(3, longest / 3) for day in own]
    return [_out_of_line(at, days[at]) for at in np.flatnonzero(np.isin(days, strays)).tolist()]


def _out_of_line(position: int, day: float) -> FlawedRow:
    message = Message("findings.date_out_of_line", day=date.fromordinal(int(day)))
    return FlawedRow(position, "date_out_of_line", message, day=day)


def lone_dates(days: np.ndarray) -> np.ndarray:
    """Those that are far from all the others."""
    distinct = np.unique(days)
    if len(distinct) < 6:
        return distinct[:0]
    gaps = np.diff(distinct)
    far = np.concatenate([[np.inf], gaps, [np.inf]]) > max(20 * np.median(gaps), 25)
    return distinct[far[:-1] & far[1:]]


def dates_out_of_line(days: np.ndarray, positions: np.ndarray, lone: np.ndarray) -> list[FlawedRow]:
    """Among one part's rows in file order, a date far from the others, as from a mistyped year.

    `lone` has the lone dates of all parts together: a small part may well have a long gap.
    """
    own = days[positions]
    distinct = np.unique(own)
    gaps = np.diff(distinct)
    lost = []
    for day in lone_dates(own):
        at = int(np.argmax(own == day))
        rest = np.delete(own, at)
        beside = rest[at - 1 : at + 1]
        is_inside = is_sorted(rest) and 0 < at < len(rest)
        breaks_order = is_inside and not min(beside) <= day <= max(beside)
        # In the first or last row, only a date that another year would put in line is a slip.
        distance = np.abs(rest - day).min()
        years_off = np.abs((day - rest + 182) % 365.25 - 182).min() <= np.median(gaps) + 1
        ages_off = distance > 5 * YEAR.days and np.median(gaps) < 10
        is_off = ages_off or (distance > 180 and years_off and day in distinct[[0, -1]])
        if breaks_order or (is_off and day in lone):
            lost.append(_out_of_line(positions[at], day))
    return lost


def wrong_years(days: np.ndarray, positions: np.ndarray, rows: np.ndarray) -> Iterator[FlawedRow]:
    """Stretches of rows, in file order, that another year would put in line with the rest."""
    own = days[positions]
    steps = np.diff(own)
    if len(steps) < 3:
        return
    if np.median(steps) < 0:
        positions, own, steps = positions[::-1], own[::-1], -steps[::-1]
    usual = float(np.median(steps))
    if not 0 < usual < 100:
        return
    years = np.round((steps - usual) / YEAR.days)
    years[np.abs(steps - usual - years * YEAR.days) > max(3, usual / 2)] = 0
    offsets = np.concatenate([[0], np.cumsum(years)])
    mended = own - offsets * YEAR.days
    is_in_order = not (np.diff(mended) < -1).any()
    if not (years.any() and is_in_order and _breaks(mended, usual) < _breaks(own, usual)):
        return
    starts = np.flatnonzero(np.diff(offsets, prepend=np.nan))
    at_new_year = [_begins_year(own[start], usual) for start in starts[1:]]
    # Whole years may be missing from a table, and stand in any order.
    whole = all(at_new_year) and np.diff([*starts, len(own)]).min() * usual > 300
    if whole and -1 not in years:
        return
    # At New Year people go on typing the old year. Elsewhere, most rows are right.
    right = 0.0 if at_new_year[0] and offsets[starts[1]] == -1 else _commonest(offsets)
    for start, end in zip(starts, [*starts[1:], len(own)], strict=True):
        if offsets[start] == right:
            continue
        first, last = (date.fromordinal(int(own[at])) for at in (start, end - 1))
        top, bottom = sorted(rows[positions[at]] for at in (start, end - 1))
        year = first.year - int(offsets[start] - right)
        problem = Message(
            "findings.wrong_year", top=top, bottom=bottom, first=first, last=last, year=year
        )
        advice = Message("findings.if_table_is_right", remedy=setting("accept", "wrong_year"))
        yield FlawedRow(int(positions[start]), "wrong_year", joined([problem, advice]))


def _breaks(days: np.ndarray, usual: float) -> int:
    """The dates that stand twice, and the gaps of most of a year."""
    gaps = np.diff(np.sort(days))
    return int(np.sum(gaps == 0) + np.sum(gaps > usual + 20))


def _begins_year(day: float, usual: float) -> bool:
    return date.fromordinal(int(day)).timetuple().tm_yday <= usual + 4


def _commonest(offsets: np.ndarray) -> float:
    values, firsts, counts = np.unique(offsets, return_index=True, return_counts=True)
    return float(values[np.lexsort((firsts, -counts))[0]])


def rows_of_other_periods(grid: Grid, timeline: Timeline, reading: Reading) -> Iterator[FlawedRow]:
    """By a column that names each row's period, or else by its first and last date."""
    if grid.lists_patients or not timeline.dated:
        return
    named = next((at for at in grid.positions if _names_periods(grid, at)), None)
    if named is None:
        lengths = _spans(grid, timeline, reading)
    else:
        lengths = pd.Series(grid.column(named)).map(folded).map(PERIOD_LENGTHS).to_numpy(float)
    known = ~np.isnan(lengths + timeline.days)
    if not known.any():
        return
    usual = np.quantile(lengths[known], 0.5, method="lower")
    # Without a name, a short row may be a week that New Year has cut.
    other = known & ((lengths > 2.5 * usual) if named is None else (lengths != usual))
    if period := reading.options.period:
        # Rows that fit into it are summed, unless the usual rows cover it too.
        unit = {"day": "D", "week": "W", "month": "M", "year": "Y"}[period]
        periods = as_dates(np.nan_to_num(timeline.days).astype(int)).astype(f"M8[{unit}]")
        is_longer = lengths > 1.1 * PERIODS[period].days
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


def _spans(grid: Grid, timeline: Timeline, reading: Reading) -> np.ndarray:
    """The days from each row's first date to its last, where the table has both."""
    for at in grid.meanings.keys() - set(timeline.positions):
        pair = grid.headers[at], grid.headers[timeline.positions[0]]
        is_bound = any(START_WORDS.search(a) and END_WORDS.search(b) for a, b in (pair, pair[::-1]))
        forms = [date_cell(cell).form for cell in grid.distinct(at, 3)]
        if grid.role(at) == "date" and is_bound and forms and all(forms):
            with suppress(WabahError):
                days = read_dates(grid.column(at), grid.rows, reading.quietly())
                return np.abs(timeline.days - np.where(days > 0, days, np.nan)) + 1
    return np.full(len(grid), np.nan)


def years_among_months(
    days: np.ndarray, rows: np.ndarray, counts: np.ndarray
) -> Iterator[FlawedRow]:
    """One part's rows that stand alone in their year, at one end of it, with a year's count."""
    if len(rows) < 2 or np.diff(days[rows]).max() < 300:
        return
    dates = pd.DatetimeIndex(as_dates(days[rows].astype(int)))
    in_its_year = pd.Series(rows).groupby(dates.year).transform("size").to_numpy()
    monthly = counts[rows][(in_its_year >= 10) & (counts[rows] >= 0)]
    if not len(monthly):
        return
    # The table may begin in a December, or end in a January.
    alone = (in_its_year == 1) & (dates.month == 12) & (dates.year > dates.year.min())
    alone |= (in_its_year == 1) & (dates.month == 1) & (dates.year < dates.year.max())
    for at in rows[alone & (counts[rows] > max(4 * monthly.mean(), 1.5 * monthly.max()))]:
        yield FlawedRow(at, "other_period", Message("findings.year_among_months"))
