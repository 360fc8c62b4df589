"""Splits a table of many regions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.picking import has_counts, name_among, position_of, rows_by_name
from wabah.cases.stage3_layout.places_across import ACROSS
from wabah.cases.stage5_rows.regions import dividing_column, splits_people
from wabah.cases.vocabulary.parts import SUMMARY, is_whole
from wabah.config.table import setting
from wabah.errors import WabahError


@dataclass(frozen=True)
class Panel:
    column: str | None
    exclude: Sequence[str]
    keeps_sums: bool = True


def panel_rows(
    grid: Grid, days: np.ndarray, panel: Panel, notes: list[str]
) -> tuple[int, dict[str, np.ndarray]]:
    """The column of regions, and each region's rows."""
    among = np.arange(len(grid))
    dated = among[~np.isnan(days)]
    if panel.column:
        at = position_of(panel.column, grid, "region_column")
    elif (found := dividing_column(grid, days[dated], dated)) is not None and not splits_people(
        grid, found
    ):
        at = found
    elif named := [at for at in grid.meanings if grid.role(at) == "region"]:
        at = named[0]
    else:
        raise WabahError(
            f"no column of regions was found among: {', '.join(grid.headers[:40])}. "
            "Name it with `region_column`. If each column is a place, set "
            f"{setting('region_column', ACROSS)}."
        )
    groups = rows_by_name(grid.column(at), among)
    # Notes and repeated headers put words in this column too, but have no date.
    groups = {
        name: rows
        for name, rows in groups.items()
        if not np.isnan(days[rows]).all()
        or (len(rows) > 1 and has_counts(grid, rows) and not SUMMARY.search(name))
    }
    if (unnamed := groups.pop("", None)) is not None:
        notes.append(
            f"{len(unnamed)} rows, from row {grid.rows[unnamed[0]]}, have no "
            f"'{grid.headers[at]}' and were left out."
        )
    excluded = {name_among(name, groups, "exclude", grid.headers[at]) for name in panel.exclude}
    if not panel.keeps_sums:
        excluded |= {name for name in groups if is_whole(name) or SUMMARY.fullmatch(name)}
    if not groups.keys() - excluded:
        raise WabahError(f"no region is left in '{grid.headers[at]}'. Check `exclude`.")
    return at, {name: rows for name, rows in groups.items() if name not in excluded}
