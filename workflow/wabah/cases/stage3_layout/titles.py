"""What a table leaves to its title, its sheet's name or its file's name: series and year."""

import re

import numpy as np

from wabah.cases.stage2_grid.grid import Grid, filled_down
from wabah.cases.vocabulary.date_cells import YEAR_FORM, season_in, year_in
from wabah.cases.vocabulary.headers import (
    IN_CARE,
    meaning_of,
    names_disease,
    names_rate,
    names_series,
    words_of,
)
from wabah.messages import Message
from wabah.tables.series import CASES


def series_named_around(
    grid: Grid, file_name: str, notes: list[Message], header: str = ""
) -> str | None:
    """A header for the table's one column of counts; None if nothing says, and "" if in doubt."""
    texts = [text for text in (header, grid.title, grid.sheet, file_name) if text.strip()]
    named = [(text, series) for text in texts if (series := _series_in(text)) is not None]
    named += [(text, "cases") for text in texts if names_disease(text)]
    if not named or not named[0][1]:
        return "" if named else None
    text, series = named[0]
    title = " ".join(text.split())[:80]
    notes.append(Message("cases.series_from_title", series=series, title=title))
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
    for at, cells in zip(lone, grid.take(lone).lines(0, len(lone)), strict=True):
        heading = re.search(rf"(?i)(?:^|tahun |year )({YEAR_FORM})$", "".join(cells))
        years[at] = heading[1] if heading else ""
    for text in (grid.title, grid.sheet, file_name.replace("_", " ")):
        stated = re.findall(
            rf"(?i)\b(?:tahun|year)\W+{YEAR_FORM}(?:\W+(?:s\W?d\W*)?{YEAR_FORM})?", text
        )
        season = next(filter(season_in, re.findall(r"\d{4} ?[-/] ?\d+(?![-/]?\d)", text)), None)
        if not years[0] and (year := season or year_in(" ".join(stated) or text)):
            years[0] = str(year)
    return filled_down(years) if years[0] else None
