"""Holds a table that was brought into another layout to the cells of its file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, mapped
from wabah.cases.stage3_layout.header_rows import find_table
from wabah.cases.stage3_layout.period_headers import PeriodColumn
from wabah.cases.stage3_layout.pivots import ACROSS
from wabah.cases.vocabulary.date_cells import MONTHS, date_cell, number_in
from wabah.cases.vocabulary.headers import NO_COUNT, folded, names_rate, words_of
from wabah.cases.vocabulary.numbers import is_number, read_numbers
from wabah.cases.vocabulary.parts import SUMMARY, is_whole
from wabah.messages import Message

Periods = dict[int, PeriodColumn]


@dataclass(frozen=True)
class Reshaping:
    """The file's numbers that the new layout does not use."""

    columns: list[str] = field(default_factory=list)  # of sums, rates and the like
    elsewhere: list[str] = field(default_factory=list)  # cells that `where` left out beforehand
    lost: list[tuple[int, str]] = field(default_factory=list)  # a column's first row, and header
    above_header: list[int] = field(default_factory=list)  # rows like those of the table
    wrong_totals: list[tuple[int, Message]] = field(default_factory=list)  # of a row's periods


def compare_layouts(sheets: Sequence[Grid], laid_out: Grid, reading: Reading) -> Reshaping:
    found = Reshaping()
    for sheet in sheets:
        table, periods = find_table(sheet, reading.options)
        # Sheets that were joined each number their own rows.
        missing = _missing_cells(table, periods, laid_out, by_row=len(sheets) == 1)
        places = laid_out.distinct(0, len(table.headers)) if laid_out.headers[0] == ACROSS else None
        if not periods:
            found.above_header.extend(_rows_above_header(sheet, table))
        if len(sheets) == 1:
            found.wrong_totals.extend(_wrong_totals(table, periods, reading))
        doubtful = set(_unread_periods(table, periods))
        for at in sorted({*missing["at"], *doubtful}):
            header, cells = table.headers[at], missing[missing["at"] == at]
            if at in doubtful:
                found.lost.append((int(table.rows[np.argmax(table.column(at) != "")]), header))
            elif (at not in periods) if periods else (places and header not in places):
                found.columns.append(header)
            else:
                if periods and reading.options.where:
                    other = ~cells["row"].isin(laid_out.rows) | (len(sheets) > 1)
                    found.elsewhere.extend(cells["text"][other])
                    cells = cells[~other]
                found.lost.extend((int(row), header) for row in cells["row"][:1])
    return found


def _rows_above_header(sheet: Grid, table: Grid) -> Iterator[int]:
    """Those with dates and numbers just where the table's first row has them."""

    def kinds(cells: list[str]) -> list[str]:
        return ["number" if is_number(c) else date_cell(c).form for c in cells if c]

    first = int(np.searchsorted(sheet.rows, table.rows[0])) if len(table) else 0
    *above, own = map(kinds, sheet.lines(0, first + 1))
    if "number" in own and {*own} - {"number", ""}:
        yield from (int(row) for row, line in zip(sheet.rows, above, strict=False) if line == own)


def _wrong_totals(table: Grid, periods: Periods, reading: Reading) -> Iterator[tuple[int, Message]]:
    """In the column of totals that follows the periods, those that are over 10 % off."""
    at = max(periods, default=-1) + 1
    if not periods or at >= min(len(table.headers), len(table.columns)):
        return
    if not is_whole(table.headers[at]) or any(column.label for column in periods.values()):
        return
    *cells, own = (reading.values(table.column(p)) for p in (*periods, at))
    # It may be the total of only the last year or quarter.
    sums = np.nancumsum(cells[::-1], axis=0)
    is_off = (np.abs(sums[-1] - own) > 0.1 * own + 1) & (sums != own).all(axis=0) & (own > 0)
    for row in np.flatnonzero(is_off & (sums[-1] > 0)):
        name, total, summed = table.headers[at], own[row], sums[-1, row]
        message = Message("findings.wrong_row_total", header=name, total=total, periods=summed)
        yield int(table.rows[row]), message


