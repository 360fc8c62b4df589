"""Where each count of a file went."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import Any, NamedTuple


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


class Tally(NamedTuple):
    cells: int = 0
    sum: float = 0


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

    def add(fate: Fate, cells: int, total: float) -> None:
        before = tallies.get(fate, Tally())
        tallies[fate] = Tally(before.cells + cells, before.sum + total)

    for number, ledger in enumerate(ledgers):
        for fate, (cells, total) in ledger.own.items():
            add(fate, cells, total)
            if number:
                add(Fate.OTHER_REGION, -cells, -total)
    return {fate: tallies[fate] for fate in Fate if tallies.get(fate, Tally()).cells > 0}


def ledger_lines(ledgers: Sequence[Ledger]) -> Iterator[str]:
    first, tallies = ledgers[0], combined(ledgers)
    has_sums = first.adds_up and not first.lists_patients

    def amount(cells: int, total: float) -> str:
        return f"{cells} (sum {total:.12g})" if has_sums else str(cells)

    whole = amount(sum(t.cells for t in tallies.values()), sum(t.sum for t in tallies.values()))
    fates = (_sentence(fate, amount(*tally)) for fate, tally in tallies.items())
    if first.lists_patients:
        yield " ".join([f"Rows of patients: {whole}.", *fates])
    else:
        yield " ".join([f"Cells with a count under '{first.header}': {whole}.", *fates])
    others = []
    for header in list(first.other_cases)[:12]:
        total = sum(ledger.other_cases[header] for ledger in ledgers)
        others.append(f"The column '{header}' (sum {total:.12g}) is not in the series.")
    if names := list(dict.fromkeys(first.dropped_columns)):
        others.append(f"Columns that were not used: {', '.join(names[:12])}.")
    if first.unused_sheets:
        others.append(f"Sheets that were not used: {', '.join(first.unused_sheets)}.")
    if others:
        yield " ".join(others)


def _sentence(fate: Fate, amount: str) -> str:
    return {
        Fate.USED: f"Used in the series: {amount}.",
        Fate.TOTAL: f"Totals of other rows: {amount}.",
        Fate.IN_A_TOTAL: f"Within a total that was used: {amount}.",
        Fate.WHERE: f"Left out by `where`: {amount}.",
        Fate.EXCLUDE: f"Left out by `exclude`: {amount}.",
        Fate.NO_REGION: f"Without a region: {amount}.",
        Fate.OTHER_REGION: f"In other regions: {amount}.",
        Fate.START_OR_END: f"Before `start` or after `end`: {amount}.",
        Fate.DUPLICATE: f"Left out as duplicates: {amount}.",
        Fate.UNDATED: f"Without a date: {amount}.",
        Fate.FLAWED_ROW: f"In flawed rows: {amount}.",
        Fate.UNREADABLE: f"Hidden or unreadable: {amount}.",
        Fate.BESIDE_A_BLANK: f"Left out because another part is blank: {amount}.",
        Fate.UNACCOUNTED: f"Not accounted for: {amount}.",
    }[fate]
