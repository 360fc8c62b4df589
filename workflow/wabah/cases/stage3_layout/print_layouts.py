"""Undoes what was done for a printed page: merged cells, and blocks side by side."""

from dataclasses import replace

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, filled_down, text_column
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, folded, names_series, names_value
from wabah.cases.vocabulary.parts import SUMMARY, are_ages, are_sexes, is_whole, names_sex_or_age
from wabah.messages import Message


def unmerged(grid: Grid, reading: Reading) -> Grid:
    splits = [at for at in grid.positions if _splits_periods(grid, at)]
    if not splits:
        return grid
    columns = list(grid.columns)
    for at in grid.positions:
        if at not in splits and grid.role(at) not in CALENDAR_ROLES:
            continue
        cells = grid.column(at)
        named = cells[cells != ""]
        is_sparse = len(named) <= min(len(cells) - 1, (len(cells) + 1) / 2)
        if not cells[0] or not is_sparse or (named[1:] == named[:-1]).any():
            continue
        filled = filled_down(cells)
        # A sum below the last of the merged rows is not one of them.
        for earlier in range(at):
            texts = grid.column(earlier)
            sums = [t for t in set(texts[cells == ""]) if SUMMARY.match(t) or is_whole(t)]
            filled[np.isin(texts, sums) & (cells == "")] = ""
        if at in splits and _repeats_rows(grid, at, filled):
            continue
        columns[at] = text_column(filled)
        reading.note(Message("cases.merged_cells", header=grid.headers[at]))
    return replace(grid, columns=columns)


def _repeats_rows(grid: Grid, at: int, filled: np.ndarray) -> bool:
    """Then the empty cells are no merged ones, but stand for an unknown part or for the total."""
    labels = {
        other: filled_down(grid.column(other))
        for other, header in enumerate(grid.headers)
        if not (names_series(header) or names_value(header))
    }
    were_empty = grid.column(at) != filled
    repeats = pd.DataFrame(labels | {at: filled}).duplicated(keep=False).to_numpy()[were_empty]
    return bool(repeats.sum() > 0.1 * len(repeats))


def _splits_periods(grid: Grid, at: int) -> bool:
    header, labels = grid.headers[at], grid.distinct(at, 3)
    if grid.role(at) == "region" or names_sex_or_age(header):
        return True
    return any(map(names_series, labels)) or are_sexes(labels) or are_ages(labels)


def with_blocks_stacked(grid: Grid, reading: Reading) -> Grid:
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
    reading.note(Message("cases.blocks_joined", count=len(blocks)))
    return replace(
        grid,
        columns=[text_column(column) for column in cells[:, filled]],
        headers=[grid.headers[at] for at in blocks[0]],
        rows=np.tile(grid.rows, len(blocks))[filled],
    )


def _is_period(cells: tuple[str, ...]) -> bool:
    return any(cells) and not any(map(SUMMARY.search, cells))
