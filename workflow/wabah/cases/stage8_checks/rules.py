"""The checks of single values, of short runs of them, and of columns that are misread whole."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from wabah.cases.stage6_columns.kinds import shows_total
from wabah.cases.stage8_checks import flaws
from wabah.cases.trends import Counts, holds_everyone_ever_ill, outcomes, trend_of
from wabah.config.remedies import setting, use_column, use_columns
from wabah.messages import Message, joined
from wabah.tables.periods import YEAR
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

MOST_ROWS_LOST = 1 / 3
DAILY = tuple(map(count_of, TOTALS))


@dataclass(frozen=True)
class FlaggedRow:
    """The first row of a run that a rule has marked."""

    counts: Counts
    series: str
    headers: Mapping[str, str]
    at: int

    def __getitem__(self, column: str) -> Any:
        return self.counts[column][self.at]

    @property
    def value(self) -> float:
        return float(self[self.series])

    @property
    def text(self) -> str:
        return str(self[f"text {self.series}"])

    @property
    def earlier(self) -> float:
        """The latest value above 0 before it, if any."""
        values = self.counts[self.series][: self.at]
        return float(values[values > 0][-1]) if (values > 0).any() else 0.0

    def header(self, series: str) -> str:
        return self.headers.get(series) or self.headers[count_of(series)]


_Describe = Callable[[FlaggedRow], Message]


@dataclass(frozen=True)
class Rule:
    """A test that marks rows of these series, and reports them under the name `check`."""

    check: str
    series: tuple[str, ...]
    marks: Callable[[Counts, str], np.ndarray | bool]  # one truth value stands for every row
    message: _Describe
    needs: tuple[str, ...] = ()
    # The share of the rows above which the flaw is an error. 1: never; 0: always.
    error_above: float = 1
    # Whether it applies to totals that are written in the file, or summed from daily counts.
    totals: Literal["any", "written", "summed"] = "any"


def _mismatch(counts: Counts, series: str) -> np.ndarray:
    totals, daily = counts[series], counts.get(count_of(series))
    marks = np.zeros(len(totals), bool)
    if daily is not None and len(totals) > 1:
        gaps = np.diff(counts["day"])
        # After missing rows, the rise covers more days than the daily count does.
        adjacent = (gaps == 1) | ((np.median(gaps) >= 7) & (gaps < 1.2 * np.median(gaps)))
        differs = np.abs(np.diff(totals) - daily[1:]) > 0.5
        if np.median(gaps) >= 7 and differs.mean() > 0.9:
            return marks  # a daily table of which one row a week is kept
        marks[1:] = adjacent & differs
    return marks


def _after_missing_days(counts: Counts, series: str) -> np.ndarray | bool:
    gaps = np.diff(counts["day"], prepend=counts["day"][0])
    is_first_series = not any(name in counts for name in TOTALS[: TOTALS.index(series)])
    return len(gaps) >= 3 and is_first_series and gaps > 1.5 * np.median(gaps[1:])


def _unreported(row: FlaggedRow) -> Message:
    if row.earlier:
        return Message("findings.total_stopped", earlier=row.earlier)
    return Message("findings.no_recoveries")


def _blank(row: FlaggedRow) -> Message:
    is_summed = row.series in DAILY and row.series.removeprefix("new_") not in row.headers
    return Message("findings.blank_count") if is_summed else Message("findings.blank")


def _disagreement(row: FlaggedRow) -> Message:
    earlier, daily = row.counts[row.series][row.at - 1], count_of(row.series)
    value, own, header = row.value, row[daily], row.headers[daily]
    return Message("findings.other_rise", earlier=earlier, value=value, daily=own, header=header)


def _duplicate(row: FlaggedRow) -> Message:
    problem = Message("findings.duplicate_date", row=row["again"])
    if row["conflict"]:
        remedy = setting("duplicates", "last")
        problem = Message("findings.conflicting_date", row=row["again"], remedy=remedy)
    return joined([problem, Message("findings.if_own_cases", remedy=setting("duplicates", "sum"))])


def _cell_rule(flaw: str, message: _Describe, error_above: float = MOST_ROWS_LOST) -> Rule:
    """For a flaw that was marked when the cell was read."""
    return Rule(flaw, COUNTS, lambda c, s: c[f"{flaw} {s}"], message, (), error_above, "written")


def _population_rule(series: tuple[str, ...], error_above: float) -> Rule:
    return Rule(
        "above_population",
        series,
        lambda counts, name: flaws.above_population(counts, name, counts["population"]),
        lambda row: Message("findings.too_many", value=row.value, population=row["population"]),
        error_above=error_above,
    )


def _balance(counts: Counts) -> np.ndarray:
    return counts[CASES] - outcomes(counts)


_MIDDLE = setting("hidden", "middle")
VALUE_RULES = (
    Rule("duplicate_date", ("day",), lambda c, _: (c["again"] > 0) & ~c["conflict"], _duplicate),
    Rule("duplicate_date", ("day",), lambda c, _: c["conflict"], _duplicate, (), MOST_ROWS_LOST),
    _cell_rule("unreadable", lambda row: Message("findings.unreadable", cell=row.text)),
    _cell_rule("hidden", lambda row: Message("findings.hidden", cell=row.text, remedy=_MIDDLE)),
    _cell_rule("blank", _blank, error_above=1),
    Rule(
        "missing_days",
        TOTALS,
        _after_missing_days,
        lambda _: Message("findings.missing_days"),
        totals="summed",
    ),
    Rule(
        "negative",
        COUNTS,
        lambda counts, series: counts[series] < 0,
        lambda row: Message("findings.negative", value=row.value),
        totals="written",
    ),
    _population_rule((CASES, RECOVERED, DEATHS, ACTIVE), 0.5),
    _population_rule((VACCINATED,), 1),  # doses, unlike people, can outnumber the population
    Rule(
        "falling_total",
        TOTALS,
        flaws.falls,
        lambda row: Message("findings.falling_total", earlier=row.earlier, value=row.value),
        totals="written",
    ),
    Rule("spike", SERIES, flaws.spikes, lambda row: Message("findings.spike", value=row.value)),
    Rule(
        "spike",
        TOTALS,
        flaws.jumps,
        lambda row: Message("findings.jump", earlier=row.earlier, value=row.value),
    ),
    Rule(
        "backlog",
        TOTALS,
        lambda counts, series: flaws.backlogs(counts, series)[1],
        lambda row: Message("findings.backlog", earlier=row.earlier, value=row.value),
    ),
    Rule("unreported", TOTALS, flaws.unreported, _unreported),
    Rule(
        "outcomes_above_confirmed",
        (CASES,),
        lambda counts, _: outcomes(counts) > counts[CASES] + 1e-6,
        lambda row: Message(
            "findings.outcomes", outcomes=outcomes(row.counts)[row.at], value=row.value
        ),
    ),
    Rule("daily_mismatch", TOTALS, _mismatch, _disagreement, totals="written"),
    Rule(
        "active_mismatch",
        (ACTIVE,),
        lambda counts, _: np.abs(_balance(counts) - counts[ACTIVE]) > 2,
        lambda row: Message(
            "findings.balance", value=row.value, balance=_balance(row.counts)[row.at]
        ),
        needs=(CASES, RECOVERED, DEATHS),
    ),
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
