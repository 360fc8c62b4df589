"""Sets aside values that cannot be right, looking only at the rows that it is given."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.flaws import Counts, backlogs, follows_totals, revised, spikes, unreported
from wabah.cases.options import SERIES, TOTALS, RepairPolicy


@dataclass(frozen=True)
class Repair:
    day: int
    date: datetime.date | None
    series: str
    check: str
    before: float
    after: float


def repair(
    frame: pd.DataFrame, policy: RepairPolicy, population: float | None
) -> tuple[pd.DataFrame, list[Repair]]:
    """A copy of `frame` with NaN for each value that `policy` drops, and a record of each."""
    reported = {name: frame[name].to_numpy(float) for name in ("day", *SERIES) if name in frame}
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
            if series in ("confirmed", "recovered", "deaths") and "active" in counts:
                drop("active", check, marks & derived)

    repaired = frame.copy()
    for series in {series for _, series, _ in dropped}:
        repaired[series] = counts[series]
    dates = frame["date"].to_numpy("datetime64[D]") if dropped and "date" in frame else None
    return repaired, [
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


def _flaws(
    counts: Counts, series: str, policy: RepairPolicy, population: float | None
) -> Iterator[tuple[str, np.ndarray]]:
    """Lazily, so that each rule sees what the rules before it have left."""
    values, is_total = counts[series], series in TOTALS
    if policy.impossible == "drop":
        yield "negative", values < 0
        if population:
            yield "above_population", values > population
    if policy.unreported == "drop" and is_total:
        yield "unreported", unreported(counts, series)
    if policy.spike == "drop":
        yield "spike", spikes(counts, series)
    if policy.backlog == "drop" and is_total:
        yield "backlog", backlogs(counts, series)[0]
    if policy.falling == "drop" and is_total:
        yield "falling_total", revised(counts, series)
