"""The endemic channel: the usual range of a count for its time of year, from earlier years only."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from wabah.cases.observations import Observations
from wabah.forecasting.cadence import as_dates
from wabah.forecasting.predictors.season import SAME_TIME_DAYS
from wabah.forecasting.schedule import Schedule
from wabah.forecasting.targets import outcomes, reporting_days, series_in
from wabah.tables.periods import YEAR

_FEWEST_YEARS, _MOST_YEARS = 3, 7
_QUARTILES = (0.5, 0.25, 0.75)
_COLUMNS = ["region", "target", "date", "value", "lower", "upper", "observed", "years", "above"]


def endemic_channel(tables: Mapping[str, Observations], schedule: Schedule) -> pd.DataFrame:
    """The median and the quartiles, for each region's last year and the periods of its forecast."""
    parts = [
        rows.assign(region=region)
        for region, table in tables.items()
        if table.period != YEAR and len(rows := _channel(table, schedule))
    ]
    return (
        pd.concat(parts, ignore_index=True)[_COLUMNS] if parts else pd.DataFrame(columns=_COLUMNS)
    )


def _channel(table: Observations, schedule: Schedule) -> pd.DataFrame:
    series, cadence = series_in(table), schedule.cadence
    if not len(days := reporting_days(series)):
        return pd.DataFrame()
    per_year, reach = cadence.period.per_year, int(SAME_TIME_DAYS / cadence.period.days)
    offsets = np.arange(1 - round(per_year), schedule.horizon + 1)
    back = np.round(np.arange(1, _MOST_YEARS + 1) * per_year).astype(int)
    around = offsets[:, None, None] - back[:, None] + np.arange(-reach, reach + 1)
    # (target, period, year, neighbour). Bridged, as a table's weeks may end on changing weekdays.
    earlier = outcomes(series, cadence.shift(days[-1], around), cadence, bridge=True)[0]
    years = np.isfinite(earlier[..., reach]).sum(axis=-1)
    target, period = told = np.nonzero(years >= _FEWEST_YEARS)
    if not len(target):
        return pd.DataFrame()
    dates = cadence.shift(days[-1], offsets)
    value, lower, upper = np.nanquantile(earlier[told], _QUARTILES, axis=(1, 2)).round(2)
    observed = outcomes(series, dates, cadence)[0][told]
    return pd.DataFrame(
        {
            "target": np.array(cadence.targets)[target],
            "date": as_dates(dates[period]),
            "value": value,
            "lower": lower,
            "upper": upper,
            "observed": observed,
            "years": years[told],
            "above": pd.Series(observed > upper, dtype="boolean").mask(np.isnan(observed)),
        }
    )
