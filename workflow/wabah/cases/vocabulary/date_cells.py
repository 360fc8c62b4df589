"""Reads one cell as a date, in every order that the cell allows."""

import calendar
import re
import unicodedata
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

ORDERS = ("day-first", "month-first", "year-first")
YEAR_FORM = r"(?:1[5-9]|2[01])\d\d"
NO_YEAR = 4  # a leap year, so that 29 February can wait for its real year

_MONTH_NAMES = (
    "january januari", "february februari pebruari febuari", "march maret mrt", "april",
    "may mei", "june juni", "july juli", "august agustus ags agt agst", "september",
    "october oktober", "november nopember", "december desember",
)  # fmt: skip
_WEEKDAY_NAMES = (
    "monday senin", "tuesday selasa", "wednesday rabu", "thursday kamis", "friday jumat",
    "saturday sabtu", "sunday minggu ahad mgg",
)  # fmt: skip


def _abbreviated(names: tuple[str, ...], first: int) -> dict[str, int]:
    return {
        name[:length]: number
        for number, spellings in enumerate(names, first)
        for name in spellings.split()
        for length in range(3, len(name) + 1)
    }


MONTHS = _abbreviated(_MONTH_NAMES, 1)
_WEEKDAYS = _abbreviated(_WEEKDAY_NAMES, 0)
_IGNORED = {"st", "nd", "rd", "th", "of", "tgl", "tanggal", "per", "hari", "bulan", "tahun", "x"}
_CLOCK = re.compile(
    r"(?:(?<=\d)t|[\s,]+(?:at|-)?\s*)(?:\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?"
    r"|(?<=\s)(?<![a-z,]\s)\d\d?\.\d\d(?:\.\d\d)?(?=\s*(?:wib|wita?|$))|(?<=t)\d{6})\s*(?:[ap]\.?m\.?)?"
    r"\s*(?:z|utc|gmt|wib|wita?|[a-z]{1,2}[sd]t)?\s*(?:[+-]\d\d?(?::?\d\d)?)?(?:\s*\(.*\))?"
)
_PERIOD = re.compile(
    r"(?:\d\d?|\d\d?\W?[a-z]{3,}(?:\W\d{4})?|\d+[-/.]\d+[-/.]\d+)"
    r"\s*(?:-|\u2013|/|s\W?d\W?|sampai|hingga|to)\s*"
    r"(?:(\d\d? [a-z]{3,} \d{4})|(\d+[-/.]\d+[-/.]\d+))"
)
_MONTH_RANGE = re.compile(r"([a-z]+)(?: \d{4})? ?(?:-|\u2013|s\W?d\W?|to) ?([a-z]+ \d{4})")
_WEEK_LABEL = re.compile(
    r"^(?:(?:bi|sun)\W?)?(?:e?w|week|minggu|mg|me)\W*(?:ke\W*)?\d\d?[ :,(]+(?=\d)"
)
_MONTHS_IN = {"m": 1, "b": 2, "q": 3, "s": 6}
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_SERIAL_ZERO = date(1899, 12, 30)


@dataclass(frozen=True)
class DateCell:
    """`readings` holds the day's ordinal under each of ORDERS; 0 where that order gives none.

    A numbered week has no reading, since only its whole column shows the calendar.
    """

    readings: tuple[int, ...] = (0, 0, 0)
    form: str = ""
    weekday: int | None = None


