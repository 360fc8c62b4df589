"""Reads a column of dates. Day or month first is decided once, for the whole column."""

import calendar
import re
from datetime import date

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.vocabulary.date_cells import NO_YEAR, ORDERS, DateCell, date_cell
from wabah.config.remedies import FIRST_DATE, setting
from wabah.errors import WabahError
from wabah.messages import Message

_YEARLESS_BELOW = date(NO_YEAR + 1, 1, 1).toordinal()
_MODERN = date(1800, 1, 1).toordinal()


def read_dates(cells: np.ndarray, rows: np.ndarray, reading: Reading) -> np.ndarray:
    """The ordinal of each cell's date; 0 where it holds none."""
    codes, texts = pd.factorize(cells)
    first_rows = rows[np.unique(codes, return_index=True)[1]]
    parsed = _months_of_years([date_cell(text) for text in texts], texts, reading)
    readings = dict(zip(ORDERS, np.array([cell.readings for cell in parsed]).T, strict=True))
    if reading.options.date_order:
        days = readings[reading.options.date_order]
    else:
        days = _by_evidence(readings, parsed, texts, first_rows, reading)
        days = _unswapped(days, parsed, texts, first_rows, reading)
    days = _without_stray_centuries(_with_years(days, texts, reading))
    for form in ("serial", "unix", "month", "period"):
        if found := [at for at, cell in enumerate(parsed) if cell.form == form and days[at]]:
            reading.note(_form_note(form, texts[found[0]], date.fromordinal(days[found[0]])))
    return days[codes]


def _form_note(form: str, cell: str, day: date) -> Message:
    return {
        "serial": Message("cases.serial_dates", cell=cell, day=day),
        "unix": Message("cases.unix_times", cell=cell, day=day),
        "month": Message("cases.month_dated", cell=cell, day=day),
        "period": Message("cases.period_dated", cell=cell, day=day),
    }[form]


def _without_stray_centuries(days: np.ndarray) -> np.ndarray:
    """A list of the year 1666 is valid, but 1021 among dates of 2021 is a slip."""
    latest_usual = np.quantile(days[days > 0], 0.5, method="higher") if days.any() else 0
    return np.where((days < _MODERN) & (days < latest_usual - 100 * 365), 0, days)


def _months_of_years(parsed: list[DateCell], texts: np.ndarray, reading: Reading) -> list[DateCell]:
    """Jan-21, Feb-21, Mar-21 are months of 2021, whereas Jan-21, Jan-22, Jan-23 are days."""
    short = [text for cell, text in zip(parsed, texts, strict=True) if cell.form == "day or year"]
    found = [re.fullmatch(r"([^\W\d]+)\W*(\d\d)", text) for text in short]
    pairs = [match.groups() for match in found if match]
    if len(pairs) < max(len(short), 2):
        return parsed
    if len({month for month, _ in pairs}) <= len({year for _, year in pairs}):
        return parsed
    reading.note(Message("cases.number_is_year", cell=short[0]))
    return [
        date_cell(re.sub(r"\W*(\d\d)$", r" 20\1", text)) if cell.form == "day or year" else cell
        for cell, text in zip(parsed, texts, strict=True)
    ]


def _by_evidence(
    readings: dict[str, np.ndarray],
    parsed: list[DateCell],
    texts: np.ndarray,
    rows: np.ndarray,
    reading: Reading,
) -> np.ndarray:
    read = {order: np.count_nonzero(days) for order, days in readings.items()}
    # One mistyped date must not decide the order for all the others.
    spare = 1 if max(read.values()) >= 6 else 0
    possible: dict[str, np.ndarray] = {}
    for order, days in readings.items():
        repeats = any(np.array_equal(days, other) for other in possible.values())
        if read[order] >= max(read.values()) - spare and read[order] and not repeats:
            possible[order] = days
    if not possible:
        return readings["day-first"]
    if not (likeliest := _likeliest(possible, parsed)):
        orders = list(possible)[:2]
        at = np.flatnonzero(possible[orders[0]] != possible[orders[1]])[0]
        remedies = [setting("date_order", order) for order in orders]
        message = Message("cases.which_order", cell=texts[at], orders=orders, remedies=remedies)
        raise WabahError(message.at(row=rows[at]))
    order, reason = likeliest
    days = readings[order]
    other = readings["month-first" if order == "day-first" else "day-first"]
    against = np.flatnonzero((days == 0) & (other > 0))
    needing = np.flatnonzero((days > 0) & (other == 0))
    if order != "year-first" and len(against) > max(1, len(needing) / 10):
        pair = needing[0], against[0]
        cells = [Message("cases.cell_in_row", cell=texts[at], row=rows[at]) for at in pair]
        remedy = setting("date_order", order)
        raise WabahError(Message("cases.mixed_date_orders", cells=cells, remedy=remedy))
    if order == "year-first" or any(cell.form == "digits" for cell in parsed):
        reading.note(Message("cases.date_order", order=order, reason=reason))
    return days


