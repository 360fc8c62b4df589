"""Reads case tables: from a file or a DataFrame to canonical tables with their findings."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from wabah.cases.assembly import Column, assemble, canonical_frame
from wabah.cases.checks import MOST_ROWS_LOST
from wabah.cases.columns import Evidence, choose_columns
from wabah.cases.files import read_grid
from wabah.cases.findings import Finding
from wabah.cases.grid import Grid
from wabah.cases.layout import find_table
from wabah.cases.numbers import Numbers, read_numbers
from wabah.cases.options import TOTALS, TableOptions, setting
from wabah.cases.regions import mixed_regions, panel_rows, require_one_region, rows_where
from wabah.cases.reshaping import reshape
from wabah.cases.stray_rows import (
    LostRow,
    dates_out_of_line,
    require_one_header,
    shifted_rows,
    undated_rows,
)
from wabah.cases.table import CaseTable
from wabah.cases.timeline import Timeline, read_timeline
from wabah.cases.typed_files import grid_from_frame
from wabah.cases.validation import validate
from wabah.errors import WabahError

# Gives the positions of each region's rows.
_Divide = Callable[[Grid, Timeline], dict[str, np.ndarray]]


def read_cases(path: Path, options: TableOptions, label: str | None = None) -> CaseTable:
    """One region's table. `label` is the file's name in messages."""
    label, notes = label or str(path), list[str]()
    with _naming(label):
        return _single(read_grid(path, options, notes), options, label, path.name, notes)


def cases_from_frame(frame: pd.DataFrame, options: TableOptions | None = None) -> CaseTable:
    """One region's table, from a DataFrame in any layout that a file may have."""
    with _naming("DataFrame"):
        return _single(grid_from_frame(frame), options or TableOptions(), "DataFrame", "", [])


def read_panel(
    path: Path,
    options: TableOptions,
    region_column: str | None,
    exclude: Sequence[str],
    label: str | None = None,
) -> dict[str, CaseTable | WabahError]:
    """Every region's table, by name; in place of a region that cannot be read, the reason."""

    def divide(grid: Grid, timeline: Timeline) -> dict[str, np.ndarray]:
        return panel_rows(grid, timeline, region_column, exclude, notes)

    label, notes = label or str(path), list[str]()
    with _naming(label):
        tables = _read(read_grid(path, options, notes), options, label, path.name, notes, divide)
    return {
        name: table if isinstance(table, CaseTable) else WabahError(f"{label}, {name}: {table}")
        for name, table in tables.items()
    }


@contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except WabahError as error:
        joint = "," if str(error).startswith("row ") else ":"
        raise WabahError(f"{label}{joint} {error}") from None


def _single(
    grid: Grid, options: TableOptions, label: str, file_name: str, notes: list[str]
) -> CaseTable:
    def divide(grid: Grid, timeline: Timeline) -> dict[str, np.ndarray]:
        notes.extend(mixed_regions(grid, np.flatnonzero(~np.isnan(timeline.days))))
        return {"": np.arange(len(grid))}

    table = _read(grid, options, label, file_name, notes, divide)[""]
    if isinstance(table, WabahError):
        raise table
    return table


