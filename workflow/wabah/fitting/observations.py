"""Turns a case table into the points that a fit compares with a model."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.options import SERIES, TOTALS
from wabah.cases.trends import longest_rising

Reports = Mapping[str, tuple[np.ndarray, np.ndarray]]


def reports_in(frame: pd.DataFrame) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Each series' reported days and values. A negative count is no report."""
    days = frame["day"].to_numpy(int)
    columns = {name: frame[name].to_numpy(float) for name in SERIES if name in frame}
    return {
        name: (days[reported], values[reported])
        for name, values in columns.items()
        if (reported := values >= 0).any()
    }


@dataclass(frozen=True)
class Points:
    """One series. A point is the value on `day`, or its rise since `since` where that is given."""

    series: str
    day: np.ndarray
    since: np.ndarray | None
    value: np.ndarray


def count_points(reports: Reports, observable: Collection[str]) -> list[Points]:
    """Points whose errors are close to independent: rises of the totals, levels of `active`."""
    points = []
    for name in (name for name in reports if name in observable):
        days, values = reports[name]
        if name in TOTALS:
            kept = longest_rising(values)
            points.append(Points(name, days[kept][1:], days[kept][:-1], np.diff(values[kept])))
        elif _active_repeats_totals(reports, observable):
            points.append(Points(name, days[:1], None, values[:1]))
        else:
            points.append(Points(name, days, None, values))
    return [series for series in points if len(series.value)]


def level_points(reports: Reports, observable: Collection[str]) -> list[Points]:
    """Every reported value as it stands, for relative least squares; zeros have no ratio."""
    names = [name for name in reports if name in observable]
    if _active_repeats_totals(reports, observable):
        names.remove("confirmed")
    points = [
        Points(name, days[values > 0], None, values[values > 0])
        for name in names
        for days, values in [reports[name]]
    ]
    return [series for series in points if len(series.value)]


def _active_repeats_totals(reports: Reports, observable: Collection[str]) -> bool:
    """Whether `active` is just confirmed - recovered - deaths, and would count them twice."""
    if not all(
        name in reports and name in observable for name in ("active", "confirmed", "recovered")
    ):
        return False
    days, rest = reports["active"]
    for name, sign in (("confirmed", -1), ("recovered", 1), ("deaths", 1)):
        if name in reports:
            rest = rest + sign * np.interp(days, *reports[name])
    # Totals that were rounded one by one can leave a person or two.
    return bool(np.mean(np.abs(rest) <= 2) >= 0.9)
