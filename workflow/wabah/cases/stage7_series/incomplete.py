"""Finds the periods whose sum lacks a part. Each is judged by the rows before it alone."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from wabah.cases.stage5_rows.flawed_rows import FlawedRow
from wabah.cases.stage5_rows.regions import RegionRows, part_name
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.messages import Message, joined
from wabah.tables.series import SERIES, TOTALS

INCOMPLETE = "incomplete"
_RECENT = 8
# After so many reports or days, whichever is longer, the sum without a part is the usual one.
_MISSED_REPORTS, _MISSED_DAYS = 12, 56


def incomplete_periods(
    evidence: ColumnEvidence,
    region: RegionRows,
    kept: np.ndarray,
    role: str,
    at: int,
    values: np.ndarray,
    periods: np.ndarray,
) -> tuple[np.ndarray, list[FlawedRow]]:
    """The share that each of `periods` lacks, and a finding for each gap.

    `values` are those of the region's rows in the column `at`, and the `kept` ones were summed.
    """
    grid, rows, values = evidence.grid, region.rows[kept], values[kept]
    days, first, when = np.unique(evidence.days[rows], return_index=True, return_inverse=True)
    ends, parts = evidence.cadence.ends[rows[first]], region.parts[kept]
    addends = grid.addends.get(grid.headers[at], [])
    columns = [evidence.values(addend)[rows] for addend in addends] or [values]
    size, lacking, gaps = parts.max() + 1, np.zeros(len(days)), []
    # A part that is a date, such as that of the report, is not due again.
    if size * len(columns) > 1 and "date" not in map(grid.role, region.dividers):
        table = np.full((len(days), size * len(columns)), np.nan)
        for number, column in enumerate(columns):
            table[when, number * size + parts] = column
        for part, start, stop, shares in _gaps(table, days, role):
            shown = np.flatnonzero(np.isin(ends[start:stop], periods) & (shares > 0))
            if not len(shown):
                continue
            lacking[start:stop] += shares
            names = [part_name(grid, region, rows[np.argmax(parts == part % size)])]
            names += [grid.headers[addends[part // size]]] if addends else []
            name, percent = ", ".join(filter(None, names)), 100 * shares[shown[0]]
            message = Message("findings.part_missing", part=name, percent=percent)
            if len(shown) > 1:
                message = joined([message, Message("findings.same_for_dates", count=len(shown))])
            beside = rows[first[start + shown[0]]]
            gaps.append(FlawedRow(beside, "incomplete_period", message, role))
    shares = np.array(pd.Series(lacking).groupby(ends).mean().reindex(periods, fill_value=0))
    if role not in SERIES and periods[-1] == ends[-1] and (left := _unfilled(days, ends)):
        shares[-1] = 1 - (1 - shares[-1]) * (1 - left)
        message = Message("findings.period_unfinished")
        gaps.append(FlawedRow(rows[-1], "incomplete_period", message, role, ends[-1]))
    return np.minimum(shares, 1).round(6), gaps


def _gaps(
    table: np.ndarray, days: np.ndarray, role: str
) -> Iterator[tuple[int, int, int, np.ndarray]]:
    """In a table of dates by parts: a part, the span that lacks it, and its share on each date."""
    known = ~np.isnan(table)
    seen, sums = np.zeros((2, *table.shape))
    lowest = np.full(table.shape, np.nan)
    for back in range(1, _RECENT + 1):
        seen[back:] += known[:-back]
        sums[back:] += np.nan_to_num(table[:-back]).clip(0)
        lowest[back:] = np.fmin(lowest[back:], table[:-back])
    usual = sums / np.maximum(seen, 1)
    # Counted from the part's own first row, so that one which joins late is not irregular.
    possible = np.minimum(np.logical_or.accumulate(known).cumsum(axis=0) - 1, _RECENT)
    # Many tables have no row where there was no case. So the part must be too large to have had
    # none, or the table must write its zeros.
    is_large = (lowest >= 5) & (usual >= 10) & (seen >= 0.6 * possible)
    is_large[2:] |= np.minimum(table[:-2], table[1:-1]) >= 20  # as in an outbreak that began small
    writes_zeros = np.logical_or.accumulate((table == 0).any(axis=1))[:, None] | (role in TOTALS)
    is_due = (seen >= 2) & (is_large | (writes_zeros & (seen >= possible) & (seen >= 3)))
    silent = ~known | (table == 0)
    missed = is_due & (usual > 0) & (~known | (silent & (lowest >= 20)))
    # Another part has taken its place: a total, or the same place under a new name.
    newcomers = np.where(seen == 0, np.nan_to_num(table), 0).sum(axis=1)
    missed &= (newcomers < (usual * missed).sum(axis=1) / 2)[:, None]
    missed[1:] &= known[:-1]
    reported = known.any(axis=1)
    done: dict[int, int] = {}
    for start, part in np.argwhere(missed).tolist():
        if start >= done.get(part, 0):
            absent = (silent if lowest[start, part] >= 20 else ~known)[start:, part]
            limit = max(_MISSED_REPORTS, int(np.sum(days[start:] < days[start] + _MISSED_DAYS)))
            done[part] = stop = start + int(np.argmin([*absent[:limit], False]))
            # The others' means count their absent dates as 0.
            whole = sums[start].sum() - sums[start, part] + usual[start, part] * min(start, _RECENT)
            share = usual[start, part] * min(start, _RECENT) / whole
            yield part, start, stop, share * reported[start:stop]


def _unfilled(days: np.ndarray, ends: np.ndarray) -> float:
    """The share of the last period that comes after its rows, where shorter rows were summed."""
    earlier = np.unique(ends)[:-1]
    if not len(earlier) or len(days) < 2 * len(earlier) + 2:
        return 0.0
    left, longest_step = ends[-1] - np.floor(days[-1]), np.diff(days[-30:]).max()
    return float(left / (ends[-1] - earlier[-1])) if left >= max(longest_step, 1) else 0.0
