"""Marks the rows of one region that have a flaw. Checks and repairs share these rules."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from wabah.cases.trends import Counts, follows_totals
from wabah.tables.periods import WEEK
from wabah.tables.series import ACTIVE, CASES, RECOVERED, count_of


def _marked(size: int, positions: np.ndarray) -> np.ndarray:
    marks = np.zeros(size, bool)
    marks[positions] = True
    return marks


def above_population(counts: Counts, series: str, population: float | np.ndarray) -> np.ndarray:
    """People fall ill again, so over the years their cases can outnumber them."""
    values = counts[series]
    if series not in (CASES, RECOVERED) or not len(values):
        return values > population
    earlier = np.nan_to_num(values[0] - counts.get(count_of(series), values)[0])
    years = 1 + (counts["day"] - counts["day"][0]) // 365
    return values - (earlier if counts["period"][0] > 1 else 0) > years * population


def unreported(counts: Counts, series: str) -> np.ndarray:
    """Zeros after a total was above 0; or recoveries that stay 0 when some must have recovered."""
    values = counts[series]
    begun = np.logical_or.accumulate(values > 0)
    if series == RECOVERED and CASES in counts and len(values) and not begun[-1]:
        confirmed, days = counts[CASES], counts["day"]
        if confirmed[0] >= 100 or (confirmed[days <= days[-1] - 14] >= 10).any():
            return values == 0
    return begun & (values == 0)


def spikes(counts: Counts, series: str) -> np.ndarray:
    """Single values far out of line with neighbours that agree with each other."""
    values = counts[series]
    at = np.flatnonzero(values > 0)
    if len(at) < 3:
        return np.zeros(len(values), bool)
    known, days = values[at], counts["day"][at]
    before, middle, after = known[:-2], known[1:-1], known[2:]
    low, high = np.minimum(before, after), np.maximum(before, after)
    marks = np.zeros(len(at), bool)
    if series == ACTIVE:
        steady = (high <= 2 * low) & (days[2:] - days[:-2] <= 14)
        marks[1:-1] = steady & ((middle > 4 * high + 30) | (4 * middle + 30 < low))
    else:
        beyond = np.maximum(middle - high, low - middle)
        marks[1:-1] = (before <= after) & (beyond > np.maximum(after - before, 5))
        # At either end there is one neighbour, so only a digit too many or too few is certain.
        marks[0] = known[0] > 5 * known[1] + 30 and known[1] <= known[2] and not marks[1]
    if len(at) > 3 and not marks[-2] and known[-2] >= 100 and days[-1] - days[-2] <= 7:
        calm = known[-2] <= 1.5 * known[-3] and known[-3] <= 1.5 * known[-2]
        marks[-1] = calm and not known[-2] / 5 <= known[-1] <= 5 * known[-2]
    if series == ACTIVE:
        # A batch of recoveries is no slip, and a slip in a total is marked there.
        marks &= ~follows_totals(counts)[at]
    return _marked(len(values), at[marks])


def sound_rows(counts: Counts, series: str) -> np.ndarray:
    """Positions of the totals that no other rule explains."""
    return np.flatnonzero(
        (counts[series] >= 0) & ~unreported(counts, series) & ~spikes(counts, series)
    )


def falls(counts: Counts, series: str) -> np.ndarray:
    at = sound_rows(counts, series)
    return _marked(len(counts["day"]), at[1:][np.diff(counts[series][at]) < 0])


def revised(counts: Counts, series: str) -> np.ndarray:
    """Totals above a later total."""
    at = sound_rows(counts, series)
    known = counts[series][at]
    return _marked(len(counts["day"]), at[known > np.minimum.accumulate(known[::-1])[::-1]])


def backlogs(counts: Counts, series: str) -> tuple[np.ndarray, np.ndarray]:
    """Two or more reports without a rise; and the report that then makes up for them."""
    stalled, caught_up = np.zeros((2, len(counts["day"])), bool)
    at = sound_rows(counts, series)
    known, days = counts[series][at], counts["day"][at]
    moved = np.flatnonzero(np.diff(known, prepend=-1) != 0)
    for stop in np.flatnonzero(np.diff(moved) > 2):
        last, resumed = moved[stop], moved[stop + 1]
        since = max(last - 7, 0)
        usual = (known[last] - known[since]) / max(last - since, 1)
        rise = known[resumed] - known[last]
        if usual >= 3 and rise >= max(10, 2 * usual) and days[resumed] - days[last] <= 60:
            stalled[at[last + 1 : resumed]] = caught_up[at[resumed]] = True
    return stalled, caught_up


def jumps(counts: Counts, series: str) -> np.ndarray:
    """A rise of over 5 times any other within a week of reports, after which the total stays up."""
    at = sound_rows(counts, series)
    # One month or year can hold a whole outbreak.
    if len(at) < 6 or counts["period"][0] > WEEK.days:
        return np.zeros(len(counts["day"]), bool)
    rises, gaps = np.diff(counts[series][at]), np.diff(counts["day"][at])
    windows = sliding_window_view(np.pad(rises / gaps, 7), 15)
    others = np.delete(np.abs(windows), 7, axis=1).max(axis=1)
    sudden = (rises / gaps > 5 * others) & (rises >= 50) & (gaps <= 2 * np.median(gaps))
    return _marked(len(counts["day"]), at[1:][sudden]) & ~backlogs(counts, series)[1]
