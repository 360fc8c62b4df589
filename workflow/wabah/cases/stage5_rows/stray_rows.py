"""Rows that give no day's counts: notes, sums, repeated headers, and rows that are broken."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.broken_rows import shifted_rows
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.vocabulary.numbers import is_number
from wabah.cases.vocabulary.parts import QUARTER, SUMMARY
from wabah.messages import Message, joined


@dataclass(frozen=True)
class FlawedRow:
    position: int
    check: str
    message: Message
    series: str = ""  # if the flaw is not in the row's date
    day: float | None = None  # if it is about another day than the row's own


def undated_rows(grid: Grid, timeline: Timeline, counts: Iterable[int]) -> list[FlawedRow]:
    """Rows with counts but no readable date. Notes, headers and sums are passed over."""
    undated = np.flatnonzero(np.isnan(timeline.days))
    positions, lost = list(counts), []
    for at, cells in zip(undated, grid.take(undated).lines(0, len(undated)), strict=True):
        numbers = [cells[p] for p in positions if p < len(cells) and is_number(cells[p])]
        when = " ".join(cells[p] for p in timeline.positions if p < len(cells)).strip()
        is_sum = SUMMARY.search(" ".join(cells[: min(positions)] or cells)) or QUARTER.search(when)
        if is_sum or not numbers:
            continue
        message = (
            Message("findings.unreadable_date", cell=when)
            if when
            else Message("findings.blank_date")
        )
        lost.append(FlawedRow(int(at), "unreadable", message))
    return lost


def rows_of_sums(grid: Grid, undated: np.ndarray) -> np.ndarray:
    lines = grid.take(undated).lines(0, len(undated)) if len(undated) else []
    texts = [" ".join(cells) for cells in lines]
    return undated[np.array([bool(SUMMARY.search(t) or QUARTER.search(t)) for t in texts], bool)]


def overfull_rows(grid: Grid, last_used: int) -> list[FlawedRow]:
    message = joined([Message("cases.too_many_cells"), Message("findings.row_left_out")])
    return [FlawedRow(at, "unreadable", message) for at in shifted_rows(grid, last_used)]
