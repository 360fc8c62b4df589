"""Runs a fitted model forward, beside the observations."""

from itertools import pairwise

import numpy as np
import pandas as pd

from wabah.analysis.reproduction import next_generation
from wabah.cases.options import TOTALS
from wabah.fitting.estimates import named_values
from wabah.fitting.fit import Fit
from wabah.fitting.observations import reports_in
from wabah.models.model import DAYS_IN, Model
from wabah.models.solver import solver_for

COLUMNS = ["day", "date", "series", "observed", "predicted", "split", "lower", "upper"]


def paths(model: Model, fit: Fit, last_day: int) -> np.ndarray:
    """The best fit and its draws, as (run, day, solver column), with the fit's own RK4 step."""
    unit = DAYS_IN[model.time_unit]
    times, step = np.arange(last_day + 1) / unit, fit.method["step_days"] / unit
    return solver_for(model).rk4(fit.starts, fit.constants[:, None], times, step)


def trajectory(
    model: Model, fit: Fit, training: pd.DataFrame, held_out: pd.DataFrame, forecast_days: int
) -> pd.DataFrame:
    """One row a series and day. `lower` and `upper` are the 95 % interval of the curve."""
    if fit.status == "failed":
        return pd.DataFrame(columns=COLUMNS)
    table = pd.concat([training, held_out])
    last_trained, last_seen = int(training["day"].iloc[-1]), int(table["day"].iloc[-1])
    days = np.arange(last_seen + forecast_days + 1)
    runs, column = paths(model, fit, days[-1]), solver_for(model).column
    trained, seen = reports_in(training), reports_in(table)
    curves = {}
    for series in model.observe:
        curve = runs[..., column[series]]
        if series not in TOTALS:
            curves[series] = curve
        elif series in trained:
            first_day, first_value = (values[0] for values in trained[series])
            curves[series] = curve - curve[:, [first_day]] + first_value
    if "confirmed" in model.observe:
        report_days, totals = seen.get("confirmed", (days[:0], days[:0]))
        seen["new_confirmed"] = report_days[1:], np.diff(totals) / np.diff(report_days)
        curves["new_confirmed"] = _per_day(runs[..., column["confirmed"]], report_days)
    split = np.select([days <= last_trained, days <= last_seen], ["train", "holdout"], "forecast")
    blocks = []
    for series, curve in curves.items():
        observed = np.full(len(days), np.nan)
        if series in seen:
            observed[seen[series][0]] = seen[series][1]
        lower, upper = _band(curve)
        values = [days, dates_of(training, days), series, observed, curve[0], split, lower, upper]
        block = pd.DataFrame(dict(zip(COLUMNS, values, strict=True)))
        blocks.append(block[1:] if series == "new_confirmed" else block)
    return pd.concat(blocks, ignore_index=True)


def compartments(model: Model, fit: Fit, training: pd.DataFrame, last_day: int) -> pd.DataFrame:
    """Each compartment and the effective R, one row a quantity and day."""
    columns = ["day", "date", "quantity", "value", "lower", "upper"]
    if fit.status == "failed":
        return pd.DataFrame(columns=columns)
    runs = paths(model, fit, last_day)[..., : len(model.compartments)]
    curves = {name: runs[..., index] for index, name in enumerate(model.compartments)}
    effective = next_generation(model).effective
    curves["R_effective"] = np.array(
        [effective(named_values(model, c), run) for c, run in zip(fit.constants, runs, strict=True)]
    )
    days = np.arange(last_day + 1)
    rows = (
        [days, dates_of(training, days), name, curve[0], *_band(curve)]
        for name, curve in curves.items()
    )
    blocks = [pd.DataFrame(dict(zip(columns, row, strict=True))) for row in rows]
    return pd.concat(blocks, ignore_index=True)


def dates_of(training: pd.DataFrame, days: np.ndarray) -> np.ndarray:
    if "date" not in training:
        return np.full(len(days), np.datetime64("NaT", "s"))
    return (np.datetime64(training["date"].iloc[0], "D") + days).astype("datetime64[s]")


def _per_day(totals: np.ndarray, report_days: np.ndarray) -> np.ndarray:
    """Daily rises; across a gap in the reports, the gap's mean, since only that was observed."""
    rises = np.diff(totals, axis=1, prepend=np.nan)
    for first, last in pairwise(report_days):
        if last - first > 1:
            rises[:, first + 1 : last + 1] = (totals[:, [last]] - totals[:, [first]]) / (
                last - first
            )
    return rises


def _band(curves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    # A draw whose solution overflows has no limit on either side.
    lower, upper = (
        np.quantile(np.nan_to_num(curves[1:], nan=far), level, axis=0, method="weibull")
        for level, far in ((0.025, -1e300), (0.975, 1e300))
    )
    return np.clip(lower, 0, curves[0]), np.where(
        upper < 1e30, np.maximum(upper, curves[0]), np.nan
    )
