"""Tells counts a period from running totals, where the header does not."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.trends import ColumnTrend, trend_of
from wabah.cases.vocabulary.headers import Kind
from wabah.config.remedies import setting
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.periods import YEAR
from wabah.tables.series import CASES

# Weekly counts can rise through a whole season, which gives up to about 11 bits.
_BITS_FOR_A_TOTAL = 15
_BITS_AGAINST_A_FALL = 5
_SMALL_COUNT = 50
_SMALL_RISE, _TINY_RISE = 0.25, 0.03


@dataclass(frozen=True)
class KindChoice:
    kind: Kind
    reason: Message


_BY_NAME = KindChoice("total", Message("cases.kind_by_name"))
_BY_VALUES = {
    "daily": KindChoice("daily", Message("cases.kind_by_falls")),
    "total": KindChoice("total", Message("cases.kind_by_rises")),
}


def spans_days(evidence: ColumnEvidence) -> bool:
    return evidence.cadence.spacing >= 6


def settle_kinds(
    open_columns: dict[int, str], stated: set[Kind], evidence: ColumnEvidence
) -> dict[int, KindChoice]:
    """`open_columns` has each column's series; `stated`, the kinds that other headers state."""
    if evidence.options.counts:
        kind: Kind = "daily" if evidence.options.counts == "daily" else "total"
        return dict.fromkeys(open_columns, KindChoice(kind, Message("cases.kind_by_setting")))
    by_values = _by_periods if spans_days(evidence) else _by_days
    shown = by_values(list(open_columns), evidence)
    # A short or sparse column is taken to be of the same kind as its neighbours.
    others = set(shown.values()) or stated
    verdicts = {}
    for at, series in open_columns.items():
        trend = evidence.trend(at)
        if at in shown:
            verdicts[at] = _BY_VALUES[shown[at]]
        elif others == {"daily"} or (others == {"total"} and trend.rises >= 2 * trend.falls):
            verdicts[at] = KindChoice(next(iter(others)), Message("cases.kind_by_other_columns"))
        elif verdict := _by_default(at, series, evidence):
            verdicts[at] = verdict
    for at in open_columns:
        if at not in verdicts:
            verdicts[at] = _like_the_rest(at, verdicts, evidence)
    return verdicts


def _by_days(columns: list[int], evidence: ColumnEvidence) -> dict[int, Kind]:
    kinds: dict[int, Kind] = {}
    for at in columns:
        trend = evidence.trend(at)
        is_long = trend.steps >= 7 + 5 * trend.falls and trend.rises >= 2
        if trend.like_daily:
            kinds[at] = "daily"
        elif trend.like_total and is_long and not _may_be_few_counts(at, evidence):
            kinds[at] = "total"
    return kinds


def _may_be_few_counts(at: int, evidence: ColumnEvidence) -> bool:
    """Small counts often go without a fall for some rows, above all if quiet periods have none."""
    counts = evidence.values(at)[evidence.values(at) > 0]
    if len(counts) < 2 or counts.max() >= _SMALL_COUNT:
        return False
    rows = max(map(len, evidence.parts))
    days = max(np.ptp(evidence.days[part]) for part in evidence.parts)
    periods = 1 + days / (evidence.cadence.period.days if spans_days(evidence) else 1)
    rises = max(trend_of([values]).rises for values in evidence.series(at))
    return rises < 7 and ((rows < 8 and counts.min() < 10) or 3 * rows < 2 * periods)


def _by_periods(columns: list[int], evidence: ColumnEvidence) -> dict[int, Kind]:
    """Counts a week, a month or a year often rise for a while, so a total needs more proof."""
    yearly = evidence.cadence.spacing > YEAR.days / 2
    kinds: dict[int, Kind] = {}
    rising = {}
    for at in columns:
        if restarts_yearly(at, evidence):
            rising[at] = _within_years(at, evidence)
        elif _shows_counts(evidence.trend(at), yearly) or (
            (everywhere := evidence.elsewhere(at)) and _shows_counts(trend_of(everywhere), yearly)
        ):
            kinds[at] = "daily"
        elif evidence.trend(at).like_total and not _may_be_few_counts(at, evidence):
            rising[at] = evidence.series(at)
    for at, series in ({} if yearly else rising).items():
        if shows_total([series]) or (
            not kinds.keys() - rising.keys() and shows_total(rising.values())
        ):
            kinds[at] = "total"
    return kinds


def _shows_counts(trend: ColumnTrend, yearly: bool) -> bool:
    moves = trend.rises + trend.falls
    if yearly:
        return trend.falls > 0 and 10 * trend.falls >= moves
    # One or two values out of line may be slips in a running total.
    frequent = 5 * trend.falls >= moves or trend.sustained_falls
    real = trend.deep_falls or 3 * trend.falls >= moves
    disordered = trend.out_of_order > 1 or trend.like_daily or moves < 5
    return bool(frequent and real and disordered and not trend.like_total)


