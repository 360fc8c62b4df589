"""Takes the regions of a table whose rows have their days through the later stages."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from wabah.cases.accounts import Accounts, WholeTable
from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage4_calendar.periods import find_cadence
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows import flawed_rows
from wabah.cases.stage5_rows.flawed_rows import FlawedRow
from wabah.cases.stage5_rows.regions import RegionRows
from wabah.cases.stage6_columns.choice import choose_columns
from wabah.cases.stage6_columns.evidence import ColumnEvidence, Elsewhere
from wabah.cases.stage7_series.assembly import canonical_frame
from wabah.cases.stage7_series.series import main_role, series_of, yearly_totals
from wabah.cases.stage8_checks import row_findings
from wabah.cases.stage8_checks.validation import validate
from wabah.cases.table import CaseTable
from wabah.cases.vocabulary.parts import place_level
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.periods import MONTH
from wabah.tables.series import SERIES

Tables = dict[str, CaseTable | WabahError]
"""By name, each region's table, or the reason why it has none."""
Members = Mapping[str, np.ndarray]
"""By name, the rows of every region, also of those that cannot be read."""


@dataclass(frozen=True)
class DatedRows:
    """The rows that `where` keeps."""

    grid: Grid
    timeline: Timeline
    elsewhere: Elsewhere
    whole: WholeTable
    misdated: list[FlawedRow]  # they have no day in the timeline


def region_tables(
    rows: DatedRows,
    members: Members,
    regions: Mapping[str, RegionRows],
    asked: list[int],
    reading: Reading,
) -> Tables:
    """The period and the columns are chosen once for all. `asked` has the columns of names."""
    grid, timeline = rows.grid, rows.timeline
    dated = [region.rows for region in regions.values()]
    cadence = find_cadence(timeline, dated, grid.lists_patients, reading)
    evidence = ColumnEvidence(grid, timeline, cadence, regions, rows.elsewhere, reading)
    taken = {*asked, *timeline.positions, *(at for r in regions.values() for at in r.dividers)}
    chosen = choose_columns(evidence, taken)
    yearly = yearly_totals(chosen, evidence) if timeline.dated else []
    broken = _broken_rows(rows.misdated, chosen, evidence)
    accounts = Accounts(rows.whole, evidence, members, chosen, {*taken, *chosen.values()})

    tables: Tables = {}
    series, findings, readings = {}, {}, {name: reading.of_region(name) for name in regions}
    for name, region in regions.items():
        kept, findings[name] = row_findings.kept_rows(region, broken, evidence)
        try:
            if not kept.any():
                raise WabahError(findings[name][0].message.at(row=findings[name][0].row))
            series[name] = series_of(name, kept, chosen, yearly, evidence, readings[name])
        except WabahError as error:
            tables[name] = error

    counts = {name: own.counts for name, own in series.items()}
    headers = {timeline.role: " + ".join(grid.headers[at] for at in timeline.positions)}
    headers |= {role: grid.headers[at] for role, at in chosen.items()}
    checked = validate(counts, headers, timeline.dated, reading)
    of_panel = [*row_findings.misspelt_regions(evidence)]
    of_panel += row_findings.regions_behind(counts, accounts.role, evidence)
    are_countries = any(place_level(grid.headers[at]) == 0 for at in asked[:1])
    sums = row_findings.sum_among_regions(counts, accounts.role, are_countries)
    sum_notes = [Message("cases.may_be_total_region", name=name) for name in sums]
    in_file = cache(lambda: row_findings.counts_by_line(rows.whole.grid, accounts.at, reading))
    for name, found in checked.items():
        region, own, population = regions[name], series[name], counts[name]["population"][0]
        flawed = [*region.respelt, *own.flawed, *(row for owner, row in of_panel if owner == name)]
        flawed += row_findings.repeated_patients(evidence, region) if grid.lists_patients else []
        flawed += row_findings.wrong_columns(evidence, region, own, chosen)
        if not grid.lists_patients:
            others = in_file if name or reading.options.where else None
            flawed += row_findings.wrong_rows(evidence, region, own, accounts.at, broken, others)
        found += [row_findings.finding_of(row, evidence) for row in flawed]
        found += accounts.findings(own)
        tables[name] = CaseTable(
            canonical_frame(counts[name], timeline.dated, cadence),
            None if np.isnan(population) else float(population),
            dict(headers),
            readings[name].notes + sum_notes,
            sorted(findings[name] + found, key=lambda f: (f.severity, f.row or 0)),
            cadence.period,
            timeline.guess.settings,
            accounts.ledger(name, region, own, rows.misdated),
            sums.get(name, False),
        )
    return tables


def _broken_rows(
    misdated: list[FlawedRow], chosen: Mapping[str, int], evidence: ColumnEvidence
) -> list[FlawedRow]:
    """Those that are left out with a finding."""
    grid, timeline, known = evidence.grid, evidence.timeline, {row.position for row in misdated}
    counts = [at for role, at in chosen.items() if role != "population"]
    undated = flawed_rows.undated_rows(grid, timeline, counts)
    broken = [*misdated, *(row for row in undated if row.position not in known)]
    broken += flawed_rows.overfull_rows(grid, max(*chosen.values(), *timeline.positions))
    role, is_monthly = main_role(chosen), evidence.cadence.period == MONTH
    if timeline.dated and is_monthly and 27 < evidence.cadence.spacing < 32 and role not in SERIES:
        values = evidence.values(chosen[role])
        for part in evidence.parts:
            broken += flawed_rows.years_among_months(timeline.days, part, values)
    return broken
