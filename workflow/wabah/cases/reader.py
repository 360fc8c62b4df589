"""Reads case tables: from a file or a DataFrame to canonical tables with their findings.

The folders beside this file are the stages, in order. Each imports only earlier ones.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.accounts import WholeTable
from wabah.cases.ledger import Fate
from wabah.cases.region_tables import DatedRows, Reading, region_tables
from wabah.cases.stage1_bytes import read_content
from wabah.cases.stage2_grid.grid import Grid, Sheets
from wabah.cases.stage2_grid.sheets import read_sheets
from wabah.cases.stage2_grid.typed_files import grid_from_frame
from wabah.cases.stage3_layout.header_rows import header_score
from wabah.cases.stage3_layout.picking import position_of, rows_where
from wabah.cases.stage3_layout.pivots import with_places_down
from wabah.cases.stage3_layout.reshaping import compare_layouts
from wabah.cases.stage3_layout.tables import table_of
from wabah.cases.stage4_calendar.timeline import Timeline, read_timeline
from wabah.cases.stage5_rows.flawed_rows import placeholder_dates, rows_of_other_periods
from wabah.cases.stage5_rows.panels import PanelOptions, panel_rows
from wabah.cases.stage5_rows.regions import mixed_regions, region_of, series_elsewhere
from wabah.cases.stage6_columns.evidence import Elsewhere
from wabah.cases.table import CaseTable
from wabah.cases.vocabulary.numbers import read_numbers
from wabah.config.table import TableOptions
from wabah.errors import WabahError, located, suggest
from wabah.messages import Message

Tables = dict[str, CaseTable | WabahError]


def read_cases(path: Path, options: TableOptions, label: str | None = None) -> CaseTable:
    """One region's table. `label` is the file's name in messages."""
    reading = Reading(options, label or str(path), [])
    with located(reading.label):
        source = _source(_sheets(path, reading), path.name, None, reading)
        return _single(source.grid, source, [], reading)


def cases_from_frame(frame: pd.DataFrame, options: TableOptions | None = None) -> CaseTable:
    """One region's table, from a DataFrame in any layout that a file may have."""
    reading = Reading(options or TableOptions(), "DataFrame", [])
    with located(reading.label):
        source = _source({"": lambda _: grid_from_frame(frame)}, "", None, reading)
        return _single(source.grid, source, [], reading)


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

    Unless `keeps_sums`, a region that is a total, by its name or its counts, is left out.
    """
    reading = Reading(options, label or str(path), [], populations or {})
    with located(reading.label):
        sheets = _sheets(path, reading)
    panel, again = (
        PanelOptions(region_column, exclude, keeps_sums),
        replace(reading, notes=[*reading.notes]),
    )
    tables = _named_panel(sheets, panel, path.name, reading)
    totals = [name for name in totals_among(tables) if name not in reading.populations]
    if totals and not keeps_sums:
        return _named_panel(sheets, replace(panel, totals=totals), path.name, again)
    return tables


def totals_among(tables: Tables) -> list[str]:
    """The regions that are the sum of the others."""
    return [name for name, own in tables.items() if isinstance(own, CaseTable) and own.is_total]


def panel_from_frame(
    frame: pd.DataFrame,
    options: TableOptions | None,
    region_column: str | None,
    exclude: Sequence[str] = (),
    populations: Mapping[str, float] | None = None,
) -> Tables:
    """As `read_panel`, from a DataFrame in any layout that a file may have."""
    reading = Reading(options or TableOptions(), "DataFrame", [], populations or {})
    sheets: Sheets = {"": lambda _: grid_from_frame(frame)}
    return _named_panel(sheets, PanelOptions(region_column, exclude), "", reading)


def _named_panel(sheets: Sheets, panel: PanelOptions, file_name: str, reading: Reading) -> Tables:
    with located(reading.label):
        tables = _panel(_source(sheets, file_name, panel.column, reading), panel, reading)
    for name in (name for name in reading.populations if name not in tables):
        file, hint = reading.label, suggest(name, tables)
        message = Message("cases.unknown_region", file=file, name=name, suggestion=hint)
        raise WabahError(message.at(key="populations"))
    for name, error in tables.items():
        if isinstance(error, WabahError):
            error.args = (error.message.at(f"{reading.label}, {name}"),)
    return tables


def _sheets(path: Path, reading: Reading) -> Sheets:
    options, notes = reading.options, reading.notes
    content = read_content(path, options, notes)
    return read_sheets(content, options, partial(header_score, options), notes)


def _source(
    sheets: Sheets, file_name: str, region_column: str | None, reading: Reading
) -> WholeTable:
    options, notes, whole = reading.options, reading.notes, dict[str, Grid]()

    def sheet(name: str, most_rows: int | None) -> Grid:
        grid = sheets[name](most_rows)
        return grid if most_rows else whole.setdefault(name, grid)

    grid = table_of({name: partial(sheet, name) for name in sheets}, options, file_name, notes)
    grid = with_places_down(grid, [region_column or ""], options, file_name, notes)
    unused = [name for name in sheets if name not in whole]
    return WholeTable(grid, compare_layouts([*whole.values()], grid, options), unused)


def _picked(grid: Grid, source: WholeTable, reading: Reading) -> DatedRows:
    """The other rows help to show the order of the dates and the kind of the counts."""
    options, notes = reading.options, list[Message]()
    picked = rows_where(grid, options.where, reading.notes)
    source.leave_out(Fate.WHERE, grid, np.delete(np.arange(len(grid)), picked))
    own = grid.take(picked) if len(picked) < len(grid) else grid
    try:
        timeline = read_timeline(grid, options, notes)
    except WabahError:
        if own is grid:
            raise
        timeline = read_timeline(own, options, reading.notes)
        return _dated(own, timeline, lambda _: [], source, options)
    reading.notes.extend(notes)
    places = cache(lambda: [] if own is grid else series_elsewhere(grid, timeline.days, options))

    def elsewhere(at: int) -> list[np.ndarray]:
        cells = grid.column(at)
        return [read_numbers(cells[rows], options.decimal_mark).values for rows in places()]

    return _dated(own, replace(timeline, days=timeline.days[picked]), elsewhere, source, options)


def _dated(
    grid: Grid, timeline: Timeline, elsewhere: Elsewhere, source: WholeTable, options: TableOptions
) -> DatedRows:
    """Misdated rows lose their day, so that they cannot hide the period or the kind of counts."""
    misdated = placeholder_dates(timeline.days) if timeline.role == "date" else []
    misdated += rows_of_other_periods(grid, timeline, options)
    days = timeline.days.astype(float)
    days[[row.position for row in misdated]] = np.nan
    return DatedRows(grid, replace(timeline, days=days), elsewhere, source, misdated)


def _single(grid: Grid, source: WholeTable, asked: list[int], reading: Reading) -> CaseTable:
    rows = _picked(grid, source, reading)
    table = _tables(rows, {"": np.arange(len(rows.grid))}, asked, reading)[""]
    if isinstance(table, WabahError):
        raise table
    return table


def _tables(
    rows: DatedRows, members: Mapping[str, np.ndarray], asked: list[int], reading: Reading
) -> Tables:
    grid, options = rows.grid, reading.options
    asked = [*asked, *(position_of(header, grid, "where") for header in options.where)]
    tables: Tables = {}
    regions, misdated = {}, {row.position: row for row in rows.misdated}
    for name, own in members.items():
        try:
            if own[0] in misdated and np.isnan(rows.timeline.days[own]).all():
                raise WabahError(misdated[own[0]].message.at(row=grid.rows[own[0]]))
            regions[name] = region_of(grid, rows.timeline.days, own, asked, options)
        except WabahError as error:
            tables[name] = error
    if "" in regions:
        reading.notes.extend(mixed_regions(grid, regions[""]))
    if regions:
        tables |= region_tables(rows, members, regions, asked, reading)
    return {name: tables[name] for name in members}


def _panel(source: WholeTable, panel: PanelOptions, reading: Reading) -> Tables:
    try:
        rows = _picked(source.grid, source, reading)
    except WabahError:
        # The regions may each write their dates in a way of their own.
        grid = source.grid.take(rows_where(source.grid, reading.options.where, []))
        with suppress(WabahError):
            tables = _one_by_one(grid, source, panel, reading)
            if any(isinstance(table, CaseTable) for table in tables.values()):
                return tables
        raise
    days = rows.timeline.days.copy()
    days[[row.position for row in rows.misdated]] = [row.day for row in rows.misdated]
    at, members = _split(rows.grid, days, source, panel, reading)
    return _tables(rows, members, [at], reading)


def _split(
    grid: Grid, days: np.ndarray, source: WholeTable, panel: PanelOptions, reading: Reading
) -> tuple[int, dict[str, np.ndarray]]:
    at, members, left_out = panel_rows(
        grid, days, panel, reading.options, reading.populations, reading.notes
    )
    for fate, rows in left_out.items():
        source.leave_out(fate, grid, rows)
    return at, members


def _one_by_one(grid: Grid, source: WholeTable, panel: PanelOptions, reading: Reading) -> Tables:
    at, members = _split(grid, np.full(len(grid), np.nan), source, panel, reading)
    every = np.concatenate([*members.values()])
    tables: Tables = {}
    for name, rows in members.items():
        others = {Fate.OTHER_REGION: (grid, np.setdiff1d(every, rows))}
        rest = replace(source, left_out=source.left_out | others)
        try:
            own = replace(reading, options=reading.options_of(name), notes=[*reading.notes])
            tables[name] = _single(grid.take(rows), rest, [at], own)
        except WabahError as error:
            tables[name] = error
    return tables
