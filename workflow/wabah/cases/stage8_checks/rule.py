"""What a check is: what it marks, what it says, and when it is an error."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from wabah.cases.stage6_columns.balance import Counts
from wabah.messages import Message
from wabah.tables.series import TOTALS, count_of

MOST_ROWS_LOST = 1 / 3
DAILY = tuple(map(count_of, TOTALS))


@dataclass(frozen=True)
class FlaggedRow:
    """The first row of a run that a rule has marked."""

    counts: Counts
    series: str
    headers: Mapping[str, str]
    at: int

    def __getitem__(self, column: str) -> Any:
        return self.counts[column][self.at]

    @property
    def value(self) -> float:
        return float(self[self.series])

    @property
    def text(self) -> str:
        return str(self[f"text {self.series}"])

    @property
    def earlier(self) -> float:
        """The latest value above 0 before it, if any."""
        values = self.counts[self.series][: self.at]
        return float(values[values > 0][-1]) if (values > 0).any() else 0.0

    def header(self, series: str) -> str:
        return self.headers.get(series) or self.headers[count_of(series)]


@dataclass(frozen=True)
class Rule:
    check: str
    series: tuple[str, ...]
    marks: Callable[[Counts, str], np.ndarray | bool]  # one truth value stands for every row
    message: Callable[[FlaggedRow], Message]
    needs: tuple[str, ...] = ()
    # The share of the rows above which the flaw is an error. 1: never; 0: always.
    error_above: float = 1
    # Whether it applies to totals that are written in the file, or summed from daily counts.
    totals: Literal["any", "written", "summed"] = "any"
