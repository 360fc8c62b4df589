"""The values on which a region is assessed, picked from its rows of the result tables.

A row may come from a CSV file, with text in its cells, or from a DataFrame.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, Literal, Self, TypeVar

from wabah.tables.periods import Period
from wabah.tables.results.forecasts import ENSEMBLE, NAIVE

Cells = TypeVar("Cells", bound=Mapping[Any, Any])
Basis = Literal["r_t", "effective_r", "r0"]


@dataclass(frozen=True)
class REstimate:
    """The 95 % interval of a reproduction number. An end that is not known is NaN."""

    basis: Basis
    """The latest R(t), a fit's effective R on its last day, or a fit's R0."""
    lower: float
    upper: float
    age_days: int = 0
    """From the day that it describes to the table's last day."""

    @classmethod
    def from_row(cls, basis: Basis, row: Mapping[Any, Any], age_days: int = 0) -> Self:
        return cls(basis, _number(row["lower"]), _number(row["upper"]), age_days)


@dataclass(frozen=True)
class CaseForecast:
    """New cases: the last period's count, and the 50 % interval of the next period's."""

    last_count: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Indicators:
    period: Period
    """That of the region's table."""
    r: REstimate | None = None
    forecast: CaseForecast | None = None
    above_usual: bool | None = None
    """Whether the latest count is above the endemic channel; None if that cannot be told."""
    in_doubt: bool = False
    """Whether the newest rows are in doubt."""
    kept_spike: bool = False
    """Whether they are in doubt for a jump that was kept, as it may be real."""


class LatestRows(Generic[Cells]):
    """The rows of one region that its assessment rests on."""

    TABLES = ("reproduction", "forecasts", "channel", "doubts")

    def __init__(self, rows_of: Callable[[str], Sequence[Cells]]) -> None:
        """`rows_of` gives the region's rows of a table, by the table's name."""
        reproduction, forecasts, channel, doubts = map(rows_of, self.TABLES)
        self.r_t = _last_with("value", reproduction)
        following = [row for row in forecasts if int(row["horizon"]) == 1]
        ensemble = [row for row in following if row["model"] == ENSEMBLE]
        self.forecast = min(ensemble, key=lambda row: not is_of_cases(row), default=None)
        """The ensemble's, of the next period: of new cases, where there is one."""
        target = self.forecast["target"] if self.forecast else None
        naive = (row for row in following if (row["model"], row["target"]) == (NAIVE, target))
        self.naive = next(naive, None)
        latest = _last_with("observed", [row for row in channel if row["target"] == target])
        self.channel = latest if latest and _flag(latest["above"]) is not None else None
        """The latest count of that target, if it was compared with its usual range."""
        self.doubts = [row for row in doubts if row["bears_on"] == "trend"]

    def indicators(self, period: Period, last_date: object) -> Indicators:
        """`last_date` is that of the region's table."""
        r = forecast = None
        if self.r_t:
            age = _date(last_date) - _date(self.r_t["date"])
            r = REstimate.from_row("r_t", self.r_t, age.days)
        if self.forecast and self.naive and is_of_cases(self.forecast):
            cells = self.naive["value"], self.forecast["lower50"], self.forecast["upper50"]
            forecast = CaseForecast(*map(_number, cells))
        return Indicators(
            period,
            r,
            forecast,
            above_usual=_flag(self.channel["above"]) if self.channel else None,
            in_doubt=bool(self.doubts),
            kept_spike=any((r["check"], r["treatment"]) == ("spike", "kept") for r in self.doubts),
        )


def is_of_cases(row: Mapping[Any, Any]) -> bool:
    """Whether a row's target is the new cases of a week or a month."""
    return row["target"] in ("wk inc case", "mo inc case")


def _last_with(column: str, rows: Sequence[Cells]) -> Cells | None:
    return next((row for row in reversed(rows) if not math.isnan(_number(row[column]))), None)


def _number(cell: Any) -> float:
    return math.nan if cell in ("", None) else float(cell)


def _flag(cell: object) -> bool | None:
    return {"true": True, "yes": True, "false": False, "no": False}.get(str(cell).lower())


def _date(cell: object) -> date:
    return date.fromisoformat(str(cell)[:10])
