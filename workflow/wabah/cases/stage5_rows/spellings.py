"""Finds one place under two names."""

import re
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher

import numpy as np

from wabah.cases.vocabulary.headers import words_of
from wabah.cases.vocabulary.parts import place_level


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
            if (sizes[rare], usual) < (sizes[usual], rare) and _alike(
                name_of(rare), name_of(usual)
            ):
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
