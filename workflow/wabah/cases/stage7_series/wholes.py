"""Keeps a total among the parts of a region from being counted twice."""

import re

import numpy as np
import pandas as pd

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.picking import unified
from wabah.cases.stage5_rows.regions import Region, group_numbers
from wabah.cases.vocabulary.headers import folded, words_of
from wabah.cases.vocabulary.parts import AGE, SEX, SUMMARY, is_whole, place_level
from wabah.config.table import TableOptions, mapping, setting
from wabah.errors import WabahError


def counted_once(
    grid: Grid,
    region: Region,
    days: np.ndarray,
    values: np.ndarray,
    options: TableOptions,
    notes: list[str],
) -> np.ndarray:
    """Which of the region's rows to add up. `days` and `values` are those rows' own."""
    kept = np.ones(len(region.rows), bool)
    for turn, at in enumerate(region.dividers):
        rows, header = region.rows[kept], grid.headers[at]
        groups = days[kept] + 1e7 * group_numbers(grid, rows, region.dividers[turn + 1 :])
        labels = unified(grid.cells(at, rows))
        table = pd.DataFrame({"group": groups, "label": labels, "value": values[kept]})
        names = list(dict.fromkeys(labels))
        sums = [name for name in names if is_whole(name) or SUMMARY.match(name)]
        whole = next((name for name in sums if is_whole(name)), None)
        parts = ~np.isin(labels, sums)
        if whole is None:
            whole = _whole_by_values(table[parts], header, _own_names(grid, rows, at), options)
            parts &= labels != whole
        # The publisher's own total also holds those whose part is unknown.
        totals = (labels == whole) & ~np.isnan(values[kept])
        # Several rows of that name in one period are sums of smaller places.
        is_plain = totals & (pd.Series(totals).groupby(groups).transform("sum").to_numpy() == 1)
        kept[kept] = is_plain | (parts & ~np.isin(groups, groups[is_plain]))
        if is_plain.any():
            notes.append(f"Under '{header}', '{whole}' is the total of the others, and was used.")
        else:
            summed = [name or "''" for name in dict.fromkeys(labels[parts])]
            notes.append(
                f"The {len(summed)} parts under '{header}' were summed: "
                f"{', '.join(summed[:5])}{', ...' * (len(summed) > 5)}."
            )
    return kept


def _own_names(grid: Grid, rows: np.ndarray, divider: int) -> set[frozenset[str]]:
    """The names of the places that all these rows lie in."""
    columns = [at for at in grid.meanings if grid.role(at) == "region" and at != divider]
    texts = [set(grid.cells(at, rows)) for at in columns]
    return {_bare_name(names.pop()) for names in texts if len(names) == 1}


def _bare_name(name: str) -> frozenset[str]:
    return frozenset(word for word in words_of(name) if place_level(word) is None)


def _whole_by_values(
    table: pd.DataFrame, header: str, own_names: set[frozenset[str]], options: TableOptions
) -> str | None:
    """The label of a part that is as large as all the others together."""
    sizes = table.pivot_table("value", "group", "label", "sum")
    if sizes.shape[1] < 2:
        return None
    label = str(sizes.sum().idxmax())
    own, rest = sizes[label], sizes.drop(columns=label).sum(axis=1)
    told = own.notna() & (own + rest > 0)
    if not told.any():
        return None
    ratio = (own / rest)[told]
    is_suspect = not label or _bare_name(label) in own_names
    if not is_suspect and (sizes.shape[1] < 3 or re.fullmatch(f"{SEX}|{AGE}", folded(label))):
        return None
    leeway = 0.1 if is_suspect else 0.03 if sizes.shape[1] > 3 else 0
    if np.mean(np.abs(ratio - 1) <= leeway) >= 0.8 and (is_suspect or own.sum() >= 10):
        return label
    if not is_suspect or (ratio < 1).any():
        return None
    if label and folded(header) not in map(folded, options.sum_over):
        raise WabahError(
            f"under '{header}', '{label}' bears the name of the whole place and is larger than "
            f"the others together. If it is their total, set {mapping('where', (header, label))}. "
            f"If it is one of the parts, set {setting('sum_over', header)}."
        )
    return None if label else label
