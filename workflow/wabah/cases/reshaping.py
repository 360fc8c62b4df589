"""Turns other shapes of table into one with a row a date and a column a series."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from wabah.cases.grid import Grid, filled_down, text_column
from wabah.cases.headers import TIME_ROLES, folded, meaning_of
from wabah.cases.layout import date_positions
from wabah.cases.numbers import is_number
from wabah.cases.options import SERIES, TableOptions, setting
from wabah.cases.regions import rows_where, unified
from wabah.cases.stray_rows import TOO_MANY_CELLS, shifted_rows
from wabah.errors import WabahError

_SERIES_ROLES = (*SERIES, "infected", "in care")
_VALUE_HEADERS = {"value", "values", "nilai", "jumlah", "count", "total", "n", "cases", "kasus"}


def reshape(grid: Grid, options: TableOptions, file_name: str, notes: list[str]) -> Grid:
    if dates := date_positions(grid.headers):
        grid = _stack_dates(grid, dates, options, notes)
        notes.append("The table has a column for each date.")
        value = len(grid.headers) - 1
        label = None if options.wide_series else _label_column(grid, value, options)
        if label is None:
            series = options.wide_series or _series_named_around(grid, file_name, notes)
            return replace(grid, headers=[*grid.headers[:-1], series])
        return _spread_series(grid, label, value)
    grid = _unmerged(grid, notes)
    values = [at for at, name in enumerate(grid.headers) if folded(name) in _VALUE_HEADERS]
    counts = [at for at, name in enumerate(grid.headers) if _names_series(name)]
    if len(values) == 1 and set(counts) <= set(values):
        label = _label_column(grid, values[0], options)
        if label is not None and folded(grid.headers[label]) not in map(folded, options.where):
            notes.append(f"The column '{grid.headers[label]}' names the series of each row.")
            return _spread_series(grid, label, values[0])
    return grid


def _names_series(text: str) -> bool:
    meaning = meaning_of(text)
    return meaning is not None and meaning.role in _SERIES_ROLES


def _unmerged(grid: Grid, notes: list[str]) -> Grid:
    """Fills in a region or a date that is written only in the first of its rows."""
    roles = [m.role if (m := meaning_of(name)) else "" for name in grid.headers]
    if "region" not in roles and not any(_names_series(c) for row in grid.lines(0, 3) for c in row):
        return grid
    columns = list(grid.columns)
    keys = [at for at, role in enumerate(roles) if role in ("region", "date")]
    for at in keys:
        cells = grid.column(at)
        named = cells[cells != ""]
        if (
            not cells[0]
            or len(named) > min(len(cells) - 1, (len(cells) + 1) / 2)
            or len(set(named)) < len(named)
        ):
            continue
        columns[at] = text_column(filled_down(cells))
        notes.append(f"Empty cells under '{grid.headers[at]}' were read as the cell above them.")
    return replace(grid, columns=columns)


def _stack_dates(grid: Grid, dates: list[int], options: TableOptions, notes: list[str]) -> Grid:
    if shifted := shifted_rows(grid, dates[-1]):
        raise WabahError(f"row {grid.rows[shifted[0].position]}: {TOO_MANY_CELLS}")
    others = sorted(set(range(len(grid.headers))).difference(dates))
    if any(_names_series(cell) for at in others for cell in grid.column(at)[:1]):
        grid = _unmerged(grid, notes)
    # Stacking repeats every name for every date, so the other regions are dropped first.
    own = {folded(grid.headers[at]) for at in others}
    where = {header: value for header, value in options.where.items() if folded(header) in own}
    grid = grid.take(rows_where(grid, where, notes))
    cells = np.column_stack([grid.column(at) for at in dates])
    written = np.array([grid.headers[at] for at in dates], object)
    is_data = [any(map(is_number, row)) and (row != written).any() for row in cells]
    grid, cells = grid.take(np.flatnonzero(is_data)), cells[is_data]
    if not len(grid):
        raise WabahError("no counts stand below the row of dates. Add them.")
    stacked = replace(grid, columns=[grid.columns[at] for at in others]).take(
        np.repeat(np.arange(len(grid)), len(dates))
    )
    # In a table on its side, "Tanggal" or "Hari" heads the names of the series, not the dates.
    headers = [grid.headers[at] for at in others]
    units = [name for name in headers if (m := meaning_of(name)) and m.role in TIME_ROLES[:-1]]
    headers = ["" if name in units else name for name in headers]
    when = np.tile(written, len(grid))
    columns = [*stacked.columns, text_column(when), text_column(cells.ravel())]
    headers = [
        *(name or f"column {at + 1}" for at, name in enumerate(headers)),
        (units or ["date"])[-1],
        "",
    ]
    if grid.subheaders:
        labels = np.array([grid.subheaders[at] for at in dates], object)
        columns.insert(0, text_column(np.tile(labels, len(grid))))
        headers.insert(0, "series")
    return replace(stacked, columns=columns, headers=headers)


def _label_column(grid: Grid, value: int, options: TableOptions) -> int | None:
    given = set(map(folded, options.columns.values()))
    for at in range(len(grid.headers)):
        names = grid.columns[at].drop_null().unique().to_pylist()
        meanings = [meaning_of(name) for name in names[:50] if _names_series(name)]
        sure = any(meaning and meaning.sure for meaning in meanings) or len(meanings) > 1
        if at != value and len(names) <= 50 and (sure or given & set(map(folded, names))):
            return at
    return None


def _series_named_around(grid: Grid, file_name: str, notes: list[str]) -> str:
    for place, text in (("title", grid.title), ("sheet", grid.sheet), ("file name", file_name)):
        words = folded(text).replace("time series", "").replace("-", " ").replace(".", " ").split()
        about = [m for word in words if _names_series(word) and (m := meaning_of(word))]
        roles = {meaning.role for meaning in about if meaning.sure}
        if len(roles - {"confirmed"} or roles) == 1:
            role = (roles - {"confirmed"} or roles).pop()
            kinds = {m.kind for word in words if (m := meaning_of(f"{word} cases")) and m.kind}
            notes.append(
                f"The {place} says that the cells hold {role}. If not, set "
                f"{setting('wide_series', 'SERIES')}."
            )
            role = "dirawat" if role == "in care" else role
            return f"total {role}" if kinds == {"total"} else role
    raise WabahError(
        "the table has a column for each date, but does not say what its cells count. Set "
        f"{setting('wide_series', 'confirmed')}, or new_confirmed, deaths and so on."
    )


def _spread_series(grid: Grid, label: int, value: int) -> Grid:
    keys = [
        at
        for at, name in enumerate(grid.headers)
        if at not in (label, value) and _identifies_rows(name, grid.columns[at])
    ]
    identity = pd.DataFrame({at: unified(grid.column(at)) for at in keys}, index=range(len(grid)))
    labels, names = pd.factorize(unified(grid.column(label)))
    # A series that stands twice for one date gets a row of its own, and is reported as such.
    identity["copy"] = identity.assign(label=labels).groupby([*keys, "label"]).cumcount()
    target = identity.groupby(list(identity), sort=False).ngroup().to_numpy()
    first = np.unique(target, return_index=True)[1]
    kept = [at for at in range(len(grid.headers)) if at not in (label, value)]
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


def _identifies_rows(header: str, cells: pa.ChunkedArray) -> bool:
    if meaning := meaning_of(header):
        return meaning.role in (*TIME_ROLES, "region")
    texts = [text for text in cells.drop_null().unique().to_pylist()[:20] if text]
    return not all(map(is_number, texts)) and "" not in cells.unique().to_pylist()
