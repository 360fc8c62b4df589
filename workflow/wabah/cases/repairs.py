"""Sets aside values that cannot be right, looking only at the rows that it is given."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wabah.cases.doubts import doubts_under, trusted
from wabah.cases.observations import Observations
from wabah.cases.stage8_checks.anomalies import is_summed
from wabah.cases.stage8_checks.flaws import above_population, backlogs, revised, spikes, unreported
from wabah.cases.stage8_checks.outliers import Doubt
from wabah.cases.trends import Counts, follows_totals
from wabah.config.table import RepairPolicy
from wabah.tables.series import ACTIVE, ACTIVE_BALANCE, SERIES, TOTALS, count_of


@dataclass(frozen=True)
class Repair:
    """A value that was set aside, and the check that it failed."""

    day: int
    date: datetime.date | None
    series: str
    check: str
    before: float
    after: float


def repaired(observations: Observations, policy: RepairPolicy) -> tuple[Observations, list[Repair]]:
    """A copy with NaN for each value that `policy` drops, and a record of each."""
    frame, reported = observations.frame.copy(), observations.columns()
    doubts = doubts_under(reported, policy)
    counts, dropped = set_aside(reported, policy, observations.population, doubts)
    bridged: set[str] = set()
    # A total that is wrong in itself makes the next rise wrong too.
    rises = observations.with_frame(frame.assign(**{name: counts[name] for _, name, _ in dropped}))
    for doubt in (doubt for doubt in doubts if not doubt.kept and doubt.check != "backlog"):
        names = [doubt.series, *doubt.also]
        if np.isfinite(reported[doubt.series][doubt.last + 1 :]).any():
            bridged.update(names)
        for series in [count_of(name) for name in names if is_summed(reported, name)] + names:
            at = doubt.first + np.flatnonzero(~np.isnan(counts[series][doubt.rows]))
            counts[series][at] = np.nan
            dropped += [(row, series, doubt.check) for row in at.tolist()]
    for series in {series for _, series, _ in dropped}:
        frame[series] = counts[series]
    for total in bridged.intersection(TOTALS):
        if not is_summed(reported, total):
            # Later totals still hold those counts, so each period's own rise must show the gap.
            own = rises.counts(total)
            frame[count_of(total)] = np.where(np.isnan(counts[total]), np.nan, own)
    repairs = []
    for row, series, check in sorted(dropped):
        when = datetime.date.fromordinal(reported["date"][row]) if observations.dated else None
        day, before = int(reported["day"][row]), float(reported[series][row])
        repairs.append(Repair(day, when, series, check, before, np.nan))
    return observations.with_frame(frame), repairs


def set_aside(
    reported: Counts, policy: RepairPolicy, population: float, doubts: Sequence[Doubt]
) -> tuple[Counts, list[tuple[int, str, str]]]:
    """Drops the values that cannot be right, and gives the row, series and check of each."""
    counts = {name: values.copy() for name, values in reported.items()}
    dropped: list[tuple[int, str, str]] = []

    def drop(series: str, check: str, marks: np.ndarray) -> None:
        at = np.flatnonzero(marks & ~np.isnan(counts[series]))
        counts[series][at] = np.nan
        dropped.extend((row, series, check) for row in at.tolist())

    derived, spared = follows_totals(reported), trusted(reported, policy)
    for doubt in doubts:
        # A jump that may be an outbreak is no slip of the pen.
        spared[doubt.rows] |= doubt.kept and doubt.check == "spike"
    for series in filter(counts.__contains__, SERIES):
        for check, flawed in _flaws(counts, series, policy, population):
            marks = flawed & ~spared if check == "spike" else flawed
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
