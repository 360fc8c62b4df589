"""Whether a table's recoveries tell how long people stay infectious, or are filed late."""

from collections.abc import Mapping

import numpy as np

from wabah.forecasting.frequency import WEEKLY
from wabah.forecasting.targets import TimeSeries
from wabah.forecasting.transmission.window import block_edges
from wabah.tables.series import ACTIVE, CASES, RECOVERED

_FEWEST_WEEKS = 2
_FEWEST_CLOSED = 5
"""A week in which fewer cases were due to close says nothing of the bookkeeping."""
_SCATTER = 0.1
"""How much the share of the ill who recover in a week may vary, beyond counting noise."""
_STEADY_SHARE = 0.8
_FAR = 3.0
"""The factor by which a table's time ill is far from the model file's."""


def reliable_weeks(reports: Mapping[str, TimeSeries], usual_days: float) -> TimeSeries:
    """The active cases at the end of each week of prompt recoveries; none, if too few weeks are.

    Prompt recoveries close a steady share of the active cases each week. Late ones do so only while
    growth is steady, and then show as a time ill far beyond the model file's `usual_days`.
    """
    ends, closed, days_ill = _weeks(reports)
    usable = (closed > 0) & (days_ill > 0)
    if usable.sum() < _FEWEST_WEEKS:
        return ends.until(0)
    rates, weights = closed[usable] / days_ill[usable], np.sqrt(days_ill[usable])
    rate = np.quantile(rates, 0.5, weights=weights, method="inverted_cdf")
    due = rate * days_ill
    telling = np.fmax(due, closed) >= _FEWEST_CLOSED
    steady = telling & ((closed - due) ** 2 <= 4 * (due + (_SCATTER * due) ** 2))
    prompt = steady.sum() >= max(_STEADY_SHARE * telling.sum(), _FEWEST_WEEKS)
    # Late records only lengthen the time ill, so a far shorter one shows the file is wrong.
    kept = steady & (1 / rate < (usual_days * _FAR if prompt else usual_days / _FAR))
    return ends[kept]


def _weeks(reports: Mapping[str, TimeSeries]) -> tuple[TimeSeries, np.ndarray, np.ndarray]:
    """For each week up to the last recovery: the active cases at its end, the cases closed in it,
    and the days spent ill. NaN marks a week that spans a long gap.
    """
    cases, active, recovered = (reports[name] for name in (CASES, ACTIVE, RECOVERED))
    rises = recovered.days[1:][np.diff(recovered.values) > 0]
    active = active.until(rises[-1]) if len(rises) else active
    days, in_cases, in_active = np.intersect1d(cases.days, active.days, return_indices=True)
    if len(days) < 2:
        return active.until(0), np.empty(0), np.empty(0)
    ill, rows = active.values[in_active], block_edges(days, days[0], (7, 7))
    spent = np.concatenate([[0], np.cumsum(np.diff(days) * (ill[1:] + ill[:-1]) / 2)])
    known = np.where(np.diff(days[rows]) <= WEEKLY.longest_gap, 1, np.nan)
    closed = cases.values[in_cases] - ill
    ends = active[in_active[rows[1:]]]
    return ends, known * np.diff(closed[rows]), known * np.diff(spent[rows])
