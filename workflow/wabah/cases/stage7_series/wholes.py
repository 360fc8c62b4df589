"""Keeps a total among the parts of a region from being counted twice, whatever it is called."""

import re

import numpy as np
import pandas as pd

from wabah.cases.ledger import Fate
from wabah.cases.reading import Reading
from wabah.cases.stage2_grid.grid import Grid, mapped
from wabah.cases.stage3_layout.picking import first_few, unified
from wabah.cases.stage5_rows.flawed_rows import FlawedRow
from wabah.cases.stage5_rows.regions import RegionRows, group_numbers, splits_people
from wabah.cases.vocabulary.headers import folded, is_among, words_of
from wabah.cases.vocabulary.parts import (
    AGE,
    SEX,
    SUMMARY,
    is_unnamed,
    is_whole,
    names_country,
    names_sum,
    names_total,
    place_level,
)
from wabah.config.remedies import setting, use_rows
from wabah.config.table import TableOptions
from wabah.errors import WabahError
from wabah.messages import Message, joined

_AS_PART = setting("accept", "unnamed_part")
ENOUGH_PROOF = 12


def counted_once(
    grid: Grid, region: RegionRows, days: np.ndarray, values: np.ndarray, reading: Reading
) -> tuple[np.ndarray, list[FlawedRow]]:
    """The fate of each of the region's rows, and the totals that differ from their parts.

    `days` and `values` are those rows' own.
    """
    fates, flawed = np.full(len(region.rows), Fate.USED), []
    # Whether a row stands for the whole place under each column so far.
    is_wide = np.ones(len(region.rows), bool)
    for turn, at in enumerate(region.dividers):
        kept = np.flatnonzero(fates == Fate.USED)
        rows, header, own = region.rows[kept], grid.headers[at], values[kept]
        later = region.dividers[turn + 1 :]
        wide = days[kept] + 1e7 * group_numbers(grid, rows, later)
        narrow = days[kept] + 1e7 * group_numbers(grid, rows, [*region.dividers[:turn], *later])
        labels = unified(grid.cells(at, rows))
        names = list(dict.fromkeys(labels))
        sums = [name for name in names if names_sum(name) or SUMMARY.match(name)]
        parts = ~np.isin(labels, sums)
        cells = pd.DataFrame({"group": narrow, "label": labels, "value": own})
        repeats = cells.duplicated().to_numpy() & (reading.options.duplicates != "sum")
        table = cells.assign(group=wide)[parts & ~repeats]
        if unmarked := subtotals(table.iloc[np.argsort(rows[table.index])]):
            reading.note(Message("cases.subtotals", header=header, labels=first_few(unmarked)))
            parts &= ~np.isin(labels, unmarked)
        named = [name for name in sums if names_total(name)]
        table = cells[(parts & ~repeats) | np.isin(labels, named)]
        if false := false_totals(table.iloc[np.argsort(rows[table.index])], named):
            _require_settled(header, false[0], reading.options)
            parts |= np.isin(labels, false)
        whole = next((name for name in sums if is_whole(name) and name not in false), None)
        if whole is None:
            table = cells.assign(group=wide)[parts & ~repeats]
            whole = _whole_by_values(table, grid, at, _own_names(grid, rows, at), reading.options)
            parts &= labels != whole
        # The publisher's own total also holds those whose part is unknown.
        totals = (labels == whole) & ~np.isnan(own)
        is_grand = totals & is_wide[kept] & (own >= _by_group(own, wide, "max"))
        used, covered = np.zeros((2, len(kept)), bool)
        scopes = [(wide, is_grand), (narrow, totals)] if turn else [(wide, totals)]
        unsplit = _by_group(group_numbers(grid, rows, later), labels, "nunique") == 1
        # A total that no later column splits also stands for the rows that these do split.
        is_open = _names_no_part(grid, rows, later)
        if later:
            scopes.insert(0, (days[kept], totals & is_wide[kept] & unsplit & is_open))
        for groups, candidates in scopes if totals.any() else ():
            # Several rows of that name in one period are sums of smaller places.
            plain = candidates & ~covered & (_by_group(candidates & ~repeats, groups) == 1)
            within = np.isin(groups, groups[plain]) & ~covered
            is_leaf = parts & within & ~repeats & (is_open == _by_group(is_open, groups, "min"))
            rest = _by_group(np.where(is_leaf, own, 0), groups)
            below = np.flatnonzero(plain & (rest > 1.1 * own) & (rest > 0))
            # Some cases may be in no part, so one example is enough.
            is_split = _by_group(is_leaf, groups) > 1
            above = np.flatnonzero(plain & is_split & (own > 2 * rest) & (rest >= 10))[:1]
            flawed += [
                FlawedRow(rows[row], "total_mismatch", mismatch(whole, own[row], rest[row]))
                for row in (*below, *above)
            ]
            used, covered = used | plain, covered | within
        fates[kept] = np.select([used, ~parts, covered], [Fate.USED, Fate.TOTAL, Fate.IN_A_TOTAL])
        # Rows without a name that no later column splits may be the grand total's.
        unnamed = np.isin(labels, [name for name in names if is_unnamed(name)])
        is_wide[kept] &= used | (unnamed & unsplit)
        if used.any():
            reading.note(Message("cases.total_used", header=header, label=whole))
        elif len(summed := [name or "''" for name in dict.fromkeys(labels[parts])]) > 1:
            count, listed = len(summed), first_few(summed)
            reading.note(Message("cases.parts_summed", count=count, header=header, labels=listed))
    return fates, flawed


