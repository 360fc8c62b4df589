"""The endemic channel: the usual range of a count for its time of year, from earlier years only."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.config.table import RepairPolicy
from wabah.forecasting.frequency import Frequency, as_dates
from wabah.forecasting.predictors.season import SAME_TIME_DAYS
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.snapshots import Snapshot, snapshots_at
from wabah.forecasting.targets import SOURCES, outcomes, reporting_days, series_in
from wabah.tables.periods import YEAR

_FEWEST_YEARS, _MOST_YEARS = 3, 7
_QUARTILES = (0.5, 0.25, 0.75)
_COLUMNS = ["region", "target", "date", "value", "lower", "upper", "observed", "years", "above"]


def endemic_channel(
    tables: Mapping[str, Observations], schedule: Schedule, policy: RepairPolicy | None = None
) -> pd.DataFrame:
    """The median and the quartiles, for each region's last year and the periods of its forecast."""
    parts = [
        rows.assign(region=region)
        for region, table in tables.items()
        if table.period != YEAR and len(rows := _channel(table, schedule, policy or RepairPolicy()))
    ]
    if not parts:
        return pd.DataFrame(columns=_COLUMNS)
    return pd.concat(parts, ignore_index=True)[_COLUMNS]


def _channel(table: Observations, schedule: Schedule, policy: RepairPolicy) -> pd.DataFrame:
    series, frequency = series_in(table), schedule.frequency
    if not len(days := reporting_days(series)):
        return pd.DataFrame()
    per_year, reach = frequency.period.per_year, int(SAME_TIME_DAYS / frequency.period.days)
    offsets = np.arange(1 - round(per_year), schedule.horizon + 1)
    back = np.round(np.arange(1, _MOST_YEARS + 1) * per_year).astype(int)
    around = offsets[:, None, None] - back[:, None] + np.arange(-reach, reach + 1)
    # (target, period, year, neighbour). Bridged, as a table's weeks may end on changing weekdays.
    earlier = outcomes(series, frequency.shift(days[-1], around), frequency, bridge=True)[0]
    (known,) = snapshots_at(table, days[-1:], policy)
    earlier[_set_aside(known, frequency.shift(days[-1], around), frequency)] = np.nan
    years = np.isfinite(earlier[..., reach]).sum(axis=-1)
    target, period = found = np.nonzero(years >= _FEWEST_YEARS)
    if not len(target):
        return pd.DataFrame()
    dates = frequency.shift(days[-1], offsets)
    value, lower, upper = np.nanquantile(earlier[found], _QUARTILES, axis=(1, 2)).round(2)
    observed = outcomes(series, dates, frequency)[0][found]
    # A count that was set aside may still be an alarm, but it is no all-clear.
    set_aside = _set_aside(known, dates, frequency)[found]
    unknown = np.isnan(observed) | (set_aside & (observed <= upper))
    return pd.DataFrame(
        {
            "target": np.array(frequency.targets)[target],
            "date": as_dates(dates[period]),
            "value": value,
            "lower": lower,
            "upper": upper,
            "observed": observed,
            "years": years[found],
            "above": pd.Series(observed > upper, dtype="boolean").mask(unknown),
        }
    )


def _set_aside(known: Snapshot, ends: np.ndarray, frequency: Frequency) -> np.ndarray:
    """(target, *ends.shape): whether the period up to each of these days has such a count."""
    marks = np.zeros((len(SOURCES), *ends.shape), bool)
    for name, first, last, kept in known.doubts:
        if name in SOURCES and not kept:
            marks[SOURCES.index(name)] |= (first <= ends) & (frequency.shift(ends, -1) < last)
    return marks
