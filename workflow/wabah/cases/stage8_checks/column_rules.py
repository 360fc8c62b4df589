"""The checks for a column that is misread as a whole."""

import numpy as np

from wabah.cases.stage6_columns.balance import Counts, holds_everyone_ever_ill, outcomes
from wabah.cases.stage6_columns.kinds import shows_total
from wabah.cases.stage8_checks.rule import DAILY, FlaggedRow, Rule
from wabah.cases.trends import trend_of
from wabah.config.remedies import use_column, use_columns
from wabah.messages import Message
from wabah.tables.periods import YEAR
from wabah.tables.series import ACTIVE, CASES, DEATHS, RECOVERED, TOTALS, count_of


def _swapped_against_daily(counts: Counts) -> bool:
    def agreeing(total: str, daily: str) -> int:
        return int(np.sum(np.diff(counts[total]) == counts[daily][1:]))

    pairs = [(DEATHS, RECOVERED), (RECOVERED, DEATHS)]
    pairs = [(one, other) for one, other in pairs if count_of(one) in counts]
    straight = sum(agreeing(one, count_of(one)) for one, _ in pairs)
    crossed = sum(agreeing(other, count_of(one)) for one, other in pairs)
    return crossed >= straight + 3 and crossed > 0.8 * len(pairs) * (len(counts["day"]) - 1)


def _mostly_deaths(counts: Counts, share_of_confirmed: float) -> bool:
    both = (counts[DEATHS] > 0) & (counts[RECOVERED] > 0)
    deaths, recovered = counts[DEATHS][both], counts[RECOVERED][both]
    if not len(deaths) or np.mean(deaths > 3 * recovered) <= 0.5 or deaths[-1] < 20:
        return False
    if not deaths[-1] > 3 * recovered[-1]:
        return False
    if CASES not in counts:
        return share_of_confirmed < 0.5
    return bool((deaths > share_of_confirmed * counts[CASES][both])[-3:].any())


def _surely_swapped(counts: Counts, _: str) -> bool:
    return _swapped_against_daily(counts) or _mostly_deaths(counts, 0.5)


def _swap(row: FlaggedRow) -> Message:
    deaths, recovered, counts = row.header(DEATHS), row.header(RECOVERED), row.counts
    died, left = counts[DEATHS][-1], counts[RECOVERED][-1]
    sign = Message("findings.swapped_by_size", deaths=died, recovered=left)
    sign = Message("findings.swapped_by_rises") if _swapped_against_daily(counts) else sign
    new = "" if DEATHS in row.headers else "new_"
    remedy = use_columns({new + DEATHS: recovered, new + RECOVERED: deaths})
    return Message("findings.swapped", deaths=deaths, recovered=recovered, sign=sign, remedy=remedy)


def _maybe_swapped(counts: Counts, series: str) -> bool:
    return _mostly_deaths(counts, 0.15) and not _surely_swapped(counts, series)


def _never_falls(counts: Counts, series: str) -> bool:
    """For too long, or by too small steps, to be anything but a running total."""
    trend, values = trend_of([counts[series]]), counts[series][counts[series] > 0]
    if trend.falls or trend.rises < 5:
        return False
    if series != ACTIVE and counts["period"][0] > 1:
        return counts["period"][0] < YEAR.days and shows_total([[counts[series]]])
    return trend.rises >= 13 or bool(np.median(np.diff(values) / values[1:]) < 0.04)


def _surely_total(counts: Counts, _: str) -> bool:
    return holds_everyone_ever_ill(counts)


def _maybe_total(counts: Counts, _: str) -> bool:
    unconfirmed = CASES not in counts and not holds_everyone_ever_ill(counts)
    is_outgrown = np.mean(outcomes(counts) > counts[ACTIVE]) > 0.1
    return unconfirmed and _never_falls(counts, ACTIVE) and not is_outgrown


def _really_daily(counts: Counts, series: str) -> bool:
    trend = trend_of([counts[series]])
    return trend.like_daily and trend.falls >= 3


def _active_is_total(row: FlaggedRow) -> Message:
    header, remedy = row.header(ACTIVE), use_column(CASES, row.header(ACTIVE))
    if holds_everyone_ever_ill(row.counts):
        return Message("findings.active_is_total", header=header, remedy=remedy)
    return Message("findings.active_may_be_total", header=header, remedy=remedy)


def _other_kind(row: FlaggedRow) -> Message:
    header = row.header(row.series)
    if row.series in TOTALS:
        remedy = use_column(count_of(row.series), header)
        return Message("findings.total_is_daily", header=header, remedy=remedy)
    remedy = use_column(row.series.removeprefix("new_"), header)
    return Message("findings.daily_is_total", header=header, remedy=remedy)


COLUMN_RULES = (
    Rule("swapped", (DEATHS,), _surely_swapped, _swap, needs=(RECOVERED,), error_above=0),
    Rule("swapped", (DEATHS,), _maybe_swapped, _swap, needs=(RECOVERED,)),
    Rule("active_is_total", (ACTIVE,), _surely_total, _active_is_total, error_above=0),
    Rule("active_is_total", (ACTIVE,), _maybe_total, _active_is_total),
    Rule("total_is_daily", TOTALS, _really_daily, _other_kind, error_above=0, totals="written"),
    Rule("daily_is_total", DAILY, _never_falls, _other_kind),
)
