"""Builds one region's series from its cells: one row a period, with the counts summed up."""

from collections.abc import Collection
from datetime import date

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage4_calendar.periods import TableCadence, as_dates
from wabah.cases.stage7_series.incomplete import INCOMPLETE
from wabah.cases.trends import Counts, outcomes
from wabah.cases.vocabulary.numbers import ParsedNumbers, dashes_as_zeros, stand_ins
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import ACTIVE, CASES, RECOVERED, SERIES, TOTALS, count_of

# One entry a row: a series' values, and what is amiss with each.
Columns = dict[str, np.ndarray]
FLAWS = ("unreadable", "hidden", "blank")


def series_cells(
    role: str, numbers: ParsedNumbers, cells: np.ndarray, lines: np.ndarray, reading: Reading
) -> Columns:
    if cell := numbers.doubtful:
        remedies = [setting("decimal_mark", mark) for mark in ",."]
        message = Message("cases.fraction_or_thousands", cell=cell, remedies=remedies)
        raise WabahError(message.at(row=lines[np.argmax(cells == cell)]))
    is_noted = any(note.code == "cases.read_as_thousands" for note in reading.notes)
    if (cell := numbers.grouped) and not is_noted:
        remedy = setting("decimal_mark", "." if "." in cell else ",")
        reading.note(Message("cases.read_as_thousands", cell=cell, remedy=remedy))
    if numbers.coded.any():
        reading.note(Message("cases.missing_code", series=role, code=cells[numbers.coded][0]))
    zeros = dashes_as_zeros(cells, numbers.values, is_total=role in TOTALS)
    if zeros.any():
        reading.note(Message("cases.dash_is_zero", series=role))
    hidden = ~np.isnan(stand_ins(cells, numbers, "low"))
    values = np.where(hidden, stand_ins(cells, numbers, reading.options.hidden), numbers.values)
    values[zeros] = 0
    if hidden.any() and reading.options.hidden in ("low", "middle", "high"):
        count, cell, value = hidden.sum(), cells[hidden][0], values[hidden][0]
        reading.note(Message("cases.filled_in", series=role, count=count, cell=cell, value=value))
    is_named = hidden & (reading.options.hidden is None)
    return {
        role: values,
        f"unreadable {role}": numbers.unreadable & ~hidden,
        f"hidden {role}": is_named,
        f"blank {role}": np.isnan(values) & (hidden | ~numbers.unreadable) & ~is_named,
        f"text {role}": cells,
        f"row {role}": lines,
    }


def assemble(rows: Columns, roles: Collection[str], options: TableOptions) -> Columns:
    """From rows with their `part`, their `written` day and their period's last `day`."""
    rows = _without_duplicates(rows, roles, options)
    counted = [role for role in roles if role not in SERIES]
    rows = _gathered(rows, ("part", "day"), roles, counted)
    counts = _gathered(rows, ("day",), roles, roles)
    for role in set(roles) - set(counted):
        _blank_where_parts_lack(counts, rows, role)
    del counts["part"], counts["written"]
    counts["day"] = counts["day"].astype(int)
    return counts


def _runs(rows: Columns, keys: tuple[str, ...]) -> tuple[Columns, np.ndarray, np.ndarray]:
    """The rows in the order of these keys, and the first and last position of each equal run."""
    order = np.lexsort([rows[key] for key in ("written", *reversed(keys))])
    rows = {name: values[order] for name, values in rows.items()}
    changes = np.any([np.diff(rows[key], prepend=np.nan) != 0 for key in keys], axis=0)
    first = np.flatnonzero(changes)
    return rows, first, np.append(first[1:], len(order)) - 1


def _without_duplicates(rows: Columns, roles: Collection[str], options: TableOptions) -> Columns:
    if options.duplicates == "sum":
        rows = rows | {"again": 0 * rows["row"], "conflict": np.zeros(len(rows["row"]), bool)}
        return _gathered(rows, ("part", "written"), roles, roles)
    rows, first, last = _runs(rows, ("part", "written"))
    kept, other = (last, first) if options.duplicates == "last" else (first, last)
    single = {name: values[kept] for name, values in rows.items()}
    single["again"] = np.where(last > first, rows["row"][other], 0)
    single["conflict"] = np.zeros(len(first), bool)
    for role in () if options.duplicates else roles:
        highest, lowest = np.fmax.reduceat(rows[role], first), np.fmin.reduceat(rows[role], first)
        single[role] = np.where(highest == lowest, highest, np.nan)
        single["conflict"] |= highest > lowest
        for flaw in FLAWS:
            single[f"{flaw} {role}"] &= np.isnan(highest)
    return single


