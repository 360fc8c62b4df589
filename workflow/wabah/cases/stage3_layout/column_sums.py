"""Adds up columns: those that split a series by sex or age, and those that the user names."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, text_column
from wabah.cases.stage3_layout.picking import position_of
from wabah.cases.vocabulary.headers import folded, is_among, meaning_of, names_series
from wabah.cases.vocabulary.numbers import read_numbers
from wabah.cases.vocabulary.parts import AGE, SEX, WHOLE, are_ages, are_sexes, overlapping_ages
from wabah.errors import WabahError
from wabah.messages import Message
from wabah.tables.series import COUNTS

_EDGE = r"(?<![^\s(/])(?:{})(?![^\s)/])"
_ABOUT_PARTS = r"\b(?:jenis kelamin|(?:kelompok|golongan) (?:umur|usia)|umur|usia|sex|age)\b|[()/]"
BARE_WHOLE = "jumlah"


def with_wholes(grid: Grid, reading: Reading) -> Grid:
    parts: dict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
    wholes = {}
    for at, header in enumerate(grid.headers):
        stem, whole = _without(WHOLE, folded(header))
        stem, sex = _without(SEX, stem)
        stem, age = _without(AGE, stem)
        stem = " ".join(re.sub(_ABOUT_PARTS, " ", stem).split())
        if not (sex or age):
            wholes[stem] = header  # of several, the last is the grand total
        elif not whole or (re.match(r"(jumlah|total) \w", folded(header)) and stem):
            parts[stem][at] = (sex, age)
    for stem, columns in parts.items():
        sexes, ages = ([part[n] for part in columns.values() if part[n]] for n in (0, 1))
        is_split = are_sexes(sexes) or (are_ages(ages) and not sexes)
        if not is_split or (stem and not names_series(stem)):
            continue
        read_as = {grid.headers[at]: "" for at in columns}
        if wholes.get(stem):
            # Here "total" adds up the parts, and says nothing about time.
            grid = grid.with_meanings(read_as | {wholes[stem]: stem or BARE_WHOLE})
            if _are_apart(list(columns.values())):
                grid = _with_split(grid, wholes[stem], list(columns), reading)
        elif _are_apart(list(columns.values())) and not _has_other(grid, stem, read_as):
            header = " + ".join(read_as)
            grid = grid.with_column(header, summed(grid, list(columns), reading))
            grid = replace(grid, addends=grid.addends | {header: list(columns)})
            grid = grid.with_meanings(read_as | {header: stem or BARE_WHOLE})
            reading.note(Message("cases.columns_summed", headers=read_as))
    return grid


def _with_split(grid: Grid, header: str, parts: list[int], reading: Reading) -> Grid:
    """Where a column is mostly the sum of these parts, they fill its empty cells and check it."""
    at, sums = grid.headers.index(header), summed(grid, parts, reading)
    cells = grid.column(at)
    own, theirs = (reading.values(texts) for texts in (cells, sums))
    if 2 * np.sum((own == theirs) & (own > 0)) <= np.sum((own > 0) & (theirs > 0)):
        return grid
    are_given = np.all([grid.column(part) != "" for part in parts], axis=0)
    empty = (cells == "") & (theirs >= 0) & are_given
    if empty.any():
        reading.note(Message("cases.total_from_parts", header=header))
    columns = list(grid.columns)
    columns[at] = text_column(np.where(empty, sums, cells)) if empty.any() else columns[at]
    return replace(grid, columns=columns, splits=grid.splits | {header: parts})


def _without(form: str, header: str) -> tuple[str, str]:
    found = re.findall(_EDGE.format(form), header)
    return re.sub(_EDGE.format(form), " ", header), "".join(found[-1:])


def _are_apart(parts: list[tuple[str, str]]) -> bool:
    alike = len({(bool(sex), bool(age)) for sex, age in parts}) == 1
    ages = list({age for _, age in parts})
    return alike and len(set(parts)) == len(parts) and not overlapping_ages(ages)


def _has_other(grid: Grid, stem: str, parts: dict[str, str]) -> bool:
    """Whether a column of another name already holds the whole."""
    wanted = meaning_of(stem or "cases")
    others = [m for at, m in grid.meanings.items() if grid.headers[at] not in parts]
    return any(wanted and m.sure and (m.role, m.kind) == (wanted.role, wanted.kind) for m in others)


def summed(grid: Grid, positions: list[int], reading: Reading) -> np.ndarray:
    """A cell that is no number stands for its row's sum, so that it is reported."""
    cells = np.column_stack([grid.column(at) for at in positions])
    numbers = [read_numbers(column, reading.options.decimal_mark) for column in cells.T]
    values = np.column_stack([column.values for column in numbers])
    sums = np.array([f"{total:.15g}" for total in np.nansum(values, axis=1)], object)
    sums = np.where(np.isnan(values).all(axis=1), cells[:, 0], sums)
    for column, read in zip(cells.T, numbers, strict=True):
        flawed = read.unreadable | read.coded | (column == read.doubtful)
        sums[flawed] = column[flawed] + " + ..."
    return sums


def with_named_sums(grid: Grid, reading: Reading) -> Grid:
    for role in COUNTS:
        header = reading.options.columns.get(role, "")
        if " + " not in header or is_among(header, grid.headers):
            continue
        key = f"columns.{role}"
        parts = [position_of(part, grid, key) for part in header.split(" + ")]
        if len(set(parts)) < len(parts):
            raise WabahError(Message("cases.column_named_twice", header=header).at(key=key))
        names = [grid.headers[at] for at in parts]
        grid = grid.with_column(" + ".join(names), summed(grid, parts, reading))
        grid = grid.with_meanings(dict.fromkeys([*names, grid.headers[-1]], ""))
    return grid
