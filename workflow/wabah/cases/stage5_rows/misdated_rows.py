"""Rows whose dates are real, but do not fit among the others."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from wabah.cases.stage5_rows.stray_rows import FlawedRow
from wabah.config.remedies import setting
from wabah.messages import Message, joined
from wabah.tables.periods import YEAR


def placeholder_dates(days: np.ndarray) -> list[FlawedRow]:
    """Rows with a date such as 1900-01-01, which programs write for an unknown one."""
    distinct = np.unique(days[~np.isnan(days)])
    if len(distinct) < 4:
        return []
    gaps = np.diff(distinct)
    usual = np.median(gaps)
    ages = max((5 if usual < 10 else 20) * YEAR.days, 40 * usual)
    stretches = np.split(distinct, np.flatnonzero(gaps > ages) + 1)
    longest = max(map(len, stretches))
    strays = [day for own in stretches if len(own) <= min(3, longest / 3) for day in own]
    return [_out_of_line(at, days[at]) for at in np.flatnonzero(np.isin(days, strays)).tolist()]


def _out_of_line(position: int, day: float) -> FlawedRow:
    message = Message("findings.date_out_of_line", day=date.fromordinal(int(day)))
    return FlawedRow(position, "date_out_of_line", message, day=day)


def lone_dates(days: np.ndarray) -> np.ndarray:
    """Those that are far from all the others."""
    distinct = np.unique(days)
    if len(distinct) < 6:
        return distinct[:0]
    gaps = np.diff(distinct)
    far = np.concatenate([[np.inf], gaps, [np.inf]]) > max(20 * np.median(gaps), 25)
    return distinct[far[:-1] & far[1:]]


def dates_out_of_line(days: np.ndarray, positions: np.ndarray, lone: np.ndarray) -> list[FlawedRow]:
    """Among one part's rows in file order, a date far from the others, as from a mistyped year.

    `lone` has the lone dates of all parts together: a small part may well have a long gap.
    """
    own = days[positions]
    distinct = np.unique(own)
    gaps = np.diff(distinct)
    lost = []
    for day in lone_dates(own):
        at = int(np.argmax(own == day))
        rest = np.delete(own, at)
        in_order = (np.diff(rest) >= 0).all() or (np.diff(rest) <= 0).all()
        inside = in_order and 0 < at < len(rest)
        breaks_order = inside and not min(rest[at - 1 : at + 1]) <= day <= max(
            rest[at - 1 : at + 1]
        )
        # In the first or last row, only a date that another year would put in line is a slip.
        distance = np.abs(rest - day).min()
        years_off = np.abs((day - rest + 182) % 365.25 - 182).min() <= np.median(gaps) + 1
        ages_off = distance > 5 * YEAR.days and np.median(gaps) < 10
        is_off = ages_off or (distance > 180 and years_off and day in distinct[[0, -1]])
        if breaks_order or (is_off and day in lone):
            lost.append(_out_of_line(positions[at], day))
    return lost


def wrong_years(days: np.ndarray, positions: np.ndarray, rows: np.ndarray) -> Iterator[FlawedRow]:
    """Stretches of rows, in file order, that another year would put in line with the rest."""
    own = days[positions]
    steps = np.diff(own)
    if len(steps) < 3:
        return
    if np.median(steps) < 0:
        positions, own, steps = positions[::-1], own[::-1], -steps[::-1]
    usual = float(np.median(steps))
    if not 0 < usual < 100:
        return
    years = np.round((steps - usual) / YEAR.days)
    years[np.abs(steps - usual - years * YEAR.days) > max(3, usual / 2)] = 0
    offsets = np.concatenate([[0], np.cumsum(years)])
    mended = own - offsets * YEAR.days
    if (
        not years.any()
        or (np.diff(mended) < -1).any()
        or _breaks(mended, usual) >= _breaks(own, usual)
    ):
        return
    starts = np.flatnonzero(np.diff(offsets, prepend=np.nan))
    at_new_year = [_begins_year(own[start], usual) for start in starts[1:]]
    # Whole years may be missing from a table, and stand in any order.
    whole = all(at_new_year) and np.diff([*starts, len(own)]).min() * usual > 300
    if whole and -1 not in years:
        return
    # At New Year people go on typing the old year. Elsewhere, most rows are right.
    right = 0.0 if at_new_year[0] and offsets[starts[1]] == -1 else _commonest(offsets)
    for start, end in zip(starts, [*starts[1:], len(own)], strict=True):
        if offsets[start] == right:
            continue
        first, last = (date.fromordinal(int(own[at])) for at in (start, end - 1))
        top, bottom = sorted(rows[positions[at]] for at in (start, end - 1))
        year = first.year - int(offsets[start] - right)
        problem = Message(
            "findings.wrong_year", top=top, bottom=bottom, first=first, last=last, year=year
        )
        advice = Message("findings.if_table_is_right", remedy=setting("accept", "wrong_year"))
        yield FlawedRow(int(positions[start]), "wrong_year", joined([problem, advice]))


def _breaks(days: np.ndarray, usual: float) -> int:
    """The dates that stand twice, and the gaps of most of a year."""
    gaps = np.diff(np.sort(days))
    return int(np.sum(gaps == 0) + np.sum(gaps > usual + 20))


def _begins_year(day: float, usual: float) -> bool:
    return date.fromordinal(int(day)).timetuple().tm_yday <= usual + 4


def _commonest(offsets: np.ndarray) -> float:
    values, firsts, counts = np.unique(offsets, return_index=True, return_counts=True)
    return float(values[np.lexsort((firsts, -counts))[0]])
