"""Turns columns of periods or of places into rows, and rows of series into columns."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.stage3_layout.header_rows import shifted_rows
from wabah.cases.stage3_layout.period_headers import PeriodColumn
from wabah.cases.stage3_layout.picking import rows_where, unified
from wabah.cases.stage3_layout.unnamed_columns import series_named_around
from wabah.cases.vocabulary.headers import (
    CALENDAR_ROLES,
    COUNT_ROLES,
    NO_COUNT,
    folded,
    is_among,
    meaning_of,
    names_rate,
    names_series,
    names_value,
    spelt_out,
)
from wabah.cases.vocabulary.numbers import is_count, is_number
from wabah.cases.vocabulary.parts import SUMMARY, is_whole, names_age
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import CASES, COUNTS

_MOST_CELLS_STACKED = 100_000
ACROSS = "across"
"""Stands for the row of places, wherever a setting names a column of them."""


def with_periods_down(grid: Grid, periods: dict[int, PeriodColumn], reading: Reading) -> Grid:
    if shifted := shifted_rows(grid, max(periods)):
        raise WabahError(Message("cases.too_many_cells").at(row=grid.rows[shifted[0]]))
    if len(grid) * len(periods) > _MOST_CELLS_STACKED:
        # Stacking repeats every name for every period, so the other regions are dropped first.
        own = {folded(name) for at, name in enumerate(grid.headers) if at not in periods}
        where = {key: v for key, v in reading.options.where.items() if folded(key) in own}
        grid = grid.take(rows_where(grid, where, reading))
    grid = _stacked(grid, periods)
    reading.note(Message("cases.periods_across"))
    value, options = len(grid.headers) - 1, reading.options
    if not options.wide_series and (label := label_column(grid, value, options)) is not None:
        return spread_series(grid, label, value)
    labels = " ".join(dict.fromkeys(column.label for column in periods.values()))
    series = options.wide_series or series_named_around(grid, reading, labels)
    is_by_day = any(column.when.keys() & {"date", "day"} for column in periods.values())
    if series is None and not is_by_day:
        series, remedy = "cases", setting("wide_series", "SERIES")
        reading.note(Message("cases.cells_taken_for_cases", remedy=remedy))
    if not series:
        raise WabahError(Message("cases.unnamed_periods", remedy=setting("wide_series", CASES)))
    return replace(grid, headers=[*grid.headers[:-1], series])


def _stacked(grid: Grid, periods: dict[int, PeriodColumn]) -> Grid:
    """The columns that name a row, any label, the period, and last the count."""
    cells = np.column_stack([grid.column(at) for at in periods])
    written = [{grid.headers[at], *column.when.values(), ""} for at, column in periods.items()]
    is_data = [
        any(map(is_count, row)) and not all(map(set.__contains__, written, row)) for row in cells
    ]
    grid, cells = grid.take(np.flatnonzero(is_data)), cells[is_data]
    if not len(grid):
        raise WabahError(Message("cases.no_counts_below_dates"))
    units = list(next(iter(periods.values())).when)
    stubs = [at for at in grid.positions if at not in periods]
    stubs = [at for at in stubs if _names_rows(grid, at, at > min(periods))]
    headers = [_stub_header(grid, at, units) for at in stubs]
    stacked = replace(grid.only(stubs), headers=headers)
    stacked = stacked.take(np.repeat(np.arange(len(grid)), len(periods)))
    added = {unit: [column.when[unit] for column in periods.values()] for unit in units}
    if any(labels := [column.label for column in periods.values()]):
        added = {"series": labels, **added}
    for header, texts in added.items():
        stacked = stacked.with_column(header, np.tile(np.array(texts, object), len(grid)))
    return stacked.with_column("", cells.ravel())


def _names_rows(grid: Grid, at: int, follows_periods: bool) -> bool:
    """A column of counts beside the periods holds their sum, and is no series of its own."""
    counts = grid.role(at) in COUNT_ROLES or names_value(grid.headers[at])
    counts |= follows_periods and not grid.role(at) and not NO_COUNT.search(grid.headers[at])
    return not (counts and grid.has_counts(at, 5))


def _stub_header(grid: Grid, at: int, units: list[str]) -> str:
    """In a table on its side, "Tanggal" or "Bulan" heads the periods, not the cells below it."""
    role = grid.role(at)
    holds_times = grid.has_counts(at, 3)
    heads_periods = role in units or (role in ("date", "day") and not holds_times)
    return f"column {at + 1}" if heads_periods else grid.headers[at]


def with_places_down(grid: Grid, named: Iterable[str], reading: Reading) -> Grid:
    """Only if ACROSS is among the `named` columns, as the headers could also name other things."""
    if ACROSS not in named or is_among(ACROSS, grid.headers):
        return grid
    stubs = [at for at, header in enumerate(grid.headers) if not _holds_counts(grid, at, header)]
    places = [
        at
        for at, header in enumerate(grid.headers)
        if at not in stubs and grid.role(at) in ("", "region")
        if not (is_whole(header) or SUMMARY.search(header) or names_rate(header))
    ]
    if len(places) < 2:
        raise WabahError(Message("cases.no_place_columns", headers=grid.headers[:40]))
    series = reading.options.wide_series or series_named_around(grid, reading)
    if not series:
        raise WabahError(Message("cases.unnamed_places", remedy=setting("wide_series", CASES)))
    if others := [h for at, h in enumerate(grid.headers) if at not in (*stubs, *places)]:
        reading.note(Message("cases.not_used", headers=others))
    stacked = grid.only(stubs).take(np.tile(np.arange(len(grid)), len(places)))
    names = np.repeat(np.array(grid.headers, object)[places], len(grid))
    cells = np.concatenate([grid.column(at) for at in places])
    columns = [text_column(names), *stacked.columns, text_column(cells)]
    stacked = replace(stacked, columns=columns, headers=[ACROSS, *stacked.headers, series])
    return stacked.with_meanings({ACROSS: "region"})


def _holds_counts(grid: Grid, at: int, header: str) -> bool:
    is_time = grid.role(at) in CALENDAR_ROLES or grid.read_as.get(header) == ""
    return not is_time and not NO_COUNT.search(header) and grid.has_counts(at, 20)


def with_series_across(grid: Grid, reading: Reading) -> Grid:
    values = [at for at, name in enumerate(grid.headers) if names_value(name)]
    counts = [at for at, name in enumerate(grid.headers) if names_series(name)]
    if len(counts) == 1 and not values and grid.role(counts[0]) == CASES:
        # "Jumlah kasus" also counts the dead, where another column says which.
        several = any(names_several_series(grid, at) for at in grid.positions)
        values = counts if several and not any(map(reading.options.columns.get, COUNTS)) else []
    if len(values) == 1 and set(counts) <= set(values):
        label = label_column(grid, values[0], reading.options)
        if label is not None and not is_among(grid.headers[label], reading.options.where):
            reading.note(Message("cases.series_column", header=grid.headers[label]))
            return spread_series(grid, label, values[0])
    return grid


def names_several_series(grid: Grid, at: int) -> bool:
    meanings = [meaning_of(name) for name in grid.distinct(at, 20) if names_series(name)]
    return len({meaning.role for meaning in meanings if meaning and meaning.sure}) > 1


def label_column(grid: Grid, value: int, options: TableOptions) -> int | None:
    """The column whose cells name the series."""
    given = set(map(folded, options.columns.values()))
    for at in grid.positions:
        names = grid.distinct(at, 51)
        meanings = [meaning_of(name) for name in names if names_series(name)]
        sure = any(meaning and meaning.sure for meaning in meanings) or len(meanings) > 1
        named = sure or spelt_out(names) or given & set(map(folded, names))
        if at != value and len(names) <= 50 and named:
            return at
    return None


def spread_series(grid: Grid, label: int, value: int) -> Grid:
    kept = [at for at in grid.positions if at not in (label, value)]
    keys = [at for at in kept if _identifies_rows(grid, at)]
    identity = pd.DataFrame({at: unified(grid.column(at)) for at in keys}, index=range(len(grid)))
    labels, names = pd.factorize(unified(grid.column(label)))
    # A series that stands twice for one date gets a row of its own, and is reported as such.
    identity["copy"] = identity.assign(label=labels).groupby([*keys, "label"]).cumcount()
    target = identity.groupby(list(identity), sort=False).ngroup().to_numpy()
    first = np.unique(target, return_index=True)[1]
    base = grid.only(kept).take(first)
    cells = np.full((len(names), len(first)), "", object)
    cells[labels, target] = grid.column(value)
    rows = np.tile(base.rows, (len(names), 1))
    rows[labels, target] = grid.rows
    columns, headers = [*base.columns, *map(text_column, cells)], [*base.headers, *names]
    cell_rows = dict(enumerate(rows, len(kept)))
    return replace(base, columns=columns, headers=headers, cell_rows=cell_rows)


def _identifies_rows(grid: Grid, at: int) -> bool:
    if role := grid.role(at):
        return role in (*CALENDAR_ROLES, "region")
    worded = not all(map(is_number, grid.distinct(at, 20))) or names_age(grid.headers[at])
    return worded and (grid.column(at) != "").all()