def _read(
    grid: Grid,
    options: TableOptions,
    label: str,
    file_name: str,
    notes: list[str],
    divide: _Divide,
) -> dict[str, CaseTable | WabahError]:
    grid = reshape(find_table(grid, options), options, file_name, notes)
    require_one_header(grid)
    picked = rows_where(grid, options.where, notes)
    grid, timeline = _timeline_of_picked(grid, picked, options, notes)
    days, has_day = timeline.days, ~np.isnan(timeline.days)
    members = divide(grid, timeline)

    tables: dict[str, CaseTable | WabahError] = {}
    regions = {}
    for name, rows in members.items():
        try:
            regions[name] = require_one_region(grid, timeline, rows)
        except WabahError as error:
            tables[name] = error
    if not regions:
        return tables

    @cache
    def numbers(at: int) -> Numbers:
        cells = np.where(has_day, grid.column(at), "")
        return read_numbers(cells, grid.cell_rows.get(at, grid.rows), options.decimal_mark)

    evidence = Evidence(grid, lambda at: numbers(at).values, days, list(regions.values()))
    chosen = choose_columns(evidence, options, timeline.positions, notes)
    headers = {timeline.role: " + ".join(grid.headers[at] for at in timeline.positions)}
    headers |= {role: grid.headers[at] for role, at in chosen.items()}
    notes += _reading_notes(headers, [numbers(at) for at in chosen.values()])
    population = chosen.pop("population", None)
    columns = {
        role: Column(
            numbers(at).values,
            numbers(at).unreadable,
            grid.column(at),
            grid.cell_rows.get(at, grid.rows),
        )
        for role, at in chosen.items()
    }
    broken = undated_rows(grid, timeline, chosen.values())
    broken += shifted_rows(grid, max(*chosen.values(), *timeline.positions))
    broken_at = {row.position: row for row in broken}

    counts, findings, populations = {}, {}, {}
    for name, rows in regions.items():
        lost = [broken_at[at] for at in np.intersect1d(members[name], list(broken_at))]
        if timeline.role == "date":
            lost += dates_out_of_line(days, np.sort(rows))
        findings[name] = _lost_findings(lost, len(members[name]), grid, timeline, label, options)
        rows = rows[~np.isin(rows, [row.position for row in lost])]
        try:
            if not len(rows):
                raise WabahError(f"row {findings[name][0].row}: {findings[name][0].message}")
            counts[name] = assemble(columns, days, rows, options)
        except WabahError as error:
            tables[name] = error
            continue
        given = np.array([]) if population is None else numbers(population).values[rows]
        populations[name] = options.population or _commonest(given[given > 0])
        counts[name]["population"] = np.full(len(counts[name]["day"]), populations[name] or np.nan)

    if counts:
        checked = validate(list(counts.values()), headers, label, timeline.dated, options.accept)
        for name, found in zip(counts, checked, strict=True):
            found = sorted(findings[name] + found, key=lambda f: (f.severity, f.row or 0))
            frame = canonical_frame(counts[name], timeline.dated)
            tables[name] = CaseTable(frame, populations[name], dict(headers), list(notes), found)
    return {name: tables[name] for name in members}


def _timeline_of_picked(
    grid: Grid, picked: np.ndarray, options: TableOptions, notes: list[str]
) -> tuple[Grid, Timeline]:
    """Other regions help to show the order of the dates, but their flaws must not count."""
    if len(picked) == len(grid):
        return grid, read_timeline(grid, options, notes)
    own, whole_notes = grid.take(picked), list[str]()
    try:
        timeline = read_timeline(grid, options, whole_notes)
    except WabahError:
        return own, read_timeline(own, options, notes)
    notes += whole_notes
    return own, replace(timeline, days=timeline.days[picked])


def _commonest(values: np.ndarray) -> float | None:
    distinct, times = np.unique(values, return_counts=True)
    return float(distinct[times.argmax()]) if len(values) else None


def _reading_notes(headers: dict[str, str], numbers: list[Numbers]) -> Iterator[str]:
    for cell in [column.grouped for column in numbers if column.grouped][:1]:
        mark = "." if "." in cell else ","
        yield (
            f"Counts are whole, so '{cell}' was read as thousands. If it is a "
            f"fraction, set {setting('decimal_mark', mark)}."
        )
    for series in TOTALS:
        if series not in headers and f"new_{series}" in headers:
            yield (
                f"{series} is the sum of '{headers[f'new_{series}']}' from the table's first row; "
                "earlier cases, and days without a row, are not in it."
            )


def _lost_findings(
    lost: list[LostRow],
    rows: int,
    grid: Grid,
    timeline: Timeline,
    label: str,
    options: TableOptions,
) -> list[Finding]:
    widespread = len(lost) > max(1, MOST_ROWS_LOST * rows)
    return [
        Finding(
            "error" if widespread and row.check not in options.accept else "warning",
            row.check,
            label,
            int(grid.rows[row.position]),
            date.fromordinal(int(day)) if timeline.dated and day > 0 else None,
            timeline.role,
            row.message,
        )
        for row in lost
        for day in [timeline.days[row.position]]
    ]