def _missing_cells(table: Grid, periods: Periods, laid_out: Grid, by_row: bool) -> pd.DataFrame:
    """The numbers that stand more often in a row of the file than in what was made of it."""
    moved = [
        at
        for at, header in enumerate(table.headers[: len(table.columns)])
        if at in periods or header not in laid_out.headers or table.headers.count(header) > 1
        if at >= len(laid_out.columns) or not table.columns[at].equals(laid_out.columns[at])
    ]
    moved.sort(key=lambda at: at not in periods)
    before = _numbers(table, moved, periods)
    if before.empty:
        return before
    after = _numbers(laid_out, range(min(len(laid_out.headers), len(laid_out.columns))), {})
    codes, texts = pd.factorize(np.concatenate([before["text"], after["text"]]))
    keys = pd.Series(codes + len(texts) * by_row * np.concatenate([before["row"], after["row"]]))
    own, there = keys[: len(before)], keys[len(before) :].value_counts()
    return before[(own.groupby(own).cumcount() >= own.map(there).fillna(0)).to_numpy()]


def _numbers(grid: Grid, positions: Sequence[int], periods: Periods) -> pd.DataFrame:
    pieces = [(np.array([], int), np.array([], int), np.array([], object))]
    for at in positions:
        # A header that is repeated further down holds no counts.
        heads = {grid.headers[at], *periods[at].when.values()} if at in periods else set()
        cells = grid.column(at)
        own = mapped(lambda text: text.isdecimal() or is_number(text), cells, bool)
        own &= ~mapped(heads.__contains__, cells, bool)
        rows = grid.cell_rows.get(at, grid.rows)[own]
        pieces.append((np.full(len(rows), at), rows, cells[own]))
    at_each, rows, cells = map(np.concatenate, zip(*pieces, strict=True))
    return pd.DataFrame({"at": at_each, "row": rows, "text": pd.Series(cells, dtype=object)})


def _unread_periods(table: Grid, periods: Periods) -> Iterator[int]:
    """Columns of counts that stand where a period would, and are no sum of the periods."""
    if not periods:
        return
    first, last = min(periods), max(periods)
    labels = {folded(column.label) for column in periods.values()} - {""}
    long_names = [name for name in MONTHS if len(name) > 3]
    for at in range(max(first - 1, 0), min(last + 2, len(table.headers), len(table.columns))):
        header, words = table.headers[at], words_of(table.headers[at])
        if at in periods or not any(map(is_number, table.distinct(at, 20))):
            continue
        if is_whole(header) or SUMMARY.search(header) or names_rate(header):
            continue
        is_misspelt = any(
            word not in MONTHS and len(word) > 4 and get_close_matches(word, long_names, 1, 0.8)
            for word in words
        )
        is_among = first < at < last and not re.fullmatch(r"column \d+", header)
        edge, step = (last, 1) if at > last else (first, -1)
        is_next = not table.role(at) and _may_follow(table.headers[edge], header, step)
        is_period = (is_among or is_next or MONTHS.keys() & words) and not NO_COUNT.search(header)
        if is_misspelt or (is_period and not labels and not _sums_periods(table, at, periods)):
            yield at


def _may_follow(period: str, header: str, step: int) -> bool:
    """As the slips Dsb after Nov, and N6 after M5, do."""
    number, word = (number_in(period) or 0) + step, folded(header)
    if (number <= 1 and step > 0) or not 0 < len(word) <= 4:
        return False
    if MONTHS.keys().isdisjoint(words_of(period)):
        return number_in(header) == number
    return any(name[0] == word[0] and month == number for name, month in MONTHS.items())


def _sums_periods(table: Grid, at: int, periods: Periods) -> bool:
    """Whether it is the sum of some periods on one side of it, in most rows."""

    def values(position: int) -> np.ndarray:
        return np.nan_to_num(read_numbers(table.column(position), None).values)

    own = values(at)
    for side in ([p for p in reversed(periods) if p < at], [p for p in periods if p > at]):
        sums = np.cumsum([np.zeros(len(own)), *map(values, side)], axis=0)
        if (((sums == own) & (own > 0)).sum(axis=1) >= 0.8 * (own > 0).sum()).any():
            return True
    return False
