"""How the people who are ill now relate to the running totals."""

from collections.abc import Mapping

import numpy as np

from wabah.cases.trends import trend_of
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, CASES, RECOVERED

# One region's columns, in order of date: `day`, `period` (its days) and any series.
Counts = Mapping[str, np.ndarray]

_LONGEST_LIKELY_ILLNESS_DAYS = 45


def outcomes(counts: Counts) -> np.ndarray:
    """Recovered plus deaths, of those that the table has."""
    leaving = [series for series, sign in ACTIVE_BALANCE.items() if sign < 0 and series in counts]
    return sum((counts[series] for series in leaving), 0.0 * counts["day"])


def follows_totals(counts: Counts) -> np.ndarray:
    """The rows on which `active` is confirmed less recovered and deaths."""
    if not {ACTIVE, CASES, RECOVERED} <= counts.keys():
        return np.zeros(len(counts["day"]), bool)
    return counts[ACTIVE] == counts[CASES] - outcomes(counts)


def holds_everyone_ever_ill(counts: Counts) -> bool:
    """Whether `active` must be a running total: it still includes those who are no longer ill."""
    gone = outcomes(counts)
    known = ~np.isnan(counts[ACTIVE] + gone)
    active, gone, days = counts[ACTIVE][known], gone[known], counts["day"][known]
    trend = trend_of([active])
    if len(active) < 3 or not trend.like_total or not trend.rises or not gone[-1] > 0:
        return False
    if CASES in counts:
        return bool(np.mean((active == counts[CASES][known])[gone > 0]) > 0.9)
    if np.mean(active >= gone) < 0.9 or gone[-1] < active[-1] / 2:
        return False
    days_ill = np.trapezoid(active, days)
    return bool(days_ill > _LONGEST_LIKELY_ILLNESS_DAYS * (gone[-1] - gone[0]))
