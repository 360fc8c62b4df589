"""The findings about whole rows: those that are left out, and those with the wrong year."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date
from itertools import compress, groupby

import numpy as np

from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows.misdated_rows import dates_out_of_line, lone_dates, wrong_years
from wabah.cases.stage5_rows.regions import Region
from wabah.cases.stage5_rows.stray_rows import FlawedRow
from wabah.cases.stage8_checks.rule import MOST_ROWS_LOST
from wabah.messages import Message, joined
from wabah.tables.findings import Finding


def row_finding(
    row: FlawedRow, timeline: Timeline, lines: np.ndarray, file: str, is_error: bool = False
) -> Finding:
    day = timeline.days[row.position]
    day = day if row.day is None else row.day
    return Finding(
        "error" if is_error else "warning",
        row.check,
        file,
        int(lines[row.position]),
        date.fromordinal(int(day)) if timeline.dated and day > 0 else None,
        row.series or timeline.role,
        row.message,
    )


def row_findings(
    region: Region,
    broken: list[FlawedRow],
    timeline: Timeline,
    lines: np.ndarray,
    file: str,
    accepted: Collection[str],
) -> tuple[np.ndarray, list[Finding]]:
    """Which of the region's rows are kept, and why the others are not."""
    is_own = np.isin([row.position for row in broken], region.members)
    lost = list(compress(broken, is_own))
    stretches: list[FlawedRow] = []
    lone = lone_dates(timeline.days[region.rows])
    for part in region.by_part() if timeline.role == "date" else ():
        strays = dates_out_of_line(timeline.days, np.sort(part), lone)
        rest = np.setdiff1d(part, [row.position for row in strays])
        lost += strays
        stretches += wrong_years(timeline.days, rest, lines)
    widespread = len(lost) > max(1, MOST_ROWS_LOST * len(region.members))
    flawed = [(row, widespread) for row in _runs_joined(lost, region, lines)]
    flawed += [(row, True) for row in stretches]
    findings = [
        row_finding(row, timeline, lines, file, is_error and row.check not in accepted)
        for row, is_error in flawed
    ]
    return ~np.isin(region.rows, [row.position for row in lost]), findings


def _runs_joined(lost: list[FlawedRow], region: Region, lines: np.ndarray) -> Iterator[FlawedRow]:
    """One for each run of the region's rows that are of another period."""
    places = np.searchsorted(np.sort(region.members), [row.position for row in lost])
    order = np.arange(len(lost))
    offsets = np.where([row.check == "other_period" for row in lost], places - order, -1 - order)
    for _, run in groupby(zip(lost, offsets, strict=True), lambda p: (p[0].message, p[1])):
        first, *rest = (row for row, _ in run)
        if rest:
            last = Message("general.row", number=lines[rest[-1].position])
            more = Message("findings.same_for_rows", count=len(rest) + 1, last=last)
            first = replace(first, message=joined([first.message, more]))
        yield first
