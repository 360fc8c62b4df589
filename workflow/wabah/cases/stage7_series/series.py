"""Takes one region from its rows and the chosen columns to its series."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import compress

import numpy as np

from wabah.cases.ledger import Fate
from wabah.cases.reading import Reading
from wabah.cases.stage5_rows.flawed_rows import FlawedRow
from wabah.cases.stage6_columns.evidence import ColumnEvidence
from wabah.cases.stage6_columns.kinds import across_years, restarts_yearly
from wabah.cases.stage7_series.assembly import (
    Columns,
    assemble,
    population_of,
    series_cells,
    with_quiet_periods,
    within_dates,
)
from wabah.cases.stage7_series.incomplete import INCOMPLETE, incomplete_periods
from wabah.cases.stage7_series.reconciliation import cell_fates
from wabah.cases.stage7_series.wholes import counted_once
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import CASES, NEW_CASES, TOTALS


@dataclass(frozen=True)
class RegionSeries:
    counts: Columns  # one entry a period
    cells: Columns  # one entry for each of the region's dated rows
    fates: dict[str, np.ndarray]  # of those cells, by series
    flawed: list[FlawedRow]


def main_role(roles: Collection[str]) -> str:
    """A period's count shows better than a running total what each row adds."""
    return next(role for role in (NEW_CASES, CASES, *roles) if role in roles)


def yearly_totals(chosen: dict[str, int], evidence: ColumnEvidence) -> list[str]:
    """The running totals of a dated table that begin anew each year."""
    totals = [series for series in TOTALS if series in chosen]
    found = [series for series in totals if restarts_yearly(chosen[series], evidence)]
    if evidence.options.counts == "year-to-date" or CASES in found:
        found = totals
    if found:
        evidence.note(Message("cases.yearly_totals_joined", series=found))
    return found


def series_of(
    name: str,
    kept: np.ndarray,
    chosen: dict[str, int],
    yearly: list[str],
    evidence: ColumnEvidence,
    reading: Reading,
) -> RegionSeries:
    """`kept` marks the rows of the region `name` that are not left out."""
    grid, region, cadence = evidence.grid, evidence.regions[name], evidence.cadence
    rows, roles = region.rows, [role for role in chosen if role != "population"]
    table = {
        # Two patients of one day are no duplicates.
        "part": np.arange(len(rows)) if grid.lists_patients else region.parts,
        "written": evidence.days[rows],
        "day": cadence.ends[rows],
    }
    for role in roles:
        at = chosen[role]
        numbers, lines = evidence.numbers(at, name), grid.cell_rows.get(at, grid.rows)[rows]
        table |= series_cells(role, numbers, evidence.texts(at)[rows], lines, reading)
    table["row"] = table[f"row {roles[0]}"]
    for role in yearly:
        for own in (region.parts == part for part in np.unique(region.parts)):
            table[role][own] = across_years(table[role][own], cadence.years(rows[own]))
    main = main_role(roles)
    values = evidence.values(chosen[CASES if CASES in roles else main])[rows]
    values = np.where(kept, values, np.nan)
    stated, flawed = counted_once(grid, region, table["written"], values, reading)
    stated[~kept] = Fate.FLAWED_ROW
    kept = stated == Fate.USED
    if not kept.any():
        raise WabahError(Message("cases.only_sums").at(row=table["row"][0]))
    counts = assemble({key: column[kept] for key, column in table.items()}, roles, reading.options)
    if grid.lists_patients:
        counts = with_quiet_periods(counts, cadence)
    population = reading.options.population or np.nan
    if "population" in chosen and not reading.options.population:
        sizes = evidence.values(chosen["population"])[rows[kept]]
        population = population_of(sizes, region.parts[kept])
    counts["population"] = np.full(len(counts["day"]), population)
    counts["period"] = np.full(len(counts["day"]), cadence.period.days)
    counts = within_dates(counts, roles, reading.options)
    counts[INCOMPLETE], gaps = incomplete_periods(
        evidence, region, kept, main, chosen[main], table[main], counts["day"]
    )
    fates = {role: cell_fates(table, stated, counts, role, reading.options) for role in roles}
    shown = np.isin(cadence.ends[[row.position for row in flawed]], counts["day"])
    return RegionSeries(counts, table, fates, [*compress(flawed, shown), *gaps])
