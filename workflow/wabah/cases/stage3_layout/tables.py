"""Brings any layout into one: a header, a row a period and region, and a column a series."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, Sheets, grid_of
from wabah.cases.stage3_layout import unnamed_columns
from wabah.cases.stage3_layout.column_sums import with_named_sums, with_wholes
from wabah.cases.stage3_layout.header_rows import (
    HEADER_WITHIN,
    find_header,
    find_table,
    require_one_header,
)
from wabah.cases.stage3_layout.other_years import with_other_years
from wabah.cases.stage3_layout.patient_lists import as_patient_list
from wabah.cases.stage3_layout.pivots import with_periods_down, with_places_down, with_series_across
from wabah.cases.stage3_layout.print_layouts import unmerged, with_blocks_stacked
from wabah.cases.vocabulary.date_cells import YEAR_FORM, month_in, year_in
from wabah.cases.vocabulary.headers import folded, spelt_out
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message

_RECAP = re.compile(r"(?i)rekap|recap|total|jumlah|summary|ringkasan")


def table_of(sheets: Sheets, reading: Reading) -> Grid:
    """The one sheet that holds a case table, or one for each year or month, joined."""
    names = list(sheets)
    if len(names) <= 1:
        return laid_out(sheets[names[0]](None) if names else grid_of([]), reading)
    tables = [name for name in names if _holds_cases(sheets[name](1000), reading.options)]
    if len(tables) == 1:
        reading.note(Message("cases.only_sheet", sheet=tables[0]))
        return laid_out(sheets[tables[0]](None), reading)
    if joined := _named_for_periods(tables):
        # July to June lie in two years, whichever of them the file is named for.
        months = [month_in(name) or 0 for name in joined]
        if sorted(months) not in (months, months[::-1]):
            reading = replace(reading, file_name=re.sub(YEAR_FORM, "", reading.file_name))
        parts = [laid_out(sheets[name](None), reading, True) for name in joined]
        if len({tuple(map(folded, part.headers)) for part in parts}) == 1:
            reading.note(Message("cases.sheets_joined", sheets=joined))
            return _joined(parts)
    remedy = setting("sheet", (tables or names)[0])
    if not tables:
        raise WabahError(Message("cases.no_sheet_with_table", sheets=names, remedy=remedy))
    raise WabahError(Message("cases.which_sheet", count=len(tables), sheets=tables, remedy=remedy))


def laid_out(grid: Grid, reading: Reading, one_of_many: bool = False) -> Grid:
    options = reading.options
    grid, periods = find_table(grid, options)
    if not periods:
        grid = with_blocks_stacked(grid, reading)
    grid = unnamed_columns.with_times_named(grid, periods, options)
    if one_of_many:
        grid = unnamed_columns.with_period_of_sheet(grid, periods, reading)
    elif not (options.first_date or (options.start and not periods)):
        grid = unnamed_columns.with_years(grid, periods, reading)
        if not periods and not options.columns.keys() & {"date", "day"}:
            grid = unnamed_columns.with_year_of_places(grid, reading)
    if periods:
        grid = with_periods_down(unmerged(grid, reading), periods, reading)
    elif patients := as_patient_list(grid, reading):
        return patients
    else:
        grid = with_series_across(unmerged(grid, reading), reading)
    require_one_header(grid)
    grid = with_places_down(grid, [*options.where, *options.sum_over], reading)
    grid = with_wholes(grid.with_meanings(spelt_out(grid.headers)), reading)
    grid = with_named_sums(grid, reading)
    return with_other_years(unnamed_columns.with_series_named(grid, reading), reading)


def _named_for_periods(sheets: list[str]) -> list[str]:
    """Those of one month each, or of one year each, if the others only sum them up."""
    months = [name for name in sheets if month_in(name)]
    parts = months or [name for name in sheets if year_in(name)]
    are_distinct = len({(year_in(name), month_in(name)) for name in parts}) == len(parts) > 1
    return parts if are_distinct and all(map(_RECAP.match, {*sheets} - {*parts})) else []


def _holds_cases(grid: Grid, options: TableOptions) -> bool:
    header = find_header(grid.lines(0, HEADER_WITHIN), options)
    return header is not None and header.complete and len(grid) > header.last + 1


def _joined(grids: list[Grid]) -> Grid:
    columns = [
        pa.chunked_array([chunk for grid in grids for chunk in grid.columns[at].chunks])
        for at in range(len(grids[0].headers))
    ]
    rows = np.concatenate([grid.rows for grid in grids])
    return replace(grids[0], columns=columns, rows=rows, cell_rows={})
