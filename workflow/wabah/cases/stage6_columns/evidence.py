"""What a table's values show about its columns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage4_calendar.periods import TableCadence
from wabah.cases.stage4_calendar.timeline import Timeline
from wabah.cases.stage5_rows.regions import RegionRows
from wabah.cases.trends import ColumnTrend, trend_of
from wabah.cases.vocabulary.numbers import ParsedNumbers, read_numbers, stand_ins
from wabah.config.remedies import use_column
from wabah.errors import WabahError
from wabah.messages import Message, joined

# A column's values in every place of the file, also those that were not asked for.
Elsewhere = Callable[[int], list[np.ndarray]]


@dataclass
class ColumnEvidence:
    """A table's columns as numbers. Each is read when it is first needed, a region at a time."""

    grid: Grid
    timeline: Timeline
    cadence: TableCadence
    regions: Mapping[str, RegionRows]
    elsewhere: Elsewhere
    reading: Reading

    def __post_init__(self) -> None:
        self.options, self.note = self.reading.options, self.reading.note
        self.days = self.timeline.days
        self.texts = cache(self.grid.column)
        self.numbers, self.values = cache(self._numbers), cache(self._values)
        parts = [part for region in self.regions.values() for part in region.by_part()]
        # The rows of each part of each region: one a day, in order.
        self.parts = [part[np.unique(self.days[part], return_index=True)[1]] for part in parts]

    def _numbers(self, at: int, region: str) -> ParsedNumbers:
        return read_numbers(self.texts(at)[self.regions[region].rows], self.options.decimal_mark)

    def _values(self, at: int) -> np.ndarray:
        column = np.full(len(self.grid), np.nan)
        for name, region in self.regions.items():
            numbers = self.numbers(at, name)
            hidden = stand_ins(self.texts(at)[region.rows], numbers, "middle")
            column[region.rows] = np.fmax(numbers.values, hidden)
        return column

    def series(self, at: int) -> list[np.ndarray]:
        return [self.values(at)[rows] for rows in self.parts]

    def trend(self, at: int) -> ColumnTrend:
        return trend_of(self.series(at))

    def has_numbers(self, at: int) -> bool:
        return any(not np.isnan(values).all() for values in self.series(at))

    def only_one(self, role: str, positions: list[int]) -> int:
        first, one = self.values(positions[0]), self.grid.headers[positions[0]]
        for at in positions[1:]:
            if np.array_equal(self.values(at), first, equal_nan=True):
                continue
            if (other := self.grid.headers[at]) == one:
                raise WabahError(Message("cases.two_columns_one_header", header=one))
            problem = Message("cases.two_columns_one_series", one=one, other=other, series=role)
            advice = Message("cases.choose_with", remedy=use_column(role, one))
            raise WabahError(joined([problem, advice]))
        return positions[0]

    def is_rise_of(self, daily: np.ndarray, total: np.ndarray) -> bool:
        rises = np.concatenate([np.diff(total[rows]) for rows in self.parts])
        counts = np.concatenate([daily[rows][1:] for rows in self.parts])
        # Two sparse columns agree on most days merely by being 0.
        moving = (rises != 0) | (counts != 0)
        agreeing = np.sum(moving & (rises == counts))
        return bool(len(rises) and 2 * agreeing >= moving.sum() + moving.any())
