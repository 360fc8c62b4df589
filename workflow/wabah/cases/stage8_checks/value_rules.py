"""The checks of single values, and of short runs of them."""

import numpy as np

from wabah.cases.stage6_columns.balance import Counts, outcomes
from wabah.cases.stage8_checks.flaws import (
    above_population,
    backlogs,
    falls,
    jumps,
    spikes,
    unreported,
)
from wabah.cases.stage8_checks.rule import DAILY, MOST_ROWS_LOST, Place, Rule, all_rows, shown
from wabah.config.table import setting
from wabah.tables.series import (
    ACTIVE,
    CASES,
    COUNTS,
    DEATHS,
    RECOVERED,
    SERIES,
    TOTALS,
    VACCINATED,
    count_of,
)

_OWN_CASES = f"If each row has cases of its own, set {setting('duplicates', 'sum')}."


def _mismatch(counts: Counts, series: str) -> np.ndarray:
    totals, daily = counts[series], counts.get(count_of(series))
    marks = all_rows(counts, False)
    if daily is not None and len(totals) > 1:
        gaps = np.diff(counts["day"])
        # After missing rows, the rise covers more days than the daily count does.
        adjacent = (gaps == 1) | ((np.median(gaps) >= 7) & (gaps < 1.2 * np.median(gaps)))
        differs = np.abs(np.diff(totals) - daily[1:]) > 0.5
        if np.median(gaps) >= 7 and differs.mean() > 0.9:
            return marks  # a daily table of which one row a week is kept
        marks[1:] = adjacent & differs
    return marks


def _after_missing_days(counts: Counts, series: str) -> np.ndarray:
    gaps = np.diff(counts["day"], prepend=counts["day"][0])
    is_first_series = not any(name in counts for name in TOTALS[: TOTALS.index(series)])
    if len(gaps) < 3 or not is_first_series:
        return all_rows(counts, False)
    return gaps > 1.5 * np.median(gaps[1:])


def _unreported_message(place: Place) -> str:
    if place.earlier():
        return (
            f"the total is 0 after {shown(place.earlier())}, so it has probably stopped being "
            "reported. Leave such cells blank."
        )
    return "recoveries are 0 throughout, so they are probably not reported, and active is unknown."


def _blank_message(place: Place) -> str:
    if place.series in DAILY and place.series.removeprefix("new_") not in place.headers:
        return "the cell is blank; the running total goes on without this count."
    return "the cell is blank, and is treated as not reported."


def _duplicate_message(place: Place) -> str:
    return (
        f"duplicate date: it stands again in row {place.value('again')} with other counts, so the "
        "counts that differ are left blank. Keep one row a date, pick a region with `where`, or "
        f"set {setting('duplicates', 'last')}. {_OWN_CASES}"
    )


VALUE_RULES = (
    Rule(
        "duplicate_date",
        ("day",),
        lambda counts, _: (counts["again"] > 0) & ~counts["conflict"],
        lambda place: (
            f"duplicate date: it also stands in row {place.value('again')}, which is left out. "
            f"{_OWN_CASES}"
        ),
    ),
    Rule(
        "duplicate_date",
        ("day",),
        lambda counts, _: counts["conflict"],
        _duplicate_message,
        error_above=MOST_ROWS_LOST,
    ),
    Rule(
        "unreadable",
        COUNTS,
        lambda counts, series: counts[f"unreadable {series}"],
        lambda place: (
            f"'{place.counts['text ' + place.series][place.at]}' is not a number, and is left "
            "blank. Correct it, or check `decimal_mark` and `columns`."
        ),
        error_above=MOST_ROWS_LOST,
        totals="written",
    ),
    Rule(
        "hidden",
        COUNTS,
        lambda counts, series: counts[f"hidden {series}"],
        lambda place: (
            f"'{place.counts['text ' + place.series][place.at]}' is a small count that the "
            "publisher hid, and is left blank. To count the middle of its range, set "
            f"{setting('hidden', 'middle')}; the other choices are low, high and blank."
        ),
        error_above=MOST_ROWS_LOST,
        totals="written",
    ),
    Rule(
        "blank",
        COUNTS,
        lambda counts, series: counts[f"blank {series}"],
        _blank_message,
        totals="written",
    ),
    Rule(
        "missing_days",
        TOTALS,
        _after_missing_days,
        lambda place: (
            "the periods before this one have no row, so the running total lacks their counts. "
            "If there were none, or this row includes them, all is well."
        ),
        totals="summed",
    ),
    Rule(
        "negative",
        COUNTS,
        lambda counts, series: counts[series] < 0,
        lambda place: f"the count is negative ({place.value()}).",
        totals="written",
    ),
    *(
        Rule(
            "above_population",
            series,
            lambda counts, series: above_population(counts, series, counts["population"]),
            lambda place: (
                f"{place.value()} is above the population of {place.value('population')}. "
                "Check the count and `population`."
            ),
            error_above=error_above,
        )
        # Doses, unlike people, can outnumber the population.
        for series, error_above in (
            ((CASES, RECOVERED, DEATHS, ACTIVE), 0.5),
            ((VACCINATED,), 1),
        )
    ),
    Rule(
        "falling_total",
        TOTALS,
        falls,
        lambda place: f"the running total falls from {shown(place.earlier())} to {place.value()}.",
        totals="written",
    ),
    Rule(
        "spike",
        SERIES,
        spikes,
        lambda place: (
            f"{place.value()} is a spike, far out of line with the rows around it. "
            "Check for a mistyped digit."
        ),
    ),
    Rule(
        "spike",
        TOTALS,
        jumps,
        lambda place: (
            f"a spike: the total rises from {shown(place.earlier())} to {place.value()}, over 5 "
            "times any rise nearby. Check for a mistyped digit or a late batch of reports."
        ),
    ),
    Rule(
        "backlog",
        TOTALS,
        lambda counts, series: backlogs(counts, series)[1],
        lambda place: (
            f"a backlog: after days without reports, the total jumps from "
            f"{shown(place.earlier())} to {place.value()}."
        ),
    ),
    Rule("unreported", TOTALS, unreported, _unreported_message),
    Rule(
        "outcomes_above_confirmed",
        (CASES,),
        lambda counts, _: outcomes(counts) > counts[CASES] + 1e-6,
        lambda place: (
            f"recovered plus deaths ({shown(outcomes(place.counts)[place.at])}) exceed "
            f"confirmed ({place.value()})."
        ),
    ),
    Rule(
        "daily_mismatch",
        TOTALS,
        _mismatch,
        lambda place: (
            f"the total goes from {place.value(offset=-1)} to {place.value()}, which disagrees "
            f"with the {place.value(count_of(place.series))} of the daily column "
            f"'{place.headers[count_of(place.series)]}'. The total is used."
        ),
        totals="written",
    ),
    Rule(
        "active_mismatch",
        (ACTIVE,),
        lambda counts, _: np.abs(counts[CASES] - outcomes(counts) - counts[ACTIVE]) > 2,
        lambda place: (
            f"active is {place.value()}, but confirmed less recovered and deaths is "
            f"{shown((place.counts[CASES] - outcomes(place.counts))[place.at])}."
        ),
        needs=(CASES, RECOVERED, DEATHS),
    ),
)
