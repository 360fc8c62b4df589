"""Turns a table with a row for each series into one with a column for each."""

from dataclasses import replace

import numpy as np
import pandas as pd

from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.stage3_layout.picking import unified
from wabah.cases.vocabulary.headers import (
    CALENDAR_ROLES,
    folded,
    meaning_of,
    names_series,
    names_value,
    spelt_out,
)
from wabah.cases.vocabulary.numbers import is_number
from wabah.cases.vocabulary.parts import names_age
from wabah.config.table import TableOptions
from wabah.messages import Message
from wabah.tables.series import CASES, COUNTS


def with_series_across(grid: Grid, options: TableOptions, notes: list[Message]) -> Grid:
    values = [at for at, name in enumerate(grid.headers) if names_value(name)]
    counts = [at for at, name in enumerate(grid.headers) if names_series(name)]
    if len(counts) == 1 and not values and grid.role(counts[0]) == CASES:
        # "Jumlah kasus" also counts the dead, where another column says which.
        several = any(names_several_series(grid, at) for at in range(len(grid.headers)))
        values = counts if several and not any(map(options.columns.get, COUNTS)) else []
    if len(values) == 1 and set(counts) <= set(values):
        label = label_column(grid, values[0], options)
        if label is not None and folded(grid.headers[label]) not in map(folded, options.where):
            notes.append(Message("cases.series_column", header=grid.headers[label]))
            return spread_series(grid, label, values[0])
    return grid


def names_several_series(grid: Grid, at: int) -> bool:
    meanings = [meaning_of(name) for name in grid.distinct(at, 20) if names_series(name)]
    return len({meaning.role for meaning in meanings if meaning and meaning.sure}) > 1


def label_column(grid: Grid, value: int, options: TableOptions) -> int | None:
    """The column whose cells name the series."""
    given = set(map(folded, options.columns.values()))
    for at in range(len(grid.headers)):
        names = grid.distinct(at, 51)
        meanings = [meaning_of(name) for name in names if names_series(name)]
        sure = any(meaning and meaning.sure for meaning in meanings) or len(meanings) > 1
        named = sure or spelt_out(names) or given & set(map(folded, names))
        if at != value and len(names) <= 50 and named:
            return at
    return None


def spread_series(grid: Grid, label: int, value: int) -> Grid:
    kept = [at for at in range(len(grid.headers)) if at not in (label, value)]
    keys = [at for at in kept if _identifies_rows(grid, at)]
    identity = pd.DataFrame({at: unified(grid.column(at)) for at in keys}, index=range(len(grid)))
    labels, names = pd.factorize(unified(grid.column(label)))
    # A series that stands twice for one date gets a row of its own, and is reported as such.
    identity["copy"] = identity.assign(label=labels).groupby([*keys, "label"]).cumcount()
    target = identity.groupby(list(identity), sort=False).ngroup().to_numpy()
    first = np.unique(target, return_index=True)[1]
    base = replace(grid, columns=[grid.columns[at] for at in kept]).take(first)
    cells = np.full((len(names), len(first)), "", object)
    cells[labels, target] = grid.column(value)
    rows = np.tile(base.rows, (len(names), 1))
    rows[labels, target] = grid.rows
    return replace(
        base,
        columns=[*base.columns, *map(text_column, cells)],
        headers=[*(grid.headers[at] for at in kept), *names],
        cell_rows=dict(enumerate(rows, len(kept))),
    )


def _identifies_rows(grid: Grid, at: int) -> bool:
    if role := grid.role(at):
        return role in (*CALENDAR_ROLES, "region")
    worded = not all(map(is_number, grid.distinct(at, 20))) or names_age(grid.headers[at])
    return worded and (grid.column(at) != "").all()
