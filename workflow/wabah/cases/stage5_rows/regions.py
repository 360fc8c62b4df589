"""Finds what tells apart the rows of one period, and whether they are parts of one place."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

import numpy as np
import pandas as pd
import pyarrow as pa

from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid
from wabah.cases.stage3_layout.picking import (
    first_few,
    position_of,
    rows_by_name,
    rows_where,
    unified,
)
from wabah.cases.stage3_layout.pivots import names_several_series
from wabah.cases.stage5_rows.flawed_rows import FlawedRow
from wabah.cases.vocabulary.date_cells import date_cell
from wabah.cases.vocabulary.headers import diseases_in, folded, names_value, words_of
from wabah.cases.vocabulary.numbers import is_number
from wabah.cases.vocabulary.parts import (
    are_ages,
    are_sexes,
    is_unnamed,
    is_whole,
    names_sex_or_age,
    overlapping_ages,
    place_level,
)
from wabah.config.remedies import setting, use_rows
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message, joined

_DISEASE = r"(?:jenis |nama )?penyakit|disease(?: name)?|condition ?name"
# Its labels may also be the grades of one disease, such as DD, DBD and DSS.
_DIAGNOSIS = (
    r"(?:nama )?(?:diagnos[ae]|diagnosis|dx)(?: (?!penyerta|sekunder|tambahan|banding|[2-9])\w+)?"
)


class SeveralRegions(WabahError):
    """The column `header` tells apart the rows of one period."""

    header: str
    names: list[str]
    are_places: bool


@dataclass(frozen=True)
class RegionRows:
    members: np.ndarray  # all of its rows
    rows: np.ndarray  # its dated rows, in order of date
    parts: np.ndarray  # for each of these, the number of the part that it counts
    dividers: list[int]  # the columns that name the parts
    respelt: tuple[FlawedRow, ...] = ()  # of each part that was joined to another, its first row

    def by_part(self) -> list[np.ndarray]:
        positions = pd.Series(self.parts).groupby(self.parts).indices
        return [self.rows[own] for own in positions.values()]


def region_of(
    grid: Grid, days: np.ndarray, among: np.ndarray, asked: Collection[int], options: TableOptions
) -> RegionRows:
    """`asked` has the columns by which these rows were picked."""
    rows = among[~np.isnan(days[among])]
    if not len(rows):
        raise WabahError(Message("cases.no_readable_date").at(row=grid.rows[among[0]]))
    rows = rows[np.argsort(days[rows], kind="stable")]
    _require_one_disease(grid, rows, options)
    if grid.lists_patients:
        return RegionRows(among, rows, np.zeros(len(rows), int), [])
    given = [position_of(header, grid, "sum_over") for header in options.sum_over]
    if mixed := [column for column in given if names_several_series(grid, column)]:
        header, first = grid.headers[mixed[0]], grid.distinct(mixed[0])[0]
        message = Message("cases.sum_over_series", header=header, remedy=use_rows(header, first))
        raise WabahError(message.at(key="sum_over"))
    dividers = list(given)
    while True:
        parts = group_numbers(grid, rows, dividers)
        keys = days[rows] + 1e7 * parts
        at = dividing_column(grid, keys, rows)
        if at is None and not options.duplicates:
            at = _column_of_kinds(grid, keys, rows)
        if at is None or len(labels := sorted(set(unified(grid.cells(at, rows))))) < 2:
            return _with_one_spelling(grid, days, RegionRows(among, rows, parts, dividers))
        if not _names_parts(grid, at, labels, [*asked, *dividers]):
            may_be_revised = len(np.unique(keys)) > 0.75 * len(keys) and not grid.role(at)
            advice = Message("cases.if_later_row_replaces", remedy=setting("duplicates", "last"))
            raise _refusal(grid, at, labels, advice if may_be_revised else None)
        dividers.append(at)


def _require_one_disease(grid: Grid, rows: np.ndarray, options: TableOptions) -> None:
    """Also where no two diseases share a date."""
    settled = set(map(folded, options.sum_over))
    for at, header in enumerate(map(folded, grid.headers)):
        is_named = re.fullmatch(f"{_DISEASE}|{_DIAGNOSIS}", header)
        if header not in settled and (is_named or _holds_diseases(grid, at, rows)):
            names = sorted(set(unified(grid.cells(at, rows))) - {""})
            known = [diseases for name in names if (diseases := diseases_in(name))]
            differ = known and not set.intersection(*known)
            if len(names) > 1 and (differ or re.fullmatch(_DISEASE, header)):
                raise _refusal(grid, at, names, are_diseases=True)


def _holds_diseases(grid: Grid, at: int, rows: np.ndarray) -> bool:
    """Remarks may name diseases too, and so may the other illnesses in a list of patients."""
    if grid.lists_patients or grid.role(at) or not all(map(diseases_in, grid.distinct(at, 2))):
        return False
    return bool((grid.cells(at, rows) != "").all())


def _with_one_spelling(grid: Grid, days: np.ndarray, region: RegionRows) -> RegionRows:
    """A misspelt place would add its population again, and break off its running total."""
    if all(splits_people(grid, at) for at in region.dividers):
        return region
    firsts = region.rows[np.unique(region.parts, return_index=True)[1]]
    parts, respelt = region.parts.copy(), []
    for at in (at for at in region.dividers if not splits_people(grid, at)):
        others = group_numbers(grid, firsts, [other for other in region.dividers if other != at])
        names = grid.cells(at, firsts)
        for rare, usual in other_spellings(days[region.rows], region.parts, names.__getitem__):
            joined = np.isin(days[region.rows[parts == rare]], days[region.rows[parts == usual]])
            if others[rare] == others[usual] and len(joined) and not joined.any():
                parts[parts == rare] = usual
                name, header, right = names[rare], grid.headers[at], names[usual]
                message = Message("findings.part_respelt", name=name, header=header, usual=right)
                respelt.append(FlawedRow(firsts[rare], "part_spelling", message))
    return replace(region, parts=parts, respelt=tuple(respelt))


def _column_of_kinds(grid: Grid, keys: np.ndarray, among: np.ndarray) -> int | None:
    """A column of labels that tells apart the repeated dates, where these or the rows are few."""
    repeats = len(keys) - len(np.unique(keys))
    for at in grid.positions if repeats else ():
        if grid.role(at) or any(is_number(t) or date_cell(t).form for t in grid.distinct(at, 9)):
            continue
        labels = pd.Series(unified(grid.cells(at, among)))
        left = pd.DataFrame({"key": keys, "label": labels}).duplicated().sum()
        # A remark such as "revised" leaves most rows empty.
        if left < repeats and (labels != "").mean() > 0.5:
            return at
    return None


def group_numbers(grid: Grid, rows: np.ndarray, columns: Collection[int]) -> np.ndarray:
    """Equal for the rows that agree in these columns."""
    numbers = np.zeros(len(rows), int)
    for at in columns:
        codes, labels = pd.factorize(unified(grid.cells(at, rows)))
        numbers = pd.factorize(numbers * len(labels) + codes)[0]
    return numbers


def dividing_column(grid: Grid, keys: np.ndarray, among: np.ndarray) -> int | None:
    """The column that best tells apart the rows that have the same key, if any do."""
    repeats = len(among) - len(np.unique(keys))
    ranks = {}
    for at in grid.positions if repeats else ():
        if names_value(grid.headers[at]):
            continue
        is_region = grid.role(at) == "region"
        is_known = is_region or splits_people(grid, at)
        if not is_known and (grid.role(at) or repeats < max(len(among) / 4, 2)):
            continue
        codes = group_numbers(grid, among, [at])
        if not is_known and codes.max() >= len(among) / 2:
            continue
        labels = list(grid.cells(at, among[:50]))
        numeric = all(is_number(label) for label in labels if label)
        left = pd.DataFrame({"key": keys, "name": codes}).duplicated().sum()
        if left < repeats * (1 if is_known else 0.5 if numeric else 0.99):
            ranks[at] = (not is_region, numeric and not is_known, left, "" in labels)
    return min(ranks, key=ranks.__getitem__) if ranks else None


def splits_people(grid: Grid, at: int) -> bool:
    """By sex or by age."""
    if grid.role(at):
        return False
    header, labels = grid.headers[at], grid.distinct(at, 30)
    return names_sex_or_age(header) or are_sexes(labels) or are_ages(labels)


def _names_parts(grid: Grid, at: int, labels: list[str], wider: list[int]) -> bool:
    if splits_people(grid, at):
        if pair := overlapping_ages(labels):
            header, remedy = grid.headers[at], use_rows(grid.headers[at], pair[1])
            ages = [Message("general.quoted", text=label) for label in pair]
            raise WabahError(Message("cases.ages_overlap", ages=ages, header=header, remedy=remedy))
        return True
    own = place_level(grid.headers[at]) if grid.role(at) == "region" else None
    levels = [place_level(grid.headers[column]) for column in wider]
    known = [level for level in levels if level is not None]
    if own is not None and known:
        return own > min(known)
    # Such as "wilayah", where only the rows show that each district lies in one of them.
    return grid.role(at) == "region" and any(_lies_within(grid, at, column) for column in wider)


def _lies_within(grid: Grid, inner: int, outer: int) -> bool:
    if grid.role(outer) != "region":
        return False
    pairs = pa.table({"inner": grid.columns[inner], "outer": grid.columns[outer]})
    pairs = pairs.group_by(["inner", "outer"], use_threads=False).aggregate([])
    # A row of totals may stand in each.
    names = [name for name in pairs["inner"].to_pylist() if name and not is_whole(name)]
    return len(set(names)) == len(names)


def _refusal(
    grid: Grid, at: int, labels: list[str], more: Message | None = None, are_diseases: bool = False
) -> WabahError:
    header, names = grid.headers[at], [label for label in labels if label]
    first = next((name for name in names if not is_whole(name) and not is_unnamed(name)), names[0])
    listed = first_few(names)
    problem = Message("cases.several_values", header=header, count=len(labels), names=listed)
    if are_diseases:
        problem = Message("cases.several_diseases", header=header, count=len(names), names=listed)
    one, every = use_rows(header, first), setting("sum_over", header)
    advice = Message("cases.choose_or_sum", one=one, every=every)
    refusal = SeveralRegions(joined([problem, advice, more]))
    refusal.header, refusal.names, refusal.are_places = header, names, grid.role(at) == "region"
    return refusal


def mixed_regions(grid: Grid, region: RegionRows) -> Iterator[Message]:
    """A note if the rows of what is read as one region name several, on different dates."""
    if grid.lists_patients or any(grid.role(at) == "region" for at in region.dividers):
        return
    for at in grid.having("region"):
        names = [name for name in rows_by_name(grid.column(at), region.rows) if name]
        if len(names) > 1:
            header, remedy = grid.headers[at], use_rows(grid.headers[at], names[0])
            yield Message("cases.read_as_one_region", header=header, names=names[:5], remedy=remedy)


def series_elsewhere(grid: Grid, days: np.ndarray, reading: Reading) -> list[np.ndarray]:
    """The rows of every place in the file, each in order of date, whatever place was asked for."""
    places = {folded(grid.headers[at]) for at in grid.having("region")}
    others = {name: v for name, v in reading.options.where.items() if folded(name) not in places}
    rows = rows_where(grid, others, reading.quietly())
    rows = rows[~np.isnan(days[rows])]
    rows = rows[np.argsort(days[rows], kind="stable")]
    dividers = [at for at in grid.positions if grid.role(at) == "region" or splits_people(grid, at)]
    parts = RegionRows(rows, rows, group_numbers(grid, rows, dividers), dividers).by_part()
    return [own for own in parts if len(np.unique(days[own])) == len(own)]


def part_name(grid: Grid, region: RegionRows, position: int) -> str:
    """That of the part which this row counts."""
    labels = (grid.columns[at][int(position)].as_py() for at in region.dividers)
    return ", ".join(filter(None, labels))


def other_spellings(
    days: np.ndarray, places: np.ndarray, name_of: Callable[[int], str]
) -> Iterator[tuple[int, int]]:
    """Pairs of a rarer and a commoner place whose names are alike, and whose rows fill each
    other's gaps. `places` numbers the place of each row.
    """
    dates, when = np.unique(days, return_inverse=True)
    has_row = np.zeros((places.max() + 1, len(dates)), bool)
    has_row[places, when] = True
    sizes = has_row.sum(axis=1)
    if len(dates) < 3:
        return
    for usual in np.flatnonzero((2 * sizes >= 0.8 * len(dates)) & (sizes < len(dates))).tolist():
        fits = ~has_row[:, has_row[usual]].any(axis=1) & (sizes + sizes[usual] >= 0.8 * len(dates))
        for rare in np.flatnonzero(fits & (sizes > 0)).tolist():
            is_rarer = (sizes[rare], usual) < (sizes[usual], rare)
            if is_rarer and _alike(name_of(rare), name_of(usual)):
                yield rare, usual


def _kind_of_place(name: str) -> str:
    """Kota Bogor is not Kab. Bogor, but Kabupaten Bogor is."""
    kinds = (word[:3] for word in words_of(name) if place_level(word) is not None)
    return next(kinds, "").replace("pkm", "pus")


def _alike(one: str, other: str) -> bool:
    if re.findall(r"\d+", one) != re.findall(r"\d+", other):
        return False
    if len({_kind_of_place(name) for name in (one, other)} - {""}) > 1:
        return False
    first, second = (
        "".join(word for word in words_of(name) if place_level(word) is None)
        for name in (one, other)
    )
    is_swap = len(first) > 3 and sorted(first) == sorted(second)
    return bool(first) and (is_swap or SequenceMatcher(None, first, second).ratio() >= 0.75)