def shows_total(columns: Iterable[list[np.ndarray]]) -> bool:
    """Whether counts could hardly go on so long without a fall.

    A small step of a noisy count is about as likely to go down as up, so each is one bit for a
    total, or two if most are far below any noise. A large step up is what a growing epidemic makes,
    and tells little.
    """
    bits = 0.0
    for regions in columns:
        tallies = []
        for values in regions:
            known = values[values > 0]
            rises = np.diff(known) / known[:-1]
            step_bits = np.where(rises > _SMALL_RISE, 0.25, np.where(known[1:] > 3, 1, 0.5))
            if len(rises) and np.median(rises) < _TINY_RISE and known[0] > 100:
                step_bits *= 2
            tallies.append(np.where(rises < 0, -_BITS_AGAINST_A_FALL, step_bits).sum())
        # The regions of one table share their seasons, so they are not so many separate proofs.
        bits += sum(tallies) / np.sqrt(len(tallies))
    return bits >= _BITS_FOR_A_TOTAL


def restarts_yearly(at: int, evidence: ColumnEvidence) -> bool:
    """Whether the column rises through each year, and falls at every New Year."""
    if evidence.cadence.spacing > YEAR.days / 2:
        return False
    restarts = []
    for rows in evidence.parts:
        rows = rows[evidence.values(at)[rows] >= 0]
        values = evidence.values(at)[rows]
        for last in np.flatnonzero(np.diff(evidence.cadence.years(rows)) > 0):
            # After a slip on New Year's Day, the very next value is back in line.
            following = values[last + 1 : last + 3]
            if values[last] > 0:
                restarts.append(following[0] < values[last] / 2 and following[-1] < values[last])
    if not restarts or np.mean(restarts) < 0.9:
        return False
    within = trend_of(_within_years(at, evidence))
    meaning = evidence.grid.meanings.get(at)
    is_cumulative = meaning and meaning.kind == "total" and not meaning.merely_total
    return within.rises >= (2 if is_cumulative else 5) + 10 * within.falls and not within.deep_falls


def _within_years(at: int, evidence: ColumnEvidence) -> list[np.ndarray]:
    """Each region's values as they would be if no year began anew."""
    values = evidence.values(at)
    return [across_years(values[rows], evidence.cadence.years(rows)) for rows in evidence.parts]


def across_years(values: np.ndarray, years: np.ndarray) -> np.ndarray:
    """One running total, from those that begin anew each year."""
    totals, carried = values.copy(), 0.0
    for year in np.unique(years):
        own = years == year
        totals[own] += carried
        carried = next(iter(totals[own & ~np.isnan(totals)][-1:]), carried)
    return totals


def _by_default(at: int, series: str, evidence: ColumnEvidence) -> KindChoice | None:
    """For values that show neither kind."""
    trend, grid = evidence.trend(at), evidence.grid
    is_named = grid.headers[at] == series and trend.deep_falls < 3
    if not spans_days(evidence):
        if trend.like_total and not _may_be_few_counts(at, evidence):
            return _BY_VALUES["total"]
        return _BY_NAME if is_named else None
    if not any(np.nansum(values[:-1]) for values in evidence.series(at)):
        return KindChoice("daily", Message("cases.kind_makes_no_difference"))
    if trend.falls:
        return None
    is_canonical = is_named and series == CASES and {"date", "day"} & set(grid.headers)
    says_total = at in grid.meanings and grid.meanings[at].merely_total
    if (is_canonical and not evidence.options.wide_series) or (
        says_total and evidence.cadence.spacing < 180 and not _may_be_few_counts(at, evidence)
    ):
        return _BY_NAME
    return None


def _like_the_rest(
    at: int, verdicts: dict[int, KindChoice], evidence: ColumnEvidence
) -> KindChoice:
    header = evidence.grid.headers[at]
    totals = [other for other, verdict in verdicts.items() if verdict.kind == "total"]
    if spans_days(evidence):
        has_total_beside = _BY_NAME in verdicts.values()
    else:  # a few deaths say little about the cases
        has_total_beside = any(
            evidence.grid.headers[other] == CASES or np.nanmax(evidence.values(other)) >= 10
            for other in totals
        )
    if has_total_beside and not evidence.trend(at).falls:
        return KindChoice("total", Message("cases.kind_by_other_columns"))
    daily, total, yearly = (setting("counts", kind) for kind in ("daily", "total", "year-to-date"))
    if restarts_yearly(at, evidence):
        raise WabahError(Message("cases.year_to_date", header=header, yearly=yearly, daily=daily))
    raise WabahError(Message("cases.kind_unclear", header=header, daily=daily, total=total))
