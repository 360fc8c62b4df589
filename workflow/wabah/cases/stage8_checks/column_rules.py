"""The checks for a column that is misread as a whole."""

import numpy as np

from wabah.cases.stage6_columns.balance import Counts, holds_everyone_ever_ill, outcomes
from wabah.cases.stage6_columns.kinds import shows_total
from wabah.cases.stage8_checks.rule import DAILY, Place, Rule, all_rows
from wabah.cases.trends import trend_of
from wabah.config.table import mapping
from wabah.tables.periods import YEAR
from wabah.tables.series import (
    ACTIVE,
    CASES,
    DEATHS,
    RECOVERED,
    TOTALS,
    count_of,
)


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


def _surely_swapped(counts: Counts) -> bool:
    return _swapped_against_daily(counts) or _mostly_deaths(counts, 0.5)


def _swap_message(place: Place) -> str:
    deaths, recovered = place.header(DEATHS), place.header(RECOVERED)
    last = len(place.counts["day"]) - 1 - place.at
    sign = (
        "each rises by the other's daily column"
        if _swapped_against_daily(place.counts)
        else f"the last row has {place.value(DEATHS, last)} deaths and "
        f"{place.value(RECOVERED, last)} recovered"
    )
    new = "" if DEATHS in place.headers else "new_"
    return (
        f"'{deaths}' and '{recovered}' look swapped: {sign}. If so, set "
        f"{mapping('columns', (new + DEATHS, recovered), (new + RECOVERED, deaths))}."
    )


def _never_falls(counts: Counts, series: str) -> bool:
    """For too long, or by too small steps, to be anything but a running total."""
    trend, values = trend_of([counts[series]]), counts[series][counts[series] > 0]
    if trend.falls or trend.rises < 5:
        return False
    if series != ACTIVE and counts["period"][0] > 1:
        return counts["period"][0] < YEAR.days and shows_total([[counts[series]]])
    return trend.rises >= 13 or bool(np.median(np.diff(values) / values[1:]) < 0.04)


def _maybe_total(counts: Counts) -> bool:
    unconfirmed = CASES not in counts and not holds_everyone_ever_ill(counts)
    return unconfirmed and _never_falls(counts, ACTIVE) and not _outgrown(counts)


def _outgrown(counts: Counts) -> bool:
    return bool(np.mean(outcomes(counts) > counts[ACTIVE]) > 0.1)


def _really_daily(counts: Counts, series: str) -> bool:
    trend = trend_of([counts[series]])
    return trend.like_daily and trend.falls >= 3


COLUMN_RULES = (
    Rule(
        "swapped",
        (DEATHS,),
        lambda counts, _: all_rows(counts, _surely_swapped(counts)),
        _swap_message,
        needs=(RECOVERED,),
        error_above=0,
    ),
    Rule(
        "swapped",
        (DEATHS,),
        lambda counts, _: all_rows(
            counts, _mostly_deaths(counts, 0.15) and not _surely_swapped(counts)
        ),
        _swap_message,
        needs=(RECOVERED,),
    ),
    Rule(
        "active_is_total",
        (ACTIVE,),
        lambda counts, _: all_rows(counts, holds_everyone_ever_ill(counts)),
        lambda place: (
            f"'{place.header(ACTIVE)}' is a running total (cumulative), not the people ill now: "
            "it keeps rising and still includes those who have recovered or died. Set "
            f"{mapping('columns', (CASES, place.header(ACTIVE)))} instead."
        ),
        error_above=0,
    ),
    Rule(
        "active_is_total",
        (ACTIVE,),
        lambda counts, _: all_rows(counts, _maybe_total(counts)),
        lambda place: (
            f"'{place.header(ACTIVE)}' never falls, so it may be a running total (cumulative) "
            "rather than the people ill now. If so, set "
            f"{mapping('columns', (CASES, place.header(ACTIVE)))}."
        ),
    ),
    Rule(
        "total_is_daily",
        TOTALS,
        lambda counts, series: all_rows(counts, _really_daily(counts, series)),
        lambda place: (
            f"'{place.header(place.series)}' rises and falls, so it is no running total. If it "
            f"is a daily count, set "
            f"{mapping('columns', (count_of(place.series), place.header(place.series)))}."
        ),
        error_above=0,
        totals="written",
    ),
    Rule(
        "daily_is_total",
        DAILY,
        lambda counts, series: all_rows(counts, _never_falls(counts, series)),
        lambda place: (
            f"'{place.header(place.series)}' never falls, so it may be a running total rather "
            "than a daily count. If so, set "
            f"{mapping('columns', (place.series[len('new_') :], place.header(place.series)))}."
        ),
    ),
)
