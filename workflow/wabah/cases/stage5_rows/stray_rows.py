"""Rows that give no day's counts: notes, sums, repeated headers, and rows that are broken."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.broken_rows import TOO_MANY_CELLS, shifted_rows
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.vocabulary.numbers import is_number
from wabah.cases.vocabulary.parts import QUARTER, SUMMARY


@dataclass(frozen=True)
class FlawedRow:
    position: int
    check: str
    message: str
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
            f"'{when}' is not a date or a day, so the row is left out. Correct it."
            if when
            else "the date or day is blank, so the row is left out. Correct it."
        )
        lost.append(FlawedRow(int(at), "unreadable", message))
    return lost


def rows_of_sums(grid: Grid, undated: np.ndarray) -> np.ndarray:
    lines = grid.take(undated).lines(0, len(undated)) if len(undated) else []
    texts = [" ".join(cells) for cells in lines]
    return undated[np.array([bool(SUMMARY.search(t) or QUARTER.search(t)) for t in texts], bool)]


def overfull_rows(grid: Grid, last_used: int) -> list[FlawedRow]:
    message = f"{TOO_MANY_CELLS} The row is left out."
    return [FlawedRow(at, "unreadable", message) for at in shifted_rows(grid, last_used)]
