"""Holds the series to the cells that they were made of. It shares no code with the summing.

A stage that leaves a row out says why. All other cells must add up to the series, period by period.
"""

import numpy as np

from wabah.cases.ledger import Fate
from wabah.cases.stage7_series.assembly import Columns
from wabah.config.table import TableOptions
from wabah.tables.series import SERIES


def cell_fates(
    rows: Columns, stated: np.ndarray, counts: Columns, role: str, options: TableOptions
) -> np.ndarray:
    """For each of `rows`, in order of date, the fate of its cell of the series `role`."""
    fates, values, day = stated.copy(), rows[role], rows["day"]

    def settle(marks: np.ndarray, fate: Fate) -> None:
        fates[marks & (fates == Fate.USED)] = fate

    start = options.start.toordinal() if options.start else -np.inf
    end = options.end.toordinal() if options.end else np.inf
    settle((day < start) | (day > end), Fate.START_OR_END)
    if options.duplicates != "sum":
        for same in _alike(rows["part"], rows["written"], fates == Fate.USED):
            fates[np.setdiff1d(same, _that_counts(same, values, options))] = Fate.DUPLICATE
    settle(np.isnan(values), Fate.UNREADABLE)
    if role in SERIES:
        for same in _alike(rows["part"], day, fates == Fate.USED):
            written = rows["written"][same]
            fates[same[written < written.max()]] = Fate.IN_A_TOTAL

    at = np.searchsorted(counts["day"], day).clip(max=len(counts["day"]) - 1)
    settle(counts["day"][at] != day, Fate.UNACCOUNTED)
    if role in SERIES and np.ptp(rows["part"]):
        settle(np.isnan(counts[role][at]), Fate.BESIDE_A_BLANK)
    used = fates == Fate.USED
    sums = np.bincount(at[used], values[used], len(counts["day"]))
    agrees = np.isclose(sums, np.nan_to_num(counts[role]), rtol=1e-12, atol=1e-6)
    fates[~agrees[at] & (counts["day"][at] == day)] = Fate.UNACCOUNTED
    # A total is one of other rows only where there are others.
    in_span = (day >= start) & (day <= end)
    alone = (stated == Fate.TOTAL) & ~np.isin(day, day[stated == Fate.USED])
    fates[alone & in_span & (values > 0)] = Fate.UNACCOUNTED
    return fates


def _alike(parts: np.ndarray, days: np.ndarray, among: np.ndarray) -> list[np.ndarray]:
    """Each set of several rows that have the same part and day."""
    positions = np.flatnonzero(among)
    keys = days[positions] + 1e7 * parts[positions]
    _, inverse, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    sets: dict[int, list[int]] = {}
    for at in np.flatnonzero(sizes[inverse] > 1).tolist():
        sets.setdefault(inverse[at], []).append(positions[at])
    return [np.array(same) for same in sets.values()]


def _that_counts(same: np.ndarray, values: np.ndarray, options: TableOptions) -> np.ndarray:
    """One of a date's rows; none if they disagree."""
    if options.duplicates:
        return same[:1] if options.duplicates == "first" else same[-1:]
    known = same[~np.isnan(values[same])]
    return known[:1] if len(set(values[known])) == 1 else same[:0]
