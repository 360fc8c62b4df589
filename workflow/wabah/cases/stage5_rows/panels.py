"""Splits a table of many regions."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.ledger import Fate
from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.picking import (
    name_among,
    position_of,
    rows_by_name,
    rows_have_numbers,
)
from wabah.cases.stage3_layout.pivots import ACROSS
from wabah.cases.stage5_rows.regions import dividing_column, splits_people
from wabah.cases.vocabulary.headers import COUNT_ROLES, folded, names_value
from wabah.cases.vocabulary.parts import SUMMARY, is_unnamed, names_sum
from wabah.config.remedies import setting
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import CASES, COUNTS


@dataclass(frozen=True)
class PanelOptions:
    column: str | None
    exclude: Sequence[str]
    keeps_sums: bool = True
    totals: Sequence[str] = ()  # regions whose counts have shown them to be sums


def panel_rows(
    grid: Grid, days: np.ndarray, panel: PanelOptions, reading: Reading
) -> tuple[int, dict[str, np.ndarray], dict[Fate, np.ndarray]]:
    """The column of regions, each region's rows, and the rows that are left out."""
    at = _column_of_regions(grid, days, panel.column)
    groups = rows_by_name(grid.column(at), np.arange(len(grid)))
    left_out: dict[Fate, list[int]] = defaultdict(list)
    # NA is also the code of a country.
    na_is_place = "NA" in groups and (
        "NA" in reading.populations
        or all(len(name) <= 2 for name in groups)
        or _reports_like_a_region(grid, days, groups["NA"], reading)
    )
    for name, rows in list(groups.items()):
        is_sum = bool(SUMMARY.search(name))
        # Notes and repeated headers put words in this column too, but have no date.
        if np.isnan(days[rows]).all() and (
            len(rows) < 2 or is_sum or not rows_have_numbers(grid, rows)
        ):
            left_out[Fate.TOTAL if is_sum else Fate.UNDATED].extend(groups.pop(name))
        elif is_unnamed(name) and not (na_is_place and name == "NA"):
            left_out[Fate.NO_REGION].extend(groups.pop(name))
    if unnamed := left_out[Fate.NO_REGION]:
        row, count = grid.rows[min(unnamed)], len(unnamed)
        reading.note(Message("cases.without_region", count=count, row=row, header=grid.headers[at]))
    labels = grid.distinct(at, len(grid)) if panel.exclude else []
    gone = {folded(name) for name in labels if is_unnamed(name)} - {*map(folded, groups)}
    for wanted in (name for name in panel.exclude if folded(name) not in gone):
        name = name_among(wanted, groups, "exclude", grid.headers[at])
        left_out[Fate.EXCLUDE].extend(groups.pop(name))
        gone.add(folded(name))
    for name in [] if panel.keeps_sums else list(groups):
        if names_sum(name) or name in panel.totals:
            left_out[Fate.TOTAL].extend(groups.pop(name))
    reading.notes.extend(Message("cases.total_region_left_out", name=name) for name in panel.totals)
    if not groups:
        raise WabahError(Message("cases.no_region_left", header=grid.headers[at]))
    return at, groups, {fate: np.array(rows, int) for fate, rows in left_out.items()}


def _column_of_regions(grid: Grid, days: np.ndarray, header: str | None) -> int:
    if header:
        return position_of(header, grid, "region_column")
    dated = np.flatnonzero(~np.isnan(days))
    at = dividing_column(grid, days[dated], dated)
    if at is not None and not splits_people(grid, at):
        return at
    if named := grid.having("region"):
        return named[0]
    remedy = setting("region_column", ACROSS)
    raise WabahError(Message("cases.no_region_column", headers=grid.headers[:40], remedy=remedy))


def _reports_like_a_region(
    grid: Grid, days: np.ndarray, rows: np.ndarray, reading: Reading
) -> bool:
    """Whether these rows have most of the table's dates, and fewer counts than a total would."""
    given = {folded(reading.options.columns.get(role, "")) for role in COUNTS} - {""}
    ranks = {
        at: (folded(header) not in given, grid.role(at) != CASES)
        for at, header in enumerate(grid.headers)
        if folded(header) in given or grid.role(at) in COUNT_ROLES or names_value(header)
    }
    if not ranks or 2 * pd.Series(days[rows]).nunique() < pd.Series(days).nunique():
        return False
    cells = grid.column(min(ranks, key=ranks.__getitem__))
    counts = pd.Series(reading.values(cells))
    is_own = np.isin(np.arange(len(grid)), rows)
    own, rest = (counts.where(which).groupby(days).sum(min_count=1) for which in (is_own, ~is_own))
    return bool((own / rest).median() < 0.9)
