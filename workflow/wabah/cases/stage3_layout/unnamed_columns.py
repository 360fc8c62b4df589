"""Supplies what the headers leave unsaid, from the cells, the title or the file's name."""

import calendar
import re
from dataclasses import replace

import numpy as np

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, filled_down
from wabah.cases.stage3_layout.period_headers import PeriodColumn
from wabah.cases.stage3_layout.picking import position_of
from wabah.cases.vocabulary.date_cells import (
    MONTHS,
    YEAR_FORM,
    are_seasons,
    date_cell,
    month_in,
    number_in,
    season_in,
    year_in,
)
from wabah.cases.vocabulary.headers import (
    CALENDAR_ROLES,
    COUNT_ROLES,
    IN_CARE,
    calendar_in,
    folded,
    meaning_of,
    names_disease,
    names_rate,
    names_series,
    names_value,
    words_of,
)
from wabah.config.remedies import FIRST_DATE
from wabah.config.table import TableOptions
from wabah.messages import Message
from wabah.tables.series import CASES, COUNTS

_MOST_IN_A_YEAR = {"week": 53, "month": 12, "quarter": 4}
_QUARTER = re.compile(
    r"(?:triwulan|tribulan|kuartal|quarter|tw|q)\W+(?:[1-4]|i{1,3}|iv)|(?:tw|q)[1-4]"
)
_PART_OF_YEAR = re.compile(
    r"\b(?:minggu|pekan|week|bulan|month|triwulan|tribulan|kuartal|quarter|semester)"
    r"|\b(?:tw|smt?|mg|me|[qsmw])(?: ?\d| [ivx]+\b)|\d{4} ?[qsmw]? ?\d\d?\b|\b\d\d? \d{4}|\d{8}"
)
_STATED_YEARS = re.compile(rf"(?i)\b(?:tahun|year)\W+{YEAR_FORM}(?:\W+(?:s\W?d\W*)?{YEAR_FORM})?")


def with_times_named(grid: Grid, periods: dict[int, PeriodColumn], options: TableOptions) -> Grid:
    """Columns of years, quarters or months' names are known by their cells, whatever heads them."""
    timed = bool(grid.having(*CALENDAR_ROLES))
    read_as = {}
    for at, header in enumerate(grid.headers):
        role = grid.role(at)
        if at in periods or role not in ("", *CALENDAR_ROLES) or names_value(header):
            continue
        cells = grid.distinct(at, 30)
        years = sorted(int(cell) for cell in cells if re.fullmatch(YEAR_FORM, cell))
        in_a_row = len(years) > 1 and np.median(np.diff(years)) == 1
        are_years = 2 * len(years) > len(cells) and role != "day"
        are_years &= bool(role or (in_a_row and not timed))
        if 2 * sum(folded(cell) in MONTHS for cell in cells) > max(len(cells), 2):
            read_as[header] = "month"
        elif 2 * sum(bool(_QUARTER.fullmatch(folded(cell))) for cell in cells) > max(len(cells), 2):
            read_as[header] = "quarter"
        elif are_years or (role in ("", "date") and are_seasons(cells) and not _is_dated(grid, at)):
            read_as[header] = "year"
        elif not role and calendar_in(header) and _count_on(cells):
            read_as[header] = "week"  # ME and SE are also names of places
    named = options.columns
    given = {role: named[role] for role in ("week", "month", "year") if named.get(role)}
    for at, header in enumerate(grid.headers) if given else ():
        if grid.role(at) in (*given, "date"):
            read_as[header] = ""
    for role, name in given.items():
        read_as[grid.headers[position_of(name, grid, f"columns.{role}")]] = role
    return grid.with_meanings(read_as)


def _count_on(cells: list[str]) -> bool:
    numbers = [int(digits) for cell in cells if (digits := re.sub(r"\D", "", cell)[:6])]
    return len(numbers) > 1 and 2 * np.sum(np.abs(np.diff(numbers)) == 1) >= len(numbers)


def _is_dated(grid: Grid, but: int) -> bool:
    return any(at != but for at in grid.having("date", "day", "year"))


def with_years(grid: Grid, periods: dict[int, PeriodColumn], reading: Reading) -> Grid:
    """Adds a column of years to bare weeks or months, if the table states its year elsewhere."""
    roles = {meaning.role: at for at, meaning in grid.meanings.items() if at not in periods}
    if periods:
        units = set(next(iter(periods.values())).when)
    else:
        units = {unit for unit in _MOST_IN_A_YEAR if unit in roles and _are_bare(grid, roles[unit])}
        units = set() if "date" in roles else units
        # Weeks are also counted from an outbreak's start, so a file's name is too little.
        reading = replace(reading, file_name="") if units == {"week"} else reading
    if not units or not units <= _MOST_IN_A_YEAR.keys() or "year" in roles:
        return grid
    return _with_stated_years(grid, reading)


def with_year_of_places(grid: Grid, reading: Reading) -> Grid:
    """For a file a year, with a row a place and no column of times."""
    if not grid.having("region") or grid.having(*CALENDAR_ROLES):
        return grid
    cells = (cell for at in grid.positions for cell in grid.distinct(at, 5))
    if any(date_cell(cell).form not in ("", "serial") for cell in cells):
        return grid
    around = " ".join(words_of(f"{grid.title} {grid.sheet} {reading.file_name}"))
    if _PART_OF_YEAR.search(around) or not MONTHS.keys().isdisjoint(re.findall("[a-z]+", around)):
        return grid
    years = years_named_around(grid, reading.file_name)
    if years is None or not years[0].isdecimal():
        return grid
    # Where the places repeat, some other column may number their days.
    if 2 * grid.most_places() <= np.sum(years == years[0]):
        return grid
    reading.note(Message("cases.year_of_places", year=years[0]))
    return grid.with_column("year", years)


