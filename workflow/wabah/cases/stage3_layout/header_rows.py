"""Finds the table in a grid: its header, below any titles, and the rows that stand under it."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise, zip_longest

import numpy as np
import pyarrow.compute as pc

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.period_headers import PeriodColumn, period_header
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, calendar_in, folded, meaning_of
from wabah.cases.vocabulary.numbers import hidden_range, is_count, is_number
from wabah.cases.vocabulary.parts import names_sex_or_age
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message

HEADER_WITHIN = 100
_LONGEST_HEADER_SCORED = 200
_WIDE_SCORE = 6


@dataclass(frozen=True)
class HeaderRows:
    first: int
    last: int
    names: list[str]
    score: int
    complete: bool  # it names both a time and something else that is known
    periods: dict[int, PeriodColumn] = field(default_factory=dict)


def find_header(lines: list[list[str]], options: TableOptions) -> HeaderRows | None:
    """The line, or the lines under merged cells, in which the most headers are known."""
    given = {folded(name) for name in (*options.columns.values(), *options.where) if name}
    best, rows_of_data = None, 0
    for at, cells in enumerate(lines):
        candidates = [_scored(at, at, cells, given)]
        below = lines[at + 1] if at + 1 < len(lines) else []
        if _is_label_row(cells) and _is_label_row(below) and not _is_tag_row(below):
            candidates.append(_scored(at, at + 1, _merged(cells, below), given))
            if len(set(below) - {""}) == len(list(filter(None, below))):
                # Where names repeat, only the line above tells them apart.
                candidates.insert(1, _scored(at + 1, at + 1, below, given))
        if not rows_of_data and (wide := period_header(lines, at)):
            first, last, names, periods = wide
            return HeaderRows(first, last, names, _WIDE_SCORE, True, periods)
        for header in candidates:
            if header.score > (best.score if best else 0):
                best = header
        is_data = best and best.complete and sum(map(bool, cells)) > 1 + (at == best.last + 1)
        rows_of_data += bool(is_data and any(map(is_count, cells[:20])))
        if rows_of_data > 5:
            break
    return best


def header_score(options: TableOptions, lines: list[list[str]]) -> int:
    header = find_header(lines, options)
    return header.score if header else 0


def _is_label_row(cells: list[str]) -> bool:
    return any(cells[1:]) and not any(
        is_number(cell) or (date_cell(cell).form and not hidden_range(cell)) for cell in cells
    )


def _is_tag_row(cells: list[str]) -> bool:
    """Tags of the Humanitarian Exchange Language, such as #affected+infected."""
    return any(cells) and all(re.match(r"#[a-z][\w +]*$", cell) for cell in cells if cell)


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    names, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        names.append(below if group == below else f"{group} {below}".strip())
    return names


def _scored(first: int, last: int, names: list[str], given: set[str]) -> HeaderRows:
    cells = [name for name in names[:_LONGEST_HEADER_SCORED] if name]
    if len(cells) < 2 or _is_tag_row(cells):
        return HeaderRows(first, last, names, 0, False)
    known = {(m.role, m.kind) for name in cells if (m := meaning_of(name))}
    known |= {(name, None) for name in cells if names_sex_or_age(name)}
    named = given.intersection(map(folded, cells))
    data = sum(is_number(name) or bool(date_cell(name).form) for name in cells)
    timed = any(role in CALENDAR_ROLES for role, _ in known) or bool(named)
    score = 2 * (len(known) + len(named)) - min(data, 3)
    return HeaderRows(first, last, names, score, timed and len(known) + len(named) > 1)


