"""Incremental cost-effectiveness ratios (ICER), with strong and extended dominance."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Standing = Literal["efficient", "dominated", "extendedly dominated", "averts nothing"]
_SAME = 1e-4
"""Closer than this share, two results of a sweep do not differ."""


@dataclass(frozen=True)
class Rank:
    standing: Standing
    icer: float = math.nan
    """The extra spending for each extra case averted. Only an efficient strategy has one."""
    against: str | None = None
    """The strategy that the ICER is taken against, or that dominates. None is no control."""


def ranks(strategies: Mapping[str, tuple[float, float]], cases_without: float) -> dict[str, Rank]:
    """Ranks strategies by their (cases, spending), in the order of cases averted.

    Of two strategies that are the same in both respects, the first is the efficient one.
    """
    cases = {name: point[0] for name, point in strategies.items()}
    useful = [name for name in cases if not _is_at_most(cases_without, cases[name])]
    found = {name: Rank("averts nothing") for name in cases if name not in useful}

    def is_as_good(one: str, other: str) -> bool:
        return all(map(_is_at_most, strategies[one], strategies[other]))

    for name in reversed(useful):
        rivals = [o for o in useful if o != name and o not in found and is_as_good(o, name)]
        if rivals:
            found[name] = Rank("dominated", against=min(rivals, key=cases.__getitem__))

    def ratio(name: str, against: str | None) -> float:
        base = (cases_without, 0.0) if against is None else strategies[against]
        return (strategies[name][1] - base[1]) / (base[0] - cases[name])

    ordered = sorted(strategies, key=lambda name: -cases[name])
    frontier: list[str] = []
    for name in (name for name in ordered if name not in found):
        while frontier and ratio(name, frontier[-1]) < found[frontier[-1]].icer:
            found[frontier.pop()] = Rank("extendedly dominated", against=name)
        against = frontier[-1] if frontier else None
        found[name] = Rank("efficient", ratio(name, against), against)
        frontier.append(name)
    return {name: found[name] for name in ordered}


def _is_at_most(one: float, other: float) -> bool:
    return one <= other + _SAME * abs(other)