def _with_stated_years(grid: Grid, reading: Reading) -> Grid:
    if (years := years_named_around(grid, reading.file_name)) is None:
        return grid
    note = Message("cases.year_from_title", year=years[0], remedy=FIRST_DATE)
    if note not in reading.notes:
        reading.note(note)
    return grid.with_column("year", years)


def with_period_of_sheet(grid: Grid, periods: dict[int, PeriodColumn], reading: Reading) -> Grid:
    """For a sheet that is named for its year or month, and whose rows may leave that unsaid."""
    title, names_year = grid.title, year_in(grid.sheet)
    if names_year:
        # A title that was copied from another year's sheet must not decide the year.
        grid, reading = replace(grid, title=""), reading.quietly()
    roles = {meaning.role: at for at, meaning in grid.meanings.items() if at not in periods}
    units = {*roles, *(unit for column in periods.values() for unit in column.when)}
    days = (grid.distinct(roles[role]) for role in ("date", "day") if role in roles)
    is_dated = any(date_cell(cell).form for cells in days for cell in cells)
    is_bare = not is_dated and units.isdisjoint(("month", "year")) and units - {*roles} <= {"week"}
    if is_bare and (month := month_in(grid.sheet)):
        grid = grid.with_column("month", [calendar.month_name[month]] * len(grid))
    if is_bare and (names_year or not reading.options.first_date):
        grid = _with_stated_years(grid, reading)
    elif names_year:
        grid = with_years(grid, periods, reading)
    return replace(grid, title=title)


def _are_bare(grid: Grid, at: int) -> bool:
    """Such as 7, "Minggu 7" or "Juli", but not 2021-07 or Jul-21, nor the 60th week of a study."""
    cells, most = grid.distinct(at), _MOST_IN_A_YEAR[grid.role(at)]
    if not cells or max(number_in(cell) or 0 for cell in cells) > most:
        return False
    numbers = [word for word in words_of(cells[0]) if word[0].isdigit() or word in MONTHS]
    return len(numbers) < 2 and not re.search(r"\d{3}", cells[0])


def with_series_named(grid: Grid, reading: Reading) -> Grid:
    """A lone column such as "Jumlah" or "DBD" holds what the title, or its disease, says."""
    roles = {m.role for at, m in grid.meanings.items() if grid.has_counts(at)}
    if CASES in roles or any(reading.options.columns.get(series) for series in COUNTS):
        return grid
    unnamed = [
        header
        for at, header in enumerate(grid.headers)
        if not grid.role(at) and grid.has_counts(at, 20)
        if names_value(grid.read_as.get(header, header)) or _is_just_a_disease(header)
    ]
    if len(unnamed) != 1:
        return grid
    disease = unnamed[0] if names_disease(unnamed[0]) else ""
    if roles.intersection(COUNT_ROLES) and not disease:
        return grid
    return grid.with_meanings({unnamed[0]: series_named_around(grid, reading, disease) or ""})


def _is_just_a_disease(header: str) -> bool:
    words = [word for word in words_of(header) if not names_value(word) and word != "demam"]
    return bool(words) and all(map(names_disease, words))


def series_named_around(grid: Grid, reading: Reading, header: str = "") -> str | None:
    """A header for the table's one column of counts; None if nothing says, and "" if in doubt."""
    texts = [text for text in (header, grid.title, grid.sheet, reading.file_name) if text.strip()]
    named = [(text, series) for text in texts if (series := _series_in(text)) is not None]
    named += [(text, "cases") for text in texts if names_disease(text)]
    if not named or not named[0][1]:
        return "" if named else None
    text, series = named[0]
    title = " ".join(text.split())[:80]
    reading.note(Message("cases.series_from_title", series=series, title=title))
    return series


def _series_in(text: str) -> str | None:
    """None if the text names no series, and "" if it names several, or a rate."""
    plain = re.sub("time series|rumah sakit|rawat (?:inap|jalan)", "", " ".join(words_of(text)))
    if names_rate(text):
        return ""
    about = [m for word in plain.split() if names_series(word) and (m := meaning_of(word))]
    roles = {meaning.role for meaning in about if meaning.sure}
    if not re.search(r"\b(?:dan|and)\b|&", text, re.I):
        roles = roles - {CASES} or roles  # "kasus meninggal"
    if len(roles) != 1:
        return "" if roles else None
    role = roles.pop()
    kinds = [m for word in plain.split() if (m := meaning_of(f"{word} cases")) and m.kind]
    name = {IN_CARE: "dirawat", CASES: "cases"}.get(role, role)
    if any(meaning.kind == "total" and not meaning.merely_total for meaning in kinds):
        return f"cumulative {name}"
    return f"total {name}" if {meaning.kind for meaning in kinds} == {"total"} else name


def years_named_around(grid: Grid, file_name: str) -> np.ndarray | None:
    """Each row's year, from the title and from headings such as "Tahun 2022" between the rows."""
    years = np.full(len(grid), "", object)
    lone = np.flatnonzero(grid.cells_filled() == 1)
    for at, cells in zip(lone, grid.lines_at(lone), strict=True):
        heading = re.search(rf"(?i)(?:^|tahun |year )({YEAR_FORM})$", "".join(cells))
        years[at] = heading[1] if heading else ""
    for text in (grid.title, grid.sheet, file_name.replace("_", " ")):
        stated = _STATED_YEARS.findall(text)
        season = next(filter(season_in, re.findall(r"\d{4} ?[-/] ?\d+(?![-/]?\d)", text)), None)
        if not years[0] and (year := season or year_in(" ".join(stated) or text)):
            years[0] = str(year)
    return filled_down(years) if years[0] else None
