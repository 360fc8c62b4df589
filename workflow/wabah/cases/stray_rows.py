"""Rows that give no day's counts: notes, sums, repeated headers, and rows that are broken."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np
import pyarrow.compute as pc

from wabah.cases.grid import Grid
from wabah.cases.headers import TIME_ROLES, meaning_of
from wabah.cases.numbers import is_number
from wabah.cases.timeline import Timeline
from wabah.errors import WabahError

TOO_MANY_CELLS = (
    "there are more cells than the header has. Put quotes round cells that hold the separator, "
    'as in "1,234", or give every column a header.'
)
SUMMARY = re.compile(r"\b(?:(?:sub)?total|jumlah|jml|sum|rata|rerata|average|mean)\b", re.I)


@dataclass(frozen=True)
class LostRow:
    position: int
    check: str
    message: str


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
    for row, cells in zip(rows, grid.take(rows).lines(0, len(rows)), strict=True):
        found = {at: m for at, cell in enumerate(cells) if (m := meaning_of(cell))}
        differs = any(
            m.role != expected[at].role or {m.kind, expected[at].kind} == {"daily", "total"}
            for at, m in found.items()
            if at in expected
        )
        if differs and len(found) > 1 and any(m.role in TIME_ROLES for m in found.values()):
            raise WabahError(
                f"row {grid.rows[row]}: a second header has other columns than the first. "
                "Keep one table in the file, or give both parts the same columns."
            )


def undated_rows(grid: Grid, timeline: Timeline, counts: Iterable[int]) -> list[LostRow]:
    """Rows with counts but no readable date. Notes, headers and sums are passed over."""
    undated = np.flatnonzero(np.isnan(timeline.days))
    positions, lost = list(counts), []
    for at, cells in zip(undated, grid.take(undated).lines(0, len(undated)), strict=True):
        numbers = [cells[p] for p in positions if p < len(cells) and is_number(cells[p])]
        if not numbers or SUMMARY.search(" ".join(cells[: min(positions)] or cells)):
            continue
        when = " ".join(cells[p] for p in timeline.positions if p < len(cells)).strip()
        problem = f"'{when}' is not a {timeline.role}" if when else f"the {timeline.role} is blank"
        lost.append(
            LostRow(int(at), "unreadable", f"{problem}, so the row is left out. Correct it.")
        )
    return lost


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
        LostRow(int(at), "unreadable", f"{TOO_MANY_CELLS} The row is left out.")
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
