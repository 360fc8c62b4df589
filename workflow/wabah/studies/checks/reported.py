"""Claims about the study's case table."""

import math

import pandas as pd

from wabah.messages import Message
from wabah.models.model import DAYS_IN, symbol
from wabah.scoring import point_forecasts
from wabah.studies.checks.row import CheckResult, ClaimRow, Unanswered
from wabah.tables.series import DEATHS, RECOVERED, SERIES


def mape(row: ClaimRow) -> CheckResult:
    rows = _series(row, str(row.claim.series)).iloc[: row.claim.rows]
    times = rows.index.to_numpy(float) / DAYS_IN[row.run.model.time_unit]
    error = point_forecasts.mape(
        rows, row.run.along(row.of_states(), row.run.simulate(times), times)
    )
    if len(rows) >= (row.claim.rows or 0):
        return CheckResult(error)
    note = Message("study.few_rows", rows=len(rows), needed=row.claim.rows)
    return CheckResult(error, note=note, complete=False)


def table(row: ClaimRow) -> CheckResult:
    formula = row.quantity({name: symbol(name) for name in SERIES})
    known = dict(row.run.values)
    for name in (name for name in SERIES if formula.has(symbol(name))):
        known[name] = _series(row, name).get(row.claim.at, math.nan)
        if math.isnan(known[name]):
            raise Unanswered(Message("study.no_value_that_day"), uses=())
    return CheckResult(row.number(formula, known), uses=set(map(str, formula.free_symbols)))


def column(row: ClaimRow) -> CheckResult:
    """Whether a column holds active cases or a running total, judged by the closed cases."""
    column = _series(row, str(row.claim.series))
    if (column.diff() < 0).mean() > 0.1:
        return CheckResult(word="active", note=Message("study.column_falls"), uses=())
    closed = _series(row, RECOVERED)
    if row.frame is not None and DEATHS in row.frame:
        closed = closed + _series(row, DEATHS)
    rest = (column - closed).dropna()
    if (rest < 0).mean() > 0.1:
        note = Message("study.column_below_closed")
        return CheckResult(word="active", note=note, uses=())
    if column.is_monotonic_increasing and (rest.diff() < 0).any():
        note = Message("study.column_never_falls", rows=len(column))
        return CheckResult(word="running total", note=note, uses=())
    return CheckResult(note=Message("study.column_unclear"), uses=())


def _series(row: ClaimRow, name: str) -> pd.Series:
    """The reported values by day."""
    if row.frame is None or name not in row.frame or row.frame[name].isna().all():
        note = Message("study.needs_series", name=name)
        raise Unanswered(note, uses=())
    return row.frame.set_index("day")[name].dropna()
