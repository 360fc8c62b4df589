"""Builds one region's series from its rows: one row a day, with daily counts summed up."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

import numpy as np
import pandas as pd

from wabah.cases.flaws import Counts, outcomes
from wabah.cases.options import SERIES, TOTALS, TableOptions
from wabah.errors import WabahError

_UNIX_ORDINAL = date(1970, 1, 1).toordinal()


class Column(NamedTuple):
    values: np.ndarray
    unreadable: np.ndarray
    text: np.ndarray
    rows: np.ndarray


def assemble(
    columns: Mapping[str, Column], days: np.ndarray, options: TableOptions
) -> dict[str, np.ndarray]:
    """From rows in order of day, the counts from `start` to `end`, and what is amiss in each."""
    day, first, copies = np.unique(days, return_index=True, return_counts=True)
    rows = next(iter(columns.values())).rows
    last = first + copies - 1
    kept, other = (last, first) if options.duplicates == "last" else (first, last)
    counts = {
        "day": day.astype(int),
        "row": rows[kept],
        "again": np.where(copies > 1, rows[other], 0),
        "conflict": np.zeros(len(day), bool),
    }
    reported = np.zeros(len(day), bool)
    for role, column in columns.items():
        if role == "population":
            continue
        values = column.values
        highest, lowest = np.fmax.reduceat(values, first), np.fmin.reduceat(values, first)
        if options.duplicates:
            highest = lowest = values[kept]
        unreadable = np.isnan(highest) & column.unreadable[kept]
        counts |= {
            role: np.where(highest == lowest, highest, np.nan),
            f"unreadable {role}": unreadable,
            f"blank {role}": np.isnan(highest) & ~unreadable,
            f"text {role}": column.text[kept],
            f"row {role}": column.rows[kept],
        }
        counts["conflict"] |= highest > lowest
        reported |= ~counts[f"blank {role}"]
    for series in TOTALS:
        if series not in counts and (daily := counts.get(f"new_{series}")) is not None:
            counts[series] = np.where(np.isnan(daily), np.nan, np.nancumsum(daily))
    population = options.population or _population(columns.get("population"))
    counts["population"] = np.full(len(day), population)

    if not reported.any():
        raise WabahError(f"row {rows[0]}: these rows hold no counts. Check `where` and `columns`.")
    start = options.start.toordinal() if options.start else -np.inf
    end = options.end.toordinal() if options.end else np.inf
    inside = np.flatnonzero(reported & (day >= start) & (day <= end))
    if not len(inside):
        raise WabahError(
            f"no counts lie between start ({options.start or 'not set'}) and end "
            f"({options.end or 'not set'}): they run from {date.fromordinal(int(day[reported][0]))}"
            f" to {date.fromordinal(int(day[reported][-1]))}. Change start or end."
        )
    # Dates that were filled in ahead of their counts are no part of the table.
    return {name: values[inside[0] : inside[-1] + 1] for name, values in counts.items()}


def _population(column: Column | None) -> float:
    """The commonest value, so that a slip in one row does not count."""
    given = column.values[column.values > 0] if column else np.array([])
    distinct, times = np.unique(given, return_counts=True)
    return float(distinct[times.argmax()]) if len(distinct) else np.nan


def canonical_frame(counts: Counts, dated: bool) -> pd.DataFrame:
    series = {s: counts[s] for s in SERIES if s in counts and not np.isnan(counts[s]).all()}
    if "active" not in series and {"confirmed", "recovered"} <= series.keys():
        series["active"] = series["confirmed"] - outcomes({"day": counts["day"], **series})
    time = {"day": counts["day"] - counts["day"][0]}
    if dated:
        time["date"] = (counts["day"] - _UNIX_ORDINAL).astype("M8[D]").astype("M8[us]")
    return pd.DataFrame({**time, **series, "row": counts["row"]})
