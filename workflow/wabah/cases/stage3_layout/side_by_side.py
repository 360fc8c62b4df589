"""Joins a long table that was cut into blocks side by side, to fit a printed page."""

from dataclasses import replace

import numpy as np

from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, folded
from wabah.cases.vocabulary.parts import SUMMARY
from wabah.messages import Message


def with_blocks_stacked(grid: Grid, notes: list[Message]) -> Grid:
    """Blocks that share a period are different places or series, and stay as they are."""
    headed = [at for at, header in enumerate(grid.headers) if header]
    names = [folded(grid.headers[at]) for at in headed]
    width = len(set(names))
    if not 1 < width < len(names) or names != names[:width] * (len(names) // width):
        return grid
    blocks = np.reshape(headed, (-1, width))
    timed = [n for n, at in enumerate(blocks[0]) if grid.role(at) in CALENDAR_ROLES]
    periods = [
        {when for when in zip(*map(grid.column, block[timed]), strict=True) if _is_period(when)}
        for block in blocks
    ]
    if not all(periods) or len(set().union(*periods)) < sum(map(len, periods)):
        return grid
    cells = np.array([np.concatenate([*map(grid.column, positions)]) for positions in blocks.T])
    filled = (cells != "").any(axis=0)
    notes.append(Message("cases.blocks_joined", count=len(blocks)))
    return replace(
        grid,
        columns=[text_column(column) for column in cells[:, filled]],
        headers=[grid.headers[at] for at in blocks[0]],
        rows=np.tile(grid.rows, len(blocks))[filled],
    )


def _is_period(cells: tuple[str, ...]) -> bool:
    return any(cells) and not any(map(SUMMARY.search, cells))