def _gathered(
    rows: Columns, keys: tuple[str, ...], roles: Collection[str], added: Collection[str]
) -> Columns:
    """One row for each run: the sum of the `added` series, and the latest value of the others."""
    rows, first, last = _runs(rows, keys)
    if len(first) == len(rows["day"]):
        return rows

    def latest(marks: np.ndarray) -> np.ndarray:
        found = np.maximum.reduceat(np.where(marks, np.arange(len(marks)), -1), first)
        return np.where(found < 0, last, found)

    joined = {name: values[first] for name, values in rows.items()}
    joined["conflict"] = np.logical_or.reduceat(rows["conflict"], first)
    for role in roles:
        values, known = rows[role], ~np.isnan(rows[role])
        shown = latest(known)
        if role in added:  # a warning about the sum names a blank, or else the largest count
            sizes = np.where(known, np.abs(values), np.inf)
            shown = latest(sizes == np.repeat(np.maximum.reduceat(sizes, first), last - first + 1))
        for name in (role, *(f"{detail} {role}" for detail in (*FLAWS, "text", "row"))):
            joined[name] = rows[name][shown]
        if role in added:
            sums = np.add.reduceat(np.nan_to_num(values), first)
            joined[role] = np.where(np.logical_or.reduceat(known, first), sums, np.nan)
    twice = latest(rows["again"] > 0)
    joined["again"] = rows["again"][twice]
    own = next((joined[f"row {role}"] for role in added), joined["row"])
    joined["row"] = np.where(joined["again"] > 0, rows["row"][twice], own)
    return joined


def _blank_where_parts_lack(counts: Columns, parts: Columns, role: str) -> None:
    """A sum of running totals would fall wherever a part that has begun gives none."""
    known = ~np.isnan(parts[role])
    begins = np.sort(pd.Series(parts["day"][known]).groupby(parts["part"][known]).min())
    days = np.sort(parts["day"][known])
    reporting = np.searchsorted(days, counts["day"], "right") - np.searchsorted(days, counts["day"])
    lacking = (reporting > 0) & (reporting < np.searchsorted(begins, counts["day"], "right"))
    counts[role] = np.where(lacking, np.nan, counts[role])
    counts[f"blank {role}"] = counts[f"blank {role}"] | lacking


def with_quiet_periods(counts: Columns, cadence: TableCadence) -> Columns:
    """In a list of patients, a period without a row had no case."""
    first, last = counts["day"][[0, -1]]
    days = np.arange(first, last + 1, 1 if cadence.period.months else int(cadence.period.days))
    if cadence.period.months:
        following, unit = as_dates(days + 1), "M8[M]" if cadence.period.months == 1 else "M8[Y]"
        days = days[following == following.astype(unit)]
    days = np.union1d(days, counts["day"])
    earlier = np.searchsorted(counts["day"], days, "right") - 1
    filled = {name: values[earlier] for name, values in counts.items()}
    for name in filled.keys() & set(map(count_of, TOTALS)):
        filled[name] = np.where(filled["day"] == days, filled[name], 0)
    return filled | {"day": days}


def within_dates(counts: Columns, roles: Collection[str], options: TableOptions) -> Columns:
    """With running totals from the counts, and only the rows from `start` to `end`."""
    day, rows, counts = counts["day"], counts["row"], dict(counts)
    for series in TOTALS:
        if series not in counts and (own := counts.get(count_of(series))) is not None:
            counts[series] = np.where(np.isnan(own), np.nan, np.nancumsum(own))
    reported = np.any([~counts[f"blank {r}"] | ~np.isnan(counts[r]) for r in roles], axis=0)
    if not reported.any():
        raise WabahError(Message("cases.rows_without_counts").at(row=rows[0]))
    start = options.start.toordinal() if options.start else -np.inf
    end = options.end.toordinal() if options.end else np.inf
    inside = np.flatnonzero(reported & (day >= start) & (day <= end))
    if not len(inside):
        first, last = (date.fromordinal(int(one)) for one in day[reported][[0, -1]])
        since, until = (one or Message("cases.not_set") for one in (options.start, options.end))
        message = Message("cases.no_overlap", start=since, end=until, first=first, last=last)
        raise WabahError(message)
    # Dates that were filled in ahead of their counts are no part of the table.
    return {name: values[inside[0] : inside[-1] + 1] for name, values in counts.items()}


def population_of(values: np.ndarray, parts: np.ndarray) -> float:
    """Each part's commonest value, so that a slip does not count; and the sum if they differ."""
    sizes = []
    for own in pd.Series(values).groupby(parts).indices.values():
        distinct, first, times = np.unique(values[own][::-1], return_index=True, return_counts=True)
        # Of populations that change by the year, the latest serves a forecast best.
        ranked = [distinct[at] for at in np.lexsort((first, -times)) if distinct[at] > 0]
        sizes += ranked[:1]
    return float(sum(sizes) if len(set(sizes)) > 1 else next(iter(sizes), np.nan))


def canonical_frame(counts: Counts, dated: bool, cadence: TableCadence) -> pd.DataFrame:
    series = {s: counts[s] for s in SERIES if s in counts and not np.isnan(counts[s]).all()}
    if ACTIVE not in series and {CASES, RECOVERED} <= series.keys():
        series[ACTIVE] = series[CASES] - outcomes({"day": counts["day"], **series})
    if not cadence.skips_periods:
        series |= {count_of(s): counts[count_of(s)] for s in series if count_of(s) in counts}
    if counts[INCOMPLETE].any():
        series[INCOMPLETE] = counts[INCOMPLETE]
    time = {"day": counts["day"] - counts["day"][0]}
    if dated:
        time["date"] = as_dates(counts["day"]).astype("M8[us]")
    return pd.DataFrame({**time, **series, "row": counts["row"]})
