"""Reads case tables: from a file or a DataFrame to canonical tables with their findings.

The folders beside this file are the stages, in order. Each imports only earlier ones.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.region_tables import Reading, Rows, region_tables
from wabah.cases.stage1_bytes.unpacking import read_content
from wabah.cases.stage2_grid.any_file import read_sheets
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage2_grid.typed_files import grid_from_frame
from wabah.cases.stage3_layout.header_rows import header_score
from wabah.cases.stage3_layout.picking import position_of, rows_where
from wabah.cases.stage3_layout.places_across import with_places_down
from wabah.cases.stage3_layout.tables import laid_out, table_of
from wabah.cases.stage4_calendar.timeline import read_timeline
from wabah.cases.stage5_rows.panels import Panel, panel_rows
from wabah.cases.stage5_rows.regions import mixed_regions, region_of, series_elsewhere
from wabah.cases.table import CaseTable
from wabah.cases.vocabulary.numbers import read_numbers
from wabah.config.table import TableOptions
from wabah.errors import WabahError, suggest

Tables = dict[str, CaseTable | WabahError]


def read_cases(path: Path, options: TableOptions, label: str | None = None) -> CaseTable:
    """One region's table. `label` is the file's name in messages."""
    reading = Reading(options, label or str(path), [])
    with _naming(reading.label):
        return _single(_table(path, reading), [], reading)


def cases_from_frame(frame: pd.DataFrame, options: TableOptions | None = None) -> CaseTable:
    """One region's table, from a DataFrame in any layout that a file may have."""
    reading = Reading(options or TableOptions(), "DataFrame", [])
    with _naming(reading.label):
        return _single(_table_of_frame(frame, reading), [], reading)


def read_panel(
    path: Path,
    options: TableOptions,
    region_column: str | None,
    exclude: Sequence[str],
    label: str | None = None,
    populations: Mapping[str, float] | None = None,
    keeps_sums: bool = True,
) -> Tables:
    """Every region's table, by name; in place of a region that cannot be read, the reason.

    Unless `keeps_sums`, a region with a name such as Total is left out.
    """
    reading = Reading(options, label or str(path), [], populations or {})
    with _naming(reading.label):
        grid = _table(path, reading)
    return _named_panel(grid, Panel(region_column, exclude, keeps_sums), path.name, reading)


def panel_from_frame(
    frame: pd.DataFrame,
    options: TableOptions | None,
    region_column: str | None,
    exclude: Sequence[str] = (),
    populations: Mapping[str, float] | None = None,
) -> Tables:
    """As `read_panel`, from a DataFrame in any layout that a file may have."""
    reading = Reading(options or TableOptions(), "DataFrame", [], populations or {})
    with _naming(reading.label):
        grid = _table_of_frame(frame, reading)
    return _named_panel(grid, Panel(region_column, exclude), "", reading)


def _named_panel(grid: Grid, panel: Panel, file_name: str, reading: Reading) -> Tables:
    with _naming(reading.label):
        named = [panel.column or ""]
        grid = with_places_down(grid, named, reading.options, file_name, reading.notes)
        tables = _panel(grid, panel, reading)
    for name in reading.populations:
        if name not in tables:
            hint = suggest(name, tables)
            raise WabahError(f"populations: {reading.label} has no '{name}'. {hint}")
    return {
        name: _named(f"{reading.label}, {name}", table) if isinstance(table, WabahError) else table
        for name, table in tables.items()
    }


def _named(label: str, error: WabahError) -> WabahError:
    error.args = (f"{label}{',' if str(error).startswith('row ') else ':'} {error}",)
    return error


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except WabahError as error:
        raise _named(label, error) from None


def _table(path: Path, reading: Reading) -> Grid:
    options, notes = reading.options, reading.notes
    content = read_content(path, options, notes)
    sheets = read_sheets(content, options, partial(header_score, options), notes)
    return table_of(sheets, options, path.name, notes)


def _table_of_frame(frame: pd.DataFrame, reading: Reading) -> Grid:
    return laid_out(grid_from_frame(frame), reading.options, "", reading.notes)


def _picked(grid: Grid, reading: Reading) -> Rows:
    """The other rows help to show the order of the dates and the kind of the counts."""
    options, notes = reading.options, list[str]()
    picked = rows_where(grid, options.where, reading.notes)
    own = grid.take(picked) if len(picked) < len(grid) else grid
    try:
        timeline = read_timeline(grid, options, notes)
    except WabahError:
        if own is grid:
            raise
        return Rows(own, read_timeline(own, options, reading.notes), lambda _: [])
    reading.notes.extend(notes)
    places = cache(lambda: [] if own is grid else series_elsewhere(grid, timeline.days, options))

    def elsewhere(at: int) -> list[np.ndarray]:
        cells = grid.column(at)
        return [read_numbers(cells[rows], options.decimal_mark).values for rows in places()]

    return Rows(own, replace(timeline, days=timeline.days[picked]), elsewhere)


def _single(grid: Grid, asked: list[int], reading: Reading) -> CaseTable:
    rows = _picked(grid, reading)
    table = _tables(rows, {"": np.arange(len(rows.grid))}, asked, reading)[""]
    if isinstance(table, WabahError):
        raise table
    return table


def _tables(
    rows: Rows, members: Mapping[str, np.ndarray], asked: list[int], reading: Reading
) -> Tables:
    grid, options = rows.grid, reading.options
    asked = [*asked, *(position_of(header, grid, "where") for header in options.where)]
    tables: Tables = {}
    regions = {}
    for name, own in members.items():
        try:
            regions[name] = region_of(grid, rows.timeline.days, own, asked, options)
        except WabahError as error:
            tables[name] = error
    if "" in regions:
        reading.notes.extend(mixed_regions(grid, regions[""]))
    if regions:
        tables |= region_tables(rows, regions, asked, reading)
    return {name: tables[name] for name in members}


def _panel(grid: Grid, panel: Panel, reading: Reading) -> Tables:
    try:
        rows = _picked(grid, reading)
    except WabahError:
        # The regions may each write their dates in a way of their own.
        grid = grid.take(rows_where(grid, reading.options.where, []))
        with suppress(WabahError):
            tables = _one_by_one(grid, panel, reading)
            if any(isinstance(table, CaseTable) for table in tables.values()):
                return tables
        raise
    at, members = panel_rows(rows.grid, rows.timeline.days, panel, reading.notes)
    return _tables(rows, members, [at], reading)


def _one_by_one(grid: Grid, panel: Panel, reading: Reading) -> Tables:
    at, members = panel_rows(grid, np.full(len(grid), np.nan), panel, reading.notes)
    tables: Tables = {}
    for name, rows in members.items():
        try:
            own = replace(reading, options=reading.options_of(name), notes=[*reading.notes])
            tables[name] = _single(grid.take(rows), [at], own)
        except WabahError as error:
            tables[name] = error
    return tables
