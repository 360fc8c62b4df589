"""Tells by their counts which rows are sums of their neighbours, whatever their names say."""

import numpy as np
import pandas as pd

ENOUGH_PROOF = 12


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