@lru_cache(maxsize=1 << 15)
def date_cell(cell: str) -> DateCell:
    text = re.sub(r"['\u2019`\"=*]", "", cell.casefold()).strip()
    if not text or len(text) > 80:
        return DateCell()
    if re.fullmatch(r"\d{5}(?:[.,]\d+(?:e\+04)?)?|\d\.\d+e\+04|\d\d[.,]\d{3}", text):
        return _serial(text)
    if re.fullmatch(r"1\d{9}(?:000)?", text):
        return _fixed("unix", date(1970, 1, 1) + timedelta(seconds=int(text[:10])))
    if re.search(r"(?<![a-z])(?:e?w|wk|week|me|mg|minggu)(?![a-z,])", text) and year_and_week(text):
        return DateCell(form="week")
    if end_of_week := _coded_week_end(text):
        return _fixed("period", end_of_week)
    text = _last_month(text)
    if _PERIOD.fullmatch(unlabelled := _WEEK_LABEL.sub("", text).rstrip(")")):
        text = unlabelled
    text = _CLOCK.sub(" ", re.sub(r"(?:pukul|pkl\.?|jam)\s*(\d\d?)\.", r"\1:", text))
    if (period := _PERIOD.fullmatch(text)) and (end := date_cell(period[1] or period[2])).form:
        return DateCell(end.readings, "digits" if end.form == "digits" else "period")
    words = [word for word in re.findall(r"[^\W\d_]+", text) if word not in _IGNORED]
    months = [MONTHS[word] for word in words if word in MONTHS]
    weekdays = [_WEEKDAYS[word] for word in words if word in _WEEKDAYS]
    if len(months) > 1 or len(months) + len(weekdays) < len(words):
        return DateCell()
    numbers = re.findall(r"\d+", text)
    form, readings = _with_month(months[0], numbers) if months else _all_digits(numbers, text)
    return DateCell(readings, form if any(readings) else "", weekdays[0] if weekdays else None)


def first_week_end(year: int, weekday: int) -> date:
    """On whichever weekday the weeks end, week 1 is the one that holds 4 January."""
    fourth = date(year, 1, 4)
    return fourth + timedelta((weekday - fourth.weekday()) % 7)


def _coded_week_end(text: str) -> date | None:
    """DHIS2 writes 2024SunW1 for a week from Sunday, and 2024BiW1 for two ISO weeks."""
    code = re.fullmatch(rf"({YEAR_FORM})(bi|wed|thu|fri|sat|sun)w([1-9]|[0-4]\d|5[0-3])", text)
    if not code:
        return None
    weeks = int(code[3]) * (2 if code[2] == "bi" else 1)
    return first_week_end(int(code[1]), _WEEKDAYS.get(code[2], 0) - 1) + timedelta(7 * weeks - 7)


def _last_month(text: str) -> str:
    """Of 2021Q1, 2021S1, 202101B, 2021AprilS1 or "January - March 2021". Other texts stay."""
    if (months := _MONTH_RANGE.fullmatch(text)) and months[1] in MONTHS:
        return months[2]
    code = re.sub(r"^(\d{4})(0[1-6])b$", r"\1b\2", text)
    if half := re.fullmatch(r"(\d{4})aprils([12])", code):
        return f"{half[1]}-9" if half[2] == "1" else f"{int(half[1]) + 1}-3"
    part = re.fullmatch(r"(\d{4})[- ]?([mbqs])(\d\d?)", code)
    return f"{part[1]}-{int(part[3]) * _MONTHS_IN[part[2]]}" if part else text


def financial_year_end(cell: str) -> str:
    """The last day of the twelve months that begin with a month such as 2021April."""
    year, month = year_in(cell), month_in(cell)
    return str(date(year + 1, month, 1) - timedelta(1)) if year and month else cell


def year_in(cell: str) -> int | None:
    """The one year that a cell such as 2021, 2021* or "Tahun 2021" names."""
    cell = unicodedata.normalize("NFKC", cell)
    # A spreadsheet may format a year as any other number.
    if formatted := re.fullmatch(r"([12])[., ](\d{3})(?:0*[eE]\+?0*3)?", cell):
        cell = formatted[1] + formatted[2]
    years = set(re.findall(rf"(?<![\d.,])({YEAR_FORM})(?![.,]?[1-9]|[.,]?00\d|\d)", cell))
    return int(years.pop()) if len(years) == 1 else None


def season_in(cell: str) -> int | None:
    """The year in which a season such as 2021/22 or 2021-2022 begins."""
    match = re.fullmatch(rf"\D*({YEAR_FORM}) ?[-/\u2013] ?(\d\d|\d{{4}})\W*", cell)
    return int(match[1]) if match and str(int(match[1]) + 1).endswith(match[2]) else None


def are_seasons(cells: list[str]) -> bool:
    """One such as 2011-12 may be a month, but not most of a column."""
    seasons = {cell for cell in cells if season_in(cell)}
    is_month = len(seasons) == 1 and date_cell(*seasons).form
    return 2 * len(seasons) > len({*cells} - {""}) and not is_month


