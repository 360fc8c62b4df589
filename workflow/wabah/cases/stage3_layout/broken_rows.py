"""Rows whose cells do not stand under their headers."""

import numpy as np
import pyarrow.compute as pc

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, meaning_of
from wabah.cases.vocabulary.numbers import is_number
from wabah.errors import WabahError
from wabah.messages import Message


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
