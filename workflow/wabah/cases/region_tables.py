"""Takes the regions of a table whose rows have their days through the later stages."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from wabah.cases.accounts import Accounts, WholeTable
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage4_calendar.periods import find_cadence
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows.flawed_rows import (
    FlawedRow,
    overfull_rows,
    undated_rows,
    years_among_months,
)
from wabah.cases.stage5_rows.regions import RegionRows
from wabah.cases.stage6_columns.choice import choose_columns
from wabah.cases.stage6_columns.evidence import ColumnEvidence, Elsewhere
from wabah.cases.stage7_series.assembly import canonical_frame
from wabah.cases.stage7_series.series import main_role, note_summed, series_of, yearly_totals
from wabah.cases.stage8_checks.row_findings import (
    counts_by_line,
    misspelt_regions,
    regions_behind,
    repeated_patients,
    row_finding,
    row_findings,
    sum_among_regions,
    wrong_columns,
    wrong_rows,
)
from wabah.cases.stage8_checks.validation import validate
from wabah.cases.table import CaseTable
from wabah.cases.vocabulary.parts import place_level
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.findings import Finding
from wabah.tables.periods import MONTH
from wabah.tables.series import SERIES


@dataclass(frozen=True)
class Reading:
    options: TableOptions
    label: str
    notes: list[Message]  # what was decided without asking, so far
    populations: Mapping[str, float] = field(default_factory=dict)

    def options_of(self, region: str) -> TableOptions:
        if region not in self.populations:
            return self.options
        return self.options.model_copy(update={"population": self.populations[region]})


@dataclass(frozen=True)
class DatedRows:
    """The rows that `where` keeps."""

    grid: Grid
    timeline: Timeline
    elsewhere: Elsewhere
    source: WholeTable
    misdated: list[FlawedRow]  # they have no day in the timeline


def region_tables(
    rows: DatedRows,
    members: Mapping[str, np.ndarray],
    regions: Mapping[str, RegionRows],
    asked: list[int],
    reading: Reading,
) -> dict[str, CaseTable | WabahError]:
    """The period and the columns are chosen once for all. `asked` has the columns of names.

    `members` has the rows of every region, also of those that could not be read.
    """
    grid, timeline, options = rows.grid, rows.timeline, reading.options
    dated = [region.rows for region in regions.values()]
    cadence = find_cadence(timeline, dated, grid.lists_patients, options, reading.notes)
    evidence = ColumnEvidence(
        grid, timeline.days, cadence, regions, rows.elsewhere, options.decimal_mark
    )
    taken = {*asked, *timeline.positions, *(at for r in regions.values() for at in r.dividers)}
    chosen = choose_columns(evidence, options, taken, reading.notes)
    note_summed(chosen, reading.notes)
    yearly = yearly_totals(chosen, evidence, options, reading.notes) if timeline.dated else []
    broken = _broken_rows(rows, chosen, evidence)
    accounts = Accounts(rows.source, grid, members, chosen, {*taken, *chosen.values()}, options)

    tables: dict[str, CaseTable | WabahError] = {}
    series, findings, notes = {}, {}, {}
    for name, region in regions.items():
        notes[name] = list(reading.notes)
        kept, findings[name] = row_findings(
            region, broken, timeline, grid.rows, reading.label, options.accept
        )
        if warning := timeline.guess.warning:
            guess = Finding("warning", "week_calendar", reading.label, None, None, "date", warning)
            findings[name].append(guess)
        try:
            if not kept.any():
                raise WabahError(findings[name][0].message.at(row=findings[name][0].row))
            own = reading.options_of(name)
            series[name] = series_of(name, kept, chosen, yearly, evidence, own, notes[name])
        except WabahError as error:
            tables[name] = error

    counts = {name: own.counts for name, own in series.items()}
    headers = {timeline.role: " + ".join(grid.headers[at] for at in timeline.positions)}
    headers |= {role: grid.headers[at] for role, at in chosen.items()}
    checked = validate(counts, headers, reading.label, timeline.dated, options.accept)
    of_panel = [
        *misspelt_regions(evidence),
        *regions_behind(counts, accounts.role, evidence, timeline.dated),
    ]
    are_countries = any(place_level(grid.headers[at]) == 0 for at in asked[:1])
    sums = sum_among_regions(counts, accounts.role, are_countries)
    doubts = [Message("cases.may_be_total_region", name=name) for name in sums]
    in_file = cache(lambda: counts_by_line(rows.source.grid, accounts.at, options))
    for name, found in checked.items():
        region, population = regions[name], counts[name]["population"][0]
        flawed = [*region.respelt, *series[name].flawed]
        flawed += [row for owner, row in of_panel if owner == name]
        flawed += repeated_patients(evidence, region) if grid.lists_patients else []
        flawed += wrong_columns(evidence, region, series[name], chosen)
        if not grid.lists_patients:
            whole = in_file if name or options.where else None
            flawed += wrong_rows(evidence, region, series[name], chosen, broken, whole, options)
        found += [row_finding(row, timeline, grid.rows, reading.label) for row in flawed]
        found += accounts.findings(series[name], reading.label)
        tables[name] = CaseTable(
            canonical_frame(counts[name], timeline.dated, cadence),
            None if np.isnan(population) else float(population),
            dict(headers),
            notes[name] + doubts,
            sorted(findings[name] + found, key=lambda f: (f.severity, f.row or 0)),
            cadence.period,
            timeline.guess.settings,
            accounts.ledger(name, region, series[name], rows.misdated),
            sums.get(name, False),
        )
    return tables


def _broken_rows(
    rows: DatedRows, chosen: Mapping[str, int], evidence: ColumnEvidence
) -> list[FlawedRow]:
    """Those that are left out with a finding."""
    grid, timeline, known = rows.grid, rows.timeline, {row.position for row in rows.misdated}
    undated = undated_rows(grid, timeline, [at for r, at in chosen.items() if r != "population"])
    broken = [*rows.misdated, *(row for row in undated if row.position not in known)]
    broken += overfull_rows(grid, max(*chosen.values(), *timeline.positions))
    role = main_role(chosen)
    if timeline.dated and evidence.cadence.period == MONTH and role not in SERIES:
        for part in evidence.parts if 27 < evidence.cadence.spacing < 32 else ():
            broken += years_among_months(timeline.days, part, evidence.values(chosen[role]))
    return broken
