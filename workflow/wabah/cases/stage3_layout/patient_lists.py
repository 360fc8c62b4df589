"""Recognises a list with a row a patient, and gives each row the count 1."""

import re
from dataclasses import replace

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import (
    CALENDAR_ROLES,
    COUNT_ROLES,
    NO_COUNT,
    folded,
    is_among,
    names_value,
)
from wabah.cases.vocabulary.numbers import is_count
from wabah.cases.vocabulary.parts import is_whole, names_sex_or_age
from wabah.config.remedies import setting, use_column, use_rows
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message, joined
from wabah.tables.series import CASES, COUNTS

PATIENT_COUNT = "one case a row"
_PERSON = (
    r"(?:nama|name|inisial|initials)(?: (?:pasien|penderita|lengkap))?|nik|no\W*rm|no epid"
    r"|(?:(?:id|no|nomor|kode)\W*)?(?:pasien|patient)(?:\W*(?:id|no|name))?"
    r"|(?:id|no|nomor|kode)\W*kasus|case\W*(?:id|no|number)"
)
_ROW_NUMBER = r"(?:no|nomor|number|nr|#)(?:\W*urut)?"
# The nearer to the infection, the better a date serves.
_DATES = ("onset|sakit|gejala|sympt|demam|illness", "diagnos|konfirm|confirm|periksa|test", "")
_NO_DATE_OF_CASE = (
    "lahir|birth|dob|meninggal|death|died|mati|keluar|discharge|pulang|sembuh|outcome"
)
_NO_CASE = r"negati[fv]e?|discard\w*|bukan.*|not a case|non.?case"


def as_patient_list(grid: Grid, reading: Reading) -> Grid | None:
    if reading.options.counts != "patients" and not _is_patient_list(grid, reading.options):
        return None
    _require_only_cases(grid, reading.options)
    read_as = {grid.headers[at]: "" for at in grid.having(*COUNT_ROLES)}
    dates = _date_columns(grid)
    if dates and not reading.options.columns.keys() & set(CALENDAR_ROLES):
        times = [grid.headers[at] for at in grid.having(*CALENDAR_ROLES)]
        read_as |= dict.fromkeys([*times, *dates], "") | {dates[0]: "date"}
        if len(dates) > 1:
            remedy = use_column("date", dates[1])
            reading.note(Message("cases.patients_counted_on", header=dates[0], remedy=remedy))
    reading.note(Message("cases.lists_patients"))
    grid = grid.with_meanings(read_as | {PATIENT_COUNT: "new cases"})
    # A note below the list, or a row with just its number, is no patient.
    ones = ["1" if cells > (len(grid.headers) > 1) else "" for cells in grid.cells_filled()]
    return replace(grid.with_column(PATIENT_COUNT, ones), lists_patients=True)


def identifiers(grid: Grid) -> tuple[list[int], list[int]]:
    """The columns of the patients' own numbers, and those of their names."""
    headers = dict(enumerate(map(folded, grid.headers)))
    persons = [at for at, header in headers.items() if re.fullmatch(f"{_PERSON}|id", header)]
    numbers = [at for at in persons if any(re.search(r"\d", t) for t in grid.distinct(at, 5))]
    return numbers, [at for at in persons if at not in numbers]


def row_numbers(grid: Grid) -> list[int]:
    return [at for at, name in enumerate(grid.headers) if re.fullmatch(_ROW_NUMBER, folded(name))]


def _is_patient_list(grid: Grid, options: TableOptions) -> bool:
    if options.counts or any(options.columns.get(series) for series in COUNTS):
        return False
    headers = dict(enumerate(map(folded, grid.headers)))
    persons = {
        at
        for at, header in headers.items()
        if re.fullmatch(_PERSON, header) and _identifies_people(grid, at)
    }
    traits = {at for at, header in headers.items() if names_sex_or_age(header)}
    if not persons and any(is_whole(label) for at in traits for label in grid.distinct(at, 30)):
        return False
    numbers = False
    for at in headers.keys() - persons - traits:
        cells = grid.distinct(at, 20)
        numeric = 2 * sum(map(is_count, cells)) > len(cells)
        if grid.role(at) in COUNT_ROLES or names_value(headers[at]):
            marks = {"1"} if grid.role(at) in (CASES, "") else {"0", "1"}
            is_mark = (persons or (traits and cells)) and set(cells) <= marks
            if (numeric or not cells) and not is_mark:
                return False
        elif numeric and not grid.role(at) and not NO_COUNT.search(headers[at]):
            numbers |= not any(re.fullmatch(r"\d+[.,](?:[1-9]|\d[1-9])", cell) for cell in cells)
    dates = _date_columns(grid)
    if persons:
        return bool(dates) or bool(grid.having(*CALENDAR_ROLES))
    if numbers or not dates:
        return False
    return bool(traits) or len(set(grid.column(grid.headers.index(dates[0])))) < len(grid)


def _identifies_people(grid: Grid, at: int) -> bool:
    """A column "pasien" may count patients, and a column "nama" may name places."""
    cells = grid.distinct(at, len(grid))
    if folded(grid.headers[at]) in ("pasien", "patient") and all(map(is_count, cells[:20])):
        return False
    return 2 * len(cells) > (grid.column(at) != "").sum()


def _date_columns(grid: Grid) -> list[str]:
    """Their headers, the best first."""
    ranks = {}
    for at, header in enumerate(grid.headers):
        dated = grid.role(at) == "date" or re.search("tgl|tanggal|date", folded(header))
        forms = [date_cell(cell).form for cell in grid.distinct(at, 30)]
        dates = sum(form in ("iso", "digits", "named") or bool(form and dated) for form in forms)
        if 2 * dates > len(forms) and not re.search(_NO_DATE_OF_CASE, folded(header)):
            nearness = next(n for n, words in enumerate(_DATES) if re.search(words, folded(header)))
            ranks[header] = ((grid.column(at) == "").mean() > 0.25, nearness)
    return sorted(ranks, key=ranks.__getitem__)


def _require_only_cases(grid: Grid, options: TableOptions) -> None:
    for at, header in enumerate(grid.headers):
        labels = grid.distinct(at, 10)
        no_cases = [label for label in labels if re.fullmatch(_NO_CASE, folded(label))]
        cases = sorted(set(labels) - set(no_cases), key=lambda s: not re.match("(?i)pos|[ck]on", s))
        if no_cases and cases and not is_among(header, [*options.where, *options.sum_over]):
            problem = Message("cases.patients_not_cases", label=no_cases[0], header=header)
            keep, every = use_rows(header, cases[0]), setting("sum_over", header)
            advice = Message("cases.keep_or_count", keep=keep, every=every)
            raise WabahError(joined([problem, advice]))