def _require_settled(header: str, label: str, options: TableOptions) -> None:
    if "unnamed_part" not in options.accept:
        advice = Message("cases.part_or_alone", part=_AS_PART, alone=use_rows(header, label))
        raise WabahError(joined([Message("cases.false_total", header=header, label=label), advice]))


def _names_no_part(grid: Grid, rows: np.ndarray, columns: list[int]) -> np.ndarray:
    """Whether each row is blank, or a sum, in all these columns."""
    marks = np.ones(len(rows), bool)
    for at in columns:
        cells = grid.cells(at, rows)
        marks &= mapped(lambda name: is_unnamed(name) or names_sum(name), cells, bool)
    return marks


def _by_group(values: np.ndarray, groups: np.ndarray, how: str = "sum") -> np.ndarray:
    return pd.Series(values).groupby(groups).transform(how).to_numpy()


def mismatch(label: str | None, total: float, parts: float) -> Message:
    return Message("findings.total_mismatch", label=label, total=total, parts=parts)


def _own_names(grid: Grid, rows: np.ndarray, divider: int) -> set[frozenset[str]]:
    """The names of the places that all these rows lie in."""
    columns = [at for at in grid.having("region") if at != divider]
    texts = [set(grid.cells(at, rows)) for at in columns]
    return {_bare_name(names.pop()) for names in texts if len(names) == 1}


def _bare_name(name: str) -> frozenset[str]:
    return frozenset(word for word in words_of(name) if place_level(word) is None)


def _whole_by_values(
    table: pd.DataFrame, grid: Grid, at: int, own_names: set[frozenset[str]], options: TableOptions
) -> str | None:
    """The label of a part that is the sum of the others. If it only may be, the user is asked."""
    sizes = table.pivot_table("value", "group", "label", "sum")
    # It may be given for only some of the periods.
    shared = sizes[sizes.count(axis=1) > 1]
    if shared.empty:
        return None
    labels = dict.fromkeys([*filter(is_unnamed, sizes), shared.mean().idxmax()])
    sums = (name for name in labels if _is_sum(sizes, name, grid, at, own_names, options))
    return next(sums, None)


def _is_sum(
    sizes: pd.DataFrame,
    label: str,
    grid: Grid,
    at: int,
    own_names: set[frozenset[str]],
    options: TableOptions,
) -> bool:
    """`sizes` has a row for each period, and a column for each label."""
    header, is_settled = grid.headers[at], "unnamed_part" in options.accept
    unnamed = is_unnamed(label) or names_country(label)
    is_suspect = unnamed or _bare_name(label) in own_names
    if not is_suspect and (sizes.shape[1] < 3 or re.fullmatch(f"{SEX}|{AGE}", folded(label))):
        return False
    others = sizes.drop(columns=label)
    rest = others.sum(axis=1)
    both = sizes[label].notna() & others.notna().any(axis=1) & (sizes[label] + rest > 0)
    if not both.any():
        return False
    ratio = (sizes[label] / rest)[both]
    is_throughout = both[rest > 0].mean() >= 0.8
    # Small counts agree by chance. Each agreement tells as much as its count has binary digits.
    proof = np.log2(1 + rest[both][ratio == 1]).sum()
    is_likely = is_throughout and rest[both].sum() >= 10 and not is_settled
    if np.mean(ratio == 1) >= 0.8 and (proof >= ENOUGH_PROOF or is_likely):
        return True
    if is_settled:
        return False
    leeway = 0.1 if is_suspect else 0.03 if sizes.shape[1] > 3 else 0
    is_near = np.mean(np.abs(ratio - 1) <= leeway) >= 0.8 and rest[both].sum() >= 10
    if is_near and is_throughout and len(ratio) >= 6 and np.mean(ratio >= 1) >= 0.8:
        return True
    is_given = is_among(header, options.sum_over)
    if is_suspect:
        may_be = is_throughout and np.mean(ratio >= 0.9) >= 0.8
    else:  # a total with some cases of unknown place is never below the sum, and never far above
        may_be = is_throughout and len(ratio) >= 6 and np.mean(ratio.between(1, 1.25)) >= 0.8
    if not (is_near or may_be) or (is_given and splits_people(grid, at)):
        return False
    problem, as_part = Message("cases.as_large_as_others", header=header, label=label), _AS_PART
    if is_suspect and not unnamed and not is_near:
        if is_given:
            return False
        problem = Message("cases.named_as_whole", header=header, label=label)
        as_part = setting("sum_over", header)
    advice = Message("cases.total_or_part", total=use_rows(header, label), part=as_part)
    raise WabahError(joined([problem, advice]))


