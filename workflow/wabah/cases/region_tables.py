"""Takes the regions of a table whose rows have their days through the later stages."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage4_calendar.periods import find_cadence
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows.regions import Region
from wabah.cases.stage5_rows.stray_rows import overfull_rows, undated_rows
from wabah.cases.stage6_columns.choice import choose_columns
from wabah.cases.stage6_columns.evidence import Elsewhere, Evidence
from wabah.cases.stage7_series.assembly import canonical_frame
from wabah.cases.stage7_series.series import note_summed, series_of, yearly_totals
from wabah.cases.stage8_checks.row_findings import row_finding, row_findings
from wabah.cases.stage8_checks.validation import validate
from wabah.cases.table import CaseTable
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.tables.findings import Finding


@dataclass(frozen=True)
class Reading:
    options: TableOptions
    label: str
    notes: list[str]  # what was decided without asking, so far
    populations: Mapping[str, float] = field(default_factory=dict)

    def options_of(self, region: str) -> TableOptions:
        if region not in self.populations:
            return self.options
        return self.options.model_copy(update={"population": self.populations[region]})


@dataclass(frozen=True)
class Rows:
    """The rows that `where` keeps."""

    grid: Grid
    timeline: Timeline
    elsewhere: Elsewhere


def region_tables(
    rows: Rows, regions: Mapping[str, Region], asked: list[int], reading: Reading
) -> dict[str, CaseTable | WabahError]:
    """The period and the columns are chosen once for all. `asked` has the columns of names."""
    grid, timeline, options = rows.grid, rows.timeline, reading.options
    dated = [region.rows for region in regions.values()]
    cadence = find_cadence(timeline, dated, grid.lists_patients, options, reading.notes)
    evidence = Evidence(grid, timeline.days, cadence, regions, rows.elsewhere, options.decimal_mark)
    taken = {*asked, *timeline.positions, *(at for r in regions.values() for at in r.dividers)}
    chosen = choose_columns(evidence, options, taken, reading.notes)
    note_summed(chosen, reading.notes)
    yearly = yearly_totals(chosen, evidence, options, reading.notes) if timeline.dated else []
    broken = undated_rows(grid, timeline, [at for r, at in chosen.items() if r != "population"])
    broken += overfull_rows(grid, max(*chosen.values(), *timeline.positions))

    tables: dict[str, CaseTable | WabahError] = {}
    counts, findings, notes = {}, {}, {}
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
                raise WabahError(f"row {findings[name][0].row}: {findings[name][0].message}")
            own = reading.options_of(name)
            counts[name], gaps = series_of(name, kept, chosen, yearly, evidence, own, notes[name])
            findings[name] += [row_finding(gap, timeline, grid.rows, reading.label) for gap in gaps]
        except WabahError as error:
            tables[name] = error

    headers = {timeline.role: " + ".join(grid.headers[at] for at in timeline.positions)}
    headers |= {role: grid.headers[at] for role, at in chosen.items()}
    checked = validate(counts, headers, reading.label, timeline.dated, options.accept)
    for name, found in checked.items():
        population = counts[name]["population"][0]
        tables[name] = CaseTable(
            canonical_frame(counts[name], timeline.dated, cadence),
            None if np.isnan(population) else float(population),
            dict(headers),
            notes[name],
            sorted(findings[name] + found, key=lambda f: (f.severity, f.row or 0)),
            cadence.period,
            timeline.guess.settings,
        )
    return tables
