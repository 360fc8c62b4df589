"""What a check reports. This module is light, so that the report can import it."""

import datetime
from dataclasses import dataclass
from typing import Literal

from wabah.messages import Message

Severity = Literal["error", "warning"]

CHECKS = {
    "unreadable": "Cell that cannot be read",
    "hidden": "Small count that the publisher hid",
    "blank": "Blank cell",
    "duplicate_date": "Date that stands twice",
    "date_out_of_line": "Date far from its neighbours",
    "wrong_year": "Rows with the wrong year",
    "missing_days": "Days missing among daily counts",
    "negative": "Negative count",
    "above_population": "Count above the population",
    "falling_total": "Running total that falls",
    "spike": "Sudden spike",
    "backlog": "Backlog after days without reports",
    "unreported": "Zero written for a missing report",
    "outcomes_above_confirmed": "Recovered plus deaths above confirmed",
    "daily_mismatch": "Total that disagrees with its daily column",
    "active_mismatch": "Active cases that disagree with the totals",
    "swapped": "Deaths and recoveries look swapped",
    "active_is_total": "Active cases that may be a running total",
    "total_is_daily": "Running total that is really a daily count",
    "daily_is_total": "Daily count that may be a running total",
    "incomplete_period": "Period in which a summed part has no row",
    "part_spelling": "Part spelt in two ways",
    "repeated_patient": "Patient listed twice",
    "region_behind": "Region without the newest period",
    "other_period": "Row of a longer period among the others",
    "week_calendar": "Weeks that may be ISO or epidemiological",
    "unaccounted": "Counts that are not accounted for",
    "unnamed_part": "Part that may be a total",
    "total_mismatch": "Total that differs from the sum of its parts",
    "frozen": "Reports that suddenly stop",
    "copied": "Count that repeats unchanged",
    "collapse": "Count far below those before it",
}


@dataclass(frozen=True)
class Finding:
    """A flaw. For a run of like flaws, `row` and `date` are those of the first."""

    severity: Severity
    check: str
    file: str
    row: int | None
    date: datetime.date | None
    series: str
    message: Message

    @property
    def placed(self) -> Message:
        """Its message, between its place and the name of its check."""
        row = self.row and Message("general.row", number=self.row)
        where = filter(None, [self.file, row, self.date, self.series])
        return Message("findings.placed", where=where, message=self.message, check=self.check)

    @property
    def line(self) -> Message:
        """As a command prints it."""
        if self.severity == "error":
            return Message("findings.error", problem=self.placed)
        return Message("findings.warning", problem=self.placed)

    def __str__(self) -> str:
        return str(self.line)
