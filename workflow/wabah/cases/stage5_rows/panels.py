"""Splits a table of many regions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wabah.cases.ledger import Fate
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.picking import has_counts, name_among, position_of, rows_by_name
from wabah.cases.stage3_layout.pivots import ACROSS
from wabah.cases.stage5_rows.regions import dividing_column, splits_people
from wabah.cases.vocabulary.headers import COUNT_ROLES, folded, names_value
from wabah.cases.vocabulary.numbers import read_numbers
from wabah.cases.vocabulary.parts import SUMMARY, is_unnamed, names_sum
from wabah.config.remedies import setting
from wabah.config.table import TableOptions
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
    grid: Grid,
    days: np.ndarray,
    panel: PanelOptions,
    options: TableOptions,
    known: Collection[str],
    notes: list[Message],
) -> tuple[int, dict[str, np.ndarray], dict[Fate, np.ndarray]]:
    """The column of regions, each region's rows, and the rows that are left out.

    `known` has the regions that the user has named.
    """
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
        headers, remedy = grid.headers[:40], setting("region_column", ACROSS)
        raise WabahError(Message("cases.no_region_column", headers=headers, remedy=remedy))
    groups = rows_by_name(grid.column(at), among)
    left_out: dict[Fate, list[int]] = defaultdict(list)
    # NA is also the code of a country.
    na_is_place = "NA" in groups and (
        "NA" in known
        or all(len(name) <= 2 for name in groups)
        or _reports_like_a_region(grid, days, groups["NA"], options)
    )
    for name, rows in list(groups.items()):
        is_sum = bool(SUMMARY.search(name))
        # Notes and repeated headers put words in this column too, but have no date.
        if np.isnan(days[rows]).all() and (len(rows) < 2 or is_sum or not has_counts(grid, rows)):
            left_out[Fate.TOTAL if is_sum else Fate.UNDATED].extend(groups.pop(name))
        elif is_unnamed(name) and not (na_is_place and name == "NA"):
            left_out[Fate.NO_REGION].extend(groups.pop(name))
    if unnamed := left_out[Fate.NO_REGION]:
        row, count = grid.rows[min(unnamed)], len(unnamed)
        notes.append(Message("cases.without_region", count=count, row=row, header=grid.headers[at]))
    labels = grid.distinct(at, len(grid)) if panel.exclude else []
    gone = {folded(name) for name in labels if is_unnamed(name)} - {*map(folded, groups)}
    for wanted in (name for name in panel.exclude if folded(name) not in gone):
        name = name_among(wanted, groups, "exclude", grid.headers[at])
        left_out[Fate.EXCLUDE].extend(groups.pop(name))
        gone.add(folded(name))
    for name in [] if panel.keeps_sums else list(groups):
        if names_sum(name) or name in panel.totals:
            left_out[Fate.TOTAL].extend(groups.pop(name))
    notes.extend(Message("cases.total_region_left_out", name=name) for name in panel.totals)
    if not groups:
        raise WabahError(Message("cases.no_region_left", header=grid.headers[at]))
    return at, groups, {fate: np.array(rows, int) for fate, rows in left_out.items()}


def _reports_like_a_region(
    grid: Grid, days: np.ndarray, rows: np.ndarray, options: TableOptions
) -> bool:
    """Whether these rows have most of the table's dates, and fewer counts than a total would."""
    given = {folded(options.columns.get(role, "")) for role in COUNTS} - {""}
    ranks = {
        at: (folded(header) not in given, grid.role(at) != CASES)
        for at, header in enumerate(grid.headers)
        if folded(header) in given or grid.role(at) in COUNT_ROLES or names_value(header)
    }
    if not ranks or 2 * pd.Series(days[rows]).nunique() < pd.Series(days).nunique():
        return False
    cells = grid.column(min(ranks, key=ranks.__getitem__))
    counts = pd.Series(read_numbers(cells, options.decimal_mark).values)
    is_own = np.isin(np.arange(len(grid)), rows)
    own, rest = (counts.where(which).groupby(days).sum(min_count=1) for which in (is_own, ~is_own))
    return bool((own / rest).median() < 0.9)
