"""Turns a table with a column for each period into one with a row for each."""

from dataclasses import replace

import numpy as np

from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.stage3_layout.broken_rows import shifted_rows
from wabah.cases.stage3_layout.period_headers import PeriodColumn
from wabah.cases.stage3_layout.picking import rows_where
from wabah.cases.stage3_layout.series_down import label_column, spread_series
from wabah.cases.stage3_layout.titles import series_named_around
from wabah.cases.vocabulary.headers import COUNT_ROLES, NO_COUNT, folded, names_value
from wabah.cases.vocabulary.numbers import is_count
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import CASES

_MOST_CELLS_STACKED = 100_000


def with_periods_down(
    grid: Grid,
    periods: dict[int, PeriodColumn],
    options: TableOptions,
    file_name: str,
    notes: list[Message],
) -> Grid:
    if shifted := shifted_rows(grid, max(periods)):
        raise WabahError(Message("cases.too_many_cells").at(row=grid.rows[shifted[0]]))
    if len(grid) * len(periods) > _MOST_CELLS_STACKED:
        # Stacking repeats every name for every period, so the other regions are dropped first.
        own = {folded(name) for at, name in enumerate(grid.headers) if at not in periods}
        where = {header: value for header, value in options.where.items() if folded(header) in own}
        grid = grid.take(rows_where(grid, where, notes))
    grid = _stacked(grid, periods)
    notes.append(Message("cases.periods_across"))
    value = len(grid.headers) - 1
    if not options.wide_series and (label := label_column(grid, value, options)) is not None:
        return spread_series(grid, label, value)
    labels = " ".join(dict.fromkeys(column.label for column in periods.values()))
    series = options.wide_series or series_named_around(grid, file_name, notes, labels)
    if series is None and not any(
        column.when.keys() & {"date", "day"} for column in periods.values()
    ):
        series = "cases"
        remedy = setting("wide_series", "SERIES")
        notes.append(Message("cases.cells_taken_for_cases", remedy=remedy))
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
    stubs = [at for at in range(len(grid.headers)) if at not in periods]
    stubs = [at for at in stubs if _names_rows(grid, at, at > min(periods))]
    headers = [_stub_header(grid, at, units) for at in stubs]
    stacked = replace(grid, columns=[grid.columns[at] for at in stubs], headers=headers).take(
        np.repeat(np.arange(len(grid)), len(periods))
    )
    added = {unit: [column.when[unit] for column in periods.values()] for unit in units}
    if any(labels := [column.label for column in periods.values()]):
        added = {"series": labels, **added}
    for header, texts in added.items():
        stacked = stacked.with_column(header, np.tile(np.array(texts, object), len(grid)))
    return replace(
        stacked,
        columns=[*stacked.columns, text_column(cells.ravel())],
        headers=[*stacked.headers, ""],
    )


def _names_rows(grid: Grid, at: int, follows_periods: bool) -> bool:
    """A column of counts beside the periods holds their sum, and is no series of its own."""
    counts = grid.role(at) in COUNT_ROLES or names_value(grid.headers[at])
    counts |= follows_periods and not grid.role(at) and not NO_COUNT.search(grid.headers[at])
    return not (counts and any(map(is_count, grid.distinct(at, 5))))


def _stub_header(grid: Grid, at: int, units: list[str]) -> str:
    """In a table on its side, "Tanggal" or "Bulan" heads the periods, not the cells below it."""
    role = grid.role(at)
    holds_times = any(map(is_count, grid.distinct(at, 3)))
    heads_periods = role in units or (role in ("date", "day") and not holds_times)
    return f"column {at + 1}" if heads_periods else grid.headers[at]
