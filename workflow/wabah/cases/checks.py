"""Every check of a region's counts: what it marks, what it says, and when it is an error."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from wabah.cases.flaws import (
    Counts,
    backlogs,
    falls,
    holds_everyone_ever_ill,
    jumps,
    outcomes,
    spikes,
    unreported,
)
from wabah.cases.options import COUNTS, SERIES, TOTALS, mapping, setting
from wabah.cases.trends import trend_of

MOST_ROWS_LOST = 1 / 3
DAILY = tuple(f"new_{series}" for series in TOTALS)


@dataclass(frozen=True)
class Place:
    """Where a check failed: the first row of a run."""

    counts: Counts
    series: str
    at: int
    headers: Mapping[str, str]

    def value(self, series: str | None = None, offset: int = 0) -> str:
        return _shown(self.counts[series or self.series][self.at + offset])

    def earlier(self) -> float:
        values = self.counts[self.series][: self.at]
        return float(values[values > 0][-1]) if (values > 0).any() else 0.0

    def header(self, series: str) -> str:
        return self.headers.get(series) or self.headers[f"new_{series}"]


@dataclass(frozen=True)
class Rule:
    check: str
    series: tuple[str, ...]
    marks: Callable[[Counts, str], np.ndarray]
    message: Callable[[Place], str]
    needs: tuple[str, ...] = ()
    # The share of the rows above which the flaw is an error. 1: never; 0: always.
    error_above: float = 1
    # Whether it applies to totals that are written in the file, or summed from daily counts.
    totals: Literal["any", "written", "summed"] = "any"


def _shown(number: float) -> str:
    return f"{number:.12g}"


def _all_rows(counts: Counts, flawed: object) -> np.ndarray:
    return np.full(len(counts["day"]), bool(flawed))


def _mismatch(counts: Counts, series: str) -> np.ndarray:
    totals, daily = counts[series], counts.get(f"new_{series}")
    marks = _all_rows(counts, False)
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
        return _all_rows(counts, False)
    return gaps > 1.5 * np.median(gaps[1:])


def _swapped_against_daily(counts: Counts) -> bool:
    def agreeing(total: str, daily: str) -> int:
        return int(np.sum(np.diff(counts[total]) == counts[daily][1:]))

    pairs = [("deaths", "recovered"), ("recovered", "deaths")]
    pairs = [(one, other) for one, other in pairs if f"new_{one}" in counts]
    straight = sum(agreeing(one, f"new_{one}") for one, _ in pairs)
    crossed = sum(agreeing(other, f"new_{one}") for one, other in pairs)
    return crossed >= straight + 3 and crossed > 0.8 * len(pairs) * (len(counts["day"]) - 1)


def _mostly_deaths(counts: Counts, share_of_confirmed: float) -> bool:
    both = (counts["deaths"] > 0) & (counts["recovered"] > 0)
    deaths, recovered = counts["deaths"][both], counts["recovered"][both]
    if not len(deaths) or np.mean(deaths > 3 * recovered) <= 0.5 or deaths[-1] < 20:
        return False
    if not deaths[-1] > 3 * recovered[-1]:
        return False
    if "confirmed" not in counts:
        return share_of_confirmed < 0.5
    return bool((deaths > share_of_confirmed * counts["confirmed"][both])[-3:].any())


def _surely_swapped(counts: Counts) -> bool:
    return _swapped_against_daily(counts) or _mostly_deaths(counts, 0.5)


def _swap_message(place: Place) -> str:
    deaths, recovered = place.header("deaths"), place.header("recovered")
    last = len(place.counts["day"]) - 1 - place.at
    sign = (
        "each rises by the other's daily column"
        if _swapped_against_daily(place.counts)
        else f"the last row has {place.value('deaths', last)} deaths and "
        f"{place.value('recovered', last)} recovered"
    )
    new = "" if "deaths" in place.headers else "new_"
    return (
        f"'{deaths}' and '{recovered}' look swapped: {sign}. If so, set "
        f"{mapping('columns', (new + 'deaths', recovered), (new + 'recovered', deaths))}."
    )


def _never_falls(counts: Counts, series: str) -> bool:
    """For too long, or by too small steps, to be anything but a running total."""
    trend, values = trend_of([counts[series]]), counts[series][counts[series] > 0]
    if trend.falls or trend.rises < 5:
        return False
    return trend.rises >= 13 or bool(np.median(np.diff(values) / values[1:]) < 0.04)


def _maybe_total(counts: Counts) -> bool:
    unconfirmed = "confirmed" not in counts and not holds_everyone_ever_ill(counts)
    return unconfirmed and _never_falls(counts, "active") and not _outgrown(counts)


def _outgrown(counts: Counts) -> bool:
    return bool(np.mean(outcomes(counts) > counts["active"]) > 0.1)


def _really_daily(counts: Counts, series: str) -> bool:
    trend = trend_of([counts[series]])
    return trend.like_daily and trend.falls >= 3


def _unreported_message(place: Place) -> str:
    if place.earlier():
        return (
            f"the total is 0 after {_shown(place.earlier())}, so it has probably stopped being "
            "reported. Leave such cells blank."
        )
    return "recoveries are 0 throughout, so they are probably not reported, and active is unknown."


def _blank_message(place: Place) -> str:
    if place.series in DAILY and place.series.removeprefix("new_") not in place.headers:
        return "the cell is blank; the running total goes on without that day's count."
    return "the cell is blank, and is treated as not reported."


def _duplicate_message(place: Place) -> str:
    return (
        f"duplicate date: it stands again in row {place.value('again')} with other counts, so the "
        "counts that differ are left blank. Keep one row a date, pick a region with `where`, or "
        f"set {setting('duplicates', 'last')}."
    )


RULES = (
    Rule(
        "duplicate_date",
        ("day",),
        lambda counts, _: (counts["again"] > 0) & ~counts["conflict"],
        lambda place: (
            f"duplicate date: it also stands in row {place.value('again')}, which is left out."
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
            "the days before this one have no row, so the running total lacks their counts. "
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
            lambda counts, series: counts[series] > counts["population"],
            lambda place: (
                f"{place.value()} is above the population of {place.value('population')}. "
                "Check the count and `population`."
            ),
            error_above=error_above,
        )
        # Doses, unlike people, can outnumber the population.
        for series, error_above in (
            (("confirmed", "recovered", "deaths", "active"), 0.5),
            (("vaccinated",), 1),
        )
    ),
    Rule(
        "falling_total",
        TOTALS,
        falls,
        lambda place: f"the running total falls from {_shown(place.earlier())} to {place.value()}.",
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
            f"a spike: the total rises from {_shown(place.earlier())} to {place.value()}, over 5 "
            "times any rise nearby. Check for a mistyped digit or a late batch of reports."
        ),
    ),
    Rule(
        "backlog",
        TOTALS,
        lambda counts, series: backlogs(counts, series)[1],
        lambda place: (
            f"a backlog: after days without reports, the total jumps from "
            f"{_shown(place.earlier())} to {place.value()}."
        ),
    ),
    Rule("unreported", TOTALS, unreported, _unreported_message),
    Rule(
        "outcomes_above_confirmed",
        ("confirmed",),
        lambda counts, _: outcomes(counts) > counts["confirmed"] + 1e-6,
        lambda place: (
            f"recovered plus deaths ({_shown(outcomes(place.counts)[place.at])}) exceed "
            f"confirmed ({place.value()})."
        ),
    ),
    Rule(
        "daily_mismatch",
        TOTALS,
        _mismatch,
        lambda place: (
            f"the total goes from {place.value(offset=-1)} to {place.value()}, which disagrees "
            f"with the {place.value('new_' + place.series)} of the daily column "
            f"'{place.headers['new_' + place.series]}'. The total is used."
        ),
        totals="written",
    ),
    Rule(
        "active_mismatch",
        ("active",),
        lambda counts, _: np.abs(counts["confirmed"] - outcomes(counts) - counts["active"]) > 2,
        lambda place: (
            f"active is {place.value()}, but confirmed less recovered and deaths is "
            f"{_shown((place.counts['confirmed'] - outcomes(place.counts))[place.at])}."
        ),
        needs=("confirmed", "recovered", "deaths"),
    ),
    Rule(
        "swapped",
        ("deaths",),
        lambda counts, _: _all_rows(counts, _surely_swapped(counts)),
        _swap_message,
        needs=("recovered",),
        error_above=0,
    ),
    Rule(
        "swapped",
        ("deaths",),
        lambda counts, _: _all_rows(
            counts, _mostly_deaths(counts, 0.15) and not _surely_swapped(counts)
        ),
        _swap_message,
        needs=("recovered",),
    ),
    Rule(
        "active_is_total",
        ("active",),
        lambda counts, _: _all_rows(counts, holds_everyone_ever_ill(counts)),
        lambda place: (
            f"'{place.header('active')}' is a running total (cumulative), not the people ill now: "
            "it keeps rising and still includes those who have recovered or died. Set "
            f"{mapping('columns', ('confirmed', place.header('active')))} instead."
        ),
        error_above=0,
    ),
    Rule(
        "active_is_total",
        ("active",),
        lambda counts, _: _all_rows(counts, _maybe_total(counts)),
        lambda place: (
            f"'{place.header('active')}' never falls, so it may be a running total (cumulative) "
            "rather than the people ill now. If so, set "
            f"{mapping('columns', ('confirmed', place.header('active')))}."
        ),
    ),
    Rule(
        "total_is_daily",
        TOTALS,
        lambda counts, series: _all_rows(counts, _really_daily(counts, series)),
        lambda place: (
            f"'{place.header(place.series)}' rises and falls, so it is no running total. If it "
            f"is a daily count, set "
            f"{mapping('columns', ('new_' + place.series, place.header(place.series)))}."
        ),
        error_above=0,
        totals="written",
    ),
    Rule(
        "daily_is_total",
        DAILY,
        lambda counts, series: _all_rows(counts, _never_falls(counts, series)),
        lambda place: (
            f"'{place.header(place.series)}' never falls, so it may be a running total rather "
            "than a daily count. If so, set "
            f"{mapping('columns', (place.series[len('new_') :], place.header(place.series)))}."
        ),
    ),
)