def proof_of_sum(total: np.ndarray, parts: np.ndarray) -> float:
    """Small counts agree by chance, so each agreement tells as much as it has binary digits.

    `parts` has a row for each period. The proof is 0 unless four periods in five agree.
    """
    sums = parts.sum(axis=1)
    telling = total + sums > 0
    same = telling & (total == sums)
    if not same.any() or same.sum() < 0.8 * telling.sum():
        return 0.0
    # Parts that keep their shares, like totals that stand still, repeat one coincidence.
    is_scaled = parts.shape[1] > 1 and np.linalg.matrix_rank(parts[same]) == 1
    bits = np.log2(1 + np.unique(total[same]))
    return float(bits[0] if is_scaled else bits.sum())


def subtotals(cells: pd.DataFrame) -> list[str]:
    """The labels that are the sum of some, but not all, of the labels just before or after them.

    `cells` has the columns `group`, `label` and `value`, in the order of the file.
    """
    if (labels := cells["label"].unique()).size < 4:
        return []
    sizes = cells.pivot_table("value", "group", "label", "sum").reindex(columns=labels)
    sizes = sizes.loc[:, sizes.sum() > 0].fillna(0).clip(lower=0)
    found: list[str] = []
    while level := max(_sums_of_earlier(sizes), _sums_of_earlier(sizes.iloc[:, ::-1]), key=len):
        found, sizes = found + level, sizes.drop(columns=level)
    return [label for label in labels if label in found]


def false_totals(cells: pd.DataFrame, named: list[str]) -> list[str]:
    """Of the labels that are `named` as totals, those that are too small for one in most periods,
    and are not the sum of their neighbours either. `cells` is as for `subtotals`.
    """
    if not named:
        return []
    sizes = cells.pivot_table("value", "group", "label", "sum")
    sizes = sizes[[label for label in cells["label"].unique() if label in sizes]]
    is_named = sizes.columns.isin(named)
    own, rest = (sizes.loc[:, which].sum(axis=1, min_count=1) for which in (is_named, ~is_named))
    short = (own < 0.9 * rest)[own.notna() & (rest > 0)]
    if len(short) < 3 or short.mean() < 0.8:
        return []
    false = []
    for at in np.flatnonzero(is_named):
        totals = sizes[sizes.iloc[:, at].notna()].sum().to_numpy()
        parts = totals * ~is_named
        runs = np.concatenate([[0], parts[:at][::-1].cumsum(), parts[at:].cumsum()])
        if not np.isclose(runs, totals[at], rtol=0.01).any():
            false.append(sizes.columns[at])
    return false


def _sums_of_earlier(sizes: pd.DataFrame) -> list[str]:
    values, width = sizes.to_numpy(), sizes.shape[1]
    before = np.append(0, values.sum(axis=0).cumsum())
    # Among many labels, some agree by chance.
    enough = ENOUGH_PROOF + 2 * np.log2(max(width, 1))
    found, first, proof = [], 0, 0.0
    for at, total in enumerate(np.diff(before)):
        start = first + int(np.abs(before[at] - before[first : at + 1] - total).argmin())
        bits = proof_of_sum(values[:, at], values[:, start:at]) if at - start < width - 1 else 0
        # Equal neighbours prove nothing, but beside true sums they are a group of one.
        is_several = at - start > 1
        if bits >= enough or (bits and is_several and start == first):
            found.append(sizes.columns[at])
            first, proof = at + 1, proof + bits * is_several
    return found if proof >= enough else []
