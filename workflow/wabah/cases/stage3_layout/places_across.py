"""Turns a table with a column for each place into one with a row for each period and place."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.stage3_layout.titles import series_named_around
from wabah.cases.vocabulary.headers import CALENDAR_ROLES, NO_COUNT, folded, names_rate
from wabah.cases.vocabulary.numbers import is_count
from wabah.cases.vocabulary.parts import SUMMARY, is_whole
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import CASES

ACROSS = "across"
"""Stands for the row of places, wherever a setting names a column of them."""


def with_places_down(
    grid: Grid, named: Iterable[str], options: TableOptions, file_name: str, notes: list[Message]
) -> Grid:
    """Only if ACROSS is among the `named` columns, as the headers could also name other things."""
    if ACROSS not in named or ACROSS in map(folded, grid.headers):
        return grid
    stubs = [at for at, header in enumerate(grid.headers) if not _holds_counts(grid, at, header)]
    places = [
        at
        for at, header in enumerate(grid.headers)
        if at not in stubs and grid.role(at) in ("", "region")
        if not (is_whole(header) or SUMMARY.search(header) or names_rate(header))
    ]
    if len(places) < 2:
        raise WabahError(Message("cases.no_place_columns", headers=grid.headers[:40]))
    series = options.wide_series or series_named_around(grid, file_name, notes)
    if not series:
        raise WabahError(Message("cases.unnamed_places", remedy=setting("wide_series", CASES)))
    if others := [h for at, h in enumerate(grid.headers) if at not in (*stubs, *places)]:
        notes.append(Message("cases.not_used", headers=others))
    stacked = replace(
        grid, columns=[grid.columns[at] for at in stubs], headers=[grid.headers[at] for at in stubs]
    ).take(np.tile(np.arange(len(grid)), len(places)))
    names = np.repeat(np.array(grid.headers, object)[places], len(grid))
    cells = np.concatenate([grid.column(at) for at in places])
    return replace(
        stacked,
        columns=[text_column(names), *stacked.columns, text_column(cells)],
        headers=[ACROSS, *stacked.headers, series],
    ).reading({ACROSS: "region"})


def _holds_counts(grid: Grid, at: int, header: str) -> bool:
    is_time = grid.role(at) in CALENDAR_ROLES or grid.read_as.get(header) == ""
    return not is_time and not NO_COUNT.search(header) and any(map(is_count, grid.distinct(at, 20)))
