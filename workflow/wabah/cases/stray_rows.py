"""Rows that give no day's counts: notes, sums, repeated headers, and rows that are broken."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np

from wabah.cases.grid import Grid
from wabah.cases.headers import folded, meaning_of
from wabah.cases.numbers import is_number
from wabah.cases.timeline import Timeline
from wabah.errors import WabahError

_SUMMARY = re.compile(r"\b(?:(?:sub)?total|jumlah|jml|sum|rata|rerata|average|mean)\b", re.I)


@dataclass(frozen=True)
class LostRow:
    position: int
    check: str
    message: str


def require_one_header(grid: Grid, timeline: Timeline) -> None:
    """A second header with other columns would put counts under the wrong series."""
    undated = np.flatnonzero(np.isnan(timeline.days))
    undated = undated[undated < np.flatnonzero(~np.isnan(timeline.days))[-1]]
    expected = [meaning_of(name) for name in grid.headers]
    for at, cells in zip(undated, grid.take(undated).lines(0, len(undated)), strict=True):
        pairs = [(m, e) for m, e in zip(map(meaning_of, cells), expected, strict=False) if m and e]
        differing = [
            m for m, e in pairs if m.role != e.role or {m.kind, e.kind} == {"daily", "total"}
        ]
        if len(pairs) > 1 and differing and not any(map(is_number, cells)):
            raise WabahError(
                f"row {grid.rows[at]}: a second header has other columns than the first. "
                "Keep one table in the file, or give both parts the same columns."
            )


def undated_rows(grid: Grid, timeline: Timeline, counts: Iterable[int]) -> list[LostRow]:
    """Rows with counts but no readable date. Notes, headers and sums are passed over."""
    undated = np.flatnonzero(np.isnan(timeline.days))
    positions, lost = list(counts), []
    for at, cells in zip(undated, grid.take(undated).lines(0, len(undated)), strict=True):
        numbers = [cells[p] for p in positions if p < len(cells) and is_number(cells[p])]
        if not numbers or _SUMMARY.search(" ".join(cells[: min(positions)] or cells)):
            continue
        if numbers_the_columns(cells):
            continue
        when = " ".join(cells[p] for p in timeline.positions if p < len(cells)).strip()
        problem = f"'{when}' is not a {timeline.role}" if when else f"the {timeline.role} is blank"
        lost.append(LostRow(at, "unreadable", f"{problem}, so the row is left out. Correct it."))
    return lost


def numbers_the_columns(cells: list[str]) -> bool:
    """Whether this is the row (1), (2), (3) that official tables have under their headers."""
    filled = [folded(cell).strip("()[]-") for cell in cells if cell]
    return len(filled) > 1 and filled == [str(number + 1) for number in range(len(filled))]


def shifted_rows(grid: Grid, last_used: int) -> list[LostRow]:
    """Rows with more cells than the header, as when 1,234 stands unquoted between commas."""
    extra = np.zeros(len(grid), bool)
    for at in range(len(grid.headers), len(grid.columns)):
        extra |= grid.column(at) != ""
    if not extra.any():
        return []
    # An extra separator in a remark at the end of the row has moved no count.
    following = grid.column(last_used + 1)
    return [
        LostRow(
            at,
            "unreadable",
            "the row has more cells than the header, so it is left out. Put quotes round "
            'cells that hold the separator, as in "1,234", or give every column a header.',
        )
        for at in np.flatnonzero(extra)
        if is_number(following[at])
    ]


def dates_out_of_line(days: np.ndarray, positions: np.ndarray) -> list[LostRow]:
    """Among rows in file order, a date far from all the others, as from a mistyped year."""
    own = days[positions]
    distinct = np.unique(own)
    if len(distinct) < 6:
        return []
    gaps = np.diff(distinct)
    far = np.concatenate([[np.inf], gaps, [np.inf]]) > max(20 * np.median(gaps), 25)
    lost = []
    for day in distinct[far[:-1] & far[1:]]:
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
        if breaks_order or (distance > 180 and years_off and day in distinct[[0, -1]]):
            message = (
                f"{date.fromordinal(int(day))} is far from the dates around it, so the row is "
                "left out. Check its year and month."
            )
            lost.append(LostRow(positions[at], "date_out_of_line", message))
    return lost