def month_in(text: str) -> int | None:
    """The one month that a text such as "DBD Juli 2023" names."""
    months = {MONTHS[word] for word in re.findall("[a-z]+", text.casefold()) if word in MONTHS}
    return months.pop() if len(months) == 1 else None


def number_in(cell: str) -> int | None:
    """The number of a week, a month or a quarter: 7, VII, "Minggu ke-7" or "Juli"."""
    tokens = re.findall(r"[a-z]+|\d+", re.sub(r"[.,]0+$", "", cell.casefold()))
    numbers = [MONTHS[token] for token in tokens if token in MONTHS]
    numbers = numbers or [int(token) for token in tokens if token.isdecimal() and len(token) < 3]
    numbers = numbers or [_ROMAN.index(token) + 1 for token in tokens if token in _ROMAN]
    return numbers[0] if len(numbers) == 1 else None


def year_and_week(cell: str) -> tuple[int, int] | None:
    """From 2021-W07, 202107, 7/2021 or "Minggu 7 2021"."""
    text = re.sub(r"minggu|tahun|week|epi|wk|mg|me|ke|e?w", " ", cell.casefold())
    for form in (
        rf"\W*(?P<year>{YEAR_FORM})[\W_]*(?P<week>\d\d?)",
        rf"\W*(?P<week>\d\d?)[\W_]+(?P<year>{YEAR_FORM})\W*",
    ):
        if (match := re.fullmatch(form, text)) and int(match["week"]) <= 53:
            return int(match["year"]), int(match["week"])
    return None


def _fixed(form: str, day: date) -> DateCell:
    return DateCell((day.toordinal(),) * 3, form)


def _serial(text: str) -> DateCell:
    grouped = re.fullmatch(r"\d\d[.,]\d{3}", text)
    serial = float(re.sub("[.,]", "" if grouped else ".", text))
    if not 25_000 <= serial < 60_000:
        return DateCell()
    return _fixed("serial", _SERIAL_ZERO + timedelta(int(serial)))


def _with_month(month: int, numbers: list[str]) -> tuple[str, tuple[int, ...]]:
    match numbers:
        case []:
            return "month", (_ordinal(None, month, None),) * 3
        case [year] if len(year) == 4:
            return "month", (_ordinal(year, month, None),) * 3
        case [number]:
            return "day or year", (_ordinal(None, month, number),) * 3
        case [year, day] if len(year) == 4:
            return "named", (_ordinal(year, month, day),) * 3
        case [day, year]:
            usual = _ordinal(year, month, day)
            return "named", (usual, usual, usual if len(year) == 4 else _ordinal(day, month, year))
    return "", (0, 0, 0)


def _all_digits(numbers: list[str], text: str) -> tuple[str, tuple[int, ...]]:
    match numbers:
        case [packed] if len(packed) == 8 and packed == text.strip():
            if day := _ordinal(packed[:4], packed[4:6], packed[6:]):
                return "iso", (day,) * 3
            return _all_digits([packed[:2], packed[2:4], packed[4:]], text)
        case [year, month, day] if len(year) == 4:
            return "iso", (_ordinal(year, month, day),) * 3
        case [a, b, c]:
            year_first = 0 if len(c) == 4 else _ordinal(a, b, c)
            return "digits", (_ordinal(c, b, a), _ordinal(c, a, b), year_first)
        case [a, b] if re.fullmatch(r"\d+[-/]\d+", text.strip()):
            if 4 in (len(a), len(b)):
                year, month = (a, b) if len(a) == 4 else (b, a)
                return "month", (_ordinal(year, month, None),) * 3
            return "digits", (_ordinal(None, b, a), _ordinal(None, a, b), 0)
    return "", (0, 0, 0)


def _ordinal(year: str | None, month: str | int, day: str | None) -> int:
    """A month without a day stands for its last day, on which its counts are complete."""
    number = NO_YEAR if year is None else int(year)
    if year is not None and len(year) == 2:
        number += 2000 if number < 69 else 1900
    if year is not None and not 1000 <= number < 2200:
        return 0
    try:
        last = calendar.monthrange(number, int(month))[1]
        return date(number, int(month), last if day is None else int(day)).toordinal()
    except (ValueError, OverflowError):
        return 0
