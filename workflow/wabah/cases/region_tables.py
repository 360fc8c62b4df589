"""Makes each region's checked, canonical table from a table whose rows have their days."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from wabah.cases.assembly import Column, assemble, canonical_frame
from wabah.cases.checks import MOST_ROWS_LOST
from wabah.cases.columns import choose_columns
from wabah.cases.evidence import Evidence
from wabah.cases.findings import Finding
from wabah.cases.grid import Grid
from wabah.cases.numbers import Numbers, dashes_as_zeros, read_numbers
from wabah.cases.options import TOTALS, TableOptions, setting
from wabah.cases.regions import require_one_region
from wabah.cases.stray_rows import LostRow, dates_out_of_line, shifted_rows, undated_rows
from wabah.cases.table import CaseTable
from wabah.cases.timeline import Timeline
from wabah.cases.validation import validate
from wabah.errors import WabahError


@dataclass(frozen=True)
class Reading:
    options: TableOptions
    label: str
    notes: list[str]  # what was decided without asking, so far


def region_tables(
    grid: Grid, timeline: Timeline, members: Mapping[str, np.ndarray], reading: Reading
) -> dict[str, CaseTable | WabahError]:
    """`members` has the positions of each region's rows. The columns are chosen once for all."""
    options, days = reading.options, timeline.days
    tables: dict[str, CaseTable | WabahError] = {}
    regions = {}
    for name, rows in members.items():
        try:
            regions[name] = require_one_region(grid, timeline, rows)
        except WabahError as error:
            tables[name] = error
    if not regions:
        return tables

    cells = cache(grid.column)

    @cache
    def numbers(at: int) -> dict[str, Numbers]:
        mark = options.decimal_mark
        return {name: read_numbers(cells(at)[rows], mark) for name, rows in regions.items()}

    @cache
    def values(at: int) -> np.ndarray:
        column = np.full(len(grid), np.nan)
        for name, rows in regions.items():
            column[rows] = numbers(at)[name].values
        return column

    one_a_day = [rows[np.unique(days[rows], return_index=True)[1]] for rows in regions.values()]
    evidence = Evidence(grid, values, days, one_a_day)
    chosen = choose_columns(evidence, options, timeline.positions, reading.notes)
    headers = {timeline.role: " + ".join(grid.headers[at] for at in timeline.positions)}
    headers |= {role: grid.headers[at] for role, at in chosen.items()}
    reading.notes.extend(_summed(headers))
    broken = undated_rows(grid, timeline, [at for r, at in chosen.items() if r != "population"])
    broken += shifted_rows(grid, max(*chosen.values(), *timeline.positions))
    broken_at = {row.position: row for row in broken}

    counts, findings, notes = {}, {}, {}
    for name, rows in regions.items():
        lost = [broken_at[at] for at in np.intersect1d(members[name], list(broken_at))]
        if timeline.role == "date":
            lost += dates_out_of_line(days, np.sort(rows))
        findings[name] = _lost_findings(lost, len(members[name]), grid, timeline, reading)
        kept = ~np.isin(rows, [row.position for row in lost])
        notes[name] = list(reading.notes)
        try:
            if not kept.any():
                raise WabahError(f"row {findings[name][0].row}: {findings[name][0].message}")
            columns = {}
            for role, at in chosen.items():
                lines = grid.cell_rows.get(at, grid.rows)[rows]
                column = _column(role, numbers(at)[name], cells(at)[rows], lines, notes[name])
                columns[role] = Column(*(part[kept] for part in column))
            counts[name] = assemble(columns, days[rows[kept]], options)
        except WabahError as error:
            tables[name] = error

    checked = validate(counts, headers, reading.label, timeline.dated, options.accept)
    for name, found in checked.items():
        population = counts[name]["population"][0]
        tables[name] = CaseTable(
            canonical_frame(counts[name], timeline.dated),
            None if np.isnan(population) else float(population),
            dict(headers),
            notes[name],
            sorted(findings[name] + found, key=lambda f: (f.severity, f.row or 0)),
        )
    return {name: tables[name] for name in members}


def _column(
    role: str, numbers: Numbers, cells: np.ndarray, rows: np.ndarray, notes: list[str]
) -> Column:
    if numbers.doubtful:
        raise WabahError(
            f"row {rows[np.argmax(cells == numbers.doubtful)]}: '{numbers.doubtful}' can be a "
            "fraction or a number in the thousands, and its column has signs of both. Set "
            f"{setting('decimal_mark', ',')} or {setting('decimal_mark', '.')}."
        )
    if numbers.grouped and not any(note.startswith("Counts are whole") for note in notes):
        notes.append(
            f"Counts are whole, so '{numbers.grouped}' was read as thousands. If it is a "
            f"fraction, set {setting('decimal_mark', '.' if '.' in numbers.grouped else ',')}."
        )
    zeros = dashes_as_zeros(cells, numbers.values, is_total=role in TOTALS)
    if zeros.any():
        notes.append(f"A dash was read as 0 in {role}, which has small counts but no zeros.")
    return Column(np.where(zeros, 0, numbers.values), numbers.unreadable, cells, rows)


def _summed(headers: dict[str, str]) -> Iterator[str]:
    if summed := [s for s in TOTALS if s not in headers and f"new_{s}" in headers]:
        yield (
            f"The totals of {', '.join(summed)} are summed from the table's first row, so "
            "anything earlier is not in them."
        )


def _lost_findings(
    lost: list[LostRow], rows: int, grid: Grid, timeline: Timeline, reading: Reading
) -> list[Finding]:
    widespread = len(lost) > max(1, MOST_ROWS_LOST * rows)
    return [
        Finding(
            "error" if widespread and row.check not in reading.options.accept else "warning",
            row.check,
            reading.label,
            int(grid.rows[row.position]),
            date.fromordinal(int(day)) if timeline.dated and day > 0 else None,
            timeline.role,
            row.message,
        )
        for row in lost
        for day in [timeline.days[row.position]]
    ]
