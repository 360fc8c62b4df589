"""Reads case tables: from a file or a DataFrame to canonical tables with their findings."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.files import read_grid
from wabah.cases.grid import Grid
from wabah.cases.layout import find_table
from wabah.cases.options import TableOptions
from wabah.cases.region_tables import Reading, region_tables
from wabah.cases.regions import mixed_regions, panel_rows, rows_where
from wabah.cases.reshaping import reshape
from wabah.cases.stray_rows import require_one_header
from wabah.cases.table import CaseTable
from wabah.cases.timeline import Timeline, read_timeline
from wabah.cases.typed_files import grid_from_frame
from wabah.errors import WabahError


def read_cases(path: Path, options: TableOptions, label: str | None = None) -> CaseTable:
    """One region's table. `label` is the file's name in messages."""
    reading = Reading(options, label or str(path), [])
    with _naming(reading.label):
        return _single(_table(read_grid(path, options, reading.notes), path.name, reading), reading)


def cases_from_frame(frame: pd.DataFrame, options: TableOptions | None = None) -> CaseTable:
    """One region's table, from a DataFrame in any layout that a file may have."""
    reading = Reading(options or TableOptions(), "DataFrame", [])
    with _naming(reading.label):
        return _single(_table(grid_from_frame(frame), "", reading), reading)


def read_panel(
    path: Path,
    options: TableOptions,
    region_column: str | None,
    exclude: Sequence[str],
    label: str | None = None,
) -> dict[str, CaseTable | WabahError]:
    """Every region's table, by name; in place of a region that cannot be read, the reason."""
    reading = Reading(options, label or str(path), [])
    with _naming(reading.label):
        grid = _table(read_grid(path, options, reading.notes), path.name, reading)
        tables = _panel(grid, region_column, exclude, reading)
    return {
        name: _named(f"{reading.label}, {name}", table) if isinstance(table, WabahError) else table
        for name, table in tables.items()
    }


def _named(label: str, error: WabahError) -> WabahError:
    return WabahError(f"{label}{',' if str(error).startswith('row ') else ':'} {error}")


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except WabahError as error:
        raise _named(label, error) from None


def _table(grid: Grid, file_name: str, reading: Reading) -> Grid:
    grid = reshape(find_table(grid, reading.options), reading.options, file_name, reading.notes)
    require_one_header(grid)
    return grid


def _picked(grid: Grid, reading: Reading) -> tuple[Grid, Timeline]:
    """The rows that `where` keeps. The others help to show the order of the dates, if they can."""
    picked = rows_where(grid, reading.options.where, reading.notes)
    own, notes = grid.take(picked) if len(picked) < len(grid) else grid, list[str]()
    try:
        timeline = read_timeline(grid, reading.options, notes)
    except WabahError:
        if own is grid:
            raise
        return own, read_timeline(own, reading.options, reading.notes)
    reading.notes.extend(notes)
    return own, replace(timeline, days=timeline.days[picked])


def _single(grid: Grid, reading: Reading) -> CaseTable:
    grid, timeline = _picked(grid, reading)
    reading.notes.extend(mixed_regions(grid, np.flatnonzero(~np.isnan(timeline.days))))
    table = region_tables(grid, timeline, {"": np.arange(len(grid))}, reading)[""]
    if isinstance(table, WabahError):
        raise table
    return table


def _panel(
    grid: Grid, region_column: str | None, exclude: Sequence[str], reading: Reading
) -> dict[str, CaseTable | WabahError]:
    try:
        grid, timeline = _picked(grid, reading)
    except WabahError:
        # The regions may each write their dates in a way of their own.
        grid = grid.take(rows_where(grid, reading.options.where, []))
        with suppress(WabahError):
            tables = _one_by_one(grid, region_column, exclude, reading)
            if any(isinstance(table, CaseTable) for table in tables.values()):
                return tables
        raise
    members = panel_rows(grid, timeline.days, region_column, exclude, reading.notes)
    return region_tables(grid, timeline, members, reading)


def _one_by_one(
    grid: Grid, region_column: str | None, exclude: Sequence[str], reading: Reading
) -> dict[str, CaseTable | WabahError]:
    undated = np.full(len(grid), np.nan)
    tables: dict[str, CaseTable | WabahError] = {}
    for name, rows in panel_rows(grid, undated, region_column, exclude, reading.notes).items():
        try:
            tables[name] = _single(grid.take(rows), replace(reading, notes=list(reading.notes)))
        except WabahError as error:
            tables[name] = error
    return tables
