"""Finds the column, or the rows, that the user names."""

import re
from collections.abc import Collection, Iterable
from difflib import SequenceMatcher

import numpy as np
import pandas as pd

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, mapped
from wabah.cases.vocabulary.headers import folded
from wabah.cases.vocabulary.numbers import is_number
from wabah.errors import WabahError, suggest
from wabah.messages import Message


def position_of(header: str, grid: Grid, key: str) -> int:
    """The column that the user names under `key`."""
    for same in (str.strip, folded):
        found = [at for at, name in enumerate(grid.headers) if same(name) == same(header)]
        if not all(grid.columns[at].equals(grid.columns[found[0]]) for at in found[1:]):
            message = Message("cases.repeated_header", count=len(found), header=header)
            raise WabahError(message.at(key=key))
        if found:
            return found[0]
    hint = suggest(header, filter(None, grid.headers), 40)
    raise WabahError(Message("cases.no_such_column", header=header, suggestion=hint).at(key=key))


def unified(cells: np.ndarray) -> np.ndarray:
    """Spellings that differ only in case, spacing or accents all become the first of them."""
    first: dict[str, str] = {}
    return mapped(lambda name: first.setdefault(folded(name), name), cells)


def rows_by_name(cells: np.ndarray, among: np.ndarray) -> dict[str, np.ndarray]:
    groups = pd.Series(among).groupby(unified(cells[among])).indices
    return {name: among[groups[name]] for name in sorted(groups)}


def first_few(names: list[str], most: int = 5) -> list[str]:
    """For a message."""
    return [*names[:most], "..."] if len(names) > most else names


def name_among(wanted: str, names: Iterable[str], key: str, header: str) -> str:
    spellings = {folded(name): name for name in names}
    if folded(wanted) in spellings:
        return spellings[folded(wanted)]
    longer = [name for key, name in spellings.items() if folded(wanted) in key]
    hint = suggest(wanted, longer if 0 < len(longer) <= 3 else filter(None, spellings.values()), 40)
    message = Message("cases.no_such_value", value=wanted, header=header, suggestion=hint)
    raise WabahError(message.at(key=key))


def rows_where(grid: Grid, where: dict[str, str], reading: Reading) -> np.ndarray:
    among = np.arange(len(grid))
    for header, value in where.items():
        at = position_of(header, grid, "where")
        groups = rows_by_name(grid.column(at), among)
        value = _as_stored(value, groups) if grid.sheet else value
        among = groups.pop(name_among(value, groups, "where", grid.headers[at]))
        for name, rows in groups.items():
            is_rare = 5 * len(rows) <= len(among)
            if is_rare and _might_mean(name, value) and rows_have_numbers(grid, rows):
                row, own = grid.rows[rows[0]], grid.headers[at]
                reading.note(Message("cases.alike", row=row, name=name, header=own, value=value))
    return among


def _as_stored(code: str, names: Collection[str]) -> str:
    """A workbook keeps the codes 0101 and 14.10 as the numbers 101 and 14.1."""
    if code in names or not re.fullmatch(r"\d+(\.\d+)?", code):
        return code
    return stored if (stored := f"{float(code):.15g}") in names else code


def _might_mean(name: str, wanted: str) -> bool:
    name, wanted = folded(name), folded(wanted)
    return not name or wanted in name or SequenceMatcher(None, name, wanted).ratio() >= 0.75


def rows_have_numbers(grid: Grid, rows: np.ndarray) -> bool:
    return all(any(map(is_number, row)) for row in grid.take(rows).lines(0, 3))
