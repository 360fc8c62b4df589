"""A region's series as they stood on a reference date."""

from collections.abc import Iterator, Mapping

import numpy as np

from wabah.cases.observations import Observations
from wabah.cases.repairs import columns_of, set_aside
from wabah.config.table import RepairPolicy
from wabah.forecasting.cadence import Cadence, ordinals
from wabah.forecasting.targets import Series, series_in


def repaired_at(
    table: Observations, origins: np.ndarray, policy: RepairPolicy
) -> Iterator[dict[str, Series]]:
    """For each origin, the series up to it, repaired with no knowledge of later rows."""
    columns, reported = columns_of(table), series_in(table)
    days = ordinals(table.frame) if len(origins) else origins
    rows_of = {name: days.searchsorted(series.days) for name, series in reported.items()}
    for origin, count in zip(origins, days.searchsorted(origins, side="right"), strict=True):
        seen = {name: values[:count] for name, values in columns.items()}
        sound, dropped = set_aside(seen, policy, table.population)
        known = {name: series.until(origin) for name, series in reported.items() if name in seen}
        for name in {name for _, name, _ in dropped}:
            known[name] = known[name][
                ~np.isnan(sound[name][rows_of[name][: len(known[name].days)]])
            ]
        yield known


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