def _likeliest(
    possible: dict[str, np.ndarray], parsed: list[DateCell]
) -> tuple[str, Message] | None:
    """The order and the reason for it."""
    if len(possible) == 1:
        return next(iter(possible)), Message("cases.order_only_one")
    named = np.array([-1 if cell.weekday is None else cell.weekday for cell in parsed])
    wrong = {o: np.sum((named >= 0) & ((days - 1) % 7 != named)) for o, days in possible.items()}
    if sorted(wrong.values())[1] > 2 * min(wrong.values()):
        return min(wrong, key=wrong.__getitem__), Message("cases.order_by_weekdays")

    spans = {order: np.ptp(days[days > 0]) for order, days in possible.items()}
    spacing = Message("cases.order_by_spacing")
    if "year-first" in possible:
        usual = {order: days for order, days in possible.items() if order != "year-first"}
        if 3 * spans["year-first"] < min(spans[order] for order in usual):
            return "year-first", spacing
        if len(usual) == 1:
            return next(iter(usual)), spacing
        possible = usual
    close, wide = sorted(possible, key=spans.__getitem__)
    if _is_firsts_of_months(possible[wide]):
        # 01/01, 01/02, 01/03: three days of January, or three months.
        several_years = spans[close] > 300
        return (wide, spacing) if several_years else None
    if 3 * spans[close] < spans[wide]:
        return close, spacing
    even, uneven = sorted(possible, key=lambda order: -_evenness(possible[order]))
    if _evenness(possible[even]) >= _evenness(possible[uneven]) + 0.2:
        return even, spacing
    in_order = [order for order, days in possible.items() if is_sorted(days[days > 0])]
    if len(in_order) == 1 and len(parsed) >= 4:
        return in_order[0], Message("cases.order_by_rows")
    complete = [order for order, days in possible.items() if days.all()]
    return (complete[0], Message("cases.order_only_one")) if len(complete) == 1 else None


def is_sorted(days: np.ndarray) -> bool:
    return bool((np.diff(days) >= 0).all() or (np.diff(days) <= 0).all())


def _is_firsts_of_months(days: np.ndarray) -> bool:
    return all(date.fromordinal(day).day == 1 for day in days if day)


def _evenness(days: np.ndarray) -> float:
    """The share of the steps between dates that equal the commonest step. Months are equal."""
    steps = np.diff(np.unique(days[days > 0]))
    steps[(steps >= 28) & (steps <= 31)] = 30
    return np.unique(steps, return_counts=True)[1].max() / len(steps) if len(steps) > 1 else 0.0


def _unswapped(
    days: np.ndarray, parsed: list[DateCell], texts: np.ndarray, rows: np.ndarray, reading: Reading
) -> np.ndarray:
    """Undoes what a spreadsheet of the other locale does: it swaps day and month up to the 12th,
    and leaves the later days as text."""
    dates = [date.fromordinal(day) if day else None for day in days]
    early = np.array([day is not None and day.day <= 12 for day in dates])
    if not early.any() or not any(
        cell.form == "digits" and day and not is_early
        for cell, day, is_early in zip(parsed, dates, early, strict=True)
    ):
        return days
    swapped = days.copy()
    for at, day in enumerate(dates):
        if day and early[at] and parsed[at].form != "named":
            swapped[at] = date(day.year, day.day, day.month).toordinal()
    changed = np.flatnonzero(swapped != days)

    def long_steps(days: np.ndarray) -> int:
        steps = np.diff(np.unique(days[days > 0]))
        return int(np.sum(steps != np.median(steps)))

    if len(changed) < 2 or 2 * long_steps(swapped) + 1 >= long_steps(days):
        return days
    at = changed[0]
    cell = Message("cases.cell_in_row", cell=texts[at], row=rows[at])
    day = date.fromordinal(swapped[at])
    reading.note(Message("cases.day_and_month_swapped", count=len(changed), cell=cell, day=day))
    return swapped


def _with_years(days: np.ndarray, texts: np.ndarray, reading: Reading) -> np.ndarray:
    yearless = np.flatnonzero((days > 0) & (days < _YEARLESS_BELOW))
    if not len(yearless):
        return days
    days = days.copy()
    if 2 * len(yearless) < np.count_nonzero(days):
        days[yearless] = 0  # headings such as "Agustus" between the rows
        return days
    origin = reading.options.first_date or reading.options.start
    if origin is None:
        raise WabahError(Message("cases.no_year", cell=texts[yearless[0]], remedy=FIRST_DATE))
    if np.sum(np.sign(np.diff(days[yearless]))) < 0:
        yearless = yearless[::-1]
    year, previous = origin.year, 0
    for at in yearless:
        day = date.fromordinal(days[at])
        year += int(days[at] < previous - 300)
        previous = days[at]
        if year > date.max.year:
            days[at] = 0
        elif day.day <= calendar.monthrange(year, day.month)[1]:
            days[at] = day.replace(year=year).toordinal()
        else:
            is_month = date_cell(texts[at]).form == "month"
            days[at] = date(year, 2, 28).toordinal() if is_month else 0
    reading.note(Message("cases.year_assumed", year=origin.year))
    return days