def find_table(grid: Grid, options: TableOptions) -> tuple[Grid, dict[int, PeriodColumn]]:
    """The rows under the header, and the columns that each hold a period."""
    if not len(grid):
        raise WabahError(Message("cases.empty_file"))
    lines = grid.lines(0, HEADER_WITHIN)
    header = find_header(lines, options) or _first_label_row(lines)
    if header is None:
        raise WabahError(Message("cases.no_header").at(row=grid.rows[0]))
    while not header.periods and _splits_merged_cells(lines, header):
        at = header.last
        header = replace(header, first=at, last=at + 1, names=_merged(*lines[at : at + 2]))
    names = header.names
    spans_lines = 0 < header.first < header.last and not header.periods
    if spans_lines and _is_label_row(lines[header.first - 1]):
        # In a header of three lines, the names that span them all stand in the top one.
        tops = [*lines[header.first - 1], *[""] * len(names)]
        names = [own or top for own, top in zip(names, tops, strict=False)]
    if header.periods:
        names = [name or f"column {at + 1}" for at, name in enumerate(names)]
    start = header.last + 1
    read_as = {}
    if any(map(_is_tag_row, lines[start : start + 1])):
        tags = dict(zip(names, lines[start], strict=False))
        read_as = {name: _words_for(tag) for name, tag in tags.items() if not meaning_of(name)}
        start += 1
    start += any(map(_numbers_the_columns, lines[start : start + 1]))
    body = grid.take(np.arange(start, len(grid)))
    if not len(body):
        raise WabahError(Message("cases.no_rows").at(row=grid.rows[header.last]))
    titles = [cell for cells in lines[: header.first] for cell in cells]
    if header.periods:  # their headers become cells, and would lose the calendar's name
        own = (cell for cells in lines[header.first : header.last + 1] for cell in cells)
        titles += [f"{name}week" for name in sorted({*map(calendar_in, own)}) if name]
    names = [" ".join(name.split()) for name in names]
    return replace(body, headers=names, read_as=read_as, title=" ".join(titles)), header.periods


def _splits_merged_cells(lines: list[list[str]], header: HeaderRows) -> bool:
    """Whether the next line divides the header's columns further, as L and P do under "Kasus"."""
    upper, lower = lines[header.last], next(iter(lines[header.last + 1 :]), [])
    if not _is_label_row(lower) or _is_tag_row(lower) or sum(map(bool, lower)) < 2:
        return False
    cells = list(zip_longest(upper, lower, fillvalue=""))
    return any(
        left[0] and left[1] and right[1] not in ("", left[1]) and right[0] in ("", left[0])
        for left, right in pairwise(cells)
    ) and any(
        name and below in ("", name) for name, below in zip(header.names, lower, strict=False)
    )


def _words_for(tag: str) -> str:
    words = re.sub(r"adm\d\W+name|\bloc\b", "region", tag).replace("infected", "cases")
    return re.sub(r"date\W+(?=year|month|week)|affected", "", words)


def _numbers_the_columns(cells: list[str]) -> bool:
    """Whether this is the row (1), (2), (3) that official tables have under their headers."""
    filled = [cell for cell in cells if cell]
    numbers = [cell.strip("()[]-") for cell in filled]
    # Day 1 with 2 cases and 3 recovered is possible; with 4 deaths as well, it is not.
    return numbers == [str(n + 1) for n in range(len(filled))] and (
        len(filled) > 3 or numbers != filled
    )


def _first_label_row(lines: list[list[str]]) -> HeaderRows | None:
    labelled = (at for at, cells in enumerate(lines) if _is_label_row(cells))
    return next((HeaderRows(at, at, lines[at], 0, False) for at in labelled), None)


def require_one_header(grid: Grid) -> None:
    """A second header with other columns would put counts under the wrong series."""
    expected = {at: m for at, name in enumerate(grid.headers) if (m := meaning_of(name))}
    worded = np.ones(len(grid), bool)
    for at in expected:
        has_digits = pc.match_substring_regex(grid.columns[at], r"^[-+]?\d").fill_null(False)
        worded &= ~has_digits.to_numpy()
    if worded.all():
        return
    rows = np.flatnonzero(worded[: np.flatnonzero(~worded)[-1]])
    for row, cells in zip(rows, grid.lines_at(rows), strict=True):
        found = {at: m for at, cell in enumerate(cells) if (m := meaning_of(cell))}
        differs = any(
            m.role != expected[at].role or {m.kind, expected[at].kind} == {"daily", "total"}
            for at, m in found.items()
            if at in expected
        )
        if differs and len(found) > 1 and any(m.role in CALENDAR_ROLES for m in found.values()):
            raise WabahError(Message("cases.second_header").at(row=grid.rows[row]))


def shifted_rows(grid: Grid, last_used: int) -> list[int]:
    """Rows with more cells than the header, as when 1,234 stands unquoted between commas."""
    extra = np.zeros(len(grid), bool)
    for at in range(len(grid.headers), len(grid.columns)):
        extra |= grid.column(at) != ""
    if not extra.any():
        return []
    # An extra separator in a remark at the end of the row has moved no count.
    following = grid.column(last_used + 1)
    return [int(at) for at in np.flatnonzero(extra) if is_number(following[at])]
