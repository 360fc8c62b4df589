"""Finds the table in a grid: its header, below any titles, and the rows that follow."""

from dataclasses import dataclass, replace

import numpy as np

from wabah.cases.date_cells import date_cell
from wabah.cases.grid import Grid, filled_down
from wabah.cases.headers import TIME_ROLES, folded, meaning_of
from wabah.cases.numbers import is_number
from wabah.cases.options import TableOptions
from wabah.errors import WabahError, suggest

HEADER_WITHIN = 100
_LONGEST_HEADER_SCORED = 200
_WIDE_SCORE = 6


@dataclass(frozen=True)
class Header:
    first: int
    last: int
    names: list[str]
    score: int
    complete: bool  # it names both a time and something else that is known
    subheaders: tuple[str, ...] = ()


def find_header(lines: list[list[str]], options: TableOptions) -> Header | None:
    """The line, or the two lines under merged cells, in which the most headers are known."""
    given = {folded(name) for name in (*options.columns.values(), *options.where) if name}
    best, rows_of_data = None, 0
    for at, cells in enumerate(lines):
        candidates = [_scored(at, at, cells, given)]
        if at + 1 < len(lines) and date_positions(cells) and _repeats_series(lines[at + 1]):
            return _dates_over_series(at, cells, lines[at + 1])
        if at + 1 < len(lines) and _is_label_row(cells) and _is_label_row(lines[at + 1]):
            candidates.append(_scored(at, at + 1, _merged(cells, lines[at + 1]), given))
            candidates.insert(1, _scored(at + 1, at + 1, lines[at + 1], given))
            if len(set(lines[at + 1]) - {""}) < len(list(filter(None, lines[at + 1]))):
                del candidates[1]  # only the line above tells its repeated names apart
        for header in candidates:
            if header.score > (best.score if best else 0):
                best = header
        rows_of_data += bool(best and best.complete and any(map(is_number, cells[:20])))
        if rows_of_data > 5:
            break
    return best


def _is_label_row(cells: list[str]) -> bool:
    return any(cells[1:]) and not any(is_number(c) or date_cell(c).form for c in cells)


def _repeats_series(cells: list[str]) -> bool:
    known = [cell for cell in cells if meaning_of(cell)]
    return _is_label_row(cells) and len(set(known)) < len(known)


def _dates_over_series(at: int, dates: list[str], series: list[str]) -> Header:
    """Each date is merged over a column for each series."""
    first = date_positions(dates)[0]
    width = max(len(dates), len(series))
    dates, series = ([*cells, *[""] * (width - len(cells))] for cells in (dates, series))
    names = [*_merged(dates[:first], series[:first]), *filled_down(np.array(dates[first:], object))]
    return Header(at, at + 1, names, _WIDE_SCORE, True, tuple(series))


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    names, group = [], ""
    for at in range(max(len(upper), len(lower))):
        above, below = "".join(upper[at : at + 1]), "".join(lower[at : at + 1])
        group = above or (group if below else "")
        names.append(f"{group} {below}".strip())
    return names


def _scored(first: int, last: int, names: list[str], given: set[str]) -> Header:
    cells = [name for name in names[:_LONGEST_HEADER_SCORED] if name]
    if len(cells) < 2:
        return Header(first, last, names, 0, False)
    if len(date_positions(names[:_LONGEST_HEADER_SCORED])):
        return Header(first, last, names, _WIDE_SCORE, True)
    known = {(m.role, m.kind) for name in cells if (m := meaning_of(name))}
    named = given.intersection(map(folded, cells))
    data = sum(is_number(name) or bool(date_cell(name).form) for name in cells)
    timed = any(role in TIME_ROLES for role, _ in known) or bool(named)
    score = 2 * (len(known) + len(named)) - min(data, 3)
    return Header(first, last, names, score, timed and len(known) + len(named) > 1)


