"""The findings about whole rows: those that are left out, and those with the wrong year."""

from collections.abc import Collection
from datetime import date
from itertools import compress

import numpy as np

from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows.misdated_rows import dates_out_of_line, wrong_years
from wabah.cases.stage5_rows.regions import Region
from wabah.cases.stage5_rows.stray_rows import LostRow
from wabah.cases.stage8_checks.rule import MOST_ROWS_LOST
from wabah.tables.findings import Finding


def row_findings(
    region: Region,
    broken: list[LostRow],
    timeline: Timeline,
    lines: np.ndarray,
    file: str,
    accepted: Collection[str],
) -> tuple[np.ndarray, list[Finding]]:
    """Which of the region's rows are kept, and why the others are not."""

    def finding(is_error: bool, check: str, position: int, message: str) -> Finding:
        day = timeline.days[position]
        return Finding(
            "error" if is_error and check not in accepted else "warning",
            check,
            file,
            int(lines[position]),
            date.fromordinal(int(day)) if timeline.dated and day > 0 else None,
            timeline.role,
            message,
        )

    is_own = np.isin([row.position for row in broken], region.members)
    lost = list(compress(broken, is_own))
    stretches: list[tuple[int, str]] = []
    for part in region.by_part() if timeline.role == "date" else ():
        strays = dates_out_of_line(timeline.days, np.sort(part))
        rest = np.setdiff1d(part, [row.position for row in strays])
        lost += strays
        stretches += wrong_years(timeline.days, rest, lines)
    widespread = len(lost) > max(1, MOST_ROWS_LOST * len(region.members))
    findings = [finding(widespread, row.check, row.position, row.message) for row in lost]
    findings += [finding(True, "wrong_year", *stretch) for stretch in stretches]
    return ~np.isin(region.rows, [row.position for row in lost]), findings
