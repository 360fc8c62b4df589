"""Finds the rows that may be wrong, and that would change an answer. It sees only those given."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from wabah.cases.stage8_checks.flaws import sound_rows
from wabah.cases.stage8_checks.outliers import Doubt, PeriodCounts
from wabah.cases.trends import Counts, follows_totals
from wabah.messages import Message, joined
from wabah.tables.series import ACTIVE, CASES, DEATHS, SERIES, count_of

_CAUSES = {
    "spike": Message("findings.may_be_spike"),
    "negative": Message("findings.may_be_correction"),
    "frozen": Message("findings.may_be_missing"),
    "incomplete_period": Message("findings.lacks_part"),
}
_WITHOUT_COUNTS = {
    "copied": Message("findings.may_be_copies"),
    "backlog": Message("findings.makes_up"),
}


def leading_series(counts: Counts) -> str:
    """The one that tells the trend."""
    return next((name for name in (CASES, ACTIVE) if name in counts), DEATHS)


def is_summed(counts: Counts, total: str) -> bool:
    """Whether the total is just the sum of the table's counts."""
    if count_of(total) not in counts:
        return False
    known = ~np.isnan(counts[total])
    return np.allclose(np.diff(counts[total][known]), counts[count_of(total)][known][1:])


def doubts_in(counts: Counts) -> list[Doubt]:
    """In the leading series, and then in the deaths."""
    found: list[Doubt] = []
    for series in filter(counts.__contains__, dict.fromkeys([leading_series(counts), DEATHS])):
        for doubt in _of_series(counts, series):
            covering = (other for other in found if series in (other.series, *other.also))
            if not any(one.first <= doubt.last and doubt.first <= one.last for one in covering):
                found.append(replace(doubt, also=_sharing(counts, doubt)))
    return sorted(found, key=lambda doubt: doubt.first)


def _sharing(counts: Counts, doubt: Doubt) -> tuple[str, ...]:
    def shares(name: str) -> bool:
        values = counts[name][max(doubt.first - 1, 0) : doubt.last + 1]
        if doubt.check == "incomplete_period" or (doubt.check == "frozen" and not np.ptp(values)):
            return True
        newest = doubt.last == len(counts["day"]) - 1
        return name == ACTIVE and newest and bool(follows_totals(counts)[doubt.rows].all())

    others = (name for name in SERIES if name in counts and name != doubt.series)
    return tuple(filter(shares, others)) if doubt.series == leading_series(counts) else ()


def _of_series(counts: Counts, series: str) -> Iterator[Doubt]:
    values, period = counts[series], counts["period"][:1].sum()
    summed, known = is_summed(counts, series), np.flatnonzero(~np.isnan(values))
    at = known if summed or series == ACTIVE else sound_rows(counts, series)
    if len(at) < 2:
        return
    gaps = np.maximum(np.round(np.diff(counts["day"][at]) / period), 1).astype(int)
    rates, rows = np.repeat(np.diff(values[at]) / gaps, gaps), np.repeat(at[1:], gaps)
    if series == ACTIVE:
        moves = PeriodCounts(counts, series, np.abs(rates), rows).doubts()
        yield from (doubt for doubt in moves if doubt.check == "frozen")
        rates = values[rows]
    elif summed and period > 1:
        rows = np.append(at[0], rows)
        rates = counts[count_of(series)][rows]
    judged = PeriodCounts(counts, series, rates, rows)
    for doubt in judged.doubts():
        is_empty = series == ACTIVE and doubt.check == "frozen"
        yield replace(doubt, check="collapse") if is_empty else doubt
    if len(ending := known[known > at[-1]]):
        rise = values[ending[-1]] - values[at[-1]]
        check = "spike" if rise > 0 else "negative" if values[ending[-1]] else "unreported"
        usual = judged.expected(len(rates), len(ending)).sum()
        yield Doubt(series, check, int(ending[0]), int(ending[-1]), rise, usual)


def description_of(doubt: Doubt) -> Message:
    if doubt.check == "frozen" and doubt.series == ACTIVE:
        return Message("findings.unchanged")
    if doubt.check in _WITHOUT_COUNTS:
        return _WITHOUT_COUNTS[doubt.check]
    observed, usual, rows = round(doubt.observed), round(doubt.usual), doubt.last - doubt.first + 1
    facts = Message("findings.unusual_count", observed=observed, usual=usual)
    if rows > 1:
        facts = Message("findings.unusual_counts", rows=rows, observed=observed, usual=usual)
    return joined([facts, _CAUSES.get(doubt.check, Message("findings.may_be_incomplete"))])
