"""What every stage of the reader is given besides the cells, and where it leaves its notes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from wabah.cases.vocabulary.numbers import read_numbers
from wabah.config.table import TableOptions
from wabah.messages import Message


@dataclass(frozen=True)
class Reading:
    """One table that is being read."""

    options: TableOptions
    label: str = ""
    """Its name in messages."""
    file_name: str = ""
    """It may state the year or the series."""
    populations: Mapping[str, float] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)
    """What was decided without asking, so far."""

    def note(self, message: Message) -> None:
        self.notes.append(message)

    def values(self, cells: np.ndarray) -> np.ndarray:
        return read_numbers(cells, self.options.decimal_mark).values

    def quietly(self) -> "Reading":
        """The same, for a step whose notes are not kept."""
        return replace(self, notes=[])

    def of_region(self, name: str) -> "Reading":
        """The same, with this region's population, and notes that go on apart."""
        size = {"population": self.populations[name]} if name in self.populations else {}
        return replace(self, options=self.options.model_copy(update=size), notes=[*self.notes])
