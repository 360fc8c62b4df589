"""Picks rows by region, or by any other column."""

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher

import numpy as np
import pandas as pd

from wabah.cases.grid import Grid
from wabah.cases.headers import folded, meaning_of
from wabah.cases.layout import position_of
from wabah.cases.numbers import is_number
from wabah.cases.options import mapping
from wabah.cases.stray_rows import SUMMARY
from wabah.cases.timeline import Timeline
from wabah.errors import WabahError, suggest


def unified(cells: np.ndarray) -> np.ndarray:
    """Spellings that differ only in case, spacing or accents all become the first of them."""
    codes, spellings = pd.factorize(cells)
    first: dict[str, str] = {}
    return np.array([first.setdefault(folded(name), name) for name in spellings], object)[codes]


def rows_by_name(cells: np.ndarray, among: np.ndarray) -> dict[str, np.ndarray]:
    groups = pd.Series(among).groupby(unified(cells[among])).indices
    return {name: among[groups[name]] for name in sorted(groups)}


def name_among(wanted: str, names: Iterable[str], key: str, header: str) -> str:
    spellings = {folded(name): name for name in names}
    if folded(wanted) in spellings:
        return spellings[folded(wanted)]
    longer = [name for key, name in spellings.items() if folded(wanted) in key]
    hint = suggest(wanted, longer if 0 < len(longer) <= 3 else filter(None, spellings.values()), 40)
    raise WabahError(f"{key}: no row has '{wanted}' in the column '{header}'. {hint}")


def rows_where(grid: Grid, where: dict[str, str], notes: list[str]) -> np.ndarray:
    among = np.arange(len(grid))
    for header, value in where.items():
        at = position_of(header, grid, "where")
        groups = rows_by_name(grid.column(at), among)
        among = groups.pop(name_among(value, groups, "where", grid.headers[at]))
        for name, rows in groups.items():
            if 5 * len(rows) <= len(among) and _might_mean(name, value) and _has_counts(grid, rows):
                notes.append(
                    f"Row {grid.rows[rows[0]]} has {name!r} under '{grid.headers[at]}', "
                    f"and was left out. If it means '{value}', correct it."
                )
    return among


def _might_mean(name: str, wanted: str) -> bool:
    name, wanted = folded(name), folded(wanted)
    return not name or wanted in name or SequenceMatcher(None, name, wanted).ratio() >= 0.75


def _dividing_column(grid: Grid, days: np.ndarray, among: np.ndarray) -> int | None:
    """The column that best tells apart the rows of one date, if dates repeat."""
    days = days[among]
    repeats = len(among) - len(np.unique(days))
    ranks = {}
    for at, header in enumerate(grid.headers if repeats else ()):
        is_region = _names_region(header)
        if not is_region and (meaning_of(header) or repeats < max(len(among) / 4, 2)):
            continue
        codes, names = pd.factorize(grid.columns[at].take(among).fill_null("").to_numpy())
        if not is_region and len(names) > len(among) / 2:
            continue
        left = pd.DataFrame({"day": days, "name": codes}).duplicated().sum()
        if left < repeats and (is_region or 2 * left < repeats):
            numeric = all(is_number(name) for name in names[:20] if name)
            ranks[at] = (not is_region, numeric, left, "" in names)
    return min(ranks, key=ranks.__getitem__) if ranks else None


def require_one_region(grid: Grid, timeline: Timeline, among: np.ndarray) -> np.ndarray:
    """The dated rows of one region, in order of date."""
    rows = among[~np.isnan(timeline.days[among])]
    if not len(rows):
        raise WabahError(f"row {grid.rows[among[0]]}: none of these rows has a readable date.")
    at = _dividing_column(grid, timeline.days, rows)
    if at is not None and len(groups := rows_by_name(grid.column(at), rows)) > 1:
        names = [name for name in groups if name]
        raise WabahError(
            f"dates repeat because the column '{grid.headers[at]}' has {len(groups)} different "
            f"values ({', '.join(names[:5])}{', ...' * (len(names) > 5)}). Choose one with "
            f"{mapping('where', (grid.headers[at], names[0]))}."
        )
    return rows[np.argsort(timeline.days[rows], kind="stable")]


def mixed_regions(grid: Grid, rows: np.ndarray) -> Iterator[str]:
    """A note if the rows of what is read as one region name several, on different dates."""
    for at in (at for at, header in enumerate(grid.headers) if _names_region(header)):
        names = [name for name in rows_by_name(grid.column(at), rows) if name]
        if len(names) > 1:
            yield (
                f"'{grid.headers[at]}' has several values ({', '.join(names[:5])}), which were "
                "read as one region. To keep one, set "
                f"{mapping('where', (grid.headers[at], names[0]))}."
            )


def panel_rows(
    grid: Grid,
    days: np.ndarray,
    header: str | None,
    exclude: Iterable[str],
    notes: list[str],
) -> dict[str, np.ndarray]:
    among = np.arange(len(grid))
    dated = among[~np.isnan(days)]
    if header:
        at = position_of(header, grid, "region_column")
    elif (found := _dividing_column(grid, days, dated)) is not None:
        at = found
    elif named := [at for at, name in enumerate(grid.headers) if _names_region(name)]:
        at = named[0]
    else:
        raise WabahError(
            f"no column of regions was found among: {', '.join(grid.headers[:40])}. "
            "Name it with `region_column`."
        )
    groups = rows_by_name(grid.column(at), among)
    # Notes and repeated headers put words in this column too, but have no date.
    groups = {
        name: rows
        for name, rows in groups.items()
        if not np.isnan(days[rows]).all()
        or (len(rows) > 1 and _has_counts(grid, rows) and not SUMMARY.search(name))
    }
    if (unnamed := groups.pop("", None)) is not None:
        notes.append(
            f"{len(unnamed)} rows, from row {grid.rows[unnamed[0]]}, have no "
            f"'{grid.headers[at]}' and were left out."
        )
    excluded = {name_among(name, groups, "exclude", grid.headers[at]) for name in exclude}
    if not groups.keys() - excluded:
        raise WabahError(f"no region is left in '{grid.headers[at]}'. Check `exclude`.")
    return {name: rows for name, rows in groups.items() if name not in excluded}


def _has_counts(grid: Grid, rows: np.ndarray) -> bool:
    return all(any(map(is_number, row)) for row in grid.take(rows).lines(0, 3))


def _names_region(header: str) -> bool:
    meaning = meaning_of(header)
    return meaning is not None and meaning.role == "region"
