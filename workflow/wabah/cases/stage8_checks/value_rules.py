"""The checks of single values, and of short runs of them."""

from collections.abc import Callable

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
from wabah.cases.stage8_checks.rule import DAILY, MOST_ROWS_LOST, FlaggedRow, Rule
from wabah.config.remedies import setting
from wabah.messages import Message, joined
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


def _cell_rule(flaw: str, message: Callable[[FlaggedRow], Message], error_above: float) -> Rule:
    """For a flaw that was marked when the cell was read."""
    return Rule(flaw, COUNTS, lambda c, s: c[f"{flaw} {s}"], message, (), error_above, "written")


def _population_rule(series: tuple[str, ...], error_above: float) -> Rule:
    return Rule(
        "above_population",
        series,
        lambda counts, name: above_population(counts, name, counts["population"]),
        lambda row: Message("findings.too_many", value=row.value, population=row["population"]),
        error_above=error_above,
    )


def _balance(counts: Counts) -> np.ndarray:
    return counts[CASES] - outcomes(counts)


_MIDDLE = setting("hidden", "middle")
VALUE_RULES = (
    Rule("duplicate_date", ("day",), lambda c, _: (c["again"] > 0) & ~c["conflict"], _duplicate),
    Rule(
        "duplicate_date",
        ("day",),
        lambda c, _: c["conflict"],
        _duplicate,
        error_above=MOST_ROWS_LOST,
    ),
    _cell_rule(
        "unreadable", lambda row: Message("findings.unreadable", cell=row.text), MOST_ROWS_LOST
    ),
    _cell_rule(
        "hidden",
        lambda row: Message("findings.hidden", cell=row.text, remedy=_MIDDLE),
        MOST_ROWS_LOST,
    ),
    _cell_rule("blank", _blank, 1),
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
        falls,
        lambda row: Message("findings.falling_total", earlier=row.earlier, value=row.value),
        totals="written",
    ),
    Rule("spike", SERIES, spikes, lambda row: Message("findings.spike", value=row.value)),
    Rule(
        "spike",
        TOTALS,
        jumps,
        lambda row: Message("findings.jump", earlier=row.earlier, value=row.value),
    ),
    Rule(
        "backlog",
        TOTALS,
        lambda counts, series: backlogs(counts, series)[1],
        lambda row: Message("findings.backlog", earlier=row.earlier, value=row.value),
    ),
    Rule("unreported", TOTALS, unreported, _unreported),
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
