"""What a table's values show about its columns."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wabah.cases.grid import Grid
from wabah.cases.options import mapping
from wabah.cases.trends import Trend, trend_of
from wabah.errors import WabahError


@dataclass(frozen=True)
class Evidence:
    """A table, the values of any of its columns, and each region's rows in order of date."""

    grid: Grid
    values: Callable[[int], np.ndarray]
    days: np.ndarray
    regions: list[np.ndarray]

    def trend(self, at: int) -> Trend:
        return trend_of(self.values(at)[rows] for rows in self.regions)

    def has_numbers(self, at: int) -> bool:
        return any(not np.isnan(self.values(at)[rows]).all() for rows in self.regions)

    def only_one(self, role: str, positions: list[int]) -> int:
        first = self.values(positions[0])
        for at in positions[1:]:
            if not np.array_equal(self.values(at), first, equal_nan=True):
                one, other = self.grid.headers[positions[0]], self.grid.headers[at]
                remedy = f"Choose with {mapping('columns', (role, one))}"
                raise WabahError(
                    f"the columns '{one}' and '{other}' could both hold {role}. "
                    f"{'Rename one' if one == other else remedy}."
                )
        return positions[0]

    def is_rise_of(self, daily: np.ndarray, total: np.ndarray) -> bool:
        agree = [np.diff(total[rows]) == daily[rows][1:] for rows in self.regions]
        return 2 * sum(map(np.sum, agree)) > sum(map(len, agree))
