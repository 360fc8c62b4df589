"""Where each count of a file went."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import reduce
from typing import Any, NamedTuple

from wabah.messages import Message, joined


class Fate(IntEnum):
    USED = 0
    TOTAL = auto()
    IN_A_TOTAL = auto()
    WHERE = auto()
    EXCLUDE = auto()
    NO_REGION = auto()
    OTHER_REGION = auto()
    START_OR_END = auto()
    DUPLICATE = auto()
    UNDATED = auto()
    FLAWED_ROW = auto()
    UNREADABLE = auto()
    BESIDE_A_BLANK = auto()
    UNACCOUNTED = auto()


_FATES = {
    Fate.USED: Message("cases.fate_used"),
    Fate.TOTAL: Message("cases.fate_total"),
    Fate.IN_A_TOTAL: Message("cases.fate_in_a_total"),
    Fate.WHERE: Message("cases.fate_where"),
    Fate.EXCLUDE: Message("cases.fate_exclude"),
    Fate.NO_REGION: Message("cases.fate_no_region"),
    Fate.OTHER_REGION: Message("cases.fate_other_region"),
    Fate.START_OR_END: Message("cases.fate_start_or_end"),
    Fate.DUPLICATE: Message("cases.fate_duplicate"),
    Fate.UNDATED: Message("cases.fate_undated"),
    Fate.FLAWED_ROW: Message("cases.fate_flawed_row"),
    Fate.UNREADABLE: Message("cases.fate_unreadable"),
    Fate.BESIDE_A_BLANK: Message("cases.fate_beside_a_blank"),
    Fate.UNACCOUNTED: Message("cases.fate_unaccounted"),
}


class Tally(NamedTuple):
    cells: int = 0
    sum: float = 0

    def plus(self, other: "Tally") -> "Tally":
        return Tally(self.cells + other.cells, self.sum + other.sum)


def add_tally(tallies: dict[Fate, Tally], fate: Fate, more: Tally) -> None:
    tallies[fate] = tallies.get(fate, Tally()).plus(more)


@dataclass(frozen=True)
class Ledger:
    """The fates of the cells of one series' column. The other series are checked likewise."""

    header: str = ""
    adds_up: bool = False  # a sum of running totals would mean nothing
    own: dict[Fate, Tally] = field(default_factory=dict)  # in the region's rows
    rest: dict[Fate, Tally] = field(default_factory=dict)  # in the file's other rows
    unused_columns: list[str] = field(default_factory=list)
    dropped_columns: list[str] = field(default_factory=list)  # beside the periods or the places
    unused_sheets: list[str] = field(default_factory=list)
    lists_patients: bool = False
    # By `day`, the file's rows behind a period, unless that is just the table's `row`.
    rows: dict[int, list[int]] = field(default_factory=dict)
    # The sums of the unused columns that may count cases too, in the rows that were used.
    other_cases: dict[str, float] = field(default_factory=dict)

    def stored(self) -> dict[str, Any]:
        """Its part of a region's reading.json."""
        tallies = {fate.name.lower(): tally for fate, tally in combined([self]).items()}
        return {
            "ledger": {
                "column": self.header,
                "cells": {name: tally.cells for name, tally in tallies.items()},
                "sums": {name: tally.sum for name, tally in tallies.items() if self.adds_up},
                "lines": [*ledger_lines([self])],
            },
            "unused_columns": [*self.unused_columns, *self.dropped_columns],
            "unused_sheets": self.unused_sheets,
            "lists_patients": self.lists_patients,
            "rows_by_day": {str(day): rows for day, rows in self.rows.items()},
        }


def combined(ledgers: Sequence[Ledger]) -> dict[Fate, Tally]:
    """Of regions that were read from one file."""
    tallies = dict(ledgers[0].rest)
    for number, ledger in enumerate(ledgers):
        for fate, tally in ledger.own.items():
            add_tally(tallies, fate, tally)
            if number:
                add_tally(tallies, Fate.OTHER_REGION, Tally(-tally.cells, -tally.sum))
    return {fate: tallies[fate] for fate in Fate if tallies.get(fate, Tally()).cells > 0}


def ledger_lines(ledgers: Sequence[Ledger]) -> Iterator[Message]:
    first, tallies = ledgers[0], combined(ledgers)

    def amount(tally: Tally) -> Message | int:
        if first.adds_up and not first.lists_patients:
            return Message("cases.cells_with_sum", cells=tally.cells, total=tally.sum)
        return tally.cells

    whole = amount(reduce(Tally.plus, tallies.values(), Tally()))
    opening = Message("cases.counted_cells", header=first.header, amount=whole)
    opening = Message("cases.patient_rows", amount=whole) if first.lists_patients else opening
    fates = [Message("cases.tally", fate=_FATES[f], amount=amount(t)) for f, t in tallies.items()]
    yield joined([opening, *fates])
    others = []
    for header in list(first.other_cases)[:12]:
        total = sum(ledger.other_cases[header] for ledger in ledgers)
        others.append(Message("cases.column_not_in_series", header=header, total=total))
    if names := list(dict.fromkeys(first.dropped_columns)):
        others.append(Message("cases.unused_columns", headers=names[:12]))
    if first.unused_sheets:
        others.append(Message("cases.unused_sheets", sheets=first.unused_sheets))
    if others:
        yield joined(others)
