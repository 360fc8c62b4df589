"""What is done with the rows in doubt, and what an answer says of them."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.cases.stage8_checks.anomalies import description_of, doubts_in, leading_series
from wabah.cases.stage8_checks.outliers import LONGEST_PERIODS, Doubt
from wabah.cases.trends import Counts
from wabah.config.table import RepairPolicy
from wabah.errors import warn
from wabah.messages import Message, joined
from wabah.tables.periods import WEEK, YEAR, Period

_COLUMNS = [
    *("series", "check", "row", "date", "last_date", "observed", "usual"),
    *("treatment", "bears_on", "message"),
]
_TREATMENTS = {
    True: ("kept", Message("findings.counts_kept")),
    False: ("set_aside", Message("findings.counts_left_out")),
}


def trusted(counts: Counts, policy: RepairPolicy) -> np.ndarray:
    """Marks the rows that the user has said are right."""
    marks = np.zeros(len(counts["day"]), bool)
    for item in policy.trust:
        column, value = ("date", item.toordinal()) if isinstance(item, date) else ("row", item)
        marks |= counts.get(column, np.nan) == value
    return marks


def warn_of_unmatched_trust(tables: Iterable[Observations], policy: RepairPolicy) -> None:
    """`tables` are all that share the policy, as a row is in only one region of a panel."""
    columns = [table.columns() for table in tables]
    for item in policy.trust if columns else ():
        if not any(trusted(counts, RepairPolicy(trust=(item,))).any() for counts in columns):
            warn(Message("cases.unmatched_trust", item=item).at(key="repairs.trust"))


def doubts_under(counts: Counts, policy: RepairPolicy) -> list[Doubt]:
    """Without the trusted ones. A backlog is the one kind that the policy keeps by default."""
    treatments = {"spike": policy.spike, "negative": policy.impossible, "backlog": policy.backlog}
    right, found = trusted(counts, policy), []
    for doubt in doubts_in(counts):
        if not right[doubt.rows].any():
            kept = treatments.get(doubt.check, policy.unreported) == "keep"
            found.append(replace(doubt, kept=kept or (doubt.kept and doubt.check != "backlog")))
    return found


def doubt_table(table: Observations, policy: RepairPolicy, in_panel: bool = False) -> pd.DataFrame:
    """The whole table's rows in doubt, oldest first."""
    counts, records = table.columns(), []
    for doubt in doubts_under(counts, policy):
        row = int(counts["row"][doubt.named])
        when, until = (
            date.fromordinal(int(counts["date"][at])) if table.dated else None
            for at in (doubt.named, doubt.last)
        )
        treatment, consequence = _TREATMENTS[doubt.kept]
        # In a panel, a date would vouch for every region. With dates across, a row is a region.
        by_row = in_panel and np.sum(counts["row"] == row) == 1
        advice = Message("findings.if_right", item=row if by_row else when or row)
        facts = doubt.series, doubt.check, row, when, until, doubt.observed, round(doubt.usual)
        message = joined([description_of(doubt), consequence, advice])
        records.append((*facts, treatment, _bearing(doubt, counts, table.period), message))
    return pd.DataFrame(records, columns=_COLUMNS)


def _bearing(doubt: Doubt, counts: Counts, period: Period) -> str:
    """`trend` if no direction can be told; `forecast` for other recent or seasonal rows."""
    days, length = counts["day"], max(period.days, WEEK.days)
    age = (days[-1] - days[doubt.last]) / length
    span = max(days[doubt.last] - days[doubt.first], 0) + period.days
    # One day's reports are too small a part of the week to decide it.
    excess = abs(doubt.observed - doubt.usual)
    weighs = span >= length / 3 or excess * span > doubt.usual * length / 4
    # The period after a kept jump looks like a fall.
    if doubt.series == leading_series(counts) and weighs and age < 0.9 + doubt.kept:
        return "trend"
    until_its_season = -age % (YEAR.days / length)
    is_in_season = period.days > 1 and until_its_season < LONGEST_PERIODS
    return "forecast" if age < LONGEST_PERIODS or is_in_season else "history"
