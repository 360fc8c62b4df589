"""Holds the totals that a file gives in a column, or in a row without a date, to their parts."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from wabah.cases.ledger import Fate
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage5_rows.regions import Region
from wabah.cases.stage5_rows.stray_rows import FlawedRow, rows_of_sums
from wabah.cases.stage6_columns.evidence import Evidence
from wabah.cases.stage7_series.series import Series, main_role
from wabah.cases.stage7_series.wholes import mismatch
from wabah.cases.vocabulary.numbers import read_numbers
from wabah.cases.vocabulary.parts import QUARTER, names_total
from wabah.config.table import TableOptions
from wabah.messages import Message
from wabah.tables.series import SERIES

_MOST_TOTALS = 200


def wrong_columns(
    evidence: Evidence, region: Region, series: Series, chosen: Mapping[str, int]
) -> Iterator[FlawedRow]:
    """Totals that are below the sum of their columns by sex or age."""
    grid = evidence.grid
    for role, fates in series.fates.items():
        header, rows = grid.headers[chosen[role]], region.rows[fates == Fate.USED]
        own = evidence.values(chosen[role])[rows]
        parts = np.nansum([evidence.values(at)[rows] for at in grid.splits.get(header, [])], axis=0)
        for at in np.flatnonzero((parts > 1.1 * own) & (parts > 0)):
            yield FlawedRow(rows[at], "total_mismatch", mismatch(header, own[at], parts[at]), role)


def wrong_rows(
    evidence: Evidence,
    region: Region,
    series: Series,
    chosen: Mapping[str, int],
    broken: list[FlawedRow],
    in_file: Callable[[], np.ndarray] | None,
    options: TableOptions,
) -> Iterator[FlawedRow]:
    """An undated total must be the sum of the nearest rows that have its year and its parts.

    `in_file` gives `counts_by_line`, if the file has other rows than the region's.
    """
    grid, role = evidence.grid, main_role(series.fates)
    undated = np.setdiff1d(region.members, [*region.rows, *(row.position for row in broken)])
    totals = rows_of_sums(grid, undated)[:_MOST_TOTALS]
    if role in SERIES or not len(totals):
        return
    values = read_numbers(evidence.texts(chosen[role]), options.decimal_mark).values
    is_dated = np.isin(np.arange(len(grid)), region.rows)
    is_used = np.isin(np.arange(len(grid)), region.rows[series.fates[role] == Fate.USED])
    columns = [
        c for c in range(len(grid.headers)) if grid.role(c) == "year" or c in region.dividers
    ]
    for row, cells in zip(totals, grid.take(totals).lines(0, len(totals)), strict=True):
        label = next((cell for cell in cells if names_total(cell) or QUARTER.search(cell)), "")
        if not label or not values[row] > 0:
            continue
        alike = is_dated.copy()
        for texts in map(evidence.texts, columns):
            if texts[row] and (same := alike & (texts == texts[row])).any():
                alike = same
        choices = (np.nan_to_num(values) * rows for rows in (alike, alike & is_used, is_used))
        if any(_is_sum_of_neighbours(counts, row, values[row]) for counts in choices):
            continue
        # A grand total may stand among one region's rows, as under a merged name.
        if in_file and (
            values[row] > 1.5 * np.nansum(values[alike])
            or _is_sum_of_neighbours(in_file(), grid.rows[row], values[row])
        ):
            continue
        message = Message("findings.wrong_total_row", label=label, value=values[row])
        yield FlawedRow(row, "total_mismatch", message, role)


def counts_by_line(grid: Grid, at: int, options: TableOptions) -> np.ndarray:
    """The counts in each line of the file, without its rows of sums."""
    counts = np.nan_to_num(read_numbers(grid.column(at), options.decimal_mark).values)
    counts[rows_of_sums(grid, np.arange(len(grid)))] = 0
    return np.bincount(grid.rows, counts)


def _is_sum_of_neighbours(counts: np.ndarray, row: int, total: float) -> bool:
    runs = (counts[:row][::-1].cumsum(), counts[row:].cumsum(), [counts.sum()])
    return bool(np.isclose(np.concatenate(runs), total, rtol=0, atol=0.5).any())
