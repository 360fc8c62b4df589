"""What a check is: what it marks, what it says, and when it is an error."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from wabah.cases.stage6_columns.balance import Counts
from wabah.tables.series import (
    TOTALS,
    count_of,
)

MOST_ROWS_LOST = 1 / 3
DAILY = tuple(map(count_of, TOTALS))


@dataclass(frozen=True)
class Place:
    """Where a check failed: the first row of a run."""

    counts: Counts
    series: str
    at: int
    headers: Mapping[str, str]

    def value(self, series: str | None = None, offset: int = 0) -> str:
        return shown(self.counts[series or self.series][self.at + offset])

    def earlier(self) -> float:
        values = self.counts[self.series][: self.at]
        return float(values[values > 0][-1]) if (values > 0).any() else 0.0

    def header(self, series: str) -> str:
        return self.headers.get(series) or self.headers[count_of(series)]


@dataclass(frozen=True)
class Rule:
    check: str
    series: tuple[str, ...]
    marks: Callable[[Counts, str], np.ndarray]
    message: Callable[[Place], str]
    needs: tuple[str, ...] = ()
    # The share of the rows above which the flaw is an error. 1: never; 0: always.
    error_above: float = 1
    # Whether it applies to totals that are written in the file, or summed from daily counts.
    totals: Literal["any", "written", "summed"] = "any"


def shown(number: float) -> str:
    return f"{number:.12g}"


def all_rows(counts: Counts, flawed: object) -> np.ndarray:
    return np.full(len(counts["day"]), bool(flawed))
