"""A region's series as they stood on a reference date, with the counts in doubt imputed.

Imputed counts are inputs to forecasters, and are never shown as data.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from wabah.cases.doubts import doubts_under
from wabah.cases.observations import Observations
from wabah.cases.repairs import set_aside
from wabah.cases.stage8_checks.outliers import LONGEST_PERIODS
from wabah.config.table import RepairPolicy
from wabah.forecasting.frequency import Frequency, frequency_of
from wabah.forecasting.targets import TimeSeries, series_in
from wabah.forecasting.tuning import PSEUDO_COUNT, tuned
from wabah.tables.series import LEVELS

_TUNED = tuned("imputation")


@dataclass(frozen=True)
class Snapshot:
    """One region on one reference date."""

    series: dict[str, TimeSeries]
    """Repaired, with the counts that were set aside imputed. One too long in doubt is absent."""
    fully_imputed: dict[str, TimeSeries]
    """The same, with the kept counts in doubt imputed too."""
    doubts: list[tuple[str, int, int, bool]]
    """Each one's series, its first and last date, and whether it was kept."""


def snapshots_at(
    table: Observations, origins: np.ndarray, policy: RepairPolicy
) -> Iterator[Snapshot]:
    """For each origin, the series of `table.as_of` it, judged with no knowledge of later rows.

    The rows are cut as arrays, as a DataFrame for each of hundreds of origins would be slow.
    """
    columns, reported, frequency = table.columns(), series_in(table), frequency_of(table.period)
    days = columns.get("date", origins)
    rows_of = {name: days.searchsorted(series.days) for name, series in reported.items()}
    for origin, count in zip(origins, days.searchsorted(origins, side="right"), strict=True):
        seen = {name: values[:count] for name, values in columns.items()}
        doubts = doubts_under(seen, policy)
        sound, dropped = set_aside(seen, policy, table.population, doubts)
        known = {name: series.until(origin) for name, series in reported.items() if name in seen}
        places = [(name, doubt) for doubt in doubts for name in (doubt.series, *doubt.also)]
        for name in {name for _, name, _ in dropped}:
            stays = ~np.isnan(sound[name])
            for doubt in (doubt for own, doubt in places if own == name):
                stays[doubt.rows] = True
            known[name] = known[name][stays[rows_of[name][: len(known[name].days)]]]
        fully_imputed, spans = dict(known), []
        for name, doubt in places:
            first, last = days[[doubt.first, doubt.last]].tolist()
            spans.append((name, first, last, doubt.kept))
            is_lost = last == origin and first <= frequency.shift(last, -LONGEST_PERIODS)
            for version in (fully_imputed,) if doubt.kept else (fully_imputed, known):
                if is_lost and not doubt.kept:
                    version.pop(name, None)
                elif name in version:
                    place = first, last, doubt.check, name in LEVELS, frequency
                    version[name] = _imputed(version[name], *place)
        yield Snapshot(known, fully_imputed, spans)


def usable_series(
    series: Mapping[str, TimeSeries], origin: int, frequency: Frequency
) -> dict[str, TimeSeries]:
    """Each series up to the origin, if a forecast can start from it."""
    found = {name: _usable(whole, origin, frequency) for name, whole in series.items()}
    return {name: recent for name, recent in found.items() if recent}


def _usable(series: TimeSeries, origin: int, frequency: Frequency) -> TimeSeries | None:
    """The reports since the last long gap, if they are fresh and span two periods.

    A gap does no harm if the table gives the count of the period after it.
    """
    days = series.days[: series.days.searchsorted(origin, side="right")]
    if not len(days) or origin - days[-1] >= frequency.shortest:
        return None
    long = days[1:] - days[:-1] > frequency.longest_gap
    gaps = np.flatnonzero(long & np.isnan(series.counts[1 : len(days)]))
    start = gaps[-1] + 1 if len(gaps) else 0
    return series[start : len(days)] if days[-1] - days[start] >= 2 * frequency.shortest else None


def _imputed(
    series: TimeSeries, first: int, last: int, check: str, is_level: bool, frequency: Frequency
) -> TimeSeries:
    """The series with what was expected from the date `first` to `last`. Later rises stay."""
    days, values, counts = series.days, series.values.astype(float), series.counts.copy()
    start, end = max(int(days.searchsorted(first)), 1), int(days.searchsorted(last, "right"))
    if check == "spike" and first <= frequency.shift(days[0], 1) and end < len(days):
        return series[end:]  # no whole period before it to impute from
    if start >= end:
        return series
    if is_level or check == "backlog":
        anchors = [start - 1, *([end - 1] if check == "backlog" else range(end, len(days))[:1])]
        values[start:end] = np.interp(days[start:end], days[anchors], values[anchors])
    else:
        growth, until = 1.0, days[start - 1]
        for row in range(start, end):
            rise, known = values[row] - values[row - 1], (days[:row], values[:row])
            if days[row] > until:
                growth, until = _growth(*known, frequency), frequency.shift(days[row - 1], 1)
            expected = growth * _period_before(*known, days[row], frequency)
            imputed = max(expected, rise) if check == "incomplete_period" else expected
            values[row:] += imputed - rise
    counts[start:end] = np.where(np.isnan(counts), np.nan, np.diff(values, prepend=0))[start:end]
    return TimeSeries(days, values, counts)


def _period_before(days: np.ndarray, totals: np.ndarray, day: int, frequency: Frequency) -> float:
    """The rise from the last of `days` to `day`, as it was a period earlier."""
    since, until = frequency.shift(np.array([days[-1], day]), -1)
    if until > days[-1] or since < days[0]:
        since, until = max(since, days[0]), days[-1]
    low, high = np.interp([since, until], days, totals)
    return float(max(high - low, 0) * (day - days[-1]) / max(until - since, 1))


def _growth(days: np.ndarray, totals: np.ndarray, frequency: Frequency) -> float:
    """The next period against the last, from the last three. A slight slope is mostly noise."""
    ends = frequency.shift(days[-1], np.arange(-3, 1))
    if ends[0] < days[0]:
        return 1.0
    logs = np.log(np.maximum(np.diff(np.interp(ends, days, totals)), 0) + PSEUDO_COUNT)
    slope = (logs[2] - logs[0]) / 2
    slope *= slope**2 / (slope**2 + _TUNED.slope_noise**2)
    ahead = np.average(logs + slope * np.arange(3, 0, -1), weights=(1, 2, 3))
    return float(np.clip(np.exp(ahead - logs[2]), 1 / _TUNED.steepest, _TUNED.steepest))
