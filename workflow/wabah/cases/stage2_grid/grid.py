"""Cells as text: the one form that every kind of file is turned into."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wabah.cases.vocabulary.headers import Meaning, meaning_of
from wabah.cases.vocabulary.numbers import is_count

_PADDING = " \t\r\n\x00\x1a\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
_ROWS_AT_ONCE = 500


@dataclass(frozen=True)
class Grid:
    """Trimmed cells, a column at a time. A cell past the end of a short row is null."""

    columns: list[pa.ChunkedArray]
    rows: np.ndarray  # the line or sheet row that each row came from
    sheet: str = ""
    headers: list[str] = field(default_factory=list)
    title: str = ""
    # What a header is read as, where its own words do not say it; "" for nothing.
    read_as: dict[str, str] = field(default_factory=dict)
    lists_patients: bool = False
    # In a reshaped table, the cells of one row come from several rows of the file.
    cell_rows: dict[int, np.ndarray] = field(default_factory=dict)
    # By its header, the columns that an added column is the sum of.
    addends: dict[str, list[int]] = field(default_factory=dict)
    # Likewise, for a column of totals that the file has itself.
    splits: dict[str, list[int]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def meanings(self) -> dict[int, Meaning]:
        """By position, for the headers that have one."""
        found = (meaning_of(self.read_as.get(header, header)) for header in self.headers)
        return {at: meaning for at, meaning in enumerate(found) if meaning}

    def role(self, position: int) -> str:
        return self.meanings[position].role if position in self.meanings else ""

    @property
    def positions(self) -> range:
        """Of the columns that have a header."""
        return range(len(self.headers))

    def having(self, *roles: str) -> list[int]:
        return [at for at, meaning in self.meanings.items() if meaning.role in roles]

    def has_counts(self, position: int, most: int = 200) -> bool:
        return any(map(is_count, self.distinct(position, most)))

    def with_column(self, header: str, cells: Sequence[str] | np.ndarray) -> "Grid":
        """The new column stands after the last that has a header."""
        at = len(self.headers)
        headed = [column.fill_null("") for column in self.columns[:at]]
        columns = [*headed, text_column(cells), *self.columns[at:]]
        return replace(self, columns=columns, headers=[*self.headers, header])

    def only(self, positions: Iterable[int]) -> "Grid":
        """With just these columns."""
        kept = list(positions)
        headers = [self.headers[at] for at in kept]
        return replace(self, columns=[self.columns[at] for at in kept], headers=headers)

    def most_places(self) -> int:
        """The number of names in the column of regions that has the most."""
        return max((len(self.distinct(at, len(self))) for at in self.having("region")), default=0)

    def with_meanings(self, read_as: dict[str, str]) -> "Grid":
        return replace(self, read_as=self.read_as | read_as) if read_as else self

    def distinct(self, position: int, most: int = 200) -> list[str]:
        """A column's first different texts, without the empty one."""
        if position not in self._distinct:
            self._distinct[position] = self.columns[position].drop_null().unique()
        return [text for text in self._distinct[position][: most + 1].to_pylist() if text][:most]

    @cached_property
    def _distinct(self) -> dict[int, pa.Array]:
        return {}

    def cells(self, position: int, rows: np.ndarray) -> np.ndarray:
        return self.columns[position].take(rows).fill_null("").to_numpy()

    def cells_filled(self) -> np.ndarray:
        """Their number in each row."""
        return np.sum([self.column(at) != "" for at in range(len(self.columns))], axis=0)

    def column(self, position: int) -> np.ndarray:
        return self.columns[position].fill_null("").to_numpy()

    def lines(self, start: int, count: int) -> list[list[str]]:
        columns = [column.slice(start, count).to_pylist() for column in self.columns]
        return [[cell for cell in row if cell is not None] for row in zip(*columns, strict=True)]

    def lines_at(self, positions: np.ndarray) -> list[list[str]]:
        return self.take(positions).lines(0, len(positions))

    def take(self, positions: np.ndarray) -> "Grid":
        indices = pa.array(positions, pa.int64())
        return replace(
            self,
            columns=[column.take(indices) for column in self.columns],
            rows=self.rows[positions],
            cell_rows={column: rows[positions] for column, rows in self.cell_rows.items()},
        )


# Each sheet of a file, by name, as a function that gives its first rows, or all for None.
Sheets = dict[str, Callable[[int | None], Grid]]


def text_column(cells: Sequence[str] | np.ndarray) -> pa.ChunkedArray:
    return pa.chunked_array([pc.utf8_trim(pa.array(cells, pa.string()), _PADDING)])


def filled_down(cells: np.ndarray) -> np.ndarray:
    """Each empty cell takes the text above it, as merged cells show it."""
    return cells[np.maximum.accumulate(np.where(cells != "", np.arange(len(cells)), 0))]


def mapped(read: Callable[[str], object], cells: np.ndarray, kind: type = object) -> np.ndarray:
    """Each cell as `read` gives it. A text that repeats is read once."""
    codes, texts = pd.factorize(cells)
    return np.array([read(text) for text in texts], kind)[codes]


def sample_of(cells: np.ndarray) -> list[str]:
    """About 200 of the filled cells, evenly spread."""
    filled = cells[cells != ""]
    return list(filled[:: len(filled) // 200 + 1]) or [""]


def grid_of(numbered_rows: Iterable[tuple[int, Sequence[str]]], sheet: str = "") -> Grid:
    """Packs rows as they arrive, so that a large file never stands in memory as Python text."""
    source = (row for row in numbered_rows if "".join(row[1]).strip(_PADDING))
    numbers: list[int] = []
    chunks = []
    while batch := list(islice(source, _ROWS_AT_ONCE)):
        numbers += [number for number, _ in batch]
        chunks.append(pa.array([cells for _, cells in batch], pa.large_list(pa.string())))
    if not chunks:
        return Grid([], np.array([], int), sheet)
    rows = pa.concat_arrays(chunks)
    del chunks
    starts, ends = rows.offsets.to_numpy()[:-1], rows.offsets.to_numpy()[1:]
    columns = []
    for position in range((ends - starts).max()):
        cells = rows.values.take(pa.array(starts + position, mask=starts + position >= ends))
        columns.append(pa.chunked_array([pc.utf8_trim(cells, _PADDING)]))
    return Grid(columns, np.array(numbers), sheet)
