"""Sets aside values that cannot be right, looking only at the rows that it is given."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from wabah.cases.observations import Observations
from wabah.cases.stage6_columns.balance import Counts, follows_totals
from wabah.cases.stage8_checks.flaws import above_population, backlogs, revised, spikes, unreported
from wabah.config.table import RepairPolicy
from wabah.tables.series import (
    ACTIVE,
    ACTIVE_BALANCE,
    COUNTS,
    SERIES,
    TOTALS,
)


@dataclass(frozen=True)
class Repair:
    day: int
    date: datetime.date | None
    series: str
    check: str
    before: float
    after: float


def repaired(observations: Observations, policy: RepairPolicy) -> tuple[Observations, list[Repair]]:
    """A copy with NaN for each value that `policy` drops, and a record of each."""
    frame, reported = observations.frame.copy(), columns_of(observations)
    counts, dropped = set_aside(reported, policy, observations.population)
    for series in {series for _, series, _ in dropped}:
        frame[series] = counts[series]
    dates = frame["date"].to_numpy("datetime64[D]") if dropped and "date" in frame else None
    return observations.with_frame(frame), [
        Repair(
            int(reported["day"][row]),
            None if dates is None else dates[row].item(),
            series,
            check,
            float(reported[series][row]),
            np.nan,
        )
        for row, series, check in sorted(dropped)
    ]


def columns_of(observations: Observations) -> Counts:
    frame = observations.frame
    columns = {name: frame[name].to_numpy(float) for name in ("day", *COUNTS) if name in frame}
    return columns | {"period": np.full(len(frame), observations.period.days)}


def set_aside(
    reported: Counts, policy: RepairPolicy, population: float
) -> tuple[Counts, list[tuple[int, str, str]]]:
    """`repaired` on plain columns, with the row, series and check of each value dropped."""
    counts = {name: values.copy() for name, values in reported.items()}
    dropped: list[tuple[int, str, str]] = []

    def drop(series: str, check: str, marks: np.ndarray) -> None:
        at = np.flatnonzero(marks & ~np.isnan(counts[series]))
        counts[series][at] = np.nan
        dropped.extend((row, series, check) for row in at.tolist())

    derived = follows_totals(reported)
    for series in filter(counts.__contains__, SERIES):
        for check, marks in _flaws(counts, series, policy, population):
            if not marks.any():
                continue
            drop(series, check, marks)
            if series in ACTIVE_BALANCE and ACTIVE in counts:
                drop(ACTIVE, check, marks & derived)
    return counts, dropped


def _flaws(
    counts: Counts, series: str, policy: RepairPolicy, population: float | None
) -> Iterator[tuple[str, np.ndarray]]:
    """Lazily, so that each rule sees what the rules before it have left."""
    values, is_total = counts[series], series in TOTALS
    if policy.impossible == "drop":
        yield "negative", values < 0
        if population:
            yield "above_population", above_population(counts, series, population)
    if policy.unreported == "drop" and is_total:
        yield "unreported", unreported(counts, series)
    if policy.spike == "drop":
        yield "spike", spikes(counts, series)
    if policy.backlog == "drop" and is_total:
        yield "backlog", backlogs(counts, series)[0]
    if policy.falling == "drop" and is_total:
        yield "falling_total", revised(counts, series)
