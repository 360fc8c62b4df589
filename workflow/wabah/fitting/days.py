"""The days on which a table's periods end, counted from its first row."""

import numpy as np

from wabah.cases.observations import Observations


def period_ends(table: Observations, ahead: int = 0) -> np.ndarray:
    """From day 0 to the table's last row, with no gap, and on for `ahead` more periods."""
    period, rows = table.period, table.frame["day"].to_numpy(int)
    if period.days == 1:
        return np.arange(rows[-1] + ahead + 1)
    counts = range(period.count(rows[-1]) + ahead + 1)
    if table.dated and period.months:
        first = dates_of(table, np.zeros(1, int))[0].item().date()
        ends = np.array([(period.shift(first, count) - first).days for count in counts])
    else:
        ends = np.round(np.array(counts) * period.days).astype(int)
    # A row that is a few days off its period's end stands for it.
    missing = np.setdiff1d(counts, np.round(rows / period.days)).astype(int)
    return np.unique([0, *rows, *ends[missing]])


def dates_of(table: Observations, days: np.ndarray) -> np.ndarray:
    if not table.dated:
        return np.full(len(days), np.datetime64("NaT", "s"))
    first = np.datetime64(table.frame["date"].iloc[0], "D") - int(table.frame["day"].iloc[0])
    return (first + days).astype("datetime64[s]")
