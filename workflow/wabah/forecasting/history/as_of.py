"""A region's series as they stood on a reference date."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from wabah.cases.doubts import doubts_under
from wabah.cases.observations import Observations
from wabah.cases.repairs import set_aside
from wabah.cases.stage8_checks.doubts import LONGEST_PERIODS
from wabah.config.table import RepairPolicy
from wabah.forecasting.cadence import Cadence, cadence_of
from wabah.forecasting.history.stand_ins import with_stand_ins
from wabah.forecasting.targets import Series, series_in
from wabah.tables.series import LEVELS


@dataclass(frozen=True)
class Known:
    series: dict[str, Series]
    """Repaired, with stand-ins for the counts that were set aside. None is too long in doubt."""
    cautious: dict[str, Series]
    """The same, with stand-ins for the kept counts in doubt too."""
    doubts: list[tuple[str, int, int, bool]]
    """Each one's series, its first and last date, and whether it was kept."""


def known_at(table: Observations, origins: np.ndarray, policy: RepairPolicy) -> Iterator[Known]:
    """For each origin, the series up to it, judged with no knowledge of later rows."""
    columns, reported, cadence = table.columns(), series_in(table), cadence_of(table.period)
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
        cautious, spans = dict(known), []
        for name, doubt in places:
            first, last = days[[doubt.first, doubt.last]].tolist()
            spans.append((name, first, last, doubt.kept))
            is_lost = last == origin and first <= cadence.shift(last, -LONGEST_PERIODS)
            for version in (cautious,) if doubt.kept else (cautious, known):
                if is_lost and not doubt.kept:
                    version.pop(name, None)
                elif name in version:
                    place = first, last, doubt.check, name in LEVELS, cadence
                    version[name] = with_stand_ins(version[name], *place)
        yield Known(known, cautious, spans)


def usable_series(series: Mapping[str, Series], origin: int, cadence: Cadence) -> dict[str, Series]:
    """Each series up to the origin, if a forecast can start from it."""
    found = {name: _usable(whole, origin, cadence) for name, whole in series.items()}
    return {name: recent for name, recent in found.items() if recent}


def _usable(series: Series, origin: int, cadence: Cadence) -> Series | None:
    """The reports since the last long gap, if they are fresh and span two periods.

    A gap does no harm if the table gives the count of the period after it.
    """
    days = series.days[: series.days.searchsorted(origin, side="right")]
    if not len(days) or origin - days[-1] >= cadence.shortest:
        return None
    long = days[1:] - days[:-1] > cadence.longest_gap
    gaps = np.flatnonzero(long & np.isnan(series.counts[1 : len(days)]))
    start = gaps[-1] + 1 if len(gaps) else 0
    return series[start : len(days)] if days[-1] - days[start] >= 2 * cadence.shortest else None
