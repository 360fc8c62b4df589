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
from wabah.cases.reading import Reading
from wabah.cases.region_tables import DatedRows, Members, Tables, region_tables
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
from wabah.config.table import TableOptions
from wabah.errors import WabahError, located, suggest
from wabah.messages import Message


def read_cases(
    source: Path | pd.DataFrame, options: TableOptions | None = None, label: str | None = None
) -> CaseTable:
    """One region's table, in any layout. `label` is the file's name in messages."""
    sheets, reading = _opened(source, options, label, {})
    with located(reading.label):
        whole = _whole_table(sheets, None, reading)
        return _single(whole.grid, whole, [], reading)


def read_panel(
    source: Path | pd.DataFrame,
    options: TableOptions | None,
    region_column: str | None,
    exclude: Sequence[str] = (),
    label: str | None = None,
    populations: Mapping[str, float] | None = None,
    keeps_sums: bool = True,
) -> Tables:
    """Every region's table, by name; in place of a region that cannot be read, the reason.

    Unless `keeps_sums`, a region that is a total, by its name or its counts, is left out.
    """
    sheets, reading = _opened(source, options, label, populations or {})
    again = replace(reading, notes=[*reading.notes])
    panel = PanelOptions(region_column, exclude, keeps_sums)
    tables = _named_panel(sheets, panel, reading)
    totals = [name for name in totals_among(tables) if name not in reading.populations]
    if totals and not keeps_sums:
        return _named_panel(sheets, replace(panel, totals=totals), again)
    return tables


def totals_among(tables: Tables) -> list[str]:
    """The regions that are the sum of the others."""
    return [name for name, own in tables.items() if isinstance(own, CaseTable) and own.is_total]


def _opened(
    source: Path | pd.DataFrame,
    options: TableOptions | None,
    label: str | None,
    sizes: Mapping[str, float],
) -> tuple[Sheets, Reading]:
    options = options or TableOptions()
    if isinstance(source, pd.DataFrame):
        return {"": lambda _: grid_from_frame(source)}, Reading(options, "DataFrame", "", sizes)
    reading = Reading(options, label or str(source), source.name, sizes)
    with located(reading.label):
        content = read_content(source, reading)
        return read_sheets(content, reading, partial(header_score, options)), reading


def _named_panel(sheets: Sheets, panel: PanelOptions, reading: Reading) -> Tables:
    with located(reading.label):
        tables = _panel(_whole_table(sheets, panel.column, reading), panel, reading)
    for name in (name for name in reading.populations if name not in tables):
        file, hint = reading.label, suggest(name, tables)
        message = Message("cases.unknown_region", file=file, name=name, suggestion=hint)
        raise WabahError(message.at(key="populations"))
    for name, error in tables.items():
        if isinstance(error, WabahError):
            error.message = error.message.at(f"{reading.label}, {name}")
    return tables


def _whole_table(sheets: Sheets, region_column: str | None, reading: Reading) -> WholeTable:
    used: dict[str, Grid] = {}

    def sheet(name: str, most_rows: int | None) -> Grid:
        grid = sheets[name](most_rows)
        return grid if most_rows else used.setdefault(name, grid)

    grid = table_of({name: partial(sheet, name) for name in sheets}, reading)
    grid = with_places_down(grid, [region_column or ""], reading)
    unused = [name for name in sheets if name not in used]
    return WholeTable(grid, compare_layouts([*used.values()], grid, reading), unused)


def _picked(grid: Grid, whole: WholeTable, reading: Reading) -> DatedRows:
    """The other rows help to show the order of the dates and the kind of the counts."""
    picked = rows_where(grid, reading.options.where, reading)
    whole.leave_out(Fate.WHERE, grid, np.delete(np.arange(len(grid)), picked))
    own = grid.take(picked) if len(picked) < len(grid) else grid
    try:
        timeline = read_timeline(grid, trial := reading.quietly())
    except WabahError:
        if own is grid:
            raise
        return _dated(own, read_timeline(own, reading), lambda _: [], whole, reading)
    reading.notes.extend(trial.notes)
    places = cache(lambda: [] if own is grid else series_elsewhere(grid, timeline.days, reading))

    def elsewhere(at: int) -> list[np.ndarray]:
        cells = grid.column(at)
        return [reading.values(cells[rows]) for rows in places()]

    return _dated(own, replace(timeline, days=timeline.days[picked]), elsewhere, whole, reading)


def _dated(
    grid: Grid, timeline: Timeline, elsewhere: Elsewhere, whole: WholeTable, reading: Reading
) -> DatedRows:
    """Misdated rows lose their day, so that they cannot hide the period or the kind of counts."""
    misdated = placeholder_dates(timeline.days) if timeline.role == "date" else []
    misdated += rows_of_other_periods(grid, timeline, reading)
    days = timeline.days.astype(float)
    days[[row.position for row in misdated]] = np.nan
    return DatedRows(grid, replace(timeline, days=days), elsewhere, whole, misdated)


def _single(grid: Grid, whole: WholeTable, asked: list[int], reading: Reading) -> CaseTable:
    rows = _picked(grid, whole, reading)
    table = _tables(rows, {"": np.arange(len(rows.grid))}, asked, reading)[""]
    if isinstance(table, WabahError):
        raise table
    return table


def _tables(rows: DatedRows, members: Members, asked: list[int], reading: Reading) -> Tables:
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


def _panel(whole: WholeTable, panel: PanelOptions, reading: Reading) -> Tables:
    try:
        rows = _picked(whole.grid, whole, reading)
    except WabahError:
        # The regions may each write their dates in a way of their own.
        grid = whole.grid.take(rows_where(whole.grid, reading.options.where, reading.quietly()))
        with suppress(WabahError):
            tables = _one_by_one(grid, whole, panel, reading)
            if any(isinstance(table, CaseTable) for table in tables.values()):
                return tables
        raise
    days = rows.timeline.days.copy()
    days[[row.position for row in rows.misdated]] = [row.day for row in rows.misdated]
    at, members = _split(rows.grid, days, whole, panel, reading)
    return _tables(rows, members, [at], reading)


def _split(
    grid: Grid, days: np.ndarray, whole: WholeTable, panel: PanelOptions, reading: Reading
) -> tuple[int, dict[str, np.ndarray]]:
    at, members, left_out = panel_rows(grid, days, panel, reading)
    for fate, rows in left_out.items():
        whole.leave_out(fate, grid, rows)
    return at, members


def _one_by_one(grid: Grid, whole: WholeTable, panel: PanelOptions, reading: Reading) -> Tables:
    at, members = _split(grid, np.full(len(grid), np.nan), whole, panel, reading)
    every = np.concatenate([*members.values()])
    tables: Tables = {}
    for name, rows in members.items():
        others = {Fate.OTHER_REGION: (grid, np.setdiff1d(every, rows))}
        rest = replace(whole, left_out=whole.left_out | others)
        try:
            tables[name] = _single(grid.take(rows), rest, [at], reading.of_region(name))
        except WabahError as error:
            tables[name] = error
    return tables
