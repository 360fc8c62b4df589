"""What a check reports. This module is light, so that the report can import it."""

import datetime
from dataclasses import dataclass
from typing import Literal

from wabah.messages import Message

Severity = Literal["error", "warning"]

CHECKS = {
    "unreadable": Message("findings.title_unreadable"),
    "hidden": Message("findings.title_hidden"),
    "blank": Message("findings.title_blank"),
    "duplicate_date": Message("findings.title_duplicate_date"),
    "date_out_of_line": Message("findings.title_date_out_of_line"),
    "wrong_year": Message("findings.title_wrong_year"),
    "missing_days": Message("findings.title_missing_days"),
    "negative": Message("findings.title_negative"),
    "above_population": Message("findings.title_above_population"),
    "falling_total": Message("findings.title_falling_total"),
    "spike": Message("findings.title_spike"),
    "backlog": Message("findings.title_backlog"),
    "unreported": Message("findings.title_unreported"),
    "outcomes_above_confirmed": Message("findings.title_outcomes_above_confirmed"),
    "daily_mismatch": Message("findings.title_daily_mismatch"),
    "active_mismatch": Message("findings.title_active_mismatch"),
    "swapped": Message("findings.title_swapped"),
    "active_is_total": Message("findings.title_active_is_total"),
    "total_is_daily": Message("findings.title_total_is_daily"),
    "daily_is_total": Message("findings.title_daily_is_total"),
    "incomplete_period": Message("findings.title_incomplete_period"),
    "part_spelling": Message("findings.title_part_spelling"),
    "repeated_patient": Message("findings.title_repeated_patient"),
    "region_behind": Message("findings.title_region_behind"),
    "other_period": Message("findings.title_other_period"),
    "week_calendar": Message("findings.title_week_calendar"),
    "unaccounted": Message("findings.title_unaccounted"),
    "unnamed_part": Message("findings.title_unnamed_part"),
    "total_mismatch": Message("findings.title_total_mismatch"),
    "frozen": Message("findings.title_frozen"),
    "copied": Message("findings.title_copied"),
    "collapse": Message("findings.title_collapse"),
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