def date_positions(names: list[str]) -> list[int]:
    """The columns of a header with a column a date; none if it is another kind of row."""
    forms = {at: date_cell(name).form for at, name in enumerate(names) if name}
    dates = [at for at, form in forms.items() if form]
    numeric = [at for at in forms if is_number(names[at])]
    if len(numeric) > 2 and _counts_time(names, numeric):
        return numeric
    if len(dates) < 2 or not set(numeric) <= set(dates):
        return []
    if len(numeric) > 1:
        # Counts can look like serial dates, but do not rise in equal steps.
        steps = np.diff([date_cell(names[at]).readings[0] for at in dates])
        if len(numeric) < max(len(dates), 3) or np.ptp(steps) > 7 or not 0 < abs(steps[0]) < 32:
            return []
    if 2 * len(dates) < len(forms) - dates[0]:
        return []
    # A mistyped date among them is reported, not taken for a column of names.
    return [at for at in forms if forms[at] or (at > dates[0] and names[at][0].isdigit())]


def _counts_time(names: list[str], numeric: list[int]) -> bool:
    """A header such as "Hari ke, 1, 2, 3"."""
    unit = meaning_of(names[numeric[0] - 1]) if numeric[0] else None
    if not (unit and unit.sure and unit.role in ("day", "week", "month")):
        return False
    numbers = [int(names[at]) if names[at].isdecimal() else -1 for at in numeric]
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def find_table(grid: Grid, options: TableOptions) -> Grid:
    if not len(grid):
        raise WabahError("the file is empty. It needs a header row and a row for each date.")
    lines = grid.lines(0, HEADER_WITHIN)
    header = find_header(lines, options) or _first_label_row(lines)
    if header is None:
        raise WabahError(
            f"row {grid.rows[0]}: no header row was found. Above the counts, add one such as "
            "'date,confirmed,recovered,deaths', with commas, semicolons or tabs between the cells."
        )
    names = header.names
    if header.first < header.last and header.first and _is_label_row(lines[header.first - 1]):
        # In a header of three lines, the names that span them all stand in the top one.
        names = [
            own or top
            for own, top in zip(names, [*lines[header.first - 1], *[""] * len(names)], strict=False)
        ]
    start = header.last + 1
    start += any(map(_numbers_the_columns, lines[start : start + 1]))
    body = grid.take(np.arange(start, len(grid)))
    if not len(body):
        raise WabahError(
            f"row {grid.rows[header.last]}: no rows follow the header. Add the counts."
        )
    return replace(
        body,
        headers=[" ".join(name.split()) for name in names],
        subheaders=list(header.subheaders),
        title=" ".join(cell for cells in lines[: header.first] for cell in cells),
    )


def _numbers_the_columns(cells: list[str]) -> bool:
    """Whether this is the row (1), (2), (3) that official tables have under their headers."""
    filled = [cell for cell in cells if cell]
    numbers = [cell.strip("()[]-") for cell in filled]
    # Day 1 with 2 cases and 3 recovered is possible; with 4 deaths as well, it is not.
    return numbers == [str(n + 1) for n in range(len(filled))] and (
        len(filled) > 3 or numbers != filled
    )


def _first_label_row(lines: list[list[str]]) -> Header | None:
    for at, cells in enumerate(lines):
        if _is_label_row(cells):
            return Header(at, at, cells, 0, False)
    return None


def position_of(header: str, grid: Grid, key: str) -> int:
    """The column that the user names under `key`."""
    for same in (str.strip, folded):
        found = [at for at, name in enumerate(grid.headers) if same(name) == same(header)]
        if len(found) > 1 and not all(
            grid.columns[at].equals(grid.columns[found[0]]) for at in found
        ):
            raise WabahError(f"{key}: {len(found)} columns are headed '{header}'. Rename one.")
        if found:
            return found[0]
    hint = suggest(header, filter(None, grid.headers), 40)
    raise WabahError(f"{key}: there is no column '{header}'. {hint}")
